"""A map on an Axes, to which one catalogue after another can be added."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from astropy.coordinates import SkyCoord
from astropy.table import Table

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import axis_names, degrees_of, frame_in_words
from historic_catalogs._tables.metadata import Metadata

from ._captions import add_legend, add_title, author_of, distinct
from ._fonts import provide_fonts
from ._labels import Labels, add_labels
from ._maps import Map, Region, WholeSky
from ._selection import require_ecliptic
from ._styles import SQUARE, WIDE, new_axes

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

_ATTRIBUTE = "_historic_catalogs_scene"
# The scale of magnitudes fills one row under a constellation.
_KEYS_IN_A_ROW = 7


class Scene:
    """The frame and projection of the first table drawn, and all that is said since."""

    def __init__(
        self, stars: Table, figure: str | None, ax: Axes | None, zodiac: bool
    ) -> None:
        self.whole_sky = figure is None
        #: Of the markers.
        self.scale = 0.55 if self.whole_sky else 1.0
        self.ax = ax or new_axes(WIDE if self.whole_sky else SQUARE)
        self.frame = stars["coord"].frame.replicate_without_data()
        self.map: Map = (
            WholeSky() if self.whole_sky else Region(*degrees_of(stars["coord"]))
        )
        self.map.zodiac = zodiac
        self.authors: list[str] = []
        #: Where each modern star's entry was first drawn.
        self.entries: dict[object, Floats] = {}
        #: A typical arrow's arcminutes, and the length of one arcminute.
        self.arrow_scale: tuple[float, float] | None = None
        self.keys_in_a_row = _KEYS_IN_A_ROW * (1 + self.whole_sky)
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
    def for_table(
        cls, stars: Table, figure: str | None, ax: Axes | None, zodiac: bool
    ) -> Scene:
        """Begin a scene with a table, or add the table to the one that is there."""
        if zodiac and not cls.on(ax):
            require_ecliptic(stars)
        scene = cls.on(ax) or cls(stars, figure, ax, zodiac)
        scene.authors.append(author_of(stars))
        scene.notes += Metadata.of(stars).sample
        return scene

    def name_of(self, layer: int) -> str:
        """Return what the legend calls one of the tables."""
        return distinct(self.authors)[layer]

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
        add_legend(self.ax, self.keys, self.keys_in_a_row)
        self._redrawn += add_labels(self.ax, self.labels)
        provide_fonts(self.ax)
        return self.ax
