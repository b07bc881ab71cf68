"""SkyCoord columns that keep their masks."""

from copy import deepcopy
from typing import TypeAlias

import erfa  # astropy requires it
import numpy as np
from astropy import units as u
from astropy.coordinates import (
    ICRS,
    BaseCoordinateFrame,
    SkyCoord,
    SphericalRepresentation,
    UnitSphericalRepresentation,
    angular_separation,
    frame_transform_graph,
    golden_spiral_grid,
)
from astropy.utils.masked import Masked

from .cells import Floats
from .display import COORD_FORMAT
from .exceptions import ColumnTypeError
from .years import frame_at, julian_year, year_in_words

FrameLike: TypeAlias = str | BaseCoordinateFrame | type[BaseCoordinateFrame] | SkyCoord

#: The columns in which a flat table repeats coord.
ICRS_HEADERS = "ra_icrs", "dec_icrs"
# Authors reduced their observations to a round year, up to a lifetime away.
_NEAR_YEARS = 100
_EVERYDAY_NAMES = {"ecliptic": "barycentricmeanecliptic", "equatorial": "fk5"}
# Whether each frame of date is ecliptic.
_OF_DATE = {"ecliptic_of_date": True, "equator_of_date": False}
# By the name of a frame's first component: its plane, and its two coordinates.
_WORDS = {
    "ra": ("Equator", "Right ascension", "Declination"),
    "lon": ("Ecliptic", "Ecliptic longitude", "Ecliptic latitude"),
    "l": ("Galactic coordinates", "Galactic longitude", "Galactic latitude"),
}


def resolve_frame(frame: FrameLike) -> BaseCoordinateFrame:
    """Return a frame without data; a name or class gets its default attributes."""
    if isinstance(frame, str):
        name = frame.lower()
        found = frame_transform_graph.lookup_name(_EVERYDAY_NAMES.get(name, name))
        if found is None:
            names = ", ".join(sorted(frame_transform_graph.get_names()))
            raise ValueError(
                f"unknown frame {frame!r}; give ecliptic or equatorial, both for "
                f"J2000, or {' or '.join(_OF_DATE)}, or another. astropy has {names}"
            )
        frame = found
    if isinstance(frame, type) and issubclass(frame, BaseCoordinateFrame):
        return frame()
    if isinstance(frame, SkyCoord):
        frame = frame.frame
    if not isinstance(frame, BaseCoordinateFrame):
        kind = type(frame).__name__
        raise TypeError(f"expected an astropy frame or its name, found {kind}")
    return frame.replicate_without_data()


def names_frame_of_date(frame: FrameLike) -> bool:
    """Whether a user's frame is one that takes its equinox from a table."""
    return isinstance(frame, str) and frame.lower() in _OF_DATE


def frame_of_date(name: str, own: BaseCoordinateFrame) -> BaseCoordinateFrame:
    """Return the mean ecliptic or equator that is named, at the equinox of ``own``."""
    ecliptic = _OF_DATE[name.lower()]
    return own if is_ecliptic(own) == ecliptic else frame_at(own.equinox, ecliptic)


def coord_from(lon: Floats, lat: Floats, frame: BaseCoordinateFrame) -> SkyCoord:
    """Build a SkyCoord from degrees, masked where they are NaN.

    NaN lies under the mask, because some of astropy's functions ignore masks, and
    had better fail than match a star at (0, 0).
    """
    plain = UnitSphericalRepresentation(lon * u.deg, lat * u.deg, copy=False)
    # Masking afterwards spares astropy's checks of masked angles, which are slow.
    direction = plain._apply(lambda part: Masked(part, mask=np.isnan(part.value)))
    # An equinox left at its default would yield to that of any other SkyCoord.
    stated = {"equinox": frame.equinox} if "equinox" in frame.frame_attributes else {}
    coord = SkyCoord(frame.realize_frame(direction, copy=False, **stated), copy=False)
    coord.info.format = COORD_FORMAT
    return coord


def floats_of(values: np.ndarray, unit: u.UnitBase) -> Floats:
    """Return a column's numbers in ``unit``, with NaN where it is masked."""
    plain = getattr(values, "unmasked", None)
    if plain is None:
        plain = values if isinstance(values, u.Quantity) else np.asarray(values)
    try:
        numbers = u.Quantity(plain, getattr(values, "unit", None) or unit)
    except TypeError as error:
        name = getattr(getattr(values, "info", None), "name", None) or "a column"
        raise ColumnTypeError(f"{name} must hold numbers, in {unit}") from error
    return np.where(getattr(values, "mask", False), np.nan, numbers.to_value(unit))


def degrees_of(
    coord: SkyCoord, frame: BaseCoordinateFrame | None = None
) -> tuple[Floats, Floats]:
    """Return longitude and latitude in degrees, in ``frame``; NaN if masked."""
    direction = coord.frame.represent_as(UnitSphericalRepresentation)
    lon = floats_of(direction.lon, u.deg)
    lat = floats_of(direction.lat, u.deg)
    if frame is None or coord.frame.is_equivalent_frame(frame):
        return lon, lat
    return rotated(lon, lat, coord.frame, frame)


def coordinates_given(lon: Floats, lat: Floats) -> tuple[bool, bool]:
    """Return which coordinates a list gives. That is one only if no entry has both."""
    first, second = np.isfinite(lon), np.isfinite(lat)
    if (first & second).any() or not (first | second).any():
        return True, True
    return (True, False) if first.sum() > second.sum() else (False, True)


def lone_coordinate(coord: SkyCoord) -> str | None:
    """Return such as ``declination`` for a list that gives only that."""
    given = coordinates_given(*degrees_of(coord))
    return None if all(given) else axis_names(coord.frame)[given.index(True)].lower()


def rotated(
    lon: Floats, lat: Floats, source: BaseCoordinateFrame, target: BaseCoordinateFrame
) -> tuple[Floats, Floats]:
    """Transform degrees between frames. NaN in either gives NaN in both."""
    missing = np.isnan(lon) | np.isnan(lat)
    direction = UnitSphericalRepresentation(
        np.where(missing, 0, lon) << u.deg, np.where(missing, 0, lat) << u.deg
    )
    # Frames, not SkyCoords, which would hand the old equinox to the new frame.
    moved = source.realize_frame(direction)
    if source.name == "fk4" and (target.name == "fk5" or is_ecliptic(target)):
        # astropy would go by the target's equinox with Newcomb's precession and back,
        # which moves a star by tenths of an arcsecond if that equinox is ancient.
        moved = moved.transform_to(ICRS())
    moved = moved.transform_to(target)
    direction = moved.represent_as(UnitSphericalRepresentation)
    return (
        np.where(missing, np.nan, direction.lon.degree),
        np.where(missing, np.nan, direction.lat.degree),
    )


def has_own_date(coord: SkyCoord) -> bool:
    """Whether it has an obstime that is not merely part of its frame, as in FK4."""
    return coord.obstime is not None and "obstime" not in coord.frame.frame_attributes


def transformed(coord: SkyCoord, frame: BaseCoordinateFrame) -> SkyCoord:
    """Return a column in another frame, with no memory of the old one."""
    result = coord_from(*degrees_of(coord, frame), frame)
    result.info.description = coord.info.description
    result.info.meta = deepcopy(coord.info.meta)
    return result


def unit_vectors(lon: Floats, lat: Floats) -> Floats:
    """Return (rows, 3) unit vectors for degrees."""
    lon, lat = np.radians(lon), np.radians(lat)
    xyz = np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)
    return np.stack(xyz, axis=-1)


def even_grid(count: int) -> Floats:
    """Return (count, 3) unit vectors that are spread evenly over the sphere."""
    return np.asarray(golden_spiral_grid(count).to_cartesian().xyz.value.T)


def lon_lat(vectors: Floats) -> tuple[Floats, Floats]:
    """Return degrees for (rows, 3) vectors of any length."""
    # For strided input, numpy 1.26 rounds arctan2 by where its result lies in memory.
    x, y, z = np.moveaxis(vectors, -1, 0).copy()
    return np.degrees(np.arctan2(y, x)) % 360, np.degrees(np.arctan2(z, np.hypot(x, y)))


def wrapped(degrees: Floats) -> Floats:
    """Return differences of longitude in the range -180 to 180."""
    return (degrees + 180) % 360 - 180


def east_and_north(lon: Floats, lat: Floats) -> tuple[Floats, Floats]:
    """Return the unit vectors towards greater longitude and greater latitude."""
    return unit_vectors(lon + 90, np.zeros_like(lat)), unit_vectors(lon, lat + 90)


def arcmin_apart(one: tuple[Floats, Floats], other: tuple[Floats, Floats]) -> Floats:
    """Return the separations of longitudes and latitudes that are in degrees."""
    arcmin: Floats = 60 * np.degrees(angular_separation(*np.radians([*one, *other])))
    return arcmin


def is_of_date(frame: BaseCoordinateFrame, epochs: Floats | float) -> bool:
    """Whether a frame is a catalogue's own: its equinox is near the epoch."""
    equinox = getattr(frame, "equinox", None)
    return equinox is not None and not np.any(
        np.abs(equinox.jyear - epochs) > _NEAR_YEARS
    )


def is_ecliptic(frame: BaseCoordinateFrame) -> bool:
    """Whether a frame has longitudes and latitudes."""
    return "ecliptic" in frame.name


def ecliptic_of(epoch: float) -> BaseCoordinateFrame:
    """Return the mean ecliptic and equinox of a Julian year."""
    return frame_at(julian_year(epoch), ecliptic=True)


def from_icrs(frame: BaseCoordinateFrame) -> Floats:
    """Return the matrix that takes rows of ICRS vectors to a rotated frame."""
    axes = np.array([0.0, 90, 0]), np.array([0.0, 0, 90])
    return unit_vectors(*rotated(*axes, ICRS(), frame))


def roughly_from_icrs(frame: BaseCoordinateFrame) -> Floats:
    """Return `from_icrs` to some arcseconds, in a hundredth of the time."""
    if frame.name not in ("fk4", "fk4noeterms", "fk5", "barycentricmeanecliptic"):
        return np.eye(3) if frame.name == "icrs" else from_icrs(frame)
    precession = erfa.ltecm if is_ecliptic(frame) else erfa.ltpb
    return np.asarray(precession(frame.equinox.jyear).T)


def component_names(frame: BaseCoordinateFrame) -> tuple[str, str]:
    """Return what a frame calls its longitude and latitude, such as ra and dec."""
    first, second, *_ = frame.representation_info[SphericalRepresentation]["names"]
    return first, second


def axis_names(frame: BaseCoordinateFrame) -> tuple[str, str]:
    """Name a frame's longitude and latitude."""
    return _words(frame)[1:]


def describe_frame(frame: BaseCoordinateFrame) -> str:
    """Name a frame with its equinox."""
    equinox = equinox_of(frame)
    return type(frame).__name__ + (f", equinox {equinox}" if equinox else "")


def equinox_of(frame: BaseCoordinateFrame) -> str | None:
    """Spell a frame's equinox, as in ``J1690.037``, if it has one."""
    if (equinox := getattr(frame, "equinox", None)) is None:
        return None
    return f"B{equinox.byear:.1f}" if frame.name == "fk4" else f"J{equinox.jyear:.3f}"


def frame_in_words(frame: BaseCoordinateFrame) -> str:
    """Say, for example, "Ecliptic of AD 137"."""
    plane = _words(frame)[0]
    if (equinox := getattr(frame, "equinox", None)) is None:
        return f"{plane} of the ICRS" if frame.name == "icrs" else plane
    return f"{plane} of {year_in_words(equinox.jyear)}"


def _words(frame: BaseCoordinateFrame) -> tuple[str, str, str]:
    first = next(iter(frame.representation_component_names))
    return _WORDS.get(first, (type(frame).__name__, "Longitude", "Latitude"))
