"""Knowing our files among all others, from their first bytes."""

import os
import re
from functools import lru_cache
from typing import IO, Any

from historic_catalogs._fixedwidth.encoding import decode_text
from historic_catalogs._fixedwidth.source import Source, peek

_HEAD_BYTES = 2**13
_FOREIGN = (b"SIMPLE  =", b"# %ECSV", b"PAR1", b"\x89HDF", b"<", b"#ASDF")
# Trying layouts takes milliseconds, which a file that begins like none is spared.
_RECORD = re.compile(
    r"""^(?:[ \d]{3}\d(?:[ c](?!&)|\d[ \d]{2}[ \w]{3})  # a number in bytes 1-4
    |[ ][ \d]{3}\d[ \d]\d[A-Z]                        # Yale's notes
    |[ \t]{3,13}\d{1,4}[ ][A-Z]                        # Kepler
    |[A-Z]\w\w[ *][ \d]{2}\d[ ])                       # Flamsteed's pairs of 2019
    """,
    re.MULTILINE | re.VERBOSE,
)
_BINARY_HEADER = re.compile(rb".{24}(?:\x20\0\0\0|\0\0\0\x20)", re.S)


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
            from historic_catalogs._reading.recognition import first_disk

            source = first_disk(source)
        if os.path.isfile(source):
            with open(source, "rb") as stream:
                return _catalog_of_head(peek(stream, _HEAD_BYTES))
    except Exception:  # noqa: BLE001, an identifier that raises breaks others' reads
        return None
    return None


# astropy asks once for each of our formats.
@lru_cache(maxsize=1)
def _catalog_of_head(head: Source) -> str | None:
    if head.data.startswith(_FOREIGN):
        return None
    if not _BINARY_HEADER.match(head.data) and not _RECORD.search(decode_text(head)):
        return None
    from historic_catalogs._reading.recognition import surely_of

    return surely_of(head)
