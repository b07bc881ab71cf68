"""Numbers that make a position, but probably not the one that was meant."""

import re

import numpy as np

from historic_catalogs._common.cells import Bools, Floats
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._common.options import option

from .decode import SheetFields
from .found_angle import nearly_all
from .plan import AngleColumns
from .typed import DEGREES_A_SIGN, Typed

# Decimals pass .59 two times in five, so 8 that do not are a chance of 1 in 60.
_ENOUGH_DECIMALS = 8
# Fewer stars than this may well lie in one sign, or all north of 0 by under a degree.
_ENOUGH_STARS = 4
_FIRST_TERM_MARKED = re.compile(r"\d ?[h°ʰ]")
_ANY_TERM_MARKED = re.compile(r"\d ?[hdm°º˚ʰ;'′’]")  # noqa: RUF001
_TIME = re.compile(r"\d:\d")
_QUERIED = re.compile(r"\d[ °:;]+[1-5]\?")
_MINUTES_ALONE = re.compile(r"^\W*[\d.,]+ ?['′’m]")  # noqa: RUF001
_POINT_AND_PRIME = re.compile(r"^\D*\d+[.,]\d\d? ?['′’]")  # noqa: RUF001


def doubt_position(
    fields: SheetFields,
    columns: tuple[AngleColumns, AngleColumns],
    angles: tuple[Typed, Typed],
) -> None:
    """Warn of the likely cause, and keep the values."""
    kind = columns[0].kind
    (lon, lat), (first, second) = angles, (each.pieces[0] for each in columns)
    sizes = lon.size[~lon.missing]
    _doubt_lost_minus(fields, columns[1], lat)
    # A description that gives the unit is believed.
    leading = first if len(sizes) else second
    if fields.sheet.describes(leading) and leading in fields.sheet.units:
        return
    bare = lon.unitless[~lon.missing] & (lon.unit[~lon.missing] == 1)

    def doubt(header: str, message: str) -> None:
        fields.report_once(header, Kind.DOUBT, message)

    _doubt_lone_whole_row(fields, first, lon, lat)
    for own, angle in zip(columns, angles, strict=True):
        if len(own.pieces) == 1:
            _doubt_first_term_left_out(fields, own, angle)
        _doubt_marks(fields, own, angle)
    if _look_like_radians(lon, lat):
        doubt(
            first,
            "the positions all lie within a few degrees of (0, 0), as if they were in "
            "radians; they are read as degrees. Put (rad) or (deg) in their headers",
        )
    elif kind.timed and bare.any() and sizes[bare].max() < 24 and not bare.all():
        cause = "has no mark for hours, as other rows have, and is read as degrees"
        fields.report(lon.unitless & ~lon.missing, first, Kind.DOUBT, cause)
    elif kind.timed and bare.any() and bare.all() and nearly_all(sizes < 24):
        doubt(
            first,
            f"{_every(sizes < 24)} right ascension is under 24, as if in hours, but is "
            "read as degrees. Head the column ra_hours, or put (h) or (deg) in its "
            f"header, or give it as ra_hours in {option('columns')}",
        )
    elif (
        kind.zodiacal
        and len(sizes) >= _ENOUGH_STARS
        and (lon.zodiac < 0).all()
        and nearly_all(in_aries := lon.degrees[~lon.missing] <= DEGREES_A_SIGN)
    ):
        doubt(
            first,
            f"{_every(in_aries)} longitude is under 30 degrees, so that the stars are "
            "in Aries. If they count within signs of the zodiac, give the column sign",
        )

    if kind.timed:
        _doubt_degrees_among_hours(fields, first, lon)
    _doubt_minutes_as_decimals(fields, {first: lon, second: lat})


def _every(rows: Bools) -> str:
    return "every" if rows.all() else "nearly every"


def _doubt_degrees_among_hours(fields: SheetFields, header: str, ra: Typed) -> None:
    """Report a stray degree mark, unless the header's own unit has shown it up."""
    given = ~ra.missing
    in_hours = 2 * np.sum(given & (ra.unit == 15)) > given.sum()
    if in_hours and not fields.plan.remarks[header].unit:
        stray = given & ~ra.unitless & (ra.unit == 1) & (ra.size < 24)
        cause = "is read as degrees, although most rows are in hours"
        fields.report(stray, header, Kind.DOUBT, cause)


def _doubt_minutes_as_decimals(fields: SheetFields, angles: dict[str, Typed]) -> None:
    """Report the columns, or else the rows, in which 17.40 may be 17°40'."""
    together = _look_like_minutes(list(angles.values()))
    for header, angle in angles.items():
        if _look_like_minutes([angle]) or (together and (angle.decimals > 0).any()):
            message = (
                "the decimals never pass .59, or hardly ever, as if they were "
                "minutes, but are read as decimals. Write minutes after a blank or a "
                "colon, as in 12:30"
            )
            fields.report_once(header, Kind.DOUBT, message)
            continue
        if _ends_in_sixtieths(angle):
            message = (
                "the two digits after a point hardly ever pass 59, as if they were "
                "minutes or seconds, but are read as decimals. Write those after a "
                "blank or a colon, as in 12:30:15"
            )
            fields.report_once(header, Kind.DOUBT, message)
        given, part = ~angle.missing, angle.size % 1
        if 2 * np.sum(given & (angle.depth > 1)) > given.sum():
            odd = given & (angle.decimals == 2) & (part > 0) & (part < 0.595)
            cause = "is read as a decimal number, although most rows have minutes"
            fields.report(odd, header, Kind.DOUBT, cause)


def _look_like_minutes(angles: list[Typed]) -> bool:
    hundredths = np.concatenate([_telling_decimals(angle) for angle in angles])
    places = np.concatenate([a.decimals[a.decimals > 0] for a in angles])
    # Few people write 17.40 for 17.4, so then half as many will do.
    padded = (places == 2).all() and (hundredths % 5 == 0).all()
    enough = _ENOUGH_DECIMALS / 2 if padded else _ENOUGH_DECIMALS
    return len(hundredths) >= enough and nearly_all(hundredths < 60)


def _ends_in_sixtieths(angle: Typed) -> bool:
    """Whether a point may stand before minutes or seconds, as in 20.7 or 4 14.35.

    Decimals with one digit tell nothing, for the 0 of 07 may have been left out.
    """
    rows = ~angle.missing & (angle.unit >= 1) & (angle.depth < 3)
    last = np.where(angle.depth == 2, angle.terms[1], angle.terms[0])[rows]
    hundredths = np.round(last % 1 * 100, 6)
    telling = hundredths[(hundredths % 1 == 0) & (hundredths % 10 != 0)]
    return len(set(telling)) >= 2 * _ENOUGH_DECIMALS and nearly_all(telling < 60)


def _doubt_lone_whole_row(
    fields: SheetFields, header: str, lon: Typed, lat: Typed
) -> None:
    """Report the only row of two bare whole numbers, which may be a count."""
    given = ~lon.missing & ~lat.missing
    first, second = (
        (a.depth == 1) & (a.decimals < 0) & (a.size % 1 == 0) & given
        for a in (lon, lat)
    )
    if (first | second).sum() == 1 and given.sum() > _ENOUGH_STARS:
        cause = "and the other angle are whole numbers, as no others are: is it a star?"
        odd = first & second & (lat.sign == 0) & (lon.zodiac < 0)
        fields.report(odd, header, Kind.DOUBT, cause)


def _doubt_first_term_left_out(
    fields: SheetFields, columns: AngleColumns, angle: Typed
) -> None:
    """Report a cell such as ``43 25`` that may be the last two of three terms."""
    header = columns.pieces[0]
    short = (angle.depth == 2) & ~angle.missing & (angle.terms[0] < 60)
    # We spell a workbook's 10:09:00 as 10:09.
    times = _matching(fields, header, short & (header in fields.sheet.stored), _TIME)
    odd = short & ~times & nearly_all(angle.depth[~angle.missing] == 3)
    odd &= ~_matching(fields, header, odd, _ANY_TERM_MARKED)
    if columns.kind.circular:
        follows = short & _may_continue_row_above(angle)
        odd |= follows & ~_matching(fields, header, follows, _FIRST_TERM_MARKED)
    cause = "has fewer terms than other rows: is its first left out, or its last?"
    fields.report(odd, header, Kind.DOUBT, cause)


def _may_continue_row_above(angle: Typed) -> Bools:
    """Return the rows that would be in order, had they the hour of a row above."""
    lead, full = angle.terms[0], angle.depth == 3
    above = np.maximum.accumulate(np.arange(len(full)) * full)
    follows: Bools = full[above] & (angle.terms[1, above] <= lead) & (angle.zodiac < 0)
    return follows


def _doubt_marks(fields: SheetFields, columns: AngleColumns, angle: Typed) -> None:
    """Report a mark for minutes or a question mark that may mean something else."""
    header, given = columns.pieces[0], ~angle.missing
    # A latitude under a degree may well be written in minutes alone.
    pattern = _MINUTES_ALONE if columns.kind.circular else _POINT_AND_PRIME
    small = given & (angle.terms[0] == 0) & (angle.depth > 1)
    cause = "is read as minutes of arc alone: are its degrees or hours left out?"
    fields.report(_matching(fields, header, small, pattern), header, Kind.DOUBT, cause)
    queried = _matching(fields, header, given & angle.doubtful, _QUERIED)
    cause = "has a question mark, which may stand for a digit that is illegible"
    fields.report(queried, header, Kind.DOUBT, cause)


def _matching(
    fields: SheetFields, header: str, rows: Bools, pattern: re.Pattern[str]
) -> Bools:
    """Return those of some rows in whose cell a pattern is found."""
    found, cells = rows.copy(), fields.sheet.columns[header].some(rows)
    found[rows] = [bool(pattern.search(cell)) for cell in cells]
    return found


def _look_like_radians(lon: Typed, lat: Typed) -> bool:
    rows = ~lon.missing & ~lat.missing
    lone = all(
        (a.depth[rows] == 1).all() and a.unitless[rows].all() for a in (lon, lat)
    )
    if not (lone and rows.any() and (lon.zodiac < 0).all()):
        return False
    fine = np.maximum(lon.decimals, lat.decimals)[rows].max() >= (
        1 if rows.sum() > 2 else 3
    )
    small = lon.size[rows].max() <= 6.2832 and lat.size[rows].max() <= 1.5708
    return bool(fine and small)


def _telling_decimals(angle: Typed) -> Floats:
    """Return the hundredths, but not the halves and quarters that anyone writes."""
    rows = (angle.decimals > 0) & ~angle.missing & (angle.unit >= 1)
    hundredths = np.round(angle.size[rows] % 1 * 100, 6)
    return hundredths[~np.isin(hundredths, (0, 25, 50))]


def _doubt_lost_minus(fields: SheetFields, columns: AngleColumns, lat: Typed) -> None:
    """Degrees of -0 in a column of their own become 0 in a spreadsheet."""
    if len(columns.pieces) < 2 or columns.side or (lat.side != "").any():
        return
    zero = (lat.terms[0] == 0) & (lat.size > 0) & ~lat.missing
    unsigned = zero & (lat.sign == 0)
    lost = fields.sheet.loses_minus_zero or unsigned.sum() >= _ENOUGH_STARS
    cause = "is taken for north, but a spreadsheet drops the minus of -0"
    # Only a -0 that is still there shows that none was lost; a +0 may be text.
    if not (zero & (lat.sign < 0)).any():
        loud = lost and (lat.sign < 0).any()
        fields.report(
            unsigned, columns.pieces[0], Kind.DOUBT if loud else Kind.NOTE, cause
        )
