"""A left join on keys that are mostly masked."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from astropy.table import Column, QTable, Table

from historic_catalogs._exceptions import abridged, printable, warn
from historic_catalogs._fixedwidth.cells import Bools, Ints

from .columns import cells_of, listed, taken
from .keys import RECORD_NUMBERS, Key, best_key, named_key

_PROVENANCE = ("layout", "catalog", "credit", "sample", "readme")


class Matches(NamedTuple):
    """For left row ``i``, ``rows[start[i]:start[i] + counts[i]]`` are its matches."""

    rows: Ints
    start: Ints
    counts: Ints


def link(
    left: Table,
    right: Table,
    on: str | Sequence[str] | None = None,
    alternatives: bool = False,
) -> QTable:
    """Put beside each row of a table the row of another for the same star.

    Unlike `astropy.table.join`, this allows masked keys, which match nothing.

    Parameters
    ----------
    left, right : `~astropy.table.Table`
        Neither is changed.
    on : str or list of str, optional
        The key columns. By default, the best designation that both tables have:
        within a catalogue its record number; across catalogues HIP, HR, HD, the
        other catalogue's constellation and number, Flamsteed number, Bayer letter.
    alternatives : bool, optional
        Give a row for every match. By default each left row appears once: of a
        star's records, it gets the first (``alt`` 0), and if different stars
        match, it gets none.

    Returns
    -------
    `~astropy.table.QTable`
        The left's rows and columns in their order, then the right's columns,
        masked where nothing matched. A name that is taken gets the suffix ``_2``,
        then ``_3``. ``n_matches`` counts the matching rows, and ``meta["link"]``
        names the key.

    Warns
    -----
    CatalogWarning
        If a key is ambiguous on the right, unless ``alternatives`` is true.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> stars = Table.read(hc.sample("flamsteed"))
    >>> ids = Table.read(hc.sample("flamsteed", "flamsteed_ids"))
    >>> linked = hc.link(stars, ids)
    >>> print(*linked["name", "HR"][11])
    Leo 32 3982
    """
    key = best_key(left, right) if on is None else named_key(on, left, right)
    matches = match(left, right, key)
    if alternatives:
        left_rows, right_rows = every_pair(matches)
    else:
        left_rows, right_rows = np.arange(len(left)), _first_records(matches, right)
        _report_ambiguity(left, key, (matches.counts > 0) & (right_rows < 0))

    result = QTable(left[left_rows], copy=False)
    for name, column in QTable(right, copy=False).columns.items():
        if name not in key.columns + key.restated or name not in left.colnames:
            result[_free_name(name, result)] = taken(column, right_rows, right_rows < 0)
    result[_free_name("n_matches", result)] = Column(
        matches.counts[left_rows], description=f"Number of rows that matched on {key}"
    )
    for label in _PROVENANCE:
        if values := list(dict.fromkeys(listed(left, label) + listed(right, label))):
            result.meta.pop(label.upper(), None)
            result.meta[label] = values
    result.meta.pop("LINK", None)
    result.meta["link"] = [*listed(left, "link"), str(key)]
    return result


def match(left: Table, right: Table, key: Key) -> Matches:
    """Find the right rows that have each left row's key."""
    codes = np.zeros(len(left) + len(right), dtype=np.int64)
    missing = np.zeros(len(codes), dtype=bool)
    for ours, theirs in zip(key.cells(left), key.cells(right), strict=True):
        if (ours.values.dtype.kind == "U") != (theirs.values.dtype.kind == "U"):
            raise ValueError(f"{key} is text in one table and a number in the other")
        values = np.concatenate([ours.values, theirs.values])
        distinct, part = np.unique(values, return_inverse=True)
        codes = np.unique(codes * len(distinct) + part, return_inverse=True)[1]
        missing |= np.concatenate([ours.missing, theirs.missing]) | (values != values)
    wanted = np.where(missing, -1, codes)[: len(left)]
    offered = np.where(missing, -2, codes)[len(left) :]
    rows = np.argsort(offered, kind="stable")
    start = np.searchsorted(offered[rows], wanted, "left")
    return Matches(rows, start, np.searchsorted(offered[rows], wanted, "right") - start)


def every_pair(matches: Matches) -> tuple[Ints, Ints]:
    """Return left and right rows; the right is -1 where there is no match."""
    repeats = np.maximum(matches.counts, 1)
    left_rows = np.repeat(np.arange(len(repeats)), repeats)
    turn = np.arange(len(left_rows)) - (np.cumsum(repeats) - repeats)[left_rows]
    places = np.where(
        matches.counts[left_rows] > 0, matches.start[left_rows] + turn, -1
    )
    return left_rows, np.append(matches.rows, -1)[places]


def _first_records(matches: Matches, right: Table) -> Ints:
    """Return the one right row for each left row; -1 for none, or for too many."""
    chosen = np.append(matches.rows, -1)[
        np.where(matches.counts == 1, matches.start, -1)
    ]
    number = next((n for n in RECORD_NUMBERS.values() if n in right.colnames), None)
    if number is None or "alt" not in right.colnames:
        return chosen
    stars, alt = cells_of(right[number]).filled(-1), cells_of(right["alt"]).filled(0)
    for row in np.flatnonzero(matches.counts > 1):
        rows = matches.rows[matches.start[row] :][: matches.counts[row]]
        first = rows[alt[rows] == alt[rows].min()]
        if len(first) == 1 and (stars[rows] == stars[first]).all():
            chosen[row] = first[0]
    return chosen


def _report_ambiguity(left: Table, key: Key, ambiguous: Bools) -> None:
    if not ambiguous.any():
        return
    parts = [cells_of(left[name]) for name in key.columns]
    spelled = (
        " ".join(str(values[row]) for values, missing in parts if not missing[row])
        for row in np.flatnonzero(ambiguous)
    )
    keys = printable(abridged(list(dict.fromkeys(spelled))))
    warn(
        f"{key} is ambiguous in the right table for {ambiguous.sum()} of the left's "
        f"rows, which stay unmatched: {keys}. alternatives=True gives every match"
    )


def _free_name(name: str, table: Table) -> str:
    """Avoid the names that differ only in case too, which FITS cannot tell apart."""
    used = {each.lower() for each in table.colnames}
    names = (f"{name}_{number}" for number in range(2, len(used) + 3))
    return next(each for each in (name, *names) if each.lower() not in used)
