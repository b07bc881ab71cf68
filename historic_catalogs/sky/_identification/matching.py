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
from historic_catalogs._common.progress import rounds_of

from .assignment import by_star, chances, choose, first_places
from .brightness import Brightness, covered_stars
from .candidates import Entries, Stars, candidates, gross_shift, precision_of
from .diagnosis import Diagnosis, diagnose
from .emendations import propose
from .errors import PositionErrors
from .evidence import Evidence
from .known import distances_of_known, made_certain, shift_of_known, with_known_stars
from .misprints import Misprints
from .objects import Objects

_NAKED_EYE, _USUAL_MAG = 6, 4.5
# The share of entries that are no star at all, and how many entries that is worth
# against the table's own evidence.
_GHOSTS, _GHOSTS_WORTH = 0.04, 10
# In a rough list, part of what is unexplained is a slip that the model lacks.
_COUNTED = 0.6
# A second entry for a star, against the chance that so bright a star goes unlisted.
_SHARING = 0.1
# The model takes the entries to be independent, and is too sure above these odds.
_TRUSTED_ODDS = 4
# What is left of the chances in a table that fits the sky no better than random places.
_BY_CHANCE = 0.1
_EMEND_ABOVE = 0.5
# The chance that an object needs; more for an entry that is listed as a plain star.
_OBJECT_ABOVE, _FOR_A_PLAIN_STAR = 0.4, 0.85
# A list with fewer entries than the first is short, and one with more than the second
# is large.
_SHORT, _LARGE = 150, 4000


class _Effort(NamedTuple):
    """How hard to try. A large, precise list leaves little in doubt."""

    plain_rounds: int = 7
    rounds: int = 15
    #: Of the rival claims, in each round.
    sweeps: int = 30
    #: How many of its nearest candidates an entry keeps.
    kept: int | None = None
    #: Slips are tried on the entries whose star is less sure than this.
    sure: float = np.inf


_LITTLE = _Effort(plain_rounds=3, rounds=6, sweeps=10, kept=6, sure=0.95)


class Findings(NamedTuple):
    """For each entry: rows of stars, an object and a misprint, or -1 for none."""

    star: Ints
    runner_up: Ints
    object: Ints
    misprint: Ints
    probability: Floats
    no_star: Floats
    diagnosis: Diagnosis


def match(
    entries: Entries,
    stars: Stars,
    objects: Objects,
    evidence: Evidence,
    misprints: Misprints,
    to_ecliptic: Floats,
) -> Findings:
    """Identify entries. ``to_ecliptic`` turns rows of their own frame into ours."""
    precision = precision_of(entries.vectors, stars.vectors)
    shift = 0.0 if precision else shift_of_known(entries, stars)
    shift = gross_shift(entries, stars) if shift is None else shift
    turn = rotation_matrix(shift, "z")
    entries = entries._replace(vectors=entries.vectors @ turn)
    to_ecliptic = to_ecliptic @ turn
    effort = _LITTLE if precision and len(entries.mag) > _LARGE else _Effort()
    rows, positions, brightness = _first_guess(
        entries, stars, evidence, precision, effort.kept
    )
    own, plain = np.arange(len(rows))[:, None], rows.shape[1]
    firsts, ghosts, proposals = first_places(rows), _GHOSTS, None
    counted = 1 if precision else _COUNTED

    for number in rounds_of(effort.rounds, "identifying %d entries", len(rows)):
        densities = positions.densities()
        density = densities.sum(axis=0)
        if proposals is not None:
            errors = proposals.steps - positions.offset[:, None]
            emended = positions.ordinary(errors, positions.width[:, None])
            emended *= misprints.shares[proposals.kinds] * proposals.belonging
            density = np.hstack([density, emended])
        as_objects = objects.likelihoods(entries, positions)
        starless = ghosts + as_objects.sum(axis=1, keepdims=True)
        odds = density * brightness.rarity(own, rows) * (1 - ghosts) / starless
        odds = made_certain(odds, rows, entries.known)
        sharing = _SHARING * brightness.left_out(np.arange(len(stars.mag)))
        probability, free = chances(
            odds, rows, firsts, entries.exclusive, sharing, effort.sweeps
        )

        positions.learn(densities, probability[:, :plain])
        brightness.learn(rows, probability)
        unexplained = (1 - probability.sum(axis=1, keepdims=True)) / starless
        as_objects *= unexplained
        ghosts = counted * ghosts * unexplained.sum() + _GHOSTS * _GHOSTS_WORTH
        ghosts /= len(rows) + _GHOSTS_WORTH
        if proposals is not None:
            misprints.learn(proposals.kinds, probability[:, plain:])
        elif number + 1 == effort.plain_rounds:
            suspects = np.flatnonzero(probability.max(axis=1) < effort.sure)
            proposals = propose(
                entries,
                stars,
                misprints,
                to_ecliptic,
                positions,
                brightness,
                free,
                suspects,
            )
            rows = np.hstack([rows, proposals.stars])
            firsts = first_places(rows)

    assert proposals is not None
    merged = by_star(probability, firsts)
    diagnosis = diagnose(entries, stars, evidence, positions, shift, rows, merged)
    trust = _BY_CHANCE if diagnosis.by_chance else 1
    merged *= trust
    rated = np.isfinite(entries.mag) & ~entries.nebulous
    needed = np.where(rated, _FOR_A_PLAIN_STAR, _OBJECT_ABOVE)
    is_object = trust * as_objects.max(axis=1) > needed
    # What the author saw as a nebula is not one of the plain stars as well.
    likeliest = as_objects.argmax(axis=1)
    is_object &= ~(rated & np.isin(likeliest, likeliest[is_object & entries.nebulous]))
    # An object that is too doubtful to be named hardly keeps a star from its entry.
    rest = np.where(is_object, np.inf, 1 - trust * as_objects.sum(axis=1).clip(max=0.4))
    places, second = choose(rows, merged / rest[:, None], entries.exclusive)
    # Of all the ways in which the entry can be that star, is a slip the likelier?
    ways = probability * (firsts == places[:, None])
    slips, own = ways[:, plain:], own[:, 0]
    slip = proposals.kinds[own, slips.argmax(axis=1)]
    emend = slips.sum(axis=1) > _EMEND_ABOVE * ways.sum(axis=1)
    a_star = merged.sum(axis=1).clip(1e-300, 1)
    return Findings(
        np.where(places >= 0, rows[own, places], -1),
        np.where(second >= 0, rows[own, second], -1),
        np.where(is_object, likeliest, -1),
        np.where(emend & ~misprints.is_omission(own, slip), slip, -1),
        np.where(places >= 0, a_star * _tempered(merged[own, places] / a_star), np.nan),
        1 - a_star,
        diagnosis,
    )


def _first_guess(
    entries: Entries,
    stars: Stars,
    evidence: Evidence,
    precision: float | None,
    kept: int | None,
) -> tuple[Ints, PositionErrors, Brightness]:
    """Return the candidates, and what to expect of errors before any is learned."""
    rows = candidates(entries.vectors, stars)
    chords = np.linalg.norm(stars.vectors[rows] - entries.vectors[:, None], axis=-1)
    usual, limit = _USUAL_MAG, float(_NAKED_EYE)
    if precision:
        closest = np.take_along_axis(rows, chords.argmin(axis=1)[:, None], axis=1)
        usual = float(np.median(stars.mag[closest]))
    elif np.isnan(entries.mag).all():
        limit = min(evidence.faint_limit(entries.vectors), limit)
        usual = min(limit - 0.7, usual)
    closest = np.where(stars.mag[rows] < limit, chords, 1).min(axis=1)
    # Generous to begin with, for a width can shrink but hardly grow.
    width = 1.5 * (precision or float(np.median(closest)))
    if not precision and (apart := distances_of_known(entries, stars)) is not None:
        width = max(width, float(np.median(apart)))
    if kept:
        rows = np.take_along_axis(
            rows, chords.argsort(axis=1, kind="stable")[:, :kept], axis=1
        )
    rows = with_known_stars(rows, entries.known)
    positions = PositionErrors(entries, stars.vectors[rows], width)
    short = not precision and len(rows) < _SHORT
    covered = covered_stars(entries, stars, rows, positions.distance, short)
    brightness = Brightness(entries, stars, covered, usual, short)
    return rows, positions, brightness


def _tempered(probability: Floats) -> Floats:
    """Let high odds grow only as their square root."""
    odds = probability / np.maximum(1 - probability, 1e-12)
    odds = np.minimum(odds, np.sqrt(_TRUSTED_ODDS * odds))
    tempered: Floats = odds / (1 + odds)
    return tempered
