"""The column that says whether an angle is north or south."""

import re

import numpy as np

from .found_angle import MOSTLY, OTHER_THINGS, FoundAngle, has_digit, share_of
from .sides import settle, side_named, sign_of

SIDE_WORDS = re.compile(
    "dir|direction|sign|side|pars(?:et.*)?|plaga|hemi?(?:sphere)?|ns|northsouth|richtung|seite"
    "|vorzeichen|direzione|direccion|jiha"
)
_SIDE_DESCRIBED = re.compile(
    r"(?i:\b(?:sign|north|south|hemisphere)\b)|\bN\b.{1,6}\bS\b"
)


def side_column(angle: FoundAngle, kin: list[str]) -> str | None:
    """Return the column, and name any other that looks like it."""
    planner, _, first = angle
    direction = planner.known.by_label.get("direction")
    if direction in planner.sheet.chosen:
        return direction
    signed = bool((first.sign != 0).any() or (first.side != "").any())
    signed |= bool(planner.remarks(angle.columns.pieces[0]).side)
    hints = [
        h for h in (direction, planner.known.by_label.get("sign")) if h is not None
    ]
    clear, unclear = list[str](), list[str]()
    for header in dict.fromkeys([*kin, *hints, *planner.free_headers()]):
        words = angle.words(header)
        described = _SIDE_DESCRIBED.search(planner.sheet.descriptions.get(header, ""))
        hinted = bool(
            header in (*kin, *hints)
            or SIDE_WORDS.fullmatch(angle.name_of(header))
            or (described and angle.touches(header))
            or (_is_unnamed_side(angle, header) and not signed)
        )
        share = share_of(words - {"1"} if "-1" in words else words, side_named)
        if planner.in_angle(header) or (
            not hinted and _is_something_else(angle, header)
        ):
            continue
        if hinted and (share >= MOSTLY or (not words and header in (*kin, direction))):
            clear.insert(0, header)
        elif header == direction or (hinted and not signed and 0 < len(words) <= 3):
            unclear.append(header)
        elif share > MOSTLY and not signed:
            (clear if _is_plainly_side(angle, header) else unclear).append(header)
        elif (share == 1 and _contradicts(angle, header)) or (
            not signed and _may_be_two_sides(angle, header)
        ):
            unclear.append(header)
    unclear = [header for header in unclear if _worth_naming(angle, header)]
    for header in clear[1:] if clear else unclear:
        if header == direction:
            planner.doubt(header, "the column is not used: write N and S in it")
        else:
            angle.doubt(header, "looks like north or south", "direction")
    if not (signed or clear or unclear):
        _doubt_southern_title(angle)
    return next(iter(clear), None)


def _is_plainly_side(angle: FoundAngle, header: str) -> bool:
    """Whether the cells alone show what a column is, whatever its header."""
    sheet, words, lead = (
        angle.planner.sheet,
        angle.words(header),
        angle.columns.pieces[0],
    )
    if all(len(word) > 2 for word in words):
        return True
    letters = {word[0].upper() for word in words}
    if letters == {"+", "-"}:
        return header == sheet.beside(lead, -1)
    return letters == {"N", "S"} and angle.touches(header) and not sheet.describes(lead)


def _worth_naming(angle: FoundAngle, header: str) -> bool:
    """Whether a column may be north and south although it is not used for them."""
    words, touches = angle.words(header), angle.touches(header)
    if OTHER_THINGS.fullmatch(angle.name_of(header)):
        return touches and len(words) == 2
    return touches or words != {"-"}


def _is_unnamed_side(angle: FoundAngle, header: str) -> bool:
    """Whether a column without a header adjoins the angle, and has only sides in it."""
    unnamed = angle.planner.sheet.is_unnamed(header) and angle.touches(header)
    words = angle.words(header)
    # A lone A or M may be anything.
    return (
        unnamed
        and share_of(words, side_named) == 1
        and (len(words) > 1 or words <= {*"NS-"})
    )


def _doubt_southern_title(angle: FoundAngle) -> None:
    """Report angles without a sign that a title or a description calls southern."""
    sheet, lead = angle.planner.sheet, angle.columns.pieces[0]
    for text in (*sheet.above.values(), sheet.descriptions.get(lead, "")):
        words = re.findall(r"[^\W\d_]{4,}", text[:200].lower())
        sides = {-1 if word == "negative" else sign_of(word) for word in words} - {0}
        if sides == {-1}:
            message = (
                f"no row has a sign, so all are read as north, despite {text[:60]!r}"
            )
            angle.planner.doubt(lead, message)
            return


def _is_something_else(angle: FoundAngle, header: str) -> bool:
    """Whether a column's description, or a described table's header, says so."""
    sheet, words = angle.planner.sheet, angle.words(header)
    if (angle.touches(header) and words <= {"+", "-"}) or _spelled_out(words):
        return False
    in_described = sheet.describes(angle.columns.pieces[0])
    other = in_described and OTHER_THINGS.fullmatch(angle.name_of(header))
    return sheet.describes(header) or bool(other)


def _spelled_out(words: set[str]) -> bool:
    return share_of(words, lambda word: side_named(word) if word[2:] else "") > MOSTLY


def _may_be_two_sides(angle: FoundAngle, header: str) -> bool:
    """Whether a column parts the rows in two, in a way that we do not know."""
    words, cells = angle.words(header), angle.planner.sheet.columns[header]
    if side_named(angle.name_of(header)) in ("s", "south") and 0 < len(words) <= 2:
        return True
    if not angle.touches(header) or OTHER_THINGS.fullmatch(angle.name_of(header)):
        return False
    two = len(words) + (not all(cells)) == 2 and not any(map(has_digit, words))
    first = header == next(iter(angle.planner.sheet.columns))
    return two and not (first and len(cells) == 2)


def _contradicts(angle: FoundAngle, header: str) -> bool:
    """Whether a column plainly says north and south, and not as the signs do."""
    sides = np.array([side_named(text) for text in angle.planner.sheet.columns[header]])
    theirs = settle(sides, False)
    own = np.where(
        angle.first.sign, angle.first.sign, settle(angle.first.side, False).signs
    )
    if OTHER_THINGS.fullmatch(angle.name_of(header)):
        return False
    plain = angle.touches(header) or any(len(word) > 2 for word in angle.words(header))
    return (
        plain
        and bool((theirs.signs * np.where(own, own, 1) < 0).any())
        and {*sides} - {"", "-"} != set()
    )
