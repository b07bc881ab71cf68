"""What each column of a user's own list is taken for, and why.

1. ``columns=`` has given the headers that it maps our labels.
2. A header that begins with a name in `_VOCABULARY` gets that name's label. So does,
   with a warning, one that is one letter from a label which is not ``exact``. Where the
   file describes its columns, `add_described_angles` reads their standard labels.
3. The labels make up one or more of the `SYSTEMS`, and `choose_system` picks one.
4. Of several positions in that system, `choose_position` picks one. Among described
   angles, `described_position` does.
5. `find_columns` adds the angle's minutes, seconds, fractions, sign and side.
6. Every other column passes through.

A list of one coordinate comes here with an empty column for the other.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np
from astropy import units as u
from astropy.time import Time

from historic_catalogs._common.exceptions import CatalogFormatError, abridged
from historic_catalogs._common.options import option
from historic_catalogs._common.spelling import fold
from historic_catalogs._common.stars.lodges import LAST_YEAR
from historic_catalogs._common.stars.naming import STAR, read_star_names
from historic_catalogs._common.years import moment_of
from historic_catalogs._decoding.layout import Field, Layout
from historic_catalogs._decoding.sheets.angles import aries_shown_by, sign_numbers
from historic_catalogs._decoding.sheets.companions import find_columns
from historic_catalogs._decoding.sheets.headed_angles import names_a_part
from historic_catalogs._decoding.sheets.headers import (
    Headers,
    Vocabulary,
    match_headers,
)
from historic_catalogs._decoding.sheets.labels import (
    DescribedAngle,
    add_described_angles,
    equinoxes_of,
)
from historic_catalogs._decoding.sheets.piece_columns import doubt_unused_pieces
from historic_catalogs._decoding.sheets.plan import Plan, Planner, Role
from historic_catalogs._decoding.sheets.positions import (
    choose_position,
    described_position,
    report_choice,
)
from historic_catalogs._decoding.sheets.rows import Screening, screen_rows
from historic_catalogs._decoding.sheets.sexagesimal import parse_sexagesimal
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._meaning.magnitudes import typed_magnitude
from historic_catalogs._meaning.systems import COORDINATES, SYSTEMS, System

from .list_dates import Dating, date_list
from .list_magnitude import (
    MAGNITUDE_WORDS,
    doubt_other_magnitudes,
    take_described_magnitude,
)
from .list_system import (
    ALPHA,
    USUAL,
    choose_system,
    doubt_polar_distances,
    doubt_sky_coords,
)
from .one_coordinate import lacking_coordinate, refuse_if_second_coordinate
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
    "constellatio": "constellation",
}
# A column under one of these headers serves for the label, and passes through too.
_STAND_INS = {
    "name": re.compile("nomen|nom|nombre|nome"),
    "mag": MAGNITUDE_WORDS,
}
_SYNONYMS = {
    "lon": "long longitudo longitud länge elon eclipticlongitude "
    "\N{GREEK SMALL LETTER LAMDA}",
    "lat": "latitudo latitud breite elat eclipticlatitude \N{GREEK SMALL LETTER BETA}",
    "ra": f"rightascension ascensiorecta ar _ra {ALPHA}",
    "dec": "de decl declinatio _de \N{GREEK SMALL LETTER DELTA}",
    "polar_distance": "npd northpolardistance",
    "south_polar_distance": "spd",
    "mediation": "mediatio",
    "polar_lon": "polarlongitude",
    "polar_lat": "polarlatitude",
}
_OTHER_NAMES = {
    name: label for label, names in _SYNONYMS.items() for name in names.split()
}
_PARTS = ("sign", "direction", "lodge", *COORDINATES)
_VOCABULARY = Vocabulary(
    {label: label for label in ("name", *_PARTS, *_LAYOUT.by_label)}
    | _LONG_NAMES
    | _OTHER_NAMES,
    angles=COORDINATES,
    exact={*_PARTS} - {"sign", *USUAL[0], *USUAL[1]},
    secondary=_OTHER_NAMES,
)
# These are in coord as they stand. A coordinate that we convert also passes through.
_UNCONVERTED = (*USUAL[0], *USUAL[1], "polar_distance", "south_polar_distance")


@dataclass(frozen=True)
class ListPlan:
    """How a list is to be read."""

    columns: Plan
    system: System
    dating: Dating
    #: In degrees, if the user gave it.
    obliquity: float | None
    #: The header of the Chinese lodges, if the system counts from them.
    lodge: str | None
    #: The header of the column that may name the modern stars.
    star: str | None


def has_position(headers: Sequence[str]) -> bool:
    """Whether some headers name both coordinates of a system."""
    return bool(_systems_in(match_headers(headers, _VOCABULARY)))


def has_one_coordinate(headers: Sequence[str]) -> bool:
    """Whether some headers name just one coordinate, which means something alone."""
    return bool(lacking_coordinate(match_headers(headers, _VOCABULARY).by_label))


def coordinate_lacking_in(sheet: Sheet) -> str | None:
    """Return the label of the other coordinate, if a sheet has just one."""
    return lacking_coordinate(_known_in(sheet).by_label)


def no_position(name: str, found: str, request: Request) -> CatalogFormatError:
    """Return the error for a list without the headers of a position."""
    message = (
        f"{name}: expected a header with lon and lat, with ra or ra_hours and dec, or "
        f"with another system's coordinates; found {found}"
    )
    if not request.columns:
        message += f". {option('columns')} maps your headers to ours"
    return CatalogFormatError(message)


def screen_list(sheet: Sheet) -> Screening:
    """Find the rows that are no stars. Only a list that a person typed has any."""
    known = match_headers(sheet.columns, _VOCABULARY, sheet.spelled)
    position = [h for h, each in known.headings.items() if each.label in COORDINATES]
    if not position or any(map(sheet.describes, position)) or sheet.title:
        return Screening(sheet)

    def labels_of(cells: Sequence[str]) -> list[str | None]:
        headings = match_headers(cells, _VOCABULARY).headings
        labels = (headings[cell].label if cell in headings else None for cell in cells)
        return [label if label in COORDINATES else None for label in labels]

    magnitude = known.by_label.get("mag") or _stand_in("mag", sheet.columns)
    name = known.by_label.get("name") or _stand_in("name", sheet.columns)
    return screen_rows(sheet, position, name, magnitude, labels_of)


def describes_position(sheet: Sheet) -> bool:
    """Whether a sheet's description names both coordinates of a system."""
    return bool(_systems_in(_known_in(sheet)))


def _known_in(sheet: Sheet) -> Headers:
    known = match_headers(sheet.columns, _VOCABULARY, sheet.spelled)
    # A description has no misspelt labels.
    for label in [
        each for each in known.guessed if sheet.describes(known.by_label[each])
    ]:
        known.guessed.remove(label)
        del known.headings[known.by_label.pop(label)]
    # A key of columns=, such as ra_hours, outranks the file's own headers.
    for header, heading in known.headings.items():
        if header in sheet.chosen and not names_a_part(heading.remarks):
            known.by_label[heading.label] = header
    add_described_angles(sheet, known)
    return known


def plan_list(sheet: Sheet, request: Request, lacking: str | None) -> ListPlan:
    """Settle what every column is, from headers, units and a look at the cells.

    ``lacking`` is the coordinate whose empty column we have added, if any.
    """
    known = _known_in(sheet)
    if not (systems := _systems_in(known)):
        found = f"the headers {abridged(list(sheet.columns), 60)}"
        raise no_position(sheet.name, found, request)
    year = None if request.equinox is None else str(moment_of(request.equinox).jyear)
    planner = Planner(sheet, known)
    system, rival = choose_system(planner, systems, year)
    described = described_position(planner, system[:2], year)
    known.by_label |= {label: angle.pieces[0] for label, angle in described.items()}
    angles = known.described.values()
    others = [
        a for a in angles if a.coordinate in described and a not in described.values()
    ]
    for angle in others:
        role = Role(
            f"another {angle.coordinate}, which is not used", "it is of another set"
        )
        planner.roles |= dict.fromkeys(angle.headers, role)
        planner.of_other_angles.update(angle.headers)
    for label in ("name", *_LAYOUT.by_label):
        if label in known.by_label and label != "mag":
            planner.take_field(label, known.by_label[label])
    take_described_magnitude(planner)
    _take_stand_ins(planner)
    _take_angles(planner, system, described, year)
    doubt_other_magnitudes(planner)
    if rival:
        taken = [angle.pieces[0] for angle in planner.angles.values()]
        report_choice(planner, taken, rival, "may be the one that is meant")
    else:
        doubt_polar_distances(planner, system, year)
    doubt_sky_coords(planner, system, year)
    star = next((h for h in planner.free_headers() if h.lower() == STAR), None)
    if star and read_star_names(sheet.columns[star].array()):
        planner.roles[star] = Role("the modern star", "it holds the names of stars")
    if lacking:
        refuse_if_second_coordinate(planner, lacking)
        reason = "no column can hold it"
        planner.roles[lacking] = Role(
            f"not there: {lacking} is masked", reason, True, False
        )
    doubt_unused_pieces(planner)
    for label in {each for other in systems for each in other[:2]} - {*system[:2]}:
        reason = (
            f"it names {label}, but {system.first} and {system.second} are preferred"
        )
        planner.roles.setdefault(known.by_label[label], Role(reason=reason))

    headers = [header for each in planner.angles.values() for header in each.headers]
    headers = [header for header in headers if header != lacking]
    rivals = [year for angle in others for year in equinoxes_of(sheet, angle)]
    dating = date_list(planner, system, headers, rivals, request)
    if zodiac := (first := planner.angles[system.first]).zodiac:
        aries = _number_of_aries(sheet, zodiac, request.first_sign)
        planner.angles[system.first] = first._replace(first_sign=aries)
    if system[:2] in USUAL:
        planner.doubt_other_plane(headers, system.first == "lon")
    lodge = _take_lodge(planner, dating.epoch) if system.needs else None
    obliquity = _obliquity(request.obliquity, system)
    return ListPlan(planner.finish(_LAYOUT), system, dating, obliquity, lodge, star)


def _systems_in(known: Headers) -> list[System]:
    return [s for s in SYSTEMS if {*s[:2], *s.needs} <= known.by_label.keys()]


def _stand_in(label: str, headers: Iterable[str]) -> str | None:
    names = ((fold(re.sub(r"\(.*", "", header)), header) for header in headers)
    return next((h for name, h in names if _STAND_INS[label].fullmatch(name)), None)


def _take_stand_ins(planner: Planner) -> None:
    for label in sorted(_STAND_INS.keys() - planner.fields.keys()):
        free = (h for h in planner.free_headers() if not planner.sheet.describes(h))
        if (header := _stand_in(label, free)) is None:
            continue
        cells = list(filter(None, islice(planner.sheet.unformatted(header), 100)))
        odd = [c for c in cells if label == "mag" and not typed_magnitude(c)[2]]
        if label != "mag" or 2 * len(odd) < len(cells):
            planner.fields[label] = header
            planner.roles[header] = Role(label, f"its header is a name for {label}")
        elif odd:
            message = "the column is not used for mag, since most of its cells, such as"
            planner.doubt(
                header, f"{message} {odd[0][:20]!r}, are in no known notation"
            )


def _take_angles(
    planner: Planner,
    system: System,
    described: Mapping[str, DescribedAngle],
    year: str | None,
) -> None:
    sheet, headers = planner.sheet, planner.known.by_label
    kinds = {label: COORDINATES[label].kind for label in system[:2]}
    chosen = (label for label in kinds if headers[label] in sheet.chosen)
    headers |= choose_position(planner, kinds, year, {*described, *chosen})
    for label, kind in kinds.items():
        columns = find_columns(planner, label, kind)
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
