"""Everything that is wrong with a file, as a table."""

import numpy as np
from astropy.table import Column, MaskedColumn, QTable

from historic_catalogs._common.exceptions import Kind
from historic_catalogs._common.years import Year
from historic_catalogs._decoding.sheets.sheet import Columns
from historic_catalogs._decoding.source import Readable

from .inputs import Sources
from .request import Request
from .stages import Opened, interpret, open_input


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
    """List every problem of a file that `read` takes.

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
        For a file with headers, ``meta["headers"]`` says what each column is
        taken for, and ``meta["reasons"]`` says why. For a list of your own,
        ``meta["sky"]`` says how it fits the bright stars, or that there was too
        little to judge.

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
    request = Request(
        format=format,
        layout=layout,
        readme=readme,
        encoding=encoding,
        columns=columns,
        first_sign=first_sign,
        equinox=equinox,
        checking=True,
    )
    return problems_of(open_input(source, request))


def problems_of(opened: Opened) -> QTable:
    """Return the table of an input's problems."""
    fields, facts, _, why, sky = interpret(opened)
    rank = {each.name: place for place, each in enumerate(opened.inputs)}
    found = sorted(fields.problems(*Kind), key=lambda p: (rank.get(p.file, -1), p.line))
    lines = np.array([problem.line for problem in found], dtype=np.int64)
    labels = np.array([problem.field for problem in found], dtype=str)
    severities = [problem.kind.severity for problem in found]
    messages = [f"{p.file}: {p.message}" if len(rank) > 1 else p.message for p in found]
    columns = [
        MaskedColumn(lines, "line", lines == 0, description="Line of the file, from 1"),
        MaskedColumn(labels, "field", labels == "", description="Label of the field"),
        Column(severities, "severity", str, description="error or note"),
        Column(messages, "message", str, description="What is wrong"),
    ]
    plan = fields.explain_headers()
    meta = {
        "layout": list(facts.layout[:1]) or ["table"],
        "why": list(why),
        "headers": [meaning for meaning, _ in plan],
        "sky": [sky] if sky else [],
        "reasons": [reason for _, reason in plan],
    }
    return QTable(columns, meta={key: value for key, value in meta.items() if value})
