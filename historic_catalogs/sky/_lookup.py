"""What each catalogue says of a star."""

import warnings
from collections.abc import Iterable, Mapping

import numpy as np
from astropy import units as u
from astropy.coordinates import ICRS
from astropy.table import Column, QTable

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import column_of, magnitudes_of, names_of
from historic_catalogs._common.coordinates import coord_from, degrees_of
from historic_catalogs._common.exceptions import CatalogWarning, abridged
from historic_catalogs._tables.labels import Tables, by_label, labelled_table

from ._gathering import BASIS, IdentifiedTable, gather
from ._queries import (
    Entry,
    EntryIndex,
    Query,
    StarLike,
    is_one_star,
    place_of,
    queries_of,
    surroundings_of,
)
from ._reference import resolve
from ._residuals import SEPARATION
from ._selecting import Selector


def lookup(star: StarLike | Iterable[StarLike], tables: Tables) -> QTable:
    """List a star's entries in several catalogues, oldest first.

    Entries are identified as in `concordance`, and every component of what the eye
    sees as one star is listed.

    Parameters
    ----------
    star : str, `~astropy.coordinates.SkyCoord`, or a list of these
        A modern name, such as ``"Aldebaran"``, ``"alp Tau"``, ``"α Tau"``,
        ``"alpha Tauri"``, ``"87 Tau"``, ``"HR 1457"``, ``"HD 29139"``, ``"HIP 21421"``
        or ``"R Leo"``. A letter or a Flamsteed number means today's star, if any has
        it. An HD number, or an obsolete designation, must be in one of the tables.

        An object, such as ``"Praesepe"``, ``"M 31"`` or ``"SN 1572"``.

        An entry's own name, such as ``"BAC 4729"``. The label of its table may come
        first, as in ``"ptolemy Boo 16"``.

        A position: that of an entry, or one within 3 arcminutes of a modern star.
    tables : list or dict of `~astropy.table.Table`
        As for `concordance`.

    Returns
    -------
    `~astropy.table.QTable`
        A row for each entry: ``catalog``, ``name``, ``HIP``, ``epoch``, ``coord`` (the
        entry's own position, in ICRS), ``mag``, ``separation`` from the modern star at
        that epoch, and ``basis``. It is empty if no table has the star.

        For a list, the stars follow each other in its order, and a first column
        ``query`` holds each name as you gave it, or each position's index in the list.

    Raises
    ------
    ValueError
        If a name is unknown, with near matches; or if it lacks its index, as
        ``pi Ori`` does.

    Warns
    -----
    CatalogWarning
        If the tables give a name to several stars, as Flamsteed does with ``b Tau``.
        The warning names them, and the entries of all are listed. If a table has no
        entry for an object, the warning names its entries that lie in the object. If
        nothing is found for a position, the warning names the nearest entries. It also
        warns if it takes ``MU`` or ``NU`` for a Greek letter, or finds the star of an
        HD number only by an entry's position.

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
    index = EntryIndex(by_label(tables))
    queries = queries_of(star, index)
    catalogues, directory = gather(index.tables, _all_surroundings(queries, index))
    selector = Selector(catalogues, directory, index)
    chosen, unknown = [], []
    for number, query in enumerate(queries):
        what = "the position" if is_one_star(star) else f"position {number}"
        try:
            chosen.append(selector.entries_for(query, query.name or what))
        except ValueError as error:
            unknown.append(str(error))
    if unknown:
        raise ValueError(abridged(list(dict.fromkeys(unknown)), separator="\n"))
    selector.warn()
    found = _table_of(chosen, catalogues)
    if is_one_star(star):
        return found
    asked = np.array(
        [q.name if q.direction is None else n for n, q in enumerate(queries)]
    )
    repeated = asked.repeat([len(each) for each in chosen]) if queries else np.str_([])
    description = "The name that was asked for, or the index of the position"
    found.add_column(Column(repeated, description=description), 0, "query")
    return found


def _all_surroundings(queries: list[Query], index: EntryIndex) -> Floats:
    """Return the ICRS vectors near which the entries have to be identified."""
    places = [np.zeros((0, 3)), *(surroundings_of(query, index) for query in queries)]
    # An old entry may lie far from its star, whose entries in precise catalogues count.
    entries = [e for q in queries if not (q.name and q.star) for e in q.entries]
    for label in dict.fromkeys(label for label, _ in entries):
        own = [entry for entry in entries if entry[0] == label]
        with warnings.catch_warnings(action="ignore", category=CatalogWarning):
            found = gather({label: index.tables[label]}, index.places(own))[0][label]
        places += [place_of(found.stars[row]) for _, row in own]
    return np.vstack(places)


def _table_of(
    chosen: list[set[Entry]], catalogues: Mapping[str, IdentifiedTable]
) -> QTable:
    """Return the entries of each query in turn, the oldest first."""
    modern, parts, listed = resolve(None).completed, [], list[Entry]()
    for label, entries in catalogues.items():
        values = (
            np.full(len(entries.table), label),
            names_of(entries.table),
            entries.hip,
            entries.epochs,
            *degrees_of(entries.table["coord"], ICRS()),
            magnitudes_of(entries.table),
            entries.separations(modern),
            entries.basis,
        )
        parts.append([each[entries.order] for each in values])
        listed += [(label, row) for row in entries.order.tolist()]
    columns = list(map(np.concatenate, zip(*parts, strict=True)))
    by_age = np.argsort(columns[3], kind="stable")
    rank = {listed[place]: number for number, place in enumerate(by_age.tolist())}
    rows = by_age[[n for entries in chosen for n in sorted(rank[e] for e in entries)]]
    catalog, name, hip, epoch, ra, dec, mag, arcmin, basis = (c[rows] for c in columns)
    found = {
        "catalog": catalog,
        "name": name,
        "HIP": hip,
        "epoch": epoch,
        "coord": coord_from(ra, dec, ICRS()),
        "mag": mag,
        "separation": column_of(arcmin, SEPARATION, u.arcmin),
        "basis": Column(basis, description=BASIS),
    }
    tables = {label: entries.table for label, entries in catalogues.items()}
    return labelled_table(found, tables, catalog[basis == "computed"].tolist())
