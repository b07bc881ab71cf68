"""Harvard's binary copy of the 5th edition, in either byte order."""

from typing import Literal

import numpy as np

from historic_catalogs._common.cells import Cells, Strings, text_of
from historic_catalogs._common.exceptions import CatalogFormatError, Kind, Problem
from historic_catalogs._decoding.fields import Fields, Fit
from historic_catalogs._decoding.layout import Layout
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._decoding.numerals import spell_numbers
from historic_catalogs._decoding.source import Source

_Order = Literal["<", ">"]

_ORDERS: tuple[_Order, ...] = ("<", ">")
_HEADER_BYTES = 28
_ENTRY = np.dtype(
    [
        ("HR", "f4"),
        ("RArad", "f8"),
        ("DErad", "f8"),
        ("SpType", "u1", 2),
        ("Vmag", "i2"),
        ("pmRA", "f4"),
        ("pmDE", "f4"),
    ]
)
# Wider than any star needs; beyond them, the entry is not what it should be.
_LIMITS = {
    "HR": (1, 9110),
    "RArad": (0, 2 * np.pi),
    "DErad": (-np.pi / 2, np.pi / 2),
    "Vmag": (-200, 2000),
    "pmRA": (-1e-4, 1e-4),
    "pmDE": (-1e-4, 1e-4),
}
_MOTIONS = ("pmRA", "pmDE")
# With this many impossible fields, an entry does not begin where it should.
_SHIFTED = 3


class _BinaryFields(Fields):
    def written(self, label: str) -> Strings:
        return spell_numbers(self.cells[label], self.layout[label])

    def fit(self) -> Fit:
        # Its header leaves no doubt.
        return Fit(1.0, _ENTRY.itemsize, True, True, True)


def decode(source: Source, layout: Layout) -> Fields | None:
    """Decode the entries, which stand in for lines; None for any other file."""
    header = _read_header(source)
    if header is None:
        return None
    order, announced = header
    body = source.read()[_HEADER_BYTES:]
    found, spare = divmod(len(body), _ENTRY.itemsize)
    count = min(found + bool(spare), announced)
    if count == 0:
        raise CatalogFormatError(f"{source.name} has a binary header, but no stars")
    padded = body.ljust(count * _ENTRY.itemsize, b"\0")
    entries = np.frombuffer(padded, _ENTRY.newbyteorder(order), count)

    problems: tuple[Problem, ...] = ()
    if len(body) != announced * _ENTRY.itemsize:
        message = f"the header announces {announced} stars, but {found} follow"
        message += f", and {spare} bytes" if spare else ""
        problems = (Problem(source.name, 0, "", Kind.DAMAGE, message),)
    places = Lines.without_text(source.name, np.arange(1, count + 1), problems)
    fields = _BinaryFields(layout, places)
    _fill(fields, entries, len(body) - _ENTRY.itemsize * np.arange(count))
    return fields


def _read_header(source: Source) -> tuple[_Order, int] | None:
    """Return the byte order and the number of stars."""
    if len(source.head) < _HEADER_BYTES:
        return None
    for order in _ORDERS:
        header = np.frombuffer(source.head, f"{order}i4", 7).tolist()
        _, _, count, numbered, motions, magnitudes, size = header
        if (numbered, motions, abs(magnitudes), size) == (1, 1, 1, _ENTRY.itemsize):
            if count > 0 and magnitudes > 0:
                raise CatalogFormatError(
                    f"{source.name} is a binary catalogue for B1950; expected the "
                    "Yale 5th edition, whose negative star count means J2000"
                )
            return order, abs(count)
    return None


def _fill(fields: Fields, entries: np.ndarray, bytes_left: np.ndarray) -> None:
    codes = entries["SpType"].T
    unprintable = ((codes < ord(" ")) | (codes > ord("~"))) & (codes != 0)
    values: dict[str, np.ndarray] = {"SpType": text_of(codes)}
    impossible = {"SpType": unprintable.any(axis=0)}
    for label, (low, high) in _LIMITS.items():
        with np.errstate(invalid="ignore"):  # arbitrary bytes may be a signalling NaN
            column = entries[label].astype(float)
        impossible[label] = ~((column >= low) & (column <= high))
        values[label] = np.where(impossible[label], 0, column)
    impossible["HR"] |= values["HR"] % 1 != 0
    values["HR"], values["Vmag"] = values["HR"].astype(np.int64), values["Vmag"] / 100
    removed = (entries["RArad"] == 0) & (entries["DErad"] == 0)

    # The two motions have one unit, so they are right or wrong together.
    too_fast = impossible.pop(_MOTIONS[0]) | impossible.pop(_MOTIONS[1])
    shifted = sum(impossible.values(), too_fast.astype(int)) >= _SHIFTED
    cut = bytes_left < _ENTRY.itemsize
    fields.report(cut, "record", Kind.DAMAGE, "the entry is cut short")
    lost = {
        label: fields.report_impossible(rows & ~cut, label, "is impossible")
        for label, rows in (*impossible.items(), (" and ".join(_MOTIONS), too_fast))
    }
    for field in fields.layout.fields:
        label = field.label
        damaged = lost.get(label, lost[" and ".join(_MOTIONS)]) | (
            bytes_left < field.stop
        )
        absent = values[label] == "" if field.type == "A" else removed & (label != "HR")
        fields.cells[label] = Cells(values[label], absent | damaged)
        fields.damaged[label] = damaged
    cause = "most values are impossible, as after a shift"
    fields.reject(shifted, "record", cause, spare="HR")
