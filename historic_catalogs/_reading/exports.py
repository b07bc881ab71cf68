"""A sheet that has an edition's columns, under any layout."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from astropy.table import Table

from historic_catalogs._catalogs import editions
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
    sheet_of,
)
from historic_catalogs._decoding.source import Source
from historic_catalogs._tables.formats import read_stored
from historic_catalogs._tables.formats.delimited import read_delimited, vizier_tables

from .export_fields import ExportFields, is_distinctive, merged_headers, vocabulary_of

_VIZIER_TABLE = re.compile(r"(?:[IVXB]+|J/[^/]+/[^/]+)/[^/]+(?=/|$)")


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


def open_export(
    source: Source,
    wanted: Sequence[Edition],
    encoding: str | None,
    columns: Columns | None,
) -> Export | None:
    """Read a file that has headers; None for any other."""
    tables = [edition.vizier for edition in wanted if edition.vizier]
    theirs = {h.lower() for each in (columns or {}).values() for h in headers_of(each)}

    def heads_the_rows(cells: Sequence[str], among: Sequence[Edition] = wanted) -> bool:
        count = sum(map(bool, cells))
        return bool(theirs & {*map(str.lower, cells)}) or any(
            _suffice(match_headers(cells, vocabulary_of(edition)), count)
            for edition in among
        )

    if source.head.startswith(b"#"):
        _refuse_other_tables(source.name, vizier_tables(source.head.decode("latin-1")))
    sheet = read_stored(source, heads_the_rows, tables) or read_delimited(
        source, encoding, lambda cells: heads_the_rows(cells, editions()), tables
    )
    return None if sheet is None else export_of(sheet, columns)


def export_of(table: Table | Sheet, columns: Columns | None) -> Export:
    """Take up a table, with the headers that ``columns`` maps renamed."""
    sheet = table if isinstance(table, Sheet) else sheet_of(table)
    if {"epoch", "mag_text"} <= sheet.columns.keys():
        raise CatalogFormatError(
            f"{sheet.name} is a finished table, not the publisher's columns; "
            "astropy's QTable.read opens it, without one of our formats"
        )
    _refuse_other_tables(sheet.name, sheet.titles)
    return Export(sheet.renamed(columns or {}))


def _refuse_other_tables(name: str, titles: Sequence[str]) -> None:
    """Raise if a file says that it is one of VizieR's catalogues, and none of ours."""
    named = [match for match in map(_VIZIER_TABLE.match, titles) if match]
    ours = {e.vizier.rpartition("/")[0] for e in editions() if e.vizier}
    if named and not ours & {match[0] for match in named}:
        raise CatalogFormatError(
            f"{name} is VizieR's {named[0].string}, which is none of our catalogues. "
            f"Read it with {option('format', 'transcription')}"
        )


def format_of_export(head: str) -> str | None:
    """Return the format of the table that a VizieR export names, if it is ours."""
    ours = {edition.vizier: edition.publication.catalog for edition in editions()}
    return next((ours[name] for name in vizier_tables(head) if name in ours), None)


def _suffice(headers: Headers, count: int) -> bool:
    return len(headers.by_label.keys() - {TRAILING}) >= max(min(2, count), 1)
