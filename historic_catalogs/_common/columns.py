"""Columns and meta as they come back from any of astropy's formats."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from astropy import units as u
from astropy.coordinates import SkyCoord, UnitSphericalRepresentation
from astropy.table import Column, MaskedColumn, Row, Table
from astropy.utils.masked import Masked

from historic_catalogs._catalogs import TRANSCRIPTION

from .cells import (
    Bools,
    Cells,
    Floats,
    Ints,
    Strings,
    translate,
)
from .coordinates import coord_from, degrees_of, floats_of
from .display import float_format
from .spelling import constellation_names, spell_constellation

_PROVENANCE = ("layout", "catalog", "credit", "sample", "readme")


def listed(table: Table, key: str) -> list[str]:
    """Return a list from meta; FITS gives it in upper case, and unwraps one item."""
    value = table.meta.get(key, table.meta.get(key.upper(), []))
    return [value] if isinstance(value, str) else list(value)


def provenance_of(tables: Iterable[Table]) -> dict[str, list[str]]:
    """Return the meta that says whose work several tables are."""
    merged: dict[str, list[str]] = {label: [] for label in _PROVENANCE}
    for table in tables:
        for label, values in merged.items():
            values += [each for each in listed(table, label) if each not in values]
    return {label: values for label, values in merged.items() if values}


def as_table(table: Table | Row) -> Table:
    """Return a table as it is, and one row as a table of one row."""
    if isinstance(table, Row):
        return table.table[[table.index]]
    if not isinstance(table, Table):
        raise TypeError(
            f"expected a table or one of its rows, found {type(table).__name__}"
        )
    return table


def select_columns(
    table: Table, include: Sequence[str] | None, exclude: Sequence[str] | None
) -> None:
    """Keep or drop columns in place. As in astropy, they stay in their order."""
    include, exclude = (
        [each] if isinstance(each, str) else each for each in (include, exclude)
    )
    for name in (*(include or ()), *(exclude or ())):
        if name not in table.colnames:
            raise ValueError(
                f"no column {name!r}; there are {', '.join(table.colnames)}"
            )
    if include is not None:
        table.keep_columns(list(include))
    if exclude is not None:
        table.remove_columns([name for name in exclude if name in table.colnames])


def convert_units(table: Table, units: Any) -> None:
    """Apply astropy's ``units=`` in place; on a plain Table it would only relabel."""
    if isinstance(units, Row):
        units = dict(zip(units.colnames, units, strict=True))
    elif not isinstance(units, Mapping):
        units = dict(zip(table.colnames, units or (), strict=False))
    for name, unit in units.items():
        column = table.columns.get(name)
        if (
            isinstance(column, u.Quantity)
            and unit is not np.ma.masked
            and str(unit or "").strip()
        ):
            factor, shown = column.unit.to(unit), column.info.format
            column <<= u.Unit(unit)
            if decimals := re.fullmatch(r"\.(\d+)f", shown or ""):
                wanted = int(decimals[1]) - int(np.floor(np.log10(factor) + 1e-9))
                column.info.format = f".{max(wanted, 0)}f"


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


def rows_or_masked(column: Any, rows: Ints, absent: Bools) -> Any:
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
        result = with_values(
            column, Cells(values, _gathered(missing, rows, absent, True))
        )
    else:
        result = column[np.where(absent, 0, rows)]
        result[absent] = np.ma.masked
    result.info.description = column.info.description
    result.info.format = column.info.format
    return result


def _gathered(values: np.ndarray, rows: Ints, absent: Bools, blank: Any) -> np.ndarray:
    result = np.full((len(rows), *values.shape[1:]), blank, values.dtype)
    result[~absent] = values[rows[~absent]]
    return result


def with_values(column: Any, cells: Cells) -> Any:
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
    column.info.description, column.info.format = description, float_format("", unit)
    return column


def masked_floats(values: Floats, description: str) -> MaskedColumn:
    """Return a column of shares or chances, masked where it is NaN."""
    return MaskedColumn(
        values, mask=np.isnan(values), description=description, format=".3f"
    )


def masked_numbers(numbers: Ints, description: str) -> MaskedColumn:
    """Return a column of catalogue numbers, masked where they are 0."""
    return MaskedColumn(numbers, mask=numbers == 0, description=description)


def masked_text(texts: Sequence[str] | Strings, description: str) -> MaskedColumn:
    """Return a column of text, masked where it is empty."""
    values = np.array(texts, dtype=str)
    return MaskedColumn(values, mask=values == "", description=description)


def numbers_of(table: Table, name: str) -> Ints:
    """Return a column of catalogue numbers, with 0 where there is none."""
    if name not in table.colnames:
        return np.zeros(len(table), dtype=np.int64)
    return np.asarray(np.nan_to_num(cells_of(table[name]).filled(0)), np.int64)


def texts_of(table: Table, name: str) -> Strings:
    """Return a column as text, empty where it is masked or absent."""
    if name not in table.colnames:
        return np.full(len(table), "")
    values, missing = cells_of(table[name])
    return np.where(missing, "", values.astype(str, copy=False))


def magnitudes_of(table: Table, name: str = "mag") -> Floats:
    """Return magnitudes, with NaN where they are masked or absent."""
    if name not in table.colnames:
        return np.full(len(table), np.nan)
    return floats_of(table[name], u.mag)


def constellations_of(table: Table) -> Strings:
    """Return the constellation that each row names, abbreviated; or an empty string."""
    typed = texts_of(table, "constellation")
    found = translate(typed, lambda name: spell_constellation(name) or name)
    begins = translate(texts_of(table, "name"), _abbreviation)
    if TRANSCRIPTION in listed(table, "catalog"):
        # A user's name may begin with any word of three letters.
        begins = np.where(np.isin(begins, list(constellation_names())), begins, "")
    found = np.where(found == "", begins, found)
    # Where the name is a record number, the designations may tell.
    for label in ("HCon", "flamsteed", "bayer"):
        if (found == "").any():
            other = translate(texts_of(table, label), lambda text: text[-3:])
            found = np.where(found == "", other, found)
    return found


def _abbreviation(name: str) -> str:
    return name[:3] if re.match(r"(?!HIP)[A-Z][A-Za-z]{2}(?![A-Za-z])", name) else ""
