"""The rows of one table that have each key of another."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Bools, Cells, Ints


class Matches(NamedTuple):
    """For left row ``i``, ``rows[start[i]:start[i] + counts[i]]`` are its matches."""

    rows: Ints
    start: Ints
    counts: Ints

    def of(self, row: int) -> Ints:
        """Return the matches of one left row."""
        return self.rows[self.start[row] :][: self.counts[row]]

    def first(self, chosen: Bools) -> Ints:
        """Return the first match of each ``chosen`` left row, and -1 for the rest."""
        return np.append(self.rows, -1)[np.where(chosen, self.start, -1)]

    def where(self, chosen: Bools, other: "Matches") -> "Matches":
        """Return these matches for the ``chosen`` rows, and else the other's."""
        return Matches(
            np.concatenate([self.rows, other.rows]),
            np.where(chosen, self.start, other.start + len(self.rows)),
            np.where(chosen, self.counts, other.counts),
        )


def match(left: Sequence[Cells], right: Sequence[Cells]) -> Matches:
    """Find the right rows that have each left row's key, given in its parts."""
    count = len(left[0].values)
    codes = np.zeros(count + len(right[0].values), dtype=np.int64)
    missing = np.zeros(len(codes), dtype=bool)
    for ours, theirs in zip(left, right, strict=True):
        if (ours.values.dtype.kind in "UO") != (theirs.values.dtype.kind in "UO"):
            raise ValueError("the key is text in one table and a number in the other")
        values = np.concatenate([ours.values, theirs.values])
        distinct, part = np.unique(values, return_inverse=True)
        codes = np.unique(codes * len(distinct) + part, return_inverse=True)[1]
        missing |= np.concatenate([ours.missing, theirs.missing]) | (values != values)
    wanted = np.where(missing, -1, codes)[:count]
    offered = np.where(missing, -2, codes)[count:]
    rows = np.argsort(offered, kind="stable")
    start = np.searchsorted(offered[rows], wanted, "left")
    return Matches(rows, start, np.searchsorted(offered[rows], wanted, "right") - start)


def match_numbers(left: Ints, right: Ints) -> Matches:
    """Match catalogue numbers, of which 0 means none."""
    return match([Cells(left, left == 0)], [Cells(right, right == 0)])


def every_pair(matches: Matches) -> tuple[Ints, Ints]:
    """Return left and right rows; the right is -1 where there is no match."""
    repeats = np.maximum(matches.counts, 1)
    left_rows = np.repeat(np.arange(len(repeats)), repeats)
    turn = np.arange(len(left_rows)) - (np.cumsum(repeats) - repeats)[left_rows]
    places = np.where(
        matches.counts[left_rows] > 0, matches.start[left_rows] + turn, -1
    )
    return left_rows, np.append(matches.rows, -1)[places]
