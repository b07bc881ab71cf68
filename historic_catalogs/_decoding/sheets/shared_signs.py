"""Whose a column of north and south is, in a sheet with several latitudes.

If it may be another angle's, it is neither used nor left out in silence, unless that
changes nothing or the cells settle it.
"""

from itertools import islice

import numpy as np

from historic_catalogs._common.options import option
from historic_catalogs._common.years import equinoxes_differ

from .found_angle import MOSTLY, FoundAngle, has_numbers, parsed, share_of, words_of
from .plan import Planner
from .sided_headers import SIDED_WORDS, is_seldom_read, sided_label
from .sides import side_named, signs_in


def takes_side(angle: FoundAngle, header: str) -> bool:
    """Decide if an angle uses a column such as N/S, and report a doubt."""
    planner, lead = angle.planner, angle.columns.pieces[0]
    if _begins_second_pair(angle, header):
        return planner.sheet.beside(header, 1) == lead
    label, touches = sided_label(planner, lead), angle.touches(header)
    neighbour = _neighbour(angle, header)
    # A latitude's direction may stand at the end of the row, after a declination.
    far = None if touches and label != "dec" else _unsigned(angle, header)
    if (rival := neighbour or far) is None:
        stray = not touches and _adjoins_unknown(planner, header)
        if stray and _has_own_signs(planner, header, lead):
            _report_souths(planner, header, lead, used=True)
        return True
    alike = sided_label(planner, rival) == label
    named = planner.known.headings.get(header)
    if not alike and named and named.label == sided_label(planner, rival):
        return False  # As lat_dir is no declination's.
    if alike and _is_in_usual_place(angle, header):
        return True
    if touches:
        use = not (neighbour and _is_j2000(planner, lead))
    elif _is_j2000(planner, lead):
        if not alike and has_minus(planner, lead):
            return False
        use = False
    elif alike:
        use = not _has_own_signs(planner, header, lead)
    else:  # In old lists it is the latitude's, unless it is the minus before a dec.
        precedes = neighbour == planner.sheet.beside(header, 1)
        use = not neighbour or not (label == "dec" or precedes)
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
    against = np.sum((parsed(planner, lead).sign < 0) & (signs > 0))
    return bool(against > 1) and _has_own_signs(planner, header, lead)  # not one slip


def _has_own_signs(planner: Planner, header: str, lead: str) -> bool:
    """Whether an angle has more than stray minus signs, beside a column's souths."""
    south = signs_in(planner.sheet.columns[header]) < 0
    return bool(np.sum(parsed(planner, lead).sign < 0) > MOSTLY * south.sum())


def borrows_signs(planner: Planner, header: str, lead: str, use: bool) -> bool:
    """Return ``use`` for signs that may be another angle's, and report the doubt.

    An angle that has a sign in every row takes none.
    """
    if parsed(planner, lead).signed.all() or planner.remarks(lead).side:
        return False
    _report_souths(planner, header, lead, use)
    return use


def _report_souths(planner: Planner, header: str, lead: str, used: bool) -> None:
    """Report a doubtful column, if it says south where an angle has no sign."""
    cells, south = parsed(planner, lead), signs_in(planner.sheet.columns[header]) < 0
    if (south & ~cells.signed & ~cells.missing).any():
        report_shared(planner, header, lead, used)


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
        outcome = f"but is used for {typed!r}; remove it or, to confirm this"
    message = f"the column may be another angle's, {outcome}, list it with that header"
    planner.doubt(header, f"{message} in {option('columns')}")


def _is_j2000(planner: Planner, lead: str) -> bool:
    """Whether an angle is for J2000. Such positions carry their own signs."""
    (stated,) = planner.dates_of([lead])
    return bool(stated.equinox) and not equinoxes_differ(stated.equinox, "2000")


def _unsigned(angle: FoundAngle, header: str) -> str | None:
    """Return an unsigned angle that is of another coordinate, or follows a column."""
    planner, own = angle.planner, sided_label(angle.planner, angle.columns.pieces[0])
    for other in planner.sheet.columns:
        label = None if is_seldom_read(planner, other) else sided_label(planner, other)
        if label and (label != own or other == planner.sheet.beside(header, 1)):
            cells = parsed(planner, other)
            idle = not (planner.in_angle(other) or _is_j2000(planner, other))
            if idle and not (cells.missing.all() or cells.signed.any()):
                return other
    return None


def _adjoins_unknown(planner: Planner, header: str) -> bool:
    """Whether a column is beside numbers that may be an angle of an unknown name."""
    beside = (planner.sheet.beside(header, step) for step in (-1, 1))
    free = planner.free_headers()
    return any(has_numbers(planner.sheet, other) for other in beside if other in free)


def _begins_second_pair(angle: FoundAngle, header: str) -> bool:
    """Whether a column is the third in a row such as ``N/S, lat_A, N/S, lat_B``."""
    planner, sheet = angle.planner, angle.planner.sheet
    word = words_of(sheet.as_typed(header))[0]

    def kind(step: int) -> str | None:
        if (other := sheet.beside(header, step)) is None:
            return None
        alike = word and words_of(sheet.as_typed(other))[0] == word
        sides = share_of(angle.words(other), side_named) > MOSTLY
        return "side" if alike and sides else sided_label(planner, other)

    label = sided_label(planner, angle.columns.pieces[0])
    row = [*map(kind, range(-3, 3))]
    return bool(label) and row == [None, "side", label, "side", label, None]


def may_precede(angle: FoundAngle, header: str) -> bool:
    """Whether a column may stand before its angle, as + and - do but words do not."""
    return "-" in map(side_named, angle.words(header))


def _is_in_usual_place(angle: FoundAngle, header: str) -> bool:
    """Whether + and - stand directly before an angle, or words directly after it."""
    precedes = angle.planner.sheet.beside(header, 1) == angle.columns.pieces[0]
    return angle.touches(header) and precedes == may_precede(angle, header)


def _neighbour(angle: FoundAngle, header: str) -> str | None:
    """Return another angle that the column may be for: the next, or the one before."""
    planner, order = angle.planner, list(angle.planner.sheet.columns)
    place = order.index(header)
    after = order[place + 1 : place + 2] if may_precede(angle, header) else []
    before = order[:place][::-1][: 1 if angle.touches(header) else None]
    for other in (*after, *islice((h for h in before if sided_label(planner, h)), 1)):
        idle = sided_label(planner, other) and not planner.in_angle(other)
        if (
            idle
            and has_numbers(planner.sheet, other)
            and not _rules_out(planner, header, other)
        ):
            return other
    return None


def _rules_out(planner: Planner, header: str, lead: str) -> bool:
    """Whether a column says north, or nothing, in a row where an angle has a minus."""
    signs = signs_in(planner.sheet.columns[header])
    return bool(((parsed(planner, lead).sign < 0) & (signs >= 0)).any())
