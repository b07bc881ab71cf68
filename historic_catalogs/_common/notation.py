"""Angles in words, and in the notation of the old books."""

import numpy as np

from .cells import Bools, Floats

#: Two ways to write one position may differ by this many degrees, besides rounding.
NOISE = 3e-6


def in_arc(degrees: float) -> str:
    """Say a size, such as ``5 degrees``, ``20 arcmin`` or ``1 degree 10 arcmin``."""
    return _in_words(3600 * degrees, ("degree", "arcmin", "arcsec"))


def in_time(degrees: float) -> str:
    """Say a size in right ascension, such as ``1 hour`` or ``10 seconds``."""
    return _in_words(240 * degrees, ("hour", "minute", "second"))


def _in_words(seconds: float, units: tuple[str, str, str]) -> str:
    minutes, rest = divmod(round(float(seconds), 0 if seconds >= 60 else 1), 60)
    counts = *divmod(minutes, 60), rest
    return " ".join(
        f"{count:g} {unit}" if count == 1 or "arc" in unit else f"{count:g} {unit}s"
        for count, unit in zip(counts, units, strict=True)
        if count
    )


def restored(degrees: Floats) -> tuple[Floats, float]:
    """Undo the writing of minutes as decimals; or say by how much decimals may err."""
    known = degrees[np.isfinite(degrees)]
    for unit, whole in ((1e-2, 60), (1e-3, 60), (1e-4, 60), (1e-4, 3600), (1e-5, 3600)):
        if np.all(off_grid(known, unit) < 1e-8):
            near = off_grid(degrees, 1 / whole) <= unit / 2
            if near.sum() >= 0.9 * len(known):
                return np.where(near, np.round(degrees * whole) / whole, degrees), 0
    units = (
        unit for unit in (1e-2, 1e-3, 1e-4) if np.all(off_grid(known, unit) < 1e-8)
    )
    return degrees, next(units, 0) / 2


def off_grid(values: Floats, step: float) -> Floats:
    """Return how far values lie from the multiples of a step."""
    off: Floats = np.abs((values + step / 2) % step - step / 2)
    return off


def rounding_of(degrees: Floats) -> Floats:
    """Return by how much each value may have been rounded, to one decimal or more."""
    error = np.zeros_like(degrees)
    for step in (1e-5, 1e-4, 1e-3, 1e-2, 1e-1):
        error[off_grid(degrees, step) < 1e-9] = step / 2
    return error


def beyond_rounding(gaps: Floats, slack: Floats) -> Bools:
    """Return the gaps, in degrees, that are too large for rounding to have made.

    If nearly all are nil, the columns were not rounded. A value that someone has typed
    may then be rounded to three decimals, but one with fewer is a correction.
    """
    judged, some = np.isfinite(gaps).sum(), gaps > NOISE
    if judged > 2 and some.sum() <= max(judged / 5, 1):
        return gaps > np.minimum(slack, 1e-3)
    return gaps > slack
