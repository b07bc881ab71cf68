"""A draft to a QTable."""

from typing import Any

import numpy as np
from astropy.table import Column, QTable

from historic_catalogs._common.cells import Cells
from historic_catalogs._common.columns import column_of
from historic_catalogs._common.coordinates import coord_from
from historic_catalogs._common.display import float_format
from historic_catalogs._decoding.numerals import WRITTEN, spell_numbers

from .draft import Draft, Entry, Place
from .records import add_description

_LEADING = ("name", "coord", "epoch", "mag", "mag_text")


def assemble(draft: Draft, key: str | None) -> QTable:
    """Build the table: the record number, the columns of every star list, the rest."""
    first = [name for name in (key, "alt", *_LEADING) if name in draft.columns]
    names = [n for n in dict.fromkeys([*first, *draft.columns]) if n is not None]
    columns = {
        name: _column(name, draft.columns[name])
        for name in sorted(names, key=lambda name: name == "description")
        if name not in draft.folded
    }
    table = QTable()
    # QTable(columns) would build each column anew, in a quarter of a read's time.
    for name, column in columns.items():
        info = column if isinstance(column, Column) else column.info
        info.name, info.indices = name, []
        info.parent_table, table.columns[name] = table, column
    for name, column in draft.fields.passed_through().items():
        while name.lower() in map(str.lower, table.colnames):
            name += "_"
        table[name] = column
    return table


def assemble_raw(finished: Draft, key: str | None) -> QTable:
    """Build the table of the publisher's fields."""
    fields = finished.fields
    draft = Draft(fields)
    if not fields.trailing.missing.all():
        add_description(draft)
    table = assemble(draft, None)
    if key is None or key not in draft:
        return table
    # So that from_table can tell a magnitude of 2.0 from one of 2.00.
    for field in fields.layout.fields:
        if field.label in finished.spelled:
            cells, written = draft[field.label], fields.written(field.label)
            odd = (written != spell_numbers(cells, field)) & ~cells.missing
            if odd.any():
                numbers = draft[key].as_text()[odd].tolist()
                spellings = dict(zip(numbers, written[odd].tolist(), strict=True))
                table[field.label].info.meta = {WRITTEN: spellings}
    return table


def _column(name: str, entry: Entry) -> Any:
    content, description, unit, decimals = entry
    if isinstance(content, Place):
        lon, lat = content.lon.filled(np.nan), content.lat.filled(np.nan)
        column = coord_from(lon, lat, content.frame)
        column.info.description = description
        return column
    shown = float_format(name, unit, decimals) if unit or _is_float(content) else None
    if isinstance(content, Cells):
        return column_of(content, description, unit, shown)
    column = Column(content, copy=False) if unit is None else content << unit
    column.info.description, column.info.format = description, shown
    return column


def _is_float(content: Cells | np.ndarray) -> bool:
    return (content.values if isinstance(content, Cells) else content).dtype.kind == "f"
