"""Ties and cuts, settled by the data and not by row order, frame or processor.

Old catalogues lie on coarse grids, so equal magnitudes and distances are common. A
change of frame or of processor alters the last digits of such values. We therefore
round those digits away, and sort the entries by their own numbers before any choice.
"""

from typing import Any

import numpy as np
from astropy.coordinates import BaseCoordinateFrame, SkyCoord

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.coordinates import degrees_of
from historic_catalogs._common.extras import optional

_MAS_A_DEGREE = 3_600_000
_DECIMALS = 9
# So many more neighbours are sought than are wanted, in case the last ones tie.
_SPARE = 6


def denoised(values: Floats) -> Floats:
    """Round numbers of about unit size, so that those which should be equal are."""
    return np.round(values, _DECIMALS)


def denoised_degrees(
    coord: SkyCoord, frame: BaseCoordinateFrame
) -> tuple[Floats, Floats]:
    """Return the author's numbers again, after any change of frame, to 0.001 arcsec."""
    return to_milliarcseconds(*degrees_of(coord, frame))


def to_milliarcseconds(lon: Floats, lat: Floats) -> tuple[Floats, Floats]:
    """Round degrees, which gives any sexagesimal angle exactly as it was written."""
    lon, lat = np.round(np.multiply([lon, lat], _MAS_A_DEGREE))
    return lon % (360 * _MAS_A_DEGREE) / _MAS_A_DEGREE, lat / _MAS_A_DEGREE + 0.0


def sorted_by(*keys: np.ndarray) -> tuple[Ints, Ints]:
    """Return the rows in the order of some keys, of which the first decides.

    The second array has, for each place in that order, the first place at which all
    the keys are the same.
    """
    ranks = np.array([_ranks(key) for key in keys])
    order = np.lexsort(ranks[::-1])
    differs = np.diff(ranks[:, order], prepend=-1).any(axis=0)
    return order, np.maximum.accumulate(np.where(differs, np.arange(len(order)), 0))


def _ranks(key: np.ndarray) -> Ints:
    return np.asarray(np.unique(key, return_inverse=True, equal_nan=True)[1], np.int64)


def brightest(mag: Floats, count: int) -> Ints:
    """Return the rows of the brightest entries, which are in order of longitude.

    Where the cut falls within a magnitude, its entries are taken evenly round the sky.
    Entries without a magnitude come last.
    """
    if len(mag) <= count:
        return np.arange(len(mag))
    mag = np.nan_to_num(mag, nan=np.inf)
    limit = np.sort(mag)[count - 1]
    brighter, tied = np.flatnonzero(mag < limit), np.flatnonzero(mag == limit)
    room = count - len(brighter)
    return np.append(brighter, tied[np.arange(room) * len(tied) // room])


def nearest(vectors: Floats, among: Floats, count: int) -> tuple[Floats, Ints]:
    """Return the chords to the nearest vectors and their rows, as (vectors, count)."""
    tree: Any = optional("scipy.spatial", "sky").KDTree(among, balanced_tree=False)
    chords, rows = tree.query(vectors, k=range(1, min(count, len(among)) + 1))
    return chords, rows


def nearest_with_ties(
    vectors: Floats, among: Floats, count: int
) -> tuple[Floats, Ints]:
    """Return the same for places that may be equally far; the earlier row is first."""
    chords, rows = nearest(vectors, among, count + _SPARE)
    order = np.lexsort((rows, denoised(chords)))[:, :count]
    return np.take_along_axis(chords, order, 1), np.take_along_axis(rows, order, 1)
