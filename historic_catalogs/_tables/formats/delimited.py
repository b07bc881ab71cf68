"""CSV and other delimited text, as we, VizieR or a spreadsheet save it."""

import codecs
import csv
import os
import re
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from itertools import chain, dropwhile, islice, takewhile, tee
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from astropy.table import Table

from historic_catalogs._common.exceptions import (
    CatalogFormatError,
    Kind,
    Problem,
    printable,
    warn,
)
from historic_catalogs._decoding.encoding import LOOKALIKES, text_blocks
from historic_catalogs._decoding.lines import encoding_doubt
from historic_catalogs._decoding.sheets.grid import (
    MAX_COLUMNS,
    MAX_TITLES,
    Grid,
    IsHeader,
)
from historic_catalogs._decoding.sheets.remarks import are_units, remarks_in
from historic_catalogs._decoding.sheets.rows import count_numbers
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._decoding.sheets.texts import END, clean_cell
from historic_catalogs._decoding.source import Source
from historic_catalogs._tables.flatten import flatten

from .cells import refuse_arrays, rows_of, with_text_changed
from .csv_facts import as_we_saved, fact_columns, is_saved

DELIMITERS = ",;\t|"
_VIZIER_NAME = re.compile(r"^#Name: *(\S+/\S+)", re.MULTILINE)
_VIZIER_COLUMN = re.compile(r"#Column\s+(\S+)\s+\(\S*\)\s+(.*?)\s*(?:\[ucd=.*)?$")
# How many lines of comment may stand above a header.
_MAX_COMMENTS = 5000
# How many rows with numbers are asked for their delimiter.
_ROWS_TRIED = 20
# No catalogue of ours has prose, and so a comma, before this byte.
_FIRST_CELL = 12
_COULD_BE_HEADER = re.compile(r"[\W_]*[^\W\d_]")
_NO_HEADER = re.compile(r'#Column\s|"?sep=')
_BRACKETED = re.compile(r"[(\[][^()\[\]]*[)\]]")
_ONLY_RECORDS = re.compile(rb"(?: *\d[^\n]*\n){%d}" % (MAX_TITLES + 1))
_RULE = re.compile(r"(?=.*---)[-=\s,;|:+]+$")
# But "# 2" is a name.
_COMMENTED = re.compile(r"#[ #](?! *\d+ *[,;\t|])")
_PLAIN = str.maketrans(LOOKALIKES)
# A spreadsheet runs a cell that begins with one of these; the last is our own guard.
_FORMULA = r" *[=+\-@\t\r']"
_GUARDED = re.compile(f"^'(?={_FORMULA}|\\n)")
_NEEDS_QUOTES = re.compile(r'[,"\r\n]|^[\s#]|\s$')

_Line = tuple[int, str]


class _Table(NamedTuple):
    """The lines of one table, and its name in VizieR."""

    lines: Iterator[_Line]
    name: str | None = None
    problems: tuple[Problem, ...] = ()


def split(lines: Iterable[str], delimiter: str) -> Iterator[list[str]]:
    """Split lines into cells, with a spreadsheet's rules for quotation marks."""
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)


def first_cells(lines: list[str]) -> list[str]:
    """Return the first row of lines that are delimited; nothing if they are not."""
    lines = lines[:20]
    delimiter = max(DELIMITERS, key=lambda each: sum(each in line for line in lines))
    rows = [line for line in lines if delimiter in line]
    if not rows or not all(delimiter in line for line in lines[1:]):
        return []
    return [cell.strip() for cell in next(split(rows, delimiter))]


def is_delimited(lines: list[str]) -> bool:
    """Whether lines are rows of cells, which no layout of fixed width should take."""
    for delimiter in ",;|":
        cells = [line.split(delimiter) for line in lines[:20]]
        even = len({len(row) for row in cells}) == 1 and len(cells[0]) > 2
        widths = {tuple(map(len, row[:-1])) for row in cells} if even else set()
        early = all(
            len(row[0]) < _FIRST_CELL or "  " not in "".join(row) for row in cells
        )
        # Bars may stand between fixed columns.
        if even and early and (delimiter != "|" or len(widths) > 1):
            return True
    return False


def vizier_tables(text: str) -> list[str]:
    """Return the tables that an export names, without the resources that hold them."""
    names = [printable(name) for name in _VIZIER_NAME.findall(text)]
    return [n for n in names if not any(each.startswith(f"{n}/") for each in names)]


def read_delimited(
    source: Source,
    encoding: str | None,
    is_header: IsHeader,
    wanted: Collection[str] = (),
    delimiters: str = DELIMITERS,
) -> Sheet | None:
    """Read the rows under the first header; None if no line is one.

    Of the tables of a VizieR export, it is the first of those ``wanted``.
    """
    if _ONLY_RECORDS.match(source.head):
        return None
    doubts: list[int] = []
    table = _Table(_numbered(source, encoding, doubts.append))
    if b"Name:" in source.head.replace(b"\0", b""):
        table = _one_table(source, encoding, table.lines, wanted)
    if " " in delimiters:  # for _ahead
        table = table._replace(lines=tee(table.lines, 1)[0])
    above: list[_Line] = []
    try:
        found = _find_header(table.lines, is_header, delimiters, above)
        if found is None:
            return None
        grid = Grid(source, found[0], units={} if is_saved(found[0]) else None)
        for number, line in above if table.name is None else ():
            cells = [line] if line[0] == "#" else next(split([line], found[1]))
            grid.add_title(number, list(map(clean_cell, cells)))
        _read_rows(source.name, table.lines, found[1], grid, table.name is None)
    except csv.Error as error:
        raise CatalogFormatError(
            f"{source.name} has a cell that is far too long ({error}); "
            "is a quotation mark never closed?"
        ) from error
    grid.problems += [*table.problems, *encoding_doubt(source.name, doubts)]
    if table.name is None:
        return grid.sheet(_unguarded)
    described = filter(None, (_VIZIER_COLUMN.match(line) for _, line in above))
    return replace(
        grid.sheet(),
        title=table.name,
        descriptions={match[1]: printable(match[2]) for match in described},
        credit=f"{table.name}, through VizieR",
    )


def _numbered(
    source: Source, encoding: str | None, on_doubt: Callable[[int], None]
) -> Iterator[_Line]:
    """Yield the lines that have any text, with their numbers."""
    for block in text_blocks(source, encoding, on_doubt, verbatim=True):
        lines = enumerate(block.lines, block.first)
        yield from (line for line in lines if line[1])


def _one_table(
    source: Source,
    encoding: str | None,
    lines: Iterator[_Line],
    wanted: Collection[str],
) -> _Table:
    starts = {
        first + block.count("\n", 0, match.start()): match[0]
        for first, block, _ in text_blocks(source, encoding, split=False)
        if "#Name:" in block
        for match in _VIZIER_NAME.finditer(block)
    }
    tables = vizier_tables("\n".join(starts.values()))
    names = {n: name for n, line in starts.items() for name in vizier_tables(line)}
    names = {number: name for number, name in names.items() if name in tables}
    if not names:
        return _Table(lines)
    start = next((n for n, name in names.items() if name in wanted), min(names))
    stop = min((n for n in starts if n > start), default=np.inf)
    message = f"is passed over; only {names[start]} is read"
    problems = tuple(
        Problem(source.name, number, "", Kind.DOUBT, f"the table {name} {message}")
        for number, name in names.items()
        if number != start
    )
    lines = dropwhile(lambda line: line[0] < start, lines)
    return _Table(takewhile(lambda line: line[0] < stop, lines), names[start], problems)


def _find_header(
    lines: Iterator[_Line], is_header: IsHeader, delimiters: str, above: list[_Line]
) -> tuple[list[str], str] | None:
    """Return the headers and their delimiter, and put the lines before in ``above``."""
    titles = 0
    for number, line in islice(filter(_has_text, lines), _MAX_COMMENTS):
        line = line.translate(_PLAIN)
        if _COULD_BE_HEADER.match(line) and not _NO_HEADER.match(line):
            bare = line.removeprefix("#").strip(" ")
            usable = [each for each in delimiters if each in bare] or [delimiters[0]]
            if " " in usable and _has_delimiter_of_rows(bare, _ahead(lines)):
                usable.remove(" ")
            ways = ((next(split([bare], each)), each) for each in usable)
            for cells, delimiter in sorted(ways, key=lambda way: -len(way[0])):
                headers = as_we_saved([clean_cell(_unguarded("", c)) for c in cells])
                if is_header(headers[:MAX_COLUMNS]) and not (
                    delimiter == " " and _is_title(_ahead(lines), is_header)
                ):
                    return headers, delimiter
        above.append((number, line[:MAX_COLUMNS]))
        titles += not line.startswith("#")
        if titles > MAX_TITLES:
            break
    return None


def _is_title(below: Iterator[_Line], is_header: IsHeader) -> bool:
    """Whether words such as "Longitude and latitude" have a delimited header below."""

    def is_no_row(line: _Line) -> bool:
        return ", " in line[1] or count_numbers(line[1].split()) < 2

    lines = iter([line for line in islice(below, _ROWS_TRIED) if line[1][0] != "#"])
    found = _find_header(takewhile(is_no_row, lines), is_header, DELIMITERS, [])
    if found is None:
        return False
    headers, delimiter = found  # What is left of the lines are its rows.
    return _has_delimiter_of_rows(delimiter.join(headers), lines)


def _has_delimiter_of_rows(header: str, below: Iterator[_Line]) -> bool:
    """Whether a header and its rows share a delimiter, so that blanks are none.

    Split at its blanks, ``Ecl. lon,Ecl. lat`` would seem to have a lon and a lat.
    """
    lines = (line for _, line in islice(below, _MAX_COMMENTS) if line[:2] != "# ")
    rows = list(islice(filter(re.compile(r"\d").search, lines), _ROWS_TRIED))
    bare = _BRACKETED.sub("", header.strip())
    for each in {*bare} & {*DELIMITERS}:
        counts = [row.count(each) for row in rows]
        if bare.count(each) in counts or 2 * counts.count(0) < len(counts):
            return True
    return False


def _read_rows(
    name: str, lines: Iterator[_Line], delimiter: str, grid: Grid, by_hand: bool
) -> None:
    """Add every row but a rule. Comments are noted, if a person may have typed them."""
    # VizieR has a row of units and a row of dashes under the header.
    opening = list(islice(lines, 2))
    if len(opening) == 2 and _RULE.match(opening[1][1]):
        units = list(map(clean_cell, next(split([opening[0][1]], delimiter))))
        if _is_row_of_units(units, by_hand):
            grid.set_units(units)
            del opening[0]
    (lines,) = tee(chain(opening, lines), 1)  # for _ahead
    gaps, units_again = len(grid.headers) - 1, ""
    special = ("#", grid.headers[0] or delimiter)
    begun, blanks, padded = False, f"{delimiter} -=+:|", list[int]()
    for number, line in lines:
        # Most lines need only their delimiters replaced, which is many times faster.
        if (
            begun
            and line.count(delimiter) == gaps
            and '"' not in line
            and "\N{MINUS SIGN}" not in line
            and (line.replace("\t", " ") if delimiter == "\t" else line).isprintable()
            and not line.lstrip(" ").startswith(special)
            and line != units_again
            and line.strip(blanks)
        ):
            grid.add_packed(number, line.replace(delimiter, END))
            continue
        if _is_comment(line, delimiter, gaps):
            if by_hand:
                grid.add_comment(number, line)
        elif not _RULE.match(line) and _has_text((number, line)):
            if _COMMENTED.match(line):
                grid.report(number, Kind.DOUBT, "begins as a comment does, but is read")
            cells = _cells(name, (number, line), lines, delimiter, gaps)
            grid.add(number, cells)
            gaps, begun = len(grid.headers) - 1, bool(grid) and delimiter != " "
            if not grid:
                units_again = line
            elif any(cells) and cells[gaps + 1 :] and not any(cells[gaps + 1 :]):
                padded.append(number)
    # Some programs end every line with a delimiter.
    for number in padded if 2 * len(padded) <= len(grid) else ():
        message = "has more cells than the other rows, although the last is blank: "
        grid.report(number, Kind.DOUBT, f"{message}have they shifted?")


def _is_row_of_units(cells: list[str], by_hand: bool) -> bool:
    """Whether the row above a rule gives units. In a typed list, it may be a star."""
    if any(re.fullmatch(r"[-+\d\s.:]*\d\s*", cell) for cell in cells):
        return False
    if not by_hand or are_units(cells):
        return True
    remarks = [remarks_in(cell) for cell in cells if cell.strip("-?")]
    known = [said for said in remarks if not said.unknown]
    if len(known) < len(remarks):  # Beside a name, "south" is that star's.
        known = [said for said in known if said.unit or not said.side]
    return bool(known) and not count_numbers(cells)


def _ahead(lines: Iterator[_Line]) -> Iterator[_Line]:
    """Copy lines that have been through `tee`, to look ahead without losing one."""
    return tee(lines)[1]


def _is_comment(line: str, delimiter: str, gaps: int) -> bool:
    """Whether a line that begins with # lacks the cells or the numbers of a row."""
    if line[0] != "#":
        return False
    cells = line.split() if delimiter == " " else line.split(delimiter)
    if delimiter == " ":
        return line[:2] in ("# ", "##") and count_numbers(cells) < 2
    in_prose = bool(_COMMENTED.match(line)) and f"{delimiter} " in line
    return len(cells) <= max(gaps, 1) and (in_prose or not count_numbers(cells[1:]))


def _cells(
    name: str, first: _Line, lines: Iterator[_Line], delimiter: str, gaps: int
) -> list[str]:
    """Split one row, which takes further lines while a quotation mark is open."""
    # A ditto that is typed in an editor opens no quotation.
    cells = first[1].split(delimiter)
    if len(cells) == gaps + 1 and {c.strip() for c in cells if '"' in c} == {'"'}:
        # Unless it is last, and the next line closes it instead of being a row.
        _, following = next(_ahead(lines), (0, ""))
        closes = following.endswith('"') and following.count(delimiter) < gaps
        if not (cells[-1] == '"' and closes):
            return cells
    used: list[int] = []

    def texts() -> Iterator[str]:
        for number, line in chain([first], lines):
            if used:  # The empty lines within a cell are part of it.
                yield from ["\n"] * (number - used[-1] - 1)
            used.append(number)
            plain = line.translate(_PLAIN).strip(" ") if delimiter == " " else line
            yield f"{plain}\n"

    cells = next(split(texts(), delimiter))
    if len(used) > 1 and any(c.count(delimiter) >= gaps for c in cells if "\n" in c):
        raise CatalogFormatError(
            f"{name}, line {used[0]}: a quotation mark opens a cell, and takes in "
            f"the rows down to line {used[-1]}; close it, or remove it"
        )
    return cells


def _has_text(line: _Line) -> bool:
    return bool(line[1].strip(" \t\x1a\xa0"))


def write_csv(table: Table, path: Path) -> None:
    """Write a table flattened, with no text that a spreadsheet would run."""
    flat, _ = with_text_changed(flatten(table), _guarded)
    facts = fact_columns(table, flat)
    refuse_arrays(flat)
    masks = [getattr(column, "mask", False) for column in flat.itercols()]
    if masks and not facts and np.all(np.broadcast_arrays(*masks), axis=0).any():
        warn("a row that is masked throughout is empty in a CSV, and is not read back")
    header = [
        _guarded(re.sub(r"[\r\n]+", " ", name)) for name in (*flat.colnames, *facts)
    ]
    # astropy's fast writer takes only ASCII, and its other one is slow with masks.
    with path.open("w", encoding="utf-8", newline="") as stream:
        stream.write(_line(header))
        stream.writelines(_line([*row, *facts.values()]) for row in rows_of(flat))
    # Excel takes a file for UTF-8 only by this mark, which troubles other programs.
    if not (data := path.read_bytes()).isascii():
        path.write_bytes(codecs.BOM_UTF8 + data)


def _line(cells: list[Any]) -> str:
    """Join cells. The csv module would not quote the blanks at the ends of a text."""
    texts = (
        _quoted(cell) if isinstance(cell, str) else "" if cell is None else str(cell)
        for cell in cells
    )
    return (",".join(texts) or '""') + os.linesep


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def _guarded(text: str) -> str:
    return f"'{text}" if re.match(_FORMULA, text) else text


def _unguarded(header: str, text: str) -> str:
    return _GUARDED.sub("", text)
