"""A table in the making: decoded fields, and the columns derived from them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame

from historic_catalogs._common.cells import Bools, Cells
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._decoding.fields import Fields
from historic_catalogs._decoding.layout import Field


class AbsentLabelError(LookupError):
    """The layout lacks a field that a part needs."""


class Place(NamedTuple):
    """Positions in degrees. Longitude and latitude are masked separately."""

    lon: Cells
    lat: Cells
    frame: BaseCoordinateFrame

    @property
    def missing(self) -> Bools:
        """Where either coordinate is missing."""
        return self.lon.missing | self.lat.missing


class Entry(NamedTuple):
    """A future column. A plain array becomes a column without a mask."""

    content: Cells | Place | np.ndarray
    description: str
    unit: u.UnitBase | None = None
    #: How many to display; by default, as is usual for the unit.
    decimals: int | None = None


Part = Callable[["Draft"], None]


@dataclass(frozen=True)
class IfPresent:
    """A part that applies only to those layouts that have its fields."""

    part: Part

    def __call__(self, draft: "Draft") -> None:
        folded = set(draft.folded)
        try:
            self.part(draft)
        except AbsentLabelError:
            draft.folded = folded


class Draft:
    """Columns under construction. It begins with one for each field."""

    def __init__(self, fields: Fields) -> None:
        self.fields = fields
        self.columns = {
            field.label: Entry(
                fields.cells[field.label], field.description, field.unit, field.decimals
            )
            for field in fields.layout.fields
        }
        #: Labels that went into a derived column, and show only with raw=True.
        self.folded: set[str] = set()
        #: Labels of numbers whose spelling went into a derived column.
        self.spelled: set[str] = set()
        #: Records that amend another, and so may give only a piece of a position.
        self.amendments: Bools = np.zeros(len(fields), dtype=bool)
        #: By label, the folded values that no derived column could use.
        self.unused: dict[str, Bools] = {}

    def __len__(self) -> int:
        return len(self.fields)

    def __contains__(self, label: str) -> bool:
        return label in self.columns

    def __getitem__(self, label: str) -> Cells:
        content = self._entry(label).content
        assert isinstance(content, Cells)
        return content

    def __setitem__(self, label: str, cells: Cells) -> None:
        self.columns[label] = self._entry(label)._replace(content=cells)

    def _entry(self, label: str) -> Entry:
        if label not in self.columns:
            raise AbsentLabelError(label)
        return self.columns[label]

    def apply(self, parts: Iterable[Part]) -> None:
        """Run parts in order. Only a ReadMe or an export may lack their fields."""
        for part in parts:
            (part if self.fields.complete else IfPresent(part))(self)

    def field(self, label: str) -> Field:
        """Return the layout's word on a label."""
        if label not in self.fields.layout.by_label:
            raise AbsentLabelError(label)
        return self.fields.layout[label]

    def place(self, name: str) -> Place:
        """Return a position that an earlier part added."""
        content = self._entry(name).content
        if not isinstance(content, Place):
            raise AbsentLabelError(name)
        return content

    def flags(self, name: str) -> Bools:
        """Return a column of flags that an earlier part added."""
        content = self._entry(name).content
        assert isinstance(content, np.ndarray)
        return content

    def take(self, label: str) -> Cells:
        """Return a field's cells, to be folded into a derived column."""
        cells = self[label]
        self.folded.add(label)
        return cells

    def add(
        self,
        name: str,
        content: Cells | Place | np.ndarray,
        description: str,
        unit: u.UnitBase | None = None,
    ) -> None:
        """Add a derived column. A field of the same name steps aside."""
        if name in self.columns and name not in self.folded:
            self.rename(name, f"{name}_")
        self.folded.discard(name)
        self.columns[name] = Entry(content, description, unit)

    def rename(self, label: str, name: str) -> None:
        """Give a column another name, in the same place."""
        self._entry(label)
        self.columns = {
            name if key == label else key: entry for key, entry in self.columns.items()
        }

    def set_aside(self, rows: Bools, labels: Sequence[str]) -> None:
        """Keep in sight the fields that are too few to make a value, but no fault."""
        for label in labels if rows.any() else ():
            held = rows & ~self[label].missing
            self.unused[label] = self.unused.get(label, held) | held

    def discard(
        self, rows: Bools, label: str, cause: str, labels: Sequence[str]
    ) -> None:
        """Report fields that make no value. An amendment may give only some."""
        self.fields.report(rows & ~self.amendments, label, Kind.DAMAGE, cause)
        self.fields.report(rows & self.amendments, label, Kind.NOTE, cause)
        self.set_aside(rows & self.amendments, labels)
