"""How well a layout fits a file, judged on a sample of its lines."""

from typing import NamedTuple

import numpy as np

from .cells import BLANK
from .decode import numbers_follow
from .fields import Fields
from .layout import Layout
from .lines import Lines
from .numbers import is_digit
from .problems import Kind

_SAMPLE_SIZE = 100
_MIN_SHARE = 0.5
# Fewer filled fields than this in every record could be any list of numbers.
_MIN_FIELDS = 3


class Fit(NamedTuple):
    """The evidence for a layout. Fits compare as tuples: the greater is better."""

    #: The share of records that are whole; one with a damaged field counts half.
    share: float
    #: Characters accounted for in a whole record, less a forfeit for each oddity.
    explained: float
    flawless: bool

    @property
    def acceptable(self) -> bool:
        """Whether the file is in this layout, however damaged."""
        return self.share >= _MIN_SHARE

    def beats(self, other: "Fit") -> bool:
        """Whether this is better by more than a few damaged records could explain."""
        return (
            self.share > other.share + 0.2
            or self.explained > other.explained + 0.1 * abs(other.explained)
        )


def spread(lines: Lines) -> Lines:
    """Return lines spread evenly through the file."""
    return lines[:: max(len(lines) // _SAMPLE_SIZE, 1)]


def could_fit(sample: Lines, layout: Layout) -> bool:
    """Rule a layout out cheaply: most lines have a digit between its fields."""
    if not sample:
        return False
    shifted = is_digit(sample.matrix(layout.width)[layout.gaps]).any(axis=0)
    return bool(shifted.mean() <= 1 - _MIN_SHARE)


def has_substance(fields: Fields) -> bool:
    """Whether any whole record fills enough fields to be told from other lists."""
    given = np.sum([~cells.missing for cells in fields.cells.values()], axis=0)
    return bool((given[~fields.broken] >= min(_MIN_FIELDS, len(fields.cells))).any())


def assess(trial: Fields) -> Fit:
    """Weigh the outcome of a trial."""
    layout = trial.layout
    whole = ~trial.broken & ~numbers_follow(trial)
    if not has_substance(trial):
        return Fit(0.0, 0.0, False)
    share = float(np.mean(whole * (1 - trial.rows_with(Kind.DAMAGE) / 2)))

    # Free text takes anything, so it is weaker evidence than a number or a code.
    weights = np.zeros(layout.width)
    for field in layout.fields:
        free = field.type == "A" and field.characters is None
        weights[field.start : field.stop] = 0.5 if free else 1.0
    filled = (trial.matrix != BLANK) & whole
    oddities = trial.count(*Kind)
    explained = float(weights @ filled.sum(axis=1)) - 2 * oddities
    return Fit(share, explained / max(int(whole.sum()), 1), share == 1 and not oddities)
