"""An author's scale of magnitudes, against the modern one."""

import numpy as np
from astropy import units as u
from astropy.table import Column, QTable, Table

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import column_of, magnitudes_of
from historic_catalogs._tables.written_magnitudes import are_classes
from historic_catalogs.sky._residuals import places_of
from historic_catalogs.sky._sectors import error_of_mean
from historic_catalogs.sky._ties import sorted_by


def magnitudes_as_seen(compared: Table) -> Floats:
    """Return the combined V; or a component's own, if the table lists them apart."""
    own, combined = (magnitudes_of(compared, n) for n in ("mag_modern", "mag_combined"))
    # The components of one star have one combined magnitude.
    doubles = np.unique(np.array([combined, own])[:, combined < own], axis=1)[0]
    sums, components = np.unique(doubles, return_counts=True)
    # Residuals that an earlier release saved have no combined magnitude.
    apart = np.isin(combined, sums[components > 1]) | np.isnan(combined)
    return np.where(apart, own, combined)


def magnitude_scale(compared: Table) -> QTable:
    """Return the modern V of the entries of each whole magnitude."""
    classes, modern = (
        np.floor(magnitudes_of(compared) + 0.5),
        magnitudes_as_seen(compared),
    )
    classes[np.isnan(modern)] = np.nan
    # Rounded up, the halves of a list in classes would make every class too bright.
    if are_classes(mag := magnitudes_of(compared)):
        classes[np.isclose(mag % 1, 0.5)] = np.nan
    wholes, lon = np.unique(classes[np.isfinite(classes)]), places_of(compared)[0]
    figures = [_figures(modern[classes == n], lon[classes == n]) for n in wholes]
    count, mean, scatter, error = np.reshape(figures, (-1, 4)).T
    return QTable(
        {
            "mag": Column(
                wholes.astype(np.int64), description="The author's magnitude"
            ),
            "count": Column(count.astype(np.int64), description="Number of entries"),
            "mean": column_of(mean, "Mean modern V of their stars", u.mag),
            "scatter": column_of(scatter, "Standard deviation of that V", u.mag),
            "error": column_of(error, "Standard error of the mean", u.mag),
        }
    )


def _figures(modern: Floats, lon: Floats) -> tuple[float, ...]:
    order = sorted_by(modern)[0]
    modern, lon = modern[order], lon[order]
    scatter = modern.std(ddof=1) if len(modern) > 1 else np.nan
    return (
        len(modern),
        modern.mean(),
        scatter,
        error_of_mean(modern, np.nan_to_num(lon)),
    )
