"""The tables that a command's arguments stand for."""

import os
import sys
import warnings
from argparse import Namespace
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import Any

from astropy.table import QTable, Table

import historic_catalogs as hc
from historic_catalogs._catalogs import FORMAT_NAMES, TRANSCRIPTION, get_format
from historic_catalogs._common.columns import listed
from historic_catalogs._common.coordinates import resolve_frame, transformed
from historic_catalogs._common.exceptions import warn
from historic_catalogs._reading.choice import choose_layout
from historic_catalogs._reading.entry import read_any
from historic_catalogs._reading.inputs import Request, open_source
from historic_catalogs._reading.reader import read
from historic_catalogs._reading.saved import open_saved
from historic_catalogs._tables.keys import MODERN

from .flags import flags_for, in_pieces, names_file

_CATALOGUE_KEYWORDS = ("layout", "raw")
_TRANSCRIPTION_KEYWORDS = (
    *("equinox", "epoch", "first_sign"),
    *("obliquity", "catalog", "credit"),
)
_RESIDUALS = (
    "coord_modern",
    "d_lon",
    "d_lat",
    "separation",
    "mag_modern",
    "color_modern",
    "mag_combined",
)


def table_of(args: Namespace) -> QTable:
    """Read the files or the catalogue; then correct, link and transform as asked."""
    return _finished(
        _read(args.files, flags_for(args, args.files, args.files), args), args
    )


def tables_of(names: list[str], args: Namespace) -> list[QTable]:
    """Read several sources, each of which may be of any kind."""
    groups = _grouped(names)
    if len(groups) == 1 and "files" in args and args.files == names:
        return [table_of(args)]
    tables = [_one_of_several(group, names, args) for group in groups]
    return [_finished(table, args) for table in with_identifications(tables)]


def _one_of_several(group: list[str], names: list[str], args: Namespace) -> QTable:
    """Read a source, with the flags that name no file only if it needs them."""
    flags = flags_for(args, group, names)
    if flags and not names_file(args, group):
        with suppress(hc.CatalogFormatError):
            return _read(
                group, {k: flags[k] for k in flags.keys() & {"encoding"}}, args
            )
    return _read(group, flags, args)


def _read(names: list[str], flags: dict[str, Any], args: Namespace) -> QTable:
    name, errors = names[0] if len(names) == 1 else "", getattr(args, "errors", "warn")
    if _is_catalogue(name) and not flags.keys() & {*_CATALOGUE_KEYWORDS, "readme"}:
        return hc.load(name)
    if not flags and (saved := _saved(name)) is not None:
        return saved
    source, keywords = _source_and_keywords(names, flags)
    if pieces := in_pieces(keywords):
        # A header may have a comma of its own.
        with suppress(ValueError):
            return read_any(source, **keywords, errors=errors)
    return read_any(source, **keywords | pieces, errors=errors)


def _saved(name: str) -> QTable | None:
    """Return a finished table, but not the publisher's columns that ``raw`` gave."""
    table = open_saved(name)
    if table is not None and "coord" not in table.colnames:
        with suppress(hc.CatalogFormatError), warnings.catch_warnings(action="ignore"):
            again = read(name)
            if "coord" in again.colnames and again.meta["layout"] == listed(
                table, "layout"
            ):
                return None
    return table


def _finished(table: QTable, args: Namespace) -> QTable:
    if "frame" not in args:
        return table
    frame = resolve_frame(args.frame) if args.frame else None
    if args.corrections:
        table = hc.apply_corrections(table, read(args.corrections, errors=args.errors))
    for name in args.link:
        other = _read([name], {}, args)
        table = hc.link(table, other, args.on and args.on.split(","), args.alternatives)
    # Last, for a correction may complete a position that a transformation would lose.
    if frame is not None:
        if "coord" not in table.colnames:
            raise ValueError("--frame transforms coord, which this table does not have")
        table.replace_column("coord", transformed(table["coord"], frame))
    return table


def with_identifications(tables: list[QTable]) -> list[QTable]:
    """Link each file that has no positions to the stars of its own catalogue."""
    # A collation has no positions either, but belongs to no one catalogue.
    stars = [t for t in tables if {"coord", "name_source"} & {*t.colnames}]
    for extra in (t for t in tables if not {"coord", "name_source"} & {*t.colnames}):
        catalog = listed(extra, "catalog")
        places = [
            place
            for place, table in enumerate(stars)
            if listed(table, "catalog") == catalog
            and not set(MODERN) & set(table.colnames)
        ]
        for place in places:
            stars[place] = hc.link(stars[place], extra)
        if not places:
            warn(
                f"{', '.join(listed(extra, 'layout')) or 'a table'} is not used: it "
                "has no positions, and no list of its stars that lacks modern numbers "
                "was given with it"
            )
    return stars


def with_results(table: QTable, found: QTable) -> QTable:
    """Put what `identify` found beside the table, in place of an earlier finding.

    A column of the user's that has the name of one of ours gets the suffix ``_input``.
    """
    table, names = table.copy(copy_data=False), found.colnames
    stale = _RESIDUALS if "coord_modern" in table.colnames else ()
    ours = {*stale, *(names if "no_star" in table.colnames else ())}
    table.remove_columns([name for name in table.colnames if name in ours])
    for name in [
        name for name in table.colnames if name.lower() in map(str.lower, names)
    ]:
        table.rename_column(name, f"{name}_input")
    if "name" not in table.colnames:
        table.add_column(range(1, len(table) + 1), 0, "name")
    table.add_columns(list(found.columns.values()), names=names)
    return table


def problems_of(args: Namespace) -> Iterator[tuple[str, Callable[[], Table | None]]]:
    """Yield each file's name and its check, which gives None for a finished table."""

    def check(names: list[str]) -> Table | None:
        flags = flags_for(args, names, args.files)
        if not flags and len(names) == 1 and _saved(names[0]) is not None:
            return None
        source, keywords = _source_and_keywords(names, flags)
        for unused in ("epoch", "obliquity", "catalog", "credit"):
            keywords.pop(unused, None)
        if pieces := in_pieces(keywords):
            with suppress(ValueError):
                return hc.check(source, **keywords)
        return hc.check(source, **keywords | pieces)

    for names in _grouped(args.files):
        yield ", ".join(names), partial(check, names)


def _grouped(names: list[str]) -> list[list[str]]:
    """Keep the disks of a set together."""
    groups: dict[object, list[str]] = {}
    for place, name in enumerate(names):
        key = (len(names) > 1 and _set_of_disks(name)) or place
        groups.setdefault(key, []).append(name)
    return list(groups.values()) or [[]]


def _set_of_disks(name: str) -> object:
    with suppress(hc.CatalogFormatError, OSError):
        if os.path.isfile(name):
            edition = choose_layout(open_source(name, Request())[0], Request()).edition
            return edition if len(edition.filenames) > 1 else None
    return None


def _source_and_keywords(
    names: list[str], flags: dict[str, Any]
) -> tuple[Any, dict[str, Any]]:
    keywords = dict(flags)
    sample, layout = keywords.pop("sample", None), keywords.get("layout")
    typed = bool(keywords.keys() & _TRANSCRIPTION_KEYWORDS)
    format = keywords.pop("format", None)
    format = sample or format or (TRANSCRIPTION if typed else None)
    misfits = (
        _CATALOGUE_KEYWORDS if format == TRANSCRIPTION else _TRANSCRIPTION_KEYWORDS
    )
    for keyword in keywords.keys() & misfits:
        raise ValueError(f"{keyword}= does not go with the format {format}")
    if format == TRANSCRIPTION and len(names) != 1:
        raise ValueError("a transcription is one file")
    if sample:
        return hc.sample(sample, layout), keywords | {"format": format}
    sources: list[Any] = []
    for name in names:
        if _is_catalogue(name):
            format, keywords["layout"] = name, layout or get_format(name).main[0]
            sources.append(hc.fetch(name, keywords["layout"]))
        else:
            sources.append(sys.stdin.buffer if name == "-" else name)
    return sources[0] if len(sources) == 1 else sources, keywords | {"format": format}


def _is_catalogue(name: str) -> bool:
    """Prefer a file of that name, or a folder that holds its disks."""
    if name not in FORMAT_NAMES or os.path.isfile(name):
        return False
    inside = os.listdir(name) if os.path.isdir(name) else []
    sets = (each for each in get_format(name).editions if len(each.filenames) > 1)
    return not any(disks.is_named(each) for disks in sets for each in inside)
