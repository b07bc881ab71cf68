"""What the tests and the doctests share: the real files, and a quiet matplotlib."""

import gc
import os
import shutil
import sys
from collections.abc import Iterator
from pathlib import Path

import pytest

DATA_VARIABLE = "HISTORIC_CATALOGS_DATA"
# A page of the manual that holds this comment reads the real files by their names.
NEEDS_REAL_FILES = ".. doctest: real files"
# One that holds this is a long simulation, which only ``tox -e test-long`` runs.
NEEDS_LONG_RUN = ".. doctest: long run"
GROOMBRIDGE = Path(__file__).parent / "docs/example/groombridge.ReadMe"
FOLDERS_OF_THE_MANUAL = (
    "alfonsine",
    "cds",
    "flamsteed",
    "other_systems",
    "telescopic",
    "ybs5",
)

os.environ["MPLBACKEND"] = "agg"
# The tests run in several processes, whose threads would only hinder each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# The tables that tests share would otherwise be searched for garbage again and again.
gc.set_threshold(50_000)


def pytest_addoption(parser: pytest.Parser) -> None:
    """Let continuous integration insist on the real files."""
    parser.addoption(
        "--require-data",
        action="store_true",
        help="fail if a real file, Chromium, LaTeX or LibreOffice is missing",
    )


class RealFiles:
    """The publishers' files, which are not ours to distribute."""

    def __init__(self, config: pytest.Config) -> None:
        default = config.rootpath / "../shared/data"
        self.folder = Path(os.environ.get(DATA_VARIABLE) or default).resolve()
        self._absent = pytest.fail if config.getoption("require_data") else pytest.skip

    def __call__(self, name: str) -> Path:
        """Return the path of a file, or end the test."""
        path = (self.folder / name).resolve()
        if not path.exists():
            self._absent(f"{name} is not in {self.folder}; set {DATA_VARIABLE}")
        return path


@pytest.fixture(scope="session")
def real(pytestconfig: pytest.Config) -> RealFiles:
    """Find a real file by its path under the data folder."""
    return RealFiles(pytestconfig)


@pytest.fixture(autouse=True)
def _surroundings(request: pytest.FixtureRequest) -> Iterator[None]:
    if request.node.path.suffix in (".rst", ".md"):
        folder = request.getfixturevalue("tmp_path")
        request.getfixturevalue("monkeypatch").chdir(folder)
        page = request.node.path.read_text("utf-8")
        if NEEDS_LONG_RUN in page and "HISTORIC_CATALOGS_EXAMPLES" not in os.environ:
            pytest.skip("a long simulation; tox -e test-long runs it")
        if NEEDS_REAL_FILES in page:
            real = request.getfixturevalue("real")
            for name in FOLDERS_OF_THE_MANUAL:
                (folder / name).symlink_to(real(name))
            shutil.copy(GROOMBRIDGE, folder)
    yield
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")
