"""What tells the catalogues of one plot apart, in any colour vision and in grey."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.extras import optional

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

BLUE, ORANGE = "#0072B2", "#D55E00"
WIDE, SQUARE, TALL = (10, 5.8), (7, 6), (7, 7.5)
#: Fainter stars are drawn no smaller than those of this magnitude.
FAINTEST = 6.5


class Style(NamedTuple):
    """Neighbours in the cycle differ in lightness as well as in hue and shape."""

    color: str
    marker: str


_STYLES = (
    Style(BLUE, "o"),
    Style("#E69F00", "s"),
    Style("#000000", "^"),
    Style("#CC79A7", "D"),
    Style("#006B4E", "v"),
    Style("#56B4E9", "P"),
    Style("#8B0000", "X"),
)


def style_of(layer: int) -> Style:
    """Return the style of the catalogue that is drawn in some place, from 0."""
    turns, place = divmod(layer, len(_STYLES))
    return Style(_STYLES[place].color, _STYLES[(place + turns) % len(_STYLES)].marker)


def diameters_of(mag: Floats, scale: float) -> Floats:
    """Return the size of each star's marker, in points."""
    diameters: Floats = scale * 2.0 * 1.38 ** (FAINTEST - np.clip(mag, 0, FAINTEST))
    return diameters


def new_axes(size: tuple[float, float]) -> Axes:
    """Return the Axes of a new figure."""
    pyplot = optional("matplotlib.pyplot", "plot")
    ax: Axes = pyplot.subplots(figsize=size, layout="compressed")[1]
    return ax


def legend_key(label: str, **style: object) -> Artist:
    """Return an entry for a legend, styled as a line or its marker."""
    key: Artist = optional("matplotlib.lines", "plot").Line2D(
        [], [], label=label, **style
    )
    return key
