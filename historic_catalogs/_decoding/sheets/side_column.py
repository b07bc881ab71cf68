"""The column that says whether an angle is north or south.

One whose header or description says so is used if its cells agree. Any other is used
only if its cells leave no doubt, and is named in a warning if they leave some.
"""

import re
from enum import Enum, auto

import numpy as np

from .decode import EMPTY
from .found_angle import (
    MOSTLY,
    OTHER_THINGS,
    FoundAngle,
    has_digit,
    has_numbers,
    nearly_all,
    share_of,
    words_of,
)
from .shared_signs import may_precede, shares_siglum, takes_side
from .sided_headers import SIDED, names_angle, sided_label
from .sides import MARKS, settle, side_named, sign_of, signs_in

SIDE_WORDS = re.compile(
    "dir|direction|sign|side|pars(?:et.*)?|plaga|hemi?(?:sphere)?|ns|northsouth"
    "|richtung|seite|vorzeichen|direzione|direccion|jiha"
)
_SIDE_DESCRIBED = re.compile(
    r"(?i:\b(?:sign|side|north|south|hemisphere)\b)|\bN\b.{1,6}\bS\b"
)
# In a ReadMe, the sign of another set of positions, or a zone of declination.
_SIGN_ELSEWHERE = re.compile(r"_?de.*-.*|zone", re.IGNORECASE)
_IDLE_WORDS = {"of", "the", "or", "flag", "code"}
_PLUS_MINUS = re.compile(r"[-+±∓\N{EN DASH}/() ]+")
_NOTE_ON_SIDE = re.compile(r"(?i)(?:lat|dec)\w*\.? (\w+)\.?|(\w+)\.? (?:lat|dec)\w*\.?")


class _Verdict(Enum):
    USED = auto()
    NAMED = auto()
    IGNORED = auto()


def side_column(angle: FoundAngle, kin: list[str]) -> str | None:
    """Return the column, and name any other that looks like it."""
    planner, columns, first = angle
    direction, sign = map(planner.known.by_label.get, ("direction", "sign"))
    if direction in planner.sheet.chosen:
        return direction
    for twin in [] if shares_siglum(angle) else angle.namesakes(SIDE_WORDS):
        if angle.holds(twin, side_named) and twin not in kin:
            return twin
    signed = bool(first.signed.any() or planner.remarks(columns.pieces[0]).side)
    vouched, used, named = list[str](), list[str](), list[str]()
    # Another header for the latitude, such as Lat. beside Latitude, may head its sides.
    alike = _headed_as_latitudes(angle)
    others = [
        h for h in alike if not planner.sheet.describes(h)
    ] + planner.free_headers()
    again = [] if signed else _headed_sign_again(angle)
    near = [h for h in again if angle.touches(h) and not _signs_next(angle, h)]
    named += [header for header in again if header not in near]
    others = near[:1] + others
    for header in dict.fromkeys([*kin, direction, sign, *others]):
        if (
            header is None
            or planner.in_angle(header)
            or header in planner.of_other_angles
        ):
            continue
        words, own = angle.words(header), header in (*kin, direction)
        hinted = own or header == sign or _says_side(angle, header)
        share = _share_of_sides(words)
        by_rows = _by_rows(angle, header) if share <= MOSTLY else _Verdict.IGNORED
        sides = share >= MOSTLY or by_rows is _Verdict.USED
        if hinted and (
            sides or (own and not words and _holds_nothing_else(angle, header))
        ):
            vouched.insert(0, header)
        elif (
            header == direction
            or (hinted and not signed and _may_hold_sides(angle, header))
            or (
                by_rows is not _Verdict.IGNORED and _has_no_other_meaning(angle, header)
            )
        ):
            named.append(header)
        elif signed:
            named += [header] if share == 1 and _contradicts(angle, header) else []
        elif (verdict := _by_cells(angle, header, share)) is not _Verdict.IGNORED:
            (used if verdict is _Verdict.USED else named).append(header)
    used = sorted(vouched, key=lambda header: not angle.touches(header)) + used
    while used and used[0] not in kin and not takes_side(angle, used[0]):
        del used[0]
    rivals = angle.rivals_of(used[0], SIDE_WORDS, side_named) if used else []
    for header in dict.fromkeys(used[1:] + rivals) if used else named:
        if header == direction and header in named:
            planner.doubt(header, "the column is not used: write N and S in it")
        else:
            angle.doubt(header, "looks like north or south", "direction")
    if used and _names_other_things(angle, used[0]):
        message = "despite its header, the column is taken for north and south"
        planner.doubt(used[0], f"{message}; if it is not, remove it")
    if not (signed or used or named):
        _doubt_lack_of_signs(angle)
    return next(iter(used), None)


def _names_other_things(angle: FoundAngle, header: str) -> bool:
    """Whether a header is one such as ``notes``, or ``lat (Baily)`` beside ``lat``."""
    unclear = angle.planner.remarks(header).unknown
    heading = angle.planner.known.headings.get(header)
    return bool(
        OTHER_THINGS.fullmatch(angle.name_of(header))
        or (
            unclear
            and heading
            and heading.label in SIDED
            and not _names_side(angle, header)
        )
    )


def _share_of_sides(words: set[str]) -> float:
    return share_of(words - {"1"} if "-1" in words else words, side_named)


def _headed_sign_again(angle: FoundAngle) -> list[str]:
    """Return the sides under a repeated header, as in ``Sign, Long., Sign, Lat.``."""
    planner, first = angle.planner, angle.planner.known.by_label.get("sign")
    if first is None or (angle.touches(first) and not planner.in_angle(first)):
        return []
    return [
        header
        for header, heading in planner.known.headings.items()
        if heading.label == "sign" and header != first
        if _share_of_sides(angle.words(header)) > MOSTLY
    ]


def _signs_next(angle: FoundAngle, header: str) -> bool:
    """Whether plus and minus may be those of the unknown numbers that follow them."""
    planner, following = angle.planner, angle.planner.sheet.beside(header, 1)
    if following is None or following not in planner.free_headers():
        return False
    return may_precede(angle, header) and has_numbers(planner.sheet, following)


def _headed_as_latitudes(angle: FoundAngle) -> list[str]:
    """Return the headers that name a latitude, but not the sheet's other one."""
    planner, headings = angle.planner, angle.planner.known.headings
    labels = {h: each.label for h, each in headings.items() if each.label in SIDED}
    idle = (header for header in labels if not planner.in_angle(header))
    others = {labels[h] for h in idle if has_numbers(planner.sheet, h)}
    own = labels.get(angle.columns.pieces[0])
    return [
        h for h, label in labels.items() if label not in others or own in (None, label)
    ]


def _says_side(angle: FoundAngle, header: str) -> bool:
    """Whether a column's header says so, or beside the angle, its description."""
    described = _SIDE_DESCRIBED.search(angle.planner.sheet.descriptions.get(header, ""))
    named = SIDE_WORDS.fullmatch(angle.name_of(header))
    return bool(named or (described and angle.touches(header)))


def _by_cells(angle: FoundAngle, header: str, share: float) -> _Verdict:
    """Judge a column for angles without signs; ``share`` of its words are sides."""
    sheet, lead = angle.planner.sheet, angle.columns.pieces[0]
    words, touches = angle.words(header), angle.touches(header)
    # One cell may go on, as "S (N in Halma)" does.
    letters = {word[0].upper() for word in words} if share > MOSTLY else set()
    other = bool(OTHER_THINGS.fullmatch(angle.name_of(header)))
    if share_of(words, lambda word: sign_of(word.rstrip(".")) or None) > MOSTLY:
        return _Verdict.USED
    wordless = sheet.is_unnamed(header) or _PLUS_MINUS.fullmatch(sheet.as_typed(header))
    if letters == {"+", "-"} and (
        header == sheet.beside(lead, -1) or (touches and wordless)
    ):
        return _Verdict.USED
    if sheet.describes(header) or (other and sheet.describes(lead)):
        return _Verdict.IGNORED
    plain = letters == {"N", "S"}
    if sheet.is_unnamed(header):
        plain |= words in ({"N"}, {"S"}, {"B", "A"}, {"S", "M"})
    if plain and touches and (_names_side(angle, header) or not sheet.describes(lead)):
        return _Verdict.USED
    if share > MOSTLY and other:
        doubtful = (
            letters == {"S"} or letters >= {"N", "S"} or (touches and len(words) == 2)
        )
    elif share > MOSTLY:
        doubtful = (touches or letters != {"-"}) and min(map(len, words)) <= 4
    else:
        doubtful = not other and _parts_rows_in_two(angle, header)
    return _Verdict.NAMED if doubtful else _Verdict.IGNORED


def _by_rows(angle: FoundAngle, header: str) -> _Verdict:
    """Judge a column in which notes or slips outnumber the words for the sides.

    Even one that is fit to be used needs a header that vouches for it.
    """
    if not angle.fills_rows(header, side_named):
        return _Verdict.IGNORED
    sheet, first = angle.planner.sheet, angle.first
    signs = signs_in(sheet.columns[header])
    if np.sum((signs < 0) & ~first.signed) <= np.sum(first.sign < 0):
        return _Verdict.IGNORED  # The angle has signs of its own.
    cells = {cell.strip(MARKS) for cell in sheet.columns[header]} - {""}
    sides = set(filter(side_named, cells))
    if share_of(cells - sides, _first_side) > MOSTLY:  # as in "S (N in Halma)"
        return _Verdict.USED
    # Among many other words, these letters are more likely components or classes.
    letters = {side.upper() for side in sides} <= {"A", "B", "M"}
    headed = all(map(side_named, words_of(sheet.as_typed(header))))  # as B/A is
    likely = not letters or headed or sheet.is_unnamed(header) or nearly_all(signs != 0)
    return _Verdict.NAMED if likely else _Verdict.IGNORED


def _first_side(cell: str) -> str:
    return side_named(re.split(r"[\s(\[,;:]", cell)[0])


def _has_no_other_meaning(angle: FoundAngle, header: str) -> bool:
    """Whether neither its header nor a description gives a column another meaning."""
    other = OTHER_THINGS.fullmatch(angle.name_of(header))
    return not (other or angle.planner.sheet.describes(header))


def _holds_nothing_else(angle: FoundAngle, header: str) -> bool:
    """Whether a column without a vocabulary is empty, or has sides with many notes."""
    cells = angle.planner.sheet.columns[header]
    blank = all(cell.strip(MARKS) in EMPTY for cell in cells)
    plain = (side_named(cell) not in ("", "-") for cell in cells)
    minuses = angle.fills_rows(header, lambda cell: _first_side(cell) == "-" or None)
    return blank or minuses or (angle.fills_rows(header, _first_side) and any(plain))


def _may_hold_sides(angle: FoundAngle, header: str) -> bool:
    """Whether a column has very few words, or its cells begin with north or south."""
    return 0 < len(angle.words(header)) <= 3 or angle.fills_rows(header, _first_side)


def _names_side(angle: FoundAngle, header: str) -> bool:
    """Whether a header has a word for the side, and names nothing but the angle."""
    as_typed, lead = angle.planner.sheet.as_typed, angle.columns.pieces[0]
    words = {*words_of(as_typed(header))} - {*words_of(as_typed(lead)), *_IDLE_WORDS}
    rest = [w for w in words if not names_angle(sided_label(angle.planner, lead), w)]
    others = {side_named(word) for word in rest if not SIDE_WORDS.fullmatch(word)}
    both_sides = len(others) == 2 and all(others)  # as in "N or S"
    return bool(rest) and (not others or both_sides)


def _parts_rows_in_two(angle: FoundAngle, header: str) -> bool:
    """Whether a column may say north and south in a way that we do not know."""
    words, cells = angle.words(header), angle.planner.sheet.columns[header]
    if side_named(angle.name_of(header)) in ("s", "south"):
        return 0 < len(words) <= 2
    two = len(words) + (not all(cells)) == 2 and not any(map(has_digit, words))
    two_names = len(cells) == 2 and header == next(iter(angle.planner.sheet.columns))
    return two and angle.touches(header) and not two_names


def _contradicts(angle: FoundAngle, header: str) -> bool:
    """Whether a column plainly says north and south, and not as the signs do."""
    sheet, first = angle.planner.sheet, angle.first
    if not _has_no_other_meaning(angle, header):
        return False
    words = angle.words(header)
    own = np.where(first.sign, first.sign, settle(first.side, False).signs)
    differ = (signs_in(sheet.columns[header]) * np.where(own, own, 1) < 0).any()
    plain = angle.touches(header) or any(len(word) > 2 for word in words)
    return bool(plain and differ and {*map(side_named, words)} - {"", "-"})


def _doubt_lack_of_signs(angle: FoundAngle) -> None:
    """Report angles without any sign, if something else says that some are south."""
    sheet, lead = angle.planner.sheet, angle.columns.pieces[0]
    causes = []
    for text in (*sheet.above.values(), sheet.descriptions.get(lead, "")):
        words = re.findall(r"[^\W\d_]+", text[:200].lower())
        sides = {-1 if w == "negative" else sign_of(w) for w in words if len(w) > 3}
        if sides - {0} == {-1} and "if" not in words:
            causes.append(repr(text[:60]))
    for header in (h for h in angle.planner.free_headers() if not sheet.describes(h)):
        notes = map(_NOTE_ON_SIDE.fullmatch, sorted(angle.words(header)))
        causes += [repr(n[0]) for n in notes if n and sign_of(n[1] or n[2]) < 0]
    for header in filter(_SIGN_ELSEWHERE.fullmatch, sheet.columns):
        if any(cell.startswith("-") for cell in sheet.columns[header]):
            causes.append(f"the minus in {header}")
    if causes:
        message = f"no row has a sign, so all are read as north, despite {causes[0]}"
        angle.planner.doubt(lead, message)
