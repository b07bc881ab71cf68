"""How much better than random places some entries fit the bright stars.

The measure is that of `identify`: the log of the odds against chance, from each entry's
distance to the nearest star that is bright enough. Here it needs only numpy.
"""

from functools import reduce

import numpy as np

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.coordinates import lon_lat, unit_vectors, wrapped
from historic_catalogs._common.misreadings import likelihood_ratios, luck_of
from historic_catalogs._common.stars.bright import LIMIT, bright_stars

#: A list needs so many entries to be judged, and the brightest so many say enough.
FEWEST, MOST = 10, 200
# An entry is compared with the stars down to one of these magnitudes: the first that
# is this much fainter than it is said to be. Without a magnitude, each is tried.
_LIMITS, _FAINTER = np.array([2.5, 3.5, 4.5, LIMIT]), 1.1
# The search for an offset in longitude: the degrees within which a star is a match,
# the width of a bin, and how many entries vote.
_REACH, _BIN, _VOTERS = 0.8, 0.25, 60
# So many entries at a time stay within the processor's cache.
_BLOCK = 32
_SKY = 360**2 / np.pi  # square degrees


class SkyFit:
    """Weighs positions for the same entries, which come from the brightest down.

    All vectors are in one ecliptic frame, so that precession only adds to longitudes.
    """

    def __init__(self, mag: Floats, stars: Floats) -> None:
        self._stars, self._places = stars.astype(np.float32), lon_lat(stars)
        self._axes = np.ascontiguousarray(self._stars.T)
        self._counts = np.searchsorted(bright_stars().mag, _LIMITS, side="right")
        deepest = len(_LIMITS) - 1
        own = np.searchsorted(_LIMITS, mag + _FAINTER).clip(max=deepest)
        self._own = np.where(np.isnan(mag), deepest - 1, own)
        # An author's magnitudes may be on another scale, so any one limit may serve.
        self._choices = [np.full(len(mag), shell) for shell in range(len(_LIMITS))]
        self._choices += [self._own] if np.isfinite(mag).any() else []

    def ratios(self, ways: Floats, offset: float) -> Floats:
        """Return each entry's odds, as (limits, scales, entries).

        ``ways`` are (ways, entries, 3) vectors, and an entry may be in any of its ways.
        ``offset`` is added to the longitudes.
        """
        vectors = turned(ways, offset).astype(np.float32)
        rows = np.arange(ways.shape[1])
        luck = np.ones((len(_LIMITS), len(rows)))
        # Many ways leave only the brighter stars to tell them apart.
        counts = self._counts[: None if len(ways) < 3 else -1]
        nearest = np.hstack(
            [
                self._nearest(vectors[:, first : first + _BLOCK], counts)
                for first in range(0, len(rows), _BLOCK)
            ]
        )
        for shell, (count, stars) in enumerate(zip(counts, nearest, strict=True)):
            chords = np.linalg.norm(vectors - self._stars[stars], axis=-1).min(axis=0)
            luck[shell] = luck_of(chords.astype(float), stars, len(ways) * count)
        return likelihood_ratios(luck[self._choices, rows])

    def _nearest(self, ways: np.ndarray, counts: Ints) -> Ints:
        """Return each entry's nearest star among the brightest of each count."""
        cosines = reduce(
            np.maximum, (way @ self._axes[:, : counts[-1]] for way in ways)
        )
        return np.array([cosines[:, :count].argmax(axis=1) for count in counts])

    def offsets(self, ways: Floats, within: float) -> tuple[float, float]:
        """Return the best offset in longitude ``within`` some degrees, and beyond.

        Each entry votes for the offsets that would bring it to a star of its latitude.
        """
        lon, lat = (each[:, :_VOTERS].ravel() for each in lon_lat(ways))
        counts = np.tile(self._counts[self._own[:_VOTERS]], len(ways))
        others = self._places[1][: counts.max()]
        entries, stars = np.nonzero(
            (others > lat[:, None] - _REACH) & (others < lat[:, None] + _REACH)
        )
        entries, stars = np.compress(stars < counts[entries], [entries, stars], axis=1)
        gaps = wrapped(self._places[0][stars] - lon[entries])
        # A vote counts for more where stars are few, and less near the poles.
        weights = np.cos(np.radians(lat[entries])) * np.log(
            _SKY / (2 * _REACH) ** 2 / counts[entries]
        )
        votes, edges = np.histogram(gaps, int(360 / _BIN), (-180, 180), weights=weights)
        votes = np.convolve(votes, [1, 2, 3, 3, 3, 2, 1], "same")
        centres, found = edges[:-1] + _BIN / 2, []
        for part in (np.abs(centres) <= within, np.abs(centres) > within):
            peak = centres[part][votes[part].argmax()]
            close = gaps[np.abs(gaps - peak) < _REACH]
            found.append(float(np.median(close) if len(close) else 0))
        return found[0], found[1]


def log_odds(ratios: Floats) -> float:
    """Return the odds of all entries together, at the limit and scale that suit."""
    return float(np.log(ratios).sum(axis=-1).max())


def turned(vectors: Floats, degrees: float) -> Floats:
    """Add to the longitudes of some vectors."""
    axes = unit_vectors(np.array([degrees, degrees + 90, 0]), np.array([0.0, 0, 90]))
    result: Floats = vectors @ axes
    return result
