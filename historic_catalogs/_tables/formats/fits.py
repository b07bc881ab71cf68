"""FITS tables."""

import io
import re
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from astropy.io import fits
from astropy.table import MaskedColumn, Table

from historic_catalogs._decoding.source import Source

from .cells import _with_text_changed


def _fits_tables(source: Source, _: str) -> list[Table]:
    tables = []
    with fits.open(io.BytesIO(source.read())) as units:
        for unit in units:
            if not isinstance(unit, fits.TableHDU | fits.BinTableHDU):
                continue
            if any(re.search("[PQ]", str(each.format)) for each in unit.columns):
                raise ValueError("it has a column of arrays of varying length")
            table = Table.read(unit, unit_parse_strict="silent")
            table.meta["name"] = unit.header.get("CDS-NAME") or unit.name
            if isinstance(unit, fits.TableHDU):
                _mask_blanks(table, unit.data)
            tables.append(table)
    return tables


def _mask_blanks(table: Table, data: Any) -> None:
    """Mask the blank numbers of an ASCII table, which astropy reads as 0."""
    fields = np.ndarray.view(data, np.ndarray)
    for name, field in zip(table.colnames, fields.dtype.names or (), strict=True):
        blank = np.char.strip(fields[field]) == b""
        if blank.any() and table[name].dtype.kind in "if":
            mask = blank | getattr(table[name], "mask", False)
            table[name] = MaskedColumn(table[name], mask=mask)


def _escape(text: str) -> str:
    return text.encode("unicode_escape").decode("ascii")


def write_fits(table: Table, path: Path) -> None:
    """Write FITS, with what is not ASCII escaped."""
    table, escaped = _with_text_changed(table, _escape)
    if escaped:
        table.meta["escaped"] = escaped
    for column in table.itercols():
        if column.info.description and not column.info.description.isascii():
            column.info.description = _escape(column.info.description)
    table.rename_columns(table.colnames, _fits_names(table.colnames))
    table.meta = {key: _escaped_meta(value) for key, value in table.meta.items()}
    with warnings.catch_warnings():
        warnings.filterwarnings(
            "ignore", "It is strongly recommended that column names"
        )
        table.write(path, format="fits")


def _fits_names(names: list[str]) -> list[str]:
    """Spell names in ASCII, short enough for a card, and distinct in any case."""
    spelled: dict[str, str] = {}
    for place, name in enumerate(names, 1):
        new = (name if name.isascii() and name.isprintable() else _escape(name))[:60]
        new += f"_{place}" * (new.lower() in spelled)
        spelled[new.lower()] = new
    return list(spelled.values())


def _escaped_meta(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_escaped_meta, value))
    return _escape(value) if isinstance(value, str) and not value.isascii() else value
