"""The angles of an export, back in the fields of the publisher's file."""

from typing import NamedTuple

import numpy as np
from astropy import units as u

from historic_catalogs._common.cells import Bools, Cells, Ints
from historic_catalogs._common.exceptions import Kind

from .decode import SheetFields
from .sides import settle, side_named
from .typed import DEGREES_A_SIGN, Typed

_SIGN_LOST = "has no sign, which a spreadsheet drops, so the angle is masked"


class AngleLabels(NamedTuple):
    """The fields over which a layout spreads an angle."""

    terms: tuple[str, ...]
    sign: str | None = None
    zodiac: str | None = None
    #: The number of the first zodiac sign.
    aries: int = 0
    #: Whether its table can mark it as incomplete; if not, the rest counts as zero.
    partial: bool = True
    #: Whether its column of signs has words or letters that are not the publisher's.
    worded: bool = False


def spread(fields: SheetFields, header: str, typed: Typed, angle: AngleLabels) -> None:
    """Put an angle that was typed under a header into its fields."""
    factor = typed.unit / (15 if fields.layout[angle.terms[0]].unit == u.h else 1)
    none = np.zeros(len(factor))
    terms = list(np.where(factor == 1, typed.terms, [typed.size * factor, none, none]))
    if angle.sign is None:
        negative = (typed.sign < 0) & ~typed.missing
        fields.report(negative, header, Kind.DAMAGE, "is negative, and is masked")
        typed.damaged |= negative
    for place in range(len(terms) - 1, len(angle.terms) - 1, -1):
        terms[place - 1] = terms[place - 1] + terms[place] / 60
    terms[0] = terms[0] + DEGREES_A_SIGN * typed.zodiac.clip(0)
    values = dict(zip(angle.terms, terms, strict=False))
    if angle.zodiac is not None and angle.zodiac not in fields.cells:
        signs, values[angle.terms[0]] = np.divmod(terms[0] % 360, DEGREES_A_SIGN)
        values[angle.zodiac] = signs.astype(np.int64) + angle.aries
    # A term with a fraction has all the precision that its author gave it.
    short = (typed.terms % 1 == 0).all(axis=0) & (typed.depth > 1) & angle.partial
    for place, (label, numbers) in enumerate(values.items()):
        lacking = short & (typed.depth <= place) & (label != angle.zodiac)
        fields.damaged[label] = typed.damaged
        fields.cells[label] = Cells(numbers, typed.missing | lacking)
    if angle.sign is not None:
        # A decimal number keeps its sign; "-00:30" may have been taken for a time.
        kept = (typed.sign == 0) & (typed.depth == 1)
        _add_sign(fields, angle, np.where(kept, 1, typed.sign), True)


def read_sides(fields: SheetFields, label: str) -> None:
    """Turn the words of a column of signs into plus and minus."""
    cells = fields.cells[label]
    words, places = np.unique(cells.as_text(), return_inverse=True)
    signs, doubts, _, _ = settle(
        np.array([side_named(w) for w in words])[places], False
    )
    text = np.where(signs == 0, cells.as_text(), np.where(signs < 0, "-", "+"))
    fields.cells[label] = Cells.of_text(text)
    for rows, cause in doubts:
        fields.report(rows, label, Kind.DOUBT, cause)


def take_sign_from_degrees(fields: SheetFields, angle: AngleLabels) -> None:
    """Give an angle its sign where that stands with the degrees, or nowhere."""
    label = angle.terms[0]
    if angle.sign is None or (len(angle.terms) == 1 and angle.sign in fields.cells):
        return
    degrees, texts = (
        fields.cells[label],
        fields.sheet.columns[fields.plan.fields[label]],
    )
    sign = np.where(np.signbit(degrees.values), -1, texts.plain().sign.clip(0))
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
    fields: SheetFields, angle: AngleLabels, sign: Ints, signs_survive: bool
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
