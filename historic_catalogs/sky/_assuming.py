"""A catalogue's own numbers, under another date or with other longitudes."""

from dataclasses import replace

import numpy as np
from astropy import units as u
from astropy.coordinates import Angle, BaseCoordinateFrame, Galactic
from astropy.table import QTable
from astropy.time import Time

from historic_catalogs._common.coordinates import (
    component_names,
    coord_from,
    degrees_of,
    floats_of,
    is_ecliptic,
    is_of_date,
    rotated,
)
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.options import option
from historic_catalogs._common.years import Year, moment_of, year_in_words
from historic_catalogs._tables.authors_notation import (
    Notation,
    every_notation,
    with_declared_systems,
)
from historic_catalogs._tables.metadata import Metadata

_Written = list[tuple[BaseCoordinateFrame, Notation]]
# Degrees. About a pole this near, an offset errs by less than 1% of itself.
_SAME_POLE = 0.5


def assume(stars: QTable, epoch: Year | None, offset: u.Quantity | None) -> None:
    """Give the table, in place, another date and other longitudes."""
    frame = stars["coord"].frame.replicate_without_data()
    lon, lat = degrees_of(stars["coord"])
    years = np.unique(floats_of(stars["epoch"], u.yr).round())
    written = [e for y in years[np.isfinite(years)] for e in every_notation(stars, y)]
    if epoch is not None:
        date = moment_of(epoch, "epoch")
        _check_date(stars, date, written)
    if offset is not None:
        angle = Angle(offset) if isinstance(offset, str) else offset
        if not isinstance(angle, u.Quantity):
            raise TypeError(
                f"offset= needs a unit, as in -160 * u.arcmin; found {offset!r}"
            )
        if not angle.isscalar:
            raise ValueError("offset= must be one angle, for all the entries")
        _check_offset(frame, written)
        lon = (lon + angle.to_value(u.deg)) % 360
        arcmin = angle.to_value(u.arcmin)
        _add_to_credit(stars, f"The longitudes were moved by {arcmin:+g} arcmin")
    if epoch is not None:
        frame = type(frame)(equinox=date)
        facts = with_declared_systems(stars)
        # The frame keeps its kind, so the notation's year must be of the same one.
        date = Time(date, format="byear" if frame.name == "fk4" else "jyear")
        systems = (str(each._replace(equinox=date)) for each in facts.systems)
        replace(facts, written=tuple(systems)).store(stars)
        # A row of a linked list that found no entry must not become one.
        entries = np.isfinite([floats_of(stars["epoch"], u.yr), lon, lat]).any(axis=0)
        stars["epoch"][entries] = date.jyear * u.yr
        _add_to_credit(stars, f"The date was taken to be {year_in_words(date.jyear)}")
    description = stars["coord"].info.description
    stars["coord"] = coord_from(lon, lat, frame)
    stars["coord"].info.description = description


def _check_offset(frame: BaseCoordinateFrame, written: _Written) -> None:
    if any(notation.mediated for _, notation in written):
        advice = "change the numbers in the list"
    elif any(_has_another_pole(frame, *each) for each in written):
        advice = "keep the table in the author's frame"
    else:
        return
    warn(
        f"offset= is added to {component_names(frame)[0]}, which is not the "
        f"coordinate that the author measured. To move that, {advice}"
    )


def _has_another_pole(
    held: BaseCoordinateFrame, frame: BaseCoordinateFrame, notation: Notation
) -> bool:
    # Only galactic coordinates hold no date, and `every_notation` gives them FK5.
    authors = frame if any(notation.of_date) else Galactic()
    lat = rotated(np.zeros(1), np.full(1, 90.0), authors, held)[1]
    return bool(90 - lat[0] > _SAME_POLE)


def _check_date(stars: QTable, date: Time, written: _Written) -> None:
    """Refuse precessed numbers, and warn of others that were computed."""
    held = stars["coord"].frame
    purpose = f"{option('epoch')} gives the catalogue's own numbers another equinox"
    if not is_of_date(held, floats_of(stars["epoch"], u.yr)) or any(
        _differ(frame.equinox, held.equinox) for frame, _ in written
    ):
        raise ValueError(
            f"{purpose}, but coord is not at the author's equinox, or the table's "
            f"epoch is far from that. Read the table without {option('frame')}, and "
            "with its own epoch"
        )
    if any(notation.ecliptic != is_ecliptic(held) for _, notation in written):
        # No error: the author may have printed both kinds, as Flamsteed did.
        warn(
            f"{purpose}, but coord is not in the frame that the author measured in. If "
            f"you converted it, the residuals are wrong: read without {option('frame')}"
        )
    elif _differ(date, held.equinox) and any(
        notation.in_lodges or (notation.mediated and notation.obliquity is None)
        for _, notation in written
    ):
        warn(
            f"coord was computed for the sky of {year_in_words(held.equinox.jyear)}, "
            f"and {option('epoch')} does not compute it again, so the residuals are "
            f"wrong. Read the list with another {option('equinox')} instead"
        )


def _differ(one: Time, other: Time) -> bool:
    return bool(abs(one.jyear - other.jyear) >= 1)


def _add_to_credit(stars: QTable, change: str) -> None:
    """Record a change where it follows the table into its summaries and captions."""
    facts = Metadata.in_meta(stars.meta)
    replace(facts, credit=(*facts.credit, change)).store(stars)
