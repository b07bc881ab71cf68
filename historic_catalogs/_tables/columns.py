"""Columns and meta as they come back from any of astropy's formats."""

import re
from typing import Any

import numpy as np
from astropy import units as u
from astropy.coordinates import SkyCoord, UnitSphericalRepresentation
from astropy.table import Column, MaskedColumn, Table
from astropy.utils.masked import Masked

from historic_catalogs._coords import coord_from, degrees_of
from historic_catalogs._fixedwidth.cells import (
    Bools,
    Cells,
    Floats,
    Ints,
    Strings,
    translate,
)


def listed(table: Table, key: str) -> list[str]:
    """Return a list from meta; FITS gives it in upper case, and unwraps one item."""
    value = table.meta.get(key, table.meta.get(key.upper(), []))
    return [value] if isinstance(value, str) else list(value)


def require(table: Table, names: tuple[str, ...], purpose: str) -> None:
    """Raise unless a table has some columns."""
    if lacking := [name for name in names if name not in table.colnames]:
        raise ValueError(
            f"{purpose} needs the columns {', '.join(names)}; "
            f"the table lacks {', '.join(lacking)}"
        )


def cells_of(column: Any) -> Cells:
    """Return the plain values and the mask of a column that is an array."""
    values = np.asarray(getattr(column, "unmasked", column))
    if values.dtype.kind == "S":
        values = np.char.decode(values, "utf-8")
    return Cells(values, np.broadcast_to(getattr(column, "mask", False), values.shape))


def taken(column: Any, rows: Ints, absent: Bools) -> Any:
    """Return ``column[rows]``, masked where ``absent``, with nothing under the mask."""
    if isinstance(column, SkyCoord) and isinstance(
        column.data, UnitSphericalRepresentation
    ):
        lon, lat = (
            _gathered(each, rows, absent, np.nan) for each in degrees_of(column)
        )
        result = coord_from(lon, lat, column.frame.replicate_without_data())
    elif isinstance(column, Column | u.Quantity):
        values, missing = cells_of(column)
        blank = np.nan if values.dtype.kind == "f" else np.zeros((), values.dtype)
        values = _gathered(values, rows, absent, blank)
        result = like(column, Cells(values, _gathered(missing, rows, absent, True)))
    else:
        result = column[np.where(absent, 0, rows)]
        result[absent] = np.ma.masked
    result.info.description = column.info.description
    return result


def _gathered(values: np.ndarray, rows: Ints, absent: Bools, blank: Any) -> np.ndarray:
    result = np.full((len(rows), *values.shape[1:]), blank, values.dtype)
    result[~absent] = values[rows[~absent]]
    return result


def like(column: Any, cells: Cells) -> Any:
    """Return a masked column of the same kind and description, with other values."""
    if isinstance(column, u.Quantity):
        kind = type(getattr(column, "unmasked", column))
        result = Masked(kind(cells.values, column.unit), mask=cells.missing)
    else:
        result = MaskedColumn(cells.values, mask=cells.missing, unit=column.unit)
        if result.dtype.kind == "b":  # FITS would otherwise drop the mask
            result.info.serialize_method["fits"] = "data_mask"
    for attribute in ("description", "format", "meta"):
        setattr(result.info, attribute, getattr(column.info, attribute))
    return result


def masked_quantity(values: Floats, unit: u.UnitBase, description: str) -> u.Quantity:
    """Return a column that is masked where it is NaN."""
    column = Masked(values << unit, mask=np.isnan(values))
    column.info.description = description
    return column


def constellations_of(table: Table) -> Strings:
    """Return the constellation with which each ``name`` begins, or an empty string."""
    if "name" not in table.colnames:
        return np.full(len(table), "")
    names = cells_of(table["name"])
    found = translate(names.filled("").astype(str), _abbreviation)
    # Where the name is a record number, the designations may tell.
    for label in ("HCon", "flamsteed", "bayer"):
        if label in table.colnames:
            other = translate(cells_of(table[label]).as_text(), lambda text: text[-3:])
            found = np.where(found == "", other, found)
    return found


def _abbreviation(name: str) -> str:
    return name[:3] if re.match(r"[A-Z][A-Za-z]{2}(?![A-Za-z])", name) else ""
