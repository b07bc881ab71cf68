"""What an entry's magnitude says of its star, and which stars a catalogue holds."""

import numpy as np

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs.sky._ties import nearest

from .candidates import Entries, Stars
from .selection import share_listed

DEGREES_OF_FREEDOM = 4


def student(errors: Floats, width: Floats) -> Floats:
    """Return the density of Student's t with four degrees of freedom."""
    base = 1 + (errors / width) ** 2 / DEGREES_OF_FREEDOM
    # A square root is far quicker than the power 2.5.
    return np.asarray(3 / 8 / (width * base * base * np.sqrt(base)))


_STEP = 0.25  # magnitudes
# Before anything is learned: an estimate by eye, and an entry that has none.
_FIRST_WIDTH, _UNRATED_WIDTH = 0.7, 1.2
_FINEST = 0.15
# A star this near to some entry is in the part of the sky that the table covers.
_COVERED = np.radians(3)
# In a short list, so is one within this many times the usual gap between entries.
_SPACINGS = 1.5
_MOST_COMPLETE = 0.97


class Brightness:
    """A Student t of the modern magnitude, for each magnitude that the table gives.

    An entry without one is at first taken to have the ``usual`` magnitude. If a
    ``short`` list has few magnitudes, it is then taken to be any star that the list
    would hold, as `share_listed` has it.
    """

    def __init__(
        self, entries: Entries, stars: Stars, covered: Ints, usual: float, short: bool
    ) -> None:
        given, self._short = entries.mag, short
        self._rated = np.isfinite(given)
        self._given = np.where(self._rated, given, usual)
        self._modern = modern = stars.mag
        self._variation = stars.variation
        self._mean = self._given.copy()
        self._width = np.where(self._rated, _FIRST_WIDTH, _UNRATED_WIDTH)

        bins = np.floor(modern / _STEP).astype(np.int64)
        self._bin_mag = _STEP * (np.arange(bins.min(), bins.max() + 1) + 0.5)
        self._bins = bins = bins - bins.min()
        self._size = bins.max() + 1
        self._per_steradian = _smooth(np.bincount(bins)) / (4 * np.pi * _STEP)
        self._covered = np.bincount(bins[covered], minlength=self._size).astype(float)
        # By bin, the odds of an entry without a magnitude, once they are learned.
        self._selected: Floats | None = None
        self._completeness = np.zeros(self._size)

    def left_out(self, stars: Ints) -> Floats:
        """Return the chance that the catalogue lacks a star so bright."""
        chance: Floats = 1 - self._completeness[self._bins[stars]]
        return chance

    def rarity(self, entries: Ints, stars: Ints) -> Floats:
        """Return the odds, times a steradian, that brightness gives to some pairs."""
        width = self._width[entries] + self._variation[stars]
        density = student(self._modern[stars] - self._mean[entries], width)
        rarity: Floats = (
            density / self._per_steradian[self._bins[stars]] / self.left_out(stars)
        )
        if self._selected is None:
            return rarity
        selected = self._selected[self._bins[stars]] / self.left_out(stars)
        return np.where(self._rated[entries], rarity, selected)

    def learn(self, rows: Ints, probability: Floats) -> None:
        """Fit scale and completeness to the pairs, weighted by their chances."""
        listed = np.bincount(self._bins[rows].ravel(), probability.ravel(), self._size)
        share = _smooth(listed) / (_smooth(self._covered) + 1)
        if self._short:
            share = share_listed(self._bin_mag, listed, self._covered)
            if self._rated.mean() < 0.5:
                self._selected = 4 * np.pi * share / (share @ np.bincount(self._bins))
        self._completeness = np.minimum(share, _MOST_COMPLETE)

        scaled = (self._modern[rows] - self._mean[:, None]) / self._width[:, None]
        weights = (
            probability * (DEGREES_OF_FREEDOM + 1) / (DEGREES_OF_FREEDOM + scaled**2)
        )
        excess = self._modern[rows] - self._given[:, None]
        shift = self._among_peers(
            (weights * excess).sum(axis=1), weights.sum(axis=1), 0
        )
        self._mean = self._given + shift
        squares = (weights * (excess - shift[:, None]) ** 2).sum(axis=1)
        first = np.where(self._rated, _FIRST_WIDTH, _UNRATED_WIDTH) ** 2
        variance = self._among_peers(squares, probability.sum(axis=1), first)
        self._width = np.maximum(np.sqrt(variance), _FINEST)

    def _among_peers(
        self, sums: Floats, weights: Floats, prior: Floats | float
    ) -> Floats:
        """Average over entries of like magnitude; the prior is worth two of them."""
        classes, member = np.unique(
            np.where(self._rated, np.round(self._given, 1), 99), return_inverse=True
        )
        likeness = np.exp(-0.5 * ((classes[:, None] - classes) / 0.4) ** 2)
        total, worth = (
            likeness @ np.bincount(member, each) for each in (sums, weights)
        )
        average: Floats = (total[member] + 2 * prior) / (worth[member] + 2)
        return average


def covered_stars(
    entries: Entries, stars: Stars, rows: Ints, distance: Floats, short: bool
) -> Ints:
    """Return the stars in the part of the sky that a table covers."""
    if not short or len(entries.mag) < 2:
        return np.unique(rows[distance < _COVERED])
    # The stars right beside a few scattered entries are mostly their own.
    spacing = np.median(nearest(entries.vectors, entries.vectors, 2)[0][:, 1])
    chords = nearest(stars.vectors, entries.vectors, 1)[0][:, 0]
    return np.flatnonzero(chords < max(_COVERED, _SPACINGS * spacing))


def _smooth(counts: Floats | Ints) -> Floats:
    return np.convolve(
        np.pad(counts, 2, "edge"), np.array([1, 4, 6, 4, 1]) / 16, "valid"
    )
