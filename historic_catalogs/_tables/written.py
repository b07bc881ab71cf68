"""The coordinates in which a table's author wrote."""

from typing import NamedTuple

from astropy.coordinates import BaseCoordinateFrame
from astropy.table import Table

from historic_catalogs._catalogs import formats
from historic_catalogs._common.columns import listed
from historic_catalogs._common.coordinates import ecliptic_of, is_ecliptic, is_of_date
from historic_catalogs._common.years import frame_at, moment_of
from historic_catalogs._meaning.angles import RA_IN_HOURS

# Where a table does not say, an older catalogue is taken to be in ecliptic coordinates.
_LAST_ECLIPTIC_CATALOGUE = 1680
_POLES = {"dec": 0, "polar_distance": 1, "south_polar_distance": -1}


class WrittenAs(NamedTuple):
    """How a catalogue writes its positions."""

    ecliptic: bool
    #: 1 if it gives the distance from the north pole, and -1 if from the south.
    pole: int = 0
    #: Whether its right ascensions are in hours.
    hours: bool = False
    #: Whether the author wrote each coordinate. If we computed it, it has no slips.
    own: tuple[bool, bool] = (True, True)
    #: Whether each was measured from the equinox or the pole, and so holds a date.
    of_date: tuple[bool, bool] = (True, True)


def as_written(stars: Table, epoch: float) -> tuple[BaseCoordinateFrame, WrittenAs]:
    """Return the frame in which the author wrote, even if the table has left it."""
    for format in (formats().get(name) for name in listed(stars, "catalog")):
        for edition in format.editions[:1] if format else ():
            position = edition.positions[0]
            if abs(position.frame.equinox.jyear - epoch) < 1:
                lon, lat = (
                    next(a for a in ways if a.terms[0] in edition.angles)
                    for ways in (position.lon, position.lat)
                )
                hours = lon.terms[0].startswith(RA_IN_HOURS.terms[0])
                return position.frame, WrittenAs(position.is_ecliptic, lat.polar, hours)
    frame = stars["coord"].frame.replicate_without_data()
    typed = [each.split() for each in dict.fromkeys(listed(stars, "written"))]
    if typed:
        # A stack of lists has one of these for each.
        first, second, year = min(
            typed, key=lambda t: abs(moment_of(t[2]).jyear - epoch)
        )
        own = first in ("lon", "ra", "ra_hours"), second in ("lat", *_POLES)
        of_date = first not in ("du", "glon"), second != "glat"
        return frame_at(moment_of(year), first == "lon"), WrittenAs(
            first == "lon", _POLES.get(second, 0), first == "ra_hours", own, of_date
        )
    if not is_of_date(frame, epoch) and epoch < _LAST_ECLIPTIC_CATALOGUE:
        frame = ecliptic_of(epoch)
    return frame, WrittenAs(is_ecliptic(frame))
