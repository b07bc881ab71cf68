"""How an entry differs from its source, in an editor's words."""

import numpy as np

from historic_catalogs._common.notation import in_arc, in_time
from historic_catalogs._tables.authors_notation import Notation

_SIGN = 30


def in_longitude(excess: float, tolerance: float, notation: Notation) -> str:
    """Say how the first coordinate differs; or nothing."""
    if not abs(excess) > tolerance:
        return ""
    signs = round(abs(excess) / _SIGN)
    in_signs = notation.ecliptic or notation.mediated
    if in_signs and abs(abs(excess) - _SIGN * signs) <= tolerance:
        count = "one sign" if signs == 1 else f"{signs} signs"
        return f"{count} {'too far' if excess > 0 else 'short'}"
    name = notation.names[0]
    return _differs(name, (in_time if notation.hours else in_arc)(abs(excess)), excess)


def in_latitude(
    ours: float, theirs: float, tolerance: float, notation: Notation
) -> str:
    """Say how the second differs as it is written, which is without its sign."""
    if not abs(ours - theirs) > tolerance:
        return ""
    name = notation.names[1]
    if notation.pole:
        excess = notation.pole * (theirs - ours)
        return _differs(name, in_arc(abs(excess)), excess)
    excess = abs(ours) - abs(theirs)
    parts = []
    if abs(excess) > tolerance:
        parts.append(_differs(name, in_arc(abs(excess)), excess))
    if ours * theirs < 0:
        parts.append(f"{name} {'south for north' if ours < 0 else 'north for south'}")
    return "; ".join(parts)


def in_magnitude(ours: float, theirs: float) -> str:
    """Say how the magnitude differs; NaN is none."""
    if np.isclose(ours, theirs, atol=0.04, rtol=0, equal_nan=True):
        return ""
    words = ("none" if np.isnan(each) else f"{each:.3g}" for each in (ours, theirs))
    return "magnitude {} for {}".format(*words)


def _differs(name: str, amount: str, excess: float) -> str:
    return f"{name} {amount or 'slightly'} {'larger' if excess > 0 else 'smaller'}"
