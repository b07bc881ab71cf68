"""Signs that a table as a whole should not be identified as it stands."""

from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Bools, Floats, Ints
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.misreadings import GAIN_OF_A_TURN
from historic_catalogs._common.years import YEARS_A_DEGREE
from historic_catalogs.sky._ties import nearest

from .candidates import Entries, Stars
from .errors import PositionErrors
from .evidence import Evidence
from .known import fit_their_stars

# An observer's own equinox may be off by a degree, or by many times his scatter.
_WRONG_EQUINOX, _SMALLEST, _TIMES_SCATTER = 2, 0.4, 10
# The log odds against chance that a table needs, and that each entry of a very short
# one does.
_BEYOND_CHANCE, _FOR_EACH, _MIN_ENTRIES = 5, 0.8, 3
# No observer errs by so much, except through a slip.
_FAR_ARCMIN = 180
# A table is partial if it lacks this share of the bright stars among its entries.
_AMONG, _PARTIAL, _MIN_FREE = np.radians(8), 1 / 3, 5
# That matters if so many entries, and such a share, have one within three widths.
_MIN_AT_RISK, _SHARE_AT_RISK = 4, 0.01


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
            year = equinox - self.shift * YEARS_A_DEGREE
            warn(
                f"the longitudes are {abs(self.shift):.1f} degrees too "
                f"{'small' if self.shift > 0 else 'large'} for the equinox given, "
                "which is probably wrong: they suit that of about the year "
                f"{year:.0f}. The stars were sought with that offset taken out"
            )
        if self.free:
            warn(
                f"the table is partial: it lacks {self.free} of the {self.bright} "
                "bright stars among its entries. A spurious entry may be matched to "
                "one of those, so probability is too high, and no_star too low"
            )


def doubt_a_tiny_table(arcmin: Floats, emended: Bools) -> None:
    """Warn of a distant star in a table that is too short to be tested for chance."""
    far = arcmin[(arcmin > _FAR_ARCMIN) & ~emended]
    if np.isfinite(arcmin).sum() < _MIN_ENTRIES and len(far):
        warn(
            f"an entry is {far.max() / 60:.0f} degrees from the star that was found. "
            "One or two entries cannot show how accurate a list is, so that star and "
            "its probability are a guess; identify more of the list at once"
        )


def diagnose(
    entries: Entries,
    stars: Stars,
    evidence: Evidence,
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
    free = stars.vectors[bright[~listed[bright]]]
    risk = _risk(entries.vectors, free, 3 * np.radians(scatter))
    partial = len(free) >= max(_MIN_FREE, _PARTIAL * len(bright))
    partial &= risk >= max(_SHARE_AT_RISK, _MIN_AT_RISK / len(rows))
    by_chance = _fits_by_chance(entries.vectors[evidence.rows], errors.turn, evidence)
    by_chance = by_chance and not fit_their_stars(entries, stars)
    return Diagnosis(by_chance, shift * suspect, len(free) * partial, len(bright))


def _risk(entries: Floats, free: Floats, reach: float) -> float:
    """Return the chance that a place among the entries has a free star in reach."""
    some = entries[:: max(len(entries) // 200, 1)]
    around = np.sum(some @ free.T > np.cos(_AMONG), axis=1).mean()
    return float(-np.expm1(-around * (reach / _AMONG) ** 2))


def _fits_by_chance(places: Floats, turn: Floats, evidence: Evidence) -> bool:
    turned = evidence.of((places + np.cross(turn, places))[None]) - GAIN_OF_A_TURN
    needed = min(_BEYOND_CHANCE, _FOR_EACH * len(places))
    odds = max(evidence.of(places[None]), turned)
    return len(places) >= _MIN_ENTRIES and odds < needed
