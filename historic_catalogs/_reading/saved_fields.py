"""The columns of a saved table, which someone may have edited since."""

import re
from dataclasses import replace
from typing import Any

import numpy as np
from astropy import units as u
from astropy.table import Column, MaskedColumn

from historic_catalogs._common.cells import Bools, Cells, text_array, translate
from historic_catalogs._common.columns import (
    SHARE_FORMAT,
    cells_of,
    column_of,
    with_values,
)
from historic_catalogs._common.display import fixed_decimals, float_format
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._decoding.sheets.angles import read_angle
from historic_catalogs._decoding.sheets.decode import (
    EMPTY,
    SHORT_ROW,
    SheetFields,
    looks_like_date,
    why_not,
)
from historic_catalogs._decoding.sheets.remarks import degrees_in
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._decoding.sheets.values import (
    is_value,
    values_in,
    with_points,
)
from historic_catalogs._meaning.magnitudes import typed_magnitude
from historic_catalogs._tables import fallback

from .saved_plan import SavedPlan

_WANTED = {"b": "True or False", "i": "a whole number", "u": "a whole number"}


class SavedFields(SheetFields):
    """Each column's values. A cell that does not suit its column is masked."""

    def __init__(self, sheet: Sheet, plan: SavedPlan) -> None:
        # A cell beyond the last header may be a note, so shifts are judged later.
        super().__init__(replace(sheet, uneven=None), plan.columns)
        self._types, self._commas = plan.types, plan.decimal_commas
        self._uneven = sheet.uneven
        for header in sheet.columns:
            if header not in sheet.originals:
                self.cells[header] = self._parsed(header)
            elif header in self.plan.angles:
                values, missing = cells_of(sheet.originals[header])
                self.cells[header] = Cells(values.astype(float), missing)
        for header in self.plan.angles:
            self._read_degrees(header)
        # reject() masks a row in every column, and notes that here.
        self.damaged = {header: np.zeros(len(self), bool) for header in self.cells}

    def reject_shifted_rows(self, suspect: Bools) -> None:
        """Mask each row that has too many cells, unless those are a note at its side.

        ``suspect`` marks the rows whose positions disagree.
        """
        if self._uneven is None:
            return
        long, short = self._uneven
        noted, doubtful = np.zeros((2, len(self)), bool)
        for row, cells in self.sheet.surplus.items():
            noted[row], doubtful[row] = True, is_value(cells[0])
        unsound = suspect | self.rows_with(Kind.DAMAGE)
        self.report(short, "row", Kind.DOUBT, SHORT_ROW)
        cause = (
            "has a value beyond the last header: is it a note, or has the row shifted?"
        )
        self.report(doubtful, "row", Kind.DOUBT, cause)
        cause = "the row's cells have shifted"
        self.reject((long & ~noted) | ((long | short) & unsound), "row", cause)

    def columns(self) -> dict[str, Any]:
        """Return the columns by their headers, and last any notes at the side."""
        columns = {header: self._column(header) for header in self.sheet.columns}
        notes = [""] * len(self)
        for row, cells in self.sheet.surplus.items():
            notes[row] = "" if self.shifted[row] else ", ".join(filter(None, cells))
        if any(notes):
            name = "side_note"
            while name in columns:
                name += "_"
            columns[name] = column_of(notes, "What stands beyond the last header")
        return columns

    def _column(self, header: str) -> Any:
        if header in self.sheet.originals:
            column = _as_in_memory(self.sheet.originals[header])
            floats = isinstance(column, np.ndarray) and column.dtype.kind == "f"
            if floats and not column.info.format:
                column.info.format = self._usual_format(header)
            return column
        (values, missing), known = self.cells[header], self._types[header]
        about = {"description": self.sheet.descriptions.get(header) or None}
        if values.dtype.kind in "iuf":
            about |= {"unit": u.deg if header in self.plan.angles else known.unit}
        if values.dtype.kind == "f":
            values = np.where(missing, np.nan, values)
            about["format"] = known.shown or self._usual_format(header)
        if not missing.any() and (header == "epoch" or values.dtype.kind == "b"):
            return Column(values, **about)
        return MaskedColumn(values, mask=missing, **about)

    def _usual_format(self, header: str) -> str | None:
        """Return how we display a column of floats that we make."""
        if fallback.column_type(header, self.sheet.columns)[0] != "float64":
            return None
        unit = self._types[header].unit
        return float_format(header, unit) if unit else SHARE_FORMAT

    def _parsed(self, header: str) -> Cells:
        if (dtype := self._types[header].dtype) == "text":
            return self._text(header)
        texts = with_points(self.sheet.columns[header], self._commas)
        values, blank, unread = values_in(texts, np.dtype(dtype))
        if header == "mag" and dtype == "float64":
            unread = self._read_magnitudes(texts, values, unread)
        if header not in self.plan.angles:
            wanted = _WANTED.get(values.dtype.kind, "a number")
            cause = why_not(self.sheet.columns[header], wanted)
            self.report(unread, header, Kind.DAMAGE, cause)
        if header == "epoch" and self.plan.angles:
            doubt = "is blank, so the row cannot be compared with the sky"
            self.report(blank, header, Kind.DOUBT, doubt)
        return Cells(values, blank | unread)

    def _text(self, header: str) -> Cells:
        cells = Cells.of_text(text_array(self.sheet.verbatim[header]()))
        if header != "mag_text":
            return cells
        dates = translate(cells.values, looks_like_date, bool)
        self.report(dates, header, Kind.DAMAGE, why_not(cells.values, "a magnitude"))
        return cells.without(dates)

    def _read_magnitudes(self, texts: list[str], values: Any, unread: Bools) -> Bools:
        """Read in place such cells as ``3-4``, and return those that remain unread."""
        for row in np.flatnonzero(unread):
            values[row] = typed_magnitude(texts[row])[0]
        typed = unread & ~np.isnan(values)
        self.report(
            typed, "mag", Kind.DOUBT, lambda row: f"is read as {values[row]:.2f}"
        )
        return np.asarray(unread & ~typed)

    def _read_degrees(self, header: str) -> None:
        """Make a column degrees, whatever unit or notation someone has given it."""
        (values, missing), columns = self.cells[header], self.plan.angles[header]
        unit = self._types[header].unit
        degrees = np.where(
            missing, np.nan, values * (degrees_in(unit or u.deg) or np.nan)
        )
        if unit and degrees_in(unit) is None:
            cause = f"the column is in {unit}, which is no angle, and is masked"
            self.report_once(header, Kind.DAMAGE, cause)
        elif header not in self.sheet.originals and any(
            text not in EMPTY for text in self.sheet.columns[header].some(missing)
        ):
            degrees = np.where(missing, read_angle(self, columns).degrees, degrees)
        least, most = (-90, 90) if columns.kind.sided else (0, 360)
        outside = (degrees < least) | (degrees > most)
        cause = f"is not between {least} and {most} degrees"
        self.report(outside, header, Kind.DAMAGE, cause)
        self.cells[header] = Cells(degrees, np.isnan(degrees) | outside)


def _as_in_memory(column: Any) -> Any:
    """Undo what one of astropy's formats did to a column's text and its display."""
    if not isinstance(column, Column | u.Quantity):
        return column
    values, missing = cells_of(column)
    if values.dtype.kind == "O" and all(
        isinstance(each, str) for each in values[~missing]
    ):
        values = np.where(missing, "", values)
        values = text_array(values.ravel().tolist()).reshape(values.shape)
    if values.dtype.kind == "U":
        blank = missing | (values == "")
        if hasattr(column, "mask") or blank.any():
            return with_values(column, Cells(values, blank))
        return Column(
            values, **{key: getattr(column, key) for key in ("description", "meta")}
        )
    if re.fullmatch(r"\{:\d*\.\d+f\}", str(column.info.format)):
        column.info.format = fixed_decimals(column.info.format)
    return column
