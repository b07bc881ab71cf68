"""Baily's corrections to Flamsteed, and the corrections to Kepler's second class."""

import numpy as np
from astropy import units as u
from astropy.table import Column, QTable, Row, Table

from historic_catalogs._common.cells import Bools, Cells, Floats
from historic_catalogs._common.columns import (
    as_table,
    cells_of,
    listed,
    require,
    with_values,
)
from historic_catalogs._common.coordinates import (
    coord_from,
    degrees_of,
    floats_of,
    rotated,
)
from historic_catalogs._common.exceptions import abridged, printable, warn

from .matches import every_pair, match
from .schemes import SCHEMES, Change, Scheme

# What a corrected record of Kepler's may replace besides the position, by the
# column that shows whether it does.
_KEPLER_FIELDS = {
    "mag_text": ("mag", "mag_text", "nebulous"),
    "name": ("name",),
    **{label: (label,) for label in ("TCon", "TNum", "Flag")},
}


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
    sources, rows = every_pair(match(*map(scheme.key.cells, (corrections, result))))
    pairs = [
        (source, row)
        for source, row in zip(sources.tolist(), rows.tolist(), strict=True)
        if row >= 0 and own_epoch[row]
    ]
    unmatched = np.ones(len(corrections), dtype=bool)
    unmatched[[source for source, _ in pairs]] = False
    _report(corrections, unmatched, "match no star")

    corrected = _move(result, corrections, scheme, pairs)
    if scheme.layout == "corrs_2":
        corrected |= _replace_fields(result, corrections, pairs)
    else:
        _report_lalande(result, corrections, pairs)
    result["corrected"] = Column(corrected, description="A correction was applied")
    return result


def _scheme_for(stars: Table, corrections: Table) -> Scheme:
    scheme = next(
        (s for s in SCHEMES if set(s.columns) <= set(corrections.colnames)), None
    )
    if scheme is None:
        found = ", ".join(listed(corrections, "layout")) or "another table"
        raise ValueError(
            "expected corrections read with layout='flamsteed_pos' or 'corrs_2', and "
            f"without raw=True; found {found}"
        )
    layouts = listed(stars, "layout")
    if layouts and not any(name.startswith(scheme.corrects) for name in layouts):
        raise ValueError(
            f"{scheme.layout} corrects {scheme.corrects}, not {layouts[0]}"
        )
    require(stars, ("coord", "epoch", *scheme.key.columns), f"applying {scheme.layout}")
    if "corrected" in stars.colnames:
        raise ValueError(
            "the table has a column 'corrected', and an increment must not be added "
            "twice; to apply further corrections, remove that column"
        )
    return scheme


def _move(
    stars: QTable, corrections: Table, scheme: Scheme, pairs: list[tuple[int, int]]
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
    why = "" if native else ". Half a position does not survive frame=: read without it"
    _report(
        corrections,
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


def _replace_fields(
    stars: QTable, corrections: Table, pairs: list[tuple[int, int]]
) -> Bools:
    """Replace Kepler's other fields in place, and return the rows changed."""
    changed = np.zeros(len(stars), dtype=bool)
    sources, rows = np.array(pairs, dtype=np.int64).reshape(-1, 2).T
    for telltale, names in _KEPLER_FIELDS.items():
        if not {telltale, *names} <= {*stars.colnames} & {*corrections.colnames}:
            continue
        given = ~cells_of(corrections[telltale]).missing[sources]
        for name in names:
            old, new = cells_of(stars[name]), cells_of(corrections[name])
            values = old.values.astype(np.result_type(old.values, new.values))
            missing = old.missing.copy()
            values[rows[given]] = new.values[sources[given]]
            missing[rows[given]] = new.missing[sources[given]]
            changed |= (missing != old.missing) | (~missing & (values != old.values))
            if hasattr(stars[name], "mask"):
                stars.replace_column(
                    name, with_values(stars[name], Cells(values, missing))
                )
            else:
                stars[name][:] = values
    return changed


def _report_lalande(
    stars: Table, corrections: Table, pairs: list[tuple[int, int]]
) -> None:
    if "LFlag" not in stars.colnames:
        return
    marked, twice = ~cells_of(stars["LFlag"]).missing, np.zeros(len(corrections), bool)
    twice[[source for source, row in pairs if marked[row]]] = True
    twice &= ~(
        cells_of(corrections["dRA"]).missing & cells_of(corrections["dDE"]).missing
    )
    _report(
        corrections,
        twice,
        "are added to values that Lalande may have corrected already",
    )


def _report(corrections: Table, rows: Bools, fate: str) -> None:
    if not rows.any():
        return
    labels = ("KNo",) if "KNo" in corrections.colnames else ("FCon", "FNum")
    parts = [cells_of(corrections[label]).as_text() for label in labels]
    names = [
        " ".join(part[row] for part in parts).strip() or f"row {row}"
        for row in np.flatnonzero(rows)
    ]
    warn(f"the corrections for {printable(abridged(names, 30))} {fate}")
