"""Which edition a file is: its name proposes, and its content decides."""

from collections.abc import Sequence
from typing import NamedTuple

from historic_catalogs._catalogs import EDITIONS
from historic_catalogs._catalogs.edition import Edition, Format
from historic_catalogs._exceptions import CatalogFormatError
from historic_catalogs._fixedwidth.cells import BLANK
from historic_catalogs._fixedwidth.fit import Fit, could_fit, has_substance, spread
from historic_catalogs._fixedwidth.lines import Lines
from historic_catalogs._fixedwidth.problems import Kind
from historic_catalogs._fixedwidth.source import Readable
from historic_catalogs._meaning.draft import Draft

from . import refusals
from .files import File
from .revisions import Revision, from_given_readme, from_readme_beside
from .samples import share_of_sample
from .trial import Trial, best_trial, decoded, drafted, packaged, trials

# With fewer records, a field may be filled in all of them by chance.
_ENOUGH_RECORDS = 10


class Reading(NamedTuple):
    """Files read in full."""

    revision: Revision
    draft: Draft


def read_files(
    files: Sequence[File], format: Format, layout: str | None, readme: Readable | None
) -> Reading:
    """Read files as the edition that they are, or raise saying what they are."""
    editions, first = format.named(layout), files[0]
    if readme is not None:
        described = from_given_readme(readme, first.source, editions)
        return _read(files, _by_given_readme(first, format, described))
    if (opening := first.opening) is not first:  # to refuse without splitting it all
        read_files([opening], format, layout, None)
    described = from_readme_beside(first.source, editions)
    if not described and (reading := _as_named(files, editions)) is not None:
        return reading
    return _read(files, _by_content(first, format, layout, described))


def _as_named(files: Sequence[File], editions: Sequence[Edition]) -> Reading | None:
    """Take the short way: a faultless file under its own name needs no trials."""
    named = [each for each in editions if each.is_named(files[0].name)]
    for revision in packaged([each for each in named if each.binary is None]):
        parts = [file.records(revision.edition, None) for file in files]
        if all(could_fit(spread(part), revision.layout) for part in parts):
            reading = read_as(parts, revision)
            fields = reading.draft.fields
            if not fields.count(Kind.DAMAGE, Kind.DOUBT) and has_substance(fields):
                return reading
    return None


def _by_given_readme(file: File, format: Format, described: list[Revision]) -> Trial:
    found = list(trials(file, described))
    share = max((trial.fit.share for trial in found), default=0)
    known = best_trial(file, packaged(EDITIONS))
    if (
        known is not None
        and known.fit.flawless
        and known.edition not in format.editions
    ):
        raise refusals.other_edition(file, format, None, known)
    if not found or (known is not None and known.fit.share > share):
        raise refusals.stale_readme(file, format, known)
    return _settled(file, found)


def _by_content(
    file: File, format: Format, layout: str | None, described: list[Revision]
) -> Trial:
    editions = format.named(layout)
    found = list(trials(file, packaged(editions)))
    # Where the labels are ours, the publisher's ReadMe would only rename columns.
    if not any(t.edition.publication.own_labels and t.fit.share == 1 for t in found):
        found += trials(file, described)
    fit = max((trial.fit for trial in found), default=None)
    if fit is None or not fit.flawless:
        tried = [edition.layout for edition in editions]
        others = [edition for edition in EDITIONS if edition.layout not in tried]
        other = best_trial(file, packaged(others))
        if other is not None and (fit is None or _overrules(other, fit, format)):
            raise refusals.other_edition(file, format, layout, other)
    if not found:
        raise refusals.no_edition(file, format, layout)
    return _settled(file, found)


def _overrules(other: Trial, fit: Fit, format: Format) -> bool:
    """Say whether an edition that was not asked for is what the file really is."""
    return other.fit.beats(fit) if other.edition in format.editions else other.fit > fit


def _settled(file: File, found: list[Trial]) -> Trial:
    """Pick the best trial, unless another as good would read the file differently.

    A lenient layout takes a damaged record that the right one rejects. So among fits
    that are close, a file's name decides, and then the fields that all records fill.
    """

    def fit(trial: Trial) -> Fit:
        way = trial.revision.layout, trial.tab_size
        return max(t.fit for t in found if (t.revision.layout, t.tab_size) == way)

    def evidence(trial: Trial) -> tuple[bool, int, Fit, bool, bool]:
        named, described = (
            trial.edition.is_named(file.name),
            bool(trial.revision.readme),
        )
        required = sum(field.required for field in trial.revision.layout.fields)
        counts = len(trial.records) >= _ENOUGH_RECORDS and not (named or described)
        return named or described, required * counts, fit(trial), described, named

    leader = max(map(fit, found))
    close = [trial for trial in found if not leader.beats(fit(trial))]
    best = max(map(evidence, close))
    tied = [trial for trial in close if evidence(trial) == best]
    choice = max(tied, key=lambda trial: _likeness(file, trial))
    if any(_differ(choice.revision, trial.revision) for trial in tied):
        names = ", ".join(dict.fromkeys(repr(trial.edition.name) for trial in tied))
        raise CatalogFormatError(
            f"{file.name} fits several layouts that would read differently: {names}. "
            "Say which with layout="
        )
    return choice


def _likeness(file: File, trial: Trial) -> tuple[float, int, bool]:
    """Tell editions of one layout apart, by their own marks and then by length."""
    marks = 0
    for label in trial.edition.telltales:
        if field := trial.revision.layout.by_label.get(label):
            filled = (trial.records.matrix(field.stop)[field.start :] != BLANK).any()
            marks += 1 if filled else -1
    sample = share_of_sample(trial.edition, file.source, trial.records)
    return sample, marks, len(trial.records) in trial.edition.records


def _differ(one: Revision, other: Revision) -> bool:
    """Whether the labels differ; a record that fits two revisions reads alike."""
    return one.layout.by_label.keys() != other.layout.by_label.keys()


def _read(files: Sequence[File], trial: Trial) -> Reading:
    edition = trial.edition
    if trial.binary is not None:
        if len(files) > 1:
            raise CatalogFormatError(f"{files[0].name} is binary: read it on its own")
        return Reading(trial.revision, drafted(trial.binary, edition))
    parts = [trial.records]
    for file in files[1:]:
        following = best_trial(file, [trial.revision])
        if following is None:
            raise refusals.unlike_the_first(file, files[0], edition)
        parts.append(following.records)
    return read_as(parts, trial.revision)


def read_as(parts: Sequence[Lines], revision: Revision) -> Reading:
    """Read the records of one file or several, end to end, as one revision."""
    lines = Lines.concatenate(parts)
    lines.refuse_overlong()
    return Reading(revision, drafted(decoded(lines, revision), revision.edition))
