"""The rows of a worksheet as text, as its owner sees them."""

import datetime
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

from historic_catalogs._common.extras import optional
from historic_catalogs._decoding.sheets.grid import MAX_COLUMNS
from historic_catalogs._decoding.sheets.sides import side_named

from .number_formats import Shown, shown_number, shown_text, shown_time

_ONE_DAY = datetime.timedelta(days=1)
_MERGED = re.compile(rb"""mergeCell\s[^>]*?ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
# A formula that sums up its own column, such as AVERAGE(B2:B9) in B10.
_TOTAL = re.compile(
    rb'r="([A-Z]+)(\d+)"[^>]*><f[^>]*>(?:SUM|AVERAGE|MEDIAN|COUNTA?|MIN|MAX|SUBTOTAL)'
    rb"\((?:\d+,)?\$?\1\$?\d+:\$?\1\$?\d+\)</f>"
)
_RAISED = str.maketrans("0123456789abcdefhmosg", "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠʰᵐ°ˢ°")
_LOWERED = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")
_STRUCK = "is struck through, but is read; delete it if it should not be"


@dataclass
class Row:
    """A row that has any cells."""

    number: int
    cells: list[str] = field(default_factory=list)
    #: By place, the numbers to which a format has added something.
    stored: dict[int, str] = field(default_factory=dict)
    #: The places that repeat the cell to their left, with which they are merged.
    merged: set[int] = field(default_factory=set)
    #: What its owner may not expect of it.
    doubts: list[str] = field(default_factory=list)

    def put(self, place: int, text: str) -> None:
        """Fill a cell, counting from 0."""
        if place >= MAX_COLUMNS:
            raise ValueError(f"row {self.number} has over {MAX_COLUMNS} columns")
        self.cells += [""] * (place + 1 - len(self.cells))
        self.cells[place] = text


class _Range(NamedTuple):
    """Merged cells, by their columns and rows, counting from 1."""

    left: int
    top: int
    right: int
    bottom: int


class Worksheet:
    """One worksheet of a workbook that openpyxl has opened for streaming.

    openpyxl's public rows have no merged ranges, hidden rows or raised digits unless
    all cells are held in memory at once. So this calls its parser itself.
    """

    def __init__(self, sheet: Any) -> None:
        self._sheet = sheet
        self.title: str = sheet.title
        self.visible: bool = sheet.sheet_state == "visible"
        #: The places of the hidden columns, once a row has been read.
        self.hidden_columns: set[int] = set()
        self._style = cache(self._style_of)

    def rows(self) -> Iterator[Row]:
        """Yield each row that shows anything."""
        with self._sheet._get_source() as stream:
            xml = stream.read()
        bounds = optional("openpyxl.utils", "xlsx").range_boundaries
        waiting = [_Range(*bounds(each.decode())) for each in _MERGED.findall(xml)]
        waiting.sort(key=lambda each: -each.top)
        totals = {int(number) for _, number in _TOTAL.findall(xml)}
        parser, book = (
            optional("openpyxl.worksheet._reader", "xlsx"),
            self._sheet.parent,
        )
        parser = parser.WorkSheetParser(
            io.BytesIO(xml),
            self._sheet._shared_strings,
            data_only=True,
            epoch=book.epoch,
            date_formats=book._date_formats,
            timedelta_formats=book._timedelta_formats,
            rich_text=True,
        )
        merges: dict[_Range, tuple[str, str | None]] = {}
        for count, (number, cells) in enumerate(parser.parse()):
            if not count:
                self.hidden_columns = _hidden(parser.column_dimensions.values())
            row = self._row(number, cells)
            while waiting and waiting[-1].top <= number:
                each = waiting.pop()
                begins = each.top == number and each.left <= len(row.cells)
                text = row.cells[each.left - 1] if begins else ""
                merges[each] = text, row.stored.get(each.left - 1) if begins else None
            merges = {
                each: cell for each, cell in merges.items() if each.bottom >= number
            }
            if _is_hidden(parser.row_dimensions.pop(str(number), {})):
                row.doubts.append("the row is hidden, but is read")
            if number in totals:
                row.doubts.append("the row has a formula for a total, but is read")
            if row.cells:
                yield _with_merges(row, merges)

    def _row(self, number: int, cells: list[dict[str, Any]]) -> Row:
        row = Row(number)
        for cell in cells:
            if (value := cell["value"]) is None:
                continue
            (code, struck), place = self._style(cell["style_id"]), cell["column"] - 1
            if isinstance(value, list):
                # Only a run without a font of its own has the cell's.
                struck = struck and any(isinstance(run, str) for run in value)
                text = _rich_text(value, row)
            else:
                text, doubt = _shown(value, code)
                if isinstance(value, int | float) and _is_only_dressed(value, text):
                    row.stored[place] = str(value)
                elif isinstance(value, datetime.time | datetime.timedelta):
                    row.stored[place] = text
                if doubt:
                    row.doubts.append(doubt)
            if text:
                row.put(place, text)
                if struck and not any(each.endswith(_STRUCK) for each in row.doubts):
                    row.doubts.append(f"{text[:40]!r} {_STRUCK}")
        return row

    def _style_of(self, style: int) -> tuple[str, bool]:
        """Return a style's number format, and whether it strikes through."""
        cells = optional("openpyxl.cell.read_only", "xlsx")
        cell = cells.ReadOnlyCell(self._sheet, 1, 1, None, style_id=style)
        return cell.number_format or "General", bool(cell.font.strike)


def _is_only_dressed(value: float, shown: str) -> bool:
    """Whether a format adds to a number, and does not show it as another number."""
    another = _NUMBER.fullmatch(shown) and float(shown) != value
    return shown != str(value) and not another


def _is_hidden(attributes: dict[str, str]) -> bool:
    return attributes.get("hidden") in ("1", "true")


def _hidden(columns: Iterator[dict[str, str]]) -> set[int]:
    return {
        place
        for each in filter(_is_hidden, columns)
        for place in range(int(each["min"]) - 1, min(int(each["max"]), MAX_COLUMNS))
    }


def _with_merges(row: Row, merges: dict[_Range, tuple[str, str | None]]) -> Row:
    """Give every cell of a merged range the text and the number of its first."""
    for (left, _, right, _), (text, number) in merges.items():
        if number is not None:
            row.stored[left - 1] = number
        for place in range(left - 1, min(right, MAX_COLUMNS)):
            if text or place < len(row.cells):
                row.put(place, text)
                row.merged |= {place} - {left - 1}
    return row


def _rich_text(runs: list[Any], row: Row) -> str:
    """Join the runs of a cell, so that a raised or a struck digit joins no number."""
    texts = []
    for run in runs:
        text, font = getattr(run, "text", run), getattr(run, "font", None)
        if font is not None and font.strike:
            row.doubts.append(f"{text[:40]!r} is struck through, and is left out")
            text = " " if text.strip() != text else ""
        elif font is not None and font.vertAlign == "superscript":
            text = _raised(text)
        elif font is not None and font.vertAlign == "subscript":
            text = text.translate(_LOWERED)
        texts.append(text)
    return "".join(texts)


def _raised(text: str) -> str:
    """Spell a superscript, so that it is no digit. North or south stays as it is."""
    if side_named(text.strip()) and text.strip() not in ("a", "b", "m", "s"):
        return text
    return re.sub(r"([A-Za-z]+)", r"^\1", text.translate(_RAISED))


def _shown(value: Any, code: str) -> Shown:
    if isinstance(value, str):
        return Shown(value and shown_text(value, code))
    if isinstance(value, int | float):
        plain = isinstance(value, bool) or code == "General"
        return Shown(str(value)) if plain else shown_number(value, code)
    if isinstance(value, datetime.time):
        value = (
            datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
        )
    elif isinstance(value, datetime.datetime) and value.year <= 1900:
        # 77:40 is three days and some hours. Excel counts a 29 February in 1900.
        days = value - datetime.datetime(1899, 12, 31)
        if "d" not in code.lower() or value.time() != datetime.time():
            value = days + _ONE_DAY * (days.days >= 60)
    if isinstance(value, datetime.timedelta):
        seconds = value.total_seconds()
        return shown_time(
            _sexagesimal(abs(seconds), "h" in code.lower()), seconds, code
        )
    # What was typed, such as 3-4, depends on the locale and cannot be had back.
    return Shown(str(value).removesuffix(" 00:00:00"))


def _sexagesimal(seconds: float, hours: bool) -> str:
    """Spell a time. Excel takes 17:40 for hours, but 06:45.1 for minutes."""
    minutes, rest = divmod(round(seconds, 3), 60)
    lead = f"{minutes // 60:.0f}:{minutes % 60:02.0f}" if hours else f"{minutes:.0f}"
    last = f":{rest:06.3f}".rstrip("0").rstrip(".") if rest or not hours else ""
    return lead + last
