"""A sheet and a layout to the fields that a fixed-width file would give."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from astropy.table import Column, MaskedColumn

from historic_catalogs._common.cells import (
    BLANK,
    Bools,
    Cells,
    Floats,
    Strings,
    codes_of,
    is_empty,
    text_array,
    translate,
)
from historic_catalogs._common.display import float_format
from historic_catalogs._common.exceptions import Kind, printable
from historic_catalogs._common.spelling import western_digits
from historic_catalogs._decoding.fields import (
    LETTER_DROPPED,
    TRAILING,
    Fields,
    Fit,
    check_numbers,
    unlisted_codes,
)
from historic_catalogs._decoding.layout import Field, Style
from historic_catalogs._decoding.numerals import (
    WRITTEN,
    is_null,
    parse_number,
    spell_numbers,
)

from .plan import Plan
from .remarks import factor_between
from .sheet import Sheet
from .texts import SHORT, Texts

SHORT_ROW = "the row has fewer cells than the header: has one been left out?"
#: What pandas, R and databases write in an empty cell of numbers.
EMPTY = ("", "--", "nan", "NaN", "NA", "null", "NULL", "None")
# The mark by which a spreadsheet keeps text from being a formula.
_AS_TEXT = re.compile(r"^'(?=[-+=@'])")
# pandas saves a column of codes that has a gap as floats, and "1.0" is no range.
_WHOLE, _CODE_WIDTH = re.compile(r"(?<=\d)\.0$"), 5
_DECIMAL = re.compile(r"[-+]?(0|[1-9]\d{0,14})([.,]\d{1,15})?", re.ASCII)
_DATE = re.compile(
    r"\d+([-/.])\d+\1\d+( .*)?|.* [AP]M|\d+[-. ]+[^\W\d_]{3,4}\.?|[^\W\d_]{3}[- ]\d\d"
)


class SheetFields(Fields):
    """The fields of a sheet, read as its plan says.

    Shifted rows are found first, so that no angle is ever built from one.
    """

    def __init__(self, sheet: Sheet, plan: Plan, key: str | None = None) -> None:
        super().__init__(plan.layout, sheet.lines)
        self.sheet, self.plan = sheet, plan
        self._general += plan.problems
        self._blanks: dict[Field, Bools] = {}
        for field in (f for f in plan.layout.fields if f.label in plan.fields):
            read = self._read_text if field.type == "A" else self._read_numbers
            read(field)
        if TRAILING in plan.fields:
            self.trailing = Cells.of_text(self._texts(TRAILING))
        self._reject_rows(key if self.is_first_column(key) else None)
        self._read_angles()
        for field, blank in self._blanks.items():
            check_numbers(self, field, blank)
        present = (field for field in self.layout.fields if field.label in self.cells)
        self.layout = replace(self.layout, fields=tuple(present))

    def _read_angles(self) -> None:
        """Read the angles of the plan, in whatever form the subclass needs them."""

    def _reject_rows(self, spare: str | None) -> None:
        if self.sheet.uneven is not None:
            long, short = self.sheet.uneven
            self.report(
                short & ~self._lack_only_remark(short), "row", Kind.DOUBT, SHORT_ROW
            )
            cause = "the row has more cells than the header, so that they have shifted"
            self.reject(long, "row", cause, spare)

    def _lack_only_remark(self, short: Bools) -> Bools:
        """Return the short rows, if most leave off a last column of no account."""
        *_, before, last = "", *self.sheet.columns
        role = self.plan.roles[last]
        if (
            not before
            or role.in_angle
            or not role.passes
            or short.sum() <= max(len(self) / 2, 2)
        ):
            return np.zeros_like(short)
        return np.array([bool(cell) for cell in self.sheet.columns[before]])

    def header_of(self, label: str | None) -> str | None:
        """Return the header of the column from which a field is read."""
        return self.plan.fields.get(label or "")

    def explain_headers(self) -> list[tuple[str, str]]:
        """Say what each column is, and why."""
        return self.plan.explain(self.sheet)

    @property
    def complete(self) -> bool:
        """Never: a sheet may have any of its edition's fields."""
        return False

    def is_first_column(self, label: str | None) -> bool:
        """Whether a field is the sheet's first column."""
        return self.header_of(label) == next(iter(self.sheet.columns))

    def fit(self) -> Fit:
        """Weigh how well the layout suits the sheet."""
        whole = ~self.shifted
        used = sum(r.in_angle or not r.passes for r in self.plan.roles.values())
        fit = self.assess(whole, used * whole.sum())
        return fit._replace(flawless=fit.flawless and not self.plan.passed)

    def written(self, label: str) -> Strings:
        """Return a numeric field as the cells spell it, or as its file would have."""
        original = self.sheet.originals.get(self.plan.fields[label])
        if original is None or original.dtype.kind in "SUO":
            return _cut(self._texts(label), SHORT)
        field, cells = self.layout[label], self.cells[label]
        spelled = spell_numbers(cells, field).astype(f"U{SHORT}")
        odd, first = (original.info.meta or {}).get(WRITTEN), self.layout.fields[0]
        if odd and first.type != "F":  # They are kept by record number.
            numbers = self.cells[first.label].as_text()
            for row in np.flatnonzero(np.isin(numbers, list(odd))):
                if parse_number(odd[numbers[row]], field) == cells.values[row]:
                    spelled[row] = odd[numbers[row]]
        return spelled.astype(f"U{np.char.str_len(spelled).max(initial=1)}")

    def quote(self, row: int, label: str) -> str:
        """Return the cell from which a field was read."""
        header = label if label in self.sheet.columns else self.header_of(label)
        return "" if header is None else self.sheet.columns[header][row][:200]

    def passed_through(self) -> dict[str, Any]:
        """Return the columns that are no fields, by their headers."""
        return {header: self._other_column(header) for header in self.plan.passed}

    def _other_column(self, header: str) -> Any:
        """Return a column that is no field: numbers if all its cells are, or text."""
        if header in self.sheet.originals:
            return _printable(self.sheet.originals[header])
        texts = list(self.sheet.unformatted(header))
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
            unit=self.sheet.unit(header),
            **about,
        )
        column.format = float_format(header, None, decimals) if decimals else None
        return column

    def _scale(self, field: Field) -> float:
        """Return the factor from a column's unit to its field's, or else NaN."""
        header = self.plan.fields[field.label]
        theirs = self.plan.remarks[header].unit
        if theirs is None or field.unit is None or theirs == field.unit:
            return 1.0
        if (factor := factor_between(theirs, field.unit)) is None:
            cause = f"the column is in {theirs}, which is not like {field.unit}"
            self.report_once(header, Kind.DAMAGE, f"{cause}, and is masked")
        return np.nan if factor is None else factor

    def _texts(self, label: str) -> Strings:
        text = self.sheet.unformatted(self.plan.fields[label]).array()
        if text.dtype.kind == "O" or (codes_of(text)[0] == ord("'")).any():
            return text_array([_AS_TEXT.sub("", each) for each in text.tolist()])
        return text

    def _read_numbers(self, field: Field) -> None:
        label = field.label
        texts = self.sheet.unformatted(self.plan.fields[label])
        values, blank = _numbers(texts, field)
        absent = blank
        if field.null is not None or field.style is Style.LETTERED:
            short = _cut(self._texts(label), SHORT)
            absent = blank | is_null(short, values, field) & (field.null is not None)
            if field.style is Style.LETTERED:
                lettered = translate(short, lambda t: t[-1:].isalpha(), bool) & ~blank
                absent = absent | (lettered & (np.char.str_len(short) == 1))
                self.report(lettered, label, Kind.DOUBT, LETTER_DROPPED)
        unread = np.isnan(values) & ~absent
        self.report(unread, label, Kind.DAMAGE, why_not(texts, "a number"))
        values = values * self._scale(field)
        damaged = np.isnan(values) & ~absent
        values[np.isnan(values)] = 0
        if field.type == "I" and field.unit is None:
            values = values.astype(np.int64)
        self.cells[label] = Cells(values, absent | damaged)
        self.damaged[label] = damaged
        self._blanks[field] = blank & (field.null is None)

    def _read_text(self, field: Field) -> None:
        label, text = field.label, self._texts(field.label)
        room, damaged = max(2 * field.width, SHORT), np.zeros(len(self), dtype=bool)
        if text.dtype.kind == "O" or text.itemsize > 4 * room:
            damaged = np.fromiter(map(len, text), int, len(text)) > room
            self.report(damaged, label, Kind.DAMAGE, "is too long for its field")
            text = np.array(np.where(damaged, "", text).tolist(), dtype=str)
        original = self.sheet.originals.get(self.plan.fields[label])
        floats = (
            field.width <= _CODE_WIDTH
            if original is None
            else original.dtype.kind == "f"
        )
        if floats and (codes_of(text) == ord(".")).any():
            text = translate(text, _without_zero_decimal)
        missing = (
            is_empty(text) if field.null is None else np.isin(text, ("", field.null))
        )
        self.cells[label], self.damaged[label] = Cells(text, missing), damaged
        if field.characters is not None:
            unlisted_codes(self, field, codes_of(text))


def looks_like_date(text: str) -> bool:
    """Whether a cell is what a spreadsheet makes of a range or of a sexagesimal."""
    return bool(_DATE.fullmatch(text[:SHORT]))


def why_not(texts: Texts | Strings, wanted: str) -> Callable[[int], str]:
    """Return, for each row, why its cell is not what was wanted."""

    def cause(row: int) -> str:
        if looks_like_date(texts[row]):
            return (
                f"is not {wanted}, but looks like the date that a spreadsheet makes of "
                "3-4; format the column as text, and type it again"
            )
        return f"is not {wanted}"

    return cause


def _without_zero_decimal(text: str) -> str:
    return _WHOLE.sub("", text) if text.lstrip("-")[:-2].isdigit() else text


def _cut(text: Strings, most: int) -> Strings:
    if text.dtype.kind == "U" and text.itemsize <= 4 * most:
        return text
    return np.array([each[:most] for each in text.tolist()], dtype=str)


def _numbers(texts: Texts, field: Field) -> tuple[Floats, Bools]:
    """Return the values, with NaN for none; and the cells that are empty."""
    # A measure may have more decimals than its field, or a decimal comma.
    kind = replace(field, type="F") if field.unit else field
    depth, terms, sign, decimals, blank = texts.plain()
    plain = depth == 1
    if kind.type != "F" or kind.style is Style.LETTERED:
        plain &= (decimals < 0) & ((sign == 0) | (kind.style is not Style.LETTERED))
    values = np.where(plain, np.where(sign < 0, -terms[0], terms[0]), np.nan)
    rows = np.flatnonzero(~plain & ~blank)
    for row, text in zip(rows.tolist(), texts.some(rows), strict=True):
        blank[row], text = text in EMPTY, western_digits(_AS_TEXT.sub("", text))
        if field.type == "I":  # as in HIP 32349
            text = re.sub(rf"(?i)^{re.escape(field.label)} ?(?=\d)", "", text)
        if len(text) <= SHORT:
            values[row] = parse_number(
                text.replace(",", ".") if kind.type == "F" else text, kind
            )
    return values, blank


def _printable(column: Any) -> Any:
    """Return a copy of a table's column, with its control characters spelled out."""
    copy = column.copy()
    if isinstance(column, Column) and column.dtype.kind in "SUO" and column.ndim == 1:
        cells = (
            [] if _is_plain_ascii(np.asarray(column)) else np.asarray(column).tolist()
        )
        texts = [
            c.decode("utf-8", "backslashreplace") if isinstance(c, bytes) else c
            for c in cells
        ]
        if all(isinstance(text, str) for text in texts):
            clean = [printable(re.sub(r"\r\n|[\t\n\r]", " ", text)) for text in texts]
            if clean != texts:
                masked = {"mask": column.mask} if hasattr(column, "mask") else {}
                copy = type(column)(
                    text_array(clean), description=column.description, **masked
                )
    if copy.info.description:
        copy.info.description = printable(" ".join(copy.info.description.split()))
    return copy


def _is_plain_ascii(text: np.ndarray) -> bool:
    if text.dtype.kind != "U":
        return False
    codes = np.ascontiguousarray(text).view(np.uint32)
    return bool(
        (((codes >= BLANK) & (codes < 0x7F)) | (codes == 0)).all()
    ) and "\0" not in "".join(text.tolist())
