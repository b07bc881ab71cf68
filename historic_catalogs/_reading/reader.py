"""The reader behind ``Table.read``: a list of stages, from a source to a table."""

from collections.abc import Sequence

from astropy.table import QTable, Table

from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._common.coordinates import FrameLike, resolve_frame
from historic_catalogs._common.exceptions import CatalogFormatError
from historic_catalogs._decoding.fields import Fields
from historic_catalogs._decoding.sheets.sheet import Columns
from historic_catalogs._decoding.source import Readable
from historic_catalogs._meaning.assemble import assemble, assemble_raw
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._meaning.records import add_description, add_fragments

from .choice import Choice, choose_layout
from .files import File
from .finish import Errors, provenance, report
from .inputs import Input, Request, Sources, open_source


def read(
    source: Sources | Table,
    format: str | None = None,
    *,
    layout: str | None = None,
    frame: FrameLike | None = None,
    raw: bool = False,
    readme: Readable | None = None,
    errors: Errors = "warn",
    encoding: str | None = None,
    columns: Columns | None = None,
) -> QTable:
    """Read a catalogue, as `_reading.manual` says; of any format if none is named."""
    if raw and frame is not None:
        raise ValueError("frame= transforms coord, which raw=True does not make")
    target = None if frame is None else resolve_frame(frame)
    request = Request(format, layout, readme, encoding, columns)

    files = open_source(source, request)
    choice = choose_layout(files[0], request)
    fields = decode_fields(choice, files[1:])
    draft = interpret(fields, choice.edition)
    report(fields, errors)
    meta, key = provenance(choice.file, choice.edition), choice.edition.key
    del files, choice  # the table can then reuse their memory
    table = assemble_raw(fields, key) if raw else assemble(draft, key, target)
    table.meta.update(meta)
    return table


def decode_fields(choice: Choice, others: Sequence[Input] = ()) -> Fields:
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


def _like_the_first(file: Input, first: Choice) -> Input:
    edition = first.edition
    request = Request(edition.format.name, edition.name, edition=edition)
    try:
        return choose_layout(file, request).file
    except CatalogFormatError as error:
        raise CatalogFormatError(
            f"{file.name}: expected layout {edition.name!r} as in {first.file.name}; "
            f"read it on its own. {error}"
        ) from error


def interpret(fields: Fields, edition: Edition) -> Draft:
    """Give fields the meaning that their catalogue declares."""
    draft = Draft(fields)
    draft.apply(edition.parts)
    if add_description not in edition.parts and not fields.trailing.missing.all():
        add_description(draft)
    add_fragments(draft)
    return draft
