"""The ways in which a whole table may have been misread, and which of them fits."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from astropy.coordinates import BaseCoordinateFrame

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import from_icrs, is_ecliptic, unit_vectors
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.options import option
from historic_catalogs._common.years import frame_at, moment_of

from ._identification.evidence import Evidence

# The log odds by which a misreading must beat both chance and the table as it is.
_CLEAR_LEAD = 8
# With known stars, it must shrink most errors this much, from over and to under these.
_TIMES_NEARER, _NOTICEABLE, _FITS = 3, np.radians(3 / 60), np.radians(3)
_STANDARD_EQUINOXES = ("J2000", "B1950", "B1900")


class Misreading(NamedTuple):
    """A cause, with the positions that it would have been."""

    cause: str
    #: As (ways, entries, 3) in ICRS. A lost sign leaves several ways.
    vectors: Floats
    times_nearer: float = _TIMES_NEARER


def misreadings(
    lon: Floats, lat: Floats, frame: BaseCoordinateFrame
) -> Iterator[Misreading]:
    """Yield those that these degrees allow."""
    ecliptic, back = is_ecliptic(frame), from_icrs(frame).T

    def at(lons: Floats | list[Floats], lats: Floats | list[Floats]) -> Floats:
        vectors: Floats = (
            unit_vectors(*np.broadcast_arrays(*np.atleast_2d(lons, lats))) @ back
        )
        return vectors

    if not ecliptic and lon.max() < 24:
        cause = "the right ascensions are hours, read as degrees: head them ra_hours"
        yield Misreading(cause, at(15 * lon, lat))
    if lon.max() <= 6.2832 and np.abs(lat).max() <= 1.5708:
        cause = "the angles are radians, read as degrees: put (rad) in their headers"
        yield Misreading(cause, at(np.degrees(lon), np.degrees(lat)))
    cause = "north and south are reversed: a Latin S is septentrionalis, north"
    yield Misreading(cause, at(lon, -lat))
    if lat.min() >= 0:
        cause = "the sign of the southern stars is lost: give the column direction"
        yield Misreading(cause, at(lon, [lat, -lat]))
        cause = "the second angle is a polar distance: head it polar_distance"
        yield Misreading(cause, at(lon, 90 - lat))
    if ecliptic:
        for shift, aries in ((30, 0), (-30, 1)):
            remedy = option("first_sign", aries)
            cause = f"every star is one sign of the zodiac off: give {remedy}"
            yield Misreading(cause, at(lon + shift, lat))
        if lon.max() <= 30:
            cause = "the signs of the zodiac are lost: give the column sign"
            yield Misreading(cause, at([lon + 30 * sign for sign in range(12)], lat))
    if np.abs((lon + 180) % 360 - 180).max() <= 90:
        yield Misreading("the two coordinates are exchanged", at(lat, lon))

    fractions = np.round(np.abs([lon, lat]) % 1, 6) % 1
    if not fractions.any():
        cause = f"the minutes are lost: list their columns in {option('columns')}"
        yield Misreading(cause, at(lon + 0.5, lat + np.copysign(0.5, lat)), 1.4)
    elif fractions.max() < 0.6:
        cause = "the decimals are minutes, as in 12.30 for 12:30: write a colon"
        mended = np.array([lon, lat]) + np.sign([lon, lat]) * fractions * 2 / 3
        yield Misreading(cause, at(*mended), 1.4)
    if hasattr(frame, "equinox"):
        planes = ("ecliptic", "equatorial")[:: -1 if ecliptic else 1]
        other = from_icrs(frame_at(frame.equinox, not ecliptic)).T
        cause = "the angles are {}, read as {}: change their headers".format(*planes)
        yield Misreading(cause, unit_vectors(lon, lat)[None] @ other)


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
        for cause, vectors, _ in (
            Misreading("", as_read),
            *misreadings(lon, lat, frame),
        )
    }
    best = max(weights, key=weights.__getitem__)
    return best if weights[best] > max(weights[""], 0) + _CLEAR_LEAD else None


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
    errors = {
        cause: left
        for cause, vectors, times in tried
        # A small gain may be luck, unless many entries share it.
        if (left := error(vectors)) * times < min(as_read, times * _FITS)
        and (len(lon) >= 8 or (10 * left < as_read and times >= _TIMES_NEARER))
    }
    return min(errors, key=errors.__getitem__, default=None)


def report_misreading(cause: str) -> None:
    """Warn that a table fits the sky only if it is read otherwise."""
    warn(f"the table does not fit the sky as it was read, but would if {cause}")
