"""What the tests and the doctests share. The rest is in tests/plugins."""

import gc
import os
import sys
from collections.abc import Iterator

import pytest

pytest_plugins = [
    "plugins.skips",
    "plugins.real_files",
    "plugins.programs",
    "plugins.pages",
    "plugins.sweeps",
]

os.environ["MPLBACKEND"] = "agg"
# The tests run in several processes, whose threads would only hinder each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# The tables that tests share would otherwise be searched for garbage again and again.
gc.set_threshold(50_000)


@pytest.fixture(autouse=True)
def _close_figures() -> Iterator[None]:
    yield
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")
