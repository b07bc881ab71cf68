"""The columns that belong to an angle besides its own, by header and by content.

One whose meaning is clear is used. One that only looks like a part of the position
is named in a warning.
"""

from astropy import units as u

from historic_catalogs._common.options import option

from .angles import PLACES
from .found_angle import MOSTLY, FoundAngle, place_of
from .headed_angles import take_by_header
from .headers import Heading, Vocabulary, match_headers
from .piece_columns import (
    doubt_pieces_elsewhere,
    fraction_column,
    holds_fractions,
    with_pieces_beside,
)
from .plan import AngleColumns, AngleKind, Planner, Role
from .side_column import SIDE_WORDS, side_column
from .sides import side_named
from .typed import parse_column
from .zodiac_column import ZODIAC_WORDS, doubt_signs_among_pieces, zodiac_column

_NAMES = ("ra", "de", "dec", "lon", "lat", "elon", "elat")
_COORDINATES = Vocabulary({name: name for name in _NAMES}, angles=_NAMES, exact=_NAMES)


def find_columns(
    planner: Planner,
    label: str,
    kind: AngleKind,
    side: str | None = None,
) -> AngleColumns:
    """Give an angle's columns their roles.

    ``side`` is the header of its north and south, if that is known already.
    """
    header, kin = planner.known.by_label[label], list[str]()
    if listed := planner.sheet.chosen.get(header):
        columns = _as_listed(planner, (header, *listed), kind)
        _give_roles(planner, label, columns, f"{option('columns')} lists it")
        kin = (
            [] if columns.side or not kind.sided else _signs_of(planner, label, columns)
        )
    elif described := planner.known.described.get(header):
        columns = AngleColumns(
            kind, described.pieces, described.sign, fraction=described.tenths
        )
        _give_roles(planner, label, columns, "its label or its description says so")
    else:
        pieces, kin = take_by_header(planner, label)
        columns = AngleColumns(kind, pieces)
        _give_roles(planner, label, columns, "")
    first = parse_column(planner.sheet.columns[columns.pieces[0]], kind.sided)
    columns = with_pieces_beside(FoundAngle(planner, columns, first))
    reason = "it follows whole numbers, and its header names the next piece"
    _give_roles(planner, label, columns, reason)
    if columns.fraction is None:
        columns = columns._replace(
            fraction=fraction_column(FoundAngle(planner, columns, first), label)
        )
        _give_roles(planner, label, columns, "it holds fractions")
    angle = FoundAngle(planner, columns, first)
    doubt_pieces_elsewhere(angle)
    if kind.zodiacal and columns.zodiac is None:
        columns = columns._replace(zodiac=zodiac_column(angle, kin))
        if listed:
            doubt_signs_among_pieces(planner, columns)
    if kind.sided and columns.side is None:
        columns = columns._replace(side=side or side_column(angle, kin))
    _give_roles(planner, label, columns, "its header or its cells say so")
    for each in (each for each in kin if not planner.in_angle(each)):
        angle.doubt(each, f"looks like a part of {label}")
    return columns


def _give_roles(
    planner: Planner, label: str, columns: AngleColumns, reason: str
) -> None:
    """Give a role to each column that has none in the angle yet."""
    (lead, *finer), kind = columns.pieces, columns.kind
    usual = {15.0: "hours", 1.0: "degrees"}.get(kind.plain, "du")
    if kind.split > kind.plain:
        usual += ", or hours if sexagesimal"
    meanings = {
        columns.side: f"north or south, for {label}",
        columns.fraction: f"fractions, for {label}",
        columns.zodiac: f"the sign of the zodiac, for {label}",
        lead: f"{label}, in {planner.remarks(lead).unit or usual}",
    }
    for position, header in enumerate(finer, 1):
        place = PLACES.get(planner.remarks(header).unit, position)
        meanings[header] = f"the {'minutes' if place == 1 else 'seconds'} of {label}"
    for header in (each for each in columns.headers if not planner.in_angle(each)):
        passes = planner.roles.get(header, Role()).passes
        why = reason or planner.why_named(header)
        planner.roles[header] = Role(meanings[header], why, True, passes)


def idle_coordinates(planner: Planner) -> dict[str, Heading]:
    """Return the headers that begin as a coordinate's do, and are in no position."""
    used = {*planner.fields.values(), *filter(planner.in_angle, planner.roles)}
    idle = (header for header in planner.sheet.columns if header not in used)
    return match_headers(idle, _COORDINATES).headings


def stray_pieces(planner: Planner) -> list[str]:
    """Report and return the headers without a role that name minutes or seconds."""
    found = idle_coordinates(planner).items()
    strays = [
        h for h, each in found if place_of(each.remarks) and h not in planner.roles
    ]
    for header in sorted(strays):
        message = "the column looks like a piece of an angle, and is not used"
        planner.doubt(header, message)
    return strays


def _as_listed(
    planner: Planner, headers: tuple[str, ...], kind: AngleKind
) -> AngleColumns:
    """Tell the sign of the zodiac, and north or south, from the pieces in a list."""
    first = parse_column(planner.sheet.columns[headers[0]])
    angle = FoundAngle(planner, AngleColumns(kind, headers), first)
    zodiac = side = None
    if kind.zodiacal and (
        len(headers) > 3
        or ZODIAC_WORDS.fullmatch(angle.name_of(headers[0]))
        or angle.first.damaged.mean() > MOSTLY
        or (len(headers) > 1 and _begins_with_sign(planner, headers))
    ):
        zodiac = headers[0]
    elif kind.zodiacal and planner.known.by_label.get("sign") in headers[1:]:
        zodiac = planner.known.by_label["sign"]  # or it would count as a piece too
    if kind.sided:
        worded = (h for h in headers if angle.holds(h, side_named))
        named = (h for h in headers if SIDE_WORDS.fullmatch(angle.name_of(h)))
        side = next(worded, None) or next(named, None)
    pieces = tuple(header for header in headers if header not in (zodiac, side))
    fraction = None
    if len(pieces) > 1 and holds_fractions(angle, pieces[-1]):
        pieces, fraction = pieces[:-1], pieces[-1]
    if not 0 < len(pieces) <= 3:
        raise ValueError(
            f"{option('columns')} gives {len(pieces)} numbers for an angle, which has "
            "one to three"
        )
    return AngleColumns(kind, pieces, side, zodiac, fraction=fraction)


def _begins_with_sign(planner: Planner, headers: tuple[str, ...]) -> bool:
    """Whether the degrees come second, after a column that has no unit."""
    first, second = (planner.remarks(header).unit for header in headers[:2])
    return first is None and second == u.deg


def _signs_of(planner: Planner, label: str, columns: AngleColumns) -> list[str]:
    """Return the column such as DE- that adjoins some pieces, or else the only one."""
    headings = planner.known.headings.items()
    signs = [h for h, each in headings if each.label == label and each.remarks.of_sign]
    beside = planner.sheet.beside
    ends = beside(columns.pieces[0], -1), beside(columns.pieces[-1], 1)
    adjoining = [header for header in ends if header is not None and header in signs]
    return adjoining[:1] or (signs if len(signs) == 1 else [])
