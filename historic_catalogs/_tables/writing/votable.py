"""A VOTable that says in which frames its positions are."""

import warnings
from pathlib import Path

from astropy.coordinates import ICRS, BaseCoordinateFrame, SkyCoord
from astropy.io.votable import from_table
from astropy.io.votable.exceptions import W03
from astropy.io.votable.tree import CooSys, Info
from astropy.table import Table

from historic_catalogs._common.columns import KEPT_META, listed
from historic_catalogs._tables.flatten import equinox_of, flatten

_SYSTEMS = {
    **{"icrs": "ICRS", "fk5": "eq_FK5", "fk4": "eq_FK4", "galactic": "galactic"},
    "barycentricmeanecliptic": "ecl_FK5",
}


def write_votable(table: Table, path: Path) -> None:
    """Write a table flattened, with a COOSYS for each position."""
    # A name that is no XML identifier stays the name, and gets another as its ID.
    with warnings.catch_warnings(action="ignore", category=W03):
        document = from_table(flatten(table))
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
        if isinstance(column, SkyCoord):
            if name == "coord":
                declare("icrs", ICRS(), ["ra_icrs", "dec_icrs"])
            axes = list(column.frame.representation_component_names)[:2]
            declare(name, column.frame, [f"{name}_{axis}" for axis in axes])
    infos = document.get_first_table().infos
    for key, value in ((k, v) for k in KEPT_META for v in listed(table, k)):
        infos.append(Info(ID=f"meta{len(infos)}", name=key, value=key))
        infos[-1].content = value
    # astropy's writer of TABLEDATA overruns its buffer for some lengths of row.
    document.to_xml(str(path), tabledata_format="binary2")


def _epoch(table: Table) -> str | None:
    """Return the epoch, if all rows have the same and VOTable can spell it."""
    years = set(table["epoch"].value.tolist()) if "epoch" in table.colnames else set()
    return f"J{years.pop():.3f}" if len(years) == 1 and min(years) >= 0 else None
