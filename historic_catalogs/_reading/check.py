"""Everything that is wrong with a file, as a table."""

from collections.abc import Sequence

import numpy as np
from astropy.table import Column, MaskedColumn, QTable

from historic_catalogs._catalogs import TRANSCRIPTION
from historic_catalogs._catalogs._declaration import SAMPLE_SHARE, Edition
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._common.years import Year
from historic_catalogs._decoding.fields import Fields
from historic_catalogs._decoding.sheets.sheet import Columns
from historic_catalogs._decoding.source import Readable
from historic_catalogs._meaning.records import check_count, check_numbering

from .choice import choose_layout
from .inputs import Request, Sources, open_source
from .reader import decode_fields, interpret, read
from .transcriptions import Keywords, TypedFields


def check(
    source: Sources,
    format: str | None = None,
    *,
    layout: str | None = None,
    readme: Readable | None = None,
    encoding: str | None = None,
    columns: Columns | None = None,
    first_sign: int | None = None,
    equinox: Year | None = None,
) -> QTable:
    """List every problem of a catalogue's file.

    Faults of the file are errors: values that cannot be decoded, broken numbering,
    a record count other than the publisher's. What the astronomer printed amiss is
    a note: 61 minutes, an unknown code, positions that disagree with each other.

    Parameters
    ----------
    source : path, URL, file-like or list
        As for ``Table.read``. It may be too damaged for that to accept.
    format : str, optional
        By default it is known from the content.
    layout, readme, encoding, columns, first_sign, equinox : optional
        As for ``Table.read``.

    Returns
    -------
    `~astropy.table.QTable`
        A row for each problem, with ``line``, ``field``, ``severity`` (``error``
        or ``note``) and ``message``. ``line`` and ``field`` are masked for a
        problem of the whole. With several files, the message names the file.
        ``meta["why"]`` says why the layout was chosen, and lists the evidence.
        For a file with headers, ``meta["headers"]`` says how each was understood.

    Raises
    ------
    CatalogFormatError
        If nothing shows the file to be this catalogue.

    Examples
    --------
    >>> import io
    >>> import historic_catalogs as hc
    >>> text = hc.sample("ptolemy").read_text()
    >>> len(hc.check(io.StringIO(text)))
    0
    >>> problems = hc.check(io.StringIO(text.replace("   2 ", "   x ", 1)))
    >>> print(*problems[0])
    2 PNo error 'x' is not a number
    """
    if format == TRANSCRIPTION:
        keywords = Keywords(equinox, None, first_sign, encoding, columns, readme)
        typed = TypedFields(source, keywords, any_date=True).draft()
        why = [f"{format}, because it was asked for"]
        return _tabulate(typed.fields, format, why)
    request = Request(format, layout, readme, encoding, columns, salvage=True)
    files = open_source(source, request)
    choice = choose_layout(files[0], request)
    edition, fields = choice.edition, decode_fields(choice, files[1:])
    draft = interpret(fields, edition)

    counts, skips = edition.records, edition.skips
    if choice.file.share_of_sample(edition) > SAMPLE_SHARE:
        counts, skips = _numbering_of_sample(edition)
    if edition.key is not None and edition.key in draft and edition.consecutive:
        check_numbering(draft, edition.key, skips)
    if edition.layout.readme is None:
        check_count(draft, counts)
    draft.apply(edition.checks)
    return _tabulate(fields, edition.name, choice.why, [file.name for file in files])


def _numbering_of_sample(edition: Edition) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Hold a sample to itself, not to the publisher's file."""
    table = read(edition.sample, edition.publication.catalog, layout=edition.name)
    if edition.key is None:
        return (len(table),), ()
    numbers = table[edition.key].filled(0)
    return (len(table),), tuple(np.setdiff1d(np.arange(numbers.max()), numbers))


def _tabulate(
    fields: Fields, layout: str, why: list[str], files: Sequence[str] = ()
) -> QTable:
    rank = {name: place for place, name in enumerate(files)}
    found = sorted(fields.problems(*Kind), key=lambda p: (rank.get(p.file, -1), p.line))
    lines = np.array([problem.line for problem in found], dtype=np.int64)
    labels = np.array([problem.field for problem in found], dtype=str)
    severities = [problem.kind.severity for problem in found]
    messages = [f"{p.file}: " * (len(files) > 1) + p.message for p in found]
    columns = [
        MaskedColumn(lines, "line", lines == 0, description="Line of the file, from 1"),
        MaskedColumn(labels, "field", labels == "", description="Label of the field"),
        Column(severities, "severity", str, description="error or note"),
        Column(messages, "message", str, description="What is wrong"),
    ]
    meta = {"layout": [layout], "why": why, "headers": list(fields.explain_headers())}
    return QTable(columns, meta={key: value for key, value in meta.items() if value})
