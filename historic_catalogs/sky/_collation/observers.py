"""What an independent observer would have written, with a list's errors and rounding.

All arrays are of degrees, as (coordinate, pair).
"""

from typing import NamedTuple

import numpy as np
from astropy.stats import mad_std

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import wrapped
from historic_catalogs.sky._sectors import independent_error

from .rounding import FINEST, Rounding
from .systematics import smooth_part

# A modern star that lies this many widths from both lists is not the one they mean.
# Normal errors put one entry in three thousand so far out.
_ASTRAY = 4
_PARTS = np.linspace(1, 0.05, 20)


class Paired(NamedTuple):
    """The entries of a list, their partners in the source, and their modern stars."""

    ours: Floats
    theirs: Floats
    #: In the list's frame; NaN where there is none.
    stars: Floats


class Precision(NamedTuple):
    """For each coordinate, how finely the list is written."""

    rounding: list[Rounding]
    #: How far apart two values may be, and yet agree.
    tolerance: Floats
    #: Whether the author wrote it. If we computed it, his rounding is hidden.
    own: tuple[bool, bool]


class Observer:
    """Errors about the stars, and a rounding, as large as those of the list."""

    def __init__(self, paired: Paired, precision: Precision) -> None:
        ours, self._tolerance = paired.ours, precision.tolerance
        self._rounding = _roundings(paired, precision)
        self._stretch, self._expected = _stretch(ours), _true_places(paired)
        self._errors = wrapped(ours - self._expected) / self._stretch
        self._width, self._rounders = _width(self._errors, self._rounding), []
        for axis, each in enumerate(self._rounding):
            # The errors as listed include the rounding, which will be applied anew.
            if self._width[axis, 0] > each.usual_cell:
                variance = np.mean((each.usual_cell / self._stretch[axis]) ** 2) / 12
                part = np.sqrt(1 - variance / self._width[axis, 0] ** 2)
                self._rounders.append(each.by_habit)
            else:
                part = self._part_unrounded(axis, ours[axis])
                self._rounders.append(each.nearest)
            self._errors[axis] *= part
            self._width[axis] *= part
        self._width = self._width * self._stretch

    def _part_unrounded(self, axis: int, ours: Floats) -> float:
        """Shrink errors until as many entries round to the true value as really do."""
        nearest, expected = self._rounding[axis].nearest, self._expected[axis]
        errors = np.array([np.roll(self._errors[axis], k) for k in range(1, 6)])

        def share_true(values: Floats) -> float:
            return float(np.mean(np.abs(wrapped(values - nearest(expected))) < FINEST))

        simulated = [
            share_true(nearest(expected + part * errors * self._stretch[axis]))
            for part in _PARTS
        ]
        return float(_PARTS[np.abs(np.array(simulated) - share_true(ours)).argmin()])

    def observe(self, rng: np.random.Generator) -> Floats:
        """Return the list of another observer, with the same errors on other stars."""
        errors = rng.permuted(self._errors, axis=1)
        errors *= rng.choice([-1, 1], errors.shape) * self._stretch
        places = zip(self._rounders, self._expected + errors, strict=True)
        return np.array([rounded(each) for rounded, each in places])

    def chances(self, ours: Floats) -> Floats:
        """Return the chance that an observer writes just these values."""
        cells = [r.cells(each) for r, each in zip(self._rounding, ours, strict=True)]
        half = np.maximum(np.array(cells) / 2, self._tolerance[:, None])
        errors = np.abs(wrapped(ours - self._expected))
        low, high = (errors - half) / self._width, (errors + half) / self._width
        # Student's t with two degrees of freedom, for observers blunder too.
        between = (high / np.sqrt(2 + high**2) - low / np.sqrt(2 + low**2)) / 2
        return np.asarray(np.maximum(between, 1e-12))


def _roundings(paired: Paired, precision: Precision) -> list[Rounding]:
    """Return the rounding of each coordinate, even of one that we computed."""
    (first, second), (ours, theirs, _) = precision.rounding, paired
    gaps = np.abs(wrapped(ours - theirs))
    if not precision.own[0]:
        first = first.inferred_from_pairs(gaps[0], theirs[0])
    if not precision.own[1]:
        # A polar latitude's declination changes with the longitude too.
        second = second.inferred_from_pairs(gaps[1, gaps[0] < FINEST], theirs[1])
    return [first, second]


def allowing_for_shared_errors(paired: Paired, precision: Precision) -> Paired:
    """Move or drop the modern stars where observers may err alike without copying.

    The list's smooth errors are added to the stars. A star is dropped if both lists
    put their entries close together but far from it, for both may mean another star.
    """
    ours, theirs, stars = paired
    if not (known := np.isfinite(stars).all(axis=0)).any():
        return paired
    offset, stretch = usual_difference((ours - stars)[:, known]), _stretch(ours)
    errors = (wrapped(ours - stars - offset) / stretch)[:, known]
    smooth = np.array([smooth_part(each, *stars[:, known]) for each in errors])
    stars = stars.copy()
    stars[:, known] += smooth * stretch[:, known]

    theirs = theirs + usual_difference(ours - theirs)
    our_errors, their_errors = (
        wrapped(each - stars - offset) / stretch for each in (ours, theirs)
    )
    width = _width(our_errors[:, known], precision.rounding)
    ours_off, theirs_off, apart = (
        np.hypot(*(each / width))
        for each in (our_errors, their_errors, our_errors - their_errors)
    )
    astray = np.minimum(ours_off, theirs_off) > np.maximum(apart, _ASTRAY)
    return paired._replace(stars=np.where(astray, np.nan, stars))


def _true_places(paired: Paired) -> Floats:
    """Return the modern stars, or the source's places where there are none."""
    ours, theirs, stars = paired
    places = theirs + usual_difference(ours - theirs)
    if (known := np.isfinite(stars).all(axis=0)).any():
        errors = (ours - stars)[:, known]
        offset = usual_difference(errors)
        # Coarse rounding alone gives some offset in latitude. Simulated observers who
        # had it would agree with a good source less often than real ones do.
        if abs(offset[1, 0]) < 3 * independent_error(errors[1]):
            offset[1] = 0
        places[:, known] = stars[:, known] + offset
    return places


def _stretch(places: Floats) -> Floats:
    """Return the degrees of each coordinate in a degree of arc."""
    lat = np.radians(places[1].clip(-89, 89))
    return np.array([1 / np.cos(lat), np.ones_like(lat)])


def _width(errors: Floats, rounding: list[Rounding]) -> Floats:
    cells = np.array([[each.usual_cell] for each in rounding])
    return np.asarray(np.maximum(mad_std(errors, axis=1)[:, None], cells / 4))


def usual_difference(gaps: Floats) -> Floats:
    """Return the median of each coordinate's differences, even about 180 degrees."""
    mean = np.degrees(np.angle(np.exp(1j * np.radians(gaps)).sum(axis=1)))[:, None]
    return np.asarray(mean + np.median(wrapped(gaps - mean), axis=1)[:, None])
