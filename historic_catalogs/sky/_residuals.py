"""How far each entry lies from its modern star."""

import numpy as np
from astropy import units as u
from astropy.coordinates import ICRS
from astropy.table import QTable, Row, Table

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import (
    as_table,
    column_of,
    mark_axes,
    mark_computed,
    require_positions,
    texts_of,
)
from historic_catalogs._common.coordinates import (
    arcmin_apart,
    component_names,
    coord_from,
    coordinates_given,
    degrees_of,
    floats_of,
    lon_lat,
    rotated,
    wrapped,
)
from historic_catalogs._common.display import in_words
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.years import Year
from historic_catalogs._tables.authors_notation import authors_notation
from historic_catalogs._tables.fallback import RESIDUALS
from historic_catalogs._tables.metadata import UNLABELLED, Metadata
from historic_catalogs._tables.star_numbers import StarNumbers, star_numbers_of

from ._assuming import assume
from ._misreadings import misreading_by_stars, report_misreading
from ._reference import HOW_TO_IDENTIFY, ReferenceLike, resolve

SEPARATION = "Distance from the modern star at the entry's epoch"
PLACE_OF_TODAY = "The modern star at the epoch J2000"
MODERN_MAGNITUDE = "V of the modern star"


def residuals(
    stars: Table | Row,
    reference: ReferenceLike = None,
    *,
    epoch: Year | None = None,
    offset: u.Quantity | None = None,
) -> QTable:
    """Compare each entry with its modern star, at the entry's epoch.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        With ``coord``, ``epoch``, and ``HIP``, ``HR`` or the names in ``star``. One row
        will do too.
    reference : path or `~astropy.table.Table`, optional
        Your own ``hip2.dat``, or a Yale table or file. By default, Hipparcos 2.
    epoch : float or `~astropy.time.Time`, optional
        Compare as if the positions were of this Julian year's equinox and epoch. The
        numbers in ``coord`` stay, so it must be in the catalogue's own frame.
    offset : `~astropy.units.Quantity`, optional
        An angle to add to the longitudes, or right ascensions, before comparing.

    Returns
    -------
    `~astropy.table.QTable`
        A copy with ``coord_modern``, the modern star carried by its proper motion
        to ``epoch`` and into the frame of ``coord``; ``d_lon`` and ``d_lat``,
        modern minus catalogue, **without** cos(latitude); ``separation``; the
        modern star's V and B-V as ``mag_modern`` and ``color_modern``; and
        ``mag_combined``, the V of all the stars within 3 arcminutes of it, which the
        naked eye sees as one. All are masked for a row with no modern star, and the
        angles for one with no position. In your own list, an entry of one coordinate
        has the error in that one, and no ``separation``. With ``epoch`` or ``offset``,
        the columns ``coord`` and ``epoch`` are as assumed.

    Warns
    -----
    CatalogWarning
        If the entries would lie far nearer to their stars once a misreading is undone,
        such as hours taken for degrees. If ``offset`` or ``epoch`` acts on numbers that
        were computed from the author's, as after a change of frame. If some entries
        have their stars only from a linked catalogue. If a result replaces a column of
        your own that has its name.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> compared = hc.sky.residuals(Table.read(hc.sample("ptolemy")))
    >>> print(compared["name"][11], compared["d_lon"][11].round(1))
    Leo 3 2.3 arcmin
    """
    stars = QTable(as_table(stars), copy=True)
    require_positions(stars, "a comparison")
    if epoch is not None or offset is not None:
        assume(stars, epoch, offset)
    modern = resolve(reference)
    numbers = star_numbers_of(stars, modern.key)
    rows = modern.rows_by(numbers)
    _warn_of_unnumbered_catalogues(numbers)
    numbers.warn_of_doubts()
    numbers.warn_of_mixed_stars()
    frame = stars["coord"].frame.replicate_without_data()
    old = degrees_of(stars["coord"])
    vectors = modern.at(rows, floats_of(stars["epoch"], u.yr))
    # In a publisher's catalogue, the few entries that lack a coordinate are defective.
    needs_both = Metadata.of(stars).row_formats and all(coordinates_given(*old))
    absent = np.isnan(old).any(axis=0) if needs_both else np.isnan(old).all(axis=0)
    vectors[(rows < 0) | absent] = np.nan
    if epoch is None and offset is None:
        _look_for_misreading(stars, vectors)
    new = rotated(*lon_lat(vectors), ICRS(), frame)

    _warn_of_replaced_columns(stars)
    stars["coord_modern"] = coord_from(*new, frame)
    stars["coord_modern"].info.description = "The modern star at the entry's epoch"
    mark_computed([stars["coord_modern"]])
    d_lon, d_lat = 60 * wrapped(new[0] - old[0]), 60 * (new[1] - old[1])
    mag, color, combined = (
        np.where(rows < 0, np.nan, each[rows])
        for each in (modern.mag, modern.color, modern.mag_combined)
    )
    for name, values, unit, description in (
        ("d_lon", d_lon, u.arcmin, "Modern minus catalogue, without cos(lat)"),
        ("d_lat", d_lat, u.arcmin, "Modern minus catalogue in latitude"),
        ("separation", arcmin_apart(new, old), u.arcmin, SEPARATION),
        ("mag_modern", mag, u.mag, MODERN_MAGNITUDE),
        ("color_modern", color, u.mag, "B-V of the modern star"),
        ("mag_combined", combined, u.mag, "V of all that the eye sees as that star"),
    ):
        stars[name] = column_of(values, description, unit)
        mark_computed([stars[name]])
    mark_axes(stars, component_names(frame))
    return stars


def has_residuals(stars: Table) -> bool:
    """Whether ``coord_modern`` is from `residuals`, and so of the entries' epoch.

    A table that was joined to a concordance has that column too, but for J2000. One
    that was linked to another catalogue's residuals has it for that catalogue.
    """
    names = stars.colnames
    if "coord_modern" not in names or "coord_modern" in Metadata.of(stars).borrowed:
        return False
    if description := stars["coord_modern"].info.description:
        return bool(description != PLACE_OF_TODAY)
    # A CSV has lost its descriptions.
    return "d_lon" in names or not any(name.startswith("basis_") for name in names)


def places_of(compared: Table) -> Floats:
    """Return (2, entries) degrees; a coordinate that is lacking is the modern one."""
    own = np.array(degrees_of(compared["coord"]))
    if not has_residuals(compared):
        return own
    modern = degrees_of(compared["coord_modern"], compared["coord"].frame)
    return np.where(np.isnan(own), modern, own)


def warn_of_half_positions(stars: Table) -> None:
    """Warn if some entries have both coordinates, but more have only one."""
    given = np.isfinite(degrees_of(stars["coord"])).sum(axis=0)
    if 0 < (whole := np.sum(given == 2)) < (half := np.sum(given == 1)):
        warn(
            f"only the {whole} entries that have both coordinates are used, and not "
            f"the {half} that have one. To use those, select them on their own"
        )


def _warn_of_replaced_columns(stars: Table) -> None:
    """Name the user's own columns that have the names of the results."""
    facts = Metadata.of(stars)
    own = [
        name
        for name in RESIDUALS
        if name in stars.colnames
        and name not in (*facts.computed, *facts.borrowed)
        and stars[name].info.description not in (SEPARATION, MODERN_MAGNITUDE)
    ]
    if own:
        warn(
            f"the computed residuals take the place of the table's own {in_words(own)} "
            "in this result. To have both, rename yours first"
        )


def _warn_of_unnumbered_catalogues(numbers: StarNumbers) -> None:
    """Name the catalogues that a stack has given an empty column HIP."""
    if not (labels := Metadata.of(numbers.table).labels):
        return
    numbered = texts_of(numbers.table, "catalog")[numbers.serial != 0]
    if bare := [label for label in labels if label not in (*numbered, UNLABELLED)]:
        warn(
            f"no entry of {in_words(bare, 'or')} has a HIP number, so none has "
            f"residuals. Before you stack a table, {HOW_TO_IDENTIFY}"
        )


def _look_for_misreading(stars: QTable, modern: Floats) -> None:
    placed = np.isfinite(degrees_of(stars["coord"])).all(axis=0)
    if (rows := np.isfinite(modern[:, 0]) & placed).any():
        frame = authors_notation(
            stars, float(np.median(floats_of(stars["epoch"], u.yr)[rows]))
        )[0]
        lon, lat = degrees_of(stars["coord"], frame)
        if cause := misreading_by_stars(lon[rows], lat[rows], frame, modern[rows]):
            report_misreading(cause)
