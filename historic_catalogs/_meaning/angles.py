"""Angles that are spread over several fields."""

from dataclasses import dataclass
from functools import cache
from itertools import accumulate
from operator import and_
from typing import NamedTuple

import numpy as np
from astropy import units as u

from historic_catalogs._fixedwidth.cells import Bools, Cells, Floats, Ints
from historic_catalogs._fixedwidth.problems import Kind

from .draft import AbsentLabelError, Draft

_NORTH, _SOUTH = ("+", "B", "N"), ("-", "A", "S")
_UNKNOWN_SIGN = "*"
_ARCSEC_PER_SIGN = 30 * 3600
_FINER = {u.deg: (u.arcmin,), u.arcmin: (u.arcsec,), u.h: (u.min,), u.min: (u.s,)}


class Reading(NamedTuple):
    """An angle in every record."""

    degrees: Cells
    #: How many of the terms, from the largest, each record gives without a gap.
    depth: Ints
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

        arcsec = self._sum(draft, terms, extra)
        started = np.any([given[label] for label in numeric], axis=0)
        missing = ~started | np.any([draft.fields.damaged[k] for k in labels], axis=0)
        for label in [] if self.offset else leading:
            lacking = ~missing & ~given[label]
            draft.damage(lacking, label, "is blank, but the rest of the angle is not")
            missing |= lacking
        # Only a lone term can carry its own sign.
        for label in numeric if len(labels) > 1 else []:
            negative = ~missing & np.signbit(draft[label].filled(0))
            draft.damage(negative, label, "is negative, so the angle is masked")
            missing |= negative
        if self.zodiac:
            arcsec, missing = _add_zodiac(draft, self.zodiac, arcsec, missing)
        if self.sign:
            arcsec, missing = self._apply_sign(draft, self.sign, arcsec, missing)
        if self.polar:
            arcsec = 90 * 3600 - arcsec
        depth = np.sum(list(accumulate((given[term] for term in terms), and_)), axis=0)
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

    def _sum(self, draft: Draft, terms: list[str], extra: list[str]) -> Floats:
        total = np.zeros(len(draft))
        ceiling = _ARCSEC_PER_SIGN if self.zodiac else np.inf
        for label in terms + extra:
            scale = _arcsec_per(draft.field(label).unit)
            term = draft[label].filled(0) * scale
            cause = f"should be below {ceiling / scale:g}, and is counted as written"
            draft.fields.report(term >= ceiling, label, Kind.DOUBT, cause)
            total += term
            ceiling = scale
        return total

    def _apply_sign(
        self, draft: Draft, label: str, arcsec: Floats, missing: Bools
    ) -> tuple[Floats, Bools]:
        sign = draft[label].values
        south, north = np.isin(sign, _SOUTH), np.isin(sign, _NORTH)
        if self.blank_is_plus:
            north |= sign == ""
        unsigned = ~missing & ~north & ~south & (arcsec != 0)
        declared = _UNKNOWN_SIGN in (draft.field(label).characters or "")
        draft.damage(
            unsigned & ~(declared & (sign == _UNKNOWN_SIGN)),
            label,
            "gives no sign, so the angle is masked",
        )
        return np.where(south, -arcsec, arcsec), missing | unsigned


def _add_zodiac(
    draft: Draft, label: str, arcsec: Floats, missing: Bools
) -> tuple[Floats, Bools]:
    aries = 1 if (draft.field(label).limits or (0, 11))[0] == 1 else 0
    sign = draft[label].filled(aries) - aries
    invalid = ~missing & ((sign < 0) | (sign > 11))
    cause = f"is no zodiac sign ({aries} to {aries + 11}), so the longitude is masked"
    draft.fields.report(invalid, label, Kind.DAMAGE, cause)
    return arcsec + sign * _ARCSEC_PER_SIGN, missing | invalid


@cache
def _arcsec_per(unit: u.UnitBase | None) -> float:
    if unit is not None and unit.is_equivalent(u.s):
        return 15 * round(float(unit.to(u.s)), 9)
    if unit is not None and unit.is_equivalent(u.arcsec):
        return round(float(unit.to(u.arcsec)), 9)
    raise AbsentLabelError(f"an angle in {unit}")


def dms(prefix: str, terms: str = "dms") -> tuple[str, ...]:
    """Return labels as Barbier writes them: ``LO.d``, ``LO.m``, ``LO.s``."""
    return tuple(f"{prefix}.{term}" for term in terms)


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
