"""One module for each file format, with its reader beside its writer."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path, PurePath

from astropy.table import Table

from historic_catalogs._common.exceptions import (
    CatalogFormatError,
    Kind,
    Problem,
    printable,
)
from historic_catalogs._decoding.sheets.grid import IsHeader
from historic_catalogs._decoding.sheets.sheet import Sheet, sheet_of
from historic_catalogs._decoding.signatures import kind_of
from historic_catalogs._decoding.source import Source

from .ascii_tables import _text_tables
from .delimited import write_csv
from .ecsv import _ecsv_tables, write_ecsv
from .fits import _fits_tables, write_fits
from .parquet import _parquet_tables, write_parquet
from .records import read_records
from .tex import write_tex
from .votable import _EQUINOXES, _votables, write_votable
from .workbook import read_workbook, write_workbook

_SUFFIXES = {".html": "html", ".tex": "latex", ".rdb": "rdb"}
_SUFFIXES |= dict.fromkeys((".ipac", ".tbl"), "ipac")


def read_stored(
    source: Source, is_header: IsHeader, wanted: Collection[str] = ()
) -> Sheet | None:
    """Read a file that is neither delimited nor of fixed width; None for those.

    Of several tables, it is the first of those ``wanted``, or else with the header.
    """
    kind = kind_of(source.head)
    if kind == "other workbook":
        raise CatalogFormatError(
            f"{source.name} is a workbook of a kind that is not read; save it as "
            ".xlsx or as CSV"
        )
    if kind not in ("xlsx", "json", "fits", "votable", "parquet", "ecsv"):
        kind = _SUFFIXES.get(PurePath(source.name).suffix.lower())
    if kind is None:
        return None
    if kind not in ("xlsx", "json"):
        return _one_of(source.name, stored_tables(source, kind), is_header, wanted)
    with one_kind_of_error(source, kind):
        return (
            read_workbook(source, is_header) if kind == "xlsx" else read_records(source)
        )


def stored_tables(source: Source, kind: str) -> list[Table]:
    """Return all the tables of a file in one of astropy's formats."""
    with one_kind_of_error(source, kind):
        return _READERS.get(kind, _text_tables)(source, kind)


@contextmanager
def one_kind_of_error(source: Source, kind: str) -> Iterator[None]:
    """Turn the errors of another package's reader into ours."""
    try:
        yield
    except (ImportError, CatalogFormatError):
        raise
    except Exception as error:  # each reader has errors of its own
        raise CatalogFormatError(
            f"{source.name} cannot be read as {kind}: {printable(str(error))}"
        ) from error


def _one_of(
    name: str, tables: list[Table], is_header: IsHeader, wanted: Collection[str]
) -> Sheet:
    if not tables:
        raise CatalogFormatError(f"{name} holds no table")
    named = [table for table in tables if table.meta.get("name") in wanted]
    fitting = named or [table for table in tables if is_header(table.colnames)]
    chosen, *rest = fitting or tables[:1]
    sheet = sheet_of(chosen, name)
    # Another of the tables that are wanted is another layout, and no rival.
    rivals = [t for t in rest if t.colnames == chosen.colnames or not named]
    message = f"{len(rivals) + 1} of its tables fit, and only the first is read"
    problems = (Problem(name, 0, "", Kind.DOUBT, message),) * bool(rivals)
    return replace(
        sheet,
        lines=replace(sheet.lines, problems=problems),
        descriptions={**sheet.descriptions, **chosen.meta.get(_EQUINOXES, {})},
    )


_READERS = {
    "fits": _fits_tables,
    "votable": _votables,
    "parquet": _parquet_tables,
    "ecsv": _ecsv_tables,
}


def writer_for(path: Path) -> Callable[[Table, Path], None]:
    """Return the function that writes a table as the suffix says."""
    if path.suffix.lower() not in _WRITERS:
        raise ValueError(
            f"cannot tell a format from the suffix of {path.name}; "
            f"use one of {', '.join(_WRITERS)}"
        )
    return _WRITERS[path.suffix.lower()]


_WRITERS = {
    ".ecsv": write_ecsv,
    **dict.fromkeys((".fits", ".fit"), write_fits),
    **dict.fromkeys((".parquet", ".parq"), write_parquet),
    **dict.fromkeys((".vot", ".votable", ".xml"), write_votable),
    ".csv": write_csv,
    ".xlsx": write_workbook,
    ".tex": write_tex,
}
