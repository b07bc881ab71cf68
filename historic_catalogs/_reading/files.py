"""A file of fixed-width lines, or of binary entries, under any layout."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from historic_catalogs._catalogs._declaration import Edition, as_they_are
from historic_catalogs._common.exceptions import Problem
from historic_catalogs._decoding.fields import TRIED, Fields
from historic_catalogs._decoding.fixed.decode import (
    FixedFields,
    most_explained,
    record_bytes,
)
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._decoding.source import Source, most_records, too_many_records

# The usual distance between tab stops, then those that editors also offer.
_TAB_SIZES = (8, 4, 2, 3)
# More lines than any catalogue has. A longer file is judged by these.
_OPENING = 2**14


@dataclass(frozen=True)
class File:
    """One file, decoded to text only if it is not binary."""

    source: Source
    encoding: str | None = None
    #: What is wrong with the set of files that it belongs to, such as a missing disk.
    problems: tuple[Problem, ...] = ()
    tab_size: int | None = None
    _bounds: dict[Edition, float | None] = field(default_factory=dict, init=False)
    _by_medium: dict[object, Lines] = field(default_factory=dict, init=False)

    @property
    def name(self) -> str:
        """What messages call it."""
        return self.source.name

    @cached_property
    def opening(self) -> Lines:
        """Its lines, or if they are more than any catalogue has, the first."""
        return Lines.read(self.source, self.encoding, _OPENING)

    @property
    def is_short(self) -> bool:
        """Whether its opening is all of it."""
        return len(self.opening) < _OPENING

    def variants(self) -> list["File"]:
        """Return a copy for each size that its tabs may have, the likeliest first."""
        tabbed = not self.opening.plain and any("\t" in t for t in self.opening.text)
        return [replace(self, tab_size=size) for size in _TAB_SIZES * tabbed] or [self]

    def is_named(self, edition: Edition) -> bool:
        """Whether it has the name under which an edition is published."""
        return edition.is_named(self.name)

    def share_of_sample(self, edition: Edition) -> float:
        """Know a sample by its content, so that a copy keeps the notice."""
        if edition.binary is not None:
            return float(self.source.head == edition.sample_bytes)
        head = self._first_records(edition).text[:TRIED]
        return sum(line in edition.sample_lines for line in head) / max(len(head), 1)

    def decode_some(
        self, edition: Edition, damaged: bool = False, whole: bool = False
    ) -> Fields | None:
        """Decode some of its opening, or the whole; None if it is plainly another's."""
        if edition.binary is not None:
            return edition.binary(self.source, edition.layout)
        if not self._some(edition) or not (
            damaged or self.best_score(edition) is not None
        ):
            return None
        return _decode(
            self._first_records(edition) if whole else self._some(edition), edition
        )

    def best_score(self, edition: Edition) -> float | None:
        """Return the most that a layout can score; None if it plainly does not fit."""
        if edition.binary is not None:
            return math.inf
        if edition not in self._bounds:
            some = self._some(edition)
            self._bounds[edition] = (
                most_explained(some, edition.layout) if some else None
            )
        # Mending may move characters into its fields.
        bound = self._bounds[edition]
        return bound if bound is None or edition.mend is as_they_are else math.inf

    def _some(self, edition: Edition) -> Lines:
        records = self._first_records(edition)
        return records[:: max(len(records) // TRIED, 1)]

    def decode(self, edition: Edition, others: Sequence["File"] = ()) -> Fields:
        """Decode all its records, and then those of other files."""
        if edition.binary is not None and (fields := self.decode_some(edition)):
            return fields
        lines = Lines.concatenate([file._records(edition) for file in (self, *others)])
        return _decode(lines, edition)

    def _records(self, edition: Edition) -> Lines:
        if self.is_short:
            return self._first_records(edition)
        limit = most_records(self.source, record_bytes(edition.layout))
        if len(lines := Lines.read(self.source, self.encoding, limit)) > limit:
            raise too_many_records(self.source, limit)
        return self._unpacked(lines, edition)

    def _first_records(self, edition: Edition) -> Lines:
        if (medium := edition.publication.unpack) not in self._by_medium:
            self._by_medium[medium] = self._unpacked(self.opening, edition)
        return self._by_medium[medium]

    def _unpacked(self, lines: Lines, edition: Edition) -> Lines:
        lines = lines.with_tabs_expanded(self.tab_size) if self.tab_size else lines
        lines = edition.publication.unpack(lines).without_title()
        return replace(lines, problems=self.problems + lines.problems)


def _decode(lines: Lines, edition: Edition) -> Fields:
    return FixedFields(edition.mend(lines), edition.layout, edition.key)
