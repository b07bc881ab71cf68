"""Two lists' own numbers, in the coordinates in which they can be compared."""

from typing import NamedTuple

import numpy as np
from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame
from astropy.table import Table

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import require_positions
from historic_catalogs._common.coordinates import (
    degrees_of,
    floats_of,
    from_icrs,
    lon_lat,
    rotated,
    unit_vectors,
)
from historic_catalogs._common.notation import restored
from historic_catalogs._common.years import frame_at, same_year
from historic_catalogs._meaning.systems import obliquity_at, unconverted
from historic_catalogs._tables.authors_notation import Notation, authors_notation
from historic_catalogs.sky._ties import nearest, to_milliarcseconds

from .rounding import Rounding

# Entries farther apart than the second angle are no pair, and say nothing.
_CLOSE = np.radians([1 / 3600, 2])
_NOT_AS_WRITTEN = "so their numbers cannot be compared as written"
_OTHER_SYSTEMS = (
    f"the lists are in different systems of coordinates, {_NOT_AS_WRITTEN}. Entries "
    "that were converted one by one from the source do not show as copied"
)
_OTHER_EQUINOXES = (
    f"the lists are equatorial and of different equinoxes, {_NOT_AS_WRITTEN}. Entries "
    "that were precessed one by one from the source do not show as copied. To compare "
    "the numbers as they stand, give both lists the same equinox"
)
_OTHER_OBLIQUITY = (
    "the mediations or polar longitudes of a list are not round numbers, so they may "
    "not be as its author wrote them"
)


class Numbers(NamedTuple):
    """The positions of one list."""

    frame: BaseCoordinateFrame
    #: (2, entries) degrees, and by how much each coordinate's decimals may err.
    degrees: Floats
    slack: Floats

    @classmethod
    def of(
        cls, table: Table, frame: BaseCoordinateFrame, notation: Notation | None = None
    ) -> "Numbers":
        """Return those that a table has in its author's frame."""
        written = _in_system(*degrees_of(table["coord"], frame), frame, notation)
        degrees, slack = zip(*map(restored, to_milliarcseconds(*written)), strict=True)
        return cls(frame, np.array(degrees), np.array(slack))

    def moved_to(self, frame: BaseCoordinateFrame) -> "Numbers":
        """Return the same places in another frame."""
        if self.frame.is_equivalent_frame(frame):
            return self
        degrees = rotated(self.degrees[0], self.degrees[1], self.frame, frame)
        return Numbers(frame, np.array(degrees), np.zeros(2))


def _in_system(
    lon: Floats, lat: Floats, frame: BaseCoordinateFrame, notation: Notation | None
) -> tuple[Floats, Floats]:
    if notation is None or not notation.mediated:
        return lon, lat
    obliquity = notation.obliquity or obliquity_at(frame.equinox)
    return unconverted(notation.mediated, lon, lat, obliquity)


def epoch_of(table: Table) -> float:
    """Return the Julian year of a list, or raise if it cannot be collated."""
    require_positions(table, "a collation")
    if not np.isfinite(degrees_of(table["coord"])).all(axis=0).any():
        raise ValueError("a collation needs entries with positions; one list has none")
    return float(np.nanmedian(floats_of(table["epoch"], u.yr)))


class Comparison(NamedTuple):
    """The numbers of a list and of its source, and the notation that they share."""

    ours: Numbers
    theirs: Numbers
    notation: Notation
    #: Why the numbers are not those that the authors wrote, if they are not.
    caveat: str = ""

    @property
    def precession(self) -> float:
        """The degrees that precession alone would add to the source's longitudes."""
        there = rotated(np.zeros(1), np.zeros(1), self.theirs.frame, self.ours.frame)
        return float(there[0][0])

    def in_our_system(self, vectors: Floats) -> Floats:
        """Return (2, places) degrees like the list's own, for ICRS vectors."""
        frame = self.ours.frame
        lon, lat = lon_lat(vectors @ from_icrs(frame))
        return np.array(_in_system(lon, lat, frame, self.notation))


def comparable(table: Table, source: Table) -> Comparison:
    """Keep the authors' own frames, or take the ecliptics if their equators differ."""
    (frame, notation), (their_frame, other) = (
        authors_notation(each, epoch_of(each)) for each in (table, source)
    )
    if notation.mediated and notation.mediated == other.mediated:
        ours = Numbers.of(table, frame, notation)
        theirs = Numbers.of(source, their_frame, other)
        firsts = (each.degrees[0] for each in (ours, theirs))
        # Three values are too few to show a grid.
        if all(len(each) <= 3 or Rounding(each).has_grid for each in firsts):
            return Comparison(ours, theirs, notation._replace(own=(True, True)))
        return Comparison(ours, theirs, notation, _OTHER_OBLIQUITY)
    alike = (notation.mediated, notation.of_date) == (other.mediated, other.of_date)
    caveat = "" if alike else _OTHER_SYSTEMS
    if alike and not any(notation.of_date):  # Galactic coordinates have no equinox.
        their_frame = frame
    notation = notation._replace(mediated="")
    ours, theirs = Numbers.of(table, frame), Numbers.of(source, their_frame)
    if not hasattr(frame, "equinox") or not hasattr(their_frame, "equinox"):
        return Comparison(ours, theirs.moved_to(frame), notation, caveat)
    if notation.ecliptic and other.ecliptic:
        return Comparison(ours, theirs, notation)
    if notation.ecliptic or other.ecliptic:
        return _on_ecliptics(ours, theirs, _OTHER_SYSTEMS)
    # Numbers that were taken over unchanged fit best as they stand, whatever equinox
    # the user has guessed for each list.
    if not same_year(frame.equinox, their_frame.equinox):
        precessed = _distance(ours, theirs.moved_to(frame))
        if precessed <= _distance(ours, theirs):
            return _on_ecliptics(ours, theirs, caveat or _OTHER_EQUINOXES)
    computed = not (notation.own[0] and other.own[0])
    if computed and abs(frame.equinox.jyear - their_frame.equinox.jyear) > 1e-3:
        caveat = caveat or _OTHER_EQUINOXES
    return Comparison(ours, theirs._replace(frame=frame), notation, caveat)


def _on_ecliptics(ours: Numbers, theirs: Numbers, caveat: str) -> Comparison:
    """Turn each list to its own ecliptic, on which precession is nearly a constant."""
    ours, theirs = (
        each.moved_to(frame_at(each.frame.equinox, ecliptic=True))
        for each in (ours, theirs)
    )
    return Comparison(ours, theirs, Notation(ecliptic=True), caveat)


def _distance(ours: Numbers, theirs: Numbers) -> float:
    """Return a mean that the close pairs decide, for the lists may overlap in part."""
    one, other = (
        unit_vectors(*degrees[:, np.isfinite(degrees).all(axis=0)])
        for degrees in (ours.degrees, theirs.degrees)
    )
    chords = nearest(one, other, 1)[0]
    return float(np.log(chords.clip(*_CLOSE)).mean())
