"""The decoded fields of a file, with everything found wrong on the way."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .cells import Bools, Cells, Codes
from .layout import Layout
from .lines import Lines
from .problems import Kind, Problem


class _Finding(NamedTuple):
    rows: Bools
    label: str
    kind: Kind
    cause: str | Mapping[int, str]
    # The characters to quote; None where the whole record is rejected.
    quote: slice | None


class Fields:
    """One column for each label of a layout.

    Findings are kept by column and worded only on request, because most decoding
    is a trial of a layout that turns out not to be the file's.
    """

    def __init__(self, layout: Layout, lines: Lines) -> None:
        self.layout = layout
        self.lines = lines
        self.cells: dict[str, Cells] = {}
        #: By label, where a field is missing for another reason than being blank.
        self.damaged: dict[str, Bools] = {}
        #: Records of which no field can be trusted.
        self.broken: Bools = np.zeros(len(lines), dtype=bool)
        #: What follows the documented bytes.
        self.trailing = Cells.of_text(np.full(len(lines), ""))
        self._findings: list[_Finding] = []

    def __len__(self) -> int:
        return len(self.lines)

    @cached_property
    def matrix(self) -> Codes:
        """The character codes of the documented bytes, as (width, rows)."""
        return self.lines.matrix(self.layout.width)

    def codes(self, label: str) -> Codes:
        """Return the character codes of one field."""
        return self.matrix[self.layout[label].start : self.layout[label].stop]

    def report(
        self,
        rows: Bools,
        label: str,
        kind: Kind,
        cause: str | Mapping[int, str],
        quote: slice | None = None,
    ) -> None:
        """Note a problem: the field's text, then ``cause``, which may be by row."""
        if rows.any():
            if quote is None:
                field = self.layout.by_label.get(label)
                quote = slice(field.start, field.stop) if field else slice(0, 0)
            self._findings.append(_Finding(rows, label, kind, cause, quote))

    def reject(self, rows: Bools, label: str, cause: str) -> None:
        """Mask whole records: past a shift, any field may hold its neighbour."""
        rows = rows & ~self.broken
        if rows.any():
            self.broken = self.broken | rows
            self._findings.append(_Finding(rows, label, Kind.DAMAGE, cause, None))

    def rows_with(self, kind: Kind) -> Bools:
        """Return the records that have a finding of one kind."""
        found = [finding.rows for finding in self._findings if finding.kind is kind]
        rows: Bools = np.any([np.zeros(len(self), dtype=bool), *found], axis=0)
        return rows

    def count(self, *kinds: Kind) -> int:
        """Count the findings of some kinds."""
        return sum(int(f.rows.sum()) for f in self._findings if f.kind in kinds)

    def problems(self, *kinds: Kind) -> list[Problem]:
        """Word the findings of some kinds, in file order, one for each field."""
        located: dict[tuple[int, str], Problem] = {}
        for finding in sorted(self._findings, key=lambda f: f.kind.value):
            if finding.kind in kinds:
                for row, problem in self._worded(finding):
                    located.setdefault((row, finding.label), problem)
        general = [problem for problem in self.lines.problems if problem.kind in kinds]
        return general + [located[key] for key in sorted(located, key=lambda k: k[0])]

    def _worded(self, finding: _Finding) -> Iterator[tuple[int, Problem]]:
        rows, label, kind, causes, quote = finding
        if quote is not None and kind is not Kind.FAULT:
            rows = rows & ~self.broken
        for row in np.flatnonzero(rows).tolist():
            line = self.lines.text[row]
            cause = causes if isinstance(causes, str) else causes[row]
            if quote is None:
                message = f"{cause}; the whole record is masked"
                message += f": {line!r}" if line else ""
            else:
                found = line[quote].strip(" ")
                message = f"{found!r} {cause}" if found else cause
            yield row, self.lines.problem(row, label, kind, message)
