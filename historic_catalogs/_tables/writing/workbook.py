"""An Excel workbook: the stars on one sheet, and what they are on another."""

import math
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from astropy.table import Table

from historic_catalogs._common.columns import KEPT_META, cells_of, listed
from historic_catalogs._common.extras import optional
from historic_catalogs._tables.flatten import flatten

STARS, ABOUT = "stars", "about"
#: On the second sheet, the meta stands above this row and the columns below it.
COLUMNS = ("column", "unit", "description")
_MOST_ROWS, _LONGEST_TEXT = 1_048_574, 32_767
_NOT_IN_XML = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def write_workbook(table: Table, path: Path) -> None:
    """Write a table flattened, under a row of names and a row of units."""
    if len(table) > _MOST_ROWS:
        raise ValueError(f"a workbook holds {_MOST_ROWS} rows, not {len(table)}")
    flat, openpyxl = flatten(table), optional("openpyxl", "xlsx")
    if wide := [each.info.name for each in flat.itercols() if each.ndim > 1]:
        raise ValueError(f"a workbook has no place for the arrays in {wide[0]!r}")
    columns = [
        [
            None if absent else value
            for value, absent in zip(values.tolist(), missing, strict=True)
        ]
        for values, missing in map(cells_of, flat.itercols())
    ]
    units = [str(getattr(each, "unit", None) or "") for each in flat.itercols()]
    descriptions = [each.info.description or "" for each in flat.itercols()]

    book = openpyxl.Workbook()
    stars, about = book.active, book.create_sheet(ABOUT)
    stars.title, stars.freeze_panes = STARS, "A3"
    _fill(stars, [flat.colnames, units, *zip(*columns, strict=True)], heading=0)
    meta = [(key, value) for key in KEPT_META for value in listed(table, key)]
    described = zip(flat.colnames, units, descriptions, strict=True)
    _fill(about, [*meta, (), COLUMNS, *described], heading=len(meta) + 1)
    book.save(path)


def _fill(sheet: Any, rows: Iterable[Iterable[Any]], heading: int) -> None:
    widths, bold = dict[str, int](), optional("openpyxl.styles", "xlsx").Font(bold=True)
    for number, row in enumerate(rows):
        for place, value in enumerate(row, 1):
            if value is None or value == "" or value != value:
                continue
            cell = sheet.cell(number + 1, place)
            if isinstance(value, int | float) and math.isfinite(value):
                cell.value = value
            else:
                cell.value = _as_text(str(value))
                # The mark keeps it text even once the reader edits it.
                cell.data_type, cell.quotePrefix = "s", True
                letter = cell.column_letter
                widths[letter] = max(widths.get(letter, 9), min(len(cell.value), 60))
            if number == heading:
                cell.font = bold
    for letter, width in widths.items():
        sheet.column_dimensions[letter].width = width + 2


def _as_text(text: str) -> str:
    text = _NOT_IN_XML.sub(lambda found: ascii(found[0])[1:-1], text)
    if len(text) > _LONGEST_TEXT:
        raise ValueError(f"a cell holds {_LONGEST_TEXT} characters: {text[:40]!r}...")
    return text
