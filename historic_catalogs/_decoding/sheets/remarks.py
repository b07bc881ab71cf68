"""What a header says besides a name: a unit, an equinox, or what we do not know."""

import re
import warnings
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from astropy import units as u

from historic_catalogs._common.spelling import fold
from historic_catalogs._common.years import YEAR, Stated, as_equinox, stated_in

from .sides import sign_of

# u.min and u.s stand for a minute and a second of whatever the angle is counted in.
_WORDS = {
    u.h: "h hh hr hrs hour hours hourangle hora horae heure heures stunden time",
    u.deg: "° º d dd ddd deg degs degr degree degrees g gr grad gradus gradi grados "
    "degre degres partes",
    u.min: "m mm min mins minute minutes minuta minuti minutos minuten scrupula",
    u.s: "s ss sec secs second seconds secunda secondes secondi segundos sekunden",
    u.arcmin: "' arcmin arcmins arcminute arcminutes amin",
    u.arcsec: '" arcsec arcsecs arcsecond arcseconds asec',
    u.rad: "rad rads radian radians",
    u.ds: "ds",
    u.mag: "mag mags magnitude",
    u.mas: "mas milliarcsec milliarcseconds",
}
_UNITS = {word: unit for unit, words in _WORDS.items() for word in words.split()}
_NOTATIONS = re.compile(
    r"(?<![a-z])(h+|d+)[:._]?m+(?:[:._]?s+)?(?:\.[ms]+)?(?![a-z])", re.IGNORECASE
)
_RANGES = re.compile(r"\b0 ?(?:-|to|\.\.) ?(360|24)\b")
_FILLERS = {
    *("in", "of", "the", "at", "for", "and", "arc", "mean", "decimal", "unit", "units"),
    *("equinox", "eq", "epoch", "ep", "fk4", "fk5", "icrs", "sexagesimal", "du"),
}
_SYSTEMS = {"ecliptic": True, "ecl": True, "equatorial": False}
_ROLES = {
    *("sign", "signs", "signum", "signa", "zodiac", "dir", "direction", "side", "ns"),
    *("hemisphere", "-", "+-", "±", "sig", "sgn", "zeichen", "pars", "plaga"),
}
_FRACTIONS = {"frac", "fract", "fraction", "fractions", "fractio", "bruch", "parts"}
_VOCABULARIES = _UNITS, _FILLERS, _SYSTEMS, _ROLES, _FRACTIONS
_SIDE_LETTERS = {"N": 1, "B": 1, "S": -1, "s": -1, "A": -1}
_FOOTNOTES = re.compile("[¹²³⁴-⁹*†‡]+$")
_PAIRS = re.compile(
    r"(?<![a-z])(?:\+?n ?(?:/|,|or) ?-?s|s/n|b/a|a/b|s/m|b/m|\+/-)(?![a-z])", re.I
)
_TOKEN = re.compile(r"fk[45]|[^\W\d_]+|\d[\d.]*|\+-|[^\w\s:;,./()\[\]{}=]")
_PER_YEAR = re.compile(r"(?:[ _]per)?[ _](yr|year|cy|century)$")
_FIGURES = re.compile(r"[-+ \d.,:]*\d[-+ \d.,:]*")
# After any other word, the year may be that of a publication.
_KNOWN_WORD = "|".join(sorted(filter(str.isalpha, {*_UNITS, *_FILLERS})))
_DATED_ICRS = re.compile(
    rf"icrs(?:[\W_]+(?:{_KNOWN_WORD}))*[\W_]*"
    r"(J?(?:199\d|20(?!00)\d\d)(?:\.\d+)?)(?!\d)",
    re.IGNORECASE,
)
_LONGEST = 200


class Remarks(NamedTuple):
    """All that a header says of its column."""

    unit: u.UnitBase | None = None
    #: Whether it promises several terms, as ``h:m:s`` does.
    sexagesimal: bool = False
    stated: Stated = Stated()
    #: True for ecliptic and False for equatorial, if it says which.
    ecliptic: bool | None = None
    #: Whether it speaks of a sign, of the zodiac or of north and south.
    of_sign: bool = False
    #: The words that mean nothing to us.
    unknown: tuple[str, ...] = ()
    #: 1 or -1 if it says that all of the column is north, or south.
    side: int = 0
    #: Whether it says that the column holds fractions.
    of_fraction: bool = False

    def with_unit_of(self, other: "Remarks") -> "Remarks":
        """Add what a row of units, or another name for the column, says."""
        unknown = self.unknown + other.unknown
        if self.unit and other.unit and not _alike(self.unit, other.unit):
            unknown += (f"{self.unit}, against {other.unit}",)
        return Remarks(
            other.unit or self.unit,
            self.sexagesimal or other.sexagesimal,
            Stated(*(a or b for a, b in zip(self.stated, other.stated, strict=True))),
            other.ecliptic if self.ecliptic is None else self.ecliptic,
            self.of_sign or other.of_sign,
            unknown,
            other.side or self.side,
            self.of_fraction or other.of_fraction,
        )


def _alike(one: u.UnitBase, other: u.UnitBase) -> bool:
    pairs = {u.min, u.arcmin}, {u.s, u.arcsec}, {u.h, u.hourangle}
    return bool(one == other) or {one, other} in pairs


@lru_cache(maxsize=1024)
def remarks_in(text: str) -> Remarks:
    """Account for every word of a text, such as ``(hours, B1950)``."""
    if len(text) > _LONGEST:
        return Remarks(unknown=(f"{text[:20]}...",))
    text = re.sub(r"[′’´]", "'", re.sub(r"″|”|''", '"', text))  # noqa: RUF001
    if quoted := re.fullmatch(r'"(.+)"', text.strip()):
        text = quoted[1]
    if text.strip("-_ ") == "" and text.strip() != "-":
        return Remarks()
    stated, text = _dates(_FOOTNOTES.sub("", text))
    text = _RANGES.sub(lambda match: " h " if match[1] == "24" else " deg ", text)
    text = _NOTATIONS.sub(lambda match: f" {match[1][0]} m ", _PAIRS.sub(" ns ", text))

    units, unknown, words = list[u.UnitBase](), list[str](), set[str]()
    side, text = _side(text)
    for phrase in re.split(r"[()\[\]{},;]", text):
        tokens = _TOKEN.findall(phrase)
        lower = [fold(token) or token for token in tokens]
        # A capital S is as likely to be south as seconds.
        odd = [
            token
            for token, word in zip(tokens, lower, strict=True)
            if (token == "S" and len(tokens) == 1)
            or not any(word in known for known in _VOCABULARIES)
        ]
        if odd and (unit := _compound(phrase)):
            units.append(unit)
            continue
        found = [_UNITS[word] for word in lower if word in _UNITS and word != "time"]
        if "arc" in lower:
            found = [{u.min: u.arcmin, u.s: u.arcsec}.get(each, each) for each in found]
        if not found and "time" in lower:
            found = [u.h]
        units += found
        unknown += odd
        words.update(lower)
    units = list(dict.fromkeys(units))
    if len(units) > 1 and not {*units[1:]} <= {u.min, u.s, u.arcmin, u.arcsec}:
        unknown += map(str, units[1:])
    return Remarks(
        units[0] if units else None,
        len(units) > 1,
        stated,
        next((_SYSTEMS[word] for word in words & _SYSTEMS.keys()), None),
        bool(words & _ROLES),
        tuple(unknown),
        0 if unknown else side,
        bool(words & _FRACTIONS),
    )


def _side(text: str) -> tuple[int, str]:
    """Take out a word that makes a whole column north or south, as in ``(° S)``."""
    tokens = _TOKEN.findall(text)
    sides = {}
    for before, token in zip(["", *tokens], tokens, strict=False):
        # Only after the degrees is a letter clear: Dec A may be of a star's component.
        follows = _UNITS.get(before.lower()) == u.deg or before == "'"
        follows &= not (token in "AB" and f"_{token}" in text)
        letter = _SIDE_LETTERS.get(token, 0) if follows or token == "N" else 0
        sides[token] = letter or sign_of(token)
    sides = {token: side for token, side in sides.items() if side}
    # With a plus or a minus, as in (N +), it only explains the signs.
    if len(sides) != 1 or re.search("(?i)[-+=]|pos|neg", text):
        return 0, text
    ((word, side),) = sides.items()
    return side, re.sub(rf"(?<![^\W\d_]){word}(?![^\W\d_])", " ", text)


def _dates(text: str) -> tuple[Stated, str]:
    """Take the years out of a text. In a header, a year alone is the equinox."""
    # As in RAdegJ2000 and DE-1900.
    text = re.sub(r"(?:(?<=[a-z])(?=[BJ]\d{4})|(?<=^-)(?=\d))", " ", text)
    stated, years = stated_in(text.replace("_", " ")), list[str]()
    dated_icrs = _DATED_ICRS.search(text)

    def remove(match: re.Match[str]) -> str:
        year = match[0].upper()
        equinox = as_equinox(year)
        said = year == (stated.epoch or "").upper()
        if equinox is None or (years and not said and equinox != years[0]):
            return match[0]
        years.extend([] if said else [equinox])
        return " "

    text = re.sub(YEAR, remove, text, flags=re.IGNORECASE)
    icrs = "J2000" if "icrs" in text.lower() else None
    # The ICRS has no equinox, so another recent year beside it is the epoch.
    if dated_icrs and stated.equinox in (None, icrs):
        return Stated(icrs, stated.epoch or dated_icrs[1].upper()), text
    return Stated(stated.equinox or next(iter(years), icrs), stated.epoch), text


def _compound(phrase: str) -> u.UnitBase | None:
    """Parse a unit such as ``mas/yr`` or ``0.1s``, but no mere word."""
    phrase = _PER_YEAR.sub(r"/\1", re.sub(r"^in ", "", phrase.strip(" _/")))
    phrase = re.sub(r"/c(entur)?y$", "/hyr", phrase.replace('"', "arcsec"))
    if not re.search(r"[a-z]/|\d[a-z]|[a-z]-\d", phrase, re.IGNORECASE):
        return None
    for spelling, notation in (
        (phrase, "cds"),
        (phrase, "generic"),
        (phrase.lower(), "cds"),
    ):
        try:
            with warnings.catch_warnings(action="ignore"):
                unit = u.Unit(spelling, format=notation)
        except (ValueError, TypeError):
            continue
        plausible = "/" in phrase or unit.is_equivalent((u.deg, u.s, u.mag))
        return unit if plausible and isinstance(unit, u.UnitBase) else None
    return None


def are_units(cells: Sequence[str]) -> bool:
    """Whether a row has units of angle or magnitude, or two sides, and no number."""
    filled = [cell for cell in cells if cell]
    if any(map(_FIGURES.fullmatch, filled)):
        return False
    remarks = [remarks_in(cell) for cell in filled]
    if sorted(each.side for each in remarks) == [-1, 1]:  # North and South
        return True
    known = [each for each in remarks if not each.unknown]
    return any(map(_measures_a_star, known)) and 2 * len(known) >= len(remarks)


def _measures_a_star(remarks: Remarks) -> bool:
    unit = remarks.unit
    return unit is not None and (unit == u.mag or degrees_in(unit) is not None)


def factor_between(theirs: u.UnitBase, ours: u.UnitBase) -> float | None:
    """Return what converts one unit to another; an hour is 15 degrees, if need be."""
    if theirs.is_equivalent(ours):
        return float(theirs.to(ours))
    if ours.is_equivalent(u.deg):
        theirs = {u.min: u.arcmin, u.s: u.arcsec}.get(theirs, theirs)
    sizes = degrees_in(theirs), degrees_in(ours)
    return sizes[0] / sizes[1] if sizes[0] and sizes[1] else None


def degrees_in(unit: u.UnitBase) -> float | None:
    """Return the degrees in a unit of arc or of time; None for any other."""
    if unit.is_equivalent(u.deg):
        return float(unit.to(u.deg))
    return 15 * float(unit.to(u.h)) if unit.is_equivalent(u.h) else None
