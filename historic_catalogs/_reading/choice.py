"""Which layout a file is in. Reading, checking and fetching all ask `choose_layout`.

Every layout is tried on some of the records. Those that score about as well as the
best remain, and `_TIE_BREAKS` decides among them, in its order.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

from historic_catalogs._catalogs import editions
from historic_catalogs._catalogs._declaration import SAMPLE_SHARE, Edition
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._common.options import command
from historic_catalogs._decoding.fields import MIN_SOUND, Fields
from historic_catalogs._meaning.angles import number_of_aries
from historic_catalogs._meaning.draft import Draft, IfPresent

from . import refusals
from .exports import Export
from .files import File
from .request import Request
from .revisions import editions_asked_for

# A few damaged records may cost the right layout this share of its score.
_MARGIN = 0.1
# The share of sound records that it takes to claim a file that may be anyone's.
_SURELY_SOUND = 0.8
# What a layout keeps of its soundness if its numbers make no positions: enough for
# one whose records are all sound to stay possible, and too little for it to win.
_SENSELESS = 2 / 3
# With fewer records, or fewer numbers in their places, a pattern may be chance.
_ENOUGH_RECORDS, _ENOUGH_NUMBERS = 10, 5


class Choice(NamedTuple):
    """The layout of a file, with the reason and then the evidence."""

    file: File | Export
    edition: Edition
    why: list[str]
    #: All the records, if they had to be decoded.
    fields: Fields | None = None


class _Trial:
    """The evidence for one layout, from some of a file's records."""

    def __init__(
        self, file: File | Export, edition: Edition, fields: Fields, asked: bool
    ) -> None:
        self.file, self.edition, self.fields, self.asked = file, edition, fields, asked
        self.announced = edition.revision is not None or file.is_named(edition)
        self.fit, draft = fields.fit(), Draft(fields)
        undamaged = ~fields.rows_with(Kind.DAMAGE)
        draft.apply(map(IfPresent, edition.positions) if self.fit.sound else ())
        senseless = (undamaged & fields.rows_with(Kind.DAMAGE)).mean()
        if len(fields) >= _ENOUGH_RECORDS and senseless > 0.5:  # no positions come out
            self.fit = self.fit._replace(
                sound=self.fit.sound * _SENSELESS, flawless=False
            )
        if edition.loose and not self.announced and self.fit.sound:
            placed = 1 - draft.place("coord").missing.mean() if "coord" in draft else 0
            self.fit = self.fit._replace(sound=min(self.fit.sound, placed))
        self.score = self.fit.sound * self.fit.explained
        self.landmarks = edition.format.count_landmarks(draft)

    def __str__(self) -> str:
        evidence = [
            f"{self.edition}: {self.fit.sound:.0%} of the records are sound",
            f"{self.fit.explained:.1f} of each accounted for",
        ]
        if self.landmarks is not None:
            evidence.append(f"{self.landmarks} landmarks")
        if self.announced:
            evidence.append("named or described")
        return ", ".join(evidence)

    def is_sample(self) -> float:
        """Return the share of any sample of its catalogue, if that is over half."""
        share = max(map(self.file.share_of_sample, self.edition.format.editions))
        return share if share > SAMPLE_SHARE else 0

    def is_default(self) -> tuple[float, bool] | None:
        """Favour, of editions that a sheet fits alike, the one that `load` gives."""
        default = self.edition.name in self.edition.format.main[:1]
        return None if isinstance(self.file, File) else (self.score, default)

    def required(self) -> int:
        """Count the required fields: of two that fit, the stricter is the likelier."""
        telling = len(self.fields) >= _ENOUGH_RECORDS and not self.announced
        return telling * sum(field.required for field in self.fields.layout.fields)

    def own_marks(self) -> tuple[int, bool]:
        """Favour, of editions that read alike, the one whose marks and count it has."""
        edition, fields = self.edition, self.fields
        marks = (fields.cells[k] for k in edition.unique_fields if k in fields.cells)
        count = sum(-1 if cells.missing.all() else 1 for cells in marks)
        return count, fields.lines.numbers[-1] in edition.records

    def outcome(self) -> tuple[object, ...]:
        """Return all that decides what is read: the catalogue and the fields in use."""
        cells, fields = self.fields.cells, self.fields.layout.fields
        used = (field for field in fields if not cells[field.label].missing.all())
        zodiac = self.edition.zodiac_labels
        return self.edition.format.name, *(
            (field.label, field.label in zodiac and number_of_aries(field))
            for field in used
        )

    def what_survives(self) -> tuple[bool, bool, float]:
        """Rank the layouts of a damaged file; first, by whether it is recognised."""
        numbers = [field for field in self.fields.layout.fields if field.type != "A"]
        readable = [self.fields.share_readable(field.label) for field in numbers] or [0]
        required = [self.fields.share_readable(f.label) for f in numbers if f.required]
        many = len(required) >= _ENOUGH_NUMBERS and min(required) >= MIN_SOUND
        known = many or (self.announced and readable[0] >= MIN_SOUND)
        return known, self.announced, sum(readable)


# The greatest value wins. None abstains: only a catalogue with landmarks loses by them.
_TIE_BREAKS: dict[str, Callable[[_Trial], Any]] = {
    "it is one of the packaged samples": _Trial.is_sample,
    "its stars are this catalogue's": lambda t: t.landmarks,
    "its first column is this catalogue's": lambda t: t.fields.is_first_column(
        t.edition.key
    ),
    "it was asked for": lambda t: t.asked,
    "the file's name or its ReadMe says so": lambda t: t.announced,
    "its headers fit no edition better than the default": _Trial.is_default,
    "every record has the fields that it requires": _Trial.required,
    "it fits best": lambda t: (t.score, t.fit.flawless),
    "a ReadMe describes the file": lambda t: t.edition.revision is not None,
    "the records are those of its sample": lambda t: t.file.share_of_sample(t.edition),
}


def choose_layout(file: File | Export, request: Request) -> Choice:
    """Return the layout of a file, or raise saying what it is instead."""
    asked = editions_asked_for(file, request)
    if choice := _named_and_flawless(file, asked, request):
        return choice
    refusals.refuse_unread(file, request)
    possible = _possible(file, asked, request)
    if not possible:
        return _too_damaged(file, asked, request)

    remaining, reasons = _best_fits(possible, request), []
    for reason, evidence in _TIE_BREAKS.items():
        rated = [(trial, evidence(trial)) for trial in remaining]
        best = max((value for _, value in rated if value is not None), default=None)
        remaining = [trial for trial, value in rated if value in (best, None)]
        if len(remaining) < len(rated):
            reasons.append(reason)
    chosen = max(remaining, key=_Trial.own_marks)

    readings = {t.outcome() if t.asked else t.edition.format.name for t in remaining}
    if len(readings) > 1 and not request.sniffing:
        raise refusals.undecided(file, [trial.edition for trial in remaining], request)
    if not chosen.asked:
        raise refusals.another_layout(file, chosen.edition, request)
    if request.sniffing and not _is_surely_ours(chosen):
        raise refusals.no_layout(file, request)
    because = ", and ".join(reasons) or "no other fits as well"
    if len({trial.edition for trial in remaining}) > 1:
        because += "; it is a guess among layouts that read these records alike"
    ranked = dict.fromkeys(map(str, sorted(possible, key=lambda trial: -trial.score)))
    why = [f"{chosen.edition}, because {because}", *ranked]
    return Choice(chosen.file, chosen.edition, why)


def _named_and_flawless(
    file: File | Export, asked: list[Edition], request: Request
) -> Choice | None:
    """Spare the trials where no evidence could outweigh a name and no fault."""
    if not isinstance(file, File) or any(each.revision for each in asked):
        return None
    for edition in (e for e in asked if file.is_named(e) and not e.format.landmarks):
        fields = file.decode_some(edition, whole=True)
        if fields and fields.flawless and (request.format or fields.fit().substantial):
            why = f"{edition}, because the file has its name, and no fault"
            whole = edition.binary or file.is_short
            return Choice(file, edition, [why], fields if whole else None)
    return None


def _possible(
    file: File | Export, asked: list[Edition], request: Request
) -> list[_Trial]:
    """Try the layouts, but none that cannot come near the best score so far."""
    among = [*asked, *(edition for edition in editions() if edition not in asked)]
    pairs = [(variant, edition) for variant in file.variants() for edition in among]
    bounds = {place: v.best_score(e) for place, (v, e) in enumerate(pairs)}
    hopeful = {place: bound for place, bound in bounds.items() if bound is not None}
    found, best = {}, 0.0

    def promise(place: int) -> tuple[bool, bool, float]:
        """Put first those that are the likeliest to set a high mark."""
        variant, edition = pairs[place]
        named = variant.is_named(edition) or edition.binary is not None
        return named, edition in asked, hopeful[place]

    for place in sorted(hopeful, key=promise, reverse=True):
        variant, edition = pairs[place]
        named = edition in asked and (
            request.layout or edition.revision or variant.is_named(edition)
        )
        if hopeful[place] < (1 - _MARGIN) * best and not (named or request.readme):
            continue
        if fields := variant.decode_some(edition):
            trial = _Trial(variant, edition, fields, edition in asked)
            if _is_possible(trial, request):
                found[place], best = trial, max(best, trial.score)
                if edition.binary and trial.fit.flawless and not request.readme:
                    break  # It has its own signature, and is no text.
    return [found[place] for place in sorted(found)]


def _is_vouched_for(trial: _Trial, request: Request) -> bool:
    return trial.asked and bool(request.layout or (request.format and trial.announced))


def _is_possible(trial: _Trial, request: Request) -> bool:
    """Need more filled fields, the less the user and the file's name say."""
    hinted = trial.announced or (trial.asked and request.format)
    enough = trial.fit.substantial if hinted else trial.fit.distinctive
    return trial.fit.sound >= MIN_SOUND and (enough or _is_vouched_for(trial, request))


def _is_surely_ours(trial: _Trial) -> bool:
    """Claim no columns of mere numbers, and no file that is much damaged."""
    letters = any(map(str.isalpha, "".join(trial.fields.lines.text)))
    return bool(letters or trial.edition.binary) and trial.fit.sound >= _SURELY_SOUND


def _best_fits(trials: list[_Trial], request: Request) -> list[_Trial]:
    """Keep the best of all, and the best that the user named and the file allows."""
    upheld = [t for t in trials if _is_vouched_for(t, request) and t.fit.flawless]
    if request.readme is not None:  # if ours is sounder, it is of another revision
        soundest = max(trial.fit.sound for trial in trials)
        trials = [t for t in trials if not t.asked or t.fit.sound == soundest]
        upheld = [trial for trial in trials if trial.asked]

    def is_close(trial: _Trial, among: list[_Trial]) -> bool:
        best = max((each.score for each in among), default=0)
        return trial in among and trial.score >= best - _MARGIN * abs(best)

    return [t for t in trials if is_close(t, trials) or is_close(t, upheld)]


def _too_damaged(file: File | Export, asked: list[Edition], request: Request) -> Choice:
    """Find the layout of which most is left. Only `check` goes on with it."""
    trials = (
        _Trial(variant, edition, fields, asked=True)
        for variant in file.variants()
        for edition in asked
        if (fields := variant.decode_some(edition, damaged=True))
    )
    best = max(trials, key=_Trial.what_survives, default=None)
    known = best is not None and best.what_survives()[0]
    if best is None or not (known or best.announced or request.layout):
        raise refusals.no_layout(file, request)
    if not (known and request.checking):
        fault = refusals.first_fault(best.edition, best.fields)
        advice = f". {command('check')} lists every fault" if known else ""
        raise refusals.no_layout(file, request, fault + advice)
    why = f"{best.edition}, because more is left of it than of any other"
    return Choice(best.file, best.edition, [why, str(best)])
