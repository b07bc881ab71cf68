"""Pictures of a catalogue's errors of position."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

import numpy as np
from astropy.table import Row, Table

from historic_catalogs import sky as _sky
from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import names_of
from historic_catalogs._common.coordinates import (
    degrees_of,
    frame_in_words,
    rotated,
    wrapped,
)
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs.sky._dates.pairs import pair_up
from historic_catalogs.sky._dates.precession import fitted_equinox
from historic_catalogs.sky._dates.proper_motion import fast_stars
from historic_catalogs.sky._reference import resolve
from historic_catalogs.sky._sectors import independent_error
from historic_catalogs.sky._summary import scatter_in_longitude

from ._arrows import draw_arrows
from ._captions import author_of, in_arcmin
from ._graphs import (
    Errors,
    Motions,
    against_longitude,
    against_motion,
    histogram,
)
from ._panel import Layer, add_layer
from ._scene import Scene
from ._selection import require_ecliptic, select

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def residuals(
    stars: Table | Row,
    constellation: str | None = None,
    *,
    kind: Literal["arrows", "histogram", "longitude", "proper_motion"] = "arrows",
    ax: Axes | None = None,
    remove_offset: bool = False,
    zodiac: bool = False,
) -> Axes:
    """Draw the errors of a catalogue: modern minus listed position.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        The result of `historic_catalogs.sky.residuals`, or a table that it accepts.
    constellation : str, optional
        Such as ``"Ori"`` or ``"Orion"``. By default, all the stars.
    kind : {"arrows", "histogram", "longitude", "proper_motion"}, optional
        Magnified arrows on the sky, from each entry towards its modern star. Or the
        errors in the two coordinates: their distributions, or each against the
        longitude or right ascension. The first is scaled about its median by the cosine
        of the second, so the figures are those of `historic_catalogs.sky.summarize`.
        Or the fast stars' errors against their motions, from which
        `historic_catalogs.sky.fit_epoch` gets its date.
    ax : `~matplotlib.axes.Axes`, optional
        Plain Axes to draw on, which may hold the same plot of another catalogue. By
        default, those of a new figure.
    remove_offset : bool, optional
        First take out the median error in each coordinate, over the whole table.
    zodiac : bool, optional
        Count ecliptic longitudes in signs of the zodiac.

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
    if kind not in ("arrows", "histogram", "longitude", "proper_motion"):
        raise ValueError(
            "kind must be 'longitude', 'proper_motion', 'arrows' or 'histogram', "
            f"not {kind!r}"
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
    author, notes = author_of(stars), []
    if kind == "proper_motion":
        layer = Layer(author, figure, Metadata.of(stars).sample, _motions(stars))
        return add_layer(ax, against_motion, layer)
    if remove_offset:
        overall = [each[np.isfinite(each)] for each in _errors(whole)]
        errors -= np.median(overall, axis=1)[:, None]
        lon, lat = (in_arcmin(np.median(e), independent_error(e), "+") for e in overall)
        notes.append(
            f"{author or 'The table'} less its overall offset of {lon} and {lat}"
        )

    if kind == "arrows":
        scene = Scene.for_table(stars, figure, ax, zodiac)
        scene.notes += notes
        ends = place + errors / 60
        ends[1] = ends[1].clip(-90, 90)
        frame = frame.replicate_without_data()
        draw_arrows(
            scene,
            *(rotated(lon, lat, frame, scene.frame) for lon, lat in (place, ends)),
        )
        return scene.finish()

    if zodiac:
        require_ecliptic(stars)
    errors[0] = np.median(errors[0]) + scatter_in_longitude(errors[0], place[1])
    notes = [frame_in_words(frame), *notes, *Metadata.of(stars).sample]
    layer = Layer(author, figure, notes, Errors(errors, place[0], frame, zodiac))
    return add_layer(ax, histogram if kind == "histogram" else against_longitude, layer)


def _motions(stars: Table) -> Motions:
    fit = _sky.fit_epoch(stars, "proper_motion")
    pairs = pair_up(stars, resolve(None))
    fast = fast_stars(pairs, fitted_equinox(pairs))
    speed = np.linalg.norm(fast.motions, axis=1)
    ahead = (fast.errors_at(pairs.epoch) * fast.motions).sum(axis=1) / speed
    return Motions(
        3600 * np.degrees(speed),
        60 * np.degrees(ahead),
        names_of(stars)[fast.entries].tolist(),
        pairs.epoch,
        np.array([each.value for each in fit[:3]]),
    )


def _errors(stars: Table) -> Floats:
    """Return (2, stars) arcminutes, modern minus catalogue, without the cosine."""
    lon, lat = degrees_of(stars["coord"])
    new_lon, new_lat = degrees_of(stars["coord_modern"], stars["coord"].frame)
    return 60 * np.array([wrapped(new_lon - lon), new_lat - lat])
