"""Lets ``Table.read`` return a QTable for our formats, and for no others.

astropy converts a reader's result to the class that ``read`` was called on, which
would turn quantities into plain columns. ``QTable.read`` needs none of this.
"""

from contextvars import ContextVar
from typing import Any

from astropy.io.registry import UnifiedReadWriteMethod
from astropy.table import QTable, Table
from astropy.table.connect import TableRead

from . import FORMAT_NAMES

# The docstring is astropy's own, for `Table.read.help`; so are its examples.
__doctest_skip__ = ["_TableRead"]

_was_ours = ContextVar("was_ours", default=False)


class _TableRead(TableRead):  # type: ignore[misc]
    __doc__ = TableRead.__doc__

    def __call__(self, *args: Any, **keywords: Any) -> Table:
        format = keywords.get("format")
        if self._cls is Table and format in FORMAT_NAMES:
            return TableRead(self._instance, QTable)(*args, **keywords)
        if self._cls is not Table or format is not None:
            return super().__call__(*args, **keywords)
        token = _was_ours.set(False)
        try:
            table = super().__call__(*args, **keywords)
            return QTable(table, copy=False) if _was_ours.get() else table
        finally:
            _was_ours.reset(token)


def note_ours() -> None:
    """Say that the file now being identified and read was one of ours."""
    _was_ours.set(True)


def install() -> None:
    """Put the subclass on ``Table.read``."""
    Table.read = UnifiedReadWriteMethod(_TableRead)
