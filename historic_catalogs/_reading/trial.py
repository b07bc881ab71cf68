"""A file read as one revision: in full, or a sample of it to see if it fits."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from historic_catalogs._catalogs.edition import Edition
from historic_catalogs._fixedwidth.decode import decode
from historic_catalogs._fixedwidth.fields import Fields
from historic_catalogs._fixedwidth.fit import Fit, assess, could_fit, spread
from historic_catalogs._fixedwidth.lines import Lines
from historic_catalogs._meaning.draft import Draft

from .files import File
from .revisions import Revision

_PERFECT = Fit(1.0, float("inf"), True)


class Trial(NamedTuple):
    """How well a revision fits a file."""

    revision: Revision
    tab_size: int | None
    records: Lines
    fit: Fit
    #: A binary file's fields, for its trial decodes all of it.
    binary: Fields | None = None

    @property
    def edition(self) -> Edition:
        """The edition tried."""
        return self.revision.edition


def packaged(editions: Sequence[Edition]) -> list[Revision]:
    """Return editions as we know them."""
    return [Revision(edition, edition.layout) for edition in editions]


def decoded(lines: Lines, revision: Revision) -> Fields:
    """Decode records, with an edition's known slips mended."""
    mend = revision.edition.mend
    return decode(mend(lines) if mend else lines, revision.layout)


def drafted(fields: Fields, edition: Edition) -> Draft:
    """Give fields their meaning."""
    draft = Draft(fields)
    draft.apply(edition.parts)
    return draft


def trials(file: File, revisions: Sequence[Revision]) -> Iterator[Trial]:
    """Try each revision, and yield the ones in which the file could be written."""
    for revision in revisions:
        binary = revision.edition.binary
        if binary and (fields := binary(file.source, revision.layout)) is not None:
            yield Trial(revision, None, fields.lines, _PERFECT, fields)
            return
    cut: dict[object, tuple[Lines, Lines]] = {}
    for revision in (each for each in revisions if each.edition.binary is None):
        edition = revision.edition
        for tab_size in file.tab_sizes:
            way = edition.publication.unpack, tab_size
            if way not in cut:
                records = file.records(edition, tab_size)
                cut[way] = records, spread(records)
            records, sample = cut[way]
            if could_fit(sample, revision.layout):
                fit = assess(drafted(decoded(sample, revision), edition).fields)
                if fit.acceptable:
                    yield Trial(revision, tab_size, records, fit)


def best_trial(file: File, revisions: Sequence[Revision]) -> Trial | None:
    """Return the first of the revisions that fit best."""
    return max(trials(file, revisions), key=lambda trial: trial.fit, default=None)
