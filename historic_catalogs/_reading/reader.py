"""The reader behind ``Table.read``."""

from typing import Literal

from astropy.table import QTable

from historic_catalogs._coords import FrameLike, resolve_frame
from historic_catalogs._exceptions import CatalogFormatError, abridged, warn
from historic_catalogs._fixedwidth.fields import Fields
from historic_catalogs._fixedwidth.problems import Kind
from historic_catalogs._fixedwidth.source import Readable
from historic_catalogs._meaning.assemble import assemble
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._meaning.records import describable

from .choice import read_files
from .files import Sources
from .recognition import open_as
from .samples import NOTICE, is_sample

Errors = Literal["warn", "raise"]

_SPELLED_OUT = 10
_LISTED = 100


def read(
    source: Sources,
    format: str | None = None,
    *,
    layout: str | None = None,
    frame: FrameLike | None = None,
    raw: bool = False,
    readme: Readable | None = None,
    errors: Errors = "warn",
    encoding: str | None = None,
) -> QTable:
    """Read a catalogue, as `_reading.manual` says; of any format if none is named."""
    if errors not in ("warn", "raise"):
        raise ValueError(f"errors must be 'warn' or 'raise', not {errors!r}")
    if raw and frame is not None:
        raise ValueError("frame= transforms coord, which raw=True does not make")
    target = None if frame is None else resolve_frame(frame)
    files, chosen = open_as(source, format, encoding)
    (edition, _, described_by), draft = read_files(files, chosen, layout, readme)

    fields = draft.fields
    meta = {
        "layout": [edition.name],
        "catalog": [edition.publication.catalog],
        "credit": [edition.publication.credit],
    }
    if is_sample(edition, files[0].source, fields.lines):
        meta |= {
            "credit": ["Made from Hipparcos 2 (van Leeuwen 2007)"],
            "sample": [NOTICE],
        }
    if described_by is not None:
        meta["readme"] = [ascii(described_by)[1:-1]]
    del files  # the table can then reuse their memory

    report(fields, errors)
    if raw:
        draft = Draft(fields)
    if not fields.trailing.missing.all() and (raw or describable not in edition.parts):
        describable(draft)
    table = assemble(draft, None if raw else edition.key, target)
    table.meta.update(meta)
    return table


def report(fields: Fields, errors: Errors) -> None:
    """Warn once of all that is damaged or doubtful, or raise for damage."""
    problems = fields.problems(Kind.DAMAGE, Kind.DOUBT)
    if not problems:
        return
    count = f"{len(problems)} problem{'s' * (len(problems) > 1)}"
    lines = [f"{count}; no row is dropped, and what cannot be trusted is masked:"]
    lines += map(str, problems[:_SPELLED_OUT])
    if rest := problems[_SPELLED_OUT:]:
        places = [f"line {problem.line} ({problem.field})" for problem in rest]
        lines.append(
            f"also {abridged(places, _LISTED)}; historic_catalogs.check lists all"
        )
    if errors == "raise" and any(problem.kind is Kind.DAMAGE for problem in problems):
        raise CatalogFormatError("\n  ".join([f"{count}:", *lines[1:]]))
    warn("\n  ".join(lines))
