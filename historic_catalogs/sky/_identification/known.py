"""The entries whose stars are given. They keep them, and help to fit the others.

``known`` has the row of each entry's star, or -1.
"""

import numpy as np

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.coordinates import lon_lat, wrapped

from .candidates import Entries, Stars

# So many known entries show an error of equinox, and the size of the other errors.
_ENOUGH = 3
# A shift counts if it is so many times their scatter.
_TIMES_SCATTER = 3
# Degrees: entries that agree with their stars so well do not fit by chance.
_FITS = 5
# Odds that no rival claim outweighs.
_CERTAIN = 1e12


def distances_of_known(entries: Entries, stars: Stars) -> Floats | None:
    """Return the radians from the known entries to their stars; None if too few."""
    rows = entries.known >= 0
    if rows.sum() < _ENOUGH:
        return None
    gaps = stars.vectors[entries.known[rows]] - entries.vectors[rows]
    return np.asarray(np.linalg.norm(gaps, axis=1))


def fit_their_stars(entries: Entries, stars: Stars) -> bool:
    """Whether the known entries show that the table is read rightly."""
    apart = distances_of_known(entries, stars)
    return apart is not None and bool(np.median(apart) < np.radians(_FITS))


def shift_of_known(entries: Entries, stars: Stars) -> float | None:
    """Return the degrees of longitude that bring the known entries to their stars.

    It is None if they are too few, and 0 if their scatter could account for it.
    """
    rows = entries.known >= 0
    if rows.sum() < _ENOUGH:
        return None
    ours, theirs = entries.vectors[rows], stars.vectors[entries.known[rows]]
    gaps = wrapped(lon_lat(theirs)[0] - lon_lat(ours)[0])
    shift = float(np.median(gaps))
    return (
        shift if abs(shift) > _TIMES_SCATTER * np.median(np.abs(gaps - shift)) else 0.0
    )


def with_known_stars(candidates: Ints, known: Ints) -> Ints:
    """Put each known star among its entry's candidates, in place of the last."""
    absent = (known >= 0) & (candidates != known[:, None]).all(axis=1)
    candidates[absent, -1] = known[absent]
    return candidates


def made_certain(odds: Floats, candidates: Ints, known: Ints) -> Floats:
    """Leave a known entry only the ways in which it is its own star."""
    rows = known >= 0
    own = (odds[rows] + 1e-300) * (candidates[rows] == known[rows, None])
    odds[rows] = _CERTAIN * (own / own.sum(axis=1, keepdims=True))
    return odds
