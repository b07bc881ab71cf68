"""A chart of the stars."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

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
from historic_catalogs._cells import Floats
from historic_catalogs._spelling import GREEK
from historic_catalogs._tables.columns import cells_of, constellations_of

from ._labels import add_labels
from ._maps import Map
from ._scene import BLUE, ORANGE, add_legend, add_title, draw_map, select

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# The lower-case Greek letters, but for the final sigma.
_GREEK_LETTERS = dict(
    zip(GREEK, (chr(c) for c in range(0x3B1, 0x3CA) if c != 0x3C2), strict=True)
)
_FAINTEST = 6.5


def sky_chart(
    stars: Table,
    constellation: str | None = None,
    *,
    modern: bool = False,
    labels: bool = True,
    ax: Axes | None = None,
) -> Axes:
    """Draw the stars as they are seen, east to the left, in the frame of ``coord``.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        Rows without a position are left out.
    constellation : str, optional
        An abbreviation such as ``"Ori"``. By default, the whole sky.
    modern : bool, optional
        Mark the modern stars too: ``coord_modern`` if the table has it, or else
        as `historic_catalogs.sky.residuals` finds them by ``HIP``.
    labels : bool, optional
        Label the stars of a constellation with their numbers and Bayer letters, or
        the whole sky with its constellations. A label with no room is left out.
    ax : `~matplotlib.axes.Axes`, optional
        Plain Axes to draw on. By default, those of a new figure.

    Returns
    -------
    `~matplotlib.axes.Axes`

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> ax = hc.plot.sky_chart(Table.read(hc.sample("ptolemy")), "Ori", modern=True)
    >>> ax.get_title("left")
    'Ptolemy: Ori'
    """
    stars = select(stars, constellation)
    if modern and "coord_modern" not in stars.colnames:
        stars = _sky.residuals(stars)
    whole_sky = constellation is None
    sky, ax = draw_map(stars, whole_sky, ax)
    points = sky.project(*degrees_of(stars["coord"]))
    mag, nebulous = np.full(len(stars), np.nan), np.zeros(len(stars), dtype=bool)
    if "mag" in stars.colnames:
        mag = floats_of(stars["mag"], u.mag)
    if "nebulous" in stars.colnames:
        nebulous = cells_of(stars["nebulous"]).filled(False)

    scale = 0.55 if whole_sky else 1.0
    diameters = np.where(np.isnan(mag) | nebulous, 8 * scale, _diameters(mag, scale))
    handles = _draw_stars(ax, points, diameters, mag, nebulous, scale)
    if modern:
        handles.append(_draw_modern(ax, sky, stars, scale))
    add_title(ax, stars, constellation)
    add_legend(ax, handles)
    if labels and whole_sky:
        _label_constellations(ax, sky, stars)
    elif labels:
        order = np.argsort(mag, kind="stable")
        texts = _star_labels(stars[order])
        add_labels(ax, points[:, order], texts, diameters[order] / 2, BLUE)
    return ax


def _diameters(mag: Floats, scale: float) -> Floats:
    diameters: Floats = scale * 2.0 * 1.38 ** (_FAINTEST - np.clip(mag, 0, _FAINTEST))
    return diameters


def _draw_stars(
    ax: Axes,
    points: Floats,
    diameters: Floats,
    mag: Floats,
    nebulous: np.ndarray,
    scale: float,
) -> list[object]:
    """Draw the bright stars first, so that they hide none; return the legend's keys."""
    rated = np.flatnonzero(np.isfinite(mag) & ~nebulous)
    rated = rated[np.argsort(mag[rated], kind="stable")]
    ax.scatter(
        points[0, rated],
        points[1, rated],
        s=diameters[rated] ** 2,
        c="k",
        edgecolors="w",
        linewidths=0.3,
        zorder=2,
    )
    line = optional("matplotlib.lines", "plot").Line2D
    classes = np.arange(1.0, 7)
    handles: list[object] = [
        line([], [], marker="o", ms=size, color="k", mew=0, ls="", label=f"{value:.0f}")
        for value, size in zip(classes, _diameters(classes, scale), strict=True)
    ]
    handles.insert(0, line([], [], ls="", label="Magnitude"))
    styles: dict[str, dict[str, Any]] = {
        "nebulous": {"facecolors": "0.85", "edgecolors": "k", "linestyles": ":"},
        "no magnitude": {"marker": "+", "c": "k"},
    }
    for label, rows in zip(styles, (nebulous, np.isnan(mag) & ~nebulous), strict=True):
        if rows.any():
            (x, y), size = points[:, rows], diameters[rows] ** 2
            handles.append(ax.scatter(x, y, size, lw=0.8, label=label, **styles[label]))
    return handles


def _draw_modern(ax: Axes, sky: Map, stars: Table, scale: float) -> object:
    lon, lat = degrees_of(stars["coord"])
    new_lon, new_lat = degrees_of(stars["coord_modern"], stars["coord"].frame)
    old, new = sky.project(lon, lat), sky.project(new_lon, new_lat)
    # A pair on both sides of the whole sky's seam gets no line across the map.
    beside = sky.project(lon + wrapped(new_lon - lon), new_lat)
    ends = np.where(np.isclose(new, beside).all(axis=0), new, np.nan)
    x, y = np.stack([old, ends, np.full_like(old, np.nan)], axis=-1).reshape(2, -1)
    ax.plot(x, y, color=ORANGE, linewidth=0.6, zorder=3)
    return ax.scatter(
        new[0],
        new[1],
        s=(4 * scale) ** 2,
        facecolors="none",
        edgecolors=ORANGE,
        lw=0.8 * scale,
        zorder=3,
        label="modern",
    )


def _star_labels(stars: Table) -> list[str]:
    """Give each star its number in the constellation, and its Bayer letter."""
    names, bayer = (
        cells_of(stars[name]).as_text().tolist()
        if name in stars.colnames
        else [""] * len(stars)
        for name in ("name", "bayer")
    )
    figure = constellations_of(stars)[0]
    labels = []
    for name, designation in zip(names, bayer, strict=True):
        letter = designation.partition(" ")[0] if designation.endswith(figure) else ""
        bare = letter.rstrip("0123456789")
        letter = _GREEK_LETTERS.get(bare, bare) + letter.removeprefix(bare)
        labels.append(f"{name.removeprefix(figure).strip()} {letter}".strip())
    return labels


def _label_constellations(ax: Axes, sky: Map, stars: Table) -> None:
    names = constellations_of(stars)
    vectors = unit_vectors(*degrees_of(stars["coord"]))
    distinct, counts = np.unique(names[names != ""], return_counts=True)
    largest_first = distinct[np.argsort(-counts, kind="stable")].tolist()
    if largest_first:
        centres = np.array(
            [np.median(vectors[names == n], axis=0) for n in largest_first]
        )
        # Above the middle, where a constellation of one star has it.
        lon, lat = lon_lat(centres)
        points = sky.project(lon, np.minimum(lat + 4, 90))
        add_labels(ax, points, largest_first, np.zeros(len(centres)), BLUE)
