"""Whose a column of north and south is, in a sheet with several latitudes."""

import re
from collections import Counter
from collections.abc import Iterable
from itertools import islice

from historic_catalogs._common.spelling import fold

from .found_angle import MOSTLY, OTHER_THINGS, FoundAngle, place_of
from .plan import Planner
from .sides import side_named
from .typed import parse_column

#: The labels of the angles that are north or south.
SIDED = "lat", "dec", "glat", "polar_lat"
_LATITUDE = re.compile(
    r"(?<![a-z])(?:(?P<lat>e?lat(?!in))|(?P<dec>dec(?![aei])|de(?![a-z ])))", re.I
)


def doubt_shared_signs(planner: Planner, header: str, lead: str) -> None:
    """Report that an angle is made southern by what may be another one's signs."""
    if count_south(planner.sheet.columns[header].distinct()):
        message = "the column stands beside another angle, but is used for "
        message += f"{planner.sheet.as_typed(lead)!r}, which has no signs"
        planner.doubt(header, message)


def has_own_signs(planner: Planner, lead: str, signs: str) -> bool:
    """Whether an angle can do without the column ``signs``."""
    cells = parse_column(planner.sheet.columns[lead], sided=True)
    if planner.remarks(lead).side or cells.signed.mean() > MOSTLY:
        return True
    # One stray minus does not show that all the southern stars have one.
    south = count_south(planner.sheet.columns[signs])
    return bool((cells.sign < 0).sum() >= max(MOSTLY * south, 1))


def count_south(cells: Iterable[str]) -> int:
    """Count the cells that may say south."""
    counts = Counter(cells).items()
    return sum(n for cell, n in counts if side_named(cell) not in ("", "+", "north"))


def plane_of(planner: Planner, header: str) -> str | None:
    """Return lat or dec, if a header is that of such an angle, or of its degrees."""
    heading, typed = planner.known.headings.get(header), planner.sheet.as_typed(header)
    if heading and heading.label in SIDED:
        return None if place_of(heading.remarks) else heading.label
    found = _LATITUDE.search(typed)
    other = place_of(planner.remarks(header)) or OTHER_THINGS.fullmatch(fold(typed))
    return None if other or not found else found.lastgroup


def rival_for(angle: FoundAngle, header: str) -> str | None:
    """Return another angle without signs, to which a column of them stands closer."""
    planner, order = angle.planner, list(angle.planner.sheet.columns)
    lead = angle.columns.pieces[0]
    if angle.touches(header) and not has_own_signs(planner, lead, header):
        return None
    place = order.index(header)
    before = (each for each in order[:place][::-1] if plane_of(planner, each))
    for other in (*order[place + 1 : place + 2], *islice(before, 1)):
        if plane_of(planner, other) and not planner.in_angle(other):
            cells = parse_column(planner.sheet.columns[other], sided=True)
            if not (cells.missing.all() or has_own_signs(planner, other, header)):
                return other
    return None
