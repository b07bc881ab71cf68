"""Rows of cells to a sheet, whether from delimited text, a workbook or JSON."""

import re
from array import array
from collections.abc import Callable, Iterable, Sequence

import numpy as np
from astropy import units as u

from historic_catalogs._common.exceptions import CatalogFormatError, Kind, Problem
from historic_catalogs._common.years import equinoxes_named
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._decoding.source import Source, memory_allowed, too_many_records

from .remarks import Remarks, degrees_in, remarks_in
from .sheet import Sheet
from .texts import END, Texts, packed

#: Whether a row of cells is the header that a reader looks for.
IsHeader = Callable[[Sequence[str]], bool]

#: How many rows of title may stand above a header.
MAX_TITLES = 30
MAX_COLUMNS = 2000
# What the finished table takes for a row, for a cell, and for a byte of text.
_BYTES_A_ROW, _BYTES_A_CELL, _BYTES_A_BYTE = 150, 14, 2
_BLOCK = 1024
_FIGURES = re.compile(r"[-+ \d.,:]*\d[-+ \d.,:]*")


class Grid:
    """The rows under a header, as they come."""

    def __init__(self, source: Source, headers: list[str], size: int = 0) -> None:
        """Begin a sheet. ``size`` is that of the source's content, if it is packed."""
        if len(headers) > MAX_COLUMNS:
            raise CatalogFormatError(
                f"{source.name} has over {MAX_COLUMNS} columns, which is too many"
            )
        self.headers, self.problems = headers, list[Problem]()
        self._source, self._units = source, [""] * len(headers)
        self._room = memory_allowed(max(source.size, size))
        self._rows, self._blocks = list[str](), list[bytes]()
        self._numbers, self._uneven = array("q"), dict[int, int]()
        self._text = 0

    def __len__(self) -> int:
        return len(self._numbers)

    def add(self, number: int, cells: list[str]) -> None:
        """Add a row of clean cells, unless it is empty, the header or its units."""
        count = len(self.headers)
        while len(cells) > count and not cells[-1]:
            cells.pop()
        if not any(cell.strip("-") for cell in cells) or cells == self.headers:
            return
        if not self._numbers and not any(self._units) and _are_units(cells):
            self.set_units(cells)
            message = f"is taken as a row of units: {', '.join(filter(None, cells))}"
            self.problems.append(
                Problem(self._source.name, number, "", Kind.NOTE, message)
            )
            return
        if len(cells) != count:
            self._uneven[len(self)] = len(cells)
        self.add_packed(number, END.join((cells + [""] * count)[:count]))

    def add_packed(self, number: int, row: str) -> None:
        """Add a row that has a cell for each header, with `END` between them."""
        self._numbers.append(number)
        self._rows.append(row)
        self._text += len(row)
        if len(self._rows) == _BLOCK or self._text > self._room:
            self._pack()

    def set_units(self, cells: list[str]) -> None:
        """Take a row as that of the units."""
        self._units = [*cells, *self._units][: len(self.headers)]

    def _pack(self) -> None:
        each = _BYTES_A_ROW + _BYTES_A_CELL * len(self.headers)
        if len(self) * each + _BYTES_A_BYTE * self._text > self._room:
            raise too_many_records(self._source, len(self) - 1)
        self._blocks += [packed(self._rows)] if self._rows else []
        self._rows = []

    def sheet(self, titles: Iterable[str] = ()) -> Sheet:
        """Finish the sheet; ``titles`` are the lines above its header."""
        name = self._source.name
        if not self._numbers:
            raise CatalogFormatError(f"{name} has a header, but no rows under it")
        self._pack()
        columns = Texts.unpacked(self._blocks, len(self.headers))
        self._blocks = []
        headers = self._continued()
        names, counts = _distinct(headers), np.full(len(self), len(headers))
        counts[list(self._uneven)] = list(self._uneven.values())
        needed = max(place for place, header in enumerate(self.headers, 1) if header)
        equinoxes = equinoxes_named("\n".join(titles))
        return Sheet(
            Lines.without_text(name, np.array(self._numbers), self.problems),
            {
                name: column
                for name, header, column in zip(names, headers, columns, strict=True)
                if header or any(column)
            },
            {n: t for n, t in zip(names, self._units, strict=True) if t.strip("-")},
            uneven=(counts > len(headers), counts < needed),
            spelled={n: h for n, h in zip(names, headers, strict=True) if h},
            equinox=equinoxes[0] if len(equinoxes) == 1 else None,
        )

    def _continued(self) -> list[str]:
        """Spread a header over the columns to its right that have only a unit."""
        headers = list(self.headers)
        for place, text in enumerate(self._units):
            if place and text and not headers[place]:
                headers[place] = headers[place - 1]
        return headers


def _are_units(cells: list[str]) -> bool:
    """Whether a row has units of angle or magnitude, and no number."""
    filled = [cell for cell in cells if cell]
    if any(map(_FIGURES.fullmatch, filled)):
        return False
    remarks = [remarks_in(cell) for cell in filled]
    known = [each for each in remarks if not each.unknown]
    return any(map(_measures_a_star, known)) and 2 * len(known) >= len(remarks)


def _measures_a_star(remarks: Remarks) -> bool:
    unit = remarks.unit
    return unit is not None and (unit == u.mag or degrees_in(unit) is not None)


def _distinct(headers: list[str]) -> list[str]:
    names: dict[str, None] = {}
    for place, header in enumerate(headers, 1):
        name = header or f"col{place}"
        while name in names:
            name += f"_{place}"
        names[name] = None
    return list(names)
