"""Lets ``Table.read`` return a QTable for our formats, and for no others.

astropy converts a reader's result to the class that ``read`` was called on, which
would turn quantities into plain columns. Every call goes on to whatever ``Table.read``
was before, so another package's override keeps working.
"""

from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

from astropy.io.registry import UnifiedReadWriteMethod
from astropy.table import QTable, Table
from astropy.table.connect import TableRead

from historic_catalogs._catalogs import FORMAT_NAMES, TRANSCRIPTION

# The docstring is astropy's own, for `Table.read.help`; so are its examples.
__doctest_skip__ = ["_TableRead"]


@dataclass
class Call:
    """What astropy does not pass on to a reader, and what it does not pass back."""

    format_named: bool = True
    units: Any = None
    ours: bool = False


_call: ContextVar[Call | None] = ContextVar("call", default=None)


class _TableRead(TableRead):  # type: ignore[misc]
    __doc__ = TableRead.__doc__
    #: What stood on ``Table.read`` before us.
    earlier: Any = None

    def __call__(self, *args: Any, **keywords: Any) -> Table:
        format = keywords.get("format")
        if format is not None and format not in (*FORMAT_NAMES, TRANSCRIPTION):
            return self._earlier_on(self._cls)(*args, **keywords)
        call = Call(format is not None, keywords.get("units"))
        cls = QTable if self._cls is Table and call.format_named else self._cls
        token = _call.set(call)
        try:
            table = self._earlier_on(cls)(*args, **keywords)
        finally:
            _call.reset(token)
        plain = type(table) is Table and self._cls is Table
        return QTable(table, copy=False) if call.ours and plain else table

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self._earlier_on(self._cls), name)

    def _earlier_on(self, cls: type) -> Any:
        earlier = vars(_TableRead)["earlier"]
        bind = getattr(type(earlier), "__get__", None)
        return earlier if bind is None else bind(earlier, self._instance, cls)


def claim_call() -> Call:
    """Say that the file being read is one of ours, and return what was asked."""
    call = _call.get() or Call()
    call.ours = True
    return call


def install() -> None:
    """Put the subclass on ``Table.read``."""
    if getattr(vars(Table)["read"], "fget", None) is not _TableRead:
        _TableRead.earlier = vars(Table)["read"]
        Table.read = UnifiedReadWriteMethod(_TableRead)
