"""Learning a catalogue's errors and its stars together, by expectation-maximisation.

The odds of a pair, against the entry being no star at all, are the product of how
well the positions agree, how well the magnitudes agree, and how surely a star so
bright is in the catalogue somewhere. Each factor is fitted to the current chances.
"""

from historic_catalogs._cells import Floats, Ints

from ._assignment import chances
from ._brightness import Brightness
from ._candidates import Entries, Stars, candidates, without_gross_shift
from ._errors import PositionErrors

_ROUNDS = 15
# Few entries are no star at all. Such an entry is hard to tell from a misprint, so
# it takes many of them to outweigh this share.
_GHOSTS, _GHOSTS_WORTH = 0.002, 500


def match(entries: Entries, stars: Stars) -> tuple[Ints, Floats]:
    """Return each entry's candidates, and the probability of each."""
    entries = without_gross_shift(entries, stars)
    rows = candidates(entries.vectors, stars)
    positions = PositionErrors(entries, stars.vectors[rows], stars.mag[rows])
    brightness = Brightness(entries.mag, stars.mag, rows, positions.distance)
    ghosts = _GHOSTS
    for _ in range(_ROUNDS):
        densities = positions.densities()
        odds = densities.sum(axis=0) * brightness.rarity() * (1 - ghosts) / ghosts
        probability = chances(odds, rows, entries.exclusive)
        positions.learn(densities, probability)
        brightness.learn(probability)
        unexplained = len(rows) - probability.sum()
        ghosts = (unexplained + _GHOSTS * _GHOSTS_WORTH) / (len(rows) + _GHOSTS_WORTH)
    return rows, probability
