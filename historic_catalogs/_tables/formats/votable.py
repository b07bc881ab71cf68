"""VOTables, which say in which frames their positions are."""

import io
import math
import re
import warnings
from dataclasses import replace
from pathlib import Path

from astropy.coordinates import ICRS, BaseCoordinateFrame, SkyCoord
from astropy.io import votable
from astropy.io.votable import from_table
from astropy.io.votable.exceptions import W03
from astropy.io.votable.tree import CooSys, Info
from astropy.table import Table

from historic_catalogs._common.coordinates import (
    ICRS_HEADERS,
    component_names,
    equinox_of,
)
from historic_catalogs._common.exceptions import printable
from historic_catalogs._decoding.frames import Declared
from historic_catalogs._decoding.sheets.sheet import Sheet, sheet_of
from historic_catalogs._decoding.source import Source
from historic_catalogs._tables.flatten import flatten
from historic_catalogs._tables.metadata import KEYS, Metadata

from .cells import (
    ESCAPED,
    as_plain_or_text,
    unescaped,
    widen_integers,
    with_columns_escaped,
    with_text_changed,
)
from .memory import BYTES_A_CHARACTER, require_room

# astropy's reader makes room for this many rows at once.
_FIRST_ROWS = 512


def read_votable(source: Source) -> list[Sheet]:
    """Read all the tables of a VOTable, with the equinoxes of their columns."""
    data = source.read()
    if re.search(rb"<!ENTITY|<(\w+:)?STREAM[^>]*href", data):
        raise ValueError("it has entities, or refers to data elsewhere")
    require_room(source, _votable_bytes(data), "its fields are declared so wide")
    document, sheets = votable.parse(io.BytesIO(data), verify="ignore"), []
    systems = {each.ID: _declared_by(each) for each in document.iter_coosys()}
    for element in document.iter_tables():
        table = element.to_table(use_names_over_ids=True)
        for info in (each for each in element.infos if each.name in (*KEYS, ESCAPED)):
            table.meta.setdefault(info.name, []).append(info.content or "")
        for name in {*table.meta.pop(ESCAPED, ())} & {*table.colnames}:
            table[name] = with_text_changed(table[[name]], unescaped)[0][name]
        for column in table.itercols():  # astropy wraps a long description.
            column.description = " ".join((column.description or "").split()) or None
        if table.meta.get("description"):
            table.meta["description"] = " ".join(table.meta["description"].split())
        sheet = sheet_of(table, source.name)
        declared = dict(sheet.declared)
        for field in (each for each in element.fields if each.ref in systems):
            said = declared.get(printable(field.name), Declared())
            declared[printable(field.name)] = said.joined(systems[field.ref])
        # Many writers leave out the reference to a document's only COOSYS.
        if len(systems) == 1 and not any(f.ref in systems for f in element.fields):
            sheet = replace(sheet, declared_for_all=next(iter(systems.values())))
        sheets.append(replace(sheet, declared=declared))
    return sheets


def _declared_by(system: CooSys) -> Declared:
    plane, _, name = (system.system or "").upper().rpartition("_")
    if name == "GALACTIC":
        return Declared(epoch=system.epoch, plane="galactic")
    said = Declared.by_standard(name, system.equinox, system.epoch)
    planes = {"ECL": "ecliptic", "EQ": "equatorial"}
    return said._replace(
        plane="equatorial" if name == "ICRS" else planes.get(plane, "")
    )


def _votable_bytes(data: bytes) -> float:
    """Estimate what astropy makes room for, from the declarations alone."""
    total = 0.0
    for table in re.split(rb"<(?:\w+:)?TABLE\b", data):
        fields = re.findall(rb"<(?:\w+:)?(?:FIELD|PARAM)\b[^>]*", table)
        sizes = [re.search(rb"arraysize *= *.([\dx]*)(\*?)", field) for field in fields]
        counts = [
            math.prod(map(int, re.findall(rb"\d+", size[1]))) if size else 1
            for size in sizes
        ]
        stream = re.search(rb"STREAM[^>]*>([^<]*)", table)
        least = sum(4 if s and s[2] else n for s, n in zip(sizes, counts, strict=True))
        declared = re.match(rb"[^>]*nrows *= *.(\d+)", table)
        rows = max(
            _FIRST_ROWS,
            table.count(b"TR>") / 2,
            len(stream[1]) * 0.75 / max(least, 1)
            if stream and max(counts) > 256
            else 0,
            int(declared[1]) if declared else 0,
        )
        total += rows * BYTES_A_CHARACTER * sum(counts)
    return total


# astropy ends a text at a NUL, and cuts one that has characters of four bytes.
_UNSAFE = re.compile("[\0\U00010000-\U0010ffff]")
_SYSTEMS = {
    **{"icrs": "ICRS", "fk5": "eq_FK5", "fk4": "eq_FK4", "galactic": "galactic"},
    "barycentricmeanecliptic": "ecl_FK5",
}


def write_votable(table: Table, path: Path) -> None:
    """Write a table flattened, with a COOSYS for each position."""
    flat = flatten(table)
    for name in flat.colnames:
        flat.replace_column(name, as_plain_or_text(flat[name]), copy=False)
    flat, coded = with_columns_escaped(flat, _UNSAFE)
    widen_integers(flat, ["int8", "uint16", "uint32"])
    facts = Metadata.of(flat).entries() | {ESCAPED: coded}
    # A name that is no XML identifier stays the name, and gets another as its ID.
    with warnings.catch_warnings(action="ignore", category=W03):
        document = from_table(flat)
    fields = {field.name: field for field in document.get_first_table().fields}

    def declare(name: str, frame: BaseCoordinateFrame, columns: list[str]) -> None:
        equinox = equinox_of(frame)
        # VOTable has no spelling for a year before our era.
        if (system := _SYSTEMS.get(frame.name)) and "-" not in (equinox or ""):
            element = CooSys(
                ID=f"{name}_system",
                system=system,
                equinox=equinox,
                epoch=_epoch(table) if name in ("coord", "icrs") else None,
            )
            document.resources[0].coordinate_systems.append(element)
            for column in columns:
                fields[column].ref = element.ID

    for name, column in table.columns.items():
        if decimals := re.fullmatch(r"\.(\d+)f", str(column.info.format)):
            fields[name].precision = f"F{decimals[1]}"
        if isinstance(column, SkyCoord):
            if name == "coord":
                declare("icrs", ICRS(), list(ICRS_HEADERS))
            axes = component_names(column.frame)
            declare(name, column.frame, [f"{name}_{axis}" for axis in axes])
    infos = document.get_first_table().infos
    for key, texts in facts.items():
        for text in texts:
            infos.append(Info(ID=f"meta{len(infos)}", name=key, value=key))
            infos[-1].content = text
    # astropy's writer of TABLEDATA overruns its buffer for some lengths of row.
    document.to_xml(str(path), tabledata_format="binary2")


def _epoch(table: Table) -> str | None:
    """Return the epoch, if all rows have the same and VOTable can spell it."""
    years = set(table["epoch"].value.tolist()) if "epoch" in table.colnames else set()
    return f"J{years.pop():.3f}" if len(years) == 1 and min(years) >= 0 else None
