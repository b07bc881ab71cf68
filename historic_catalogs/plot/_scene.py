"""What every plot begins with: the rows to draw, the Axes, and a title."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from astropy.table import Table

from historic_catalogs._coords import degrees_of
from historic_catalogs._extras import optional
from historic_catalogs._tables.columns import constellations_of, listed, require
from historic_catalogs._tables.flatten import describe_frame

from ._maps import Map, Region, WholeSky

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Told apart in any colour vision, and in grey.
BLUE, ORANGE = "#0072B2", "#D55E00"
WIDE, SQUARE = (10, 5.8), (7, 6)

_AXES = {
    "ra": ("Right ascension", "Declination"),
    "lon": ("Ecliptic longitude", "Ecliptic latitude"),
    "l": ("Galactic longitude", "Galactic latitude"),
}
_AUTHORS = {"ulughbeg": "Ulugh Beg", "ybs": "Yale"}


def select(stars: Table, constellation: str | None) -> Table:
    """Return the rows that have a position, of one constellation or of all."""
    require(stars, ("coord",), "a plot")
    rows = np.isfinite(degrees_of(stars["coord"])).all(axis=0)
    if constellation is not None:
        names = constellations_of(stars)
        wanted = np.char.lower(names) == constellation.lower()
        if not wanted.any():
            raise ValueError(
                f"the table has no constellation {constellation!r}; "
                f"it has {', '.join(filter(None, np.unique(names))) or 'none'}"
            )
        rows &= wanted
    if not rows.any():
        raise ValueError("there is no star with a position to plot")
    return stars[rows]


def new_axes(size: tuple[float, float]) -> Axes:
    """Return the Axes of a new figure."""
    pyplot = optional("matplotlib.pyplot", "plot")
    ax: Axes = pyplot.subplots(figsize=size, layout="compressed")[1]
    return ax


def draw_map(stars: Table, whole_sky: bool, ax: Axes | None) -> tuple[Map, Axes]:
    """Draw an empty map that holds the stars."""
    ax = ax or new_axes(WIDE if whole_sky else SQUARE)
    places = np.array(degrees_of(stars["coord"]))
    if "coord_modern" in stars.colnames:
        modern = degrees_of(stars["coord_modern"], stars["coord"].frame)
        places = np.hstack([places, modern])
    sky: Map = WholeSky() if whole_sky else Region(*places[:, np.isfinite(places[0])])
    sky.draw(ax)
    first_axis = next(iter(stars["coord"].frame.representation_component_names))
    lon, lat = _AXES.get(first_axis, ("Longitude", "Latitude"))
    ax.set(xlabel=lon, ylabel=lat)
    return sky, ax


def add_title(ax: Axes, stars: Table, constellation: str | None) -> None:
    """Name the catalogue and the frame; a sample says what it is."""
    authors = [_AUTHORS.get(n, n.capitalize()) for n in listed(stars, "catalog")[:1]]
    figure = [] if constellation is None else [constellations_of(stars)[0]]
    notes = [describe_frame(stars["coord"].frame), *listed(stars, "sample")]
    title = ": ".join([*authors, *figure])
    ax.set_title(title, loc="left", pad=8 + 9 * len(notes), parse_math=False)
    ax.annotate(
        "\n".join(notes),
        (0, 1),
        (0, 3),
        xycoords="axes fraction",
        textcoords="offset points",
        va="bottom",
        size=7,
        color="0.3",
        parse_math=False,
    )


def add_legend(ax: Axes, handles: list[object]) -> None:
    """Put a legend under a map, clear of its axis labels."""
    transforms = optional("matplotlib.transforms", "plot")
    points = 36 if ax.axison else 2
    below = transforms.offset_copy(ax.transAxes, ax.figure, y=-points, units="points")
    ax.legend(
        handles=handles,
        loc="upper center",
        bbox_to_anchor=(0.5, 0),
        bbox_transform=below,
        ncols=len(handles),
        frameon=False,
        fontsize=8,
        handletextpad=0.3,
        columnspacing=1.0,
    )
