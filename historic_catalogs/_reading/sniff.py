"""Knowing our files among all others, from their first bytes."""

import os
import re
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import IO, Any

from historic_catalogs._catalogs import EDITIONS
from historic_catalogs._fixedwidth.encoding import decode_text
from historic_catalogs._fixedwidth.source import Source, peek

from .files import File, disks_in, is_folder
from .trial import best_trial, packaged

_HEAD_BYTES = 2**13
_FOREIGN = (b"SIMPLE  =", b"# %ECSV", b"PAR1", b"\x89HDF", b"<", b"#ASDF")
# Looking costs a few milliseconds, which a file with no line like these is spared.
_RECORD = re.compile(
    r"^(?:[ \t\d]{0,13}\d[ \t*c]|[A-Z]\w\w[ *][ \d]{2}\d )", re.MULTILINE
)
# Stricter than for a file whose format was named.
_MIN_SHARE = 0.8


def catalog_of(fileobj: IO[Any] | None, source: Any) -> str | None:
    """Return the format of a source, or None. This never raises, and rewinds."""
    try:
        if fileobj is not None:
            return _catalog_of_head(peek(fileobj, _HEAD_BYTES))
        if is_folder(source):
            source = disks_in(Path(source).expanduser(), EDITIONS)[0]
        if isinstance(source, Sequence) and not isinstance(source, str | bytes):
            source = source[0]
        if isinstance(source, str | os.PathLike) and os.path.isfile(source):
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
    editions = [edition for edition in EDITIONS if edition.binary is not None]
    text = decode_text(head)
    if _RECORD.search(text):
        editions += [edition for edition in EDITIONS if edition.binary is None]
    trial = best_trial(File(head), packaged(editions))
    if trial is None or trial.fit.share < _MIN_SHARE:
        return None
    # Columns of numbers alone could be anyone's.
    named = trial.edition.binary or re.search("[A-Za-z]", "".join(trial.records.text))
    return trial.edition.publication.catalog if named else None
