"""The columns that users compute from ours, as ordinary astropy columns."""

import math
from contextlib import suppress
from typing import Any

import numpy as np
from astropy import units as u
from astropy.table import Column, MaskedColumn, Table
from astropy.utils.masked import Masked

from .exceptions import warn


def as_column(column: Any) -> Any:
    """Give an array of numbers or text a plain type and mask; leave all else as it is.

    ``stars["mag"] < 3 * u.mag`` is a masked array without a unit. To astropy that is a
    mixin column, which VOTable refuses and whose mask FITS may lose. A list that has
    None or such masked values in it becomes a column of objects.
    """
    if isinstance(column, Masked) and not isinstance(column, u.Quantity):
        column = _like(column, column.unmasked, column.mask)
    if isinstance(column, Column) and column.dtype.kind == "T":  # numpy's StringDType
        column = _like(column, np.array(column, object), np.ma.getmask(column))
    if isinstance(column, Column) and column.dtype.kind == "O" and column.ndim == 1:
        return _typed(column)
    return column


def as_saved(table: Table) -> Table:
    """Return a copy whose columns every format can write and read back."""
    # A column that has an index cannot be replaced.
    result = type(table)(table, copy=bool(table.indices), copy_indices=False)
    for name, column in list(result.columns.items()):
        plain = as_column(column)
        if isinstance(plain, Column) and plain.dtype.kind in "USO":
            plain = _spelled_out(plain, name)
        if plain is not column:
            result.replace_column(name, plain, copy=False)
    return result


def _spelled_out(column: Column, name: str) -> Column:
    """Spell out any objects, and drop a format that does not suit text."""
    cells = np.asarray(column)
    if cells.dtype.kind == "O" and not all(map(_is_text, cells.flat)):
        # numpy would print them rounded and abridged.
        if any(isinstance(cell, np.ndarray) and cell.ndim for cell in cells.flat):
            raise ValueError(f"the column {name} holds arrays, which cannot be saved")
        warn(f"the column {name} holds Python objects, which are saved as text")
        cells = np.frompyfunc(lambda c: c if _is_text(c) else str(c), 1, 1)(cells)
    elif not column.format:
        return column
    return _like(column, cells, np.ma.getmask(column))


def _typed(column: Column) -> Column:
    """Mask the missing objects, and give the others their type if they share one."""
    cells = np.array(column)
    if all(map(_is_text, cells)):
        return column
    missing = np.ma.getmaskarray(column) | [_is_missing(cell) for cell in cells]
    given = [_as_python(cell) for cell in cells[~missing]]
    cells[missing] = ""
    if given and all(isinstance(cell, int | float) for cell in given):
        numbers = np.array(given)
        # Beside a float, a long integer would lose its last digits.
        if numbers.dtype.kind != "O" and numbers.tolist() == given:
            blank = np.nan if numbers.dtype.kind == "f" else 0
            cells = np.full(len(cells), blank, numbers.dtype)
            cells[~missing] = numbers
    return _like(column, cells, missing)


def _is_text(cell: Any) -> bool:
    return isinstance(cell, str | bytes)


def _is_missing(cell: Any) -> bool:
    if isinstance(cell, Masked | np.ma.MaskedArray):
        return cell.ndim == 0 and bool(cell.mask)
    if isinstance(cell, float | np.floating):
        return math.isnan(cell)
    # The two others are pandas's, which need not be installed.
    return type(cell).__name__ in ("NoneType", "NAType", "NaTType")


def _as_python(cell: Any) -> Any:
    """Return one of numpy's scalars as Python's own, unless it has a unit."""
    cell = getattr(cell, "unmasked", cell)
    is_scalar = isinstance(cell, np.generic | np.ndarray) and cell.ndim == 0
    if not is_scalar or cell.dtype.kind not in "biuf" or hasattr(cell, "unit"):
        return cell
    # By way of text, or a float32 of 4.1 would become 4.0999999.
    return float(str(cell)) if cell.dtype.kind == "f" else cell.item()


def _like(column: Any, values: np.ndarray, mask: Any) -> MaskedColumn:
    kept = ("name", "unit", "description", "meta")
    attributes = {each: getattr(column.info, each) for each in kept}
    result = MaskedColumn(values, mask=mask, **attributes)
    # Text that was made from numbers inherits their format, which astropy refuses.
    with suppress(ValueError):
        result.format = column.info.format
    return result
