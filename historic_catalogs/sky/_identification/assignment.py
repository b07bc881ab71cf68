"""One entry for each star, with rare exceptions: the chances, and the choice."""

from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Bools, Floats, Ints
from historic_catalogs.sky._ties import denoised

_SETTLED = 0.003
_CREDIBLE, _NEGLIGIBLE = 0.2, 1e-3


class Chances(NamedTuple):
    """The probability of each pair, and how unclaimed each star is."""

    probability: Floats
    free: Floats


def first_places(candidates: Ints) -> Ints:
    """Return, for each of an entry's candidates, where that star first stands."""
    places: Ints = (candidates[:, :, None] == candidates[:, None]).argmax(axis=2)
    return places


def by_star(values: Floats, firsts: Ints) -> Floats:
    """Gather an entry's values for one star at the star's first place."""
    cells = firsts + firsts.shape[1] * np.arange(len(firsts))[:, None]
    sums = np.bincount(cells.ravel(), values.ravel(), values.size)
    return np.asarray(sums, float).reshape(values.shape)


def chances(
    odds: Floats,
    candidates: Ints,
    firsts: Ints,
    exclusive: Bools,
    sharing: Floats,
    sweeps: int,
) -> Chances:
    """Turn each pair's odds against "no star" into its probability.

    This is belief propagation: an entry's claim on a star weakens the others', down
    to ``sharing``, which is by star the odds of a second entry against a first.
    """
    merged, floor = by_star(odds, firsts), sharing[candidates]
    free = np.ones_like(odds)
    for _ in range(sweeps):
        offered = merged * free
        elsewhere = np.maximum(offered.sum(axis=1, keepdims=True) - offered, 0)
        claims = merged / (1 + elsewhere) * exclusive[:, None]
        total = np.bincount(candidates.ravel(), claims.ravel(), len(sharing))
        rivals = np.maximum(total[candidates] - claims, 0) * exclusive[:, None]
        # Damped, or two rivals take turns.
        before, free = free, np.sqrt(free * (1 + floor * rivals) / (1 + rivals))
        if np.max(np.abs(free / before - 1)) < _SETTLED:
            break
    offered = odds * np.take_along_axis(free, firsts, axis=1)
    probability = offered / (1 + offered.sum(axis=1, keepdims=True))
    return Chances(probability, (1 + sharing * total) / (1 + total))


def choose(
    candidates: Ints, probability: Floats, exclusive: Bools
) -> tuple[Ints, Ints]:
    """Return the places of each entry's star and of its runner-up; -1 for none."""
    rows, probability = np.arange(len(candidates)), denoised(probability)
    no_star = 1 - probability.sum(axis=1, keepdims=True)
    credible = np.argwhere(probability > np.maximum(no_star, _CREDIBLE))
    places, taken = np.full(len(rows), -1), set()
    for row, place in credible[np.argsort(-probability[*credible.T], kind="stable")]:
        star = candidates[row, place]
        # A star goes to a second entry only if that is more likely than not.
        available = (
            star not in taken or not exclusive[row] or probability[row, place] > 0.5
        )
        if places[row] < 0 and available:
            places[row] = place
            taken |= {star} if exclusive[row] else set()

    others = probability.copy()
    others[rows, places] = 0
    has_next = (places >= 0) & (others.max(axis=1) >= _NEGLIGIBLE)
    return places, np.where(has_next, others.argmax(axis=1), -1)
