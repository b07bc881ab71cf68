"""How much better than random places some positions fit the sky, unidentified."""

from typing import Any

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.extras import optional
from historic_catalogs._common.misreadings import likelihood_ratios, luck_of
from historic_catalogs.sky._ties import brightest

from .candidates import Stars, faintest_for

# The brightest entries say enough.
_ENTRIES = 200
# Without magnitudes, a list may be of the brightest stars or of telescopic ones.
_LIMITS = (1.7, 2.7, 3.7, 4.7, 6.2, np.inf)


class Evidence:
    """Weighs other positions for the same entries."""

    def __init__(self, mag: Floats, stars: Stars) -> None:
        #: The entries that are weighed.
        self.rows = brightest(mag, _ENTRIES)
        own = np.searchsorted(_LIMITS, faintest_for(mag[self.rows]) - 0.3)
        self._shells = [
            np.where(np.isfinite(mag[self.rows]), own, shell)
            for shell in range(len(_LIMITS))
        ] + [np.full(len(own), shell) for shell in range(len(_LIMITS))]
        tree = optional("scipy.spatial", "sky").KDTree
        self._trees: list[Any] = [
            tree(stars.vectors[stars.mag < limit], balanced_tree=False)
            for limit in _LIMITS
        ]

    def of(self, vectors: Floats) -> float:
        """Return the log odds against chance, for (ways, entries, 3) unit vectors.

        An entry may be in any of its ways. Random places seldom come to over 5.
        """
        return float(self._by_shell(vectors).max())

    def faint_limit(self, vectors: Floats) -> float:
        """Return the magnitude down to which the stars explain all entries best."""
        by_limit = self._by_shell(vectors[None, self.rows])[len(_LIMITS) :]
        return _LIMITS[by_limit.argmax()]

    def _by_shell(self, vectors: Floats) -> Floats:
        luck = np.ones((len(_LIMITS), len(self.rows)))
        for shell, tree in enumerate(self._trees):
            if tree.n:
                chords, stars = tree.query(vectors)
                stars = stars[chords.argmin(axis=0), np.arange(len(self.rows))]
                luck[shell] = luck_of(chords.min(axis=0), stars, len(vectors) * tree.n)
        chosen = luck[self._shells, np.arange(len(self.rows))]
        odds = np.log(likelihood_ratios(chosen)).sum(axis=-1)
        best: Floats = odds.max(axis=-1)
        return best
