"""What each column of a saved table is: its type, and the position it belongs to."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame, SkyCoord

from historic_catalogs._common.coordinates import ICRS_HEADERS, component_names
from historic_catalogs._common.display import fixed_decimals
from historic_catalogs._decoding.layout import Layout
from historic_catalogs._decoding.sheets.angles import (
    LATITUDE,
    LONGITUDE,
    RIGHT_ASCENSION,
)
from historic_catalogs._decoding.sheets.headers import Headers
from historic_catalogs._decoding.sheets.plan import AngleColumns, Plan, Planner, Role
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._decoding.sheets.values import (
    has_decimal_commas,
    type_shown_by,
    values_in,
    with_points,
)
from historic_catalogs._tables import fallback
from historic_catalogs._tables.metadata import Metadata

_ALWAYS_OURS = "HIP", "HR", "epoch", "mag", "nebulous", "doubtful"
_TYPES = {"text", "bool", "float16", "float32", "float64"}
_TYPES |= {f"{kind}{bits}" for kind in ("int", "uint") for bits in (8, 16, 32, 64)}


class ColumnType(NamedTuple):
    """What a column of a sheet was in its table."""

    #: ``text`` or a numpy type; None if the file has the column itself.
    dtype: str | None
    unit: u.UnitBase | None
    #: Its display format.
    shown: str | None
    reason: str


class FlatPosition(NamedTuple):
    """The two columns of degrees that were one SkyCoord."""

    headers: tuple[str, str]
    #: None if the file does not state one frame for it.
    frame: BaseCoordinateFrame | None


@dataclass(frozen=True)
class SavedPlan:
    """How a saved table is to be read."""

    columns: Plan
    types: Mapping[str, ColumnType]
    #: By the name of their SkyCoord.
    positions: Mapping[str, FlatPosition]
    decimal_commas: bool


def has_flat_position(headers: Collection[str]) -> bool:
    """Whether some headers are those that `flatten` makes of ``coord``."""
    names = set(headers)
    ours = names & {"coord_frame", "coord_text", "mag_text", "epoch"}
    return (
        bool(ours and {*ICRS_HEADERS} <= names) or _pair_for("coord", names) is not None
    )


def _pair_for(name: str, headers: Collection[str]) -> tuple[str, str] | None:
    pairs = ((f"{name}_{lon}", f"{name}_{lat}") for lon, lat in fallback.USUAL_FRAMES)
    return next((pair for pair in pairs if {*pair} <= {*headers}), None)


def plan_saved(sheet: Sheet, metadata: Metadata) -> SavedPlan:
    """Settle what every column is, by what the file states or else by its header."""
    planner, positions = Planner(sheet, Headers()), _positions(sheet, metadata)
    commas = has_decimal_commas(sheet)
    types = {header: _type_of(sheet, header, commas) for header in sheet.columns}
    for header, known in types.items():
        planner.roles[header] = Role(known.dtype or "as it is stored", known.reason)
        if (typed := sheet.as_typed(header)) != header and typed in sheet.columns:
            planner.doubt(header, f"a second column {typed!r} is given this name")
    if "coord" in types and types["coord"].dtype == "text":
        message = "is text, as Table.write leaves a position in a CSV, with no frame"
        planner.doubt("coord", f"the column {message}")
    if apart := [h for h in types if h.endswith(".mask") or h.startswith("coord.")]:
        message = (
            "the file has lost astropy's description of its columns, so masks and "
        )
        planner.doubt(apart[0], f"{message}positions are left in their pieces")
    pairs = {name: position.headers for name, position in positions.items()}
    if "coord" in metadata.position_frames or has_flat_position(sheet.columns):
        pairs["coord in ICRS"] = ICRS_HEADERS
    for name, pair in pairs.items():
        first = RIGHT_ASCENSION if "ra" in pair[0].split("_") else LONGITUDE
        for header, kind in zip(pair, (first, LATITUDE), strict=True):
            if header in types:
                types[header] = types[header]._replace(dtype="float64")
                planner.angles[header] = AngleColumns(kind, (header,))
                planner.roles[header] = Role(
                    f"an angle of {name}", "flatten gives it that header"
                )
    return SavedPlan(planner.finish(Layout((), ())), types, positions, commas)


def _positions(sheet: Sheet, metadata: Metadata) -> dict[str, FlatPosition]:
    stated, found = metadata.position_frames, {}
    ours = (h.rpartition("_")[0] for h in sheet.columns if h.startswith("coord_"))
    # Where the file has its positions whole or names them, other pairs are the user's.
    whole = any(isinstance(each, SkyCoord) for each in sheet.originals.values())
    for name in dict.fromkeys([*stated, *(["coord"] if stated or whole else ours)]):
        pair = _pair_for(name, sheet.columns)
        if (frame := stated.get(name)) is not None:
            lon, lat = component_names(frame)
            pair = f"{name}_{lon}", f"{name}_{lat}"
        if pair and {*pair} <= sheet.columns.keys() and name not in sheet.columns:
            found[name] = FlatPosition(pair, frame)
    return found


def _type_of(sheet: Sheet, header: str, commas: bool) -> ColumnType:
    dtype, unit = fallback.column_type(header, sheet.columns)
    if header in sheet.originals:
        unit = getattr(sheet.originals[header], "unit", None)
        return ColumnType(None, unit, None, "the format keeps its type")
    text = sheet.units.get(header)
    if isinstance(text, str) and text != fallback.NO_UNIT:
        unit = u.Unit(text[:80], parse_strict="silent")
        if isinstance(unit, u.UnrecognizedUnit):
            unit = sheet.remarks_under(header).unit or unit
    elif text or header in sheet.descriptions:
        unit = None
    stated, shown = sheet.types.get(header, ("", ""))
    if stated in _TYPES:
        return ColumnType(
            stated, unit, fixed_decimals(shown) or None, "the file says so"
        )
    texts = with_points(sheet.columns[header], commas)
    if dtype not in (None, "text") and header not in _ALWAYS_OURS:
        # A column of the user's may only share its name with one of ours.
        _, blank, unread = values_in(texts, np.dtype(dtype))
        if unread.sum() > max((~blank).sum() / 2, 1):
            dtype = unit = None
    if dtype is not None:
        return ColumnType(dtype, unit, None, "we make a column of this name")
    return ColumnType(
        type_shown_by(texts, unit is not None), unit, None, "its cells show it"
    )
