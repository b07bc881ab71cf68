"""A catalogue's errors as arrows on the sky."""

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import (
    arcmin_apart,
    lon_lat,
    unit_vectors,
    wrapped,
)

from ._scene import BLUE, ORANGE, Scene, legend_key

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
