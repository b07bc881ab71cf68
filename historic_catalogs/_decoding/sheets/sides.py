"""North and south. What a letter means depends on the others in its column."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Bools, Ints, Strings

# An S is south beside an N or a B, and septentrionalis beside an M or an A.
_SIDES = {
    "north": r"north(?:ern)?|noord|nord|norte|n(?:ö|oe?)rdl(?:ich)?|bor[a-zé]*|n|b|北"
    r"|β[οό](?:ρ\w*)?|с|сев\w*|ش|sham[aā]l\w*|شمال\w*",  # noqa: RUF001
    "sept": r"se[pt]t[a-z]*|sep",
    "south": r"south(?:ern)?|zuid|s(?:ü|ue?)d(?:l(?:ich)?)?|su[rl]|南"
    r"|ν[οό](?:τ\w*)?|ю|ю[гж]\w*|ج|jan[uū]b\w*|جنوب\w*",  # noqa: RUF001
    "merid": r"m[eé]r[a-z]*|aus[a-z]*|m|a",
    "s": "s",
}
_PATTERNS = {side: re.compile(rf"(?:{w})\.?", re.I) for side, w in _SIDES.items()}
#: A pattern for any word for a side.
WORDS = "|".join(_SIDES.values())
# Outside a column of sides, these only begin as one does.
_OTHER_WORDS = re.compile(
    r"m[eé]r(?!$|id$|idio)|aus(?!$|t$|tr)|bor(?!$|[eé]a)|se[pt]t(?!$|e?$|entr)|su[rl]$",
    re.I,
)
#: What an editor may put round a word, or after it.
MARKS = "[]()?*'"
_SIGNS = {"north": 1, "sept": 1, "south": -1, "merid": -1, "m!": -1, "+": 1, "-": -1}


def side_named(word: str) -> str:
    """Return the key of `_SIDES` for a word; a plus or a minus itself; or nothing."""
    if word in ("+", "-", "\N{EN DASH}", "+1", "-1"):
        return "+" if word[0] == "+" else "-"
    return next((side for side, p in _PATTERNS.items() if p.fullmatch(word)), "")


def sign_of(word: str) -> int:
    """Return 1 for a word that can only mean north, -1 for south, and else 0."""
    if len(word) < 2 or _OTHER_WORDS.match(word):
        return 0
    return _SIGNS.get(side_named(word), 0)


class Sides(NamedTuple):
    """What the words of a column come to."""

    #: 1 for north, -1 for south, and 0 where nothing is written.
    signs: Ints
    #: The rows that were settled by a guess, each time with its cause.
    doubts: list[tuple[Bools, str]]
    #: Whether north is written somewhere, and south is.
    north: bool
    south: bool


def settle(sides: Strings, has_minus: bool) -> Sides:
    """Give each row its side.

    ``m?`` and ``s?`` are likely the marks of minutes and seconds, and ``m!`` may be.
    """
    seen, signs, doubts = set(sides.tolist()) - {""}, dict(_SIGNS), []
    if seen & {"m?", "m!"} and seen - {"+", "-", "m?", "m!", "s?"}:
        seen.add("merid")
        signs["m?"] = -1
    else:
        cause = "has an m that is taken for minutes, not south"
        doubts.append(((sides == "m?") & (not has_minus), cause))
        doubts.append((sides == "m!", "has an m that is taken for south, not minutes"))
    if "s?" in seen and "north" in seen and not seen & {"s", "south", "merid"}:
        doubts.append((sides == "s?", "has an s that is taken for seconds, not south"))

    latin, english = seen & {"merid", "sept"}, seen & {"north", "south"}
    signs["s"] = 1 if latin and not english else -1
    if latin and english:
        cause = "has an S that is taken for south, but may be septentrionalis, north"
        doubts.append((sides == "s", cause))

    result = np.zeros(len(sides), np.int64)
    for side in seen & signs.keys():
        result[sides == side] = signs[side]
    worded = {signs[side] for side in seen & signs.keys() - {"+"}}
    return Sides(result, doubts, 1 in worded, -1 in worded or has_minus)


def signs_in(column: Iterable[str]) -> Ints:
    """Return 1 for each cell that says north, -1 for south, and else 0."""
    cells = list(column)
    sides = {cell: side_named(cell.strip(MARKS)) for cell in set(cells)}
    return settle(np.array([sides[cell] for cell in cells]), False).signs
