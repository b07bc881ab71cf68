"""Errors against longitude or latitude, with a panel for each coordinate."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import axis_names
from historic_catalogs._common.extras import optional
from historic_catalogs._common.options import option

from ._captions import in_signs
from ._graphs import Errors, color_of, described, range_shown
from ._panel import Layer, add_layer, panel_for
from ._styles import legend_key, style_of

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

# A running median takes this share of the entries, and at least so many in a short
# list and in a long one.
_WINDOW, _FEWEST = 0.08, (7, 15)
# It moves on by its own length in so many steps.
_STEPS = 8
# Degrees without entries, across which no line is drawn.
_GAP = 40


class _Trend(NamedTuple):
    """The errors in one coordinate, and the coordinate against which they stand."""

    errors: Errors
    axis: int
    along: int


def add_trends(ax: Axes | None, layer: Layer, along: int) -> Axes:
    """Add a catalogue's `Errors` to a graph against its first or second coordinate."""
    for axis in layer.data.axes:
        ax, panel = panel_for(ax, axis)
        trend = layer._replace(data=_Trend(layer.data, axis, along))
        add_layer(panel, _draw, trend, titled=panel is ax)
    assert ax is not None
    return ax


def _draw(ax: Axes, layers: list[tuple[str, _Trend]]) -> list[Artist]:
    first, axis, along = layers[0][1]
    if any(trend.along != along for _, trend in layers):
        raise ValueError("ax holds another kind of plot; give each its own Axes")
    if len({axis_names(trend.errors.frame) for _, trend in layers}) > 1:
        raise ValueError(
            f"the tables have different coordinates; read them with one "
            f"{option('frame')}"
        )
    low, high = range_shown([trend.errors.arcmin[axis] for _, trend in layers])
    places = np.hstack([trend.errors.place[along] for _, trend in layers])
    circular, keys = along == 0 and np.ptp(places) > 180, list["Artist"]()
    lines, to_rgb = dict[str, str](), optional("matplotlib.colors", "plot").to_rgb
    for layer, (prefix, (errors, *_)) in enumerate(layers):
        x, y = errors.place[along], errors.arcmin[axis]
        color, marker = color_of(layer, axis, len(layers)), style_of(layer).marker
        size, alpha = np.clip([9000 / len(x), 20 / np.sqrt(len(x))], 0.1, [14, 0.8])
        ax.scatter(x, y, max(size, 1), color, marker=marker, lw=0, alpha=alpha)
        label = described(prefix + errors.names[axis], y, low, high)
        keys.append(legend_key(label, color=color, marker=marker, ms=4, ls=""))
        for name, dashes, curve in _curves(errors, axis, along, circular):
            shade = tuple(0.55 * np.array(to_rgb(color))) if prefix else "k"
            ax.plot(*curve, color=shade, ls=dashes, lw=1.3)
            lines[name] = dashes
    keys += [legend_key(name, color="k", ls=ls, lw=1.3) for name, ls in lines.items()]
    ax.axhline(0, color="0.7", linewidth=0.6, zorder=0)
    in_zodiac = first.zodiac and along == 0
    ax.set(xlabel=axis_names(first.frame)[along] + ("" if in_zodiac else " (degrees)"))
    ax.set(ylabel="Modern minus catalogue\n(arcmin)", ylim=(low, high))
    if circular:
        ax.set(xlim=(0, 360), xticks=range(0, 361, 30))
    if in_zodiac:
        ax.tick_params("x", labelsize=8)
        ax.xaxis.set_major_formatter(
            lambda degrees, _: in_signs(degrees).removesuffix(" 0°").replace(" ", "\n")
        )
    return keys


def _curves(
    errors: Errors, axis: int, along: int, circular: bool
) -> list[tuple[str, str, Floats]]:
    """Return the name, dashes and points of the running median and the fitted curve."""
    order = np.argsort(errors.place[along], kind="stable")
    x, y, fitted = (
        each[order]
        for each in (errors.place[along], errors.arcmin[axis], errors.fitted[axis])
    )
    curves, window = [], int(max(_WINDOW * len(x), np.clip(len(x) / 3, *_FEWEST)))
    if len(x) > window:
        curves.append(("running median", "-", _running(x, y, window, circular)))
    if np.isfinite(fitted).all():
        # Only the error in latitude depends on the longitude alone.
        exact = (axis, along) == (1, 0) or len(x) <= window
        curve = (
            _broken(x, fitted) if exact else _running(x, fitted, window, circular, True)
        )
        curves.append(("fitted systematic errors", "--", curve))
    return curves


def _running(
    x: Floats, y: Floats, window: int, circular: bool, mean: bool = False
) -> Floats:
    """Return the middle of each run of entries, and their median or their mean."""
    if circular:
        x, y = np.hstack([x - 360, x, x + 360]), np.tile(y, 3)
    runs = np.arange(0, len(x) - window + 1, window // _STEPS + 1)[:, None]
    runs = runs + np.arange(window)
    return _broken(
        np.median(x[runs], axis=1), (np.mean if mean else np.median)(y[runs], axis=1)
    )


def _broken(x: Floats, y: Floats) -> Floats:
    return np.insert(np.array([x, y]), np.flatnonzero(np.diff(x) > _GAP) + 1, np.nan, 1)
