"""The observer's latitude, from the way in which his stars thin out near the horizon.

The air dims a star by the extinction times the airmass at its culmination. The chance
that a star is listed is a logistic curve of that dimmed magnitude, and the latitude is
fitted by maximum likelihood. The data hardly tell a clearer sky from a higher one, so
each extinction has its own latitude.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Bools, Floats
from historic_catalogs._common.extras import optional
from historic_catalogs.sky._sectors import errors_of_fit

from .census import Census

#: Magnitudes an airmass: of a dry mountain, of a good site, and of damp air.
EXTINCTIONS = 0.15, 0.25, 0.35
_FEWEST = 150
# The low stars are those within so many degrees of the list's limit.
_BAND = 30
# So many stars may be strays, if they lie so many degrees below the others.
_STRAYS, _APART = 3, 8
# Degrees. A list that reaches the first declination has no horizon in sight. An edge
# that is narrower than the second is a zone's: Ptolemy's edge has a width of 2.8, and
# Ulugh Beg's of 1, but Lacaille's of 0.1.
_NO_EDGE, _ABRUPT = 85, 0.6
# So is one that still has half of its stars within so many degrees of its last.
_SUDDEN = 2
# A latitude is in doubt if a cut at the last star raises the log likelihood by so much.
# Ptolemy's list gains 9, and a simulated one that is cut 15 degrees up gains about 30.
_CUT = 20
# The V at which a list that was made with the naked eye has half of the stars, at most.
_DEEPEST = 7
# The chance that any star is listed by mistake, so that one blunder does not decide.
_BY_MISTAKE = 1e-4
# The parameters: the V at which half are listed, the width of that fall, and the share
# of bright stars. Then come those of the edge.
_FIRST, _BOUNDS = (5.0, 0.4, 0.95), ((0, 12), (0.03, 3), (0.3, 0.999))

_Model = Callable[[Floats], Floats]


class Latitudes(NamedTuple):
    """In degrees, for each of the `EXTINCTIONS`; or NaN, and why."""

    values: Floats
    errors: Floats
    reason: str = ""
    #: Whether the list ends more abruptly than the fitted horizon would make it.
    cut: bool = False

    @classmethod
    def none(cls, reason: str = "") -> "Latitudes":
        """Return the answer for a list that gives no latitude."""
        unknown = np.full(len(EXTINCTIONS), np.nan)
        return cls(unknown, unknown, reason)


def fit_latitude(census: Census, side: int) -> Latitudes:
    """Fit it for an observer whose visible pole is the north (1) or the south (-1)."""
    if census.listed.sum() < _FEWEST:
        return Latitudes.none(f"it has fewer than {_FEWEST} stars")
    lowest = np.sort(side * census.dec[census.listed])
    # A star or two far below the rest were not seen from the same place.
    limit = lowest[np.argmax(lowest > lowest[_STRAYS] - _APART)]
    # The stars that the list never reaches say where its horizon is.
    census = census.only(census.covered | (side * census.dec < limit + _BAND))
    dec, mag, listed = side * census.dec, census.mag, census.listed
    ra = np.sort(census.ra[listed & (dec < limit + _BAND)])
    if np.diff(ra, append=ra[0] + 360).max() > 120:
        return Latitudes.none("its lowest stars do not go round the sky")

    def dimmed(extinction: float) -> _Model:
        def chance(p: Floats) -> Floats:
            altitude = 90 - np.abs(p[3] - dec)
            return _chance(mag + extinction * (airmass(altitude) - 1), p)

        return chance

    def cut_off(p: Floats) -> Floats:
        return _chance(mag, p) * _logistic((dec - p[3]) / p[4])

    starts, bounds = [[limit + 5, 2], [limit, 0.5]], [(-120, limit + 60), (0.1, 30)]
    edge = _fit(cut_off, listed, starts, bounds)
    if reason := _why_no_horizon(edge, limit):
        return Latitudes.none(reason)
    highest = min(limit + 95, 90)
    # A stray low star gives the likelihood a second peak.
    starts = [[highest - below] for below in (5, 12, 25)]
    bounds = [(highest - 60, highest)]

    def misfit(model: _Model) -> float:
        return _cost(_fit(model, listed, starts, bounds), model, listed)

    usual = dimmed(EXTINCTIONS[1])
    cut = misfit(usual) - misfit(lambda p: usual(p) * (dec >= limit)) > _CUT
    values, errors = [], []
    for model in map(dimmed, EXTINCTIONS):
        found = _fit(model, listed, starts, bounds)
        if not highest - 60 < found[3] < highest:
            return Latitudes.none("no horizon accounts for the stars that it lacks")
        values.append(side * found[3])
        errors.append(_error(model, found, listed, census.ra))
    return Latitudes(np.array(values), np.array(errors), cut=cut)


def _why_no_horizon(edge: Floats, limit: float) -> str | None:
    """Judge a list by the smooth edge that fits it best, for all magnitudes alike."""
    depth, _, _, declination, width = edge
    if declination < -_NO_EDGE:
        return "its stars do not thin out towards either pole"
    if width < _ABRUPT or declination - limit < _SUDDEN:
        return (
            "it ends abruptly, as a zone does, and its stars do not thin out as they "
            "would near the horizon"
        )
    if depth > _DEEPEST:
        return (
            "it goes deeper than the eye, so that dimming does not decide what it has"
        )
    return None


def airmass(altitude: Floats) -> Floats:
    """Return it by the formula of Kasten and Young (1989, Appl. Opt. 28, 4735)."""
    altitude = np.maximum(altitude, 0)
    bent = 0.50572 * (altitude + 6.07995) ** -1.6364
    return np.asarray(1 / (np.sin(np.radians(altitude)) + bent))


def _logistic(values: Floats) -> Floats:
    return np.asarray((1 + np.tanh(values / 2)) / 2)


def _chance(mag: Floats, parameters: Floats) -> Floats:
    half, width, ceiling = parameters[:3]
    return np.asarray(ceiling * _logistic((half - mag) / width))


def _cost(parameters: Floats, model: _Model, listed: Bools) -> float:
    """Return minus the log likelihood."""
    chance = model(parameters) + _BY_MISTAKE
    return -float(np.log(np.where(listed, chance, 1 - chance)).sum())


def _fit(
    model: _Model,
    listed: Bools,
    starts: list[list[float]],
    bounds: list[tuple[float, float]],
) -> Floats:
    """Return the likeliest parameters, given starts and bounds for the edge's."""
    minimize, bounds = optional("scipy.optimize", "sky").minimize, [*_BOUNDS, *bounds]
    fits = (
        minimize(_cost, [*_FIRST, *start], (model, listed), "L-BFGS-B", bounds=bounds)
        for start in starts
    )
    return np.asarray(min(fits, key=lambda fit: fit.fun).x)


def _error(model: _Model, found: Floats, listed: Bools, ra: Floats) -> float:
    """Return the standard error of the latitude, with the ceiling held."""
    chance, steps = model(found) + _BY_MISTAKE, 1e-5 * np.eye(len(found))[[0, 1, 3]]
    spread = np.sqrt(chance * (1 - chance))
    slopes = np.array([(model(found + step) - model(found)) / 1e-5 for step in steps])
    design, misfits = (slopes / spread).T, (listed - chance) / spread
    shared = errors_of_fit(design[:, None], misfits[:, None], ra)[-1]
    return float(shared)
