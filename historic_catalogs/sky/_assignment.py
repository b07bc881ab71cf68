"""One entry for each star: the chances under that rule, and the choice."""

import numpy as np

from historic_catalogs._cells import Bools, Floats, Ints

_SWEEPS = 30
_CREDIBLE, _NEGLIGIBLE = 0.2, 1e-3


def chances(odds: Floats, candidates: Ints, exclusive: Bools) -> Floats:
    """Turn each pair's odds against "no star" into its probability.

    This is belief propagation: an entry's claim on a star weakens the others'.
    """
    free = np.ones_like(odds)
    for _ in range(_SWEEPS):
        offered = odds * free
        elsewhere = np.maximum(offered.sum(axis=1, keepdims=True) - offered, 0)
        claims = odds / (1 + elsewhere) * exclusive[:, None]
        total = np.bincount(candidates.ravel(), claims.ravel())[candidates]
        rivals = np.maximum(total - claims, 0) * exclusive[:, None]
        free = np.sqrt(free / (1 + rivals))  # damped, or two rivals take turns
    offered = odds * free
    probability: Floats = offered / (1 + offered.sum(axis=1, keepdims=True))
    return probability


def choose(
    candidates: Ints, probability: Floats, exclusive: Bools
) -> tuple[Ints, Ints, Floats]:
    """Return each entry's star, its runner-up and the star's chance; -1 for none."""
    rows = np.arange(len(candidates))
    no_star = 1 - probability.sum(axis=1, keepdims=True)
    credible = np.argwhere(probability > np.maximum(no_star, _CREDIBLE))
    places, taken = np.full(len(rows), -1), set()
    for row, place in credible[np.argsort(-probability[*credible.T], kind="stable")]:
        star = candidates[row, place]
        if places[row] < 0 and not (exclusive[row] and star in taken):
            places[row] = place
            taken |= {star} if exclusive[row] else set()

    others = probability.copy()
    others[rows, places] = 0
    has_next = (places >= 0) & (others.max(axis=1) >= _NEGLIGIBLE)
    return (
        np.where(places >= 0, candidates[rows, places], -1),
        np.where(has_next, candidates[rows, others.argmax(axis=1)], -1),
        probability[rows, places],
    )
