"""Maps of the sky on plain Axes, seen from inside: east is to the left."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import east_and_north, lon_lat, unit_vectors

from ._captions import in_signs

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

_GRID = "0.85"
_STEPS = (1, 2, 5, 10, 15, 30)  # degrees between the lines of a grid
# The points that a letter of a tick takes, and what a layout engine may leave of Axes.
_LETTER, _SHRINKAGE = 6.5, 0.85


class Map(ABC):
    """A projection, and its grid."""

    #: Half the width and half the height.
    extent: tuple[float, float]
    #: Whether longitudes count in signs.
    zodiac = False

    @abstractmethod
    def project(self, lon: Floats, lat: Floats) -> Floats:
        """Return (2, points) coordinates for degrees."""

    @abstractmethod
    def draw(self, ax: Axes) -> list[Artist]:
        """Set the Axes up, and return the pieces of its labelled grid."""

    def include(self, points: Floats) -> None:
        """Widen the map, if need be, to hold some projected points."""
        reach = 1.02 * np.abs(np.nan_to_num(points)).max(axis=1, initial=0)
        width, height = np.maximum(self.extent, reach).tolist()
        self.extent = width, height


class WholeSky(Map):
    """Hammer's equal-area projection, with longitude 0 at the right edge."""

    extent = 2.2, 1.02

    def project(self, lon: Floats, lat: Floats) -> Floats:
        """Return (2, points) coordinates. A longitude just past 360 stays nearby."""
        half, lat = np.radians(lon - 180) / 2, np.radians(lat)
        depth = np.sqrt(1 + np.cos(lat) * np.cos(half))
        return np.array([-2 * np.cos(lat) * np.sin(half) / depth, np.sin(lat) / depth])

    def draw(self, ax: Axes) -> list[Artist]:
        """Set the Axes up, and return the pieces of its labelled grid."""
        along, grid = np.linspace(0, 1, 181), []
        for lon in range(0, 361, 30):
            edge = lon % 360 == 0
            line = self.project(np.full_like(along, lon), 180 * along - 90)
            grid.append(_grid_line(ax, line, "0.2" if edge else _GRID))
            if self.zodiac and lon:
                sign = in_signs(lon - 30).split()[0]
                grid.append(self._label(ax, sign, lon - 15, -60, (0, -5), "center"))
            elif lon % 60 == 0 and not edge:
                grid.append(self._label(ax, f"{lon}°", lon, -60, (0, -5), "center"))
        for lat in range(-60, 61, 30):
            line = self.project(360 * along, np.full_like(along, lat))
            grid.append(_grid_line(ax, line, _GRID))
            grid.append(
                self._label(ax, _signed(lat), 360, lat, (-5, lat / 10), "right")
            )
        _frame(ax, *self.extent)
        ax.set_axis_off()
        return grid

    def _label(
        self,
        ax: Axes,
        text: str,
        lon: int,
        lat: int,
        offset: tuple[float, float],
        ha: str,
    ) -> Artist:
        x, y = self.project(np.array(lon), np.array(lat))
        return ax.annotate(
            text,
            (x, y),
            offset,
            textcoords="offset points",
            ha=ha,
            va="center",
            size=8,
            color="0.3",
        )


class Region(Map):
    """A stereographic projection about some stars: sound at any longitude or pole."""

    def __init__(self, lon: Floats, lat: Floats) -> None:
        vectors = unit_vectors(lon, lat)
        centre = lon_lat(vectors.sum(axis=0))
        # Centre the stars' extent, not their mean.
        for _ in range(3):
            self._axes = np.array([*east_and_north(*centre), unit_vectors(*centre)])
            points = self.project(lon, lat)
            centre = self._unproject(*(points.min(axis=1) + points.max(axis=1)) / 2)
        half = np.abs(points).max(axis=1)
        width, height = 1.1 * np.maximum(half, 0.75 * half.max()) + np.radians(1.5)
        self.extent = float(width), float(height)

    def project(self, lon: Floats, lat: Floats) -> Floats:
        """Return (2, points) coordinates, in radians at the centre."""
        east, north, depth = np.moveaxis(unit_vectors(lon, lat) @ self._axes.T, -1, 0)
        points: Floats = 2 * np.array([-east, north]) / np.maximum(1 + depth, 1e-6)
        return points

    def _unproject(self, x: Floats, y: Floats) -> tuple[Floats, Floats]:
        return lon_lat(np.stack([-x, y, 1 - (x**2 + y**2) / 4], axis=-1) @ self._axes)

    def draw(self, ax: Axes) -> list[Artist]:
        """Set the Axes up, with ticks where the grid meets the bottom and the left."""
        width, height = self.extent
        span = np.linspace(-1, 1, 801)
        bottom = self._unproject(width * span, np.full_like(span, -height))[0]
        left = self._unproject(np.full_like(span, -width), height * span)[1]
        bottom = np.unwrap(bottom, period=360)
        lon_step, lat_step = _step(np.ptp(bottom)), _step(np.degrees(2 * height))

        along, grid = np.linspace(0, 1, 721), []
        for lon in range(0, 360, lon_step):
            line = self.project(np.full_like(along, lon), 180 * along - 90)
            grid.append(_grid_line(ax, line, _GRID))
        for lat in range(lat_step - 90, 90, lat_step):
            line = self.project(360 * along, np.full_like(along, lat))
            grid.append(_grid_line(ax, line, _GRID))
        places, values = _crossings(left, lat_step)
        ax.set_yticks(height * span[places], [_signed(value) for value in values])
        _frame(ax, width, height)
        ax.apply_aspect()
        points = _SHRINKAGE * ax.bbox.width * 72 / ax.figure.dpi
        room = _LETTER * (len("Gem 10° ") if self.zodiac else len("360° ")) / points
        places, values = _spaced_crossings(bottom, lon_step, room * len(span))
        names = [in_signs(v) if self.zodiac else f"{v % 360}°" for v in values]
        ax.set_xticks(width * span[places], names)
        return grid


def _step(degrees: float) -> int:
    return next((step for step in _STEPS if degrees / step < 7), _STEPS[-1])


def _crossings(degrees: Floats, step: int) -> tuple[list[int], list[int]]:
    """Return where along an edge the angle passes a multiple of step, and which."""
    cells = np.floor(degrees / step).astype(int)
    places = np.flatnonzero(np.diff(cells))
    return places.tolist(), (
        step * np.maximum(cells[places], cells[places + 1])
    ).tolist()


def _spaced_crossings(
    degrees: Floats, step: int, room: float
) -> tuple[list[int], list[int]]:
    """Return the crossings of the finest multiple of step that lie ``room`` apart."""
    for coarser in (each for each in (*_STEPS, 60, 90) if each % step == 0):
        places, values = _crossings(degrees, coarser)
        if np.all(np.diff(places) >= room):
            return places, values
    return places[:1], values[:1]


def _signed(degrees: int) -> str:
    return f"{degrees:+d}°".replace("-", "\N{MINUS SIGN}") if degrees else "0°"


def _grid_line(ax: Axes, line: Floats, color: str) -> Artist:
    # Near the antipode a line leaps from one side of the map to the other.
    x, y = np.where(np.hypot(*line) < 20, line, np.nan)
    return ax.plot(x, y, color=color, linewidth=0.6, zorder=0)[0]


def _frame(ax: Axes, width: float, height: float) -> None:
    ax.set(xlim=(-width, width), ylim=(-height, height), aspect="equal")
