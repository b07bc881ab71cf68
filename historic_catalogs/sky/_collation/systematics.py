"""The errors that run smoothly round the sky, which two observers may well share.

One solar theory or one obliquity gives both the same waves in longitude. Cutting off
the fractions moves all latitudes towards the ecliptic. None of that is copying.
"""

import numpy as np
from astropy.stats import mad_std

from historic_catalogs._common.cells import Floats

# A term is fitted if it is 3 standard errors, and 8 entries are left for it.
_SIGNIFICANT, _ENTRIES_A_TERM = 3, 8
# An error counts as no more than this many widths, so that blunders make no wave.
_CLIPPED, _CLIPPINGS = 3, 4


def smooth_part(errors: Floats, lon: Floats, lat: Floats) -> Floats:
    """Fit low harmonics to one coordinate's errors, about their median of 0.

    The terms are added one by one, the best first: the method of forward selection.
    """
    lon, lat = np.radians(lon), np.radians(lat)
    waves = [wave(order * lon) for order in (1, 2) for wave in (np.sin, np.cos)]
    sin, cos = np.sin(lat), np.cos(lat)
    unused = [wave * factor for wave in waves for factor in (1, sin, cos)]
    unused += [sin, cos, np.sign(lat)]
    terms, fit = [np.ones_like(lon)], np.zeros_like(lon)
    while unused and len(terms) * _ENTRIES_A_TERM < len(errors):
        trials = [_fitted(errors, np.transpose([*terms, t]), fit) for t in unused]
        limit = _CLIPPED * mad_std(errors - fit)
        before, *after = (
            np.sum((errors - each).clip(-limit, limit) ** 2) for each in (fit, *trials)
        )
        best = int(np.argmin(after))
        if not before - after[best] > _SIGNIFICANT**2 * after[best] / len(errors):
            break
        terms.append(unused.pop(best))
        fit = trials[best]
    return fit


def _fitted(errors: Floats, terms: Floats, fit: Floats) -> Floats:
    """Improve a fit by least squares on clipped residuals, which is Huber's method."""
    for _ in range(_CLIPPINGS):
        limit = _CLIPPED * mad_std(errors - fit)
        clipped = fit + (errors - fit).clip(-limit, limit)
        fit = terms @ np.linalg.lstsq(terms, clipped, None)[0]
    return fit
