"""Which coordinate system is read from a list that has several."""

from collections.abc import Sequence

from historic_catalogs._common.years import equinoxes_differ, moment_of
from historic_catalogs._decoding.sheets.headed_angles import headed_angles
from historic_catalogs._decoding.sheets.plan import Planner
from historic_catalogs._meaning.systems import SYSTEMS, System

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
    others = [each for each in others if _is_candidate(planner, each)]
    year = equinox or planner.sheet.equinox
    if not others or year is None or _count_chosen(planner, first):
        return first, []
    old = moment_of(year).jyear < _MODERN
    possible = [each for each in others if not _other_equinoxes(planner, each, year)]
    stating = [each for each in possible if _states(planner, each, year)]
    if not (stated := _other_equinoxes(planner, first, year)):
        rivals = stating or [s for s in possible if _is_rival(planner, s, first, old)]
        doubted = rivals and not _states(planner, first, year)
        return first, _headers(planner, rivals[0]) if doubted else []
    if equinox is None:  # A column's own year outranks that of the title.
        return first, []
    if stating:
        return stating[0], []
    # A described position that states no equinox may well be the modern one.
    plain = [
        s for s in possible if not planner.sheet.describes(_headers(planner, s)[0])
    ]
    if old and plain and all(round(moment_of(y).jyear) >= _MODERN for y in stated):
        return plain[0], _headers(planner, first)
    return first, []


def _is_candidate(planner: Planner, system: System) -> bool:
    """Galactic coordinates have no equinox, and e_lon and e_lat are errors."""
    header = _headers(planner, system)[0]
    filled = any(planner.sheet.columns[header])
    return filled and system.first != "glon" and not header.startswith("e_")


def _is_rival(planner: Planner, system: System, taken: System, old: bool) -> bool:
    """Whether an undated system may be meant in place of the one that is taken."""
    if system.first == taken.first:
        # A second right ascension shows that a polar distance is of another position.
        return len(headed_angles(planner, taken.first)) > 1
    return system.first == ("lon" if old else "ra")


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
    for label in system[:2]:
        years = [angle.equinox or equinox for angle in headed_angles(planner, label)]
        if all(equinoxes_differ(year, equinox) for year in years):
            return years
    return []


def _states(planner: Planner, system: System, equinox: str) -> bool:
    angles = (each for label in system[:2] for each in headed_angles(planner, label))
    return any(a.equinox and not equinoxes_differ(a.equinox, equinox) for a in angles)
