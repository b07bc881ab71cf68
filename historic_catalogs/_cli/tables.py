"""The tables that a command's arguments stand for."""

from argparse import Namespace
from dataclasses import replace
from typing import Any

from astropy.table import QTable

import historic_catalogs as hc
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.years import Year
from historic_catalogs._reading.kinds import InputKind
from historic_catalogs._reading.request import Request
from historic_catalogs._reading.stages import amend, finish, interpret, warn_of_unused
from historic_catalogs._tables.fallback import RESIDUALS
from historic_catalogs._tables.keys import MODERN
from historic_catalogs._tables.metadata import Metadata

from .arguments import Argument, one_input, several_inputs
from .flags import flags_of


def table_of(args: Namespace) -> QTable:
    """Read the files or the catalogue; then correct, link and transform as asked."""
    return _finished(_read(_only_input(args)), args)


def table_and_epoch(args: Namespace) -> tuple[QTable, Year | None]:
    """Read as `table_of` does, but return an ``--epoch`` that is the equinox too."""
    argument = _only_input(args)
    is_list = argument.opened and argument.opened.verdict.kind is InputKind.LIST
    if is_list or argument.request.equinox is not None:
        return _finished(_read(argument), args), None
    undated = argument._replace(request=replace(argument.request, epoch=None))
    return _finished(_read(undated), args), argument.request.epoch


def tables_of(names: list[str], args: Namespace) -> list[QTable]:
    """Read several sources, each of which may be of any kind."""
    tables = list(map(_read, several_inputs(names, args, for_all(args))))
    if len(tables) > 1 or "files" not in args:
        tables = with_identifications(tables)
    return [_finished(table, args) for table in tables]


def for_all(args: Namespace) -> dict[str, Any]:
    """Return the keywords that are for every file of a command."""
    flags = {name: getattr(args, name, None) for name in ("sample", "raw", "errors")}
    return {name: value for name, value in flags.items() if value}


def _only_input(args: Namespace) -> Argument:
    flags, own = flags_of(args, args.files)
    for each in own.values():
        flags |= each
    return one_input(args.files, for_all(args) | flags)


def _read(argument: Argument) -> QTable:
    names, request, opened = argument
    if opened is not None:
        return finish(interpret(opened), request)
    warn_of_unused(names[0], InputKind.PUBLISHED, replace(request, format=None))
    table = hc.load(names[0])
    amend(table, request)
    return table


def _finished(table: QTable, args: Namespace) -> QTable:
    if "frame" not in args:
        return table
    if args.corrections:
        table = hc.apply_corrections(
            table, hc.read(args.corrections, errors=args.errors)
        )
    for name in args.link:
        other = _read(one_input([name], {"errors": args.errors}))
        table = hc.link(table, other, args.on and args.on.split(","), args.alternatives)
    # Last, for a correction may complete a position that a transformation would lose.
    if args.frame:
        if "coord" not in table.colnames:
            raise ValueError("--frame transforms coord, which this table does not have")
        amend(table, Request(frame=args.frame))
    return table


def with_identifications(tables: list[QTable]) -> list[QTable]:
    """Link each file that has no positions to the stars of its own catalogue."""
    # A collation has no positions either, but belongs to no one catalogue.
    stars = [t for t in tables if {"coord", "name_source"} & {*t.colnames}]
    for extra in (t for t in tables if not {"coord", "name_source"} & {*t.colnames}):
        catalog = Metadata.of(extra).catalog
        places = [
            place
            for place, table in enumerate(stars)
            if Metadata.of(table).catalog == catalog
            and not set(MODERN) & set(table.colnames)
        ]
        for place in places:
            stars[place] = hc.link(stars[place], extra)
        if not places:
            warn(
                f"{', '.join(Metadata.of(extra).layout) or 'a table'} is not used: it "
                "has no positions, and no list of its stars that lacks modern numbers "
                "was given with it"
            )
    return stars


def with_results(table: QTable, found: QTable) -> QTable:
    """Put what `identify` found beside the table, in place of an earlier finding.

    A column of the user's that has the name of one of ours gets the suffix ``_input``.
    """
    table, names = table.copy(copy_data=False), found.colnames
    table.remove_columns(list({*Metadata.of(table).computed} & {*names, *RESIDUALS}))
    for name in [
        name for name in table.colnames if name.lower() in map(str.lower, names)
    ]:
        table.rename_column(name, f"{name}_input")
    if "name" not in table.colnames:
        table.add_column(range(1, len(table) + 1), 0, "name")
    table.add_columns(list(found.columns.values()), names=names)
    return table
