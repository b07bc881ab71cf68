"""A table's cells, as the formats need them."""

import re
from collections.abc import Callable, Collection, Iterator
from typing import Any

import numpy as np
from astropy.table import Column, MaskedColumn, Table

from historic_catalogs._common.cells import Cells, translate
from historic_catalogs._common.columns import cells_of, with_values

# So many rows are converted at a time, which bounds the memory.
_BATCH = 5000
#: The key under which a file names the columns whose text is escaped.
ESCAPED = "escaped"
_ESCAPE = re.compile(
    r"\\(?:x[0-9a-f]{2}|u[0-9a-f]{4}|U000[0-9a-f]{5}|U0010[0-9a-f]{4})"
)


def refuse_arrays(flat: Table) -> None:
    """Raise if a column has more than one value in a row."""
    if wide := [each.info.name for each in flat.itercols() if each.ndim > 1]:
        raise ValueError(f"a sheet has no place for the arrays in {wide[0]!r}")


def widen_integers(table: Table, kinds: Collection[str]) -> None:
    """Give a wider type, in place, to the columns of integers that a format lacks."""
    for name, column in list(table.columns.items()):
        if isinstance(column, Column) and column.dtype.name in kinds:
            table.replace_column(name, column.astype(np.int64))


def rows_of(flat: Table) -> Iterator[tuple[Any, ...]]:
    """Yield each row, with None where it is masked."""
    for start in range(0, len(flat), _BATCH):
        columns = (each[start : start + _BATCH] for each in flat.itercols())
        yield from zip(*map(_values, columns), strict=True)


def as_plain_or_text(column: Any) -> Column:
    """Return a plain column as it is, and one such as a Time as the text it prints."""
    if isinstance(column, Column):
        return column
    absent = np.broadcast_to(getattr(column, "mask", False), len(column))
    texts = ["" if gap else str(column[row]) for row, gap in enumerate(absent)]
    about = column.info.description
    return MaskedColumn(texts, mask=absent, dtype=str, description=about)


def _values(column: Any) -> list[Any]:
    values, missing = cells_of(as_plain_or_text(column))
    if values.dtype.kind in "mM":
        values, missing = values.astype(str), missing | np.isnat(values)
    elif values.dtype.kind == "f" and values.itemsize < 8:
        # By way of text, or a float32 of 0.1 would become 0.10000000149.
        values = values.astype(str).astype(float)
    cells = values.astype(object)
    cells[missing] = None
    return list(cells)


def with_text_changed(
    table: Table, change: Callable[[str], str]
) -> tuple[Table, list[str]]:
    """Return a copy with ``change`` applied to all text, and the columns it changed."""
    result, changed = table.copy(copy_data=False), []
    for name, column in table.columns.items():
        if isinstance(column, Column) and column.dtype.kind in "USO":
            text = cells_of(column)
            old = np.where(text.missing, "", text.values).astype(str)
            new = translate(old.ravel(), change).reshape(old.shape)
            result.replace_column(name, with_values(column, Cells(new, text.missing)))
            if (new != old).any():
                changed.append(name)
    return result, changed


def escaped(text: str, unsafe: re.Pattern[str]) -> str:
    r"""Write a text's unsafe characters as Python does, such as ``\xe6``."""

    def escape(found: re.Match[str]) -> str:
        code = ord(found[0])
        return f"\\x{code:02x}" if code < 0x100 else ascii(found[0])[1:-1]

    return unsafe.sub(escape, text)


def unescaped(text: str) -> str:
    """Undo `escaped`."""
    return _ESCAPE.sub(lambda found: chr(int(found[0][2:], 16)), text)


def with_columns_escaped(
    flat: Table, unsafe: re.Pattern[str]
) -> tuple[Table, list[str]]:
    """Return a copy in which unsafe text is escaped, and the columns that had any."""
    result, names = with_text_changed(flat, lambda text: escaped(text, unsafe))
    # In those columns a backslash is escaped too, so that the change can be undone.
    reversible = re.compile(rf"{unsafe.pattern}|\\")
    for name in names:
        coded, _ = with_text_changed(flat[[name]], lambda t: escaped(t, reversible))
        result.replace_column(name, coded[name])
    return result, names
