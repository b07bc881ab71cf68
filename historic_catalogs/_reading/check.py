"""Everything that is wrong with a file, as a table."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from astropy.table import Column, MaskedColumn, QTable

from historic_catalogs._catalogs import TRANSCRIPTION
from historic_catalogs._catalogs._edition import Edition
from historic_catalogs._meaning.numbering import check_count, check_numbering
from historic_catalogs._problems import Kind, Problem
from historic_catalogs._source.source import Readable

from .choice import choose_layout
from .inputs import Sources
from .reader import decode_fields, interpret, open_source, read
from .request import Request
from .transcription import draft_transcription


def check(
    source: Sources,
    format: str | None = None,
    *,
    layout: str | None = None,
    readme: Readable | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    first_sign: int | None = None,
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
    layout, readme, encoding, columns, first_sign : optional
        As for ``Table.read``.

    Returns
    -------
    `~astropy.table.QTable`
        A row for each problem, with ``line``, ``field``, ``severity`` (``error``
        or ``note``) and ``message``. ``line`` and ``field`` are masked for a
        problem of the whole. With several files, the message names the file.
        ``meta["why"]`` says why the layout was chosen, and lists the evidence.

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
        # No fault of a cell depends on the equinox.
        typed = draft_transcription(source, 2000, None, first_sign, encoding, columns)
        table = _tabulate(list(typed.fields.problems(*Kind)), name_files=False)
        table.meta |= {
            "layout": [format],
            "why": [f"{format}, because it was asked for"],
        }
        return table
    request = Request(format, layout, readme, encoding, columns, salvage=True)
    files = open_source(source, request)
    choice = choose_layout(files[0], request)
    trial, edition, why = choice.trial, choice.trial.edition, choice.explain()
    fields = decode_fields(files, replace(trial, whole=False), request)
    draft = interpret(fields, trial)

    counts, skips = edition.records, edition.skips
    if trial.share_of_sample > 0.5:
        counts, skips = _count_and_skips_of_sample(edition)
    if edition.key is not None and edition.key in draft and edition.consecutive:
        check_numbering(draft, edition.key, skips)
    if trial.candidate.readme is None:
        check_count(draft, counts)
    draft.apply(edition.checks, complete=fields.layout is edition.layout)
    order = {file.name: place for place, file in enumerate(files)}
    problems = sorted(
        fields.problems(*Kind), key=lambda p: (order.get(p.file, -1), p.line)
    )
    table = _tabulate(problems, name_files=len(files) > 1)
    table.meta |= {"layout": [edition.name], "why": why}
    return table


def _count_and_skips_of_sample(
    edition: Edition,
) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Hold a sample to itself, not to the publisher's file."""
    table = read(edition.sample, edition.publication.catalog, layout=edition.name)
    if edition.key is None:
        return (len(table),), ()
    numbers = table[edition.key].filled(0)
    return (len(table),), tuple(np.setdiff1d(np.arange(numbers.max()), numbers))


def _tabulate(problems: list[Problem], name_files: bool) -> QTable:
    lines = np.array([problem.line for problem in problems], dtype=np.int64)
    fields = np.array([problem.field for problem in problems], dtype=str)
    severities = [problem.kind.severity for problem in problems]
    messages = [f"{p.file}: {p.message}" if name_files else p.message for p in problems]
    return QTable(
        [
            MaskedColumn(
                lines, "line", lines == 0, description="Line of the file, from 1"
            ),
            MaskedColumn(
                fields, "field", fields == "", description="Label of the field"
            ),
            Column(severities, "severity", str, description="error or note"),
            Column(messages, "message", str, description="What is wrong"),
        ]
    )
