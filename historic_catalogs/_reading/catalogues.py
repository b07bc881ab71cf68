"""One of our catalogues, from its publisher's file or from an export."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from historic_catalogs._catalogs._declaration import (
    SAMPLE_NOTICE,
    SAMPLE_SHARE,
    Edition,
)
from historic_catalogs._common.exceptions import CatalogFormatError, as_ascii
from historic_catalogs._decoding.fields import Fields
from historic_catalogs._decoding.source import load
from historic_catalogs._meaning.assemble import assemble, assemble_raw
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._meaning.records import (
    add_description,
    add_fragments,
    check_count,
    check_numbering,
)
from historic_catalogs._tables.metadata import Metadata

from .choice import Choice, choose_layout
from .exports import Export, export_of
from .files import File
from .inputs import Input, Interpreted
from .request import Request


def interpret_catalogue(
    inputs: Sequence[Input], request: Request, choice: Choice | None = None
) -> Interpreted:
    """Decode files in their layout, and give the fields their declared meaning."""
    first, *others = (
        each if isinstance(each, File) else export_of(each, request.columns)
        for each in inputs
    )
    choice = choice or choose_layout(first, request)
    edition = choice.edition
    draft = _meaning_of(decode_fields(choice, others), edition)
    if request.checking:
        _check_whole(draft, choice)
    build = partial(assemble_raw if request.raw else assemble, draft, edition.key)
    return Interpreted(
        draft.fields, _provenance(choice.file, edition), build, choice.why
    )


def decode_fields(choice: Choice, others: Sequence[File | Export] = ()) -> Fields:
    """Decode all the records of a file, and of any others in the same layout."""
    files = [choice.file, *(_like_the_first(file, choice) for file in others)]
    text = [file for file in files if isinstance(file, File)]
    if not others:
        fields = choice.fields or choice.file.decode(choice.edition)
    elif len(text) == len(files) and choice.edition.binary is None:
        fields = text[0].decode(choice.edition, text[1:])
    else:
        raise CatalogFormatError(
            "only fixed-width files are read as a list; read a binary file or an "
            "export on its own, and stack the tables"
        )
    fields.lines.refuse_overlong()
    return fields


def _like_the_first(file: File | Export, first: Choice) -> File | Export:
    edition = first.edition
    request = Request(edition.format.name, edition.name, edition=edition)
    try:
        return choose_layout(file, request).file
    except CatalogFormatError as error:
        raise CatalogFormatError(
            f"{file.name}: expected layout {edition.name!r} as in {first.file.name}; "
            f"read it on its own. {error}"
        ) from error


def _meaning_of(fields: Fields, edition: Edition) -> Draft:
    draft = Draft(fields)
    draft.apply(edition.parts)
    if add_description not in edition.parts and not fields.trailing.missing.all():
        add_description(draft)
    add_fragments(draft)
    return draft


def _check_whole(draft: Draft, choice: Choice) -> None:
    """Run the checks that are too slow, or too strict, for every read."""
    edition = choice.edition
    counts, skips = edition.records, edition.skips
    if choice.file.share_of_sample(edition) > SAMPLE_SHARE:
        counts, skips = _numbering_of_sample(edition)
    if edition.key is not None and edition.key in draft and edition.consecutive:
        check_numbering(draft, edition.key, skips)
    if edition.layout.readme is None:
        check_count(draft, counts)
    draft.apply(edition.checks)


def _numbering_of_sample(edition: Edition) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Hold a sample to itself, not to the publisher's file."""
    request = Request(edition.publication.catalog, edition.name)
    fields = decode_fields(choose_layout(File(load(edition.sample)), request))
    if edition.key is None:
        return (len(fields),), ()
    numbers = fields.cells[edition.key].filled(0)
    return (len(fields),), tuple(np.setdiff1d(np.arange(numbers.max()), numbers))


def _provenance(file: File | Export, edition: Edition) -> Metadata:
    """Say which file this was, and whose work."""
    layout, source = edition.layout, edition.publication
    meta = {"layout": edition.name, "catalog": source.catalog, "credit": source.credit}
    if file.share_of_sample(edition) > SAMPLE_SHARE:
        meta["credit"] = "Made from Hipparcos 2 (van Leeuwen 2007)"
        meta["sample"] = SAMPLE_NOTICE
    if isinstance(file, Export) and not file.shows_editor(edition):
        meta["credit"] = f"Exported in {file.name}, which names no edition"
    if layout.readme is not None:
        meta |= {"readme": layout.readme, "credit": layout.title or meta["credit"]}
        if not (file.is_named(edition) or edition.key in layout.by_label):
            # It is another catalogue, with labels that we know.
            meta["layout"] = (*layout.names, file.name)[0].partition(".")[0]
            meta["credit"] = layout.title or f"See {layout.readme}"
    return Metadata.in_meta({key: as_ascii(text) for key, text in meta.items()})
