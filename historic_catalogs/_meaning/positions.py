"""Positions on the sky, each in its catalogue's frame."""

from dataclasses import dataclass

import numpy as np
from astropy import units as u
from astropy.coordinates import FK5, BarycentricMeanEcliptic, BaseCoordinateFrame
from astropy.time import Time

from historic_catalogs._fixedwidth.cells import Bools, Cells
from historic_catalogs._fixedwidth.problems import Kind

from .angles import Angle, Reading, dms
from .draft import AbsentLabelError, Draft, Part, Place

INCOMPLETE = "The position lacks its minutes or seconds, which count as zero"


def equinox(julian_date: float) -> Time:
    """Return a date in TT; calendar dates and UTC both mislead this far back."""
    return Time(julian_date, format="jd", scale="tt")


@dataclass(frozen=True)
class Position:
    """A part that adds a SkyCoord column.

    Parameters
    ----------
    name, description
        Of the column. The one named ``coord`` brings ``epoch`` and ``incomplete``.
    lon, lat
        The ways in which the angle may be written; the first present is read.
    frame
        Its equinox is also the epoch of the position.
    partial
        Whether the author left pieces out. If not, a blank piece is damage.
    """

    lon: tuple[Angle, ...]
    lat: tuple[Angle, ...]
    frame: BaseCoordinateFrame
    name: str = "coord"
    description: str = "Position of the star"
    partial: bool = True

    def __call__(self, draft: Draft) -> None:
        lon, lat = _read(draft, self.lon), _read(draft, self.lat)
        _reject_cut_records(draft, lon, lat)
        place = Place(
            self._usable(draft, lon, (lon.degrees.values < 0) | _over(lon, 360)),
            self._usable(draft, lat, _over(lat, 90)),
            self.frame,
        )
        draft.add(self.name, place, self.description)
        if self.name == "coord":
            epoch = np.full(len(draft), self.frame.equinox.jyear)
            draft.add("epoch", epoch, "When the position holds, in Julian years", u.yr)
            if self.partial:
                draft.add("incomplete", lon.incomplete | lat.incomplete, INCOMPLETE)

    def _usable(self, draft: Draft, angle: Reading, off_the_sky: Bools) -> Cells:
        label = next(label for label in angle.labels if draft.field(label).unit)
        off_the_sky = off_the_sky & ~angle.degrees.missing
        cause = "puts the star off the sphere, so the angle is masked"
        draft.fields.report(off_the_sky, label, Kind.DAMAGE, cause)
        if self.partial:
            return angle.degrees.without(off_the_sky)
        cause = "lacks its minutes or seconds, so the angle is masked"
        draft.damage(angle.incomplete, label, cause)
        return angle.degrees.without(off_the_sky | angle.incomplete)


def _over(angle: Reading, degrees: float) -> Bools:
    over: Bools = np.abs(angle.degrees.values) > degrees
    return over


def _read(draft: Draft, ways: tuple[Angle, ...]) -> Reading:
    for angle in ways:
        if angle.terms[0] in draft:
            return angle.read(draft)
    raise AbsentLabelError(ways[0].terms[0])


def _reject_cut_records(draft: Draft, lon: Reading, lat: Reading) -> None:
    """Tell a line that stops inside a position from one that its author rounded.

    Lines are trimmed, so the only sign of a cut is that the line ends with a
    latitude coarser than its longitude.
    """
    end = max(draft.field(label).stop for label in lon.labels + lat.labels)
    cut = (draft.fields.lines.lengths < end) & (lat.depth < lon.depth)
    cause = "the record is cut short, inside a position"
    draft.fields.reject(cut & ~draft.amendments, lat.labels[0], cause)


def ecliptic(
    date: Time,
    name: str = "coord",
    description: str = Position.description,
    *,
    prefix: str = "",
    partial: bool = True,
) -> Part:
    """Read zodiac sign and ``LO.*``, with ``LA.*`` and its sign."""
    lon, lat = f"{prefix}LO", f"{prefix}LA"
    return Position(
        (Angle(dms(lon), zodiac=f"{lon}.z", fraction=f"{lon}.mi"),),
        (Angle(dms(lat), sign=f"{lat}.-"),),
        BarycentricMeanEcliptic(equinox=date),
        name,
        description,
        partial,
    )


def equatorial(
    date: Time, name: str = "coord", description: str = Position.description
) -> Part:
    """Read right ascension in degrees, with declination or polar distance."""
    return Position(
        (Angle(dms("AR")), Angle(dms("RA"))),
        (Angle(dms("DE"), sign="DE.-"), Angle(dms("DP"), polar=True)),
        FK5(equinox=date),
        name,
        description,
    )
