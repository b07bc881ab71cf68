"""Ditto marks, replaced by what they stand for. A blank or a dash is no ditto."""

import re
from dataclasses import replace

import numpy as np

from historic_catalogs._common.cells import Bools

from .sheet import Sheet
from .texts import Texts

_STROKES = '"', "''", ",,", "〃", "»", "„", "″", "”", "“"
_WORDS = (
    "do",
    "id.",
    "ib.",
    "ibid",
    "idem",
    "ditto",
    "dito",
    "dto",
    "desgl",
    "同",
    "同上",
)
_SPELLINGS = *_STROKES, *_WORDS, *map(str.title, _WORDS), *map(str.upper, _WORDS)
_DITTO = re.compile(
    rf"[-–— ]*(?:{'|'.join(_STROKES)})[-–— ]*"  # noqa: RUF001
    rf"|(?!Do$|DO$)(?i:{'|'.join(map(re.escape, _WORDS))})\.?"
)
_MARKS_SECONDS = re.compile(r"""\d *['′’] *[\d.,]+ +(?:"|''|″|”)$""")  # noqa: RUF001


def is_ditto(text: str) -> bool:
    """Whether a cell says "the same as above"."""
    return bool(_DITTO.fullmatch(text))


def with_dittos_carried(sheet: Sheet, passed_over: Bools) -> Sheet:
    """Give each ditto the cell above it. One under a blank or a shifted row stays.

    The rows that are ``passed_over``, such as headings, do not count as being above.
    """
    shifted = sheet.uneven[0] if sheet.uneven else np.zeros_like(passed_over)

    def carried(texts: Texts) -> Texts:
        if not texts.may_hold(_SPELLINGS):
            return texts
        cells, above = list(texts), ""
        for row in np.flatnonzero(~passed_over).tolist():
            cells[row] = _repeating(cells[row], above) if above else cells[row]
            above = "" if shifted[row] else cells[row]
        return Texts.of(cells)

    return replace(
        sheet,
        columns={header: carried(cells) for header, cells in sheet.columns.items()},
        stored={header: carried(cells) for header, cells in sheet.stored.items()},
    )


def _repeating(cell: str, above: str) -> str:
    """Resolve a ditto that is all of a cell, or its first or its last word."""
    if is_ditto(cell):
        return above
    if " " not in cell or len(cell) > 40 or not re.search(r"\d", cell):
        return cell
    words, upper = cell.split(), above.split()
    if is_ditto(words[0]) and len(words) == len(upper):
        words[0] = upper[0]
    elif is_ditto(words[-1]) and upper[-1].rstrip(".").isalpha():
        if _MARKS_SECONDS.search(cell):
            return cell
        words[-1] = upper[-1]
    else:
        return cell
    return " ".join(words)
