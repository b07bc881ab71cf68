"""A catalogue's own numbers beside its modern stars, and what both methods share."""

from typing import NamedTuple

import numpy as np
from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame
from astropy.table import Table

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.columns import require
from historic_catalogs._common.coordinates import (
    degrees_of,
    floats_of,
    from_icrs,
    unit_vectors,
)
from historic_catalogs._common.extras import optional
from historic_catalogs._common.years import frame_at, julian_year
from historic_catalogs._tables.written import WrittenAs, as_written
from historic_catalogs.sky._reference import Reference
from historic_catalogs.sky._ties import sorted_by, steady_degrees

#: The quantiles at which an interval ends.
INTERVAL = (0.025, 0.975)
#: The years within which a fit may try a date. Precession's formulae fail far outside.
YEARS = (-8000.0, 12000.0)
_MIN_STARS = 5
# Degrees of freedom of the Student t that keeps a blunder from deciding the date.
_TAILS = 3


class Estimate(NamedTuple):
    """A date in Julian years, the ends of its interval, and the stars behind it."""

    epoch: float
    low: float
    high: float
    n_stars: int


class Pairs(NamedTuple):
    """The entries that have a modern star, in the order of those stars' numbers."""

    #: Degrees in the author's plane, for the equinox of `epoch`.
    lon: Floats
    lat: Floats
    notation: WrittenAs
    epoch: float
    modern: Reference
    #: The rows of the modern stars, and those of the entries in their table.
    rows: Ints
    entries: Ints

    def frame(self, date: float) -> BaseCoordinateFrame:
        """Return the author's plane, with the equinox of a date."""
        return frame_at(julian_year(date), self.notation.ecliptic)

    def listed(self, equinox: float) -> Floats:
        """Return the ICRS vectors that the numbers mean, if they are of an equinox."""
        vectors: Floats = (
            unit_vectors(self.lon, self.lat) @ from_icrs(self.frame(equinox)).T
        )
        return vectors


def pair_up(stars: Table, modern: Reference) -> Pairs:
    """Take from a table what a date needs."""
    require(stars, ("coord", "epoch"), "a date")
    rows, epochs = modern.rows_for(stars), floats_of(stars["epoch"], u.yr)
    placed = np.isfinite([epochs, *degrees_of(stars["coord"])]).all(axis=0)
    usable = np.flatnonzero((rows >= 0) & placed)
    require_enough(len(usable), "entries with a position and a modern star")
    epoch, *others = np.unique(epochs[usable]).tolist()
    if others:
        raise ValueError("the table mixes epochs; date one catalogue at a time")
    notation, coord = as_written(stars, epoch)[1], stars["coord"][usable]
    frame = frame_at(julian_year(epoch), notation.ecliptic)
    order = sorted_by(rows[usable], *steady_degrees(coord, frame))[0]
    lon, lat = degrees_of(coord, frame)
    entries = usable[order]
    return Pairs(
        lon[order], lat[order], notation, epoch, modern, rows[entries], entries
    )


def require_enough(count: int, what: str) -> None:
    """Raise ValueError if there are too few of something for a date."""
    if count < _MIN_STARS:
        raise ValueError(f"a date needs at least {_MIN_STARS} {what}; found {count}")


def robust_weights(squares: Floats) -> Floats:
    """Return weights for squared misfits that make least squares fit a Student t."""
    scale = np.median(squares, axis=-1, keepdims=True) / 2 + 1e-20
    weights: Floats = 1 / (_TAILS + squares / scale)
    return weights


def margin_of(standard_error: float, count: int) -> float:
    """Return half of Student's interval, for an error found from ``count`` values."""
    student = optional("scipy.special", "sky").stdtrit(count - 1, INTERVAL[1])
    return float(student * standard_error)
