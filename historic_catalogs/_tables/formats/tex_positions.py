"""Positions as the columns of a printed table, in the author's own notation."""

import re
from typing import NamedTuple

import numpy as np
from astropy.coordinates import SkyCoord
from astropy.table import Table

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import texts_of
from historic_catalogs._common.coordinates import degrees_of, is_ecliptic
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.notation import off_grid, restored
from historic_catalogs._common.spelling import ZODIAC
from historic_catalogs._common.years import same_year
from historic_catalogs._tables.authors_notation import Notation, authors_notation
from historic_catalogs._tables.coord_text import halves

from .tex_text import escaped

_ARC, _TIME = (r"$^\circ$", "$'$", "$''$"), ("h", "m", "s")
# The number of sexagesimal places after the first, and the decimals of the last.
_PRECISIONS = (1, 0), (1, 1), (2, 0), (2, 1), (2, 2), (2, 3)
_UNSIGNED = re.compile(r"[^-+\N{MINUS SIGN}A-Za-z]*")


class Printed(NamedTuple):
    """One column of a LaTeX table. An empty cell is a missing value."""

    #: Neighbours with one heading share it.
    heading: str
    unit: str
    cells: list[str]
    align: str = "r"


def printed_position(table: Table, name: str) -> list[Printed]:
    """Return the columns for a SkyCoord."""
    coord, notation = table[name], notation_of(table, name)
    label = escaped(name.removeprefix("coord").replace("_", " ").strip())
    label = f" ({label})" if label else ""
    if name == "coord" and is_printed_as_typed(table):
        typed = list(map(halves, texts_of(table, "coord_text").tolist()))
        if notation.mediated and all(_UNSIGNED.fullmatch(t[1]) for t in typed):
            warn(
                "coord_text shows no north or south; if the list's header gave the "
                "side, add it to the table's heading, or leave coord_text out"
            )
        return [
            Printed("Position as written", "", [escaped(t[k]) for t in typed], "l")
            for k in (0, 1)
        ]
    # A computed position takes its precision from the author's.
    computed = name in ("coord_modern", "coord_emended") and "coord" in table.colnames
    along, across = degrees_of(table["coord"] if computed else coord)
    rulers = (along / 15, across) if notation.hours else (np.append(along, across),) * 2
    first, second = (_precision(each, name == "coord_modern") for each in rulers)
    lon, lat = degrees_of(coord)
    names = (
        ("R.A.", "Declination") if hasattr(coord, "ra") else ("Longitude", "Latitude")
    )
    return [
        *_first_angle(names[0] + label, lon, first, notation),
        *_second_angle(names[1], label, lat, second, notation),
    ]


def is_printed_as_typed(table: Table) -> bool:
    """Whether ``coord_text`` stands in for a position that we had to convert."""
    has_both = "coord_text" in table.colnames and "coord" in table.colnames
    if not has_both or not isinstance(table["coord"], SkyCoord):
        return False
    return not all(notation_of(table, "coord").own)


def _first_angle(
    heading: str, lon: Floats, precision: tuple[int, int], notation: Notation
) -> list[Printed]:
    if notation.hours:
        return _sexagesimal(heading, lon / 15, precision, _TIME, 24)
    degrees, *finer = _sexagesimal(heading, lon, precision, _ARC, 360)
    if not notation.ecliptic:
        return [degrees, *finer]
    signs = [each and ZODIAC[int(each) // 30] for each in degrees.cells]
    within = [each and str(int(each) % 30) for each in degrees.cells]
    return [
        Printed(heading, "sign", signs, "l"),
        degrees._replace(cells=within),
        *finer,
    ]


def _second_angle(
    name: str, label: str, lat: Floats, precision: tuple[int, int], notation: Notation
) -> list[Printed]:
    if notation.pole:
        heading = f"{'N' if notation.pole > 0 else 'S'}.P.D.{label}"
        return _sexagesimal(heading, 90 - notation.pole * lat, precision, _ARC, 360)
    degrees, *finer = _sexagesimal(name + label, np.abs(lat), precision, _ARC, 360)
    signed = [
        cell and ("$-$" if value < 0 else "$+$") + cell
        for cell, value in zip(degrees.cells, lat, strict=True)
    ]
    return [degrees._replace(cells=signed), *finer]


def notation_of(table: Table, name: str) -> Notation:
    """Return the author's, if the column is still in the author's frame."""
    frame = table[name].frame
    if hasattr(frame, "equinox"):
        alone = Table({"coord": table[name]}, meta=table.meta, copy=False)
        if name == "coord" and "coord_text" in table.colnames:
            alone["coord_text"] = table["coord_text"]
        own, notation = authors_notation(alone, frame.equinox.jyear)
        if own.name == frame.name and same_year(own.equinox, frame.equinox):
            return notation
    return Notation(is_ecliptic(frame), hours=hasattr(table[name], "ra"))


def _precision(values: Floats, finer: int) -> tuple[int, int]:
    """Return the coarsest in which all values can be written."""
    known = values[np.isfinite(values)]
    # Two decimals of a degree cannot say more than the minute.
    in_minutes = np.all(off_grid(known, 0.01) < 1e-8)
    known = restored(known)[0]
    exact = (
        place
        for place, (pieces, decimals) in enumerate(_PRECISIONS)
        if in_minutes or np.all(off_grid(known, 60.0**-pieces * 10.0**-decimals) < 1e-8)
    )
    return _PRECISIONS[min(next(exact, 3) + finer, len(_PRECISIONS) - 1)]


def _sexagesimal(
    heading: str,
    values: Floats,
    precision: tuple[int, int],
    units: tuple[str, ...],
    circle: int,
) -> list[Printed]:
    pieces, decimals = precision
    in_whole = 60**pieces * 10**decimals
    # Rounded first, so that no piece comes to 60.
    counts = np.round(np.nan_to_num(values) * in_whole).astype(np.int64) % (
        circle * in_whole
    )
    width = 2 + bool(decimals) + decimals
    last = [
        f"{each / 10**decimals:0{width}.{decimals}f}"
        for each in counts % (60 * 10**decimals)
    ]
    minutes = [f"{each:02d}" for each in counts // (60 * 10**decimals) % 60]
    columns = [list(map(str, counts // in_whole)), *[minutes] * (pieces - 1), last]
    return [
        Printed(
            heading,
            unit,
            [
                cell if known else ""
                for cell, known in zip(cells, np.isfinite(values), strict=True)
            ],
        )
        for unit, cells in zip(units, columns, strict=False)
    ]
