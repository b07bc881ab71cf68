"""The errors for a file that is not what was asked for."""

from collections import defaultdict
from collections.abc import Sequence
from fnmatch import fnmatchcase

from historic_catalogs._catalogs import FORMAT_NAMES, TRANSCRIPTION, formats
from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._common.exceptions import CatalogFormatError, Kind, abridged
from historic_catalogs._common.options import option
from historic_catalogs._decoding.fields import Fields
from historic_catalogs._decoding.signatures import not_a_table
from historic_catalogs._tables.formats.delimited import first_cells, is_delimited

from .exports import Export
from .files import File
from .request import Request


def refuse_unread(file: File | Export, request: Request) -> None:
    """Raise for a file of an editor's that is no catalogue's records, or has cells."""
    if isinstance(file, File) and file.opening and is_delimited(file.opening.text):
        raise no_layout(file, request)
    for format in formats().values() if request.readme is None else ():
        for pattern, what in format.unread.items():
            if isinstance(file, File) and fnmatchcase(file.name.lower(), f"{pattern}*"):
                raise CatalogFormatError(f"{file.name} is {what}; it is not read")


def undecided(
    file: File | Export, tied: Sequence[Edition], request: Request
) -> Exception:
    """List the layouts among which nothing decides."""
    layouts: dict[str, set[str]] = defaultdict(set)
    for edition in tied:
        layouts[edition.format.name].add(repr(edition.name))
    ways = (f"{name}'s {', '.join(sorted(each))}" for name, each in layouts.items())
    keyword = "format" if len(layouts) > 1 else "readme" if request.layout else "layout"
    return CatalogFormatError(
        f"{file.name} fits several layouts that would read differently, and "
        f"nothing in it decides: {'; '.join(ways)}. Say which with {option(keyword)}"
    )


def another_layout(file: File | Export, found: Edition, request: Request) -> Exception:
    """Say that the file is another of ours, and how to read it."""
    same = request.format is not None and found in formats()[request.format].editions
    if same and request.readme is not None:
        return CatalogFormatError(
            f"{_expected(file, request)}, but the content contradicts the ReadMe, "
            f"which may be of another revision. Leave out {option('readme')} to read "
            f"it as layout {found.name!r}"
        )
    catalog = request.format if same else found.format.name
    advice = option("format", catalog)
    if request.layout:
        advice += f" and {option('layout', found.name)}"
    if request.readme is not None:
        advice += f", and without this {option('readme')}"
    return CatalogFormatError(
        f"{_expected(file, request)}, found records of {catalog}'s "
        f"{found.filenames[0]}. Read it with {advice}"
    )


def no_layout(file: File | Export, request: Request, more: str = "") -> Exception:
    """Say what the file seems to be."""
    found = _found(file, request)
    return CatalogFormatError(f"{_expected(file, request)}, found {found}{more}")


def first_fault(edition: Edition, fields: Fields) -> str:
    """Say where a file departs from the layout that it comes closest to."""
    for fault in (each for each in fields.problems(Kind.DAMAGE) if each.line):
        return (
            f". As {edition.layout.readme or edition.name}, it first fails at line "
            f"{fault.line}, {fault.field}: {fault.message.partition('; ')[0]}"
        )
    return ""


def _expected(file: File | Export, request: Request) -> str:
    if request.format is None:
        return f"{file.name}: expected one of the formats {', '.join(FORMAT_NAMES)}"
    names = ", ".join(dict.fromkeys(edition.name for edition in request.editions))
    how = "as the ReadMe describes it" if request.readme else f"(layout {names})"
    return f"{file.name}: expected format {request.format!r} {how}"


def _found(file: File | Export, request: Request) -> str:
    remedies = (
        ". For a list that is none of our catalogues, use "
        f"{option('format', TRANSCRIPTION)}"
    )
    if not request.columns:
        remedies = f"; {option('columns')} maps your headers to ours{remedies}"
    if not isinstance(file, File):
        headers = abridged(list(file.sheet.columns), 60)
        return f"a table that is not it, with the headers {headers}{remedies}"
    if what := not_a_table(file.source.head):
        return what
    if not file.opening:
        return "an empty file"
    lines = [line for line in file.opening.text[:500] if line[0] != "#"] or ["#"]
    if request.encoding is not None and not lines[0][:60].isascii():
        advice = f"leave out {option('encoding')}"
        return f"text that makes no sense as {request.encoding}; {advice}"
    if "\0" in lines[0]:
        advice = (
            ""
            if request.encoding
            else f"; if it is text, say which with {option('encoding')}"
        )
        return f"binary data{advice}"
    file.opening.refuse_overlong()
    found = f"lines that fit no layout, the first being {lines[0][:60]!r}"
    tabbed = len(file.variants()) > 1
    if tabbed:
        found += ". Its tabs do not restore the columns"
    if cells := abridged(list(map(repr, first_cells(lines))), 60):
        found += ". It is delimited, but has no header, or none that we know: "
        return f"{found}its first row has {cells}{remedies}"
    advice = f". For a new revision, give its description with {option('readme')}"
    return found if tabbed or request.readme else found + advice
