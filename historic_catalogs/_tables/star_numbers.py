"""The numbers of a table's modern stars, whether it gives them or names the stars."""

from typing import NamedTuple

import numpy as np
from astropy.table import Table

from historic_catalogs._common.cells import Bools, Ints
from historic_catalogs._common.columns import column_of, names_of, numbers_of, texts_of
from historic_catalogs._common.exceptions import abridged, printable, warn
from historic_catalogs._common.stars.index import hip_of, hr_of, serial_numbers
from historic_catalogs._common.stars.naming import (
    STAR,
    NamedColumn,
    are_other_stars,
    read_star_names,
)

from .keys import MODERN
from .metadata import Metadata


def star_columns(table: Table) -> list[str]:
    """Return the columns that may say which modern star an entry is."""
    return [name for name in table.colnames if name in MODERN or name.lower() == STAR]


def named_in(table: Table) -> NamedColumn | None:
    """Return what the column ``star`` names, if it is the user's column of names."""
    header = next((name for name in table.colnames if name.lower() == STAR), None)
    if header is None or not isinstance(table[header], np.ndarray):
        return None
    # What identify found yields to HIP, in which the user may have struck a star out.
    if "HIP" in table.colnames and header in Metadata.of(table).computed:
        return None
    named = read_star_names(texts_of(table, header))
    return None if named is None or contradicts(named, _own_hr(table)) else named


def contradicts(named: NamedColumn, hr: Ints) -> bool:
    """Whether most names are not those of a list's own numbers, and so are no names."""
    both = (named.hr > 0) & (hr > 0)
    return bool(2 * are_other_stars(named.hr, hr).sum() > both.sum())


def _own_hr(table: Table) -> Ints:
    hr = numbers_of(table, "HR")
    return np.where(hr, hr, hr_of(numbers_of(table, "HIP")))


def with_star_numbers(table: Table) -> Table:
    """Return the table, or a copy with numbers for the stars that it only names."""
    if (named := named_in(table)) is None:
        return table
    own = {label: numbers_of(table, label) for label in ("HIP", "HR", "HD")}
    unnumbered = own["HIP"] + own["HR"] == 0
    # Beside the user's HIP, a sparse column HR would become the key of a link.
    wanted = [label for label in ("HIP", "HR") if own[label].any() or unnumbered.all()]
    table = table.copy(copy_data=False)
    for label, numbers in zip(own, named, strict=False):
        if label in wanted or (label == "HD" and numbers.any()):
            filled = np.where(unnumbered & (own[label] == 0), numbers, own[label])
            meta = table[label].info.meta if label in table.colnames else None
            table[label] = column_of(filled, f"{label} number")
            table[label].info.meta = meta
    return table


class StarNumbers(NamedTuple):
    """The numbers of each entry's modern star, with 0 for none.

    A number of another star that the table gives for the same entry is left out.
    """

    hip: Ints
    hr: Ints
    hd: Ints
    #: The entries whose star was chosen by its HIP, and not by its HR.
    by_hip: Bools
    #: The entries whose star is only that of a catalogue linked to the table.
    borrowed: Bools
    #: For ``HIP`` and ``HR``, the entries for which it was left out.
    overruled: dict[str, Bools]

    @property
    def serial(self) -> Ints:
        """The stars as `serial_numbers` has them."""
        return _chosen(self.hip, self.hr, "HIP")


def star_numbers_of(table: Table, preferred: str = "HIP") -> StarNumbers:
    """Choose each entry's star: its own before a linked catalogue's.

    Between two numbers that are both its own, or both borrowed, ``preferred`` decides.
    """
    hip, hr, hd = own_hip, own_hr, own_hd = _given(table)
    facts = Metadata.of(table)
    if facts.borrowed:
        unlinked = table.copy(copy_data=False)
        unlinked.remove_columns(facts.borrowed)
        own_hip, own_hr, own_hd = _given(unlinked)
    has_own = own_hip + own_hr > 0
    first_hip, first_hr = np.where(has_own, (own_hip, own_hr), (hip, hr))
    star = _chosen(first_hip, first_hr, preferred)
    # Several components may share a HIP, and the entry's own HR tells which it is.
    hr = np.where(own_hr, own_hr, hr)
    other_hip = (hip > 0) & (hip != star)
    other_hr = (hr > 0) & (serial_numbers(hip_of(hr), hr) != star)
    by_hip = (first_hip > 0) & ((first_hr == 0) | (preferred == "HIP"))
    return StarNumbers(
        hip=np.where(by_hip, star, np.where(other_hip, 0, hip)),
        hr=np.where(other_hr, 0, hr),
        hd=np.where(other_hip | other_hr, own_hd, hd),
        by_hip=by_hip,
        # A link on the entry's own HD number finds the entry's own star.
        borrowed=(star != 0) & ~has_own & ~((own_hd > 0) & ("HD" in facts.link)),
        overruled={"HIP": other_hip, "HR": other_hr},
    )


def _given(table: Table) -> list[Ints]:
    table = with_star_numbers(table)
    return [numbers_of(table, label) for label in MODERN]


def _chosen(hip: Ints, hr: Ints, preferred: str) -> Ints:
    by_hr = hr > 0 if preferred == "HR" else hip == 0
    return np.where(by_hr, serial_numbers(hip_of(hr), hr), hip)


def serial_numbers_of(table: Table) -> Ints:
    """Return each entry's modern star as `serial_numbers` has it, or 0."""
    return star_numbers_of(table).serial


def has_modern_stars(table: Table) -> bool:
    """Whether any entry has a HIP or HR number, or a name that stands for one."""
    return bool(serial_numbers_of(table).any())


def warn_of_overruled_numbers(
    table: Table, preferred: str = "HIP", label: str = "the table"
) -> None:
    """Name the entries for which a table gives two stars, and the one not used."""
    for column, rows in star_numbers_of(table, preferred).overruled.items():
        if rows.any():
            linked = column in Metadata.of(table).borrowed
            warn(
                f"{label} gives two different stars for {rows.sum()} of its entries, "
                f"and the one in {'the linked column ' * linked}{column} is not used: "
                f"{printable(abridged(names_of(table)[rows].tolist(), 5))}. "
                "Remove the column that you do not want"
            )


def warn_of_borrowed_numbers(table: Table, label: str) -> None:
    """Count the entries whose star would pass for their editor's, but is a link's."""
    if count := star_numbers_of(table).borrowed.sum():
        warn(
            f"{label} is linked to another catalogue, and has the modern star for "
            f"{count} of its entries only from there. Those stars count as its "
            "editor's, and an entry that has none is unidentified. Pass the two tables "
            "separately instead"
        )
