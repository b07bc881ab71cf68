"""What each column of a sheet is, and why. It is settled before any row is read."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from historic_catalogs._common.exceptions import Kind, Problem
from historic_catalogs._common.options import option
from historic_catalogs._common.years import Stated
from historic_catalogs._decoding.layout import Layout

from .headers import Headers, free_remarks
from .remarks import Remarks
from .sheet import Sheet

_PASSES = "passes through"


class AngleKind(NamedTuple):
    """What an angle is, as far as reading it goes."""

    #: Whether it is north or south, as a latitude is.
    sided: bool = False
    #: Whether it goes round the sky, and if so, whether by signs or by hours.
    circular: bool = False
    zodiacal: bool = False
    timed: bool = False
    #: The degrees in a lone number, and in the first of several, if nothing says.
    plain: float = 1
    split: float = 1


class AngleColumns(NamedTuple):
    """The headers under which an angle stands."""

    kind: AngleKind
    #: From the largest to the smallest.
    pieces: tuple[str, ...]
    side: str | None = None
    zodiac: str | None = None
    #: The number of Aries, if the signs of the zodiac are numbered.
    first_sign: int = 0
    #: Fractions of the last piece, such as ⅔.
    fraction: str | None = None

    @property
    def headers(self) -> list[str]:
        """All of them, in the order in which they are read out."""
        every = self.zodiac, *self.pieces, self.fraction, self.side
        return [header for header in every if header is not None]


class Role(NamedTuple):
    """What one column is taken for."""

    meaning: str = _PASSES
    reason: str = "its header is none that we know"
    #: Whether it is a part of an angle.
    in_angle: bool = False
    #: Whether it also comes through to the table under its own header.
    passes: bool = True


@dataclass(frozen=True)
class Plan:
    """How a sheet is to be read."""

    #: The fields that it may have.
    layout: Layout
    #: By label, the header of each field that is read from one column.
    fields: Mapping[str, str]
    #: By label, the angles that are read as people type them.
    angles: Mapping[str, AngleColumns]
    #: By header, in the order of the sheet.
    roles: Mapping[str, Role]
    remarks: Mapping[str, Remarks]
    #: What is doubtful in the plan itself.
    problems: tuple[Problem, ...]

    @property
    def passed(self) -> list[str]:
        """The headers of the columns that pass through."""
        return [header for header, role in self.roles.items() if role.passes]

    def explain(self, sheet: Sheet) -> list[tuple[str, str]]:
        """Say what each column is, and why."""
        lines = []
        for header, role in self.roles.items():
            stated = (
                self.remarks[header].stated if role.meaning != _PASSES else Stated()
            )
            dates = "".join(f", {k} {v}" for k, v in stated._asdict().items() if v)
            meaning = f"header {sheet.as_typed(header)!r}: {role.meaning}{dates}"
            lines.append((meaning, role.reason))
        return lines


class Planner:
    """A plan in the making. It lives only within the function that returns the plan."""

    def __init__(self, sheet: Sheet, known: Headers) -> None:
        self.sheet, self.known = sheet, known
        self.roles: dict[str, Role] = {}
        self.fields: dict[str, str] = {}
        self.angles: dict[str, AngleColumns] = {}
        #: The headers of a second angle for some coordinate, which is not read.
        self.of_other_angles: set[str] = set()
        self._problems: list[Problem] = []

    def remarks(self, header: str) -> Remarks:
        """Return all that is said of a column, in its header or as its unit."""
        return self.known.remarks(self.sheet, header)

    def dates_of(self, headers: Sequence[str], described: bool = False) -> list[Stated]:
        """Return the dates in some headers, or else in those columns' descriptions."""
        dates = []
        for header in headers:
            said = self.remarks(header).with_unit_of(
                free_remarks(self.sheet.as_typed(header))
            )
            below = self.sheet.stated_for(header) if described else Stated()
            # The description may know that the header's year is Julian, or the epoch.
            dates.append(
                Stated(
                    below.equinox or said.stated.equinox,
                    said.stated.epoch or below.epoch,
                )
            )
        return dates

    def equinox_of(self, *headers: str) -> str | None:
        """Return the first equinox that some columns' headers or descriptions state."""
        return next(
            (d.equinox for d in self.dates_of(headers, True) if d.equinox), None
        )

    def free_headers(self) -> list[str]:
        """Return the headers that have neither a role nor a name that we know."""
        taken = {*self.roles, *self.known.headings}
        return [header for header in self.sheet.columns if header not in taken]

    def in_angle(self, header: str) -> bool:
        """Whether a column has been given to an angle."""
        return self.roles.get(header, Role()).in_angle

    def why_named(self, header: str) -> str:
        """Say how a header came by its label."""
        heading = self.known.headings[header]
        if header in self.sheet.chosen:
            return f"{option('columns')} says so"
        if heading.label in self.known.guessed:
            return f"its header is one letter from {heading.label!r}"
        if heading.name.lower() == heading.label.lower():
            return "its header says so"
        return f"{heading.name!r} in its header is a name for {heading.label}"

    def take_field(self, label: str, header: str) -> None:
        """Plan to read a column as one field."""
        unit = self.remarks(header).unit
        meaning = f"{label}, in {unit}" if unit else label
        self.fields[label] = header
        self.roles[header] = Role(meaning, self.why_named(header), passes=False)

    def hold_back(self, headers: Iterable[str]) -> None:
        """Keep some columns, which have their roles, from also passing through."""
        for header in headers:
            self.roles[header] = self.roles[header]._replace(passes=False)

    def doubt(self, header: str, message: str, kind: Kind = Kind.DOUBT) -> None:
        """Note something that may be wrong with the plan."""
        self._problems.append(Problem(self.sheet.name, 0, header, kind, message))

    def doubt_other_plane(self, headers: Iterable[str], ecliptic: bool) -> None:
        """Note a header that says ecliptic for equatorial, or the reverse."""
        planes = {True: "ecliptic", False: "equatorial"}
        for header in headers:
            if (said := self.remarks(header).ecliptic) not in (None, ecliptic):
                self.doubt(
                    header,
                    f"its header says {planes[bool(said)]}, but it is read as "
                    f"{planes[ecliptic]}",
                )

    def finish(self, layout: Layout) -> Plan:
        """Return the plan."""
        for label in self.known.guessed:
            if (header := self.known.by_label.get(label)) in self.roles:
                message = f"the header {header!r} is taken to be {label}; "
                self.doubt(label, f"{message}{option('columns')} can say otherwise")
        roles = {h: self.roles.get(h) or self._idle(h) for h in self.sheet.columns}
        remarks = {header: self.remarks(header) for header in roles}
        measures = {self.fields.get(f.label) for f in layout.fields if f.unit or f.term}
        for angle in (each for each in self.angles.values() if not each.kind.sided):
            if remarks[angle.pieces[0]].side:
                message = (
                    "the header's north or south means nothing here, and is ignored"
                )
                self.doubt(angle.pieces[0], message)
        for header, role in roles.items():
            # An unknown word beside a measure could change its numbers.
            matters = role.in_angle or header in measures
            if matters and header in self.sheet.hidden:
                self.doubt(header, "the column is hidden, but is used")
            if (matters or not role.passes) and (words := remarks[header].unknown):
                message = f"in the header {self.sheet.as_typed(header)!r} or its unit, "
                message += f"{' '.join(words)!r} is not understood, and is ignored"
                self.doubt(header, message, Kind.DOUBT if matters else Kind.NOTE)
        problems = tuple(self._problems)
        return Plan(layout, self.fields, self.angles, roles, remarks, problems)

    def _idle(self, header: str) -> Role:
        if (heading := self.known.headings.get(header)) is None:
            return Role()
        if heading.label == "other":
            return Role(reason="it is no coordinate of a star")
        return Role(reason=f"it names {heading.label}, for which it is not needed")
