"""Which misreading of a whole table fits the modern stars."""

import numpy as np
from astropy.coordinates import BaseCoordinateFrame

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import from_icrs, is_ecliptic, unit_vectors
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.misreadings import CLEAR_LEAD, Misreading, misreadings
from historic_catalogs._common.years import frame_at, moment_of

from ._identification.evidence import Evidence

# With known stars, it must shrink most errors this much, from over and to under these.
_TIMES_NEARER, _NOTICEABLE, _FITS = 3, np.radians(3 / 60), np.radians(3)
# One that moves the stars by under a degree cannot gain as much.
_SLIGHTLY_NEARER = 1.4
_STANDARD_EQUINOXES = ("J2000", "B1950", "B1900")


def misreading_by_chance(
    lon: Floats,
    lat: Floats,
    frame: BaseCoordinateFrame,
    to_stars: Floats,
    evidence: Evidence,
) -> str | None:
    """Return the cause that fits far best. ``to_stars`` turns ICRS into their frame."""
    as_read = unit_vectors(lon, lat)[None] @ from_icrs(frame).T
    weights = {
        cause: evidence.of(vectors[:, evidence.rows] @ to_stars)
        for cause, vectors, *_ in (
            Misreading("", as_read),
            *misreadings(lon, lat, frame),
        )
    }
    best = max(weights, key=weights.__getitem__)
    return best if weights[best] > max(weights[""], 0) + CLEAR_LEAD else None


def misreading_by_stars(
    lon: Floats, lat: Floats, frame: BaseCoordinateFrame, stars: Floats
) -> str | None:
    """Return the cause that brings entries to their own stars, which are in ICRS."""

    def error(vectors: Floats) -> float:
        return float(
            np.quantile(np.linalg.norm(vectors - stars, axis=-1).min(axis=0), 0.8)
        )

    places = unit_vectors(lon, lat)[None]
    if (as_read := error(places @ from_icrs(frame).T)) < _NOTICEABLE:
        return None
    tried = list(misreadings(lon, lat, frame))
    for year in _STANDARD_EQUINOXES if hasattr(frame, "equinox") else ():
        back = from_icrs(frame_at(moment_of(year), is_ecliptic(frame))).T
        tried.append(Misreading(f"the equinox is {year}", places @ back))
    errors = {}
    for cause, vectors, slight, *_ in tried:
        left, times = error(vectors), _SLIGHTLY_NEARER if slight else _TIMES_NEARER
        # A small gain may be luck, unless many entries share it.
        shared = len(lon) >= 8 or (10 * left < as_read and not slight)
        if shared and left * times < min(as_read, times * _FITS):
            errors[cause] = left
    return min(errors, key=errors.__getitem__, default=None)


def report_misreading(cause: str) -> None:
    """Warn that a table fits the sky only if it is read otherwise."""
    warn(f"the table does not fit the sky as it was read, but would if {cause}")
