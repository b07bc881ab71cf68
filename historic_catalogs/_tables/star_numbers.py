"""The numbers of a table's modern stars, whether it gives them or names the stars."""

from typing import NamedTuple

import numpy as np
from astropy.table import Table

from historic_catalogs._common.cells import Bools, Ints
from historic_catalogs._common.columns import names_of, numbers_of, texts_of, words_in
from historic_catalogs._common.exceptions import abridged, printable, warn
from historic_catalogs._common.stars.index import (
    brightest_of,
    hip_and_hr,
    hip_of,
    hr_or_translated,
    serial_numbers,
)
from historic_catalogs._common.stars.names import may_be_variable
from historic_catalogs._common.stars.naming import NamedColumn

from .borrowed import came_together, star_columns, star_headers, without_borrowed
from .metadata import Metadata, linked_rows
from .star_column import named_in, numbered_by, warn_of_unused_names


class StarNumbers(NamedTuple):
    """The numbers of each entry's modern star, with 0 for none.

    A number of another star that the table gives for the same entry is left out.
    """

    #: The table, or a copy with numbers for the stars that it only names.
    table: Table
    #: What its column ``star`` names, if that is a column of names.
    named: NamedColumn | None
    hip: Ints
    hr: Ints
    #: The entries whose star was chosen by its HIP, and not by its HR.
    by_hip: Bools
    #: The entries that the table identifies without the help of a borrowed column.
    has_own: Bools
    #: For ``HIP`` and ``HR``, the entries for which it is borrowed and is their star.
    confirmed: dict[str, Bools]
    #: For ``HIP``, ``HR`` and ``star``, the entries for which it was left out. A close
    #: companion does not count if it is only named, or if `link` paired it on purpose.
    overruled: dict[str, Bools]
    #: For ``HIP`` and ``HR``, the entries for which it is borrowed, and is that of a
    #: close companion of their own star.
    companions: dict[str, Bools]

    @property
    def serial(self) -> Ints:
        """The stars as `serial_numbers` has them."""
        return np.where(self.hip, self.hip, _serial_of(self.hr))

    @property
    def yale(self) -> Ints:
        """The stars' HR numbers, given or translated."""
        return hr_or_translated(self.hr, self.hip)

    @property
    def to_the_eye(self) -> Ints:
        """One number for each star, which its close companions share."""
        return to_the_eye(self.serial)

    def vouch_for(self, name: str) -> Bools:
        """Return where a borrowed column came with a number of the entry's star."""
        vouched = np.zeros(len(self.table), bool)
        for label, rows in self.confirmed.items():
            if rows.any() and label in self.table.colnames:
                vouched |= rows & came_together(self.table, name, label)
        return vouched

    def warn_of_doubts(self, label: str = "the table") -> None:
        """Name the entries that have two stars, and unused or unclear names."""
        if self.named:
            texts = words_in(self.table, star_headers(self.table)[0])
            names = dict.fromkeys(texts[self.named.hr == self.yale].tolist())
            if variables := list(filter(may_be_variable, names)):
                warn(
                    f"in {label}, MU and NU are taken for Greek letters: "
                    f"{printable(abridged(variables))}. If you mean a variable star, "
                    "write its HIP or HD number in place of the name"
                )
        else:
            warn_of_unused_names(self.table, label)
        for column, rows in self.overruled.items():
            if not rows.any():
                continue
            whose = (
                "the borrowed " if column in Metadata.of(self.table).borrowed else ""
            )
            warn(
                f"{label} gives two different stars for {rows.sum()} of its entries, "
                f"and {whose}{column} is not used for them: "
                f"{printable(abridged(names_of(self.table)[rows].tolist(), 5))}. "
                "Remove the column that you do not want"
            )

    def warn_of_mixed_stars(self) -> None:
        """Name the entries whose stars a link added to those of the table's editor."""
        if self.has_own.any() and (rows := (self.serial != 0) & ~self.has_own).any():
            names = printable(abridged(names_of(self.table)[rows].tolist(), 5))
            warn(
                f"{rows.sum()} of the entries are compared with a star that only a "
                f"linked catalogue gives them: {names}. To avoid this, compare before "
                "linking"
            )

    def warn_of_borrowed(self, label: str) -> None:
        """Count the entries whose star is borrowed, yet passes for an editor's."""
        identified = self.serial != 0
        if "HD" in Metadata.of(self.table).borrowed:
            identified |= linked_rows(self.table) & (texts_of(self.table, "HD") != "")
        if count := np.sum(identified & ~self.has_own):
            warn(
                f"{label} is linked to another catalogue, and has the modern star for "
                f"{count} of its entries only from there. Those stars count as its "
                "editor's, and an entry that has none is unidentified. Pass the two "
                "tables separately instead"
            )


def star_numbers_of(table: Table, preferred: str = "HIP") -> StarNumbers:
    """Choose each entry's star: its own before a linked catalogue's.

    Between two numbers that are both its own, or both borrowed, ``preferred`` decides.
    """
    named = own_named = named_in(table)
    numbered = own = numbered_by(table, named)
    if (unlinked := without_borrowed(table, star_columns(table))) is not table:
        own = numbered_by(unlinked, own_named := named_in(unlinked))
    hip, hr = numbers_of(numbered, "HIP"), numbers_of(numbered, "HR")
    own_hip, own_hr = numbers_of(own, "HIP"), numbers_of(own, "HR")
    has_own = (own_hip + own_hr > 0) | (own_named.object != "" if own_named else False)

    best_hip, best_hr = np.where(has_own, (own_hip, own_hr), (hip, hr))
    by_hip = (best_hip > 0) & ((best_hr == 0) | (preferred == "HIP"))
    star = np.where(by_hip, best_hip, _serial_of(best_hr))
    # Several components may share a HIP. The entry's own HR or name tells which it is.
    chosen_hr = np.where(own_hr, own_hr, hr)
    if own_named:
        by_name = (own_hr == 0) & (_serial_of(own_named.hr) == star)
        chosen_hr = np.where(by_name, own_named.hr, chosen_hr)
    chosen_hr = np.where(_serial_of(chosen_hr) == star, chosen_hr, 0)

    confirmed, overruled, companions = {}, {}, {}
    for label, given, own_number in (
        ("HIP", hip, own_hip),
        ("HR", _serial_of(hr), _serial_of(own_hr)),
    ):
        borrowed = (given != 0) & (own_number == 0)
        confirmed[label] = borrowed & (given == star)
        companion = borrowed & (to_the_eye(given) == to_the_eye(star))
        overruled[label] = (given != 0) & (given != star) & ~companion
        companions[label] = companion & has_own & (given != star)
    # Components that share a HIP have one serial number, so only HR shows a companion.
    companions["HR"] |= (hr != 0) & (hr != chosen_hr) & (_serial_of(hr) == star)
    if own_named:
        meant = to_the_eye(serial_numbers(own_named.hip, own_named.hr))
        other = (meant != 0) & (meant != to_the_eye(star))
        overruled[star_headers(unlinked)[0]] = other
    chosen_hip = np.where(by_hip | (hip == star), star, 0)
    return StarNumbers(
        numbered,
        named,
        chosen_hip,
        chosen_hr,
        by_hip,
        has_own,
        confirmed,
        overruled,
        companions,
    )


def _serial_of(hr: Ints) -> Ints:
    return serial_numbers(hip_of(hr), hr)


def to_the_eye(serial: Ints) -> Ints:
    """Return one number for each star, which its close companions share."""
    brightest = brightest_of(hip_and_hr(serial)[1])
    return np.where(brightest, -brightest, serial)


def serial_numbers_of(table: Table) -> Ints:
    """Return each entry's modern star as `serial_numbers` has it, or 0."""
    return star_numbers_of(table).serial


def has_modern_stars(table: Table) -> bool:
    """Whether any entry has a HIP or HR number, or a name that stands for one."""
    return bool(serial_numbers_of(table).any())
