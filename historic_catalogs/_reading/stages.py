"""The stages through which every input goes, whoever asks for it.

1. `open_input` loads it, and says what kind it is.
2. `interpret` decodes its fields, gives them their meaning and notes what is wrong.
3. `finish` reports that, builds the table, and gives it its facts.

`check` stops after the second.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from astropy import units as u
from astropy.table import QTable, Table

from historic_catalogs._common.columns import warn_of_doubtful_epochs
from historic_catalogs._common.coordinates import (
    has_own_date,
    names_frame_of_date,
    resolve_frame,
)
from historic_catalogs._common.display import float_format
from historic_catalogs._common.exceptions import (
    CatalogFormatError,
    Kind,
    counted,
    printable,
    warn,
)
from historic_catalogs._common.options import option
from historic_catalogs._common.years import moment_of
from historic_catalogs._decoding.fields import Fields
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._decoding.source import load
from historic_catalogs._meaning.positions import EPOCH
from historic_catalogs._tables.authors_notation import with_declared_systems
from historic_catalogs._tables.labels import renamed
from historic_catalogs._tables.reframing import coord_in, frame_for

from .catalogues import interpret_catalogue
from .digest import digest
from .files import File
from .inputs import Input, Interpreted, Sources, open_source
from .kinds import InputKind, Verdict, classify
from .request import LABEL_KEYWORDS, LIST_KEYWORDS, Errors, Request
from .revisions import readme_for_headers
from .saved import interpret_saved
from .transcriptions import interpret_list

# The keywords that each kind of input has no use for.
_NO_USE = {
    InputKind.PUBLISHED: LIST_KEYWORDS,
    InputKind.EXPORT: LIST_KEYWORDS,
    InputKind.LIST: ("layout", "raw"),
    InputKind.SAVED: ("layout", "readme", "first_sign", "obliquity", "raw"),
}


class Opened(NamedTuple):
    """A source that is loaded, and whose kind is known."""

    inputs: list[Input]
    verdict: Verdict
    request: Request


def open_input(source: Sources | Table, request: Request) -> Opened:
    """Load a source, and say what it is."""
    return classified(open_source(source, request), request)


def classified(inputs: list[Input], request: Request) -> Opened:
    """Say what some loaded inputs are."""
    if request.readme is not None:  # An open file can be read only once.
        request = replace(request, readme=load(request.readme))
    return Opened(inputs, classify(inputs[0], request), request)


def interpret(opened: Opened) -> Interpreted:
    """Decode an input, and give its fields their meaning."""
    (first, *others), verdict, request = opened
    warn_of_unused(first.name, verdict.kind, request)
    if verdict.kind in (InputKind.PUBLISHED, InputKind.EXPORT):
        found = interpret_catalogue(opened.inputs, request, verdict.choice)
        if verdict.guessed:
            message = (
                f"by its headers it is taken for {found.metadata.display_name}'s "
                f"catalogue, with that equinox; say so with {option('format')}, or "
                f"give {option('equinox')} for a list of your own"
            )
            found.fields.report_once("", Kind.DOUBT, message)
        return found
    # CDS splits a large file into parts.
    parts = request.readme is not None and all(
        isinstance(i, File) for i in opened.inputs
    )
    if others and not parts:
        raise CatalogFormatError(
            f"{first.name} is {verdict.kind.value}, which is one file; read each file "
            "on its own, and stack the tables"
        )
    if isinstance(first, Sheet) and verdict.kind is InputKind.SAVED:
        found = interpret_saved(first, request)
    elif isinstance(first, Sheet) and request.readme is not None:
        raise readme_for_headers(first.name)
    else:
        found = interpret_list(opened.inputs, request)
    return found._replace(why=[f"{verdict.kind.value}, because {verdict.reason}"])


def warn_of_unused(name: str, kind: InputKind, request: Request) -> None:
    """Name each keyword that an input cannot use; or raise, if format forbids it."""
    for keyword in request.given(_NO_USE[kind]):
        if request.format is not None and kind is not InputKind.SAVED:
            raise ValueError(
                f"{option(keyword)} does not go with the format {request.format}"
            )
        warn(f"{option(keyword)} is not used: {name} is {kind.value}")


def finish(found: Interpreted, request: Request) -> QTable:
    """Report what is wrong, and build the table."""
    report(found.fields, request.errors)
    table = found.assemble()
    found.metadata.store(table)
    amend(table, request)
    return table


def amend(table: QTable, request: Request) -> None:
    """Apply in place the keywords that hold for a table of any kind."""
    if request.given(LABEL_KEYWORDS):
        facts = with_declared_systems(table)
        if request.catalog:
            facts = renamed(table, facts, printable(request.catalog))
        if request.credit:
            facts = replace(facts, credit=(printable(request.credit),))
        facts.store(table)
    if request.epoch is not None:
        _set_epoch(table, moment_of(request.epoch, "epoch").jyear)
    elif request.equinox is not None and {"coord", "epoch"} & {*table.colnames} == {
        "coord"
    }:
        _set_epoch(table, moment_of(request.equinox).jyear)
        warn_of_doubtful_epochs(table)
    if request.frame is None:
        return
    if "coord" in table.colnames:
        coord = coord_in(table, frame_for([table], request.frame))
        if has_own_date(table["coord"]) and coord.obstime is None:
            coord.obstime = table["coord"].obstime
        table.replace_column("coord", coord, copy=False)
        return
    if not names_frame_of_date(request.frame):
        resolve_frame(request.frame)  # A misspelt frame is an error for any table.
    if "coord_modern" in table.colnames:
        warn(f"{option('frame')} is not used: it applies only to a column coord")


def _set_epoch(table: QTable, year: float) -> None:
    years = np.full(len(table), year) * u.yr
    years.info.description, years.info.format = EPOCH, float_format("epoch", u.yr)
    if "epoch" in table.colnames:
        table.replace_column("epoch", years)
    elif "coord" in table.colnames:
        table.add_column(years, table.index_column("coord") + 1, "epoch")
    else:
        warn(f"{option('epoch')} is not used: the table has no position")


def report(fields: Fields, errors: Errors) -> None:
    """Warn once of all that is damaged or doubtful, or raise for damage."""
    if not (count := fields.count(Kind.DAMAGE, Kind.DOUBT)):
        return
    lines = digest(fields.problems(Kind.DAMAGE, Kind.DOUBT), count)
    opening = counted(count, "problem")
    if errors == "raise" and fields.count(Kind.DAMAGE):
        raise CatalogFormatError("\n  ".join([f"{opening}:", *lines]))
    if fields.count(Kind.DAMAGE):
        opening += "; no row is dropped, and what cannot be read is masked"
    opening += ":"
    warn("\n  ".join([opening, *lines]))
