"""A delimited file, as VizieR or a spreadsheet saves it, to a sheet."""

import csv
import re
from array import array
from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import suppress
from itertools import chain, dropwhile, islice, takewhile, zip_longest

import numpy as np
from astropy import units as u
from astropy.io.ascii import DefaultSplitter

from historic_catalogs._exceptions import CatalogFormatError, printable
from historic_catalogs._problems import Kind, Problem
from historic_catalogs._source.encoding import text_blocks
from historic_catalogs._source.lines import Lines, encoding_doubt
from historic_catalogs._source.source import Source, most_records, too_many_records

from .sheet import BLOCK, Sheet, Texts, clean_cell

DELIMITERS = ",;\t|"
VIZIER_TABLE = re.compile(r"^#Name: *(\S+/\S+/\S+)", re.MULTILINE)
# How many lines of title or comment may stand above a header.
_MAX_TITLES, _MAX_COMMENTS = 30, 5000
_COULD_BE_HEADER = re.compile(r"[\W_]*[^\W\d_]")
_ONLY_RECORDS = re.compile(rb"(?: *\d[^\n]*\n){%d}" % (_MAX_TITLES + 1))
_RULE = re.compile(r"(?=.*---)[-=\s,;|:+]+$")
_BYTES_A_ROW, _BYTES_A_CELL = 150, 14

_Line = tuple[int, str]


def split(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    """Split lines into cells, with astropy's rules for quotation marks."""
    splitter = DefaultSplitter()
    splitter.delimiter, splitter.process_line = delimiter, None
    splitter.process_val = None
    rows: Iterator[list[str]] = splitter(lines)
    return rows


def first_cells(lines: list[str]) -> list[str]:
    """Return the first row of lines that are delimited; nothing if they are not."""
    lines = lines[:20]
    delimiter = max(DELIMITERS, key=lambda each: sum(each in line for line in lines))
    rows = [line for line in lines if delimiter in line]
    if not rows or not all(delimiter in line for line in lines[1:]):
        return []
    return [cell.strip() for cell in next(split(rows, delimiter))]


def read_delimited(
    source: Source,
    encoding: str | None,
    is_header: Callable[[list[str]], bool],
    wanted: Collection[str] = (),
    delimiters: str = DELIMITERS,
) -> Sheet | None:
    """Read the rows under the first header; None if no line is one.

    Of the tables of a VizieR export, it is the first of those ``wanted``.
    """
    if _ONLY_RECORDS.match(source.head):
        return None
    doubts: list[int] = []
    lines = _numbered(source, encoding, doubts.append)
    titles: tuple[str, ...] = ()
    problems: list[Problem] = []
    if b"Name:" in source.head.replace(b"\0", b""):
        lines, titles, problems = _one_table(source, encoding, lines, wanted)
    try:
        if (header := _find_header(lines, is_header, delimiters)) is None:
            return None
        return _read_rows(source, *header, lines, titles, problems, doubts)
    except csv.Error as error:
        raise CatalogFormatError(
            f"{source.name} has a cell that is far too long ({error}); "
            "is a quotation mark never closed?"
        ) from error


def _numbered(
    source: Source, encoding: str | None, on_doubt: Callable[[int], None]
) -> Iterator[_Line]:
    for block in text_blocks(source, encoding, on_doubt):
        lines = enumerate(block.lines, block.first)
        yield from (line for line in lines if line[1].strip(" \t\x1a"))


def _one_table(
    source: Source,
    encoding: str | None,
    lines: Iterator[_Line],
    wanted: Collection[str],
) -> tuple[Iterator[_Line], tuple[str, ...], list[Problem]]:
    starts = {
        first + block.count("\n", 0, match.start()): printable(match[1])
        for first, block, _ in text_blocks(source, encoding)
        for match in VIZIER_TABLE.finditer(block)
    }
    if not starts:
        return lines, (), []
    start = next((n for n, name in starts.items() if name in wanted), min(starts))
    stop = min((n for n in starts if n > start), default=np.inf)
    message = f"is passed over; only {starts[start]} is read"
    problems = [
        Problem(source.name, number, "", Kind.DOUBT, f"the table {name} {message}")
        for number, name in starts.items()
        if number != start
    ]
    lines = dropwhile(lambda line: line[0] < start, lines)
    return takewhile(lambda line: line[0] < stop, lines), (starts[start],), problems


def _find_header(
    lines: Iterator[_Line], is_header: Callable[[list[str]], bool], delimiters: str
) -> tuple[list[str], str] | None:
    titles = 0
    for _, line in islice(lines, _MAX_COMMENTS):
        if _COULD_BE_HEADER.match(line):
            bare = line.removeprefix("#").strip(" ")
            ways = ((next(split([bare], each)), each) for each in delimiters)
            for cells, delimiter in sorted(ways, key=lambda way: -len(way[0])):
                headers = list(map(clean_cell, cells))
                if is_header(headers):
                    return headers, delimiter
        titles += not line.startswith("#")
        if titles > _MAX_TITLES:
            break
    return None


def _read_rows(
    source: Source,
    headers: list[str],
    delimiter: str,
    lines: Iterator[_Line],
    titles: tuple[str, ...],
    problems: list[Problem],
    doubts: list[int],
) -> Sheet:
    # VizieR has a row of units and a row of dashes under the header.
    opening, units = list(islice(lines, 2)), []
    if len(opening) == 2 and _RULE.match(opening[1][1]):
        units = next(split([opening.pop(0)[1]], delimiter))
    rows = _records(source.name, chain(opening, lines), headers, delimiter)

    limit = most_records(source, _BYTES_A_ROW + _BYTES_A_CELL * len(headers))
    columns = [Texts() for _ in headers]
    numbers, counts = array("q"), array("l")
    while block := list(islice(rows, BLOCK)):
        numbers.extend(number for number, _ in block)
        counts.extend(len(cells) for _, cells in block)
        if len(numbers) > limit:
            raise too_many_records(source, limit)
        by_column = zip_longest(headers, *(cells for _, cells in block), fillvalue="")
        for column, (_, *cells) in zip(columns, by_column, strict=False):
            column.add_block(cells)
    if not numbers:
        raise CatalogFormatError(f"{source.name} has a header, but no rows under it")

    names = _distinct(headers)
    needed = max(place for place, header in enumerate(headers, 1) if header)
    return Sheet(
        Lines.without_text(
            source.name,
            np.array(numbers),
            [*problems, *encoding_doubt(source.name, doubts)],
        ),
        {
            name: column
            for name, header, column in zip(names, headers, columns, strict=True)
            if header or any(column)
        },
        dict(_known_units(names, units)),
        titles,
        (np.array(counts) > len(headers), np.array(counts) < needed),
    )


def _records(
    name: str, lines: Iterator[_Line], headers: list[str], delimiter: str
) -> Iterator[tuple[int, list[str]]]:
    """Yield each row's line and cells, but no comment, rule or empty row."""
    used: list[int] = []

    def texts() -> Iterator[str]:
        for number, line in lines:
            remark = line.startswith("#") and (
                line[1:2] in " #" or line.count(delimiter) < len(headers) - 1
            )
            if used or not (remark or _RULE.match(line)):
                used.append(number)
                yield f"{line.strip(' ')}\n"

    for raw in split(texts(), delimiter):
        number, cells = used[0], list(map(clean_cell, raw))
        swallowed = (c.count(delimiter) >= len(headers) - 1 for c in raw if "\n" in c)
        if len(used) > 1 and any(swallowed):
            raise CatalogFormatError(
                f"{name}, line {number}: a quotation mark opens a cell, and takes in "
                f"the rows down to line {used[-1]}; close it, or remove it"
            )
        used.clear()
        while len(cells) > len(headers) and not cells[-1]:
            cells.pop()
        if any(cells) and cells != headers:
            yield number, cells


def _distinct(headers: list[str]) -> list[str]:
    names: dict[str, None] = {}
    for place, header in enumerate(headers, 1):
        name = header or f"col{place}"
        names[f"{name}_{place}" if name in names else name] = None
    return list(names)


def _known_units(
    names: list[str], units: list[str]
) -> Iterator[tuple[str, u.UnitBase]]:
    for name, text in zip(names, units, strict=False):
        with suppress(ValueError):  # such as "h:m:s"
            if text.strip():
                yield name, u.Unit(text.strip(), format="cds")
