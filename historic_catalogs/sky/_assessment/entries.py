"""A list's entries in its author's own plane, each beside its modern star."""

from typing import NamedTuple

import numpy as np
from astropy import units as u
from astropy.table import QTable, Table

from historic_catalogs._common.cells import Bools, Floats
from historic_catalogs._common.columns import (
    column_of,
    numbers_of,
    require_positions,
    texts_of,
)
from historic_catalogs._common.coordinates import (
    arcmin_apart,
    degrees_of,
    floats_of,
    lone_coordinate,
    transformed,
)
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.stars.index import hip_and_hr
from historic_catalogs._tables.authors_notation import Notation, authors_notation
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs._tables.own_entries import own_entries
from historic_catalogs._tables.star_column import warn_of_unused_names
from historic_catalogs._tables.star_numbers import star_numbers_of
from historic_catalogs.sky._identification.search import (
    beside_the_known,
    identifications,
)
from historic_catalogs.sky._identify import refuse_one_coordinate
from historic_catalogs.sky._reference import ReferenceLike, resolve
from historic_catalogs.sky._residuals import (
    places_of,
    residuals,
    warn_of_half_positions,
)

# Only a star that is at least this likely to be the one meant can set the limit.
_SURE = 0.8
# Nor can a star that lies over so many median errors from its entry. A given one must
# also lie so many arcminutes from it.
_MISPRINT, _WRONG_NUMBER = 10, 8 * 60


class Entries(NamedTuple):
    """The entries of one list, without its variant readings."""

    #: As they were given.
    stars: Table
    #: What `residuals` makes of them, in the author's frame.
    compared: QTable
    epoch: float
    notation: Notation
    #: Those whose stars were computed, and not given by an editor.
    computed: Bools
    #: Those whose stars are given, or are hardly in doubt.
    sure: Bools

    @property
    def distances(self) -> Floats:
        """The arcminutes from each entry to its star, in the coordinates given."""
        modern = degrees_of(self.compared["coord_modern"])
        return arcmin_apart(tuple(places_of(self.compared)), modern)

    @property
    def usual_error(self) -> float:
        """The median of `distances`."""
        return float(np.nanmedian(self.distances))


def compared_entries(stars: Table, reference: ReferenceLike) -> Entries:
    """Identify what is open, and compare; raise if that leaves nothing to assess."""
    require_positions(stars, "an assessment")
    stars = own_entries(stars)
    # A link to identifications keeps one row of each entry, whose alt may not be 0.
    further, names = numbers_of(stars, "alt") > 0, texts_of(stars, "name")
    stars = stars[~(further & np.isin(names, names[~further]))]
    epochs = floats_of(stars["epoch"], u.yr)
    if not np.isfinite(epochs).any():
        raise ValueError("an assessment needs entries, and the table has none")
    if np.nanmax(epochs) - np.nanmin(epochs) > 1:
        raise ValueError("the table mixes epochs; assess one catalogue at a time")
    epoch = float(np.nanmedian(epochs))
    frame, notation = authors_notation(stars, epoch)
    warn_of_half_positions(stars)
    own, computed, sure = _identified(stars, reference)
    own["coord"] = transformed(stars["coord"], frame)
    compared = residuals(own, reference)
    entries = Entries(stars, compared, epoch, notation, computed, sure)
    if not (sure & ~compared["coord_modern"].mask).any():
        raise ValueError("no entry is surely identified, so there is nothing to assess")
    far = entries.distances > _MISPRINT * entries.usual_error
    far &= computed | (entries.distances > _WRONG_NUMBER)
    return entries._replace(sure=sure & ~far)


def _identified(stars: Table, reference: ReferenceLike) -> tuple[Table, Bools, Bools]:
    """Return a copy with numbers, and which of those are computed and are sure."""
    numbers = star_numbers_of(stars)
    given, named = numbers.serial != 0, numbers.named
    own = numbers.table.copy(copy_data=False)
    settled = given | (named.object != "" if named else False)
    # An editor's blank, or one of identify's, says that no star was found.
    judged = Metadata.of(stars).has_computed_numbers or Metadata.of(stars).row_formats
    if not settled.any():
        warn_of_unused_names(stars)
        refuse_one_coordinate(stars)
    elif (
        settled.all()
        or lone_coordinate(stars["coord"])
        or (judged and given.mean() > 0.5)
    ):
        return (
            own,
            numbers.by_hip & Metadata.of(stars).has_computed_numbers,
            given & ~_doubted(stars),
        )
    sky = resolve(reference)
    sky = (sky if sky.key == "HIP" else resolve(None)).completed
    found = (beside_the_known if settled.any() else identifications)(stars, sky)
    hip, hr = hip_and_hr(found["star"])
    own["HIP"] = column_of(hip, "Hipparcos number")
    own["HR"] = column_of(np.where(given, numbers.hr, hr), "HR number")
    computed = ~given & (found["star"] != 0)
    warn(
        f"{np.sum(~settled)} of the {len(stars)} entries have no HIP, HR or star that "
        "can be used, so they were identified by position and brightness; "
        f"{computed.sum()} got a star"
    )
    return own, computed, (found["star"] != 0) & (found["probability"] >= _SURE)


def _doubted(stars: Table) -> Bools:
    """Return the entries that an earlier `identify` was not sure of."""
    if "probability" not in Metadata.of(stars).computed:
        return np.zeros(len(stars), bool)
    return np.asarray(floats_of(stars["probability"], u.one) < _SURE)
