"""Pictures of a catalogue's errors of position."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

import numpy as np
from astropy.table import Row, Table

from historic_catalogs import sky as _sky
from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import listed
from historic_catalogs._common.coordinates import (
    arcmin_apart,
    degrees_of,
    lon_lat,
    rotated,
    unit_vectors,
    wrapped,
)

from ._captions import add_title, author_of, axis_names, frame_in_words
from ._scene import BLUE, ORANGE, SQUARE, Scene, legend_key, new_axes
from ._selection import select

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_WIDTHS_SHOWN = 6
_ERROR = "Modern minus catalogue (arcmin)"


def residuals(
    stars: Table | Row,
    constellation: str | None = None,
    *,
    kind: Literal["arrows", "histogram", "longitude"] = "arrows",
    ax: Axes | None = None,
    remove_offset: bool = False,
) -> Axes:
    """Draw the errors of a catalogue: modern minus listed position.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        The result of `historic_catalogs.sky.residuals`, or a table that it accepts.
    constellation : str, optional
        Such as ``"Ori"`` or ``"Orion"``. By default, all the stars.
    kind : {"arrows", "histogram", "longitude"}, optional
        Magnified arrows on the sky, from each entry towards its modern star. Or the
        errors in the two coordinates, the first times the cosine of the second: their
        distributions, or each against the longitude or right ascension.
    ax : `~matplotlib.axes.Axes`, optional
        Plain Axes to draw on. By default, those of a new figure.
    remove_offset : bool, optional
        First take out the median error in each coordinate, over the whole table.

    Returns
    -------
    `~matplotlib.axes.Axes`

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> ax = hc.plot.residuals(Table.read(hc.sample("ptolemy")), kind="histogram")
    >>> ax.get_xlabel()
    'Modern minus catalogue (arcmin)'
    """
    if kind not in ("arrows", "histogram", "longitude"):
        raise ValueError(
            f"kind must be 'longitude', 'arrows' or 'histogram', not {kind!r}"
        )
    whole = select(stars, None)[0]
    whole = whole if "coord_modern" in whole.colnames else _sky.residuals(whole)
    stars, figure = select(whole, constellation)
    stars = stars[np.isfinite(_errors(stars)).all(axis=0)]
    if not len(stars):
        raise ValueError(
            "no entry has a modern star, so there are no residuals to plot"
        )
    frame, place, errors = (
        stars["coord"].frame,
        np.array(degrees_of(stars["coord"])),
        _errors(stars),
    )
    notes = []
    if remove_offset:
        offset = np.nanmedian(_errors(whole), axis=1)
        errors -= offset[:, None]
        notes.append(
            "Less the overall offset of {:+.1f}\N{PRIME} and {:+.1f}\N{PRIME}".format(
                *offset
            )
        )

    if kind == "arrows":
        scene = Scene.for_table(stars, figure, ax)
        scene.notes += notes
        ends = place + errors / 60
        ends[1] = ends[1].clip(-90, 90)
        frame = frame.replicate_without_data()
        draw_arrows(
            scene,
            *(rotated(lon, lat, frame, scene.frame) for lon, lat in (place, ends)),
        )
        return scene.finish()

    ax = ax or new_axes(SQUARE)
    errors[0] *= np.cos(np.radians(place[1]))
    lon, lat = (name.lower().removeprefix("ecliptic ") for name in axis_names(frame))
    names = f"{lon} \N{MULTIPLICATION SIGN} cos({lat})", lat
    if kind == "histogram":
        _histogram(ax, errors, names)
    else:
        _against_longitude(ax, place[0], errors, names)
        ax.set_xlabel(f"{axis_names(frame)[0]} (degrees)")
    ax.legend(framealpha=0.9, edgecolor="none", fontsize=8, loc="upper left")
    add_title(
        ax,
        [author_of(stars)],
        figure,
        [frame_in_words(frame), *notes, *listed(stars, "sample")],
    )
    return ax


def _errors(stars: Table) -> Floats:
    """Return (2, stars) arcminutes, modern minus catalogue, without the cosine."""
    lon, lat = degrees_of(stars["coord"])
    new_lon, new_lat = degrees_of(stars["coord_modern"], stars["coord"].frame)
    return 60 * np.array([wrapped(new_lon - lon), new_lat - lat])


def _range_shown(errors: Floats) -> tuple[float, float]:
    """Leave the blunders out, which would crowd the rest together."""
    medians = np.median(errors, axis=1)
    reach = _WIDTHS_SHOWN * 1.5 * max(np.median(np.abs(errors.T - medians)), 1e-3)
    return medians.min() - reach, medians.max() + reach


def _described(name: str, values: Floats, low: float, high: float) -> str:
    outside = np.sum((values < low) | (values > high))
    return f"{name}: median {np.median(values):+.2f}\N{PRIME}, {outside} off scale"


def _histogram(ax: Axes, errors: Floats, names: tuple[str, str]) -> None:
    low, high = _range_shown(errors)
    count = int(np.clip(2 * np.sqrt(errors.shape[1]), 10, 80))
    edges = np.linspace(low, high, count + 1)
    for values, name, color, dashes in zip(
        errors, names, (BLUE, ORANGE), ("-", "--"), strict=True
    ):
        counts, label = (
            np.histogram(values, edges)[0],
            _described(name, values, low, high),
        )
        ax.stairs(counts, edges, color=color, ls=dashes, linewidth=1.3, label=label)
    ax.axvline(0, color="0.7", linewidth=0.6, zorder=0)
    ax.margins(x=0, y=0.2)
    ax.set(xlabel=_ERROR, ylabel="Number of stars")


def _against_longitude(
    ax: Axes, lon: Floats, errors: Floats, names: tuple[str, str]
) -> None:
    low, high = _range_shown(errors)
    for values, name, color, marker in zip(
        errors, names, (BLUE, ORANGE), "o^", strict=True
    ):
        label = _described(name, values, low, high)
        ax.scatter(lon, values, 7, color, marker=marker, lw=0, alpha=0.7, label=label)
    ax.axhline(0, color="0.7", linewidth=0.6, zorder=0)
    ax.set(ylabel=_ERROR, ylim=(low, high))
    if np.ptp(lon) > 180:
        ax.set(xlim=(0, 360), xticks=range(0, 361, 30))


# A typical arrow's share of the map's half width, and the longest in typical arrows.
_ARROW_ON_SKY, _ARROW_IN_REGION, _LONGEST = 0.025, 0.12, 3


def draw_arrows(
    scene: Scene, old: tuple[Floats, Floats], new: tuple[Floats, Floats]
) -> None:
    """Draw magnified arrows between positions, in degrees in the scene's frame."""
    sky, ax, (lon, lat) = scene.map, scene.ax, old
    # The map gives the direction only, so that one length is one angle all over it.
    start = unit_vectors(*old)
    step_lon, step_lat = lon_lat(start + 1e-4 * (unit_vectors(*new) - start))
    points = sky.project(lon, lat)
    directions = sky.project(lon + wrapped(step_lon - lon), step_lat) - points
    directions /= np.maximum(np.hypot(*directions), 1e-300)

    arcmin = arcmin_apart(old, new)
    typical = float(f"{max(np.median(arcmin), 1e-3):.1g}")
    share = _ARROW_ON_SKY if scene.whole_sky else _ARROW_IN_REGION
    per_arcmin = sky.extent[0] * share / typical
    steps = directions * np.minimum(arcmin, _LONGEST * typical) * per_arcmin
    sky.include(np.hstack([points, points + steps]))
    long = arcmin > _LONGEST * typical
    arrows = ax.quiver(
        *points,
        *steps,
        color=np.where(long, ORANGE, BLUE),
        angles="xy",
        scale_units="xy",
        scale=1,
        width=0.0013 if scene.whole_sky else 0.004,
    )
    size = 1 if scene.whole_sky else 8
    ax.scatter(points[0], points[1], s=size, c="k", linewidths=0, zorder=3)
    key = f"{2 * typical:g}\N{PRIME}"
    length = 2 * typical * per_arcmin
    ax.quiverkey(arrows, 0.86, 1.03, length, key, color=BLUE, labelpos="W")
    scene.keys.append(legend_key("towards the modern star", color=BLUE))
    if long.any():
        label = f"over {_LONGEST * typical:g}\N{PRIME}, shortened ({long.sum()})"
        scene.keys.append(legend_key(label, color=ORANGE))
