"""Which modern star each entry is, from its position and brightness."""

import os
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame
from astropy.table import QTable, Row, Table

from historic_catalogs._common.cells import Bools, Floats, Ints, Strings
from historic_catalogs._common.columns import (
    as_table,
    column_of,
    flags_of,
    magnitudes_of,
    mark_computed,
    numbers_of,
    require,
    texts_of,
)
from historic_catalogs._common.coordinates import (
    arcmin_apart,
    coord_from,
    degrees_of,
    ecliptic_of,
    floats_of,
    from_icrs,
    is_ecliptic,
    lon_lat,
    rotated,
    unit_vectors,
)
from historic_catalogs._common.stars.designations import star_titles
from historic_catalogs._common.stars.index import hip_and_hr
from historic_catalogs._tables.authors_notation import authors_notation
from historic_catalogs._tables.constellations import constellations_of
from historic_catalogs._tables.fallback import COMPUTED_HIP
from historic_catalogs._tables.metadata import Metadata

from ._identification.candidates import Entries, Stars, precision_of
from ._identification.evidence import Evidence
from ._identification.matching import match
from ._identification.misprints import Misprints
from ._identification.objects import Objects
from ._misreadings import misreading_by_chance, report_misreading
from ._reference import Reference, resolve
from ._residuals import SEPARATION
from ._ties import denoised_degrees, sorted_by

OBJECT = "The cluster, nebula, galaxy or nova that the entry probably is"
# The stars considered reach this far below the table's faint end, and at least to
# where a telescope of 1690 gave out.
_FAINT_MARGIN, _FAINT_LIMIT = 2, 8
# Entries whose epochs lie farther apart than this are of different catalogues.
_APART_YEARS = 10
# An observer's own equinox may be off by this many degrees.
_NEARLY = 2
# Eta Carinae is HR 4210, whose V has ranged from -0.8 to 7.9 by Yale's notes. We take
# the middle of that range, and a width that covers it.
_ETA_CARINAE, _ETA_MAG, _ETA_VARIATION = -4210, 3.5, 2.0


def identify(
    stars: Table | Row, reference: str | os.PathLike[str] | None = None
) -> QTable:
    """Find the likeliest Hipparcos star for each entry, and its likely misprint.

    The errors' width and tails, the overall and regional offsets, the scale of
    magnitudes and the frequency of each misprint are all estimated from the table, so
    the result is the better the more of a catalogue it holds. Two entries get the same
    star only if that is more likely than not, if one is a variant (``alt`` above 0),
    or if nothing tells them apart.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        With ``coord`` and ``epoch``. ``mag``, ``nebulous`` and the constellation are
        used if they are there; an identification that it has already is not.
    reference : path, optional
        Your own ``hip2.dat``.

    Returns
    -------
    `~astropy.table.QTable`
        A row for each row given: ``HIP``; its ``separation`` from the entry; the
        ``probability`` that it is the star meant; and the runner-up ``HIP_next``,
        if that has one chance in a thousand. All are masked where the entry has no
        position, or where no star is credible. A bright star that has no Hipparcos
        number, such as eta Carinae, has a masked ``HIP`` and is named in ``star``.

        ``no_star`` is the probability that the entry is no star of the reference.
        ``emendation`` says in words which misprint was assumed, and is masked for none.
        ``coord_emended`` is the position with that undone, in the frame of ``coord``.
        ``star`` is the usual designation and name, such as ``alp Tau (Aldebaran)``.
        ``object`` is the cluster, nebula, galaxy or nova that the entry probably is,
        such as ``M 44 (Praesepe)``; such an entry has no ``HIP``.

    Warns
    -----
    CatalogWarning
        If the table fits the sky no better than chance, if its overall offset suggests
        a wrong equinox, or if it is so partial that a false entry would find a star.
        If it would fit once a misreading is undone, such as hours taken for degrees,
        the warning names that.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> stars = Table.read(hc.sample("kepler"))
    >>> print(stars["name"][11], *hc.sky.identify(stars)["HIP", "star"][11])
    Leo 3 49669 alp Leo (Regulus)
    """
    stars = as_table(stars)
    require(stars, ("coord", "epoch"), "an identification")
    modern = resolve(reference)
    if modern.key != "HIP":
        raise ValueError("identify gives Hipparcos numbers, so it needs hip2.dat")
    found = identifications(stars, modern.completed)
    emended = coord_from(
        found["lon"], found["lat"], stars["coord"].frame.replicate_without_data()
    )
    emended.info.description = "The entry's position, with any misprint undone"
    result = QTable(
        {
            "HIP": column_of(hip_and_hr(found["star"])[0], COMPUTED_HIP),
            "separation": column_of(found["separation"], SEPARATION, u.arcmin),
            "probability": column_of(
                found["probability"], "Chance that HIP is the star meant"
            ),
            "HIP_next": column_of(
                hip_and_hr(found["next"])[0], "The next likeliest star"
            ),
            "no_star": column_of(
                found["no_star"], "Chance that the entry is no star of the reference"
            ),
            "emendation": column_of(
                found["emendation"].tolist(), "The misprint that was assumed"
            ),
            "coord_emended": emended,
            "star": column_of(
                star_titles(found["star"]), "The star's usual designation and name"
            ),
            "object": column_of(found["object"].tolist(), OBJECT),
        }
    )
    mark_computed(result.itercols())
    return result


def has_computed_numbers(table: Table) -> bool:
    """Whether a table's HIP is from `identify`, and not an editor's."""
    return "HIP" in Metadata.of(table).computed


def identifications(stars: Table, modern: Reference) -> dict[str, Any]:
    """Return arrays of what `identify` finds, with the stars as serial numbers."""
    count, epochs = len(stars), floats_of(stars["epoch"], u.yr)
    lon, lat = degrees_of(stars["coord"])
    found: dict[str, Any] = {"lon": lon, "lat": lat}
    found |= {name: np.full(count, "", object) for name in ("emendation", "object")}
    found |= {name: np.zeros(count, np.int64) for name in ("star", "next")}
    found |= {
        name: np.full(count, np.nan)
        for name in ("separation", "probability", "no_star")
    }
    for rows, epoch in _catalogues(epochs, np.isfinite(epochs + lon + lat)):
        order, first_alike = _data_order(stars[rows], epoch)
        rows = rows[order]
        for name, values in _identify_one(stars[rows], epoch, modern).items():
            found[name][rows] = np.asarray(values)[first_alike]
    return found


def _data_order(stars: Table, epoch: float) -> tuple[Ints, Ints]:
    """Sort entries by all that is used of them, as `sorted_by` does."""
    return sorted_by(
        *denoised_degrees(stars["coord"], authors_notation(stars, epoch)[0]),
        numbers_of(stars, "alt"),
        magnitudes_of(stars),
        *(flags_of(stars, name) for name in ("nebulous", "incomplete")),
        constellations_of(stars),
        floats_of(stars["epoch"], u.yr),
        texts_of(stars, "name"),
    )


def _identify_one(stars: Table, epoch: float, modern: Reference) -> dict[str, Any]:
    """Identify the entries of one catalogue, all of which have a position."""
    frame, (own_frame, notation) = ecliptic_of(epoch), authors_notation(stars, epoch)
    written, turn = denoised_degrees(stars["coord"], own_frame), from_icrs(frame)
    place, figures = rotated(*written, own_frame, frame), constellations_of(stars)
    region = np.unique(figures, return_inverse=True)[1]
    mag = magnitudes_of(stars)
    entries = Entries(
        unit_vectors(*place),
        mag,
        region,
        _adjacent(stars, figures),
        numbers_of(stars, "alt") == 0,
        flags_of(stars, "nebulous"),
    )
    visible = _visible(entries, modern, epoch, turn)
    sky = _as_they_were(modern, visible, epoch, turn)
    misprints = Misprints(*written, notation, flags_of(stars, "incomplete"))
    objects, evidence = Objects(epoch, turn), Evidence(mag, sky)
    to_ecliptic = from_icrs(own_frame).T @ turn
    found = match(entries, sky, objects, evidence, misprints, to_ecliptic)
    # A wrong equinox explains any other shift of the longitudes.
    shift = 0 if found.diagnosis.by_chance else abs(found.diagnosis.shift)
    if (shift < _NEARLY or abs(shift - 30) < _NEARLY) and (
        cause := misreading_by_chance(*written, own_frame, turn, evidence)
    ):
        report_misreading(cause)
    found.diagnosis.report(_equinox_given(stars, own_frame, epoch))

    theirs = modern.at(visible[found.star], floats_of(stars["epoch"], u.yr)) @ turn
    apart = arcmin_apart(place, lon_lat(theirs))
    emended = np.flatnonzero(found.misprint >= 0)
    lon, lat = degrees_of(stars["coord"])
    lon[emended], lat[emended] = rotated(
        *misprints.undone(emended, found.misprint[emended]),
        own_frame,
        stars["coord"].frame.replicate_without_data(),
    )
    numbers = np.append(modern.numbers[visible], 0)
    return {
        "star": numbers[found.star],
        "next": numbers[found.runner_up],
        "separation": np.where(found.star < 0, np.nan, apart),
        "probability": found.probability,
        "no_star": found.no_star,
        "emendation": [
            "" if kind < 0 else misprints.describe(row, kind)
            for row, kind in enumerate(found.misprint)
        ],
        "object": np.array([*objects.titles, ""])[found.object],
        "lon": lon,
        "lat": lat,
    }


def _visible(entries: Entries, modern: Reference, epoch: float, turn: Floats) -> Ints:
    """Return the rows of the stars that are bright enough to be in the table."""
    faint_end = np.quantile(np.nan_to_num(entries.mag), 0.95) + _FAINT_MARGIN
    everything = np.flatnonzero(np.isfinite(modern.mag))
    if np.isnan(entries.mag).mean() > 0.5 and precision_of(
        entries.vectors, modern.at(everything, epoch) @ turn
    ):
        return everything
    return np.flatnonzero(modern.mag < max(faint_end, _FAINT_LIMIT))


def _as_they_were(modern: Reference, rows: Ints, epoch: float, turn: Floats) -> Stars:
    # Each component is a candidate, so it has its own V and not mag_combined, with
    # which fewer entries get their editors' star.
    eta = modern.numbers[rows] == _ETA_CARINAE
    mag = np.where(eta, _ETA_MAG, modern.mag[rows])
    return Stars(modern.at(rows, epoch) @ turn, mag, eta * _ETA_VARIATION)


def _equinox_given(stars: Table, own_frame: BaseCoordinateFrame, epoch: float) -> float:
    """Return the year to which the user referred the longitudes."""
    frame = own_frame if Metadata.of(stars).written else stars["coord"].frame
    return float(frame.equinox.jyear) if is_ecliptic(frame) else epoch


def _adjacent(stars: Table, figures: Strings) -> Ints:
    """Find each entry's neighbours in the list, by the numbers in their names."""
    names = texts_of(stars, "name").tolist()
    parts = (re.fullmatch(r"(\D+)(\d{1,6})a?", name) for name in names)
    keys = [(part[1], int(part[2])) if part else None for part in parts]
    rows = {key: row for row, key in reversed(list(enumerate(keys)))}
    adjacent = np.array(
        [
            [rows.get((key[0], key[1] + step), -1) if key else -1 for step in (-1, 1)]
            for key in keys
        ]
    )
    own = figures[:, None]
    return np.where((own != "") & (figures[adjacent] == own), adjacent, -1)


def _catalogues(epochs: Floats, placed: Bools) -> Iterator[tuple[Ints, float]]:
    """Yield the rows and epoch of each catalogue in a stack of them."""
    rows = np.flatnonzero(placed)
    rows = rows[np.argsort(epochs[rows], kind="stable")]
    for group in np.split(
        rows, np.flatnonzero(np.diff(epochs[rows]) > _APART_YEARS) + 1
    ):
        if len(group):
            yield np.sort(group), float(np.median(epochs[group]))
