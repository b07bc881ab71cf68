"""Old magnitudes against modern ones."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from astropy.table import Row, Table

from historic_catalogs import sky as _sky
from historic_catalogs._common.columns import listed, magnitudes_of, require

from ._captions import add_title, author_of
from ._scene import BLUE, ORANGE, SQUARE, new_axes
from ._selection import select

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# A median is drawn for each class of a catalogue that has no more classes than this.
_MAX_CLASSES = 40


def magnitudes(
    stars: Table | Row, constellation: str | None = None, *, ax: Axes | None = None
) -> Axes:
    """Draw each entry's magnitude against its modern star's V, with class medians.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        The result of `historic_catalogs.sky.residuals`, or a table that it accepts.
        Rows that lack either magnitude are left out.
    constellation : str, optional
        Such as ``"Ori"`` or ``"Orion"``. By default, all the stars.
    ax : `~matplotlib.axes.Axes`, optional
        Plain Axes to draw on. By default, those of a new figure.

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
    pairs = np.array([magnitudes_of(stars, "mag_modern"), magnitudes_of(stars)])
    modern, old = pairs[:, np.isfinite(pairs).all(axis=0)]
    if not len(old):
        raise ValueError("no entry has both a magnitude and a modern star")
    ax = ax or new_axes(SQUARE)
    ax.scatter(modern, old, 14, BLUE, lw=0, alpha=0.4, label=f"{len(old)} entries")
    if len(classes := np.unique(old)) <= _MAX_CLASSES:
        medians = [np.median(modern[old == each]) for each in classes]
        ax.plot(medians, classes, "D", ms=5, color=ORANGE, label="median of each class")
    ax.axline((3, 3), slope=1, color="0.6", lw=0.8, zorder=0, label="equal magnitudes")
    ax.set(xlabel="Modern magnitude (V)", ylabel="Magnitude in the catalogue")
    ax.legend(frameon=False, fontsize=8, loc="upper left")
    add_title(ax, [author_of(stars)], figure, listed(stars, "sample"))
    return ax
