"""The equinox and the epoch that a ReadMe's explanations state."""

import re
from collections.abc import Sequence

from astropy.coordinates import FK4, FK5, BaseCoordinateFrame
from astropy.time import Time

_YEAR = r"(?P<calendar>\b[BJ]|\b)(?P<year>{})(?![\d.]*\d)"
_EQUINOX = re.compile(
    r"(?i:eq(?:uinox|\.)?)(?: of)?[ =:]*" + _YEAR.format(r"\d{3,4}(?:\.\d+)?")
)
_EPOCH = re.compile(
    r"(?i:ep(?:och|\.)?)(?: of)?[ =:]*" + _YEAR.format(r"\d{3,4}(?:\.\d+)?")
)
_ANY_YEAR = re.compile(_YEAR.format(r"(?:1\d|20)\d\d(?:\.\d+)?"))
# Catalogues of these years that name no system are in FK4 or its forerunners.
_BESSELIAN_YEARS = 1850, 1984


def stated_frame(
    explanations: Sequence[str], usual: BaseCoordinateFrame
) -> BaseCoordinateFrame | None:
    """Return a frame like ``usual`` at the equinox that is stated, or None."""
    if "equinox" not in usual.frame_attributes:
        return None
    text = "\n".join(explanations)
    # An epoch alone is the equinox too, as the old catalogues use the word.
    match = _EQUINOX.search(text) or _ANY_YEAR.search(_EPOCH.sub("", text))
    if not match and "ICRS" in text:
        return FK5(equinox="J2000")
    if not (match := match or _ANY_YEAR.search(text)):
        return None
    year = float(match["year"])
    if abs(year - usual.equinox.jyear) < 1:
        return usual
    if not isinstance(usual, FK4 | FK5):
        return type(usual)(equinox=Time(year, format="jyear", scale="tt"))
    low, high = _BESSELIAN_YEARS
    if match["calendar"] == "B" or (not match["calendar"] and low <= year < high):
        return FK4(equinox=Time(year, format="byear", scale="tt"))
    return FK5(equinox=Time(year, format="jyear", scale="tt"))


def stated_epoch(explanations: Sequence[str]) -> float | None:
    """Return the year of the positions, if it is stated as an epoch."""
    match = _EPOCH.search("\n".join(explanations))
    return float(match["year"]) if match else None
