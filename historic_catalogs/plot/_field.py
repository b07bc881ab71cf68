"""The modern stars on a chart: those of the entries, and those around them."""

from __future__ import annotations

import numpy as np
from astropy import units as u
from astropy.table import Table

from historic_catalogs import sky as _sky
from historic_catalogs._common.columns import magnitudes_of, require
from historic_catalogs._common.coordinates import degrees_of, floats_of, wrapped

from ._labels import Labels, designations
from ._scene import Scene
from ._selection import modern_stars
from ._styles import FAINTEST, ORANGE, diameters_of, legend_key

_GREY = "0.65"
# The field of the whole sky ends at this V, and that of a telescopic list at this.
_ON_THE_WHOLE_SKY, _DEEPEST = 5, 9
_LABELLED = 4.5


def draw_modern(scene: Scene, stars: Table, sized: bool) -> None:
    """Join each entry to a ring at its star, which may be ``sized`` by brightness."""
    lon = degrees_of(stars["coord"], scene.frame)[0]
    new_lon, new_lat = degrees_of(stars["coord_modern"], scene.frame)
    old, new = scene.project(stars["coord"]), scene.project(stars["coord_modern"])
    scene.map.include(new)
    # A pair on both sides of the whole sky's seam gets no line across the map.
    beside = scene.map.project(lon + wrapped(new_lon - lon), new_lat)
    ends = np.where(np.isclose(new, beside).all(axis=0), new, np.nan)
    x, y = np.stack([old, ends, np.full_like(old, np.nan)], axis=-1).reshape(2, -1)
    scene.ax.plot(x, y, color=ORANGE, linewidth=0.6, zorder=3)
    diameters = np.full(len(stars), 4 * scene.scale)
    if sized:
        mag = np.nan_to_num(magnitudes_of(stars, "mag_modern"), nan=FAINTEST)
        diameters = diameters_of(mag, scene.scale)
    scene.ax.scatter(
        new[0],
        new[1],
        diameters**2,
        facecolors="none",
        edgecolors=ORANGE,
        lw=0.8 * scene.scale,
        zorder=3,
    )
    if not scene.whole_sky:
        found = np.isfinite(new[0])
        scene.labels.append(Labels.keeping_clear(new[:, found], diameters[found] / 2))
    if all(key.get_label() != "modern" for key in scene.keys):
        scene.keys.append(
            legend_key("modern", marker="o", ms=4, color=ORANGE, mfc="none", ls="")
        )


def draw_field(scene: Scene, stars: Table, whole: Table, figure: str | None) -> Labels:
    """Draw the other modern stars in view, and return labels for the bright ones.

    ``stars`` are those rows of the ``whole`` table that are on the chart.
    """
    require(stars, ("epoch",), "a chart with the field")
    epoch = float(np.nanmedian(floats_of(stars["epoch"], u.yr)))
    depth = np.quantile(np.nan_to_num(magnitudes_of(stars)), 0.9)
    limit = _ON_THE_WHOLE_SKY if scene.whole_sky else np.clip(depth, FAINTEST, _DEEPEST)
    sky = _sky.modern(epoch, scene.frame, float(limit))
    sky = sky[(scene.map.extent > np.abs(scene.project(sky["coord"])).T).all(axis=1)]
    if "coord_modern" in stars.colnames:
        listed = set(modern_stars(stars))
        sky = sky[np.array([star not in listed for star in modern_stars(sky)], bool)]
    points, mag = scene.project(sky["coord"]), magnitudes_of(sky)
    diameters, label = (
        diameters_of(mag, scene.scale),
        f"field, to V {limit:.1f}",
    )
    known = set(modern_stars(whole)) if figure else set()
    elsewhere = np.array([star in known for star in modern_stars(sky)], bool)
    if elsewhere.any():
        (x, y), sizes = points[:, elsewhere], diameters[elsewhere] ** 2
        scene.ax.scatter(x, y, sizes, "none", edgecolors=_GREY, lw=0.8, zorder=1)
        ring = {"marker": "o", "ms": 5, "color": _GREY, "mfc": "none", "ls": ""}
        scene.keys.append(legend_key("listed elsewhere", **ring))
    (x, y), sizes = points[:, ~elsewhere], diameters[~elsewhere] ** 2
    scene.ax.scatter(x, y, sizes, _GREY, lw=0, zorder=1, label=label)
    scene.keys.append(legend_key(label, marker="o", ms=5, color=_GREY, mew=0, ls=""))
    # A Flamsteed number would pass for the number of an entry.
    lettered = (mag < _LABELLED) & ~sky["bayer"].mask & (not scene.whole_sky)
    texts = np.where(lettered, designations(sky["bayer",], figure), "").tolist()
    return Labels(points, texts, diameters / 2 * (not scene.whole_sky), "0.45")
