"""An Excel workbook, with its cells as they were typed."""

import datetime
import io
import math
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from itertools import chain, islice
from pathlib import Path
from typing import Any

from astropy.table import Table

from historic_catalogs._common.columns import KEPT_META, listed
from historic_catalogs._common.exceptions import (
    CatalogFormatError,
    Kind,
    Problem,
    printable,
)
from historic_catalogs._common.extras import optional
from historic_catalogs._decoding.sheets.grid import (
    MAX_COLUMNS,
    MAX_TITLES,
    Grid,
    IsHeader,
)
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._decoding.sheets.texts import clean_cell
from historic_catalogs._decoding.source import MAX_BYTES, Source
from historic_catalogs._tables.flatten import flatten

from .cells import rows_of

# A workbook shrinks about tenfold. One that shrinks far more is mostly repetition.
_MAX_SHRINKAGE, _SMALL = 50, 2**22


_NO_RESULT = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")


# What a number format may write after a number, and is then part of what was typed.
_SUFFIX = re.compile(r"""[0#?](?:" *([°'hNSAB]) *"|\\?([°]))$""")


_ONE_DAY = datetime.timedelta(days=1)


_Row = tuple[int, list[str]]


def read_workbook(source: Source, is_header: IsHeader) -> Sheet:
    """Read the first worksheet that has the header, or else the first of all."""
    stream = io.BytesIO(source.read())
    size, problems = inspect_workbook(source, stream)
    with warnings.catch_warnings(action="ignore"):  # of styles that openpyxl lacks
        book = optional("openpyxl", "xlsx").load_workbook(
            stream, read_only=True, data_only=True
        )
    with closing(book):
        openings = [
            list(islice(_rows(each), MAX_TITLES + 1)) for each in book.worksheets
        ]
        headed = {
            place: row
            for place, opening in enumerate(openings)
            for row in reversed(opening)
            if is_header(row[1])
        } or {
            place: max(opening, key=lambda row: sum(map(bool, row[1])))
            for place, opening in enumerate(openings)
            if opening
        }
        if not headed:
            raise CatalogFormatError(f"{source.name} is an empty workbook")
        (place, (line, headers)), *others = headed.items()
        chosen, grid = book.worksheets[place], Grid(source, headers, size)
        for number, cells in _rows(chosen):
            if number > line:
                grid.add(number, cells + [""] * (len(headers) - len(cells)))
        titles = (repr(printable(book.worksheets[each].title)) for each, _ in others)
        only = f"is passed over; only {printable(chosen.title)!r} is read"
        problems += [f"the worksheet {title} {only}" for title in titles]
    grid.problems += [Problem(source.name, 0, "", Kind.DOUBT, p) for p in problems]
    above = (" ".join(cells) for number, cells in openings[place] if number < line)
    return replace(grid.sheet(above), loses_minus_zero=True)


def inspect_workbook(source: Source, stream: io.BytesIO) -> tuple[int, list[str]]:
    """Return the size of the content, and what is amiss with it; or refuse it."""
    with zipfile.ZipFile(stream) as archive:
        size = sum(member.file_size for member in archive.infolist())
        if size > min(max(_MAX_SHRINKAGE * source.size, _SMALL), MAX_BYTES):
            raise CatalogFormatError(
                f"{source.name} is too large: {size >> 20} MiB once unpacked, from "
                f"{source.size >> 10} KiB; save the stars as CSV, and read that"
            )
        sheets = (name for name in archive.namelist() if "worksheets/" in name)
        unsaved = any(_NO_RESULT.search(archive.read(name)) for name in sheets)
    message = "some formulas have no saved result, and read as empty; open the "
    return size, [f"{message}workbook in a spreadsheet, and save it"] * unsaved


def _rows(worksheet: Any) -> Iterator[_Row]:
    """Yield the number and the cells of each row that has any."""
    worksheet.reset_dimensions()  # which may claim a million rows
    for number, row in enumerate(worksheet.iter_rows(), 1):
        if len(row) > MAX_COLUMNS:
            raise ValueError(f"row {number} has over {MAX_COLUMNS} columns")
        cells = [_as_typed(cell) for cell in row]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            yield number, cells


def _as_typed(cell: Any) -> str:
    value = cell.value
    if value is None or isinstance(value, str):
        return clean_cell(value or "")
    shown = cell.number_format or ""
    if isinstance(value, int | float):
        suffix = _SUFFIX.search(shown)
        return str(value) + (suffix[1] or suffix[2] if suffix else "")
    if isinstance(value, datetime.time):
        value = (
            datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
        )
    elif isinstance(value, datetime.datetime) and value.year <= 1900:
        # 77:40 is three days and some hours. Excel counts a 29 February in 1900.
        days = value - datetime.datetime(1899, 12, 31)
        if "d" not in shown.lower() or value.time() != datetime.time():
            value = days + _ONE_DAY * (days.days >= 60)
    if isinstance(value, datetime.timedelta):
        return _sexagesimal(value.total_seconds(), "h" in shown.lower())
    # What was typed, such as 3-4, depends on the locale and cannot be had back.
    return str(value).removesuffix(" 00:00:00")


def _sexagesimal(seconds: float, hours: bool) -> str:
    """Spell a time. Excel takes 17:40 for hours, but 06:45.1 for minutes."""
    minutes, rest = divmod(round(abs(seconds), 3), 60)
    lead = f"{minutes // 60:.0f}:{minutes % 60:02.0f}" if hours else f"{minutes:.0f}"
    last = f":{rest:06.3f}".rstrip("0").rstrip(".") if rest or not hours else ""
    return "-" * (seconds < 0) + lead + last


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
