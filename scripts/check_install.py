"""Install from the wheel, the sdist and a git URL, and use each outside the checkout.

The git URL gives the last commit, not the working tree.
"""

import os
import subprocess
import sys
import venv
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parents[1]
READ = """
import sys
import historic_catalogs as hc
from astropy.table import Table
assert hc.__file__.startswith(sys.prefix), hc.__file__
for name in ("hevelius", "flamsteed", "ulughbeg", "kepler", "ybs"):
    assert len(Table.read(hc.sample(name), format=name)["coord"]) > 50
"""


def check_contents(wheel: Path) -> None:
    """Allow the code, its layouts and its samples, and nothing else."""
    with zipfile.ZipFile(wheel) as archive:
        names = [name for name in archive.namelist() if ".dist-info/" not in name]
    allowed = (
        "**/*.py",
        "py.typed",
        "**/*.txt",
        "**/*.csv",
        "**/*.html",
        "**/*.css",
        "**/*.js",
        "_catalogs/*/samples/*/*",
    )
    package = ROOT / "historic_catalogs"
    expected = {
        p.relative_to(ROOT).as_posix() for g in allowed for p in package.glob(g)
    }
    if wrong := expected.symmetric_difference(names):
        sys.exit(f"the wheel and the package differ in {sorted(wrong)}")


def main(folder: Path) -> None:
    def run(*command: str | Path) -> None:
        subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)

    run(sys.executable, "-m", "build", "--outdir", "dist", ROOT)
    (wheel,), (sdist,) = folder.glob("dist/*.whl"), folder.glob("dist/*.tar.gz")
    check_contents(wheel)
    venv.create(folder / "env", with_pip=True)
    tools = folder / "env" / ("Scripts" if os.name == "nt" else "bin")
    for source in (wheel, sdist, f"git+{ROOT.as_uri()}"):
        run(tools / "pip", "install", "--quiet", source)
        run(tools / "python", "-W", "error", "-c", READ)
        run(tools / "historic-catalogs", "show", "--sample", "flamsteed")
        run(tools / "pip", "uninstall", "--yes", "historic-catalogs")
        print(f"works from {source}")


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        main(Path(scratch))
