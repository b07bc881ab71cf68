"""An edition's fields, from a sheet that has its columns."""

import re
from dataclasses import replace
from functools import cache
from typing import Any

from astropy import units as u

from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._common.cells import Bools
from historic_catalogs._common.exceptions import Kind, abridged
from historic_catalogs._common.options import option
from historic_catalogs._common.years import Stated, moment_of, same_year
from historic_catalogs._decoding.fields import TRAILING, Fit
from historic_catalogs._decoding.sheets.angles import (
    AngleColumns,
    AngleKind,
    Typed,
    as_typed,
    parse_column,
    read_angle,
    sign_numbers,
)
from historic_catalogs._decoding.sheets.companions import find_columns, stray_pieces
from historic_catalogs._decoding.sheets.decode import SheetFields
from historic_catalogs._decoding.sheets.headers import (
    Headers,
    Vocabulary,
)
from historic_catalogs._decoding.sheets.sheet import (
    Sheet,
)
from historic_catalogs._decoding.sheets.spreading import (
    AngleLabels,
    read_sides,
    spread,
    take_sign_from_degrees,
)
from historic_catalogs._decoding.sheets.suspicions import doubt_position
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
        not _COMMON.fullmatch(label) and not _COMMON.fullmatch(header)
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


class ExportFields(SheetFields):
    """An edition's fields from a sheet, with its typed angles spread over them."""

    def __init__(self, sheet: Sheet, edition: Edition, headers: Headers) -> None:
        super().__init__(sheet, edition.layout, headers)
        self._edition, self._merged = (
            edition,
            merged_headers(edition, frozenset(sheet.chosen)),
        )
        self._typed: list[tuple[AngleColumns, Bools]] = []
        self.read(skipped={first for first in edition.angles if self._is_typed(first)})
        for position in edition.positions:
            self._read_position(position)
        if (
            edition.angles
            and self.others()
            and not edition.angles.keys() & self.cells.keys()
        ):
            message = f"no header gives a position, and {abridged(self.others())} are "
            self.report_once(
                "", Kind.DOUBT, f"{message}not known; {option('columns')} can map them"
            )
        self._release_unread_angles()
        self._strays = stray_pieces(self) if edition.angles else []
        self.finish(edition.key)

    def fit(self) -> Fit:
        """Weigh the layout. Common headers alone do not make the sheet its own."""
        distinctive = is_distinctive(self.known)
        tied = {self._edition.key, *self._edition.angles} & self.cells.keys()
        fit = super().fit()
        return fit._replace(
            explained=fit.explained - len(self._strays) - len(self.known.guessed) / 2,
            substantial=distinctive or bool(tied),
            distinctive=distinctive,
        )

    def passed_through(self) -> dict[str, Any]:
        """Return the other columns, and the reading as typed if an editor marked it."""
        marked = any(doubtful.any() for _, doubtful in self._typed)
        return super().passed_through() | (
            as_typed(self, self._typed) if marked else {}
        )

    def _release_unread_angles(self) -> None:
        """Let a second copy of an angle pass through, unless it is VizieR's own."""
        headings = dict(self.known.headings)
        for header, heading in self.known.headings.items():
            copy = heading.distance < 3 and heading.label not in _PLAIN_EQUATORIAL
            unread = (
                header not in self.used
                and self.headers.get(heading.label) not in self.used
            )
            read_as = {label for label, each in self.headers.items() if each == header}
            if unread and not copy and read_as <= self._merged.keys():
                self.headers = {k: v for k, v in self.headers.items() if v != header}
                del headings[header]
        self.known = replace(self.known, headings=headings)

    def _is_typed(self, first: str) -> bool:
        """Whether an angle's first field holds all of it, or is given as a list."""
        terms = self._edition.angles[first].terms
        header = self.headers.get(first)
        if header is None or len(terms) == 1 or terms[1] in self.headers:
            return False
        typed = parse_column(self.sheet.columns[header], sided=True)
        unit = self.remarks(header).unit
        whole = (typed.depth <= 1) & (typed.size % 1 == 0) & (typed.side == "")
        own = unit in (None, self.layout[first].unit)
        return bool(self.sheet.chosen.get(header)) or not (whole.all() and own)

    def _read_position(self, position: Position) -> None:
        known, typed = self.layout.by_label, []
        for angle in (a for a in position.lon + position.lat if a.terms[0] in known):
            kind = self._kind(position, angle)
            labels = AngleLabels(
                tuple(term for term in angle.terms if term in known),
                angle.sign,
                angle.zodiac,
                number_of_aries(known[angle.zodiac]) if angle.zodiac else 0,
                position.partial,
            )
            if angle.terms[0] not in self.cells and (
                found := self._read_typed(labels, kind)
            ):
                typed.append((*found, kind))
                headers = found[0].headers
            else:
                self._complete_fields(labels)
                headers = [self.headers[k] for k in angle.labels if k in self.headers]
            self.doubt_other_plane(headers, position.is_ecliptic)
            self._date(angle, headers, position)
        if len(typed) == 2:
            columns, angles, kinds = zip(*typed, strict=True)
            doubt_position(self, columns, angles, kinds[0])

    def _kind(self, position: Position, angle: Angle) -> AngleKind:
        if angle not in position.lon:
            return AngleKind(sided=not angle.polar)
        size = 15 if self.layout[angle.terms[0]].unit == u.h else 1
        return AngleKind(
            circular=True,
            zodiacal=position.is_ecliptic and angle.zodiac not in self.cells,
            timed=not position.is_ecliptic,
            plain=size if angle.terms[0] in self.headers else 1,
            split=size,
        )

    def _read_typed(
        self, labels: AngleLabels, kind: AngleKind
    ) -> tuple[AngleColumns, Typed] | None:
        first = labels.terms[0]
        names = (first, *(name for name, term in self._merged.items() if term == first))
        if (
            label := next((name for name in names if name in self.headers), None)
        ) is None:
            return None
        side = self.headers.get(labels.sign or "")
        columns = find_columns(self, label, kind, side=side)
        numbers = (
            sign_numbers(self.sheet.columns[columns.zodiac])
            if columns.zodiac
            else set()
        )
        first_sign = int(12 in numbers) if len(numbers & {0, 12}) == 1 else labels.aries
        if numbers and len(numbers & {0, 12}) != 1:
            message = f"Aries is taken to be {first_sign}, as in the publisher's file"
            self.report_once(columns.zodiac or "", Kind.DOUBT, message)
        typed = read_angle(self, columns, kind, first_sign)
        spread(self, columns.pieces[0], typed, labels)
        self.headers |= {h: h for h in self.sheet.chosen.get(label, ())}
        self._typed.append((columns, typed.doubtful))
        return columns, typed

    def _complete_fields(self, labels: AngleLabels) -> None:
        """Find the sign of an angle that is in the publisher's own pieces."""
        if labels.terms[0] in self.cells:
            if labels.sign in self.cells:
                read_sides(self, labels.sign)
            take_sign_from_degrees(self, labels)
        needed = [label for label in (labels.zodiac, *labels.terms) if label]
        lacking = [label for label in needed if label not in self.cells]
        if 0 < len(lacking) < len(needed):
            message = f"there is no column {abridged(lacking)}, so the angle is coarse "
            self.report_once(
                labels.terms[0], Kind.DOUBT, f"{message}or left in its pieces"
            )

    def _date(self, angle: Angle, headers: list[str], position: Position) -> None:
        """Give an angle's fields the dates that its headers state."""
        dates = self.dates_of(headers)
        if (
            headers
            and not any(each.equinox for each in dates)
            and position.name == "coord"
        ):
            dates = [
                self._date_from_elsewhere(headers[0], position)._replace(
                    epoch=dates[0].epoch
                )
            ]
        present = (label for label in angle.labels if label in self.cells)
        said = dict(zip(present, dict.fromkeys(filter(any, dates)), strict=False))
        dated = (
            replace(f, stated=said[f.label]) if f.label in said else f
            for f in self.layout.fields
        )
        self.layout = replace(self.layout, fields=tuple(dated)) if said else self.layout

    def _date_from_elsewhere(self, header: str, position: Position) -> Stated:
        """Let a description or a title date RA and Dec, but no publisher's label."""
        heading, year = self.known.headings.get(header), self.sheet.equinox
        if heading and heading.label in _PLAIN_EQUATORIAL:
            return Stated(self.sheet.stated_for(header).equinox or year)
        frames = (
            getattr(each.frame, "equinox", None) for each in self._edition.positions
        )
        if year and not any(
            each and same_year(each, moment_of(year)) for each in frames
        ):
            message = (
                f"the file gives the equinox {year}, which is not the catalogue's, "
            )
            self.report_once(
                header, Kind.DOUBT, f"{message}and is ignored; put it in the header"
            )
        return Stated()
