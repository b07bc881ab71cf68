"""When a catalogue was measured, by precession or by proper motion."""

from typing import Literal, NamedTuple

import numpy as np
from astropy import units as u
from astropy.table import Row, Table

from historic_catalogs._common.cells import Strings
from historic_catalogs._common.columns import as_table
from historic_catalogs._common.coordinates import lon_lat, unit_vectors
from historic_catalogs._common.exceptions import warn
from historic_catalogs._tables.constellations import constellations_of
from historic_catalogs._tables.star_numbers import star_numbers_of

from ._dates.pairs import Matched, pair_up
from ._dates.precession import by_precession, fitted_equinox, median_misfit
from ._dates.proper_motion import by_proper_motion
from ._reference import ReferenceLike, resolve
from ._residuals import warn_of_half_positions

# Nine stars in ten so near their centre lie in one region.
_ONE_REGION = np.radians(40)
# Degrees. The roughest real lists that we know err by about 2.
_NO_FIT = 5
# An interval must be between these to give a date. The first is 0.05 arcsec of
# precession, and even Yale's catalogue has larger regional errors than that.
_NARROWEST, _WIDEST = 0.001 * u.yr, 2000 * u.yr


class EpochFit(NamedTuple):
    """A date with its interval, as `fit_epoch` returns it.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> fit = hc.sky.fit_epoch(Table.read(hc.sample("tycho")))
    >>> bool(fit.low <= fit.epoch <= fit.high)
    True
    """

    #: The date in Julian years. Year 0 is 1 BC.
    epoch: u.Quantity
    #: The start of the 95% interval.
    low: u.Quantity
    #: Its end.
    high: u.Quantity
    #: The number of stars used.
    n_stars: int


def fit_epoch(
    stars: Table | Row,
    method: Literal["precession", "proper_motion"] = "precession",
    reference: ReferenceLike = None,
    *,
    seed: int = 0,
) -> EpochFit:
    """Find the date that a catalogue's positions imply.

    By precession, it is the date at which the median error of the longitudes is
    zero. That is precise, but cannot tell an early date from an error in the
    observer's equinox. By proper motion, it is the date at which the fast stars
    stood as listed among their neighbours. No error of equinox affects that, but
    it rests on a few stars. Of a list in Chinese lodges, both use only the polar
    distances, since its right ascensions were built from the modern stars. Of a
    list of one coordinate, both use that one.

    An observer's errors are shared within regions of the sky, so the interval by
    precession comes from the scatter among six sectors of longitude. That by proper
    motion resamples the stars, and is at least as wide as their scatter implies.
    Neither covers an error that all the stars share.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        One catalogue, with the columns that `residuals` needs.
    method : {"precession", "proper_motion"}, optional
        Which of the two.
    reference : path or `~astropy.table.Table`, optional
        As for `residuals`.
    seed : int, optional
        Of the 1000 resamplings by proper motion.

    Returns
    -------
    EpochFit

    Raises
    ------
    ValueError
        If there are fewer than five stars to use. By precession, also for a list
        of galactic coordinates or of ecliptic latitudes alone, which have no equinox.

    Warns
    -----
    CatalogWarning
        If the interval has no width or spans millennia, so that the date cannot be
        determined, or if the entries lie far from their stars at any date.
        By precession, also if all the stars lie in one region.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> print(hc.sky.fit_epoch(Table.read(hc.sample("tycho"))).epoch.round())
    1601.0 yr
    """
    if method not in ("precession", "proper_motion"):
        raise ValueError(
            f"unknown method {method!r}; choose from precession, proper_motion"
        )
    stars = as_table(stars)
    modern = resolve(reference)
    pairs = pair_up(stars, modern)
    numbers = star_numbers_of(stars, modern.key)
    numbers.warn_of_doubts()
    numbers.warn_of_mixed_stars()
    warn_of_half_positions(stars)
    if method == "precession":
        estimate = by_precession(pairs)
        equinox = estimate.epoch
    else:
        equinox = fitted_equinox(pairs)
        estimate = by_proper_motion(pairs, equinox, seed)
    *years, count = estimate
    epoch, low, high = years * u.yr
    fit = EpochFit(epoch, low, high, count)
    if reason := why_undetermined(fit):
        warn(f"the date by {method.replace('_', ' ')} cannot be determined: {reason}")
    elif (degrees := median_misfit(pairs, equinox)) > _NO_FIT:
        warn(
            f"even at the equinox that suits them best, the entries lie a median of "
            f"{degrees:.0f} degrees from their stars, so the date means nothing. Are "
            "the coordinates read rightly, and the stars the right ones?"
        )
    if method == "precession" and _in_one_region(pairs, constellations_of(stars)):
        warn(
            "all the stars lie in one region of the sky, and an observer's errors are "
            "shared there, so the interval is too narrow"
        )
    return fit


def why_undetermined(fit: EpochFit) -> str | None:
    """Say why a fit gives no date; None if it gives one."""
    width = fit.high - fit.low
    if width < _NARROWEST:
        return (
            "its interval has no width, as when the positions were computed from the "
            "modern stars, or repeat one entry"
        )
    if not width < _WIDEST:
        if not np.isfinite(width):
            return "there are too few different stars, or no year suits them"
        return (
            f"its interval spans {width.value:.0f} years, for the stars are too few or "
            "too rough"
        )
    return None


def _in_one_region(pairs: Matched, figures: Strings) -> bool:
    vectors, named = unit_vectors(pairs.lon, pairs.lat), set(figures[pairs.entries])
    centre = unit_vectors(*lon_lat(vectors.sum(axis=0)))
    close = np.quantile(vectors @ centre, 0.1) > np.cos(_ONE_REGION)
    return bool(close or (len(named) == 1 and "" not in named))
