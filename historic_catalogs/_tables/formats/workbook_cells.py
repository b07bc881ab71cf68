"""The cells of a worksheet as text, as they were typed."""

import datetime
import re
from collections.abc import Iterator
from typing import Any

from historic_catalogs._decoding.sheets.grid import MAX_COLUMNS

# What a number format may write after a number, and is then part of what was typed.
_SUFFIX = re.compile(r"""[0#?](?:" *([°'hNSAB]) *"|\\?([°]))$""")
_ONE_DAY = datetime.timedelta(days=1)
#: The number of a row, and its cells.
Row = tuple[int, list[str]]


def rows_in(worksheet: Any) -> Iterator[Row]:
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
        return value or ""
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
    return f"-{lead}{last}" if seconds < 0 else lead + last
