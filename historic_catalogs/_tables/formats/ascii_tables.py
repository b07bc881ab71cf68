"""The tables that astropy reads from HTML, LaTeX, RDB and IPAC files."""

import re
from importlib.util import find_spec

from astropy.table import Table

from historic_catalogs._decoding.encoding import decode_text
from historic_catalogs._decoding.lines import MAX_LINE
from historic_catalogs._decoding.sheets.sheet import Sheet, sheet_of
from historic_catalogs._decoding.source import Source

from .memory import BYTES_A_CHARACTER, BYTES_TO_PARSE, require_room


def is_plain_html(source: Source) -> bool:
    """Whether astropy can read a page, which has no merged or raised cell."""
    styled = re.search(rb"(?i)(?:row|col)span|<(?:sup|s|del|strike)\b", source.read())
    return not styled and find_spec("bs4") is not None


def read_ascii_table(source: Source, kind: str) -> list[Sheet]:
    """Read a file in the format that astropy calls ``ascii.<kind>``."""
    lines = decode_text(source).splitlines()
    cells = sum(len(re.findall(r"\t|&|<td|\s\S", line[:MAX_LINE])) for line in lines)
    padded = len(lines) * max(map(len, lines), default=0)
    needed = BYTES_TO_PARSE * cells + BYTES_A_CHARACTER * padded
    require_room(source, needed, f"it is {kind} with so many cells, or one so long")
    return [sheet_of(Table.read(lines, format=f"ascii.{kind}"), source.name)]
