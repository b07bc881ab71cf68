"""The slips of a copyist or a printer, in the catalogue's own coordinates."""

from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Bools, Floats, Ints
from historic_catalogs._common.coordinates import unit_vectors, wrapped
from historic_catalogs._common.notation import in_arc, in_time
from historic_catalogs._tables.authors_notation import Notation

# What may be added to a coordinate, in degrees, with the share of entries that it
# afflicts until the table says otherwise. A share is split between the two directions.
_MINUTES = dict.fromkeys((10 / 60, 15 / 60, 20 / 60, 30 / 60, 40 / 60, 45 / 60), 2e-4)
_UNITS = {1: 2e-3, 2: 1e-3, 3: 6e-4, 4: 4e-4, 5: 4e-4} | dict.fromkeys(
    (6, 7, 8, 9), 1e-4
)
_TENS = {10: 8e-4, 20: 1e-4} | dict.fromkeys((30, 40, 50, 60), 3e-5)
_SIGN, _HOUR, _MIRRORED = {30: 1e-3}, {15: 1e-4}, 1e-3
_IN_TIME = (
    {seconds / 240: 1e-4 for seconds in (10, 20, 30, 40, 50)}
    | {minutes / 4: share for minutes, share in (_UNITS | _TENS).items()}
    | {15: 2e-4}
)
# The number of entries that those first shares are worth.
_WORTH = 150
# The nearness, of 2 at most, that an entry far from both of its neighbours keeps.
_FAR_FROM_BOTH, _ENOUGH_NEIGHBOURS = 0.005, 20


class Misprint(NamedTuple):
    """One slip. ``excess`` is by how much the number as written is too large."""

    #: 0 for the longitude, 1 for the latitude.
    axis: int
    #: In degrees; 0 for a latitude on the wrong side.
    excess: float


class Misprints:
    """The slips that each entry could have, and how frequent each is."""

    def __init__(
        self, lon: Floats, lat: Floats, notation: Notation, incomplete: Bools
    ) -> None:
        self._lon, self._lat, self._notation = lon, lat, notation
        #: The entries that lack their minutes or seconds.
        self.incomplete = incomplete
        sizes = _MINUTES | _UNITS | _TENS
        along = sizes | (_SIGN if notation.ecliptic else _HOUR)
        by_axis = _IN_TIME if notation.hours else along, sizes
        shares = {Misprint(1, 0): _MIRRORED} | {
            Misprint(axis, direction * size): share / 2
            for axis, each in enumerate(by_axis)
            for size, share in each.items()
            for direction in (1, -1)
        }
        self._kinds = list(shares)
        self._axis, self._excess = np.array(self._kinds).T
        self._first_shares = np.array(list(shares.values()))
        #: The share of entries that have each kind.
        self.shares: Floats = self._first_shares

    def __len__(self) -> int:
        return len(self._kinds)

    def undone(self, entries: Ints, kinds: Ints) -> tuple[Floats, Floats]:
        """Return degrees with a slip undone; NaN where it cannot have happened."""
        lon, lat = self._lon[entries], self._lat[entries]
        along, excess = self._axis[kinds] == 0, self._excess[kinds]
        side = -self._notation.pole or np.where(lat < 0, -1, 1)
        right = np.where(along, lat, np.where(excess == 0, -lat, lat - side * excess))
        possible = (np.abs(right) <= 90) & (
            bool(self._notation.pole) | (excess == 0) | (side * right >= 0)
        )
        possible &= np.where(along, *self._notation.own)
        return (lon - along * excess) % 360, np.where(possible, right, np.nan)

    def vectors(self, entries: Ints, kinds: Ints) -> Floats:
        """Return the same as unit vectors, in the catalogue's own frame."""
        return unit_vectors(*self.undone(entries, kinds))

    def in_sequence(self, adjacent: Ints, entries: Ints, kinds: Ints) -> Floats:
        """Return how much nearer to its neighbours in the list a mended entry lies.

        Authors describe a figure star by star, or sort it by one coordinate.
        """
        written = np.stack([self._lon, self._lat], axis=-1)
        beside = np.where(adjacent[..., None] < 0, np.nan, written[adjacent])
        usual = np.abs(wrapped(beside - written[:, None])).reshape(-1, 2)
        if np.isfinite(usual[:, 0]).sum() < _ENOUGH_NEIGHBOURS:
            return np.ones(kinds.shape)
        width = np.maximum(np.nanmedian(usual, axis=0), 0.1)

        def nearness(places: Floats) -> Floats:
            gaps = wrapped(beside[entries] - places[..., None, :]) / width
            each = np.nan_to_num((1 + gaps**2) ** -1, nan=0).prod(axis=-1)
            total: Floats = each.sum(axis=-1) + _FAR_FROM_BOTH
            return total

        return nearness(np.stack(self.undone(entries, kinds), axis=-1)) / nearness(
            written[entries]
        )

    def learn(self, kinds: Ints, probability: Floats) -> None:
        """Fit the shares to the slips that seem to have happened."""
        counts = np.bincount(kinds.ravel(), probability.ravel(), len(self))
        # Slips of one size are alike, in either direction and either coordinate.
        sizes = np.unique(np.abs(self._excess), return_inverse=True)[1]
        alike = np.bincount(sizes, counts) / np.bincount(sizes, self._first_shares)
        counts = (counts + alike[sizes] * self._first_shares) / 2
        self.shares = (counts + _WORTH * self._first_shares) / (len(self._lon) + _WORTH)

    def is_omission(self, entries: Ints, kinds: Ints) -> Bools:
        """Return which slips only supply the minutes that an entry lacks."""
        excess = self._excess[kinds]
        omitted: Bools = self.incomplete[entries] & (excess < 0) & (excess >= -1)
        return omitted

    def describe(self, entry: int, kind: int) -> str:
        """Say what is wrong with an entry as it is written."""
        axis, excess = self._kinds[kind]
        ecliptic, pole, hours, *_ = self._notation
        name = self._notation.names[axis]
        if not excess:
            sides = "south for north" if self._lat[entry] < 0 else "north for south"
            return f"{name} {'from the wrong pole' if pole else sides}"
        if ecliptic and not axis and abs(excess) == 30:
            return f"{name} one sign {'too far' if excess > 0 else 'short'}"
        amount = (in_time if hours and not axis else in_arc)(abs(excess))
        return f"{name} {amount} too {'large' if excess > 0 else 'small'}"
