"""Which headers are those of a latitude or a declination, even with unknown words.

The reader takes no position from ``lon_ms, lat_ms``, but must allow that it is one.
"""

import re

from historic_catalogs._common.years import equinoxes_differ

from .found_angle import has_digit, place_of
from .plan import Planner

#: The labels of the angles that are north or south.
SIDED = "lat", "dec", "glat", "polar_lat"
# The word for such an angle, and that for the other coordinate of its position.
_WORDS = {
    "lat": (r"lat[a-z]*", r"lon[a-z]*"),
    "dec": (r"de(?:c|cl[a-z]*)?", r"r\.?a\.?"),
}
SIDED_WORDS = re.compile("|".join(word for word, _ in _WORDS.values()))
# Errors, residuals, motions, and galactic or geographic latitudes are no such angles.
_OTHER_QUANTITY = re.compile(
    r"^[a-z]_|(?<![a-z])(?:err|pm|uncert|diff|resid|delta_|glat|gal|geogr|site"
    r"|(?-i:\N{GREEK CAPITAL LETTER DELTA})|(?:sig|sigma|unc|std)(?![a-z]))",
    re.IGNORECASE,
)


def sided_label(planner: Planner, header: str) -> str | None:
    """Return one of `SIDED`, if a header is that of such an angle or its degrees."""
    heading, typed = planner.known.headings.get(header), planner.sheet.as_typed(header)
    if place_of(planner.remarks(header)) or _OTHER_QUANTITY.search(typed):
        return None
    if heading and heading.label in SIDED:
        return heading.label
    return next((label for label in _WORDS if _partner(planner, header, label)), None)


def unknown_position(planner: Planner, label: str, equinox: str) -> list[str]:
    """Return headers such as ``lon_ms`` and ``lat_ms`` that may be for an equinox."""
    for header in planner.free_headers():
        partner = _partner(planner, header, label)
        if (
            partner
            and sided_label(planner, header)
            and any(map(has_digit, planner.sheet.columns[header].distinct()))
            and not equinoxes_differ(planner.dates_of([header])[0].equinox, equinox)
        ):
            return [partner, header]
    return []


def _partner(planner: Planner, header: str, label: str) -> str | None:
    """Return the header that differs only in naming the other coordinate."""
    sheet, (word, partner) = planner.sheet, _WORDS[label]
    pattern = rf"(?i)(.*[\W_]|e?){word}([\W_\d].*|[BJ]\d+|)"
    if (found := re.fullmatch(pattern, sheet.as_typed(header)[:200])) is None:
        return None
    twin = re.compile(partner.join(map(re.escape, found.groups())), re.IGNORECASE)
    return next((h for h in sheet.columns if twin.fullmatch(sheet.as_typed(h))), None)
