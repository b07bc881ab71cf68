"""Parts that concern a record as a whole."""

from dataclasses import dataclass

import numpy as np

from historic_catalogs._fixedwidth.cells import Cells
from historic_catalogs._fixedwidth.problems import Kind

from .draft import Draft


@dataclass(frozen=True)
class Continuations:
    """A part that adds ``alt``, and fills in the keys of continuation records.

    A record continues the one above if its number, the first key, is blank, and
    its other keys are blank or the same.
    """

    keys: tuple[str, ...]

    def __call__(self, draft: Draft) -> None:
        fields, number = draft.fields, self.keys[0]
        unnumbered = draft[number].missing & ~fields.damaged[number] & ~fields.broken
        keys = {key: draft[key] for key in self.keys if key in draft}
        rows = np.arange(len(draft))

        numbered_above = np.maximum.accumulate(np.where(unnumbered, 0, rows))
        continues = unnumbered & (rows > 0)
        for values, missing in keys.values():
            continues &= missing | (values == values[numbered_above])
        cause = "is blank, but the record does not continue a star above it"
        fields.report(unnumbered & ~continues, number, Kind.DAMAGE, cause)

        first = np.maximum.accumulate(np.where(continues, 0, rows))
        # Below a broken record there is no telling whose continuation this is.
        orphaned = fields.broken[first]
        for key, (values, missing) in keys.items():
            draft[key] = Cells(values[first], missing[first] | orphaned)
        description = "0 on a star's first record; 1, 2, ... on its continuations"
        draft.add("alt", Cells(rows - first, orphaned), description)
        draft.amendments = draft.amendments | continues


@dataclass(frozen=True)
class Reaches:
    """A part that rejects records which end before a field that all others reach."""

    label: str
    #: Only records that have this field are held to it.
    if_given: str | None = None

    def __call__(self, draft: Draft) -> None:
        cut = draft.fields.lines.lengths < draft.field(self.label).stop
        if self.if_given is not None:
            cut &= ~draft[self.if_given].missing
        draft.fields.reject(cut, self.label, "the record is cut short")


@dataclass(frozen=True)
class Fold:
    """A part that leaves separators and redundant fields to ``raw=True``."""

    labels: tuple[str, ...]

    def __call__(self, draft: Draft) -> None:
        draft.folded.update(label for label in self.labels if label in draft)


def describable(draft: Draft) -> None:
    """Add ``description``, the text that follows the documented bytes."""
    text = draft.fields.trailing
    draft.add("description", text, "Text that follows the documented bytes")
