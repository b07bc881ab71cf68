"""Which coordinate system is read from a list that has several."""

from collections.abc import Iterator, Sequence
from itertools import chain

import numpy as np
from astropy.coordinates import SkyCoord

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.options import option
from historic_catalogs._common.years import equinoxes_differ, moment_of, same_year
from historic_catalogs._decoding.sheets.plan import Planner
from historic_catalogs._decoding.sheets.positions import (
    angles_in,
    best_position,
    covers,
    read_on_trial,
)
from historic_catalogs._decoding.sheets.sided_headers import (
    unknown_polar_distances,
    unknown_positions,
    year_in,
)
from historic_catalogs._meaning.systems import COORDINATES, SYSTEMS, System
from historic_catalogs._tables.metadata import Metadata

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
        rival = _further_left(planner, first, others, year)
        return first, rival or _differing(planner, first, others, year)
    possible = [each for each in others if not _other_equinoxes(planner, each, year)]
    stating = [each for each in possible if _states(planner, each, year)]
    if not _other_equinoxes(planner, first, year):
        if _states(planner, first, year):
            rival = _further_left(planner, first, possible, year)
        else:
            rival = _likelier(planner, first, stating, possible, year)
        return first, rival or _differing(planner, first, possible, year)

    # The preferred system is for another year. A title does not outrank a column.
    if equinox and stating:
        return stating[0], []
    for other in possible if equinox else ():
        if _displaces(planner, other, first, year):
            return other, best_position(planner, first[:2], year)
    rivals = _positions(planner, stating or possible, year)
    return first, next((leads for _, leads in rivals), [])


def doubt_polar_distances(planner: Planner, system: System, year: str | None) -> None:
    """Name a column such as ``P.D.`` that comes before the second coordinate read."""
    sheet, taken = planner.sheet, _headers(planner, system)
    if system.second not in ("dec", "lat") or taken[1] in sheet.chosen:
        return
    for header in unknown_polar_distances(planner, year or sheet.equinox):
        if sheet.precedes(header, taken[1]):
            read = sheet.as_typed(taken[1])
            message = f"the column looks like a polar distance, but {read!r} is read"
            remedy = f"to choose, name both coordinates in {option('columns')}"
            planner.doubt(header, f"{message}; {remedy}")


def doubt_sky_coords(planner: Planner, system: System, year: str | None) -> None:
    """Name a `SkyCoord` column for the user's year, if another position is read."""
    sheet, taken = planner.sheet, _headers(planner, system)
    year = year or sheet.equinox
    if not year or sheet.chosen.keys() & taken or Metadata.in_meta(sheet.meta).is_ours:
        return
    for header, column in sheet.originals.items():
        if not isinstance(column, SkyCoord) or column.ndim != 1:
            continue
        equinox = getattr(column.frame, "equinox", None)
        if (
            equinox is None
            or not equinox.isscalar
            or not same_year(equinox, moment_of(year))
        ):
            continue
        theirs = map(np.asarray, (column.spherical.lon.deg, column.spherical.lat.deg))
        if not all(map(covers, _degrees(planner, system, taken), theirs)):
            message = "the SkyCoord is for your equinox, but other columns are read"
            remedy = f"remove those, or name them in {option('columns')}"
            planner.doubt(header, f"{message}; {remedy}")


def _degrees(
    planner: Planner, system: System, leads: list[str]
) -> tuple[Floats, Floats]:
    """Read a position on trial, to compare it. A polar distance becomes a latitude."""
    kinds = {label: COORDINATES[label].kind for label in system[:2]}
    first, second = (angle.degrees for angle in read_on_trial(planner, kinds, leads))
    return first, system.convert(first, second, 0)[1]


def _displaces(planner: Planner, undated: System, dated: System, year: str) -> bool:
    """Whether an undated position is read in place of one for another year."""
    if undated.first == dated.first:
        return True
    if planner.sheet.describes(_headers(planner, undated)[0]):
        return False  # It may well be a modern one.
    modern = all(map(_is_modern, _other_equinoxes(planner, dated, year)))
    return modern and not _is_modern(year)


def _is_modern(year: str) -> bool:
    return bool(round(moment_of(year).jyear) >= _MODERN)


def _positions(
    planner: Planner, systems: list[System], year: str | None
) -> Iterator[tuple[str, list[str]]]:
    """Yield a first label and two headers for each system, then for unknown headers."""
    for system in systems:
        yield system.first, best_position(planner, system[:2], year)
    for first, second in USUAL:
        for leads in unknown_positions(planner, second, year):
            yield first, leads


def _likelier(
    planner: Planner,
    taken: System,
    stating: list[System],
    possible: list[System],
    year: str,
) -> list[str]:
    """Return a position that may be a list's own, in place of an undated one.

    It states the year, or is in the usual coordinates for it, or comes first.
    """
    if stating:
        return best_position(planner, stating[0][:2], year)
    usual, ours = "ra" if _is_modern(year) else "lon", _headers(planner, taken)
    others = [each for each in possible if each.first != taken.first]
    for first, leads in _positions(planner, others, year):
        more_usual = first == usual and taken.first != usual
        stated = year_in(planner, leads)
        dated = stated and not equinoxes_differ(stated, year)
        if dated or more_usual or planner.sheet.precedes(leads[0], ours[0]):
            return leads
    return []


def _further_left(
    planner: Planner, taken: System, others: list[System], year: str | None
) -> list[str]:
    """Return a position that comes before a dated one, and may be the author's.

    The dated one may be the true position, computed to measure the author's errors.
    """
    if year and not equinoxes_differ(year, "2000"):
        return []
    ours = best_position(planner, taken[:2], year)
    for _, theirs in _positions(planner, others, year):
        stated = year_in(planner, theirs)
        if year:
            possible = not equinoxes_differ(stated, year)
        else:
            possible = equinoxes_differ(stated, year_in(planner, ours))
        if possible and planner.sheet.precedes(theirs[0], ours[0]):
            return theirs
    return []


def _differing(
    planner: Planner, taken: System, others: list[System], year: str | None
) -> list[str]:
    """Return a different position that has a polar distance for the declination."""
    for other in (each for each in others if each.first == taken.first):
        ours, theirs = (best_position(planner, s[:2], year) for s in (taken, other))
        own, its = planner.equinox_of(ours[1]), planner.equinox_of(theirs[1])
        # With one right ascension for both, even an undated one may be its partner.
        if equinoxes_differ(own, its) or (own and not its and ours[0] != theirs[0]):
            continue
        both = _degrees(planner, taken, ours), _degrees(planner, other, theirs)
        if not all(map(covers, *both)):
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
