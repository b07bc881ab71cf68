"""Knowing our files among all others, from their first bytes."""

import os
import re
from pathlib import Path
from typing import IO, Any

from historic_catalogs._catalogs import editions
from historic_catalogs._decoding.encoding import decode_text
from historic_catalogs._decoding.signatures import kind_of
from historic_catalogs._decoding.source import Source, peek

_HEAD_BYTES = 2**13
# Trying layouts takes milliseconds, which a file that begins like none is spared.
_RECORD = re.compile(
    r"""^(?![ ]*\d{10}|[ \d.]*[,;|&])                 # no long id, and no first cell
    (?:[ \d]{3}\d(?:[ c]|\d[ \d]{2}[ \w]{3})          # a number in bytes 1-4
    |[ ][ \d]{3}\d[ \d]\d[A-Z]                        # Yale's notes
    |[ \t]{3,13}\d{1,4}[ ][A-Z]                       # Kepler
    |[A-Z]\w\w[ *][ \d]{2}\d[ ])                      # Flamsteed's pairs of 2019
    """,
    re.MULTILINE | re.VERBOSE,
)
_BINARY_HEADER = re.compile(rb".{24}(?:\x20\0\0\0|\0\0\0\x20)", re.S)
_LINES_SEEN = 12


def catalog_of(fileobj: IO[Any] | None, source: Any) -> str | None:
    """Return the format of a source, or None. This never raises, and rewinds."""
    try:
        if fileobj is not None:
            return _catalog_of_head(peek(fileobj, _HEAD_BYTES))
        if isinstance(source, list | tuple):
            source = source[0]
        if not isinstance(source, str | os.PathLike):
            return None
        if os.path.isdir(source):
            from historic_catalogs._reading.inputs import disks_in

            source = disks_in(Path(source), editions())[0][0]
        if os.path.isfile(source):
            with open(source, "rb") as stream:
                return _catalog_of_head(peek(stream, _HEAD_BYTES))
    except Exception:  # noqa: BLE001, an identifier that raises breaks others' reads
        return None
    return None


def _catalog_of_head(head: Source) -> str | None:
    if kind_of(head.head) is not None:
        return None
    text = decode_text(head)
    if "\n#Name:" in text:
        from historic_catalogs._reading.exports import format_of_export

        return format_of_export(text)
    if _BINARY_HEADER.match(head.head) or (
        not _has_header(text) and _RECORD.search(text)
    ):
        from historic_catalogs._reading.choice import choose_layout
        from historic_catalogs._reading.files import File
        from historic_catalogs._reading.inputs import Request

        return choose_layout(File(head), Request(sniffing=True)).edition.format.name
    return None


def _has_header(text: str) -> bool:
    """Whether a first line that is no record has the delimiter of all below it."""
    lines = (line for line in text.split("\n", 100)[:-1] if line.strip()[:1] not in "#")
    first, *rest = [*lines, ""][:_LINES_SEEN]
    rest = list(filter(None, rest))
    return bool(rest and not _RECORD.match(first)) and any(
        all(delimiter in line for line in (first, *rest))
        and (
            delimiter != "\t" or len({line.count("\t") for line in (first, *rest)}) == 1
        )
        for delimiter in ",;|&\t"
    )
