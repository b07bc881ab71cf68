"""A table's cells, as the formats need them."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
from astropy.table import Column, Table

from historic_catalogs._common.cells import Cells, translate
from historic_catalogs._common.columns import cells_of, with_values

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


def _with_text_changed(
    table: Table, change: Callable[[str], str]
) -> tuple[Table, list[str]]:
    """Return a copy with ``change`` applied to all text, and the columns it changed."""
    result, changed = table.copy(copy_data=False), []
    for name, column in table.columns.items():
        if isinstance(column, Column) and column.dtype.kind in "USO":
            text = cells_of(column)
            new = translate(text.as_text(), change)
            result.replace_column(name, with_values(column, Cells(new, text.missing)))
            changed += [name] * bool((new != text.as_text()).any())
    return result, changed
