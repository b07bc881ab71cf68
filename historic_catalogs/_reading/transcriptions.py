"""A user's own list of stars, read as its plan says."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import Any

import numpy as np
from astropy import units as u

from historic_catalogs._catalogs import TRANSCRIPTION
from historic_catalogs._common.cells import Bools, Cells, Floats, joined, translate
from historic_catalogs._common.exceptions import CatalogFormatError, Kind, as_ascii
from historic_catalogs._common.stars.lodges import leading_ascensions, lodges_named
from historic_catalogs._decoding.sheets.angles import as_typed, read_angle
from historic_catalogs._decoding.sheets.decode import SheetFields
from historic_catalogs._decoding.sheets.described import read_described
from historic_catalogs._decoding.sheets.dittos import with_dittos_carried
from historic_catalogs._decoding.sheets.rows import Screening
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._decoding.sheets.suspicions import doubt_position
from historic_catalogs._decoding.sheets.typed import Typed
from historic_catalogs._decoding.signatures import not_a_table
from historic_catalogs._decoding.source import load
from historic_catalogs._meaning.assemble import assemble
from historic_catalogs._meaning.designations import add_name
from historic_catalogs._meaning.draft import Draft, Place
from historic_catalogs._meaning.magnitudes import typed_magnitudes
from historic_catalogs._meaning.positions import INCOMPLETE, Position, add_epoch
from historic_catalogs._meaning.systems import COORDINATES, AuthorsSystem, obliquity_at
from historic_catalogs._tables.metadata import Metadata

from .files import File
from .inputs import Input, Interpreted, describes_itself, heads_a_list
from .list_plan import (
    ListPlan,
    coordinate_lacking_in,
    no_position,
    plan_list,
    screen_list,
)
from .named_stars import stars_named
from .one_coordinate import with_empty_column
from .request import Request
from .sky_check import check_against_sky


def interpret_list(inputs: Sequence[Input], request: Request) -> Interpreted:
    """Plan a list, read it, and give its cells their meaning."""
    files = [each for each in inputs if isinstance(each, File)]
    sheet = inputs[0] if isinstance(inputs[0], Sheet) else _described(files, request)
    sheet = sheet.renamed(request.columns).with_rows()
    if lacking := coordinate_lacking_in(sheet):
        sheet = with_empty_column(sheet, lacking)
    screening = screen_list(sheet)
    if not (sheet.readme or any(map(sheet.describes, sheet.columns))):
        sheet = with_dittos_carried(sheet, screening.no_entries)
    shifted = sheet.uneven[0] if sheet.uneven else False
    plan = plan_list(sheet.blanked(screening.no_entries | shifted), request, lacking)
    fields = ListFields(sheet, plan, screening)
    if sheet.readme and not request.checking:
        fields.refuse_if_mostly_damaged()
    draft = fields.draft()
    names = sheet.columns[plan.star].array() if plan.star else np.array([], str)
    named = stars_named(draft, plan.star, names)
    verdict = check_against_sky(draft, plan.dating, fields.header_of("mag"), named)
    metadata = Metadata(
        layout=(TRANSCRIPTION,),
        catalog=(TRANSCRIPTION,),
        credit=(as_ascii(sheet.credit or f"Transcribed in {sheet.name}"),),
        readme=(as_ascii(sheet.readme),) if sheet.readme else (),
        written=(str(fields.authors_system()),),
        pieces=fields.pieces(),
        listname=(as_ascii(PurePath(sheet.name).stem),) if "." in sheet.name else (),
    )
    return Interpreted(fields, metadata, lambda: assemble(draft, None), sky=verdict)


def _described(files: list[File], request: Request) -> Sheet:
    """Return the columns that a ReadMe describes; a file without one has none."""
    file = files[0]
    if request.readme is None and not describes_itself(file.source):
        if what := not_a_table(file.source.head):
            raise CatalogFormatError(
                f"{file.name} is {what}. A list is read from CSV, .xlsx or one of "
                "astropy's formats"
            )
        lines = [repr(line[:200]) for line in file.opening.text[:3]]
        found = f"the lines {', '.join(lines)}" if lines else "an empty file"
        raise no_position(file.name, found, request)
    return read_described(
        [each.source for each in files],
        None if request.readme is None else load(request.readme),
        file.encoding,
        lambda labels: heads_a_list(labels, request),
    )


class ListFields(SheetFields):
    """The fields of a list, and its two angles."""

    def __init__(self, sheet: Sheet, plan: ListPlan, screening: Screening) -> None:
        self._list, self._screening = plan, screening
        super().__init__(sheet, plan.columns)

    def _reject_rows(self, spare: str | None) -> None:
        dating = self._list.dating
        self._screening.apply(self, dating.equinox if dating.known else None)
        super()._reject_rows(spare)

    def _read_angles(self) -> None:
        first, second = self.plan.angles.values()
        angles = read_angle(self, first), read_angle(self, second)
        doubt_position(self, (first, second), angles)
        heading = self._screening.southern_heading() if second.kind.sided else None
        if heading and not (angles[1].sign < 0).any():
            cause = f"all are read as north, despite the heading in line {heading}"
            self.report_once(second.pieces[0], Kind.DOUBT, cause)
        self._place = self._placed(angles)
        self._in_hours = np.mean(angles[0].unit == 15) > 0.5
        first = first._replace(zodiac=self._list.lodge or first.zodiac)
        self._marks = (first, angles[0].doubtful), (second, angles[1].doubtful)

    def refuse_if_mostly_damaged(self) -> None:
        """Raise if most of the positions are not as their description has them."""
        damaged = self._place.missing & self.rows_with(Kind.DAMAGE)
        if damaged.sum() > max(len(self) / 2, 1):
            raise CatalogFormatError(
                f"{self.sheet.name} is not as its ReadMe describes it: "
                f"{next(self.problems(Kind.DAMAGE))}"
            )

    def _add_magnitudes(self, draft: Draft) -> None:
        header, scale, numeric = self.header_of("mag"), 1.0, False
        if header is not None:
            unit, original = (
                self.plan.remarks[header].unit,
                self.sheet.originals.get(header),
            )
            if unit is not None and unit.is_equivalent(u.mag):
                scale = float(unit.to(u.mag))
            if original is not None and self.sheet.describes(header):
                numeric = original.dtype.kind in "iuf"
        typed_magnitudes(draft, scale, numeric)

    def draft(self) -> Draft:
        """Give the cells their meaning."""
        draft, place = Draft(self), self._place
        add_name(draft, self._names())
        draft.add("coord", place, Position.description)
        add_epoch(draft, self._list.dating.epoch.jyear)
        self._add_magnitudes(draft)
        if self.sheet.readme:
            lasts = (columns.pieces[-1] for columns in self.plan.angles.values())
            short = np.any(
                [self.sheet.short.get(h, place.missing) for h in lasts], axis=0
            )
            draft.add("incomplete", short & ~place.missing, INCOMPLETE)
        return draft

    def authors_system(self) -> AuthorsSystem:
        """Return the coordinates in which the list is written."""
        first, second = self.plan.angles
        if self._in_hours:
            first += "_hours"
        return AuthorsSystem(
            first, second, self._list.dating.equinox, self._list.obliquity
        )

    def pieces(self) -> tuple[str, ...]:
        """Return the columns of the position that pass through, each with its angle."""
        return tuple(
            f"{header}: {0 if header == columns.zodiac else number}"
            for number, (columns, _) in enumerate(self._marks, 1)
            for header in columns.headers
            if header in self.plan.passed
        )

    def passed_through(self) -> dict[str, Any]:
        """Return the other columns, and then the position as it was typed."""
        columns = super().passed_through()
        taken = {name.lower() for name in columns}
        for name, column in as_typed(self, self._marks).items():
            columns[f"{name}_" if name in taken else name] = column
        return columns

    def _placed(self, angles: tuple[Typed, Typed]) -> Place:
        plan = self._list
        first, second = map(self._within_limits, self.plan.angles, angles)
        if plan.lodge:
            first = (first + self._lodges(plan.lodge, np.isfinite(first))) % 360
        obliquity = np.nan
        if plan.system.uses_obliquity:
            obliquity = plan.obliquity or obliquity_at(plan.dating.equinox)
        lon, lat = plan.system.convert(first, second, obliquity)
        beyond, columns = np.abs(lat) > 90, self.plan.angles[plan.system.second]
        self.report(beyond, columns.pieces[0], Kind.DAMAGE, "is beyond the pole")
        return Place(
            Cells(lon, np.isnan(lon)),
            Cells(lat, np.isnan(lat) | beyond),
            plan.dating.frame,
        )

    def _within_limits(self, label: str, angle: Typed) -> Floats:
        (_, least, most), degrees = COORDINATES[label], angle.degrees
        outside = (degrees < least) | (degrees > most)
        cause = f"is not between {least:g} and {most:g} degrees"
        self.report(outside, self.plan.angles[label].pieces[0], Kind.DAMAGE, cause)
        return np.where(outside, np.nan, degrees)

    def _lodges(self, header: str, needed: Bools) -> Floats:
        """Return the right ascension from which each row counts."""
        texts = self.sheet.columns[header].array()
        counts = translate(texts, lambda text: len(lodges_named(text)), int)
        cause = (
            "is no lodge: give its character, its pinyin, or its number from 1 to 28"
        )
        self.report(needed & (counts == 0), header, Kind.DAMAGE, cause)
        cause = "is the pinyin of several lodges: give its character or its number"
        self.report(needed & (counts > 1), header, Kind.DAMAGE, cause)
        lodges = translate(texts, lambda text: [*lodges_named(text), 0][0], int)
        dating = self._list.dating
        starts = leading_ascensions(dating.epoch.jyear, dating.frame)
        return np.where(counts == 1, starts[lodges], np.nan)

    def _names(self) -> Cells:
        """Return the names that were typed, a catalogue's numbers, or the rows'."""
        if header := self.header_of("name"):
            return Cells.of_text(self.sheet.columns[header].array())
        first, role = next(iter(self.plan.roles.items()))
        if self.sheet.readme and not role.in_angle and first not in self.sheet.units:
            text = self.sheet.columns[first].array()
            if len(np.unique(text)) > len(text) / 2:
                number = translate(text, lambda each: each.lstrip("0") or each)
                return Cells(joined(f"{first} ", number), text == "")
        numbers = Cells(np.arange(1, len(self) + 1), np.zeros(len(self), dtype=bool))
        return Cells.of_text(numbers.as_text())
