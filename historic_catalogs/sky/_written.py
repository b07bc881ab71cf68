"""The coordinates in which a table's author wrote."""

from astropy.coordinates import BaseCoordinateFrame
from astropy.table import Table

from historic_catalogs._catalogs import formats
from historic_catalogs._common.columns import listed
from historic_catalogs._common.coordinates import ecliptic_of, is_of_date

from ._identification.misprints import WrittenAs

# Where a table does not say, an older catalogue is taken to be in ecliptic coordinates.
_LAST_ECLIPTIC_CATALOGUE = 1680


def as_written(stars: Table, epoch: float) -> tuple[BaseCoordinateFrame, WrittenAs]:
    """Return the frame in which the author wrote, even if the table has left it."""
    for format in (formats().get(name) for name in listed(stars, "catalog")):
        for edition in format.editions[:1] if format else ():
            position = edition.positions[0]
            if abs(position.frame.equinox.jyear - epoch) < 1:
                written = (a for a in position.lat if a.terms[0] in edition.angles)
                ecliptic = "ecliptic" in position.frame.name
                return position.frame, WrittenAs(ecliptic, next(written).polar)
    frame = stars["coord"].frame.replicate_without_data()
    if not is_of_date(frame, epoch) and epoch < _LAST_ECLIPTIC_CATALOGUE:
        frame = ecliptic_of(epoch)
    return frame, WrittenAs("ecliptic" in frame.name)
