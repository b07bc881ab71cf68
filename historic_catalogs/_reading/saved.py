"""A finished table that we or the user saved, as it was before."""

import codecs
import io
import os
import re
from contextlib import closing
from itertools import takewhile

import numpy as np
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.table import Column, MaskedColumn, QTable, Table

from historic_catalogs._common.cells import Cells, translate
from historic_catalogs._common.columns import KEPT_META, cells_of, listed, with_values
from historic_catalogs._common.display import float_format
from historic_catalogs._common.extras import optional
from historic_catalogs._decoding.encoding import decode_text
from historic_catalogs._decoding.signatures import kind_of
from historic_catalogs._decoding.source import Source, load
from historic_catalogs._tables.formats import one_kind_of_error, stored_tables
from historic_catalogs._tables.formats.workbook import (
    ABOUT,
    COLUMNS,
    STARS,
    inspect_workbook,
)
from historic_catalogs._tables.unflatten import unflatten

# The headers by which a CSV, which has no meta, is known for ours.
_OUR_HEADERS = re.compile(rb"\bra_icrs,dec_icrs,coord_|\bname,name_source,d_lon,")
_ESCAPE = re.compile(r"\\(?:x[0-9a-f]{2}|u[0-9a-f]{4}|U[0-9a-f]{8})")
_UNITS = {
    "epoch": u.yr,
    **dict.fromkeys(("mag", "mag_modern", "mag_combined", "color_modern"), u.mag),
    "d_mag": u.mag,
    **dict.fromkeys(("separation", "link_separation", "d_lon", "d_lat"), u.arcmin),
    **dict.fromkeys(("probability", "no_star", "copied"), None),
}


def open_saved(path: str) -> QTable | None:
    """Return the table in a file, if it has ``coord`` or our meta; and else None."""
    if not os.path.isfile(path):
        return None
    source = load(path)
    kind = kind_of(source.head)
    if kind in ("fits", "votable", "parquet", "ecsv"):
        table = next(iter(stored_tables(source, kind)), None)
    elif kind == "xlsx":
        with one_kind_of_error(source, kind):
            table = _from_workbook(source)
    else:
        ours = _OUR_HEADERS.search(source.head.partition(b"\n")[0])
        table = _from_csv(source) if ours else None
    if table is None:
        return None
    _unescape(table)
    table = unflatten(table)
    has_coord = isinstance(table.columns.get("coord"), SkyCoord)
    if not (has_coord or listed(table, "credit") or kind is None):
        return None
    meta = {key: listed(table, key) for key in KEPT_META}
    meta["credit"] = meta["credit"] or [f"As saved in {source.name}"]
    for key in meta:
        table.meta.pop(key.upper(), None)
    table.meta.update({key: values for key, values in meta.items() if values})
    table.meta.pop("coosys", None)
    _restore_display(table)
    return QTable(table, copy=False)


def _restore_display(table: Table) -> None:
    """Give back the decimals that the format dropped or reworded, and a CSV's units."""
    for name, column in table.columns.items():
        if not isinstance(column, Column | u.Quantity) or column.dtype.kind != "f":
            continue
        if name in _UNITS and column.unit is None:
            column.unit = _UNITS[name]
        if decimals := re.fullmatch(r"\{:\d*(\.\d+f)\}", str(column.info.format)):
            column.info.format = decimals[1]
        elif name in _UNITS and not column.info.format:
            column.info.format = float_format(name, _UNITS[name])


def _unescape(table: Table) -> None:
    """Undo what our writer of FITS did to text."""
    for name, column in list(table.columns.items()):
        if isinstance(column, Column) and column.dtype.kind == "S":
            text = cells_of(column)
            table[name] = with_values(column, text._replace(values=text.as_text()))
    for name in set(listed(table, "escaped")) & set(table.colnames):
        text = cells_of(table[name])
        plain = translate(
            text.as_text(), lambda each: codecs.decode(each, "unicode_escape")
        )
        table[name] = with_values(table[name], Cells(plain, text.missing))
    table.meta.pop("ESCAPED", None)
    for key in (key for key in map(str.upper, KEPT_META) if key in table.meta):
        table.meta[key] = [
            _ESCAPE.sub(lambda found: codecs.decode(found[0], "unicode_escape"), each)
            for each in listed(table, key)
        ]


def _from_csv(source: Source) -> Table:
    lines = decode_text(source).splitlines(keepends=False)
    as_text = {
        name: [str] for name in ("name", "name_source", "mag_text", "coord_text")
    }
    table = Table.read(lines, format="ascii.csv", converters=as_text, fast_reader=False)
    for name, column in list(table.columns.items()):
        if column.dtype.kind == "U":
            text = cells_of(column)
            values = translate(text.as_text(), lambda each: each.removeprefix("'"))
            if set(values[~text.missing].tolist()) <= {"True", "False"}:
                values = values == "True"
            table[name] = MaskedColumn(values, mask=text.missing)
    return table


def _from_workbook(source: Source) -> Table | None:
    stream = io.BytesIO(source.read())
    inspect_workbook(source, stream)
    book = optional("openpyxl", "xlsx").load_workbook(
        stream, read_only=True, data_only=True
    )
    with closing(book):
        if book.sheetnames[:2] != [STARS, ABOUT]:
            return None
        about = [(*row, None, None)[:3] for row in book[ABOUT].values if any(row)]
        if COLUMNS not in about:
            return None
        names, *rows = book[STARS].values
    table, described = Table(), {row[0]: row for row in about[about.index(COLUMNS) :]}
    for key, value, _ in takewhile(COLUMNS.__ne__, about):
        table.meta.setdefault(key, []).append(str(value))
    for place, name in enumerate(names):
        _, unit, description = described.get(name, (None,) * 3)
        cells = [row[place] if place < len(row) else None for row in rows[1:]]
        table[name] = _column(cells, unit, description)
    return table


def _column(cells: list[object], unit: str | None, description: str | None) -> Column:
    missing = np.array([each is None for each in cells], bool)
    known = np.array([each for each in cells if each is not None])
    values = np.zeros(
        len(cells), float if unit and known.dtype.kind == "i" else known.dtype
    )
    values[~missing] = known
    return MaskedColumn(values, mask=missing, unit=unit, description=description)
