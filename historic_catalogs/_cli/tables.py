"""The tables that a command's arguments stand for."""

import os
import sys
from argparse import Namespace
from collections.abc import Iterable
from contextlib import suppress
from typing import Any

from astropy.table import QTable

import historic_catalogs as hc
from historic_catalogs._catalogs import FORMAT_NAMES, TRANSCRIPTION, get_format
from historic_catalogs._common.coordinates import resolve_frame, transformed
from historic_catalogs._common.exceptions import warn
from historic_catalogs._reading.choice import choose_layout
from historic_catalogs._reading.entry import read_any
from historic_catalogs._reading.inputs import Request, open_source
from historic_catalogs._reading.reader import read
from historic_catalogs._tables.keys import MODERN

_CATALOGUE_KEYWORDS = ("layout", "readme", "raw")
_TRANSCRIPTION_KEYWORDS = ("equinox", "epoch", "first_sign")


def table_of(args: Namespace) -> QTable:
    """Read the files or the catalogue; then correct, link and transform as asked."""
    frame = resolve_frame(args.frame) if args.frame else None
    name = args.files[0] if len(args.files) == 1 else ""
    if _is_catalogue(name) and not _given(args, _CATALOGUE_KEYWORDS):
        table = hc.load(name)
    else:
        source, keywords = _source_and_keywords(args.files, args)
        table = read_any(source, **keywords, errors=args.errors)
    if args.corrections:
        table = hc.apply_corrections(table, read(args.corrections, errors=args.errors))
    for name in args.link:
        other = hc.load(name) if _is_catalogue(name) else read(name, errors=args.errors)
        table = hc.link(table, other, args.on and args.on.split(","), args.alternatives)
    # Last, for a correction may complete a position that a transformation would lose.
    if frame is not None:
        if "coord" not in table.colnames:
            raise ValueError("--frame transforms coord, which this table does not have")
        table.replace_column("coord", transformed(table["coord"], frame))
    return table


def named_table(name: str, args: Namespace) -> QTable:
    """Read one of several sources, each of which may be of any kind."""
    if _is_catalogue(name):
        return hc.load(name)
    try:
        return read(name)
    except hc.CatalogFormatError:
        if args.equinox is None:
            raise
    return read_any(name, TRANSCRIPTION, **_given(args, _TRANSCRIPTION_KEYWORDS))


def with_identifications(tables: list[QTable]) -> list[QTable]:
    """Link each file that has no positions to the stars of its own catalogue."""
    stars = [table for table in tables if "coord" in table.colnames]
    for extra in (table for table in tables if "coord" not in table.colnames):
        places = [
            place
            for place, table in enumerate(stars)
            if table.meta["catalog"] == extra.meta["catalog"]
            and not set(MODERN) & set(table.colnames)
        ]
        for place in places:
            stars[place] = hc.link(stars[place], extra)
        if not places:
            warn(
                f"{extra.meta['layout'][0]} is not used: it has no positions, and no "
                f"list of {extra.meta['catalog'][0]}'s stars that lacks modern "
                "numbers was given with it"
            )
    return stars


def files_to_check(args: Namespace) -> list[tuple[str, Any, dict[str, Any]]]:
    """Give each file's name, source and keywords. The disks of a set stay together."""
    groups: dict[object, list[str]] = {}
    for place, name in enumerate(args.files):
        groups.setdefault(
            (len(args.files) > 1 and _set_of_disks(name)) or place, []
        ).append(name)
    return [
        (", ".join(names), *_source_and_keywords(names, args))
        for names in groups.values() or [[]]
    ]


def _set_of_disks(name: str) -> object:
    with suppress(hc.CatalogFormatError, OSError):
        if os.path.isfile(name):
            edition = choose_layout(open_source(name, Request())[0], Request()).edition
            return edition if len(edition.filenames) > 1 else None
    return None


def _source_and_keywords(
    names: list[str], args: Namespace
) -> tuple[Any, dict[str, Any]]:
    keywords = _given(
        args, (*_CATALOGUE_KEYWORDS, *_TRANSCRIPTION_KEYWORDS, "encoding")
    )
    keywords |= {"columns": dict(args.rename)} if args.rename else {}
    typed = bool(keywords.keys() & _TRANSCRIPTION_KEYWORDS)
    format = args.sample or args.format or (TRANSCRIPTION if typed else None)
    misfits = (
        _CATALOGUE_KEYWORDS if format == TRANSCRIPTION else _TRANSCRIPTION_KEYWORDS
    )
    for keyword in keywords.keys() & misfits:
        raise ValueError(f"{keyword}= does not go with the format {format}")
    if format == TRANSCRIPTION and len(names) != 1:
        raise ValueError("a transcription is one file")
    if args.sample:
        return hc.sample(args.sample, args.layout), keywords | {"format": format}
    sources: list[Any] = []
    for name in names:
        if _is_catalogue(name):
            format, keywords["layout"] = name, args.layout or get_format(name).main[0]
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


def _given(args: Namespace, names: Iterable[str]) -> dict[str, Any]:
    values = ((name, getattr(args, name, None)) for name in names)
    return {
        name: value
        for name, value in values
        if value is not None and value is not False
    }
