"""Applying the corrections that a catalogue declares."""

from functools import partial

import numpy as np
from astropy import units as u
from astropy.table import Column, QTable, Row, Table

from historic_catalogs._catalogs import formats
from historic_catalogs._catalogs._declaration import Change, Corrections, Pairs
from historic_catalogs._common.cells import Bools, Floats
from historic_catalogs._common.columns import (
    as_table,
    cells_of,
    require,
)
from historic_catalogs._common.coordinates import (
    coord_from,
    degrees_of,
    floats_of,
    rotated,
)
from historic_catalogs._common.exceptions import abridged, printable, warn
from historic_catalogs._common.options import option
from historic_catalogs._tables.metadata import Metadata

from .keys import Key
from .matches import every_pair, match


def apply_corrections(stars: Table | Row, corrections: Table | Row) -> QTable:
    """Return a copy of a list of stars with published corrections applied.

    With Baily's ``flamsteed_pos``, an increment is added to ``coord``, in right
    ascension or declination, and an assigned value replaces or supplies that
    coordinate; ``coord_ecliptic`` stays as printed. With Kepler's ``corrs_2``, each
    field that is not blank replaces the star's. These conventions are inferred.

    Parameters
    ----------
    stars : `~astropy.table.Table`
        Flamsteed's stars or Kepler's second class, in any frame. It is not changed.
    corrections : `~astropy.table.Table`
        The layout ``flamsteed_pos`` or ``corrs_2``.

    Returns
    -------
    `~astropy.table.QTable`
        The same rows in the same frame, with a bool column ``corrected``.

    Warns
    -----
    CatalogWarning
        If a correction matches no star, or cannot be applied to its star.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> stars = Table.read(hc.sample("flamsteed"))
    >>> baily = Table.read(hc.sample("flamsteed", "flamsteed_pos"))
    >>> fixed = hc.apply_corrections(stars, baily)
    >>> fixed["name"][fixed["corrected"]].tolist()
    ['Leo 32', 'CMa 9', 'UMa 69', 'Boo 16']
    """
    stars, corrections = as_table(stars), as_table(corrections)
    scheme = _scheme_for(stars, corrections)
    result = QTable(stars, copy=True)
    own_epoch = (
        np.abs(floats_of(result["epoch"], u.yr) - scheme.frame.equinox.jyear) < 1
    )
    if len(result) and not own_epoch.any():
        raise ValueError(f"{scheme.layout} corrects {scheme.corrects}, not these stars")
    sources, rows = every_pair(
        match(*map(Key(scheme.key).cells, (corrections, result)))
    )
    pairs = [
        (source, row)
        for source, row in zip(sources.tolist(), rows.tolist(), strict=True)
        if row >= 0 and own_epoch[row]
    ]
    unmatched = np.ones(len(corrections), dtype=bool)
    unmatched[[source for source, _ in pairs]] = False
    report = partial(_report, corrections, scheme)
    report(unmatched, "match no star")

    corrected = _move(result, corrections, scheme, pairs)
    corrected |= scheme.finish(result, corrections, pairs, report)
    result["corrected"] = Column(corrected, description="A correction was applied")
    return result


def _scheme_for(stars: Table, corrections: Table) -> Corrections:
    schemes = [each.corrections for each in formats().values() if each.corrections]
    scheme = next((s for s in schemes if {*s.columns} <= {*corrections.colnames}), None)
    if scheme is None:
        found = ", ".join(Metadata.of(corrections).layout) or "another table"
        known = " or ".join(option("layout", each.layout) for each in schemes)
        raise ValueError(
            f"expected corrections read with {known}, and without "
            f"{option('raw', True)}; found {found}"
        )
    layouts = Metadata.of(stars).layout
    if layouts and not any(name.startswith(scheme.corrects) for name in layouts):
        raise ValueError(
            f"{scheme.layout} corrects {scheme.corrects}, not {layouts[0]}"
        )
    require(stars, ("coord", "epoch", *scheme.key), f"applying {scheme.layout}")
    if "corrected" in stars.colnames:
        raise ValueError(
            "the table has a column 'corrected', and an increment must not be added "
            "twice; to apply further corrections, remove that column"
        )
    return scheme


def _move(
    stars: QTable, corrections: Table, scheme: Corrections, pairs: Pairs
) -> Bools:
    """Correct ``coord`` and ``incomplete`` in place, and return the rows changed."""
    frame = stars["coord"].frame.replicate_without_data()
    lon, lat = degrees_of(stars["coord"], scheme.frame)
    incomplete = np.zeros(len(stars), dtype=bool)
    if "incomplete" in stars.colnames:
        incomplete = cells_of(stars["incomplete"]).filled(False)
    numbers = {name: _numbers(corrections[name]) for name in scheme.columns}
    native = frame.is_equivalent_frame(scheme.frame)
    moved, failed = np.zeros(len(stars), bool), np.zeros(len(corrections), bool)
    for source, row in pairs:
        values = {name: column[source] for name, column in numbers.items()}
        if np.isnan([v for name, v in values.items() if name != "incomplete"]).all():
            continue
        old = Change(lon[row], lat[row], incomplete[row])
        new = scheme.change(values, old)
        nothing_gained = np.isnan(new[:2]).any() and (
            not native or np.array_equal(new[:2], old[:2], equal_nan=True)
        )
        if nothing_gained or abs(new.lat) > 90:
            failed[source] = True
        else:
            (lon[row], lat[row], incomplete[row]), moved[row] = new, True
    why = (
        ""
        if native
        else f". Half a position does not survive {option('frame')}: read without it"
    )
    _report(
        corrections,
        scheme,
        failed,
        f"leave their star without a position, and are skipped{why}",
    )

    if not native:
        turned = rotated(lon, lat, scheme.frame, frame)
        lon, lat = np.where(moved, turned, degrees_of(stars["coord"]))
    coord = coord_from(lon, lat, frame)
    coord.info.description = stars["coord"].info.description
    stars.replace_column("coord", coord)
    if "incomplete" in stars.colnames:
        stars["incomplete"][moved] = incomplete[moved]
    return moved


def _numbers(column: Column) -> Floats:
    """Return degrees, counts or signs as numbers, with NaN for blanks."""
    if getattr(column, "unit", None) is not None:
        return floats_of(column, u.deg)
    values, missing = cells_of(column)
    if values.dtype.kind == "U":
        values = np.select([values == "+", values == "-"], [1.0, -1.0], np.nan)
    return np.where(missing, np.nan, values)


def _report(corrections: Table, scheme: Corrections, rows: Bools, fate: str) -> None:
    if not rows.any():
        return
    labels = [label for label in scheme.key if label != "alt"]
    parts = [cells_of(corrections[label]).as_text() for label in labels]
    names = [
        " ".join(part[row] for part in parts).strip() or f"row {row}"
        for row in np.flatnonzero(rows)
    ]
    warn(f"the corrections for {printable(abridged(names, 30))} {fate}")
