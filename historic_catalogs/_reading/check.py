"""Everything that is wrong with a file, as a table."""

import numpy as np
from astropy.table import Column, MaskedColumn, QTable

from historic_catalogs._catalogs import FORMATS
from historic_catalogs._catalogs.edition import Edition
from historic_catalogs._exceptions import CatalogFormatError
from historic_catalogs._fixedwidth.problems import Kind, Problem
from historic_catalogs._fixedwidth.source import Readable
from historic_catalogs._meaning.numbering import check_count, check_numbering

from .choice import read_files
from .files import Sources, open_files
from .recognition import open_as, read_wreck
from .samples import is_sample


def check(
    source: Sources,
    format: str | None = None,
    *,
    layout: str | None = None,
    readme: Readable | None = None,
    encoding: str | None = None,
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
    layout, readme, encoding : optional
        As for ``Table.read``.

    Returns
    -------
    `~astropy.table.QTable`
        A row for each problem, with ``line``, ``field``, ``severity`` (``error``
        or ``note``) and ``message``. ``line`` and ``field`` are masked for a
        problem of the whole. With several files, the message names the file.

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
    files, chosen = open_as(source, format, encoding)
    try:
        (edition, _, described_by), draft = read_files(files, chosen, layout, readme)
    except CatalogFormatError:
        wreck = None if readme else read_wreck(files, chosen.named(layout))
        if wreck is None:
            raise
        (edition, _, described_by), draft = wreck

    counts, skips = edition.records, edition.skips
    if is_sample(edition, files[0].source, draft.fields.lines):
        counts, skips = _count_and_skips_of_sample(edition)
    if edition.key is not None and edition.key in draft and edition.consecutive:
        check_numbering(draft, edition.key, skips)
    if described_by is None:
        check_count(draft, counts)
    draft.apply(edition.checks)
    order = {file.name: place for place, file in enumerate(files)}
    problems = sorted(
        draft.fields.problems(*Kind), key=lambda p: (order.get(p.file, -1), p.line)
    )
    table = _tabulate(problems, name_files=len(files) > 1)
    table.meta["layout"] = [edition.name]
    return table


def _count_and_skips_of_sample(
    edition: Edition,
) -> tuple[tuple[int, ...], tuple[int, ...]]:
    """Hold a sample to itself, not to the publisher's file."""
    format = FORMATS[edition.publication.catalog]
    files = open_files(edition.sample, format.editions)
    draft = read_files(files, format, edition.name, None).draft
    if edition.key is None:
        return (len(draft),), ()
    numbers = draft[edition.key].filled(0)
    return (len(draft),), tuple(np.setdiff1d(np.arange(numbers.max()), numbers))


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
