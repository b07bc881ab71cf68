"""Columns of text under their headers, as a spreadsheet shows them."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

import numpy as np
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.table import Table

from historic_catalogs._common.cells import Bools
from historic_catalogs._common.columns import listed
from historic_catalogs._common.exceptions import CatalogFormatError, abridged, printable
from historic_catalogs._common.options import option
from historic_catalogs._common.years import Stated, as_equinox, stated_in
from historic_catalogs._decoding.frames import Declared, declared_by_keywords
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._decoding.units import ordinary

from .remarks import Remarks, remarks_in
from .texts import Texts, clean_cell

#: The keyword ``columns``: for each label a header, or the pieces of an angle.
Columns: TypeAlias = Mapping[str, str | Sequence[str]]

_BLOCK = 4096


@dataclass(frozen=True)
class Sheet:
    """A delimited file or a table, before anything is known of its columns."""

    #: Where each row stands. The rows of a table count as lines, from 1.
    lines: Lines
    columns: Mapping[str, Texts]
    #: What a row of units, or a table's metadata, says of each column.
    units: Mapping[str, str | u.UnitBase] = field(default_factory=dict)
    #: The name of its table, in VizieR or in a FITS file.
    title: str = ""
    #: What it says of itself, as a table's meta would.
    meta: Mapping[str, Any] = field(default_factory=dict)
    #: The rows that have more cells than the header, and those that have fewer.
    uneven: tuple[Bools, Bools] | None = None
    #: By row, the cells that lie beyond the last header.
    surplus: Mapping[int, list[str]] = field(default_factory=dict)
    #: By header, what gives the cells of a file with their blanks and line breaks.
    verbatim: Mapping[str, Callable[[], list[str]]] = field(default_factory=dict)
    #: By header, the type and the display format that we saved with a column.
    types: Mapping[str, tuple[str, str]] = field(default_factory=dict)
    #: The columns of a table as they were, by header.
    originals: Mapping[str, Any] = field(default_factory=dict)
    #: The file's own header, for a column that has been given another name.
    spelled: Mapping[str, str] = field(default_factory=dict)
    #: For each label that ``columns=`` gives, the further pieces that it lists.
    chosen: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    descriptions: Mapping[str, str] = field(default_factory=dict)
    #: What a COOSYS or FITS keywords declare: by header, and for all columns.
    declared: Mapping[str, Declared] = field(default_factory=dict)
    declared_for_all: Declared = field(default_factory=Declared)
    #: What its title or its metadata gives as the equinox.
    equinox: str | None = None
    credit: str | None = None
    #: For a file of fixed width: its ReadMe's name, and by header, the cells that are
    #: damaged, and those whose last digit is not printed.
    readme: str | None = None
    lost: Mapping[str, Bools] = field(default_factory=dict)
    short: Mapping[str, Bools] = field(default_factory=dict)
    #: Whether it holds numbers as numbers, of which -0 is none.
    loses_minus_zero: bool = False
    #: By header, a workbook's times, and its numbers without what their formats add.
    stored: Mapping[str, Texts] = field(default_factory=dict)
    #: The headers of a workbook's hidden columns.
    hidden: Collection[str] = ()
    #: By line, the text among the rows that is no row, such as a comment.
    asides: Mapping[int, str] = field(default_factory=dict)
    #: By line, the text above the header.
    above: Mapping[int, str] = field(default_factory=dict)
    #: The lines that repeat the header.
    repeated_headers: Collection[int] = ()

    @property
    def name(self) -> str:
        """What messages call it."""
        return self.lines.files[0]

    @property
    def titles(self) -> list[str]:
        """All that it calls itself, such as its layout or its table in VizieR."""
        about = {str(key).lower(): value for key, value in self.meta.items()}
        keys = "layout", "sample", "name", "cds-name"
        named = [self.title, *(text for key in keys for text in listed(about, key))]
        return [printable(title) for title in named if title]

    def with_rows(self) -> "Sheet":
        """Return the sheet, or raise if it has only headers."""
        if not len(self.lines):
            raise CatalogFormatError(f"{self.name} has a header, but no rows under it")
        return self

    def beside(self, header: str, step: int) -> str | None:
        """Return the header that is so many places to the right."""
        headers = list(self.columns)
        place = headers.index(header) + step
        return headers[place] if 0 <= place < len(headers) else None

    def precedes(self, header: str, other: str) -> bool:
        """Whether a column stands anywhere to the left of another."""
        headers = list(self.columns)
        return headers.index(header) < headers.index(other)

    def unformatted(self, header: str) -> Texts:
        """Return a column without what its number format adds, such as ``km``."""
        return self.stored.get(header, self.columns[header])

    def describes(self, header: str) -> bool:
        """Whether a ReadMe or a table's metadata says what a column is."""
        declared = header in self.units and (
            header in self.originals or bool(self.credit)
        )
        return declared or bool(
            self.descriptions.get(header) or self.declared.get(header)
        )

    def unit(self, header: str) -> u.UnitBase | None:
        """Return a column's unit, if it is spelled as CDS would spell it."""
        unit = self.units.get(header)
        if not isinstance(unit, str):
            return unit
        try:
            return u.Unit(unit[:40], format="cds")
        except ValueError:  # such as "h:m:s"
            return None

    def remarks_under(self, header: str) -> Remarks:
        """Return what a column's unit says, for a column of a position or a measure."""
        unit = self.units.get(header)
        if not isinstance(unit, str):
            return Remarks(unit)
        said = remarks_in(unit)
        return Remarks(known) if said.unknown and (known := self.unit(header)) else said

    def stated_for(self, header: str) -> Stated:
        """Return the dates in a column's description."""
        stated = stated_in(self.descriptions.get(header, "")[:_BLOCK])
        declared = next(iter(self.declared.get(header, Declared()).equinoxes), None)
        return stated._replace(equinox=as_equinox(declared) or stated.equinox)

    def declared_for(self, header: str) -> Declared:
        """Return all that the metadata and the description say of a column's frame."""
        in_words = Declared.in_words(self.descriptions.get(header, "")[:_BLOCK])
        return self.declared.get(header, Declared()).joined(in_words)

    def as_typed(self, header: str) -> str:
        """Return a header as the file has it."""
        return self.spelled.get(header, header)

    def is_copy(self, header: str) -> bool:
        """Whether a header has the underscore of a column that VizieR computed."""
        return self.as_typed(header).startswith("_")

    def is_unnamed(self, header: str) -> bool:
        """Whether a column had no header, and was given its number for one."""
        return (
            bool(self.spelled)
            and self.as_typed(header) == header
            and bool(re.fullmatch(r"col\d+", header))
        )

    def spread(self, count: int) -> "Sheet":
        """Return about ``count`` rows, spread evenly through it."""
        rows = slice(None, None, max(len(self.lines) // count, 1))
        columns = {header: cells.some(rows) for header, cells in self.columns.items()}
        stored = {header: cells.some(rows) for header, cells in self.stored.items()}
        lines = self.lines[rows]
        return replace(self, lines=lines, columns=columns, stored=stored, uneven=None)

    def blanked(self, rows: Bools) -> "Sheet":
        """Return the sheet with the cells of some rows empty."""
        if not rows.any():
            return self
        return replace(
            self, columns={h: c.blanked(rows) for h, c in self.columns.items()}
        )

    def row(self, row: int) -> list[str]:
        """Return all the cells of a row."""
        return [
            *(each[row] for each in self.columns.values()),
            *self.surplus.get(row, ()),
        ]

    def renamed(self, columns: Columns | None) -> "Sheet":
        """Give each label's first header that label for a name.

        A header that the file repeats is taken from left to right, in the order in
        which ``columns`` asks for it.
        """
        if not columns:
            return self
        names, used, pieces = dict[str, str](), list[str](), dict[str, list[str]]()
        for label, theirs in columns.items():
            for header in headers_of(theirs, self.columns):
                used.append(self._find(header, label, used))
                pieces.setdefault(label, []).append(used[-1])
            names[pieces[label][0]] = label
        taken = {label.lower() for label in columns}
        for header in self.columns.keys() - names.keys():
            names[header] = f"{header}_" if header.lower() in taken else header

        def under_new_names(by_header: Mapping[str, Any]) -> dict[str, Any]:
            return {names[h]: value for h, value in by_header.items() if h in names}

        return replace(
            self,
            columns=under_new_names(self.columns),
            units=under_new_names(self.units),
            originals=under_new_names(self.originals),
            descriptions=under_new_names(self.descriptions),
            verbatim=under_new_names(self.verbatim),
            types=under_new_names(self.types),
            lost=under_new_names(self.lost),
            short=under_new_names(self.short),
            declared=under_new_names(self.declared),
            stored=under_new_names(self.stored),
            hidden=[names[header] for header in self.hidden if header in names],
            spelled={names[header]: self.as_typed(header) for header in self.columns},
            chosen={k: tuple(names[h] for h in v[1:]) for k, v in pieces.items()},
        )

    def _find(self, wanted: str, label: str, used: list[str]) -> str:
        for spell in (str, str.lower):
            for header in self.columns:
                spellings = spell(header), spell(self.as_typed(header))
                if header not in used and spell(wanted) in spellings:
                    return header
        further = "further " if wanted.lower() in map(str.lower, used) else ""
        raise CatalogFormatError(
            f"{self.name} has no {further}header {wanted!r}, which "
            f"{option('columns')} gives for {label!r}; it has "
            f"{abridged(list(self.columns), 60)}"
        )


def headers_of(theirs: str | Sequence[str], present: Iterable[str]) -> list[str]:
    """Return one value of ``columns`` as a list.

    A shell can give a list only with commas, but a header may have one of its own.
    """
    headers = theirs
    if isinstance(theirs, str):
        whole = theirs.lower() in map(str.lower, present)
        headers = [theirs] if whole else theirs.split(",")
    if not (
        isinstance(headers, Sequence)
        and headers
        and all(isinstance(header, str) for header in headers)
    ):
        raise ValueError(
            f"{option('columns')} takes a header or a list of them, not {theirs!r}"
        )
    return list(headers)


def sheet_of(
    table: Table, name: str = "the table", keywords: Mapping[str, Any] | None = None
) -> Sheet:
    """Return a table as a sheet, which keeps the columns themselves too.

    ``keywords`` are those of its FITS header; by default, its meta.
    """
    keywords = table.meta if keywords is None else keywords
    columns = {printable(header): column for header, column in table.columns.items()}
    about = {str(key).lower(): value for key, value in table.meta.items()}
    units = {h: getattr(column, "unit", None) for h, column in columns.items()}
    declared = {}
    for place, (header, column) in enumerate(columns.items(), 1):
        ucd = (getattr(column.info, "meta", None) or {}).get("ucd")
        said = declared_by_keywords(keywords, place).joined(
            Declared(ucd=str(ucd or ""))
        )
        if any(said):
            declared[header] = said
    return Sheet(
        Lines.without_text(name, np.arange(1, len(table) + 1)),
        _SpelledColumns(columns),
        {
            header: _known(unit)
            for header, unit in units.items()
            if unit not in (None, u.one)
        },
        meta=table.meta,
        originals=columns,
        declared=declared,
        declared_for_all=declared_by_keywords(keywords),
        descriptions={
            header: column.info.description or str(keywords.get(f"TCOMM{place}", ""))
            for place, (header, column) in enumerate(columns.items(), 1)
        },
        equinox=as_equinox(re.sub(r"\.0*$", "", str(about.get("equinox")))),
        loses_minus_zero=True,
    )


class _SpelledColumns(Mapping[str, Texts]):
    """A table's columns as text. Each is spelled when it is first needed."""

    def __init__(self, columns: Mapping[str, Any]) -> None:
        self._columns, self._texts = columns, dict[str, Texts]()

    def __getitem__(self, header: str) -> Texts:
        if header not in self._texts:
            self._texts[header] = Texts.of(_spelled(self._columns[header]))
        return self._texts[header]

    def __contains__(self, header: object) -> bool:
        return header in self._columns

    def __iter__(self) -> Iterator[str]:
        return iter(self._columns)

    def __len__(self) -> int:
        return len(self._columns)


def _known(unit: u.UnitBase) -> str | u.UnitBase:
    """Leave a unit that astropy does not know, such as DEGREE, to be read as text."""
    if isinstance(unit, u.UnrecognizedUnit) or not isinstance(unit, u.UnitBase):
        return printable(str(unit))
    return ordinary(unit)


def _spelled(column: Any) -> Iterator[str]:
    """Spell a column. numpy spells a float so that it reads back alike."""
    if isinstance(column, SkyCoord) or column.ndim != 1:
        yield from [""] * len(column)
        return
    values = np.asarray(getattr(column, "unmasked", column))
    missing = np.broadcast_to(getattr(column, "mask", False), values.shape)
    for start in range(0, len(values), _BLOCK):
        some, absent = values[start : start + _BLOCK], missing[start : start + _BLOCK]
        if some.dtype.kind in "iuf":
            yield from np.where(absent | (some != some), "", some.astype(str)).tolist()
            continue
        for cell, gone in zip(some.tolist(), absent.tolist(), strict=True):
            if isinstance(cell, bytes):
                cell = cell.decode("utf-8", "backslashreplace")
            yield "" if gone or cell is None or cell != cell else clean_cell(str(cell))
