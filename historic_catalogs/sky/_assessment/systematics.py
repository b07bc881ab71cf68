"""The errors that an instrument gives to all the stars: two offsets and a tilt.

A wrong equinox adds the same to every longitude, and a wrong zero to every latitude. A
plane that is tilted adds a sine wave to the latitudes, and also moves the longitudes of
the stars that lie away from it.
"""

from typing import NamedTuple

import numpy as np
from astropy.stats import mad_std

from historic_catalogs._common.cells import Floats
from historic_catalogs.sky._sectors import errors_of_fit
from historic_catalogs.sky._ties import denoised, sorted_by

TERMS = "lon_offset", "lat_offset", "tilt_sin", "tilt_cos"
#: The entries that the offsets need, and that the tilt needs.
FOR_OFFSETS, FOR_TILT = 5, 12
# Within half of the circle, a sine wave is hardly to be told from an offset.
_WIDEST_GAP = 180
# The degrees of freedom of the Student t that keeps blunders from deciding the fit.
_TAILS, _REWEIGHTINGS = 4, 30
# The standard errors by which the latitudes alone may differ from the fitted tilt.
_DISCORD = 5
_FINEST = 1e-6  # arcmin


class Systematics(NamedTuple):
    """The `TERMS` and their standard errors, in arcmin; NaN if not determined."""

    values: Floats
    errors: Floats

    def at(self, lon: Floats, lat: Floats) -> Floats:
        """Return the (2, places) errors that they give, as true angles in arcmin."""
        return np.asarray((_design(lon, lat) @ np.nan_to_num(self.values)).T)


def fit_systematics(lon: Floats, lat: Floats, arcmin: Floats) -> Systematics:
    """Fit (2, entries) errors without cos(lat), of which one kind may be all NaN."""
    values, errors = np.full((2, len(TERMS)), np.nan)
    if len(lon) < FOR_OFFSETS:
        return Systematics(values, errors)
    order = sorted_by(*denoised(np.array([lon, lat, *arcmin])))[0]
    lon, lat, arcmin = lon[order], lat[order], arcmin[:, order]
    given = np.asarray(np.isfinite(arcmin).all(axis=1))
    fitted = np.append(given, [_shows_tilt(lon)] * 2)
    design = _design(lon, lat)[:, given][..., fitted]
    on_sky = np.array([arcmin[0] * np.cos(np.radians(lat)), arcmin[1]]).T[:, given]

    found = np.append(np.median(arcmin, axis=1), [0, 0])[fitted]
    for _ in range(_REWEIGHTINGS):
        width = np.maximum(mad_std(misfits := on_sky - design @ found, axis=0), _FINEST)
        weights = 1 / (_TAILS + (misfits / width) ** 2)
        weighted = design * (weights / width**2)[..., None]
        normal = np.einsum("nmp,nmq->pq", weighted, design)
        found += np.linalg.pinv(normal) @ np.einsum("nmp,nm->p", weighted, misfits)
    # To first order, a robust fit is least squares on these misfits.
    slope = np.mean(weights**2 * (_TAILS - (misfits / width) ** 2), axis=0)
    tamed = weights * misfits / width / slope
    values[fitted] = found
    found_errors = errors_of_fit(design / width[:, None], tamed, lon)
    errors[fitted] = np.maximum(found_errors, _FINEST)
    return Systematics(values, errors)


def wave_apart_from_tilt(
    found: Systematics, lon: Floats, lat: Floats, arcmin: Floats
) -> Floats | None:
    """Return the latitudes' own sine and cosine, if the fitted tilt is not that."""
    north = fit_systematics(lon, lat, arcmin * [[np.nan], [1]])
    apart = (found.values - north.values)[2:] / north.errors[2:]
    return north.values[2:] if np.hypot(*apart) > _DISCORD else None


def _shows_tilt(lon: Floats) -> bool:
    gaps = np.diff(np.sort(lon), append=lon.min() + 360)
    return len(lon) >= FOR_TILT and gaps.max() < _WIDEST_GAP


def _design(lon: Floats, lat: Floats) -> Floats:
    """Return how far each term moves a place east and north, as (places, 2, terms)."""
    lon, lat, zero = np.radians(lon), np.radians(lat), np.zeros_like(lon)
    east = np.cos(lat), zero, -np.cos(lon) * np.sin(lat), np.sin(lon) * np.sin(lat)
    north = zero, zero + 1, np.sin(lon), np.cos(lon)
    return np.moveaxis(np.array([east, north]), -1, 0)
