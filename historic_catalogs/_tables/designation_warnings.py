"""What a link says of Bayer letters and Flamsteed numbers, which it matches as text."""

from contextlib import suppress
from typing import NamedTuple

import numpy as np
from astropy.table import Table

from historic_catalogs._common.cells import Bools, Ints, Strings
from historic_catalogs._common.columns import numbers_of, words_in
from historic_catalogs._common.exceptions import (
    ColumnTypeError,
    abridged,
    printable,
    warn,
)
from historic_catalogs._common.options import option
from historic_catalogs._common.stars.index import serial_numbers
from historic_catalogs._common.stars.names import spell_star
from historic_catalogs._common.stars.naming import is_a_name, resolve_names

from .keys import DESIGNATIONS, MODERN
from .matches import every_pair
from .metadata import Metadata
from .pairing import Pairing, notes_in
from .star_numbers import star_numbers_of, to_the_eye

_ADVICE = "put today's names in a column star"


class _Side(NamedTuple):
    """One of the two tables of a link."""

    table: Table
    #: Its row in each matched pair.
    rows: Ints
    #: Each row's modern star as the eye sees it, or 0.
    stars: Ints

    @property
    def unmatched(self) -> Bools:
        return ~np.isin(np.arange(len(self.table)), self.rows)

    @property
    def is_published(self) -> bool:
        return bool(Metadata.of(self.table).row_formats)

    @property
    def may_be_a_list(self) -> bool:
        """Whether it may be the user's list, and so have today's names."""
        # A list keeps the meta of a catalogue that it was linked to.
        cut = Metadata.of(self.table).link and "coord" not in self.table.colnames
        return bool(cut) or not self.is_published

    @property
    def is_yale(self) -> bool:
        """Whether its rows are from Yale, whose names are today's."""
        return {each.name for each in Metadata.of(self.table).row_formats} == {"ybs"}


def report_designations(left: Table, right: Table, pairing: Pairing) -> None:
    """Name the designations that lead to another star, or wrongly to none."""
    key = pairing.columns[0]
    designated = {*DESIGNATIONS} & {*left.colnames, *right.colnames}
    if not designated or key not in (*DESIGNATIONS, *MODERN) or notes_in(right):
        return
    pairs = np.array(every_pair(pairing.matches))
    with suppress(ColumnTypeError):  # Numbers that are text name no star.
        first, second = (
            _Side(table, rows, star_numbers_of(table).to_the_eye)
            for table, rows in zip((left, right), pairs[:, pairs[1] >= 0], strict=True)
        )
        for side, other in (first, second), (second, first):
            # An editor who gives an entry no number means that it has no star.
            if not side.is_published or (key in DESIGNATIONS and side is first):
                _report_passed_over(side, other, key)
            if key in DESIGNATIONS and (side.may_be_a_list or side.is_yale):
                _report_other_stars(side, other, key)
                _report_unchecked(other, key)
                if side.may_be_a_list:
                    _report_missed(side, other, key)


def _report_passed_over(side: _Side, other: _Side, key: str) -> None:
    """Name the rows that lack the key, and that another designation would match."""
    if key in DESIGNATIONS:
        keyless = words_in(side.table, key) == ""
    else:
        keyless = (side.stars == 0) & (numbers_of(side.table, key) == 0)
    for label in DESIGNATIONS:
        names = words_in(side.table, label)[keyless & side.unmatched]
        meant, theirs = _todays_stars(names), words_in(other.table, label)
        # The text counts only where one side cannot tell its star.
        alike = np.isin(names, theirs[other.stars == 0])
        alike |= (meant == 0) & np.isin(names, theirs)
        found = _are_among(meant, other.stars) | (alike & (names != ""))
        if found.any():
            warn(
                f"{found.sum()} of the rows stay unmatched for want of the key {key}, "
                f"although by their {label} they may be in the other table: "
                f"{_listed(names[found])}. To match them too, give both tables modern "
                "stars, as with a column star or sky.identify"
            )


def _report_other_stars(side: _Side, other: _Side, key: str) -> None:
    """Name the matches whose entry is not the star that has the name today."""
    names = words_in(side.table, key)[side.rows]
    meant, found = _todays_stars(names), other.stars[other.rows]
    if (differ := (meant != 0) & (found != 0) & (meant != found)).any():
        warn(
            f"some names in {key} lead to a star that does not bear the name today: "
            f"{_listed(names[differ])}. If you do not mean that, {_ADVICE}"
        )


def _report_unchecked(other: _Side, key: str) -> None:
    """Say that a list meets letters of which we cannot tell the stars."""
    own_letters = other.is_published and not other.is_yale
    if key == "bayer" and own_letters and not other.stars.any():
        warn(
            "bayer is matched to a catalogue's own letters, which may not be today's. "
            f"Pass {option('on', 'bayer')} if you mean those. Otherwise link or "
            f"identify that catalogue first, and {_ADVICE}"
        )


def _report_missed(side: _Side, other: _Side, key: str) -> None:
    """Name the unmatched rows whose star the other table has, or may have."""
    if not (other.is_published or other.stars.any()):
        return
    names = words_in(side.table, key)[side.unmatched]
    if (present := _are_among(_todays_stars(names), other.stars)).any():
        warn(
            f"some names in {key} match nothing, although the other table has today's "
            f"star of that name: {_listed(names[present])}. To match them, {_ADVICE}"
        )
    # A name that is well spelled, and that no star has today, is simply absent.
    unknown = names[resolve_names(names).unknown].tolist()
    if odd := [name for name in unknown if is_a_name(name) or spell_star(name) != name]:
        warn(
            f"some names in {key} match nothing, and are not those of one star today: "
            f"{_listed(np.array(odd))}. Write them as in alp2 Lib or 32 Leo"
        )


def _todays_stars(names: Strings) -> Ints:
    named = resolve_names(names)
    return to_the_eye(serial_numbers(named.hip, named.hr))


def _are_among(stars: Ints, others: Ints) -> Bools:
    return np.asarray((stars != 0) & np.isin(stars, others))


def _listed(names: Strings) -> str:
    return printable(abridged(list(dict.fromkeys(names.tolist()))))
