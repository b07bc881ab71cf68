"""Our formats in astropy's registry."""

from collections.abc import Callable
from typing import IO, Any

from astropy.io import registry
from astropy.table import QTable, Table

from historic_catalogs._catalogs import FORMATS
from historic_catalogs._catalogs.edition import Format

from . import table_read
from .manual import docstring
from .reader import read
from .sniff import catalog_of


def register() -> None:
    """Register on Table only: an identifier on QTable would hide astropy's own."""
    with registry.delay_doc_updates(Table):
        for name, format in FORMATS.items():
            # Content outranks a suffix such as .csv, which is all that others go by.
            registry.register_reader(
                name, Table, _reader(format), force=True, priority=1
            )
            registry.register_identifier(name, Table, _identifier(name), force=True)
    table_read.install()


def _reader(format: Format) -> Callable[..., QTable]:
    def reader(source: Any, **keywords: Any) -> QTable:
        table = read(source, format.name, **keywords)
        table_read.note_ours()
        return table

    reader.__doc__ = docstring(format)
    return reader


def _identifier(name: str) -> Callable[..., bool]:
    def identify(
        origin: str, path: Any, fileobj: IO[Any] | None, *args: Any, **keywords: Any
    ) -> bool:
        source = args[0] if args else path
        return origin == "read" and catalog_of(fileobj, source) == name

    return identify
