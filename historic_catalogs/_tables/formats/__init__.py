"""One module for each file format, with its reader beside its writer."""

import re
from collections.abc import Callable, Collection
from dataclasses import replace
from functools import partial
from pathlib import Path, PurePath

from astropy.table import Table

from historic_catalogs._common.exceptions import (
    CatalogFormatError,
    Kind,
    Problem,
    printable,
)
from historic_catalogs._decoding.sheets.grid import IsHeader
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._decoding.signatures import kind_of, not_a_table
from historic_catalogs._decoding.source import Source

from .ascii_tables import is_plain_html, read_ascii_table
from .csv_facts import with_facts_in_meta
from .delimited import DELIMITERS, read_delimited, write_csv
from .ecsv import read_ecsv, write_ecsv
from .fits import read_fits, write_fits
from .parquet import read_parquet, write_parquet
from .records import read_records
from .tex import write_tex
from .votable import read_votable, write_votable
from .workbook import read_workbook, write_workbook

_WRITERS = {
    ".ecsv": write_ecsv,
    **dict.fromkeys((".fits", ".fit"), write_fits),
    **dict.fromkeys((".parquet", ".parq"), write_parquet),
    **dict.fromkeys((".vot", ".votable", ".xml"), write_votable),
    ".csv": write_csv,
    ".xlsx": write_workbook,
    ".tex": write_tex,
}
_MARKUP = re.compile(rb"(?i)\W*?<(?:[!?]|html|table|head|body)")
# The formats that have no signature in their first bytes.
_BY_SUFFIX = {".html": "html", ".tex": "latex", ".rdb": "rdb"}
_BY_SUFFIX |= dict.fromkeys((".ipac", ".tbl"), "ipac")


def writer_for(path: Path) -> Callable[[Table, Path], None]:
    """Return the function that writes a table as the suffix says."""
    if path.suffix.lower() not in _WRITERS:
        raise ValueError(
            f"cannot tell a format from the suffix of {path.name}; "
            f"use one of {', '.join(_WRITERS)}"
        )
    return _WRITERS[path.suffix.lower()]


def read_sheet(
    source: Source,
    encoding: str | None,
    is_header: IsHeader,
    wanted: Collection[str] = (),
    blanks_delimit: bool = False,
) -> Sheet | None:
    """Read a file that has headers; None for any other.

    Of several tables, it is the first of those ``wanted``, or else with the header.
    """
    readers: dict[str | None, Callable[[Source], list[Sheet]]] = {
        "ecsv": read_ecsv,
        "fits": read_fits,
        "json": read_records,
        "parquet": read_parquet,
        "votable": read_votable,
        "xlsx": partial(read_workbook, is_header=is_header),
    }
    if (kind := kind_of(source.head)) == "other workbook":
        raise CatalogFormatError(
            f"{source.name} is a workbook of a kind that is not read; save it as "
            ".xlsx or as CSV"
        )
    suffix = PurePath(source.name).suffix.lower()
    if suffix == ".html" and kind == "html" and not is_plain_html(source):
        return None
    # A comment or a header may have a word in angle brackets.
    marked_up = kind not in ("html", "xml") or _MARKUP.match(source.head)
    if not_a_table(source.head) and marked_up and suffix != ".html":
        return None
    if (reader := readers.get(kind)) is None:
        if (kind := _BY_SUFFIX.get(suffix)) is None:
            delimiters = f"{DELIMITERS} " if blanks_delimit else DELIMITERS
            sheet = read_delimited(source, encoding, is_header, wanted, delimiters)
            return None if sheet is None else with_facts_in_meta(sheet)
        reader = partial(read_ascii_table, kind=kind)
    try:
        sheets = reader(source)
    except (ImportError, CatalogFormatError):
        raise
    except Exception as error:  # each package's reader has errors of its own
        raise CatalogFormatError(
            f"{source.name} cannot be read as {kind}: {printable(str(error))}"
        ) from error
    # Someone may have saved our CSV in this format.
    return with_facts_in_meta(_one_of(source.name, sheets, is_header, wanted))


def _one_of(
    name: str, sheets: list[Sheet], is_header: IsHeader, wanted: Collection[str]
) -> Sheet:
    if not sheets:
        raise CatalogFormatError(f"{name} holds no table")
    named = [sheet for sheet in sheets if {*sheet.titles} & {*wanted}]
    fitting = named or [sheet for sheet in sheets if is_header(list(sheet.columns))]
    chosen, *rest = fitting or sheets[:1]
    # Another of the tables that are wanted is another layout, and no rival.
    rivals = [
        each for each in rest if [*each.columns] == [*chosen.columns] or not named
    ]
    if not rivals:
        return chosen
    message = f"{len(rivals) + 1} of its tables fit, and only the first is read"
    problem = Problem(name, 0, "", Kind.DOUBT, message)
    return replace(chosen, lines=replace(chosen.lines, problems=(problem,)))
