"""How a run gets its real files, and what it says of the tests that it skips.

Each test runs pytest on a small project, against a server of our own on loopback.
"""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from historic_catalogs._catalogs import get_format
from plugins.downloads import DESCRIPTIONS, FETCHED, _copy
from serving import serving, whole_flamsteed

CONFTEST = """
import os
pytest_plugins = [f"plugins.{n}" for n in ("skips", "real_files", "programs", "pages")]
pytest_plugins.append("plugins.sweeps")
if mirror := os.environ.get("MIRROR"):
    from astropy.config import set_temp_cache
    import historic_catalogs as hc
    hc.conf.mirror = mirror
    cache = set_temp_cache(os.getcwd())
    cache.__enter__()
"""
TESTS = """
import pytest

@pytest.mark.parametrize("time", range(2))
def test_downloadable(real, time):
    assert real("flamsteed/flamsteed_f.dat").read_text().count("\\n") == 2936

def test_not_on_the_server(real):
    assert real("ybs3").is_dir()

def test_in_the_data_folder(real):
    assert real("cds/ptolema.dat").read_text() == "mine"

def test_unknown_to_fetch(real):
    assert real("alfonsine/alfonsine.csv").is_file()

def test_program(program):
    assert program("no-such-program")

@pytest.mark.slow
def test_marked(real):
    assert real("cds").is_dir()
"""
PAGES = {
    "local.rst": """.. doctest: real files

>>> from pathlib import Path
>>> Path("cds/ptolema.dat").read_text()
'mine'
""",
    "fetched.rst": """.. doctest: real files

>>> from pathlib import Path
>>> Path(f"flamsteed/flamsteed_{'f'}.dat").read_text().count("\\n")
2936
""",
    "lengthy.rst": ".. doctest: slow\n\n>>> 1 + 1\n2\n",
}
PLUGINS = "xdist.plugin", "pytest_remotedata.plugin", "pytest_skip_slow"
PLUGINS += ("pytest_doctestplus.plugin",)


@pytest.fixture
def run(tmp_path):
    (tmp_path / "data/cds").mkdir(parents=True)
    files = {"conftest.py": CONFTEST, "test_it.py": TESTS, **PAGES}
    files["pytest.ini"] = "[pytest]\ndoctest_plus = enabled\n"
    for name, text in (files | {"data/cds/ptolema.dat": "mine"}).items():
        (tmp_path / name).write_text(text)

    def run(*options, mirror=""):
        paths = str(Path(__file__).parents[1]), os.environ.get("PYTHONPATH")
        environment = os.environ | {
            "HISTORIC_CATALOGS_DATA": str(tmp_path / "data"),
            "MIRROR": mirror,
            "no_proxy": "127.0.0.1",
            "PYTEST_ADDOPTS": "",
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
            "PYTHONPATH": os.pathsep.join(filter(None, paths)),
        }
        words = [*(f"-p{name}" for name in PLUGINS), "-q", "--doctest-rst", *options]
        return subprocess.run(
            [sys.executable, "-m", "pytest", *words, f"--basetemp={tmp_path}/.temp"],
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            text=True,
        ).stdout

    return run


@pytest.mark.slow
def test_a_run_ends_by_counting_its_skips_and_saying_how_to_run_them(run):
    *_, heading, downloads, others, programs, slow, total = run("-n2").splitlines()
    assert "skipped tests" in heading
    assert downloads.startswith(
        "4 skipped for want of real files: pytest --remote-data"
    )
    assert others.startswith("1 skipped for want of real files that cannot be download")
    assert programs.startswith("1 skipped for want of Chromium")
    assert slow.startswith("2 skipped for being slow: pytest --run-slow")
    assert total.startswith("2 passed, 8 skipped")


@pytest.mark.slow
def test_only_the_first_case_of_a_sweep_is_quick(run, tmp_path):
    marks = "@pytest.mark.sweep\n@pytest.mark.parametrize('n', range(3))"
    text = f"import pytest\n{marks}\ndef test_n(n):\n    assert n == 0\n"
    (tmp_path / "test_sweep.py").write_text(text)
    for options, total in (
        ((), "1 passed, 2 skipped"),
        (("--run-slow", "-m", "slow"), "2 failed, 1 deselected"),
    ):
        assert run("test_sweep.py", *options).splitlines()[-1].startswith(total)


@pytest.mark.slow
def test_a_long_simulation_runs_only_on_request(run, tmp_path, monkeypatch):
    (tmp_path / "long.rst").write_text(".. doctest: long run\n\n>>> 1 + 1\n2\n")
    monkeypatch.delenv("HISTORIC_CATALOGS_EXAMPLES", raising=False)
    assert run("long.rst").splitlines()[-1].startswith("1 skipped")
    monkeypatch.setenv("HISTORIC_CATALOGS_EXAMPLES", "200")
    assert run("long.rst").splitlines()[-1].startswith("1 passed")


@pytest.mark.slow
def test_what_is_missing_can_be_made_to_fail(run):
    total = run("--require-data", "--run-slow").splitlines()[-1]
    assert total.startswith("5 failed, 4 passed, 1 error")


@pytest.mark.slow
def test_remote_data_downloads_once_what_the_data_folder_lacks(run):
    path = "/flamsteed/flamsteed_f.dat"
    with serving({path: whole_flamsteed()}) as server:
        out = run("--remote-data", "-n2", "-rs", mirror=server.url)
    assert out.splitlines()[-1].startswith("1 failed, 5 passed, 4 skipped")
    assert f"could not be downloaded: cannot download {server.url}ybs3/STAR1" in out
    assert "that hc.fetch does not know: alfonsine/alfonsine.csv" in out
    assert server.asked.count(path) == 1
    assert not any("ptolema" in each for each in server.asked)


def test_fetch_gives_each_file_that_is_asked_of_it():
    for name, (format, layout) in FETCHED.items():
        published = Path(name).name.replace("_excerpt", "")
        assert published in get_format(format).named(layout)[0].filenames
    for format, layout in DESCRIPTIONS.values():
        assert get_format(format).named(layout)[0].publication.has_readme


def test_tychos_excerpt_is_cut_from_the_whole_file(real, tmp_path):
    name = "cds/keplere_excerpt.dat"
    records = real(name).read_bytes().splitlines(keepends=True)
    others = [b"%s%4d%s" % (records[0][:9], n, records[0][13:]) for n in (201, 1004)]
    whole = [*records[:200], others[0], *records[200:207], others[1], *records[207:]]
    (tmp_path / "keplere.dat").write_bytes(b"".join(whole))
    _copy(name, tmp_path, tmp_path / "excerpt")
    assert (tmp_path / "excerpt").read_bytes() == b"".join(records)
