"""Knowing our files among all others, from their first bytes."""

import os
import re
from functools import cache, lru_cache
from pathlib import Path
from typing import IO, Any

from historic_catalogs._catalogs import editions, formats
from historic_catalogs._decoding.encoding import decode_text
from historic_catalogs._decoding.signatures import kind_of
from historic_catalogs._decoding.source import Source, peek

_HEAD_BYTES = 2**13
# A long id, or a first cell, begins no record of fixed width.
_NO_RECORD = r"(?! *\d{10}|[ \d.]*[,;|&])"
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


# astropy asks each of our identifiers about the same bytes.
@lru_cache(maxsize=1)
def _catalog_of_head(head: Source) -> str | None:
    if kind_of(head.head) is not None:
        return None
    text = decode_text(head)
    if "\n#Name:" in text:
        from historic_catalogs._reading.exports import format_of_export

        return format_of_export(text)
    binary = (
        _record().match(head.head[:64].decode("latin-1"))
        if b"\0" in head.head
        else None
    )
    # Trying layouts takes milliseconds, which a file that begins like none is spared.
    if not binary and (_has_header(text) or not _record().search(text)):
        return None

    from historic_catalogs._common.exceptions import CatalogFormatError
    from historic_catalogs._reading.choice import choose_layout
    from historic_catalogs._reading.files import File
    from historic_catalogs._reading.request import Request

    try:
        return choose_layout(File(head), Request(sniffing=True)).edition.format.name
    except CatalogFormatError:
        return None


@cache
def _record() -> re.Pattern[str]:
    starts = "|".join(dict.fromkeys(each.begins for each in formats().values()))
    return re.compile(f"^{_NO_RECORD}(?:{starts})", re.MULTILINE)


def _has_header(text: str) -> bool:
    """Whether a first line that is no record has the delimiter of all below it."""
    lines = (line for line in text.split("\n", 100)[:-1] if line.strip()[:1] not in "#")
    first, *rest = [*lines, ""][:_LINES_SEEN]
    rest = list(filter(None, rest))
    delimited = bool(rest) and any(
        all(delimiter in line for line in (first, *rest))
        and (
            delimiter != "\t" or len({line.count("\t") for line in (first, *rest)}) == 1
        )
        for delimiter in ",;|&\t"
    )
    # The catalogues are loaded only for a first line that has a digit early on.
    return delimited and not (re.search(r"\d", first[:16]) and _record().match(first))
