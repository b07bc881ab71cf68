"""Which of the stars in its part of the sky a list holds, and which it lacks."""

from typing import Any, NamedTuple

import numpy as np
from astropy import units as u
from astropy.coordinates import ICRS
from astropy.table import Column, QTable, Table

from historic_catalogs._common.cells import Bools, Floats, Ints
from historic_catalogs._common.columns import column_of, magnitudes_of, texts_of
from historic_catalogs._common.coordinates import (
    degrees_of,
    ecliptic_of,
    even_grid,
    from_icrs,
    lon_lat,
    unit_vectors,
    wrapped,
)
from historic_catalogs._common.exceptions import counted
from historic_catalogs._common.stars.designations import hr_by_designation
from historic_catalogs._common.stars.index import ONE_TO_THE_EYE, hip_of
from historic_catalogs._common.stars.objects import sky_objects
from historic_catalogs._common.years import frame_at, julian_year
from historic_catalogs._tables.keys import DESIGNATIONS
from historic_catalogs.sky._reference import Reference, resolve
from historic_catalogs.sky._sectors import error_of_mean
from historic_catalogs.sky._ties import nearest

from .entries import Entries

#: A place is outside a list's part of the sky if a circle of this radius holds it and
#: no listed star. The emptiest parts of Ptolemy's sky are about half as wide.
VOID = 30
#: Arcminutes: a star so near a listed one is its companion. That joins the two stars
#: of alpha Cap and of zeta Sco, and leaves Alcor apart from Mizar.
COMPANION = 7
#: Stars are counted down to this V, which both Hipparcos and Yale reach.
COUNTED_TO = 6.5
_TRIED_CIRCLES = 10_000
_FEWEST = 20
# A star that is usually so many magnitudes fainter than Yale says is not counted.
_VARIABLE = 1
# This share of a zone's stars may stray beyond its edge.
_STRAYS = 0.002
# An entry without a star may be the brightest unlisted one within so many of the usual
# errors, unless that is so many magnitudes brighter than the entry.
_TIMES_USUAL, _UNDERRATED = 3, 2
# Arcminutes. A list that errs by less has resolved the clusters into their stars.
_TELESCOPIC = 1
# A list is a selection if it lacks half of the stars of these magnitudes.
_PLAIN_TO_SEE = 3, 4
# It is zodiacal if this share of it lies within so many degrees of the ecliptic, as a
# quarter of the sky does, and it runs along more than so many degrees.
_ZODIACAL_SHARE, _ZODIAC, _ALONG = 0.75, 15, 90


class Census(NamedTuple):
    """The stars of the sky, each as the naked eye sees it."""

    #: In the reference, of the brightest component.
    rows: Ints
    #: The combined V, and the degrees on the equator of the list's epoch.
    mag: Floats
    ra: Floats
    dec: Floats
    listed: Bools
    #: Whether it is in the list's part of the sky.
    covered: Bools

    def only(self, rows: Bools) -> "Census":
        """Return some of the stars."""
        parts: list[Any] = [each[rows] for each in self]
        return Census(*parts)

    def share_listed(self, brightest: float, faintest: float) -> float:
        """Return the share of the stars between two magnitudes, or else NaN."""
        some = self.listed[(self.mag >= brightest) & (self.mag < faintest)]
        return float(some.mean()) if len(some) else np.nan


def take_census(entries: Entries, rows: Ints, reference: Reference) -> Census:
    """Say of each star whether a list has it, given each entry's row or -1.

    A star is left out if the list has only its companion or its cluster, or if it may
    be one of the entries that have no star.
    """
    own, epoch = np.unique(rows[rows >= 0]), entries.epoch
    sky = _as_the_eye_sees(reference)
    apart = nearest(reference.direction[sky], reference.direction[own], 1)[0][:, 0]
    listed = apart < ONE_TO_THE_EYE
    vectors, theirs = (reference.at(each, epoch) for each in (sky, own))
    equator = from_icrs(frame_at(julian_year(epoch), ecliptic=False))
    ra, dec = lon_lat(vectors @ equator)
    south, north = np.quantile(
        lon_lat(theirs @ equator)[1], [_STRAYS, 1 - _STRAYS], method="nearest"
    )
    covered = ~_in_a_void(vectors, theirs)
    # Around a pole that is no void, the last listed star is no limit.
    poles = _in_a_void(np.array([[0, 0, -1.0], [0, 0, 1]]) @ equator.T, theirs)
    covered &= ~(poles[0] & (dec < south)) & ~(poles[1] & (dec > north))
    excused = apart < np.radians(COMPANION / 60)
    starless = unit_vectors(*degrees_of(entries.compared["coord"], ICRS()))[rows < 0]
    mag, said = reference.mag_combined[sky], magnitudes_of(entries.compared)[rows < 0]
    reach = np.radians(max(_TIMES_USUAL * entries.usual_error, COMPANION) / 60)
    for place, brightest in zip(starless, said - _UNDERRATED, strict=True):
        near = (vectors @ place > np.cos(reach)) & ~listed & ~(mag < brightest)
        excused[np.flatnonzero(near)[np.argsort(mag[near], kind="stable")[:1]]] = True
    # An entry without a position may still have its designation.
    names = np.hstack([texts_of(entries.compared, n)[rows < 0] for n in DESIGNATIONS])
    hr = np.array([hr_by_designation().get(name, 0) for name in names], np.int64)
    excused |= np.isin(sky, reference.rows_for(Table({"HR": hr})))
    if entries.usual_error > _TELESCOPIC:
        excused |= _in_listed_clusters(vectors, theirs, starless)
    if reference.key == "HR":  # Yale gives a nova or a Mira star at its brightest.
        hipparcos = resolve(None)
        usual = np.append(hipparcos.mag, np.nan)[
            hipparcos.rows_of(hip_of(reference.numbers[sky]))
        ]
        excused |= usual > reference.mag[sky] + _VARIABLE
    census = Census(sky, mag, ra, dec, listed, covered | listed)
    return census.only(listed | ~excused)


def _as_the_eye_sees(reference: Reference) -> Ints:
    """Return the rows of the stars that have no brighter one beside them."""
    rows = np.flatnonzero(reference.mag_combined < COUNTED_TO)
    rows = rows[np.argsort(reference.mag[rows], kind="stable")]
    chords, near = nearest(reference.direction[rows], reference.direction[rows], 4)
    outshone = (chords < ONE_TO_THE_EYE) & (near < np.arange(len(rows))[:, None])
    return np.sort(rows[~outshone.any(axis=1)])


def _in_a_void(places: Floats, listed: Floats) -> Bools:
    grid = even_grid(_TRIED_CIRCLES)
    chord = 2 * np.sin(np.radians(VOID) / 2)
    empty = grid[nearest(grid, listed, 1)[0][:, 0] > chord]
    if not len(empty):
        return np.zeros(len(places), bool)
    return np.asarray(nearest(places, empty, 1)[0][:, 0] < chord)


def _in_listed_clusters(places: Floats, listed: Floats, starless: Floats) -> Bools:
    """Return the places in a cluster with a listed star or a starless entry."""
    found = np.zeros(len(places), bool)
    for each in sky_objects().values():
        if each.year is None and "Magellanic" not in each.title:
            centre, radius = each.direction, each.diameter / 2
            # An entry of the cluster itself has its author's error.
            has_it = (listed @ centre > np.cos(np.radians(radius))).any() or (
                starless @ centre > np.cos(np.radians(radius + 1.5))
            ).any()
            found |= has_it & (places @ centre > np.cos(np.radians(radius)))
    return found


def why_a_selection(census: Census, listed: Floats, epoch: float) -> str | None:
    """Say why completeness means nothing for a list, given its stars' ICRS vectors."""
    lon, lat = lon_lat(listed @ from_icrs(ecliptic_of(epoch)))
    if len(listed) < _FEWEST:
        return f"the list has only {counted(len(listed), 'identified star')}"
    zodiacal = np.mean(np.abs(lat) < _ZODIAC)
    middle = lon_lat(unit_vectors(lon, lat).sum(axis=0))[0]
    if zodiacal >= _ZODIACAL_SHARE and np.ptp(wrapped(lon - middle)) > _ALONG:
        return (
            f"the list is a selection of zodiacal stars: {zodiacal:.0%} of them lie "
            f"within {_ZODIAC} degrees of the ecliptic"
        )
    # A small region may have no star of these magnitudes, and the next ones then serve.
    fainter = np.sort(census.mag[census.mag >= _PLAIN_TO_SEE[0]])
    last = max(_PLAIN_TO_SEE[1], np.ceil(2 * fainter[:10].max(initial=0)) / 2)
    share = np.nan_to_num(census.share_listed(_PLAIN_TO_SEE[0], last))
    if share < 0.5:
        what = "bright stars" if np.median(census.mag[census.listed]) < 4 else "stars"
        some = f"only {share:.0%}" if share > 0.005 else "hardly any"
        return (
            f"the list is a selection of {what}: in its part of the sky it has "
            f"{some} of the stars from magnitude {_PLAIN_TO_SEE[0]} to {last:g}"
        )
    return None


def completeness_of(census: Census) -> QTable:
    """Return the share of the stars that is listed, for each half magnitude."""
    edges = np.floor(2 * census.mag) / 2
    bins = [edges == edge for edge in np.unique(edges)]
    visible = np.array([rows.sum() for rows in bins], np.int64)
    listed = np.array([census.listed[rows].sum() for rows in bins], np.int64)
    shared = [
        error_of_mean(1.0 * census.listed[rows], census.ra[rows]) for rows in bins
    ]
    # Agresti and Coull's error, which is not 0 where all the stars are listed.
    likely = (listed + 2) / (visible + 4)
    error = np.fmax(shared, np.sqrt(likely * (1 - likely) / (visible + 4)))
    return QTable(
        {
            "mag": column_of(np.unique(edges), "Bright edge of the bin", u.mag, ".1f"),
            "visible": Column(
                visible, description="Stars in the list's part of the sky"
            ),
            "listed": Column(listed, description="Those of them that it has"),
            "share": column_of(listed / visible, "listed / visible"),
            "error": column_of(error, "Standard error of the share"),
        }
    )
