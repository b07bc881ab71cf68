"""The designations on which two tables can be linked, from the best down."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from astropy.table import Table

from historic_catalogs._fixedwidth.cells import Cells, translate

from .columns import cells_of, listed

RECORD_NUMBERS = {
    "hevelius": "HNo",
    "flamsteed": "FNo",
    "ulughbeg": "UNo",
    "ptolemy": "PNo",
    "tycho": "KNo",
    "kepler": "KNo",
}
_IN_CONSTELLATION = {
    "hevelius": ("HCon", "HNum"),
    "flamsteed": ("FCon", "FNum"),
    "ulughbeg": ("UCon", "UNum", "UInf"),
    "ptolemy": ("PCon", "PNum", "PInf"),
    "tycho": ("TCon", "TNum"),
    "kepler": ("TCon", "TNum"),
}
# Barbier numbers the stars outside a figure from 1, and Verbunt & van Gent carry on
# from the figure. These are the sizes of the figures in their files.
_PTOLEMY_FIGURES = {
    **{"UMi": 7, "UMa": 27, "Cep": 11, "Boo": 22, "Her": 29, "Cyg": 17, "Per": 26},
    **{"Oph": 24, "Aql": 9, "Ari": 13, "Tau": 33, "Gem": 18, "Cnc": 9, "Leo": 27},
    **{"Vir": 26, "Lib": 8, "Sco": 21, "Aqr": 42, "Psc": 34, "CMa": 18, "Hya": 25},
    "PsA": 12,
}
_FIGURES = {"PCon": _PTOLEMY_FIGURES, "UCon": _PTOLEMY_FIGURES | {"Her": 28, "Tau": 32}}


class Key(NamedTuple):
    """A designation, by the columns that hold it."""

    columns: tuple[str, ...]
    #: Other columns that say the same, and need not be repeated in a result.
    restated: tuple[str, ...] = ()

    def __str__(self) -> str:
        return "+".join(self.columns)

    def cells(self, table: Table) -> list[Cells]:
        """Return its parts, spelled alike for all editions."""
        parts = [cells_of(table[name]) for name in self.columns]
        if self.columns not in _IN_CONSTELLATION.values():
            return parts
        constellation, number, *outside = parts
        names = constellation.as_text()
        names = np.where(names == "Nav", "Arg", names)  # two names for the Ship
        if not outside:
            return [Cells(names, constellation.missing), number]
        mark, sizes = outside[0].as_text(), _FIGURES[self.columns[0]]
        figure = translate(names, lambda name: sizes.get(name, 0), int)
        return [
            Cells(names, constellation.missing),
            Cells(number.values - figure * (mark == "a"), number.missing),
            Cells(mark != "", np.zeros(len(mark), dtype=bool)),
        ]


def best_key(left: Table, right: Table) -> Key:
    """Return the best designation that both tables have values for."""
    shared = [
        key
        for key in _candidates(left, right)
        if all(
            name in table.colnames for table in (left, right) for name in key.columns
        )
        and _false_friend(key, left, right) is None
    ]
    if not shared:
        raise ValueError(
            "the tables share no designation: no record number, HIP, HR or HD, "
            "constellation and number, Flamsteed number or Bayer letter. Link one "
            "of them to its cross-identifications first, or name columns with on="
        )
    filled = (key for key in shared if _any_value(key, left) and _any_value(key, right))
    return next(filled, shared[0])


def named_key(on: str | Sequence[str], left: Table, right: Table) -> Key:
    """Return the key that the user names."""
    columns = (on,) if isinstance(on, str) else tuple(on)
    if not columns:
        raise ValueError("on= names no column")
    for side, table in (("left", left), ("right", right)):
        if lacking := [name for name in columns if name not in table.colnames]:
            raise ValueError(
                f"the {side} table has no column {lacking[0]!r}; "
                f"it has {', '.join(table.colnames)}"
            )
    known = (each for each in _IN_CONSTELLATION.values() if set(each) == set(columns))
    key = Key(next(known, columns))
    if reason := _false_friend(key, left, right):
        raise ValueError(f"cannot link on {key}: {reason}")
    return key


def _candidates(left: Table, right: Table) -> Iterator[Key]:
    ours, theirs = listed(left, "catalog"), listed(right, "catalog")
    for catalog, number in RECORD_NUMBERS.items():
        # A table that does not say what it is, is taken at its labels.
        if catalog in (ours or [catalog]) and catalog in (theirs or [catalog]):
            own = _in_constellation(catalog)
            yield Key((number,), own.columns + own.restated)
            if ours and theirs:
                yield own
    yield from (Key((label,)) for label in ("HIP", "HR", "HD"))
    # The right table's own designation first, for only that is unique there.
    for catalog in dict.fromkeys([*theirs, *ours, *RECORD_NUMBERS]):
        if catalog in RECORD_NUMBERS:
            yield Key((RECORD_NUMBERS[catalog],))
            yield _in_constellation(catalog)
    yield from (Key((name,)) for name in ("flamsteed", "bayer", "piazzi"))


def _in_constellation(catalog: str) -> Key:
    restated = ("flamsteed",) if catalog == "flamsteed" else ()
    return Key(_IN_CONSTELLATION[catalog], restated)


def _false_friend(key: Key, left: Table, right: Table) -> str | None:
    """Say why a label that both tables have does not mean the same in both."""
    ours, theirs = listed(left, "catalog"), listed(right, "catalog")
    one_is_kepler = ours and theirs and ("kepler" in ours) != ("kepler" in theirs)
    if one_is_kepler and {"KNo", "TNum"} & set(key.columns):
        return "in Kepler's second and third classes it counts his lists, not Tycho's"
    if "FNo" in key.columns and ("FCo" in left.colnames) != ("FCo" in right.colnames):
        return "in the raw flamsteed_pos.dat, FNo is the Flamsteed number"
    return None


def _any_value(key: Key, table: Table) -> bool:
    return not np.any([part.missing for part in key.cells(table)], axis=0).all()
