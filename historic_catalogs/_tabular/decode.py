"""A sheet and a layout to the fields that a fixed-width file would give."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np
from astropy import units as u
from astropy.table import Column, MaskedColumn

from historic_catalogs._cells import Bools, Cells, Floats, Strings, codes_of, text_array
from historic_catalogs._display import float_format
from historic_catalogs._fields.fields import TRAILING, Fields
from historic_catalogs._fields.fit import Fit
from historic_catalogs._fields.layout import Field, Layout, Style
from historic_catalogs._fields.rules import (
    LETTER_DROPPED,
    check_numbers,
    unlisted_codes,
)
from historic_catalogs._fields.spelling import (
    WRITTEN,
    is_null,
    parse_number,
    spell_numbers,
)
from historic_catalogs._problems import Kind

from .sheet import Sheet

# What pandas, R and databases write in an empty cell of numbers.
_EMPTY = ("", "--", "nan", "NaN", "NA", "null", "NULL", "None")
# The mark by which a spreadsheet keeps text from being a formula.
_AS_TEXT = re.compile(r"^'(?=[-+=@'])")
_MIN_ROOM = 32
# pandas saves a column of codes that has a gap as floats, and "1.0" is no range.
_WHOLE, _CODE_WIDTH = re.compile(r"-?\d+\.0$"), 5
_DECIMAL = re.compile(r"[-+]?(0|[1-9]\d{0,14})([.,]\d{1,15})?", re.ASCII)


class SheetFields(Fields):
    """The fields of a sheet. It has some of the layout's, under ``headers``."""

    def __init__(
        self, sheet: Sheet, layout: Layout, headers: Mapping[str, str]
    ) -> None:
        super().__init__(layout, sheet.lines)
        self.sheet, self.headers = sheet, dict(headers)
        self._blanks: dict[Field, Bools] = {}
        for field in layout.fields:
            if field.label in headers:
                read = self._read_text if field.type == "A" else self._read_numbers
                read(field)
        if TRAILING in headers:
            self.trailing = Cells.of_text(text_array(self._texts(TRAILING)))

    def finish(self, key: str | None, guessed: Iterable[str]) -> None:
        """Narrow the layout to the fields found, and check them and the rows."""
        for label in (label for label in guessed if label in self.headers):
            message = f"the header {self.headers[label]!r} is taken to be {label}; "
            self.report_once(label, Kind.DOUBT, f"{message}columns= can say otherwise")
        for field, blank in self._blanks.items():
            check_numbers(self, field, blank)
        present = (field for field in self.layout.fields if field.label in self.cells)
        self.layout = replace(self.layout, fields=tuple(present))
        if self.sheet.uneven is None:
            return
        long, short = self.sheet.uneven
        cause = "the row has fewer cells than the header: has one been left out?"
        self.report(short, "row", Kind.DOUBT, cause)
        cause = "the row has more cells than the header, so that they have shifted"
        self.reject(long, "row", cause, spare=key if self.leads(key) else None)

    @property
    def complete(self) -> bool:
        """Never: a sheet may have any of its edition's fields."""
        return False

    def leads(self, label: str | None) -> bool:
        """Whether a field is the sheet's first column."""
        return self.headers.get(label or "") == next(iter(self.sheet.columns))

    def fit(self) -> Fit:
        """Weigh how well the layout suits the sheet."""
        whole = ~self.shifted
        fit = self.assess(whole, len({*self.headers.values()}) * whole.sum())
        return fit._replace(
            flawless=fit.flawless and not self.others(),
            substantial=True,
            distinctive=True,
        )

    def written(self, label: str) -> Strings:
        """Return a numeric field as the cells spell it, or as its file would have."""
        original = self.sheet.originals.get(self.headers[label])
        if original is None or original.dtype.kind in "SUO":
            texts = self._texts(label)
            return np.array([text[:_MIN_ROOM] for text in texts], dtype=str)
        field, cells = self.layout[label], self.cells[label]
        spelled = spell_numbers(cells, field).astype(f"U{_MIN_ROOM}")
        odd = (original.info.meta or {}).get(WRITTEN, {})
        numbers = self.cells[self.layout.fields[0].label].as_text()
        for row in np.flatnonzero(np.isin(numbers, list(odd))):
            if parse_number(odd[numbers[row]], field) == cells.values[row]:
                spelled[row] = odd[numbers[row]]
        return spelled.astype(f"U{np.char.str_len(spelled).max(initial=1)}")

    def quote(self, row: int, label: str) -> str:
        """Return the cell from which a field was read."""
        header = self.headers.get(label)
        return "" if header is None else self.sheet.columns[header][row][:200]

    def others(self) -> list[str]:
        """Return the headers that are no field's."""
        return [h for h in self.sheet.columns if h not in self.headers.values()]

    def passed_through(self) -> dict[str, Any]:
        """Return the columns that are no fields, by their headers."""
        return {header: self._other_column(header) for header in self.others()}

    def _other_column(self, header: str) -> Any:
        """Return a column that is no field: numbers if all its cells are, or text."""
        if header in self.sheet.originals:
            return self.sheet.originals[header].copy()
        texts = list(self.sheet.columns[header])
        missing = np.fromiter((not text for text in texts), bool, len(texts))
        about = {"mask": missing | self.shifted, "description": "As in the file"}
        if missing.all() or not all(map(_DECIMAL.fullmatch, filter(None, texts))):
            return MaskedColumn(text_array(texts), **about)
        decimals = max(len(re.sub(r"^[^.,]*.?", "", text)) for text in texts)
        numbers = (text.replace(",", ".") or "0" for text in texts)
        column: Column = MaskedColumn(
            np.fromiter(
                map(float if decimals else int, numbers), float if decimals else int
            ),
            unit=self.sheet.units.get(header),
            **about,
        )
        column.format = float_format(header, None, decimals) if decimals else None
        return column

    def scale(self, header: str, unit: u.UnitBase | None) -> float:
        """Return the factor from a column's own unit to ours; NaN if there is none."""
        theirs = self.sheet.units.get(header)
        if theirs is None or unit is None or theirs == u.one:
            return 1.0
        if not theirs.is_equivalent(unit):
            cause = (
                f"the column is in {theirs}, which is not like {unit}, and is masked"
            )
            self.report_once(header, Kind.DAMAGE, cause)
            return np.nan
        return float(theirs.to(unit))

    def _texts(self, label: str) -> list[str]:
        texts = self.sheet.columns[self.headers[label]]
        return [_AS_TEXT.sub("", text) if text[:1] == "'" else text for text in texts]

    def _read_numbers(self, field: Field) -> None:
        label, texts = field.label, self._texts(field.label)
        values = _numbers(texts, field)
        blank = np.fromiter((text in _EMPTY for text in texts), bool, len(texts))
        absent = blank
        if field.null is not None or field.style is Style.LETTERED:
            short = np.array([text[:_MIN_ROOM] for text in texts], dtype=str)
            absent = blank | is_null(short, values, field) & (field.null is not None)
            if field.style is Style.LETTERED:
                lettered = np.array([text[-1:].isalpha() for text in texts]) & ~blank
                absent = absent | (lettered & (np.char.str_len(short) == 1))
                self.report(lettered, label, Kind.DOUBT, LETTER_DROPPED)
        damaged = np.isnan(values) & ~absent
        self.report(damaged, label, Kind.DAMAGE, "is not a number")
        values = values * self.scale(self.headers[label], field.unit)
        damaged, values = np.isnan(values) & ~absent, np.nan_to_num(values)
        if field.type == "I" and field.unit is None:
            values = values.astype(np.int64)
        self.cells[label], self.damaged[label] = (
            Cells(values, absent | damaged),
            damaged,
        )
        self._blanks[field] = blank & (field.null is None)

    def _read_text(self, field: Field) -> None:
        label, texts = field.label, self._texts(field.label)
        original = self.sheet.originals.get(self.headers[label])
        floats = original is not None and original.dtype.kind == "f"
        if floats or field.width <= _CODE_WIDTH:
            texts = [
                t[:-2] if t.endswith(".0") and _WHOLE.match(t) else t for t in texts
            ]
        room = max(2 * field.width, _MIN_ROOM)
        damaged = np.fromiter((len(text) > room for text in texts), bool, len(texts))
        self.report(damaged, label, Kind.DAMAGE, "is too long for its field")
        text = np.array([text * (len(text) <= room) for text in texts], dtype=str)
        missing = (text == "") | (text == (field.null or ""))
        self.cells[label], self.damaged[label] = Cells(text, missing), damaged
        if field.characters is not None:
            unlisted_codes(self, field, codes_of(text))


def _numbers(texts: Iterable[str], field: Field) -> Floats:
    # A measure may have more decimals than its field, or a decimal comma.
    kind = replace(field, type="F") if field.unit else field
    parse = lru_cache(4096)(partial(parse_number, field=kind))
    if kind.type == "F":
        texts = (text.replace(",", ".") for text in texts)
    return np.fromiter(map(parse, texts), float)
