"""The positions and magnitudes that a historian types."""

import re
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from astropy import units as u

from historic_catalogs._cells import Cells, Floats, translate
from historic_catalogs._exceptions import CatalogFormatError
from historic_catalogs._problems import Kind
from historic_catalogs._spelling import constellation_names, spell_constellation
from historic_catalogs._tabular.decode import SheetFields
from historic_catalogs._tabular.sexagesimal import parse_sexagesimal

from .draft import Draft
from .magnitudes import Notation, add_magnitudes, add_nebulous

_ZODIAC = (
    "Ari",
    "Tau",
    "Gem",
    "Cnc",
    "Leo",
    "Vir",
    "Lib",
    "Sco",
    "Sgr",
    "Cap",
    "Aqr",
    "Psc",
)
_SIGN_FIRST = re.compile(r"([♈-♓]\ufe0e?\ufe0f?|[^\W\d_]{3,}\.?) *(\d.*)")
_NOTATION = Notation(
    fainter="fp",
    brighter="bm",
    fractions=True,
    nebulous=("n", "ne", "neb", "nebula", "nebulous", "nebulosa"),
    numberless=("obs", "obscura", "faint", "tel", "va", "var", "-", "--", "?"),
)
_DECIMAL = re.compile(r"[-+]?\d{1,2}([.,]\d*)?", re.ASCII)


def read_angle(
    fields: SheetFields, label: str, low: float, high: float, hours: bool = False
) -> Cells:
    """Return a column in degrees, masked and reported outside ``low`` to ``high``."""
    header = fields.headers[label]
    stated = fields.sheet.units.get(header)
    usual = (
        15.0 if stated == u.h or (hours and not stated) else fields.scale(header, u.deg)
    )

    def degrees(text: str) -> float:
        if label == "lon" and (match := _SIGN_FIRST.fullmatch(text)):
            within = degrees(match[2])
            sound = within <= 30 and "sign" not in fields.headers
            return 30 * _sign_named(match[1]) + within if sound else np.nan
        angle = parse_sexagesimal(text.removeprefix("'"))
        # "12;60" is a slip of the pen or of the keyboard, and we cannot tell which.
        if angle is None or max(angle.terms[1:]) >= 60:
            return np.nan
        return (angle.sign or 1) * angle.size * {"h": 15, "d": 1}.get(angle.unit, usual)

    values = _parsed(fields, label, degrees, "is not an angle")
    outside = (values < low) | (values > high)
    cause = f"is not between {low:g} and {high:g} degrees"
    fields.report(outside, label, Kind.DAMAGE, cause)
    return Cells(values, np.isnan(values) | outside | fields.shifted)


def read_longitude(fields: SheetFields, first_sign: int | None) -> Cells:
    """Return ecliptic longitudes, which count within ``sign`` if there is one."""
    if "sign" not in fields.headers:
        return read_angle(fields, "lon", 0, 360)
    texts = fields.sheet.columns[fields.headers["sign"]]
    numbers = {float(text) for text in set(texts) if re.fullmatch(r"\d\d?(\.0)?", text)}
    if numbers and first_sign is None:
        if len(ends := numbers & {0, 12}) != 1:
            found = "both 0 and 12" if ends else "no 0 or 12"
            raise CatalogFormatError(
                f"{fields.sheet.name}: the signs have {found}, so the number of Aries "
                "is not known; give first_sign=0 or first_sign=1"
            )
        first_sign = int(12 in ends)

    def sign(text: str) -> float:
        if not re.fullmatch(r"\d\d?(\.0)?", text):
            return _sign_named(text)
        number = float(text) - (first_sign or 0)
        return number if 0 <= number < 12 else np.nan

    signs = _parsed(fields, "sign", sign, "is no sign of the zodiac")
    within = read_angle(fields, "lon", 0, 30)
    lacking = np.isnan(signs) & ~within.missing
    fields.report(lacking, "sign", Kind.DAMAGE, "is blank, so the longitude is masked")
    return Cells(30 * signs + within.values, within.missing | np.isnan(signs))


def typed_magnitudes(draft: Draft) -> None:
    """Add ``mag``, ``mag_text`` and ``nebulous``, from numbers or old notations."""
    blank = Cells.of_text(np.full(len(draft), ""))
    text = draft.take("mag") if "mag" in draft else blank
    value, nebulous, known = translate(text.as_text(), _magnitude, float).T
    cause = "is no magnitude that we know, and is kept as text only"
    draft.fields.report(known == 0, "mag", Kind.DAMAGE, cause)
    add_magnitudes(draft, Cells(value, np.isnan(value)), text)
    add_nebulous(draft, nebulous == 1)


def _magnitude(text: str) -> tuple[float, bool, bool]:
    if _DECIMAL.fullmatch(text):
        return float(text.replace(",", ".")), False, True
    text = re.sub(" *[-\N{EN DASH}] *", "-", text.lower().rstrip("."))
    if not re.search("[-a-z]", text) and re.search("[/¼-¾⅓⅔]", text):
        angle = parse_sexagesimal(text)
        return (
            (angle.size, False, True)
            if angle and angle.size >= 1
            else (np.nan, False, False)
        )
    if text in (*_NOTATION.nebulous, *_NOTATION.numberless):
        return np.nan, text in _NOTATION.nebulous, True
    return _NOTATION.interpret(text)


def _sign_named(text: str) -> float:
    """Return 0 for Aries, and so on, from a glyph, a name or its beginning."""
    text = text.rstrip(".\ufe0e\ufe0f").lower()
    for number, short in enumerate(_ZODIAC):
        abbreviates = len(text) >= 3 and constellation_names()[
            short
        ].lower().startswith(text)
        if (
            abbreviates
            or text == chr(0x2648 + number)
            or spell_constellation(text) == short
        ):
            return number
    return np.nan


def _parsed(
    fields: SheetFields, label: str, parse: Callable[[str], float], cause: str
) -> Floats:
    texts = fields.sheet.columns[fields.headers[label]]
    remembered = lru_cache(4096)(parse)
    values = np.fromiter(
        (remembered(text) if text else np.nan for text in texts), float
    )
    unreadable = np.isnan(values) & np.fromiter(map(bool, texts), bool)
    fields.report(unreadable, label, Kind.DAMAGE, cause)
    return values
