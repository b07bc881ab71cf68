"""Parts that concern a record as a whole, and checks of the records' numbering."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from historic_catalogs._common.cells import Cells, text_array
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._decoding.fields import TRAILING

from .draft import Draft


@dataclass(frozen=True)
class Continuations:
    """A part that adds ``alt``, and fills in the keys of continuation records.

    A record continues the one above if its keys are blank or the same.

    Parameters
    ----------
    keys
        Labels, of which the first is the record number.
    rare
        The description has no continuations, so add ``alt`` only if the file does.
    repeats
        Whether a record that gives its number again is a continuation too.
    """

    keys: tuple[str, ...]
    rare: bool = False
    repeats: bool = True

    def __call__(self, draft: Draft) -> None:
        number, lost = self.keys[0], draft.fields.damaged.get(self.keys[0])
        unnumbered = draft[number].missing & ~np.asarray(lost)
        keys = {key: draft[key] for key in self.keys if key in draft}
        rows = np.arange(len(draft))

        numbered = np.maximum.accumulate(np.where(unnumbered, 0, rows))
        above = np.append(0, numbered[:-1])
        continues = rows > 0
        continues &= unnumbered | (
            self.repeats & ~draft[number].missing & ~draft[number].missing[above]
        )
        for values, missing in keys.values():
            continues &= missing | missing[above] | (values == values[above])
        cause = "is blank, but the record does not continue a star above it"
        draft.fields.report(unnumbered & ~continues, number, Kind.DAMAGE, cause)
        if self.rare and not continues.any():
            return

        first = np.maximum.accumulate(np.where(continues, 0, rows))
        for key, (values, missing) in keys.items():
            source = np.where(missing, first, rows)
            draft[key] = Cells(values[source], missing[source])
        description = "0 on a star's first record; 1, 2, ... on its continuations"
        draft.add("alt", Cells(rows - first, np.zeros_like(continues)), description)
        draft.amendments = draft.amendments | continues


@dataclass(frozen=True)
class UsuallyReaches:
    """A part that doubts the lines which end before a field that all others reach."""

    label: str
    #: Only records that have this field are held to it.
    if_given: str | None = None

    def __call__(self, draft: Draft) -> None:
        if draft.fields.layout.readme:  # another file, with other habits
            return
        cut = draft.fields.ends_before(draft.field(self.label).label)
        if self.if_given is not None:
            cut = cut & ~draft[self.if_given].missing
        cause = "is not reached, as it is in the publisher's file: was the line cut?"
        draft.fields.report(cut, self.label, Kind.DOUBT, cause)


@dataclass(frozen=True)
class Anchors:
    """A part for records without gaps, in which only the signs show a shift."""

    #: Signed numbers that are garbled once anything before them has moved.
    labels: tuple[str, ...]

    def __call__(self, draft: Draft) -> None:
        fields = draft.fields
        for label in self.labels if fields.lines.has_text else ():
            cause = "a sign is out of its column, as after a shift"
            fields.reject(
                fields.damaged[draft.field(label).label],
                label,
                cause,
                fields.layout.fields[0].label,
            )
        for label, cells in fields.cells.items():
            draft[label] = cells


@dataclass(frozen=True)
class Fold:
    """A part that leaves to ``raw=True`` the fields that say nothing.

    Those are redundant numbers, and text that is blank or a mere separator.
    """

    labels: tuple[str, ...]

    def __call__(self, draft: Draft) -> None:
        for label in (label for label in self.labels if label in draft):
            field = draft.field(label)
            separators = ["", *(field.characters or "")]
            if field.type != "A" or np.isin(draft[label].as_text(), separators).all():
                draft.folded.add(label)


def add_description(draft: Draft) -> None:
    """Add ``description``, the text that follows the documented bytes."""
    draft.add(TRAILING, draft.fields.trailing, "Text that follows the documented bytes")


def add_fragments(draft: Draft) -> None:
    """Add ``fragment`` if any folded field would otherwise vanish."""
    pieces: dict[int, list[str]] = {}
    for label in draft.fields.layout.by_label:
        if label in draft.unused and label in draft.folded:
            values = draft.fields.cells[label].values
            for row in np.flatnonzero(draft.unused[label]).tolist():
                pieces.setdefault(row, []).append(f"{label}={values[row]}")
    if pieces:
        text = text_array([" ".join(pieces.get(row, ())) for row in range(len(draft))])
        description = "Fields that are too few to make a value, such as a lone minute"
        draft.add("fragment", Cells.of_text(text), description)


def check_numbering(draft: Draft, key: str, skips: Sequence[int]) -> None:
    """Report the records whose number does not follow from the one above."""
    numbers, missing = draft[key]
    lost = draft.fields.damaged[key]
    # A number that was lost keeps its place; a star that has none takes no place.
    stars = np.flatnonzero(~draft.amendments & (lost | ~missing))
    places = np.flatnonzero(~lost[stars])
    rows = stars[places]
    # Counted without the numbers that the edition omits, each star is one more.
    ordinal = numbers[rows] - np.searchsorted(sorted(skips), numbers[rows])
    wrong = np.zeros(len(draft), dtype=bool)
    wrong[rows[1:]] = np.diff(ordinal) != np.diff(places)
    # Another order is the editor's affair. A number lacking or repeated is a fault.
    distinct, firsts = np.unique(ordinal, return_index=True)
    faulty = np.zeros(len(draft), dtype=bool)
    faulty[rows] = ~np.isin(ordinal - 1, distinct) & ~np.isin(ordinal, distinct[:1])
    faulty[np.delete(rows, firsts)] = True
    cause = "breaks the numbering: it does not follow the record above"
    draft.fields.report(faulty & (wrong | ~lost.any()), key, Kind.FAULT, cause)
    draft.fields.report(wrong & ~faulty, key, Kind.NOTE, "is out of order")


def check_count(draft: Draft, counts: Sequence[int]) -> None:
    """Report, at the last record, a count that is none of the right ones."""
    if counts and not {len(draft), int(np.sum(~draft.amendments))} & set(counts):
        cause = (
            f"the last of {len(draft)} records; the publisher's file has {counts[0]}"
        )
        last = np.arange(len(draft)) == len(draft) - 1
        draft.fields.report(last, "count", Kind.FAULT, cause)
