"""What each column of a saved table is: its type, and the position it belongs to."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame

from historic_catalogs._common.coordinates import component_names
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
from historic_catalogs._tables import fallback
from historic_catalogs._tables.metadata import Metadata

ICRS_HEADERS = "ra_icrs", "dec_icrs"
_TYPES = {"text", "bool", "float16", "float32", "float64"}
_TYPES |= {f"{kind}{bits}" for kind in ("int", "uint") for bits in (8, 16, 32, 64)}


class ColumnType(NamedTuple):
    """What a column of a sheet was in its table."""

    #: ``text`` or a numpy type; None if only its cells can tell.
    dtype: str | None
    unit: u.UnitBase | None
    #: Its display format.
    shown: str | None
    #: Whether the file says so. If not, we go by its name.
    stated: bool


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


def has_flat_position(headers: Collection[str]) -> bool:
    """Whether some headers are those that `flatten` makes of ``coord``."""
    names = set(headers)
    in_icrs = {*ICRS_HEADERS, "coord_frame"} <= names
    return in_icrs or _pair_for("coord", names) is not None


def _pair_for(name: str, headers: Collection[str]) -> tuple[str, str] | None:
    pairs = ((f"{name}_{lon}", f"{name}_{lat}") for lon, lat in fallback.USUAL_FRAMES)
    return next((pair for pair in pairs if {*pair} <= {*headers}), None)


def plan_saved(sheet: Sheet, metadata: Metadata) -> SavedPlan:
    """Settle what every column is, by what the file states or else by its header."""
    planner, positions = Planner(sheet, Headers()), _positions(sheet, metadata)
    types = {header: _type_of(sheet, header) for header in sheet.columns}
    for header, known in types.items():
        reason = "the file says so" if known.stated else "our column of that name is so"
        if known.dtype is not None:
            planner.roles[header] = Role(known.dtype, reason)
        if (typed := sheet.as_typed(header)) != header and typed in sheet.columns:
            planner.doubt(header, f"a second column {typed!r} is given this name")
    pairs = {name: position.headers for name, position in positions.items()}
    if "coord" in {*pairs, *metadata.position_frames}:
        pairs["coord in ICRS"] = ICRS_HEADERS
    for name, pair in pairs.items():
        first = RIGHT_ASCENSION if "ra" in pair[0].split("_") else LONGITUDE
        for header, kind in zip(pair, (first, LATITUDE), strict=True):
            if header in types:
                types[header] = types[header]._replace(dtype="float64", stated=True)
                planner.angles[header] = AngleColumns(kind, (header,))
                planner.roles[header] = Role(f"an angle of {name}", "we save it so")
    return SavedPlan(planner.finish(Layout((), ())), types, positions)


def _positions(sheet: Sheet, metadata: Metadata) -> dict[str, FlatPosition]:
    stated, found = metadata.position_frames, {}
    ours = (h.rpartition("_")[0] for h in sheet.columns if h.startswith("coord_"))
    for name in dict.fromkeys([*stated, *ours]):
        pair = _pair_for(name, sheet.columns)
        if (frame := stated.get(name)) is not None:
            lon, lat = component_names(frame)
            pair = f"{name}_{lon}", f"{name}_{lat}"
        if pair and {*pair} <= sheet.columns.keys() and name not in sheet.columns:
            found[name] = FlatPosition(pair, frame)
    return found


def _type_of(sheet: Sheet, header: str) -> ColumnType:
    dtype, unit = fallback.column_type(header, sheet.columns)
    if header in sheet.originals:
        return ColumnType(
            None, getattr(sheet.originals[header], "unit", None), None, True
        )
    if header in sheet.descriptions:
        unit = None
    if isinstance(text := sheet.units.get(header), str):
        unit = u.Unit(text[:80], parse_strict="silent")
        if isinstance(unit, u.UnrecognizedUnit):
            unit = sheet.remarks_under(header).unit or unit
    stated, shown = sheet.types.get(header, ("", ""))
    if stated in _TYPES:
        return ColumnType(stated, unit, fixed_decimals(shown) or None, True)
    return ColumnType(dtype, unit, None, False)
