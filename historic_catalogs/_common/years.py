"""Years as people and descriptions write them, and the frame that a year stands for.

A Besselian year gives FK4, and a Julian year FK5. A year is Besselian if it has the
letter B. So is a year from 1850 to 1983 that a file states without any letter, because
the catalogues of those years are in FK4 or its forerunners. A number that the user
passes is always Julian.
"""

import math
import re
from typing import NamedTuple, TypeAlias

import numpy as np
from astropy import units as u
from astropy.coordinates import FK4, FK5, BarycentricMeanEcliptic, BaseCoordinateFrame
from astropy.time import Time

from .options import option

Year: TypeAlias = float | str | Time | u.Quantity

#: How long precession takes to add a degree to the longitudes.
YEARS_A_DEGREE = 71.6
_LONGEST_AGO = 5000
# So many characters of a heading are searched for a date.
_LONGEST_HEADING = 200
_BEFORE, _AFTER = r"B\.? ?C\.?(?: ?E\.?)?", r"A\.? ?D\.?|C\.? ?E\.?"
_IN_AN_ERA = re.compile(
    rf"(?:(?P<bc>{_BEFORE})|{_AFTER})? *(?P<year>\d+(?:\.\d*)?) *"
    rf"(?:(?P<bc_after>{_BEFORE})|{_AFTER})?",
    re.IGNORECASE,
)
#: A year within a text: ``1690``, ``B1900.0``, ``129 BC`` or ``AD 137``.
YEAR = (
    rf"(?:(?<![\d.])|(?<=[pq]\.))"
    rf"(?:\d{{1,4}} ?(?:{_BEFORE}|{_AFTER})(?![a-z])|(?:{_AFTER}) ?\d{{1,4}}"
    r"|(?:(?<![a-z])[BJ]|(?<![\w)])-)?\d{3,4}(?:\.\d+)?)(?!\.?\d|-\d)"
)
_LINK = r"(?: (?:of|for|is|the|year|mean))*[ =:_(]*"
_EPOCH_WORD, _EQUINOX_WORD = r"(?<![a-z])ep(?:och|\.)?", r"(?<![a-z])eq(?:uinox|\.)?"
_AND = r"(?: and | ?[=/&] ?)"
_EPOCH = re.compile(
    rf"{_EPOCH_WORD}(?:{_AND}{_EQUINOX_WORD})?{_LINK}({YEAR})", re.IGNORECASE
)
_EQUINOX = re.compile(
    rf"{_EQUINOX_WORD}(?:{_AND}(?:{_EPOCH_WORD}|equator|ecliptic))?{_LINK}({YEAR})",
    re.IGNORECASE,
)
_COORDINATE = (
    r"\b(?:R\.?A|DEC?|declination|ascension|(?:long|lat)(?:itude)?|lon|N?PD|distance"
    r"|positions?|places?|coordinates|hours|degrees|minutes|seconds|sign|FK[45])\b\.?"
)
# Without the word, a year is an equinox only if it has a system's letter, or if it is
# said of the coordinate itself. "(Baily 1835)" is neither.
_IMPLIED = re.compile(
    r"(?<![a-z])((?-i:[BJ])\d{4}(?:\.\d+)?)(?!\d)"
    rf"|(?:^|{_COORDINATE})[ ,:()]*(?:(?:for|at|of|in|reduced to) )?({YEAR})"
    r"(?! ?(?:ed|print|stars))"
    rf"|\bfor ({YEAR})(?= *(?:$|[,;.()]))",
    re.IGNORECASE | re.MULTILINE,
)
_CARRIED = re.compile(
    r"(?:(?:precess|carri|reduc|convert|transform)ed(?: by \w+)?|[BJ]\d{4}(?= to))"
    rf"(?: from ({YEAR}))?(?: to ({YEAR}))?",
    re.IGNORECASE,
)
_EQUINOX_OF_HEADING = re.compile(
    rf"(?:[äé]?e?quino\w+|[eé]po(?:ch|que|ca)[ea]?){_LINK}({YEAR})"
    r"|\b((?-i:[BJ])\d{4}(?:\.\d)?)(?![-+\d])",
    re.IGNORECASE,
)
_DATE_OF_HEADING = re.compile(
    rf"\b(?:for|year|anno|annum|jahr|pour|année|an|reduced to)\b"
    rf"(?: jan\w*\.? \d,?)? ({YEAR})(?! (?:\w+ )?(?:stars|stella|stern|étoiles))"
    r"|\b(\d{4}\.0\b|(?-i:A\.? ?D\.?) \d+)",
    re.IGNORECASE,
)
_FK5_BEGINS = 1984
_BESSELIAN_YEARS = 1850, _FK5_BEGINS


class Stated(NamedTuple):
    """The dates that a text states, spelled as `moment_of` takes them."""

    equinox: str | None = None
    epoch: str | None = None


def julian_year(year: float) -> Time:
    """Return the moment of a Julian year, in TT."""
    return Time(year, format="jyear", scale="tt")


def moment_of(year: Year, keyword: str = "equinox") -> Time:
    """Return the date that a user gives for a keyword. 129 BC is the year -128."""
    if isinstance(year, Time):
        return year
    number = math.nan
    try:
        if isinstance(year, str) and (era := _IN_AN_ERA.fullmatch(year.strip())):
            number = float(era["year"])
            if era["bc"] or era["bc_after"]:
                number = 1 - number if number >= 1 else math.nan
        elif isinstance(year, str) and year.strip()[:1].upper() in ("B", "J"):
            return Time(year.strip().upper(), scale="tt")
        else:
            number = float(year.to_value(u.yr) if hasattr(year, "unit") else year)  # type: ignore[union-attr]
    except (TypeError, ValueError):
        pass
    if not abs(number) <= _LONGEST_AGO:
        raise ValueError(
            f"{option(keyword)} must be a year, such as 1601, '129 BC' or 'B1900', or "
            f"a Time; not {year!r}"
        )
    return julian_year(number)


def frame_at(date: Time, ecliptic: bool) -> BaseCoordinateFrame:
    """Return the mean ecliptic or equator of a date: FK4 if the date is Besselian."""
    if ecliptic:
        return BarycentricMeanEcliptic(equinox=date)
    return (FK4 if is_besselian(date) else FK5)(equinox=date)


def same_year(one: Time, other: Time) -> bool:
    """Whether two dates are ways to say one equinox."""
    return bool(abs(one.jyear - other.jyear) < 1)


def equinoxes_differ(one: str | None, other: str | None) -> bool:
    """Whether two equinoxes are both stated, and are not the same year."""
    return bool(one and other and not same_year(moment_of(one), moment_of(other)))


def spell_year(date: Time) -> str:
    """Return a date as text that `moment_of` reads, and `frame_at` takes alike."""
    letter, year = ("B", date.byear) if is_besselian(date) else ("", date.jyear)
    return letter + np.format_float_positional(year, precision=9, min_digits=5)


def is_besselian(date: Time) -> bool:
    """Whether a date was given as a Besselian year."""
    return bool(date.format.startswith("byear"))


def year_in_words(year: float) -> str:
    """Say ``AD 137`` or ``129 BC``."""
    # A Besselian year begins some hours before the Julian one.
    whole = math.floor(year + 0.05)
    return f"AD {whole}" if whole > 0 else f"{1 - whole} BC"


def stated_in(text: str) -> Stated:
    """Return what the explanation of a coordinate says of its dates."""
    epoch, equinox = _EPOCH.search(text), _EQUINOX.search(text)
    implied = _IMPLIED.search(_EPOCH.sub("", text))
    year = equinox[1] if equinox else implied and next(filter(None, implied.groups()))
    when = epoch[1] if epoch else None
    if not equinox and "ICRS" in text:  # which has no equinox, so a year is the epoch
        year, when = "J2000", when or year
    return Stated(as_equinox(year), when if when and _is_year(when) else None)


def equinoxes_mentioned(text: str) -> tuple[str, ...]:
    """Return, as written, each year that may be the equinox of a coordinate."""
    rest = _EPOCH.sub("", text)
    years = _EQUINOX.findall(text)
    for year in map("".join, _IMPLIED.findall(rest)):
        # Beside a year, a number such as 360 is none.
        if not (years and re.fullmatch(r"\d{3}", year)):
            years.append(year)
    if years:  # Alone, "from 1875" says nothing of the equinox now.
        years += [year for pair in _CARRIED.findall(rest) for year in pair if year]
    if "ICRS" in text and not _EQUINOX.search(text):
        # A recent year beside the ICRS is its epoch. An older one may be an equinox.
        years = [y for y in years if _is_year(y) and moment_of(y).jyear < _FK5_BEGINS]
    return tuple(dict.fromkeys(filter(_is_year, years)))


def equinoxes_named(prose: str) -> list[str]:
    """Return the different years that a title or a description calls an equinox."""
    years = map(as_equinox, _EQUINOX.findall(" ".join(prose.split())))
    return list({round(moment_of(y).jyear): y for y in years if y}.values())


def equinox_of_heading(text: str, any_date: bool = True) -> str | None:
    """Return the year for which a heading among the rows says that they are.

    Without ``any_date``, it must be called an equinox or epoch, or have a letter.
    """
    if named := equinoxes_named(text := text[:_LONGEST_HEADING]):
        return named[0]
    found = _EQUINOX_OF_HEADING.search(text)
    if found is None and any_date and not re.search("(?i)nova|comet", text):
        found = _DATE_OF_HEADING.search(text)
    return as_equinox(found[1] or found[2]) if found else None


def epoch_of_heading(text: str) -> str | None:
    """Return the year that a heading gives as the epoch."""
    return stated_in(text[:_LONGEST_HEADING]).epoch


def as_equinox(year: str | None) -> str | None:
    """Give a year that a document states its system's letter, if it needs one."""
    if year is None or not _is_year(year):
        return None
    low, high = _BESSELIAN_YEARS
    bare = re.fullmatch(r"[\d.]+", year)
    return f"B{year}" if bare and low <= float(year) < high else year


def _is_year(text: str) -> bool:
    try:
        return bool(moment_of(text).jyear < 2200)
    except ValueError:
        return False
