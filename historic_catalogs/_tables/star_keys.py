"""Two tables as a link sees them: with their own stars, unless a key is named."""

from collections.abc import Sequence

import numpy as np
from astropy.table import Table

from historic_catalogs._common.columns import BORROWED, column_of, mark, numbers_of

from .metadata import Metadata
from .star_numbers import has_modern_stars, star_numbers_of, with_star_numbers


def keyed_by_stars(
    left: Table, right: Table, on: str | Sequence[str] | None
) -> tuple[Table, Table]:
    """Return both with numbers for their named stars, and none for another's star."""
    if on is not None:
        return with_star_numbers(left), with_star_numbers(right)
    return _keyed(left, right), _keyed(right, left)


def _keyed(table: Table, other: Table) -> Table:
    keyed = with_star_numbers(table).copy(copy_data=False)
    if "HD" in keyed.colnames and _hd_is_no_key(table, other):
        del keyed["HD"]
    if not (borrowed := {*Metadata.of(table).borrowed} & {"HIP", "HR"}):
        return keyed
    numbers = star_numbers_of(table)
    for label in borrowed:
        own = numbers.serial.clip(0) if label == "HIP" else numbers.yale
        given = numbers_of(keyed, label)
        wanting = (given == 0) | numbers.overruled[label]
        keyed[label] = column_of(np.where(wanting, own, given), f"{label} number")
        mark([keyed[label]], BORROWED)
    return keyed


def _hd_is_no_key(table: Table, other: Table) -> bool:
    if "HD" not in table.colnames:
        # A few HD names in ``star`` must not become the key for all the rest.
        return has_modern_stars(table)
    if "HD" not in Metadata.of(table).borrowed:
        return False
    return bool(star_numbers_of(table).has_own.any()) and has_modern_stars(other)
