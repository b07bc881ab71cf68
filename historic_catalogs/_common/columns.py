"""Columns and meta as they come back from any of astropy's formats."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from astropy import units as u
from astropy.coordinates import SkyCoord, UnitSphericalRepresentation
from astropy.table import Column, MaskedColumn, Row, Table
from astropy.utils.masked import Masked

from .cells import (
    Bools,
    Cells,
    Floats,
    Ints,
    Strings,
)
from .coordinates import (
    component_names,
    coord_from,
    degrees_of,
    floats_of,
    has_own_date,
)
from .display import float_format
from .exceptions import ColumnTypeError, warn
from .user_columns import as_column

#: Floats without a unit are shares or chances.
SHARE_FORMAT = ".3f"
#: The key in a column's meta that marks it as our result, and not the author's.
COMPUTED = "computed"
#: The key there that marks what a link took from another catalogue.
BORROWED = "borrowed"
#: The key there that names the coordinate of an error, which outlasts ``coord``.
AXIS = "axis"
_AXES = ("lon", "lat"), ("ra", "dec"), ("l", "b")
# An epoch beyond this year is more likely a Julian day, or an MJD.
_LATEST = 10_000

#: Astropy's fill value for integers. No catalogue number is as large.
FILL_NUMBER = 999999


def listed(meta: Mapping[str, Any], key: str) -> list[str]:
    """Return a list from meta; FITS gives it in upper case, and unwraps one item."""
    value = meta.get(key, meta.get(key.upper(), []))
    return list(map(str, value if isinstance(value, list | tuple) else [value]))


def mark_computed(columns: Iterable[Any]) -> None:
    """Mark columns as our results."""
    mark(columns, COMPUTED)


def mark(columns: Iterable[Any], key: str) -> None:
    """Set a key in the columns' meta, where it follows them into other tables."""
    for column in columns:
        column.info.meta = {**(column.info.meta or {}), key: True}


def marked_with(table: Table, key: str) -> list[str]:
    """Return the names of the columns that `mark` has given a key."""
    return [name for name, c in table.columns.items() if key in (c.info.meta or {})]


def mark_axes(table: Table, axes: tuple[str, str] | None) -> None:
    """Note in which coordinates ``d_lon`` and ``d_lat`` are, such as ra and dec."""
    for name, axis in zip(("d_lon", "d_lat"), axes or (), strict=False):
        table[name].info.meta = {**(table[name].info.meta or {}), AXIS: axis}


def axes_of(table: Table) -> tuple[str, str] | None:
    """Return the coordinates of a table's errors, if anything shows them."""
    marks = ((c.info.meta or {}).get(AXIS) for c in table.itercols())
    for axis in filter(None, marks):
        if pair := next((each for each in _AXES if axis in each), None):
            return pair
    coord = table.columns.get("coord")
    return component_names(coord.frame) if isinstance(coord, SkyCoord) else None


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


def by_column(table: Table, values: Any) -> dict[str, Any]:
    """Return astropy's ``units=`` or ``descriptions=`` by name, without the blanks."""
    if isinstance(values, Row):
        values = dict(zip(values.colnames, values, strict=True))
    elif not isinstance(values, Mapping):
        values = dict(zip(table.colnames, values or (), strict=False))
    return {
        name: value
        for name, value in values.items()
        if value is not np.ma.masked and str(value or "").strip()
    }


def convert_units(table: Table, units: Any) -> None:
    """Apply astropy's ``units=`` in place; on a plain Table it would only relabel."""
    for name, unit in by_column(table, units).items():
        column = table.columns.get(name)
        if isinstance(column, Column) and column.dtype.kind in "iuf":
            column.unit = unit
            table.replace_column(name, column)
        elif isinstance(column, u.Quantity):
            factor, shown = column.unit.to(unit), column.info.format
            column <<= u.Unit(unit)
            if decimals := re.fullmatch(r"\.(\d+)f", shown or ""):
                wanted = int(decimals[1]) - int(np.floor(np.log10(factor) + 1e-9))
                column.info.format = f".{max(wanted, 0)}f"


def require(
    table: Table, names: tuple[str, ...], purpose: str, remedy: str = ""
) -> None:
    """Raise unless a table has some columns."""
    if lacking := [name for name in names if name not in table.colnames]:
        raise ValueError(
            f"{purpose} needs the columns {', '.join(names)}; "
            f"the table lacks {', '.join(lacking)}" + (remedy and f". {remedy}")
        )


def require_positions(table: Table, purpose: str) -> None:
    """Raise unless a table has ``coord`` and ``epoch``; warn of a doubtful date."""
    require(table, ("coord", "epoch"), purpose)
    warn_of_doubtful_epochs(table)


def warn_of_doubtful_epochs(table: Table) -> None:
    """Warn if ``epoch`` seems to hold days, or is not the obstime of ``coord``."""
    years = floats_of(table["epoch"], u.yr)
    if getattr(table["epoch"], "unit", None) == u.day or (years > _LATEST).any():
        warn("the column epoch is taken for Julian years, but seems to hold days")
    if isinstance(coord := table["coord"], SkyCoord) and has_own_date(coord):
        apart = np.abs(coord.obstime.jyear - years)
        if (apart >= 1).any():
            warn(
                f"the obstime of coord is up to {np.nanmax(apart):.0f} years from the "
                "column epoch, and is not used. If obstime is right, put its year in "
                "that column"
            )


def cells_of(column: Any) -> Cells:
    """Return the plain values and the mask of a column that is an array."""
    values = np.asarray(getattr(column, "unmasked", column))
    if values.dtype.kind == "S":
        values = np.char.decode(values, "utf-8")
    return Cells(values, np.broadcast_to(getattr(column, "mask", False), values.shape))


def rows_or_masked(column: Any, rows: Ints, absent: Bools) -> Any:
    """Return ``column[rows]``, masked where ``absent``, with nothing under the mask."""
    if isinstance(column, SkyCoord) and (_is_bare_direction(column) or not len(column)):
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
        if isinstance(result, SkyCoord):
            _blank_out(result, absent)
    result.info.description = column.info.description
    result.info.format = column.info.format
    return result


def _is_bare_direction(coord: SkyCoord) -> bool:
    """Whether two angles and one frame say all that a SkyCoord holds."""
    return isinstance(coord.data, UnitSphericalRepresentation) and not (
        coord.data.differentials
        or has_own_date(coord)
        or coord.frame.replicate_without_data().shape
    )


def _blank_out(coord: SkyCoord, absent: Bools) -> None:
    """Put NaN under a position's mask, and mask its motion, which astropy does not."""

    def masked(part: u.Quantity) -> u.Quantity:
        plain = np.where(absent, np.nan, getattr(part, "unmasked", part))
        return Masked(plain, mask=absent | getattr(part, "mask", False))

    for name in coord.data.components:
        np.asarray(getattr(coord.data, name).unmasked)[absent] = np.nan
    motions = coord.data.differentials
    motions.update({key: each._apply(masked) for key, each in motions.items()})
    coord.cache.clear()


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


def column_of(
    content: Cells | Sequence[Any] | np.ndarray,
    description: str,
    unit: u.UnitBase | None = None,
    format: str | None = None,
) -> Any:
    """Return a masked column, and a Quantity if it has a unit.

    Plain values are masked where they are NaN, an empty string, or the number 0.
    """
    if not isinstance(content, Cells):
        values = np.array(
            content, dtype=None if len(content) or hasattr(content, "dtype") else str
        )
        values = values.astype(str) if values.dtype.kind == "O" else values
        blank = np.zeros((), values.dtype)
        content = Cells(
            values, np.isnan(values) if values.dtype.kind == "f" else values == blank
        )
    missing = content.missing
    if unit is None:
        column = MaskedColumn(
            _blanked(content), mask=missing, description=description, copy=False
        )
    else:
        column = Masked(content.filled(np.nan) << unit, mask=missing.copy())
        column.info.description = description
    if column.dtype.kind == "f":
        column.info.format = format or (
            float_format("", unit) if unit else SHARE_FORMAT
        )
    return column


def _blanked(cells: Cells) -> np.ndarray:
    """Let nothing under the mask pass for a value; in place, for text is large."""
    blank = {"i": 0, "f": np.nan}.get(cells.values.dtype.kind, "")
    if not cells.is_blank_text():
        np.copyto(cells.values, blank, where=cells.missing)
    return cells.values


def numbers_of(table: Table, name: str) -> Ints:
    """Return a column of catalogue numbers, with 0 for none or for a fill value."""
    if name not in table.colnames:
        return np.zeros(len(table), dtype=np.int64)
    try:
        cells = cells_of(as_column(table[name]))
        numbers = np.nan_to_num(cells.filled(0))
        if numbers.dtype.kind == "f":  # Its usual fill value, 1e20, fits no integer.
            numbers = numbers.astype(float).clip(0, FILL_NUMBER)
        numbers = np.array(numbers, np.int64)
        return np.where(numbers < FILL_NUMBER, numbers.clip(0), 0)
    except (TypeError, ValueError) as error:  # The second is numpy 1's.
        raise ColumnTypeError(f"{name} must hold whole numbers") from error


def texts_of(table: Table, name: str) -> Strings:
    """Return a column as text, empty where it is masked or absent."""
    if name not in table.colnames:
        return np.full(len(table), "")
    values, missing = cells_of(as_column(table[name]))
    return np.where(missing, "", values.astype(str, copy=False))


def words_in(table: Table, name: str) -> Strings:
    """Like `texts_of`, but empty for any cell that is not text, and never an error."""
    column = table.columns.get(name)
    is_flat = isinstance(column, np.ndarray) and column.ndim == 1
    if not is_flat or column.dtype.kind not in "USOT":
        return np.full(len(table), "")
    if column.dtype.kind == "U":
        return texts_of(table, name)
    words = [
        cell.decode(errors="replace") if isinstance(cell, bytes) else cell
        for cell in np.asarray(column).tolist()
    ]
    texts = np.array([word if isinstance(word, str) else "" for word in words], str)
    return np.where(getattr(column, "mask", False), "", texts)


def magnitudes_of(table: Table, name: str = "mag") -> Floats:
    """Return magnitudes, with NaN where they are masked or absent."""
    if name not in table.colnames:
        return np.full(len(table), np.nan)
    return floats_of(table[name], u.mag)


def flags_of(table: Table, name: str) -> Bools:
    """Return a column of truth values, false where it is masked or absent."""
    if name not in table.colnames:
        return np.zeros(len(table), bool)
    values, missing = cells_of(table[name])
    if values.dtype.kind == "U":  # as CSV has them
        values = np.isin(np.char.lower(values), ("true", "yes", "y", "x", "1"))
    return np.asarray((values == 1) & ~missing)


def names_of(table: Table) -> Strings:
    """Return the entries' names, or else their places in the table."""
    names = texts_of(table, "name")
    places = np.char.add("row ", np.arange(1, len(names) + 1).astype(str))
    return np.where(names == "", places, names)
