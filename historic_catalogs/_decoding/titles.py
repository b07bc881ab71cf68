"""Telling a title or comment from a first record that is damaged."""

import re
from itertools import takewhile
from statistics import median

_MAX_TITLES = 1000
_WORD = re.compile(r"[^\W\d_]{5}")
_NUMBERED_TITLE = re.compile(r"\s*(\d+([-/.])\d+\2\d|\d+\S*\s+\w[a-z]{4})")
# How much of a line's shape is compared, how far it may have slipped, and the share
# of its characters that must then be of the same kind as a record's.
_COLUMNS, _MAX_SHIFT, _ALIKE = 60, 10, 0.45

_Shape = set[tuple[int, bool]]


def leading_titles(lines: list[str]) -> list[str]:
    """Return the lines above the data. In doubt, a line is a record."""
    records = lines[-9:]

    def is_title(line: str) -> bool:
        if line.startswith("#"):
            return not (re.match(r"#[ \d]{3}", line) and _shaped_like(line, records))
        return _reads_like_words(line, records) and not _shaped_like(line, records)

    return list(takewhile(is_title, lines[:_MAX_TITLES]))


def _reads_like_words(line: str, records: list[str]) -> bool:
    if line.lstrip()[0].isdigit():
        return bool(_NUMBERED_TITLE.match(line))
    if re.match(r".[ \d]{2}\d[ \d]\S", line):
        return False
    if _count_digits(line) and not re.search(r"[^\W\d_]{4}", line):
        return False
    usual_digits = max(median(map(_count_digits, records)), 1)
    return bool(_WORD.search(line[:20])) or 2 * _count_digits(line) < usual_digits


def _count_digits(line: str) -> int:
    return sum(map(str.isdigit, line[:200]))


def _shaped_like(line: str, records: list[str]) -> bool:
    """Whether the line has its digits and letters where a record has them."""
    if not _count_digits(line):
        return False
    shapes = [_shape(record, 0) for record in records if record is not line]
    return any(
        len(ours & theirs) >= _ALIKE * len(ours | theirs)
        and any(is_digit for _, is_digit in ours & theirs)
        for ours in (
            _shape(line, shift) for shift in range(-_MAX_SHIFT, _MAX_SHIFT + 1)
        )
        for theirs in shapes
    )


def _shape(line: str, shift: int) -> _Shape:
    columns = enumerate(line[: _COLUMNS - shift], start=shift)
    return {(at, char.isdigit()) for at, char in columns if at >= 0 and char != " "}
