"""What the naked eye sees that is no single star: clusters, nebulae and novae.

The positions are of J2000. The clusters, nebulae and galaxies are placed by OpenNGC,
and the supernovae by Stellarium's list. CK Vul, and the remnant Pa 30 of SN 1181, are
placed by the articles on them in Wikipedia.
Sizes and magnitudes are rough, and are of what the eye takes in.
"""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Bools, Floats
from historic_catalogs._common.coordinates import unit_vectors
from historic_catalogs._common.spelling import fold

# A catalogue's equinox may lie before its observations, and a nova was copied from
# list to list long after it had faded.
_YEARS_BEFORE, _YEARS_AFTER = 30, 120
#: The Bayer letters that mean a star in Yale's catalogue, and a cluster to most people.
CLUSTERS_NAMED_LIKE_STARS = {"h Per": "NGC 869", "chi Per": "NGC 884"}


class SkyObject(NamedTuple):
    """One of them. Its angles are in degrees."""

    #: Such as ``M 44 (Praesepe)``.
    title: str
    names: tuple[str, ...]
    ra: float
    dec: float
    diameter: float
    #: NaN for a nova.
    mag: float
    #: When a nova appeared.
    year: int | None
    #: Whether the eye takes it for a star.
    starlike: bool
    #: Its number in Yale's catalogue, which gives it no position; 0 for none.
    hr: int

    @property
    def direction(self) -> Floats:
        """Its unit vector in ICRS."""
        return unit_vectors(np.array(self.ra), np.array(self.dec))

    def holds(self, vectors: Floats) -> Bools:
        """Return which ICRS vectors lie in it."""
        radius = np.radians(self.diameter / 2)
        return np.asarray(vectors @ self.direction > np.cos(radius))

    def could_be_listed(self, epoch: float) -> bool:
        """Whether a catalogue of that year could hold it."""
        return self.year is None or -_YEARS_BEFORE <= epoch - self.year <= _YEARS_AFTER


@cache
def sky_objects() -> dict[str, SkyObject]:
    """Return them all, by title."""
    text = Path(__file__).with_name("objects.csv").read_text("utf-8")
    found = {}
    for designation, name, others, *numbers, year, starlike, hr in csv.reader(
        text.splitlines()[1:]
    ):
        title = f"{designation} ({name})" if name else designation
        names = tuple(filter(None, (title, designation, name, *others.split(";"))))
        ra, dec, arcmin, mag = (float(each or "nan") for each in numbers)
        appeared, number = int(year) if year else None, int(hr or 0)
        found[title] = SkyObject(
            title, names, ra, dec, arcmin / 60, mag, appeared, bool(starlike), number
        )
    return found


@cache
def object_directions() -> Floats:
    """Return the unit vectors of them all, in their order."""
    return np.array([each.direction for each in sky_objects().values()])


def object_named(text: str) -> SkyObject | None:
    """Return the object that has a name, however that is spaced or cased."""
    return _by_folded_name().get(fold(text).replace("messier", "m"))


@cache
def _by_folded_name() -> dict[str, SkyObject]:
    return {fold(name): each for each in sky_objects().values() for name in each.names}
