"""What the user passed: the keywords, and the files that a source stands for."""

from collections.abc import Sequence
from os import PathLike
from os.path import expanduser, isdir
from pathlib import Path
from typing import Any, NamedTuple

from astropy.table import Table

from historic_catalogs._catalogs import editions, get_format
from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._common.exceptions import (
    CatalogFormatError,
    Kind,
    Problem,
    printable,
)
from historic_catalogs._decoding.sheets.sheet import Columns
from historic_catalogs._decoding.source import Readable, load

from .exports import Export, export_of, open_export
from .files import File

Sources = Readable | Sequence[Readable]
Input = File | Export


class Request(NamedTuple):
    """What is said of a file, besides its content."""

    format: str | None = None
    layout: str | None = None
    readme: Readable | None = None
    encoding: str | None = None
    columns: Columns | None = None
    #: The one edition that it must be, as a later file of a list must.
    edition: Edition | None = None
    #: Accept a file that is too damaged to read, so as to say where.
    salvage: bool = False
    #: Ask only whether a file is surely ours, and take any of the layouts that fit.
    sniffing: bool = False

    @property
    def editions(self) -> tuple[Edition, ...]:
        """The editions that ``format`` and ``layout`` leave."""
        if self.format is not None:
            return get_format(self.format).named(self.layout)
        if named := tuple(e for e in editions() if self.layout in (None, e.name)):
            return named
        names = ", ".join(dict.fromkeys(edition.name for edition in editions()))
        raise ValueError(f"there is no layout {self.layout!r}; there are {names}")


def open_source(source: Sources | Table, request: Request) -> list[Input]:
    """Load a file, a list of files or a folder of disks, or take up a table."""
    editions, encoding, columns = request.editions, request.encoding, request.columns
    if isinstance(source, Table):
        return [export_of(source, columns)]
    if isinstance(source, str | PathLike) and isdir(expanduser(source)):
        (first, *rest), lacking = disks_in(Path(source).expanduser(), editions)
        others = (File(load(path), encoding) for path in rest)
        return [File(load(first), encoding, lacking), *others]
    many = isinstance(source, Sequence) and not isinstance(source, str | bytes)
    paths: Any = source if many else [source]
    if not paths:
        raise ValueError("expected at least one file, found an empty list")
    return [
        open_export(file, editions, encoding, columns) or File(file, encoding)
        for file in map(load, paths)
    ]


def disks_in(
    folder: Path, editions: Sequence[Edition]
) -> tuple[list[Path], tuple[Problem, ...]]:
    """Find an edition's disks in order, in any letter case, and say which lack."""
    label = printable(str(folder))
    edition = next((each for each in editions if len(each.filenames) > 1), None)
    if edition is None:
        raise CatalogFormatError(
            f"{label} is a folder; expected a file. Only a set of disks is read by "
            "its folder"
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
