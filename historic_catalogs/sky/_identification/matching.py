"""Learning a catalogue's errors and its stars together, by expectation-maximisation.

The odds of a pair, against the entry being no star at all, are the product of how
well the positions agree, how well the magnitudes agree, and how surely a star so
bright is in the catalogue somewhere. Each factor is fitted to the current chances.
Once the ordinary errors are known, misprints are tried as well.
"""

from typing import NamedTuple

import numpy as np
from astropy.coordinates.matrix_utilities import rotation_matrix

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.exceptions import log

from .assignment import by_star, chances, choose, first_places
from .brightness import Brightness
from .candidates import Entries, Stars, candidates, gross_shift
from .diagnosis import Diagnosis, diagnose
from .emendations import propose
from .errors import PositionErrors
from .misprints import Misprints

_PLAIN_ROUNDS, _ROUNDS, _REPORT_EVERY = 7, 15, 4
# Few entries are no star at all. Such an entry is hard to tell from a misprint, so
# it takes many of them to outweigh this share.
_GHOSTS, _GHOSTS_WORTH = 0.001, 500
# A second entry for a star, against the chance that so bright a star goes unlisted.
_SHARING = 0.1
# The model takes the entries to be independent, and is too sure above these odds.
_TRUSTED_ODDS = 3
# What is left of the chances in a table that fits the sky no better than random places.
_BY_CHANCE = 0.1
_EMEND_ABOVE = 0.5


class Findings(NamedTuple):
    """For each entry: rows of stars, and a kind of misprint, or -1 for none."""

    star: Ints
    runner_up: Ints
    misprint: Ints
    probability: Floats
    no_star: Floats
    diagnosis: Diagnosis


def match(
    entries: Entries, stars: Stars, misprints: Misprints, to_ecliptic: Floats
) -> Findings:
    """Identify entries. ``to_ecliptic`` turns rows of their own frame into ours."""
    shift = gross_shift(entries, stars)
    turn = rotation_matrix(shift, "z")
    entries, to_ecliptic = (
        entries._replace(vectors=entries.vectors @ turn),
        to_ecliptic @ turn,
    )
    rows = candidates(entries.vectors, stars)
    positions = PositionErrors(entries, stars.vectors[rows], stars.mag[rows])
    brightness = Brightness(entries.mag, stars.mag, rows, positions.distance)
    own, plain = np.arange(len(rows))[:, None], rows.shape[1]
    firsts, ghosts, proposals = first_places(rows), _GHOSTS, None

    for number in range(1, _ROUNDS + 1):
        if number % _REPORT_EVERY == 1:
            log.info(
                "identifying %d entries: %d%%", len(rows), 100 * (number - 1) // _ROUNDS
            )
        densities = positions.densities()
        density = densities.sum(axis=0)
        if proposals is not None:
            errors = proposals.steps - positions.offset[:, None]
            emended = positions.ordinary(errors, positions.width[:, None])
            emended *= misprints.shares[proposals.kinds] * proposals.belonging
            density = np.hstack([density, emended])
        odds = density * brightness.rarity(own, rows) * (1 - ghosts) / ghosts
        sharing = _SHARING * brightness.left_out(np.arange(len(stars.mag)))
        probability, free = chances(odds, rows, firsts, entries.exclusive, sharing)

        positions.learn(densities, probability[:, :plain])
        brightness.learn(rows, probability)
        unexplained = len(rows) - probability.sum()
        ghosts = (unexplained + _GHOSTS * _GHOSTS_WORTH) / (len(rows) + _GHOSTS_WORTH)
        if proposals is not None:
            misprints.learn(proposals.kinds, probability[:, plain:])
        elif number == _PLAIN_ROUNDS:
            proposals = propose(
                entries, stars, misprints, to_ecliptic, positions, brightness, free
            )
            rows = np.hstack([rows, proposals.stars])
            firsts = first_places(rows)

    assert proposals is not None
    merged = by_star(probability, firsts)
    diagnosis = diagnose(entries, stars, positions, shift, rows, merged)
    merged *= _BY_CHANCE if diagnosis.by_chance else 1
    places, second = choose(rows, merged, entries.exclusive)
    # Of all the ways in which the entry can be that star, is a slip the likelier?
    ways = probability * (firsts == places[:, None])
    slips = ways[:, plain:]
    emend = slips.sum(axis=1) > _EMEND_ABOVE * ways.sum(axis=1)
    own = own[:, 0]
    return Findings(
        np.where(places >= 0, rows[own, places], -1),
        np.where(second >= 0, rows[own, second], -1),
        np.where(emend, proposals.kinds[own, slips.argmax(axis=1)], -1),
        np.where(places >= 0, _tempered(merged[own, places]), np.nan),
        (1 - merged.sum(axis=1)).clip(0, 1),
        diagnosis,
    )


def _tempered(probability: Floats) -> Floats:
    """Let high odds grow only as their square root."""
    odds = probability / np.maximum(1 - probability, 1e-12)
    odds = np.minimum(odds, np.sqrt(_TRUSTED_ODDS * odds))
    tempered: Floats = odds / (1 + odds)
    return tempered
