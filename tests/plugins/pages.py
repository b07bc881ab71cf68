"""The pages of the manual as tests: each runs in an empty folder of its own.

A comment in a page, such as ``.. doctest: slow``, says what else the page needs.
"""

import os
import re
import shutil
from pathlib import Path

import pytest

from .skips import LONG_RUN

FOLDERS = (
    *("alfonsine", "barbier_ptolemy", "cds", "exports", "flamsteed"),
    *("other_systems", "supplement", "telescopic", "ybs3", "ybs5"),
)
# A quoted path into one of the folders. Of a path that is computed, as in an f-string,
# only the folder is matched.
_PATH = re.compile(rf"""["']({"|".join(FOLDERS)})/(?:([\w.]+)["'])?""")


def _comments(item):
    if item.path.suffix != ".rst":
        return []
    return re.findall(r"^\.\. doctest: (.*\S)", item.path.read_text("utf-8"), re.M)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        comments = _comments(item)
        if unknown := set(comments) - {"real files", "slow", "long run"}:
            raise pytest.UsageError(f"{item.path}: unknown doctest comment {unknown}")
        if "slow" in comments:
            item.add_marker(pytest.mark.slow)
        if "long run" in comments and "HISTORIC_CATALOGS_EXAMPLES" not in os.environ:
            item.add_marker(pytest.mark.skip(reason=LONG_RUN))


def _link_real_files(real, page, target):
    """Require the files that a page names, and link all that there are."""
    for folder, name in _PATH.findall(page):
        real(f"{folder}/{name}".rstrip("/"))
    for folder in FOLDERS:
        (target / folder).mkdir()
        places = (Path(each, folder) for each in reversed(real.folders))
        paths = {path.name: path for place in places for path in place.glob("*")}
        for name, path in paths.items():
            (target / folder / name).symlink_to(path)


@pytest.fixture(autouse=True)
def _folder_of_a_page(request):
    if request.node.path.suffix not in (".rst", ".md"):
        return
    folder = request.getfixturevalue("tmp_path")
    request.getfixturevalue("monkeypatch").chdir(folder)
    if "real files" in _comments(request.node):
        page = request.node.path.read_text("utf-8")
        _link_real_files(request.getfixturevalue("real"), page, folder)
        for readme in request.config.rootpath.glob("docs/example/*.ReadMe"):
            shutil.copy(readme, folder)
