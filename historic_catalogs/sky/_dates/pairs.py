"""A catalogue's own numbers beside its modern stars, and what both methods share."""

from typing import NamedTuple

import numpy as np
from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame, SkyCoord
from astropy.table import Table

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.columns import require_positions
from historic_catalogs._common.coordinates import (
    coord_from,
    coordinates_given,
    degrees_of,
    floats_of,
    from_icrs,
    lon_lat,
    rotated,
    unit_vectors,
)
from historic_catalogs._common.extras import optional
from historic_catalogs._common.years import frame_at, julian_year
from historic_catalogs._tables.authors_notation import Notation, authors_notation
from historic_catalogs.sky._reference import Reference
from historic_catalogs.sky._ties import sorted_by, to_milliarcseconds

#: The quantiles at which an interval ends.
INTERVAL = (0.025, 0.975)
#: The years within which a fit may try a date. Precession's formulae fail far outside.
YEARS = (-8000.0, 12000.0)
MIN_STARS = 5
#: How often a robust fit is weighted anew.
REWEIGHTINGS = 30
# Degrees of freedom of the Student t that keeps a blunder from deciding the date.
_TAILS = 3


class Estimate(NamedTuple):
    """A date in Julian years, the ends of its interval, and the stars behind it."""

    epoch: float
    low: float
    high: float
    n_stars: int


class Matched(NamedTuple):
    """The entries that have a modern star, in the order of those stars' numbers."""

    #: Degrees in the author's plane, for the `equinox` that the user gave.
    lon: Floats
    lat: Floats
    notation: Notation
    equinox: float
    epoch: float
    modern: Reference
    #: The rows of the modern stars, and those of the entries in their table.
    rows: Ints
    entries: Ints

    @property
    def lone_axis(self) -> int | None:
        """The coordinate that alone holds a date, if just one does; 0 for the first."""
        first, second = self.notation.of_date
        return None if first == second else int(second)

    def frame(self, date: float) -> BaseCoordinateFrame:
        """Return the author's plane, with the equinox of a date."""
        return frame_at(julian_year(date), self.notation.ecliptic)

    def listed(self, equinox: float) -> Floats:
        """Return the ICRS vectors that the numbers mean, if they are of an equinox."""
        vectors: Floats = (
            unit_vectors(self.lon, self.lat) @ from_icrs(self.frame(equinox)).T
        )
        return vectors


def pair_up(stars: Table, modern: Reference) -> Matched:
    """Take from a table what a date needs."""
    require_positions(stars, "a date")
    rows, epochs = modern.rows_for(stars), floats_of(stars["epoch"], u.yr)
    held = np.array(degrees_of(stars["coord"]))
    given = coordinates_given(*held)
    placed = np.isfinite([epochs, *held[list(given)]]).all(axis=0)
    usable = np.flatnonzero((rows >= 0) & placed)
    require_enough(len(usable), "entries with a position and a modern star")
    epoch, *others = np.unique(epochs[usable]).tolist()
    if others:
        raise ValueError("the table mixes epochs; date one catalogue at a time")
    own_frame, notation = authors_notation(stars, epoch)
    # Without a record of the author's equinox, the table's frame may be anyone's.
    equinox = own_frame.equinox.jyear if notation.dated else epoch
    coord = stars["coord"][usable]
    if not all(given):
        coord = _completed(coord, given, modern.at(rows[usable], epoch))
        first, second = np.logical_and(notation.of_date, given).tolist()
        notation = notation._replace(of_date=(first, second))
    lon, lat = degrees_of(coord, own_frame)
    order = sorted_by(rows[usable], *to_milliarcseconds(lon, lat))[0]
    frame = frame_at(julian_year(equinox), notation.ecliptic)
    lon, lat = rotated(lon[order], lat[order], own_frame, frame)
    entries = usable[order]
    return Matched(lon, lat, notation, equinox, epoch, modern, rows[entries], entries)


def _completed(coord: SkyCoord, given: tuple[bool, bool], stars: Floats) -> SkyCoord:
    """Take the coordinate that is lacking from the stars. It then holds no date."""
    frame = coord.frame.replicate_without_data()
    own, theirs = degrees_of(coord), lon_lat(stars @ from_icrs(frame))
    lon, lat = np.where(np.array(given)[:, None], own, theirs)
    return coord_from(lon, lat, frame)


def require_enough(count: int, what: str) -> None:
    """Raise ValueError if there are too few of something for a date."""
    if count < MIN_STARS:
        raise ValueError(f"a date needs at least {MIN_STARS} {what}; found {count}")


def robust_weights(squares: Floats) -> Floats:
    """Return weights for squared misfits that make least squares fit a Student t."""
    scale = np.median(squares, axis=-1, keepdims=True) / 2 + 1e-20
    weights: Floats = 1 / (_TAILS + squares / scale)
    return weights


def margin_of(standard_error: float, count: int) -> float:
    """Return half of Student's interval, for an error found from ``count`` values."""
    student = optional("scipy.special", "sky").stdtrit(count - 1, INTERVAL[1])
    return float(student * standard_error)
