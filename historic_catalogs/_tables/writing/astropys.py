"""The formats that astropy writes, with their text made safe."""

import codecs
import csv
import os
import re
import warnings
from collections.abc import Callable
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
from astropy.io import ascii
from astropy.table import Column, Table

from historic_catalogs._common.cells import Cells, translate
from historic_catalogs._common.columns import cells_of, with_values
from historic_catalogs._common.extras import optional
from historic_catalogs._tables.flatten import flatten

from .rows import rows_of

# A spreadsheet runs a cell that begins with one of these; the last is our own mark.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")
# Even within a quoted cell, astropy drops a line that is blank or begins with #,
# and it breaks lines at some other controls too.
_LOST_LINE = re.compile(r"\n\s*[#\n]|[\r\v\f\x1c-\x1e\x85\u2028\u2029]")


def _with_text_changed(
    table: Table, change: Callable[[str], str]
) -> tuple[Table, list[str]]:
    """Return a copy with ``change`` applied to all text, and the columns it changed."""
    result, changed = table.copy(copy_data=False), []
    for name, column in table.columns.items():
        if isinstance(column, Column) and column.dtype.kind in "USO":
            text = cells_of(column)
            new = translate(text.as_text(), change)
            result.replace_column(name, with_values(column, Cells(new, text.missing)))
            changed += [name] * bool((new != text.as_text()).any())
    return result, changed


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


def write_csv(table: Table, path: Path) -> None:
    """Write a table flattened, with no text that a spreadsheet would run."""

    def as_text(text: str) -> str:
        return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_STARTS) else text

    flat, _ = _with_text_changed(flatten(table), as_text)
    # astropy's fast writer takes only ASCII, and its other one is slow with masks.
    with path.open("w", encoding="utf-8", newline="") as stream:
        # csv quotes a carriage return only if that is part of its own line ending.
        lines = SimpleNamespace(write=lambda line: stream.write(line[:-2] + os.linesep))
        writer = csv.writer(lines, lineterminator="\r\n")
        writer.writerow(map(as_text, flat.colnames))
        writer.writerows(rows_of(flat))
    # Excel takes a file for UTF-8 only by this mark, which troubles other programs.
    if not (data := path.read_bytes()).isascii():
        path.write_bytes(codecs.BOM_UTF8 + data)


def write_ecsv(table: Table, path: Path) -> None:
    """Write ECSV in UTF-8, so that no line of the table passes for a comment."""
    table, writer = _with_text_changed(table, str)[0], ascii.get_writer(ascii.Ecsv)
    for place, (name, column) in enumerate(list(table.columns.items())):
        is_text = isinstance(column, Column) and column.dtype.kind == "U"
        texts = np.unique(cells_of(column).as_text()).tolist() if is_text else []
        if any(map(_LOST_LINE.search, texts)):
            # ECSV holds Python objects as JSON, in which a line break is an escape.
            table.replace_column(name, column.astype(object))
        if place == 0 and any(each.lstrip().startswith("#") for each in (name, *texts)):
            writer.header.splitter.quoting = csv.QUOTE_ALL
            writer.data.splitter.quoting = csv.QUOTE_ALL
    with path.open("w", encoding="utf-8", newline="") as stream:
        stream.writelines(line + os.linesep for line in writer.write(table))


def write_parquet(table: Table, path: Path) -> None:
    """Write Parquet."""
    for module in ("pyarrow", "pandas"):
        optional(module, "all")
    _with_text_changed(table, str)[0].write(path, format="parquet")
