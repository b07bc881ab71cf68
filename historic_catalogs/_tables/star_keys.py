"""Two tables as a link sees them: with their own stars, unless a key is named."""

from collections.abc import Sequence

import numpy as np
from astropy.table import Table

from historic_catalogs._common.columns import (
    BORROWED,
    column_of,
    mark,
    numbers_of,
    texts_of,
)

from .borrowed import without_borrowed
from .metadata import Metadata
from .star_column import with_star_numbers
from .star_numbers import has_modern_stars, star_numbers_of


def keyed_by_stars(
    left: Table, right: Table, on: str | Sequence[str] | None
) -> tuple[Table, Table]:
    """Return both tables, with numbers for the stars that they only name.

    Without ``on``, a borrowed number also gives way to that of the entry's own star.
    """
    if on is not None:
        return with_star_numbers(left), with_star_numbers(right)
    return _keyed(left, right), _keyed(right, left)


def _keyed(table: Table, other: Table) -> Table:
    keyed = with_star_numbers(table).copy(copy_data=False)
    borrowed = {*Metadata.of(table).borrowed}
    # A shared column HD is chosen before HIP is translated. So drop one that is only
    # borrowed, or only made from a few names, where better numbers can serve.
    if "HD" in borrowed:
        if _has_numbers(other) and _has_numbers(without_borrowed(table, borrowed)):
            del keyed["HD"]
    elif "HD" in {*keyed.colnames} - {*table.colnames} and has_modern_stars(table):
        del keyed["HD"]
    if not (labels := borrowed & {"HIP", "HR"}):
        return keyed
    numbers = star_numbers_of(table)
    for label in labels:
        own = numbers.serial.clip(0) if label == "HIP" else numbers.yale
        given = numbers_of(keyed, label)
        wanting = (given == 0) | numbers.overruled[label]
        keyed[label] = column_of(np.where(wanting, own, given), f"{label} number")
        mark([keyed[label]], BORROWED)
    return keyed


def _has_numbers(table: Table) -> bool:
    """Whether any row has a HIP or HR, be it only as text."""
    table = with_star_numbers(table)
    texts = [texts_of(table, label) for label in ("HIP", "HR")]
    return not np.isin(texts, ("", "0", "0.0", "nan")).all()
