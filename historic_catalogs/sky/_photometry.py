"""Magnitudes of the modern stars: V from Hipparcos's Hp, and V as the eye sees it."""

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.stars.index import ONE_TO_THE_EYE

# Hp minus V as a polynomial in V-I, and the range in which it holds. We fitted it to
# the even HR numbers, and a test holds it against the odd ones.
_HP_MINUS_V, _COLOURS = (0.0095, -0.0383, -0.0677, 0.2564, -0.0033), (-0.3, 4.0)
# Yale's V, by HIP number, where Hp is wrong. It is too faint for the two brightest
# stars, and holds a neighbour's light in alpha Cen B, the Trapezium and sigma Ori D.
_YALES_V = {
    32349: -1.46,
    30438: -0.72,
    71681: 1.33,
    26220: 6.73,
    26221: 5.13,
    26224: 6.70,
    26551: 6.65,
}
# Hipparcos 2 gives some close companions the magnitude of their primary. Two stars
# within this angle and this many magnitudes are taken for such a pair.
_BLENDED, _SAME_LIGHT = np.radians(14 / 3600), 0.06


def johnson_v(hip: Floats, hp: Floats, v_minus_i: Floats) -> Floats:
    """Return the V of Hipparcos's stars."""
    v = hp - np.polyval(_HP_MINUS_V, np.nan_to_num(v_minus_i).clip(*_COLOURS))
    for number, known in _YALES_V.items():
        v[hip == number] = known
    return np.asarray(v)


def combined_magnitudes(direction: Floats, mag: Floats, blends: bool) -> Floats:
    """Add to each star the light of those that the eye cannot part from it.

    With ``blends``, light that Hipparcos 2 lists twice is counted once.
    """
    one, other, chord = _close_pairs(direction)
    flux = np.nan_to_num(10 ** (-0.4 * mag))
    if blends:
        twice = (chord < _BLENDED) & (np.abs(mag[one] - mag[other]) < _SAME_LIGHT)
        flux[np.where(mag[one] > mag[other], one, other)[twice]] = 0
    combined, company = mag.copy(), np.union1d(one, other)
    star, source = np.hstack([[one, other], [other, one], [company, company]])
    # Summed in one order, so that the members of a group get the very same value.
    order = np.argsort(source, kind="stable")
    total = np.bincount(star[order], flux[source[order]], len(mag))
    company = company[np.isfinite(mag[company])]
    combined[company] = -2.5 * np.log10(total[company])
    return combined


def _close_pairs(direction: Floats) -> tuple[np.ndarray, np.ndarray, Floats]:
    """Return the rows and chords of close pairs, by a sweep that needs no scipy."""
    order = np.argsort(direction[:, 2], kind="stable")
    x, _, z = direction[order].T.copy()
    found = [np.zeros((2, 0), np.int64)]
    for step in range(1, len(order)):
        level = z[step:] - z[:-step] < ONE_TO_THE_EYE
        if not level.any():
            break
        first = np.flatnonzero(level & (np.abs(x[step:] - x[:-step]) < ONE_TO_THE_EYE))
        found.append(order[[first, first + step]])
    one, other = np.hstack(found)
    chord = np.linalg.norm(direction[one] - direction[other], axis=1)
    close = chord < ONE_TO_THE_EYE
    return one[close], other[close], chord[close]
