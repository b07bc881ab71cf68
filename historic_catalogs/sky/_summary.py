"""Residuals in a few robust figures."""

import numpy as np
from astropy import units as u
from astropy.stats import mad_std
from astropy.table import Column, MaskedColumn, QTable, Row, Table

from historic_catalogs._common.cells import Cells, Floats
from historic_catalogs._common.columns import (
    as_table,
    cells_of,
    column_of,
    require,
    with_values,
)
from historic_catalogs._common.coordinates import degrees_of, floats_of
from historic_catalogs._tables.constellations import constellations_of

# Normal errors put one star in three thousand beyond this many widths.
_OUTLYING = 4
_MIN_FOR_WIDTH = 3
_ANGLES = {
    "d_lon": "Median of d_lon",
    "d_lat": "Median of d_lat",
    "width_lon": "Robust standard deviation of d_lon about its median, times cos(lat)",
    "width_lat": "Robust standard deviation of d_lat",
    "separation": "Median separation",
}


def summarize(compared: Table | Row, by: str | None = None) -> QTable:
    """Sum residuals up in figures that a few blunders do not move.

    Parameters
    ----------
    compared : `~astropy.table.Table`
        The result of `residuals`. Masked rows do not count.
    by : str, optional
        Give a row for each value of this column, in a first column of that name. It may
        also be ``"constellation"``, or ``"magnitude"`` for each whole magnitude.
        Entries without a value form a masked group.

    Returns
    -------
    `~astropy.table.QTable`
        ``count``; the medians ``d_lon``, ``d_lat`` and ``separation``; the widths
        ``width_lon`` (with cos(latitude), so a true angle) and ``width_lat``, which
        are 1.4826 median absolute deviations; and ``outliers``, the share that lies
        over four widths from the medians. Widths need three stars.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> compared = hc.sky.residuals(Table.read(hc.sample("ptolemy")))
    >>> hc.sky.summarize(compared, by="magnitude")["magnitude"].tolist()
    [1, 2, 3, 4, None]
    """
    compared = as_table(compared)
    require(
        compared, ("coord", "d_lon", "d_lat", "separation"), "a summary of residuals"
    )
    offsets = [
        floats_of(compared[name], u.arcmin) for name in ("d_lon", "d_lat", "separation")
    ]
    data = np.array([*offsets, np.cos(np.radians(degrees_of(compared["coord"])[1]))])
    usable = np.isfinite(data).all(axis=0)
    result = QTable()
    members = [usable]
    if by is not None:
        values, missing = _groups(compared, by)
        labels = np.unique(values[usable & ~missing])
        members = [usable & ~missing & (values == label) for label in labels]
        if (usable & missing).any():
            members.append(usable & missing)
        unlabelled = np.arange(len(members)) >= len(labels)
        labels = np.append(labels, np.zeros(unlabelled.sum(), labels.dtype))
        groups = MaskedColumn(labels, mask=unlabelled, description=f"The {by}")
        if by in compared.colnames and by != "constellation":
            groups = with_values(compared[by], Cells(labels, unlabelled))
        result[f"{by}_group" if by in ("count", "outliers", *_ANGLES) else by] = groups

    counts = np.array([rows.sum() for rows in members], dtype=np.int64)
    result["count"] = Column(counts, description="Number of entries compared")
    figures = np.reshape([_figures(*data[:, rows]) for rows in members], (-1, 6)).T
    for (name, description), column in zip(_ANGLES.items(), figures, strict=False):
        result[name] = column_of(column, description, u.arcmin)
    description = f"Share that lies over {_OUTLYING} widths from the medians"
    result["outliers"] = column_of(figures[-1], description)
    return result


def _groups(compared: Table, by: str) -> Cells:
    if by == "constellation":
        return Cells.of_text(constellations_of(compared))
    if by in compared.colnames and isinstance(compared[by], Column | u.Quantity):
        return cells_of(compared[by])
    if by != "magnitude":
        raise ValueError(
            "by must be 'constellation' or 'magnitude', or a column of numbers or "
            f"text, not {by!r}; the table has {', '.join(compared.colnames)}"
        )
    require(compared, ("mag",), "a summary by magnitude")
    mag = floats_of(compared["mag"], u.mag)
    return Cells(np.floor(np.nan_to_num(mag) + 0.5).astype(np.int64), np.isnan(mag))


def _figures(
    d_lon: Floats, d_lat: Floats, separation: Floats, cos_lat: Floats
) -> list[float]:
    if not len(d_lon):
        return [np.nan] * 6
    lon, lat, apart = np.median([d_lon, d_lat, separation], axis=1)
    about_medians = np.array([(d_lon - lon) * cos_lat, d_lat - lat])
    widths, outliers = np.full(2, np.nan), np.nan
    if len(d_lon) >= _MIN_FOR_WIDTH:
        widths = mad_std(about_medians, axis=1)
    if (widths > 0).all():
        outliers = np.mean(np.hypot(*about_medians / widths[:, None]) > _OUTLYING)
    return [lon, lat, *widths, apart, outliers]
