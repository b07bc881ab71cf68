"""A catalogue's errors of position: offsets, overall and regional, and heavy tails."""

from itertools import product

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import east_and_north, lon_lat
from historic_catalogs.sky._ties import nearest_with_ties

from .brightness import student
from .candidates import Entries

_NEIGHBOURS = 30
_FINEST = np.radians(0.5 / 3600)
# So many entries suffice to choose among the tails and smoothings.
_ENOUGH_ENTRIES = 3000
# The choices among which the table itself decides. For the regional offset: its
# reach in radians, the weight of a neighbour in another constellation, and the
# number of neighbours that a zero offset is worth.
_TAILS = (1.5, 2.0, 3.0, 4.0)
_KERNELS = tuple(product(np.radians([2, 4, 8, 16]), (0.2, 1.0)))
_ZERO_WORTHS = (0.3, 1.0, 4.0)
# The number of stars that the overall width is worth against a region's own.
_OVERALL_WIDTH_WORTH = 4
# A blunder is of the order of a degree in longitude or in latitude, or of half a degree
# in both. These are the shares of none and of each kind, before any is learned.
_IN_ONE, _IN_BOTH = np.radians(1), np.radians(0.5)
_BLUNDER_TAILS = 2.0
# A list that errs by less than this is telescopic, and has fewer blunders.
_PRECISE, _PRECISE_SHARES = np.radians(2 / 60), np.array([0.985, 0.005, 0.005, 0.005])
# A precise list seldom errs in both coordinates by more than this many widths.
_BOTH_IN_WIDTHS = 20
_FIRST_SHARES, _SHARES_WORTH = np.array([0.94, 0.02, 0.02, 0.02]), 20


def steps_between(origins: Floats, targets: Floats) -> Floats:
    """Return the steps east and north, in radians, from unit vectors to others."""
    axes = np.stack(east_and_north(*lon_lat(origins)), axis=-2)
    chords = targets - origins
    tangent = np.einsum("...ij,...j->...i", axes, chords)
    length = np.maximum(np.linalg.norm(tangent, axis=-1), 1e-300)
    steps: Floats = tangent * (np.linalg.norm(chords, axis=-1) / length)[..., None]
    return steps


class PositionErrors:
    """A Student t for each entry, set by its neighbours' errors, and blunders.

    An entry's own error never enters its offset, so it cannot confirm itself.
    """

    def __init__(self, entries: Entries, stars: Floats, first_width: float) -> None:
        axes = np.stack(east_and_north(*lon_lat(entries.vectors)), axis=1)
        self._steps = steps_between(entries.vectors[:, None], stars)
        #: From each entry to each candidate, in radians.
        self.distance: Floats = np.linalg.norm(self._steps, axis=-1)
        # How a small turn of the whole sky about each axis moves each entry.
        self._turning = np.cross(entries.vectors[:, None], axes)

        chords, self._near = nearest_with_ties(
            entries.vectors, entries.vectors, _NEIGHBOURS + 1
        )
        at_home = entries.region[self._near] == entries.region[:, None]
        other = self._near != np.arange(len(stars))[:, None]
        other &= entries.exclusive[self._near]

        def kernel(reach: float, abroad: float) -> Floats:
            closeness = other / (1 + (chords / reach) ** 2) ** 2
            return np.asarray(closeness * np.where(at_home, 1, abroad))

        self._kernels = [kernel(*each) for each in _KERNELS]
        self._some = slice(None, None, max(len(stars) // _ENOUGH_ENTRIES, 1))
        self._nearby = kernel(np.radians(8), 0.2)
        self._first_width = max(first_width, _FINEST)
        #: The turn of the whole sky that best fits the entries, as a vector in radians.
        self.turn: Floats = np.zeros(3)
        #: Each entry's expected error, and its scale, east and north in radians.
        self.offset: Floats = np.zeros((len(stars), 2))
        self.width: Floats = np.full((len(stars), 2), self._first_width)
        self._tails = max(_TAILS)
        self._prior = _PRECISE_SHARES if first_width < _PRECISE else _FIRST_SHARES
        self._shares = self._prior

    def learn(self, densities: Floats, probability: Floats) -> None:
        """Fit offsets, widths and tails to the pairs, weighted by their chances."""
        by_kind = densities * (probability / (densities.sum(axis=0) + 1e-300))
        counts = by_kind.sum(axis=(1, 2)) + _SHARES_WORTH * self._prior
        self._shares = counts / counts.sum()
        probability = by_kind[0]
        found = probability.sum(axis=1)
        for _ in range(3):
            squares = self._squares()
            self._tails = _best_tails(squares[self._some], probability[self._some])
            # The weights that make least squares fit a t.
            weights = probability * (self._tails + 2) / (self._tails + squares)
            self._fit_width(weights, found)
        trust = weights.sum(axis=1)
        errors = np.einsum("nk,nki->ni", weights, self._steps) / (
            trust[:, None] + 1e-300
        )
        overall = self._overall_offset(errors, trust)
        self.offset = overall + self._regional_offset(errors - overall, trust, found)

    def densities(self) -> Floats:
        """Return, per steradian, that of an ordinary error and of each blunder."""
        return self._by_kind(self._steps - self.offset[:, None], self.width[:, None])

    def of_any_kind(self, errors: Floats, width: Floats) -> Floats:
        """Return the density of some errors, blunders included, per steradian."""
        density: Floats = self._by_kind(errors[None], width[None]).sum(axis=0)[0]
        return density

    def _by_kind(self, errors: Floats, width: Floats) -> Floats:
        lon, lat = student(errors, width).transpose(2, 0, 1)
        bad_lon, bad_lat = student(errors, np.hypot(width, _IN_ONE)).transpose(2, 0, 1)
        wide = np.hypot(width, np.minimum(_IN_BOTH, _BOTH_IN_WIDTHS * width))
        bad_both = _round_student(errors, wide, _BLUNDER_TAILS)
        kinds = self.ordinary(errors, width), bad_lon * lat, lon * bad_lat, bad_both
        density: Floats = self._shares[:, None, None] * np.array(kinds)
        return density

    def ordinary(self, errors: Floats, width: Floats) -> Floats:
        """Return the density of ordinary errors, east and north, per steradian."""
        return _round_student(errors, width, self._tails)

    def _squares(self) -> Floats:
        scaled = (self._steps - self.offset[:, None]) / self.width[:, None]
        squares: Floats = np.einsum("nki,nki->nk", scaled, scaled)
        return squares

    def _fit_width(self, weights: Floats, found: Floats) -> None:
        spread = np.einsum(
            "nk,nki->ni", weights, (self._steps - self.offset[:, None]) ** 2
        )
        # A few entries say little, and must not shrink the width to their own errors.
        prior = 1 / (1 + found.sum())
        overall = (spread.sum(axis=0) + prior * self._first_width**2) / (
            found.sum() + prior
        )
        kernel = self._nearby
        nearby = (kernel * (spread / overall).mean(axis=1)[self._near]).sum(axis=1)
        worth = (kernel * found[self._near]).sum(axis=1)
        ratio = (nearby + _OVERALL_WIDTH_WORTH) / (worth + _OVERALL_WIDTH_WORTH)
        self.width = np.maximum(np.sqrt(ratio[:, None] * overall), _FINEST)

    def _overall_offset(self, errors: Floats, trust: Floats) -> Floats:
        """Fit a turn of the whole sky: errors of equinox and obliquity are such."""
        normal = np.einsum("n,nia,nib->ab", trust, self._turning, self._turning)
        moment = np.einsum("n,nia,ni->a", trust, self._turning, errors)
        self.turn = np.linalg.solve(normal + 3 * np.eye(3), moment)
        offset: Floats = self._turning @ self.turn
        return offset

    def _regional_offset(self, errors: Floats, trust: Floats, found: Floats) -> Floats:
        """Average the neighbours' errors, in the way that best predicts an entry's."""

        def pooled(kernel: Floats, rows: slice) -> tuple[Floats, Floats]:
            weights = kernel[rows] * trusted[rows]
            total = np.matmul(weights[:, None], nearby[rows])[:, 0]
            return total, weights.sum(axis=1, keepdims=True)

        def likelihood(offset: Floats | float) -> float:
            squares = (((errors[some] - offset) / self.width[some]) ** 2).sum(axis=1)
            return float(found[some] @ _log_falloff(squares, self._tails))

        some, nearby, trusted = self._some, errors[self._near], trust[self._near]
        best, chosen = likelihood(0), None
        for kernel in self._kernels:
            total, worth = pooled(kernel, some)
            for zero_worth in _ZERO_WORTHS:
                if (value := likelihood(total / (worth + zero_worth))) > best:
                    best, chosen = value, (kernel, zero_worth)
        if chosen is None:
            return np.zeros_like(errors)
        total, worth = pooled(chosen[0], slice(None))
        return total / (worth + chosen[1])


def _best_tails(squares: Floats, probability: Floats) -> float:
    # The other pairs weigh nothing.
    likely = probability > 1e-5
    squares, probability = squares[likely], probability[likely]
    return max(_TAILS, key=lambda tails: probability @ _log_falloff(squares, tails))


def _log_falloff(squares: Floats, tails: float) -> Floats:
    """Return the log of a two-dimensional Student t, relative to its peak."""
    return np.asarray((-tails / 2 - 1) * np.log1p(squares / tails))


def _round_student(errors: Floats, width: Floats, tails: float) -> Floats:
    scaled = errors / width
    squares = np.einsum("...i,...i->...", scaled, scaled)
    falloff = np.exp(_log_falloff(squares, tails))
    density: Floats = falloff / (2 * np.pi * width[..., 0] * width[..., 1])
    return density
