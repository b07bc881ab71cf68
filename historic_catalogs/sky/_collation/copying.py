"""Which entries were copied: a mixture of copying and observing, and its null.

Each coordinate of a copied entry is the source's, unless it was miscopied. An observed
entry scatters about the modern star, and agrees with the source only by chance. All
arrays are of degrees, as (coordinate, pair).
"""

from typing import NamedTuple

import numpy as np
from astropy.stats import mad_std

from historic_catalogs._common.cells import Bools, Floats
from historic_catalogs._common.coordinates import wrapped

from .rounding import FINEST, Rounding
from .runs import in_runs

_MISCOPIED, _MISCOPIED_WORTH = 1 / 8, 200
_SHARES = np.array([0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.7, 0.999])[:, None]
# The simulation ends early once so many observers have agreed as well as the list.
_OBSERVERS, _ENOUGH_AS_GOOD, _ENOUGH_PAIRS = 999, 30, 5000
_SIGNIFICANT = 0.05
# The constant lies within so many degrees of the usual difference.
_FARTHEST = 5
_PARTS = np.linspace(1, 0.05, 20)


class Copying(NamedTuple):
    """What `weigh_copying` finds."""

    offset: float
    share: float
    p_value: float
    probability: Floats


class _Pairs:
    """The source's entries and their stars, against which any list can be weighed."""

    def __init__(
        self,
        ours: Floats,
        theirs: Floats,
        stars: Floats,
        rounding: list[Rounding],
        tolerance: Floats,
    ) -> None:
        self._theirs, self._rounding, self._tolerance = theirs, rounding, tolerance
        self._usual = _usual(ours - theirs)[0]
        self._stretch = np.array(
            [1 / np.cos(np.radians(ours[1].clip(-89, 89))), 1 + 0 * ours[1]]
        )
        self._expected = stars + _usual(ours - stars)
        errors = wrapped(ours - self._expected) / self._stretch
        self._width, self._errors, self._rounders = (
            mad_std(errors, axis=1)[:, None],
            errors,
            [],
        )
        for axis, each in enumerate(rounding):
            self._width[axis] = max(self._width[axis, 0], each.usual_cell / 4)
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

    def observed_anew(self, rng: np.random.Generator) -> Floats:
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

    def agreements(self, ours: Floats, offset: float) -> Bools:
        """Return which values are the source's."""
        gaps = wrapped(ours - self._theirs - np.array([[offset], [0]]))
        return np.asarray(np.abs(gaps) <= self._tolerance[:, None])

    def best_constant(self, ours: Floats) -> tuple[float, float]:
        """Return the log likelihood ratio for copying, and the constant that has it."""
        exact = (1 - _MISCOPIED) / self.chances(ours)
        latitude = _MISCOPIED + exact[1] * self.agreements(ours, 0)[1]
        gaps = wrapped(ours[0] - self._theirs[0] - self._usual) + self._usual
        order = np.argsort(gaps, kind="stable")
        gaps, latitude, exact = gaps[order], latitude[order], exact[0, order]
        without = np.log1p(_SHARES * (latitude * _MISCOPIED - 1))
        gains = np.log1p(_SHARES * (latitude * (_MISCOPIED + exact) - 1)) - without
        # Each pair begins a run of those that one constant would make exact.
        sums = np.pad(np.cumsum(gains, axis=1), ((0, 0), (1, 0)))
        ends = np.searchsorted(
            gaps, gaps + 2 * self._tolerance[0] * (1 - 1e-3), "right"
        )
        ratios = (without.sum(axis=1)[:, None] + sums[:, ends] - sums[:, :-1]).max(
            axis=0
        )
        # One gross slip must not outweigh the many entries that agree.
        sizes = ends - np.arange(len(ends))
        usual = np.abs(gaps - self._usual) < _FARTHEST
        possible = sizes > len(ends) / 2 if sizes.max() > len(ends) / 2 else usual
        first = int(np.where(possible, ratios, -np.inf).argmax())
        return float(ratios[first]), float(np.median(gaps[first : ends[first]]))


def _usual(gaps: Floats) -> Floats:
    """Return the median of each coordinate's differences, even about 180 degrees."""
    mean = np.degrees(np.angle(np.exp(1j * np.radians(gaps)).sum(axis=1)))[:, None]
    return np.asarray(mean + np.median(wrapped(gaps - mean), axis=1)[:, None])


def weigh_copying(
    ours: Floats,
    theirs: Floats,
    stars: Floats,
    rounding: list[Rounding],
    tolerance: Floats,
) -> Copying:
    """Weigh pairs, in the source's order. The modern ``stars`` are in our frame."""
    pairs = _Pairs(ours, theirs, stars, rounding, tolerance)
    offset = pairs.best_constant(ours)[1]
    # A long list is tested on a part, so that simulating it stays quick.
    some = np.s_[:, :: -(-ours.shape[1] // _ENOUGH_PAIRS)]
    tested = _Pairs(ours[some], theirs[some], stars[some], rounding, tolerance)
    p_value = _p_value(tested, ours[some])
    if p_value > _SIGNIFICANT:  # The best constant is then only the luckiest.
        offset = float(_usual(ours - theirs)[0, 0])

    agree, chances = pairs.agreements(ours, offset), pairs.chances(ours)
    share, miscopied = 0.5, _MISCOPIED
    for _ in range(100):
        exact = (1 - miscopied) * agree / chances
        odds = share * (miscopied + exact).prod(axis=0)
        probability = odds / (odds + 1 - share)
        share = float(np.clip(probability.mean(), 1e-9, 1 - 1e-9))
        slips = probability @ (miscopied / (miscopied + exact)).sum(axis=0)
        miscopied = (slips + _MISCOPIED * _MISCOPIED_WORTH) / (
            2 * probability.sum() + _MISCOPIED_WORTH
        )
    if p_value <= _SIGNIFICANT:
        probability = in_runs((miscopied + exact).prod(axis=0), share)
    return Copying(offset, float(probability.mean()), p_value, probability)


def _p_value(pairs: _Pairs, ours: Floats) -> float:
    """Count the observers who agree as well: Besag and Clifford's sequential test."""
    ratio, rng = pairs.best_constant(ours)[0], np.random.default_rng(0)
    as_good = 0
    for observers in range(1, _OBSERVERS + 1):
        as_good += pairs.best_constant(pairs.observed_anew(rng))[0] >= ratio - 1e-9
        if as_good == _ENOUGH_AS_GOOD:
            return as_good / observers
    return (as_good + 1) / (_OBSERVERS + 1)
