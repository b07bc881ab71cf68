"""The pieces of an angle added up, whether they come from bytes or from cells."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Bools, Floats
from historic_catalogs._common.exceptions import Kind

from .fields import Fields

ARCSEC_A_SIGN = 30 * 3600


class Piece(NamedTuple):
    """One term of an angle, such as its minutes, in every record."""

    #: Its field or header, for a message.
    label: str
    #: With 0 where it is not given.
    values: Floats
    #: The arcseconds in one of its units.
    unit: float


def arcsec_in(pieces: Iterable[Piece]) -> Floats:
    """Add pieces up. Whole arcseconds add exactly, as fractions of a degree do not."""
    return np.asarray(sum(piece.values * piece.unit for piece in pieces), float)


def check_overflow(
    fields: Fields, pieces: Sequence[Piece], ceiling: float = np.inf
) -> Bools:
    """Report each piece that amounts to a unit of the piece before it.

    The old books print such numbers as 75 minutes, so they are counted as written. No
    misprint gives 100 or more: those rows are returned, to be masked. ``ceiling`` is
    the limit of the first piece, in arcseconds.
    """
    impossible = np.zeros(len(fields), bool)
    for label, values, unit in pieces:
        if (over := values * unit >= ceiling).any():
            limit = f"should be below {ceiling / unit:g}"
            far = over & (values >= max(100, 100 / 60 * ceiling / unit))
            fields.report(far, label, Kind.DAMAGE, f"{limit}, so the angle is masked")
            cause = f"{limit}, and is counted as written"
            fields.report(over & ~far, label, Kind.DOUBT, cause)
            impossible |= far
        ceiling = unit
    return impossible
