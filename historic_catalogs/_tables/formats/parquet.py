"""Parquet."""

import io
from pathlib import Path

from astropy.table import Table

from historic_catalogs._common.extras import optional
from historic_catalogs._decoding.sheets.sheet import Sheet, sheet_of
from historic_catalogs._decoding.source import Source

from .cells import with_text_changed
from .memory import BYTES_A_CELL, BYTES_A_CHARACTER, require_room


def read_parquet(source: Source) -> list[Sheet]:
    """Read Parquet, unless its text would be padded beyond the limit of memory."""
    parquet, data = optional("pyarrow.parquet", "all"), source.read()
    stream = optional("pyarrow", "all").BufferReader(data)
    about = parquet.read_metadata(stream)
    unpacked = sum(
        about.row_group(n).total_byte_size for n in range(about.num_row_groups)
    )
    cells = about.num_rows * about.num_columns
    require_room(source, unpacked + BYTES_A_CELL * cells, "it is packed so tightly")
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
    needed = BYTES_A_CHARACTER * width * about.num_rows
    require_room(source, needed, "every cell of text is made as long as the longest")
    return [sheet_of(Table.read(io.BytesIO(data), format="parquet"), source.name)]


def write_parquet(table: Table, path: Path) -> None:
    """Write Parquet."""
    for module in ("pyarrow", "pandas"):
        optional(module, "all")
    with_text_changed(table, str)[0].write(path, format="parquet")
