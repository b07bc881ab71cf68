"""The errors for a file that is not what was asked for."""

import re

from historic_catalogs._catalogs import FORMATS
from historic_catalogs._catalogs.edition import Edition, Format
from historic_catalogs._exceptions import CatalogFormatError
from historic_catalogs._fixedwidth.fit import spread
from historic_catalogs._fixedwidth.problems import Kind

from .files import File
from .trial import Trial, decoded, drafted, packaged

_SIGNATURES = {
    rb"PK\x03\x04": "a zip archive: unpack it first",
    rb"\x1f\x9d": "a .Z archive: unpack it first",
    rb"SIMPLE  =": "a FITS file, which astropy reads with format='fits'",
    rb"# %ECSV": "an ECSV file, which astropy reads with format='ascii.ecsv'",
    rb"(?is).{0,400}<(!doctype html|html|head|body|title)\b": (
        "an HTML page, as a failed download leaves"
    ),
}


def _expected(format: Format, layout: str | None) -> str:
    names = [layout] if layout else format.layout_names
    return f"expected format {format.name!r} (layout {', '.join(names)})"


def other_edition(
    file: File, format: Format, layout: str | None, trial: Trial
) -> CatalogFormatError:
    """Say that the file is another of ours, and how to read it."""
    edition = trial.edition
    catalog = format.name if edition in format.editions else edition.publication.catalog
    return CatalogFormatError(
        f"{file.name}: {_expected(format, layout)}, found records of {catalog}'s "
        f"{edition.filenames[0]}. Read it with format={catalog!r}"
        + (f", layout={edition.name!r}" if layout else "")
    )


def no_edition(file: File, format: Format, layout: str | None) -> CatalogFormatError:
    """Say what the file seems to be, and where it departs from its namesake."""
    opening = f"{file.name}: {_expected(format, layout)}, found {_found(file)}"
    editions = [e for e in format.named(layout) if e.is_named(file.name) or layout]
    return CatalogFormatError(
        opening + (_departure(file, editions[0]) if editions else "")
    )


def no_format(file: File) -> CatalogFormatError:
    """Say that a file whose format was not named is in none of ours."""
    return CatalogFormatError(
        f"{file.name}: expected one of the formats {', '.join(FORMATS)}, "
        f"found {_found(file)}"
    )


def unlike_the_first(file: File, first: File, edition: Edition) -> CatalogFormatError:
    """Say that one file of a list is of another kind."""
    return CatalogFormatError(
        f"{file.name}: expected layout {edition.name!r} as in {first.name}, "
        f"found {_found(file)}{_departure(file, edition)}"
    )


def stale_readme(file: File, format: Format, known: Trial | None) -> CatalogFormatError:
    """Say that the ReadMe given does not describe the file."""
    opening = f"{file.name}: expected format {format.name!r} as the ReadMe describes it"
    if known is None:
        return CatalogFormatError(f"{opening}, found {_found(file)}")
    return CatalogFormatError(
        f"{opening}, but the content contradicts the ReadMe, which may be of another "
        f"revision. Leave out readme= to read it with "
        f"format={known.edition.publication.catalog!r} as layout {known.edition.name!r}"
    )


def _found(file: File) -> str:
    for signature, what in _SIGNATURES.items():
        if re.match(signature, file.source.data):
            return what
    if not file.lines:
        return "an empty file"
    first = file.lines.text[0]
    if "\0" in first:
        return "binary data; if it is text, say which with encoding="
    file.lines.refuse_overlong()
    found = f"lines that fit no layout, the first being {first[:60]!r}"
    if len(file.tab_sizes) > 1:
        return f"{found}. Its tabs do not restore the columns"
    return f"{found}. For a new revision, give its description with readme="


def _departure(file: File, edition: Edition) -> str:
    sample = spread(file.records(edition, file.tab_sizes[0]))
    if edition.binary is not None or not sample:
        return ""
    fields = drafted(decoded(sample, packaged([edition])[0]), edition).fields
    problems = [problem for problem in fields.problems(Kind.DAMAGE) if problem.line]
    if not problems:
        return ""
    first = problems[0]
    return (
        f". As {edition.name}, it first fails at line {first.line}, {first.field}: "
        f"{first.message.partition('; ')[0]}. historic_catalogs.check lists every fault"
    )
