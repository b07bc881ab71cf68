"""The stars that an entry could be, if one of its numbers is a misprint."""

from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.extras import optional
from historic_catalogs.sky._ties import nearest_with_ties

from .brightness import Brightness
from .candidates import Entries, Stars
from .errors import PositionErrors, steps_between
from .misprints import Misprints

#: How many proposals an entry keeps.
KEPT = 8
# The nearest star is sought down to each magnitude, this many widths away.
_SHELLS, _REACH = (3.5, 4.5, 5.5, np.inf), 5
# A slip smaller than this many widths is one of the ordinary errors.
_NOTICEABLE = 4
# How many entries say to which constellation a place belongs, and what none is worth.
_NEIGHBOURS, _STRANGER = 8, 0.1


class Proposals(NamedTuple):
    """For each entry, `KEPT` pairs of a slip and a star."""

    stars: Ints
    kinds: Ints
    #: From the emended place to the star, east and north in radians.
    steps: Floats
    #: How much better the star's place suits the constellation; 0 for no proposal.
    belonging: Floats


def propose(
    entries: Entries,
    stars: Stars,
    misprints: Misprints,
    to_ecliptic: Floats,
    errors: PositionErrors,
    brightness: Brightness,
    free: Floats,
    suspects: Ints,
) -> Proposals:
    """Try every slip on the ``suspects``. ``free`` is how unclaimed each star is."""
    count, width = len(entries.mag), errors.width.max(axis=1)
    entry, kind = (each.ravel() for each in np.indices((len(suspects), len(misprints))))
    entry = suspects[entry]
    places = misprints.vectors(entry, kind) @ to_ecliptic
    moved = np.linalg.norm(places - entries.vectors[entry], axis=1)
    tried = moved > _NOTICEABLE * width[entry]  # false for NaN, too
    entry, kind, places = entry[tried], kind[tried], places[tried]

    reach = float(np.median(_REACH * width + np.hypot(*errors.offset.T)))
    which, star = _stars_near(places, stars, reach)
    entry, kind = entry[which], kind[which]
    steps = steps_between(places[which], stars.vectors[star])
    merit = errors.ordinary(steps - errors.offset[entry], errors.width[entry])
    merit *= misprints.shares[kind] * brightness.rarity(entry, star) * free[star]

    # The constellation is asked only about the best, for that is slow.
    best = _best_of_each(entry, merit, count, 3 * KEPT)
    own, chosen = np.nonzero(best >= 0)[0], best[best >= 0]
    belonging = np.zeros(best.shape)
    belonging[best >= 0] = (
        _belonging(entries, own, stars.vectors[star[chosen]])
        / _belonging(entries, np.arange(count), entries.vectors)[own]
        * misprints.in_sequence(entries.adjacent, own, kind[chosen])
    )
    order = np.argsort(-np.append(merit, 0)[best] * belonging, axis=1, kind="stable")[
        :, :KEPT
    ]
    best = np.take_along_axis(best, order, axis=1)
    return Proposals(
        np.append(star, 0)[best],
        np.append(kind, 0)[best],
        np.vstack([steps, [0, 0]])[best],
        np.take_along_axis(belonging, order, axis=1),
    )


def _stars_near(places: Floats, stars: Stars, reach: float) -> tuple[Ints, Ints]:
    """Return pairs of a place and the nearest star of a shell, if that is in reach."""
    shell = np.searchsorted(_SHELLS, stars.mag)
    found = [np.zeros((2, 0), dtype=np.int64)]
    for number in np.unique(shell):
        members = np.flatnonzero(shell == number)
        tree = optional("scipy.spatial", "sky").KDTree(
            stars.vectors[members], balanced_tree=False
        )
        rows = tree.query(places, distance_upper_bound=reach)[1]
        near = np.flatnonzero(rows < len(members))
        found.append(np.array([near, members[rows[near]]]))
    which, star = np.hstack(found)
    return which, star


def _best_of_each(entry: Ints, merit: Floats, count: int, kept: int) -> Ints:
    """Return the places of each entry's greatest merits; -1 where it has fewer."""
    order = np.lexsort((-merit, entry))
    rank = np.arange(len(order)) - np.searchsorted(entry[order], entry[order])
    best = np.full((count, kept), -1)
    best[entry[order][rank < kept], rank[rank < kept]] = order[rank < kept]
    return best


def _belonging(entries: Entries, rows: Ints, places: Floats) -> Floats:
    """Count, about a place for each of some entries, the others of its figure."""
    near = nearest_with_ties(places, entries.vectors, _NEIGHBOURS + 1)[1]
    own = rows[:, None]
    fellows = (entries.region[near] == entries.region[own]) & (near != own)
    count: Floats = np.minimum(fellows.sum(axis=-1), _NEIGHBOURS / 2) + _STRANGER
    return count
