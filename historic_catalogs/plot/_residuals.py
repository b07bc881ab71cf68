"""Pictures of a catalogue's errors of position."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal, get_args

import numpy as np
from astropy.table import Row, Table

from historic_catalogs import sky as _sky
from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import magnitudes_of, names_of
from historic_catalogs._common.coordinates import (
    arcmin_apart,
    coordinates_given,
    degrees_of,
    frame_in_words,
    rotated,
    wrapped,
)
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs.sky._assessment.systematics import fit_systematics
from historic_catalogs.sky._dates.pairs import pair_up
from historic_catalogs.sky._dates.precession import fitted_equinox
from historic_catalogs.sky._dates.proper_motion import fast_stars
from historic_catalogs.sky._reference import resolve
from historic_catalogs.sky._residuals import has_residuals, places_of
from historic_catalogs.sky._sectors import independent_error
from historic_catalogs.sky._summary import scatter_in_longitude

from ._arrows import draw_arrows
from ._captions import author_of, in_arcmin
from ._graphs import (
    Errors,
    Motions,
    against_motion,
    cumulative,
    histogram,
)
from ._labels import designations
from ._panel import Layer, add_layer
from ._scene import Scene
from ._selection import note_on_lone_coordinate, require_ecliptic, select, with_places
from ._trends import add_trends

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_Kind = Literal[
    "arrows", "histogram", "longitude", "latitude", "cumulative", "proper_motion"
]
_KINDS = get_args(_Kind)


def residuals(
    stars: Table | Row,
    constellation: str | None = None,
    *,
    kind: _Kind = "arrows",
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
    kind : str, optional
        ``"arrows"``
            Magnified, from each entry towards its modern star. On the whole sky, a
            long list gets one arrow for each cell: the median of its entries'.
        ``"histogram"``
            The distribution of the errors in each coordinate.
        ``"longitude"``, ``"latitude"``
            The errors against that coordinate, or against right ascension or
            declination. Each coordinate has a panel, with the running median and the
            systematic errors as `historic_catalogs.sky.assess` fits them. The second
            panel takes the lower half of ``ax``, and the upper one is returned.
        ``"cumulative"``
            The share of the entries within each distance, on a logarithmic axis.
        ``"proper_motion"``
            The fast stars' errors against their motions, from which
            `historic_catalogs.sky.fit_epoch` gets its date.

        The error in the first coordinate is scaled about its median by the cosine of
        the second, so the figures are those of `historic_catalogs.sky.summarize`.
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
    if kind not in _KINDS:
        raise ValueError(
            "kind must be 'longitude', 'latitude', 'cumulative', 'proper_motion', "
            f"'arrows' or 'histogram', not {kind!r}"
        )
    whole = select(stars, None)[0]
    whole = whole if has_residuals(whole) else _sky.residuals(whole)
    given = np.array(coordinates_given(*degrees_of(whole["coord"])))
    stars, figure = select(whole, constellation)
    stars = stars[np.isfinite(_errors(stars)[given]).all(axis=0)]
    if not len(stars):
        raise ValueError(
            "no entry has a modern star, so there are no residuals to plot"
        )
    author, sample = author_of(stars), Metadata.of(stars).sample
    if kind == "proper_motion":
        return add_layer(
            ax, against_motion, Layer(author, figure, sample, _motions(stars))
        )
    if kind == "arrows":
        stars = stars[np.argsort(magnitudes_of(stars), kind="stable")]
    frame, place = stars["coord"].frame.replicate_without_data(), places_of(stars)
    errors = np.where(given[:, None], _errors(stars), np.nan)
    notes = note_on_lone_coordinate(whole)
    if remove_offset:
        overall = [each[np.isfinite(each)] for each in _errors(whole)[given]]
        errors[given] -= np.array([[np.median(each)] for each in overall])
        sizes = (in_arcmin(np.median(e), independent_error(e), "+") for e in overall)
        name = author or "The table"
        notes.append(f"{name} less its overall offset of {' and '.join(sizes)}")
    ends = place + np.nan_to_num(errors) / 60
    ends[1] = ends[1].clip(-90, 90)

    if kind == "arrows":
        scene = Scene.for_table(with_places(stars), figure, ax, zodiac)
        scene.notes += notes
        old, new = (rotated(lon, lat, frame, scene.frame) for lon, lat in (place, ends))
        draw_arrows(scene, old, new, designations(stars, figure) if figure else [])
        return scene.finish()
    if kind == "cumulative":
        apart = arcmin_apart(tuple(place), tuple(ends))
        return add_layer(
            ax, cumulative, Layer(author, figure, [*notes, *sample], apart)
        )
    if zodiac:
        require_ecliptic(stars)
    data = Errors(*_on_the_sky(errors, place), place, frame, zodiac)
    layer = Layer(author, figure, [frame_in_words(frame), *notes, *sample], data)
    if kind == "histogram":
        return add_layer(ax, histogram, layer)
    return add_trends(ax, layer, along=int(kind == "latitude"))


def _on_the_sky(errors: Floats, place: Floats) -> tuple[Floats, Floats]:
    """Return errors and the fit to them, with cos(lat) applied about the median."""
    found = fit_systematics(place[0], place[1], errors)
    fitted = found.at(place[0], place[1]) * (
        np.nan if np.isnan(found.values).all() else 1
    )
    middle = np.median(errors[0])
    fitted[0] += middle * (1 - np.cos(np.radians(place[1])))
    first = middle + scatter_in_longitude(errors[0], place[1])
    return np.array([first, errors[1]]), fitted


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
