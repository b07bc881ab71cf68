"""The rows of a flattened table as Python values, for the writers that go by row."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from astropy.table import Column, Table

from historic_catalogs._common.columns import cells_of

# So many rows are converted at a time, which bounds the memory.
_BATCH = 5000


def rows_of(flat: Table) -> Iterator[tuple[Any, ...]]:
    """Yield each row, with None where it is masked."""
    if wide := [each.info.name for each in flat.itercols() if each.ndim > 1]:
        raise ValueError(f"a sheet has no place for the arrays in {wide[0]!r}")
    for start in range(0, len(flat), _BATCH):
        columns = (each[start : start + _BATCH] for each in flat.itercols())
        yield from zip(*map(_values, columns), strict=True)


def _values(column: Any) -> list[Any]:
    if not isinstance(column, Column):  # such as a Time
        absent = np.broadcast_to(getattr(column, "mask", False), len(column))
        return [None if absent[row] else str(column[row]) for row in range(len(column))]
    values, missing = cells_of(column)
    if values.dtype.kind in "mM":
        values, missing = values.astype(str), missing | np.isnat(values)
    elif values.dtype.kind == "f" and values.itemsize < 8:
        # By way of text, or a float32 of 0.1 would become 0.10000000149.
        values = values.astype(str).astype(float)
    cells = values.astype(object)
    cells[missing] = None
    return list(cells)
