"""Tables of plain or unmasked columns, for the programs that need them."""

from collections.abc import Iterator
from copy import deepcopy
from dataclasses import replace
from typing import Any

import numpy as np
from astropy import units as u
from astropy.coordinates import ICRS, SkyCoord
from astropy.table import Column, MaskedColumn, Row, Table

from historic_catalogs._catalogs import formats
from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import as_table, cells_of, require
from historic_catalogs._common.coordinates import (
    component_names,
    degrees_of,
    describe_frame,
)
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.frame_names import spell_frame
from historic_catalogs._common.user_columns import as_column
from historic_catalogs._meaning.systems import UNKNOWN

from .metadata import Metadata

_COMPONENT_UCDS = {
    "ra": "pos.eq.ra",
    "dec": "pos.eq.dec",
    "lon": "pos.ecliptic.lon",
    "lat": "pos.ecliptic.lat",
    "l": "pos.galactic.lon",
    "b": "pos.galactic.lat",
}
_UCDS = {
    "name": "meta.id;meta.main",
    "epoch": "time.epoch",
    "mag": "phot.mag;em.opt",
    "Vmag": "phot.mag;em.opt.V",
    "B-V": "phot.color;em.opt.B;em.opt.V",
    "SpType": "src.spType",
    "pmRA": "pos.pm;pos.eq.ra",
    "pmDE": "pos.pm;pos.eq.dec",
    "Parallax": "pos.parallax",
    "RadVel": "spect.dopplerVeloc",
    "description": "meta.note",
    **dict.fromkeys(
        ("dist", "Dist", "separation", "link_separation"), "pos.angDistance"
    ),
    **{each.key: "meta.record" for each in formats().values() if each.key},
    **dict.fromkeys(("HIP", "HR", "HD", "SAO", "DM"), "meta.id"),
    **dict.fromkeys(("flamsteed", "bayer", "piazzi", "designation"), "meta.id"),
    **dict.fromkeys(("nebulous", "incomplete", "corrected", "alt"), "meta.code"),
    "identification": "meta.code.qual",
}


def flatten(table: Table | Row) -> Table:
    """Return a copy with plain columns, for VOTable, CSV and pandas.

    Each SkyCoord column becomes two columns in degrees, named for it and for its
    frame's components, and described with its equinox. ``coord`` also gives
    ``ra_icrs`` and ``dec_icrs``, the position that TOPCAT and Aladin plot; it is
    precessed, and not moved by proper motion. Masks, units and descriptions stay.
    Display formats do not, so that every writer gives the values in full. In a
    column of Python objects, None and NaN are masked, and numbers get a numeric type.

    Parameters
    ----------
    table : `~astropy.table.Table`
        It is not changed. One row will do too.

    Returns
    -------
    `~astropy.table.Table`
        Columns that have a UCD carry it as ``meta["ucd"]``. The table's
        ``meta["frames"]`` has the exact frame of each position.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> flat = hc.flatten(Table.read(hc.sample("ptolemy")))
    >>> flat.colnames[:6]
    ['PNo', 'name', 'ra_icrs', 'dec_icrs', 'coord_lon', 'coord_lat']
    """
    table = as_table(table)
    columns: dict[str, Column] = {}
    for name, column in table.columns.items():
        parts = (
            _split(name, column)
            if isinstance(column, SkyCoord)
            else [(name, _plain(name, as_column(column)))]
        )
        for new_name, part in parts:
            if new_name != name and new_name in (*table.colnames, *columns):
                raise ValueError(f"{name} would become {new_name}, which the table has")
            columns[new_name] = part
    flat = Table(columns, meta=deepcopy(table.meta), copy=False)
    metadata = Metadata.of(table)
    frames = (
        f"{name}: {spell_frame(column.frame) or UNKNOWN}"
        for name, column in table.columns.items()
        if isinstance(column, SkyCoord)
    )
    # The table may have been flat already, in part.
    kept = (f for f in metadata.frames if f.rpartition(": ")[0] not in table.colnames)
    replace(metadata, frames=(*kept, *frames)).store(flat)
    # The only entry of meta that astropy's writer of VOTables keeps.
    if metadata.summary:
        flat.meta.setdefault("description", metadata.summary)
    return flat


def _split(name: str, coord: SkyCoord) -> Iterator[tuple[str, Column]]:
    about = coord.info.description or name
    if coord.data.differentials or coord.spherical.distance.unit != u.one:
        warn(f"{name} is flattened to its direction, without distance or velocity")
    if spell_frame(coord.frame) is None:
        warn(f"the frame of {name} is not kept, because more than dates define it")
    if name == "coord":
        for axis, degrees in zip(("ra", "dec"), degrees_of(coord, ICRS()), strict=True):
            ucd = f"{_COMPONENT_UCDS[axis]};meta.main"
            yield f"{axis}_icrs", _angles(degrees, f"{about}: {axis}, ICRS", ucd)
    for axis, degrees in zip(
        component_names(coord.frame), degrees_of(coord), strict=True
    ):
        description = f"{about}: {axis}, {describe_frame(coord.frame)}"
        yield (
            f"{name}_{axis}",
            _angles(degrees, description, _COMPONENT_UCDS.get(axis, "pos")),
        )


def _angles(degrees: Floats, description: str, ucd: str) -> MaskedColumn:
    return MaskedColumn(
        degrees,
        mask=np.isnan(degrees),
        unit=u.deg,
        description=description,
        meta={"ucd": ucd},
    )


def _plain(name: str, column: Any) -> Any:
    if not isinstance(column, Column | u.Quantity):
        return column.copy()
    values, missing = cells_of(column)
    if values.dtype.kind == "O" and all(isinstance(each, str) for each in values):
        values = values.astype(str)
    attributes = {
        "unit": column.unit,
        "description": column.info.description,
        "meta": ({"ucd": _UCDS[name]} if name in _UCDS else {})
        | (column.info.meta or {}),
    }
    if hasattr(column, "mask"):
        return MaskedColumn(values.copy(), mask=missing.copy(), **attributes)
    return Column(values, **attributes)


def drop_masked(table: Table | Row, *columns: str) -> Table:
    """Return a copy without the rows in which some columns are masked.

    Those columns become a plain ``Column``, ``Quantity`` or ``SkyCoord``, which numpy,
    scipy, matplotlib, ``join`` and ``match_to_catalog_sky`` all accept, and on which a
    comparison selects no row by mistake. The other columns keep their masks. In a
    column of Python objects, None and NaN count as masked.

    Parameters
    ----------
    table : `~astropy.table.Table`
        It is not changed. One row will do too.
    *columns : str
        The names of the columns. By default, ``coord``.

    Returns
    -------
    `~astropy.table.Table`
        Of the same class as ``table``.

    Examples
    --------
    >>> import numpy as np
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> stars = Table.read(hc.sample("ptolemy"))
    >>> rated = hc.drop_masked(stars, "coord", "mag")
    >>> print(len(stars), np.histogram(rated["mag"])[0].sum())
    57 56
    """
    table = as_table(table)
    names = tuple(dict.fromkeys(np.hstack(columns or ("coord",)).tolist()))
    require(table, names, "dropping masked rows")
    keep = np.ones(len(table), dtype=bool)
    chosen = {name: as_column(table[name]) for name in names}
    for column in chosen.values():
        mask = np.asarray(getattr(column, "mask", False))
        keep &= ~mask.any(axis=tuple(range(1, mask.ndim)))
    # Not masked=True, with which a table masks every column that it is given.
    result = type(table)(table[keep], masked=False)
    for name, column in chosen.items():
        result.replace_column(name, _unmasked(column[keep]), copy=False)
    return result


def _unmasked(column: Any) -> Any:
    if isinstance(column, MaskedColumn):
        return Column(column.filled(), copy=False)
    plain = getattr(column, "unmasked", column).copy()
    for attribute in ("description", "format", "meta"):
        setattr(plain.info, attribute, getattr(column.info, attribute))
    return plain
