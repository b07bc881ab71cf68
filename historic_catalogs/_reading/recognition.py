"""What a file is when no format is named, or when little of it is left."""

import os
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from historic_catalogs._catalogs import EDITIONS, FORMATS, get_format
from historic_catalogs._catalogs.edition import Edition, Format
from historic_catalogs._fixedwidth.fit import spread
from historic_catalogs._fixedwidth.source import Source

from . import refusals
from .choice import Reading, read_as
from .files import File, Sources, disks_in, open_files
from .trial import best_trial, decoded, packaged

# Stricter than for a file whose format was named.
_SURE_SHARE = 0.8


def open_as(
    source: Sources, format: str | None, encoding: str | None
) -> tuple[list[File], Format]:
    """Load the files of a format, or of whichever format they turn out to be."""
    if format is not None:
        named = get_format(format)
        return open_files(source, named.editions, encoding), named
    files = open_files(source, EDITIONS, encoding)
    first = files[0].opening
    trial = best_trial(first, packaged(EDITIONS))
    edition = trial.edition if trial else _wrecked_edition(first, EDITIONS)
    if edition is None:
        raise refusals.no_format(first)
    return files, FORMATS[edition.publication.catalog]


def surely_of(head: Source) -> str | None:
    """Return the format of a file that may be anyone's, from its first bytes."""
    trial = best_trial(File(head), packaged(EDITIONS))
    if trial is None or trial.fit.share < _SURE_SHARE:
        return None
    # Columns of numbers alone prove nothing.
    named = trial.edition.binary or re.search("[A-Za-z]", "".join(trial.records.text))
    return trial.edition.publication.catalog if named else None


def first_disk(folder: str | os.PathLike[str]) -> Path:
    """Return the file by which a folder is known."""
    return disks_in(Path(folder), EDITIONS)[0][0]


def read_wreck(files: Sequence[File], editions: Sequence[Edition]) -> Reading | None:
    """Read files that are too damaged to be accepted, so as to say where."""
    whole = [best_trial(file.opening, packaged(EDITIONS)) for file in files]
    if all(whole) or any(t and t.edition not in editions for t in whole):
        return None
    known = [trial.edition for trial in whole if trial]
    edition = known[0] if known else _wrecked_edition(files[0].opening, editions)
    if edition is None or edition.binary is not None:
        return None
    parts = [file.records(edition, file.tab_sizes[0]) for file in files]
    return read_as(parts, packaged([edition])[0]) if all(parts) else None


def _wrecked_edition(file: File, editions: Sequence[Edition]) -> Edition | None:
    """Return the edition of which most is left: its name, or else its numbers."""
    evidence = {}
    for revision in packaged([each for each in editions if each.binary is None]):
        sample = spread(file.records(revision.edition, file.tab_sizes[0]))
        if not sample:
            continue
        fields = decoded(sample, revision)
        numbers = [f for f in revision.layout.fields if f.type != "A"]
        given = [np.mean(~fields.cells[f.label].missing) for f in numbers]
        required = [
            share for share, f in zip(given, numbers, strict=True) if f.required
        ]
        named = revision.edition.is_named(file.name) and given[0] >= 0.5
        if named or (len(required) > 4 and min(required) >= 0.5):
            evidence[revision.edition] = named, sum(given)
    return max(evidence, key=evidence.__getitem__, default=None)
