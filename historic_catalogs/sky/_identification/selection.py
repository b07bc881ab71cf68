"""Which stars a short list holds: most of the very brightest, and few of the rest.

A few dozen entries cannot show the share that is listed at each magnitude. So that
share is taken to be a logistic curve of V, and the list says which curves are likely.
"""

import numpy as np

from historic_catalogs._common.cells import Floats, Ints

# The curves that are tried: the V at which each has fallen to half, the magnitudes over
# which its odds fall by a factor of e, and the share of the brightest stars.
_HALVES = np.arange(-3, 7.1, 0.25)
_FALLS = np.array([0.15, 0.25, 0.4, 0.6, 0.9, 1.3])
_CEILINGS = np.array([0.05, 0.15, 0.3, 0.55, 0.99])
# Most lists begin with the brightest stars, so the last ceiling is the likeliest.
_PRIOR_OF_CEILINGS = np.array([0.05, 0.05, 0.05, 0.05, 0.8])


def share_listed(mag: Floats, listed: Floats | Ints, covered: Floats) -> Floats:
    """Return the chance that a star is listed, for each bin of ``mag``.

    ``listed`` and ``covered`` count the stars in each bin. The chance is the mean of
    all the curves, weighted by their binomial likelihood for the other stars.
    """
    half, fall, kind = (
        each.reshape(-1, 1)
        for each in np.meshgrid(_HALVES, _FALLS, np.arange(len(_CEILINGS)))
    )
    shares = _CEILINGS[kind] / (1 + np.exp((mag - half) / fall))
    covered = np.maximum(covered, listed)
    by_bin = listed * np.log(shares) + (covered - listed) * np.log1p(-shares)
    # Sirius is alone in its bin, and must not be judged by whether it was found before.
    fits = by_bin.sum(axis=1, keepdims=True) - by_bin / np.maximum(covered, 1)
    weights = _PRIOR_OF_CEILINGS[kind] * np.exp(fits - fits.max(axis=0))
    return np.asarray(np.average(shares, axis=0, weights=weights))
