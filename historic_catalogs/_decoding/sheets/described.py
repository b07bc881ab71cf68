"""Any file of fixed width to a sheet, by its ReadMe."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from historic_catalogs._common.cells import BLANK, Bools
from historic_catalogs._common.columns import column_of
from historic_catalogs._common.display import float_format
from historic_catalogs._common.exceptions import (
    CatalogFormatError,
    Kind,
    Problem,
    abridged,
)
from historic_catalogs._common.options import option
from historic_catalogs._common.years import equinoxes_named, moment_of, same_year
from historic_catalogs._decoding.encoding import decode_text
from historic_catalogs._decoding.fields import MIN_SOUND, TRAILING, TRIED
from historic_catalogs._decoding.fixed.decode import FixedFields, record_bytes
from historic_catalogs._decoding.fixed.misfit import displacement
from historic_catalogs._decoding.fixed.numbers import with_point
from historic_catalogs._decoding.layout import TERM_UNITS, Field, Layout, Style
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._decoding.readme import (
    first_record_line,
    has_description,
    layouts_in,
    parse_record_count,
)
from historic_catalogs._decoding.source import Source, most_records, too_many_records

from .grid import IsHeader
from .sheet import Sheet
from .texts import Texts

# A byte between fields that more records than this fill is one that the ReadMe leaves
# out, and no sign of a shift. So is any gap that is wider than a separator.
_OFTEN_FILLED, _WIDEST_GAP = 0.01, 3


def read_described(
    sources: Sequence[Source],
    readme: Source | None,
    encoding: str | None,
    is_header: IsHeader,
) -> Sheet:
    """Decode a file, or its parts in order, and give each field as a column.

    Without a ``readme``, the file begins with its own description.
    """
    source, start = sources[0], 1
    prose = decode_text(readme) if readme else ""
    if readme is None or has_description(source.head):
        own = decode_text(source)
        if (start := first_record_line(own) or 0) == 0:
            raise CatalogFormatError(
                f"{source.name} is a description with no records after it; read the "
                f"file that it describes, with {option('readme')}"
            )
        if readme is None:
            prose = "\n".join(own.split("\n", start)[: start - 1])
    layouts = layouts_in(readme or source, prose)
    lines = Lines.concatenate(
        [_records(each, encoding, layouts, start) for each in sources]
    )
    fields = FixedFields(lines, _choose(source.name, lines, layouts, is_header))
    layout, matrix = fields.layout, lines.matrix(fields.layout.width)

    columns, short = {}, {}
    for field in layout.fields:
        codes = np.where(fields.cells[field.label].missing, BLANK, matrix[field.bytes])
        short[field.label] = codes[-1] == BLANK
        columns[field.label] = Texts.of_codes(with_point(codes, field))
    originals = {field.label: _column(fields, field) for field in layout.fields}
    if not fields.trailing.missing.all() and TRAILING not in columns:
        columns[TRAILING] = Texts.of(fields.trailing.as_text().tolist())
        originals[TRAILING] = column_of(
            fields.trailing, "What follows the documented bytes"
        )

    problems = list(fields.problems(*Kind))
    named = layout.describes(source.name) or len(layout.names) != 1
    count = parse_record_count(prose, source.name if named else layout.names[0])
    if count not in (None, len(lines)):
        message = f"there are {len(lines)} records, and the ReadMe announces {count}"
        problems.append(Problem(source.name, 0, "", Kind.FAULT, message))
    return Sheet(
        replace(
            Lines.without_text(source.name, lines.numbers, problems), files=lines.files
        ),
        columns,
        {f.label: f.unit or f.notation for f in layout.fields if f.unit or f.notation},
        originals=originals,
        descriptions={field.label: field.description for field in layout.fields},
        equinox=_equinox_in(prose),
        credit=layout.title,
        readme=(readme or source).name,
        lost=fields.damaged,
        short=short,
    )


def _records(
    source: Source, encoding: str | None, layouts: list[Layout], start: int
) -> Lines:
    """Return the records of one file, which begin at the line ``start``."""
    limit = most_records(source, min(map(record_bytes, layouts)))
    if len(lines := Lines.read(source, encoding, limit)) > limit:
        raise too_many_records(source, limit)
    if not lines:
        raise CatalogFormatError(f"{source.name} is an empty file")
    lines = lines[int(np.searchsorted(lines.numbers, start)) :]
    lines.refuse_overlong()
    lines = lines if lines.plain else lines.with_tabs_expanded(8)
    return _without_title(lines) if start == 1 else lines


def _without_title(lines: Lines) -> Lines:
    """Warn of a title, for in a list that we do not know it may be a star."""
    rest = lines.without_title()
    skipped = rest.problems[len(lines.problems) :]
    doubts = (
        problem if text.startswith("#") else problem._replace(kind=Kind.DOUBT)
        for problem, text in zip(skipped, lines.text, strict=False)
    )
    return replace(rest, problems=(*lines.problems, *doubts)) if rest else lines


def _choose(
    name: str, lines: Lines, layouts: list[Layout], is_header: IsHeader
) -> Layout:
    """Take the table that names the file, or else the only one that fits it."""
    named = [layout for layout in layouts if layout.describes(name)]
    placed = [layout for layout in layouts if is_header(list(layout.by_label))]
    some = lines[:: max(len(lines) // (10 * TRIED), 1)]
    trials = [
        FixedFields(some, _adapted(each, some)) for each in named or placed or layouts
    ]
    displaced = [displacement(some, each) for each in named or placed or layouts]
    fitting = [
        trial.layout
        for trial, how in zip(trials, displaced, strict=True)
        if not how and trial.fit().sound >= MIN_SOUND
    ]
    if len(fitting) > 1:
        files = abridged([each for layout in fitting for each in layout.names])
        raise CatalogFormatError(
            f"{name} fits several tables of its ReadMe; name it as one of {files}"
        )
    if not fitting:
        fault = displaced[0] or next(trials[0].problems(Kind.DAMAGE), "")
        raise CatalogFormatError(f"{name} is not as its ReadMe describes it: {fault}")
    return fitting[0]


def _adapted(layout: Layout, lines: Lines) -> Layout:
    filled = (lines.matrix(layout.width) != BLANK).sum(axis=1)
    often: Bools = filled > max(_OFTEN_FILLED * len(lines), len(lines) > 2)
    edges = np.flatnonzero(np.diff(layout.gaps, prepend=False, append=False))
    gaps = (range(start, stop) for start, stop in edges.reshape(-1, 2).tolist())
    skipped = (gap for gap in gaps if len(gap) > _WIDEST_GAP or often[gap].any())
    fields = (
        replace(
            field,
            required=False,
            term=field.type == "I" and field.unit in TERM_UNITS,
            style=Style.IMPLIED if field.type == "F" else field.style,
        )
        for field in layout.fields
    )
    return replace(layout, fields=tuple(fields), skipped=(*layout.skipped, *skipped))


def _column(fields: FixedFields, field: Field) -> object:
    shown = float_format(field.label, field.unit, field.decimals)
    return column_of(fields.cells[field.label], field.description, field.unit, shown)


def _equinox_in(prose: str) -> str | None:
    """Return the equinox of a ReadMe that names one, and hints at no other."""
    named = equinoxes_named(prose)
    others = re.findall(r"\b[BJ]\d{4}\b", prose)
    plain = len(named) == 1 and all(
        same_year(moment_of(year), moment_of(named[0])) for year in others
    )
    return named[0] if plain else None
