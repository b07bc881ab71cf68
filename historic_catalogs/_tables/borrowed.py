"""The columns that a link took from another catalogue, and that could pass for own."""

from collections.abc import Iterable, Mapping

import numpy as np
from astropy.table import Table

from historic_catalogs._catalogs import formats
from historic_catalogs._common.columns import BORROWED, mark, rows_or_masked
from historic_catalogs._common.stars.naming import STAR

from .keys import DESIGNATIONS, ENTRY_NUMBERS, MODERN
from .metadata import Metadata, linked_rows

#: The columns that we act on, and that describe an entry and not its star.
OF_THE_ENTRY = (
    *("alt", "nebulous", "incomplete", "identification", "probability", "mag_text"),
    *("coord_modern", "d_lon", "d_lat", "separation"),
)


def mark_borrowed(
    linked: Table, left: Table, right: Table, added: Mapping[str, str], key: str
) -> None:
    """Mark what a link took from another catalogue.

    ``added`` has the new name of each right column.
    """
    # A match on the entry's own number is the same star, and shares all its names.
    same_star = key in MODERN and key not in Metadata.of(left).borrowed
    of_the_star = () if same_star else (*star_columns(right), *DESIGNATIONS)
    names = (*OF_THE_ENTRY, *ENTRY_NUMBERS, "constellation", *of_the_star)
    mark((linked[name] for name in names if added.get(name) == name), BORROWED)
    # The user may rename it to coord, and the left's equinox must not go with it then.
    mark([linked[added["coord"]]] if "coord" in added else [], BORROWED)


def star_columns(table: Table) -> list[str]:
    """Return the columns that may say which modern star an entry is."""
    return [*(name for name in table.colnames if name in MODERN), *star_headers(table)]


def star_headers(table: Table) -> list[str]:
    """Return the columns that are called ``star``, in any case."""
    return [name for name in table.colnames if name.lower() == STAR]


def is_another_catalogue(right: Table, left: Table) -> bool:
    """Whether the right has entries of its own, and not more facts on the left's."""
    if "coord" in right.colnames and not has_observations(left):
        return False  # The left only picks some of the right's entries.
    if theirs := _catalogues_of(right):
        return theirs != _catalogues_of(left)
    return "coord" in right.colnames


def has_observations(table: Table) -> bool:
    """Whether it is more than a bare list of names or numbers."""
    return bool({"coord", "epoch", "mag"} & {*table.colnames})


def _catalogues_of(table: Table) -> set[str]:
    """Return a stack's labels, or the publishers' catalogues that the rows are from."""
    facts = Metadata.of(table)
    if named := {*facts.labels} or {each.name for each in facts.row_formats}:
        return named
    # Under a label of the user's, the layout may still tell.
    layout = {*facts.layout[:1]}
    named = {name for name, each in formats().items() if layout & {*each.layout_names}}
    return named if len(named) == 1 else set()


def without_borrowed(table: Table, names: Iterable[str]) -> Table:
    """Return the table, or a copy without what a link brought in these columns."""
    if not (names := {*names} & {*Metadata.of(table).borrowed} & {*table.colnames}):
        return table
    table, linked = table.copy(copy_data=False), linked_rows(table)
    if linked.all():
        table.remove_columns(list(names))
    else:
        for name in names:
            table[name] = rows_or_masked(table[name], np.arange(len(table)), linked)
    return table
