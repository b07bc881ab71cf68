"""A file of fixed-width lines, or of binary entries, under any layout."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from historic_catalogs._catalogs._edition import Edition
from historic_catalogs._fields.fields import Fields
from historic_catalogs._fixedwidth.decode import FixedFields, could_fit
from historic_catalogs._problems import Problem
from historic_catalogs._source.lines import Lines
from historic_catalogs._source.source import Source, most_records, too_many_records

from .candidates import Candidate

#: How many records a layout is tried on.
TRIED = 100
# The usual distance between tab stops, then those that editors also offer.
_TAB_SIZES = (8, 4, 2, 3)
# More lines than any catalogue has. A longer file is judged by these.
_OPENING = 2**14
# What a record takes in memory: for itself, each field, and each byte of text.
_BYTES_A_RECORD, _BYTES_A_FIELD, _BYTES_A_LETTER = 100, 20, 5


@dataclass(frozen=True)
class File:
    """One file, decoded to text only if it is not binary."""

    source: Source
    encoding: str | None = None
    #: What is wrong with the company that it came in.
    problems: tuple[Problem, ...] = ()

    @property
    def name(self) -> str:
        """What messages call it."""
        return self.source.name

    @cached_property
    def opening(self) -> Lines:
        """Its lines, or if they are more than any catalogue has, the first."""
        return Lines.read(self.source, self.encoding, _OPENING)

    @cached_property
    def tab_sizes(self) -> tuple[int | None, ...]:
        """The ways to read its tabs, the likeliest first."""
        tabbed = not self.opening.plain and any("\t" in t for t in self.opening.text)
        return _TAB_SIZES if tabbed else (None,)

    @cached_property
    def _cut(self) -> dict[object, Lines]:
        return {}

    def is_named(self, edition: Edition) -> bool:
        """Whether it has the name under which an edition is published."""
        return edition.is_named(self.name)

    def attempts(
        self, candidate: Candidate, whole: bool = False, hopeless: bool = False
    ) -> Iterator[tuple[int | None, Fields]]:
        """Decode some of the records, with each size of tab that could serve."""
        edition, layout = candidate[:2]
        if edition.binary is not None:
            if (fields := edition.binary(self.source, layout)) is not None:
                yield None, fields
            return
        for tab_size in self.tab_sizes:
            way = edition.publication.unpack, tab_size
            if way not in self._cut:
                self._cut[way] = self._records(self.opening, edition, tab_size)
            records = self._cut[way]
            some = records[:: max(len(records) // TRIED, 1)]
            if some and (hopeless or could_fit(some, layout)):
                yield tab_size, decode_lines(records if whole else some, candidate)

    def records(self, candidate: Candidate, tab_size: int | None) -> Lines:
        """Return all the lines that are records, if it is in this layout."""
        if self.is_short:
            return self._cut[candidate.edition.publication.unpack, tab_size]
        fields = candidate.layout.fields
        letters = sum(field.width for field in fields if field.type == "A")
        each = (
            _BYTES_A_RECORD + _BYTES_A_FIELD * len(fields) + _BYTES_A_LETTER * letters
        )
        limit = most_records(self.source, each)
        lines = Lines.read(self.source, self.encoding, limit)
        if len(lines) > limit:
            raise too_many_records(self.source, limit)
        return self._records(lines, candidate.edition, tab_size)

    @property
    def is_short(self) -> bool:
        """Whether its opening is all of it."""
        return len(self.opening) < _OPENING

    def _records(self, lines: Lines, edition: Edition, tab_size: int | None) -> Lines:
        lines = lines.with_tabs_expanded(tab_size) if tab_size else lines
        if edition.publication.unpack is not None:
            lines = edition.publication.unpack(lines)
        lines = lines.without_title()
        return replace(lines, problems=self.problems + lines.problems)


def decode_lines(lines: Lines, candidate: Candidate) -> Fields:
    """Decode records, with an edition's known slips mended."""
    edition = candidate.edition
    if edition.mend is not None and candidate.readme is None:
        lines = edition.mend(lines)
    return FixedFields(lines, candidate.layout, edition.key)
