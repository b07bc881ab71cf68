"""Errors of position as magnified arrows on a map."""

import numpy as np

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.coordinates import (
    arcmin_apart,
    even_grid,
    lon_lat,
    unit_vectors,
    wrapped,
)

from ._labels import Labels
from ._scene import Scene
from ._styles import legend_key, style_of

# A typical arrow's share of the map's half width, and the longest in typical arrows.
_ARROW_ON_SKY, _ARROW_IN_REGION, _LONGEST = 0.045, 0.12, 3
_FADED = 0.35
# The whole sky has so many cells, each about 17 degrees across. A list with fewer
# entries keeps an arrow for each.
_CELLS = 150

_Degrees = tuple[Floats, Floats]


def draw_arrows(scene: Scene, old: _Degrees, new: _Degrees, labels: list[str]) -> None:
    """Draw arrows between degrees in the scene's frame, all to one scale."""
    label, size = "towards the modern star", np.array(3.0 if scene.whole_sky else 16)
    if scene.whole_sky and len(old[0]) > _CELLS:
        old, new, counts = _binned(old, new)
        label = f"towards the modern stars; medians of {counts.sum()} entries in cells"
        size = 1 + 12 * counts / counts.mean().clip(counts.max() / 3)
    sky, ax, (lon, lat) = scene.map, scene.ax, old
    # The map gives the direction only, so that one length is one angle all over it.
    start = unit_vectors(*old)
    step_lon, step_lat = lon_lat(start + 1e-4 * (unit_vectors(*new) - start))
    points = sky.project(lon, lat)
    directions = sky.project(lon + wrapped(step_lon - lon), step_lat) - points
    directions /= np.maximum(np.hypot(*directions), 1e-300)

    arcmin, first = arcmin_apart(old, new), scene.arrow_scale is None
    if scene.arrow_scale is None:
        typical = float(f"{max(np.median(arcmin), 1e-3):.1g}")
        share = _ARROW_ON_SKY if scene.whole_sky else _ARROW_IN_REGION
        scene.arrow_scale = typical, sky.extent[0] * share / typical
    typical, per_arcmin = scene.arrow_scale
    steps = directions * np.minimum(arcmin, _LONGEST * typical) * per_arcmin
    sky.include(np.hstack([points, points + steps]))
    long, (color, marker) = (
        arcmin > _LONGEST * typical,
        style_of(len(scene.authors) - 1),
    )
    arrows = ax.quiver(
        *points,
        *steps,
        color=[(color, _FADED if each else 1) for each in long],
        angles="xy",
        scale_units="xy",
        scale=1,
        width=0.002 if scene.whole_sky else 0.004,
    )
    ax.scatter(points[0], points[1], size, color, marker=marker, lw=0, zorder=3)
    if first:
        key, length = f"{2 * typical:g}\N{PRIME}", 2 * typical * per_arcmin
        ax.quiverkey(arrows, 0.86, 1.03, length, key, color="0.2", labelpos="W")
    if labels:
        shafts = np.hstack([points + steps * part for part in (0.25, 0.5, 0.75, 1)])
        scene.labels.append(Labels.keeping_clear(shafts, np.full(shafts.shape[1], 1.5)))
        scene.labels.append(Labels(points, labels, np.full(len(labels), 2.0), color))
    label = f"{scene.name_of(-1)}: {label}"
    scene.keys.append(legend_key(label, color=color, marker=marker, ms=4))
    if long.any():
        label = f"over {_LONGEST * typical:g}\N{PRIME}, shortened ({long.sum()})"
        scene.keys.append(legend_key(label, color=color, alpha=_FADED))
    scene.keys_in_a_row = 2


def _binned(old: _Degrees, new: _Degrees) -> tuple[_Degrees, _Degrees, Ints]:
    """Return an arrow and a count for each cell of the sky that has entries."""
    starts, centres = unit_vectors(*old), even_grid(_CELLS)
    steps = unit_vectors(*new) - starts
    cells = (starts @ centres.T).argmax(axis=1)
    used, counts = np.unique(cells, return_counts=True)
    middles = unit_vectors(
        *lon_lat(np.array([starts[cells == n].sum(0) for n in used]))
    )
    medians = np.array([np.median(steps[cells == n], axis=0) for n in used])
    return lon_lat(middles), lon_lat(middles + medians), counts
