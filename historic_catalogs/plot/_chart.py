"""A chart of the stars."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from astropy.coordinates import SkyCoord
from astropy.table import Row, Table

from historic_catalogs import sky as _sky
from historic_catalogs._common.cells import Bools, Floats
from historic_catalogs._common.columns import (
    as_table,
    flags_of,
    magnitudes_of,
    texts_of,
)
from historic_catalogs._common.coordinates import (
    degrees_of,
    lon_lat,
    unit_vectors,
)
from historic_catalogs._common.extras import optional
from historic_catalogs._tables.star_numbers import has_modern_stars
from historic_catalogs.sky._residuals import has_residuals

from ._field import draw_field, draw_modern
from ._labels import Labels, designations
from ._scene import Scene
from ._selection import (
    figures_of,
    modern_stars,
    note_on_lone_coordinate,
    select,
    with_places,
)
from ._styles import BLUE, FAINTEST, diameters_of, legend_key, style_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# How the editions write Ptolemy's "faint", which has no number.
_FAINT = ("7", "obs")
# On the whole sky, no label covers a star as bright as this.
_BRIGHT = 3
_RED = "#C00000"


def sky_chart(
    stars: Table | Row,
    constellation: str | None = None,
    *,
    modern: bool = False,
    labels: bool = True,
    ax: Axes | None = None,
    zodiac: bool = False,
    field: bool = False,
) -> Axes:
    """Draw the stars as they are seen, east to the left, in the frame of ``coord``.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        Rows without a position are left out.
    constellation : str, optional
        Such as ``"Ori"`` or ``"Orion"``. A row that names no constellation belongs to
        the one in whose modern boundary it lies. By default, the whole sky.
    modern : bool, optional
        Mark the modern stars too: ``coord_modern`` if the table has it, or else
        as `historic_catalogs.sky.residuals` finds them.
    labels : bool, optional
        Label the stars of a constellation with their Bayer letters or numbers,
        brightest first, or the whole sky with its constellations. A label with no room
        is left out.
    ax : `~matplotlib.axes.Axes`, optional
        Plain Axes to draw on. By default, those of a new figure. If they hold a chart
        already, the stars are added to it as outlines, in that chart's frame. A line
        joins the entries whose numbers or designations mean one star.
    zodiac : bool, optional
        Count the longitudes of an ecliptic chart in signs of the zodiac.
    field : bool, optional
        Also draw, in grey, the modern stars that have no entry; as a ring, one that is
        listed in another constellation. The entries' own stars are then marked too,
        and all are sized by brightness.

    Returns
    -------
    `~matplotlib.axes.Axes`

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> ax = hc.plot.sky_chart(Table.read(hc.sample("ptolemy")), "Ori", modern=True)
    >>> ax = hc.plot.sky_chart(Table.read(hc.sample("tycho")), "Ori", ax=ax)
    >>> ax.get_title("left")
    'Ptolemy and Tycho: Ori'
    """
    whole = as_table(stars)
    stars, figure = select(whole, constellation)
    modern |= field and ("coord_modern" in stars.colnames or has_modern_stars(stars))
    if modern and not has_residuals(stars):
        stars = _sky.residuals(stars)
    notes = note_on_lone_coordinate(stars)
    stars = with_places(stars)[np.argsort(magnitudes_of(stars), kind="stable")]
    scene = Scene.for_table(stars, figure, ax, zodiac)
    scene.notes += notes
    points, scale = scene.project(stars["coord"]), scene.scale
    if figure:
        scene.map.include(points)
    if len(scene.authors) == 1:
        color, diameters = BLUE, _draw_stars(scene, points, stars, scale)
    else:
        color = style_of(len(scene.authors) - 2).color
        diameters = _draw_overlay(scene, points, stars, scale)
    _join_entries(scene, points, stars, color)
    if modern:
        draw_modern(scene, stars, sized=field)
    if scene.whole_sky:
        bright = magnitudes_of(stars) < _BRIGHT
        radii = diameters[bright] / 2
        scene.labels.append(Labels(points[:, bright], [""] * len(radii), radii, color))
        if labels:
            scene.labels.append(_constellation_labels(scene, stars, color))
    else:
        # Even without texts, so that other labels avoid these stars.
        texts = designations(stars, figure) if labels else [""] * len(stars)
        scene.labels.append(Labels(points, texts, diameters / 2, color))
    if field:
        others = draw_field(scene, stars, whole, figure)
        scene.labels.append(
            others if labels else others._replace(texts=[""] * len(others.texts))
        )
    return scene.finish()


def mark(position: SkyCoord, label: str = "", *, ax: Axes) -> Axes:
    """Put a cross on a chart, at a position of your own.

    Parameters
    ----------
    position : `~astropy.coordinates.SkyCoord`
        One or several, in any frame. The chart widens to hold them.
    label : str, optional
        Written beside the first.
    ax : `~matplotlib.axes.Axes`
        What `sky_chart` returned, or `residuals` for arrows.

    Returns
    -------
    `~matplotlib.axes.Axes`

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.coordinates import SkyCoord
    >>> from astropy.table import Table
    >>> ax = hc.plot.sky_chart(Table.read(hc.sample("ptolemy")), "Ori")
    >>> ax = hc.plot.mark(SkyCoord("5h35m17s", "-5d23m"), "M42", ax=ax)
    """
    if (scene := Scene.on(ax)) is None:
        raise ValueError("ax holds no chart; draw one with sky_chart first")
    points = scene.project(position.reshape(-1))
    points = points[:, np.isfinite(points[0])]
    if not points.size:
        raise ValueError("the position is masked, so there is nothing to mark")
    scene.map.include(points)
    ax.scatter(points[0], points[1], 49, color=_RED, marker="x", lw=1.2, zorder=4)
    scene.labels.insert(0, Labels(points[:, :1], [label], np.array([4.0]), _RED))
    return scene.finish()


def _draw_stars(scene: Scene, points: Floats, stars: Table, scale: float) -> Floats:
    """Draw the stars, which are in order so that the bright ones hide none."""
    mag, nebulous = magnitudes_of(stars), flags_of(stars, "nebulous")
    numberless = np.isnan(mag) & ~nebulous
    faint = numberless & np.isin(np.char.lower(texts_of(stars, "mag_text")), _FAINT)
    rated = np.isfinite(mag) & ~nebulous
    diameters = np.where(
        rated | faint, diameters_of(np.where(faint, FAINTEST, mag), scale), 7 * scale
    )
    x, y = points[:, rated]
    scene.ax.scatter(x, y, diameters[rated] ** 2, "k", edgecolors="w", lw=0.3, zorder=2)
    classes = np.arange(1.0, 7)
    scene.keys.append(legend_key("Magnitude", ls=""))
    for value, size in zip(classes, diameters_of(classes, scale), strict=True):
        scene.keys.append(
            legend_key(f"{value:.0f}", marker="o", ms=size, color="k", mew=0, ls="")
        )
    kinds: dict[str, tuple[Bools, dict[str, Any]]] = {
        "faint": (faint, {"c": "0.45", "lw": 0}),
        "nebulous": (
            nebulous,
            {"facecolors": "0.85", "edgecolors": "k", "ls": ":", "lw": 0.8},
        ),
        "no magnitude": (numberless & ~faint, {"marker": "+", "c": "0.3", "lw": 0.6}),
    }
    for label, (rows, style) in kinds.items():
        if rows.any():
            (x, y), size = points[:, rows], diameters[rows] ** 2
            scene.keys.append(scene.ax.scatter(x, y, size, label=label, **style))
    return diameters


def _draw_overlay(scene: Scene, points: Floats, stars: Table, scale: float) -> Floats:
    """Draw a further catalogue as outlines, through which the first shows."""
    color, marker = style_of(len(scene.authors) - 2)
    diameters = (
        diameters_of(np.nan_to_num(magnitudes_of(stars), nan=FAINTEST), scale)
        + 2 * scale
    )
    x, y = points
    scene.ax.scatter(
        x,
        y,
        diameters**2,
        marker=marker,
        facecolors="none",
        edgecolors=color,
        lw=0.8 * scale,
        zorder=3,
    )
    if len(scene.authors) == 2:
        # The first catalogue's labels take the colour of its stars.
        scene.labels = [
            e._replace(color="k") if e.color == BLUE else e for e in scene.labels
        ]
        scene.keys.append(
            legend_key(scene.name_of(0), marker="o", ms=5, color="k", ls="")
        )
    scene.keys.append(
        legend_key(scene.name_of(-1), marker=marker, color=color, mfc="none", ls="")
    )
    return diameters


def _join_entries(scene: Scene, points: Floats, stars: Table, color: str) -> None:
    """Draw a line from each entry to that of an earlier catalogue for its star."""
    entries = [(s, p) for s, p in zip(modern_stars(stars), points.T, strict=True) if s]
    ends = [(p, scene.entries[s]) for s, p in entries if s in scene.entries]
    # None crosses the whole sky from one side of its seam to the other.
    ends = [
        pair for pair in ends if not scene.whole_sky or abs(np.subtract(*pair)[0]) < 0.5
    ]
    scene.entries = dict(entries[::-1]) | scene.entries
    if ends:
        path = optional("matplotlib.path", "plot").Path
        lines = path(np.vstack(ends), [path.MOVETO, path.LINETO] * len(ends))
        patch = optional("matplotlib.patches", "plot").PathPatch
        scene.ax.add_artist(patch(lines, fill=False, color=color, lw=0.6, zorder=3))


def _constellation_labels(scene: Scene, stars: Table, color: str) -> Labels:
    names = figures_of(stars)
    vectors = unit_vectors(*degrees_of(stars["coord"], scene.frame))
    distinct, counts = np.unique(names, return_counts=True)
    largest_first = distinct[np.argsort(-counts, kind="stable")].tolist()
    lon, lat = lon_lat(
        np.array([np.median(vectors[names == n], axis=0) for n in largest_first])
    )
    # Above the middle, where a constellation of one star has it.
    points = scene.map.project(lon, np.minimum(lat + 4, 90))
    return Labels(points, largest_first, np.zeros(len(lon)), color)
