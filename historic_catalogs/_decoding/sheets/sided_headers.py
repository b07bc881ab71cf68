"""Which headers are those of a latitude or a declination, even with unknown words.

The reader takes no position from ``lon_ms, lat_ms``, but must allow that it is one.
"""

import re
from collections.abc import Iterator

from historic_catalogs._common.years import equinoxes_differ

from .found_angle import has_digit, place_of, words_of
from .plan import Planner

#: The labels of the angles that are north or south.
SIDED = "lat", "dec", "glat", "polar_lat"
# The word for such an angle, and that for the other coordinate of its position.
_WORDS = {
    "lat": (r"lat[a-z]*", r"lon[a-z]*"),
    "dec": (r"de(?:c|cl[a-z]*)?", r"r\.?a"),
}
_POLAR_DISTANCE = r"[ns]\.?p\.?d"
SIDED_WORDS = re.compile("|".join(word for word, _ in _WORDS.values()))
# Errors, residuals, motions and galactic latitudes have no column of north and south.
_OTHER_QUANTITY = re.compile(
    r"^[a-z]_|(?<![a-z])(?:err|pm|uncert|diff|resid|delta_|glat"
    r"|(?-i:\N{GREEK CAPITAL LETTER DELTA})|(?:sig|sigma|unc|std)(?![a-z]))",
    re.IGNORECASE,
)
# These may have such a column, but are not a position that a list could be read from.
_NO_POSITION = re.compile(
    r"gal(?:actic)?|geogr.*|site|prec(?:ession)?|annual|secular|variation|motion"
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


def unknown_positions(
    planner: Planner, label: str, equinox: str
) -> Iterator[list[str]]:
    """Yield headers such as ``lon_ms`` and ``lat_ms`` that may be for an equinox."""
    word, first = _WORDS[label]
    if label == "dec":
        word = f"(?:{word}|{_POLAR_DISTANCE})"
    for header in _unknown_angles(planner, equinox):
        if partner := _partner(planner, header, word, first):
            yield [partner, header]


def dated_neighbours(planner: Planner, equinox: str) -> Iterator[list[str]]:
    """Yield adjoining headers, in any language, that both state an equinox."""
    dated = [h for h in _unknown_angles(planner, equinox) if planner.equinox_of(h)]
    for header in dated:
        if (following := planner.sheet.beside(header, 1)) and following in dated:
            yield [header, following]


def _unknown_angles(planner: Planner, equinox: str) -> Iterator[str]:
    """Yield the unused headers above numbers that may be coordinates for an equinox."""
    sheet = planner.sheet
    for header in planner.free_headers():
        if (
            not _is_no_angle(planner, header)
            and not any(map(_NO_POSITION.fullmatch, words_of(sheet.as_typed(header))))
            and not equinoxes_differ(planner.equinox_of(header), equinox)
            and any(map(has_digit, sheet.columns[header].distinct()))
        ):
            yield header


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
