"""The layouts that a file may be in: our own, and those of a ReadMe."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from historic_catalogs._catalogs import editions as all_editions
from historic_catalogs._catalogs._edition import Edition
from historic_catalogs._exceptions import CatalogFormatError
from historic_catalogs._fields.layout import Field, Layout, Style
from historic_catalogs._fields.readme import parse_readme, parse_title
from historic_catalogs._meaning.angles import number_of_aries
from historic_catalogs._source.encoding import decode_text
from historic_catalogs._source.source import Readable, Source, load

_README_NAMES = ("ReadMe", "README", "readme", "Readme", "ReadMe.txt", "README.txt")
# A gap wider than this is more than a separator: the ReadMe passes over something.
_MAX_GAP = 3
# With fewer of an edition's labels, a file may be any catalogue's.
_MANY_LABELS = 8


class Candidate(NamedTuple):
    """Where the fields lie, and the edition that says what they mean."""

    edition: Edition
    layout: Layout
    #: The ReadMe's name and title, if the layout is not the edition's own.
    readme: str | None = None
    title: str | None = None


def own_layouts(editions: Iterable[Edition]) -> list[Candidate]:
    """Return editions as we know them."""
    return [Candidate(edition, edition.layout) for edition in editions]


def from_readme(
    readme: Readable, filename: str, editions: Sequence[Edition]
) -> list[Candidate]:
    """Return what a ReadMe says of a file; of all its files, if none has the name."""
    source = load(readme)
    text = decode_text(source)
    if not (tables := parse_readme(text)):
        raise CatalogFormatError(
            f"{source.name} is no CDS-style ReadMe: expected a table under "
            "'Byte-by-byte Description of file', found none"
        )
    return [
        candidate._replace(readme=source.name, title=parse_title(text))
        if candidate.layout.from_readme
        else candidate
        for table in [t for t in tables if t.describes(filename)] or tables
        for candidate in _paired(table, filename, tuple(editions))
    ]


def from_readme_beside(file: Source, editions: Sequence[Edition]) -> list[Candidate]:
    """Return the new layouts that a ReadMe in the same folder gives to the file."""
    paths = (Path(file.folder, name) for name in _README_NAMES if file.folder)
    if (path := next(filter(Path.is_file, paths), None)) is None:
        return []
    try:
        candidates = from_readme(path, file.name, editions)
    except (OSError, CatalogFormatError):  # nobody asked for it, so it cannot hinder
        return []
    return [
        each
        for each in candidates
        if each.readme is not None
        and each.layout.describes(file.name)
        and (
            each.edition.is_named(file.name)
            or each.edition.layout.fields[0].label in each.layout.by_label
            or _shared(each.edition, each.layout) >= _MANY_LABELS
        )
    ]


@lru_cache(maxsize=64)
def _paired(
    table: Layout, filename: str, editions: tuple[Edition, ...]
) -> list[Candidate]:
    """Pair a table with the editions most like it, if those are among ours."""
    if same := [edition for edition in editions if _is_own_layout(table, edition)]:
        return own_layouts(same)

    def resemblance(edition: Edition) -> float:
        return _shared(edition, table) / len(edition.layout.by_label | table.by_label)

    def kinship(edition: Edition) -> tuple[bool, int, bool, float]:
        named, described = (
            edition.is_named(filename),
            table.describes(edition.filenames[0]),
        )
        return named, _shared(edition, table), described, resemblance(edition)

    if max(map(resemblance, all_editions())) > max(0.5, *map(resemblance, editions)):
        return []
    closest = max(map(kinship, editions))
    return [
        Candidate(e, _adapted(table, e.layout))
        for e in editions
        if kinship(e) == closest
    ]


def _shared(edition: Edition, table: Layout) -> int:
    return len(edition.layout.by_label.keys() & table.by_label.keys())


def _is_own_layout(table: Layout, edition: Edition) -> bool:
    """Whether it is the publisher's description, from which ours was made."""

    def signature(field: Field) -> tuple[object, ...]:
        # We read as numbers a few fields without a unit that are described as text.
        ours = edition.layout.by_label.get(field.label)
        form = (field.type, field.unit) if ours and ours.unit else field.type == "F"
        aries = field.label.endswith(".z") and number_of_aries(field)
        return field.label, field.start, field.stop, form, aries

    stated = replace(table, from_readme=True)
    return list(map(signature, table.fields)) == list(
        map(signature, edition.layout.fields)
    ) and all(part.frame_in(stated) is part.frame for part in edition.positions)


def _adapted(theirs: Layout, ours: Layout) -> Layout:
    gaps = (range(a.stop, b.start) for a, b in pairwise([range(0), *theirs.spans]))
    return replace(
        theirs,
        fields=tuple(_adapted_field(field, theirs, ours) for field in theirs.fields),
        skipped=(*theirs.skipped, *(gap for gap in gaps if len(gap) > _MAX_GAP)),
        from_readme=True,
        continued=ours.continued,
    )


def _adapted_field(field: Field, theirs: Layout, ours: Layout) -> Field:
    """Keep the ReadMe's word, and add what we know where it is silent."""
    known = ours.by_label.get(field.label)
    if known is None or (known.type == "A") != (field.type == "A"):
        return replace(field, required=False)
    same_form = (field.width, field.decimals) == (known.width, known.decimals)
    sign = f"{field.label.partition('.')[0]}.-"
    return replace(
        field,
        unit=field.unit or known.unit,
        required=field.required and known.required,
        null=field.null or known.null,
        limits=field.limits or (known.limits if field.label.endswith(".z") else None),
        characters=known.characters and known.characters + (field.characters or ""),
        signed=known.signed or (sign in ours.by_label and sign not in theirs.by_label),
        style=known.style if same_form and field.type == known.type else Style.FREE,
    )
