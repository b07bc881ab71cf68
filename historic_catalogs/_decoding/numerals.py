"""One number from its text, and back."""

import re

import numpy as np

from historic_catalogs._common.cells import Cells, Strings

from .layout import Field, Style

_DECIMAL = re.compile(
    r"([-+]?) *((?:\d+\.?\d*|\.\d+)(?:[eEdD][-+]?\d{1,3})?)", re.ASCII
)
# A spreadsheet's "12.0" is whole, but "12.000" may be twelve thousand.
_INTEGER = re.compile(r"([-+]?) *(\d{1,15})(?:\.0?)?", re.ASCII)
_LETTERED = re.compile(r"()(\d{1,15}) ?[A-Za-z]?", re.ASCII)

#: In a column's meta, the spellings that its numbers do not give back, by record.
WRITTEN = "written"


def parse_number(text: str, field: Field) -> float:
    """Return the value, or NaN. As in Fortran, a sign may stand apart."""
    grammar = _DECIMAL if field.type == "F" else _INTEGER
    match = (_LETTERED if field.style is Style.LETTERED else grammar).fullmatch(text)
    value = float(match[1] + re.sub("[dD]", "e", match[2])) if match else np.nan
    return value if np.isfinite(value) else np.nan


def is_null(text: Strings, values: np.ndarray, field: Field) -> np.ndarray:
    """Return where a number's text, or its value, is the mark for "none"."""
    null = field.null or ""
    if set(null) == {"-"}:
        return np.asarray((np.char.strip(text, "-") == "") & (text != ""))
    marked: np.ndarray = (text == null) | (values == parse_number(null, field))
    return marked


def spell_numbers(cells: Cells, field: Field) -> Strings:
    """Write numbers with all the decimals of their field."""
    distinct, inverse = np.unique(cells.filled(0), return_inverse=True)
    text = np.char.mod(f"%.{field.decimals}f", distinct)[inverse]
    return np.where(cells.missing, "", text)
