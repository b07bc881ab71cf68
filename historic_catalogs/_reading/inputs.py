"""The files or sheets that a source stands for. Each is loaded and parsed once."""

from collections.abc import Callable, Sequence
from os import PathLike
from os.path import expanduser, isdir
from pathlib import Path
from typing import Any, NamedTuple

from astropy.table import QTable, Table

from historic_catalogs._catalogs import editions
from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._common.exceptions import (
    CatalogFormatError,
    Kind,
    Problem,
    printable,
)
from historic_catalogs._decoding.fields import Fields
from historic_catalogs._decoding.readme import has_description
from historic_catalogs._decoding.sheets.sheet import Sheet, headers_of, sheet_of
from historic_catalogs._decoding.signatures import kind_of
from historic_catalogs._decoding.source import Readable, Source, load
from historic_catalogs._tables.fallback import is_our_result
from historic_catalogs._tables.formats import read_sheet
from historic_catalogs._tables.formats.csv_facts import is_saved
from historic_catalogs._tables.metadata import Metadata

from .exports import heads_an_export
from .files import File
from .list_plan import has_one_coordinate, has_position
from .request import Request
from .saved_plan import has_flat_position

Sources = Readable | Sequence[Readable]
#: A sheet has headers, and a file has none.
Input = File | Sheet


class Interpreted(NamedTuple):
    """An input of any kind whose fields have their meaning, but are no table yet."""

    #: With all that was found wrong.
    fields: Fields
    metadata: Metadata
    assemble: Callable[[], QTable]
    #: Why its layout was chosen, and then the evidence.
    why: Sequence[str] = ()
    #: For a user's list, how well it fits the bright stars.
    sky: str | None = None


def open_source(
    source: Sources | Table, request: Request, shared: bool = False
) -> list[Input]:
    """Load a file, a list of files or a folder of disks, or take up a table.

    If the request is ``shared`` with other sources, it need not be meant for this one.
    """
    if isinstance(source, Table):
        return [sheet_of(source.copy())]
    if isinstance(source, str | PathLike) and isdir(expanduser(source)):
        among = editions() if shared or request.asks_for_list else request.editions
        (first, *rest), lacking = disks_in(Path(source).expanduser(), among)
        others = (File(load(path), request.encoding) for path in rest)
        return [File(load(first), request.encoding, lacking), *others]
    many = isinstance(source, Sequence) and not isinstance(source, str | bytes)
    paths: Any = source if many else [source]
    if not paths:
        raise ValueError("expected at least one file, found an empty list")
    return [_parsed(load(path), request, shared) for path in paths]


def _parsed(source: Source, request: Request, shared: bool) -> Input:
    """Return a sheet if some row is a header of a kind that the request allows."""
    as_list = request.asks_for_list
    only_list = as_list and not shared
    if (only_list and request.readme is not None) or describes_itself(source):
        return File(source, request.encoding)
    any_kind = shared or not (as_list or request.format)
    wanted = editions() if shared or as_list else request.editions
    # Plain text holds one table, which is better refused for what it is than unseen.
    among = editions() if kind_of(source.head) is None else wanted

    def is_header(cells: Sequence[str]) -> bool:
        return (
            has_flat_position(cells)
            or ((as_list or any_kind) and heads_a_list(cells, request))
            or (not only_list and heads_an_export(cells, request.columns, among))
            or (any_kind and (is_our_result(cells) or is_saved(cells)))
        )

    def heads_one_coordinate(cells: Sequence[str]) -> bool:
        return sum(map(bool, cells)) > 1 and has_one_coordinate(
            _renamed(cells, request)
        )

    tables = [] if only_list else [each.vizier for each in wanted if each.vizier]
    sheet = read_sheet(source, request.encoding, is_header, tables, as_list)
    # Only now, for a title such as "Declinations" would pass for such a header.
    if sheet is None and as_list:
        sheet = read_sheet(source, request.encoding, heads_one_coordinate)
    return File(source, request.encoding) if sheet is None else sheet


def describes_itself(source: Source) -> bool:
    """Whether it is text that begins with a byte-by-byte description."""
    return kind_of(source.head) is None and has_description(source.head)


def heads_a_list(headers: Sequence[str], request: Request) -> bool:
    """Whether some headers give a position, once ``columns=`` has renamed them."""
    return has_position(_renamed(headers, request))


def _renamed(headers: Sequence[str], request: Request) -> list[str]:
    """Return some headers, after the labels that ``columns=`` gives to any of them."""
    # A header that repeats is asked for with its place, as in Gradus_4.
    numbered = (f"{header}_{place}" for place, header in enumerate(headers, 1))
    present = {header.lower() for header in (*headers, *numbered)}
    chosen = [
        label
        for label, theirs in (request.columns or {}).items()
        if headers_of(theirs, headers)[0].lower() in present
    ]
    return [*chosen, *headers]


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
