"""Checks that the positions on one record agree with each other."""

from dataclasses import dataclass

import numpy as np
from astropy.coordinates.matrix_utilities import rotation_matrix

from historic_catalogs._common.coordinates import arcmin_apart, lon_lat, unit_vectors
from historic_catalogs._common.problems import Kind

from .draft import Draft, Place


def note_disagreement(
    draft: Draft, one: Place, other: Place, name: str, against: str, arcmin: float
) -> None:
    """Note the records where two positions in one frame lie too far apart."""
    gap = arcmin_apart(
        (one.lon.values, one.lat.values), (other.lon.values, other.lat.values)
    )
    apart = (gap > arcmin) & ~one.missing & ~other.missing
    names = draft["name"].as_text()
    causes = {
        row: f"{names[row]} lies {gap[row]:.0f} arcmin from its {against}"
        for row in np.flatnonzero(apart).tolist()
    }
    draft.fields.report(apart, name, Kind.NOTE, causes.__getitem__)


@dataclass(frozen=True)
class EclipticAgrees:
    """A check of equatorial against ecliptic position, by the author's obliquity."""

    equatorial: str
    ecliptic: str
    obliquity_degrees: float
    # Far above these authors' rounding, and below a misprinted tens digit.
    arcmin: float = 9

    def __call__(self, draft: Draft) -> None:
        equatorial, ecliptic = draft.place(self.equatorial), draft.place(self.ecliptic)
        vectors = unit_vectors(equatorial.lon.values, equatorial.lat.values)
        lon, lat = lon_lat(vectors @ rotation_matrix(self.obliquity_degrees, "x").T)
        turned = Place(
            equatorial.lon._replace(values=lon),
            equatorial.lat._replace(values=lat),
            ecliptic.frame,
        )
        note_disagreement(
            draft, turned, ecliptic, self.equatorial, self.ecliptic, self.arcmin
        )
