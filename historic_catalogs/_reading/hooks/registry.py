"""Our formats in astropy's registry."""

from functools import partial
from typing import IO, Any

from astropy.io import registry
from astropy.table import QTable, Table

from historic_catalogs._catalogs import FORMAT_NAMES, TRANSCRIPTION

from . import table_read

# A call with any other keyword, such as delimiter=, is meant for another reader.
_KEYWORDS = {
    *("layout", "frame", "raw", "readme", "errors", "encoding", "columns"),
    *("epoch", "catalog", "credit", "include_names", "exclude_names"),
}


def register() -> None:
    """Register on Table only: an identifier on QTable would hide astropy's own."""
    with registry.delay_doc_updates(Table):
        for name in (*FORMAT_NAMES, TRANSCRIPTION):
            # Content outranks a suffix such as .csv, which is all that others go by.
            registry.register_reader(name, Table, _Reader(name), force=True, priority=1)
        for name in FORMAT_NAMES:
            identify = partial(_identify, name)
            registry.register_identifier(name, Table, identify, force=True)
    table_read.install()


class _Reader:
    def __init__(self, format: str) -> None:
        self._format = format

    def __call__(self, source: Any, **keywords: Any) -> QTable:
        from historic_catalogs._reading.reader import read

        call = table_read.claim_call()
        # A format that only the first lines suggested is not the user's word.
        named = call.format_named or self._format == TRANSCRIPTION
        return read(
            source, self._format if named else None, units=call.units, **keywords
        )

    @property
    def __doc__(self) -> str:  # type: ignore[override]
        from historic_catalogs._reading.manual import docstring

        return docstring(self._format)


def _identify(
    format: str,
    origin: str,
    path: Any,
    fileobj: IO[Any] | None,
    *args: Any,
    **keywords: Any,
) -> bool:
    if origin != "read" or len(args) > 1 or not keywords.keys() <= _KEYWORDS:
        return False
    from .sniff import catalog_of

    return catalog_of(fileobj, args[0] if args else path) == format
