"""A table that we saved, as it was before, with its positions put together again."""

from copy import deepcopy
from dataclasses import replace
from pathlib import PurePath
from typing import Any

import numpy as np
from astropy import units as u
from astropy.coordinates import ICRS, BaseCoordinateFrame, Galactic, SkyCoord
from astropy.table import QTable
from astropy.time import Time

from historic_catalogs._common.cells import Bools, Floats
from historic_catalogs._common.columns import (
    BORROWED,
    cells_of,
    listed,
    mark,
    mark_computed,
)
from historic_catalogs._common.coordinates import (
    ICRS_HEADERS,
    arcmin_apart,
    coord_from,
    describe_frame,
    floats_of,
    rotated,
)
from historic_catalogs._common.exceptions import CatalogFormatError, Kind, as_ascii
from historic_catalogs._common.notation import beyond_rounding
from historic_catalogs._common.options import option
from historic_catalogs._common.years import frame_at, moment_of, same_year
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._meaning.systems import MEDIATED
from historic_catalogs._tables import fallback
from historic_catalogs._tables.authors_notation import systems_at
from historic_catalogs._tables.coord_text import disagreeing, edited_pieces
from historic_catalogs._tables.metadata import CREATOR, Metadata

from .inputs import Interpreted
from .request import Request
from .saved_fields import SavedFields
from .saved_plan import SavedPlan, plan_saved


def interpret_saved(sheet: Sheet, request: Request) -> Interpreted:
    """Read a saved table by its headers, and check that its positions still agree."""
    sheet = sheet.renamed(request.columns)
    stated = Metadata.in_meta(sheet.meta)
    plan = plan_saved(sheet, stated)
    fields = SavedFields(sheet, plan)
    frame = _frame_of_coord(fields, plan, stated, request)
    apart = _apart_from_icrs(fields, plan, frame)
    fields.reject_shifted_rows(apart)

    table = QTable(fields.columns(), meta=deepcopy(dict(sheet.meta)), copy=False)
    if frame is not None:
        lon, lat = plan.positions["coord"].headers
        cause = f"{lon} and {lat}, which are used, disagree with ra_icrs and dec_icrs"
        fields.report(apart, "coord", Kind.DOUBT, cause)
        _join(table, fields, "coord", (lon, lat), frame)
        table.remove_columns([name for name in ICRS_HEADERS if name in table.colnames])
        _check_text(table, fields, stated, (lon, lat))
    elif ICRS_HEADERS[0] in fields.plan.angles and "coord" not in table.colnames:
        _join_icrs(table, fields, stated.position_frames.get("coord"))
    for name, (headers, own) in plan.positions.items():
        if own is None and name != "coord":
            own = _unstated_frame(table, fields, name, headers)
        if own is not None and name != "coord":
            _join(table, fields, name, headers, own)
    _doubt_equinox(table, fields, request)

    if listed(table.meta, "description") == [stated.summary]:  # as flatten adds it
        table.meta.pop("description", table.meta.pop("DESCRIPTION", None))
    facts = Metadata.of(table)
    mark_computed(table[name] for name in facts.computed if name in table.colnames)
    mark((table[name] for name in facts.borrowed if name in table.colnames), BORROWED)
    return Interpreted(fields, _facts(stated, sheet), lambda: table)


def _facts(stated: Metadata, sheet: Sheet) -> Metadata:
    """Return the facts that the table had in memory. A CSV is credited to its file."""
    others = tuple(name for name in stated.creator if name != CREATOR)
    frames = () if stated.position_frames else stated.frames
    facts = replace(stated, frames=frames, computed=(), borrowed=(), creator=others)
    if stated.credit or stated.creator or sheet.originals:
        return facts
    name = as_ascii(sheet.name)
    return replace(
        facts, credit=(f"As saved in {name}",), listname=(PurePath(name).stem,)
    )


def _degrees(fields: SavedFields, headers: tuple[str, str]) -> Floats:
    """Return (2, rows) degrees, with NaN where a cell or a whole column is missing."""
    absent = np.full(len(fields), np.nan)
    known = fields.plan.angles
    angles: Floats = np.array(
        [fields.cells[h].filled(np.nan) if h in known else absent for h in headers]
    )
    return angles


def _frame_of_coord(
    fields: SavedFields, plan: SavedPlan, stated: Metadata, request: Request
) -> BaseCoordinateFrame | None:
    """Return the frame of the native position; None if that cannot be used."""
    if "coord" not in plan.positions:
        return None
    headers, frame = plan.positions["coord"]
    if "coord" in stated.position_frames:
        return frame
    axes = headers[0].removeprefix("coord_"), headers[1].removeprefix("coord_")
    own, icrs = _degrees(fields, headers), _degrees(fields, ICRS_HEADERS)
    described = fallback.described_frame(_description(fields, headers[0]))
    kinds = fallback.USUAL_FRAMES[axes] if described is None else [type(described)]
    epoch, found = _first_epoch(fields), None
    if np.isfinite([*own, *icrs]).all(axis=0).any():
        found = fallback.frame_between(own, icrs, kinds, [epoch or 2000, 2000])
    # A fit would take a constant that someone added to the longitudes for precession.
    # So it yields to the description, and to the user unless the epoch bears it out.
    if described is not None:
        same = found is not None and describe_frame(found) == describe_frame(described)
        return found if same else described
    if request.equinox is not None and axes != ("l", "b"):
        given = moment_of(request.equinox)
        years = given, moment_of(epoch or given)
        if found is not None and any(same_year(_equinox_of(found), y) for y in years):
            return found
        return frame_at(given, axes == ("lon", "lat"))
    if found is not None:
        year = _equinox_of(found).jyear
        if abs(year - (epoch or year)) > 1 and abs(year - round(year)) > 0.01:
            message = (
                f"the file states no equinox. ra_icrs and dec_icrs imply {year:.1f}, "
                f"which is used although the epoch is {epoch:.1f}; if the longitudes "
                f"were edited, give the true one with {option('equinox')}"
            )
            fields.report_once(headers[0], Kind.DOUBT, message)
    elif axes == ("l", "b"):
        return Galactic()
    elif len(fields) and np.isnan(icrs).all() and not np.isnan(own).all():
        raise CatalogFormatError(
            f"{fields.sheet.name} no longer says to which equinox {headers[0]} and "
            f"{headers[1]} refer; give its year, as in {option('equinox', 1601)}"
        )
    return found


def _equinox_of(frame: BaseCoordinateFrame) -> Time:
    return getattr(frame, "equinox", moment_of(2000))


def _first_epoch(fields: SavedFields) -> float | None:
    cells = fields.cells.get("epoch")
    if "epoch" in fields.sheet.originals:
        cells = cells_of(fields.sheet.originals["epoch"])
    if cells is None or cells.values.dtype.kind not in "if":
        return None
    years = cells.values[~cells.missing & np.isfinite(cells.values)]
    return float(years[0]) if len(years) else None


def _description(fields: SavedFields, header: str) -> str:
    if (original := fields.sheet.originals.get(header)) is not None:
        return " ".join((original.info.description or "").split())
    return fields.sheet.descriptions.get(header, "")


def _apart_from_icrs(
    fields: SavedFields, plan: SavedPlan, frame: BaseCoordinateFrame | None
) -> Bools:
    """Return the rows in which the native position is not the one in ICRS."""
    if frame is None or not {*ICRS_HEADERS} <= fields.plan.angles.keys():
        return np.zeros(len(fields), bool)
    own = _degrees(fields, plan.positions["coord"].headers)
    icrs = _degrees(fields, ICRS_HEADERS)
    gaps = arcmin_apart(rotated(own[0], own[1], frame, ICRS()), (icrs[0], icrs[1]))
    erased = np.isnan(own).any(axis=0) & np.isfinite(icrs).all(axis=0)
    return beyond_rounding(gaps / 60, fallback.rounding_slack(own, icrs) / 60) | erased


def _join(
    table: QTable,
    fields: SavedFields,
    name: str,
    headers: tuple[str, str],
    frame: BaseCoordinateFrame,
    degrees: Any = None,
) -> None:
    """Put a SkyCoord in the place of its two columns."""
    lon, lat = _degrees(fields, headers) if degrees is None else degrees
    coord = coord_from(lon, lat, frame)
    about = _description(fields, headers[0]).rpartition(": ")[0]
    coord.info.description = None if about in ("", name) else about
    table.add_column(coord, table.index_column(headers[0]), name)
    table.remove_columns([header for header in headers if header in table.colnames])


def _join_icrs(
    table: QTable, fields: SavedFields, frame: BaseCoordinateFrame | None
) -> None:
    """Make coord of the ICRS columns, if no native position has a known frame."""
    ra, dec = _degrees(fields, ICRS_HEADERS)
    frame = ICRS() if frame is None else frame
    _join(table, fields, "coord", ICRS_HEADERS, frame, rotated(ra, dec, ICRS(), frame))
    message = "coord is made from ra_icrs and dec_icrs, because the native position is "
    fields.report_once("", Kind.DOUBT, f"{message}missing or is not in one known frame")


def _unstated_frame(
    table: QTable, fields: SavedFields, name: str, headers: tuple[str, str]
) -> BaseCoordinateFrame | None:
    """Find the frame of a further position in a file that does not state it."""
    described = fallback.described_frame(_description(fields, headers[0]))
    frame = fallback.further_frame(
        table, name, _degrees(fields, headers), headers, described
    )
    if frame is None:
        message = f"the file does not give the frame of {name}, so it stays two columns"
        fields.report_once(headers[0], Kind.DOUBT, message)
    return frame


def _check_text(
    table: QTable, fields: SavedFields, stated: Metadata, headers: tuple[str, str]
) -> None:
    """Report the rows whose ``coord_text`` says another position than ``coord``."""
    if "coord_text" not in table.colnames or (epoch := _first_epoch(fields)) is None:
        return
    years = floats_of(table["epoch"], u.yr)
    if len(stated.written) > 1 or np.nanmax(years) - np.nanmin(years) > 1:
        return  # In a stack, nothing says in which notation a row is.
    slack = fallback.rounding_slack(_degrees(fields, headers)) / 60
    used = f"{headers[0]} and {headers[1]}"
    for system in (systems_at(stated, epoch) or fallback.systems_of(table, epoch))[:1]:
        # A file that states no frames does not state its author's obliquity either.
        if stated.frames or system.first not in MEDIATED:
            wrong, unused = disagreeing(table, system, epoch, slack)
            cause = f"disagrees with {used}, which are used"
            fields.report(wrong, "coord_text", Kind.DOUBT, cause)
            # A slip in the list leaves such a row too, but an added one lacks our flag.
            added = getattr(table.columns.get("doubtful"), "mask", False)
            cause = f"gives no position, because only {used} are used"
            fields.report(unused & added, "coord_text", Kind.DOUBT, cause)
            fields.report(unused, "coord_text", Kind.NOTE, cause)
    for header, rows in edited_pieces(table, stated.pieces):
        cause = f"differs from coord_text; only {used} give the position"
        fields.report(rows, header, Kind.DOUBT, cause)


def _doubt_equinox(table: QTable, fields: SavedFields, request: Request) -> None:
    """Say that ``equinox=`` cannot relabel a position whose frame is known."""
    coord = table.columns.get("coord")
    if request.equinox is None or not isinstance(coord, SkyCoord):
        return
    if not same_year(_equinox_of(coord.frame), moment_of(request.equinox)):
        message = f"{option('equinox')} is not used: the table was saved in the frame "
        fields.report_once("", Kind.DOUBT, message + describe_frame(coord.frame))
