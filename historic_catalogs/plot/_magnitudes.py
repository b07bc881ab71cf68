"""Old magnitudes against modern ones."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from astropy.table import Row, Table

from historic_catalogs import sky as _sky
from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import magnitudes_of, require
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs.sky._assessment.magnitudes import (
    magnitude_scale,
    magnitudes_as_seen,
)

from ._captions import author_of
from ._panel import Layer, add_layer
from ._selection import select
from ._styles import legend_key, style_of

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes


class _Pairs(NamedTuple):
    """A catalogue's magnitudes with the modern ones, and each class's figures."""

    modern: Floats
    old: Floats
    scale: Table


def magnitudes(
    stars: Table | Row, constellation: str | None = None, *, ax: Axes | None = None
) -> Axes:
    """Draw each entry's magnitude against its modern star's V.

    Each whole magnitude has its number of entries, and the mean and scatter of their V.
    The modern V is ``mag_combined``, which is what the naked eye sees. Where the table
    lists the components of a double star apart, each has its own ``mag_modern``.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        The result of `historic_catalogs.sky.residuals`, or a table that it accepts.
        Rows that lack either magnitude are left out.
    constellation : str, optional
        Such as ``"Ori"`` or ``"Orion"``. By default, all the stars.
    ax : `~matplotlib.axes.Axes`, optional
        Plain Axes to draw on, which may hold the same plot of another catalogue. By
        default, those of a new figure.

    Returns
    -------
    `~matplotlib.axes.Axes`

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> hc.plot.magnitudes(Table.read(hc.sample("ptolemy"))).get_xlabel()
    'Modern magnitude (V)'
    """
    stars, figure = select(stars, constellation)
    require(stars, ("mag",), "a plot of magnitudes")
    stars = stars if "mag_modern" in stars.colnames else _sky.residuals(stars)
    pairs = np.array([magnitudes_as_seen(stars), magnitudes_of(stars)])
    modern, old = pairs[:, np.isfinite(pairs).all(axis=0)]
    if not len(old):
        raise ValueError("no entry has both a magnitude and a modern star")
    data = _Pairs(modern, old, magnitude_scale(stars))
    layer = Layer(author_of(stars), figure, Metadata.of(stars).sample, data)
    return add_layer(ax, _draw, layer)


def _draw(ax: Axes, layers: list[tuple[str, _Pairs]]) -> list[Artist]:
    keys: list[Artist] = []
    for layer, (prefix, (modern, old, scale)) in enumerate(layers):
        color, marker = style_of(layer)
        # Several catalogues would hide each other, so they are set a little apart.
        aside = 0.14 * (layer - (len(layers) - 1) / 2)
        alpha = float(np.clip(10 / np.sqrt(len(old)), 0.05, 0.4))
        ax.scatter(modern, old + aside, 12, color, marker=marker, lw=0, alpha=alpha)
        label = f"{prefix}{len(old)} entries"
        keys.append(legend_key(label, color=color, marker=marker, ms=4, mew=0, ls=""))
        classes = np.asarray(scale["mag"]) + aside
        mean, scatter = (magnitudes_of(scale, name) for name in ("mean", "scatter"))
        look: dict[str, Any] = {"marker": marker, "ms": 6, "mfc": "w", "mew": 1.3}
        look["color"] = color if prefix else "k"
        ax.hlines(classes, mean - scatter, mean + scatter, look["color"], zorder=3)
        ax.plot(mean, classes, ls="", zorder=4, **look)
        label = f"{prefix}mean and scatter of each whole magnitude"
        keys.append(legend_key(label, **look))
        for y, count in zip(classes, scale["count"], strict=True):
            ax.annotate(
                f"n = {count}",
                (1, y),
                (4, 0),
                xycoords=("axes fraction", "data"),
                textcoords="offset points",
                va="center",
                size=8,
                color=look["color"],
            )
    equal = ax.axline((3, 3), slope=1, color="0.6", lw=0.8, label="equal magnitudes")
    ax.set(xlabel="Modern magnitude (V)", ylabel="Magnitude in the catalogue")
    return [*keys, equal]
