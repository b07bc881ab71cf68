"""A typed angle, from its cells. Exports and transcriptions both read it here."""

import re
from collections.abc import Sequence

import numpy as np
from astropy import units as u
from astropy.table import Column, MaskedColumn

from historic_catalogs._common.cells import Bools
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._common.spelling import zodiac_sign
from historic_catalogs._decoding.pieces import check_overflow

from .decode import EMPTY, SheetFields
from .marks import ends_in_brackets
from .north_south import give_side
from .plan import AngleColumns, AngleKind
from .remarks import degrees_in
from .sexagesimal import DEGREES_A_DU
from .texts import Texts
from .typed import DEGREES_A_SIGN, Typed, give_up, read_column

#: The place of the units that a piece of an angle may have.
PLACES = {u.min: 1, u.arcmin: 1, u.s: 2, u.arcsec: 2}
# A longitude may have been counted half a turn too far either way, and no more.
_LEAST, _MOST = -180, 540
_NUMBERED_SIGN = re.compile(r"(\d\d?)(?:\.0)? ?([sˢ]\.?)?")


LATITUDE = AngleKind(sided=True)
LONGITUDE = AngleKind(circular=True, zodiacal=True)
RIGHT_ASCENSION = AngleKind(circular=True, timed=True)


def read_angle(fields: SheetFields, columns: AngleColumns) -> Typed:
    """Use every character of an angle's cells, or report it and mask the angle."""
    (lead, *finer), kind = columns.pieces, columns.kind
    angle = read_column(fields, lead, kind.sided, 0)
    _give_unit(fields, lead, angle, kind, bool(finer))
    headers = [lead] * 3
    for position, header in enumerate(finer, 1):
        place = PLACES.get(fields.plan.remarks[header].unit, min(position, 2))
        headers[place:] = [header] * (3 - place)
        lacks_minutes = (angle.depth < 2) & (position == 2)
        _add_piece(fields, header, place, angle, kind.sided)
        skips = lacks_minutes & (angle.terms[place] != 0) & ~angle.missing
        fields.report(
            skips, header, Kind.DOUBT, "follows empty minutes, which count as 0"
        )
    if columns.fraction is not None:
        _add_fraction(fields, columns.fraction, headers.index(headers[-1]), angle)
    angle.terms[:, angle.missing] = 0
    angle.damaged |= check_overflow(fields, angle.pieces(headers))
    if kind.sided:
        give_side(fields, columns, angle)
    _give_zodiac(fields, columns, angle)
    if kind.circular:
        _bring_into_the_circle(fields, lead, angle)
    _note_marks(fields, lead, angle)
    return angle


def _give_unit(
    fields: SheetFields, header: str, angle: Typed, kind: AngleKind, in_pieces: bool
) -> None:
    """Take a cell's own mark, or else its header's unit, or else the usual one."""
    said, marked = fields.plan.remarks[header], angle.unit > 0
    if said.unit == u.s and "S" in said.unknown:  # which is reported, and may be south
        said = said._replace(unit=None)
    stated = said.unit and degrees_in(said.unit)
    if said.unit and not stated:
        cause = f"the column is in {said.unit}, which is no angle, and is masked"
        fields.report_once(header, Kind.DAMAGE, cause)
        angle.damaged |= ~angle.blank
    if stated and said.unit in (u.min, u.s):
        stated /= 1 if kind.timed else 15
        cause = f"there are no degrees or hours, so the whole angle is in {said.unit}"
        fields.report_once(header, Kind.DOUBT, cause)
        cause = f"has several terms, although its column is in {said.unit}"
        give_up(fields, angle, (angle.depth > 1) & ~marked, header, cause)
    several = (angle.depth > 1) | in_pieces
    usual = stated or np.where(several, kind.split, kind.plain)
    angle.unit = np.where(marked, angle.unit, usual)
    angle.unitless = ~marked & (not stated)

    doubts = {
        "has a unit of its own, which is taken in place of the column's": (
            marked & bool(stated) & ~np.isclose(angle.unit, usual)
        ),
        "is in hours, which is strange for this angle": (
            (angle.unit == 15) & (not kind.timed)
        ),
        "is taken for degrees, as its column is said to be, but may be hours": (
            several
            & (kind.split > kind.plain)
            & (stated == 1)
            & (angle.size < 24).all()
        ),
        "is read as a decimal number, although its column is said to have minutes": (
            ~several
            & said.sexagesimal
            & ((angle.size % 1 > 0) | (angle.size > 99).any())
        ),
    }
    doubts["is in du, which is strange for this angle"] = (
        angle.unit == DEGREES_A_DU
    ) & (kind.plain != DEGREES_A_DU)
    doubts["is read by sixtieths, but a du has a hundred parts"] = (angle.depth > 1) & (
        angle.unit == DEGREES_A_DU
    )
    for cause, rows in doubts.items():
        fields.report(rows & ~angle.missing, header, Kind.DOUBT, cause)


def _add_piece(
    fields: SheetFields, header: str, place: int, angle: Typed, sided: bool
) -> None:
    unit = fields.plan.remarks[header].unit
    piece = read_column(fields, header, sided, place)
    given = ~piece.missing
    # "min" is a sixtieth of the first piece, but an arcminute is that of a degree.
    size = unit not in (None, u.min, u.s) and degrees_in(unit)
    if size is None or (size and size >= 1):
        cause = (
            f"the column is in {unit}, which is no finer piece, so the angle is masked"
        )
        fields.report_once(header, Kind.DAMAGE, cause)
        angle.damaged |= given
    elif size:
        piece.terms *= np.round(size * 60**place / angle.unit, 9)

    _check_place(fields, header, piece, angle.depth > place, angle)
    # Where the degrees are 0, people put the minus before the minutes.
    contrary = (
        (piece.sign < 0) & (angle.sign >= 0) & ((angle.size != 0) | (angle.sign > 0))
    )
    twice = (piece.side != "") & (angle.side != "") & (piece.side != angle.side)
    give_up(
        fields, angle, contrary | twice, header, "contradicts the sign of its degrees"
    )
    angle.sign = np.where(piece.sign < 0, -1, angle.sign)
    angle.side = np.where(piece.side != "", piece.side, angle.side)
    angle.terms += piece.terms
    angle.depth = np.maximum(angle.depth, piece.depth)
    angle.decimals = np.where(given, -1, angle.decimals)
    angle.doubtful |= piece.doubtful


def _add_fraction(fields: SheetFields, header: str, place: int, angle: Typed) -> None:
    """Add a column of fractions to the term at ``place``."""
    part, unit = read_column(fields, header, False, 0), fields.sheet.unit(header)
    if unit is not None and fields.sheet.describes(header):
        part.terms *= (degrees_in(unit) or 0) * 60**place / angle.unit
    _check_place(fields, header, part, angle.depth > place + 1, angle)
    given = ~part.missing & (part.size != 0)
    odd = (part.size >= 1) | (part.depth > 1) | (part.sign != 0)
    give_up(fields, angle, given & odd, header, "is no fraction")
    angle.terms[place] += part.size * given
    angle.depth = np.where(given, place + 1, angle.depth)
    angle.doubtful |= part.doubtful


def _check_place(
    fields: SheetFields, header: str, piece: Typed, taken: Bools, angle: Typed
) -> None:
    """Mask an angle if a piece has nothing before it, or its place is ``taken``."""
    alone = ~piece.missing & angle.blank
    cause = "stands without the larger piece of its angle, and is masked"
    fields.report(alone, header, Kind.DAMAGE, cause)
    angle.damaged |= piece.damaged | alone
    crowded = (piece.size != 0) & (taken | (angle.terms % 1 > 0).any(axis=0))
    give_up(fields, angle, crowded, header, "follows a piece that is not whole")


def sign_numbers(texts: Texts) -> set[int]:
    """Return the bare numbers in a column of signs of the zodiac."""
    found = (_NUMBERED_SIGN.fullmatch(text.strip("[]()?*")) for text in set(texts))
    return {int(match[1]) for match in found if match and not match[2]}


def sign_in(text: str, first_sign: int) -> int | None:
    """Return 0 for Aries, and so on, from a name, a number or ``4s``."""
    if (counted := _NUMBERED_SIGN.fullmatch(text)) is None:
        return zodiac_sign(text) if len(text) < 20 else None
    number = int(counted[1]) - (0 if counted[2] else first_sign)
    return number if 0 <= number < 12 else None


def aries_shown_by(numbers: set[int]) -> int | None:
    """Return the number of Aries, if either a 0 or a 12 among the signs shows it."""
    ends = numbers & {0, 12}
    return int(12 in ends) if len(ends) == 1 else None


def _give_zodiac(fields: SheetFields, columns: AngleColumns, angle: Typed) -> None:
    lead, own = columns.pieces[0], angle.zodiac >= 0
    if not columns.kind.zodiacal:
        give_up(fields, angle, own, lead, "has a sign of the zodiac, and should not")
        return
    if (header := columns.zodiac) is not None:
        texts = list(fields.sheet.columns[header])
        known = {t: sign_in(t.strip("[]()?*"), columns.first_sign) for t in set(texts)}
        signs = np.array([-1 if known[text] is None else known[text] for text in texts])
        written = np.array([text not in EMPTY for text in texts])
        angle.doubtful |= np.array([text != text.strip("[]()?*") for text in texts])
        give_up(
            fields, angle, written & (signs < 0), header, "is no sign of the zodiac"
        )
        give_up(fields, angle, ~written & ~own, header, "is blank")
        other = written & own & (signs != angle.zodiac)
        give_up(fields, angle, other, header, "is not the sign in the longitude")
        angle.zodiac = np.where(own, angle.zodiac, signs)
    elif own.any():
        lacking = ~own & (angle.size < DEGREES_A_SIGN)
        cause = "has no sign of the zodiac, as others have, and is taken to be in Aries"
        fields.report(lacking & ~angle.missing, lead, Kind.DOUBT, cause)
    beyond = (angle.size * angle.unit > DEGREES_A_SIGN) | (angle.sign < 0)
    cause = "is not between 0 and 30 degrees, as within a sign"
    give_up(fields, angle, (angle.zodiac >= 0) & beyond, lead, cause)


def _bring_into_the_circle(fields: SheetFields, header: str, angle: Typed) -> None:
    degrees = angle.degrees
    outside = (degrees < 0) | (degrees > 360)
    hours = outside & (angle.unit == 15)
    give_up(fields, angle, hours, header, "is not between 0 and 24 hours")
    far = (degrees < _LEAST) | (degrees > _MOST)
    give_up(fields, angle, far, header, "is not between 0 and 360 degrees")
    if (rows := outside & ~far & ~hours).any():
        cause = "is not between 0 and 360 degrees, and is brought into the circle"
        fields.report(rows, header, Kind.DOUBT, cause)
        angle.terms[:, rows] = 0
        angle.terms[0, rows] = degrees[rows] % 360
        angle.sign[rows], angle.unit[rows], angle.decimals[rows] = 0, 1, -1


def _note_marks(fields: SheetFields, header: str, angle: Typed) -> None:
    marked = angle.doubtful & ~angle.missing
    fields.report(marked, header, Kind.NOTE, "has an editor's mark")
    if (sure := ~angle.doubtful & ~angle.missing).any():
        longer = marked & (angle.depth > angle.depth[sure].max())
        for row in np.flatnonzero(longer).tolist():
            longer[row] = ends_in_brackets(fields.sheet.columns[header][row])
        cause = "has more terms than the others: is one of them a variant reading?"
        fields.report(longer, header, Kind.DOUBT, cause)


def as_typed(
    fields: SheetFields, angles: Sequence[tuple[AngleColumns, Bools]]
) -> dict[str, Column]:
    """Return the columns ``coord_text`` and ``doubtful``, given each angle's marks."""
    by_angle = (
        zip(*(fields.sheet.columns[header] for header in columns.headers), strict=True)
        for columns, _ in angles
    )
    text = Texts.of(
        ", ".join(" ".join(filter(None, cells)) for cells in row).removeprefix(", ")
        for row in zip(*by_angle, strict=True)
    ).array()
    return {
        "coord_text": MaskedColumn(
            text,
            mask=text == "",
            copy=False,
            description="The position as it was typed",
        ),
        "doubtful": Column(
            np.any([doubtful for _, doubtful in angles], axis=0),
            description="The position has an editor's mark",
        ),
    }
