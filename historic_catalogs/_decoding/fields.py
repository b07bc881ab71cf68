"""The decoded fields of a source, with everything found wrong on the way."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from functools import lru_cache
from heapq import merge
from typing import Any, NamedTuple

import numpy as np

from historic_catalogs._common.cells import (
    BLANK,
    Bools,
    Cells,
    Codes,
    Strings,
    anywhere,
)
from historic_catalogs._common.exceptions import Kind, Problem

from .layout import Field, Layout
from .lines import Lines

#: About how many records a layout is tried on.
TRIED = 100
#: A source with less than this share of sound records is not in the layout.
MIN_SOUND = 0.5
#: Fewer filled fields than this in every record could be any list of numbers.
MIN_FIELDS = 3


class Fit(NamedTuple):
    """What is measured of a layout."""

    #: The share of records that are sound; unreadable numbers count against one.
    sound: float
    #: How much of a record the layout accounts for, less a forfeit for each oddity.
    explained: float
    #: Whether the description allows all that was seen.
    flawless: bool
    #: Whether any record fills enough fields to be told from other lists.
    substantial: bool
    #: Whether half of the sound ones do, not counting text that takes anything.
    distinctive: bool


#: The label of what follows the last field of a line.
TRAILING = "description"
# This share of impossible values is no accident, and discredits the possible ones.
_THROUGHOUT, _AT_LEAST = 0.1, 3

#: What is wrong, which may differ by row.
Cause = str | Callable[[int], str]


class _Finding(NamedTuple):
    rows: Bools
    label: str
    kind: Kind
    cause: Cause
    #: Whether it is why the whole record is masked.
    fatal: bool = False


class Fields(ABC):
    """One column for each label of a layout. Each kind of source has a subclass.

    Findings are kept by column and worded only on request, because most decoding
    is a trial of a layout that turns out not to be the file's.
    """

    def __init__(self, layout: Layout, lines: Lines) -> None:
        self.layout = layout
        self.lines = lines
        self.cells: dict[str, Cells] = {}
        #: By label, where a field is missing for another reason than being blank.
        self.damaged: dict[str, Bools] = {}
        #: Records whose fields have shifted, and are all masked.
        self.shifted: Bools = np.zeros(len(lines), dtype=bool)
        #: What follows the documented bytes.
        self.trailing = Cells.of_text(np.full(len(lines), ""))
        self._before_rejection: dict[str, Cells] = {}
        self._general = list(lines.problems)
        self._findings: list[_Finding] = []

    def __len__(self) -> int:
        return len(self.lines)

    @abstractmethod
    def written(self, label: str) -> Strings:
        """Return a numeric field as its source spells it."""

    @abstractmethod
    def fit(self) -> Fit:
        """Weigh how well the layout suits the records."""

    @property
    def complete(self) -> bool:
        """Whether it is sure to have all of its edition's fields."""
        return self.layout.readme is None

    def is_first_column(self, label: str | None) -> bool | None:
        """Whether a field is the first column; None where the layout fixes that."""
        return None

    def passed_through(self) -> dict[str, Any]:
        """Return the source's columns that are no fields, by their headers."""
        return {}

    def explain_headers(self) -> list[tuple[str, str]]:
        """Say what each of a sheet's columns is, and why."""
        return []

    def quote(self, row: int, label: str) -> str:
        """Return what a record holds under a label, for a message."""
        return ""

    def ends_before(self, label: str) -> Bools:
        """Return the lines that stop short of a field's last byte."""
        return np.zeros(len(self), dtype=bool)

    def assess(
        self, whole: Bools, accounted: float, loose: np.ndarray | int = 0
    ) -> Fit:
        """Make a `Fit` from the records that are whole, and how much they hold."""
        numbers = [field.label for field in self.layout.fields if field.type != "A"]
        zeros = np.zeros(len(self))
        read = sum((~self.cells[label].missing for label in numbers), zeros)
        unread = sum((self.damaged[label] for label in numbers), zeros)
        readable = np.where(unread > 0, read / np.maximum(read + unread, 1), 1)
        filled = sum((~cells.missing for cells in self.cells.values()), zeros) - loose
        lax = (field.label for field in self.layout.fields if field.takes_anything)
        firm = filled - sum((~self.cells[label].missing for label in lax), zeros)
        enough = min(MIN_FIELDS, len(self.cells))
        oddities = sum(int(f.rows.sum()) for f in self._of_kinds(tuple(Kind)))
        return Fit(
            float(np.mean(whole * readable)),
            (accounted - 2 * oddities) / max(int(whole.sum()), 1),
            bool(whole.all() and self.flawless),
            bool((filled[whole] >= enough).any()),
            bool(2 * (firm[whole] >= enough).sum() >= max(whole.sum(), 1)),
        )

    @property
    def flawless(self) -> bool:
        """Whether no record has been found damaged or doubtful."""
        return not self.rows_with(Kind.DAMAGE, Kind.DOUBT).any()

    def report(self, rows: Bools, label: str, kind: Kind, cause: Cause) -> None:
        """Note a problem: the field's text, then ``cause``, which may be by row."""
        if np.count_nonzero(rows):
            self._findings.append(_Finding(rows, label, kind, cause))

    def report_once(self, label: str, kind: Kind, message: str) -> None:
        """Note a problem of the source as a whole."""
        self._general.append(Problem(self.lines.files[0], 0, label, kind, message))

    def withdraw(self, label: str, cause: str) -> None:
        """Forget a finding that a later stage has made good."""
        kept = (f for f in self._findings if (f.label, f.cause) != (label, cause))
        self._findings = list(kept)

    def mask(self, rows: Bools, label: str) -> None:
        """Give up some values of a field."""
        self.cells[label] = self.cells[label].without(rows)
        self.damaged[label] = self.damaged[label] | rows

    def report_impossible(
        self, rows: Bools, label: str, cause: str, share: float = _THROUGHOUT
    ) -> Bools:
        """Report impossible values. Return their rows, or all if they are many."""
        count = int(rows.sum())
        if count < max(_AT_LEAST, share * len(self)):
            self.report(rows, label, Kind.DAMAGE, cause)
            return rows
        message = f"in {count} of {len(self)} records, the value {cause}; the column "
        self.report_once(
            label, Kind.DAMAGE, f"{message}is wrong throughout, and masked"
        )
        return np.ones(len(self), dtype=bool)

    def reject(
        self, rows: Bools, label: str, cause: str, spare: str | None = None
    ) -> None:
        """Mask whole records: past a shift, any field may hold its neighbour."""
        rows = rows & ~self.shifted
        if rows.any():
            self._before_rejection = self._before_rejection or dict(self.cells)
            self.shifted = self.shifted | rows
            self._findings.append(_Finding(rows, label, Kind.DAMAGE, cause, True))
            self.trailing = self.trailing.without(rows)
            for each in self.cells.keys() - {spare}:
                self.mask(rows, each)

    def share_readable(self, label: str) -> float:
        """Return the share of records that have a value there, shifted or not."""
        return float(np.mean(~(self._before_rejection or self.cells)[label].missing))

    def rows_with(self, *kinds: Kind) -> Bools:
        """Return the records that have a finding of some kinds."""
        rows = np.zeros(len(self), dtype=bool)
        for finding in self._of_kinds(kinds):
            rows |= finding.rows
        return rows

    def count(self, *kinds: Kind) -> int:
        """Count the problems of some kinds."""
        general = sum(problem.kind in kinds for problem in self._general)
        return general + sum(int(f.rows.sum()) for f in self._of_kinds(kinds))

    def problems(self, *kinds: Kind) -> Iterator[Problem]:
        """Word the problems of some kinds, in the order of the file."""
        yield from (problem for problem in self._general if problem.kind in kinds)
        worded = map(self._worded, self._of_kinds(kinds))
        yield from (problem for _, problem in merge(*worded, key=lambda pair: pair[0]))

    def _of_kinds(self, kinds: tuple[Kind, ...]) -> Iterator[_Finding]:
        """Keep the gravest finding for each field, and none within a masked record."""
        said: dict[str, Bools] = {}
        for finding in sorted(self._findings, key=lambda f: f.kind.value):
            if finding.kind in kinds:
                rows = finding.rows
                if not finding.fatal and finding.kind is not Kind.FAULT:
                    rows = rows & ~self.shifted
                before = said.get(finding.label, np.zeros_like(rows))
                said[finding.label] = before | rows
                yield finding._replace(rows=rows & ~before)

    def _worded(self, finding: _Finding) -> Iterator[tuple[int, Problem]]:
        rows, label, kind, causes, fatal = finding
        for row in map(int, np.flatnonzero(rows)):
            cause = causes if isinstance(causes, str) else causes(row)
            if fatal:
                line = self.lines.text[row]
                message = f"{cause}; the record is masked"
                if line:
                    message += f": {line!r}"
            else:
                found = self.quote(row, label)
                message = f"{found!r} {cause}" if found else cause
            yield row, self.lines.problem(row, label, kind, message)


LETTER_DROPPED = "has a letter, for which a column of numbers has no place"


def check_numbers(fields: Fields, field: Field, blank: Bools) -> None:
    """Report the numbers that are required but blank, or beyond their limits."""
    label = field.label
    if field.required and blank.any():
        lacking = blank & ~_continues(fields)
        fields.report(lacking, label, Kind.DAMAGE, "is blank, but is required")
        fields.mask(lacking, label)
    values, missing = fields.cells[label]
    if field.limits is not None:
        low, high = field.limits
        outside = ~missing & ((values < low) | (values > high))
        cause = f"is outside the range {low:g} to {high:g}"
        fields.report(outside, label, Kind.DOUBT, cause)
    elif not field.signed and values.min(initial=0) < 0:
        fields.report(~missing & (values < 0), label, Kind.DOUBT, "is negative")


def _continues(fields: Fields) -> Bools:
    """Return the records that leave out their number, where the layout lets them."""
    first = fields.layout.fields[0]
    if not fields.layout.continued or first.label not in fields.cells:
        return np.zeros(len(fields), dtype=bool)
    return fields.cells[first.label].missing & ~fields.damaged[first.label]


def unlisted_codes(fields: Fields, field: Field, codes: Codes) -> Bools:
    """Note the characters that a field of codes should not hold, and return where."""
    table = _unlisted(field.characters or "")
    unlisted = table.take(codes, mode="clip") & ~fields.cells[field.label].missing
    rows = anywhere(unlisted)
    fields.report(rows, field.label, Kind.NOTE, "is not a documented code")
    return unlisted


@lru_cache(maxsize=256)
def _unlisted(characters: str) -> Bools:
    table = np.ones(256, dtype=bool)
    table[[BLANK, *characters.encode("latin-1", "ignore")]] = False
    return table
