"""Which two angles form a position, and which of a list's positions is read.

The best header for one coordinate and the best for the other need not belong together,
as in ``_RAJ2000, _DEJ2000, RA_ICRS, DE_ICRS``. So the angles are paired first.
"""

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import product
from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.options import option
from historic_catalogs._common.years import equinoxes_differ, moment_of
from historic_catalogs._decoding.layout import Layout

from .angles import aries_shown_by, read_angle, sign_numbers
from .companions import find_columns
from .decode import SheetFields
from .headed_angles import HeadedAngle, headed_angles, is_unclear
from .labels import WITH_RA, DescribedAngle, choose_angles
from .plan import AngleKind, Planner
from .typed import Typed

# In degrees: two notations of one position agree to within this.
_ROUNDING = 1 / 60


class _Tag(NamedTuple):
    """What a header says of the position that it belongs to."""

    #: Its equinox and its epoch.
    years: tuple[float | None, ...] = None, None
    icrs: bool = False
    #: Whether it is VizieR's own copy, such as ``_RAJ2000``.
    copy: bool = False


class _Position(NamedTuple):
    first: HeadedAngle
    second: HeadedAngle

    @property
    def equinox(self) -> str | None:
        return self.first.equinox or self.second.equinox

    @property
    def leads(self) -> list[str]:
        return [self.first.lead, self.second.lead]

    @property
    def has_two_equinoxes(self) -> bool:
        return equinoxes_differ(self.first.equinox, self.second.equinox)


def choose_position(
    planner: Planner,
    kinds: Mapping[str, AngleKind],
    equinox: str | None,
    fixed: Collection[str],
) -> dict[str, str]:
    """Return the leading header for each of two labels, and report a doubtful choice.

    ``equinox`` is the user's. The ``fixed`` labels keep the headers that they have.
    """
    kept = {label: planner.known.by_label[label] for label in kinds if label in fixed}
    settled = len(kept) == len(kinds)
    if settled and planner.sheet.chosen.keys() & kept.values():
        return kept
    angles = angles_in(planner, [*kinds])
    taken, *others = _best_first(planner, angles, equinox, kept.values())
    if settled:  # The description chose. A set with other dates is no rival.
        if taken.leads != [*kept.values()]:
            return kept
        others = [
            other
            for other in others
            if _tag(planner, other.first) in (_tag(planner, taken.first), _Tag())
            and {*other.leads} <= planner.known.described.keys()
        ]
    read = cache(lambda position: read_on_trial(planner, kinds, position.leads))
    rivals = [
        other
        for other in others
        if _may_be_meant(planner, other, taken, equinox or planner.sheet.equinox)
    ]
    if not kept and kinds[next(iter(kinds))].timed:
        # VizieR writes RAJ2000 in hours, and only its row of units says so.
        twins = (other for other in rivals if _is_in_hours(read(taken), read(other)))
        taken = next(twins, taken)
    if different := [each for each in rivals if not _same(read(taken), read(each))]:
        report_choice(planner, taken.leads, different[0].leads, "give a different one")
    return dict(zip(kinds, taken.leads, strict=True))


def best_position(
    planner: Planner, labels: Sequence[str], equinox: str | None
) -> list[str]:
    """Return the leading headers of the likeliest position in two coordinates."""
    return _best_first(planner, angles_in(planner, labels), equinox, ())[0].leads


def described_position(
    planner: Planner, labels: Sequence[str], equinox: str | None
) -> dict[str, DescribedAngle]:
    """Return the angles to read, for those of two labels that have described ones."""
    known, foreign = planner.known.described, _of_other_systems(planner, labels)
    own = [angle for lead, angle in known.items() if lead not in foreign]
    found = choose_angles(planner.sheet, own, labels, equinox)
    leads = [angle.pieces[0] for angle in found.values()]  # The leader is first.
    if len(leads) < len(labels):
        # The other coordinate has no unit, so only the headers can say whose it is.
        several = any(len(headed_angles(planner, label)) > 1 for label in found)
        return {} if several else found
    if {*leads} <= planner.sheet.chosen.keys():
        return found
    # The nearest angle need not be the partner, as in RAdeg, RA, DEdeg, Dec.
    for pair in _pair(planner, angles_in(planner, labels))[0]:
        alike = _tag(planner, pair.first) == _tag(planner, pair.second)
        if alike and leads[0] in pair.leads and {*pair.leads} <= known.keys():
            return {known[lead].coordinate: known[lead] for lead in pair.leads}
    return found


def angles_in(planner: Planner, labels: Sequence[str]) -> list[list[HeadedAngle]]:
    """Return the angles of two coordinates, without those of another system."""
    foreign = _of_other_systems(planner, labels)
    return [
        [angle for angle in headed_angles(planner, label) if angle.lead not in foreign]
        for label in labels
    ]


def _of_other_systems(planner: Planner, labels: Sequence[str]) -> set[str]:
    """Return the headers of a first coordinate that go with another second one.

    In ``RA, NPD, RAJ2000, DEJ2000``, the first is no declination's right ascension.
    """
    firsts = headed_angles(planner, labels[0])
    owned: dict[str, set[str]] = {angle.lead: set() for angle in firsts}
    for header, heading in planner.known.headings.items():
        if heading.label in WITH_RA and (owner := _owner(planner, header, firsts)):
            owned[owner].add(heading.label)
    if not any(labels[1] in each for each in owned.values()):
        return set()
    foreign = {h for h, each in owned.items() if each and labels[1] not in each}
    return foreign - planner.sheet.chosen.keys()


def _owner(planner: Planner, second: str, firsts: list[HeadedAngle]) -> str | None:
    """Return the first coordinate of a second one, by its equinox or its place."""
    equinox = planner.equinox_of(second)
    possible = [a for a in firsts if not equinoxes_differ(a.equinox, equinox)]
    before = [a for a in possible if planner.sheet.precedes(a.lead, second)]
    dated = [a for a in possible if a.equinox and equinox]
    owners = [a for a in dated if a in before] or dated or before
    return owners[-1].lead if owners else None


def _best_first(
    planner: Planner,
    angles: list[list[HeadedAngle]],
    equinox: str | None,
    required: Collection[str],
) -> list[_Position]:
    """Return the positions that the angles of two coordinates may form."""
    headings, order = planner.known.headings, list(planner.sheet.columns)
    best = [min(each, key=lambda angle: headings[angle.lead].rank) for each in angles]
    paired, loose = _pair(planner, angles)

    def rank(position: _Position) -> tuple[int, ...]:
        return (
            not {*required} <= {*position.leads},
            position.has_two_equinoxes,
            equinoxes_differ(position.equinox, equinox),
            position in loose,
            -sum(angle in best for angle in position),
            not position.equinox,  # A stated equinox is surer than an assumed one.
            headings[position.first.lead].distance,
            *(order.index(angle.lead) for angle in position),
        )

    taken, *others = sorted(paired + loose, key=rank)
    return [taken, *(other for other in others if not other.has_two_equinoxes)]


def _tag(planner: Planner, angle: HeadedAngle) -> _Tag:
    typed = planner.sheet.as_typed(angle.lead)
    (stated,) = planner.dates_of([angle.lead], True)
    years = tuple(round(moment_of(y).jyear, 1) if y else None for y in stated)
    return _Tag(years, "icrs" in typed.lower(), planner.sheet.is_copy(angle.lead))


def _pair(
    planner: Planner, angles: list[list[HeadedAngle]]
) -> tuple[list[_Position], list[_Position]]:
    """Return the pairs of like angles, and all the pairs that the others could form."""
    if side_by_side := _in_turn(planner, angles):
        return side_by_side, []
    headings = planner.known.headings
    renamed = any(a.lead in planner.sheet.chosen for each in angles for a in each)

    def is_bare(angle: HeadedAngle) -> bool:
        heading = headings[angle.lead]
        if renamed:  # columns= has given a header its label for a name.
            return planner.sheet.as_typed(angle.lead).lower() == heading.label
        return heading.is_bare

    likenesses: list[Callable[[HeadedAngle], Hashable]] = [
        lambda angle: (_tag(planner, angle), is_bare(angle)),
        lambda angle: _tag(planner, angle),
        lambda angle: None,
    ]
    paired, free = list[_Position](), angles
    for likeness in likenesses:
        for kind in dict.fromkeys(map(likeness, free[0])):
            alike = [[a for a in each if likeness(a) == kind] for each in free]
            if len(alike[0]) == len(alike[1]):
                paired += map(_Position, *alike)
                free = [[a for a in each if likeness(a) != kind] for each in free]
    loose = product(free[0] or angles[0], free[1] or angles[1]) if any(free) else ()
    return paired, [_Position(*pair) for pair in loose]


def _in_turn(planner: Planner, angles: list[list[HeadedAngle]]) -> list[_Position]:
    """Return the pairs, if the two coordinates alternate and their equinoxes agree."""
    if len(angles[0]) != len(angles[1]):
        return []
    pairs, order = [*map(_Position, *angles)], list(planner.sheet.columns)
    places = [order.index(lead) for pair in pairs for lead in pair.leads]
    sound = places == sorted(places) and not any(p.has_two_equinoxes for p in pairs)
    return pairs if sound else []


def _may_be_meant(
    planner: Planner, other: _Position, taken: _Position, equinox: str | None
) -> bool:
    """Whether the headers leave it open that the user wants the other position."""
    rivals = [pair for pair in zip(other, taken, strict=True) if pair[0] is not pair[1]]
    if any(is_unclear(planner, a.lead, b.lead) for a, b in rivals):
        return False  # `find_columns` warns of it.
    if len(rivals) == 1 and _tag(planner, taken.first) != _tag(planner, taken.second):
        return True  # The angle that they share may belong to either.
    if equinoxes_differ(taken.equinox, equinox):
        return not equinoxes_differ(other.equinox, equinox)
    if not equinox and equinoxes_differ(other.equinox, taken.equinox):
        return planner.sheet.precedes(other.first.lead, taken.first.lead)
    if taken.equinox and not other.equinox:
        # The dated one may be the true position, computed to measure the author's.
        first = planner.sheet.precedes(other.first.lead, taken.first.lead)
        plain = planner.known.headings[other.first.lead].is_bare
        return equinoxes_differ(equinox, "2000") and (first or plain)
    return not equinoxes_differ(other.equinox, taken.equinox or equinox)


def read_on_trial(
    planner: Planner, kinds: Mapping[str, AngleKind], leads: list[str]
) -> list[Typed]:
    """Read the angles with some headers. What is wrong with them is not reported."""
    headers = dict(zip(kinds, leads, strict=True))
    known = replace(planner.known, by_label=planner.known.by_label | headers)
    trial = Planner(planner.sheet, known)
    trial.roles |= planner.roles
    found = [find_columns(trial, label, kind) for label, kind in kinds.items()]
    if zodiac := found[0].zodiac:
        aries = aries_shown_by(sign_numbers(trial.sheet.columns[zodiac]))
        found[0] = found[0]._replace(first_sign=aries or 0)
    fields = SheetFields(trial.sheet, trial.finish(Layout((), ())))
    return [read_angle(fields, columns) for columns in found]


def _same(taken: list[Typed], other: list[Typed]) -> bool:
    pairs = zip(taken, other, strict=True)
    alike = all(covers(ours.degrees, theirs.degrees) for ours, theirs in pairs)
    return alike or _is_in_hours(other, taken)


def _is_in_hours(position: list[Typed], twin: list[Typed]) -> bool:
    """Whether a position is the same as another, if its bare numbers are hours."""
    (ra, dec), (twin_ra, twin_dec) = position, twin
    return (
        bool((ra.unitless & (ra.degrees > _ROUNDING)).any())
        and covers(15 * ra.degrees, twin_ra.degrees)
        and covers(twin_ra.degrees, 15 * ra.degrees)
        and covers(dec.degrees, twin_dec.degrees)
    )


def covers(angle: Floats, other: Floats) -> bool:
    """Whether an angle has every value that another has, to within their rounding."""
    apart = abs((angle - other + 180) % 360 - 180)
    return bool(((apart <= _ROUNDING) | np.isnan(other)).all())


def report_choice(
    planner: Planner, taken: list[str], other: list[str], doubt: str
) -> None:
    """Name the headers of the position that is read, and those of a rival."""
    read, unread = (
        " and ".join(repr(planner.sheet.as_typed(header)) for header in headers)
        for headers in (taken, other)
    )
    message = f"the position is read from {read}, but {unread} {doubt}; to choose, "
    planner.doubt("", f"{message}name both coordinates in {option('columns')}")
