"""The modern stars as a table, at any date."""

import numpy as np
from astropy import units as u
from astropy.coordinates import ICRS, BaseCoordinateFrame
from astropy.table import Column, QTable

from historic_catalogs._common.cells import Floats, Ints, joined
from historic_catalogs._common.columns import column_of
from historic_catalogs._common.coordinates import (
    FrameLike,
    coord_from,
    frame_of_date,
    lon_lat,
    names_frame_of_date,
    resolve_frame,
    rotated,
)
from historic_catalogs._common.stars.designations import (
    Designations,
    designations_by_hr,
    star_titles,
)
from historic_catalogs._common.stars.index import hip_and_hr, hip_of, serial_numbers
from historic_catalogs._common.years import Year, frame_at, moment_of
from historic_catalogs._meaning.positions import EPOCH
from historic_catalogs._tables.metadata import Metadata

from ._reference import Reference, ReferenceLike, resolve


def modern(
    epoch: Year = 2000,
    frame: FrameLike | None = None,
    limit: float | u.Quantity = 6.5,
    reference: ReferenceLike = None,
) -> QTable:
    """Return the modern stars as they stood at a date, brightest first.

    Parameters
    ----------
    epoch : float, str or `~astropy.time.Time`, optional
        A Julian year, or such as ``"129 BC"`` or ``"B1900"``. The stars are carried to
        it by their proper motions.
    frame : str or `~astropy.coordinates.BaseCoordinateFrame`, optional
        The frame of ``coord``. By default, the mean equator and equinox of ``epoch``.
        ``"ecliptic_of_date"`` is the ecliptic of ``epoch``, and ``"ecliptic"`` is that
        of J2000. For a catalogue's frame, give its ``coord``.
    limit : float, optional
        The faintest V.
    reference : path or `~astropy.table.Table`, optional
        Your own ``hip2.dat``, or a Yale table or file. By default, Hipparcos 2 with
        the few stars of Yale that it lacks.

    Returns
    -------
    `~astropy.table.QTable`
        ``name``, ``coord``, ``epoch`` and ``mag``, as a catalogue has them; the numbers
        ``HIP`` and ``HR``; and the designations ``bayer``, ``flamsteed`` and ``star``.
        ``mag`` is today's V. A star without a magnitude or a motion is left out.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> sky = hc.sky.modern(137, limit=2)
    >>> print(len(sky), sky["star"][0], f"{sky['coord'][0].dec.unmasked:.1f}")
    49 alp CMa (Sirius) -15.9 deg
    """
    date, stars = moment_of(epoch, "epoch"), resolve(reference).completed
    frame = "equator_of_date" if frame is None else frame
    if names_frame_of_date(frame):
        target = frame_of_date(str(frame), frame_at(date, ecliptic=False))
    else:
        target = resolve_frame(frame)
    rows = np.flatnonzero(stars.mag <= u.Quantity(limit, u.mag).value)
    return table_of_stars(stars, rows, stars.mag[rows], date.jyear, target)


def table_of_stars(
    stars: Reference, rows: Ints, mag: Floats, epoch: float, frame: BaseCoordinateFrame
) -> QTable:
    """Return some rows of a reference as a finished table, in order of ``mag``."""
    order = np.argsort(mag, kind="stable")
    rows, mag = rows[order], mag[order]
    numbers = stars.numbers[rows]
    hip, hr = hip_and_hr(numbers) if stars.key == "HIP" else (hip_of(numbers), numbers)
    by_hip = (hip > 0) & (stars.key == "HIP")
    names = joined(
        np.where(by_hip, "HIP ", "HR "), np.where(by_hip, hip, hr).astype(str)
    )
    coord = coord_from(*rotated(*lon_lat(stars.at(rows, epoch)), ICRS(), frame), frame)
    coord.info.description = "The modern star, carried to the epoch"
    designations = [designations_by_hr().get(each, Designations()) for each in hr]
    titles = star_titles(serial_numbers(hip * by_hip, hr))
    years = np.full(len(rows), epoch) * u.yr
    years.info.description, years.info.format = EPOCH, ".1f"
    table = QTable(
        {
            "name": Column(names, description="The star's number in the reference"),
            "coord": coord,
            "epoch": years,
            "mag": column_of(mag, "V of the modern star", u.mag),
            "HIP": column_of(hip, "Hipparcos number"),
            "HR": column_of(hr, "Bright Star (Harvard Revised) number"),
            "bayer": column_of([each.bayer for each in designations], "Bayer letter"),
            "flamsteed": column_of(
                [each.flamsteed for each in designations], "Flamsteed number"
            ),
            "star": column_of(titles, "The star's usual designation and name"),
        }
    )
    Metadata(layout=("modern",), catalog=("modern",), credit=(stars.credit,)).store(
        table
    )
    return table
