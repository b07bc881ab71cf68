"""The rows of a typed list that are no stars: headings, totals, and further headers."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice

import numpy as np
from astropy import units as u
from astropy.time import Time

from historic_catalogs._common.cells import BLANK, Bools, Ints, is_digit
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._common.spelling import western_digits, zodiac_sign
from historic_catalogs._common.years import (
    as_equinox,
    equinox_of_heading,
    equinoxes_named,
    moment_of,
    same_year,
)
from historic_catalogs._decoding.fields import Fields

from .decode import EMPTY
from .dittos import is_ditto
from .headers import free_remarks
from .remarks import Remarks, are_units, remarks_in
from .sexagesimal import parse_sexagesimal
from .sheet import Sheet
from .sides import sign_of

_TOTAL = re.compile(
    r"Σ|合計|合计|(?i:(?:(?:grand|sub) ?-?)?"
    r"(?:(?:total[se]?|totaal|sum|summe|somme)(?: .*)?"
    r"|in all|altogether|omnes|(?:ins)?gesamt|zusammen|всего|итого|count"
    r"|(?:carried|brought) (?:forward|over)|übertrag|transport|(?:page|seite|folio) \d+"
    r"|(?:mean|average|avg|median|mittel(?:wert)?|moyenne)(?: of (?:all|\d).*| \(.*)?))"
    r"[ .:=]*"
)
# These may also name an entry, as "Summa in capite" does, and so need bare numbers too.
_COUNT = re.compile(
    r"summ?a\b|(?:number of |\d+ )?(?:stars|stellae|sterne|étoiles)\b", re.I
)
# A spreadsheet turns (1) into -1.
_COLUMN_NUMBER = re.compile(r"(?i:col\.? ?)?[-(\[]?(\d\d?)[.)\]]?")
_HEADER_WORD = re.compile(r"[^\W\d_a-z][^\W\d_]{2,}\.?")
_DATE_LABEL = re.compile(r"(?i)(?:[äéa]?e?quino\w+|[eé]po(?:ch|que)[ea]?|anno|year):?")
# The label of a total stands in one of the first columns.
_LABELS = 3


@dataclass
class Screening:
    """What is not an entry among the rows of a sheet."""

    sheet: Sheet
    #: By row, what it is, for the rows that are to be masked.
    rejected: dict[int, str] = field(default_factory=dict)
    #: The rows that have neither a position nor a magnitude.
    empty: list[int] = field(default_factory=list)
    #: By line, whether the columns below are as the first header has them.
    headers: dict[int, bool] = field(default_factory=dict)
    #: By line, the equinox that a heading gives the rows below.
    equinoxes: dict[int, str] = field(default_factory=dict)

    @property
    def no_entries(self) -> Bools:
        """The rows that say nothing of what the columns hold."""
        rows: Bools = self._under_other_headers() > 0
        return rows | self._at([*self.rejected, *self.empty])

    def _at(self, rows: Sequence[int]) -> Bools:
        return np.isin(np.arange(len(self.sheet.lines)), rows)

    def _governing(self, lines: Sequence[int]) -> Ints:
        """Return for each row the last of some lines that stands above it, or 0."""
        starts = np.array([0, *sorted(lines)])
        return np.asarray(starts[np.searchsorted(starts, self.sheet.lines.numbers) - 1])

    def _under_other_headers(self) -> Ints:
        """Return for each row the line of another header that it stands under, or 0."""
        lines = self._governing(list(self.headers))
        return lines * np.isin(
            lines, [n for n, same in self.headers.items() if not same]
        )

    def southern_heading(self) -> int | None:
        """Return the line of the first heading that says south, if there is one."""
        for row in sorted([*self.rejected, *self.empty]):
            if sum(map(bool, cells := self.sheet.row(row))) == 1:
                words = re.findall(r"[^\W\d_]{4,}", "".join(cells)[:200])
                if any(sign_of(word) < 0 for word in words):
                    return int(self.sheet.lines.numbers[row])
        return None

    def apply(self, fields: Fields, equinox: Time | None) -> None:
        """Report them all, and mask each block that is not of the list's own rules."""

        def quoted(row: int) -> str:
            return repr(", ".join(filter(None, self.sheet.row(row)))[:60])

        for row, what in self.rejected.items():
            fields.reject(self._at([row]), "row", f"{quoted(row)} {what}")
        cause = "{} has no position. If it is a heading, nothing is taken from it"
        empty = self._at(self.empty)
        fields.report(empty, "row", Kind.DOUBT, lambda row: cause.format(quoted(row)))
        advice = "so put that block in a file of its own"
        others = self._under_other_headers()
        for line in np.unique(others[others > 0]):
            cause_here = f"the header in line {line} differs from the first, {advice}"
            fields.reject(others == line, "row", cause_here)
        if not self.equinoxes:
            return
        years = {0: self.sheet.equinox} | self.equinoxes
        equinox = equinox or moment_of(next(filter(None, years.values())))
        blocks = self._governing(list(self.equinoxes))
        for line, year in years.items():
            if year and not same_year(moment_of(year), equinox):
                where = f"line {line}" if line else "the title"
                cause_here = f"{where} gives it another equinox, {year}, {advice}"
                fields.reject((blocks == line) & ~empty, "row", cause_here)


def screen_rows(
    sheet: Sheet,
    position: Sequence[str],
    name: str | None,
    magnitude: str | None,
    labels_of: Callable[[Sequence[str]], list[str | None]],
) -> Screening:
    """Find them, given the headers of the position, the name and the magnitude.

    ``labels_of`` says which coordinate each of some headers names.
    """
    found = Screening(sheet, headers=dict.fromkeys(sheet.repeated_headers, True))
    for line, comment in sheet.asides.items():
        if year := equinox_of_heading(comment, any_date=False):
            found.equinoxes[line] = year
    for row in _without_position(sheet, position):
        cells, line = sheet.row(row), int(sheet.lines.numbers[row])
        alone = sum(map(bool, cells)) == 1
        if (same := _repeats_header(sheet, cells, position, labels_of)) is not None:
            found.rejected[row], found.headers[line] = "is a further header", same
        elif magnitude is not None and sheet.columns[magnitude][row] and not alone:
            continue
        elif all(sheet.columns[header][row] in EMPTY for header in position):
            found.empty.append(row)
        elif alone:
            found.rejected[row] = "is a heading, from which nothing is taken"
        if year := _equinox_of_row(cells):
            found.equinoxes[line] = year
    later_name = name is not None and name != next(iter(sheet.columns))
    names = enumerate(sheet.columns[name]) if name and later_name else ()
    for row, cell in chain(_first_cells(sheet), names):
        if _TOTAL.fullmatch(cell) or _is_count(sheet, row, cell, position):
            found.rejected[row] = "is a total"
        elif _DATE_LABEL.fullmatch(cell) and (year := _year_beside(sheet.row(row))):
            found.rejected[row] = "is a heading"
            found.equinoxes[int(sheet.lines.numbers[row])] = year
        elif _COLUMN_NUMBER.fullmatch(cell) and numbers_columns(
            sheet.row(row), row == 0
        ):
            found.rejected[row] = "numbers the columns"
    return found


def _equinox_of_row(cells: Sequence[str]) -> str | None:
    """Return a heading's year. After a name, a note such as "seen in 1601" is none."""
    filled = list(filter(None, cells))
    named = equinoxes_named(" ".join(filled)[:200])
    return named[0] if named else equinox_of_heading(next(iter(filled), ""))


def _year_beside(cells: Sequence[str]) -> str | None:
    """Return the year of a row that has only a label and that year."""
    filled = list(filter(None, cells))
    return as_equinox(filled[1]) if len(filled) == 2 else None


def _is_count(sheet: Sheet, row: int, label: str, position: Sequence[str]) -> bool:
    """Whether a row has a label such as "Stellae 12", and then bare numbers."""
    if not _COUNT.match(label):
        return False
    cells = [sheet.columns[header][row] for header in position]
    # In a list with columns of minutes, every entry has bare numbers.
    short = len(label.split()) <= 2 or len(position) == 2
    return short and any(cells) and all(re.fullmatch(r"\d*", cell) for cell in cells)


def _first_cells(sheet: Sheet) -> Iterator[tuple[int, str]]:
    """Yield each row's first cell that is filled, but for most plain numbers."""
    open_rows = np.ones(len(sheet.lines), bool)
    for cells in islice(sheet.columns.values(), _LABELS):
        initials, lengths = cells.initials(), (cells.codes()[0] != BLANK).sum(axis=0)
        other = is_digit(initials) & ((initials != ord("1")) | (lengths > 2))
        other[:1] = False
        rows = np.flatnonzero(open_rows & (lengths > 0) & ~other)
        yield from zip(rows.tolist(), cells.some(rows), strict=True)
        open_rows &= lengths == 0


def bears_on_positions(comment: str) -> bool:
    """Whether a comment names a side, a sign of the zodiac, a unit or an equinox."""
    words = re.findall(r"[^\W\d_]{3,}", comment[:200])
    return bool(equinox_of_heading(comment)) or any(
        sign_of(word) or zodiac_sign(word) is not None or are_units([word])
        for word in words
    )


def count_numbers(cells: Sequence[str]) -> int:
    """Count the cells that are numbers or angles."""
    return sum(map(_is_angle, cells[:100]))


def _is_angle(cell: str) -> bool:
    return bool(parse_sexagesimal(cell) or parse_sexagesimal(cell, sided=True))


def _without_position(sheet: Sheet, position: Sequence[str]) -> list[int]:
    columns = [sheet.columns[header] for header in position]
    numeric = np.any([is_digit(cells.initials()) for cells in columns], axis=0)
    # A heading may begin with a number too, but fills only one of these columns.
    numeric &= np.sum([cells.initials() != BLANK for cells in columns], axis=0) > 1
    rows = np.flatnonzero(~numeric).tolist()
    return [
        row
        for row in rows
        if not any(_is_angle(each[row]) or is_ditto(each[row]) for each in columns)
    ]


def _repeats_header(
    sheet: Sheet,
    cells: list[str],
    position: Sequence[str],
    labels_of: Callable[[Sequence[str]], list[str | None]],
) -> bool | None:
    """Return True for the first header again, False for another, and else None."""
    first = [sheet.as_typed(header) for header in sheet.columns]
    lower, theirs = ([each.lower() for each in row] for row in (first, cells))
    if lower == theirs:
        return True
    if len({*labels_of(cells)} - {None}) > 1:
        # A unit, a side or a year of its own makes it another header too.
        pairs = zip(cells, first, labels_of(first), strict=False)
        alike = all(_rules(new) == _rules(old) for new, old, label in pairs if label)
        return alike and labels_of(cells) == labels_of(first)
    own = [
        cell
        for header, cell in zip(sheet.columns, cells, strict=False)
        if header in position
    ]
    if are_units(cells) and sum(map(bool, cells)) > 1:
        old = (sheet.remarks_under(header) for header in position)
        return [*map(_in_effect, old)] == [_in_effect(remarks_in(c)) for c in own]
    shares_words = len({*lower} & {*theirs}) > max(len(lower) / 2, 1)
    in_other_words = len({*own}) == len(own) and all(map(_HEADER_WORD.fullmatch, cells))
    names_one = any(labels_of(own)) and all(own)
    return False if shares_words or in_other_words or names_one else None


def _rules(header: str) -> tuple[object, ...]:
    return _in_effect(free_remarks(header))


def _in_effect(said: Remarks) -> tuple[object, ...]:
    """Return all in a header that could change how its numbers are read."""
    return said.unit or u.deg, said.side, said.stated, said.unknown


def numbers_columns(cells: Sequence[str], under_header: bool = False) -> bool:
    """Whether a row counts up, as the numbers of a printed table's columns do."""
    filled = [western_digits(cell) for cell in cells if cell]
    matches = [match for match in map(_COLUMN_NUMBER.fullmatch, filled) if match]
    numbers = [int(match[1]) for match in matches]
    # The pieces of an angle may share one number.
    steps = (
        {1, 0} if numbers[:1] == [1] and len({*numbers}) > 2 and under_header else {1}
    )
    if len(matches) < max(len(filled), 2) or not {*np.diff(numbers)} <= steps:
        return False
    if not any(map(str.isdigit, filled)):
        return True
    # Two bare numbers may be a position.
    if len(filled) == 2:
        return under_header and not cells[0] and filled[0] in ("1", "2")
    return under_header or filled[0] == "1"
