"""Graphs of errors: their distribution, and how they run with proper motion."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from astropy.coordinates import BaseCoordinateFrame
from astropy.stats import mad_std

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import axis_names
from historic_catalogs.sky._sectors import independent_error

from ._captions import in_arcmin
from ._labels import Labels, add_labels
from ._styles import BLUE, ORANGE, legend_key, style_of

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

_WIDTHS_SHOWN = 6
_ERROR = "Modern minus catalogue (arcmin)"
_NAMED = 6
_DASHES = "-", "--", "-.", ":"
_FINEST = 1e-3  # arcmin


class Errors(NamedTuple):
    """A catalogue's errors. Each array is (2, stars)."""

    #: On the sky; NaN for a coordinate that the list does not give.
    arcmin: Floats
    #: What its systematic errors would make them; NaN if those are not known.
    fitted: Floats
    #: The degrees of its entries.
    place: Floats
    frame: BaseCoordinateFrame
    zodiac: bool

    @property
    def axes(self) -> list[int]:
        """The coordinates that the list gives: 0 is the first."""
        return [axis for axis in (0, 1) if np.isfinite(self.arcmin[axis]).any()]

    @property
    def names(self) -> tuple[str, str]:
        """What the two kinds are called."""
        lon, lat = (n.lower().removeprefix("ecliptic ") for n in axis_names(self.frame))
        return f"{lon} (scatter \N{MULTIPLICATION SIGN} cos {lat})", lat


class Motions(NamedTuple):
    """The fast stars behind a date."""

    #: In arcsec a year; and how far ahead of its place at the epoch each is listed.
    speed: Floats
    arcmin: Floats
    names: list[str]
    epoch: float
    #: The date, and the ends of its interval.
    years: Floats


def range_shown(errors: list[Floats]) -> tuple[float, float]:
    """Leave the blunders out, which would crowd the rest together."""
    medians = np.array([np.median(each) for each in errors])
    reach = _WIDTHS_SHOWN * np.maximum([mad_std(each) for each in errors], _FINEST)
    return float(min(medians - reach)), float(max(medians + reach))


def described(name: str, values: Floats, low: float, high: float) -> str:
    """Return the legend of some errors, of which a range is shown."""
    error, outside = independent_error(values), np.sum((values < low) | (values > high))
    parts = (
        f"median {in_arcmin(np.median(values), error, '+')}",
        f"width {in_arcmin(mad_std(values), error)}",
    )
    label = f"{name}: {', '.join(parts)}"
    return f"{label}, {outside} off scale" if outside else label


def color_of(layer: int, axis: int, layers: int) -> str:
    """Tell the catalogues apart, or the two coordinates of a single one."""
    return style_of(layer).color if layers > 1 else (BLUE, ORANGE)[axis]


def histogram(ax: Axes, layers: list[tuple[str, Errors]]) -> list[Artist]:
    """Draw all on the same bins, and a normal curve of the fitted width for one."""
    low, high = range_shown([e.arcmin[axis] for _, e in layers for axis in e.axes])
    several = len(layers) > 1
    count = int(np.clip(2 * np.sqrt(max(e.place.shape[1] for _, e in layers)), 10, 80))
    edges, keys = np.linspace(low, high, count + 1), []
    for layer, (prefix, errors) in enumerate(layers):
        for axis in errors.axes:
            values, name = errors.arcmin[axis], errors.names[axis]
            each = 100 / len(values) if several else 1
            counts = each * np.histogram(values, edges)[0]
            color, dashes = color_of(layer, axis, len(layers)), ("-", "--")[axis]
            ax.stairs(counts, edges, color=color, ls=dashes, linewidth=1.3)
            marker = style_of(layer).marker if several else ""
            look: dict[str, Any] = {
                "color": color,
                "marker": marker,
                "ms": 4,
                "mfc": (color, "w")[axis],
            }
            label = described(prefix + name, values, low, high)
            keys.append(legend_key(label, ls=dashes, **look))
            middle, width = np.median(values), mad_std(values)
            if several:
                shown = np.flatnonzero(counts > counts.max() / 10)[axis::2]
                ax.plot(
                    (edges[shown] + edges[shown + 1]) / 2, counts[shown], ls="", **look
                )
            elif width > 0:
                x = np.linspace(low, high, 300)
                peak = (
                    len(values) * (edges[1] - edges[0]) / (width * np.sqrt(2 * np.pi))
                )
                ax.plot(
                    x,
                    peak * np.exp(-(((x - middle) / width) ** 2) / 2),
                    color=color,
                    ls=dashes,
                    lw=0.6,
                )
    if not several:
        keys.append(legend_key("normal curve of that width", color="0.4", lw=0.6))
    ax.axvline(0, color="0.7", linewidth=0.6, zorder=0)
    ax.margins(y=0.05)
    ax.set(
        xlabel=_ERROR,
        xlim=(low, high),
        ylabel="Per cent of the stars" if several else "Number of stars",
    )
    return keys


def cumulative(ax: Axes, layers: list[tuple[str, Floats]]) -> list[Artist]:
    """Draw the share of each catalogue's entries within any distance of their stars."""
    keys: list[Artist] = []
    low = min(np.quantile(arcmin, 0.02) for _, arcmin in layers)
    high = max(np.quantile(arcmin, 0.995) for _, arcmin in layers)
    low, high = np.maximum([low / 2, 2 * high], [_FINEST, 10 * _FINEST])
    for layer, (prefix, arcmin) in enumerate(layers):
        (color, marker), half = style_of(layer), float(np.median(arcmin))
        shares = 100 * np.arange(len(arcmin) + 1) / len(arcmin)
        steps = np.append(low / 2, np.sort(arcmin).clip(low / 2))
        dashes = _DASHES[layer % len(_DASHES)]
        ax.plot(
            np.append(steps, max(high, steps[-1])),
            np.append(shares, 100),
            color=color,
            ls=dashes,
            drawstyle="steps-post",
        )
        ax.plot(half, 50, color=color, marker=marker, ms=5)
        within = in_arcmin(half, half / 20)
        label = f"{prefix}{len(arcmin)} entries, half of them within {within}"
        keys.append(legend_key(label, color=color, ls=dashes, marker=marker, ms=5))
    ax.set(xscale="log", xlim=(low, high), ylim=(0, 101))
    ax.xaxis.set_major_formatter("{x:g}")
    ax.xaxis.set_minor_formatter("")
    ax.grid(True, color="0.9", linewidth=0.6)
    ax.set_xlabel("Distance from the modern star (arcmin)")
    ax.set_ylabel("Per cent of the entries within that distance")
    return keys


def _year(year: float, step: int) -> str:
    """Round the number as it is written, before or in our era."""
    before = year < 1
    number = step * round((1 - year if before else year) / step) or 1
    return f"{number} BC" if before else f"AD {number}"


def against_motion(ax: Axes, layers: list[tuple[str, Motions]]) -> list[Artist]:
    """Draw how far each fast star is off, and the line whose slope gives the date."""
    keys, labels = [], []
    speeds = np.array([0, 1.08 * max(each.speed.max() for _, each in layers)])
    for layer, (prefix, stars) in enumerate(layers):
        color, marker = style_of(layer)
        ax.scatter(stars.speed, stars.arcmin, 14, color, marker=marker, lw=0, alpha=0.7)
        line, low, high = np.outer(stars.years - stars.epoch, speeds) / 60
        dashes = _DASHES[layer % len(_DASHES)]
        ax.plot(speeds, line, color=color, ls=dashes)
        ax.fill_between(speeds, low, high, color=color, alpha=0.15, lw=0)
        step = 10 if np.ptp(stars.years) > 100 else 1
        date, start, end = (_year(y, step) for y in stars.years)
        label = f"{prefix}{date} (95%: {start} to {end}), from {len(stars.speed)} stars"
        keys.append(legend_key(label, color=color, marker=marker, ms=4, ls=dashes))
        rows = np.argsort(-stars.speed, kind="stable")[:_NAMED]
        points = np.array([stars.speed[rows], stars.arcmin[rows]])
        labels.append(
            Labels(
                points, [stars.names[r] for r in rows], np.full(len(rows), 2.0), color
            )
        )
    ax.axhline(0, color="0.7", linewidth=0.6, zorder=0)
    arcmin = np.hstack([each.arcmin for _, each in layers])
    reach = max(_WIDTHS_SHOWN * mad_std(arcmin), 1.1 * np.abs([low, high]).max(), 1e-3)
    if outside := np.sum(np.abs(arcmin) > reach):
        keys.append(legend_key(f"{outside} off scale", ls=""))
    ax.set(xlim=speeds, xlabel="Proper motion among the neighbours (arcsec a year)")
    ax.set(
        ylim=(-reach, reach), ylabel="Listed ahead of its place at the epoch (arcmin)"
    )
    add_labels(ax, labels)
    return keys
