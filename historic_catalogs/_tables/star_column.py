"""A user's column ``star``: when it is taken for modern names, and what it gives."""

import numpy as np
from astropy.table import Table

from historic_catalogs._common.cells import Ints
from historic_catalogs._common.columns import column_of, numbers_of, words_in
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.stars.index import hr_or_translated
from historic_catalogs._common.stars.naming import (
    NamedColumn,
    are_other_stars,
    is_a_name,
    read_star_names,
    why_not_names,
)

from .borrowed import star_columns, star_headers, without_borrowed
from .metadata import Metadata

#: Why a column is not used if `contradicts` holds. The numbers' label follows.
CONTRADICTED = "most of its names are not the stars of"


def _users_header(table: Table) -> str | None:
    """Return the header of the column ``star``, if the user filled it."""
    header = next(iter(star_headers(table)), None)
    if header is None or not isinstance(table[header], np.ndarray):
        return None
    # What identify found yields to HIP, in which the user may have struck a star out.
    if "HIP" in table.colnames and header in Metadata.of(table).computed:
        return None
    return header


def named_in(table: Table) -> NamedColumn | None:
    """Return what the column ``star`` names, if it is the user's column of names."""
    header = _users_header(table)
    if header is None or (named := read_star_names(words_in(table, header))) is None:
        return None
    hr = hr_or_translated(numbers_of(table, "HR"), numbers_of(table, "HIP"))
    return None if contradicts(named, hr) else named


def why_star_is_unused(table: Table) -> str:
    """Say why a column ``star`` is not used; nothing if it is used, or absent."""
    if (header := _users_header(table)) is None or named_in(table):
        return ""
    cause = why_not_names(words_in(table, header)) or f"{CONTRADICTED} HIP or HR"
    return f"the column {header} is not used, because {cause}"


def warn_of_unused_names(table: Table, label: str = "the table") -> None:
    """Warn if a column ``star`` is not used, but would have identified an entry."""
    if not (unused := why_star_is_unused(table)):
        return
    own = without_borrowed(table, star_columns(table))
    unnumbered = numbers_of(own, "HIP") + numbers_of(own, "HR") == 0
    if any(map(is_a_name, {*words_in(table, star_headers(table)[0])[unnumbered]})):
        warn(f"in {label}, {unused}")


def contradicts(named: NamedColumn, hr: Ints) -> bool:
    """Whether most names are not those of a list's own numbers, and so are no names."""
    both = (named.hr > 0) & (hr > 0)
    return bool(2 * are_other_stars(named.hr, hr).sum() > both.sum())


def with_star_numbers(table: Table) -> Table:
    """Return the table, or a copy with numbers for the stars that it only names."""
    return numbered_by(table, named_in(table))


def numbered_by(table: Table, named: NamedColumn | None) -> Table:
    """Return the table, or a copy with the numbers of the stars in ``named``."""
    if named is None:
        return table
    given = {label: numbers_of(table, label) for label in ("HIP", "HR", "HD")}
    unnumbered = given["HIP"] + given["HR"] == 0
    # Beside the user's HIP, a sparse column HR would become the key of a link.
    wanted = [
        label for label in ("HIP", "HR") if given[label].any() or unnumbered.all()
    ]
    table = table.copy(copy_data=False)
    for label, numbers in zip(given, named, strict=False):
        if label in wanted or (label == "HD" and numbers.any()):
            filled = np.where(unnumbered & (given[label] == 0), numbers, given[label])
            meta = table[label].info.meta if label in table.colnames else None
            table[label] = column_of(filled, f"{label} number")
            table[label].info.meta = meta
    return table
