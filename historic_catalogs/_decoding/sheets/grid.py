"""Rows of cells to a sheet, whether from delimited text, a workbook or JSON."""

import re
from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial

import numpy as np
from astropy import units as u

from historic_catalogs._common.exceptions import CatalogFormatError, Kind, Problem
from historic_catalogs._common.years import equinoxes_named
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._decoding.source import Source, memory_allowed, too_many_records

from .remarks import Remarks, degrees_in, remarks_in
from .sheet import Sheet
from .texts import END, Texts, clean_cell, packed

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

    def __init__(
        self,
        source: Source,
        headers: Sequence[str],
        size: int = 0,
        units: Mapping[str, str] | None = None,
    ) -> None:
        """Begin a sheet.

        ``size`` is that of the source's content, if it is packed. ``units`` are given
        only for a table that we saved, in which every row but theirs is an entry.
        """
        if len(headers) > MAX_COLUMNS:
            raise CatalogFormatError(
                f"{source.name} has over {MAX_COLUMNS} columns, which is too many"
            )
        self.headers, self.problems = list(map(clean_cell, headers)), list[Problem]()
        self._source, self._units = source, [""] * len(headers)
        self._saved_units = units
        self._named = max((n for n, h in enumerate(self.headers, 1) if h), default=0)
        self._room = memory_allowed(max(source.size, size))
        self._rows, self._blocks = list[str](), list[bytes]()
        self._numbers, self._short = array("q"), list[int]()
        self._surplus: dict[int, list[str]] = {}
        #: For each column, by row, the cells that cleaning has changed.
        self._changed: list[dict[int, str]] = [{} for _ in headers]
        self._text = 0

    def __len__(self) -> int:
        return len(self._numbers)

    def add(self, number: int, verbatim: Sequence[str]) -> None:
        """Add a row, unless it is empty, the header or its units."""
        count, cells = len(self.headers), list(map(clean_cell, verbatim))
        while len(cells) > count and not cells[-1]:
            cells.pop()
        if self._is_layout(cells):
            return
        filled = ", ".join(filter(None, cells))
        if not any(self._units) and self._are_units(cells):
            self.set_units(cells)
            self._report(number, Kind.NOTE, f"is taken as a row of units: {filled}")
            return
        if not any(cells[: self._named]):
            message = f"has nothing under the headers, and is no entry: {filled[:60]}"
            self._report(number, Kind.DOUBT, message)
            return
        if len(cells) > count:
            self._surplus[len(self)] = cells[count:]
            self._text += len(filled) + _BYTES_A_CELL * len(cells)
        elif len(cells) < self._named:
            self._short.append(len(self))
        for changed, cell, original in zip(
            self._changed, cells, verbatim, strict=False
        ):
            if cell != original:
                changed[len(self)] = original
        self.add_packed(number, END.join((cells + [""] * count)[:count]))

    def add_empty(self, number: int) -> None:
        """Add a row that is an entry although it has no value."""
        self.add_packed(number, END * (len(self.headers) - 1))

    def _is_layout(self, cells: list[str]) -> bool:
        """Whether a row is empty, a rule, or the header again."""
        if self._saved_units is None:
            return cells == self.headers or not any(cell.strip("-") for cell in cells)
        return not any(cells) or (cells == self.headers and len(cells) > 1)

    def _are_units(self, cells: list[str]) -> bool:
        if self._saved_units is None:
            # pandas numbers every row, in a first column that has no header.
            return not self._numbers and _are_units(cells[not self.headers[0] :])
        # Sorting may have moved their row, and someone may have changed a unit.
        pairs = [
            (cell, self._saved_units[header])
            for header, cell in zip(self.headers, cells, strict=False)
            if cell and self._saved_units.get(header)
        ]
        changed = [cell for cell, unit in pairs if cell != unit]
        return bool(pairs) and (not changed or _are_units(changed))

    def _report(self, number: int, kind: Kind, message: str) -> None:
        self.problems.append(Problem(self._source.name, number, "", kind, message))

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

    def sheet(
        self,
        titles: Iterable[str] = (),
        restore: Callable[[str, str], str] = lambda header, cell: cell,
    ) -> Sheet:
        """Finish the sheet; ``titles`` are the lines above its header.

        ``restore`` undoes what our writer of the format does to a cell of text.
        """
        self._pack()
        columns = Texts.unpacked(self._blocks, len(self.headers))
        self._blocks = []
        headers = self._continued()
        names, rows = _distinct(headers), np.arange(len(self))
        kept = [n for n, header in enumerate(headers) if header or any(columns[n])]
        equinoxes = equinoxes_named("\n".join(titles))
        changes = self._changed

        def verbatim(place: int) -> list[str]:
            cells = enumerate(columns[place])
            return [restore(names[place], changes[place].get(*each)) for each in cells]

        return Sheet(
            Lines.without_text(
                self._source.name, np.array(self._numbers), self.problems
            ),
            {names[place]: columns[place] for place in kept},
            {n: t for n, t in zip(names, self._units, strict=True) if t.strip("-")},
            uneven=(np.isin(rows, list(self._surplus)), np.isin(rows, self._short)),
            surplus=self._surplus,
            verbatim={names[place]: partial(verbatim, place) for place in kept},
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
