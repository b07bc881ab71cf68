"""Pairing two lists by position and order. Places are (2, entries) degrees."""

import numpy as np

from historic_catalogs._common.cells import Bools, Floats, Ints
from historic_catalogs._common.coordinates import unit_vectors, wrapped
from historic_catalogs._common.extras import optional
from historic_catalogs.sky._identification.brightness import student
from historic_catalogs.sky._ties import denoised, nearest_with_ties

from .numbers import Comparison

_VOTERS, _VOTE_STEP = 300, 0.25
# How a coordinate differs: as most do, by whole degrees, by a little, or by much.
_USUAL, _WHOLE, _LITTLE, _MUCH, _MIRRORED = 0.6, 0.15, 0.15, 0.1, 0.02
_SKY = 360 * 110  # the degrees of longitude and latitude over which entries spread
_JUMPS, _ROUNDS = 20, 6
# A pair is clear if the next nearest entry is this many times as far, which chance
# gives to one entry in sixteen.
_CLEAR = 4
# Beyond so many pairs of leftover entries, each is weighed only with its nearest.
_MOST_LEFT = 2e7


def align(
    comparison: Comparison, mags: tuple[Floats, Floats], known: Ints, cell: float
) -> Ints:
    """Return the source's row for each entry, or -1; keep the rows already ``known``.

    Entries that plainly agree are paired first. The rest go by the odds of their
    difference, and of their place in the list among those.
    """
    ours, theirs = comparison.ours.degrees, comparison.theirs.degrees.copy()
    partner = known.copy()
    placed, there = (
        np.flatnonzero(np.isfinite(each).all(axis=0)) for each in (ours, theirs)
    )
    theirs[0] += _constant(ours[:, placed], theirs[:, there], comparison.precession)
    near, apart, mutual = _nearest(ours[:, placed], theirs[:, there])
    # Many entries may be absent from the source, so only mutual pairs set the scale.
    width = float(np.hypot(np.median(apart[mutual, 0]) / 1.3, cell / 2.5))
    plain = mutual & (apart[:, 0] < 2 * width) & (apart[:, 1] > 2 * apart[:, 0] + width)
    plain &= (known[placed] < 0) & ~np.isin(there[near], known)
    partner[placed[plain]] = there[near[plain]]

    left = np.flatnonzero(partner < 0)
    free = np.setdiff1d(np.arange(theirs.shape[1]), partner)
    if len(left) * len(free) > _MOST_LEFT:
        left, free = np.intersect1d(left, placed), np.intersect1d(free, there)
        if len(left) and len(free):
            near, _, mutual = _nearest(ours[:, left], theirs[:, free])
            odds = _position_odds(ours[:, left], theirs[:, free[near]], width)
            odds *= _magnitude_odds(mags[0][left], mags[1][free[near]]) / len(free)
            likely = mutual & (odds > 1)
            partner[left[likely]] = free[near[likely]]
        return partner
    if not len(left) or not len(free):
        return partner
    odds = _position_odds(ours[:, left, None], theirs[:, None, free], width)
    odds *= _magnitude_odds(mags[0][left, None], mags[1][free]) / len(free)
    assign = optional("scipy.optimize", "sky").linear_sum_assignment
    for _ in range(_ROUNDS):
        gains = denoised(np.log(np.maximum(odds * _order_odds(partner, left, free), 1)))
        rows, columns = assign(gains, maximize=True)
        before, partner[left] = partner[left], -1
        partner[left[rows]] = np.where(gains[rows, columns] > 0, free[columns], -1)
        if (before == partner[left]).all():
            break
    return partner


def _nearest(ours: Floats, theirs: Floats) -> tuple[Ints, Floats, Bools]:
    """Return each entry's nearest, the degrees to the nearest two, and if mutual."""
    vectors = unit_vectors(*ours), unit_vectors(*theirs)
    chords, near = nearest_with_ties(*vectors, 2)
    apart = np.degrees(np.pad(chords, ((0, 0), (0, 1)), constant_values=2))
    back = nearest_with_ties(vectors[1], vectors[0], 1)[1][:, 0]
    return near[:, 0], denoised(apart), back[near[:, 0]] == np.arange(len(near))


def _constant(ours: Floats, theirs: Floats, precession: float) -> float:
    """Return the shift of the source's longitudes that gives the most clear pairs.

    The vote fails where the lists hardly overlap, so plain precession is tried too.
    """
    found = []
    for shift in (_rough_constant(ours, theirs), precession):
        shifted = theirs + np.array([[shift], [0]])
        near, apart, mutual = _nearest(ours, shifted)
        clear = mutual & (apart[:, 1] > _CLEAR * apart[:, 0])
        gaps = wrapped(ours[0] - shifted[0, near])[clear]
        found.append((len(gaps), shift + (np.median(gaps) if len(gaps) else 0)))
    return float(max(found, key=lambda each: each[0])[1])


def _rough_constant(ours: Floats, theirs: Floats) -> float:
    """Let each entry vote for the shifts that lead to entries of its latitude."""
    votes = np.zeros(int(360 / _VOTE_STEP))
    ballots = []
    for lon, lat in ours.T[:: -(-ours.shape[1] // _VOTERS)]:
        rows = np.argsort(np.abs(theirs[1] - lat), kind="stable")[
            : max(theirs.shape[1] // 50, 10)
        ]
        gaps = (lon - theirs[0, rows]) % 360
        weights = 1 / (1 + ((theirs[1, rows] - lat) / 0.2) ** 2)
        np.add.at(votes, (gaps / _VOTE_STEP).astype(int) % len(votes), weights)
        ballots.append(np.array([gaps, weights]))
    smooth = sum(np.roll(votes, step) / (1 + step**2) for step in range(-4, 5))
    peak = (np.argmax(smooth) + 0.5) * _VOTE_STEP
    # In a precise list the votes crowd far closer than their bins.
    gaps, weights = np.hstack(ballots)
    gaps = wrapped(gaps - peak)
    close = np.flatnonzero(np.abs(gaps) < 1)
    close = close[np.argsort(-weights[close], kind="stable")[:_VOTERS]]
    return float(peak + np.median(gaps[close]))


def _position_odds(ours: Floats, theirs: Floats, width: float) -> Floats:
    def density(gaps: Floats, width: Floats, signs: bool) -> Floats:
        whole = np.abs(np.round(gaps))
        # A slip changes one figure of the degrees, or the sign of the zodiac.
        share = np.where(whole < 10, 0.03, np.where(whole % 10 == 0, 0.02, 0.001))
        share = np.where(signs & (whole == 30), 0.1, share) * (whole > 0)
        slipped = np.minimum(student(gaps - np.round(gaps), width), 1 / width)
        found: Floats = _USUAL * student(gaps, width) + _WHOLE * share * slipped
        found += _LITTLE * student(gaps, np.array(1.0)) + _MUCH * student(
            gaps, np.array(15.0)
        )
        return found

    stretch = 1 / np.cos(np.radians(ours[1].clip(-85, 85)))
    lon = density(wrapped(ours[0] - theirs[0]), width * stretch, True)
    lat = density(ours[1] - theirs[1], np.array(width), False)
    lat += _MIRRORED * student(ours[1] + theirs[1], np.array(width))
    # An entry without a position has only its place in the list to go by.
    return np.asarray(np.nan_to_num(_SKY * lon * lat, nan=0.5))


def _magnitude_odds(ours: Floats, theirs: Floats) -> Floats:
    odds = 0.4 + 2 * np.exp(-((ours - theirs) ** 2))
    return np.asarray(np.nan_to_num(odds, nan=1))


def _order_odds(partner: Ints, left: Ints, free: Ints) -> Floats:
    """Favour the jumps from a neighbour's source that the paired entries make."""
    both = (partner[1:] >= 0) & (partner[:-1] >= 0)
    jumps = np.diff(partner)[both]
    counts = np.bincount(
        jumps[np.abs(jumps) <= _JUMPS] + _JUMPS, minlength=2 * _JUMPS + 1
    )
    # A jump that happens once may be chance.
    shares = np.maximum(counts - 1, 0) / (len(jumps) + 2)
    odds = np.append(shares * len(free), 0) + 1 - shares.sum()
    found = np.ones((len(left), len(free)))
    for side in (-1, 1):
        beside = np.pad(partner, 1, constant_values=-1)[left + 1 + side, None]
        jump = side * (beside - free)
        each = odds[np.where(np.abs(jump) <= _JUMPS, jump + _JUMPS, -1)]
        found *= np.where(beside < 0, 1, each)
    return found
