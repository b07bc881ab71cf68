"""Our formats in astropy's registry."""

from functools import partial
from typing import IO, Any

from astropy.io import registry
from astropy.table import QTable, Table

from . import FORMAT_NAMES, table_read


def register() -> None:
    """Register on Table only: an identifier on QTable would hide astropy's own."""
    with registry.delay_doc_updates(Table):
        for name in FORMAT_NAMES:
            # Content outranks a suffix such as .csv, which is all that others go by.
            registry.register_reader(name, Table, _Reader(name), force=True, priority=1)
            registry.register_identifier(
                name, Table, partial(_identify, name), force=True
            )
    table_read.install()


class _Reader:
    def __init__(self, format: str) -> None:
        self._format = format

    def __call__(self, source: Any, **keywords: Any) -> QTable:
        from historic_catalogs._reading.reader import read

        table = read(source, self._format, **keywords)
        table_read.note_ours()
        return table

    @property
    def __doc__(self) -> str:  # type: ignore[override]
        from historic_catalogs._reading.manual import docstring

        return docstring(self._format)


def _identify(
    format: str, origin: str, path: Any, fileobj: IO[Any] | None, *args: Any, **_: Any
) -> bool:
    if origin != "read":
        return False
    from .sniff import catalog_of

    return catalog_of(fileobj, args[0] if args else path) == format
