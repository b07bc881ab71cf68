"""The columns that hold an angle's minutes, seconds and fractions."""

import re

import numpy as np
from astropy import units as u

from historic_catalogs._common.cells import Bools, Floats
from historic_catalogs._common.exceptions import abridged
from historic_catalogs._common.options import option

from .found_angle import (
    MOSTLY,
    OTHER_THINGS,
    FoundAngle,
    has_numbers,
    is_error_beside,
    nearly_all,
    parsed,
    place_of,
    share_of,
    words_of,
)
from .plan import AngleColumns, Planner
from .remarks import remarks_in
from .sexagesimal import is_fraction
from .typed import Typed, parse_column
from .zodiac_column import ZODIAC_WORDS

_PIECE_DESCRIBED = re.compile(r"(?:^|[(:,] ?)(?:arc ?)?(?:minutes|seconds)\b", re.I)
_GREEK = r"[\u00b5\u0370-\u03ff\u1f00-\u1fff]"
# The symbols for a motion, an error and a difference also occur in Greek words.
_SYMBOL = (
    "(?:[\N{GREEK SMALL LETTER MU}\N{GREEK SMALL LETTER SIGMA}]"
    "|(?-i:\N{GREEK CAPITAL LETTER DELTA}))"
)
# These are also counted in minutes and seconds, and often stand beside an angle.
_SMALL_QUANTITY = re.compile(
    r"(?<![a-z])(?:pr[aäæé]?e?[cz]|secular|err|var|diff|resid|uncert|motion|refr|aberr"
    r"|pm(?![a-z])|p\. ?[me]|o\W{1,3}c(?![a-z]))"
    rf"|±|(?<!{_GREEK})(?={_GREEK}{{,2}}{_SYMBOL}){_GREEK}{{1,3}}(?!{_GREEK})",
    re.IGNORECASE,
)
# The words for minutes and seconds in several languages.
_PIECE_WORD = re.compile(r".*(?:min|se[ckg](?!ular)|scr).*|prim.*")
# Such a word before any bracket names the column. Elsewhere it is only a unit.
_HEADED_AS_PIECE = re.compile(r"[^(\[]*(?<![a-z])(?:min|se[ck](?!ular))", re.IGNORECASE)
_SIGLUM = re.compile(r".{1,2}|\d+")


def with_pieces_beside(angle: FoundAngle) -> AngleColumns:
    """Look to the right of whole degrees for their minutes, and then for seconds."""
    planner, columns, last = angle
    while len(columns.pieces) < 3 and nearly_all(whole := _whole_rows(last)):
        header = planner.sheet.beside(columns.pieces[-1], 1)
        if header is None or header not in planner.free_headers():
            break
        if holds_fractions(angle, header):
            break
        said, name = planner.remarks(header), planner.sheet.as_typed(header)
        last = parsed(planner, header)
        sizes = last.size[~last.missing]
        if not len(sizes) or last.damaged.mean() > MOSTLY:
            break
        # An "m" may be a magnitude.
        clear = not said.unknown and not re.search(r"[^\W\d_]{2}[\W_]+\w", name)
        letter = name.lower().rstrip(".") == "ms"[len(columns.pieces) - 1]
        lettered = letter and sizes.max() >= 10 and bool(whole.all())
        # Or it may be minutes, if the other angle has the same header for its own.
        alone = [*map(planner.sheet.as_typed, planner.sheet.columns)].count(name) == 1
        clear &= not (letter and alone and len(columns.pieces) == 1)
        if planner.sheet.describes(header):  # Its unit alone does not make it a piece.
            explained = _PIECE_DESCRIBED.search(
                planner.sheet.descriptions.get(header, "")
            )
            named = remarks_in(name).unit or re.search("(?i)^.?(?:min|sec)$", name)
            clear, lettered = bool(explained or named), False
        if len(columns.pieces) == 2:  # A capital S may be south, but not after an M.
            minutes = planner.sheet.as_typed(columns.pieces[1])
            lettered |= "M" in minutes and name == "S".join(minutes.rsplit("M", 1))
        if (clear and place_of(said) == len(columns.pieces)) or lettered:
            if _is_other_quantity(angle, header):
                if len(columns.pieces) == 1:  # Few lists stop at whole degrees.
                    angle.doubt(header, "may be the minutes of the angle before it")
                break
            if not lettered:
                _doubt_other_words(angle, header, bool(whole.all()))
            columns = columns._replace(pieces=(*columns.pieces, header))
            continue
        if _may_be_next_piece(angle, header, sizes):
            looks = (
                "has whole numbers under 60 beside whole ones, as if it were minutes"
                if len(columns.pieces) == 1
                else "has numbers under 60 beside whole minutes, as if it were seconds"
            )
            angle.doubt(header, looks)
        break
    return columns


def _is_other_quantity(angle: FoundAngle, header: str) -> bool:
    """Whether a header, apart from the angle's own name, is an error's or the like."""
    sheet, lead = angle.planner.sheet, angle.columns.pieces[0]
    name = rest = sheet.as_typed(header)
    own = re.split(r"[^\w .]", sheet.as_typed(lead))[0].strip()
    if _SMALL_QUANTITY.search(own):
        rest = re.sub(rf"^{re.escape(own)}(?!\w)", "", name)
    other = _SMALL_QUANTITY.search(rest) or is_error_beside(sheet, header, lead)
    return bool(other) and not _HEADED_AS_PIECE.match(name)


def _doubt_other_words(angle: FoundAngle, header: str, all_whole: bool) -> None:
    """Report a column that only its unit makes a piece, as ``Parallax (")`` is.

    A letter or two pass for a manuscript's siglum, unless some rows speak against it.
    """
    sheet = angle.planner.sheet
    own = words_of(sheet.as_typed(angle.columns.pieces[0]))
    if not sheet.describes(header) and any(
        not (_PIECE_WORD.fullmatch(word) or (all_whole and _SIGLUM.fullmatch(word)))
        for word in words_of(sheet.as_typed(header))
        if word and word not in own
    ):
        message = "the column is added to the angle before it, because of its unit"
        angle.planner.doubt(header, f"{message}; if it is no part of it, move it")


def _whole_rows(piece: Typed) -> Bools:
    """Return which of a column's numbers are whole, and have no finer terms."""
    whole: Bools = (
        (piece.size % 1 == 0) & (piece.terms[0] == piece.size) & (piece.depth <= 1)
    )
    return whole[~piece.missing]


def _may_be_next_piece(angle: FoundAngle, header: str, sizes: Floats) -> bool:
    """Whether numbers beside whole degrees or minutes may be their next piece."""
    planner, said = angle.planner, angle.planner.remarks(header)
    other_unit = said.unit is not None and not place_of(said)
    if planner.sheet.describes(header):
        alike = angle.name_of(header)[:2] == angle.name_of(angle.columns.pieces[0])[:2]
        return place_of(said) == 1 or (alike and not other_unit and sizes.max() < 60)
    if (
        other_unit
        or not nearly_all(sizes <= 60)  # People round up to 60.
        or OTHER_THINGS.fullmatch(angle.name_of(header))
        or (
            angle.columns.kind.zodiacal
            and ZODIAC_WORDS.fullmatch(angle.name_of(header))
        )
    ):
        return False
    if np.mean(sizes % 1 == 0) <= MOSTLY:  # Seconds may well have decimals.
        minutes = angle.columns.pieces[1:]
        return any(angle.name_of(h)[:-1] == angle.name_of(header)[:-1] for h in minutes)
    if "min" in angle.name_of(header) or place_of(said):
        return True
    # A magnitude has one digit, and the number of an entry or a page never falls.
    counts = len(sizes) > 2 and set(np.diff(sizes)) <= {0, 1} and np.ptp(sizes) > 0
    return not (counts or sizes[sizes <= 60].max() < 10)


def holds_fractions(angle: FoundAngle, header: str) -> bool:
    """Whether a column's header or its cells say that it holds fractions."""
    said = angle.planner.remarks(header)
    if said.of_fraction or place_of(said):
        return said.of_fraction
    by_words = share_of(angle.words(header) - {"0"}, _fraction) > MOSTLY
    return by_words or angle.fills_rows(header, _fraction)


def _fraction(cell: str) -> str | None:
    return cell if is_fraction(cell) else None


def fraction_column(angle: FoundAngle, label: str) -> str | None:
    """Return the column of fractions that has the angle's name, or that follows it."""
    planner, columns, _ = angle
    kin = [h for h, each in planner.known.headings.items() if each.label == label]
    following = planner.sheet.beside(columns.pieces[-1], 1)
    idle = (
        header
        for header in kin
        if not planner.in_angle(header) and header not in planner.of_other_angles
    )
    if found := next((each for each in idle if holds_fractions(angle, each)), None):
        return found
    if following is None or following not in planner.free_headers():
        return None
    if planner.sheet.describes(following) or not holds_fractions(angle, following):
        return None
    said = planner.remarks(following)
    if said.of_fraction or said.unit == u.deg or planner.sheet.is_unnamed(following):
        return following
    if not OTHER_THINGS.fullmatch(angle.name_of(following)):
        angle.doubt(following, f"looks like fractions of {label}")
    return None


def doubt_unused_pieces(planner: Planner) -> None:
    """Name the columns that would be more of the position, or a second page of it."""
    sheet, leads = planner.sheet, [each.pieces[0] for each in planner.angles.values()]
    idle = [h for h in planner.free_headers() if not sheet.describes(h)]
    for header in idle:
        name = sheet.as_typed(header)
        said = remarks_in(name)
        if name.lower() == "s" and _follows_minutes(planner, header):
            message = "the column looks like seconds, and is not used; if it is, type "
            planner.doubt(header, f"{message}them in the cell with their minutes")
        elif place_of(said) and not said.unknown and name.lower() not in ("m", "s"):
            message = (
                f"the column {name!r} looks like a piece of an angle, and is not used"
            )
            planner.doubt(header, message)
    for angle in planner.angles.values():
        # A capital delta for the polar distance passes for a declination's header.
        after = sheet.beside(angle.pieces[-1], 1) or ""
        stray = after in planner.known.headings and after not in planner.roles
        typed = stray and not sheet.describes(after)
        follows = typed and place_of(planner.remarks(after)) == len(angle.pieces)
        if follows and (parsed(planner, angle.pieces[-1]).size % 1 == 0).any():
            message = "the column looks like a piece of the angle before it, and is not"
            planner.doubt(
                after, f"{message} used; if it is, list it in {option('columns')}"
            )
    numbered = "|".join(re.escape(sheet.as_typed(lead)) for lead in leads)
    again = [
        header
        for header in idle
        if sheet.is_unnamed(header)
        or re.fullmatch(rf"(?i)({numbered})\W*(\d|II)", header)
        if not parsed(planner, header).missing.all()
    ]
    if len(again) > 1:
        message = f"{abridged(again)} may hold further positions, which are not read"
        planner.doubt(again[0], message)


def _follows_minutes(planner: Planner, header: str) -> bool:
    """Whether a column has numbers, and follows an angle's cells such as ``1 23``."""
    before = planner.sheet.beside(header, -1)
    if not any(angle.pieces == (before,) for angle in planner.angles.values()):
        return False
    depths = (cells := parsed(planner, str(before))).depth[~cells.missing]
    has_minutes = np.sum(depths == 2) > MOSTLY * len(depths)
    return bool(has_minutes) and has_numbers(planner.sheet, header)


def doubt_pieces_elsewhere(angle: FoundAngle) -> None:
    """Name a column of small numbers whose header begins as the angle's does."""
    planner, columns, first = angle
    if len(columns.pieces) > 1 or not nearly_all(first.size[~first.missing] % 1 == 0):
        return
    name = re.match(r"[^\W\d_]*", columns.pieces[0].lower())
    for header in planner.free_headers():
        alike = (
            name and len(name[0]) > 1 and re.match(rf"{name[0]}[\W_\d]", header.lower())
        )
        if planner.sheet.describes(header):
            continue
        if alike and header != planner.sheet.beside(columns.pieces[0], 1):
            numbers = parse_column(planner.sheet.columns[header])
            sizes = numbers.size[~numbers.missing]
            if len(sizes) and nearly_all(np.isin(sizes, range(60))):
                angle.doubt(header, "looks like its minutes")
