"""A ReadMe's table as a revision of an edition that we know."""

from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from historic_catalogs._catalogs import EDITIONS
from historic_catalogs._catalogs.edition import Edition
from historic_catalogs._exceptions import CatalogFormatError
from historic_catalogs._fixedwidth.encoding import decode_text
from historic_catalogs._fixedwidth.layout import Field, Layout, Style
from historic_catalogs._fixedwidth.readme import parse_readme
from historic_catalogs._fixedwidth.source import Readable, Source, load

_README_NAMES = ("ReadMe", "README", "readme", "Readme", "ReadMe.txt", "README.txt")
# A gap wider than this is more than a separator: the ReadMe passes over something.
_MAX_GAP = 3


class Revision(NamedTuple):
    """Where the fields lie, and the edition that says what they mean."""

    edition: Edition
    layout: Layout
    #: The name of the ReadMe, if the layout is not the edition's own.
    readme: str | None = None


def from_given_readme(
    readme: Readable, file: Source, editions: Sequence[Edition]
) -> list[Revision]:
    """Return what a ReadMe says of a file; of all its files, if none has the name."""
    source = load(readme)
    tables = parse_readme(decode_text(source))
    if not tables:
        raise CatalogFormatError(
            f"{source.name} is no CDS-style ReadMe: expected a table under "
            "'Byte-by-byte Description of file', found none"
        )
    tables = tuple(t for t in tables if t.describes(file.name)) or tables
    return [
        revision
        for table in tables
        for revision in _revisions(table, source.name, file.name, editions)
    ]


def from_readme_beside(file: Source, editions: Sequence[Edition]) -> list[Revision]:
    """Return the new layouts that a ReadMe in the same folder gives to the file."""
    if file.folder is None:
        return []
    paths = (Path(file.folder, name) for name in _README_NAMES)
    path = next(filter(Path.is_file, paths), None)
    if path is None:
        return []
    try:
        tables = parse_readme(decode_text(load(path)))
    except (OSError, CatalogFormatError):  # nobody asked for it, so it cannot hinder
        return []
    return [
        revision
        for table in tables
        if table.describes(file.name)
        for revision in _revisions(table, path.name, file.name, editions)
        if revision.readme is not None
        # Without its name or its first label, it may be any catalogue's file.
        and (
            revision.edition.is_named(file.name)
            or revision.edition.layout.fields[0].label in revision.layout.by_label
        )
    ]


def _revisions(
    table: Layout, readme: str, filename: str, editions: Sequence[Edition]
) -> list[Revision]:
    """Pair a table with the editions most like it, if those are among ours."""
    adapted = {edition: _adapted(table, edition.layout) for edition in editions}
    if same := [e for e in editions if _signature(adapted[e]) == _signature(e.layout)]:
        return [Revision(edition, edition.layout) for edition in same]

    def shared(edition: Edition) -> int:
        return len(edition.layout.by_label.keys() & table.by_label.keys())

    def resemblance(edition: Edition) -> float:
        return shared(edition) / len(edition.layout.by_label | table.by_label)

    def kinship(edition: Edition) -> tuple[bool, int, bool, float]:
        described = table.describes(edition.filenames[0])
        return (
            edition.is_named(filename),
            shared(edition),
            described,
            resemblance(edition),
        )

    if max(map(resemblance, EDITIONS)) > max(0.5, *map(resemblance, editions)):
        return []
    closest = max(map(kinship, editions))
    return [Revision(e, adapted[e], readme) for e in editions if kinship(e) == closest]


def _signature(layout: Layout) -> list[object]:
    """All that decides the numbers read. Aries is the lower limit of a zodiac sign."""
    return [
        (f.label, f.start, f.stop, f.type, f.unit, f.label.endswith(".z") and f.limits)
        for f in layout.fields
    ]


@lru_cache(maxsize=256)
def _adapted(theirs: Layout, ours: Layout) -> Layout:
    gaps = (range(a.stop, b.start) for a, b in pairwise([range(0), *theirs.spans]))
    passed_over = (gap for gap in gaps if len(gap) > _MAX_GAP)
    return replace(
        theirs,
        fields=tuple(_adapted_field(field, theirs, ours) for field in theirs.fields),
        skipped=(*theirs.skipped, *passed_over),
        complete=False,
    )


def _adapted_field(field: Field, theirs: Layout, ours: Layout) -> Field:
    """Keep the ReadMe's bytes and units, and what we know that ReadMes leave out."""
    known = ours.by_label.get(field.label)
    if known is None:
        return replace(field, required=False)
    if field.type == "F" and known.type == "A":
        return replace(field, required=False, description=known.description)
    kind = field.type if known.unit and field.type != "A" else known.type
    same_form = (field.type, field.decimals) == (known.type, known.decimals)
    sign = f"{field.label.partition('.')[0]}.-"
    return replace(
        field,
        type=kind,
        unit=(field.unit or known.unit) if known.unit else None,
        description=known.description,
        required=field.required and known.required,
        null=field.null or known.null,
        limits=None if kind == "A" else field.limits or known.limits,
        characters=known.characters and known.characters + (field.characters or ""),
        signed=known.signed or (sign in ours.by_label and sign not in theirs.by_label),
        style=known.style if same_form else Style.FREE,
    )
