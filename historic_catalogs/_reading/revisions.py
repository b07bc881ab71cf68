"""Editions as a user's ReadMe describes them."""

from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

from historic_catalogs._catalogs import editions
from historic_catalogs._catalogs._declaration import Edition, as_they_are
from historic_catalogs._common.exceptions import CatalogFormatError
from historic_catalogs._common.options import option
from historic_catalogs._decoding.layout import Field, Layout, Style
from historic_catalogs._decoding.readme import layouts_in
from historic_catalogs._decoding.source import Source, load
from historic_catalogs._meaning.angles import number_of_aries

from .exports import MANY_LABELS, Export
from .files import File
from .request import Request

_README_NAMES = ("ReadMe", "README", "readme", "Readme", "ReadMe.txt", "README.txt")
# A gap wider than this is more than a separator: the ReadMe passes over something.
_MAX_GAP = 3


def editions_asked_for(file: File | Export, request: Request) -> list[Edition]:
    """Return what ``readme=`` describes; or else ours, and a ReadMe's beside it."""
    wanted = request.editions
    if request.edition is not None:
        return [request.edition]
    if request.readme is None:
        return [*wanted, *_beside(file, wanted)]
    if not isinstance(file, File):
        raise readme_for_headers(file.name)
    tables = layouts_in(load(request.readme))
    tables = [table for table in tables if table.describes(file.name)] or tables
    return [each for table in tables for each in _editions_of(table, file, wanted)]


def readme_for_headers(name: str) -> ValueError:
    """Return the error for a ReadMe that is given with a sheet."""
    return ValueError(f"{option('readme')} describes fixed columns; {name} has headers")


def describes_an_edition(readme: Source, file: File) -> bool:
    """Whether a file has an edition's name, or its ReadMe has one's record number."""
    labels = {label for table in layouts_in(readme) for label in table.by_label}
    return any(
        file.is_named(edition) or edition.layout.fields[0].label in labels
        for edition in editions()
    )


def _beside(file: File | Export, wanted: tuple[Edition, ...]) -> list[Edition]:
    folder = file.source.folder if isinstance(file, File) else None
    paths = filter(Path.is_file, (folder / name for name in _README_NAMES if folder))
    try:
        tables = [
            table
            for table in layouts_in(load(next(paths)))
            if table.describes(file.name)
        ]
    except (StopIteration, OSError, CatalogFormatError):  # nobody asked for it
        return []
    # Where the labels are ours and fit, the publisher's would only rename columns.
    ours = (file.decode_some(e) for e in wanted if tables and e.publication.own_labels)
    if any(fields and fields.fit().sound == 1 for fields in ours):
        return []
    paired = (_editions_of(table, file, wanted, beside=True) for table in tables)
    return [edition for each in paired for edition in each if edition.revision]


def _editions_of(
    table: Layout,
    file: File | Export,
    wanted: tuple[Edition, ...],
    beside: bool = False,
) -> list[Edition]:
    """Pair a table with the editions most like it, if those are among ours."""
    if same := [edition for edition in wanted if _is_own_layout(table, edition)]:
        return same

    def shared(edition: Edition) -> int:
        return len(edition.layout.by_label.keys() & table.by_label.keys())

    def resemblance(edition: Edition) -> float:
        return shared(edition) / len(edition.layout.by_label | table.by_label)

    def kinship(edition: Edition) -> tuple[bool, int, bool, float]:
        described = table.describes(edition.filenames[0])
        return file.is_named(edition), shared(edition), described, resemblance(edition)

    if max(map(resemblance, editions())) > max(0.5, *map(resemblance, wanted)):
        return []
    closest = max(map(kinship, wanted))
    return [
        replace(edition, revision=_adapted(table, edition), mend=as_they_are)
        for edition in wanted
        if kinship(edition) == closest
        if not beside
        or file.is_named(edition)
        or edition.layout.fields[0].label in table.by_label
        or shared(edition) >= MANY_LABELS
    ]


@lru_cache(maxsize=1024)
def _is_own_layout(table: Layout, edition: Edition) -> bool:
    """Whether it is the publisher's description, from which ours was made."""

    def signature(field: Field) -> tuple[object, ...]:
        # We read as numbers a few fields without a unit that are described as text.
        ours = edition.layout.by_label.get(field.label)
        form = (field.type, field.unit) if ours and ours.unit else field.type == "F"
        aries = field.label in edition.zodiac_labels and number_of_aries(field)
        return field.label, field.start, field.stop, form, aries

    theirs, ours = (list(map(signature, t.fields)) for t in (table, edition.layout))
    return (
        theirs == ours
        and all(f.null in (None, edition.layout[f.label].null) for f in table.fields)
        and all(
            position.frame_in(table) is position.frame and not position.epoch_in(table)
            for position in edition.positions
        )
    )


def _adapted(theirs: Layout, ours: Edition) -> Layout:
    gaps = (range(a.stop, b.start) for a, b in pairwise([range(0), *theirs.spans]))
    return replace(
        theirs,
        fields=tuple(_adapted_field(field, theirs, ours) for field in theirs.fields),
        skipped=(*theirs.skipped, *(gap for gap in gaps if len(gap) > _MAX_GAP)),
    )


def _adapted_field(field: Field, theirs: Layout, ours: Edition) -> Field:
    """Keep the ReadMe's word, and add what we know where it is silent."""
    known = ours.layout.by_label.get(field.label)
    if known is None or (known.type == "A") != (field.type == "A"):
        return replace(field, required=False)
    same_form = (field.width, field.decimals) == (known.width, known.decimals)
    signs = {a.sign for a in ours.angles.values() if a.sign and field.label in a.terms}
    return replace(
        field,
        unit=field.unit or known.unit,
        required=field.required and known.required,
        null=field.null or known.null,
        limits=field.limits
        or (known.limits if field.label in ours.zodiac_labels else None),
        characters=known.characters and known.characters + (field.characters or ""),
        signed=known.signed or bool(signs - theirs.by_label.keys()),
        style=known.style if same_form and field.type == known.type else Style.FREE,
    )
