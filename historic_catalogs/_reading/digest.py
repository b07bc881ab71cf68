"""A file's problems in a few lines, with each one that repeats said once."""

import re
from collections.abc import Iterable
from itertools import groupby, islice

from historic_catalogs._common.exceptions import Problem, abridged
from historic_catalogs._common.options import command

# So many problems are spelled out, and so many more places are named.
_SPELLED_OUT, _LISTED = 10, 100
# Up to so many problems of one kind are each spelled out, with what the cell holds.
_FEW = 3
# Wording a problem takes time, so those after this many are only counted.
_WORDED = 20_000
# What differs between two problems of one kind: the quoted cells, and the numbers.
_PARTICULARS = re.compile(r"""(?<!\w)(['"])(?:\\.|[^\\])*?\1(?!\w)|[-+]?\d[\d.]*""")


def digest(problems: Iterable[Problem], count: int) -> list[str]:
    """Return the lines of a warning about ``count`` problems."""
    groups = _grouped(list(islice(problems, _WORDED)))
    spelled, others = groups[:_SPELLED_OUT], groups[_SPELLED_OUT:][:_LISTED]
    lines = [_spelled(group) for group in spelled]
    places = [f"{_lines_of(group)} ({group[0].field})" for group in others]
    if rest := count - sum(map(len, spelled + others)):
        places.append(f"and {rest} more" if places else f"{rest} more")
    if places:
        lines.append(f"also {', '.join(places)}; {command('check')} lists all")
    elif len(groups) < count:
        lines.append(f"{command('check')} lists all")
    return lines


def _grouped(problems: list[Problem]) -> list[list[Problem]]:
    """Gather the problems of one kind, in the order in which each kind first occurs."""
    kinds: dict[object, list[int]] = {}
    for place, each in enumerate(problems):
        kind = each.file, each.field, _PARTICULARS.sub("", each.message)
        kinds.setdefault(kind if each.line else place, []).append(place)
    groups = []
    for places in kinds.values():
        groups += [places] if len(places) > _FEW else [[place] for place in places]
    return [[problems[place] for place in places] for places in sorted(groups)]


def _spelled(group: list[Problem]) -> str:
    first, *others = group
    return f"{first}; likewise in {_lines_of(others)}" if others else str(first)


def _lines_of(group: list[Problem]) -> str:
    """Say such as ``lines 3-40, 52``."""
    numbers = sorted({each.line for each in group})
    runs = []
    for _, run in groupby(enumerate(numbers), lambda pair: pair[1] - pair[0]):
        first, *later = (number for _, number in run)
        runs.append(f"{first}-{later[-1]}" if later else str(first))
    return f"{'lines' if len(numbers) > 1 else 'line'} {abridged(runs, _LISTED)}"
