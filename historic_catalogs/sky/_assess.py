"""How a list was observed."""

from typing import NamedTuple

import numpy as np
from astropy import units as u
from astropy.coordinates import Angle
from astropy.table import Column, QTable, Row, Table

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.columns import as_table, column_of, magnitudes_of
from historic_catalogs._common.coordinates import (
    axis_names,
    coordinates_given,
    degrees_of,
    floats_of,
    from_icrs,
    lon_lat,
)
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.years import frame_at, julian_year
from historic_catalogs._tables.metadata import provenance_of

from ._assessment.census import completeness_of, take_census, why_a_selection
from ._assessment.entries import Entries, compared_entries
from ._assessment.fractions import AuthorsNumbers, authors_numbers, count_fractions
from ._assessment.horizon import EXTINCTIONS, Latitudes, fit_latitude
from ._assessment.magnitudes import magnitude_scale
from ._assessment.systematics import (
    FOR_OFFSETS,
    FOR_TILT,
    TERMS,
    fit_systematics,
    wave_apart_from_tilt,
)
from ._modern import table_of_stars
from ._reference import Reference, ReferenceLike, resolve
from ._residuals import places_of

# A list that reaches the first declination was made where that pole is visible. Any
# other list is taken to be northern, unless its mean declination is below the second.
_NEAR_A_POLE, _SOUTHERN = 70, -10
# A list whose own magnitudes end with this one has been cut there.
_CUT = 4


class Assessment(NamedTuple):
    """How a list was observed, as `assess` returns it.

    An ``error`` is a standard error. It allows for the errors that neighbouring stars
    share, so that the truth lies within two of them about 19 times in 20. It is too
    small if errors are shared over much more than 20 degrees.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> stars = hc.read(hc.sample("ptolemy"))
    >>> found = hc.sky.assess(stars)  # doctest: +IGNORE_WARNINGS
    >>> found.systematics["term"].tolist()
    ['lon_offset', 'lat_offset', 'tilt_sin', 'tilt_cos']
    """

    #: ``term``, ``value`` and ``error``: modern minus catalogue, in the author's own
    #: plane. The error in latitude is ``lat_offset + tilt_sin sin(lon) + tilt_cos
    #: cos(lon)``. That in longitude is ``lon_offset + (tilt_cos sin(lon) - tilt_sin
    #: cos(lon)) tan(lat)``.
    systematics: QTable
    #: For each whole ``mag``, the ``count`` of its entries, and the ``mean``,
    #: ``scatter`` and ``error`` of their stars' combined V. An entry such as 4½ counts
    #: in neither class.
    magnitudes: QTable
    #: For each half magnitude from ``mag`` on, the stars that are ``visible`` in the
    #: list's part of the sky, those ``listed``, their ``share`` and its ``error``.
    completeness: QTable
    #: The stars in that part that the list lacks, as `modern` gives them, but with the
    #: combined V and in the list's own frame.
    missing: QTable
    #: How often each number of ``minutes`` is written in the author's first
    #: coordinate, ``count_lon``, and in his second, ``count_lat``.
    fractions: QTable
    #: The declination, at the epoch, of the listed star nearest to the hidden pole.
    limit: Angle
    #: For each ``extinction``, in magnitudes an airmass, the ``latitude`` that the low
    #: stars imply, and its ``error``. It holds only if one observer chose the stars at
    #: the list's epoch, and so not for a list that was copied or cut.
    latitude: QTable


class Examination(NamedTuple):
    """An assessment, with what a report says besides."""

    assessment: Assessment
    entries: Entries
    written: tuple[AuthorsNumbers, AuthorsNumbers]
    #: 1 if the north pole is the visible one, and otherwise -1.
    side: int
    #: The star at the limit, such as ``alp Car (Canopus)``.
    last_star: str
    #: By the name of a part, why the list cannot support it, or some of it.
    gaps: dict[str, str]


def assess(stars: Table | Row, reference: ReferenceLike = None) -> Assessment:
    """Find a list's systematic errors, its depth, its graduation and its horizon.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        One catalogue, with ``coord`` and ``epoch``. If it has no ``HIP``, ``HR`` or
        ``star``, its entries are identified first. So are those of your own list that
        you have left open. Variant readings (``alt`` above 0) are left out.
    reference : path or `~astropy.table.Table`, optional
        As for `residuals`.

    Returns
    -------
    Assessment
        A part that the list cannot support is masked or empty.

    Warns
    -----
    CatalogWarning
        If entries were identified; and for each part that is masked or empty, why.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> stars = hc.read(hc.sample("ptolemy"))
    >>> found = hc.sky.assess(stars)  # doctest: +IGNORE_WARNINGS
    >>> found.fractions["minutes"][found.fractions["count_lat"] > 0].tolist()
    [0, 10, 20, 30, 40, 50]
    """
    found = examine(as_table(stars), reference)
    for message in dict.fromkeys(found.gaps.values()):
        warn(message)
    return found.assessment


def examine(stars: Table, reference: ReferenceLike) -> Examination:
    """Assess a list, and keep the reasons for what it cannot support."""
    entries, sky = compared_entries(stars, reference), resolve(reference).completed
    compared, epoch, gaps = entries.compared, entries.epoch, dict[str, str]()
    systematics = _systematics(entries, gaps)
    magnitudes, written = (
        magnitude_scale(compared),
        authors_numbers(entries.stars, epoch),
    )
    if not len(magnitudes):
        gaps["magnitudes"] = "no identified entry has a magnitude, so there is no scale"
    if absent := [each.name for each in written if np.isnan(each.values).all()]:
        gaps["fractions"] = (
            f"the list has no {' or '.join(absent)} as its author wrote it, so there "
            "are no fractions of that to count"
        )

    rows = sky.rows_for(compared)
    whole_sky = take_census(entries, rows, sky)
    census = whole_sky.only(whole_sky.covered)
    side, limit, last = _limit(sky, rows[entries.sure & (rows >= 0)], epoch, gaps)
    if reason := why_a_selection(
        census, sky.at(np.unique(rows[rows >= 0]), epoch), epoch
    ):
        gaps["completeness"] = gaps["latitude"] = (
            f"{reason}. So its completeness means nothing, no star can be called "
            "missing, and it gives no latitude"
        )
        census = census.only(~census.covered)
        latitudes = Latitudes.none()
    elif np.nanmax(magnitudes_of(compared), initial=-np.inf) < _CUT + 0.5 and len(
        magnitudes
    ):
        latitudes = Latitudes.none()
        gaps["latitude"] = (
            f"the list gives no latitude, because it stops at magnitude {_CUT}, as a "
            "selection of bright stars does"
        )
    elif (latitudes := fit_latitude(whole_sky, side)).reason:
        gaps["latitude"] = f"the list gives no latitude, because {latitudes.reason}"
    elif latitudes.cut:
        gaps["latitude"] = (
            "the latitude may be several degrees off, because the list ends abruptly, "
            "as one does that is cut above the horizon"
        )
    frame, lacking = compared["coord"].frame.replicate_without_data(), ~census.listed
    missing = table_of_stars(
        sky, census.rows[lacking], census.mag[lacking], epoch, frame
    )
    missing["mag"].info.description = "V of all that the eye sees as this star"
    assessment = Assessment(
        systematics,
        magnitudes,
        completeness_of(census),
        missing,
        count_fractions(written),
        Angle(limit, u.deg),
        _latitude_table(latitudes),
    )
    for table in (
        systematics,
        magnitudes,
        assessment.completeness,
        assessment.fractions,
        assessment.latitude,
    ):
        table.meta.update(provenance_of([stars]))
    last_star = table_of_stars(sky, last, sky.mag[last], epoch, frame)["star"][0]
    return Examination(assessment, entries, written, side, str(last_star), gaps)


def _systematics(entries: Entries, gaps: dict[str, str]) -> QTable:
    compared = entries.compared
    arcmin = np.array([floats_of(compared[n], u.arcmin) for n in ("d_lon", "d_lat")])
    measured = np.array(coordinates_given(*degrees_of(compared["coord"])))
    if by_lodges := entries.notation.in_lodges:
        measured[0] = False
    rows = np.isfinite(arcmin[measured]).all(axis=0)
    arcmin[~measured] = np.nan
    lon, lat = places_of(compared)[:, rows]
    found = fit_systematics(lon, lat, arcmin[:, rows])
    reasons = []
    if rows.sum() < FOR_OFFSETS:
        reasons.append(f"systematic errors need {FOR_OFFSETS} identified entries")
    elif np.isnan(found.values[2]):
        reasons.append(
            f"a tilt needs {FOR_TILT} entries that go more than half way round the "
            "sky. So the offsets hold only where these entries lie, and an error that "
            "they all share there is not in the standard errors"
        )
    elif measured.all() and (
        (wave := wave_apart_from_tilt(found, lon, lat, arcmin[:, rows])) is not None
    ):
        name = axis_names(compared["coord"].frame)[1].lower()
        reasons.append(
            f"the two coordinates do not share one tilt, so the fitted one is "
            f"misleading. The {name}s alone give tilt_sin {wave[0]:+.2f} and tilt_cos "
            f"{wave[1]:+.2f} arcmin"
        )
    if not measured.all():
        name = axis_names(compared["coord"].frame)[measured.argmin()].lower()
        cause = "counts from modern leading stars" if by_lodges else "is not given"
        reasons.append(f"the {name} {cause}, so it has no offset")
    if reasons:
        gaps["systematics"] = "; ".join(reasons)
    return QTable(
        {
            "term": Column(TERMS, description="The kind of error"),
            "value": column_of(found.values, "Modern minus catalogue", u.arcmin),
            "error": column_of(found.errors, "Its standard error", u.arcmin),
        }
    )


def _limit(
    sky: Reference, rows: Ints, epoch: float, gaps: dict[str, str]
) -> tuple[int, float, Ints]:
    """Return the visible pole, the declination farthest from it, and its row."""
    equator = from_icrs(frame_at(julian_year(epoch), ecliptic=False))
    dec: Floats = lon_lat(sky.at(rows, epoch) @ equator)[1]
    if np.abs(dec).max() > _NEAR_A_POLE:
        side = 1 if dec.max() + dec.min() >= 0 else -1
    elif (side := 1 if dec.mean() > _SOUTHERN else -1) < 0:
        gaps["limit"] = (
            "the list comes near neither pole. Most of its stars are southern, so its "
            "limit is taken to be the northernmost"
        )
    last = np.argmin(side * dec)
    return side, float(dec[last]), rows[[last]]


def _latitude_table(latitudes: Latitudes) -> QTable:
    return QTable(
        {
            "extinction": column_of(EXTINCTIONS, "Magnitudes an airmass", u.mag),
            "latitude": column_of(latitudes.values, "The observer's", u.deg, ".1f"),
            "error": column_of(latitudes.errors, "Its standard error", u.deg, ".1f"),
        }
    )
