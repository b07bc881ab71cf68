"""The date at which the fast stars stood as listed among their neighbours."""

from typing import NamedTuple

import numpy as np
from astropy import units as u

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.coordinates import (
    east_and_north,
    ecliptic_of,
    from_icrs,
    lon_lat,
    wrapped,
)
from historic_catalogs.sky._ties import nearest_with_ties

from .pairs import (
    INTERVAL,
    REWEIGHTINGS,
    YEARS,
    Estimate,
    Matched,
    margin_of,
    require_enough,
    robust_weights,
)

_FAST = (0.1 * u.arcsec).to_value(u.rad)  # in a year
_NEIGHBOURS = 10
_RESAMPLES = 1000
# So many stars are resampled at a time, which bounds the memory.
_BATCH = 100_000
# A misfit counts as no more than this many times the usual one.
_BLUNDER = 3


class FastStars(NamedTuple):
    """The fast stars against their neighbours, as (stars, components) radians."""

    #: The row in the table of an entry of each star.
    entries: Ints
    #: Listed minus modern, at `date`.
    errors: Floats
    #: In a year.
    motions: Floats
    date: float

    def best_dates(self, picks: Ints) -> Floats:
        """Fit errors = motions * years to each row of picks, by reweighted squares."""
        along = (self.errors * self.motions).sum(axis=1)[picks]
        speed2, size2 = ((x**2).sum(axis=1)[picks] for x in (self.motions, self.errors))
        years = np.zeros((len(picks), 1))
        for _ in range(REWEIGHTINGS):
            weights = robust_weights(
                np.abs(size2 - 2 * years * along + years**2 * speed2)
            )
            years[:, 0] = (weights * along).sum(axis=1) / (weights * speed2).sum(axis=1)
        return self.date + years[:, 0]

    def best_date(self) -> float:
        """Return the date that suits all the stars."""
        return float(self.best_dates(np.arange(len(self.entries))[np.newaxis])[0])

    def errors_at(self, date: float) -> Floats:
        """Return the errors that are left if the list is of another date."""
        return self.errors - (date - self.date) * self.motions


def by_proper_motion(pairs: Matched, equinox: float, seed: int) -> Estimate:
    """Return the date, with an interval from resampling the fast stars."""
    fast = fast_stars(pairs, equinox)
    date, count = fast.best_date(), len(fast.entries)
    rng, batch = np.random.default_rng(seed), max(_BATCH // count, 1)
    resampled = [
        fast.best_dates(
            rng.integers(count, size=(min(batch, _RESAMPLES - done), count))
        )
        for done in range(0, _RESAMPLES, batch)
    ]
    low, high = np.quantile(np.concatenate(resampled), INTERVAL)
    # Resampling a few stars is too sure, so their scatter must allow the date as well.
    misfit = np.linalg.norm(fast.errors_at(date), axis=1)
    variance = np.mean(np.minimum(misfit, _BLUNDER * np.median(misfit)) ** 2)
    variance /= fast.motions.shape[1]
    margin = margin_of(np.sqrt(variance / np.sum(fast.motions**2)), count)
    return Estimate(date, min(low, date - margin), max(high, date + margin), count)


def fast_stars(pairs: Matched, equinox: float) -> FastStars:
    """Compare the fast stars with their neighbours, near the date that suits them.

    ``equinox`` is the one that the numbers fit, and not the one that the user gave, so
    that a guess does not enter the date.
    """
    listed = pairs.listed(equinox)
    if not any(pairs.notation.of_date):  # The equinox is then only the user's guess.
        equinox = 2000.0
    rough = _against_neighbours(pairs, listed, equinox, equinox).best_date()
    return _against_neighbours(pairs, listed, equinox, float(np.clip(rough, *YEARS)))


def _against_neighbours(
    pairs: Matched, listed: Floats, equinox: float, date: float
) -> FastStars:
    rows, firsts = np.unique(pairs.rows, return_index=True)
    # A lodge's right ascensions hold the motion of its leading star at a guessed date.
    lone = pairs.lone_axis
    turn = from_icrs(ecliptic_of(equinox) if lone is None else pairs.frame(equinox))
    modern = pairs.modern.at(rows, date) @ turn
    axes = np.stack(east_and_north(*lon_lat(modern)), axis=1)
    if lone is not None:
        places = lon_lat(modern)
        theirs = places[lone][np.searchsorted(rows, pairs.rows)]
        gaps = _by_star(wrapped(lon_lat(listed @ turn)[lone] - theirs), firsts)
        gaps *= 1 if lone else np.cos(np.radians(places[1]))
        axes, errors = axes[:, [lone]], np.radians(gaps)[:, np.newaxis]
    else:
        errors = np.einsum("nij,nj->ni", axes, _by_star(listed @ turn, firsts) - modern)
    motions = np.einsum("nij,nj->ni", axes, pairs.modern.motion[rows] @ turn)

    fast = np.flatnonzero(np.linalg.norm(motions, axis=1) > _FAST)
    require_enough(len(fast), "stars that move over 0.1 arcsec a year")
    turning = np.cross(modern[:, np.newaxis], axes)
    errors, motions = _without_rotation(turning, errors, motions)
    today = pairs.modern.direction[rows]
    near = nearest_with_ties(today[fast], today, _NEIGHBOURS + 1)[1]
    # The star itself is not always the first: a companion may have the same place.
    others_first = np.argsort(near == fast[:, np.newaxis], axis=1, kind="stable")
    near = np.take_along_axis(near, others_first[:, :-1], axis=1)
    errors, motions = (x[fast] - np.median(x[near], axis=1) for x in (errors, motions))
    return FastStars(pairs.entries[firsts[fast]], errors, motions, date)


def _without_rotation(
    turning: Floats, errors: Floats, motions: Floats
) -> tuple[Floats, Floats]:
    """Take out what a turn of the whole sky explains, such as an error of obliquity.

    ``turning`` says how a small turn about each axis moves each star.
    """

    def rest(values: Floats, weights: Floats) -> Floats:
        normal = np.einsum("n,nia,nib->ab", weights, turning, turning)
        moment = np.einsum("n,nia,ni->a", weights, turning, values)
        return np.asarray(values - turning @ np.linalg.lstsq(normal, moment, 1e-9)[0])

    misfit = errors
    for _ in range(REWEIGHTINGS):
        weights = robust_weights((misfit**2).sum(axis=1))
        misfit = rest(errors, weights)
    return misfit, rest(motions, weights)


def _by_star(values: Floats, firsts: Ints) -> Floats:
    """Return the median of each star's entries, which follow each other."""
    medians, ends = values[firsts], np.append(firsts[1:], len(values))
    for star in np.flatnonzero(ends - firsts > 1):
        medians[star] = np.median(values[firsts[star] : ends[star]], axis=0)
    return medians
