"""The ways in which a list may have been misread. Reading and `identify` try them."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np
from astropy.coordinates import BaseCoordinateFrame, Galactic

from .cells import Floats
from .coordinates import is_ecliptic, roughly_from_icrs, unit_vectors
from .options import option
from .years import frame_at

# How near the entries of a true list come to their stars, as chances; and the share
# of them that are blunders.
_SCALES, _BLUNDERS = np.geomspace(1e-7, 0.3, 20)[:, None], 0.15
#: The log odds by which a misreading must beat both chance and the list as it is.
CLEAR_LEAD = 8
#: The log odds that a fitted turn of the sky gains even for random places.
GAIN_OF_A_TURN = 3
# A list without any southern entry is far likelier than others to have lost its south.
_NONE_SOUTHERN = 3


class Misreading(NamedTuple):
    """A cause, with the positions that it would have been."""

    cause: str
    #: As (ways, entries, 3) in ICRS. A lost sign leaves several ways.
    vectors: Floats
    #: Whether it moves the stars by under a degree.
    slight: bool = False
    #: What it is called if it may hold for only some of the entries.
    of_some: str | None = None
    #: The log odds by which it is likelier than the others, before the sky is asked.
    prior: float = 0


def misreadings(
    lon: Floats, lat: Floats, frame: BaseCoordinateFrame
) -> Iterator[Misreading]:
    """Yield those that these degrees allow."""
    ecliptic, back = is_ecliptic(frame), roughly_from_icrs(frame).T

    def at(lons: Floats | list[Floats], lats: Floats | list[Floats]) -> Floats:
        vectors: Floats = (
            unit_vectors(*np.broadcast_arrays(*np.atleast_2d(lons, lats))) @ back
        )
        return vectors

    # Of stars all round the sky, one in fifteen is under 24 degrees.
    if not ecliptic and np.mean(lon < 24) > 0.2:
        cause = "the right ascensions are hours, read as degrees: head them ra_hours"
        if lon.max() >= 24:
            cause = "the right ascensions under 24 are hours, read as degrees"
        some = "their right ascensions are hours, read as degrees"
        yield Misreading(
            cause, at(np.where(lon < 24, 15 * lon, lon), lat), of_some=some
        )
    if lon.max() <= 6.2832 and np.abs(lat).max() <= 1.5708:
        cause = "the angles are radians, read as degrees: put (rad) in their headers"
        yield Misreading(cause, at(np.degrees(lon), np.degrees(lat)))
    mirrored = Misreading(
        "north and south are reversed: a Latin S is septentrionalis, north",
        at(lon, -lat),
        of_some="north and south are exchanged",
    )
    if lat.min() < 0:
        yield mirrored
    else:
        cause = "north and south are reversed: nothing in the list is read as south"
        yield mirrored._replace(cause=cause, prior=_NONE_SOUTHERN)
        cause = "the sign of the southern stars is lost: give the column direction"
        yield Misreading(cause, at(lon, [lat, -lat]), prior=_NONE_SOUTHERN)
        cause = "the second angle is a polar distance: head it polar_distance"
        yield Misreading(cause, at(lon, 90 - lat))
    if ecliptic:
        for shift, aries in ((30, 0), (-30, 1)):
            some = (
                f"they are one sign of the zodiac {'later' if shift > 0 else 'earlier'}"
            )
            remedy = option("first_sign", aries)
            cause = f"every star is one sign of the zodiac off: give {remedy}"
            yield Misreading(cause, at(lon + shift, lat), of_some=some)
        if 30 < lon.max() <= 180:
            cause = (
                "the signs have 60 degrees, as in the Alfonsine tables: give degrees"
            )
            yield Misreading(cause, at(lon + 30 * (lon // 30), lat))
        if lon.max() <= 30:
            cause = "the signs of the zodiac are lost: give the column sign"
            yield Misreading(cause, at([lon + 30 * sign for sign in range(12)], lat))
    if np.abs((lon + 180) % 360 - 180).max() <= 90:
        yield Misreading("the two coordinates are exchanged", at(lat, lon))

    fractions = np.round(np.abs([lon, lat]) % 1, 6) % 1
    if not fractions.any():
        cause = f"the minutes are lost: list their columns in {option('columns')}"
        yield Misreading(cause, at(lon + 0.5, lat + np.copysign(0.5, lat)), slight=True)
    elif fractions.max() < 0.6:
        cause = "the decimals are minutes, as in 12.30 for 12:30: write a colon"
        mended = np.array([lon, lat]) + np.sign([lon, lat]) * fractions * 2 / 3
        yield Misreading(cause, at(*mended), slight=True)
    if frame.name != "galactic":
        cause = "the angles are galactic: head them glon and glat"
        yield Misreading(cause, unit_vectors(lon, lat)[None] @ _from_galactic())
    if hasattr(frame, "equinox"):
        planes = ("ecliptic", "equatorial")[:: -1 if ecliptic else 1]
        other = roughly_from_icrs(frame_at(frame.equinox, not ecliptic)).T
        cause = "the angles are {}, read as {}: change their headers".format(*planes)
        vectors = unit_vectors(lon, lat)[None] @ other
        yield Misreading(cause, vectors, of_some=f"their angles are {planes[0]}")


@cache
def _from_galactic() -> Floats:
    return roughly_from_icrs(Galactic()).T


def luck_of(chords: Floats, stars: np.ndarray, count: int) -> Floats:
    """Return the chance that a random place has one of ``count`` stars so near.

    ``stars`` says which star is nearest to each entry. A star speaks for one entry,
    however many crowd about it.
    """
    rows, luck = np.argsort(chords, kind="stable"), np.ones(len(chords))
    rows = rows[np.unique(stars[rows], return_index=True)[1]]
    luck[rows] = -np.expm1(-count * chords[rows] ** 2 / 4)
    return luck


def likelihood_ratios(luck: Floats) -> Floats:
    """Return each entry's odds against chance, as (..., scales of error, entries).

    Luck is uniform for a random place, and small for a true entry.
    """
    density = _SCALES * (1 + _SCALES) / (luck[..., None, :] + _SCALES) ** 2
    ratios: Floats = _BLUNDERS + (1 - _BLUNDERS) * density
    return ratios
