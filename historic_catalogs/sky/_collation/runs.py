"""Entries are copied in runs, such as a constellation that was out of sight."""

import numpy as np

from historic_catalogs._common.cells import Floats

# The number of entries that "each is copied or not on its own" is worth.
_ALONE_WORTH, _ROUNDS = 5, 10


def in_runs(likelihood: Floats, share: float) -> Floats:
    """Return each entry's chance of being copied, by a hidden Markov chain.

    ``likelihood`` is that of copying over observing. How long the runs are, and whether
    there are any, is learned from the list.
    """
    alone = np.array([1 - share, share])
    steps = np.array([alone, alone])
    evidence = np.column_stack([np.ones_like(likelihood), likelihood])
    for _ in range(_ROUNDS):
        before = _filtered(evidence, steps, alone) * evidence
        after = _filtered(evidence[::-1], steps.T, np.ones(2))[::-1]
        moves = before[:-1, :, None] * steps * (after * evidence)[1:, None]
        counts = (moves / moves.sum(axis=(1, 2), keepdims=True)).sum(axis=0)
        counts += _ALONE_WORTH * alone
        steps = counts / counts.sum(axis=1, keepdims=True)
    states = before * after
    return np.asarray(states[:, 1] / states.sum(axis=1))


def _filtered(evidence: Floats, steps: Floats, first: Floats) -> Floats:
    """Return what the entries before each one say of it."""
    (stay_off, start), (stop, stay_on) = steps.tolist()
    (off, on), found = first.tolist(), []
    for ratio in evidence[:, 1].tolist():
        found.append((off, on))
        off, on = off / (off + on * ratio), on * ratio / (off + on * ratio)
        off, on = off * stay_off + on * stop, off * start + on * stay_on
    return np.array(found)
