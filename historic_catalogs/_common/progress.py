"""How far a long task has come. The command shows it on a terminal."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager

#: Progress goes here, at the level INFO.
log = logging.getLogger("historic_catalogs")
#: The attribute of the record that says that a task is over.
ENDED = "ended"


@contextmanager
def progress(task: str, *details: object) -> Iterator[Callable[[float], None]]:
    """Log a task's beginning and end; and between them, each fraction that is done."""
    log.info(task, *details)
    try:
        yield lambda done: log.info(f"{task}: %d%%", *details, 100 * done)
    finally:
        log.info(f"{task}: ended", *details, extra={ENDED: True})


def rounds_of(count: int, task: str, *details: object) -> Iterator[int]:
    """Yield the numbers of some rounds, and log the progress through them."""
    with progress(task, *details) as report:
        for number in range(count):
            report(number / count)
            yield number
