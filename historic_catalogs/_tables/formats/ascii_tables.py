"""The tables that astropy reads from HTML, LaTeX, RDB and IPAC files."""

import re

from astropy.table import Table

from historic_catalogs._decoding.encoding import decode_text
from historic_catalogs._decoding.lines import MAX_LINE
from historic_catalogs._decoding.source import Source

from .memory import _BYTES_A_CHARACTER, _BYTES_TO_PARSE, _require_room


def _text_tables(source: Source, kind: str) -> list[Table]:
    lines = decode_text(source).splitlines()
    cells = sum(len(re.findall(r"\t|&|<td|\s\S", line[:MAX_LINE])) for line in lines)
    padded = len(lines) * max(map(len, lines), default=0)
    needed = _BYTES_TO_PARSE * cells + _BYTES_A_CHARACTER * padded
    _require_room(source, needed, f"it is {kind} with so many cells, or one so long")
    return [Table.read(lines, format=f"ascii.{kind}")]
