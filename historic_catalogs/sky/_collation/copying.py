"""Which entries were copied: a mixture of copying and observing, and its null.

Each coordinate of a copied entry is the source's, unless it was miscopied. An observed
entry scatters about the modern star, and agrees with the source only by chance. All
arrays are of degrees, as (coordinate, pair).
"""

from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Bools, Floats, Ints
from historic_catalogs._common.coordinates import wrapped
from historic_catalogs.sky._ties import denoised

from .observers import (
    Observer,
    Paired,
    Precision,
    allowing_for_shared_errors,
    usual_difference,
)
from .runs import in_runs

_MISCOPIED, _MISCOPIED_WORTH = 1 / 8, 200
_SHARES = np.array([0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.7, 0.999])[:, None]
# The simulation ends early once so many observers have agreed as well as the list.
_OBSERVERS, _ENOUGH_AS_GOOD, _ENOUGH_PAIRS = 999, 30, 5000
#: The p-value up to which a list is called a copy.
SIGNIFICANT = 0.05
# So many agreements may be chance, however striking, and never decide.
_FLUKES = 2
# The constant lies within so many degrees of the usual difference.
_FARTHEST = 5
# A part with a constant of its own is the entries within so many degrees of it (off any
# grid, so that none ties), and this share of them must agree. Fewer will do if they are
# so many times as many as agree at any usual constant.
_PART, _MOST, _OUTNUMBER = 1.01, 0.6, 3
_ALL = slice(None)


class Copying(NamedTuple):
    """What `weigh_copying` finds."""

    offset: float
    share: float
    p_value: float
    probability: Floats
    #: For each coordinate, the share of the copied entries in which it agrees.
    agreeing: Floats


class _Likelihood:
    """The source's entries and their stars, against which any list can be weighed."""

    def __init__(self, paired: Paired, precision: Precision) -> None:
        self._theirs, self._tolerance = paired.theirs, precision.tolerance
        self._usual = usual_difference(paired.ours - paired.theirs)[0]
        self.observer = Observer(paired, precision)

    def agreements(self, ours: Floats, offset: float) -> Bools:
        """Return which values are the source's."""
        gaps = wrapped(ours - self._theirs - np.array([[offset], [0]]))
        return np.asarray(np.abs(gaps) <= self._tolerance[:, None])

    def best_constant(
        self, ours: Floats, among: Ints | slice = _ALL
    ) -> tuple[float, float]:
        """Return the log likelihood ratio for copying, and the constant that has it."""
        exact = (1 - _MISCOPIED) / self.observer.chances(ours)
        same_latitude = self.agreements(ours, 0)[1]
        latitude = _MISCOPIED + exact[1] * same_latitude
        gaps = wrapped(ours[0] - self._theirs[0] - self._usual) + self._usual
        order = np.arange(len(gaps))[among][np.argsort(gaps[among], kind="stable")]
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
        # But a part of the list may be copied with a constant far from the rest. Most
        # of that part then agrees, which observed entries that share a slip do not.
        counts = np.append(0, np.cumsum(same_latitude[order]))
        agreeing = counts[ends] - counts[:-1]
        part = np.diff(np.searchsorted(gaps, [gaps - _PART, gaps + _PART]), axis=0)[0]
        rival = agreeing[usual].max(initial=_FLUKES)
        usual |= agreeing > np.clip(_MOST * part, rival, _OUTNUMBER * rival)
        possible = sizes > len(ends) / 2 if sizes.max() > len(ends) / 2 else usual
        first = int(np.where(possible, denoised(ratios), -np.inf).argmax())
        return float(ratios[first]), float(np.median(gaps[first : ends[first]]))

    def all_but_the_best(self, ours: Floats, offset: float) -> Ints:
        """Return the pairs, less those that speak most for copying."""
        exact = self.agreements(ours, offset) / self.observer.chances(ours)
        ratios = np.log(_MISCOPIED + (1 - _MISCOPIED) * exact).sum(axis=0)
        return np.argsort(denoised(ratios), kind="stable")[:-_FLUKES]


def weigh_copying(paired: Paired, precision: Precision) -> Copying:
    """Weigh pairs, which are in the source's order."""
    ours, cautious = paired.ours, allowing_for_shared_errors(paired, precision)
    # A long list is tested on a part, so that simulating it stays quick.
    step = -(-ours.shape[1] // _ENOUGH_PAIRS)
    p_value = _p_value(Paired(*(each[:, ::step] for each in cautious)), precision)
    # Only once copying is shown does a gross error that both share speak for it.
    significant = p_value <= SIGNIFICANT
    likelihood = _Likelihood(paired if significant else cautious, precision)
    if significant:
        offset = likelihood.best_constant(ours)[1]
    else:  # The best constant is then only the luckiest.
        offset = float(usual_difference(ours - paired.theirs)[0, 0])

    agree = likelihood.agreements(ours, offset)
    chances = likelihood.observer.chances(ours)
    share, miscopied = 0.5, _MISCOPIED
    for _ in range(100):
        exact = (1 - miscopied) * agree / chances
        odds = share * (miscopied + exact).prod(axis=0)
        probability = odds / (odds + 1 - share)
        counted = probability if significant else np.sort(probability)[:-_FLUKES]
        share = float(np.clip(counted.mean(), 1e-9, 1 - 1e-9))
        slips = probability @ (miscopied / (miscopied + exact)).sum(axis=0)
        miscopied = (slips + _MISCOPIED * _MISCOPIED_WORTH) / (
            2 * probability.sum() + _MISCOPIED_WORTH
        )
    if significant:
        probability = in_runs((miscopied + exact).prod(axis=0), share)
    agreeing = agree @ probability / max(probability.sum(), 1e-300)
    return Copying(offset, float(probability.mean()), p_value, probability, agreeing)


def _p_value(paired: Paired, precision: Precision) -> float:
    """Count the observers who agree as well: Besag and Clifford's sequential test.

    No simulation has every accident of real lists, so a significant result must hold
    without the pairs that agree best.
    """
    ours, likelihood = paired.ours, _Likelihood(paired, precision)

    def chance_among(pairs: Ints | slice) -> float:
        ratio, rng = likelihood.best_constant(ours, pairs)[0], np.random.default_rng(0)
        as_good = 0
        for count in range(1, _OBSERVERS + 1):
            observed = likelihood.observer.observe(rng)
            as_good += likelihood.best_constant(observed, pairs)[0] >= ratio - 1e-6
            if as_good == _ENOUGH_AS_GOOD:
                return as_good / count
        return (as_good + 1) / (_OBSERVERS + 1)

    if (p_value := chance_among(_ALL)) > SIGNIFICANT:
        return p_value
    rest = likelihood.all_but_the_best(ours, likelihood.best_constant(ours)[1])
    return max(p_value, chance_among(rest))
