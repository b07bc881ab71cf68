"""The evidence that one layout gets from a file."""

from dataclasses import dataclass
from functools import cached_property

from historic_catalogs._catalogs import get_format
from historic_catalogs._catalogs._edition import Edition
from historic_catalogs._fields.fields import Fields
from historic_catalogs._fields.fit import MIN_SOUND, Fit
from historic_catalogs._meaning.angles import number_of_aries
from historic_catalogs._meaning.draft import Draft, IfPresent
from historic_catalogs._problems import Kind

from .candidates import Candidate
from .inputs import Input
from .samples import share_of_sample

# With fewer records, a field may be filled in all of them by chance.
_ENOUGH_RECORDS = 10
_ENOUGH_NUMBERS = 5


@dataclass
class Trial:
    """A file's records, or some of them, decoded in one layout."""

    file: Input
    candidate: Candidate
    fields: Fields
    tab_size: int | None
    asked: bool
    #: Whether ``fields`` has all of the file's opening.
    whole: bool = False

    def __str__(self) -> str:
        evidence = [
            f"{self.fit.sound:.0%} of the records are sound",
            f"{self.fit.explained:.1f} of each accounted for",
            *[f"{self.landmarks} landmarks"] * (self.landmarks is not None),
            *["named or described"] * self.announced,
        ]
        return f"{self.title}: {', '.join(evidence)}"

    @property
    def edition(self) -> Edition:
        """The edition tried."""
        return self.candidate.edition

    @property
    def title(self) -> str:
        """Its catalogue and layout, for a message."""
        by = f" by {self.candidate.readme}" if self.candidate.readme else ""
        return f"{self.edition.publication.name}/{self.edition.name}{by}"

    @cached_property
    def fit(self) -> Fit:
        """How well the layout suits the records, and gives them positions."""
        return self._weighed[0]

    @cached_property
    def _weighed(self) -> tuple[Fit, Draft]:
        fit, draft = self.fields.fit(), Draft(self.fields)
        before = self.fields.rows_with(Kind.DAMAGE)
        draft.apply(map(IfPresent, self.edition.positions))
        senseless = float((self.fields.rows_with(Kind.DAMAGE) & ~before).mean())
        if len(self.fields) >= _ENOUGH_RECORDS and senseless > 0.5:
            fit = fit._replace(sound=fit.sound * (1 - senseless / 3), flawless=False)
        return fit, draft

    @cached_property
    def landmarks(self) -> int | None:
        """How many of its catalogue's landmarks the records show, if it has any."""
        format = get_format(self.edition.publication.catalog)
        if format.landmarks is None:
            return None
        draft = self._weighed[1]
        return format.landmarks.count_in(draft, format.key, format.designation)

    @property
    def announced(self) -> bool:
        """Whether the file has the edition's name, or a ReadMe gives the layout."""
        return self.file.is_named(self.edition) or self.candidate.readme is not None

    @property
    def required(self) -> int:
        """The number of fields that every record must fill, if that says anything."""
        telling = len(self.fields) >= _ENOUGH_RECORDS and not self.announced
        return telling * sum(field.required for field in self.fields.layout.fields)

    @cached_property
    def share_of_sample(self) -> float:
        """The share of the records that the edition's sample has."""
        return share_of_sample(self.edition, self.file, self.fields.lines)

    @cached_property
    def is_sample(self) -> float:
        """The same for any sample of the catalogue, if it is over half; or else 0."""
        publication = self.edition.publication
        share = max(
            share_of_sample(edition, self.file, self.fields.lines)
            for edition in get_format(publication.catalog).editions
        )
        return share if share > 0.5 else 0

    @property
    def likeness(self) -> tuple[int, bool, bool]:
        """What favours one edition among several that read the records alike."""
        marks = (
            label for label in self.edition.unique_fields if label in self.fields.cells
        )
        count = sum(-1 if self.fields.cells[k].missing.all() else 1 for k in marks)
        main = self.edition.name in get_format(self.edition.publication.catalog).main
        return count, self.fields.lines.numbers[-1] in self.edition.records, main

    @property
    def outcome(self) -> tuple[object, ...]:
        """All that decides what is read: the catalogue, and the fields in use."""
        used = (
            f
            for f in self.fields.layout.fields
            if not self.fields.cells[f.label].missing.all()
        )
        return self.edition.publication.catalog, frozenset(
            (field.label, field.label.endswith(".z") and number_of_aries(field))
            for field in used
        )

    @cached_property
    def remains(self) -> tuple[bool, float] | None:
        """What is left of the layout in a damaged file; None if too little."""
        numbers = [field for field in self.fields.layout.fields if field.type != "A"]
        legible = {f.label: self.fields.legible(f.label) for f in numbers}
        required = [legible[field.label] for field in numbers if field.required]
        named = (
            self.announced and bool(numbers) and legible[numbers[0].label] >= MIN_SOUND
        )
        if named or (len(required) >= _ENOUGH_NUMBERS and min(required) >= MIN_SOUND):
            return named, sum(legible.values())
        return None
