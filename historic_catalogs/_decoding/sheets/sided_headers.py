"""Which headers are those of a latitude or a declination, even with unknown words.

The reader takes no position from ``lon_ms, lat_ms``, but must allow that it is one.
"""

import re
from collections.abc import Iterator

from historic_catalogs._common.years import equinoxes_differ

from .found_angle import has_numbers, place_of, words_of
from .plan import Planner

#: The labels of the angles that are north or south.
SIDED = "lat", "dec", "glat", "polar_lat"
# The word for such an angle, and that for the other coordinate of its position.
_WORDS = {
    "lat": (r"(?:lat[a-z]*|beta)", r"(?:lon[a-z]*|lambda)"),
    "dec": (
        r"d[eé](?:c|[ck]l[a-z]*|lta)?",
        r"(?:r\.?a|a\.?r|alpha|re[ck]ta[a-z]*|right.ascension|ascension.droite)",
    ),
}
_PLANES = {"lat": "e[ck]lipti[a-z]+", "dec": "(?:a?e|a)quat[eo][a-z]+"}
_POLAR_DISTANCE = r"(?:[ns]\.?|(?<!\.))p\.?d|pol(?:ar)?[._ ]*dist[a-z]*"
SIDED_WORDS = re.compile("|".join(word for word, _ in _WORDS.values()))
# Errors, residuals, motions, precessions and GLAT carry their own signs.
_OTHER_QUANTITY = re.compile(
    r"^[a-z]_|(?<![a-z])(?:err|pm|uncert|diff|resid|delta_|mu_|glat"
    r"|(?-i:\N{GREEK CAPITAL LETTER DELTA})|motion|precession|annual|secular|sec\W*var"
    r"|(?:sig|sigma|unc|std|p\.m)(?![a-z]))",
    re.IGNORECASE,
)
# Such a word may also be a siglum, so its angle may still own the signs beside it.
_SELDOM_READ = re.compile(
    r"gal|gala[ck]t.*|geogr.*|site|pra?ec|ann|variation|mu|cos|sin|plate"
)


def sided_label(planner: Planner, header: str) -> str | None:
    """Return one of `SIDED`, if a header is that of such an angle or its degrees."""
    if _is_no_angle(planner, header):
        return None
    heading = planner.known.headings.get(header)
    if heading and heading.label in SIDED:
        return heading.label
    paired = (label for label in _WORDS if _partner(planner, header, *_WORDS[label]))
    return next(paired, None)


def names_angle(label: str | None, word: str) -> bool:
    """Whether a word is for a latitude or a declination, or for its plane."""
    if label not in _WORDS:
        return False
    return bool(re.fullmatch(f"{_WORDS[label][0]}|{_PLANES[label]}", word))


def unknown_positions(
    planner: Planner, label: str, equinox: str | None
) -> Iterator[list[str]]:
    """Yield headers such as ``lon_ms`` and ``lat_ms`` that may be for an equinox."""
    word, first = _WORDS[label]
    if label == "dec":
        word = f"(?:{word}|{_POLAR_DISTANCE})"
    for header in planner.free_headers():
        partner = _partner(planner, header, word, first)
        if partner and _may_be_read(planner, header, equinox):
            yield [partner, header]


def unknown_polar_distances(planner: Planner, equinox: str | None) -> Iterator[str]:
    """Yield headers such as ``Mean N.P.D.`` and ``Distantia a polo``."""
    pole = r"dist.{1,12}pol(?!lux)[a-z]*"
    # Pd is a period.
    pattern = rf"(?i)(?<![a-z])(?!(?-i:Pd))(?:{_POLAR_DISTANCE}|{pole})(?![a-z])"
    for header in planner.free_headers():
        found = re.search(pattern, planner.sheet.as_typed(header)[:200])
        if found and _may_be_read(planner, header, equinox):
            yield header


def _may_be_read(planner: Planner, header: str, equinox: str | None) -> bool:
    """Whether an unknown header may be that of a list's coordinate for an equinox."""
    return (
        not (_is_no_angle(planner, header) or is_seldom_read(planner, header))
        and not equinoxes_differ(planner.equinox_of(header), equinox)
        and has_numbers(planner.sheet, header)
    )


def year_in(planner: Planner, headers: list[str]) -> str | None:
    """Return the equinox of a position, even from a header such as ``1900 RA``."""
    words = words_of(planner.sheet.as_typed(headers[0]))
    years = (
        word for word in words if re.fullmatch("(?:[1-9]|1[0-9]|20)[0-9]{2}", word)
    )
    return planner.equinox_of(*headers) or next(years, None)


def is_seldom_read(planner: Planner, header: str) -> bool:
    """Whether a header is that of a galactic latitude, a site or a small correction."""
    return any(map(_SELDOM_READ.fullmatch, words_of(planner.sheet.as_typed(header))))


def _is_no_angle(planner: Planner, header: str) -> bool:
    """Whether a header is that of minutes or seconds, or of another quantity."""
    typed = planner.sheet.as_typed(header)
    return bool(place_of(planner.remarks(header)) or _OTHER_QUANTITY.search(typed))


def _partner(planner: Planner, header: str, word: str, other: str) -> str | None:
    """Return the header that differs only in having the ``other`` word."""
    sheet = planner.sheet
    pattern = rf"(?i)(.*[\W_]|e?){word}\.?([\W_\d].*|[BJ]\d+|)"
    if (found := re.fullmatch(pattern, sheet.as_typed(header)[:200])) is None:
        return None
    twin = re.compile(rf"{other}\.?".join(map(re.escape, found.groups())), re.I)
    return next((h for h in sheet.columns if twin.fullmatch(sheet.as_typed(h))), None)
