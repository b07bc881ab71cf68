"""The stars that each entry could be."""

from typing import Any, NamedTuple

import numpy as np

from historic_catalogs._coords import lon_lat, unit_vectors, wrapped
from historic_catalogs._extras import optional
from historic_catalogs._cells import Bools, Floats, Ints

# How many of the nearest stars to consider, down to each magnitude. Bright stars
# are few, so they are sought farther out.
_SHELLS = {3.0: 3, 4.5: 6, 5.5: 8, 6.5: 7, np.inf: 6}
_BRIGHTEST_ENTRIES, _BRIGHT_STARS = 100, 4.5
_MAX_SHIFT, _VOTE_WIDTH = 30, 0.5  # degrees
# Votes by which a shift must beat none; chance alone gives the best a few.
_CLEAR_LEAD = 8


class Entries(NamedTuple):
    """A catalogue, on the ecliptic of its epoch."""

    vectors: Floats
    #: NaN where it gives none.
    mag: Floats
    #: The same number for the entries of one constellation.
    region: Ints
    #: Whether the entry takes its star away from the others.
    exclusive: Bools


class Stars(NamedTuple):
    """The modern stars, at the same epoch and in the same frame."""

    vectors: Floats
    mag: Floats


def nearest(vectors: Floats, among: Floats, count: int) -> tuple[Floats, Ints]:
    """Return the chords to the nearest vectors and their rows, as (vectors, count)."""
    tree: Any = optional("scipy.spatial", "sky").KDTree(among)
    chords, rows = tree.query(vectors, k=range(1, min(count, len(among)) + 1))
    return chords, rows


def candidates(vectors: Floats, stars: Stars) -> Ints:
    """Return the rows of each entry's candidates."""
    shell = np.searchsorted(list(_SHELLS), stars.mag)
    found = []
    for number, count in enumerate(_SHELLS.values()):
        if len(members := np.flatnonzero(shell == number)):
            found.append(members[nearest(vectors, stars.vectors[members], count)[1]])
    return np.hstack(found)


def without_gross_shift(entries: Entries, stars: Stars) -> Entries:
    """Take out an error of equinox, so that the right stars are among the nearest.

    Each bright entry votes for the shifts that bring it onto a bright star.
    """
    lon, lat = lon_lat(entries.vectors)
    voters = np.argsort(entries.mag, kind="stable")[:_BRIGHTEST_ENTRIES]
    star_lon, star_lat = lon_lat(stars.vectors[stars.mag < _BRIGHT_STARS])
    voter, star = np.nonzero(np.abs(lat[voters, None] - star_lat) < _VOTE_WIDTH)
    needed = wrapped(star_lon[star] - lon[voters[voter]])
    shifts = np.linspace(-_MAX_SHIFT, _MAX_SHIFT, 20 * _MAX_SHIFT + 1)
    votes = np.exp(-0.5 * ((shifts[:, None] - needed) / _VOTE_WIDTH) ** 2).sum(axis=1)
    if votes.max() < 1.2 * votes[len(shifts) // 2] + _CLEAR_LEAD:
        return entries
    return entries._replace(vectors=unit_vectors(lon + shifts[votes.argmax()], lat))
