"""What a byte-by-byte description says."""

import re
from dataclasses import dataclass
from enum import Enum, auto
from fnmatch import fnmatchcase
from functools import cached_property

import numpy as np
from astropy import units as u

from historic_catalogs._common.cells import Bools
from historic_catalogs._common.years import Stated

#: The units of the terms of a sexagesimal angle.
TERM_UNITS = (u.deg, u.arcmin, u.arcsec, u.h, u.min, u.s)
_NO_DATES = Stated()


class Style(Enum):
    """How a field is usually written."""

    ALIGNED = auto()  # flush right, any decimal point in its column
    RAGGED = auto()  # as ALIGNED, but blanks may follow
    POSITIONAL = auto()  # sign first, blanks for zeros, decimal point implied
    IMPLIED = auto()  # as in Fortran: a point may be left out, and so may last digits
    FREE = auto()  # no place is more usual than another
    LETTERED = auto()  # as FREE, and a letter may follow the number or stand for it
    WORD = auto()  # text that never begins with a digit


@dataclass(frozen=True)
class Field:
    """One row of a description. ``start`` and ``stop`` are a Python slice."""

    label: str
    start: int
    stop: int
    type: str  # "A" for text, "I" for an integer, "F" for a decimal number
    decimals: int = 0
    unit: u.UnitBase | None = None
    description: str = ""
    required: bool = False
    null: str | None = None
    limits: tuple[float, float] | None = None
    characters: str | None = None
    signed: bool = True
    style: Style = Style.ALIGNED
    #: Whether it is a term of an angle, where a lost digit moves a star.
    term: bool = False
    #: The dates that a user's ReadMe or header gives it, if it is of a position.
    stated: Stated = _NO_DATES
    #: What the description gives as the unit of a text, such as ``"h:m:s"``.
    notation: str = ""

    @property
    def width(self) -> int:
        """The number of characters."""
        return self.stop - self.start

    @property
    def takes_anything(self) -> bool:
        """Whether it is free text, and longer than a code or an abbreviation."""
        return self.type == "A" and self.characters is None and self.width > 4

    @property
    def bytes(self) -> slice:
        """Its place in a line."""
        return slice(self.start, self.stop)


@dataclass(frozen=True, eq=False)
class Layout:
    """The fields of a file, and the file names that they describe."""

    names: tuple[str, ...]
    fields: tuple[Field, ...]
    # Bytes that hold something, but have no label.
    skipped: tuple[range, ...] = ()
    # The name of a user's ReadMe, which may leave bytes out and state an equinox.
    readme: str | None = None
    # The line that heads the description.
    title: str | None = None
    # Whether a record with a blank first field continues the one above.
    continued: bool = False

    def __getitem__(self, label: str) -> Field:
        return self.by_label[label]

    @cached_property
    def by_label(self) -> dict[str, Field]:
        """The fields, in the order of their bytes."""
        return {field.label: field for field in self.fields}

    @cached_property
    def spans(self) -> list[range]:
        """The bytes of every field, labelled or not, in order."""
        labelled = [range(field.start, field.stop) for field in self.fields]
        return sorted([*labelled, *self.skipped], key=lambda span: span.start)

    @cached_property
    def width(self) -> int:
        """The last byte described."""
        return max(span.stop for span in self.spans)

    @cached_property
    def gaps(self) -> Bools:
        """Which bytes lie between the fields, and should be blank."""
        gaps = np.ones(self.width, dtype=bool)
        for span in self.spans:
            gaps[span.start : span.stop] = False
        return gaps

    def describes(self, filename: str) -> bool:
        """Whether a name or wildcard matches, in any case, compressed or not."""
        return any(
            fnmatchcase(plain_name(filename), plain_name(name)) for name in self.names
        )


def plain_name(name: str) -> str:
    """Drop a file's folder and case, and the suffixes of ``stars.dat.01.gz``."""
    name = re.sub(r"\.(gz|bz2|xz|z)$", "", name.lower().rpartition("/")[2])
    return re.sub(r"(\.[a-z]+)\.\d\d\d?$", r"\1", name)
