"""Which two angles form a position, and which of a list's positions is read.

The best header for one coordinate and the best for the other need not belong together,
as in ``_RAJ2000, _DEJ2000, RA_ICRS, DE_ICRS``. So the angles are paired first.
"""

from collections.abc import Callable, Collection, Hashable, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.options import option
from historic_catalogs._common.years import moment_of

from .headed_angles import HeadedAngle, equinoxes_differ, headed_angles, is_unclear
from .plan import Planner
from .typed import DEGREES_A_SIGN, parse_column

# In degrees: two notations of one position agree to within this.
_ROUNDING = 1 / 60


class _Position(NamedTuple):
    first: HeadedAngle
    second: HeadedAngle

    @property
    def equinox(self) -> str | None:
        return self.first.equinox or self.second.equinox

    @property
    def has_two_equinoxes(self) -> bool:
        return equinoxes_differ(self.first.equinox, self.second.equinox)


def choose_position(
    planner: Planner, labels: Sequence[str], equinox: str | None, fixed: Collection[str]
) -> dict[str, str]:
    """Return the leading header for each of two labels, and report a doubtful choice.

    ``equinox`` is the user's. The ``fixed`` labels keep the headers that they have.
    """
    headers, headings = planner.known.by_label, planner.known.headings
    kept = {label: headers[label] for label in labels if label in fixed}
    if len(kept) == len(labels):
        return kept
    sides = [headed_angles(planner, label) for label in labels]
    best = [min(side, key=lambda angle: headings[angle.lead].rank) for side in sides]
    paired, loose = _positions(planner, sides)
    order = list(planner.sheet.columns)

    def rank(position: _Position) -> tuple[int, ...]:
        return (
            not {*kept.values()} <= {angle.lead for angle in position},
            position.has_two_equinoxes,
            equinoxes_differ(position.equinox, equinox),
            -sum(angle in best for angle in position),
            position in loose,
            not position.equinox,
            headings[position.first.lead].distance,
            *(order.index(angle.lead) for angle in position),
        )

    taken, *others = sorted(paired + loose, key=rank)
    for other in others:
        if other.has_two_equinoxes or (
            other in loose and taken in paired and not other.equinox
        ):
            continue
        if _competes(planner, other, taken, equinox or planner.sheet.equinox):
            _report(planner, other, taken, labels)
            break
    return {label: angle.lead for label, angle in zip(labels, taken, strict=True)}


def _tag(planner: Planner, angle: HeadedAngle) -> Hashable:
    """Return what a header says of its position, apart from the notation."""
    typed = planner.sheet.as_typed(angle.lead)
    (stated,) = planner.dates_of([angle.lead], True)
    years = tuple(year and round(moment_of(year).jyear, 1) for year in stated)
    return years, "icrs" in typed.lower(), planner.sheet.is_copy(angle.lead)


def _positions(
    planner: Planner, sides: list[list[HeadedAngle]]
) -> tuple[list[_Position], list[_Position]]:
    """Pair the angles that are alike, in order. Also return the leftovers' options."""
    headings = planner.known.headings
    # A header that columns= names has been made bare, whatever it was.
    renamed = any(a.lead in planner.sheet.chosen for side in sides for a in side)
    likenesses: list[Callable[[HeadedAngle], Hashable]] = [
        lambda angle: (_tag(planner, angle), renamed or headings[angle.lead].is_bare),
        lambda angle: _tag(planner, angle),
        lambda angle: None,
    ]
    paired, free = list[_Position](), sides
    for likeness in likenesses:
        for kind in dict.fromkeys(map(likeness, free[0])):
            alike = [[a for a in side if likeness(a) == kind] for side in free]
            if len(alike[0]) == len(alike[1]):
                paired += map(_Position, *alike)
                free = [[a for a in side if likeness(a) != kind] for side in free]
    loose = product(free[0] or sides[0], free[1] or sides[1]) if any(free) else ()
    return paired, [_Position(*pair) for pair in loose]


def _competes(
    planner: Planner, other: _Position, taken: _Position, equinox: str | None
) -> bool:
    """Whether a position may be the one that is meant, and has other values."""
    rivals = [pair for pair in zip(other, taken, strict=True) if pair[0] is not pair[1]]
    if any(is_unclear(planner, a.lead, b.lead) for a, b in rivals):
        return False  # `find_columns` warns of it.
    if len(rivals) == 1 and _tag(planner, taken.first) != _tag(planner, taken.second):
        may_be_meant = True
    elif taken.equinox and not other.equinox:
        may_be_meant = False
    else:
        may_be_meant = not equinoxes_differ(other.equinox, taken.equinox or equinox)
    return may_be_meant and not all(_agree(planner, *pair) for pair in rivals)


def _agree(planner: Planner, one: HeadedAngle, other: HeadedAngle) -> bool:
    """Whether two angles have the same size, if either of them may be in hours."""
    first, second = _sizes(planner, one), _sizes(planner, other)
    differences = first - second, 15 * first - second, first - 15 * second
    return not all((abs(each) > _ROUNDING).any() for each in differences)


def _sizes(planner: Planner, angle: HeadedAngle) -> Floats:
    """Return an angle's numbers without minus or unit; NaN where it is missing."""
    pieces = [
        parse_column(planner.sheet.columns[header], True, place)
        for place, header in angle.pieces.items()
    ]
    size = sum(each.size for each in pieces) + DEGREES_A_SIGN * pieces[0].zodiac.clip(0)
    return np.where(pieces[0].missing, np.nan, size)


def _report(
    planner: Planner, other: _Position, taken: _Position, labels: Sequence[str]
) -> None:
    read, unread = (
        " and ".join(repr(planner.sheet.as_typed(angle.lead)) for angle in position)
        for position in (taken, other)
    )
    planner.doubt(
        "",
        f"the position is read from {read}, but {unread} give a different one; to "
        f"choose, name both {labels[0]} and {labels[1]} in {option('columns')}",
    )
