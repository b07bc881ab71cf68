"""The stars that any naked-eye list has, from ``scripts/make_bright_stars.py``."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from astropy import units as u

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.coordinates import east_and_north, unit_vectors

PATH = Path(__file__).with_name("bright_stars.csv")
#: The faintest V in that file, and the year of its positions.
LIMIT, EPOCH = 5.5, 2000


class BrightStars(NamedTuple):
    """From the brightest down."""

    hip: Ints
    mag: Floats
    #: Unit vectors in ICRS at `EPOCH`, and their change in a year.
    direction: Floats
    motion: Floats

    def at(self, year: float) -> Floats:
        """Return their unit vectors in another year."""
        moved = self.direction + (year - EPOCH) * self.motion
        vectors: Floats = moved / np.linalg.norm(moved, axis=1, keepdims=True)
        return vectors


@cache
def bright_stars() -> BrightStars:
    """Return them all."""
    hip, ra, dec, pm_ra, pm_dec, mag = np.loadtxt(PATH, delimiter=",", skiprows=1).T
    east, north = east_and_north(ra, dec)
    motion = (pm_ra[:, None] * east + pm_dec[:, None] * north) * u.arcsec.to(u.rad)
    return BrightStars(hip.astype(np.int64), mag, unit_vectors(ra, dec), motion)
