"""What each catalogue says of one star."""

import numpy as np
from astropy import units as u
from astropy.coordinates import ICRS
from astropy.table import Column, QTable

from historic_catalogs._common.cells import Bools
from historic_catalogs._common.columns import (
    column_of,
    magnitudes_of,
    provenance_of,
    texts_of,
)
from historic_catalogs._common.coordinates import coord_from, degrees_of
from historic_catalogs._common.stars.names import spell_star

from ._directory import Directory
from ._gathering import BASIS, IdentifiedTable, Tables, gather
from ._reference import resolve
from ._residuals import SEPARATION


def lookup(star: str, tables: Tables) -> QTable:
    """List a star's entries in several catalogues, oldest first.

    Entries are identified as in `concordance`, and every component of what the eye
    sees as one star is listed.

    Parameters
    ----------
    star : str
        Such as ``"Aldebaran"``, ``"alp Tau"``, ``"α Tau"``, ``"alpha Tauri"``,
        ``"87 Tau"``, ``"HR 1457"``, ``"HD 29139"`` or ``"HIP 21421"``. A Flamsteed or
        HD number, or the letter of a star without a proper name, must be in one of the
        tables; Yale's has most.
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
        If the name is unknown, with near matches, or if it stands for several stars.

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
    catalogues, directory = gather(tables)
    modern, parts = resolve(None).completed(), []
    for (label, entries), chosen in zip(
        catalogues.items(),
        _choose(star, list(catalogues.values()), directory),
        strict=True,
    ):
        rows = (order := entries.order())[chosen[order]]
        values = (
            *(np.full(len(order), label), entries.names, entries.hip, entries.epochs),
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


def _choose(
    name: str, catalogues: list[IdentifiedTable], directory: Directory
) -> list[Bools]:
    """Return, for each catalogue, which of its entries are the star."""
    try:
        star = directory.find(name)
    except ValueError:
        # Some of Flamsteed's numbers belong to no star, but have an entry.
        spelled = spell_star(name) or name
        chosen = [
            (texts_of(each.table, "flamsteed") == spelled) & bool(spelled)
            for each in catalogues
        ]
        if not any(map(np.any, chosen)):
            raise
        return chosen
    return [np.array([s == star for s in each.stars], bool) for each in catalogues]
