"""A numeric field of every record at once, from its character codes."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from historic_catalogs._common.cells import (
    BLANK,
    Bools,
    Codes,
    anywhere,
    is_digit,
    is_sign,
    text_of,
    translate,
)
from historic_catalogs._decoding.layout import Field, Style
from historic_catalogs._decoding.numerals import parse_number

_EXACT_FLOAT_DIGITS = 16
# A sixth of all minutes have one digit. Far fewer short numbers are no habit.
_HABIT_SHARE, _HABIT_AT_LEAST = 0.03, 2


class Numbers(NamedTuple):
    """A field's values, and the records in which they are not as usual."""

    values: NDArray[Any]
    blank: Bools
    signed: Bools
    #: Something that is no part of a number.
    foreign: Bools
    #: Digits, signs and points that make no number, as a shift leaves them.
    garbled: Bools
    #: A good number that does not stand where the field's numbers usually do.
    loose: Bools


def parse_numbers(codes: Codes, field: Field) -> Numbers:
    """Decode a (width, rows) matrix of character codes."""
    if field.style is Style.IMPLIED:
        codes = with_point(codes, field)
        point = _place_of_point(codes)
        field = replace(
            field,
            style=Style.FREE,
            stop=field.start + len(codes),
            decimals=len(codes) - point - 1,
        )
    digit, filled = is_digit(codes), codes != BLANK
    blank = ~filled.any(axis=0)
    if (
        field.type == "I"
        and (digit == filled).all()
        and (filled[:-1] <= filled[1:]).all()
    ):
        none = np.zeros((4, len(blank)), dtype=bool)
        return Numbers(_value(codes, digit, range(field.width), field), blank, *none)
    minus, point = codes == ord("-"), codes == ord(".")
    sign = minus | (codes == ord("+"))
    foreign = (filled ^ (digit | sign | point)).any(axis=0)
    foreign |= ~blank & ~digit.any(axis=0)

    places = list(range(field.width))
    if field.style is Style.POSITIONAL:
        unusual = sign[1:].any(axis=0) | point.any(axis=0)
    elif field.type == "I":
        unusual = _not_flush_right(filled, sign) | point.any(axis=0)
    else:
        at = places.pop(max(field.width - field.decimals - 1, 0))
        unusual = _not_flush_right(filled[: at + 1], sign[: at + 1])
        unusual |= ~point[at] | point[:at].any(axis=0)
        fraction = digit[at + 1 :]
        if field.style is Style.RAGGED:
            unusual |= (filled[at + 1 :] ^ fraction).any(axis=0)
            unusual |= (~filled[at:-1] & fraction).any(axis=0)
        else:
            unusual |= ~fraction.all(axis=0)
        unusual |= field.width > _EXACT_FLOAT_DIGITS

    result = _value(codes, digit, places, field)
    if minus.any():
        result *= 1 - 2 * minus.any(axis=0).astype(np.int8)

    garbled = unusual & ~blank & ~foreign
    numbers = Numbers(
        result, blank, sign.any(axis=0), foreign, garbled, np.zeros_like(blank)
    )
    if field.style is not Style.POSITIONAL and (garbled | foreign).any():
        _parse_the_unusual(codes, field, numbers)
    return numbers


def lacks_point(codes: Codes) -> Bools:
    """Return the numbers that have neither a decimal point nor anything foreign."""
    plain = is_digit(codes) | is_sign(codes) | (codes == BLANK)
    return np.asarray(plain.all(axis=0) & anywhere(is_digit(codes)))


def _place_of_point(codes: Codes) -> int:
    """Return where most of a field's numbers have their point; 0 if none has."""
    return int((codes == ord(".")).sum(axis=1).argmax())


def ends_at_point(codes: Codes) -> Bools:
    """Return the whole numbers whose digits end just before the others' point."""
    at = _place_of_point(codes)
    ends = is_digit(codes[at - 1]) & (codes[at:] == BLANK).all(axis=0)
    return np.asarray(ends & lacks_point(codes) & (at > 0))


def with_point(codes: Codes, field: Field) -> Codes:
    """Write out the point that a format implies, in a field two bytes wider."""
    if field.style is not Style.IMPLIED or not (implied := lacks_point(codes)).any():
        return codes
    if (whole := ends_at_point(codes)).any():
        codes, implied = codes.copy(), implied & ~whole
        codes[_place_of_point(codes), whole] = ord(".")
    at = max(len(codes) - field.decimals, 0)
    digit, padding = is_digit(codes), np.full((1, codes.shape[1]), BLANK, codes.dtype)
    before, after = (
        np.maximum.accumulate(digit),
        np.maximum.accumulate(digit[::-1])[::-1],
    )
    places = np.arange(len(codes))[:, None]
    # Blanks between the digits and the point are zeros.
    zeros = (codes == BLANK) & np.where(places < at, before & ~after, after & ~before)
    pointed = np.insert(np.where(zeros, ord("0"), codes), at, ord("."), axis=0)
    # A sign among the decimals, as in " -5" for -0.05, moves to the front.
    late = implied & anywhere(is_sign(codes[at:]))
    signs = np.where(is_sign(pointed[:, late]), pointed[:, late], 0).max(axis=0)
    pointed[:, late] = np.where(is_sign(pointed[:, late]), ord("0"), pointed[:, late])
    pointed = np.vstack([padding, pointed])
    pointed[0, late] = signs
    return np.where(implied, pointed, np.vstack([padding, padding, codes])).astype(
        codes.dtype
    )


def _value(
    codes: Codes, digit: Bools, places: Sequence[int], field: Field
) -> NDArray[Any]:
    figures = (codes - ord("0")).astype(np.uint8, copy=False) * digit
    # The narrowest type that holds them is the fastest.
    values = np.zeros(codes.shape[1], np.min_scalar_type(10 ** min(len(places), 18)))
    for place in places:
        values *= 10
        values += figures[place]
    return (
        values.astype(np.int64) if field.type == "I" else values / 10.0**field.decimals
    )


def _not_flush_right(filled: Bools, sign: Bools) -> Bools:
    unusual: Bools = np.any(filled[:-1] & (~filled[1:] | sign[1:]), axis=0)
    return unusual


def _parse_the_unusual(codes: Codes, field: Field, numbers: Numbers) -> None:
    """Read, in place, the numbers that stand elsewhere in their field."""
    free = field.style in (Style.FREE, Style.LETTERED)
    rows = np.flatnonzero(numbers.garbled | (numbers.foreign & free))
    values = translate(
        text_of(codes[:, rows]), lambda text: parse_number(text, field), float
    )
    rows, values = rows[np.isfinite(values)], values[np.isfinite(values)]
    numbers.values[rows] = values
    numbers.foreign[rows] = numbers.garbled[rows] = False
    if field.style is Style.LETTERED or (free and not field.term):
        return
    codes, points = codes[:, rows], (codes[:, rows] == ord(".")).any(axis=0)
    anchor = codes[field.width - field.decimals - 1]
    if field.type == "I":
        usual = is_digit(anchor) & ~(points & field.term)
    else:
        whole = is_digit(codes[-1]) | (field.style is not Style.ALIGNED)
        usual = (anchor == ord(".")) & (whole | (not field.term))
    numbers.loose[rows] = ~usual | (_sign_apart(codes) & field.term)


def _sign_apart(codes: Codes) -> Bools:
    return anywhere(is_sign(codes[:-1]) & (codes[1:] == BLANK))


def with_sign_by_habit(codes: Codes, loose: Bools) -> Bools:
    """Return the numbers that are loose only as signs have a column to themselves."""
    apart = loose & _sign_apart(codes) & (codes[-1] != BLANK)
    given = (codes != BLANK).any(axis=0).sum()
    many = apart.sum() >= max(_HABIT_AT_LEAST, _HABIT_SHARE * given)
    return np.asarray(apart & (many and not is_sign(codes[1:]).any()))


def out_of_line(codes: Codes, field: Field, loose: Bools) -> Bools:
    """Return the loose numbers that no habit of their whole column explains."""
    filled = codes != BLANK
    given, first = filled.any(axis=0), codes[0]
    zero_filled = (first == ord("0")) & is_digit(codes[min(1, len(codes) - 1)])
    flush_left = not (given & (~filled[0] | zero_filled)).any()
    many = loose.sum() >= max(_HABIT_AT_LEAST, _HABIT_SHARE * given.sum())
    if many and (flush_left or loose[given].all()):
        return np.zeros_like(loose)
    if field.type == "I":
        return loose
    # A program that drops trailing zeros sets what is left flush right.
    before_point = is_digit(codes) & ~np.maximum.accumulate(codes == ord("."))
    fits = before_point.sum(axis=0) < field.width - field.decimals
    rows: Bools = loose & ~(is_digit(codes[-1]) & fits & ~_sign_apart(codes))
    return rows
