"""Positions on the sky, each in its catalogue's frame, and whether they agree."""

from dataclasses import dataclass

import numpy as np
from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame
from astropy.coordinates.matrix_utilities import rotation_matrix
from astropy.time import Time

from historic_catalogs._common.cells import Bools, Cells
from historic_catalogs._common.coordinates import (
    arcmin_apart,
    is_ecliptic,
    lon_lat,
    unit_vectors,
)
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._common.years import frame_at, moment_of, same_year
from historic_catalogs._decoding.layout import Layout

from .angles import DECLINATION, RA_IN_HOURS, Angle, Reading
from .draft import AbsentLabelError, Draft, Place

EPOCH = "When the position holds, in Julian years"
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
        Of the column. The one named ``coord`` brings ``epoch``.
    lon, lat
        The ways in which the angle may be written; the first present is read.
    frame
        Its equinox is also the epoch. A ReadMe or a header may state others.
    partial
        Whether the author left pieces out. If not, a blank piece is damage.
    equinox_implied_by
        Where other catalogues give these labels another equinox, the label that
        shows a ReadMe to mean ours, although it states none.
    """

    lon: tuple[Angle, ...]
    lat: tuple[Angle, ...]
    frame: BaseCoordinateFrame
    name: str = "coord"
    description: str = "Position of the star"
    partial: bool = True
    equinox_implied_by: str | None = None

    def __call__(self, draft: Draft) -> None:
        layout = draft.fields.layout
        angles = _present(self.lon, layout), _present(self.lat, layout)
        frame = self.frame_in(layout)
        if frame is None:
            message = f"the position has no one equinox, so there is no {self.name}; "
            message += "state one, such as J2000 or B1900, in its fields' explanations"
            draft.fields.report_once(angles[0].terms[0], Kind.DOUBT, message)
            return
        lon, lat = (angle.read(draft) for angle in angles)
        _doubt_cut_records(draft, lon, lat)
        place = Place(
            self._usable(draft, lon, (lon.degrees.values < 0) | _over(lon, 360)),
            self._usable(draft, lat, _over(lat, 90)),
            frame,
        )
        draft.add(self.name, place, self.description)
        if self.name == "coord":
            add_epoch(draft, (self.epoch_in(layout) or frame.equinox).jyear)
        if self.partial:
            mark = self.name.replace("coord", "incomplete")
            draft.add(mark, lon.incomplete | lat.incomplete, INCOMPLETE)

    def frame_in(self, layout: Layout) -> BaseCoordinateFrame | None:
        """Return the frame that a layout states or implies, or None if neither."""
        if "equinox" not in self.frame.frame_attributes:
            return self.frame
        dates = self._stated(layout, "equinox")
        if not dates:
            own = layout.readme is None or self.equinox_implied_by in (
                None,
                *layout.by_label,
            )
            return self.frame if own else None
        if not all(same_year(date, dates[0]) for date in dates):
            return None
        if same_year(dates[0], self.frame.equinox):
            return self.frame
        return frame_at(dates[0], self.is_ecliptic)

    def epoch_in(self, layout: Layout) -> Time | None:
        """Return the epoch that a layout states, unless that is the equinox."""
        frame = self.frame_in(layout)
        for date in self._stated(layout, "epoch")[:1]:
            # "1690" is how a ReadMe says 1690.04.
            rounded = abs(date.jyear - getattr(frame, "equinox", date).jyear) < 0.1
            return None if rounded else date
        return None

    @property
    def is_ecliptic(self) -> bool:
        """Whether it is in longitude and latitude."""
        return is_ecliptic(self.frame)

    def _stated(self, layout: Layout, which: str) -> list[Time]:
        labels = (label for angle in self.lon + self.lat for label in angle.labels)
        years = (
            getattr(layout[k].stated, which) for k in labels if k in layout.by_label
        )
        return [moment_of(year) for year in dict.fromkeys(years) if year]

    def _usable(self, draft: Draft, angle: Reading, off_the_sky: Bools) -> Cells:
        label = next(label for label in angle.labels if draft.field(label).unit)
        off_the_sky = off_the_sky & ~angle.degrees.missing
        cause = "puts the star off the sphere, so the angle is masked"
        draft.fields.report(off_the_sky, label, Kind.DAMAGE, cause)
        if self.partial:
            return angle.degrees.without(off_the_sky)
        cause = "lacks its minutes or seconds, so the angle is masked"
        draft.discard(angle.incomplete, label, cause, angle.labels)
        return angle.degrees.without(off_the_sky | angle.incomplete)


def add_epoch(draft: Draft, year: float) -> None:
    """Add ``epoch``."""
    years = np.full(len(draft), year)
    draft.add("epoch", years, EPOCH, u.yr)


def _over(angle: Reading, degrees: float) -> Bools:
    over: Bools = np.abs(angle.degrees.values) > degrees
    return over


def _present(ways: tuple[Angle, ...], layout: Layout) -> Angle:
    for angle in ways:
        if angle.terms[0] in layout.by_label:
            return angle
    raise AbsentLabelError(ways[0].terms[0])


def _doubt_cut_records(draft: Draft, lon: Reading, lat: Reading) -> None:
    """Tell a line that stops inside a position from one that its author rounded.

    Lines are trimmed, so the only sign of a cut is that the line ends with a
    latitude coarser than its longitude.
    """
    last = max(lon.labels + lat.labels, key=lambda label: draft.field(label).stop)
    cut = draft.fields.ends_before(last) & (lat.depth < lon.depth) & ~draft.amendments
    cause = "is blank, and the line ends inside a position: was it cut?"
    draft.fields.report(cut, last, Kind.DOUBT, cause)


def equatorial(
    date: Time, ra: Angle = RA_IN_HOURS, dec: Angle = DECLINATION
) -> Position:
    """Read right ascension and declination, by default under CDS's standard labels."""
    return Position((ra,), (dec,), frame_at(date, ecliptic=False))


def note_disagreement(
    draft: Draft, one: Place, other: Place, name: str, against: str, arcmin: float
) -> None:
    """Note the records where two positions in one frame lie too far apart."""
    gap = arcmin_apart(
        (one.lon.values, one.lat.values), (other.lon.values, other.lat.values)
    )
    apart = (gap > arcmin) & ~one.missing & ~other.missing
    names = draft["name"].as_text()
    causes = {
        row: f"{names[row]} lies {gap[row]:.0f} arcmin from its {against}"
        for row in np.flatnonzero(apart).tolist()
    }
    draft.fields.report(apart, name, Kind.NOTE, causes.__getitem__)


@dataclass(frozen=True)
class EclipticAgrees:
    """A check of equatorial against ecliptic position, by the author's obliquity."""

    equatorial: str
    ecliptic: str
    obliquity_degrees: float
    # Far above these authors' rounding, and below a misprinted tens digit.
    arcmin: float = 9

    def __call__(self, draft: Draft) -> None:
        equatorial, ecliptic = draft.place(self.equatorial), draft.place(self.ecliptic)
        vectors = unit_vectors(equatorial.lon.values, equatorial.lat.values)
        lon, lat = lon_lat(vectors @ rotation_matrix(self.obliquity_degrees, "x").T)
        turned = Place(
            equatorial.lon._replace(values=lon),
            equatorial.lat._replace(values=lat),
            ecliptic.frame,
        )
        note_disagreement(
            draft, turned, ecliptic, self.equatorial, self.ecliptic, self.arcmin
        )
