"""A frame as one line of text, from which the very same frame is made again."""

import re

from astropy.coordinates import BaseCoordinateFrame, frame_transform_graph
from astropy.time import Time

from .years import is_besselian

_JULIAN_DATE = re.compile(r"JD(-?[\d.]+)([-+][\d.e-]+)?(?:\((\w+)\))?")


def spell_frame(frame: BaseCoordinateFrame) -> str | None:
    """Return such as ``fk4 equinox=B1900.0``; None if more than dates define it."""
    words = [frame.name]
    for name in frame.frame_attributes:
        value = getattr(frame, name)
        if name == "equinox" or not frame.is_frame_attr_default(name):
            if not (isinstance(value, Time) and value.isscalar):
                return None
            words.append(f"{name}={_spell_date(value)}")
    return " ".join(words)


def parse_frame(text: str) -> BaseCoordinateFrame | None:
    """Return the frame that `spell_frame` spelled; None for any other text."""
    # A spreadsheet's locale may have turned the points into commas.
    name, *words = text.replace(",", ".").split() or [""]
    kind = frame_transform_graph.lookup_name(name)
    try:
        dates = {key: _parse_date(date) for key, date in (w.split("=") for w in words)}
        if kind is None or ("equinox" in kind.frame_attributes) != ("equinox" in dates):
            return None
        return kind(**dates)
    except (TypeError, ValueError):
        return None


def _spell_date(date: Time) -> str:
    """Take the most readable spelling that gives the date exactly."""
    years = f"J{date.jyear:.9f}", f"B{date.byear:.9f}"
    if is_besselian(date):
        years = years[::-1]
    spellings = (*(re.sub(r"(?<=\d)0+$", "", year) for year in years), f"JD{date.jd}")
    for text in spellings if date.scale == "tt" else ():
        if _parse_date(text) == date:
            return text
    return f"JD{date.jd1}{date.jd2:+}({date.scale})"


def _parse_date(text: str) -> Time:
    if day := _JULIAN_DATE.fullmatch(text):
        return Time(
            float(day[1]), float(day[2] or 0), format="jd", scale=day[3] or "tt"
        )
    if text[:1] not in ("J", "B"):
        raise ValueError(f"{text!r} is no date")
    return Time(float(text[1:]), format=f"{text[0].lower()}year", scale="tt")
