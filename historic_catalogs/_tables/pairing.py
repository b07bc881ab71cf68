"""Which rows of two tables are the same star."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from astropy.table import Table

from historic_catalogs._catalogs import formats
from historic_catalogs._catalogs._declaration import Notes
from historic_catalogs._common.cells import Bools, Ints
from historic_catalogs._common.columns import cells_of, numbers_of
from historic_catalogs._common.exceptions import ColumnTypeError
from historic_catalogs._common.options import option
from historic_catalogs._common.stars.index import brightest_of, hip_of, hr_of, rank_of

from .borrowed import without_borrowed
from .keys import MODERN, RECORD_NUMBERS, best_key, is_quoted, named_key
from .matches import Matches, every_pair, match, match_numbers
from .star_column import named_in, why_star_is_unused
from .star_numbers import StarNumbers, star_numbers_of


class Pairing(NamedTuple):
    """The matches of each left row, and what they rest on."""

    matches: Matches
    #: What ``meta["link"]`` calls the key.
    name: str
    #: The left's columns that hold it.
    columns: tuple[str, ...]
    #: The right's columns that would only say it again.
    repeated: tuple[str, ...]
    #: Whether it is a designation that one author quotes from another.
    quoted: bool


def pair_rows(left: Table, right: Table, on: str | Sequence[str] | None) -> Pairing:
    """Match on the key that is named, or on the best that both tables have."""
    key = best_key(left, right) if on is None else named_key(on, left, right)
    direct = None
    if key is not None:
        try:
            matches = match(key.cells(left), key.cells(right))
        except ValueError as error:
            raise ValueError(f"cannot link on {key}: {error}") from None
        if on is None and key.columns == ("HIP",):
            matches = _narrowed_to_component(matches, left, right)
        quoted = is_quoted(key, left, right)
        direct = Pairing(
            matches, str(key), key.columns, key.columns + key.restated, quoted
        )
        if on is not None or not quoted:
            return direct
    for ours, theirs in (("HR", "HIP"), ("HIP", "HR")):
        has_values = numbers_of(left, ours).any() and numbers_of(right, theirs).any()
        if has_values or (
            not direct and ours in left.colnames and theirs in right.colnames
        ):
            matches = _through_the_index(left, right, ours, theirs, direct)
            return Pairing(matches, f"{ours}={theirs}", (ours,), (), quoted=False)
    if direct is None:
        raise ValueError(_why_no_key(left, right))
    return direct


def _narrowed_to_component(matches: Matches, left: Table, right: Table) -> Matches:
    """Where a HIP leads to another component than a row means, take the right one."""
    if not all("HR" in each.colnames or named_in(each) for each in (left, right)):
        return matches
    try:
        ours, theirs = star_numbers_of(left), star_numbers_of(right).hr
    except ColumnTypeError:  # Numbers that are text can only be equal or not.
        return matches
    own = numbers_of(without_borrowed(left, ["HR"]), "HR") > 0
    if ours.named:  # The HR of a name such as gam Leo is only that of the brightest.
        own &= ours.hr != ours.named.hr
    companions = _companions_in(ours)
    meant = np.where(own, ours.hr, companions)
    rows, matched = every_pair(matches)
    found = np.append(theirs, 0)[matched]
    # A right row without an HR stands for the brightest component.
    other = (matched >= 0) & np.where(
        found > 0, found != meant[rows], companions[rows] > 0
    )
    astray = np.isin(np.arange(len(left)), rows[other])
    component = match_numbers(meant, theirs)
    return component.where(astray & (component.counts > 0), matches)


def _companions_in(numbers: StarNumbers) -> Ints:
    """Return the HR of stars such as gam2 Leo, whose HIP means gam1 Leo; else 0."""
    return np.where(numbers.hr == hr_of(numbers.hip), 0, numbers.hr)


def _why_no_key(left: Table, right: Table) -> str:
    lines = [
        "the tables share no designation: no record number, HIP, HR or HD, "
        "constellation and number, Flamsteed number or Bayer letter. Link one "
        "of them to its cross-identifications first, or name columns with "
        f"{option('on')}. To find a few stars in any catalogue, use sky.lookup, or "
        "identify the catalogue and put their modern names in a column star"
    ]
    for side, table in (("left", left), ("right", right)):
        if unused := why_star_is_unused(table):
            lines.append(f"In the {side} table, {unused}")
        for name in table.colnames:
            if name.upper() in MODERN and name.upper() not in table.colnames:
                lines.append(f"In the {side} table, rename {name} to {name.upper()}")
    return ".\n".join(lines)


def _through_the_index(
    left: Table, right: Table, ours: str, theirs: str, quoted: Pairing | None
) -> Matches:
    """Match the very star, or else one that the eye sees as one with it."""
    hips, hrs = [], []
    for table, label in ((left, ours), (right, theirs)):
        numbers = numbers_of(table, label)
        hips.append(numbers if label == "HIP" else hip_of(numbers))
        hrs.append(numbers if label == "HR" else hr_of(numbers))
    same = match_numbers(*hips)
    if ours == "HIP" and named_in(left):
        component = match_numbers(_companions_in(star_numbers_of(left)), hrs[1])
        same = component.where(component.counts > 0, same)
    matches = same.where(same.counts > 0, match_numbers(*map(brightest_of, hrs)))
    if quoted is None:
        return matches
    # A quoted number serves where either entry has no identification, and tells
    # apart two entries for one star.
    named = quoted.matches.first(quoted.matches.counts == 1)
    unidentified = np.append(numbers_of(right, theirs) == 0, False)[named]
    serves = ~_is_identified(left, ours) | (unidentified & (matches.counts == 0))
    for row in np.flatnonzero(matches.counts > 1).tolist():
        serves[row] = named[row] in matches.of(row)
    return quoted.matches.where(serves, matches)


def _is_identified(table: Table, label: str) -> Bools:
    identified: Bools = (numbers_of(table, label) > 0) | (numbers_of(table, "HD") > 0)
    return identified


def notes_in(table: Table) -> Notes | None:
    """Return the kind of notes that a table is, if it is any."""
    kinds = (each.notes for each in formats().values() if each.notes)
    return next((each for each in kinds if {*each.columns} <= {*table.colnames}), None)


def one_for_each(matches: Matches, right: Table) -> Ints:
    """Return the one right row for each left row; -1 for none, or for too many."""
    chosen = matches.first(matches.counts > 0)
    several = np.flatnonzero(matches.counts > 1).tolist()
    if not several:
        return chosen
    hr, alt = numbers_of(right, "HR"), numbers_of(right, "alt")
    number = next((n for n in RECORD_NUMBERS.values() if n in right.colnames), None)
    notes = notes_in(right)
    entries = numbers_of(right, notes.columns[0]) if notes else np.arange(len(right))
    if number is not None and "alt" in right.colnames:
        entries = cells_of(right[number]).filled(-1)
    for row in several:
        rows = matches.of(row)
        rows = rows[np.argsort(alt[rows], kind="stable")]
        components = rows[brightest_of(hr[rows]) == brightest_of(hr[rows[0]])]
        ranks = rank_of(hr[components])
        brightest = components[ranks == ranks.min()]
        one_entry = (entries[rows] == entries[rows[0]]).all() and (
            notes is not None or alt[rows[0]] < alt[rows[1]]
        )
        one_star = len(components) == len(rows) and len(brightest) == 1
        chosen[row] = brightest[0] if one_entry or one_star else -1
    return chosen
