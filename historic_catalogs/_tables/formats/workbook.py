"""An Excel workbook. Ours has the stars on one sheet, and what they are on another."""

import io
import math
import re
import warnings
import zipfile
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from itertools import chain, islice
from pathlib import Path
from typing import Any

from astropy.table import Column, Table

from historic_catalogs._common.exceptions import CatalogFormatError, Kind, printable
from historic_catalogs._common.extras import optional
from historic_catalogs._decoding.sheets.grid import MAX_TITLES, Grid, IsHeader
from historic_catalogs._decoding.sheets.headers import respelled
from historic_catalogs._decoding.sheets.rows import count_numbers
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._decoding.sheets.texts import clean_cell
from historic_catalogs._decoding.source import MAX_BYTES, Source
from historic_catalogs._tables.fallback import POSITION_HEADERS
from historic_catalogs._tables.flatten import flatten
from historic_catalogs._tables.metadata import CREATOR, KEYS, Metadata

from .cells import (
    ESCAPED,
    escaped,
    refuse_arrays,
    rows_of,
    unescaped,
    with_columns_escaped,
)
from .worksheet import Row, Worksheet

# A workbook shrinks about tenfold. One that shrinks far more is mostly repetition.
_MAX_SHRINKAGE, _SMALL = 50, 2**22
_NO_RESULT = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")
# Our second sheet has the table's meta, and then a list under each of these headings.
_COLUMNS, _TYPES = ["column", "unit", "description"], ["type", "column", "format"]
# Stands in a row that is masked throughout, to tell it from a gap that someone left.
_NO_VALUE = "#N/A"
_MOST_ROWS, _LONGEST_TEXT = 1_048_574, 32_767
_NARROWEST, _WIDEST = 9, 60
_NOT_IN_XML = re.compile("[\0-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass
class _About:
    """What our second sheet says."""

    meta: dict[str, list[str]] = field(default_factory=dict)
    units: dict[str, str] = field(default_factory=dict)
    descriptions: dict[str, str] = field(default_factory=dict)
    types: dict[str, tuple[str, str]] = field(default_factory=dict)


def read_workbook(source: Source, is_header: IsHeader) -> list[Sheet]:
    """Read the first worksheet that has the header, or else the first of all.

    A visible worksheet comes before a hidden one.
    """
    stream = io.BytesIO(source.read())
    size, doubts = _inspect(source, stream)
    with warnings.catch_warnings(action="ignore"):  # of styles that openpyxl lacks
        book = optional("openpyxl", "xlsx").load_workbook(
            stream, read_only=True, data_only=True, rich_text=True
        )
    with closing(book):
        worksheets = sorted(
            map(Worksheet, book.worksheets), key=lambda w: not w.visible
        )
        openings = {each: _opening(each) for each in worksheets}
        about = _take_about(openings)
        if not (headed := _header_rows(openings, is_header, about)):
            raise CatalogFormatError(f"{source.name} is an empty workbook")
        chosen, header = next(iter(headed.items()))
        headers = respelled(header.cells, about.descriptions)
        if not about.meta:
            headers += [""] * (_usual_width(openings[chosen], header) - len(headers))
        grid = Grid(source, headers, size, about.units if about.meta else None)
        for row in openings[chosen][: openings[chosen].index(header)]:
            grid.add_title(row.number, _unmerged(row))
        rows = (row for row in chosen.rows() if row.number > header.number)
        _add_rows(grid, rows, header.number, about)
    for doubt in doubts:
        grid.report(0, Kind.DOUBT, doubt)
    _account_for_worksheets(grid, openings, headed)
    coded = about.meta.pop(ESCAPED, [])
    sheet = grid.sheet(
        lambda header, cell: unescaped(cell) if header in coded else cell,
        chosen.hidden_columns,
    )
    # In a table that we saved, only a position can gain from a format's letters.
    plain = sheet.stored.keys() - POSITION_HEADERS if about.meta else ()
    sheet = replace(
        sheet,
        columns={**sheet.columns, **{each: sheet.stored[each] for each in plain}},
        units={**about.units, **sheet.units},
        meta=about.meta,
        descriptions=about.descriptions,
        types=about.types,
        loses_minus_zero=True,
    )
    return [sheet]


def _usual_width(opening: list[Row], header: Row) -> int:
    """Return how many cells most rows have, for a last column may lack a header."""
    widths = sorted(len(row.cells) for row in opening if row.number > header.number)
    return widths[(len(widths) - 1) // 2] if len(widths) > 1 else 0


def _account_for_worksheets(
    grid: Grid, openings: dict[Worksheet, list[Row]], headed: dict[Worksheet, Row]
) -> None:
    """Name each worksheet that is not read; in a warning, if it may hold stars."""
    chosen = next(iter(headed))
    if not chosen.visible:
        message = f"the worksheet {printable(chosen.title)!r} is hidden, but is read"
        grid.report(0, Kind.DOUBT, message)
    for other, rows in openings.items():
        if rows and other is not chosen:
            stars = other in headed or any(count_numbers(r.cells) > 1 for r in rows)
            message = (
                f"the worksheet {printable(other.title)!r} is passed over; only "
                f"{printable(chosen.title)!r} is read"
            )
            grid.report(0, Kind.DOUBT if stars else Kind.NOTE, message)


def _inspect(source: Source, stream: io.BytesIO) -> tuple[int, list[str]]:
    """Return the size of the content, and what is amiss with it; or refuse it."""
    with zipfile.ZipFile(stream) as archive:
        size = sum(member.file_size for member in archive.infolist())
        if size > min(max(_MAX_SHRINKAGE * source.size, _SMALL), MAX_BYTES):
            raise CatalogFormatError(
                f"{source.name} is too large: {size >> 20} MiB once unpacked, from "
                f"{source.size >> 10} KiB; save the stars as CSV, and read that"
            )
        sheets = (name for name in archive.namelist() if "worksheets/" in name)
        if not any(_NO_RESULT.search(archive.read(name)) for name in sheets):
            return size, []
    message = "some formulas have no saved result, and read as empty; open the "
    return size, [f"{message}workbook in a spreadsheet, and save it"]


def _opening(worksheet: Worksheet) -> list[Row]:
    """Return the rows among which a header may be, with their cells cleaned."""
    rows = (replace(r, cells=list(map(clean_cell, r.cells))) for r in worksheet.rows())
    return list(islice((row for row in rows if any(row.cells)), MAX_TITLES + 1))


def _take_about(openings: dict[Worksheet, list[Row]]) -> _About:
    """Read and remove our second sheet, whatever it is called and wherever it is."""
    for worksheet, opening in openings.items():
        ours = any(row.cells == _COLUMNS or row.cells[0] in KEYS for row in opening)
        if ours and len(openings) > 1 and (about := _about_in(worksheet)).descriptions:
            del openings[worksheet]
            return about
    return _About()


def _about_in(worksheet: Worksheet) -> _About:
    about, heading = _About({"creator": [CREATOR]}), None
    for each in worksheet.rows():
        first, second, third = row = [*each.cells, "", ""][:3]
        if row in (_COLUMNS, _TYPES):
            heading = row
        elif heading == _TYPES:
            about.types[clean_cell(second)] = first, third
        elif heading == _COLUMNS:
            about.descriptions[clean_cell(first)] = third
            if second:
                about.units[clean_cell(first)] = clean_cell(second)
        elif first in (*KEYS, ESCAPED):
            about.meta.setdefault(first, []).append(second)
    return about


def _header_rows(
    openings: dict[Worksheet, list[Row]], is_header: IsHeader, about: _About
) -> dict[Worksheet, Row]:
    """Return the header of each worksheet that may be the list, the likeliest first."""

    def described(row: Row) -> int:
        return len(about.descriptions.keys() & respelled(row.cells, about.descriptions))

    filled = {worksheet: rows for worksheet, rows in openings.items() if rows}
    saved = [(each, max(rows, key=described)) for each, rows in filled.items()]
    saved.sort(key=lambda pair: (not pair[0].visible, -described(pair[1])))
    headed = {each: row for each, row in saved if described(row)}
    for worksheet, rows in filled.items():
        if row := next((row for row in rows if is_header(row.cells)), None):
            headed.setdefault(worksheet, row)
    return headed or {
        worksheet: max(rows, key=lambda row: sum(map(bool, _unmerged(row))))
        for worksheet, rows in filled.items()
    }


def _add_rows(grid: Grid, rows: Iterable[Row], header: int, about: _About) -> None:
    # Before version 0.4, a row that was masked throughout was simply left empty.
    gaps_count = about.meta and not (about.types or {"name", "epoch"} & {*grid.headers})
    last = header + 1
    for row in rows:
        for empty in range(last + 1, row.number) if gaps_count else ():
            grid.add_empty(empty)
        for doubt in row.doubts:
            grid.report(row.number, Kind.DOUBT, printable(doubt))
        cells = _entry_cells(grid, row)
        if about.meta and cells == [_NO_VALUE]:
            grid.add_empty(row.number)
        else:
            padding = [""] * (len(grid.headers) - len(cells))
            grid.add(row.number, cells + padding, row.stored)
        last = row.number


def _entry_cells(grid: Grid, row: Row) -> list[str]:
    """Return a row's cells, with a heading or a number that spans columns only once."""
    if not row.merged:
        return row.cells
    once = _unmerged(row)
    if sum(map(bool, once)) == 1:
        return once
    numbers = {place for place in row.merged if count_numbers([row.cells[place]])}
    if numbers:
        message = (
            "a number is merged over several columns, and is read only in the first"
        )
        grid.report(row.number, Kind.DOUBT, message)
    return ["" if place in numbers else cell for place, cell in enumerate(row.cells)]


def _unmerged(row: Row) -> list[str]:
    """Return a row with the text of a merged range only in its first column."""
    return ["" if place in row.merged else cell for place, cell in enumerate(row.cells)]


def write_workbook(table: Table, path: Path) -> None:
    """Write a table flattened, under a row of names and a row of units."""
    if len(table) > _MOST_ROWS:
        raise ValueError(f"a workbook holds {_MOST_ROWS} rows, not {len(table)}")
    flat, openpyxl = flatten(table), optional("openpyxl", "xlsx")
    refuse_arrays(flat)
    facts = replace(Metadata.of(flat), creator=()).entries()
    flat, facts[ESCAPED] = with_columns_escaped(flat, _NOT_IN_XML)
    names = flat.colnames
    units = [str(getattr(each, "unit", None) or "") for each in flat.itercols()]
    descriptions = [each.info.description or "" for each in flat.itercols()]
    shown = [table[n].info.format if n in table.colnames else None for n in names]
    about = [
        *((key, text) for key, texts in facts.items() for text in texts),
        *((), _COLUMNS, *zip(names, units, descriptions, strict=True)),
        *((), _TYPES, *map(_type_row, flat.itercols(), shown)),
    ]

    def stars() -> Iterable[Sequence[Any]]:
        return chain([names, units], map(_marked_if_empty, rows_of(flat)))

    # The rows are streamed, and so the widths and any refusal must come first.
    texts = flat[
        [name for name in names if _type_of(flat[name]) == "text"] or names[:1]
    ]
    widths = _widths([names, units])
    for place, width in _widths(rows_of(texts)).items():
        place = names.index(texts.colnames[place - 1]) + 1
        widths[place] = max(widths.get(place, 0), width)
    about_widths = _widths(about)
    book = openpyxl.Workbook(write_only=True)
    sheets = book.create_sheet("stars"), book.create_sheet("about")
    sheets[0].freeze_panes = "A3"
    _fill(sheets[0], stars(), widths, headings=[names])
    _fill(sheets[1], about, about_widths, headings=[_COLUMNS, _TYPES])
    book.save(path)


def _type_of(column: Any) -> str:
    numeric = isinstance(column, Column) and column.dtype.kind in "biuf"
    return str(column.dtype.name) if numeric else "text"


def _type_row(column: Any, shown: object) -> tuple[str, str, str]:
    return _type_of(column), column.info.name, shown if isinstance(shown, str) else ""


def _marked_if_empty(row: Sequence[Any]) -> Sequence[Any]:
    return [_NO_VALUE] if all(map(_is_blank, row)) else row


def _is_blank(value: Any) -> bool:
    return bool(value is None or value == "" or value != value)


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
    sheet: Any,
    rows: Iterable[Sequence[Any]],
    widths: dict[int, int],
    headings: list[list[str]],
) -> None:
    openpyxl = optional("openpyxl", "xlsx")
    for place, width in widths.items():
        letter = openpyxl.utils.get_column_letter(place)
        sheet.column_dimensions[letter].width = width + 2

    def cell_of(value: Any, bold: bool) -> Any:
        if _is_blank(value):
            return None
        # A spreadsheet keeps 15 digits, so a longer whole number is stored as text.
        if isinstance(value, int) and abs(value) < 10**15:
            return value
        cell = openpyxl.cell.WriteOnlyCell(sheet, _as_text(str(value)))
        if isinstance(value, float) and math.isfinite(value):
            cell.data_type = "n"  # openpyxl itself would drop the last digit
            return cell
        # The mark keeps it text even once the reader edits it.
        cell.data_type, cell.quotePrefix = "s", True
        if bold:
            cell.font = openpyxl.styles.Font(bold=True)
        return cell

    for row in rows:
        sheet.append([cell_of(value, row in headings) for value in row])


def _as_text(text: str) -> str:
    text = escaped(text, _NOT_IN_XML)
    if len(text) > _LONGEST_TEXT:
        raise ValueError(f"a cell holds {_LONGEST_TEXT} characters: {text[:40]!r}...")
    return text
