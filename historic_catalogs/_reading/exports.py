"""A sheet that has an edition's columns, under any layout."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from historic_catalogs._catalogs import TRANSCRIPTION, editions
from historic_catalogs._catalogs._declaration import SAMPLE_NOTICE, Edition
from historic_catalogs._common.exceptions import CatalogFormatError
from historic_catalogs._common.options import option
from historic_catalogs._decoding.fields import TRAILING, TRIED, Fields
from historic_catalogs._decoding.sheets.headers import (
    Headers,
    match_headers,
)
from historic_catalogs._decoding.sheets.sheet import (
    Columns,
    Sheet,
    headers_of,
)
from historic_catalogs._tables.formats.delimited import vizier_tables

from .export_fields import ExportFields
from .export_plan import is_distinctive, merged_headers, vocabulary_of

_VIZIER_TABLE = re.compile(r"(?:[IVXB]+|J/[^/]+/[^/]+)/[^/]+(?=/|$)")
_DATED = re.compile(r"\d{4}|icrs", re.IGNORECASE)
#: With fewer of an edition's labels, a file may be any catalogue's.
MANY_LABELS = 8


@dataclass(frozen=True)
class Export:
    """A delimited file, a stored table or a workbook, or a table in memory."""

    sheet: Sheet

    @property
    def name(self) -> str:
        """What messages call it."""
        return self.sheet.name

    def variants(self) -> list["Export"]:
        """Return the ways to read it, of which there is one."""
        return [self]

    @cached_property
    def _some(self) -> Sheet:
        return self.sheet.spread(TRIED)

    @cached_property
    def _matches(self) -> dict[Edition, Headers]:
        return {}

    def is_named(self, edition: Edition) -> bool:
        """Whether it says that it is of an edition, or else has its file's name."""
        if any({e.name, e.vizier} & {*self.sheet.titles} for e in editions()):
            return bool({edition.name, edition.vizier} & {*self.sheet.titles})
        return edition.is_named(self.name)

    def shows_editor(self, edition: Edition) -> bool:
        """Whether more than common headers and a position ties it to an edition."""
        headers = self._headers(edition)
        return (
            is_distinctive(headers)
            or edition.key in headers.by_label
            or self.is_named(edition)
        )

    def resembled(self) -> list[Edition]:
        """Return the editions that it names, or with which it shares a rare header."""
        return [
            edition
            for edition in editions()
            if self.best_score(edition) is not None
            and (is_distinctive(self._headers(edition)) or self.is_named(edition))
        ]

    def has_position_of(self, edition: Edition) -> bool:
        """Whether it has a header from which an edition's ``coord`` is read."""
        merged, found = merged_headers(edition), self._headers(edition).by_label
        firsts = {
            a.terms[0] for p in edition.positions if p.name == "coord" for a in p.lon
        }
        return any(merged.get(label, label) in firsts for label in found)

    def shows_equinox(self, edition: Edition) -> bool:
        """Whether it names an edition, or the headers of its position have a year."""
        angles = {*_angle_labels(edition), *merged_headers(edition)}
        found = self._headers(edition).by_label
        return bool({edition.name, edition.vizier} & {*self.sheet.titles}) or any(
            _DATED.search(header) for label, header in found.items() if label in angles
        )

    def has_many_labels(self, edition: Edition) -> bool:
        """Whether it has more of an edition's labels than a user's list would."""
        others = self._headers(edition).by_label.keys() - _angle_labels(edition)
        return len(others) >= MANY_LABELS

    def share_of_sample(self, edition: Edition) -> float:
        """Return 1 if it was saved from an edition's sample, and else 0."""
        return float(SAMPLE_NOTICE in self.sheet.titles and self.is_named(edition))

    def decode_some(self, edition: Edition, damaged: bool = False) -> Fields | None:
        """Decode rows from all through it; None if its headers are another's."""
        if self.best_score(edition) is None:
            return None
        return ExportFields(self._some, edition, self._headers(edition))

    def best_score(self, edition: Edition) -> float | None:
        """Return the most that a layout can score; None for another's headers."""
        headers = self._headers(edition)
        if not _suffice(headers, len(self.sheet.columns)):
            return None
        # A position may find six more columns by their content, or in lists.
        return (
            len(headers.headings)
            + 6 * bool(edition.angles)
            + 3 * len(self.sheet.chosen)
        )

    def decode(self, edition: Edition) -> Fields:
        """Decode all its rows."""
        return ExportFields(self.sheet, edition, self._headers(edition))

    def _headers(self, edition: Edition) -> Headers:
        if edition not in self._matches:
            self._matches[edition] = self._match(edition)
        return self._matches[edition]

    def _match(self, edition: Edition) -> Headers:
        sheet, chosen = self.sheet, frozenset(self.sheet.chosen)
        headers = match_headers(
            sheet.columns, vocabulary_of(edition, chosen), sheet.spelled
        )
        terms = {
            merged_headers(edition, chosen).get(label, label)
            for label in headers.by_label
        }
        if edition.positions and not terms & {
            a.terms[0] for a in edition.positions[0].lon
        }:
            # A position of another date is then the main one, at that date.
            undated = vocabulary_of(edition, chosen, dated=False)
            headers = match_headers(sheet.columns, undated, sheet.spelled)
        found = headers.by_label
        for name, first in merged_headers(edition, chosen).items():
            # Beside the publisher's minutes, it holds only the degrees or hours.
            if (
                name in found
                and first not in found
                and {*edition.angles[first].terms[1:2]} & found.keys()
            ):
                found[first] = found.pop(name)
        return headers


def heads_an_export(
    cells: Sequence[str], columns: Columns | None, among: Sequence[Edition]
) -> bool:
    """Whether a row has the labels of some edition, or a header that is asked for."""
    theirs = {
        h.lower() for each in (columns or {}).values() for h in headers_of(each, cells)
    }
    count = sum(map(bool, cells))
    return bool(theirs & {*map(str.lower, cells)}) or any(
        _suffice(match_headers(cells, vocabulary_of(edition)), count)
        for edition in among
    )


def export_of(sheet: Sheet, columns: Columns | None) -> Export:
    """Take a sheet for an export, with the headers that ``columns`` maps renamed."""
    if {"epoch", "mag_text"} <= sheet.columns.keys():
        raise CatalogFormatError(
            f"{sheet.name} is a finished table, not the publisher's columns; read it "
            f"without {option('format')}"
        )
    if table := other_vizier_table(sheet):
        raise CatalogFormatError(
            f"{sheet.name} is VizieR's {table}, which is none of our catalogues. "
            f"Read it with {option('format', TRANSCRIPTION)}"
        )
    return Export(sheet.with_rows().renamed(columns))


def other_vizier_table(sheet: Sheet) -> str | None:
    """Return the table of VizieR's that a sheet says it is, unless that is ours."""
    named = [match for match in map(_VIZIER_TABLE.match, sheet.titles) if match]
    ours = {e.vizier.rpartition("/")[0] for e in editions() if e.vizier}
    return named[0].string if named and not ours & {m[0] for m in named} else None


def format_of_export(head: str) -> str | None:
    """Return the format of the table that a VizieR export names, if it is ours."""
    ours = {edition.vizier: edition.publication.catalog for edition in editions()}
    return next((ours[name] for name in vizier_tables(head) if name in ours), None)


def _angle_labels(edition: Edition) -> set[str]:
    return {label for angle in edition.angles.values() for label in angle.labels}


def _suffice(headers: Headers, count: int) -> bool:
    return len(headers.by_label.keys() - {TRAILING}) >= max(min(2, count), 1)
