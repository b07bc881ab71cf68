"""The angles of an export, back in the fields of the publisher's file."""

from typing import NamedTuple

import numpy as np
from astropy import units as u

from historic_catalogs._cells import Bools, Cells, Floats
from historic_catalogs._problems import Kind

from .decode import SheetFields
from .sexagesimal import parse_sexagesimal

_SIGN_LOST = "has no sign, which a spreadsheet drops, so the angle is masked"
_DEGREES_A_SIGN = 30


class AngleLabels(NamedTuple):
    """The fields over which a layout spreads an angle."""

    terms: tuple[str, ...]
    sign: str | None = None
    zodiac: str | None = None
    #: The number of the first zodiac sign.
    aries: int = 0


def split_merged(fields: SheetFields, header: str, angle: AngleLabels) -> None:
    """Spread a column of degrees, or of sexagesimals, over an angle's fields."""
    in_hours = fields.layout[angle.terms[0]].unit == u.h
    stated = fields.sheet.units.get(header)
    # A plain number is in degrees, unless the column says otherwise.
    plain = 15.0 if stated == u.h else fields.scale(header, u.deg)

    def parse(text: str) -> tuple[float, ...]:
        found = parse_sexagesimal(text.removeprefix("'"))
        if found is None or (found.sign < 0 and angle.sign is None):
            return np.nan, 0, 0, 0, 0, text not in ("", "--", "nan")
        marked = {"h": 15.0, "d": 1.0}.get(found.unit)
        degrees = marked or (plain if found.depth == 1 else 15.0 if in_hours else 1.0)
        factor = degrees / (15 if in_hours else 1)
        terms = found.terms if factor == 1 else (found.size * factor, 0, 0)
        return *terms, found.sign, found.depth, False

    parsed = np.fromiter(map(parse, fields.sheet.columns[header]), (float, 6))
    *terms, sign, depth, unreadable = parsed.T
    missing, damaged = np.isnan(terms[0]), unreadable == 1
    terms[0] = np.nan_to_num(terms[0])
    for place in range(len(terms) - 1, len(angle.terms) - 1, -1):
        terms[place - 1] = terms[place - 1] + terms[place] / 60
    values = dict(zip(angle.terms, terms, strict=False))
    if angle.zodiac is not None and angle.zodiac not in fields.cells:
        signs, values[angle.terms[0]] = np.divmod(terms[0], _DEGREES_A_SIGN)
        values[angle.zodiac] = signs.astype(np.int64) + angle.aries
    for place, (label, numbers) in enumerate(values.items()):
        lacking = (depth > 1) & (depth <= place) & (label != angle.zodiac)
        fields.headers[label], fields.damaged[label] = header, damaged
        fields.cells[label] = Cells(numbers, missing | lacking)
    fields.report(damaged, angle.terms[0], Kind.DAMAGE, "is not an angle")
    if angle.sign is not None and angle.sign not in fields.cells:
        # A decimal number keeps its sign; "-00:30" may have been taken for a time.
        _add_sign(
            fields, angle, np.where(depth == 1, np.where(sign, sign, 1), sign), True
        )


def take_sign_from_degrees(fields: SheetFields, angle: AngleLabels) -> None:
    """Give an angle its sign where that stands with the degrees, or nowhere."""
    label = angle.terms[0]
    if angle.sign is None or (len(angle.terms) == 1 and angle.sign in fields.cells):
        return
    degrees, texts = fields.cells[label], fields.sheet.columns[fields.headers[label]]
    sign = np.fromiter(({"-": -1, "+": 1}.get(text[:1], 0) for text in texts), float)
    if angle.sign in fields.cells:
        own = fields.cells[angle.sign]
        moved = (sign < 0) & np.isin(own.as_text(), ["", "-"])
        fields.cells[angle.sign] = Cells.of_text(np.where(moved, "-", own.as_text()))
        fields.cells[label] = degrees._replace(
            values=np.where(moved, np.abs(degrees.values), degrees.values)
        )
        return
    fields.cells[label] = degrees._replace(values=np.abs(degrees.values))
    _add_sign(fields, angle, sign, signs_survive=bool((sign != 0).any()))


def _add_sign(
    fields: SheetFields, angle: AngleLabels, sign: Floats, signs_survive: bool
) -> None:
    """Take no sign for north only where a minus would still be there."""
    assert angle.sign is not None
    label = angle.terms[0]
    degrees, missing = fields.cells[label]
    zero = (degrees == 0) & ~missing
    unsigned: Bools = (sign == 0) & ~missing
    lost = unsigned & ((zero & ~(zero & (sign < 0)).any()) | (not signs_survive))
    sizes = (fields.cells[t].filled(0) for t in angle.terms if t in fields.cells)
    lost &= np.any([size != 0 for size in sizes], axis=0)
    if signs_survive:
        fields.report(lost, label, Kind.DAMAGE, _SIGN_LOST)
    elif lost.any():
        message = f"no row has a sign, and there is no column {angle.sign}; "
        fields.report_once(label, Kind.DAMAGE, f"{message}the angles are masked")
    text = np.where(missing | lost, "", np.where(sign < 0, "-", "+"))
    fields.cells[angle.sign], fields.damaged[angle.sign] = Cells.of_text(text), lost
