"""The numbers of a table's modern stars, whether it gives them or names the stars."""

from collections.abc import Mapping

import numpy as np
from astropy.table import Table

from historic_catalogs._common.cells import Ints
from historic_catalogs._common.columns import column_of, numbers_of, texts_of
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.stars.index import hip_of, hr_of, serial_numbers
from historic_catalogs._common.stars.naming import (
    STAR,
    NamedColumn,
    are_other_stars,
    read_star_names,
)

from .keys import MODERN
from .metadata import Metadata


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


def serial_numbers_of(table: Table) -> Ints:
    """Return each entry's modern star as `serial_numbers` has it, or 0."""
    table = with_star_numbers(table)
    return serial_numbers(hip_numbers_of(table), numbers_of(table, "HR"))


def hip_numbers_of(table: Table) -> Ints:
    """Return ``HIP``, or ``HR`` translated where HIP is lacking."""
    hip = numbers_of(table, "HIP")
    return np.where(hip, hip, hip_of(numbers_of(table, "HR")))


def warn_of_overruled_numbers(table: Table) -> None:
    """Say if a HIP that a link may have brought is not the star of the entry's HR."""
    facts, order = Metadata.of(table), [n for n in table.colnames if n in ("HIP", "HR")]
    if not facts.link or facts.has_computed_numbers or order != ["HR", "HIP"]:
        return
    own = hip_of(numbers_of(table, "HR"))
    if count := np.sum((own > 0) & (hip_numbers_of(table) != own)):
        warn(
            f"in {count} of a linked table's rows, HIP is used although the entry's HR "
            "is another star. If HIP is the other catalogue's, remove that column"
        )


def warn_of_borrowed_numbers(tables: Mapping[str, Table]) -> None:
    """Name the tables whose modern stars may be those of a catalogue linked to them."""
    for label, table in tables.items():
        if "link_separation" in table.colnames and _may_have_borrowed(table):
            warn(
                f"{label} is linked to another catalogue. A HIP, HR or HD that it got "
                "from there counts as its editor's, and an entry that has none is "
                "unidentified. Pass the two tables separately instead"
            )


def _may_have_borrowed(table: Table) -> bool:
    keys = {key.partition("=")[0] for key in Metadata.of(table).link}
    if not keys & {*MODERN}:
        return bool(keys and {*MODERN} & {*table.colnames})
    # Linked by its own numbers, an entry without any may still match by a reference.
    given = [numbers_of(table, n) > 0 for n in table.colnames if n in ("HIP", "HR")]
    return len(given) > 1 and bool(np.any(given[1] & ~given[0]))


def has_modern_stars(table: Table) -> bool:
    """Whether any entry has a HIP or HR number, or a name that stands for one."""
    return bool(serial_numbers_of(table).any())
