"""The columns that a link took from another catalogue, and that could pass for own."""

from collections.abc import Iterable, Mapping

import numpy as np
from astropy.table import Table

from historic_catalogs._catalogs import formats
from historic_catalogs._common.columns import BORROWED, mark, rows_or_masked
from historic_catalogs._common.display import in_words
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.stars.naming import STAR

from .keys import DESIGNATIONS, ENTRY_NUMBERS, MODERN
from .metadata import Metadata, linked_rows

#: The columns that we act on, and that describe an entry and not its star.
OF_THE_ENTRY = (
    *("alt", "nebulous", "incomplete", "identification", "probability", "mag_text"),
    *("coord_modern", "d_lon", "d_lat", "separation"),
)
# These are used whoever they are from, as nothing else can take their place.
_STANDARD = ("name", "coord", "epoch", "mag")


def mark_borrowed(
    linked: Table, left: Table, right: Table, added: Mapping[str, str], key: str
) -> None:
    """Mark the result of a link. ``added`` has the new name of each right column."""
    earlier = Metadata.of(left).borrowed
    if not _is_another_catalogue(right, left):
        for name in (name for name in MODERN if name in earlier and name in added):
            warn(
                f"{name} is already taken by a linked catalogue, so the table's own "
                f"becomes {added[name]} and is not used. Link the identifications first"
            )
        return
    # A match on the entry's own number is the same star, and shares all its names.
    same_star = key in MODERN and key not in earlier
    of_the_star = () if same_star else (*star_columns(right), *DESIGNATIONS)
    names = (*OF_THE_ENTRY, *ENTRY_NUMBERS, "constellation", *of_the_star)
    mark((linked[name] for name in names if added.get(name) == name), BORROWED)
    # The user may rename it to coord, and the left's equinox must not go with it then.
    mark([linked[added["coord"]]] if "coord" in added else [], BORROWED)
    if added.get("catalog") == "catalog" and Metadata.of(right).labels:
        warn("the column catalog is the right table's, and does not say whose a row is")
    lent = [name for name in _STANDARD if added.get(name) == name]
    if lent and _has_observations(left):
        warn(
            f"the left table has no {in_words(lent, 'or')}, so the other catalogue's "
            "will pass for its own in any analysis. Select columns after linking"
        )


def star_columns(table: Table) -> list[str]:
    """Return the columns that may say which modern star an entry is."""
    return [name for name in table.colnames if name in MODERN or name.lower() == STAR]


def _is_another_catalogue(right: Table, left: Table) -> bool:
    """Whether the right has entries of its own, and not more facts on the left's."""
    if "coord" in right.colnames and not _has_observations(left):
        return False  # The left only picks some of the right's entries.
    if theirs := _catalogues_of(right):
        return theirs != _catalogues_of(left)
    return "coord" in right.colnames


def _has_observations(table: Table) -> bool:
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
