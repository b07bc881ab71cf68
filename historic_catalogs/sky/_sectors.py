"""Standard errors where neighbouring stars share their errors.

A thousand entries are then not a thousand independent measures. We part the entries
into sectors of longitude, and take those as the independent ones: the method of batch
means. Where the sectors begin is arbitrary, so a few choices are tried.
"""

import numpy as np
from astropy.stats import mad_std

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.extras import optional

from ._ties import denoised

_SECTORS, _STARTS, _FEWEST = 6, 4, 3


def sector_count(entries: int) -> int:
    """Return into how many sectors so many entries are parted."""
    return min(_SECTORS, entries)


def divisions(lon: Floats) -> list[list[Ints]]:
    """Return a few ways to part the entries into sectors that hold equally many."""
    order, count = np.argsort(denoised(lon), kind="stable"), sector_count(len(lon))
    starts = np.linspace(0, len(lon) / count, _STARTS, endpoint=False).astype(int)
    return [np.array_split(np.roll(order, start), count) for start in starts]


def independent_error(values: Floats) -> float:
    """Return the standard error of a median of normal errors that share nothing."""
    return float(np.sqrt(np.pi / 2 / len(values)) * mad_std(values))


def errors_of_fit(design: Floats, misfits: Floats, lon: Floats) -> Floats:
    """Return the standard errors of the parameters of a fit by least squares.

    ``design`` is (stars, measures, parameters), and ``misfits`` (stars, measures), both
    in units of the measures' errors. This is the block jackknife: the fit is repeated
    without each sector in turn. So few sectors give an uncertain error, so it is
    widened until two errors cover 95%. It is never less than independent errors give.
    """
    count, size = sector_count(len(lon)), design.shape[-1]
    spare = np.count_nonzero(design.any(axis=-1)) - size
    if count < _FEWEST or spare < 1:
        return np.full(size, np.nan)
    normals = np.einsum("nmp,nmq->npq", design, design)
    moments, normal = np.einsum("nmp,nm->np", design, misfits), normals.sum(axis=0)
    shifts = [
        [
            np.linalg.pinv(normal - normals[rows].sum(axis=0))
            @ moments[rows].sum(axis=0)
            for rows in sectors
        ]
        for sectors in divisions(lon)
    ]
    shared = (count - 1) * np.var(shifts, axis=1).mean(axis=0)
    independent = np.diag(np.linalg.pinv(normal)) * np.sum(misfits**2) / spare
    student = optional("scipy.special", "sky").stdtrit
    return np.asarray(
        np.maximum(
            np.sqrt(shared) * student(count - 1, 0.975) / 2,
            np.sqrt(independent) * student(spare, 0.975) / 2,
        )
    )


def error_of_mean(values: Floats, lon: Floats) -> float:
    """Return the standard error of a mean, as `errors_of_fit` does."""
    misfits = (values - values.mean())[:, None]
    return float(errors_of_fit(np.ones((len(values), 1, 1)), misfits, lon)[0])


def errors_of_median(values: Floats, lon: Floats) -> Floats:
    """Return the standard error of the values' median, by each of the `divisions`."""
    medians = [[np.median(values[rows]) for rows in each] for each in divisions(lon)]
    return np.asarray(np.std(medians, axis=1, ddof=1) / np.sqrt(sector_count(len(lon))))
