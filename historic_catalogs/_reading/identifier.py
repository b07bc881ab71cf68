"""The format of a file that may be anyone's, for astropy's registry."""

import os
import re
from pathlib import Path

from historic_catalogs._catalogs import editions
from historic_catalogs._source.source import Source
from historic_catalogs._tabular.delimited import VIZIER_TABLE

from .choice import choose_layout
from .files import File
from .inputs import disks_in
from .refusals import UndecidedError
from .request import Request

# Stricter than for a file whose format was named.
_SURELY_SOUND = 0.8


def format_of_records(head: Source) -> str | None:
    """Return the format of a file from its first bytes, or raise if it has none."""
    try:
        trial = choose_layout(File(head), Request()).trial
    except UndecidedError as error:  # the reader will have the whole file, and its name
        trial = error.tied[0]
    # Columns of numbers alone prove nothing.
    named = trial.edition.binary or re.search(
        "[A-Za-z]", "".join(trial.fields.lines.text)
    )
    sure = named and trial.fit.sound >= _SURELY_SOUND
    return trial.edition.publication.catalog if sure else None


def format_of_export(head: str) -> str | None:
    """Return the format of the table that a VizieR export names, if it is ours."""
    ours = {edition.vizier: edition.publication.catalog for edition in editions()}
    return next(
        (ours[name] for name in VIZIER_TABLE.findall(head) if name in ours), None
    )


def first_disk(folder: str | os.PathLike[str]) -> Path:
    """Return the file by which a folder is known."""
    return disks_in(Path(folder), editions())[0][0]
