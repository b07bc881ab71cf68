"""How many decimals a column shows. Its values keep them all.

A format is plain text, so that a saved table opens without us. Columns of one name
show alike in all catalogues, for astropy warns when it stacks unlike ones.
"""

import re
from collections.abc import Sequence

from astropy import units as u

#: A ten-thousandth of a degree tells any two seconds of arc apart. astropy formats
#: one row at a time, and ``.spherical`` would more than double the time of that.
COORD_FORMAT = "{0.data.lon.degree:.4f},{0.data.lat.degree:+.4f}"

_BY_NAME = {"Vmag": 2, "dist": 2, "precRA": 4, "precNPD": 3}
_BY_UNIT = {"yr": 1, "deg": 4, "s": 0, "arcsec / yr": 3}
_OTHERWISE = 2


def float_format(
    name: str, unit: u.UnitBase | None, decimals: int | None = None
) -> str:
    """Return the format of a column that has its source's ``decimals``, or is ours."""
    if decimals is None:
        decimals = _BY_UNIT.get(str(unit), _OTHERWISE)
    return f".{max(decimals, _BY_NAME.get(name, 0))}f"


def fixed_decimals(shown: object) -> str:
    """Return a column's format as ``format`` takes it, or else nothing."""
    found = re.search(r"\.\d{1,2}[fge]", shown) if isinstance(shown, str) else None
    return found[0] if found else ""


def in_words(authors: Sequence[str], last: str = "and") -> str:
    """Say "Ptolemy, Tycho and Yale"."""
    named = list(filter(None, authors))
    return f" {last} ".join(filter(None, [", ".join(named[:-1]), *named[-1:]]))
