"""A file's records as clean lines that remember where they came from."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, repeat, takewhile
from operator import itemgetter, methodcaller
from statistics import median

import numpy as np

from historic_catalogs._common.cells import Codes, Ints
from historic_catalogs._common.exceptions import CatalogFormatError, Kind, Problem
from historic_catalogs._common.options import option

from .encoding import Block, text_blocks
from .source import Source

MAX_LINE = 2000
_CTRL_Z = "\x1a"
# CP/M fills out a disk block, of 16 KiB at most, with whatever it held before.
_MAX_STALE = 2**14
_BLOCK = 256


@dataclass(frozen=True)
class Lines:
    """Non-empty, right-trimmed lines, each with its file's name and its number."""

    text: list[str]
    numbers: Ints
    files: list[str]
    problems: tuple[Problem, ...] = ()
    #: True if known to be ASCII without a tab or Ctrl-Z, which spares looking.
    plain: bool = False

    @classmethod
    def read(cls, source: Source, encoding: str | None, limit: int) -> "Lines":
        """Split a file, and stop soon after ``limit`` lines."""
        doubts: list[int] = []
        lines = cls._split(
            text_blocks(source, encoding, doubts.append), source.name, limit
        )
        return replace(lines, problems=encoding_doubt(source.name, doubts))

    @classmethod
    def without_text(
        cls, name: str, numbers: Ints, problems: Iterable[Problem] = ()
    ) -> "Lines":
        """Give only places, for records that are not lines of fixed width."""
        files = [name] * max(len(numbers), 1)  # An empty table has a name too.
        return cls([""] * len(numbers), numbers, files, tuple(problems))

    @classmethod
    def _split(cls, blocks: Iterable[Block], name: str, limit: int) -> "Lines":
        text: list[str] = []
        numbers, plain = [np.zeros(0, np.int64)], True
        for first, block, lines in blocks:
            if len(text) > limit:
                break
            lines = list(map(str.rstrip, lines[: -1 if block[-1:] == "\n" else None]))
            places = first + np.arange(len(lines))
            if not all(lines):
                places = places[np.fromiter(map(bool, lines), bool, len(lines))]
            numbers.append(places)
            text += filter(None, lines)
            plain &= block.isascii() and _CTRL_Z not in block and "\t" not in block
        if text:
            text[-1] = text[-1].rstrip(f"{_CTRL_Z}\0 ")
            del text[len(text) - (not text[-1]) :]
        kept = np.concatenate(numbers)[: len(text)]
        return cls(text, kept, [name] * len(text), plain=plain)

    @classmethod
    def concatenate(cls, parts: Sequence["Lines"]) -> "Lines":
        """Put the lines of several files end to end."""
        if len(parts) == 1:
            return parts[0]
        return cls(
            list(chain.from_iterable(part.text for part in parts)),
            np.concatenate([part.numbers for part in parts]),
            list(chain.from_iterable(part.files for part in parts)),
            tuple(chain.from_iterable(part.problems for part in parts)),
            all(part.plain for part in parts),
        )

    def __len__(self) -> int:
        return len(self.text)

    def __getitem__(self, rows: slice) -> "Lines":
        text, numbers, files = self.text[rows], self.numbers[rows], self.files[rows]
        return replace(self, text=text, numbers=numbers, files=files)

    @property
    def has_text(self) -> bool:
        """Whether these are lines of fixed width, and not only places."""
        return bool(self.text and self.text[0])

    @cached_property
    def lengths(self) -> Ints:
        """The length of each line."""
        return np.fromiter(map(len, self.text), np.int64, len(self))

    def matrix(self, width: int) -> Codes:
        """Return character codes as (width, rows): a field is a run of rows."""
        narrow = self.plain or all(map(str.isascii, self.text))
        encoding, dtype = ("ascii", "u1") if narrow else ("utf-32-le", "<u4")
        overhang = (self.lengths > width).any()
        matrix = np.empty((width, len(self)), dtype)
        # In blocks that stay in the processor's cache.
        for start in range(0, len(self), _BLOCK):
            lines: Iterable[str] = self.text[start : start + _BLOCK]
            if overhang:
                lines = map(itemgetter(slice(width)), lines)
            padded = "".join(map(str.ljust, lines, repeat(width)))
            codes = np.frombuffer(padded.encode(encoding, "replace"), dtype)
            matrix[:, start : start + _BLOCK] = codes.reshape(-1, width).T
        return matrix

    def beyond(self, width: int) -> list[str]:
        """Return what each line holds after its first ``width`` characters."""
        return list(map(itemgetter(slice(width, MAX_LINE)), self.text))

    def problem(self, row: int, field: str, kind: Kind, message: str) -> Problem:
        """Locate a problem at one of the lines."""
        return Problem(self.files[row], int(self.numbers[row]), field, kind, message)

    def with_tabs_expanded(self, size: int) -> "Lines":
        """Return the lines with blanks for tabs."""
        expand = methodcaller("expandtabs", size)
        return replace(self, text=list(map(expand, self.text)))

    def without_title(self) -> "Lines":
        """Drop a title or comments above the data, but never a damaged record."""
        titles = leading_titles(self.text)
        if not titles:
            return self
        notes = tuple(
            self.problem(row, "", Kind.NOTE, f"skipped as a title: {title[:80]!r}")
            for row, title in enumerate(titles)
        )
        return replace(self[len(titles) :], problems=self.problems + notes)

    def before_ctrl_z(self) -> "Lines":
        """Stop at a line that begins with Ctrl-Z, the end of a file on CP/M."""
        if self.plain:
            return self
        marks = list(map(str.startswith, self.text, repeat(_CTRL_Z)))
        if True not in marks:
            return self
        end = marks.index(True)
        ignored = int(self.lengths[end:].sum())
        kind = Kind.DOUBT if ignored > _MAX_STALE else Kind.NOTE
        message = f"Ctrl-Z ends the file here; {ignored} characters are ignored"
        problem = self.problem(end, "", kind, message)
        return replace(self[:end], problems=(*self.problems, problem))

    def unblocked(self, size: int) -> "Lines":
        """Cut a tape image into its records of ``size``, and number them anew."""
        if not (self.lengths > 1.5 * size).any():
            return self
        records = (
            [line[start : start + size] for start in range(0, len(line), size)]
            if len(line) > 1.5 * size and line[:4].isdigit()
            else [line]
            for line in self.text
        )
        text = "\n".join(chain.from_iterable(records))
        return Lines._split([Block(1, text, text.split("\n"))], self.files[0], 0)

    def refuse_overlong(self) -> None:
        """Raise if a line is too long to be a record of anything."""
        for row in np.flatnonzero(self.lengths > MAX_LINE)[:1]:
            raise CatalogFormatError(
                f"{self.files[row]}, line {self.numbers[row]}: the line is too long; "
                f"expected a few hundred characters at most, found {self.lengths[row]}"
            )


def encoding_doubt(name: str, lines: list[int]) -> tuple[Problem, ...]:
    """Word the first of the lines that read oddly as Windows-1252."""
    message = (
        "the text is not all UTF-8, and reads oddly as Windows-1252; "
        f"name its encoding with {option('encoding')}"
    )
    return tuple(Problem(name, line, "", Kind.DOUBT, message) for line in lines[:1])


_MAX_TITLES = 1000
# Two years, or a date.
_DIGITS_IN_A_TITLE = 8
_WORD = re.compile(r"[^\W\d_]{5}")
_NUMBERED_TITLE = re.compile(r"\s*(\d+([-/.])\d+\2\d|\d+\S*\s+\w[a-z]{4})")
# How much of a line's shape is compared, how far it may have slipped, and the share
# of its characters that must then be of the same kind as a record's. That is just
# under a half, so that a record of which half is overwritten is still one.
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
    if line.isupper() and _count_digits(line) > _DIGITS_IN_A_TITLE:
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
