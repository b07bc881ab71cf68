"""The fractions of a degree to which an author rounded. All angles are in degrees."""

import copy

import numpy as np

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.notation import off_grid

# In arcseconds: parts of a degree, of a minute of arc or of time, and decimals.
_COARSE = 3600, 1800, 1200, 900, 720, 600, 360, 300, 180, 120, 90, 60
_FINE = 36, 30, 20, 15, 12, 10, 7.5, 6, 5, 3.6, 3, 2, 1.5, 1, 0.6, 0.5, 0.36, 0.15, 0.1
_STEPS = np.array([*_COARSE, *_FINE]) / 3600
#: Values this close are the same.
FINEST = 0.04 / 3600
_NO_GRID = 2 * FINEST
_MINUTE, _ON_GRID = 1 / 60, 0.9
# Before the list says otherwise, each fraction that it uses is as common as the others.
_EVEN_WORTH = 30


class Rounding:
    """How one coordinate of a list is rounded."""

    def __init__(self, degrees: Floats) -> None:
        degrees = degrees[np.isfinite(degrees)]
        #: Of the coarsest grid on which nearly all values lie. It need not hold 0.
        self.step = _NO_GRID
        self._start: Floats | float = 0.0
        for step, start in ((s, d) for s in _STEPS for d in degrees[:5]):
            # A few values lie on a coarse grid by chance.
            if np.sum(off_grid(degrees - start, step) < FINEST) >= max(
                _ON_GRID * len(degrees), 4
            ):
                self.step, self._start = float(step), float(start % step)
                break
        self._in_minutes = bool(off_grid(np.array(self.step), _MINUTE) < FINEST)
        counts = np.bincount(self._minute(degrees), minlength=60).astype(float)
        counts[counts > 0] += _EVEN_WORTH / max(int(np.sum(counts > 0)), 1)
        self._shares = counts / counts.sum()

    @property
    def has_grid(self) -> bool:
        """Whether the values are round; a few lie on the finest grids by chance."""
        return self.step > 10 * FINEST

    def inferred_from_pairs(self, gaps: Floats, theirs: Floats) -> "Rounding":
        """Return the rounding of a coordinate that we computed from rounded numbers.

        Mediations or Chinese du lie on no grid of ours, and yet two lists of them often
        agree by chance. The smaller ``gaps`` between them show how large a step is.
        """
        differ = gaps > FINEST
        if self.has_grid or differ.all():
            return self
        # If all agree, nothing shows the step, and the coarsest is the most cautious.
        step = np.quantile(gaps[differ], 0.25) if differ.any() else np.inf
        found = copy.copy(self)
        found.step = min(float(step), _STEPS[0])
        found._start = theirs
        return found

    def _minute(self, degrees: Floats) -> Ints:
        return np.asarray(np.round(60 * (degrees - self._start)), np.int64) % 60

    def cells(self, degrees: Floats) -> Floats:
        """Return how wide a range is rounded to each value; a favourite's is wide."""
        if not self._in_minutes:
            return np.full(np.shape(degrees), self.step)
        return np.asarray(self._shares[self._minute(degrees)])

    @property
    def usual_cell(self) -> float:
        """That range for the usual entry."""
        return float(self._shares @ self._shares) if self._in_minutes else self.step

    def nearest(self, degrees: Floats) -> Floats:
        """Round to the nearest of the fractions that this author uses."""
        degrees = degrees - self._start
        if not self._in_minutes:
            return np.asarray(np.round(degrees / self.step) * self.step + self._start)
        used = np.flatnonzero(self._shares) / 60
        used = np.hstack([used[-1] - 1, used, used[0] + 1])
        whole, fraction = np.divmod(degrees, 1)
        chosen = used[np.searchsorted((used[1:] + used[:-1]) / 2, fraction)]
        return np.asarray(whole + chosen + self._start)

    def by_habit(self, degrees: Floats) -> Floats:
        """Round so that each fraction comes as often as in this author's list."""
        if not self._in_minutes:
            return self.nearest(degrees)
        degrees = degrees - self._start
        ends = np.cumsum(self._shares)
        # So that rounding adds nothing on average.
        whole, fraction = np.divmod(
            degrees + 0.5 - self._shares @ np.arange(60) / 60, 1
        )
        return np.asarray(
            whole + np.searchsorted(ends[:-1], fraction, "right") / 60 + self._start
        )

    def loses(self, other: "Rounding") -> float:
        """Return how far a value on another grid may move when rounded to this one."""
        return (
            0 if off_grid(np.array(other.step), self.step) < FINEST else self.step / 2
        )
