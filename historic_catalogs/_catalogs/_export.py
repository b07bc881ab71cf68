"""A sheet that has an edition's columns, under any layout."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from astropy.table import Table

from historic_catalogs._exceptions import CatalogFormatError, abridged
from historic_catalogs._fields.fields import TRAILING, Fields
from historic_catalogs._fields.fit import TRIED
from historic_catalogs._meaning.angles import number_of_aries
from historic_catalogs._problems import Kind
from historic_catalogs._source.source import Source
from historic_catalogs._tabular.angles import (
    AngleLabels,
    split_merged,
    take_sign_from_degrees,
)
from historic_catalogs._tabular.decode import SheetFields
from historic_catalogs._tabular.delimited import VIZIER_TABLE, read_delimited
from historic_catalogs._tabular.headers import Headers, match_headers
from historic_catalogs._tabular.sheet import Sheet, sheet_of
from historic_catalogs._tabular.stored import read_stored

from . import editions
from ._edition import SAMPLE_NOTICE, Edition

_VIZIER_ECLIPTIC = {"Elon": "LO.d", "Elat": "LA.d"}


@dataclass(frozen=True)
class Export:
    """A delimited file, a FITS table or a VOTable, or a table in memory."""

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

    def is_named(self, edition: Edition) -> bool:
        """Whether it says that it is of an edition, or else has its file's name."""
        if any({e.name, e.vizier} & {*self.sheet.titles} for e in editions()):
            return bool({edition.name, edition.vizier} & {*self.sheet.titles})
        return edition.is_named(self.name)

    def share_of_sample(self, edition: Edition) -> float:
        """Return 1 if it was saved from an edition's sample, and else 0."""
        return float(SAMPLE_NOTICE in self.sheet.titles and self.is_named(edition))

    def decode_some(self, edition: Edition, damaged: bool = False) -> Fields | None:
        """Decode rows from all through it; None if its headers are another's."""
        headers = self._headers(edition)
        if not _suffice(headers, len(self.sheet.columns)):
            return None
        return _decode(self._some, edition, headers)

    def decode(self, edition: Edition) -> Fields:
        """Decode all its rows."""
        return _decode(self.sheet, edition, self._headers(edition))

    def _headers(self, edition: Edition) -> Headers:
        return match_headers(self.sheet.columns, _names(edition), _merged(edition))


def open_export(
    source: Source,
    wanted: Sequence[Edition],
    encoding: str | None,
    columns: Mapping[str, str] | None,
) -> Export | None:
    """Read a file that has headers; None for any other."""
    tables = [edition.vizier for edition in wanted if edition.vizier]
    theirs = {header.lower() for header in (columns or {}).values()}

    def heads_the_rows(cells: list[str]) -> bool:
        return bool(theirs & {*map(str.lower, cells)}) or _is_header(cells)

    sheet = read_stored(source, tables) or read_delimited(
        source, encoding, heads_the_rows, tables
    )
    return None if sheet is None else export_of(sheet, columns)


def export_of(table: Table | Sheet, columns: Mapping[str, str] | None) -> Export:
    """Take up a table, with the headers that ``columns`` maps renamed."""
    sheet = table if isinstance(table, Sheet) else sheet_of(table)
    if {"epoch", "mag_text"} <= sheet.columns.keys():
        raise CatalogFormatError(
            f"{sheet.name} is a finished table, not the publisher's columns; "
            "astropy's QTable.read opens it, without one of our formats"
        )
    return Export(sheet.renamed(columns or {}))


def format_of_export(head: str) -> str | None:
    """Return the format of the table that a VizieR export names, if it is ours."""
    ours = {edition.vizier: edition.publication.catalog for edition in editions()}
    named = (ours[name] for name in VIZIER_TABLE.findall(head) if name in ours)
    return next(named, None)


def _is_header(cells: Sequence[str]) -> bool:
    """Whether a row of cells has the headers of any edition."""
    count = sum(map(bool, cells))
    return any(_suffice(match_headers(cells, _names(e)), count) for e in editions())


def _suffice(headers: Headers, count: int) -> bool:
    return len(headers.by_label.keys() - {TRAILING}) >= max(min(2, count), 1)


def _merged(edition: Edition) -> dict[str, str]:
    """VizieR heads a merged angle with what its labels share: AR for AR.d."""
    shared = {term.partition(".")[0]: term for term in edition.angles if "." in term}
    names = {**edition.merged, **shared, **_VIZIER_ECLIPTIC}
    return {name: term for name, term in names.items() if term in edition.angles}


@cache
def _names(edition: Edition) -> dict[str, str]:
    labels = (*edition.layout.by_label, *_merged(edition), TRAILING)
    aliases = {k: v for k, v in edition.aliases.items() if v in edition.layout.by_label}
    return {label: label for label in labels} | aliases


def _decode(sheet: Sheet, edition: Edition, headers: Headers) -> SheetFields:
    fields = SheetFields(sheet, edition.layout, headers.by_label)
    for first, angle in edition.angles.items():
        known = edition.layout.by_label
        labels = AngleLabels(
            tuple(term for term in angle.terms if term in known),
            angle.sign,
            angle.zodiac,
            number_of_aries(known[angle.zodiac]) if angle.zodiac else 0,
        )
        names = (name for name, term in _merged(edition).items() if term == first)
        merged = [headers.by_label[name] for name in names if name in headers.by_label]
        if first in fields.cells:
            take_sign_from_degrees(fields, labels)
        elif merged:
            split_merged(fields, merged[0], labels)
        needed = [label for label in (angle.zodiac, *labels.terms) if label]
        lacking = [label for label in needed if label not in fields.cells]
        if 0 < len(lacking) < len(needed):
            message = f"there is no column {abridged(lacking)}, so the angle is coarse "
            fields.report_once(first, Kind.DOUBT, f"{message}or left in its pieces")
    if (
        edition.angles
        and fields.others()
        and not edition.angles.keys() & fields.cells.keys()
    ):
        message = f"no header gives a position, and {abridged(fields.others())} are "
        fields.report_once("", Kind.DOUBT, f"{message}not known; columns= can map them")
    fields.finish(edition.key, headers.guessed)
    return fields
