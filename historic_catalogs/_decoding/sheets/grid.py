"""Rows of cells to a sheet, whether from delimited text, a workbook or JSON."""

import re
from array import array
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import partial
from itertools import starmap, zip_longest

import numpy as np

from historic_catalogs._common.exceptions import CatalogFormatError, Kind, Problem
from historic_catalogs._common.years import equinoxes_named
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._decoding.source import Source, memory_allowed, too_many_records

from .remarks import are_units
from .rows import bears_on_positions, count_numbers, numbers_columns
from .sheet import Sheet
from .subheaders import with_subheaders
from .texts import END, Texts, clean_cell, packed

#: Whether a row of cells is the header that a reader looks for.
IsHeader = Callable[[Sequence[str]], bool]

#: How many rows of title may stand above a header.
MAX_TITLES = 30
MAX_COLUMNS = 2000
# What the finished table takes for a row, for a cell, and for a byte of text.
_BYTES_A_ROW, _BYTES_A_CELL, _BYTES_A_BYTE = 150, 14, 2
_BLOCK = 1024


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
        self._saved_units, self._second_row = units, list[str]()
        self._named = max((n for n, h in enumerate(self.headers, 1) if h), default=0)
        self._room = memory_allowed(max(source.size, size))
        self._rows, self._blocks = list[str](), list[bytes]()
        self._numbers, self._short = array("q"), list[int]()
        self._surplus: dict[int, list[str]] = {}
        #: For each column, by row, the cells that cleaning has changed.
        self._changed: list[dict[int, str]] = [{} for _ in headers]
        #: By column and row, the numbers to which a workbook's format has added.
        self._stored: dict[int, dict[int, str]] = {}
        self._asides: dict[int, str] = {}
        self._repeated_headers: list[int] = []
        self._titles: dict[int, list[str]] = {}
        self._text = 0

    def __len__(self) -> int:
        return len(self._numbers)

    def add_title(self, number: int, cells: list[str]) -> None:
        """Take note of a row that stands above the header."""
        self._titles[number] = cells
        if count_numbers(cells) > 1 and not numbers_columns(cells):
            filled = ", ".join(filter(None, cells))[:60]
            message = f"stands above the header, and is not read: {filled}"
            self.report(number, Kind.DOUBT, message)

    def add_comment(self, number: int, text: str) -> None:
        """Take note of a comment among the rows."""
        self._asides[number] = text = clean_cell(text)[:200]
        matters = (
            bears_on_positions(text) or count_numbers(re.split(r"[,;|]", text)) > 1
        )
        kind = Kind.DOUBT if matters else Kind.NOTE
        self.report(number, kind, f"is a comment, from which nothing is taken: {text}")

    def add(
        self,
        number: int,
        verbatim: Sequence[str],
        stored: Mapping[int, str] | None = None,
    ) -> None:
        """Add a row, unless it is empty, the header or its units.

        ``stored`` has, by place, the numbers to which a format has added something.
        """
        count, cells = len(self.headers), list(map(clean_cell, verbatim))
        while len(cells) > count and not cells[-1]:
            cells.pop()
        if cells == self.headers and self._numbers:
            self._repeated_headers.append(number)
        if self._is_layout(cells):
            return
        filled = ", ".join(filter(None, cells))
        if not any(self._units) and self._are_units(cells):
            self.set_units(cells)
            self.report(number, Kind.NOTE, f"is taken as a row of units: {filled}")
            return
        if not any(cells[: self._named]):
            message = f"has nothing under the headers, and is no entry: {filled[:60]}"
            self.report(number, Kind.DOUBT, message)
            self._asides[number] = filled[:200]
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
        for place, text in (stored or {}).items():
            self._stored.setdefault(place, {})[len(self)] = text
        self.add_packed(number, END.join((cells + [""] * count)[:count]))

    def add_empty(self, number: int) -> None:
        """Add a row that is an entry although it has no value."""
        self.add_packed(number, END * (len(self.headers) - 1))

    def _is_layout(self, cells: list[str]) -> bool:
        """Whether a row is empty, a rule, or the header or its units again."""
        if self._saved_units is None:
            again = cells in (self.headers, self._second_row)
            return again or not any(cell.strip("-") for cell in cells)
        return not any(cells) or (cells == self.headers and len(cells) > 1)

    def _are_units(self, cells: list[str]) -> bool:
        if self._saved_units is None:
            # pandas numbers every row, in a first column that has no header.
            own = (c for c, h in zip_longest(cells, self.headers) if c != h)
            numbered = not self.headers[0] and cells[0].isdigit()
            return not self._numbers and are_units([*filter(None, own)][numbered:])
        # Sorting may have moved their row, and someone may have changed a unit.
        pairs = [
            (cell, self._saved_units[header])
            for header, cell in zip(self.headers, cells, strict=False)
            if cell and self._saved_units.get(header)
        ]
        changed = [cell for cell, unit in pairs if cell != unit]
        return bool(pairs) and (not changed or are_units(changed))

    def report(self, number: int, kind: Kind, message: str) -> None:
        """Note a problem of one line, or with 0, of the whole."""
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
        # A header that spans the last columns stands only over the first of them.
        if not self._numbers:
            self.headers += [""] * (len(cells) - len(self.headers))
            self._changed += [{} for _ in self.headers[len(self._changed) :]]
        self._second_row = (cells + [""] * len(self.headers))[: len(self.headers)]
        pairs = zip(self._second_row, self.headers, strict=True)
        self._units = [unit if unit != header else "" for unit, header in pairs]
        named = (n for n, unit in enumerate(self._units, 1) if unit)
        self._named = max(self._named, max(named, default=0))

    def _pack(self) -> None:
        each = _BYTES_A_ROW + _BYTES_A_CELL * len(self.headers)
        if len(self) * each + _BYTES_A_BYTE * self._text > self._room:
            raise too_many_records(self._source, len(self) - 1)
        self._blocks += [packed(self._rows)] if self._rows else []
        self._rows = []

    def sheet(
        self,
        restore: Callable[[str, str], str] = lambda header, cell: cell,
        hidden: Collection[int] = (),
    ) -> Sheet:
        """Finish the sheet; ``hidden`` has the places of its hidden columns.

        ``restore`` undoes what our writer of the format does to a cell of text.
        """
        self._pack()
        columns = Texts.unpacked(self._blocks, len(self.headers))
        self._blocks = []
        above = {line: " ".join(cells).strip() for line, cells in self._titles.items()}
        last = self._titles.get(max(above, default=0), [])
        headers, units = with_subheaders(last, self.headers, self._units, columns)
        names, rows = _distinct(headers), np.arange(len(self))
        kept = [n for n, header in enumerate(headers) if header or any(columns[n])]
        equinoxes = equinoxes_named("\n".join(above.values()))
        changes = self._changed
        stored = {
            names[place]: Texts.of(starmap(numbers.get, enumerate(columns[place])))
            for place, numbers in self._stored.items()
            if place in kept
        }

        def verbatim(place: int) -> list[str]:
            cells = enumerate(stored.get(names[place], columns[place]))
            return [restore(names[place], changes[place].get(*each)) for each in cells]

        return Sheet(
            Lines.without_text(
                self._source.name, np.array(self._numbers), self.problems
            ),
            {names[place]: columns[place] for place in kept},
            {n: t for n, t in zip(names, units, strict=True) if t.strip("-")},
            uneven=(np.isin(rows, list(self._surplus)), np.isin(rows, self._short)),
            surplus=self._surplus,
            verbatim={names[place]: partial(verbatim, place) for place in kept},
            spelled={n: h for n, h in zip(names, headers, strict=True) if h},
            equinox=equinoxes[0] if len(equinoxes) == 1 else None,
            stored=stored,
            hidden=[names[place] for place in kept if place in hidden],
            above=above,
            asides=self._asides,
            repeated_headers=self._repeated_headers,
        )


def _distinct(headers: list[str]) -> list[str]:
    names: dict[str, None] = {}
    for place, header in enumerate(headers, 1):
        name = header or f"col{place}"
        while name in names:
            name += f"_{place}"
        names[name] = None
    return list(names)
