"""What each column of a user's own list is taken for, and why.

1. ``columns=`` has given the headers that it maps our labels.
2. A header that begins with a name in `_VOCABULARY` gets that name's label. So does,
   with a warning, one that is one letter from a label which is not ``exact``.
3. The labels make up one or more of the `SYSTEMS`, and `_preference` picks one.
4. Of several headers for one angle, the first of these decides: ``columns=`` chose it;
   it is no column of minutes or signs; it is of the list's equinox; it has the label
   itself, and not one of the `_SYNONYMS`; it stands farther left.
5. `find_columns` adds the angle's minutes, seconds, sign and side.
6. Every other column passes through.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from astropy import units as u
from astropy.time import Time

from historic_catalogs._common.coordinates import ICRS_HEADERS
from historic_catalogs._common.exceptions import CatalogFormatError, abridged
from historic_catalogs._common.options import option
from historic_catalogs._common.stars.lodges import LAST_YEAR
from historic_catalogs._common.years import Stated, Year, moment_of, same_year
from historic_catalogs._decoding.layout import Field, Layout
from historic_catalogs._decoding.sheets.angles import aries_shown_by, sign_numbers
from historic_catalogs._decoding.sheets.companions import find_columns
from historic_catalogs._decoding.sheets.headers import (
    Headers,
    Vocabulary,
    match_headers,
)
from historic_catalogs._decoding.sheets.plan import Plan, Planner, Role
from historic_catalogs._decoding.sheets.sexagesimal import parse_sexagesimal
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._meaning.systems import COORDINATES, SYSTEMS, System

from .request import Request

_LAYOUT = Layout(
    (),
    (
        Field("constellation", 0, 20, "A", description="Constellation, as typed"),
        Field("mag", 0, 16, "A", description="Magnitude as written"),
        Field("HIP", 0, 6, "I", description="Hipparcos number", limits=(1, 120416)),
        Field(
            "HR",
            0,
            4,
            "I",
            description="Bright Star (Harvard Revised) number",
            limits=(1, 9110),
        ),
    ),
)
_LONG_NAMES = {
    "longitude": "lon",
    "latitude": "lat",
    "declination": "dec",
    "magnitude": "mag",
}
_SYNONYMS = {
    "lon": "long longitudo elon eclipticlongitude \N{GREEK SMALL LETTER LAMDA}",
    "lat": "latitudo elat eclipticlatitude \N{GREEK SMALL LETTER BETA}",
    "ra": "rightascension ascensiorecta _ra",
    "dec": "de decl declinatio _de",
    "polar_distance": "npd northpolardistance",
    "south_polar_distance": "spd",
    "mediation": "mediatio",
    "polar_lon": "polarlongitude",
    "polar_lat": "polarlatitude",
}
_OTHER_NAMES = {
    name: label for label, names in _SYNONYMS.items() for name in names.split()
}
_USUAL = ("lon", "lat"), ("ra", "dec")
_PARTS = ("sign", "direction", "lodge", *COORDINATES)
_VOCABULARY = Vocabulary(
    {label: label for label in ("name", *_PARTS, *_LAYOUT.by_label)}
    | _LONG_NAMES
    | _OTHER_NAMES,
    angles=COORDINATES,
    exact={*_PARTS} - {"sign", *_USUAL[0], *_USUAL[1]},
    secondary=_OTHER_NAMES,
)
# These are in coord as they stand. A coordinate that we convert also passes through.
_UNCONVERTED = (*_USUAL[0], *_USUAL[1], "polar_distance", "south_polar_distance")


@dataclass(frozen=True)
class ListPlan:
    """How a list is to be read."""

    columns: Plan
    system: System
    equinox: Time
    epoch: Time
    #: In degrees, if the user gave it.
    obliquity: float | None
    #: The header of the Chinese lodges, if the system counts from them.
    lodge: str | None


def has_position(headers: Sequence[str]) -> bool:
    """Whether some headers name both coordinates of a system."""
    return bool(_systems_in(match_headers(headers, _VOCABULARY)))


def no_position(name: str, found: str, request: Request) -> CatalogFormatError:
    """Return the error for a list without the headers of a position."""
    message = (
        f"{name}: expected a header with lon and lat, with ra or ra_hours and dec, or "
        f"with another system's coordinates; found {found}"
    )
    if not request.columns:
        message += f". {option('columns')} maps your headers to ours"
    return CatalogFormatError(message)


def plan_list(sheet: Sheet, request: Request) -> ListPlan:
    """Settle what every column is, from headers, units and a look at the cells."""
    known = match_headers(sheet.columns, _VOCABULARY, sheet.spelled)
    if not (systems := _systems_in(known)):
        found = f"the headers {abridged(list(sheet.columns), 60)}"
        raise no_position(sheet.name, found, request)
    system = min(systems, key=lambda system: _preference(system, known))
    planner = Planner(sheet, known)
    for label in ("name", *_LAYOUT.by_label):
        if label in known.by_label:
            planner.take_field(label, known.by_label[label])
    _take_published_magnitude(planner)
    _take_angles(planner, system, request)
    for label in {each for other in systems for each in other[:2]} - {*system[:2]}:
        reason = (
            f"it names {label}, but {system.first} and {system.second} are preferred"
        )
        planner.roles.setdefault(known.by_label[label], Role(reason=reason))

    headers = [header for each in planner.angles.values() for header in each.headers]
    equinox, epoch = _dates(planner, headers, request)
    if zodiac := (first := planner.angles[system.first]).zodiac:
        aries = _number_of_aries(sheet, zodiac, request.first_sign)
        planner.angles[system.first] = first._replace(first_sign=aries)
    if system[:2] in _USUAL:
        planner.doubt_other_plane(headers, system.first == "lon")
    lodge = _take_lodge(planner, epoch) if system.needs else None
    obliquity = _obliquity(request.obliquity, system)
    return ListPlan(planner.finish(_LAYOUT), system, equinox, epoch, obliquity, lodge)


def _systems_in(known: Headers) -> list[System]:
    return [s for s in SYSTEMS if {*s[:2], *s.needs} <= known.by_label.keys()]


def _preference(system: System, known: Headers) -> tuple[bool, int]:
    """Put lon and lat first, and then ra and dec, if they have just those names."""
    headings = (known.headings[known.by_label[label]] for label in system[:2])
    if system[:2] in _USUAL and all(each.is_plain for each in headings):
        return False, _USUAL.index(system[:2])
    return True, SYSTEMS.index(system)


def _take_published_magnitude(planner: Planner) -> None:
    """In a published catalogue, let Vmag or its like serve as mag and pass through."""
    if "mag" in planner.fields or not (planner.sheet.readme or planner.sheet.credit):
        return
    headers = [
        header
        for header in planner.free_headers()
        if re.fullmatch(r"[A-Za-z]{1,3}mag|m[vp]g?", header) and header != "Dmag"
    ]
    if headers:
        header = "Vmag" if "Vmag" in headers else headers[0]
        planner.fields["mag"] = header
        planner.roles[header] = Role("mag", "CDS labels a magnitude so")


def _take_angles(planner: Planner, system: System, request: Request) -> None:
    sheet, headers = planner.sheet, planner.known.by_label
    year = None if request.equinox is None else str(moment_of(request.equinox).jyear)
    for label in system[:2]:
        columns = find_columns(planner, label, COORDINATES[label].kind, year)
        # The second angle must be of the same equinox as the first.
        year = planner.dates_of(columns.pieces[:1], True)[0].equinox or year
        planner.angles[label] = columns
        if sheet.readme or sheet.chosen.get(headers[label]):
            planner.hold_back(columns.headers)
        if label in _UNCONVERTED:
            planner.hold_back(columns.pieces[:1])
        if columns.zodiac is not None and columns.zodiac == headers.get("sign"):
            planner.hold_back([columns.zodiac])


def _number_of_aries(sheet: Sheet, header: str, given: int | None) -> int:
    numbers = sign_numbers(sheet.columns[header])
    aries = aries_shown_by(numbers) if given is None else given
    if aries is None and numbers:
        found = "both 0 and 12" if 0 in numbers else "no 0 or 12"
        raise CatalogFormatError(
            f"{sheet.name}: the signs have {found}, so the number of Aries is not "
            f"known; give {option('first_sign', 0)} or {option('first_sign', 1)}"
        )
    return aries or 0


def _take_lodge(planner: Planner, epoch: Time) -> str:
    header = planner.known.by_label["lodge"]
    meaning = "the lodge, within which du counts"
    planner.roles[header] = Role(meaning, planner.why_named(header))
    if epoch.jyear > LAST_YEAR:
        planner.doubt(
            header,
            "the leading stars are those of the Song dynasty, but Kui, Zi and Shen had "
            "others by this date",
        )
    return header


def _obliquity(given: float | str | u.Quantity | None, system: System) -> float | None:
    if given is None:
        return None
    if not system.uses_obliquity:
        raise ValueError(
            f"{option('obliquity')} is for mediation and polar_lon, and the list has "
            "neither"
        )
    angle = given
    if isinstance(given, str):
        parsed = parse_sexagesimal(given)
        angle = parsed.size if parsed and parsed.sign >= 0 else np.nan
    if not 20 < (degrees := float(u.Quantity(angle, u.deg).value)) < 27:
        raise ValueError(
            f"{option('obliquity')} must be some 23 or 24 degrees, not {given!r}"
        )
    return degrees


def _dates(planner: Planner, headers: list[str], request: Request) -> tuple[Time, Time]:
    """Return equinox and epoch: the user's, or else the file's."""
    stated = planner.dates_of(headers, described=True)
    if not any(each.equinox for each in stated):
        stated.append(Stated(planner.sheet.equinox))
    given = request.equinox
    in_icrs = "icrs" in planner.sheet.as_typed(headers[0]).lower()
    if (
        in_icrs
        and given is not None
        and not same_year(moment_of(given), moment_of(2000))
    ):
        message = f"the position is in ICRS, so {option('equinox')} is not used"
        planner.doubt(headers[0], message)
        given = None
    equinox = _one_date(planner, "equinox", given, stated)
    if equinox is None and not request.checking:
        raise CatalogFormatError(
            f"{planner.sheet.name} does not say to which equinox its positions refer; "
            f"give its year, as in {option('equinox', 1601)}"
        )
    equinox = equinox or moment_of(2000)
    epoch = _one_date(planner, "epoch", request.epoch, stated) or equinox
    if (
        request.format is None
        and request.epoch is None
        and tuple(headers) == ICRS_HEADERS
    ):
        message = (
            "in a table that we saved, this position is for an old epoch, but here it "
            f"is taken for {epoch.jyear:.0f}; say which with {option('epoch')}"
        )
        planner.doubt(headers[0], message)
    if not request.checking or request.equinox is not None:
        _doubt_columns_of_dates(planner, {"equinox": equinox, "epoch": epoch})
    return equinox, epoch


def _one_date(
    planner: Planner, which: str, given: Year | None, stated: list[Stated]
) -> Time | None:
    years = list(dict.fromkeys(filter(None, (getattr(each, which) for each in stated))))
    if given is None and not years:
        return None
    date = moment_of(years[0] if given is None else given, which)
    if others := [year for year in years if not same_year(moment_of(year), date)]:
        if given is None:
            raise CatalogFormatError(
                f"{planner.sheet.name} gives both {years[0]} and {others[0]} as the "
                f"{which} of its position; say which with {option(which)}"
            )
        message = f"the file gives the {which} {others[0]}, but {option(which)} is used"
        planner.doubt("", message)
    return date


def _doubt_columns_of_dates(planner: Planner, dates: dict[str, Time]) -> None:
    for header in planner.free_headers():
        if (date := dates.get(header.lower())) is None:
            continue
        said = _years_in(
            planner.sheet.columns[header].distinct(len(planner.sheet.lines))
        )
        if not all(same_year(year, date) for year in said):
            message = (
                f"the column is not used: every row is given the {header.lower()} "
            )
            planner.doubt(header, f"{message}{date.jyear:.0f}")


def _years_in(cells: set[str]) -> Iterator[Time]:
    for cell in cells:
        with suppress(ValueError):
            yield moment_of(cell)
