"""What each catalogue says of one star."""

from collections.abc import Iterable

import numpy as np
from astropy import units as u
from astropy.coordinates import ICRS
from astropy.table import Column, QTable, Table

from historic_catalogs._common.cells import Bools, Floats
from historic_catalogs._common.columns import (
    column_of,
    flags_of,
    magnitudes_of,
    names_of,
    texts_of,
)
from historic_catalogs._common.coordinates import coord_from, degrees_of, unit_vectors
from historic_catalogs._common.stars.names import spell_star
from historic_catalogs._common.stars.objects import SkyObject, sky_objects
from historic_catalogs._tables.keys import MODERN
from historic_catalogs._tables.metadata import provenance_of

from ._directory import DESIGNATIONS, Directory, Star, serials_of
from ._gathering import BASIS, IdentifiedTable, Tables, by_label, gather
from ._reference import Reference, resolve
from ._residuals import SEPARATION

# No star moves far enough, between this and any catalogue, to leave its surroundings.
_MIDDLE_EPOCH = 1700.0


def lookup(star: str, tables: Tables) -> QTable:
    """List a star's entries in several catalogues, oldest first.

    Entries are identified as in `concordance`, and every component of what the eye
    sees as one star is listed.

    Parameters
    ----------
    star : str
        Such as ``"Aldebaran"``, ``"alp Tau"``, ``"α Tau"``, ``"alpha Tauri"``,
        ``"87 Tau"``, ``"HR 1457"``, ``"HD 29139"``, ``"HIP 21421"`` or ``"R Leo"``;
        or an object such as ``"Praesepe"``, ``"M 31"`` or ``"SN 1572"``. A letter or
        a Flamsteed number means today's star, if any has it. An HD number, or an
        obsolete designation, must be in one of the tables.
    tables : list or dict of `~astropy.table.Table`
        As for `concordance`.

    Returns
    -------
    `~astropy.table.QTable`
        A row for each entry: ``catalog``, ``name``, ``HIP``, ``epoch``, ``coord`` (the
        entry's own position, in ICRS), ``mag``, ``separation`` from the modern star at
        that epoch, and ``basis``. It is empty if no table has the star.

    Raises
    ------
    ValueError
        If the name is unknown, with near matches; or if it lacks its index, as
        ``pi Ori`` does.

    Warns
    -----
    CatalogWarning
        If the tables give the name to several stars, as Flamsteed does with ``b Tau``.
        The warning names them, and the entries of all are listed.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> tables = [Table.read(hc.sample(name)) for name in ("ybs", "kepler", "ptolemy")]
    >>> print(hc.sky.lookup("Regulus", tables)["catalog", "name", "basis"])
    catalog   name   basis
    ------- ------- --------
    ptolemy   Leo 3   editor
     kepler   Leo 3 computed
        ybs HR 3982   editor
    """  # noqa: RUF002
    if not isinstance(star, str):
        raise TypeError(f"a star's name is text, such as 'HIP 21421'; found {star!r}")
    tables, modern, parts = by_label(tables), resolve(None).completed, []
    catalogues, directory = gather(tables, _places(star, tables.values(), modern))
    for (label, entries), chosen in zip(
        catalogues.items(),
        _choose(star, list(catalogues.values()), directory),
        strict=True,
    ):
        rows = (order := entries.order)[chosen[order]]
        values = (
            *(
                np.full(len(order), label),
                names_of(entries.table),
                entries.hip,
                entries.epochs,
            ),
            *degrees_of(entries.table["coord"], ICRS()),
            *(magnitudes_of(entries.table), entries.separations(modern), entries.basis),
        )
        parts.append([each[rows] for each in values])
    catalog, name, hip, epoch, ra, dec, mag, arcmin, basis = map(
        np.concatenate, zip(*parts, strict=True)
    )
    coord = coord_from(ra, dec, ICRS())
    coord.info.description = "The entry's position, at its epoch"
    found = QTable(
        {
            "catalog": Column(catalog, description="The label of the entry's table"),
            "name": Column(name, description="The entry's name there"),
            "HIP": column_of(hip, "Hipparcos number"),
            "epoch": column_of(epoch, "Julian year of the position", u.yr),
            "coord": coord,
            "mag": column_of(mag, "Magnitude in that catalogue", u.mag),
            "separation": column_of(arcmin, SEPARATION, u.arcmin),
            "basis": Column(basis, description=BASIS),
        },
        meta=provenance_of(entries.table for entries in catalogues.values()),
    )
    return found[np.argsort(epoch, kind="stable")]


def _places(name: str, tables: Iterable[Table], modern: Reference) -> Floats:
    """Return ICRS vectors near which the star's entries lie, from any table's epoch."""
    try:
        (star,) = Directory().find(name)
    except ValueError:
        star = Star(0, 0)
    if star.object:
        return unit_vectors(*np.array(sky_objects()[star.object][2:4]))[None]
    if (rows := modern.rows_of(serials_of([star])))[0] >= 0:
        return modern.at(rows, _MIDDLE_EPOCH)
    spelled = f"HR {star.hr}" if star.hr else spell_star(name) or name
    places = [np.zeros((0, 3))]
    for table in tables:
        names = [texts_of(table, label) for label in DESIGNATIONS]
        names += [np.char.add(f"{n} ", texts_of(table, n)) for n in MODERN]
        named = np.any([(each == spelled) & (each != "") for each in names], axis=0)
        places.append(unit_vectors(*degrees_of(table["coord"][named], ICRS())))
    return np.nan_to_num(np.vstack(places))


def _choose(
    name: str, catalogues: list[IdentifiedTable], directory: Directory
) -> list[Bools]:
    """Return, for each catalogue, which of its entries are the star."""
    spelled = spell_star(name) or name
    numbered = [
        (texts_of(each.table, "flamsteed") == spelled) & bool(spelled)
        for each in catalogues
    ]
    try:
        stars = directory.find(name)
    except ValueError:
        # Some of Flamsteed's numbers belong to no star, but have an entry.
        if not any(map(np.any, numbered)):
            raise
        return numbered
    chosen = [np.array([s in stars for s in each.stars], bool) for each in catalogues]
    if not (title := min(stars).object):
        return chosen
    return [
        found | named | stands_for(each, sky_objects()[title])
        for each, found, named in zip(catalogues, chosen, numbered, strict=True)
    ]


def stands_for(entries: IdentifiedTable, cluster: SkyObject) -> Bools:
    """Return the nebulous entries to which an editor gave one of a cluster's stars."""
    modern, centre = resolve(None), unit_vectors(*np.array(cluster[2:4]))
    rows = modern.rows_of(entries.hip)
    inside = modern.direction[rows] @ centre > np.cos(np.radians(cluster.diameter / 2))
    return np.asarray((rows >= 0) & inside & flags_of(entries.table, "nebulous"))
