"""A draft to a QTable."""

from typing import Any

import numpy as np
from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame
from astropy.table import Column, MaskedColumn, QTable
from astropy.utils.masked import Masked

from historic_catalogs._coords import coord_from, transformed
from historic_catalogs._fixedwidth.cells import Bools, Cells

from .draft import Draft, Entry, Place

_LEADING = ("name", "coord", "epoch", "mag", "mag_text")


def assemble(
    draft: Draft, key: str | None, frame: BaseCoordinateFrame | None = None
) -> QTable:
    """Build the table: the record number, the columns of every star list, the rest."""
    first = [name for name in (key, "alt", *_LEADING) if name in draft.columns]
    names = [n for n in dict.fromkeys([*first, *draft.columns]) if n is not None]
    columns = {
        name: _column(draft.columns[name], draft.fields.broken)
        for name in sorted(names, key=lambda name: name == "description")
        if name not in draft.folded
    }
    if frame is not None and "coord" in columns:
        columns["coord"] = transformed(columns["coord"], frame)
    table = QTable()
    # QTable(columns) would build each column anew, in a quarter of a read's time.
    for name, column in columns.items():
        info = column if isinstance(column, Column) else column.info
        info.name, info.indices = name, []
        info.parent_table, table.columns[name] = table, column
    return table


def _column(entry: Entry, broken: Bools) -> Any:
    content, description, unit = entry
    if isinstance(content, Place):
        lon, lat = content.lon.without(broken), content.lat.without(broken)
        column = coord_from(lon.filled(np.nan), lat.filled(np.nan), content.frame)
    elif isinstance(content, Cells):
        # Nothing under the mask may pass for a value if the mask is dropped.
        cells = content.without(broken)
        blank = {"U": "", "i": 0}.get(cells.values.dtype.kind, np.nan)
        if unit is None:
            values = _blanked(cells, blank)
            return MaskedColumn(
                values, mask=cells.missing, description=description, copy=False
            )
        column = Masked(cells.filled(np.nan) << unit, mask=cells.missing)
    elif unit is None:
        return Column(content & ~broken, description=description, copy=False)
    else:
        column = u.Quantity(content, unit)
    column.info.description = description
    return column


def _blanked(cells: Cells, blank: Any) -> np.ndarray:
    """Overwrite missing values in place: text columns are most of the memory."""
    np.copyto(cells.values, blank, where=cells.missing)
    return cells.values
