"""The table formats that astropy reads, to a sheet."""

import io
import re
from collections.abc import Collection
from pathlib import PurePath

from astropy.io import votable
from astropy.table import Table

from historic_catalogs._exceptions import CatalogFormatError, printable
from historic_catalogs._source.encoding import decode_text
from historic_catalogs._source.source import Source

from .sheet import Sheet, sheet_of

_SIGNATURES = {
    rb"SIMPLE  =": "fits",
    rb"PAR1": "parquet",
    rb"(\xef\xbb\xbf)?# %ECSV": "ascii.ecsv",
    rb"(?s)(\xef\xbb\xbf)?\s*<.{0,2000}VOTABLE": "votable",
}
_SUFFIXES = {".html": "ascii.html", ".tex": "ascii.latex", ".rdb": "ascii.rdb"}
_SUFFIXES |= dict.fromkeys((".ipac", ".tbl"), "ascii.ipac")
_WORKBOOK = rb"(?s)\xd0\xcf\x11\xe0|PK\x03\x04.*(xl/|Content_Types|opendocument|\.iwa)"


def read_stored(source: Source, wanted: Collection[str] = ()) -> Sheet | None:
    """Read a file that is in one of astropy's formats; None for any other."""
    if re.match(_WORKBOOK, source.head):
        raise CatalogFormatError(
            f"{source.name} is a spreadsheet's workbook; save it as CSV, and read that"
        )
    known = (
        name for start, name in _SIGNATURES.items() if re.match(start, source.head)
    )
    format = next(known, None) or _SUFFIXES.get(PurePath(source.name).suffix.lower())
    if format is None:
        return None
    try:
        table = _read(source, format, wanted)
    except ImportError:
        raise
    except Exception as error:  # each of astropy's readers has errors of its own
        raise CatalogFormatError(
            f"{source.name} cannot be read as {format}: {printable(str(error))}"
        ) from error
    return sheet_of(table, source.name)


def _read(source: Source, format: str, wanted: Collection[str]) -> Table:
    if format.startswith("ascii"):
        return Table.read(decode_text(source).splitlines(), format=format)
    stream = io.BytesIO(source.read())
    if format == "fits":
        return Table.read(stream, format=format, unit_parse_strict="silent")
    if format != "votable":
        return Table.read(stream, format=format)
    tables = list(votable.parse(stream, verify="ignore").iter_tables())
    chosen = next((table for table in tables if table.name in wanted), tables[0])
    return chosen.to_table(use_names_over_ids=True)
