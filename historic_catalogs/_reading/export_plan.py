"""Which of an edition's fields each column of an export is."""

import re
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from astropy import units as u

from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._common.exceptions import abridged
from historic_catalogs._common.options import option
from historic_catalogs._common.years import Stated, moment_of, same_year
from historic_catalogs._decoding.fields import TRAILING
from historic_catalogs._decoding.sheets.angles import aries_shown_by, sign_numbers
from historic_catalogs._decoding.sheets.companions import (
    find_columns,
    idle_coordinates,
    stray_pieces,
)
from historic_catalogs._decoding.sheets.found_angle import parsed
from historic_catalogs._decoding.sheets.headers import Headers, Vocabulary
from historic_catalogs._decoding.sheets.plan import (
    AngleColumns,
    AngleKind,
    Plan,
    Planner,
    Role,
)
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._decoding.sheets.spreading import AngleLabels
from historic_catalogs._meaning.angles import Angle, number_of_aries
from historic_catalogs._meaning.positions import Position

# Any list of stars may have these headers, so they show nobody's edition.
_COMMON = re.compile(
    r".{1,2}|_?(ra|de|dec)[-hmds]?([bj]?\d{4})?|[eg](lon|lat)|lon|lat|ra_hours|hip|sao"
    r"|name|v?mag|sp(ec)?type|pm(ra|de|dec)|parallax|plx|radvel|rotvel"
    r"|[ubr]-[bvi]( .*)?|note|flag|dist|sep|description|con|cst|count|category"
    r"|remark|sign|direction",
    re.IGNORECASE,
)
_PLAIN_EQUATORIAL = ("RA", "Dec", "DE", "ra", "ra_hours", "dec")


def is_distinctive(headers: Headers) -> bool:
    """Whether some header is one that only this edition has."""
    return any(
        # A header gets an underscore if columns= gives its name to another.
        not _COMMON.fullmatch(label) and not _COMMON.fullmatch(header.removesuffix("_"))
        for label, header in headers.by_label.items()
        if label not in headers.guessed
    )


@cache
def merged_headers(
    edition: Edition, chosen: frozenset[str] = frozenset()
) -> dict[str, str]:
    """Return the headers of angles in one column, with their first terms."""
    # VizieR heads a merged angle with what its labels share: AR for AR.d.
    names = {term.partition(".")[0]: term for term in edition.angles if "." in term}
    for position in edition.positions[::-1]:
        lon, lat = (
            [a for a in ways if a.terms[0] in edition.angles]
            for ways in (position.lon, position.lat)
        )
        if lon and lat and "equinox" in position.frame.frame_attributes:
            plain = (
                {"lon": lon, "lat": lat}
                if position.is_ecliptic
                else {"ra": lon, "ra_hours": lon}
            )
            plain |= {} if position.is_ecliptic or lat[0].polar else {"dec": lat}
            names |= {k: v[0].terms[0] for k, v in plain.items() if k in chosen}
            names |= {
                f"E{k}": v[0].terms[0] for k, v in plain.items() if position.is_ecliptic
            }
    return {k: v for k, v in {**edition.merged, **names}.items() if v in edition.angles}


@cache
def vocabulary_of(
    edition: Edition, chosen: frozenset[str] = frozenset(), dated: bool = True
) -> Vocabulary:
    """Return the headers of an edition, and those of ours that ``columns=`` chose."""
    known, merged = edition.layout.by_label, merged_headers(edition, chosen)
    labels = (*known, *merged, *chosen & {"sign", "direction"}, TRAILING)
    aliases = {k: v for k, v in edition.aliases.items() if v in known}
    return Vocabulary(
        {label: label for label in labels} | aliases,
        angles={*merged, *(label for label, field in known.items() if field.term)},
        measures={label for label, field in known.items() if field.unit},
        exact=merged,
        dated=dated,
    )


class PlannedAngle(NamedTuple):
    """One angle of an edition's position."""

    labels: AngleLabels
    #: Its columns, if it is typed as a whole; None if it is in the publisher's pieces.
    columns: AngleColumns | None


@dataclass(frozen=True)
class ExportPlan:
    """How a sheet is to be read as one edition."""

    columns: Plan
    #: The angles of each position.
    positions: tuple[tuple[PlannedAngle, ...], ...]
    #: How many of its columns look like pieces of an angle, and are not used.
    strays: int


def plan_export(sheet: Sheet, edition: Edition, known: Headers) -> ExportPlan:
    """Plan a sheet whose headers have been matched with an edition's labels."""
    planner = _ExportPlanner(sheet, edition, known)
    for label, header in known.by_label.items():
        is_field = label in edition.layout.by_label or label == TRAILING
        if is_field and not planner.is_whole_angle(label):
            planner.take_field(label, header)
    positions = tuple(map(planner.plan_position, edition.positions))
    planner.drop_repeated_angles()
    idle = [h for h in sheet.columns if planner.roles.get(h, Role()).passes]
    placed = edition.angles.keys() & {*planner.fields, *planner.angles}
    if edition.angles and idle and not placed:
        message = f"no header gives a position, and {abridged(idle)} are not known; "
        planner.doubt("", f"{message}{option('columns')} can map them")
    strays = stray_pieces(planner) if edition.angles else []
    layout = replace(edition.layout, fields=tuple(planner.declared.values()))
    return ExportPlan(planner.finish(layout), positions, len(strays))


class _ExportPlanner(Planner):
    def __init__(self, sheet: Sheet, edition: Edition, known: Headers) -> None:
        super().__init__(sheet, known)
        self._edition = edition
        self._merged = merged_headers(edition, frozenset(sheet.chosen))
        #: The edition's fields, with the dates and the signs that the sheet gives them.
        self.declared = dict(edition.layout.by_label)

    def is_whole_angle(self, label: str) -> bool:
        """Whether an angle's first field holds all of it, or is given as a list."""
        angle, found = self._edition.angles.get(label), self.known.by_label
        if angle is None or len(angle.terms) == 1 or angle.terms[1] in found:
            return False
        header = found[label]
        typed = parsed(self, header)
        whole = (typed.depth <= 1) & (typed.size % 1 == 0) & (typed.side == "")
        own = self.remarks(header).unit in (None, self.declared[label].unit)
        return bool(self.sheet.chosen.get(header)) or not (whole.all() and own)

    def plan_position(self, position: Position) -> tuple[PlannedAngle, ...]:
        """Plan each way in which the edition writes a position's angles."""
        known, planned = self.declared, []
        for angle in (a for a in position.lon + position.lat if a.terms[0] in known):
            labels = AngleLabels(
                tuple(term for term in angle.terms if term in known),
                angle.sign,
                angle.zodiac,
                number_of_aries(known[angle.zodiac]) if angle.zodiac else 0,
                position.partial,
            )
            if columns := self._typed_columns(labels, self._kind(position, angle)):
                headers, dated = columns.headers, [angle.terms[0]]
            else:
                labels = self._in_pieces(labels)
                dated = [label for label in angle.labels if label in self.fields]
                headers = [self.fields[label] for label in dated]
            planned.append(PlannedAngle(labels, columns))
            self.doubt_other_plane(headers, position.is_ecliptic)
            self._date([*dated, *labels.terms[1:]], headers, position)
        self._doubt_mixed([each.columns.pieces[0] for each in planned if each.columns])
        return tuple(planned)

    def _doubt_mixed(self, leads: list[str]) -> None:
        """Report a dated and an undated angle, if the sheet has further ones."""
        dated = {bool(each.equinox) for each in self.dates_of(leads)}
        named = {*leads} <= self.sheet.chosen.keys()
        if len(dated) > 1 and not named and idle_coordinates(self):
            both = " and ".join(repr(self.sheet.as_typed(lead)) for lead in leads)
            message = f"the position is read from {both}, which may not belong together"
            self.doubt("", f"{message}; to choose, name both in {option('columns')}")

    def drop_repeated_angles(self) -> None:
        """Leave out VizieR's own copy of an angle. Any other copy passes through."""
        for label, header in self.known.by_label.items():
            heading = self.known.headings[header]
            copy = heading.distance < 3 and label not in _PLAIN_EQUATORIAL
            if label in self._merged and copy and header not in self.roles:
                meaning = f"{label}, which is left out"
                reason = "it repeats an angle that other columns give"
                self.roles[header] = Role(meaning, reason, passes=False)

    def _kind(self, position: Position, angle: Angle) -> AngleKind:
        if angle not in position.lon:
            return AngleKind(sided=not angle.polar)
        size = 15 if self.declared[angle.terms[0]].unit == u.h else 1
        return AngleKind(
            circular=True,
            zodiacal=position.is_ecliptic and angle.zodiac not in self.fields,
            timed=not position.is_ecliptic,
            plain=size if angle.terms[0] in self.known.by_label else 1,
            split=size,
        )

    def _typed_columns(
        self, labels: AngleLabels, kind: AngleKind
    ) -> AngleColumns | None:
        first, found = labels.terms[0], self.known.by_label
        names = (first, *(name for name, term in self._merged.items() if term == first))
        present = (name for name in names if name in found)
        label = min(present, key=lambda n: n not in self.sheet.chosen, default=None)
        if label is None or first in self.fields:
            return None
        columns = find_columns(self, label, kind, side=found.get(labels.sign or ""))
        if columns.zodiac:
            numbers = sign_numbers(self.sheet.columns[columns.zodiac])
            if (aries := aries_shown_by(numbers)) is None:
                aries = labels.aries
                if numbers:
                    message = (
                        f"Aries is taken to be {aries}, as in the publisher's file"
                    )
                    self.doubt(columns.zodiac, message)
            columns = columns._replace(first_sign=aries)
        chosen = {*self.sheet.chosen, *self.sheet.chosen.get(label, ())}
        self.hold_back({columns.pieces[0], *chosen & {*columns.headers}})
        self.angles[first] = columns
        return columns

    def _in_pieces(self, labels: AngleLabels) -> AngleLabels:
        """Plan an angle that is in the publisher's own pieces, if it is there."""
        needed = [label for label in (labels.zodiac, *labels.terms) if label]
        lacking = [label for label in needed if label not in self.fields]
        if 0 < len(lacking) < len(needed):
            message = f"there is no column {abridged(lacking)}, so the angle is coarse "
            self.doubt(labels.terms[0], f"{message}or left in its pieces")
        if labels.terms[0] in lacking or labels.sign not in self.fields:
            return labels
        field = self.declared[labels.sign]
        words = set(self.sheet.columns[self.fields[field.label]]) - {"", field.null}
        if words <= set(field.characters or "+-"):
            return labels
        codes = field.characters and field.characters + "".join(sorted(words))
        self.declared[field.label] = replace(field, characters=codes)
        return labels._replace(worded=True)

    def _date(self, labels: list[str], headers: list[str], position: Position) -> None:
        """Give an angle's fields the dates that its headers state."""
        dates = self.dates_of(headers)
        undated = headers and not any(each.equinox for each in dates)
        if undated and position.name == "coord":
            equinox = self._equinox_from_elsewhere(headers[0], position)
            dates = [Stated(equinox, dates[0].epoch)]
        distinct = dict.fromkeys(filter(any, dates))
        for label, stated in zip(dict.fromkeys(labels), distinct, strict=False):
            self.declared[label] = replace(self.declared[label], stated=stated)

    def _equinox_from_elsewhere(self, header: str, position: Position) -> str | None:
        """Let a description or a title date RA and Dec, but no publisher's label."""
        heading, year = self.known.headings.get(header), self.sheet.equinox
        if heading and heading.label in _PLAIN_EQUATORIAL:
            return self.sheet.stated_for(header).equinox or year
        frames = (
            getattr(each.frame, "equinox", None) for each in self._edition.positions
        )
        if year and not any(
            each and same_year(each, moment_of(year)) for each in frames
        ):
            message = f"the file gives the equinox {year}, which is not the "
            self.doubt(
                header, f"{message}catalogue's, and is ignored; put it in the header"
            )
        return None
