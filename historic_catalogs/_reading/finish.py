"""The last stages of reading: say what was wrong, and build the table."""

from itertools import islice
from typing import Literal

import numpy as np
from astropy.coordinates import BaseCoordinateFrame
from astropy.table import QTable

from historic_catalogs._exceptions import CatalogFormatError, warn
from historic_catalogs._fields.fields import Fields
from historic_catalogs._fields.spelling import spell_numbers
from historic_catalogs._meaning.assemble import assemble
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._meaning.records import add_description
from historic_catalogs._problems import Kind
from historic_catalogs._tabular.decode import WRITTEN, SheetFields

from .samples import NOTICE, share_of_sample
from .trials import Trial

Errors = Literal["warn", "raise"]
Meta = dict[str, list[str]]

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
        lines.append(f"also {', '.join(places)}; historic_catalogs.check lists all")
    opening = f"{count} problem{'s' * (count > 1)}"
    if errors == "raise" and fields.count(Kind.DAMAGE):
        raise CatalogFormatError("\n  ".join([f"{opening}:", *lines]))
    opening += "; no row is dropped, and what cannot be trusted is masked:"
    warn("\n  ".join([opening, *lines]))


def provenance(trial: Trial, fields: Fields) -> Meta:
    """Say which file this was, and whose work."""
    edition, layout, readme, title = trial.candidate
    meta = {
        "layout": [edition.name],
        "catalog": [edition.publication.catalog],
        "credit": [edition.publication.credit],
    }
    if share_of_sample(edition, trial.file, fields.lines) > 0.5:
        meta |= {
            "credit": ["Made from Hipparcos 2 (van Leeuwen 2007)"],
            "sample": [NOTICE],
        }
    if readme is not None:
        said = {"readme": readme, "credit": title}
        if not (trial.file.is_named(edition) or edition.key in layout.by_label):
            # It is another catalogue, with labels that we know.
            name = (*layout.names, trial.file.name)[0].partition(".")[0]
            said |= {"layout": name, "credit": title or f"See {readme}"}
        # FITS holds only ASCII.
        meta |= {key: [ascii(text)[1:-1]] for key, text in said.items() if text}
    return meta


def build_table(
    draft: Draft, key: str | None, frame: BaseCoordinateFrame | None, meta: Meta
) -> QTable:
    """Build the finished table. A sheet's other columns pass through."""
    table, fields = assemble(draft, key, frame), draft.fields
    table.meta.update(meta)
    if isinstance(fields, SheetFields):
        for header in fields.others():
            name = header
            while name.lower() in map(str.lower, table.colnames):
                name += "_"
            table[name] = fields.passed_through(header)
    return table


def raw_table(fields: Fields, key: str | None, meta: Meta) -> QTable:
    """Build the table of the publisher's fields."""
    draft = Draft(fields)
    if not fields.trailing.missing.all():
        add_description(draft)
    table = build_table(draft, None, None, meta)
    # So that from_table can tell a magnitude of 2.0 from one of 2.00.
    for field in fields.layout.fields:
        if field.label in ("Vmag", "Mag") and field.type == "F" and key in fields.cells:
            cells, written = fields.cells[field.label], fields.written(field.label)
            odd = np.flatnonzero(
                (written != spell_numbers(cells, field)) & ~cells.missing
            )
            numbers = fields.cells[key or ""].as_text()[odd].tolist()
            if numbers:
                spellings = dict(zip(numbers, written[odd].tolist(), strict=True))
                table[field.label].info.meta = {WRITTEN: spellings}
    return table
