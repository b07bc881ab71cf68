"""Each entry of several catalogues, with the modern star that it stands for."""

import re
import warnings
from typing import NamedTuple

import numpy as np
from astropy import units as u
from astropy.coordinates import ICRS
from astropy.table import Table

from historic_catalogs._common.cells import Bools, Floats, Ints, Strings
from historic_catalogs._common.columns import (
    magnitudes_of,
    numbers_of,
    texts_of,
)
from historic_catalogs._common.coordinates import (
    arcmin_apart,
    degrees_of,
    floats_of,
    lon_lat,
    unit_vectors,
)
from historic_catalogs._common.exceptions import CatalogWarning, abridged, warn
from historic_catalogs._common.stars.index import (
    ONE_TO_THE_EYE,
    hip_and_hr,
    hip_of,
    hr_or_translated,
    rank_of,
    serial_numbers,
)
from historic_catalogs._common.stars.objects import object_directions, sky_objects
from historic_catalogs._tables.keys import DESIGNATIONS, MODERN
from historic_catalogs._tables.labels import Tables, by_label
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs._tables.star_numbers import StarNumbers, star_numbers_of

from ._directory import Directory, Star, serials_of, stars_of
from ._identification.search import identifications
from ._reference import Reference, resolve
from ._ties import denoised, denoised_degrees, sorted_by

BASIS = "Who identified the entry: its editor, or sky.identify (computed)"
_SMALL, _NEIGHBOURHOOD = 3000, 1000
# So many places are compared with a table at once, to bound the memory.
_AT_ONCE = 100
_REACH, _CLOSE = np.radians(3), np.radians(0.4)


class IdentifiedTable(NamedTuple):
    """The rows of one table."""

    table: Table
    #: None for an entry that is unidentified.
    stars: list[Star | None]
    #: Of the very component that the entry is; 0 for none.
    hip: Ints
    #: That component's number in the completed reference, even if it has no HIP.
    serial: Ints
    #: The rows: brighter components first, and variant readings last.
    order: Ints
    computed: Bools

    @property
    def basis(self) -> Strings:
        """Who identified each entry."""
        return np.where(self.computed, "computed", "editor")

    @property
    def epochs(self) -> Floats:
        """The Julian year of each entry."""
        return floats_of(self.table["epoch"], u.yr)

    def separations(self, modern: Reference) -> Floats:
        """Return the arcminutes to each modern star, at the entry's epoch."""
        rows = modern.rows_of(self.serial)
        place = degrees_of(self.table["coord"], ICRS())
        arcmin = arcmin_apart(place, lon_lat(modern.at(rows, self.epochs)))
        arcmin[rows < 0] = np.nan
        for row, star in enumerate(self.stars):
            if star and star.object:
                there = lon_lat(sky_objects()[star.object].direction)
                arcmin[row] = arcmin_apart(tuple(np.array(place)[:, row]), there)
        return arcmin


def gather(
    tables: Tables, about: Floats | None = None
) -> tuple[dict[str, IdentifiedTable], Directory]:
    """Identify the entries of every table, and list the stars' designations.

    If only the sky ``about`` some ICRS vectors matters, less is left to `identify`.
    """
    labelled, directory = by_label(tables), Directory()
    given = {
        label: star_numbers_of(t, _first_number(t)) for label, t in labelled.items()
    }
    found: dict[str, IdentifiedTable] = {}
    # The newest catalogue has the designations in use, and explains the older ones'.
    for label in sorted(labelled, key=lambda label: -_year(labelled[label])):
        found[label] = entries = _identified(given[label], directory, about)
        directory.add(entries.table, entries.stars, entries.order)
        hd = numbers_of(entries.table, "HD")
        directory.add_components(hd[entries.order], entries.serial[entries.order])
    _warn_of_stacks(found)
    for label, numbers in given.items():
        numbers.warn_of_borrowed(label)
        numbers.warn_of_doubts(label)
    return {label: found[label] for label in labelled}, directory


def _warn_of_stacks(catalogues: dict[str, IdentifiedTable]) -> None:
    """Count the entries that `stack` or ``vstack`` may have left unidentified."""
    lost = [
        f"up to {count} of {label}"
        for label, entries in catalogues.items()
        if ((facts := Metadata.of(entries.table)).labels or facts.row_catalogs[1:])
        and (count := sum(not star for star in entries.stars))
        and not entries.computed.all()
    ]
    if lost:
        warn(
            "some entries of a stack have no HIP, and stay unidentified: "
            f"{abridged(lost)}. Pass the original tables, which may identify them"
        )


def _year(table: Table) -> float:
    return float(np.nanmax(floats_of(table["epoch"], u.yr), initial=-np.inf))


def _first_number(table: Table) -> str:
    """Prefer HIP if it comes before HR and HD, for what is added later says less."""
    first = next((name for name in table.colnames if name in MODERN), "HIP")
    return "HIP" if first == "HIP" else "HR"


def _identified(
    numbers: StarNumbers, directory: Directory, about: Floats | None
) -> IdentifiedTable:
    """Take the editor's numbers, or else designations, or else `identify`'s stars."""
    table, named = numbers.table, numbers.named
    hip, hr = numbers.hip.copy(), np.where(numbers.by_hip, 0, numbers.hr)
    hd = numbers_of(table, "HD")
    stars = [star and directory.same_as(star) for star in stars_of(hip, hr, hd)]
    for row in np.flatnonzero(hip + hr == 0).tolist():
        if (star := stars[row]) and not star.hd:
            component = np.array(directory.components.get(hd[row], 0))
            hip[row], hr[row] = hip_and_hr(component)
    for row, title in enumerate(named.object.tolist() if named else ()):
        stars[row] = stars[row] or (Star(0, 0, object=title) if title else None)
    facts = Metadata.of(table)
    # The entries that `lookup` found are too few to be identified afresh.
    looked_up = bool(facts.labels) and "basis" in table.colnames
    verdicts, edited = texts_of(table, "identification"), any(stars) or looked_up
    computed = facts.has_computed_numbers & (hip > 0) & (hr == 0)
    if looked_up:
        computed &= texts_of(table, "basis") != "editor"
    if not edited:
        designations = np.transpose([texts_of(table, label) for label in DESIGNATIONS])
        for row in np.flatnonzero(~np.isin(verdicts, ("", "none"))).tolist():
            stars[row] = directory.first_known(designations[row])

    vectors = unit_vectors(*degrees_of(table["coord"], ICRS()))
    blank = np.array([not star for star in stars], bool) & (verdicts != "none")
    only_hd = np.array([bool(star and star.hd) for star in stars], bool)
    modern, by_hip_alone = resolve(None).completed, not (hr.any() or hd.any())
    # An editor's blank may be a cluster, or a star for which HIP has no number.
    unnumbered = modern.direction[(modern.numbers < 0) & by_hip_alone]
    wanted = only_hd | blank
    if edited:
        wanted &= only_hd | _within_reach(
            vectors, np.vstack([object_directions(), unnumbered])
        )
    if about is not None and len(table) <= _SMALL:
        # A misprint moves an entry far, and entries compete for their stars. So all
        # are identified, unless only an editor's blanks are wanted, and none is near.
        blanks_only = edited and not only_hd.any()
        if not blanks_only or (wanted & _within_reach(vectors, about)).any():
            about = None
    if about is not None and edited:
        # A catalogue that has HD numbers is telescopic, and its entries lie close.
        wanted &= ~only_hd | _within_reach(vectors, about, _CLOSE)
    rows = _rows_to_identify(vectors, wanted, about)
    if len(rows):
        with warnings.catch_warnings():
            if edited or len(rows) < len(table):  # The user did not ask for this part.
                warnings.simplefilter("ignore", CatalogWarning)
            found = identifications(table[rows], modern)
        allowed = only_hd[rows] | (not edited) | (by_hip_alone & (found["star"] < 0))
        # A few entries cannot show how precise they are, but an HD number does.
        far = (found["separation"] > 60 * np.degrees(_REACH)) & (
            found["emendation"] == ""
        )
        # A star that is known by another HD number can only be a close companion.
        taken = [*directory.components.values(), *numbers.serial[hd > 0]]
        apart = found["separation"] > 60 * np.degrees(ONE_TO_THE_EYE)
        allowed &= ~(only_hd[rows] & (far | (apart & np.isin(found["star"], taken))))
        new_hip, new_hr = hip_and_hr(np.where(allowed, found["star"], 0))
        theirs = stars_of(new_hip, new_hr, 0 * new_hr)
        for place in np.flatnonzero(wanted[rows]).tolist():
            row, star, title = rows[place], theirs[place], found["object"][place]
            if star or (title and blank[row]):
                stars[row] = star or Star(0, 0, object=str(title))
                hip[row], hr[row], computed[row] = new_hip[place], new_hr[place], True
    computed |= blank & (not edited)

    rank = rank_of(hr_or_translated(hr, hip)).clip(1)
    hip, brightest = np.where(hr, hip_of(hr), hip), serials_of(stars)
    serial = serial_numbers(hip, hr)
    return IdentifiedTable(
        table,
        stars,
        np.where(hip, hip, brightest.clip(0)),
        np.where(serial, serial, brightest),
        _order(table, rank),
        computed,
    )


def _order(table: Table, rank: Ints) -> Ints:
    """Sort by variant, by rank of component and by magnitude; then by name."""
    # Padded, so that Cnc 9 comes before Cnc 10.
    names = [
        re.sub(r"\d+", lambda digits: digits[0].zfill(9), name)
        for name in texts_of(table, "name").tolist()
    ]
    return sorted_by(
        numbers_of(table, "alt"),
        rank,
        magnitudes_of(table),
        np.array(names, str),
        floats_of(table["epoch"], u.yr),
        *denoised_degrees(table["coord"], ICRS()),
    )[0]


def _rows_to_identify(vectors: Floats, wanted: Bools, about: Floats | None) -> Ints:
    """Return the ``wanted`` rows that matter, and enough to learn errors from."""
    if about is None:
        return np.arange(len(vectors) if wanted.any() else 0)
    if not (wanted & _within_reach(vectors, about)).any():
        return np.arange(0)
    nearness = denoised(_nearness(vectors, about))
    nearest = nearness >= np.sort(nearness)[-_NEIGHBOURHOOD:][0]
    return np.flatnonzero(nearest | (wanted & (nearness > np.cos(_REACH))))


def _within_reach(vectors: Floats, places: Floats, reach: float = _REACH) -> Bools:
    return np.greater(_nearness(vectors, places), np.cos(reach))


def _nearness(vectors: Floats, places: Floats) -> Floats:
    """Return the cosine of each vector's distance from the nearest place, or -1."""
    nearness = np.full(len(vectors), -1.0)
    for some in np.array_split(places, len(places) // _AT_ONCE + 1):
        nearness = np.fmax(nearness, (vectors @ some.T).max(axis=1, initial=-1))
    return nearness
