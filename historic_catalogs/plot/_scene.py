"""A map on an Axes, to which one catalogue after another can be added."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from astropy.coordinates import SkyCoord
from astropy.table import Table

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import listed
from historic_catalogs._common.coordinates import degrees_of
from historic_catalogs._common.extras import optional

from ._captions import add_title, author_of, axis_names, frame_in_words
from ._labels import Labels, add_labels
from ._maps import Map, Region, WholeSky

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

# Told apart in any colour vision, and in grey.
BLUE, ORANGE, GREEN, PINK = "#0072B2", "#D55E00", "#009E73", "#CC79A7"
WIDE, SQUARE = (10, 5.8), (7, 6)
_ATTRIBUTE = "_historic_catalogs_scene"
# The scale of magnitudes fills one row under a constellation.
_KEYS_IN_A_ROW = 7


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


class Scene:
    """The frame and projection of the first table drawn, and all that is said since."""

    def __init__(self, stars: Table, figure: str | None, ax: Axes | None) -> None:
        self.whole_sky = figure is None
        self.ax = ax or new_axes(WIDE if self.whole_sky else SQUARE)
        self.frame = stars["coord"].frame.replicate_without_data()
        self.map: Map = (
            WholeSky() if self.whole_sky else Region(*degrees_of(stars["coord"]))
        )
        self.authors: list[str] = []
        self.notes = [frame_in_words(self.frame)]
        self.keys: list[Artist] = []
        self.labels: list[Labels] = []
        self._figure = figure
        self._grid, self._extent = self.map.draw(self.ax), self.map.extent
        self._redrawn: list[Artist] = []
        lon, lat = axis_names(self.frame)
        self.ax.set(xlabel=lon, ylabel=lat)
        setattr(self.ax, _ATTRIBUTE, self)

    @classmethod
    def on(cls, ax: Axes | None) -> Scene | None:
        """Return the scene that is on an Axes, unless that has been cleared."""
        scene: Scene | None = getattr(ax, _ATTRIBUTE, None)
        present = ax and scene and any(each in ax.texts for each in scene._redrawn)
        return scene if present else None

    @classmethod
    def for_table(cls, stars: Table, figure: str | None, ax: Axes | None) -> Scene:
        """Begin a scene with a table, or add the table to the one that is there."""
        scene = cls.on(ax) or cls(stars, figure, ax)
        scene.authors.append(author_of(stars))
        scene.notes += listed(stars, "sample")
        return scene

    def project(self, coord: SkyCoord) -> Floats:
        """Return (2, points) coordinates for positions in any frame."""
        return self.map.project(*np.atleast_1d(*degrees_of(coord, self.frame)))

    def finish(self) -> Axes:
        """Draw the grid, title, legend and labels anew, for all that is there now."""
        if self.map.extent != self._extent:
            self._redrawn += self._grid
            self._grid, self._extent = self.map.draw(self.ax), self.map.extent
        for artist in self._redrawn:
            artist.remove()
        authors, notes = (
            list(dict.fromkeys(each)) for each in (self.authors, self.notes)
        )
        self._redrawn = [add_title(self.ax, authors, self._figure, notes)]
        self._add_legend()
        self._redrawn += add_labels(self.ax, self.labels)
        return self.ax

    def _add_legend(self) -> None:
        """Put it under the map, clear of the axis labels."""
        ax, transforms = self.ax, optional("matplotlib.transforms", "plot")
        points = 36 if ax.axison else 2
        below = transforms.offset_copy(
            ax.transAxes, ax.figure, y=-points, units="points"
        )
        keys = self.keys
        columns = min(len(keys), _KEYS_IN_A_ROW * (1 + self.whole_sky))
        legend = ax.legend(
            # A legend fills its columns first, but is read by rows.
            handles=[key for first in range(columns) for key in keys[first::columns]],
            loc="upper center",
            bbox_to_anchor=(0.5, 0),
            bbox_transform=below,
            ncols=columns,
            frameon=False,
            fontsize=8,
            handlelength=1.2,
            handletextpad=0.3,
            columnspacing=0.8,
        )
        for text in legend.get_texts():
            text.set_parse_math(False)
