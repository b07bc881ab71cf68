"""What each kind of correction does to a position. Both are inferred."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from astropy.coordinates import FK5, BarycentricMeanEcliptic, BaseCoordinateFrame

from historic_catalogs._catalogs import flamsteed, kepler, tycho

from .keys import Key


class Change(NamedTuple):
    """A star's new position, in degrees; NaN where the correction cannot give it."""

    lon: float
    lat: float
    incomplete: bool


class Scheme(NamedTuple):
    """One kind of corrections."""

    #: The layout of the corrections, and that of the stars which they correct.
    layout: str
    corrects: str
    columns: tuple[str, ...]
    key: Key
    frame: BaseCoordinateFrame
    #: Takes a correction's numbers, with NaN for blanks, and the star's position.
    change: Callable[[dict[str, float], Change], Change]


def _baily(correction: dict[str, float], star: Change) -> Change:
    angles, doubtful = [], False
    for label, old in (("RA", star.lon), ("DE", star.lat)):
        if np.isnan(correction[label]):
            angles.append(old + np.nan_to_num(correction[f"d{label}"]))
            # Only an angle without seconds can be the one that was incomplete.
            doubtful |= star.incomplete and np.round(old * 3600) % 60 == 0
        else:
            angles.append(correction[label])
    return Change(angles[0] % 360, angles[1], doubtful or correction["incomplete"] == 1)


def _kepler(correction: dict[str, float], star: Change) -> Change:
    minutes = np.round(star.lon * 60, 4), np.round(abs(star.lat) * 60, 4)
    printed = (
        *(minutes[0] // 1800, minutes[0] // 60 % 30, minutes[0] // 1 % 60 / 60),
        *(minutes[0] % 1 / 60, np.copysign(1, star.lat) if minutes[1] >= 0 else np.nan),
        *(minutes[1] // 60, minutes[1] % 60 / 60),
    )
    given = np.array([correction[label] for label in kepler.POSITION_FIELDS])
    zodiac, d, m, half, sign, lat_d, lat_m = np.where(np.isnan(given), printed, given)
    lon = 30 * zodiac + d + np.nansum([m, half])
    lat = sign * (lat_d + np.nan_to_num(lat_m))
    lacking = np.isnan([m, lat_m]).any() or (
        star.incomplete and any(np.isnan(given[i]) and printed[i] == 0 for i in (2, 6))
    )
    return Change(lon, lat, bool(lacking))


SCHEMES = (
    Scheme(
        "flamsteed_pos",
        "flamsteed",
        ("dRA", "dDE", "RA", "DE", "incomplete"),
        Key(("FCon", "FNum")),
        FK5(equinox=flamsteed.EQUINOX),
        _baily,
    ),
    Scheme(
        "corrs_2",
        "kepler_2",
        kepler.POSITION_FIELDS,
        Key(("KNo", "alt")),
        BarycentricMeanEcliptic(equinox=tycho.EQUINOX),
        _kepler,
    ),
)
