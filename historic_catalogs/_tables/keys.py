"""The designations on which two tables can be linked, from the best down."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from astropy.table import Table

from historic_catalogs._catalogs import formats
from historic_catalogs._common.cells import Cells, translate
from historic_catalogs._common.columns import FILL_NUMBER, cells_of
from historic_catalogs._common.options import option
from historic_catalogs._common.spelling import usual_abbreviation
from historic_catalogs._common.user_columns import as_column
from historic_catalogs._tables.metadata import Metadata

#: The catalogues that count their stars by constellation, by name.
_BY_CONSTELLATION = {name: each for name, each in formats().items() if each.designation}
_BY_DESIGNATION = {each.designation: each for each in _BY_CONSTELLATION.values()}
#: The numbers of modern stars, which are an editor's identifications.
MODERN = ("HIP", "HR", "HD")
#: The columns that name a star within its constellation.
DESIGNATIONS = ("flamsteed", "bayer")
_OF_ANY_TABLE = (*DESIGNATIONS, "piazzi")
RECORD_NUMBERS = {
    name: each.key
    for name, each in formats().items()
    if each.key and each.key not in MODERN
}
#: The columns that number an entry within an old catalogue.
ENTRY_NUMBERS = (
    *RECORD_NUMBERS.values(),
    *(name for columns in _BY_DESIGNATION for name in columns),
)


class Key(NamedTuple):
    """A designation, by the columns that hold it."""

    columns: tuple[str, ...]
    #: Other columns that say the same, and need not be repeated in a result.
    restated: tuple[str, ...] = ()

    def __str__(self) -> str:
        return "+".join(self.columns)

    def cells(self, table: Table) -> list[Cells]:
        """Return its parts, spelled alike for all editions."""
        parts = [cells_of(as_column(table[name])) for name in self.columns]
        if str(self) in (*MODERN, *_OF_ANY_TABLE):
            # What users fill a masked column with, and what astropy does by default.
            values, missing = parts[0]
            if values.dtype.kind in "UO":
                blank = np.isin(values, ["", "N/A", "0"])
            else:
                blank = (values <= 0) | (values >= FILL_NUMBER)
            return [Cells(values, missing | blank)]
        if self.columns not in _BY_DESIGNATION:
            return parts
        constellation, number, *outside = parts
        names = translate(constellation.as_text(), usual_abbreviation)
        if not outside:
            return [Cells(names, constellation.missing), number]
        mark, sizes = outside[0].as_text(), _BY_DESIGNATION[self.columns].figures
        figure = translate(names, lambda name: sizes.get(name, 0), int)
        return [
            Cells(names, constellation.missing),
            Cells(number.values - figure * (mark == "a"), number.missing),
            Cells(mark != "", np.zeros(len(mark), dtype=bool)),
        ]


def best_key(left: Table, right: Table) -> Key | None:
    """Return the best designation that both tables have values for, if any."""
    shared = [
        key
        for key in _candidates(left, right)
        if key.columns
        and all(
            name in table.colnames for table in (left, right) for name in key.columns
        )
        and _false_friend(key, left, right) is None
    ]
    filled = (key for key in shared if _any_value(key, left) and _any_value(key, right))
    return next(filled, shared[0] if shared else None)


def is_quoted(key: Key, left: Table, right: Table) -> bool:
    """Whether a key is one author's reference to another, not an identity."""
    if key.columns[0] in MODERN:
        return False
    catalogs = set(Metadata.of(left).catalog[:1]) & set(Metadata.of(right).catalog)
    own = (formats()[name] for name in catalogs & RECORD_NUMBERS.keys())
    return not any(key.columns in ((each.key,), each.designation) for each in own)


def named_key(on: str | Sequence[str], left: Table, right: Table) -> Key:
    """Return the key that the user names."""
    columns = (on,) if isinstance(on, str) else tuple(on)
    if not columns:
        raise ValueError(f"{option('on')} names no column")
    for side, table in (("left", left), ("right", right)):
        if lacking := [name for name in columns if name not in table.colnames]:
            raise ValueError(
                f"the {side} table has no column {lacking[0]!r}; "
                f"it has {', '.join(table.colnames)}"
            )
    known = (each for each in _BY_DESIGNATION if set(each) == set(columns))
    key = Key(next(known, columns))
    if reason := _false_friend(key, left, right):
        raise ValueError(f"cannot link on {key}: {reason}")
    return key


def _candidates(left: Table, right: Table) -> Iterator[Key]:
    ours, theirs = Metadata.of(left).catalog, Metadata.of(right).catalog
    for catalog, number in RECORD_NUMBERS.items():
        # A table that does not say what it is, is taken at its labels.
        if catalog in (ours or [catalog]) and catalog in (theirs or [catalog]):
            own = _in_constellation(catalog)
            yield Key((number,), own.columns + own.restated)
            if ours and theirs:
                yield own
    yield from (Key((label,)) for label in MODERN)
    # The right table's own designation first, for only that is unique there.
    for catalog in dict.fromkeys([*theirs, *ours, *RECORD_NUMBERS]):
        if catalog in RECORD_NUMBERS:
            yield Key((RECORD_NUMBERS[catalog],))
            yield _in_constellation(catalog)
    yield from (Key((name,)) for name in _OF_ANY_TABLE)


def _in_constellation(catalog: str) -> Key:
    format = formats()[catalog]
    return Key(format.designation, format.restates)


def _false_friend(key: Key, left: Table, right: Table) -> str | None:
    """Say why a label that both tables have does not mean the same in both."""
    reasons = (
        each.false_friend(key.columns, left, right) for each in formats().values()
    )
    return next(filter(None, reasons), None)


def _any_value(key: Key, table: Table) -> bool:
    parts = key.cells(table)
    blank = [missing | (values != values) for values, missing in parts]
    return not np.any(blank, axis=0).all()
