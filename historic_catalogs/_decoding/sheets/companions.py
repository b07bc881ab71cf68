"""The columns that belong to an angle besides its own, by header and by content.

One whose meaning is clear is used. One that only looks like a part of the position
is named in a warning.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from historic_catalogs._common.options import option
from historic_catalogs._common.spelling import fold, zodiac_sign
from historic_catalogs._common.years import moment_of, same_year

from .angles import (
    DEGREES_A_SIGN,
    PLACES,
    Typed,
    parse_column,
    sign_in,
)
from .decode import EMPTY
from .headers import Vocabulary, match_headers
from .plan import AngleColumns, AngleKind, Planner, Role
from .remarks import Remarks, degrees_in
from .sides import settle, side_named

_ZODIAC_WORDS = re.compile(
    "sign|signs|signum|signa|signe|signo|segno|zeichen|zodiac.*|burj|rash?i"
)
_SIDE_WORDS = re.compile("dir|direction|sign|side|pars|plaga|hemisphere|ns|northsouth")
_FIGURE_WORDS = re.compile("con|cst|const.*|figur.*|asterism|sternbild")
# The constellations that lie at longitudes under 30 degrees, in any century.
_NEAR_THE_EQUINOX = {11, 0, 1}
# In a column that its header vouches for, this share of the words must make sense.
_MOSTLY = 0.5
_NAMES = ("ra", "de", "dec", "lon", "lat", "elon", "elat")
_COORDINATES = Vocabulary({name: name for name in _NAMES}, angles=_NAMES, exact=_NAMES)


class _Angle(NamedTuple):
    """An angle's columns so far, and what its first piece holds."""

    planner: Planner
    columns: AngleColumns
    first: Typed

    def words(self, header: str) -> set[str]:
        """Return a column's different cells, without an editor's marks."""
        cells = self.planner.sheet.columns[header].distinct()
        return {cell.strip("[]()?*'") for cell in cells if cell not in EMPTY} - {""}

    def name_of(self, header: str) -> str:
        """Return a header in a form to be looked up."""
        return fold(self.planner.sheet.as_typed(header))

    def touches(self, header: str) -> bool:
        """Whether a column stands next to the angle's."""
        beside = self.planner.sheet.beside
        return header in (
            beside(self.columns.pieces[0], -1),
            beside(self.columns.pieces[-1], 1),
        )

    def doubt(self, header: str, looks: str, label: str = "") -> None:
        """Name a column that is not used, and the ``label`` that would use it."""
        remedy = f"give it as {label}" if label else "list it"
        typed = self.planner.sheet.as_typed(header)
        message = f"the column {typed!r} {looks}, and is not used; if it is, {remedy}"
        self.planner.doubt(header, f"{message} in {option('columns')}")


def find_columns(
    planner: Planner,
    label: str,
    kind: AngleKind,
    equinox: str | None = None,
    side: str | None = None,
) -> AngleColumns:
    """Give an angle's columns their roles. Of several sets, prefer that of ``equinox``.

    ``side`` is the header of its north and south, if that is known already.
    """
    header, kin = planner.known.by_label[label], list[str]()
    if listed := planner.sheet.chosen.get(header):
        columns = _as_listed(planner, (header, *listed), kind)
        _give_roles(planner, label, columns, f"{option('columns')} lists it")
    else:
        pieces, kin = _by_header(planner, label, equinox)
        columns = AngleColumns(kind, pieces)
        _give_roles(planner, label, columns, "")
    first = parse_column(planner.sheet.columns[columns.pieces[0]], kind.sided)
    columns = _with_pieces_beside(_Angle(planner, columns, first))
    reason = "it follows whole numbers, and its header names the next piece"
    _give_roles(planner, label, columns, reason)
    angle = _Angle(planner, columns, first)
    _doubt_pieces_elsewhere(angle)
    if kind.zodiacal and columns.zodiac is None:
        columns = columns._replace(zodiac=_zodiac(angle, kin))
    if kind.sided and columns.side is None:
        columns = columns._replace(side=side or _side(angle, kin))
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
    strays = [h for h, heading in found.headings.items() if _place(heading.remarks)]
    for header in sorted(strays):
        message = "the column looks like a piece of an angle, and is not used"
        planner.doubt(header, message)
    return strays


def _as_listed(
    planner: Planner, headers: tuple[str, ...], kind: AngleKind
) -> AngleColumns:
    """Tell the sign of the zodiac, and north or south, from the pieces in a list."""
    first = parse_column(planner.sheet.columns[headers[0]])
    angle = _Angle(planner, AngleColumns(kind, headers), first)
    zodiac = side = None
    if kind.zodiacal and (
        len(headers) > 3
        or _ZODIAC_WORDS.fullmatch(angle.name_of(headers[0]))
        or angle.first.damaged.mean() > _MOSTLY
    ):
        zodiac = headers[0]
    if kind.sided:
        worded = (h for h in headers if _share(angle.words(h), side_named) > _MOSTLY)
        named = (h for h in headers if _SIDE_WORDS.fullmatch(angle.name_of(h)))
        side = next(worded, None) or next(named, None)
    pieces = tuple(header for header in headers if header not in (zodiac, side))
    if not 0 < len(pieces) <= 3:
        raise ValueError(
            f"{option('columns')} gives {len(pieces)} numbers for an angle, which has "
            "one to three"
        )
    return AngleColumns(kind, pieces, side, zodiac)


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
        is_sign = said[header].of_sign and not any(map(_has_digit, words or "0"))
        is_other = not _same_equinox(said[header], wanted)
        chosen = header in planner.sheet.chosen
        return (
            not chosen,
            is_sign,
            _place(said[header]) > 0,
            said[header].of_sign,
            is_other,
        )

    lead = min(said, key=rank) if len(said) > 1 else planner.known.by_label[label]
    pieces, rest, order = {0: lead}, list[str](), list(planner.sheet.columns)
    for header in (each for each in said if each != lead):
        remarks, place = said[header], _place(said[header])
        whole = not (place or remarks.of_sign or remarks.unknown)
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


def _has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def _same_equinox(one: Remarks, other: Remarks) -> bool:
    years = one.stated.equinox, other.stated.equinox
    return not (years[0] and years[1]) or same_year(
        moment_of(years[0]), moment_of(years[1])
    )


def _place(remarks: Remarks) -> int:
    """Return 1 for minutes, 2 for seconds, and 0 for anything else."""
    if remarks.unit is None or remarks.unit in PLACES:
        return PLACES.get(remarks.unit, 0)
    # CDS has tenths of minutes and of seconds, such as 0.1s.
    bases = list(getattr(remarks.unit, "bases", ()))
    small = (degrees_in(remarks.unit) or 1) < 1
    return PLACES.get(bases[0], 2) if small and len(bases) == 1 else 0


def _share(words: set[str], meaning: Callable[[str], object]) -> float:
    return sum(meaning(word) not in (None, "") for word in words) / max(len(words), 1)


def _with_pieces_beside(angle: _Angle) -> AngleColumns:
    """Look to the right of whole degrees for their minutes, and then for seconds."""
    planner, columns, last = angle
    while len(columns.pieces) < 3 and (last.terms[0] == last.size).all():
        if (last.terms[0] % 1 > 0).any() or (last.depth > 1).any():
            break
        header = planner.sheet.beside(columns.pieces[-1], 1)
        if header is None or header not in planner.free_headers():
            break
        said, name = planner.remarks(header), planner.sheet.as_typed(header)
        last = parse_column(planner.sheet.columns[header], sided=True)
        sizes = last.size[~last.missing]
        if not len(sizes) or last.damaged.mean() > _MOSTLY:
            break
        # An "m" may be a magnitude.
        clear = not said.unknown and not re.search(r"[^\W\d_]{2}[\W_]+\w", name)
        lettered = name.lower() == "ms"[len(columns.pieces) - 1] and sizes.max() >= 10
        if (clear and _place(said) == len(columns.pieces)) or lettered:
            columns = columns._replace(pieces=(*columns.pieces, header))
            continue
        other = said.unit is not None and not _place(said)
        if not other and sizes.max() < 60 and np.mean(sizes % 1 == 0) > _MOSTLY:
            looks = (
                "has whole numbers under 60 beside whole ones, as if it were minutes"
            )
            angle.doubt(header, looks)
        break
    return columns


def _doubt_pieces_elsewhere(angle: _Angle) -> None:
    planner, columns, first = angle
    if len(columns.pieces) > 1 or (first.size % 1 > 0).any():
        return
    name = re.match(r"[^\W\d_]*", columns.pieces[0].lower())
    for header in planner.free_headers():
        alike = (
            name and len(name[0]) > 1 and re.match(rf"{name[0]}[\W_\d]", header.lower())
        )
        if alike and header != planner.sheet.beside(columns.pieces[0], 1):
            numbers = parse_column(planner.sheet.columns[header])
            if not numbers.missing.all() and set(numbers.size) <= set(range(60)):
                angle.doubt(header, "looks like its minutes")


def _zodiac(angle: _Angle, kin: list[str]) -> str | None:
    planner, _, first = angle
    if (header := planner.known.by_label.get("sign")) is not None:
        words = angle.words(header)
        if header in planner.sheet.chosen or not words or _share(words, side_named) < 1:
            return header
    sizes = first.size[~first.missing]
    within = len(sizes) > 0 and np.mean(sizes <= DEGREES_A_SIGN) > 0.9
    if (first.zodiac >= 0).any():
        return None
    clear, unclear = list[str](), list[str]()
    for header in dict.fromkeys(
        [*kin, *planner.free_headers(), *planner.known.by_label.values()]
    ):
        words, name = angle.words(header), angle.name_of(header)
        hinted = header in kin or _ZODIAC_WORDS.fullmatch(name)
        signs = _share(words, lambda word: sign_in(word, int(word == "12")))
        if signs <= _MOSTLY or planner.in_angle(header):
            continue
        named = {zodiac_sign(word) for word in words} - {None}
        free = header in kin or header in planner.free_headers()
        if not within:
            if hinted and not _agrees_with_longitude(angle, header):
                unclear.append(header)
        elif hinted or (
            free and named - _NEAR_THE_EQUINOX and not _FIGURE_WORDS.fullmatch(name)
        ):
            clear.append(header)
        elif named or (
            free and header == planner.sheet.beside(angle.columns.pieces[0], -1)
        ):
            unclear.append(header)
    clear.sort(
        key=lambda h: not (h in kin or _ZODIAC_WORDS.fullmatch(angle.name_of(h)))
    )
    for header in clear[1:] if clear else unclear:
        angle.doubt(header, "looks like the sign of the zodiac", "sign")
    return next(iter(clear), None)


def _agrees_with_longitude(angle: _Angle, header: str) -> bool:
    """Whether a column only repeats the sign that whole longitudes lie in."""
    given = ~angle.first.missing
    right = (angle.first.size // DEGREES_A_SIGN)[given]
    texts = list(angle.planner.sheet.columns[header].some(given))
    return any(
        [sign_in(text, first) for text in texts] == right.tolist() for first in (0, 1)
    )


def _side(angle: _Angle, kin: list[str]) -> str | None:
    planner, _, first = angle
    direction = planner.known.by_label.get("direction")
    if direction in planner.sheet.chosen:
        return direction
    signed = bool((first.sign != 0).any() or (first.side != "").any())
    hints = [
        h for h in (direction, planner.known.by_label.get("sign")) if h is not None
    ]
    clear, unclear = list[str](), list[str]()
    for header in dict.fromkeys([*kin, *hints, *planner.free_headers()]):
        words = angle.words(header)
        hinted = header in (*kin, *hints) or _SIDE_WORDS.fullmatch(
            angle.name_of(header)
        )
        share = _share(words - {"1"} if "-1" in words else words, side_named)
        if planner.in_angle(header):
            continue
        if hinted and (share >= _MOSTLY or (not words and header in (*kin, direction))):
            clear.insert(0, header)
        elif header == direction or (hinted and not signed and 0 < len(words) <= 3):
            unclear.append(header)
        elif share > _MOSTLY and not signed:
            sides = {side_named(word) for word in words}
            worded = all(len(word) > 2 for word in words)
            letters = {word[0].upper() for word in words}
            if worded or letters in ({"N", "S"}, {"+", "-"}):
                clear.append(header)
            elif sides != {"-"} or angle.touches(header):
                unclear.append(header)
        elif share == 1 and _contradicts(angle, header):
            unclear.append(header)
    for header in clear[1:] if clear else unclear:
        angle.doubt(header, "looks like north or south", "direction")
    return next(iter(clear), None)


def _contradicts(angle: _Angle, header: str) -> bool:
    """Whether a column plainly says north and south, and not as the signs do."""
    sides = np.array([side_named(text) for text in angle.planner.sheet.columns[header]])
    theirs = settle(sides, False)
    own = np.where(
        angle.first.sign, angle.first.sign, settle(angle.first.side, False).signs
    )
    plain = angle.touches(header) or any(len(word) > 2 for word in angle.words(header))
    return (
        plain
        and bool((theirs.signs * np.where(own, own, 1) < 0).any())
        and {*sides} - {"", "-"} != set()
    )
