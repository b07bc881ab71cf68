"""When a catalogue was measured, by precession or by proper motion."""

from typing import Literal, NamedTuple

import numpy as np
from astropy import units as u
from astropy.table import Row, Table

from historic_catalogs._common.cells import Floats, Ints, Strings
from historic_catalogs._common.columns import as_table, require
from historic_catalogs._common.coordinates import (
    degrees_of,
    east_and_north,
    ecliptic_of,
    floats_of,
    from_icrs,
    lon_lat,
    unit_vectors,
    wrapped,
)
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.extras import optional
from historic_catalogs._tables.constellations import constellations_of

from ._reference import Reference, ReferenceLike, resolve

_RESAMPLES = 1000
_INTERVAL = (0.025, 0.975)
_MIN_STARS = 5
_SECTORS, _STARTS = 6, 4
_FAST = (0.1 * u.arcsec).to_value(u.rad)  # in a year
_NEIGHBOURS = 10
# Degrees of freedom of the Student t that keeps a blunder from deciding the date.
_TAILS = 3
# A misfit counts as no more than this many times the usual one.
_BLUNDER = 3
# Nine stars in ten so near their centre lie in one region.
_ONE_REGION = np.radians(40)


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


class _Pairs(NamedTuple):
    """Entries on the ecliptic of their epoch, with the rows of their modern stars."""

    lon: Floats
    lat: Floats
    epoch: float
    modern: Reference
    rows: Ints
    #: Their rows in the table.
    entries: Ints


class _Estimate(NamedTuple):
    epoch: float
    low: float
    high: float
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
    it rests on a few stars.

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

    Warns
    -----
    CatalogWarning
        By precession, if all the stars lie in one region.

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
    pairs = _pair_up(stars, resolve(reference))
    if method == "precession" and _in_one_region(pairs, constellations_of(stars)):
        warn(
            "all the stars lie in one region of the sky, and an observer's errors are "
            "shared there, so the interval is too narrow"
        )
    *years, count = (
        _by_precession(pairs)
        if method == "precession"
        else _by_proper_motion(pairs, seed)
    )
    epoch, low, high = years * u.yr
    return EpochFit(epoch, low, high, count)


def _pair_up(stars: Table, modern: Reference) -> _Pairs:
    require(stars, ("coord", "epoch"), "a date")
    rows, epochs = modern.rows_for(stars), floats_of(stars["epoch"], u.yr)
    usable = (rows >= 0) & np.isfinite([epochs, *degrees_of(stars["coord"])]).all(
        axis=0
    )
    _require_enough(int(usable.sum()), "entries with a position and a modern star")
    epoch, *others = np.unique(epochs[usable])
    if others:
        raise ValueError("the table mixes epochs; date one catalogue at a time")
    lon, lat = degrees_of(stars["coord"], ecliptic_of(epoch))
    return _Pairs(
        lon[usable],
        lat[usable],
        float(epoch),
        modern,
        rows[usable],
        np.flatnonzero(usable),
    )


def _require_enough(count: int, what: str) -> None:
    if count < _MIN_STARS:
        raise ValueError(f"a date needs at least {_MIN_STARS} {what}; found {count}")


def _in_one_region(pairs: _Pairs, figures: Strings) -> bool:
    vectors, named = unit_vectors(pairs.lon, pairs.lat), set(figures[pairs.entries])
    centre = unit_vectors(*lon_lat(vectors.sum(axis=0)))
    close = np.quantile(vectors @ centre, 0.1) > np.cos(_ONE_REGION)
    return bool(close or (len(named) == 1 and "" not in named))


def _by_precession(pairs: _Pairs) -> _Estimate:
    def longitudes(date: float) -> Floats:
        vectors = pairs.modern.at(pairs.rows, date) @ from_icrs(ecliptic_of(date))
        return lon_lat(vectors)[0]

    # Each star implies a date. Precession is so nearly steady that three steps do.
    date = pairs.epoch
    for _ in range(3):
        then = longitudes(date)
        dates = date + wrapped(pairs.lon - then) / wrapped(longitudes(date + 1) - then)
        date = float(np.median(dates))
    margin = _margin_by_sectors(dates, pairs.lon)
    return _Estimate(date, date - margin, date + margin, len(dates))


def _margin_by_sectors(dates: Floats, lon: Floats) -> float:
    """Return half of a t interval over sectors that hold equally many stars.

    Where the sectors begin is arbitrary, so the widest of a few choices is taken.
    """
    in_order, count = dates[np.argsort(lon, kind="stable")], min(_SECTORS, len(dates))
    starts = np.linspace(0, len(dates) / count, _STARTS, endpoint=False).astype(int)
    scatter = max(
        np.std(
            [
                np.median(each)
                for each in np.array_split(np.roll(in_order, start), count)
            ],
            ddof=1,
        )
        for start in starts
    )
    student = optional("scipy.special", "sky").stdtrit(count - 1, _INTERVAL[1])
    return float(student * scatter / np.sqrt(count))


def fast_stars(stars: Table) -> tuple[Ints, Floats, Floats]:
    """Return the rows behind a date by proper motion, their errors and motions."""
    pairs = _pair_up(stars, resolve(None))
    fast, errors, motions = _against_neighbours(pairs)
    return pairs.entries[fast], errors, motions


def _against_neighbours(pairs: _Pairs) -> tuple[Ints, Floats, Floats]:
    """Return the fast stars, their errors and their yearly motions, in radians."""
    turn = from_icrs(ecliptic_of(pairs.epoch))
    modern = pairs.modern.at(pairs.rows, pairs.epoch) @ turn
    lon, lat = lon_lat(modern)
    # The common error of longitude is the other method's business.
    listed = unit_vectors(pairs.lon - np.median(wrapped(pairs.lon - lon)), pairs.lat)
    axes = np.stack(east_and_north(lon, lat), axis=1)
    errors = np.einsum("nij,nj->ni", axes, listed - modern)
    motions = np.einsum("nij,nj->ni", axes, pairs.modern.motion[pairs.rows] @ turn)

    fast = np.flatnonzero(np.hypot(*motions.T) > _FAST)
    _require_enough(len(fast), "stars that move over 0.1 arcsec a year")
    near = np.argsort(-modern[fast] @ modern.T, axis=1)[:, 1 : _NEIGHBOURS + 1]
    errors = errors[fast] - np.median(errors[near], axis=1)
    return fast, errors, motions[fast] - np.median(motions[near], axis=1)


def _by_proper_motion(pairs: _Pairs, seed: int) -> _Estimate:
    fast, errors, motions = _against_neighbours(pairs)
    along, speed2 = (errors * motions).sum(axis=1), (motions**2).sum(axis=1)
    size2 = (errors**2).sum(axis=1)

    def estimate(picks: Ints) -> Floats:
        """Fit errors = motions * years by iteratively reweighted least squares."""
        years = np.zeros((len(picks), 1))
        a, v2, e2 = along[picks], speed2[picks], size2[picks]
        for _ in range(30):
            misfit = np.abs(e2 - 2 * years * a + years**2 * v2)
            scale = np.median(misfit, axis=1, keepdims=True) / 2 + 1e-20
            weights = 1 / (_TAILS + misfit / scale)
            years = ((weights * a).sum(axis=1) / (weights * v2).sum(axis=1))[:, None]
        return pairs.epoch + years[:, 0]

    picks = np.random.default_rng(seed).integers(
        len(fast), size=(_RESAMPLES, len(fast))
    )
    low, high = np.quantile(estimate(picks), _INTERVAL)
    date = float(estimate(np.arange(len(fast))[np.newaxis])[0])
    # Resampling a few stars is too sure, so their scatter must allow the date as well.
    misfit = np.linalg.norm(errors - (date - pairs.epoch) * motions, axis=1)
    scatter = np.sqrt(
        np.mean(np.minimum(misfit, _BLUNDER * np.median(misfit)) ** 2) / 2
    )
    student = optional("scipy.special", "sky").stdtrit(len(fast) - 1, _INTERVAL[1])
    margin = student * scatter / np.sqrt(speed2.sum())
    return _Estimate(date, min(low, date - margin), max(high, date + margin), len(fast))
