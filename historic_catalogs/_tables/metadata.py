"""The coordinates in which a table's author wrote."""

import re
from typing import NamedTuple

import numpy as np
from astropy.coordinates import BaseCoordinateFrame
from astropy.table import Table

from historic_catalogs._catalogs import formats
from historic_catalogs._common.columns import listed
from historic_catalogs._common.coordinates import (
    degrees_of,
    ecliptic_of,
    is_ecliptic,
    is_of_date,
)
from historic_catalogs._common.notation import off_grid
from historic_catalogs._common.years import frame_at, moment_of
from historic_catalogs._meaning.angles import RA_IN_HOURS

# Where a table does not say, an older catalogue is taken to be in ecliptic coordinates.
_LAST_ECLIPTIC_CATALOGUE = 1680
_POLES = {"dec": 0, "polar_distance": 1, "south_polar_distance": -1}


class WrittenAs(NamedTuple):
    """How a catalogue writes its positions."""

    ecliptic: bool
    #: 1 if it gives the distance from the north pole, and -1 if from the south.
    pole: int = 0
    #: Whether its right ascensions are in hours.
    hours: bool = False
    #: Whether the author wrote each coordinate. If we computed it, it has no slips.
    own: tuple[bool, bool] = (True, True)
    #: Whether each was measured from the equinox or the pole, and so holds a date.
    of_date: tuple[bool, bool] = (True, True)
    #: ``mediation`` or ``polar_lon``, if the right ascensions were computed from that.
    mediated: str = ""

    @property
    def names(self) -> tuple[str, str]:
        """What the author's two coordinates are called."""
        if self.ecliptic:
            return "longitude", "latitude"
        if self.mediated == "polar_lon":
            return "polar longitude", "polar latitude"
        second = "polar distance" if self.pole else "declination"
        return self.mediated or "right ascension", second


def as_written(stars: Table, epoch: float) -> tuple[BaseCoordinateFrame, WrittenAs]:
    """Return the frame in which the author wrote, even if the table has left it."""
    for format in (formats().get(name) for name in listed(stars, "catalog")):
        for edition in format.editions[:1] if format else ():
            position = edition.positions[0]
            if abs(position.frame.equinox.jyear - epoch) < 1:
                lon, lat = (
                    next(a for a in ways if a.terms[0] in edition.angles)
                    for ways in (position.lon, position.lat)
                )
                hours = lon.terms[0].startswith(RA_IN_HOURS.terms[0])
                return position.frame, WrittenAs(position.is_ecliptic, lat.polar, hours)
    frame = stars["coord"].frame.replicate_without_data()
    if typed := _systems(stars, epoch):
        first, second, year = typed[0]
        own = first in ("lon", "ra", "ra_hours"), second in ("lat", *_POLES)
        # If a stack has several systems, a date may use only what they all measured.
        of_date = (
            all(each[0] not in ("du", "glon") for each in typed),
            all(each[1] != "glat" for each in typed),
        )
        ecliptic = first == "lon" and all(of_date)
        return frame_at(moment_of(year), ecliptic), WrittenAs(
            ecliptic,
            _POLES.get(second, 0),
            first == "ra_hours",
            own,
            of_date,
            first if first in ("mediation", "polar_lon") else "",
        )
    if not is_of_date(frame, epoch) and epoch < _LAST_ECLIPTIC_CATALOGUE:
        frame = ecliptic_of(epoch)
    return frame, WrittenAs(is_ecliptic(frame))


def is_standard_equinox(year: float) -> bool:
    """Whether a year is that of astropy's frames, to which any list may be moved."""
    return min(abs(year - 2000), abs(year - 1950)) < 0.01


def _has_round_longitudes(stars: Table) -> bool:
    """Whether the first coordinate was typed, for one that we computed is not round."""
    lon = degrees_of(stars["coord"])[0]
    typed = off_grid(lon[np.isfinite(lon)], 1e-4 / 3600) < 1e-11
    return bool(2 * typed.sum() > len(typed))


def _systems(stars: Table, epoch: float) -> list[list[str]]:
    """Return the coordinates and equinox of each typed list of about that epoch."""
    typed = sorted(each.split() for each in set(listed(stars, "written")))
    for each in typed:
        if each[0] == "unknown" and is_standard_equinox(moment_of(each[2]).jyear):
            each[2] = str(epoch)
    if not typed or typed[0][0] == "unknown":
        # The record is lost, but the columns of these systems pass through.
        year = typed[0][2] if typed else str(epoch)
        words = set(re.findall(r"\w+", " ".join(stars.colnames).lower()))
        galactic = stars["coord"].frame.name == "galactic"
        if {"du", "polar_du"} <= words:
            return [["du", "polar_du", year]]
        if {"glon", "glat", "coord_text"} <= words and galactic:
            return [["glon", "glat", year]]
        if typed and not _has_round_longitudes(stars):
            if words & {"mediation", "mediatio"}:
                return [["mediation", "unknown", year]]
            if words & {"polar_lon", "polarlongitude"}:
                return [["polar_lon", "polar_lat", year]]
    gaps = [abs(moment_of(each[2]).jyear - epoch) for each in typed]
    return [each for each, gap in zip(typed, gaps, strict=True) if gap == min(gaps)]
