"""Many typed angles at once. Cells that differ only in their digits share one parse."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from historic_catalogs._common.cells import Bools, Codes, Ints, is_digit

from .sexagesimal import ParsedAngle, parse_sexagesimal
from .texts import EXACT_DIGITS, Texts

_NUMBER = re.compile(rb"0+(?:[.,](0+))?")

#: Some rows; their angles, or None if they hold none; and a lone number's decimals.
Group = tuple[Ints, ParsedAngle | None, int]


def parse_alike(
    texts: Texts, wanted: Bools, sided: bool, place: int
) -> Iterator[Group]:
    """Give what `parse_sexagesimal` would for each cell, with terms as (rows, 3)."""
    rows = np.flatnonzero(wanted)
    if not len(rows):
        return
    codes, long = texts.some(rows).codes()
    shapes = np.ascontiguousarray(
        np.where(is_digit(codes), ord("0"), codes).T, np.uint8
    )
    keys = shapes.view(f"V{len(codes)}").ravel()
    order = np.flatnonzero(~long)[np.argsort(keys[~long], kind="stable")]
    starts = np.flatnonzero(keys[order][1:] != keys[order][:-1]) + 1
    singles = [rows[long]]
    for alike in np.split(order, starts):
        shape = keys[alike[0]].tobytes() if len(alike) > 1 else b""
        if parsed := _by_shape(shape, codes[:, alike], sided, place):
            yield rows[alike], parsed, _decimals(shape.decode(), parsed)
        else:
            singles.append(rows[alike])
    rest = np.concatenate(singles)
    for row, text in zip(rest[:, np.newaxis], texts.some(rest), strict=True):
        parsed = parse_sexagesimal(text, sided, place)
        yield row, parsed, _decimals(text, parsed)


def _by_shape(
    shape: bytes, codes: Codes, sided: bool, place: int
) -> ParsedAngle | None:
    """Parse a model of some cells. None if their numbers are not simply their terms."""
    numbers = list(_NUMBER.finditer(shape))
    if not 0 < len(numbers) <= 3 or shape.count(b"0") > EXACT_DIGITS:
        return None
    # Each number of the model has a digit of its own, by which its term is known.
    model, values = bytearray(shape), []
    for digit, number in zip((b"1", b"2", b"3"), numbers, strict=False):
        model[number.start() : number.end()] = written = number[0].replace(b"0", digit)
        values.append(float(written.replace(b",", b".")))
    parsed = parse_sexagesimal(model.decode(), sided, place)
    if parsed is None or list(filter(None, parsed.terms)) != values:
        return None
    terms: Any = np.zeros((codes.shape[1], 3))
    for term, number in zip(np.flatnonzero(parsed.terms), numbers, strict=True):
        for at in (at for at in range(*number.span()) if shape[at] == ord("0")):
            terms[:, term] = 10 * terms[:, term] + (codes[at] - ord("0"))
        terms[:, term] /= 10.0 ** len(number[1] or b"")
    return parsed._replace(terms=terms)


def _decimals(text: str, parsed: ParsedAngle | None) -> int:
    digits = parsed and parsed.depth == 1 and re.search(r"\d[.,](\d+)", text)
    return len(digits[1]) if digits else -1
