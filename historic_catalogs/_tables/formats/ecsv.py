"""ECSV, astropy's own format of text."""

import csv
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from astropy.coordinates import SkyCoord
from astropy.io import ascii
from astropy.table import Column, Table, vstack

from historic_catalogs._common.columns import cells_of
from historic_catalogs._decoding.encoding import decode_text
from historic_catalogs._decoding.sheets.sheet import Sheet, sheet_of
from historic_catalogs._decoding.source import Source

from .cells import with_text_changed
from .memory import BYTES_TO_PARSE, require_room

# The most characters that are read at once.
_PIECE = 2**20
# Even within a quoted cell, astropy drops a line that is blank or begins with #,
# it breaks lines at some other controls too, and it strips the ends of a line.
_ALTERED = re.compile(r"^\s|\s$|\s\n|\n\s|\ufeff|\n#|[\r\v\f\x1c-\x1e\x85\u2028\u2029]")


def read_ecsv(source: Source) -> list[Sheet]:
    """Read a piece at a time, so that a long cell widens only a few others."""
    lines = decode_text(source, verbatim=True).split("\n")
    start = next(n for n, line in enumerate(lines) if line.strip()[:1] not in "#") + 1
    header = sum(map(len, lines[:start]))
    require_room(source, BYTES_TO_PARSE * header, "its header is so long")
    if any(re.search(r"[:-] \*(?!id\d)\w", line) for line in lines[:start]):
        raise ValueError("its header has aliases that astropy did not write")
    pieces = [
        _with_nan_under_masks(Table.read(lines[:start] + piece, format="ascii.ecsv"))
        for piece in _pieces(lines[start:])
    ]
    del lines
    if len(pieces) == 1:
        return [sheet_of(pieces[0], source.name)]
    rows = sum(map(len, pieces))
    for name in pieces[0].colnames:
        columns = [piece[name] for piece in pieces]
        if isinstance(columns[0], Column) and columns[0].dtype.kind == "U":
            widths = [column.itemsize * len(column) for column in columns]
            if rows * max(column.itemsize for column in columns) > 2 * sum(widths):
                for piece in pieces:
                    piece[name] = piece[name].astype(object)
    for piece in pieces[1:]:
        piece.meta = {}
    return [sheet_of(vstack(pieces, metadata_conflicts="silent"), source.name)]


def _with_nan_under_masks(table: Table) -> Table:
    """Replace astropy's 0 for an empty cell, which passes for a value if unmasked."""
    for column in table.columns.values():
        parts = [column]
        if isinstance(column, SkyCoord):
            parts = [getattr(column.data, name) for name in column.data.components]
            column.cache.clear()
        for part in parts:
            if isinstance(part, np.ndarray) and part.dtype.kind == "f":
                plain = np.asarray(getattr(part, "unmasked", part))
                plain[(plain == 0) & getattr(part, "mask", False)] = np.nan
    return table


def _pieces(lines: Sequence[str]) -> Iterator[list[str]]:
    piece, longest, quoted = list[str](), 0, False
    for line in lines:
        if piece and not quoted and len(piece) * max(longest, len(line), 40) > _PIECE:
            yield piece
            piece, longest = [], 0
        piece.append(line)
        longest = len(line) + longest if quoted else max(longest, len(line))
        quoted ^= line.count('"') % 2 == 1
    yield piece


def write_ecsv(table: Table, path: Path) -> None:
    """Write ECSV in UTF-8, so that no line of the table passes for a comment."""
    table, writer = with_text_changed(table, str)[0], ascii.get_writer(ascii.Ecsv)
    for place, (name, column) in enumerate(list(table.columns.items())):
        is_text = isinstance(column, Column) and column.dtype.kind == "U"
        texts = np.unique(cells_of(column).values).tolist() if is_text else []
        if any(map(_ALTERED.search, texts)):
            # ECSV holds Python objects as JSON, in which a line break is an escape.
            table.replace_column(name, column.astype(object))
        if place == 0 and any(each.lstrip().startswith("#") for each in (name, *texts)):
            writer.header.splitter.quoting = csv.QUOTE_ALL
            writer.data.splitter.quoting = csv.QUOTE_ALL
    with path.open("w", encoding="utf-8", newline="") as stream:
        stream.writelines(line + os.linesep for line in writer.write(table))
