"""Whose a column of north and south is, in a sheet with several latitudes.

If it may be another angle's, it is neither used nor left out in silence, unless that
changes nothing or the cells settle it.
"""

from itertools import islice

import numpy as np

from historic_catalogs._common.options import option
from historic_catalogs._common.years import equinoxes_differ

from .found_angle import MOSTLY, FoundAngle, has_digit, parsed
from .plan import Planner
from .sided_headers import SIDED_WORDS, sided_label
from .sides import side_named, signs_in


def takes_side(angle: FoundAngle, header: str) -> bool:
    """Decide if an angle uses a column such as N/S, and report a doubt."""
    planner, lead = angle.planner, angle.columns.pieces[0]
    label, touches = sided_label(planner, lead), angle.touches(header)
    neighbour = _neighbour(angle, header)
    # A latitude's direction may stand at the end of the row, after a declination.
    far = None if touches and label != "dec" else _unsigned(planner, lead)
    if (rival := neighbour or far) is None:
        return True
    alike = sided_label(planner, rival) == label
    named = planner.known.headings.get(header)
    if not alike and named and named.label == sided_label(planner, rival):
        return False  # As lat_dir is no declination's.
    if alike and touches:
        return True
    if touches:
        use = not (neighbour and _is_j2000(planner, lead))
    elif _is_j2000(planner, lead):
        if not alike and has_minus(planner, lead):
            return False
        use = False
    else:  # In old lists it is the latitude's, unless it is the minus before a dec.
        precedes = neighbour == planner.sheet.beside(header, 1)
        use = alike or not neighbour or not (label == "dec" or precedes)
    theirs, ours = (each.equinox for each in planner.dates_of([rival, lead]))
    other_position = theirs != ours if alike else label == "dec" or bool(neighbour)
    if other_position and is_contradicted(planner, header, lead):
        if _is_j2000(planner, lead) or not (touches or label == "lat"):
            return False
        use = False
    return borrows_signs(planner, header, lead, use)


def has_minus(planner: Planner, lead: str) -> bool:
    """Whether any cell of an angle is negative."""
    return bool((parsed(planner, lead).sign < 0).any())


def is_contradicted(planner: Planner, header: str, lead: str) -> bool:
    """Whether an angle's own minus signs show that a column is another angle's."""
    signs = signs_in(planner.sheet.columns[header])
    minus = parsed(planner, lead).sign < 0
    # A few stray minus signs, or one slip, do not show that.
    many = minus.sum() > MOSTLY * np.sum(signs < 0)
    return bool(many and np.sum(minus & (signs > 0)) > 1)


def borrows_signs(planner: Planner, header: str, lead: str, use: bool) -> bool:
    """Return ``use`` for signs that may be another angle's, and report the doubt.

    An angle that has a sign in every row takes none.
    """
    cells = parsed(planner, lead)
    if cells.signed.all() or planner.remarks(lead).side:
        return False
    south = signs_in(planner.sheet.columns[header]) < 0
    if (south & ~cells.signed & ~cells.missing).any():
        report_shared(planner, header, lead, use)
    return use


def shares_siglum(angle: FoundAngle) -> bool:
    """Whether another coordinate is headed alike, as dec_B is like lat_B."""
    planner, label = angle.planner, sided_label(angle.planner, angle.columns.pieces[0])
    twins = angle.namesakes(SIDED_WORDS)
    return any(sided_label(planner, twin) != label for twin in twins)


def report_shared(planner: Planner, header: str, lead: str, used: bool) -> None:
    """Report a column that stands beside one angle, and may be for ``lead`` too."""
    typed = planner.sheet.as_typed(lead)
    outcome = f"and is not used for {typed!r}; if it should be"
    if used:
        outcome = f"but is used for {typed!r}; remove it, or to confirm this"
    message = f"the column may be another angle's, {outcome}, list it with that header"
    planner.doubt(header, f"{message} in {option('columns')}")


def _is_j2000(planner: Planner, lead: str) -> bool:
    """Whether an angle is for J2000. Such positions carry their own signs."""
    (stated,) = planner.dates_of([lead])
    return bool(stated.equinox) and not equinoxes_differ(stated.equinox, "2000")


def _unsigned(planner: Planner, lead: str) -> str | None:
    """Return an angle of another coordinate that has numbers, but no signs."""
    for other in planner.sheet.columns:
        if sided_label(planner, other) not in (None, sided_label(planner, lead)):
            cells = parsed(planner, other)
            idle = not (planner.in_angle(other) or _is_j2000(planner, other))
            if idle and not (cells.missing.all() or cells.signed.any()):
                return other
    return None


def _neighbour(angle: FoundAngle, header: str) -> str | None:
    """Return another angle that the column may be for: the next, or the one before."""
    planner, order = angle.planner, list(angle.planner.sheet.columns)
    place, cells = order.index(header), planner.sheet.columns[header].distinct()
    # A plus or a minus may stand before its angle, but a word only follows.
    after = order[place + 1 : place + 2] if "-" in map(side_named, cells) else []
    before = order[:place][::-1][: 1 if angle.touches(header) else None]
    for other in (*after, *islice((h for h in before if sided_label(planner, h)), 1)):
        if sided_label(planner, other) and not planner.in_angle(other):
            numbers = any(map(has_digit, planner.sheet.columns[other].distinct()))
            if numbers and not _rules_out(planner, header, other):
                return other
    return None


def _rules_out(planner: Planner, header: str, lead: str) -> bool:
    """Whether a column says north, or nothing, in a row where an angle has a minus."""
    signs = signs_in(planner.sheet.columns[header])
    return bool(((parsed(planner, lead).sign < 0) & (signs >= 0)).any())
