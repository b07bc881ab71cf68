"""Which coordinate system is read from a list that has several."""

from collections.abc import Sequence
from itertools import chain

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.years import equinoxes_differ, moment_of
from historic_catalogs._decoding.sheets.plan import Planner
from historic_catalogs._decoding.sheets.positions import (
    angles_in,
    best_position,
    covers,
    read_on_trial,
)
from historic_catalogs._decoding.sheets.sided_headers import unknown_position
from historic_catalogs._meaning.systems import COORDINATES, SYSTEMS, System

#: The systems that come first, in this order, if their headers have just these names.
USUAL = ("lon", "lat"), ("ra", "dec")
ALPHA = "\N{GREEK SMALL LETTER ALPHA}"
# A position for this equinox or a later one is the modern star's, beside an older one.
_MODERN = 1950


def choose_system(
    planner: Planner, systems: Sequence[System], equinox: str | None
) -> tuple[System, list[str]]:
    """Return the system to read, and the headers of one that may be meant instead."""
    first, *others = sorted(systems, key=lambda system: _preference(planner, system))
    if _count_chosen(planner, first):
        return first, []
    others = [each for each in others if _is_candidate(planner, each)]
    if (year := equinox or planner.sheet.equinox) is None:
        return first, _other_declination(planner, first, others, year)
    possible = [each for each in others if not _other_equinoxes(planner, each, year)]
    stating = [each for each in possible if _states(planner, each, year)]
    if not (stated := _other_equinoxes(planner, first, year)):
        rival = _rival(planner, first, stating, possible, year)
        return first, rival or _other_declination(planner, first, possible, year)
    if equinox is None:  # A column's own year outranks that of the title.
        return first, []
    if stating:
        return stating[0], []
    # A described position that states no equinox may well be the modern one.
    plain = [
        s for s in possible if not planner.sheet.describes(_headers(planner, s)[0])
    ]
    if plain and not _is_modern(year) and all(map(_is_modern, stated)):
        return plain[0], best_position(planner, first[:2], year)
    return first, []


def _is_modern(year: str) -> bool:
    return bool(round(moment_of(year).jyear) >= _MODERN)


def _rival(
    planner: Planner,
    taken: System,
    stating: list[System],
    possible: list[System],
    year: str,
) -> list[str]:
    """Return a position that suits a year better than the undated one that is taken."""
    if _states(planner, taken, year):
        return []
    if stating:
        return best_position(planner, stating[0][:2], year)
    first, second = USUAL[_is_modern(year)]
    if taken.first == first:
        return []
    if usual := [each for each in possible if each.first == first]:
        return best_position(planner, usual[0][:2], year)
    return unknown_position(planner, second) if taken.first in ("lon", "ra") else []


def _other_declination(
    planner: Planner, taken: System, others: list[System], year: str | None
) -> list[str]:
    """Return a position whose polar distance contradicts the one that is taken."""

    def declinations(system: System, lead: str) -> Floats:
        kinds = {system.second: COORDINATES[system.second].kind}
        degrees = read_on_trial(planner, kinds, [lead])[0].degrees
        return system.convert(degrees, degrees, 0)[1]

    for other in (each for each in others if each.first == taken.first):
        ours, theirs = (best_position(planner, s[:2], year) for s in (taken, other))
        own, its = (d.equinox for d in planner.dates_of([ours[1], theirs[1]], True))
        if own and (not its or equinoxes_differ(own, its)):
            continue
        if not covers(declinations(taken, ours[1]), declinations(other, theirs[1])):
            return theirs
    return []


def _is_candidate(planner: Planner, system: System) -> bool:
    """Galactic coordinates have no equinox, and e_lon and e_lat are errors."""
    header = _headers(planner, system)[0]
    filled = any(planner.sheet.columns[header])
    return filled and system.first != "glon" and not header.startswith("e_")


def _preference(planner: Planner, system: System) -> tuple[int, int, int]:
    """Put first what ``columns=`` names, then plain lon and lat, then ra and dec."""
    headings = [planner.known.headings[each] for each in _headers(planner, system)]
    unchosen = -_count_chosen(planner, system)
    if system[:2] in USUAL and all(each.is_plain for each in headings):
        return unchosen, 0, USUAL.index(system[:2])
    # Beside an old position, alpha and delta are usually the modern one.
    return unchosen, 1 + (headings[0].name == ALPHA), SYSTEMS.index(system)


def _headers(planner: Planner, system: System) -> list[str]:
    return [planner.known.by_label[label] for label in system[:2]]


def _count_chosen(planner: Planner, system: System) -> int:
    return sum(header in planner.sheet.chosen for header in _headers(planner, system))


def _other_equinoxes(planner: Planner, system: System, equinox: str) -> list[str]:
    """Return the equinoxes of a coordinate, if all its headers state other ones."""
    for angles in angles_in(planner, system[:2]):
        years = [angle.equinox or equinox for angle in angles]
        if all(equinoxes_differ(year, equinox) for year in years):
            return years
    return []


def _states(planner: Planner, system: System, equinox: str) -> bool:
    angles = chain(*angles_in(planner, system[:2]))
    return any(a.equinox and not equinoxes_differ(a.equinox, equinox) for a in angles)
