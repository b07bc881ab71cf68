"""FITS tables."""

import codecs
import io
import re
import warnings
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from astropy.io import fits
from astropy.table import MaskedColumn, Table

from historic_catalogs._common.cells import translate
from historic_catalogs._common.columns import cells_of, listed, with_values
from historic_catalogs._decoding.sheets.sheet import Sheet, sheet_of
from historic_catalogs._decoding.source import Source
from historic_catalogs._tables.metadata import Metadata

from .cells import escaped, unescaped, widen_integers, with_text_changed

# FITS holds only printable ASCII, and drops the blanks that end a text.
_UNSAFE = re.compile(r"[^ -~]|\\| $")
_RECORD = re.compile(r":(?= *[-+.\d][-+.\dEeDd]* *$)")
# Our keywords: the columns whose text is escaped, and all names, if one had to change.
_ESCAPED, _NAMES = "ESCAPED", "COLNAMES"


def read_fits(source: Source) -> list[Sheet]:
    """Read all the tables of a FITS file."""
    sheets = []
    with fits.open(io.BytesIO(source.read())) as units:
        for unit in units:
            if not isinstance(unit, fits.TableHDU | fits.BinTableHDU):
                continue
            if any(re.search("[PQ]", str(each.format)) for each in unit.columns):
                raise ValueError("it has a column of arrays of varying length")
            table = Table.read(unit, unit_parse_strict="silent")
            if isinstance(unit, fits.TableHDU):
                _mask_blanks(table, unit.data)
            _unescape(table)
            title = unit.header.get("CDS-NAME") or unit.name
            # astropy keeps only some of a column's keywords in the table's meta.
            sheet = sheet_of(table, source.name, unit.header)
            sheets.append(replace(sheet, title=str(title)))
    return sheets


def _mask_blanks(table: Table, data: Any) -> None:
    """Mask the blank numbers of an ASCII table, which astropy reads as 0."""
    fields = np.ndarray.view(data, np.ndarray)
    for name, field in zip(table.colnames, fields.dtype.names or (), strict=True):
        blank = np.char.strip(fields[field]) == b""
        if blank.any() and table[name].dtype.kind in "if":
            mask = blank | getattr(table[name], "mask", False)
            table[name] = MaskedColumn(table[name], mask=mask)


def write_fits(table: Table, path: Path) -> None:
    """Write FITS, with what it cannot hold escaped."""
    table, changed = with_text_changed(table, _escape)
    widen_integers(table, ["int8"])  # which astropy would write as truth values
    for column in table.itercols():
        if column.info.description:
            column.info.description = _escape(column.info.description)
        if isinstance(column, MaskedColumn) and column.dtype.kind in "fc":
            # Only NaN is read as masked, and HD / 2 has the fill value of an integer.
            column.fill_value = np.nan
        # FITS would mark a masked value by the fill value, which a true one may equal.
        if isinstance(column, MaskedColumn) and _needs_own_mask(column):
            column.info.serialize_method = {
                **column.info.serialize_method,
                "fits": "data_mask",
            }
    if changed:
        table.meta[_ESCAPED] = changed
    if (names := _fits_names(table.colnames)) != table.colnames:
        table.meta[_NAMES] = table.colnames
        table = type(table)(table, names=names, copy=False)
    table.meta = {
        key: _changed_meta(value, _escape_keyword) for key, value in table.meta.items()
    }
    with warnings.catch_warnings():
        warnings.filterwarnings(
            "ignore", "It is strongly recommended that column names"
        )
        table.write(path, format="fits")


def _needs_own_mask(column: MaskedColumn) -> bool:
    values, missing = cells_of(column)
    if values.dtype.kind in "iu":
        return bool((values[~missing] == column.fill_value.astype(values.dtype)).any())
    return values.dtype.kind == "b"


def _escape(text: str) -> str:
    return escaped(text, _UNSAFE)


def _escape_keyword(text: str) -> str:
    """Escape too what astropy would take for a record, such as ``Baily: 1835``."""
    return escaped(_escape(text), _RECORD)


def _unescape(table: Table) -> None:
    """Undo in place what `write_fits` did."""
    facts = Metadata.in_meta(table.meta)
    if not (facts.is_ours or facts.credit or _ESCAPED in table.meta):
        return
    table.meta = {
        key: _changed_meta(value, unescaped) for key, value in table.meta.items()
    }
    if len(names := listed(table.meta, _NAMES)) == len(table.columns):
        table.rename_columns(table.colnames, names)
    for column in table.itercols():
        column.info.description = _changed_meta(column.info.description, unescaped)
    for name in {*listed(table.meta, _ESCAPED)} & {*table.colnames}:
        text = cells_of(table[name])
        plain = translate(text.filled("").ravel(), _unescaped_cell)
        plain = plain.reshape(text.values.shape)
        table[name] = with_values(table[name], text._replace(values=plain))
    for keyword in (_ESCAPED, _NAMES):
        table.meta.pop(keyword, None)


def _unescaped_cell(text: str) -> str:
    r"""Undo the short escapes too, such as ``\n``, which version 0.3 wrote."""
    return codecs.decode(text, "unicode_escape")


def _fits_names(names: list[str]) -> list[str]:
    """Spell names in ASCII, short enough for a card, and distinct in any case."""
    spelled: dict[str, str] = {}
    for place, name in enumerate(names, 1):
        new = _escape(name)[:60]
        if new.lower() in spelled:
            new += f"_{place}"
        spelled[new.lower()] = new
    return list(spelled.values())


def _changed_meta(value: Any, change: Callable[[str], str]) -> Any:
    if isinstance(value, list):
        return [_changed_meta(each, change) for each in value]
    return change(value) if isinstance(value, str) else value
