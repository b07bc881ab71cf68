"""From the names in a column ``star`` to the numbers of the modern stars."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Bools, Ints, Strings
from historic_catalogs._common.exceptions import printable

from .designations import designations_by_hr
from .index import LAST_HIP, LAST_HR, brightest_of, hip_of, hr_of, rank_of
from .names import spell_star, unindexed
from .objects import object_named

#: The header of the column, in any letter case.
STAR = "star"
_LAST_NUMBER = {"HIP": LAST_HIP, "HR": LAST_HR, "HD": 359083}
# So many different cells show what a column holds.
_TRIED = 200
_LONGEST = 80
_NUMBERED = re.compile(r"(\d{1,3}) +(\D+)")
#: As in ``alp Tau (Aldebaran)``.
TWO_NAMES = re.compile(r"(.+?) *\((.+)\)")


class Named(NamedTuple):
    """What a name stands for. A number that is not known is 0."""

    hip: int = 0
    hr: int = 0
    hd: int = 0
    #: The title of a cluster, a nebula or a nova.
    object: str = ""


class NamedColumn(NamedTuple):
    """The same for every row, and the rows whose text names nothing."""

    hip: Ints
    hr: Ints
    hd: Ints
    object: Strings
    unknown: Bools


def read_star_names(texts: Strings) -> NamedColumn | None:
    """Read a column of names; None if most of its cells are something else."""
    return None if why_not_names(texts) else resolve_names(texts)


def resolve_names(texts: Strings) -> NamedColumn:
    """Take every cell for a modern name, whatever the others hold."""
    distinct, rows = np.unique(texts, return_inverse=True)
    found = [_named(text) for text in distinct.tolist()]
    numbers = np.array([each[:3] for each in found], np.int64).reshape(-1, 3)
    hip, hr, hd = numbers[rows].T
    objects = np.array([each.object for each in found], str)[rows]
    unknown = (texts != "") & (hip + hr + hd == 0) & (objects == "")
    return NamedColumn(hip, hr, hd, objects, unknown)


def why_not_names(texts: Strings) -> str:
    """Say why a column is not taken for modern names; nothing if it is."""
    filled = np.unique(texts[texts != ""])
    if not (tried := filled[:: len(filled) // _TRIED + 1].tolist()):
        return "it holds no text"
    others = [text for text in tried if not is_a_name(text)]
    if 2 * len(others) > len(tried):
        examples = printable(", ".join(text[:_LONGEST] for text in others[:3]))
        return f"most of its cells, such as {examples}, are not star names that we know"
    if _are_running_numbers(filled.tolist()):
        return (
            "most of its numbers are consecutive, as an author's own would be. If they "
            "are Flamsteed's, add the stars' HR or HIP numbers"
        )
    return ""


def is_a_name(text: str) -> bool:
    """Whether it names a star or an object, or several stars, as ``alp Lib`` does."""
    return any(_named(text)) or spell_star(text[:_LONGEST]) in _bearers()


def _are_running_numbers(texts: list[str]) -> bool:
    """Whether most run as 1 Lyr, 2 Lyr, 3 Lyr, as an author's own numbers would."""
    numbered = {(int(m[1]), m[2]) for m in map(_NUMBERED.fullmatch, texts) if m}
    followed = sum((number + 1, figure) in numbered for number, figure in numbered)
    return 2 * followed > len(texts)


def are_other_stars(hr: Ints, other: Ints) -> Bools:
    """Return where two HR numbers are given, and the eye sees two stars."""
    differ: Bools = (hr > 0) & (other > 0) & (brightest_of(hr) != brightest_of(other))
    return differ


def why_unknown(text: str) -> str:
    """Say what is wrong with a name that `read_star_names` does not know."""
    spelled = spell_star(text[:_LONGEST]) or ""
    bayer = (designations_by_hr()[hr].bayer for hr in _bearers().get(spelled, ()))
    if several := sorted(set(filter(None, bayer))):
        return f"is several stars: {', '.join(several)}"
    return "is no star that we know; give a name such as Aldebaran, alp Tau or HR 1457"


@lru_cache(maxsize=1024)
def _named(text: str) -> Named:
    """Read one name, or two as in ``alp Tau (Aldebaran)`` if they do not conflict."""
    if len(text) > _LONGEST:
        return Named()
    if any(whole := _one_name(text)) or not (parts := TWO_NAMES.fullmatch(text)):
        return whole
    first, second = map(_one_name, parts.groups())
    if are_other_stars(np.array(first.hr), np.array(second.hr)):
        return Named()
    return first if any(first) else second


def _one_name(text: str) -> Named:
    spelled = spell_star(text) or ""
    if found := object_named(text) or object_named(spelled):
        return Named(object=found.title)
    label, _, digits = spelled.partition(" ")
    if label in _LAST_NUMBER and digits.isdigit():
        number = int(digits) if int(digits) <= _LAST_NUMBER[label] else 0
        if label == "HD":
            return Named(hd=number)
        if label == "HIP":
            return Named(number, int(hr_of(np.array(number))))
        bearers = np.array([number])
    else:
        bearers = np.array(_bearers().get(spelled, [0]))
    # A letter without its index will do if the eye sees one star: its brightest part.
    if len({*brightest_of(bearers)}) > 1:
        return Named()
    hr = bearers[rank_of(bearers).argmin()]
    return Named(int(hip_of(hr)), int(hr))


@cache
def _bearers() -> dict[str, list[int]]:
    """Return the HR numbers of each designation, with and without its index."""
    exact, loose = dict[str, list[int]](), dict[str, list[int]]()
    for hr, names in designations_by_hr().items():
        for name in filter(None, names):
            exact.setdefault(name, []).append(hr)
            loose.setdefault(unindexed(name), []).append(hr)
    return loose | exact
