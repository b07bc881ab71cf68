"""Residuals in a few robust figures."""

from typing import Any

import numpy as np
from astropy import units as u
from astropy.stats import mad_std
from astropy.table import Column, MaskedColumn, QTable, Row, Table

from historic_catalogs._common.cells import Bools, Cells, Floats, Strings
from historic_catalogs._common.columns import (
    as_table,
    axes_of,
    cells_of,
    column_of,
    mark_axes,
    require,
    texts_of,
    with_values,
)
from historic_catalogs._common.coordinates import (
    component_names,
    coordinates_given,
    degrees_of,
    floats_of,
    transformed,
)
from historic_catalogs._common.display import in_words
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.user_columns import as_column
from historic_catalogs._tables.borrowed import came_together
from historic_catalogs._tables.constellations import constellations_of
from historic_catalogs._tables.metadata import Metadata, provenance_of
from historic_catalogs._tables.own_entries import without_unmatched

from ._residuals import has_residuals, places_of, warn_of_half_positions
from ._sectors import errors_of_median, independent_error
from ._ties import denoised, sorted_by

# Normal errors put one star in three thousand beyond this many widths.
_OUTLYING = 4
_MIN_FOR_WIDTH = 3
_COLUMNS = {
    "count": "Number of entries compared",
    "d_lon": "Median of d_lon",
    "d_lat": "Median of d_lat",
    "width_lon": "Robust standard deviation of d_lon about its median, times cos(lat)",
    "width_lat": "Robust standard deviation of d_lat",
    "separation": "Median separation",
    "outliers": f"Share that lies over {_OUTLYING} widths from the medians",
    "entries": "Number of entries, with those that could not be compared",
    "e_lon": "Standard error of d_lon",
    "e_lat": "Standard error of d_lat",
}


def summarize(compared: Table | Row, by: str | None = None) -> QTable:
    """Sum residuals up in figures that a few blunders do not move.

    Parameters
    ----------
    compared : `~astropy.table.Table`
        The result of `residuals`. Masked rows count only in ``entries``. The rows of a
        linked list that found no entry are left out, with a warning.
    by : str, optional
        Give a row for each value of this column, in a first column of that name. It may
        also be ``"constellation"``, or ``"magnitude"`` for each whole magnitude.
        Entries without a value form a masked group. A group is kept even if none of
        its entries has a modern star.

    Returns
    -------
    `~astropy.table.QTable`
        ``count`` of the entries compared; the medians ``d_lon``, ``d_lat`` and
        ``separation``; the widths ``width_lon`` (with cos(latitude), so a true angle)
        and ``width_lat``, which are 1.4826 median absolute deviations; and
        ``outliers``, the share that lies over four widths from the medians.
        ``entries`` is the size of the group.
        ``e_lon`` and ``e_lat`` are the standard errors of ``d_lon`` and ``d_lat``.
        Neighbouring stars share their errors, so these come from the scatter among six
        sectors of longitude, unless independent errors would give more. Widths and
        standard errors need three stars. Of a list of one coordinate, the figures that
        need the other are masked.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> compared = hc.sky.residuals(Table.read(hc.sample("ptolemy")))
    >>> hc.sky.summarize(compared, by="magnitude")["magnitude"].tolist()
    [1, 2, 3, 4, None]
    """
    compared = without_unmatched(as_table(compared))
    require(
        compared,
        ("coord", "d_lon", "d_lat", "separation"),
        "a summary of residuals",
        "Pass it the result of hc.sky.residuals(table), unflattened",
    )
    if borrowed := "d_lon" in Metadata.of(compared).borrowed:
        warn(
            "the residuals are those of a linked catalogue. For the table's own, "
            "pass it to residuals first"
        )
        compared = _at_linked_stars(compared)
    compared = _in_frame_of_residuals(compared)
    offsets = [
        floats_of(compared[name], u.arcmin) for name in ("d_lon", "d_lat", "separation")
    ]
    data = np.array([*places_of(compared), *offsets])
    given = coordinates_given(
        *(offsets[:2] if borrowed else degrees_of(compared["coord"]))
    )
    unused = ~np.array([True, True, *given, all(given)])
    data[unused] = np.nan
    warn_of_half_positions(compared)
    result, members = QTable(), [np.ones(len(compared), bool)]
    if by is not None:
        groups, members = _members(compared, by)
        result[f"{by}_group" if by in _COLUMNS else by] = groups
    usable = np.isfinite(data[~unused]).all(axis=0)
    figures = [
        _figures(data[:, rows & usable]) | {"entries": rows.sum()} for rows in members
    ]
    for name, description in _COLUMNS.items():
        values = np.array([each.get(name, np.nan) for each in figures], float)
        if name in ("count", "entries"):
            result[name] = Column(values.astype(np.int64), description=description)
        else:
            unit = None if name == "outliers" else u.arcmin
            result[name] = column_of(values, description, unit)
    mark_axes(result, axes_of(compared))
    result.meta.update(provenance_of([compared]))
    return result


def _at_linked_stars(compared: Table) -> Table:
    """Take as ``coord`` the modern stars that came with borrowed residuals."""
    names = [name for name in compared.colnames if name.startswith("coord_modern")]
    result = compared.copy(copy_data=False)
    result.remove_columns(names)
    # residuals puts its stars just before d_lon.
    earlier = compared.colnames[: compared.colnames.index("d_lon")]
    theirs = [n for n in earlier if n in names and came_together(compared, n, "d_lon")]
    if theirs:
        result["coord"] = compared[theirs[-1]]
    return result


def _in_frame_of_residuals(compared: Table) -> Table:
    """Undo a later change of frame, which converts ``coord`` but not ``d_lon``."""
    held = compared["coord"].frame
    if has_residuals(compared):
        frame = compared["coord_modern"].frame.replicate_without_data()
        if not held.is_equivalent_frame(frame):
            compared = compared.copy(copy_data=False)
            compared["coord"] = transformed(compared["coord"], frame)
    elif axes_of(compared) != component_names(held):
        warn(
            "coord is no longer in the frame of the residuals, so width_lon and "
            "outliers are wrong. Keep coord_modern, which records that frame"
        )
    return compared


def scatter_in_longitude(d_lon: Floats, lat: Floats) -> Floats:
    """Return errors of longitude about their median, as true angles.

    An error of equinox adds the same to every longitude, so it is taken out before the
    cosine of the latitude is applied. Afterwards it would pass for scatter.
    """
    return np.asarray((d_lon - np.median(d_lon)) * np.cos(np.radians(lat)))


def _members(compared: Table, by: str) -> tuple[Any, list[Bools]]:
    """Return a column of the groups' labels, and the rows of each group."""
    values, missing = _groups(compared, by)
    if values.dtype.kind in "fmM":
        missing = missing | np.isnan(values)
    labels = np.unique(values[~missing])
    members = [~missing & (values == label) for label in labels]
    if missing.any():
        members.append(missing)
    unlabelled = np.arange(len(members)) >= len(labels)
    labels = np.append(labels, np.zeros(unlabelled.sum(), labels.dtype))
    if by in compared.colnames and by != "constellation":
        return with_values(as_column(compared[by]), Cells(labels, unlabelled)), members
    return MaskedColumn(labels, mask=unlabelled, description=f"The {by}"), members


def _groups(compared: Table, by: str) -> Cells:
    if by == "constellation":
        _warn_of_lost_constellations(compared, names := constellations_of(compared))
        return Cells.of_text(names)
    if isinstance(column := as_column(compared.columns.get(by)), Column | u.Quantity):
        return cells_of(column)
    if by != "magnitude":
        raise ValueError(
            "by must be 'constellation' or 'magnitude', or a column of numbers or "
            f"text, not {by!r}; the table has {', '.join(compared.colnames)}"
        )
    require(compared, ("mag",), "a summary by magnitude")
    mag = floats_of(compared["mag"], u.mag)
    return Cells(np.floor(np.nan_to_num(mag) + 0.5).astype(np.int64), np.isnan(mag))


def _warn_of_lost_constellations(compared: Table, constellations: Strings) -> None:
    """Name the catalogues of a stack whose names do not begin with a constellation."""
    labels = texts_of(compared, "catalog")
    lost = {*labels} - {*labels[constellations != ""]}
    if named := [label for label in Metadata.of(compared).labels if label in lost]:
        warn(
            f"the table has no constellations for {in_words(named, 'or')}, so those "
            "entries are all in the masked group. If such a catalogue has a column of "
            "constellations, summarize it on its own"
        )


def _figures(data: Floats) -> dict[str, float]:
    """Return those figures that a group's positions and residuals suffice for."""
    lon, lat, d_lon, d_lat, separation = data[:, sorted_by(*denoised(data))[0]]
    found: dict[str, float] = {"count": len(lon)}
    if len(lon):
        medians = np.median([d_lon, d_lat, separation], axis=1)
        found |= zip(("d_lon", "d_lat", "separation"), medians, strict=True)
    if len(lon) < _MIN_FOR_WIDTH:
        return found
    scatter = np.array([scatter_in_longitude(d_lon, lat), d_lat - found["d_lat"]])
    found["width_lon"], found["width_lat"] = widths = mad_std(scatter, axis=1)
    found["e_lon"], found["e_lat"] = (_standard_error(x, lon) for x in (d_lon, d_lat))
    given = np.isfinite(widths)
    if (widths[given] > 0).all():
        sizes = np.linalg.norm(scatter[given] / widths[given, None], axis=0)
        found["outliers"] = np.mean(sizes > _OUTLYING)
    return found


def _standard_error(values: Floats, lon: Floats) -> float:
    by_sectors = np.sqrt(np.mean(errors_of_median(values, lon) ** 2))
    return float(max(by_sectors, independent_error(values)))
