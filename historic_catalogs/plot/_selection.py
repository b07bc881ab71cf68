"""The rows that a plot draws."""

import numpy as np
from astropy.coordinates import ICRS, SkyCoord, get_constellation
from astropy.table import Row, Table

from historic_catalogs._common.cells import Strings
from historic_catalogs._common.columns import as_table, numbers_of, require, texts_of
from historic_catalogs._common.coordinates import (
    coord_from,
    degrees_of,
    is_ecliptic,
    lone_coordinate,
)
from historic_catalogs._common.options import option
from historic_catalogs._common.spelling import usual_abbreviation
from historic_catalogs._tables.constellations import constellations_of
from historic_catalogs._tables.keys import DESIGNATIONS
from historic_catalogs._tables.metadata import Metadata
from historic_catalogs._tables.own_entries import own_entries
from historic_catalogs._tables.star_numbers import star_numbers_of
from historic_catalogs.sky._directory import Directory, Star, stars_of
from historic_catalogs.sky._residuals import has_residuals, places_of, residuals


def select(stars: Table | Row, constellation: str | None) -> tuple[Table, str | None]:
    """Return the rows with a position, of one constellation or all; and its name.

    A list of one coordinate comes with its residuals, which supply the other.
    """
    stars = own_entries(as_table(stars))
    require(stars, ("coord",), "a plot")
    if not lone_coordinate(stars["coord"]):
        stars = stars[np.isfinite(degrees_of(stars["coord"])).all(axis=0)]
    else:
        stars = stars if has_residuals(stars) else residuals(stars)
        stars = stars[np.isfinite(places_of(stars)).all(axis=0)]
    if not len(stars):
        raise ValueError("there is no star with a position to plot")
    if constellation is None:
        return stars, None
    names = figures_of(with_places(stars))
    short = usual_abbreviation(constellation)
    wanted = np.char.lower(names) == short.lower()
    if not wanted.any():
        raise ValueError(
            f"the table has no constellation {constellation!r}; "
            f"it has {', '.join(np.unique(names))}"
        )
    return stars[wanted], str(names[wanted][0])


def with_places(stars: Table) -> Table:
    """Return selected rows, with a coordinate that they lack taken from their stars."""
    if np.isfinite(degrees_of(stars["coord"])).all():
        return stars
    frame, (lon, lat) = stars["coord"].frame.replicate_without_data(), places_of(stars)
    stars = stars.copy(copy_data=False)
    stars.replace_column("coord", coord_from(lon, lat, frame))
    return stars


def note_on_lone_coordinate(stars: Table) -> list[str]:
    """Return the small print for a list of one coordinate; nothing for any other."""
    if (lone := lone_coordinate(stars["coord"])) is None:
        return []
    name = Metadata.of(stars).display_name or "The table"
    return [f"{name} gives only the {lone}; the other coordinate is the modern star's"]


def figures_of(stars: Table) -> Strings:
    """Return the constellation that each row names, or else the one that it lies in."""
    names = constellations_of(stars).astype(object)
    if (unnamed := names == "").any():
        place = SkyCoord(*degrees_of(stars["coord"][unnamed], ICRS()), unit="deg")
        names[unnamed] = get_constellation(place, short_name=True)
    return names.astype(str)


def require_ecliptic(stars: Table) -> None:
    """Raise unless a table's longitudes can be counted in signs."""
    if not is_ecliptic(stars["coord"].frame):
        raise ValueError(
            f"{option('zodiac', True)} needs ecliptic coordinates; give "
            f"{option('frame', 'ecliptic_of_date')}"
        )


def modern_stars(stars: Table) -> list[Star | None]:
    """Return each row's star, by the numbers or else the designations that it has."""
    numbers = star_numbers_of(own_entries(stars))
    stars = numbers.table
    found = stars_of(numbers.hip, numbers.hr, numbers_of(stars, "HD"))
    if any(found):
        return found
    directory = Directory()
    names = zip(
        *(texts_of(stars, label).tolist() for label in DESIGNATIONS), strict=True
    )
    return [directory.first_known(each) for each in names]
