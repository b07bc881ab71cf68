"""An angle whose further columns are being sought, and what the searches share."""

import re
from collections.abc import Callable, Collection
from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Bools
from historic_catalogs._common.options import option
from historic_catalogs._common.spelling import fold

from .angles import PLACES
from .decode import EMPTY
from .plan import AngleColumns, Planner
from .remarks import Remarks, degrees_in
from .sheet import Sheet
from .sides import MARKS
from .typed import Typed, parse_column

# The headers of columns that are plainly no part of a position.
OTHER_THINGS = re.compile(
    r"n[or]?|num(?:ber|mer|ero|erus)?|id|index|seq|entry|row|line|star|stella|stern"
    r"|pages?|pag|pp|fol(?:io)?|plate|book|vol|ch(?:apter)?|ref.*|source|ms|year|day"
    r"|n?obs.*|count|weight|flamsteed|baily|h[dr]|hip|sao|mag.*|grosse|grandeur|class|type|colou?r"
    r"|notes?|remarks?|comments?|descr.*|con|cst|const.*|figur.*|nature|planets?"
    r"|witness|zone|col|column|sp|sptype|.*name|.*err(?:or)?|err.*|quality|var.*"
)
# How the word for a coordinate begins.
_COORDINATE = re.compile("e?lon|e?lat|dec|de$")
_LONGEST_WORD = 40
#: So many filled cells, from all over a column, show what it holds.
ROWS_SEEN = 200
# What people put in a cell that has no value. Beside a plus, these are minuses.
_PLACEHOLDERS = {"-1", "-", "\N{EN DASH}"}
# In a column that its header vouches for, this share of the words must make sense.
MOSTLY = 0.5
# In a long list, a slip or two must not hide how all the other rows are written.
_SLIPS = 0.02


class FoundAngle(NamedTuple):
    """An angle's columns so far, and what its first piece holds."""

    planner: Planner
    columns: AngleColumns
    first: Typed

    def words(self, header: str) -> set[str]:
        """Return a column's vocabulary, without an editor's marks."""
        cells = self.planner.sheet.columns[header].vocabulary()
        return {cell.strip(MARKS) for cell in cells if cell not in EMPTY} - {""}

    def fills_rows(self, header: str, meaning: Callable[[str], object]) -> bool:
        """Whether most of a column's filled rows have a meaning.

        In `words`, a few cells such as ``S (N in Halma)`` outnumber plain N and S.
        """
        spread = self.planner.sheet.columns[header].spread(ROWS_SEEN)
        cells = [cell.strip(MARKS) for cell in spread]
        empty = {*EMPTY, "0", *(() if {"+", "+1"} & {*cells} else _PLACEHOLDERS)}
        cells = [cell for cell in cells if cell not in empty]
        return share_of(cells, meaning) > MOSTLY

    def holds(self, header: str, meaning: Callable[[str], object]) -> bool:
        """Whether most of a column's words have a meaning, or most of its rows."""
        by_words = share_of(self.words(header), meaning) > MOSTLY
        return by_words or self.fills_rows(header, meaning)

    def name_of(self, header: str) -> str:
        """Return a header in a form to be looked up."""
        return fold(self.planner.sheet.as_typed(header))

    def namesakes(self, words: re.Pattern[str]) -> list[str]:
        """Return the headers that have one of ``words`` for the angle's own name.

        ``sign_B`` is a namesake of ``lon_B``, and ``Oxford sign`` of ``Oxford lon``.
        """
        sheet, lead = self.planner.sheet, self.columns.pieces[0]
        said, typed = self.planner.remarks(lead), sheet.as_typed(lead)
        # A year or a unit is no siglum, but the letter of lon_D may be one.
        if said.stated.equinox or (said.unit and len(words_of(typed)[-1]) > 1):
            return []
        return [
            h for h in sheet.columns if _same_siglum(typed, sheet.as_typed(h), words)
        ]

    def rivals_of(
        self, used: str, words: re.Pattern[str], meaning: Callable[[str], object]
    ) -> list[str]:
        """Return the columns of signs that may be meant in place of the one ``used``.

        A user may name one manuscript's angle in ``columns=``, and not its signs.
        """
        sheet, lead = self.planner.sheet, self.columns.pieces[0]
        renamed = lead in sheet.chosen and self.name_of(lead) != lead
        if not renamed or used in (*sheet.chosen, *self.namesakes(words)):
            return []

        def is_alike(header: str) -> bool:
            name, own = self.name_of(header), self.name_of(used)
            if name == own:  # Only its place can tell a repeated header.
                return not self.touches(used)
            marked = own and (name.startswith(own) or name.endswith(own))
            return bool(marked) or any(
                map(words.match, words_of(sheet.as_typed(header)))
            )

        return [
            header
            for header, cells in sheet.columns.items()
            if is_alike(header) and not self.planner.in_angle(header)
            if share_of(self.words(header), meaning) > MOSTLY
            and list(cells) != list(sheet.columns[used])
        ]

    def touches(self, header: str) -> bool:
        """Whether a column stands next to the angle's."""
        beside = self.planner.sheet.beside
        return header in (
            beside(self.columns.pieces[0], -1),
            beside(self.columns.fraction or self.columns.pieces[-1], 1),
        )

    def doubt(self, header: str, looks: str, label: str = "") -> None:
        """Name a column that is not used, and the ``label`` that would use it."""
        remedy = f"give it as {label}" if label else "list it"
        typed = self.planner.sheet.as_typed(header)
        message = f"the column {typed!r} {looks}, and is not used; if it is, {remedy}"
        self.planner.doubt(header, f"{message} in {option('columns')}")


def _same_siglum(lead: str, header: str, words: re.Pattern[str]) -> bool:
    """Whether a header is one of ``words``, marked as an angle's header is."""
    own, other = words_of(lead), words_of(header)
    if other == ["sign"]:  # It only seems to be sig, marked as lon is with an n.
        return False
    if len(own) == len(other) == 1:  # The siglum may be joined, as in lonB.
        (name,), (joined,) = own, other
        splits = [
            (joined[:n], joined[n:])
            for n in range(1, min(len(joined), _LONGEST_WORD))
            if name.endswith(joined[n:]) and name != joined[n:]
        ]
    elif len(own) == len(other):
        splits = [
            (word, "".join(rest))
            for n, word in enumerate(other)
            if (rest := other[:n] + other[n + 1 :]) == own[:n] + own[n + 1 :]
        ]
    else:
        return False
    return any(words.fullmatch(w) and not _COORDINATE.match(end) for w, end in splits)


def words_of(header: str) -> list[str]:
    """Return a header's words and numbers, in a form to be looked up."""
    return [fold(word) for word in re.findall(r"(?i)N/S|[^\W\d_]+|\d+", header)] or [""]


def parsed(planner: Planner, header: str) -> Typed:
    """Read a column's cells as angles, which may be north or south."""
    return parse_column(planner.sheet.columns[header], sided=True)


def has_numbers(sheet: Sheet, header: str) -> bool:
    """Whether any cell of a column has a digit."""
    return any(map(has_digit, sheet.columns[header]))


def is_error_beside(sheet: Sheet, header: str, lead: str) -> bool:
    """Whether a header has CDS's e_ for an error, and not its angle's own initial."""
    name, own = map(sheet.as_typed, (header, lead))
    stem = re.split(r"\W", own)[0] if own.lower().startswith("e") else ""
    return name.startswith(f"e_{stem}")


def has_digit(text: str) -> bool:
    """Whether a cell has any digit."""
    return any(map(str.isdigit, text))


def place_of(remarks: Remarks) -> int:
    """Return 1 for minutes, 2 for seconds, and 0 for anything else."""
    if remarks.unit is None or remarks.unit in PLACES:
        return PLACES.get(remarks.unit, 0)
    # CDS has tenths of minutes and of seconds, such as 0.1s.
    bases = list(getattr(remarks.unit, "bases", ()))
    small = (degrees_in(remarks.unit) or 1) < 1
    return PLACES.get(bases[0], 2) if small and len(bases) == 1 else 0


def share_of(words: Collection[str], meaning: Callable[[str], object]) -> float:
    """Return the share of some words that have a meaning."""
    return sum(meaning(word) not in (None, "") for word in words) / max(len(words), 1)


def nearly_all(rows: Bools) -> bool:
    """Whether all rows are so, but for some slips."""
    return bool(np.sum(~rows) <= _SLIPS * len(rows))
