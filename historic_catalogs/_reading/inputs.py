"""The files that a source stands for, and the kind of each."""

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from historic_catalogs._catalogs._edition import Edition
from historic_catalogs._exceptions import CatalogFormatError, printable
from historic_catalogs._problems import Kind, Problem
from historic_catalogs._source.source import Readable, Source, load
from historic_catalogs._tabular.delimited import read_delimited
from historic_catalogs._tabular.stored import read_stored

from .exports import Export, is_header
from .files import File

Sources = Readable | Sequence[Readable]
Input = File | Export


def open_inputs(
    sources: Sources,
    editions: Sequence[Edition],
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
) -> list[Input]:
    """Load a file, a list of files, or a folder of disks."""
    if isinstance(sources, str | os.PathLike) and os.path.isdir(
        os.path.expanduser(sources)
    ):
        paths, problems = disks_in(Path(sources).expanduser(), editions)
        first, *rest = (File(load(path), encoding) for path in paths)
        return [replace(first, problems=problems), *rest]
    if isinstance(sources, str | bytes) or not isinstance(sources, Sequence):
        sources = [sources]
    if not sources:
        raise ValueError("expected at least one file, found an empty list")
    return [_open(load(each), editions, encoding, columns or {}) for each in sources]


def _open(
    source: Source,
    editions: Sequence[Edition],
    encoding: str | None,
    columns: Mapping[str, str],
) -> Input:
    wanted = [edition.vizier for edition in editions if edition.vizier]
    theirs = {header.lower() for header in columns.values()}

    def heads_the_rows(cells: list[str]) -> bool:
        return bool(theirs & {*map(str.lower, cells)}) or is_header(cells)

    sheet = read_stored(source, wanted) or read_delimited(
        source, encoding, heads_the_rows, wanted
    )
    return File(source, encoding) if sheet is None else Export(sheet.renamed(columns))


def disks_in(
    folder: Path, editions: Sequence[Edition]
) -> tuple[list[Path], tuple[Problem, ...]]:
    """Find an edition's disks in order, in any letter case, and say which lack."""
    label = printable(str(folder))
    edition = next((each for each in editions if len(each.filenames) > 1), None)
    if edition is None:
        raise CatalogFormatError(
            f"{label} is a folder; expected a file. Only the disks of the Yale "
            "3rd edition are read by their folder, with format='ybs'"
        )
    present = [p for p in sorted(folder.iterdir()) if edition.layout.describes(p.name)]
    paths, absent = [], []
    for disk in edition.filenames:
        copies = [p for p in present if p.name.upper().startswith(disk.upper())]
        if len(copies) > 1:
            raise CatalogFormatError(
                f"{label} holds {disk} twice, as {copies[0].name} and "
                f"{copies[1].name}; give a list of the paths to read"
            )
        paths += copies
        absent += [] if copies else [disk]
    if not paths:
        raise CatalogFormatError(
            f"expected {edition.filenames[0]} to {edition.filenames[-1]} in the "
            f"folder {label}, found none of them; for another edition, name the file"
        )
    message = f"the folder lacks {', '.join(absent)}, and so their stars"
    return paths, (Problem(label, 0, "", Kind.DAMAGE, message),) if absent else ()
