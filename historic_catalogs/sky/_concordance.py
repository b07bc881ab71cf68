"""The stars that several catalogues have in common."""

from typing import Any

import numpy as np
from astropy import units as u
from astropy.coordinates import ICRS, SkyCoord
from astropy.table import QTable

from historic_catalogs._common.columns import (
    column_of,
    magnitudes_of,
    mark_computed,
    names_of,
)
from historic_catalogs._common.coordinates import coord_from, lon_lat
from historic_catalogs._common.stars.objects import sky_objects
from historic_catalogs._tables.keys import DESIGNATIONS
from historic_catalogs._tables.labels import Tables
from historic_catalogs._tables.metadata import provenance_of

from ._directory import LABELS, Star, serials_of
from ._gathering import BASIS, IdentifiedTable, gather
from ._identify import OBJECT
from ._reference import Reference, resolve
from ._residuals import MODERN_MAGNITUDE, PLACE_OF_TODAY, SEPARATION


def concordance(tables: Tables) -> QTable:
    """Set several catalogues side by side, with a row for each modern star.

    Stars within 3 arcminutes of each other, which the eye sees as one, share a row.
    A table's entries are identified as its editor has them, by ``HIP``, ``HR`` or
    ``HD``, and by `identify` if it has no such numbers, or if no table knows an
    entry's ``HD``. An entry that the editor left without a star has no row, unless it
    is a cluster, a nebula, a nova, or a star that has no Hipparcos number.

    A Bayer letter or Flamsteed number stands on one row at most: that of today's star,
    or else that to which the newest table gives it. If that table gives it to several
    stars, no row has it.

    Parameters
    ----------
    tables : list or dict of `~astropy.table.Table`
        Each with ``coord`` and ``epoch``. A list is labelled by ``meta["catalog"]``,
        and a dict by its keys.

    Returns
    -------
    `~astropy.table.QTable`
        ``HIP``, ``HR`` and ``mag_modern`` (V) of the star's brightest component, and
        ``flamsteed``, ``bayer`` and ``HD`` if some table gives them, and ``object`` if
        some row is no single star. Then, for each
        table: ``name_<label>``, ``mag_<label>``, ``separation_<label>`` from the modern
        star, and ``basis_<label>``, which is ``editor`` or ``computed``. These are
        masked where the table lacks the star. If it has several entries for it,
        ``name_<label>`` joins them with ``"; "``, and the rest describe the first.

        The last column, ``coord_modern``, is the modern star or object in ICRS, at the
        epoch J2000. It is masked for a star that has only an HD number.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> tables = [Table.read(hc.sample(name)) for name in ("ptolemy", "ybs")]
    >>> stars = hc.sky.concordance(tables)
    >>> print(stars[stars["HR"] == 3982]["bayer", "name_ptolemy", "basis_ptolemy"])
     bayer  name_ptolemy basis_ptolemy
    ------- ------------ -------------
    alp Leo        Leo 3        editor
    """
    catalogues, directory = gather(tables)
    if "modern" in catalogues:
        raise ValueError("the label 'modern' is taken, by the column mag_modern")
    found = {star for each in catalogues.values() for star in each.stars if star}
    stars = sorted(
        found,
        key=lambda star: (
            not star.hip,
            not star.hr and not star.hip,
            star.object,
            star,
        ),
    )
    pairs = [(0, sky_objects()[s.object].hr) if s.object else s[:2] for s in stars]
    hip, hr = np.array(pairs, np.int64).reshape(-1, 2).T
    modern = resolve(None).completed
    mag = np.append(modern.mag, np.nan)[modern.rows_of(serials_of(stars))]
    columns = {
        "HIP": column_of(hip, "Hipparcos number"),
        "HR": column_of(hr, "Number in the Bright Star Catalogue"),
        "mag_modern": column_of(mag, MODERN_MAGNITUDE, u.mag),
    }
    for label in LABELS:
        known = directory.designations(label)
        texts = [known.get(star, "") for star in stars]
        if known and label in DESIGNATIONS:
            columns[label] = column_of(texts, f"{label.title()} designation")
        elif known:
            numbers = np.array([int(float(text or 0)) for text in texts])
            columns[label] = column_of(numbers, "Henry Draper number")
    if any(titles := [star.object for star in stars]):
        columns["object"] = column_of(titles, OBJECT)
    for label, entries in catalogues.items():
        columns |= {
            f"{name}_{label}": each
            for name, each in _side(entries, stars, modern).items()
        }
    columns["coord_modern"] = _positions(stars, modern)
    return QTable(columns, meta=provenance_of(e.table for e in catalogues.values()))


def _positions(stars: list[Star], modern: Reference) -> SkyCoord:
    """Return the stars' and objects' places of J2000."""
    rows = modern.rows_of(serials_of(stars))
    degrees = np.where(rows < 0, np.nan, lon_lat(modern.at(rows, 2000.0)))
    for place, star in enumerate(stars):
        if star.object:
            degrees[:, place] = lon_lat(sky_objects()[star.object].direction)
    coord = coord_from(degrees[0], degrees[1], ICRS())
    coord.info.description = PLACE_OF_TODAY
    mark_computed([coord])
    return coord


def _side(
    entries: IdentifiedTable, stars: list[Star], modern: Reference
) -> dict[str, Any]:
    """Return what one table says of each star."""
    rows: dict[Star | None, list[int]] = {}
    for row in entries.order.tolist():
        rows.setdefault(entries.stars[row], []).append(row)
    names = names_of(entries.table).tolist()
    joined = ["; ".join(names[row] for row in rows.get(star, ())) for star in stars]
    first = [rows.get(star, [-1])[0] for star in stars]
    mag, arcmin = (
        np.append(values, np.nan)[first]
        for values in (magnitudes_of(entries.table), entries.separations(modern))
    )
    return {
        "name": column_of(joined, "The star's entries in this catalogue"),
        "mag": column_of(mag, "Magnitude in this catalogue", u.mag),
        "separation": column_of(arcmin, SEPARATION, u.arcmin),
        "basis": column_of(np.append(entries.basis, "")[first], BASIS),
    }
