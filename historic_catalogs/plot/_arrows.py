"""Errors of position as magnified arrows on a map."""

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import (
    arcmin_apart,
    lon_lat,
    unit_vectors,
    wrapped,
)

from ._scene import Scene
from ._styles import legend_key, style_of

# A typical arrow's share of the map's half width, and the longest in typical arrows.
_ARROW_ON_SKY, _ARROW_IN_REGION, _LONGEST = 0.025, 0.12, 3
_FADED = 0.35


def draw_arrows(
    scene: Scene, old: tuple[Floats, Floats], new: tuple[Floats, Floats]
) -> None:
    """Draw arrows between degrees in the scene's frame, all to one scale."""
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
        width=0.0013 if scene.whole_sky else 0.004,
    )
    size = 3 if scene.whole_sky else 16
    ax.scatter(points[0], points[1], size, color, marker=marker, lw=0, zorder=3)
    if first:
        key, length = f"{2 * typical:g}\N{PRIME}", 2 * typical * per_arcmin
        ax.quiverkey(arrows, 0.86, 1.03, length, key, color="0.2", labelpos="W")
    label = f"{scene.name_of(-1)}: towards the modern star"
    scene.keys.append(legend_key(label, color=color, marker=marker, ms=4))
    if long.any():
        label = f"over {_LONGEST * typical:g}\N{PRIME}, shortened ({long.sum()})"
        scene.keys.append(legend_key(label, color=color, alpha=_FADED))
    scene.keys_in_a_row = 2
