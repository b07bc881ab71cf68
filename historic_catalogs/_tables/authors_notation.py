"""The coordinates in which a table's author wrote."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame
from astropy.table import Table
from astropy.time import Time

from historic_catalogs._catalogs._declaration import Format
from historic_catalogs._common.coordinates import floats_of, is_ecliptic, is_of_date
from historic_catalogs._common.years import frame_at, julian_year, same_year
from historic_catalogs._meaning.angles import RA_IN_HOURS
from historic_catalogs._meaning.systems import MEDIATED, POLES, UNKNOWN, AuthorsSystem

from . import fallback
from .metadata import Metadata

_J2000 = julian_year(2000)


class Notation(NamedTuple):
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
    #: ``mediation`` or ``polar_lon``, if the right ascensions were computed from that.
    mediated: str = ""
    #: The author's obliquity for that, in degrees, if it is not the true one.
    obliquity: float | None = None
    #: Whether the author's equinox is known. If not, the frame is only a likely one.
    dated: bool = False

    @property
    def in_lodges(self) -> bool:
        """Whether its right ascensions count from the leading stars of lodges."""
        return self.of_date == (False, True)

    @property
    def names(self) -> tuple[str, str]:
        """What the author's two coordinates are called."""
        if self.ecliptic:
            return "longitude", "latitude"
        if self.mediated == "polar_lon":
            return "polar longitude", "polar latitude"
        second = "polar distance" if self.pole else "declination"
        return self.mediated or "right ascension", second


def authors_notation(
    stars: Table, epoch: float
) -> tuple[BaseCoordinateFrame, Notation]:
    """Return the frame in which the author wrote, even if the table has left it."""
    held = stars["coord"].frame.replicate_without_data()
    if not (systems := _systems_of(stars, epoch)):
        frame = fallback.likely_frame(held, epoch)
        return frame, Notation(is_ecliptic(frame))
    return _notation_of(systems, held)


def every_notation(
    stars: Table, epoch: float
) -> list[tuple[BaseCoordinateFrame, Notation]]:
    """Return the same for each known system of an epoch; a stack may have several."""
    held = stars["coord"].frame.replicate_without_data()
    return [_notation_of([system], held) for system in _systems_of(stars, epoch)]


def _notation_of(
    systems: list[AuthorsSystem], held: BaseCoordinateFrame
) -> tuple[BaseCoordinateFrame, Notation]:
    first, second, equinox, obliquity = systems[0]
    # If a stack has several systems, a date may use only what they all measured.
    of_date = (
        all(each.first not in ("du", "glon") for each in systems),
        all(each.second != "glat" for each in systems),
    )
    frame = frame_at(equinox, ecliptic := first == "lon" and all(of_date))
    # A transformation between two spellings of one frame would only add noise.
    if frame.name == held.name and abs(held.equinox.jyear - equinox.jyear) < 1e-8:
        frame = held
    return frame, Notation(
        ecliptic,
        POLES.get(second, 0),
        first == "ra_hours",
        (first in ("lon", "ra", "ra_hours"), second in ("lat", "dec", *POLES)),
        of_date,
        first if first in MEDIATED else "",
        obliquity,
        dated=True,
    )


def authors_system(stars: Table, epoch: float) -> AuthorsSystem | None:
    """Return the coordinates in which a table was written, if anything shows them."""
    return next(iter(_systems_of(stars, epoch)), None)


def keeps_own_frame(stars: Table, epoch: float) -> bool:
    """Whether ``coord`` is likely to be at the author's equinox, if none is stated."""
    held = stars["coord"].frame
    # J2000 is what a conversion leaves, so it is the author's only for a recent epoch.
    converted = not hasattr(held, "equinox") or same_year(held.equinox, _J2000)
    return not converted or is_of_date(held, epoch)


def rival_equinoxes(stars: Table, epoch: float) -> list[Time]:
    """Return the equinoxes that rows of an epoch may have, if a vstack left several."""
    facts = Metadata.of(stars)
    if own := _written_in_stack(facts, epoch):
        facts = Metadata(written=tuple(text for text in own if text != UNKNOWN))
    if not facts.written:
        return []
    # A list's epoch need not be its equinox, so it does not tell whose a row is.
    declared = map(declared_system, facts.row_formats if facts.row_catalogs[1:] else ())
    equinoxes = [e.equinox for e in declared if abs(e.equinox.jyear - epoch) < 1]
    equinoxes += [each.equinox for each in facts.systems]
    return equinoxes if np.ptp([each.jyear for each in equinoxes]) > 0.01 else []


def systems_to_keep(stars: Table, epoch: float) -> list[str]:
    """Return the systems that a stack must record, as ``coord`` leaves its frame."""
    if rival_equinoxes(stars, epoch):
        return [UNKNOWN]
    systems, held = _systems_of(stars, epoch), stars["coord"].frame
    if not systems and hasattr(held, "equinox") and keeps_own_frame(stars, epoch):
        first, second = ("lon", "lat") if is_ecliptic(held) else ("ra", "dec")
        systems = [AuthorsSystem(first, second, held.equinox)]
    return list(map(str, systems)) or [UNKNOWN]


def _systems_of(stars: Table, epoch: float) -> list[AuthorsSystem]:
    stated = systems_at(Metadata.of(stars), epoch)
    return stated or fallback.systems_of(stars, epoch)


def systems_at(metadata: Metadata, epoch: float) -> list[AuthorsSystem]:
    """Return the catalogue's system of that epoch, or the lists' nearest to it."""
    if own := _written_in_stack(metadata, epoch):
        metadata = Metadata(written=() if UNKNOWN in own else own)
    for system in _declared_systems(metadata):
        if abs(system.equinox.jyear - epoch) < 1:
            return [system]
    systems = metadata.systems
    gaps = [abs(each.equinox.jyear - epoch) for each in systems]
    return [each for each, gap in zip(systems, gaps, strict=True) if gap == min(gaps)]


def _declared_systems(facts: Metadata) -> list[AuthorsSystem]:
    # A list that has its own system takes none from a catalogue that is linked to it.
    own = facts.row_formats if facts.written else facts.formats
    return list(map(declared_system, own))


def _written_in_stack(metadata: Metadata, epoch: float) -> tuple[str, ...]:
    """Return the systems of a stack's rows, by their labels or else by their epoch."""
    stacked = metadata.stacked_systems
    if labelled := [each for each in stacked if each.label in metadata.labels]:
        gap = min(abs(each.epoch - epoch) for each in labelled)
        return tuple(e.written for e in labelled if abs(e.epoch - epoch) == gap)
    return tuple(each.written for each in stacked if abs(each.epoch - epoch) < 1)


def with_declared_systems(table: Table) -> Metadata:
    """Return a table's facts, with its catalogues' systems spelled out in ``written``.

    A catalogue's system goes by its name and its epoch, so this is needed before a
    table loses the one or is given another.
    """
    metadata = Metadata.in_meta(table.meta)
    has_years = isinstance(table.columns.get("epoch"), np.ndarray)
    if not (metadata.formats and has_years and "coord" in table.colnames):
        return metadata
    epochs = floats_of(table["epoch"], u.yr)
    declared = (
        str(system)
        for system in _declared_systems(Metadata.of(table))
        if np.any(np.abs(system.equinox.jyear - epochs) < 1)
    )
    new = [text for text in dict.fromkeys(declared) if text not in metadata.written]
    return replace(metadata, written=(*new, *metadata.written))


def declared_system(format: Format) -> AuthorsSystem:
    """Return the coordinates of one of our catalogues."""
    edition = format.editions[0]
    position = edition.positions[0]
    lon, lat = (
        next(angle for angle in ways if angle.terms[0] in edition.angles)
        for ways in (position.lon, position.lat)
    )
    if position.is_ecliptic:
        return AuthorsSystem("lon", "lat", position.frame.equinox)
    return AuthorsSystem(
        "ra_hours" if lon.terms[0].startswith(RA_IN_HOURS.terms[0]) else "ra",
        "polar_distance" if lat.polar else "dec",
        position.frame.equinox,
    )
