"""Old magnitudes against modern ones."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from astropy.table import Row, Table

from historic_catalogs import sky as _sky
from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import magnitudes_of, require
from historic_catalogs._tables.metadata import Metadata

from ._captions import author_of
from ._panel import Layer, add_layer
from ._selection import select
from ._styles import style_of

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

# A median is drawn for each class of a catalogue that has no more classes than this.
_MAX_CLASSES = 40


def magnitudes(
    stars: Table | Row, constellation: str | None = None, *, ax: Axes | None = None
) -> Axes:
    """Draw each entry's magnitude against its modern star's V, with class medians.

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
    pairs = np.array([_modern_magnitudes(stars), magnitudes_of(stars)])
    modern, old = pairs[:, np.isfinite(pairs).all(axis=0)]
    if not len(old):
        raise ValueError("no entry has both a magnitude and a modern star")
    layer = Layer(author_of(stars), figure, Metadata.of(stars).sample, (modern, old))
    return add_layer(ax, _draw, layer)


def _modern_magnitudes(stars: Table) -> Floats:
    own, combined = (magnitudes_of(stars, n) for n in ("mag_modern", "mag_combined"))
    # The components of one star have one combined magnitude.
    doubles = np.unique(np.array([combined, own])[:, combined < own], axis=1)[0]
    sums, components = np.unique(doubles, return_counts=True)
    # Residuals that an earlier release saved have no combined magnitude.
    apart = np.isin(combined, sums[components > 1]) | np.isnan(combined)
    return np.where(apart, own, combined)


def _draw(ax: Axes, layers: list[tuple[str, tuple[Floats, Floats]]]) -> list[Artist]:
    keys: list[Artist] = []
    for layer, (prefix, (modern, old)) in enumerate(layers):
        color, marker = style_of(layer)
        # Classes would hide each other, so they are set a little apart.
        classed = len(np.unique(old)) <= _MAX_CLASSES
        aside = 0.08 * (layer - (len(layers) - 1) / 2) * classed
        label = f"{prefix}{len(old)} entries"
        keys.append(
            ax.scatter(
                modern,
                old + aside,
                12,
                color,
                marker=marker,
                lw=0,
                alpha=0.3,
                label=label,
            )
        )
        if len(classes := np.unique(old)) <= _MAX_CLASSES:
            medians = [np.median(modern[old == each]) for each in classes]
            label = f"{prefix}median of each class"
            keys += ax.plot(
                medians,
                classes + aside,
                marker,
                ms=7,
                mfc="w",
                mew=1.5,
                color=color,
                label=label,
                zorder=3,
            )
    keys.append(
        ax.axline(
            (3, 3), slope=1, color="0.6", lw=0.8, zorder=0, label="equal magnitudes"
        )
    )
    ax.set(xlabel="Modern magnitude (V)", ylabel="Magnitude in the catalogue")
    return keys
