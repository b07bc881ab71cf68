"""The guide's catalogue is added to a copy of the package, by its folder alone."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import historic_catalogs as hc

USE = """
import io, sys
import historic_catalogs as hc
from astropy.table import Table
assert hc.__file__.startswith(sys.argv[1])

line = "   1 CMa   1  6 39 51.5 -16 33 10 -1.5"
(star,) = Table.read(io.BytesIO(line.encode()), format="cordoba")
assert (star["name"], star["mag"].value, star["epoch"].value) == ("CMa 1", -1.5, 1880)
assert abs(star["coord"].ra.hour - (6 + 39 / 60 + 51.5 / 3600)) < 1e-9
assert abs(star["coord"].dec.degree + (16 + 33 / 60 + 10 / 3600)) < 1e-9

sys.path.insert(0, sys.argv[2])
import make_samples
make_samples.main(None, "cordoba")
"""
USE_THE_SAMPLE = """
import historic_catalogs as hc
from astropy.table import Table
from historic_catalogs._cli.main import main
stars = Table.read(hc.sample("cordoba"))
assert stars.meta["catalog"] == ["cordoba"] and not hc.check(hc.sample("cordoba"))
assert hc.link(stars, stars).meta["link"] == ["CNo"]
assert hc.sky.lookup("Sirius", [stars])["separation"][0].value < 0.05
assert main(["show", "--sample", "cordoba"]) == 0
"""


@pytest.mark.slow
def test_one_folder_adds_a_catalogue(tmp_path, pytestconfig):
    package, root = tmp_path / "historic_catalogs", pytestconfig.rootpath
    shutil.copytree(Path(hc.__file__).parent, package)
    shutil.copytree(root / "docs/example/cordoba", package / "_catalogs/cordoba")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    for code in (USE, USE_THE_SAMPLE):
        command = [
            sys.executable,
            "-W",
            "error",
            "-c",
            code,
            tmp_path,
            root / "scripts",
        ]
        subprocess.run(command, cwd=tmp_path, env=environment, check=True)
