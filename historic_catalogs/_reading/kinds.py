"""What kind of input something is. This is the one rule.

A file without headers is a publisher's file. It is a user's list if the keywords say
so, or if its description is of none of our catalogues. For a sheet, the first of these
that holds decides:

1. If it has our ``coord``, it is a saved table, unless the user asks for a list and it
   has a list's position too, or for a catalogue.
2. ``format`` says what it is, and so does a keyword that only a list can need.
3. If it has our meta or the columns of our results, it is a saved table, unless it
   holds a publisher's raw position.
4. If it has a header that only one of our catalogues has, it is an export.
5. If its headers give a position, it is a user's list.
"""

from enum import Enum
from typing import NamedTuple

from astropy.coordinates import SkyCoord

from historic_catalogs._catalogs import TRANSCRIPTION
from historic_catalogs._common.coordinates import ICRS_HEADERS
from historic_catalogs._common.exceptions import CatalogFormatError
from historic_catalogs._common.options import option
from historic_catalogs._common.years import moment_of, same_year
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._decoding.source import load
from historic_catalogs._tables.fallback import is_our_result
from historic_catalogs._tables.metadata import Metadata

from .choice import Choice, choose_layout
from .exports import Export, other_vizier_table
from .files import File
from .inputs import Input, describes_itself, heads_a_list
from .list_plan import describes_position
from .request import LABEL_KEYWORDS, LIST_KEYWORDS, Request
from .revisions import describes_an_edition
from .saved_plan import has_flat_position


class InputKind(Enum):
    """The kinds of input, as a message names them."""

    PUBLISHED = "a publisher's file"
    EXPORT = "an export of one of our catalogues"
    LIST = "a user's list"
    SAVED = "a saved table"


class Verdict(NamedTuple):
    """The kind of an input, and why."""

    kind: InputKind
    reason: str
    #: Whether it could as well be a user's list, if a keyword said so.
    guessed: bool = False
    #: Whether it is an export that does not itself say its catalogue or its equinox.
    undated: bool = False
    #: The layout of a publisher's file, if it had to be found to tell the kind.
    choice: Choice | None = None


def classify(source: Input, request: Request) -> Verdict:
    """Say what an input is. A keyword that the user gave outranks a guess."""
    if isinstance(source, File):
        return _classify_file(source, request)
    if _has_our_position(source) and not _wanted_as_other(source, request):
        return Verdict(InputKind.SAVED, "it has our column coord")
    if request.format is not None:
        kind = InputKind.LIST if request.asks_for_list else InputKind.EXPORT
        return Verdict(kind, "it was asked for")
    if request.given(("layout", "raw")) and not request.asks_for_list:
        return Verdict(InputKind.EXPORT, "it was asked for")
    verdict = _classify_sheet(source, request)
    if asked := request.given(LIST_KEYWORDS):
        if verdict.kind is not InputKind.SAVED or verdict.guessed:
            return Verdict(InputKind.LIST, f"{option(asked[0])} was given")
    elif verdict.guessed and (named := request.given(LABEL_KEYWORDS)):
        return Verdict(InputKind.LIST, f"{option(named[0])} was given")
    return verdict


def self_evident(source: Input) -> Verdict | None:
    """Say what an input is, if it can be read with no keyword at all."""
    if isinstance(source, File):
        try:
            choice = choose_layout(source, Request())
        except CatalogFormatError:
            return None
        return Verdict(InputKind.PUBLISHED, "it fits a layout", choice=choice)
    verdict = classify(source, Request())
    known = verdict.kind is InputKind.EXPORT and Export(source).resembled()
    return verdict if known or verdict.kind is InputKind.SAVED else None


def _classify_file(file: File, request: Request) -> Verdict:
    if request.format == TRANSCRIPTION:
        return Verdict(InputKind.LIST, "it was asked for")
    if request.format is None and request.readme is not None:
        if request.asks_for_list or not (
            request.given(("layout", "raw"))
            or describes_an_edition(load(request.readme), file)
        ):
            return Verdict(InputKind.LIST, "its ReadMe describes it as one")
    elif request.format is None and describes_itself(file.source):
        return self_evident(file) or Verdict(InputKind.LIST, "it describes itself")
    elif request.asks_for_list:
        return self_evident(file) or Verdict(InputKind.LIST, "it was asked for")
    return Verdict(InputKind.PUBLISHED, "it has no headers")


def _classify_sheet(sheet: Sheet, request: Request) -> Verdict:
    is_list = heads_a_list(list(sheet.columns), request) or describes_position(sheet)
    export = Export(sheet.renamed(request.columns))
    alike = [] if other_vizier_table(sheet) else export.resembled()
    stated = Metadata.in_meta(sheet.meta)
    if stated.layout:
        alike = [edition for edition in alike if edition.name in stated.layout]
    # Our d_lon is spelled like a publisher's degrees of longitude.
    has_errors = stated.is_ours and "d_lon" in sheet.columns
    if has_errors or not any(map(export.has_position_of, alike)):
        if stated.is_ours or (stated.credit and not is_list):
            return Verdict(InputKind.SAVED, "it has our meta", guessed=is_list)
        if is_our_result(list(sheet.columns), is_list):
            return Verdict(InputKind.SAVED, "it has our results' columns", is_list)
    if is_list and not alike:
        return Verdict(InputKind.LIST, "its headers give a position")
    # A sheet that is neither ends here too, for the error then lists its headers.
    undated = is_list and not any(map(export.shows_equinox, alike))
    guessed = undated and not any(map(export.has_many_labels, alike))
    return Verdict(InputKind.EXPORT, "it has a catalogue's headers", guessed, undated)


def _has_our_position(sheet: Sheet) -> bool:
    return (
        isinstance(sheet.originals.get("coord"), SkyCoord)
        or has_flat_position(sheet.columns)
        or "coord" in Metadata.in_meta(sheet.meta).position_frames
    )


def _wanted_as_other(sheet: Sheet, request: Request) -> bool:
    """Whether the user wants a saved table's columns read afresh, and they can be."""
    if not request.asks_for_list:
        return request.format is not None
    others = [header for header in sheet.columns if header not in ICRS_HEADERS]
    # Beside both of our positions, a list's own columns have only passed through.
    complete = len(others) < len(sheet.columns) and has_flat_position(others)
    if heads_a_list(others, request) and (request.columns or not complete):
        return True
    if request.columns or len(others) == len(sheet.columns):
        return heads_a_list(list(sheet.columns), request)
    # Its ICRS columns serve as a list's position, but only for their own equinox.
    if request.format is None or request.equinox is None:
        return False
    return same_year(moment_of(request.equinox), moment_of(2000))
