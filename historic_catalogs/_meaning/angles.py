"""Angles that are spread over several fields."""

from dataclasses import dataclass
from functools import cache, reduce
from itertools import accumulate
from operator import and_, or_
from typing import NamedTuple

import numpy as np
from astropy import units as u
from numpy.typing import NDArray

from historic_catalogs._common.cells import (
    BLANK,
    Bools,
    Cells,
    Floats,
    Strings,
    anywhere,
    codes_of,
)
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._decoding.layout import Field
from historic_catalogs._decoding.pieces import (
    ARCSEC_A_SIGN,
    Piece,
    arcsec_in,
    check_overflow,
)

from .draft import AbsentLabelError, Draft

_NORTH, _SOUTH = "+BN", "-AS"
_UNKNOWN_SIGN = "*"
_FINER = {u.deg: (u.arcmin,), u.arcmin: (u.arcsec,), u.h: (u.min,), u.min: (u.s,)}


class Reading(NamedTuple):
    """An angle in every record."""

    degrees: Cells
    #: How many of the terms, from the largest, each record gives without a gap.
    depth: NDArray[np.int8]
    #: Where the angle stands although it lacks minutes or seconds.
    incomplete: Bools
    #: The fields read.
    labels: list[str]


@dataclass(frozen=True)
class Angle:
    """How to sum fields into an angle. Each term counts in its field's own unit.

    Parameters
    ----------
    terms
        Labels, from the largest unit to the smallest.
    sign
        Label of the sign's own byte, which alone makes ``-00 01 15`` south.
    zodiac
        Label of the zodiac sign. Aries is the lower limit that the layout gives.
    fraction
        Label of an optional fraction of the last term.
    polar
        The angle is a distance from the north pole; give the declination.
    blank_is_plus
        Otherwise an angle without its sign is masked.
    offset
        The angle is small, so that its leading terms may be blank.
    """

    terms: tuple[str, ...]
    sign: str | None = None
    zodiac: str | None = None
    fraction: str | None = None
    polar: bool = False
    blank_is_plus: bool = False
    offset: bool = False

    @property
    def labels(self) -> list[str]:
        """The labels of all its fields, from the sign to the smallest term."""
        labels = self.sign, self.zodiac, *self.terms, self.fraction
        return [label for label in labels if label is not None]

    def read(self, draft: Draft) -> Reading:
        """Fold the fields into degrees, reporting those that make no sense."""
        terms = self._terms_in(draft)
        leading = [self.zodiac, terms[0]] if self.zodiac else terms[:1]
        extra = [self.fraction] if self.fraction and self.fraction in draft else []
        numeric = [*leading, *terms[1:], *extra]
        labels = [*numeric, self.sign] if self.sign else numeric
        given = {label: ~draft.take(label).missing for label in labels}
        if any(draft.field(label).type == "A" for label in numeric):
            raise AbsentLabelError(terms[0])

        pieces = [
            Piece(label, draft[label].filled(0), _arcsec_per(draft.field(label).unit))
            for label in terms + extra
        ]
        arcsec, ceiling = arcsec_in(pieces), ARCSEC_A_SIGN if self.zodiac else np.inf
        started = reduce(or_, (given[label] for label in numeric))
        missing = reduce(or_, (draft.fields.damaged[k] for k in labels), ~started)
        missing |= check_overflow(draft.fields, pieces, ceiling)
        missing |= _cut_inside(draft, numeric, given)
        # An hour without its minutes is too coarse to be a position.
        timed = terms[1:2] if draft.field(terms[0]).unit == u.h else []
        for label in [] if self.offset else leading + timed:
            lacking = ~missing & ~given[label]
            cause = "is blank, but the rest of the angle is not"
            draft.discard(lacking, label, cause, labels)
            missing |= lacking
        # Only a lone term can carry its own sign.
        for label in numeric if len(labels) > 1 else []:
            negative = ~missing & np.signbit(draft[label].values) & given[label]
            cause = "is negative, so the angle is masked"
            draft.fields.report(negative, label, Kind.DAMAGE, cause)
            missing |= negative
        if self.zodiac:
            arcsec, missing = _add_zodiac(draft, self.zodiac, arcsec, missing)
        if self.sign:
            arcsec, missing = self._apply_sign(draft, labels, arcsec, missing)
            draft.set_aside(~started & draft.amendments, [self.sign])
        if self.polar:
            arcsec = 90 * 3600 - arcsec
        unbroken = accumulate((given[term] for term in terms), and_)
        depth = sum(
            (each.view(np.int8) for each in unbroken), np.zeros(len(draft), np.int8)
        )
        incomplete = ~missing & (depth < len(terms))
        return Reading(Cells(arcsec / 3600, missing), depth, incomplete, labels)

    def _terms_in(self, draft: Draft) -> list[str]:
        """Allow a revision without seconds, but not seconds under another label."""
        terms = [self.terms[0], *(term for term in self.terms[1:] if term in draft)]
        if len(terms) < len(self.terms):
            fields = draft.fields.layout.fields
            after = fields.index(draft.field(terms[-1])) + 1
            finer = _FINER.get(draft.field(terms[-1]).unit, ())
            if tuple(terms) != self.terms[: len(terms)] or any(
                field.unit in finer for field in fields[after : after + 1]
            ):
                raise AbsentLabelError(self.terms[-1])
        return terms

    def _apply_sign(
        self, draft: Draft, labels: list[str], arcsec: Floats, missing: Bools
    ) -> tuple[Floats, Bools]:
        label = labels[-1]
        sign = draft[label].as_text()
        south, north = _is_any(sign, _SOUTH), _is_any(sign, _NORTH)
        if self.blank_is_plus:
            north |= sign == ""
        unsigned = ~missing & ~north & ~south & (arcsec != 0)
        if unsigned.any():
            allowed = _UNKNOWN_SIGN in (draft.field(label).characters or "")
            unknown = unsigned & allowed & (sign == _UNKNOWN_SIGN)
            cause = "gives no sign, so the angle is masked"
            draft.discard(unsigned & ~unknown, label, cause, labels)
            draft.set_aside(unknown, labels)
        return np.where(south, -arcsec, arcsec), missing | unsigned


def _is_any(sign: Strings, choices: str) -> Bools:
    """Compare codes, which is many times faster than comparing strings."""
    codes = codes_of(sign)
    found: Bools = reduce(or_, (codes[0] == ord(choice) for choice in choices))
    return found & ~anywhere(codes[1:] != BLANK)


def _cut_inside(draft: Draft, labels: list[str], given: dict[str, Bools]) -> Bools:
    """Mask an angle in whose digits the line ends: 1 may be the start of 15."""
    cut = np.zeros(len(draft), dtype=bool)
    for label in labels:
        inside = draft.fields.ends_before(label) & given[label]
        cause = "ends the line before its field ends, so the angle is masked"
        draft.fields.report(inside, label, Kind.DAMAGE, cause)
        cut |= inside
    return cut


def number_of_aries(field: Field) -> int:
    """Return the number at which a field of zodiac signs begins: 0 or 1."""
    return int((field.limits or (0, 11))[0] == 1)


def _add_zodiac(
    draft: Draft, label: str, arcsec: Floats, missing: Bools
) -> tuple[Floats, Bools]:
    aries = number_of_aries(draft.field(label))
    sign = draft[label].filled(aries) - aries
    invalid = ~missing & ((sign < 0) | (sign > 11))
    cause = f"is no zodiac sign ({aries} to {aries + 11}), so the longitude is masked"
    if invalid.any() and np.ptp(sign[~missing]) < 12:
        # They would fit twelve signs, counted from another number.
        invalid = draft.fields.report_impossible(invalid, label, cause, share=0)
    else:
        draft.fields.report(invalid, label, Kind.DAMAGE, cause)
    return arcsec + sign * ARCSEC_A_SIGN, missing | invalid


@cache
def _arcsec_per(unit: u.UnitBase | None) -> float:
    if unit is not None and unit.is_equivalent(u.s):
        return 15 * round(float(unit.to(u.s)), 9)
    if unit is not None and unit.is_equivalent(u.arcsec):
        return round(float(unit.to(u.arcsec)), 9)
    raise AbsentLabelError(f"an angle in {unit}")


#: CDS's standard labels. The unit of each term is the layout's.
RA_IN_HOURS = Angle(("RAh", "RAm", "RAs"))
DECLINATION = Angle(("DEd", "DEm", "DEs"), sign="DE-")


@dataclass(frozen=True)
class Measure:
    """A part that adds one angle as a column of its own."""

    name: str
    angle: Angle
    unit: u.UnitBase
    description: str

    def __call__(self, draft: Draft) -> None:
        degrees, missing = self.angle.read(draft).degrees
        values = degrees * 3600 / _arcsec_per(self.unit)
        draft.add(self.name, Cells(values, missing), self.description, self.unit)
