"""Which layout a file is in. Reading, checking and fetching all ask `choose_layout`.

Every layout is tried on some of the records. Those that fit about as well as the best
remain, and `_TIE_BREAKS` decides among them, in its order.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from historic_catalogs._catalogs import editions, get_format
from historic_catalogs._catalogs._edition import Edition
from historic_catalogs._fields.fit import MIN_SOUND
from historic_catalogs._source.source import Readable

from . import refusals
from .candidates import Candidate, from_readme, from_readme_beside, own_layouts
from .files import File
from .inputs import Input
from .request import Request
from .trials import Trial

_TIE_BREAKS: dict[str, Callable[[Trial], Any]] = {
    "it is one of the packaged samples": lambda trial: trial.is_sample,
    "its stars are this catalogue's": lambda trial: trial.landmarks,
    "it was asked for": lambda trial: trial.asked,
    "the file's name or its ReadMe says so": lambda trial: trial.announced,
    "every record has the fields that it requires": lambda trial: trial.required,
    "it fits best": lambda trial: trial.fit,
    "a ReadMe describes the file": lambda trial: trial.candidate.readme is not None,
    "the records are those of its sample": lambda trial: trial.share_of_sample,
}


class Choice(NamedTuple):
    """The layout of a file, and how it was arrived at."""

    trial: Trial
    reason: str
    #: All the layouts that the file could be in.
    possible: Sequence[Trial]

    def explain(self) -> list[str]:
        """Give the reason, then the evidence for each layout that was possible."""
        ranked = sorted(self.possible, key=lambda trial: trial.fit, reverse=True)
        return [f"{self.trial.title}, because {self.reason}", *map(str, ranked)]


def choose_layout(file: Input, request: Request) -> Choice:
    """Return the layout of a file, or raise saying what it is instead."""
    asked = _asked_for(file, request.editions, request.readme)
    if (trial := _unbeatable(file, asked, request)) is not None:
        return Choice(trial, "the file has its name, and no fault", [trial])
    refusals.refuse_known_strangers(file, request)

    rivals = [each for each in own_layouts(editions()) if each not in asked]
    possible = _possible(file, asked, rivals, request)
    if not possible:
        raise refusals.no_layout(file, asked, request)
    remaining, reasons = _close_to_the_best(possible, request), []
    for why, evidence in _TIE_BREAKS.items():
        # Only catalogues that have landmarks can lose by them.
        rated = [trial for trial in remaining if evidence(trial) is not None]
        best = max(map(evidence, rated), default=None)
        if any(evidence(trial) != best for trial in rated):
            remaining = [t for t in remaining if evidence(t) in (best, None)]
            reasons.append(why)

    if not remaining:
        raise refusals.no_layout(file, asked, request)
    reason = ", and ".join(reasons) or "no other fits as well"
    trial = max(remaining, key=lambda trial: trial.likeness)
    if not trial.asked:
        raise refusals.another_layout(file, trial, request)
    if len({each.outcome for each in remaining}) > 1:
        raise refusals.UndecidedError(file, remaining, request)
    if len(remaining) > 1:
        reason += "; it is a guess among layouts that read these records alike"
    return Choice(trial, reason, possible)


def _asked_for(
    file: Input, wanted: Sequence[Edition], readme: Readable | None
) -> list[Candidate]:
    if readme is not None:
        if not isinstance(file, File):
            raise ValueError(
                f"readme= describes fixed columns; {file.name} has headers"
            )
        return from_readme(readme, file.name, wanted)
    beside = from_readme_beside(file.source, wanted) if isinstance(file, File) else []
    return [*own_layouts(wanted), *beside]


def _unbeatable(file: Input, asked: list[Candidate], request: Request) -> Trial | None:
    """Spare the other trials where no evidence could outweigh a name and no fault."""
    if not isinstance(file, File) or any(each.readme for each in asked):
        return None
    for candidate in asked:
        edition = candidate.edition
        if (
            file.is_named(edition)
            and not get_format(edition.publication.catalog).landmarks
        ):
            for tab_size, fields in file.attempts(candidate, whole=True):
                trial = Trial(file, candidate, fields, tab_size, asked=True, whole=True)
                if fields.flawless and (request.format or fields.fit().substantial):
                    return trial
    return None


def _possible(
    file: Input, asked: list[Candidate], rivals: list[Candidate], request: Request
) -> list[Trial]:
    trials = [
        Trial(file, candidate, fields, tab_size, asked=candidate in asked)
        for candidate in (*asked, *rivals)
        for tab_size, fields in file.attempts(candidate)
    ]
    possible = [
        trial
        for trial in trials
        if trial.fit.sound >= MIN_SOUND
        # A record of one or two fields proves nothing, unless the user vouches for it.
        and (
            trial.fit.substantial
            or (
                trial.asked and (request.layout or (request.format and trial.announced))
            )
        )
    ]
    if not possible and request.salvage:
        return _salvaged(file, asked)
    # Where the labels are ours, the publisher's ReadMe would only rename columns.
    if request.readme is None and any(
        t.asked
        and t.candidate.readme is None
        and t.edition.publication.own_labels
        and t.fit.sound == 1
        for t in possible
    ):
        return [trial for trial in possible if trial.candidate.readme is None]
    return possible


def _salvaged(file: Input, asked: list[Candidate]) -> list[Trial]:
    """Return the layout of which most is left, in a file too damaged to read."""
    trials = [
        Trial(file, candidate, fields, tab_size, asked=True)
        for candidate in asked
        for tab_size, fields in file.attempts(candidate, hopeless=True)
    ]
    recognised = [trial for trial in trials if trial.remains is not None]
    return (
        [max(recognised, key=lambda trial: trial.remains or ())] if recognised else []
    )


def _close_to_the_best(possible: list[Trial], request: Request) -> list[Trial]:
    """Keep the good fits. A layout that was asked for and allows the file stays."""

    def close(trials: list[Trial]) -> list[Trial]:
        # The soundest may be so only because it takes anything.
        for merit in (lambda fit: fit, lambda fit: fit.explained):
            best = max((trial.fit for trial in trials), key=merit, default=None)
            trials = [trial for trial in trials if not (best and best.beats(trial.fit))]
        return trials

    soundest = max(trial.fit.sound for trial in possible)
    asked = [trial for trial in possible if trial.asked]
    if not any(
        trial.fit.sound == soundest if request.readme else trial.fit.flawless
        for trial in asked
    ):
        # A ReadMe that the content contradicts is of another revision.
        return close([t for t in possible if not (t.asked and request.readme)])
    return close(asked) + [trial for trial in close(possible) if not trial.asked]
