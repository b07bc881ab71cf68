"""Signs that a table as a whole should not be identified as it stands."""

from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.exceptions import warn

from .candidates import Entries, Stars, faintest_for, nearest
from .errors import PositionErrors

_YEARS_A_DEGREE = 71.6
# An observer's own equinox may be off by a degree, or by many times his scatter.
_WRONG_EQUINOX, _SMALLEST, _TIMES_SCATTER = 2, 0.4, 10
# A random place has as good a star as the median entry half the time.
_BY_CHANCE, _MIN_ENTRIES = 0.15, 3
# A table is partial if it lacks this share of the bright stars among its entries.
_AMONG, _PARTIAL, _MIN_FREE = np.radians(8), 1 / 3, 5


class Diagnosis(NamedTuple):
    """What is amiss with a table."""

    #: Whether its entries lie no nearer to fitting stars than random places do.
    by_chance: bool
    #: The degrees by which its longitudes are too small, if they are suspect; or 0.
    shift: float
    #: The bright stars among its entries that it lacks, if many; and of how many.
    free: int
    bright: int

    def report(self, equinox: float) -> None:
        """Warn of each finding."""
        if self.by_chance:
            warn(
                "the table fits the sky no better than random places do, so no entry "
                "is identified. Are its equinox, frame and number of Aries right?"
            )
            return
        if self.shift:
            year = equinox - self.shift * _YEARS_A_DEGREE
            warn(
                f"the longitudes are {abs(self.shift):.1f} degrees too "
                f"{'small' if self.shift > 0 else 'large'} for the equinox given, "
                "which is probably wrong: they suit that of about the year "
                f"{year:.0f}. The stars were sought with that offset taken out"
            )
        if self.free:
            warn(
                f"the table is partial: it lacks {self.free} of the {self.bright} "
                "bright stars among its entries. A false entry would find one of "
                "those free, so probability is too high, and no_star too low"
            )


def diagnose(
    entries: Entries,
    stars: Stars,
    errors: PositionErrors,
    shift: float,
    rows: Ints,
    probability: Floats,
) -> Diagnosis:
    """Judge a table whose entries have had a gross ``shift`` taken out."""
    shift += float(np.degrees(errors.turn[2]))
    scatter = float(np.degrees(np.median(errors.width)))
    suspect = abs(shift) > np.clip(_TIMES_SCATTER * scatter, _SMALLEST, _WRONG_EQUINOX)

    listed = np.bincount(rows.ravel(), probability.ravel(), len(stars.mag)) > 0.5
    usual = np.median(stars.mag[listed]) if listed.any() else -np.inf
    bright = np.flatnonzero(stars.mag <= usual)
    bright = bright[
        nearest(stars.vectors[bright], entries.vectors, 1)[0][:, 0] < _AMONG
    ]
    free = int(np.sum(~listed[bright]))
    partial = free >= max(_MIN_FREE, _PARTIAL * len(bright))
    return Diagnosis(
        _fits_by_chance(entries, stars, errors),
        shift * suspect,
        free * partial,
        len(bright),
    )


def _fits_by_chance(entries: Entries, stars: Stars, errors: PositionErrors) -> bool:
    """Ask how often a random place has a bright enough star as near as each entry."""
    places = entries.vectors + np.cross(errors.turn, entries.vectors)
    limits, luck = np.ceil(2 * faintest_for(entries.mag)) / 2, np.ones(len(places))
    for limit in np.unique(limits):
        if len(fitting := stars.vectors[stars.mag < limit]):
            chords = nearest(places[limits == limit], fitting, 1)[0][:, 0]
            luck[limits == limit] = -np.expm1(-len(fitting) * chords**2 / 4)
    return len(luck) >= _MIN_ENTRIES and bool(np.median(luck) > _BY_CHANCE)
