"""The table formats that astropy reads, to a sheet, within the limits of memory."""

import io
import math
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import PurePath
from typing import Any

import numpy as np
from astropy.io import fits, votable
from astropy.table import Column, MaskedColumn, Table, vstack

from historic_catalogs._common.columns import KEPT_META
from historic_catalogs._common.exceptions import (
    CatalogFormatError,
    Kind,
    Problem,
    printable,
)
from historic_catalogs._common.extras import optional
from historic_catalogs._decoding.encoding import decode_text
from historic_catalogs._decoding.lines import MAX_LINE
from historic_catalogs._decoding.signatures import kind_of
from historic_catalogs._decoding.source import Source, memory_allowed

from .grid import IsHeader
from .records import read_records
from .sheet import Sheet, sheet_of
from .workbook import read_workbook

_SUFFIXES = {".html": "html", ".tex": "latex", ".rdb": "rdb"}
_SUFFIXES |= dict.fromkeys((".ipac", ".tbl"), "ipac")
# astropy gives each cell of text the width of the longest, and copies it a few times.
_BYTES_A_CHARACTER, _BYTES_A_CELL = 12, 30
# What its readers of text take for a cell, and their largest piece in characters.
_BYTES_TO_PARSE, _PIECE = 100, 2**20
# Its reader of VOTables makes room for this many rows at once.
_FIRST_ROWS = 512
# In a table's meta, what its coordinate systems say of each column.
_EQUINOXES = "coosys"


def read_stored(
    source: Source, is_header: IsHeader, wanted: Collection[str] = ()
) -> Sheet | None:
    """Read a file that is neither delimited nor of fixed width; None for those.

    Of several tables, it is the first of those ``wanted``, or else with the header.
    """
    kind = kind_of(source.head)
    if kind == "other workbook":
        raise CatalogFormatError(
            f"{source.name} is a workbook of a kind that is not read; save it as "
            ".xlsx or as CSV"
        )
    if kind not in ("xlsx", "json", "fits", "votable", "parquet", "ecsv"):
        kind = _SUFFIXES.get(PurePath(source.name).suffix.lower())
    if kind is None:
        return None
    if kind not in ("xlsx", "json"):
        return _one_of(source.name, stored_tables(source, kind), is_header, wanted)
    with one_kind_of_error(source, kind):
        return (
            read_workbook(source, is_header) if kind == "xlsx" else read_records(source)
        )


def stored_tables(source: Source, kind: str) -> list[Table]:
    """Return all the tables of a file in one of astropy's formats."""
    with one_kind_of_error(source, kind):
        return _READERS.get(kind, _text_tables)(source, kind)


@contextmanager
def one_kind_of_error(source: Source, kind: str) -> Iterator[None]:
    """Turn the errors of another package's reader into ours."""
    try:
        yield
    except (ImportError, CatalogFormatError):
        raise
    except Exception as error:  # each reader has errors of its own
        raise CatalogFormatError(
            f"{source.name} cannot be read as {kind}: {printable(str(error))}"
        ) from error


def _one_of(
    name: str, tables: list[Table], is_header: IsHeader, wanted: Collection[str]
) -> Sheet:
    if not tables:
        raise CatalogFormatError(f"{name} holds no table")
    named = [table for table in tables if table.meta.get("name") in wanted]
    fitting = named or [table for table in tables if is_header(table.colnames)]
    chosen, *rest = fitting or tables[:1]
    sheet = sheet_of(chosen, name)
    # Another of the tables that are wanted is another layout, and no rival.
    rivals = [t for t in rest if t.colnames == chosen.colnames or not named]
    message = f"{len(rivals) + 1} of its tables fit, and only the first is read"
    problems = (Problem(name, 0, "", Kind.DOUBT, message),) * bool(rivals)
    return replace(
        sheet,
        lines=replace(sheet.lines, problems=problems),
        descriptions={**sheet.descriptions, **chosen.meta.get(_EQUINOXES, {})},
    )


def _require_room(source: Source, needed: float, why: str) -> None:
    if needed > memory_allowed(source.size):
        raise CatalogFormatError(
            f"{source.name} is too large: it would take {needed / 2**20:.0f} MiB to "
            f"read, for {why}. Save it as CSV, and read that"
        )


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


def _votables(source: Source, _: str) -> list[Table]:
    data = source.read()
    if re.search(rb"<!ENTITY|<(\w+:)?STREAM[^>]*href", data):
        raise ValueError("it has entities, or refers to data elsewhere")
    _require_room(source, _votable_bytes(data), "its fields are declared so wide")
    document, tables = votable.parse(io.BytesIO(data), verify="ignore"), []
    systems = {each.ID: each.equinox for each in document.iter_coosys()}
    for element in document.iter_tables():
        table = element.to_table(use_names_over_ids=True)
        for info in (each for each in element.infos if each.name in KEPT_META):
            table.meta.setdefault(info.name, []).append(info.content or "")
        table.meta[_EQUINOXES] = {
            field.name: f"equinox {systems[field.ref]}"
            for field in element.fields
            if systems.get(field.ref)
        }
        tables.append(table)
    return tables


def _votable_bytes(data: bytes) -> float:
    """Estimate what astropy makes room for, from the declarations alone."""
    total = 0.0
    for table in re.split(rb"<(?:\w+:)?TABLE\b", data):
        fields = re.findall(rb"<(?:\w+:)?(?:FIELD|PARAM)\b[^>]*", table)
        sizes = [re.search(rb"arraysize *= *.([\dx]*)(\*?)", field) for field in fields]
        counts = [
            math.prod(map(int, re.findall(rb"\d+", size[1]))) if size else 1
            for size in sizes
        ]
        stream = re.search(rb"STREAM[^>]*>([^<]*)", table)
        least = sum(4 if s and s[2] else n for s, n in zip(sizes, counts, strict=True))
        declared = re.match(rb"[^>]*nrows *= *.(\d+)", table)
        rows = max(
            _FIRST_ROWS,
            table.count(b"TR>") / 2,
            len(stream[1]) * 0.75 / max(least, 1)
            if stream and max(counts) > 256
            else 0,
            int(declared[1]) if declared else 0,
        )
        total += rows * _BYTES_A_CHARACTER * sum(counts)
    return total


def _parquet_tables(source: Source, _: str) -> list[Table]:
    parquet, data = optional("pyarrow.parquet", "all"), source.read()
    stream = optional("pyarrow", "all").BufferReader(data)
    about = parquet.read_metadata(stream)
    unpacked = sum(
        about.row_group(n).total_byte_size for n in range(about.num_row_groups)
    )
    cells = about.num_rows * about.num_columns
    _require_room(source, unpacked + _BYTES_A_CELL * cells, "it is packed so tightly")
    texts = [c.name for c in about.schema if c.physical_type == "BYTE_ARRAY"]
    declared = about.schema.to_arrow_schema().metadata or {}
    width = 0
    for name in texts:
        column = parquet.ParquetFile(stream, read_dictionary=[name]).read(
            [name], use_threads=False
        )[0]
        cells_of = (chunk.dictionary.to_pylist() for chunk in column.chunks)
        longest = max((len(c or "") for some in cells_of for c in some), default=0)
        width += max(longest, int(declared.get(f"table::len::{name}".encode(), 0)))
    needed = _BYTES_A_CHARACTER * width * about.num_rows
    _require_room(source, needed, "every cell of text is made as long as the longest")
    return [Table.read(io.BytesIO(data), format="parquet")]


def _text_tables(source: Source, kind: str) -> list[Table]:
    lines = decode_text(source).splitlines()
    cells = sum(len(re.findall(r"\t|&|<td|\s\S", line[:MAX_LINE])) for line in lines)
    padded = len(lines) * max(map(len, lines), default=0)
    needed = _BYTES_TO_PARSE * cells + _BYTES_A_CHARACTER * padded
    _require_room(source, needed, f"it is {kind} with so many cells, or one so long")
    return [Table.read(lines, format=f"ascii.{kind}")]


def _ecsv_tables(source: Source, _: str) -> list[Table]:
    """Read a piece at a time, so that a long cell widens only a few others."""
    lines = decode_text(source).split("\n")
    start = next(n for n, line in enumerate(lines) if line.strip()[:1] not in "#") + 1
    header = sum(map(len, lines[:start]))
    _require_room(source, _BYTES_TO_PARSE * header, "its header is so long")
    if any(re.search(r"[:-] \*(?!id\d)\w", line) for line in lines[:start]):
        raise ValueError("its header has aliases that astropy did not write")
    pieces = [
        Table.read(lines[:start] + piece, format="ascii.ecsv")
        for piece in _pieces(lines[start:])
    ]
    del lines
    if len(pieces) == 1:
        return pieces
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
    return [vstack(pieces, metadata_conflicts="silent")]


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


_READERS = {
    "fits": _fits_tables,
    "votable": _votables,
    "parquet": _parquet_tables,
    "ecsv": _ecsv_tables,
}
