"""The pairs of coordinates in which a list may be written, and their conversions."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from astropy.coordinates import BaseCoordinateFrame, Galactic
from astropy.time import Time

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import from_icrs
from historic_catalogs._common.years import frame_at, moment_of, spell_year
from historic_catalogs._decoding.sheets.angles import (
    LATITUDE,
    LONGITUDE,
    RIGHT_ASCENSION,
)
from historic_catalogs._decoding.sheets.plan import AngleKind
from historic_catalogs._decoding.sheets.sexagesimal import DEGREES_A_DU

UNKNOWN = "unknown"
#: The coordinates that are a point of the ecliptic, and so depend on the obliquity.
MEDIATED = "mediation", "polar_lon"
#: The pole from which a distance is measured: 1 for the north.
POLES = {"polar_distance": 1, "south_polar_distance": -1}
_IN_DU = AngleKind(plain=DEGREES_A_DU, split=DEGREES_A_DU)


class Coordinate(NamedTuple):
    """One angle: how it is read, and the degrees that it may have."""

    kind: AngleKind
    least: float = 0
    most: float = 360


COORDINATES = {
    **dict.fromkeys(("lon", "mediation", "polar_lon"), Coordinate(LONGITUDE)),
    **dict.fromkeys(("lat", "dec", "glat"), Coordinate(LATITUDE, -90, 90)),
    **dict.fromkeys(
        ("polar_distance", "south_polar_distance"), Coordinate(AngleKind(), 0, 180)
    ),
    "ra": Coordinate(RIGHT_ASCENSION),
    "glon": Coordinate(AngleKind(circular=True)),
    "polar_lat": Coordinate(LATITUDE, -180, 180),
    # The widest lodge has 33 du, and a star may be counted from the lodge before.
    "du": Coordinate(_IN_DU, 0, 60),
    "polar_du": Coordinate(_IN_DU, 0, 180),
}


def _as_written(
    first: Floats, second: Floats, obliquity: float
) -> tuple[Floats, Floats]:
    return first, second


def _from_the_pole(
    first: Floats, second: Floats, obliquity: float
) -> tuple[Floats, Floats]:
    return first, 90 - second


def _from_the_south_pole(
    first: Floats, second: Floats, obliquity: float
) -> tuple[Floats, Floats]:
    return first, second - 90


def _ecliptic_point(lon: Floats, obliquity: float) -> tuple[Floats, Floats]:
    """Return the right ascension and declination of degrees of the ecliptic."""
    lon, tilt = np.radians(lon), np.radians(obliquity)
    ra = np.arctan2(np.sin(lon) * np.cos(tilt), np.cos(lon))
    return np.degrees(ra) % 360, np.degrees(np.arcsin(np.sin(lon) * np.sin(tilt)))


def _mediated(
    mediation: Floats, dec: Floats, obliquity: float
) -> tuple[Floats, Floats]:
    return _ecliptic_point(mediation, obliquity)[0], dec


def _mediated_from_the_pole(
    mediation: Floats, distance: Floats, obliquity: float
) -> tuple[Floats, Floats]:
    return _mediated(mediation, 90 - distance, obliquity)


def _polar(lon: Floats, lat: Floats, obliquity: float) -> tuple[Floats, Floats]:
    ra, dec = _ecliptic_point(lon, obliquity)
    return ra, dec + lat


def unconverted(
    first: str, ra: Floats, dec: Floats, obliquity: float
) -> tuple[Floats, Floats]:
    """Return mediation and declination, or ``polar_lon`` and its latitude."""
    angle, tilt = np.radians(ra), np.radians(obliquity)
    lon = np.degrees(np.arctan2(np.sin(angle), np.cos(angle) * np.cos(tilt))) % 360
    if first == "polar_lon":
        return lon, dec - _ecliptic_point(lon, obliquity)[1]
    return lon, dec


class System(NamedTuple):
    """Two coordinates, and how they become those of an astropy frame."""

    first: str
    second: str
    convert: Callable[[Floats, Floats, float], tuple[Floats, Floats]] = _as_written
    #: A column that it needs besides.
    needs: tuple[str, ...] = ()

    @property
    def uses_obliquity(self) -> bool:
        """Whether its first coordinate is a point of the ecliptic."""
        return self.first in MEDIATED

    def frame(self, equinox: Time) -> BaseCoordinateFrame:
        """Return the frame of what `convert` gives."""
        return (
            Galactic()
            if self.first == "glon"
            else frame_at(equinox, self.first == "lon")
        )


#: In the order in which they are preferred, where a list has several.
SYSTEMS = (
    System("ra", "dec"),
    System("ra", "polar_distance", _from_the_pole),
    System("ra", "south_polar_distance", _from_the_south_pole),
    System("lon", "lat"),
    System("mediation", "dec", _mediated),
    System("mediation", "polar_distance", _mediated_from_the_pole),
    System("polar_lon", "polar_lat", _polar),
    System("du", "polar_du", _from_the_pole, needs=("lodge",)),
    System("glon", "glat"),
)


class AuthorsSystem(NamedTuple):
    """The coordinates in which a list was written: an entry of ``meta["written"]``."""

    #: Keys of `COORDINATES`, or ``ra_hours``; or `UNKNOWN`.
    first: str
    second: str
    equinox: Time
    #: In degrees, if the author's own was given.
    obliquity: float | None = None

    def __str__(self) -> str:
        words = f"{self.first} {self.second} {spell_year(self.equinox)}"
        return words if self.obliquity is None else f"{words} {self.obliquity}"

    @classmethod
    def parse(cls, text: str) -> "AuthorsSystem":
        """Read what ``str`` gives, or raise ValueError."""
        first, second, year, *obliquity = text.replace(",", ".").split()
        if not {first.removesuffix("_hours"), second} <= {*COORDINATES, UNKNOWN}:
            raise ValueError(f"{text!r} names no system of coordinates")
        return cls(first, second, moment_of(year), *map(float, obliquity[:1]))


def obliquity_at(date: Time) -> float:
    """Return the degrees between the poles of the mean equator and the ecliptic."""
    poles = [from_icrs(frame_at(date, ecliptic))[:, 2] for ecliptic in (False, True)]
    return float(np.degrees(np.arccos(poles[0] @ poles[1])))
