"""Whose a column of north and south is, in a sheet with several latitudes.

If it may be another angle's, it is neither used nor left out in silence, unless that
changes nothing or the cells settle it.
"""

import re
from itertools import islice

import numpy as np

from historic_catalogs._common.cells import Ints
from historic_catalogs._common.options import option
from historic_catalogs._common.years import equinoxes_differ

from .found_angle import MOSTLY, FoundAngle, has_digit, place_of
from .plan import Planner
from .sides import settle, side_named
from .typed import parse_column

#: The labels of the angles that are north or south.
SIDED = "lat", "dec", "glat", "polar_lat"
# In a header of the user's own: the word for such an angle, and that for its partner.
_WORDS = {
    "lat": (r"lat[a-z]*", r"lon[a-z]*"),
    "dec": (r"de(?:c|cl[a-z]*)?", r"r\.?a\.?"),
}
_ERROR_OR_MOTION = re.compile(
    r"^[a-z]_|(?<![a-z])(?:err|pm|uncert|(?:sig|sigma|unc|std)(?![a-z]))", re.IGNORECASE
)


def takes_side(angle: FoundAngle, header: str) -> bool:
    """Decide if an angle uses a column whose header names no angle, such as N/S."""
    planner, lead = angle.planner, angle.columns.pieces[0]
    if (rival := _rival(angle, header)) is None:
        return True
    alike = _label_of(planner, rival) == _label_of(planner, lead)
    if alike and angle.touches(header):
        return True
    theirs, ours = (each.equinox for each in planner.dates_of([rival, lead]))
    follows = header == planner.sheet.beside(angle.columns.pieces[-1], 1)
    # Today's positions carry their own signs.
    modern = bool(theirs) and not equinoxes_differ(theirs, "2000")
    distinct = not follows and (not alike or theirs != ours)
    return borrows_signs(planner, header, lead, distinct, alike or modern or follows)


def borrows_signs(
    planner: Planner, header: str, lead: str, distinct: bool, shareable: bool = True
) -> bool:
    """Decide if an angle uses signs that stand beside another, and report a doubt.

    The other is ``distinct`` if it is another coordinate, or of another equinox.
    """
    cells = parse_column(planner.sheet.columns[lead], sided=True)
    south = _signs_in(planner, header) < 0
    # A stray minus does not show that all the southern stars have one.
    signed = (cells.sign < 0).sum() > MOSTLY * south.sum() or cells.signed.all()
    if distinct and (signed or planner.remarks(lead).side):
        return False
    used = shareable and not signed
    if (south & ~cells.signed & ~cells.missing).any():
        report_shared(planner, header, lead, used)
    return used


def report_shared(planner: Planner, header: str, lead: str, used: bool) -> None:
    """Report a column that stands beside one angle, and may be for ``lead`` too."""
    outcome = "but is used" if used else "and is not used"
    planner.doubt(
        header,
        f"the column stands beside another angle, {outcome} for "
        f"{planner.sheet.as_typed(lead)!r}; to settle this, list all of that angle's "
        f"columns in {option('columns')}",
    )


def _rival(angle: FoundAngle, header: str) -> str | None:
    """Return another angle that the column may be for: the next, or the one before."""
    planner, order = angle.planner, list(angle.planner.sheet.columns)
    place, cells = order.index(header), planner.sheet.columns[header].distinct()
    # A plus or a minus may stand before its angle, but a word only follows.
    after = order[place + 1 : place + 2] if "-" in map(side_named, cells) else []
    before = order[:place][::-1][: 1 if angle.touches(header) else None]
    for other in (*after, *islice((h for h in before if _label_of(planner, h)), 1)):
        if _label_of(planner, other) and not planner.in_angle(other):
            numbers = any(map(has_digit, planner.sheet.columns[other].distinct()))
            if numbers and not _rules_out(planner, header, other):
                return other
    return None


def _label_of(planner: Planner, header: str) -> str | None:
    """Return one of `SIDED`, if a header is that of such an angle or its degrees."""
    heading, typed = planner.known.headings.get(header), planner.sheet.as_typed(header)
    if place_of(planner.remarks(header)) or _ERROR_OR_MOTION.search(typed):
        return None
    if heading and heading.label in SIDED:
        return heading.label
    for label, (word, partner) in _WORDS.items():
        found = re.fullmatch(
            rf"(?i)(.*[\W_]|e?){word}([\W_\d].*|[BJ]\d+|)", typed[:200]
        )
        if found:
            twin = re.compile("(?i)" + partner.join(map(re.escape, found.groups())))
            if any(
                map(twin.fullmatch, map(planner.sheet.as_typed, planner.sheet.columns))
            ):
                return label
    return None


def _rules_out(planner: Planner, header: str, lead: str) -> bool:
    """Whether a column says north, or nothing, in a row where an angle has a minus."""
    cells = parse_column(planner.sheet.columns[lead], sided=True)
    return bool(((cells.sign < 0) & (_signs_in(planner, header) >= 0)).any())


def _signs_in(planner: Planner, header: str) -> Ints:
    cells = planner.sheet.columns[header]
    sides = {cell: side_named(cell.strip("[]()?*'")) for cell in set(cells)}
    return settle(np.array([sides[cell] for cell in cells]), False).signs
