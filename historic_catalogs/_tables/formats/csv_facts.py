"""The facts that a CSV has no meta for, in columns of their own after the table's."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace

import numpy as np
from astropy.table import Table

from historic_catalogs._catalogs import TRANSCRIPTION, formats
from historic_catalogs._common.columns import words_in
from historic_catalogs._common.coordinates import ICRS_HEADERS
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.frame_names import parse_frame
from historic_catalogs._decoding.sheets.headers import respelled
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._meaning.systems import UNKNOWN, AuthorsSystem
from historic_catalogs._tables import fallback
from historic_catalogs._tables.authors_notation import with_declared_systems
from historic_catalogs._tables.metadata import Metadata

# These follow the name of a position, and of a column that has an unusual unit.
_FRAME, _UNIT = "_frame", "_unit"
# The author's notation; or in a table without coord, its catalogue and its layout.
_WRITTEN, _LAYOUT = "coord_written", "catalog_layout"
# What astropy's frames call their two angles.
_AXES = *fallback.USUAL_FRAMES, ("sgl", "sgb"), ("az", "alt")
# The facts that are lists of columns or of labels, by their keys in meta.
_LISTS = {
    "coord_pieces": "pieces",
    "computed_columns": "computed",
    "borrowed_columns": "borrowed",
    "edited_catalogs": "hipgiven",
    "written_by_catalog": "bylabel",
}
_COORD_FRAME, _BETWEEN = "coord" + _FRAME, " / "


def fact_columns(table: Table, flat: Table) -> dict[str, str]:
    """Return the header of each further column, and the text that fills it."""
    facts = Metadata.of(flat)
    frames = (entry.rpartition(": ") for entry in facts.frames)
    columns = {name + _FRAME: text for name, _, text in frames}
    if "coord" in facts.position_frames:
        columns[_WRITTEN] = _BETWEEN.join(with_declared_systems(table).written)
    elif facts.layout:
        catalog = facts.formats[0].name if len(facts.formats) == 1 else TRANSCRIPTION
        columns[_LAYOUT] = catalog + _BETWEEN + facts.layout[0]
    columns |= {name: _BETWEEN.join(getattr(facts, k)) for name, k in _LISTS.items()}
    for name, column in flat.columns.items():
        usual = fallback.column_type(name, flat.colnames)[1]
        if usual is not None and (unit := getattr(column, "unit", None)) != usual:
            columns[name + _UNIT] = str(unit or fallback.NO_UNIT)
    columns = {header: text for header, text in columns.items() if text}
    if taken := columns.keys() & {*flat.colnames}:
        raise ValueError(f"a CSV needs the name {min(taken)}, which the table has")
    for header in (each for each in flat.colnames if each.endswith(_UNIT)):
        texts = {*words_in(flat, header)} - {""}
        if _is_fact(header, flat.colnames) and any(_facts_in(header, t) for t in texts):
            warn(
                f"when the CSV is read, {header} is taken for the unit of "
                f"{header.removesuffix(_UNIT)}, and removed. Rename it to keep it"
            )
    return columns


def is_saved(headers: Collection[str]) -> bool:
    """Whether the headers show a CSV that we wrote, which has no row of units."""
    facts = {header for header in headers if _is_fact(header, headers)}
    stated = any(header.endswith(_FRAME) or header == _LAYOUT for header in facts)
    others = {*headers} - facts
    return stated or all(fallback.column_type(each, headers)[0] for each in others)


def as_we_saved(headers: list[str]) -> list[str]:
    """Undo a change of case or of blanks in the headers, if they are those of ours."""
    if _COORD_FRAME in headers:  # The other headers may be the user's own.
        mag = ["mag"] if "mag_text" in headers else []
        return respelled(headers, [*fallback.POSITION_HEADERS, *mag])
    names = *fallback.POSITION_HEADERS, *fallback.TYPES, _COORD_FRAME, _WRITTEN
    names += tuple(_LISTS)
    ours = respelled(headers, names)
    return ours if _COORD_FRAME in ours else headers


def with_facts_in_meta(sheet: Sheet) -> Sheet:
    """Take those columns out of a sheet, and keep what they say.

    A row in which one of them holds anything else has shifted.
    """
    headers = list(sheet.columns)
    if sheet.meta.get("frames") or not is_saved(headers):
        return sheet
    meta, units, taken = dict[str, list[str]](), dict(sheet.units), list[str]()
    shifted = np.zeros(len(sheet.lines), bool)
    for header in (each for each in headers if _is_fact(each, headers)):
        cells = sheet.columns[header]
        found = {text: _facts_in(header, text) for text in sorted(set(cells) - {""})}
        sound = [text for text, facts in found.items() if facts]
        if sound or not found:
            taken.append(header)
            shifted |= ~np.isin(cells.array(), ["", *sound])
        for key, fact in (each for text in sound for each in found[text]):
            meta.setdefault(key, []).append(fact)
        if header.endswith(_UNIT) and sound:
            units[header.removesuffix(_UNIT)] = meta.pop(_UNIT)[0]
    if not taken:
        return sheet
    long, short = sheet.uneven or (shifted, np.zeros_like(shifted))
    return replace(
        sheet,
        columns={h: sheet.columns[h] for h in sheet.columns if h not in taken},
        units=units,
        meta={**sheet.meta, **meta},
        uneven=(long | shifted, short),
        surplus={row: each for row, each in sheet.surplus.items() if not shifted[row]},
    )


def _is_fact(header: str, headers: Collection[str]) -> bool:
    """Whether a column is one of these, and not the user's with a name like theirs."""
    name = header.rpartition("_")[0]
    if header.endswith(_UNIT):
        return name in headers and fallback.column_type(name, headers)[1] is not None
    if header.endswith(_FRAME):
        pairs = [{f"{name}_{axis}" for axis in axes} for axes in _AXES]
        pairs += [{*ICRS_HEADERS}] if name == "coord" else []
        return any(pair <= {*headers} for pair in pairs)
    return header in (_WRITTEN, _LAYOUT, *_LISTS)


def _facts_in(header: str, text: str) -> list[tuple[str, str]]:
    """Return what a cell says, by the keys of meta; nothing if it is not ours."""
    if header == _WRITTEN:
        with suppress(ValueError):
            systems = map(AuthorsSystem.parse, text.split(_BETWEEN))
            return [("written", str(system)) for system in systems]
    elif header == _LAYOUT:
        catalog, _, layout = text.partition(_BETWEEN)
        if layout and catalog in (*formats(), TRANSCRIPTION):
            return [("catalog", catalog), ("layout", layout)]
    elif header in _LISTS:
        return [(_LISTS[header], name) for name in text.split(_BETWEEN)]
    elif header.endswith(_UNIT):
        return [(_UNIT, text)] if text[0].isalpha() else []
    elif text == UNKNOWN or parse_frame(text) is not None:
        return [("frames", f"{header.removesuffix(_FRAME)}: {text}")]
    return []
