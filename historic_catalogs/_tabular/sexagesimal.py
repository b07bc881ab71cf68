"""An angle in one cell, in the spellings that people use."""

import re
import unicodedata
from typing import NamedTuple

_MARKS = ("°ºdh", "'′’´m", '"″”s')  # noqa: RUF001
_SIDE = r"[-+]|[nb]|[sa]|north|south|bor[a-z]*|aus[a-z]*"
_WHOLE = re.compile(
    rf"(?:(?P<before>{_SIDE})\.? *)?(?P<body>[\d.,].*?)"
    rf"(?: *(?P<after>(?![-+])(?:{_SIDE}))\.?)?"
)
_TERM = re.compile(
    rf"(\d+(?:[.,]\d*)?(?:e[-+]?\d+)?|[.,]\d+)((?: +\d+/\d+)*) *([{''.join(_MARKS)}]?)"
    r"(?:(?<![\d.,])|[ :;]|$)[ :;]*"
)
_LONE_FRACTION = re.compile(r"^(?=\d+/)")
# The historians' 12;30,15 has a comma between its places.
_PLACES = re.compile(r"^(\d+; *\d+),(?=\d)")
_SECONDS = re.compile(r"(m *[\d.,]+)s\b")
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))  # noqa: RUF001


class Sexagesimal(NamedTuple):
    """An angle as it is written."""

    #: 1 or -1 if a sign or a letter says so, or else 0.
    sign: int
    #: Whole units, sixtieths and their sixtieths.
    terms: tuple[float, float, float]
    #: How many of the terms are written.
    depth: int
    #: "h" or "d" if a mark says what the units are.
    unit: str

    @property
    def size(self) -> float:
        """Its value without the sign."""
        whole, minutes, seconds = self.terms
        return (whole * 3600 + minutes * 60 + seconds) / 3600


def parse_sexagesimal(text: str) -> Sexagesimal | None:
    """Read ``12.5``, ``12 30``, ``12:30``, ``12;30``, ``12°30'S`` or ``12 1/2``."""
    text = _VULGAR.sub(_spelled_fraction, text.lower().translate(_DASHES)).strip()
    text = _SECONDS.sub(r'\1"', text.replace("''", '"').replace("′′", '"'))  # noqa: RUF001
    match = _WHOLE.fullmatch(text)
    if match is None:
        return None
    sides = {
        -1 if side[0] in "-sa" else 1 for side in match.group("before", "after") if side
    }
    body = _PLACES.sub(r"\1;", _LONE_FRACTION.sub("0 ", match["body"]))
    terms, depth, unit, at = [0.0, 0.0, 0.0], 0, "", 0
    while at < len(body):
        term = _TERM.match(body, at)
        if term is None:
            return None
        number, fractions, mark = term.groups()
        place = next((i for i in range(3) if mark and mark in _MARKS[i]), depth)
        if not depth <= place < 3 or any(each % 1 for each in terms):
            return None
        terms[place] = float(number.replace(",", "."))
        for above, below in (map(int, each.split("/")) for each in fractions.split()):
            if not 0 < above < below:
                return None
            terms[place] += above / below
        unit = unit or ("h" if mark == "h" else "d" if mark and not place else "")
        depth, at = place + 1, term.end()
    if len(sides) > 1:
        return None
    return Sexagesimal(sum(sides), (terms[0], terms[1], terms[2]), depth, unit)


def _spelled_fraction(match: re.Match[str]) -> str:
    spelled = unicodedata.normalize("NFKC", match[0])
    return " " + spelled.replace("\N{FRACTION SLASH}", "/")
