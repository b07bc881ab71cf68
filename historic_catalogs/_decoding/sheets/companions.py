"""The columns that belong to an angle besides its own, by header and by content.

One whose meaning is clear is used. One that only looks like a part of the position
is named in a warning.
"""

from astropy import units as u

from historic_catalogs._common.options import option
from historic_catalogs._common.years import moment_of, same_year

from .angles import PLACES
from .found_angle import MOSTLY, FoundAngle, has_digit, place_of, share_of
from .headers import Vocabulary, match_headers
from .labels import DescribedAngle
from .piece_columns import (
    doubt_pieces_elsewhere,
    fraction_column,
    holds_fractions,
    with_pieces_beside,
)
from .plan import AngleColumns, AngleKind, Planner, Role
from .remarks import Remarks
from .side_column import SIDE_WORDS, side_column
from .sides import side_named
from .typed import parse_column
from .zodiac_column import ZODIAC_WORDS, zodiac_column

_NAMES = ("ra", "de", "dec", "lon", "lat", "elon", "elat")
_COORDINATES = Vocabulary({name: name for name in _NAMES}, angles=_NAMES, exact=_NAMES)


def find_columns(
    planner: Planner,
    label: str,
    kind: AngleKind,
    equinox: str | None = None,
    side: str | None = None,
    described: DescribedAngle | None = None,
) -> AngleColumns:
    """Give an angle's columns their roles. Of several sets, prefer that of ``equinox``.

    ``side`` is the header of its north and south, if that is known already.
    """
    header, kin = planner.known.by_label[label], list[str]()
    if listed := planner.sheet.chosen.get(header):
        columns = _as_listed(planner, (header, *listed), kind)
        _give_roles(planner, label, columns, f"{option('columns')} lists it")
        kin = (
            [] if columns.side or not kind.sided else _signs_of(planner, label, columns)
        )
    elif described is not None:
        columns = AngleColumns(
            kind, described.pieces, described.sign, fraction=described.tenths
        )
        _give_roles(planner, label, columns, "its label or its description says so")
    else:
        pieces, kin = _by_header(planner, label, equinox)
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


def stray_pieces(planner: Planner) -> list[str]:
    """Report and return the headers without a role that name minutes or seconds."""
    idle = (header for header in planner.sheet.columns if header not in planner.roles)
    found = match_headers(idle, _COORDINATES)
    strays = [h for h, heading in found.headings.items() if place_of(heading.remarks)]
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
    if kind.sided:
        worded = (h for h in headers if share_of(angle.words(h), side_named) > MOSTLY)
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


def partner_of(planner: Planner, lead: str, label: str) -> str:
    """Return the header of ``label`` that forms one position with the header ``lead``.

    A file may have several positions, and its best header for each coordinate need not
    be of the same one, as in ``_RAJ2000, _DEJ2000, RA_ICRS, DE_ICRS``.
    """
    headings, best = planner.known.headings, planner.known.by_label[label]
    if lead not in headings or best in planner.sheet.chosen:
        return best
    if headings[lead].is_plain and headings[best].is_plain:
        return best

    def style(header: str) -> tuple[bool, str]:
        """Return VizieR's mark of a computed column, and an ending such as _ICRS."""
        return header.startswith("_"), header.removeprefix(headings[header].name)

    def leads(wanted: str) -> list[str]:
        said = {h: planner.remarks(h) for h in headings if headings[h].label == wanted}
        return [
            header
            for header, each in said.items()
            if not (place_of(each) or each.of_sign or each.of_fraction)
        ]

    firsts, seconds = leads(headings[lead].label), leads(label)
    alike = [each for each in seconds if style(each) == style(lead)]
    if any(style(lead)) and len(alike) == 1:
        return alike[0]
    paired = lead in firsts and len(firsts) == len(seconds) > 1
    return seconds[firsts.index(lead)] if paired else best


def _by_header(
    planner: Planner, label: str, equinox: str | None
) -> tuple[tuple[str, ...], list[str]]:
    """Return the pieces whose headers have the angle's name, and the rest that do."""
    named = [h for h, each in planner.known.headings.items() if each.label == label]
    said = {
        header: planner.remarks(header)._replace(
            stated=planner.dates_of([header], True)[0]
        )
        for header in dict.fromkeys([planner.known.by_label[label], *named])
    }
    wanted = Remarks(stated=Remarks().stated._replace(equinox=equinox))

    def rank(header: str) -> tuple[bool, ...]:
        words = planner.sheet.columns[header].distinct()
        is_sign = said[header].of_sign and not any(map(has_digit, words or "0"))
        is_other = not _same_equinox(said[header], wanted)
        chosen = header in planner.sheet.chosen
        return (
            not chosen,
            is_sign,
            place_of(said[header]) > 0,
            said[header].of_sign or said[header].of_fraction,
            is_other,
        )

    lead = min(said, key=rank) if len(said) > 1 else planner.known.by_label[label]
    pieces, rest, order = {0: lead}, list[str](), list(planner.sheet.columns)
    for header in (each for each in said if each != lead):
        remarks, place = said[header], place_of(said[header])
        whole = not (place or remarks.of_sign or remarks.of_fraction or remarks.unknown)
        repeats = planner.sheet.as_typed(header) == planner.sheet.as_typed(lead)
        dated_apart = (
            remarks.stated.equinox
            and not said[lead].stated.equinox
            and (place in pieces if place else bool(rest))
        )
        if (
            (whole and not repeats)
            or dated_apart
            or not _same_equinox(remarks, said[lead])
        ):
            reason = f"{planner.sheet.as_typed(lead)!r} is preferred"
            if dated_apart or not _same_equinox(remarks, said[lead]):
                reason = "it is of another equinox"
            role = Role(f"another {label}, which is not used", reason)
            planner.roles.setdefault(header, role)
        elif place and place not in pieces and order.index(header) > order.index(lead):
            pieces[place] = header
        else:
            rest.append(header)
    return tuple(pieces[place] for place in sorted(pieces)), rest


def _same_equinox(one: Remarks, other: Remarks) -> bool:
    years = one.stated.equinox, other.stated.equinox
    return not (years[0] and years[1]) or same_year(
        moment_of(years[0]), moment_of(years[1])
    )
