"""A few stars by which two catalogues of one layout are told apart."""

from dataclasses import dataclass, replace

import numpy as np

from historic_catalogs._common.cells import translate
from historic_catalogs._common.coordinates import wrapped

from .draft import Draft

# Editions differ by a degree or so, and the catalogues by nineteen.
_TOLERANCE = 2
# A number agrees by chance more easily than a position does.
_WORTH_OF_A_NUMBER = 0.5


@dataclass(frozen=True)
class Landmarks:
    """Where some stars stand, and where each constellation begins.

    Parameters
    ----------
    places
        Constellation, longitude and latitude of some stars, in whole degrees.
    first_records
        Each constellation and the record number of its first star.
    precession
        Degrees to add to those longitudes.
    """

    places: str
    first_records: str
    precession: float = 0

    def moved(self, degrees: float, first_records: str) -> "Landmarks":
        """Return the same stars, as a later catalogue has them."""
        return replace(self, precession=degrees, first_records=first_records)

    def count_in(self, draft: Draft, key: str, designation: tuple[str, ...]) -> int:
        """Count the landmarks among the records; two numbers count as one."""
        if designation[0] not in draft:
            return 0
        figures, found = draft[designation[0]].as_text(), 0.0
        if "coord" in draft:
            lon, lat = (cells.filled(np.nan) for cells in draft.place("coord")[:2])
            for figure, x, y in map(str.split, self.places.split(",")):
                east = wrapped(lon - float(x) - self.precession)
                near = np.maximum(np.abs(east), np.abs(lat - float(y))) <= _TOLERANCE
                found += (near & (figures == figure)).any()
        if key in draft and designation[1] in draft:
            firsts = dict(map(str.split, self.first_records.split(",")))
            first = translate(figures, lambda figure: firsts.get(figure, "nan"), float)
            number, place = (draft[k].filled(np.nan) for k in (key, designation[1]))
            agree = (number - place + 1 == first) & ~draft.amendments
            found += _WORTH_OF_A_NUMBER * agree.sum()
        return int(found)
