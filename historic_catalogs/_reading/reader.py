"""The reader behind ``Table.read``: a list of stages, from a source to a table."""

from collections.abc import Sequence
from itertools import islice
from typing import Literal

from astropy.table import QTable, Table

from historic_catalogs._catalogs._declaration import (
    SAMPLE_NOTICE,
    SAMPLE_SHARE,
    Edition,
)
from historic_catalogs._common.coordinates import FrameLike, resolve_frame
from historic_catalogs._common.exceptions import (
    CatalogFormatError,
    Kind,
    as_ascii,
    warn,
)
from historic_catalogs._common.options import command, option
from historic_catalogs._decoding.fields import Fields
from historic_catalogs._decoding.sheets.sheet import Columns
from historic_catalogs._decoding.source import Readable
from historic_catalogs._meaning.assemble import assemble, assemble_raw
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._meaning.records import add_description, add_fragments

from .choice import Choice, choose_layout
from .exports import Export
from .files import File
from .inputs import Input, Request, Sources, open_source

Errors = Literal["warn", "raise"]

_SPELLED_OUT, _LISTED = 10, 100


def report(fields: Fields, errors: Errors) -> None:
    """Warn once of all that is damaged or doubtful, or raise for damage."""
    if errors not in ("warn", "raise"):
        raise ValueError(f"errors must be 'warn' or 'raise', not {errors!r}")
    if not (count := fields.count(Kind.DAMAGE, Kind.DOUBT)):
        return
    problems = fields.problems(Kind.DAMAGE, Kind.DOUBT)
    lines = list(map(str, islice(problems, _SPELLED_OUT)))
    if places := [f"line {p.line} ({p.field})" for p in islice(problems, _LISTED)]:
        rest = count - len(lines) - len(places)
        places += [f"and {rest} more"] * bool(rest)
        lines.append(f"also {', '.join(places)}; {command('check')} lists all")
    opening = f"{count} problem{'s' * (count > 1)}"
    if errors == "raise" and fields.count(Kind.DAMAGE):
        raise CatalogFormatError("\n  ".join([f"{opening}:", *lines]))
    opening += "; no row is dropped, and what cannot be trusted is masked:"
    warn("\n  ".join([opening, *lines]))


def provenance(file: Input, edition: Edition) -> dict[str, list[str]]:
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
    return {key: [as_ascii(text)] for key, text in meta.items()}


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
        raise ValueError(
            f"frame= transforms coord, which {option('raw', True)} does not make"
        )
    target = None if frame is None else resolve_frame(frame)
    request = Request(format, layout, readme, encoding, columns)

    files = open_source(source, request)
    choice = choose_layout(files[0], request)
    fields = decode_fields(choice, files[1:])
    draft = interpret(fields, choice.edition)
    report(fields, errors)
    meta, key = provenance(choice.file, choice.edition), choice.edition.key
    del files, choice  # the table can then reuse their memory
    table = assemble_raw(draft, key) if raw else assemble(draft, key, target)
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
