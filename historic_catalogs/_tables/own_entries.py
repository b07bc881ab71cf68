"""A linked table, cleared of the other catalogue's flags, residuals and names."""

import numpy as np
from astropy import units as u
from astropy.table import Table

from historic_catalogs._common.columns import (
    column_of,
    names_of,
    rows_or_masked,
    texts_of,
)
from historic_catalogs._common.coordinates import degrees_of, floats_of
from historic_catalogs._common.exceptions import abridged, printable, warn
from historic_catalogs._common.stars.designations import (
    Designations,
    designations_by_hr,
)

from .borrowed import OF_THE_ENTRY, has_lost_its_counts, without_borrowed
from .keys import DESIGNATIONS
from .metadata import Metadata, linked_rows
from .star_numbers import star_numbers_of


def own_entries(table: Table) -> Table:
    """Leave out the other catalogue's flags, and its names for other stars.

    A linked entry's name or HD number is kept if its HIP or HR shows it to be of the
    same star. Any other name gives way to today's.
    """
    if not (borrowed := Metadata.of(table).borrowed):
        return table
    numbers = star_numbers_of(table)
    linked, unsure = linked_rows(table), has_lost_its_counts(table)
    table = without_borrowed(table, OF_THE_ENTRY).copy(copy_data=False)
    if "HD" in borrowed:
        unproven = linked & numbers.has_own & ~numbers.vouch_for("HD")
        table["HD"] = rows_or_masked(table["HD"], np.arange(len(table)), unproven)
    for label in (label for label in DESIGNATIONS if label in borrowed):
        known, texts = designations_by_hr(), texts_of(table, label)
        todays = [getattr(known.get(hr, Designations()), label) for hr in numbers.yale]
        # Today's name is right in any case, so a doubt is enough to prefer it.
        unproven = linked & (unsure | ~numbers.vouch_for(label))
        texts = np.where(unproven & (texts != ""), np.array(todays, str), texts)
        table[label] = column_of(texts, table[label].info.description)
    return table


def without_unmatched(table: Table) -> Table:
    """Leave out the rows of a bare list that found no entry when it was linked."""
    linked = Metadata.in_meta(table.meta).link or "n_matches" in table.colnames
    if not (linked and {"coord", "epoch"} <= {*table.colnames}):
        return table
    # Even an entry without a position has its catalogue's epoch.
    numbers = floats_of(table["epoch"], u.yr), *degrees_of(table["coord"])
    if not (empty := np.isnan(numbers).all(axis=0)).any():
        return table
    warn(
        f"{empty.sum()} of a linked table's rows matched no entry or several, and are "
        f"left out: {printable(abridged(names_of(table)[empty].tolist()))}"
    )
    return table[~empty]
