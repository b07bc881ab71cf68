"""The stars that each entry could be."""

from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Bools, Floats, Ints
from historic_catalogs._common.coordinates import lon_lat, wrapped
from historic_catalogs.sky._ties import brightest, nearest

# How many of the nearest stars to consider, down to each magnitude. Bright stars
# are few, so they are sought farther out.
_SHELLS = {3.0: 3, 4.5: 6, 5.5: 8, 6.5: 7, np.inf: 6}
_BRIGHTEST_ENTRIES, _BRIGHT_STARS = 100, 5.5
_VOTE_WIDTH, _VOTE_STEP = 0.6, 0.1  # degrees
# A star may be this much fainter than its entry says; and what an unrated entry is.
_MAG_MARGIN, _UNRATED = 1.0, 3.5
# The share of entries that find no such star, and the log of the odds by which a
# shift must beat none: it has some hundreds of chances.
_UNMATCHED, _CLEAR_LEAD = 0.3, 10
_SQUARE_DEGREES = 41253
# A list is precise if its entries lie this many times nearer to stars than chance.
_TIMES_CHANCE, _ENOUGH_ENTRIES = 18, 500


class Entries(NamedTuple):
    """A catalogue, on the ecliptic of its epoch, and sorted by its own numbers."""

    vectors: Floats
    #: NaN where it gives none.
    mag: Floats
    #: The same number for the entries of one constellation.
    region: Ints
    #: The rows of the entries that are numbered before and after it there, or -1.
    adjacent: Ints
    #: Whether the entry takes its star away from the others.
    exclusive: Bools
    nebulous: Bools
    #: The row of the star that an entry is known to be, or -1.
    known: Ints


class Stars(NamedTuple):
    """The modern stars, at the same epoch and in the same frame."""

    vectors: Floats
    mag: Floats
    #: By how many magnitudes each may have differed in the past; 0 for nearly all.
    variation: Floats


def candidates(vectors: Floats, stars: Stars) -> Ints:
    """Return the rows of each entry's candidates."""
    shell = np.searchsorted(list(_SHELLS), stars.mag)
    found = []
    for number, count in enumerate(_SHELLS.values()):
        if len(members := np.flatnonzero(shell == number)):
            found.append(members[nearest(vectors, stars.vectors[members], count)[1]])
    return np.hstack(found)


def precision_of(vectors: Floats, stars: Floats) -> float | None:
    """Return the radians by which a telescopic list errs; None for a rougher one."""
    some = vectors[:: max(len(vectors) // _ENOUGH_ENTRIES, 1)]
    usual = float(np.median(nearest(some, stars, 1)[0]))
    by_chance = np.sqrt(4 * np.log(2) / len(stars))
    return usual if usual * _TIMES_CHANCE < by_chance else None


def gross_shift(entries: Entries, stars: Stars) -> float:
    """Return the degrees of longitude that take out an error of equinox, or else 0.

    Each bright entry votes for the shifts that bring it onto a star bright enough.
    """
    lon, lat = lon_lat(entries.vectors)
    bright = stars.mag < _BRIGHT_STARS
    star_lon, star_lat = lon_lat(stars.vectors[bright])
    shifts = np.arange(-180, 180, _VOTE_STEP)
    votes = np.zeros(len(shifts))
    for row in brightest(entries.mag, _BRIGHTEST_ENTRIES):
        fits = stars.mag[bright] < faintest_for(entries.mag[row])
        near = np.flatnonzero(fits & (np.abs(star_lat - lat[row]) < 3 * _VOTE_WIDTH))
        # Each star has a say only for the shifts that bring the entry close to it.
        cosine = max(np.cos(np.radians(lat[row])), 1e-3)
        gaps = wrapped(star_lon[near] - lon[row])
        steps = min(int(5 * _VOTE_WIDTH / cosine / _VOTE_STEP), len(shifts) // 2 - 1)
        nearest_shift = np.round((gaps + 180) / _VOTE_STEP).astype(int)
        tried = (nearest_shift + np.arange(-steps, steps + 1)[:, None]) % len(shifts)
        east = wrapped(gaps - shifts[tried]) * cosine
        squares = (east**2 + (star_lat[near] - lat[row]) ** 2) / _VOTE_WIDTH**2
        weights = np.exp(-squares / 2) / (2 * np.pi * _VOTE_WIDTH**2)
        density = np.bincount(tried.ravel(), weights.ravel(), len(shifts))
        by_chance = max(fits.sum(), 1) / _SQUARE_DEGREES
        votes += np.log(_UNMATCHED + (1 - _UNMATCHED) * density / by_chance)
    clear = votes.max() > max(votes[len(shifts) // 2], 0) + _CLEAR_LEAD
    return float(shifts[votes.argmax()]) if clear else 0.0


def faintest_for(mag: Floats) -> Floats:
    """Return how faint the star of an entry may well be."""
    faintest: Floats = np.maximum(np.nan_to_num(mag, nan=_UNRATED), 1) + _MAG_MARGIN
    return faintest
