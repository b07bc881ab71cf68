"""The sign of a typed latitude, from its header, its cell and its column of sides."""

import re

import numpy as np

from historic_catalogs._common.cells import Bools, Strings
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._common.spelling import fold

from .decode import EMPTY, SheetFields
from .plan import AngleColumns
from .sides import settle, side_named
from .typed import Typed, give_up

_AS_IN_ACCOUNTS = re.compile(r"\([\d.,]+\)")
_DASHES = "-", "\N{EN DASH}"
_DASH_APART = re.compile("^[-\N{EN DASH}\N{EM DASH}] ")
_LETTER_APART = re.compile(r"^[^\W\d_]\.? \d|\d\W* [^\W\d_]\.?$")
_UNKNOWN_PARTNER = (
    "is taken for south, but the word that it is paired with is not known"
)


def give_side(fields: SheetFields, columns: AngleColumns, angle: Typed) -> None:
    """Give each row of an angle its sign, or report it and mask the angle."""
    _doubt_signs_left_out(fields, columns, angle)
    _doubt_small_letters(fields, columns.pieces[-1], angle)
    _give_side_of_header(fields, columns, angle)
    _give_words(fields, columns, angle)


def _doubt_signs_left_out(
    fields: SheetFields, columns: AngleColumns, angle: Typed
) -> None:
    """Report a missing sign, for a table may print one only where it changes."""
    if columns.side or not (angle.sign > 0).any() or fields.sheet.readme:
        return
    above = np.maximum.accumulate(np.arange(len(fields)) * (angle.sign != 0))
    silent = (angle.sign == 0) & (angle.side == "") & (angle.size != 0) & ~angle.missing
    cause = (
        "has no sign, and is taken for north, although the last sign above is a minus"
    )
    fields.report(
        silent & (angle.sign[above] < 0), columns.pieces[0], Kind.DOUBT, cause
    )


def _doubt_small_letters(fields: SheetFields, header: str, angle: Typed) -> None:
    """Report a last letter that may be a footnote's a or b, or the s of seconds."""
    rows = np.flatnonzero(np.isin(angle.side, ("north", "merid", "s")))
    ends = np.full(len(fields), "", "U2")
    ends[rows] = [text[-2:] for text in fields.sheet.columns[header].some(rows)]
    letters = np.char.lstrip(ends, "0123456789 ")
    glued = np.char.isdigit(ends.astype("U1"))
    footnotes = np.isin(letters, ("a", "b"))
    if np.char.isupper(letters).any():
        give_up(fields, angle, footnotes, header, "ends in what may be a footnote")
        angle.side[footnotes] = ""
    elif len(fields) > 1 and (angle.side != "").sum() == 1:
        cause = "has the column's only letter, which is taken for north or south"
        fields.report(footnotes & glued, header, Kind.DOUBT, cause)
    if "north" not in angle.side:
        cause = "has an s that is taken for south, not seconds"
        seconds = (letters == "s") & glued & (angle.depth == 3) & (angle.sign == 0)
        fields.report(seconds, header, Kind.DOUBT, cause)


def _give_side_of_header(
    fields: SheetFields, columns: AngleColumns, angle: Typed
) -> None:
    """Under a header that says north or south, give that side to cells without one."""
    header = columns.pieces[0]
    if not (side := fields.plan.remarks[header].side):
        return
    silent = (angle.sign == 0) & np.isin(angle.side, ("", "m?", "s?"))
    if columns.side is not None:
        silent &= np.isin(fields.sheet.columns[columns.side].array(), EMPTY)
    if side < 0 and (silent & ~angle.missing).any():
        cause = "has a minus under a header that says south, and is taken for south"
        fields.report((angle.sign < 0) & ~angle.missing, header, Kind.DOUBT, cause)
    cause = "is blank. If the other side has a column of its own, that is not read"
    fields.report(angle.blank, header, Kind.DOUBT, cause)
    angle.sign = np.where(silent, side, angle.sign).astype(np.int8)
    angle.side[silent] = ""


def _give_words(fields: SheetFields, columns: AngleColumns, angle: Typed) -> None:
    """Turn the words for north and south into signs."""
    header, sides = columns.side or columns.pieces[0], angle.side
    if columns.side is not None:
        sides = _sides_apart(fields, columns.side, angle)
    has_minus = bool((angle.sign < 0).any())
    if not has_minus and angle.doubtful.any():
        cells = fields.sheet.columns[columns.pieces[0]]
        bracketed = np.array([bool(_AS_IN_ACCOUNTS.fullmatch(text)) for text in cells])
        cause = "is taken for a doubtful reading, but a spreadsheet writes a minus so"
        fields.report(bracketed & (sides == ""), columns.pieces[0], Kind.DOUBT, cause)
    if not (sides != "").any():
        return
    signs, doubts, north, south = settle(sides, has_minus)
    give_up(fields, angle, signs * angle.sign < 0, header, "contradicts the sign")
    signs = np.where(signs, signs, angle.sign)
    silent = (signs == 0) & (angle.size != 0) & (sides != "s?")
    plus = bool((sides == "+").any())
    south_in_words = settle(sides, False).south

    if columns.side is None and has_minus and not north:
        cause = "has a letter that is taken for south, where others have a minus"
        doubts.append(((sides == "merid") & (angle.sign == 0), cause))
    if columns.side is None and north and has_minus and not south_in_words:
        dashes = _cells_matching(fields, header, _DASH_APART)
        doubts.append((dashes, "has a dash that is taken for a minus, not a ditto"))
    if columns.side is None and {*sides} <= {"", "s"}:
        unknown = angle.damaged & _cells_matching(fields, header, _LETTER_APART)
        doubts.append(((sides == "s") & unknown.any(), _UNKNOWN_PARTNER))
    if columns.side is None and north and not has_minus:
        doubts.append((silent, "says neither north nor south, and is taken for north"))
    elif columns.side and (north or plus) and south and not has_minus:
        give_up(fields, angle, silent, header, "says neither north nor south")
    elif columns.side and (north or (plus and not fields.sheet.readme)) and not south:
        doubts.append(
            (silent, "is blank where others say north, and is taken for south")
        )
        signs[silent] = -1
    for rows, cause in doubts:
        fields.report(rows & ~angle.missing, header, Kind.DOUBT, cause)
    angle.sign = np.where(signs, signs, north or south).astype(np.int8)


def _cells_matching(
    fields: SheetFields, header: str, pattern: re.Pattern[str]
) -> Bools:
    return np.array(
        [bool(pattern.search(cell)) for cell in fields.sheet.columns[header]]
    )


def _sides_apart(fields: SheetFields, header: str, angle: Typed) -> Strings:
    texts = [text.removeprefix("'") for text in fields.sheet.columns[header]]
    bare = [re.sub(r"[][()?*]", "", text) for text in texts]
    named = {word: side_named(word) for word in set(bare)}
    # Without a -1, a 1 may as well be a flag for south.
    if "-1" in named or not (fields.sheet.describes(header) or "0" in named):
        named["1"] = "+"
    sides = np.array([named[word] for word in bare], "U5")
    angle.doubtful |= np.array([a != b for a, b in zip(texts, bare, strict=True)])
    unknown = (sides == "") & np.array([text not in EMPTY for text in texts])
    give_up(fields, angle, unknown & (angle.size != 0), header, "is not north or south")
    if unknown.any() and not {*sides} & {"north", "sept", "south", "merid"}:
        rows = (sides == "s") & ~angle.missing
        fields.report(rows, header, Kind.DOUBT, _UNKNOWN_PARTNER)
    latin = fold(fields.sheet.as_typed(header)) in ("pars", "plaga")
    if latin and (sides == "s").all():
        cause = "every row has S, which is taken for south, but may be septentrionalis"
        fields.report_once(header, Kind.DOUBT, cause)
    if (dashes := np.isin(bare, _DASHES)).any() and {*sides} - {"", "+", "-"}:
        cause = "stands among words for north or south, and may be a ditto or a minus"
        give_up(fields, angle, dashes & (angle.size != 0), header, cause)
        sides[dashes] = ""
    own = np.where(np.isin(angle.side, ("m?", "s?")), "", angle.side)
    if (own != "").any():
        both = np.split(settle(np.append(own, sides), False).signs, 2)
        give_up(fields, angle, both[0] * both[1] < 0, header, "contradicts the angle")
    return np.where(sides == "", own, sides)
