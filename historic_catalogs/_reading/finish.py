"""What is said with a table: all that was wrong, and where it came from."""

from itertools import islice
from typing import Literal

from historic_catalogs._catalogs._declaration import (
    SAMPLE_NOTICE,
    SAMPLE_SHARE,
    Edition,
)
from historic_catalogs._common.exceptions import CatalogFormatError, as_ascii, warn
from historic_catalogs._common.problems import Kind
from historic_catalogs._decoding.fields import Fields

from .exports import Export
from .inputs import Input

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
        lines.append(f"also {', '.join(places)}; historic_catalogs.check lists all")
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
