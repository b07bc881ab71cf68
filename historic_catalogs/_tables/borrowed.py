"""The columns of a linked table that describe the other catalogue's entries."""

from collections.abc import Iterable, Mapping

import numpy as np
from astropy.table import Table

from historic_catalogs._catalogs import formats
from historic_catalogs._common.columns import BORROWED, mark, rows_or_masked
from historic_catalogs._common.stars.naming import STAR

from .fallback import RESIDUALS
from .keys import DESIGNATIONS, ENTRY_NUMBERS, MODERN
from .metadata import Metadata, linked_rows

#: The columns that we act on, and that describe an entry and not its star.
OF_THE_ENTRY = (
    *("alt", "nebulous", "incomplete", "identification", "probability", "mag_text"),
    *RESIDUALS,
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


def mark_borrowed_residuals(linked: Table, added: Mapping[str, str]) -> None:
    """Mark the residuals of other positions, such as another edition's."""
    mark((linked[name] for name in RESIDUALS if added.get(name) == name), BORROWED)


def came_together(table: Table, name: str, other: str) -> bool:
    """Whether nothing shows that two columns were brought by different links."""
    # Each link puts its count of matches after the columns that it brought.
    first, last = sorted(map(table.colnames.index, (name, other)))
    return not any(each.startswith("n_matches") for each in table.colnames[first:last])


def has_lost_its_counts(table: Table) -> bool:
    """Whether `came_together` cannot tell, as several links' counts were removed."""
    counts = sum(name.startswith("n_matches") for name in table.colnames)
    return max(counts, 1) < len(Metadata.in_meta(table.meta).link)


def star_columns(table: Table) -> list[str]:
    """Return the columns that may say which modern star an entry is."""
    return [*(name for name in table.colnames if name in MODERN), *star_headers(table)]


def star_headers(table: Table) -> list[str]:
    """Return the columns that are called ``star``, in any case."""
    return [name for name in table.colnames if name.lower() == STAR]


def is_another_catalogue(right: Table, left: Table) -> bool:
    """Whether the right has entries of its own, and not more facts on the left's."""
    if "coord" in right.colnames and not observations_in(left):
        return False  # The left only picks some of the right's entries.
    if theirs := _catalogues_of(right):
        return theirs != _catalogues_of(left)
    return "coord" in right.colnames


def observations_in(table: Table) -> list[str]:
    """Return the columns that make it more than a bare list of names or numbers."""
    return [name for name in ("coord", "epoch", "mag") if name in table.colnames]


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
