"""How often an author wrote each number of minutes, which shows his graduation."""

from typing import NamedTuple

import numpy as np
from astropy.table import Column, MaskedColumn, QTable, Table

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import flags_of, texts_of
from historic_catalogs._common.coordinates import degrees_of
from historic_catalogs._common.notation import restored
from historic_catalogs._common.stars.lodges import leading_ascensions
from historic_catalogs._decoding.sheets.sexagesimal import DEGREES_A_DU
from historic_catalogs._meaning.systems import (
    UNKNOWN,
    System,
    obliquity_at,
    unconverted,
)
from historic_catalogs._tables.authors_notation import authors_notation, authors_system
from historic_catalogs._tables.coord_text import lodges_in
from historic_catalogs.sky._ties import to_milliarcseconds

_GALACTIC = "galactic longitude", "galactic latitude"
_CHINESE = "distance within the lodge", "polar distance"


class AuthorsNumbers(NamedTuple):
    """One coordinate as its author wrote it."""

    name: str
    #: ``degree``, ``hour`` or ``du``.
    unit: str
    #: In that unit and without a sign; NaN where nothing is written.
    values: Floats

    @property
    def minutes(self) -> Floats:
        """The whole sixtieths of each value."""
        return np.floor(np.round(self.values * 60, 4)) % 60


def authors_numbers(
    stars: Table, epoch: float
) -> tuple[AuthorsNumbers, AuthorsNumbers]:
    """Undo our conversions, and return the author's two numbers."""
    frame, notation = authors_notation(stars, epoch)
    system, names = authors_system(stars, epoch), notation.names
    first, second = system[:2] if system else ("", "")
    if first == "glon":
        frame, names = System(first, second).frame(frame.equinox), _GALACTIC
    lon, lat = degrees_of(stars["coord"], frame)
    units = "hour" if notation.hours else "degree", "degree"
    if notation.mediated:
        obliquity = notation.obliquity or obliquity_at(frame.equinox)
        lon, lat = unconverted(notation.mediated, lon, lat, obliquity)
    elif first == "du":
        starts = np.append(leading_ascensions(epoch, frame), np.nan)
        lon = (lon - starts[lodges_in(texts_of(stars, "coord_text"))]) % 360
        lat, names, units = 90 - lat, _CHINESE, ("du", "du")
    lat = 90 - notation.pole * lat if notation.pole else np.abs(lat)
    sizes = {"degree": 1, "hour": 15, "du": DEGREES_A_DU}
    values = to_milliarcseconds(lon / sizes[units[0]], lat / sizes[units[1]])
    found = []
    for name, unit, each, label in zip(
        names, units, values, (first, second), strict=True
    ):
        each = restored(each)[0]
        # An incomplete entry may have its degrees, and no minutes at all.
        absent = (flags_of(stars, "incomplete") & (each % 1 == 0)) | (label == UNKNOWN)
        found.append(AuthorsNumbers(name, unit, np.where(absent, np.nan, each)))
    return found[0], found[1]


def count_fractions(written: tuple[AuthorsNumbers, AuthorsNumbers]) -> QTable:
    """Return how often each number of minutes is written, in each coordinate."""
    table = QTable({"minutes": Column(np.arange(60), description="Whole sixtieths")})
    for label, each in zip(("count_lon", "count_lat"), written, strict=True):
        minutes = each.minutes[np.isfinite(each.values)].astype(np.int64)
        table[label] = MaskedColumn(
            np.bincount(minutes, minlength=60),
            mask=not len(minutes),
            description=f"Entries with those of the {each.unit}, in {each.name}",
        )
    return table
