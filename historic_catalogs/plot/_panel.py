"""A graph on an Axes, which is drawn anew whenever a catalogue is added to it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from ._captions import add_legend, add_title, distinct
from ._fonts import provide_fonts
from ._styles import SQUARE, TALL, new_axes

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

_ATTRIBUTE, _PANELS = "_historic_catalogs_panel", "_historic_catalogs_panels"


class Layer(NamedTuple):
    """One catalogue's part of a graph."""

    author: str
    figure: str | None
    notes: Sequence[str]
    data: Any


#: Draws all the layers, which come with a prefix for their keys; returns the keys.
Drawing = Callable[["Axes", list[tuple[str, Any]]], list["Artist"]]


class _Panel(NamedTuple):
    draw: Drawing
    layers: list[Layer]
    artists: list[Artist]


def panel_for(ax: Axes | None, axis: int) -> tuple[Axes, Axes]:
    """Return the Axes of a graph, and its panel for the errors in one coordinate.

    The first panel is the Axes themselves. The second takes the lower half of them.
    """
    ax = ax or new_axes(TALL)
    panels: dict[int, Axes] = getattr(ax, _PANELS, {})
    if not ax.has_data():  # They may have been cleared.
        for other in (each for each in panels.values() if each is not ax):
            other.clear()
    if axis not in panels:
        panels[axis] = _lower_half(ax) if panels else ax
    setattr(ax, _PANELS, panels)
    return ax, panels[axis]


def _lower_half(ax: Axes) -> Axes:
    figure: Any = ax.figure
    if (place := ax.get_subplotspec()) is None:
        left, bottom, width, height = ax.get_position().bounds
        ax.set_position((left, bottom + 0.7 * height, width, 0.3 * height))
        return cast("Axes", figure.add_axes((left, bottom, width, 0.3 * height)))
    # Without a layout engine, the upper panel's legend needs room to be left for it.
    room = None if figure.figure.get_layout_engine() else 1
    grid = place.subgridspec(2, 1, hspace=room)
    ax.set_subplotspec(grid[0])
    return cast("Axes", figure.add_subplot(grid[1]))


def add_layer(
    ax: Axes | None, draw: Drawing, layer: Layer, titled: bool = True
) -> Axes:
    """Add a catalogue to a graph, so that all share its bins, title and legend."""
    ax = ax or new_axes(SQUARE)
    layers, earlier = [layer], getattr(ax, _ATTRIBUTE, None)
    if earlier and (present := set(earlier.artists) & set(ax.get_children())):
        if earlier.draw is not draw:
            raise ValueError("ax holds another kind of plot; give each its own Axes")
        layers = [*earlier.layers, layer]
        for artist in present:
            artist.remove()
        ax.relim()
        ax.set_autoscale_on(True)

    before, authors = set(ax.get_children()), distinct([each.author for each in layers])
    prefixes = [f"{author}: " if len(layers) > 1 else "" for author in authors]
    keys = draw(ax, [(p, each.data) for p, each in zip(prefixes, layers, strict=True)])
    figures = ", ".join(dict.fromkeys(filter(None, (each.figure for each in layers))))
    notes = list(dict.fromkeys(note for each in layers for note in each.notes))
    if titled:
        add_title(
            ax, list(dict.fromkeys(each.author for each in layers)), figures, notes
        )
    add_legend(ax, keys, columns=1)
    provide_fonts(ax)
    artists = [each for each in ax.get_children() if each not in before]
    setattr(ax, _ATTRIBUTE, _Panel(draw, layers, artists))
    return ax
