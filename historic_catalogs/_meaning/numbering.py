"""Checks that no record is missing, repeated or out of order."""

from collections.abc import Sequence

import numpy as np

from historic_catalogs._common.problems import Kind

from .draft import Draft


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
