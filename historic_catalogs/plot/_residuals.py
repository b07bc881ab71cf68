"""Pictures of a catalogue's errors."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

import numpy as np
from astropy import units as u
from astropy.table import Table

from historic_catalogs import sky as _sky
from historic_catalogs._coords import (
    degrees_of,
    floats_of,
    lon_lat,
    unit_vectors,
    wrapped,
)
from historic_catalogs._extras import optional

from ._scene import (
    BLUE,
    ORANGE,
    SQUARE,
    add_legend,
    add_title,
    draw_map,
    new_axes,
    select,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# A typical arrow's share of the map's half width, and the longest in typical arrows.
_ARROW_ON_SKY, _ARROW_IN_REGION, _LONGEST = 0.025, 0.12, 3
_WIDTHS_SHOWN = 6


def residuals(
    stars: Table,
    constellation: str | None = None,
    *,
    kind: Literal["arrows", "histogram"] = "arrows",
    ax: Axes | None = None,
) -> Axes:
    """Draw the errors of a catalogue: modern minus listed position.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        The result of `historic_catalogs.sky.residuals`, or a table with ``HIP``.
    constellation : str, optional
        An abbreviation such as ``"Ori"``. By default, all the stars.
    kind : {"arrows", "histogram"}, optional
        Magnified arrows on the sky, from each entry towards its modern star; or the
        distributions in longitude, times cos(latitude), and in latitude.
    ax : `~matplotlib.axes.Axes`, optional
        Plain Axes to draw on. By default, those of a new figure.

    Returns
    -------
    `~matplotlib.axes.Axes`

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> ax = hc.plot.residuals(Table.read(hc.sample("ptolemy")), kind="histogram")
    >>> ax.get_xlabel()
    'Modern minus catalogue (arcmin)'
    """
    if kind not in ("arrows", "histogram"):
        raise ValueError(f"kind must be 'arrows' or 'histogram', not {kind!r}")
    stars = select(stars, constellation)
    if "coord_modern" not in stars.colnames:
        stars = _sky.residuals(stars)
    stars = stars[np.isfinite(floats_of(stars["separation"], u.arcmin))]
    if not len(stars):
        raise ValueError(
            "no entry has a modern star, so there are no residuals to plot"
        )
    ax = (
        _arrows(stars, constellation is None, ax)
        if kind == "arrows"
        else _histogram(stars, ax)
    )
    add_title(ax, stars, constellation)
    return ax


def _arrows(stars: Table, whole_sky: bool, ax: Axes | None) -> Axes:
    sky, ax = draw_map(stars, whole_sky, ax)
    lon, lat = degrees_of(stars["coord"])
    old, new = unit_vectors(lon, lat), unit_vectors(*degrees_of(stars["coord_modern"]))
    # The map gives the direction only, so that one length is one angle all over it.
    step_lon, step_lat = lon_lat(old + 1e-4 * (new - old))
    points = sky.project(lon, lat)
    directions = sky.project(lon + wrapped(step_lon - lon), step_lat) - points
    directions /= np.maximum(np.hypot(*directions), 1e-300)

    arcmin = floats_of(stars["separation"], u.arcmin)
    typical = float(f"{max(np.median(arcmin), 1e-3):.1g}")
    per_arcmin = (
        sky.extent[0] * (_ARROW_ON_SKY if whole_sky else _ARROW_IN_REGION) / typical
    )
    lengths = np.minimum(arcmin, _LONGEST * typical) * per_arcmin
    long = arcmin > _LONGEST * typical
    arrows = ax.quiver(
        *points,
        *directions * lengths,
        color=np.where(long, ORANGE, BLUE),
        angles="xy",
        scale_units="xy",
        scale=1,
        width=0.0013 if whole_sky else 0.004,
    )
    ax.scatter(
        points[0], points[1], s=1 if whole_sky else 8, c="k", linewidths=0, zorder=3
    )
    key = f"{2 * typical:g}\N{PRIME}"
    ax.quiverkey(arrows, 0.9, 0.03, 2 * typical * per_arcmin, key, color=BLUE)
    line = optional("matplotlib.lines", "plot").Line2D
    handles = [line([], [], color=BLUE, label="towards the modern star")]
    if long.any():
        label = f"over {_LONGEST * typical:g}\N{PRIME}, shortened ({long.sum()})"
        handles.append(line([], [], color=ORANGE, label=label))
    add_legend(ax, handles)
    return ax


def _histogram(stars: Table, ax: Axes | None) -> Axes:
    ax = ax or new_axes(SQUARE)
    cos_lat = np.cos(np.radians(degrees_of(stars["coord"])[1]))
    errors = np.array([floats_of(stars[name], u.arcmin) for name in ("d_lon", "d_lat")])
    errors[0] *= cos_lat
    medians = np.median(errors, axis=1)
    reach = _WIDTHS_SHOWN * 1.5 * max(np.median(np.abs(errors.T - medians)), 1e-3)
    count = int(np.clip(2 * np.sqrt(len(stars)), 10, 80))
    edges = np.linspace(medians.min() - reach, medians.max() + reach, count + 1)
    names = "longitude \N{MULTIPLICATION SIGN} cos(latitude)", "latitude"
    for values, median, name, color, dashes in zip(
        errors, medians, names, (BLUE, ORANGE), ("-", "--"), strict=True
    ):
        counts = np.histogram(values, edges)[0]
        outside = len(values) - counts.sum()
        label = f"{name}: median {median:+.2f}\N{PRIME}, {outside} off scale"
        ax.stairs(
            counts, edges, color=color, linestyle=dashes, linewidth=1.3, label=label
        )
    ax.axvline(0, color="0.7", linewidth=0.6, zorder=0)
    ax.margins(x=0, y=0.2)
    ax.set(xlabel="Modern minus catalogue (arcmin)", ylabel="Number of stars")
    ax.legend(frameon=False, fontsize=8, loc="upper left")
    return ax
