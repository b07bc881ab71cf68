"""Why tests are skipped, and the few lines at the end of a run that count them."""

from collections import Counter

import pytest

DOWNLOADABLE_FILE = "needs a real file, which --remote-data downloads"
OTHER_FILE = "needs a real file that hc.fetch does not know"
PROGRAM = "needs a program that is not installed"
LONG_RUN = "a long simulation, which tox -e test-long runs"
# The last reason is that of pytest-skip-slow, which comes with pytest-astropy.
ADVICE = {
    DOWNLOADABLE_FILE: "for want of real files: pytest --remote-data downloads them",
    OTHER_FILE: "for want of real files that cannot be downloaded: see CONTRIBUTING.md",
    PROGRAM: "for want of Chromium, LaTeX or LibreOffice: see CONTRIBUTING.md",
    LONG_RUN: "for a long simulation: tox -e test-long includes it",
    "need --slow option": "for being slow: pytest --run-slow includes them",
}
_OTHERS = "for other reasons: pytest -rs lists them"


def pytest_addoption(parser):
    parser.addoption(
        "--require-data",
        action="store_true",
        help="fail if a real file, Chromium, LaTeX or LibreOffice is missing",
    )


def end_for_want_of(reason, name, config):
    """Skip the test, or fail it under ``--require-data``."""
    __tracebackhide__ = True
    end = pytest.fail if config.getoption("require_data") else pytest.skip
    end(f"{reason}: {name}")


def _advice_for(report):
    *_, reason = report.longrepr
    found = (advice for start, advice in ADVICE.items() if start in reason)
    return next(found, _OTHERS)


def pytest_terminal_summary(terminalreporter):
    counts = Counter(map(_advice_for, terminalreporter.stats.get("skipped", ())))
    if counts:
        terminalreporter.section("skipped tests")
    for advice in filter(counts.get, [*ADVICE.values(), _OTHERS]):
        terminalreporter.line(f"{counts[advice]} skipped {advice}")
