"""The date of the equinox or pole from which an author measured."""

from collections.abc import Callable

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import (
    arcmin_apart,
    ecliptic_of,
    from_icrs,
    lon_lat,
    wrapped,
)
from historic_catalogs.sky._sectors import divisions, errors_of_median, sector_count

from .pairs import (
    MIN_STARS,
    REWEIGHTINGS,
    YEARS,
    Estimate,
    Matched,
    margin_of,
    robust_weights,
)

# A trial date is improved so often, or until it moves by less than so many years.
_STEPS, _SETTLED = 20, 1e-4
# Declinations whose yearly changes differ by less than this, in degrees, hold no date.
_NO_LEVERAGE = 1e-9


def by_precession(pairs: Matched) -> Estimate:
    """Use the longitudes, or else the polar distances; raise if neither is of use."""
    if what := _without_date(pairs):
        raise ValueError(
            "a date by precession needs angles that were measured from the equinox or "
            f"the pole, and {what} are not"
        )
    fit = _by_declinations if pairs.lone_axis == 1 else _by_longitudes
    date, error = fit(pairs)
    if np.isnan(error) or len(np.unique(pairs.rows)) < MIN_STARS:
        return Estimate(np.nan, -np.inf, np.inf, len(pairs.rows))
    margin = margin_of(error, sector_count(len(pairs.rows)))
    return Estimate(date, date - margin, date + margin, len(pairs.rows))


def _without_date(pairs: Matched) -> str | None:
    """Name the list's coordinates, if precession does not change them."""
    if not any(pairs.notation.of_date):
        return "galactic coordinates"
    ecliptic = pairs.notation.ecliptic and pairs.lone_axis == 1
    return "ecliptic latitudes" if ecliptic else None


def fitted_equinox(pairs: Matched) -> float:
    """Return the equinox that the numbers suit; the given one if they show none."""
    date = np.nan if _without_date(pairs) else by_precession(pairs).epoch
    return pairs.equinox if np.isnan(date) else date


def median_misfit(pairs: Matched, date: float) -> float:
    """Return the degrees by which the entries miss their stars at a date."""
    modern = pairs.modern.at(pairs.rows, date) @ from_icrs(pairs.frame(date))
    lon, lat = lon_lat(modern)
    listed = (
        pairs.lon if pairs.notation.of_date[0] else lon,
        lat if pairs.lone_axis == 0 else pairs.lat,
    )
    return float(np.median(arcmin_apart(listed, (lon, lat)))) / 60


def _by_longitudes(pairs: Matched) -> tuple[float, float]:
    """Return the median date at which the longitudes were right, and its error."""
    # A right ascension alone gives no longitude, and is compared as it stands.
    plane = pairs.frame if pairs.lone_axis == 0 else ecliptic_of

    def modern(date: float) -> Floats:
        return lon_lat(pairs.modern.at(pairs.rows, date) @ from_icrs(plane(date)))[0]

    def years_ahead(date: float) -> Floats:
        listed = lon_lat(pairs.listed(date) @ from_icrs(plane(date)))[0]
        then = modern(date)
        return wrapped(listed - then) / wrapped(modern(date + 1) - then)

    date = _settled(pairs.equinox, lambda date: float(np.median(years_ahead(date))))
    if np.isnan(date):
        return np.nan, np.nan
    return date, float(errors_of_median(years_ahead(date), modern(date)).max())


def _by_declinations(pairs: Matched) -> tuple[float, float]:
    """Return the date at which the declinations fit best, and its error.

    Precession carries stars north on one side of the sky and south on the other, so it
    can be told from a misplaced pole, which adds one amount to every polar distance.
    """

    def modern(date: float) -> tuple[Floats, Floats]:
        return lon_lat(pairs.modern.at(pairs.rows, date) @ from_icrs(pairs.frame(date)))

    def rates_and_errors(date: float) -> Floats:
        then = modern(date)[1]
        return np.array([modern(date + 1)[1] - then, pairs.lat - then])

    date = _settled(pairs.equinox, lambda date: _slope(*rates_and_errors(date)))
    if np.isnan(date):
        return np.nan, np.nan
    # The jackknife: the fit is repeated without each sector in turn.
    points = rates_and_errors(date)
    slopes = np.array(
        [
            [_slope(*np.delete(points, rows, axis=1)) for rows in sectors]
            for sectors in divisions(modern(date)[0])
        ]
    )
    return date, float(slopes.std(axis=1).max() * np.sqrt(slopes.shape[1] - 1))


def _settled(date: float, years_to_add: Callable[[float], float]) -> float:
    """Improve a date until it no longer moves, so that the first guess is forgotten.

    It is NaN if it runs out of the years that we can try.
    """
    for _ in range(_STEPS):
        step = years_to_add(date)
        date = float(np.clip(date + step, *YEARS))
        if not abs(step) > _SETTLED:
            break
    return np.nan if date in YEARS else date


def _slope(x: Floats, y: Floats) -> float:
    """Fit a straight line that blunders hardly move; NaN if all the x are alike."""
    if np.ptp(x) < _NO_LEVERAGE:
        return np.nan
    weights = robust_weights((y - np.median(y)) ** 2)
    for _ in range(REWEIGHTINGS):
        dx, dy = (each - np.average(each, weights=weights) for each in (x, y))
        slope = float(weights @ (dx * dy) / (weights @ dx**2))
        weights = robust_weights((dy - slope * dx) ** 2)
    return slope
