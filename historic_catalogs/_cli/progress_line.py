"""Progress as one line of a terminal, which is erased when the task is over."""

import logging
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from historic_catalogs._common.exceptions import printable
from historic_catalogs._common.progress import ENDED, log


class ProgressLine(logging.Handler):
    """Writes each record over the last, and nothing if standard error is a pipe."""

    def __init__(self) -> None:
        super().__init__()
        self._length = 0

    def emit(self, record: logging.LogRecord) -> None:
        """Show a record."""
        self.erase()
        if sys.stderr.isatty() and not hasattr(record, ENDED):
            # A line that wrapped could not be erased.
            room = shutil.get_terminal_size().columns - 1
            text = printable(record.getMessage())[:room]
            print(text, end="", file=sys.stderr, flush=True)
            self._length = len(text)

    def erase(self) -> None:
        """Leave the line blank, for whatever is printed next."""
        if self._length:
            print(f"\r{' ' * self._length}\r", end="", file=sys.stderr, flush=True)
        self._length = 0


@contextmanager
def showing_progress() -> Iterator[None]:
    """Show the progress of whatever runs in this context."""
    line, level = ProgressLine(), log.level
    log.addHandler(line)
    log.setLevel(logging.INFO)
    try:
        yield
    finally:
        line.erase()
        log.removeHandler(line)
        log.setLevel(level)
