"""An Excel workbook: the stars on one sheet, and what they are on another."""

import math
import re
from collections.abc import Iterable, Sequence
from itertools import chain
from pathlib import Path
from typing import Any

from astropy.table import Table

from historic_catalogs._common.columns import KEPT_META, listed
from historic_catalogs._common.extras import optional
from historic_catalogs._tables.flatten import flatten

from .rows import rows_of

STARS, ABOUT = "stars", "about"
#: On the second sheet, the meta stands above this row and the columns below it.
COLUMNS = ("column", "unit", "description")
_MOST_ROWS, _LONGEST_TEXT = 1_048_574, 32_767
_NARROWEST, _WIDEST = 9, 60
_NOT_IN_XML = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def write_workbook(table: Table, path: Path) -> None:
    """Write a table flattened, under a row of names and a row of units."""
    if len(table) > _MOST_ROWS:
        raise ValueError(f"a workbook holds {_MOST_ROWS} rows, not {len(table)}")
    flat, openpyxl = flatten(table), optional("openpyxl", "xlsx")
    units = [str(getattr(each, "unit", None) or "") for each in flat.itercols()]
    descriptions = [each.info.description or "" for each in flat.itercols()]
    meta = [(key, value) for key in KEPT_META for value in listed(table, key)]
    about = [*meta, (), COLUMNS, *zip(flat.colnames, units, descriptions, strict=True)]

    def stars() -> Iterable[Sequence[Any]]:
        return chain([flat.colnames, units], rows_of(flat))

    # The rows are streamed, and so the widths and any refusal must come first.
    widths = _widths(stars()), _widths(about)
    book = openpyxl.Workbook(write_only=True)
    sheets = book.create_sheet(STARS), book.create_sheet(ABOUT)
    sheets[0].freeze_panes = "A3"
    _fill(sheets[0], stars(), widths[0], heading=0)
    _fill(sheets[1], about, widths[1], heading=len(meta) + 1)
    book.save(path)


def _widths(rows: Iterable[Sequence[Any]]) -> dict[int, int]:
    """Return the characters that each column needs for its text, counting from 1."""
    widths: dict[int, int] = {}
    for row in rows:
        for place, value in enumerate(row, 1):
            if isinstance(value, str) and value:
                length = min(len(_as_text(value)), _WIDEST)
                widths[place] = max(widths.get(place, _NARROWEST), length)
    return widths


def _fill(
    sheet: Any, rows: Iterable[Sequence[Any]], widths: dict[int, int], heading: int
) -> None:
    openpyxl = optional("openpyxl", "xlsx")
    for place, width in widths.items():
        letter = openpyxl.utils.get_column_letter(place)
        sheet.column_dimensions[letter].width = width + 2

    def cell_of(value: Any, bold: bool) -> Any:
        if value is None or value == "" or value != value:
            return None
        if isinstance(value, int | float) and math.isfinite(value):
            return value
        cell = openpyxl.cell.WriteOnlyCell(sheet, _as_text(str(value)))
        # The mark keeps it text even once the reader edits it.
        cell.data_type, cell.quotePrefix = "s", True
        if bold:
            cell.font = openpyxl.styles.Font(bold=True)
        return cell

    for number, row in enumerate(rows):
        sheet.append([cell_of(value, number == heading) for value in row])


def _as_text(text: str) -> str:
    text = _NOT_IN_XML.sub(lambda found: ascii(found[0])[1:-1], text)
    if len(text) > _LONGEST_TEXT:
        raise ValueError(f"a cell holds {_LONGEST_TEXT} characters: {text[:40]!r}...")
    return text
