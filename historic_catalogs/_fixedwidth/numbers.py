"""A numeric field of every record at once, from its character codes."""

import re
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .cells import BLANK, Bools, Codes, text_of, translate
from .layout import Field, Style

_DECIMAL = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eEdD][-+]?\d{1,2})?", re.ASCII)
_EXACT_FLOAT_DIGITS = 16


class Numbers(NamedTuple):
    """A field's values, and the records in which it has none."""

    values: NDArray[Any]
    blank: Bools
    # Something that is no part of a number: the field is damaged.
    foreign: Bools
    # The parts of a number in the wrong columns: the record is shifted or cut.
    misplaced: Bools


def is_digit(codes: Codes) -> Bools:
    """Return where the codes are those of 0 to 9."""
    return (codes >= ord("0")) & (codes <= ord("9"))


def parse_numbers(codes: Codes, field: Field) -> Numbers:
    """Decode a (width, rows) matrix of character codes."""
    digit, filled = is_digit(codes), codes != BLANK
    minus, point = codes == ord("-"), codes == ord(".")
    sign = minus | (codes == ord("+"))
    blank = ~filled.any(axis=0)
    foreign = (filled ^ (digit | sign | point)).any(axis=0)
    foreign |= ~blank & ~digit.any(axis=0)

    places = list(range(field.width))
    if field.style is Style.POSITIONAL:
        misplaced = sign[1:].any(axis=0) | point.any(axis=0)
    elif field.type == "I":
        misplaced = _not_flush_right(filled, sign) | point.any(axis=0)
    else:
        at = places.pop(max(field.width - field.decimals - 1, 0))
        misplaced = _not_flush_right(filled[: at + 1], sign[: at + 1])
        misplaced |= ~point[at] | point[:at].any(axis=0)
        fraction = digit[at + 1 :]
        if field.style is Style.RAGGED:
            misplaced |= (filled[at + 1 :] ^ fraction).any(axis=0)
            misplaced |= (~filled[at:-1] & fraction).any(axis=0)
        else:
            misplaced |= ~fraction.all(axis=0)

    figures = (codes - ord("0")).astype(np.uint8, copy=False) * digit
    # The narrowest type that holds them is the fastest.
    values = np.zeros(codes.shape[1], np.min_scalar_type(10 ** min(len(places), 18)))
    for place in places:
        values *= 10
        values += figures[place]
    result: NDArray[Any] = values.astype(np.int64 if field.type == "I" else np.float64)
    if field.decimals:
        result = result / 10.0**field.decimals
    if minus.any():
        result *= 1 - 2 * minus.any(axis=0).astype(np.int8)

    numbers = Numbers(result, blank, foreign, misplaced & ~blank & ~foreign)
    if field.style is Style.FREE:
        _parse_freely(codes, field, numbers)
    if not field.signed:
        numbers.misplaced[sign.any(axis=0) & ~foreign] = True
    return numbers


def _not_flush_right(filled: Bools, sign: Bools) -> Bools:
    misplaced: Bools = np.any(filled[:-1] & (~filled[1:] | sign[1:]), axis=0)
    return misplaced


def _parse_freely(codes: Codes, field: Field, numbers: Numbers) -> None:
    """Read, in place, the numbers that do not keep to fixed columns."""
    too_wide = field.type == "F" and field.width > _EXACT_FLOAT_DIGITS
    rows = np.flatnonzero(
        ~numbers.blank & (numbers.foreign | numbers.misplaced | too_wide)
    )
    if not len(rows):
        return
    values = translate(text_of(codes[:, rows]), _decimal, float)
    valid = values % 1 == 0 if field.type == "I" else np.isfinite(values)
    numbers.values[rows[valid]] = values[valid]
    numbers.foreign[rows[valid]] = numbers.misplaced[rows[valid]] = False


def _decimal(text: str) -> float:
    return float(re.sub("[dD]", "e", text)) if _DECIMAL.fullmatch(text) else np.nan
