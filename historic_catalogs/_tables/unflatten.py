"""Positions back from the plain columns that `flatten` made of them."""

import numpy as np
from astropy import units as u
from astropy.coordinates import (
    FK4,
    FK5,
    ICRS,
    BarycentricMeanEcliptic,
    BaseCoordinateFrame,
    Galactic,
)
from astropy.table import Table
from astropy.time import Time

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import listed
from historic_catalogs._common.coordinates import (
    coord_from,
    floats_of,
    rotated,
    unit_vectors,
)
from historic_catalogs._common.exceptions import abridged, warn

from .metadata import is_standard_equinox

_FRAMES = {
    ("lon", "lat"): (BarycentricMeanEcliptic,),
    ("ra", "dec"): (ICRS, FK5, FK4),
    ("l", "b"): (Galactic,),
}
_IN_ONE_FRAME = "coord", "coord_modern", "coord_emended"
_SAME, _EDITED = 1e-8, 1e-6  # radians


def unflatten(table: Table) -> Table:
    """Put ``coord`` together again in place, if the table has its columns.

    No flat format keeps the frame exactly, so it is found from the position in ICRS.
    """
    names = set(table.colnames)
    axes = next((a for a in _FRAMES if {f"coord_{each}" for each in a} <= names), None)
    if axes is None or not {"ra_icrs", "dec_icrs"} <= names:
        return table

    def degrees(*labels: str) -> Floats:
        return np.array([floats_of(table[label], u.deg) for label in labels])

    own, icrs = degrees(*(f"coord_{a}" for a in axes)), degrees("ra_icrs", "dec_icrs")
    frame = _frame_between(own, icrs, axes)
    if len(edited := np.flatnonzero(_apart(own, icrs, frame) > _EDITED)):
        warn(
            f"ra_icrs and dec_icrs disagree with coord_{axes[0]} and coord_{axes[1]}, "
            f"which are used, in the rows {abridged([str(row + 1) for row in edited])}"
        )
    table.remove_columns(["ra_icrs", "dec_icrs"])
    for name in _IN_ONE_FRAME:
        if {*(labels := [f"{name}_{each}" for each in axes])} <= names:
            lon, lat = degrees(*labels)
            coord, first = coord_from(lon, lat, frame), table[labels[0]]
            coord.info.description = (first.info.description or "").partition(": ")[
                0
            ] or None
            table.add_column(coord, table.index_column(labels[0]), name)
            table.remove_columns(labels)
    if "coord_text" in names and not listed(table, "written"):
        year = getattr(frame, "equinox", Time("J2000")).jyear
        dated = hasattr(frame, "equinox") and "epoch" in names
        if dated and np.any(np.abs(floats_of(table["epoch"], u.yr) - year) > 1):
            warn(
                f"the file does not say whether its author wrote for {year:.0f}, or "
                "the list was moved there from the equinox of its epoch. A date by "
                "precession may be off by the difference; ECSV would keep this fact"
            )
        if axes[0] == "ra":
            # The author may have written in any system, so no slip may be sought.
            table.meta["written"] = [f"unknown unknown {year}"]
        elif axes[0] == "lon" and not is_standard_equinox(year):
            table.meta["written"] = [f"lon lat {year}"]
    return table


def _apart(own: Floats, icrs: Floats, frame: BaseCoordinateFrame) -> Floats:
    moved = unit_vectors(*rotated(icrs[0], icrs[1], ICRS(), frame))
    return np.asarray(np.linalg.norm(moved - unit_vectors(*own), axis=-1))


def _frame_between(
    own: Floats, icrs: Floats, axes: tuple[str, str]
) -> BaseCoordinateFrame:
    rows = np.flatnonzero(np.isfinite([*own, *icrs]).all(axis=0))
    own, icrs = (each[:, rows[:: len(rows) // 25 + 1]] for each in (own, icrs))
    for kind in _FRAMES[axes]:
        dated = len(rows) and "equinox" in kind.frame_attributes
        frame = _fitted(kind, own, icrs) if dated else kind()
        if not len(rows) or np.median(_apart(own, icrs, frame)) < _SAME:
            return frame
    raise ValueError(
        f"no frame leads from ra_icrs and dec_icrs to coord_{axes[0]} and "
        f"coord_{axes[1]}; read the file as a transcription, with its equinox"
    )


def _fitted(kind: type, own: Floats, icrs: Floats) -> BaseCoordinateFrame:
    """Find the equinox by Newton's method."""

    def frame(year: float) -> BaseCoordinateFrame:
        return kind(
            equinox=Time(year, format="byear" if kind is FK4 else "jyear", scale="tt")
        )

    year = 1000.0
    for _ in range(8):
        now, later = (
            unit_vectors(*rotated(icrs[0], icrs[1], ICRS(), frame(y)))
            for y in (year, year + 1)
        )
        step, gap = later - now, unit_vectors(*own) - now
        years = (gap * step).sum(axis=1) / (step * step).sum(axis=1)
        year = float(np.clip(year + np.median(years), -5000, 5000))
    return frame(round(year, 6))
