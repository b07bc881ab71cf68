"""A column of typed angles, before their unit, side and sign are settled."""

from collections.abc import Sequence
from dataclasses import dataclass
from dataclasses import fields as attributes
from typing import Any

import numpy as np
from numpy.typing import NDArray

from historic_catalogs._common.cells import Bools, Floats, Strings, anywhere
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._decoding.pieces import Piece, arcsec_in

from .decode import EMPTY, SheetFields, why_not
from .shapes import parse_alike
from .texts import Texts

DEGREES_A_SIGN = 30
_Small = NDArray[np.signedinteger[Any]]


@dataclass
class Typed:
    """An angle in every row. The first seven are as `ParsedAngle` has them."""

    terms: Floats
    depth: _Small
    sign: _Small
    side: Strings
    unit: Floats
    zodiac: _Small
    doubtful: Bools
    #: How many digits follow the point of a lone number; -1 for any other cell.
    decimals: _Small
    blank: Bools
    damaged: Bools
    #: Where neither the cell nor its header gives the unit.
    unitless: Bools

    @property
    def missing(self) -> Bools:
        """Where there is no angle."""
        return self.blank | self.damaged

    @property
    def signed(self) -> Bools:
        """Where there is a plus, a minus, or a word for north or south."""
        signed: Bools = (self.sign != 0) | (self.side != "")
        return signed

    @property
    def size(self) -> Floats:
        """Its value without sign, zodiac or unit."""
        return arcsec_in(self.pieces(("", "", ""))) / 3600

    def pieces(self, headers: Sequence[str]) -> list[Piece]:
        """Return its three terms, given the header under which each stands."""
        return list(map(Piece, headers, self.terms, (3600, 60, 1)))

    @property
    def degrees(self) -> Floats:
        """Its whole value; NaN where it is missing."""
        within = np.where(self.sign < 0, -1, 1) * self.size * self.unit
        return np.where(
            self.missing, np.nan, DEGREES_A_SIGN * self.zodiac.clip(0) + within
        )


def parse_column(texts: Texts, sided: bool = False, place: int = 0) -> Typed:
    """Read each cell on its own; ``place`` is 1 for minutes and 2 for seconds."""
    depth, terms, sign, decimals, blank = texts.plain()
    depth = np.where(depth + place > 3, 0, depth)
    typed = Typed(
        np.roll(terms * (depth > 0), place, axis=0),
        np.where(depth > 0, depth + place, 0).astype(np.int8),
        (sign * (depth > 0)).astype(np.int8),
        np.full(len(texts), "", object),
        np.zeros(len(texts)),
        np.full(len(texts), -1, np.int16),
        np.zeros(len(texts), bool),
        np.where(depth == 1, decimals, -1).astype(np.int8),
        blank,
        np.zeros(len(texts), bool),
        np.zeros(len(texts), bool),
    )
    columns = [getattr(typed, each.name).T for each in attributes(typed)]
    for rows, parsed, places in parse_alike(texts, (depth == 0) & ~blank, sided, place):
        if parsed is None:
            (typed.blank if texts[rows[0]] in EMPTY else typed.damaged)[rows] = True
            continue
        for column, value in zip(columns, parsed, strict=False):
            column[rows] = value
        typed.decimals[rows] = places
    return typed


def give_up(
    fields: SheetFields, angle: Typed, rows: Bools, header: str, cause: str
) -> None:
    """Report some rows of an angle, and mask them."""
    rows = rows & ~angle.missing
    fields.report(rows, header, Kind.DAMAGE, f"{cause}, so the angle is masked")
    angle.damaged |= rows


def read_column(fields: SheetFields, header: str, sided: bool, place: int) -> Typed:
    """Parse a column, and report the cells that are no angles."""
    texts = fields.sheet.columns[header]
    typed = parse_column(texts, sided, place)
    fields.report(typed.damaged.copy(), header, Kind.DAMAGE, why_not(texts, "an angle"))
    typed.damaged |= fields.sheet.lost.get(header, False) | fields.shifted
    # Within one cell, the 75 of "12 75" may as well be decimals as minutes.
    over = anywhere(typed.terms[place + 1 :] > 60)
    give_up(fields, typed, over, header, "has over 60 minutes or seconds")
    return typed
