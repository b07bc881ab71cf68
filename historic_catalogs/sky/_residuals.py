"""How far each entry lies from its modern star."""

import numpy as np
from astropy import units as u
from astropy.coordinates import ICRS
from astropy.table import QTable, Table

from historic_catalogs._coords import (
    arcmin_apart,
    coord_from,
    degrees_of,
    floats_of,
    lon_lat,
    rotated,
    wrapped,
)
from historic_catalogs._tables.columns import masked_quantity, require

from ._reference import ReferenceLike, resolve

SEPARATION = "Distance from the modern star at the entry's epoch"


def residuals(stars: Table, reference: ReferenceLike = None) -> QTable:
    """Compare each entry with its modern star, at the entry's epoch.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        With ``coord``, ``epoch``, and ``HIP`` or, for a Yale reference, ``HR``.
    reference : path or `~astropy.table.Table`, optional
        Your own ``hip2.dat``, or a Yale table or file. By default, Hipparcos 2.

    Returns
    -------
    `~astropy.table.QTable`
        A copy with ``coord_modern``, the modern star carried by its proper motion
        to ``epoch`` and into the frame of ``coord``; ``d_lon`` and ``d_lat``,
        modern minus catalogue, **without** cos(latitude); and ``separation``. All
        are masked for a row with no position or no modern star.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> compared = hc.sky.residuals(Table.read(hc.sample("ptolemy")))
    >>> print(compared["name"][11], compared["d_lon"][11].round(1))
    Leo 3 2.3 arcmin
    """
    require(stars, ("coord", "epoch"), "a comparison")
    modern = resolve(reference)
    rows = modern.rows_for(stars)
    frame = stars["coord"].frame.replicate_without_data()
    old = degrees_of(stars["coord"])
    vectors = modern.at(rows, floats_of(stars["epoch"], u.yr))
    vectors[(rows < 0) | np.isnan(old).any(axis=0)] = np.nan
    new = rotated(*lon_lat(vectors), ICRS(), frame)

    result = QTable(stars, copy=True)
    result["coord_modern"] = coord_from(*new, frame)
    result["coord_modern"].info.description = "The modern star at the entry's epoch"
    d_lon, d_lat = 60 * wrapped(new[0] - old[0]), 60 * (new[1] - old[1])
    for name, arcmin, description in (
        ("d_lon", d_lon, "Modern minus catalogue, without cos(lat)"),
        ("d_lat", d_lat, "Modern minus catalogue in latitude"),
        ("separation", arcmin_apart(new, old), SEPARATION),
    ):
        result[name] = masked_quantity(arcmin, u.arcmin, description)
    return result
