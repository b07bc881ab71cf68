"""The facts that a CSV has no meta for, in columns of their own after the table's."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
from astropy.table import Table

from historic_catalogs._catalogs import formats
from historic_catalogs._common.frame_names import parse_frame
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._meaning.systems import UNKNOWN, AuthorsSystem
from historic_catalogs._tables.authors_notation import with_declared_systems
from historic_catalogs._tables.metadata import Metadata

# The first follows a position's name. The last is for a table without positions.
_FRAME, _WRITTEN, _LAYOUT = "_frame", "coord_written", "catalog_layout"
_BETWEEN = " / "


def fact_columns(table: Table, flat: Table) -> dict[str, str]:
    """Return the header of each further column, and the text that fills it."""
    facts = Metadata.of(flat)
    frames = (entry.rpartition(": ") for entry in facts.frames)
    columns = {name + _FRAME: text for name, _, text in frames if text != UNKNOWN}
    if "coord" in facts.position_frames:
        columns[_WRITTEN] = _BETWEEN.join(with_declared_systems(table).written)
    elif len(facts.formats) == len(facts.layout) == 1:
        columns[_LAYOUT] = _BETWEEN.join([facts.formats[0].name, *facts.layout])
    return {k: text for k, text in columns.items() if text and k not in flat.colnames}


def with_facts_in_meta(sheet: Sheet) -> Sheet:
    """Take those columns out of a sheet, and put what they say in its meta.

    A row in which one of them holds anything else has shifted.
    """
    meta, columns = dict[str, list[str]](), dict(sheet.columns)
    shifted = np.zeros(len(sheet.lines), bool)
    for header, cells in sheet.columns.items():
        if header not in (_WRITTEN, _LAYOUT) and not header.endswith(_FRAME):
            continue
        found = {text: _facts_in(header, text) for text in sorted(set(cells))}
        if sound := [text for text, facts in found.items() if facts]:
            for key, fact in (each for text in sound for each in found[text]):
                meta.setdefault(key, []).append(fact)
            shifted |= ~np.isin(cells.array(), ["", *sound])
            del columns[header]
    if not meta or sheet.uneven is None:
        return sheet
    return replace(
        sheet,
        columns=columns,
        meta=meta,
        uneven=(sheet.uneven[0] | shifted, sheet.uneven[1]),
        surplus={row: each for row, each in sheet.surplus.items() if not shifted[row]},
    )


def _facts_in(header: str, text: str) -> list[tuple[str, str]]:
    """Return what a cell says, by the keys of meta; nothing if it is not ours."""
    if header == _WRITTEN:
        with suppress(ValueError):
            systems = map(AuthorsSystem.parse, text.split(_BETWEEN))
            return [("written", str(system)) for system in systems]
    elif header == _LAYOUT:
        catalog, _, layout = text.partition(_BETWEEN)
        if catalog in formats():
            return [("catalog", catalog), ("layout", layout)]
    elif parse_frame(text) is not None:
        return [("frames", f"{header.removesuffix(_FRAME)}: {text}")]
    return []
