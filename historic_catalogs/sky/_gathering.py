"""Each entry of several catalogues, with the modern star that it stands for."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple, TypeAlias

import numpy as np
from astropy import units as u
from astropy.coordinates import ICRS
from astropy.table import Row, Table

from historic_catalogs._common.cells import Bools, Floats, Ints, Strings
from historic_catalogs._common.columns import (
    as_table,
    listed,
    magnitudes_of,
    numbers_of,
    require,
    texts_of,
)
from historic_catalogs._common.coordinates import (
    arcmin_apart,
    degrees_of,
    floats_of,
    lon_lat,
)
from historic_catalogs._common.stars.index import hip_of, hr_of, rank_of
from historic_catalogs._tables.keys import MODERN

from ._directory import DESIGNATIONS, Directory, Star, stars_of
from ._identify import COMPUTED_HIP, identify
from ._reference import Reference

Tables: TypeAlias = Table | Row | Iterable[Table | Row] | Mapping[str, Table | Row]
BASIS = "Who identified the entry: its editor, or sky.identify (computed)"


class IdentifiedTable(NamedTuple):
    """The rows of one table."""

    table: Table
    #: None for an entry that is unidentified.
    stars: list[Star | None]
    #: Of the very component that the entry is; 0 for none.
    hip: Ints
    #: That component's place by brightness in its star, from 1.
    rank: Ints
    computed: Bools

    @property
    def names(self) -> Strings:
        """The entries' names, or else their places in the table."""
        names = texts_of(self.table, "name")
        places = np.char.add("row ", np.arange(1, len(names) + 1).astype(str))
        return np.where(names == "", places, names)

    @property
    def basis(self) -> Strings:
        """Who identified each entry."""
        return np.where(self.computed, "computed", "editor")

    @property
    def epochs(self) -> Floats:
        """The Julian year of each entry."""
        return floats_of(self.table["epoch"], u.yr)

    def separations(self, modern: Reference) -> Floats:
        """Return the arcminutes to each modern star, at the entry's epoch."""
        rows = modern.rows_of(self.hip)
        place = degrees_of(self.table["coord"], ICRS())
        arcmin = arcmin_apart(place, lon_lat(modern.at(rows, self.epochs)))
        return np.where(rows < 0, np.nan, arcmin)

    def order(self) -> Ints:
        """Return the rows: brighter components first, and variant readings last."""
        return np.lexsort(
            (magnitudes_of(self.table), self.rank, numbers_of(self.table, "alt"))
        )


def gather(tables: Tables) -> tuple[dict[str, IdentifiedTable], Directory]:
    """Identify the entries of every table, and list the stars' designations."""
    labelled, found, directory = (
        _labelled(tables),
        dict[str, IdentifiedTable](),
        Directory(),
    )
    # The newest catalogue has the designations in use, and explains the older ones'.
    for label in sorted(labelled, key=lambda label: -_year(labelled[label])):
        found[label] = entries = _identified(labelled[label], directory)
        directory.add(entries.table, entries.stars, entries.order())
    return {label: found[label] for label in labelled}, directory


def _labelled(tables: Tables) -> dict[str, Table]:
    if isinstance(tables, Mapping):
        labelled = {str(label): as_table(table) for label, table in tables.items()}
    else:
        labelled, seen = {}, Counter[str]()
        for table in map(
            as_table, [tables] if isinstance(tables, Table | Row) else tables
        ):
            label = _label(table)
            seen[label] += 1
            labelled[label if seen[label] == 1 else f"{label}_{seen[label]}"] = table
    if not labelled:
        raise ValueError("there is no table to look in")
    for label, table in labelled.items():
        require(table, ("coord", "epoch"), f"{label}, as a list of stars,")
    return labelled


def _label(table: Table) -> str:
    """Name a linked table after its left one, and a stack after all its catalogues."""
    catalogs = list(dict.fromkeys(listed(table, "catalog")))
    return "_".join(catalogs[:1] if listed(table, "link") else catalogs) or "table"


def _year(table: Table) -> float:
    return float(np.nanmax(floats_of(table["epoch"], u.yr), initial=-np.inf))


def _identified(table: Table, directory: Directory) -> IdentifiedTable:
    """Take the editor's numbers, or else designations, or else `identify`'s stars."""
    hip, hr, hd = (numbers_of(table, label) for label in MODERN)
    # After a link there may be both numbers; the table's own stands first.
    if next((name for name in table.colnames if name in MODERN), "") == "HIP":
        hr = np.where(hip, 0, hr)
    stars = [star and directory.same_as(star) for star in stars_of(hip, hr, hd)]
    if any(stars):
        ours = "HIP" in table.colnames and table["HIP"].info.description == COMPUTED_HIP
        computed = ours & (hip > 0) & (hr == 0)
    else:
        verdicts = texts_of(table, "identification")
        designations = np.transpose([texts_of(table, label) for label in DESIGNATIONS])
        for row in np.flatnonzero(~np.isin(verdicts, ("", "none"))).tolist():
            stars[row] = directory.first_known(designations[row])
        computed = np.array([not star for star in stars], bool) & (verdicts != "none")
        if computed.any():
            hip = np.where(computed, identify(table)["HIP"].filled(0), 0)
            stars = [a or b for a, b in zip(stars, stars_of(hip, hr, hd), strict=True)]

    rank = rank_of(np.where(hr, hr, hr_of(hip))).clip(1)
    hip = np.where(hr, hip_of(hr), hip)
    brightest = np.array([star.hip if star else 0 for star in stars], np.int64)
    return IdentifiedTable(table, stars, np.where(hip, hip, brightest), rank, computed)
