"""The odds that an entry is a cluster, a nebula or a nova."""

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import unit_vectors
from historic_catalogs._common.stars.objects import sky_objects

from .brightness import student
from .candidates import Entries
from .errors import PositionErrors, steps_between

# The share of entries that are such objects, among those called nebulous and the rest;
# and how much likelier one that looks like a star is among the rest.
_IF_NEBULOUS, _OTHERWISE, _STARLIKE = 0.5, 0.001, 10
# A nova of the day is as likely to be listed as this many clusters.
_NOVA_WORTH = 2
_MAG_WIDTH, _ANY_MAG = 1.2, 0.25
_REACH = np.radians(5)


class Objects:
    """Those that a catalogue of some year could hold."""

    def __init__(self, epoch: float, from_icrs: Floats) -> None:
        known = [each for each in sky_objects().values() if each.could_be_listed(epoch)]
        self.titles = [each.title for each in known]
        ra, dec, diameter, self._mag = np.array([each[2:6] for each in known]).T
        self._vectors = unit_vectors(ra, dec) @ from_icrs
        self._spread = np.radians(diameter) / 4
        worth = np.where(np.isnan(self._mag), _NOVA_WORTH, 1)
        self._shares = worth / worth.sum()
        self._as_star = np.array([_STARLIKE if each.starlike else 1 for each in known])

    def likelihoods(self, entries: Entries, errors: PositionErrors) -> Floats:
        """Return, by entry and object, its share times its density over chance."""
        found = np.zeros((len(entries.mag), len(self.titles)))
        row, which = np.nonzero(entries.vectors @ self._vectors.T > np.cos(_REACH))
        steps = steps_between(entries.vectors[row], self._vectors[which])
        width = np.hypot(errors.width[row], self._spread[which, None])
        density = 4 * np.pi * errors.of_any_kind(steps - errors.offset[row], width)
        excess = entries.mag[row] - self._mag[which]
        alike = np.nan_to_num(student(excess, np.array(_MAG_WIDTH)) / _ANY_MAG, nan=1)
        alike *= self._as_star[which]
        share = np.where(entries.nebulous[row], _IF_NEBULOUS, _OTHERWISE * alike)
        found[row, which] = share * self._shares[which] * density
        return found
