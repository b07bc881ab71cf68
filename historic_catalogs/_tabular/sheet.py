"""Columns of text under their headers, as a spreadsheet shows them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain
from typing import Any

import numpy as np
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.table import Table

from historic_catalogs._cells import Bools
from historic_catalogs._exceptions import CatalogFormatError, abridged, printable
from historic_catalogs._source.lines import Lines

BLOCK = 1024


class Texts:
    """One column's cells, packed in blocks: a list of strings is ten times larger."""

    def __init__(self) -> None:
        self._blocks: list[str] = []

    @classmethod
    def of(cls, cells: Sequence[str]) -> "Texts":
        """Pack cells that hold no line end."""
        texts = cls()
        for start in range(0, len(cells), BLOCK):
            texts.add_block(cells[start : start + BLOCK])
        return texts

    def add_block(self, cells: Sequence[str]) -> None:
        """Add `BLOCK` cells, or fewer if they are the last."""
        self._blocks.append("\n".join(cells))

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(block.split("\n") for block in self._blocks)

    def __getitem__(self, row: int) -> str:
        return self._blocks[row // BLOCK].split("\n")[row % BLOCK]


@dataclass(frozen=True)
class Sheet:
    """A delimited file or a table, before anything is known of its columns."""

    #: Where each row stands. The rows of a table count as lines, from 1.
    lines: Lines
    columns: Mapping[str, Texts]
    units: Mapping[str, u.UnitBase] = field(default_factory=dict)
    #: What it calls itself: its table in VizieR, or what we put in its meta.
    titles: tuple[str, ...] = ()
    #: The rows that have more cells than the header, and those that have fewer.
    uneven: tuple[Bools, Bools] | None = None
    #: The columns of a table as they were, by header.
    originals: Mapping[str, Any] = field(default_factory=dict)

    @property
    def name(self) -> str:
        """What messages call it."""
        return self.lines.files[0]

    def spread(self, count: int) -> "Sheet":
        """Return about ``count`` rows, spread evenly through it."""
        step = max(len(self.lines) // count, 1)
        columns = {
            header: Texts.of([c for row, c in enumerate(cells) if row % step == 0])
            for header, cells in self.columns.items()
        }
        return replace(self, lines=self.lines[::step], columns=columns, uneven=None)

    def renamed(self, ours: Mapping[str, str]) -> "Sheet":
        """Give the headers that are the values of ``ours`` its keys instead."""
        by_lower = {header.lower(): header for header in self.columns}
        names = {}
        for label, theirs in ours.items():
            header = theirs if theirs in self.columns else by_lower.get(theirs.lower())
            if header is None:
                raise CatalogFormatError(
                    f"{self.name} has no header {theirs!r}, which columns= gives for "
                    f"{label!r}; it has {abridged(list(self.columns), 60)}"
                )
            names[header] = label
        taken = {label.lower() for label in ours}

        def under_new_names(by_header: Mapping[str, Any]) -> dict[str, Any]:
            return {
                names.get(header, header + "_" * (header.lower() in taken)): value
                for header, value in by_header.items()
            }

        return replace(
            self,
            columns=under_new_names(self.columns),
            units=under_new_names(self.units),
            originals=under_new_names(self.originals),
        )


def sheet_of(table: Table, name: str = "the table") -> Sheet:
    """Spell a table's columns. Python spells a float so that it reads back alike."""
    if not len(table):
        raise CatalogFormatError(f"{name} has no rows")
    columns = {printable(header): column for header, column in table.columns.items()}
    about = {str(key).lower(): value for key, value in table.meta.items()}
    titles = np.hstack(
        [about.get(key, []) for key in ("layout", "sample", "name", "cds-name")]
    )
    return Sheet(
        Lines.without_text(name, np.arange(1, len(table) + 1)),
        {header: Texts.of(_spelled(column)) for header, column in columns.items()},
        {
            header: column.unit
            for header, column in columns.items()
            if isinstance(getattr(column, "unit", None), u.UnitBase)
            and not isinstance(column.unit, u.UnrecognizedUnit)
        },
        tuple(map(str, titles)),
        originals=columns,
    )


def _spelled(column: Any) -> list[str]:
    if isinstance(column, SkyCoord) or column.ndim != 1:
        return [""] * len(column)
    values = np.asarray(getattr(column, "unmasked", column))
    missing = np.broadcast_to(getattr(column, "mask", False), values.shape)
    texts = (
        value.decode("utf-8", "backslashreplace") if isinstance(value, bytes) else value
        for value in values
    )
    return [
        "" if absent or text is None or text != text else clean_cell(str(text))
        for text, absent in zip(texts, missing, strict=True)
    ]


def clean_cell(text: str) -> str:
    """Trim a cell, put it on one line, and spell out its control characters."""
    text = text.strip()
    if text.isascii() and text.isprintable():
        return text
    for odd, plain in ("\n", " "), ("\t", " "), ("\xa0", " "), ("\N{MINUS SIGN}", "-"):
        text = text.replace(odd, plain)
    return printable(text)
