"""Standard errors where neighbouring stars share their errors.

A thousand entries are then not a thousand independent measures. We part the entries
into sectors of longitude, and take those as the independent ones: the method of batch
means, with medians. Where the sectors begin is arbitrary, so a few choices are tried.
"""

import numpy as np
from astropy.stats import mad_std

from historic_catalogs._common.cells import Floats, Ints

from ._ties import denoised

_SECTORS, _STARTS = 6, 4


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


def errors_of_median(values: Floats, lon: Floats) -> Floats:
    """Return the standard error of the values' median, by each of the `divisions`."""
    medians = [[np.median(values[rows]) for rows in each] for each in divisions(lon)]
    return np.asarray(np.std(medians, axis=1, ddof=1) / np.sqrt(sector_count(len(lon))))
