"""The fixture ``program``, which finds an installed program, or else ends the test."""

import shutil
import subprocess

import pytest

from .skips import PROGRAM, end_for_want_of


@pytest.fixture(scope="session")
def program(pytestconfig):
    """Return the path of the first of some programs that is installed."""

    def program(*names):
        found = next(filter(None, map(shutil.which, names)), None)
        return found or end_for_want_of(PROGRAM, names[0], pytestconfig)

    return program


@pytest.fixture(scope="session")
def latex_class(program, pytestconfig):
    """Require pdflatex, and one of its document classes."""

    def latex_class(name):
        program("pdflatex")
        search = [program("kpsewhich"), f"{name}.cls"]
        if subprocess.run(search, capture_output=True).returncode:
            end_for_want_of(PROGRAM, f"LaTeX's {name}.cls", pytestconfig)

    return latex_class
