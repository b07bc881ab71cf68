"""The fixture ``real``, which finds a real file, or else ends the test."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from .downloads import DOWNLOADABLE, download
from .skips import DOWNLOADABLE_FILE, OTHER_FILE, end_for_want_of

DATA_VARIABLE = "HISTORIC_CATALOGS_DATA"


@dataclass
class RealFiles:
    """The publishers' files, which are not ours to distribute."""

    config: pytest.Config
    #: The data folder, and then the folder of any files that were downloaded.
    folders: list[str]
    #: Why a file could not be downloaded, by its name.
    errors: dict[str, str] = field(default_factory=dict)

    def find(self, name):
        """Return the path of a file or a folder, or None."""
        paths = (Path(folder, name).resolve() for folder in self.folders)
        return next((path for path in paths if path.exists()), None)

    def __call__(self, name):
        """Return the path of a file or a folder, or end the test."""
        if path := self.find(name):
            return path
        parts = [each for each in DOWNLOADABLE if name in (each, each.split("/")[0])]
        for part in self.errors.keys() & parts:
            pytest.fail(f"{part} could not be downloaded: {self.errors[part]}", False)
        reason = DOWNLOADABLE_FILE if parts else OTHER_FILE
        return end_for_want_of(reason, name, self.config)


_FILES = pytest.StashKey[RealFiles]()


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart(session):
    """Download what is missing once, before pytest-xdist starts its workers."""
    config = session.config
    if hasattr(config, "workerinput"):
        config.stash[_FILES] = RealFiles(config, *config.workerinput["real_files"])
        return
    folder = os.environ.get(DATA_VARIABLE) or config.rootpath / "../shared/data"
    files = config.stash[_FILES] = RealFiles(config, [str(Path(folder).resolve())])
    if config.getoption("remote_data") == "any":
        scratch = TemporaryDirectory(prefix="real-files-")
        config.add_cleanup(scratch.cleanup)
        downloaded = Path(scratch.name, "data")
        missing = [name for name in DOWNLOADABLE if not files.find(name)]
        files.errors = download(missing, downloaded)
        files.folders.append(str(downloaded))


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node):
    """Tell a worker of pytest-xdist where the files are."""
    files = node.config.stash[_FILES]
    node.workerinput["real_files"] = files.folders, files.errors


@pytest.fixture(scope="session")
def real(pytestconfig):
    """Find a real file by its path under the data folder."""
    return pytestconfig.stash[_FILES]
