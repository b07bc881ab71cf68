"""The reader behind ``Table.read``: a list of stages, from a source to a table."""

from collections.abc import Mapping, Sequence
from typing import Any

from astropy.table import QTable, Table

from historic_catalogs._catalogs import TRANSCRIPTION
from historic_catalogs._coords import FrameLike, resolve_frame
from historic_catalogs._exceptions import CatalogFormatError
from historic_catalogs._fields.fields import Fields
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._meaning.records import add_description, add_fragments
from historic_catalogs._source.lines import Lines
from historic_catalogs._source.source import Readable
from historic_catalogs._tabular.sheet import sheet_of

from .choice import choose_layout
from .exports import Export
from .files import File, decode_lines
from .finish import Errors, build_table, provenance, raw_table, report
from .inputs import Input, Sources, open_inputs
from .request import Request
from .transcription import read_transcription
from .trials import Trial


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
    columns: Mapping[str, str] | None = None,
) -> QTable:
    """Read a catalogue, as `_reading.manual` says; of any format if none is named."""
    if raw and frame is not None:
        raise ValueError("frame= transforms coord, which raw=True does not make")
    target = None if frame is None else resolve_frame(frame)
    request = Request(format, layout, readme, encoding, columns)

    files = open_source(source, request)
    trial = choose_layout(files[0], request).trial
    fields = decode_fields(files, trial, request)
    draft = interpret(fields, trial)
    report(fields, errors)
    meta, key = provenance(trial, fields), trial.edition.key
    del files, trial  # the table can then reuse their memory
    return (
        raw_table(fields, key, meta) if raw else build_table(draft, key, target, meta)
    )


def open_source(source: Sources | Table, request: Request) -> list[Input]:
    """Load the files, or take up a table that is in memory."""
    if isinstance(source, Table):
        return [Export(sheet_of(source).renamed(request.columns or {}))]
    return open_inputs(source, request.editions, request.encoding, request.columns)


def decode_fields(files: Sequence[Input], trial: Trial, request: Request) -> Fields:
    """Decode all the records of one file or several, in the layout of the first."""
    first, candidate = files[0], trial.candidate
    text = [file for file in files if isinstance(file, File)]
    if len(text) < len(files) or trial.edition.binary is not None:
        if len(files) > 1:
            raise CatalogFormatError(
                "only fixed-width files are read as a list; read a binary file or an "
                "export on its own, and stack the tables"
            )
        return next(first.attempts(candidate, whole=True))[1]
    parts = [text[0].records(candidate, trial.tab_size)]
    for file in text[1:]:
        parts.append(file.records(candidate, _tab_size_of(file, trial, request)))
    lines = Lines.concatenate(parts)
    lines.refuse_overlong()
    if trial.whole and len(lines) == len(trial.fields):
        return trial.fields
    return decode_lines(lines, candidate)


def _tab_size_of(file: File, first: Trial, request: Request) -> int | None:
    """Make sure that a later file of a list is in the layout of the first."""
    if first.candidate.readme is None:
        edition = first.edition
        like_it = request._replace(
            format=edition.publication.catalog, layout=edition.name, readme=None
        )
        try:
            if (
                choose_layout(file, like_it).trial.candidate.layout
                is not edition.layout
            ):
                raise CatalogFormatError("It is of another revision")
        except CatalogFormatError as error:
            raise CatalogFormatError(
                f"{file.name}: expected layout {edition.name!r} as in "
                f"{first.file.name}; read it on its own. {error}"
            ) from error
    attempts = file.attempts(first.candidate, hopeless=True)
    return max(attempts, key=lambda attempt: attempt[1].fit())[0]


def interpret(fields: Fields, trial: Trial) -> Draft:
    """Give fields the meaning that their catalogue declares."""
    draft = Draft(fields)
    complete = fields.layout is trial.edition.layout
    draft.apply(trial.edition.parts, complete)
    if add_description not in trial.edition.parts and not fields.trailing.missing.all():
        add_description(draft)
    add_fragments(draft)
    return draft


def read_any(source: Any, format: str | None, **keywords: Any) -> QTable:
    """Read a catalogue, or a user's own list."""
    if format == TRANSCRIPTION:
        return read_transcription(source, **keywords)
    return read(source, format, **keywords)


def from_table(table: Table, format: str, **keywords: Any) -> QTable:
    """Make the finished table from one in memory that has the publisher's columns.

    Parameters
    ----------
    table : `~astropy.table.Table`
        Such as astroquery's result from VizieR, or what ``raw=True`` gives. Any subset
        of the columns will do, with angles split or merged. It is not changed.
    format : str
        As for ``Table.read``, ``"transcription"`` included.
    **keywords
        ``frame``, ``errors``, ``columns`` and ``layout``, as for ``Table.read``; or the
        keywords of a transcription.

    Returns
    -------
    `~astropy.table.QTable`
        What the publisher's file gives, less the columns that are absent. Columns that
        are not the publisher's pass through. A message calls the first row line 1.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> vizier = Table({"HR": [2], "RAJ2000": ["00 05 03.8"], "DEJ2000": ["-00 30 11"]})
    >>> print(hc.from_table(vizier, "ybs")["coord"][0].dec)
    -0d30m11s
    """
    if not isinstance(table, Table):
        table = Table.from_pandas(table) if hasattr(table, "iloc") else Table(table)
    return read_any(table, format, **keywords)
