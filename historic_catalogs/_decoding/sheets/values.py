"""The cells of a saved table as values of a known type, with every digit kept."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import islice
from typing import Any

import numpy as np

from historic_catalogs._common.cells import Bools

from .decode import EMPTY
from .sheet import Sheet

_NUMBER = re.compile(r"[-+]?(?:(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf)", re.I | re.A)
# 65.000 may be thousands.
_WHOLE = re.compile(r"(?!\d{1,3}\.000$)([-+]?\d{1,20})(?:\.0*)?", re.ASCII)
_ROWS_SEEN = 50
_TRUTH = {"true": True, "false": False, "1": True, "0": False}
_TRUTH |= {"1.0": True, "0.0": False}  # as pandas has them
_TRUTH |= {"wahr": True, "falsch": False, "vrai": True, "faux": False}  # and Excel


def type_shown_by(texts: list[str], has_unit: bool) -> str:
    """Return the type of a column that the file says nothing of."""
    given = set(texts) - {""}
    if has_unit:
        return "float64"
    if given and {text.lower() for text in given} <= {"true", "false"}:
        return "bool"
    # A number such as 007 is a code.
    if not given or any(
        re.match(r"[-+]?0\d", text) or not (_NUMBER.fullmatch(text) or text == "nan")
        for text in given
    ):
        return "text"
    if all(re.fullmatch(r"[-+]?\d+", text) for text in given):
        return (
            "int64" if all(-(2**63) <= int(t[:40]) < 2**63 for t in given) else "text"
        )
    return "float64"


def values_in(texts: list[str], dtype: np.dtype[Any]) -> tuple[Any, Bools, Bools]:
    """Return a column's values, the cells that are blank, and those that are unread."""
    limits = np.iinfo(dtype) if dtype.kind in "iu" else None

    def value_of(text: str) -> Any:
        if dtype.kind == "b":
            return _TRUTH.get(text.lower())
        if limits is None:
            return float(text) if _NUMBER.fullmatch(text) else None
        whole = _WHOLE.fullmatch(text)
        return (
            int(whole[1])
            if whole and limits.min <= int(whole[1]) <= limits.max
            else None
        )

    known = {text: value_of(text) for text in set(texts)}
    blank = np.array([text in EMPTY for text in texts], bool)
    unread = np.array([known[text] is None for text in texts], bool) & ~blank
    values = np.array([0 if known[t] is None else known[t] for t in texts], dtype)
    return values, blank, unread


def is_value(text: str) -> bool:
    """Whether a cell is a number or a truth value, and not prose."""
    return bool(_NUMBER.fullmatch(text)) or text.lower() in _TRUTH


def has_decimal_commas(sheet: Sheet) -> bool:
    """Whether most decimals have a comma. If not, ``1,500`` may be thousands."""
    marks = Counter(
        number[1]
        for header in sheet.columns.keys() - sheet.originals.keys()
        for cell in islice(sheet.columns[header], _ROWS_SEEN)
        if (number := re.fullmatch(r"[-+]?\d+([.,])\d+", cell))
    )
    return marks[","] > marks["."]


def with_points(cells: Iterable[str], decimal_commas: bool) -> list[str]:
    """Return cells with points for their commas, if those are decimal ones."""
    return [cell.replace(",", ".") if decimal_commas else cell for cell in cells]
