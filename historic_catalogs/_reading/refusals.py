"""The errors for a file that is not what was asked for."""

import re
from collections import defaultdict
from collections.abc import Sequence
from fnmatch import fnmatchcase

from historic_catalogs._catalogs import FORMAT_NAMES, formats, get_format
from historic_catalogs._exceptions import CatalogFormatError, abridged
from historic_catalogs._problems import Kind
from historic_catalogs._tabular.delimited import DELIMITERS, split

from .candidates import Candidate
from .files import File
from .inputs import Input
from .request import Request
from .trials import Trial

_SIGNATURES = {
    rb"PK\x03\x04": "a zip archive: unpack it first",
    rb"\x1f\x9d": "a .Z archive: unpack it first",
    rb"(?is).{0,400}<(!doctype html|html|head|body|title)\b": (
        "an HTML page, as a failed download leaves"
    ),
}


class UndecidedError(CatalogFormatError):
    """Nothing decides among layouts that would read differently."""

    def __init__(self, file: Input, tied: Sequence[Trial], request: Request) -> None:
        self.tied = tied
        layouts: dict[str, set[str]] = defaultdict(set)
        for trial in tied:
            layouts[trial.edition.publication.catalog].add(repr(trial.edition.name))
        ways = (f"{name}'s {', '.join(sorted(each))}" for name, each in layouts.items())
        keyword = (
            "format" if len(layouts) > 1 else "readme" if request.layout else "layout"
        )
        super().__init__(
            f"{file.name} fits several layouts that would read differently, and "
            f"nothing in it decides: {'; '.join(ways)}. Say which with {keyword}="
        )

    def __reduce__(self) -> tuple[type, tuple[str]]:
        return CatalogFormatError, (str(self),)


def refuse_known_strangers(file: Input, request: Request) -> None:
    """Raise for a file that is an editor's, or our own, but no catalogue's records."""
    if not isinstance(file, File):
        if {"epoch", "mag_text"} <= file.sheet.columns.keys():
            raise CatalogFormatError(
                f"{file.name} is a finished table, not the publisher's columns; "
                "astropy's QTable.read opens it, without one of our formats"
            )
        return
    for format in formats().values() if request.readme is None else ():
        for pattern, what in format.unread.items():
            if fnmatchcase(file.name.lower(), f"{pattern}*"):
                raise CatalogFormatError(f"{file.name} is {what}; it is not read")


def another_layout(file: Input, found: Trial, request: Request) -> CatalogFormatError:
    """Say that the file is another of ours, and how to read it."""
    edition = found.edition
    same = request.format is not None and edition in get_format(request.format).editions
    catalog = request.format if same else edition.publication.catalog
    way = f"format={catalog!r}" + f", layout={edition.name!r}" * bool(request.layout)
    if request.readme is not None and same:
        return CatalogFormatError(
            f"{file.name}: {_expected(request)}, but the content contradicts the "
            "ReadMe, which may be of another revision. Leave out readme= to read it "
            f"as layout {edition.name!r}"
        )
    if request.readme is not None:
        way += ", and without this readme="
    return CatalogFormatError(
        f"{file.name}: {_expected(request)}, found records of {catalog}'s "
        f"{edition.filenames[0]}. Read it with {way}"
    )


def no_layout(
    file: Input, asked: Sequence[Candidate], request: Request
) -> CatalogFormatError:
    """Say what the file seems to be, and where it departs from its namesake."""
    opening = f"{file.name}: {_expected(request)}, found {_found(file, request)}"
    advice = "" if request.salvage else ". historic_catalogs.check lists every fault"
    vouched = request.layout or request.readme
    for candidate in (c for c in asked if vouched or file.is_named(c.edition)):
        for _, fields in file.attempts(candidate, hopeless=True):
            for first in (p for p in fields.problems(Kind.DAMAGE) if p.line):
                return CatalogFormatError(
                    f"{opening}. As {candidate.readme or candidate.edition.name}, it "
                    f"first fails at line {first.line}, {first.field}: "
                    f"{first.message.partition('; ')[0]}{advice}"
                )
    return CatalogFormatError(opening)


def _expected(request: Request) -> str:
    if request.format is None:
        return f"expected one of the formats {', '.join(FORMAT_NAMES)}"
    if request.readme is not None:
        return f"expected format {request.format!r} as the ReadMe describes it"
    names = dict.fromkeys(edition.name for edition in request.editions)
    return f"expected format {request.format!r} (layout {', '.join(names)})"


def _found(file: Input, request: Request) -> str:
    renaming = "" if request.columns else "; columns= maps your headers to ours"
    if not isinstance(file, File):
        headers = abridged(list(file.sheet.columns), 60)
        return f"a table that is not it, with the headers {headers}{renaming}"
    for signature, what in _SIGNATURES.items():
        if re.match(signature, file.source.head):
            return what
    if not file.opening:
        return "an empty file"
    lines = [line for line in file.opening.text[:500] if line[0] != "#"] or ["#"]
    if request.encoding is not None and not lines[0][:60].isascii():
        return f"text that makes no sense as {request.encoding}; leave out encoding="
    if "\0" in lines[0]:
        advice = "" if request.encoding else "; if it is text, say which with encoding="
        return f"binary data{advice}"
    file.opening.refuse_overlong()
    found = f"lines that fit no layout, the first being {lines[0][:60]!r}"
    if len(file.tab_sizes) > 1:
        found += ". Its tabs do not restore the columns"
    delimiter = max(
        DELIMITERS, key=lambda each: sum(each in line for line in lines[:20])
    )
    rows = [line for line in lines[:20] if delimiter in line]
    if rows and all(delimiter in line for line in lines[1:20]):
        cells = abridged([repr(c.strip()) for c in next(split(rows, delimiter))], 60)
        return (
            f"{found}. It is delimited, but has no header, or none that we know: "
            f"its first row has {cells}{renaming}"
        )
    if request.readme is None and len(file.tab_sizes) == 1:
        found += ". For a new revision, give its description with readme="
    return found
