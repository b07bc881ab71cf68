"""Harvard's binary copy of the 5th edition, in either byte order."""

from typing import Literal

import numpy as np

from historic_catalogs._exceptions import CatalogFormatError
from historic_catalogs._fixedwidth.cells import Cells, text_of
from historic_catalogs._fixedwidth.fields import Fields
from historic_catalogs._fixedwidth.layout import Layout
from historic_catalogs._fixedwidth.lines import Lines
from historic_catalogs._fixedwidth.problems import Kind, Problem
from historic_catalogs._fixedwidth.source import Source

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


def decode(source: Source, layout: Layout) -> Fields | None:
    """Decode the entries, which stand in for lines; None for any other file."""
    header = _read_header(source)
    if header is None:
        return None
    order, announced = header
    body = source.data[_HEADER_BYTES:]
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
    numbers = np.arange(1, count + 1)
    fields = Fields(
        layout, Lines([""] * count, numbers, [source.name] * count, problems)
    )
    fields.reject(numbers > found, "record", "the entry is cut short")
    _fill(fields, entries)
    return fields


def _read_header(source: Source) -> tuple[_Order, int] | None:
    """Return the byte order and the number of stars."""
    if len(source.data) < _HEADER_BYTES:
        return None
    for order in _ORDERS:
        header = np.frombuffer(source.data, f"{order}i4", 7).tolist()
        _, _, count, numbered, motions, magnitudes, size = header
        if (numbered, motions, abs(magnitudes), size) == (1, 1, 1, _ENTRY.itemsize):
            if count > 0 and magnitudes > 0:
                raise CatalogFormatError(
                    f"{source.name} is a binary catalogue for B1950; expected the "
                    "Yale 5th edition, whose negative star count means J2000"
                )
            return order, abs(count)
    return None


def _fill(fields: Fields, entries: np.ndarray) -> None:
    values = {}
    for label, (low, high) in _LIMITS.items():
        with np.errstate(invalid="ignore"):  # arbitrary bytes may be a signalling NaN
            column = entries[label].astype(float)
        valid = (column >= low) & (column <= high)
        values[label] = np.where(valid, column, 0)
        fields.reject(~valid, label, "the value is impossible")
    fields.reject(values["HR"] % 1 != 0, "HR", "the number is not whole")
    codes = entries["SpType"].T
    unprintable = ((codes < ord(" ")) | (codes > ord("~"))) & (codes != 0)
    fields.reject(unprintable.any(axis=0), "SpType", "the type is not text")

    removed = (values["RArad"] == 0) & (values["DErad"] == 0)
    values["Vmag"] /= 100
    for field in fields.layout.fields:
        label, nowhere = field.label, np.zeros(len(fields), dtype=bool)
        if label == "HR":
            fields.cells[label] = Cells(values[label].astype(np.int64), nowhere)
        elif label == "SpType":
            fields.cells[label] = Cells.of_text(text_of(codes))
        else:
            fields.cells[label] = Cells(values[label], removed)
        fields.damaged[label] = nowhere
