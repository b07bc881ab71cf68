"""From a table to the arrays that `match` takes, and from its findings back."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np
from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame
from astropy.table import Table

from historic_catalogs._common.cells import Bools, Floats, Ints, Strings
from historic_catalogs._common.columns import (
    flags_of,
    magnitudes_of,
    numbers_of,
    texts_of,
)
from historic_catalogs._common.coordinates import (
    arcmin_apart,
    degrees_of,
    ecliptic_of,
    floats_of,
    from_icrs,
    is_ecliptic,
    lon_lat,
    rotated,
    unit_vectors,
)
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.options import option
from historic_catalogs._tables.authors_notation import authors_notation
from historic_catalogs._tables.constellations import constellations_of
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs._tables.star_numbers import star_numbers_of
from historic_catalogs.sky._misreadings import misreading_by_chance, report_misreading
from historic_catalogs.sky._reference import Reference
from historic_catalogs.sky._ties import denoised_degrees, sorted_by

from .candidates import Entries, Stars, precision_of
from .evidence import Evidence
from .matching import match
from .misprints import Misprints
from .objects import Objects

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


def beside_the_known(stars: Table, modern: Reference) -> dict[str, Any]:
    """Identify the entries that have no star yet, and let the others keep theirs."""
    numbers = star_numbers_of(stars)
    numbers.warn_of_doubts()
    serial, named = numbers.serial, numbers.named
    objects = np.where(serial == 0, named.object if named else "", "")
    if not (kept := (serial != 0) | (objects != "")).any():
        warn(f"{option('known', True)} is not used: no entry has HIP, HR or star")
    others = objects == ""
    found = _nothing_found(stars)
    for name, values in identifications(stars[others], modern, serial[others]).items():
        found[name][others] = values
    found["star"][kept], found["object"][kept] = serial[kept], objects[kept]
    found["next"][kept] = 0
    found["probability"][kept] = np.where(others, 1, np.nan)[kept]
    found["no_star"][kept] = ~others[kept]
    # Whatever was found for a star that the reference lacks is of another star.
    lacking = kept & (modern.rows_of(serial) < 0)
    for name in ("separation", "emendation", "lon", "lat"):
        found[name][lacking] = _nothing_found(stars)[name][lacking]
    return found


def _nothing_found(stars: Table) -> dict[str, Any]:
    count = len(stars)
    lon, lat = degrees_of(stars["coord"])
    found: dict[str, Any] = {"lon": lon, "lat": lat}
    found |= {name: np.full(count, "", object) for name in ("emendation", "object")}
    found |= {name: np.zeros(count, np.int64) for name in ("star", "next")}
    found |= {
        name: np.full(count, np.nan)
        for name in ("separation", "probability", "no_star")
    }
    return found


def identifications(
    stars: Table, modern: Reference, known: Ints | None = None
) -> dict[str, Any]:
    """Return arrays of what `identify` finds, with the stars as serial numbers.

    ``known`` has the serial numbers that some entries are to keep, and otherwise 0.
    """
    found, epochs = _nothing_found(stars), floats_of(stars["epoch"], u.yr)
    given = np.full(len(stars), -1) if known is None else modern.rows_of(known)
    placed = np.isfinite(epochs + found["lon"] + found["lat"])
    for rows, epoch in _catalogues(epochs, placed):
        order, first_alike = _data_order(stars[rows], epoch, given[rows])
        rows = rows[order]
        results = _identify_one(stars[rows], epoch, modern, given[rows])
        for name, values in results.items():
            found[name][rows] = np.asarray(values)[first_alike]
    return found


def _data_order(stars: Table, epoch: float, known: Ints) -> tuple[Ints, Ints]:
    """Sort entries by all that is used of them, as `sorted_by` does."""
    return sorted_by(
        *denoised_degrees(stars["coord"], authors_notation(stars, epoch)[0]),
        numbers_of(stars, "alt"),
        magnitudes_of(stars),
        *(flags_of(stars, name) for name in ("nebulous", "incomplete")),
        constellations_of(stars),
        floats_of(stars["epoch"], u.yr),
        texts_of(stars, "name"),
        known,
    )


def _identify_one(
    stars: Table, epoch: float, modern: Reference, known: Ints
) -> dict[str, Any]:
    """Identify the entries of one catalogue, all of which have a position."""
    frame, (own_frame, notation) = ecliptic_of(epoch), authors_notation(stars, epoch)
    written, turn = denoised_degrees(stars["coord"], own_frame), from_icrs(frame)
    place, figures = rotated(*written, own_frame, frame), constellations_of(stars)
    region = np.unique(figures, return_inverse=True)[1]
    mag = magnitudes_of(stars)
    vectors = unit_vectors(*place)
    visible = np.union1d(_visible(vectors, mag, modern, epoch, turn), known[known >= 0])
    entries = Entries(
        vectors,
        mag,
        region,
        _adjacent(stars, figures),
        numbers_of(stars, "alt") == 0,
        flags_of(stars, "nebulous"),
        np.where(known < 0, -1, np.searchsorted(visible, known)),
    )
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

    found = found._replace(star=np.where(known < 0, found.star, entries.known))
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


def _visible(
    vectors: Floats, mag: Floats, modern: Reference, epoch: float, turn: Floats
) -> Ints:
    """Return the rows of the stars that are bright enough to be in the table."""
    faint_end = np.quantile(np.nan_to_num(mag), 0.95) + _FAINT_MARGIN
    everything = np.flatnonzero(np.isfinite(modern.mag))
    if np.isnan(mag).mean() > 0.5 and precision_of(
        vectors, modern.at(everything, epoch) @ turn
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
