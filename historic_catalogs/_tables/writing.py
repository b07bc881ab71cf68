"""Writing a table in the format that a suffix names, whole or not at all."""

import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from astropy.coordinates import ICRS, BaseCoordinateFrame, SkyCoord
from astropy.io.votable import from_table
from astropy.io.votable.exceptions import W03
from astropy.io.votable.tree import CooSys
from astropy.table import Column, Table

from historic_catalogs._common.cells import Cells, translate
from historic_catalogs._common.columns import cells_of, with_values
from historic_catalogs._common.extras import optional

from .flatten import equinox_of, flatten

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
    # astropy's writer of TABLEDATA overruns its buffer for some lengths of row.
    document.to_xml(str(path), tabledata_format="binary2")


def _epoch(table: Table) -> str | None:
    """Return the epoch, if all rows have the same and VOTable can spell it."""
    years = set(table["epoch"].value.tolist()) if "epoch" in table.colnames else set()
    return f"J{years.pop():.3f}" if len(years) == 1 and min(years) >= 0 else None


# A spreadsheet runs a cell that begins with one of these; the last is our own mark.
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "'")


def writer_for(path: Path) -> Callable[[Table, Path], None]:
    """Return the function that writes a table as the suffix says."""
    if path.suffix.lower() not in _WRITERS:
        raise ValueError(
            f"cannot tell a format from the suffix of {path.name}; "
            f"use one of {', '.join(_WRITERS)}"
        )
    return _WRITERS[path.suffix.lower()]


def refuse_to_overwrite(path: Path) -> None:
    """Raise if there is something at a path."""
    if os.path.lexists(path):
        raise FileExistsError(f"{path} exists; --overwrite replaces it")


@contextmanager
def whole_or_not_at_all(path: Path, overwrite: bool) -> Iterator[Path]:
    """Give a path to write to, which takes the place of ``path`` if all goes well."""
    if not path.parent.is_dir():
        raise FileNotFoundError(f"there is no folder {path.parent}")
    with TemporaryDirectory(prefix=".partial-", dir=path.parent) as folder:
        partial = Path(folder, path.name)
        yield partial
        if not overwrite:
            refuse_to_overwrite(path)
        partial.replace(path)


def _with_text_changed(
    table: Table, change: Callable[[str], str]
) -> tuple[Table, list[str]]:
    """Return a copy with ``change`` applied to all text, and the columns it changed."""
    result, changed = table.copy(copy_data=False), []
    for name, column in table.columns.items():
        if isinstance(column, Column) and column.dtype.kind in "USO":
            text = cells_of(column)
            new = translate(text.as_text(), change)
            result.replace_column(name, with_values(column, Cells(new, text.missing)))
            changed += [name] * bool((new != text.as_text()).any())
    return result, changed


def _escape(text: str) -> str:
    return text.encode("unicode_escape").decode("ascii")


def _write_fits(table: Table, path: Path) -> None:
    table, escaped = _with_text_changed(table, _escape)
    if escaped:
        table.meta["escaped"] = escaped
    for column in table.itercols():
        if column.info.description and not column.info.description.isascii():
            column.info.description = _escape(column.info.description)
    table.rename_columns(table.colnames, _fits_names(table.colnames))
    table.meta = {key: _escaped_meta(value) for key, value in table.meta.items()}
    with warnings.catch_warnings():
        warnings.filterwarnings(
            "ignore", "It is strongly recommended that column names"
        )
        table.write(path, format="fits")


def _fits_names(names: list[str]) -> list[str]:
    """Spell names in ASCII, short enough for a card, and distinct in any case."""
    spelled: dict[str, str] = {}
    for place, name in enumerate(names, 1):
        new = (name if name.isascii() and name.isprintable() else _escape(name))[:60]
        new += f"_{place}" * (new.lower() in spelled)
        spelled[new.lower()] = new
    return list(spelled.values())


def _escaped_meta(value: Any) -> Any:
    if isinstance(value, list):
        return list(map(_escaped_meta, value))
    return _escape(value) if isinstance(value, str) and not value.isascii() else value


def _write_csv(table: Table, path: Path) -> None:
    def as_text(text: str) -> str:
        return f"'{text}" if text.lstrip(" ").startswith(_FORMULA_STARTS) else text

    flat, _ = _with_text_changed(flatten(table), as_text)
    flat.rename_columns(flat.colnames, [as_text(name) for name in flat.colnames])
    _write_utf8(flat, path, "ascii.csv")


def _write_ecsv(table: Table, path: Path) -> None:
    _write_utf8(_with_text_changed(table, str)[0], path, "ascii.ecsv")


def _write_utf8(table: Table, path: Path, format: str) -> None:
    with path.open("w", encoding="utf-8", newline="") as stream:
        table.write(stream, format=format, fast_writer=False)


def _write_parquet(table: Table, path: Path) -> None:
    for module in ("pyarrow", "pandas"):
        optional(module, "all")
    _with_text_changed(table, str)[0].write(path, format="parquet")


_WRITERS = {
    ".ecsv": _write_ecsv,
    **dict.fromkeys((".fits", ".fit"), _write_fits),
    **dict.fromkeys((".parquet", ".parq"), _write_parquet),
    **dict.fromkeys((".vot", ".votable", ".xml"), write_votable),
    ".csv": _write_csv,
}
