"""What can be wrong with a file, and how it reaches the user."""

import inspect
import re
import warnings
from enum import Enum
from typing import NamedTuple

from astropy.utils.exceptions import AstropyUserWarning

# C0 and C1 controls, and the marks that reverse the direction of a line.
_CONTROLS = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


class CatalogFormatError(ValueError):
    """The input is not the catalogue asked for, or is damaged.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> try:
    ...     Table.read(hc.sample("flamsteed"), format="hevelius")
    ... except hc.CatalogFormatError as error:
    ...     print("format='flamsteed'" in str(error))
    True
    """

    __module__ = "historic_catalogs"


class ColumnTypeError(TypeError):
    """A column that must hold numbers holds something else."""


class CatalogWarning(AstropyUserWarning):  # type: ignore[misc]
    """Something was masked, left unmatched or taken with doubt.

    Examples
    --------
    A pipeline can refuse to go on:

    >>> import warnings
    >>> import historic_catalogs as hc
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", hc.CatalogWarning)
    """

    __module__ = "historic_catalogs"


def printable(text: str) -> str:
    """Spell out control characters, so that a file cannot drive a terminal."""
    return _CONTROLS.sub(lambda match: as_ascii(match[0]), text)


def as_ascii(text: str) -> str:
    """Spell out all but printable ASCII, which is all that a FITS header holds."""
    return ascii(text)[1:-1]


def abridged(items: list[str], limit: int = 10, separator: str = ", ") -> str:
    """Join the first few items and count the rest."""
    rest = [f"and {len(items) - limit} more"] if len(items) > limit else []
    return separator.join(items[:limit] + rest)


def counted(count: int, noun: str) -> str:
    """Say ``1 row`` or ``2 rows``."""
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def warn(message: str) -> None:
    """Issue a CatalogWarning at the user's line, past our frames and astropy's."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith(
        ("historic_catalogs.", "astropy.")
    ):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, CatalogWarning, stacklevel=level)


class Kind(Enum):
    """How a problem is treated, from the gravest to the slightest."""

    DAMAGE = 1  # a value is masked: reading warns or raises
    FAULT = 2  # the file is faulty, but every value stands: only `check` says so
    DOUBT = 3  # a suspect value is kept as written: reading warns
    NOTE = 4  # worth knowing: only `check` says so

    @property
    def severity(self) -> str:
        """The word that `check` gives it."""
        return "error" if self in (Kind.DAMAGE, Kind.FAULT) else "note"


class Problem(NamedTuple):
    """One thing wrong. Line 0 and an empty field mean the file as a whole."""

    file: str
    line: int
    field: str
    kind: Kind
    message: str

    def __str__(self) -> str:
        place = [self.file, f"line {self.line}" if self.line else "", self.field]
        return f"{', '.join(filter(None, place))}: {self.message}"
