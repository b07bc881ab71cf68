"""Where a list departs from its source."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np
from astropy import units as u
from astropy.table import Table

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import require
from historic_catalogs._common.coordinates import floats_of
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs.sky import Collation

from ._panel import Layer, add_layer
from ._styles import legend_key, style_of

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.axes import Axes

_TICKS = {10: "10\N{PRIME}", 60: "1°", 600: "10°", 6000: "100°"}


def collation(found: Collation | Table, *, ax: Axes | None = None) -> Axes:
    """Draw each entry's difference from its source, in longitude and in latitude.

    An exact copy lies at the centre, and one with a slip in one coordinate on an axis,
    so a copied list makes a cross. An observed one makes a cloud. The scale is
    logarithmic beyond 10 arcminutes.

    Parameters
    ----------
    found : `~historic_catalogs.sky.Collation`
        Or its ``entries``.
    ax : `~matplotlib.axes.Axes`, optional
        Plain Axes to draw on, which may hold another collation.

    Returns
    -------
    `~matplotlib.axes.Axes`

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> stars = Table.read(hc.sample("ptolemy"))
    >>> hc.plot.collation(hc.sky.collate(stars[::2], stars)).get_ylabel()
    'Latitude less the source'
    """
    entries, notes = found.entries if isinstance(found, Collation) else found, []
    require(entries, ("d_lon", "d_lat", "copied"), "a plot of a collation")
    author = Metadata.of(entries).display_names[0]  # The second is the source.
    if isinstance(found, Collation):
        offset = found.offset.to_string(precision=0, format="unicode")
        notes = [f"{author}: constant {offset}, p = {found.p_value:.2g}"]
    gaps = [floats_of(entries[name], u.arcmin) for name in ("d_lon", "d_lat")]
    data = np.array([*gaps, floats_of(entries["copied"], u.one)])
    layer = Layer(
        author,
        None,
        [*notes, *Metadata.of(entries).sample],
        data,
    )
    return add_layer(ax, _draw, layer)


def _draw(ax: Axes, layers: list[tuple[str, Floats]]) -> list[Artist]:
    keys = []
    for layer, (prefix, (lon, lat, copied)) in enumerate(layers):
        color, marker = style_of(layer)
        exact = np.sum(np.hypot(lon, lat) < 1e-3)
        for rows, face, label in (
            (copied > 0.5, color, f"probably copied, {exact} of them exactly"),
            (copied <= 0.5, "none", "probably not copied"),
        ):
            look: dict[str, Any] = {
                "marker": marker,
                "ms": 4,
                "color": color,
                "mfc": face,
                "mew": 0.5,
                "ls": "",
            }
            ax.plot(lon[rows], lat[rows], alpha=0.7, **look)
            keys.append(legend_key(f"{prefix}{rows.sum()} {label}", **look))
    reach = 1.5 * max(
        60, *(np.nanmax(np.abs(data[:2]), initial=0) for _, data in layers)
    )
    ticks = {0: "0"} | {size: "+" + text for size, text in _TICKS.items()}
    ticks |= {-size: "\N{MINUS SIGN}" + text for size, text in _TICKS.items()}
    ax.set_xscale("symlog", linthresh=10, linscale=0.6)
    ax.set_yscale("symlog", linthresh=10, linscale=0.6)
    for axis in (ax.xaxis, ax.yaxis):
        axis.set_ticks(list(ticks), list(ticks.values()))
    ax.set(xlim=(-reach, reach), xlabel="Longitude less the source and the constant")
    ax.set(ylim=(-reach, reach), ylabel="Latitude less the source")
    return keys
