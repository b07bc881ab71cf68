"""Progress is one line of a terminal, and nothing in a pipe."""

import sys

import pytest

import historic_catalogs as hc
from historic_catalogs._cli.progress_line import showing_progress
from historic_catalogs._common.progress import progress


def on_the_screen(written):
    """Return the lines that a terminal shows after some text."""
    lines = []
    for line in written.split("\n"):
        shown = ""
        for text in line.split("\r"):
            shown = text + shown[len(text) :]
        lines.append(shown.rstrip())
    return lines


@pytest.fixture
def terminal(capsys, monkeypatch):
    monkeypatch.setattr(type(sys.stderr), "isatty", lambda _: True)


def test_a_pipe_gets_no_progress(run):
    status, _, err = run("identify", hc.sample("kepler"))
    assert status == 0
    assert "identifying" not in err
    assert "\r" not in err


@pytest.mark.slow
def test_a_terminal_is_left_with_what_a_pipe_gets(run, request):
    piped = run("identify", hc.sample("kepler"))[2]
    request.getfixturevalue("terminal")
    shown = run("identify", hc.sample("kepler"))[2]
    assert shown.count("identifying 57 entries: ") > 5
    assert on_the_screen(shown) == piped.split("\n")


def test_a_task_that_fails_erases_its_line(terminal, capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "20")
    with showing_progress():
        with pytest.raises(OSError, match="gone"), progress("getting %s", "\x1b" * 30):
            raise OSError("gone")
        print("next", file=sys.stderr)
    written = capsys.readouterr().err
    assert written.startswith("getting \\x1b\\x1b\\x1\r")
    assert on_the_screen(written) == ["next", ""]
