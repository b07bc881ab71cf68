"""An angle in one cell, in the spellings that people use."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from historic_catalogs._common.spelling import western_digits, zodiac_sign

from .marks import without_marks
from .sides import WORDS, side_named

#: A Chinese circle has a du for each day of the year.
DEGREES_A_DU = 360 / 365.25
# No angle is this long, and some of the patterns below would take minutes over one.
_LONGEST = 80
_LOOKALIKES = str.maketrans(
    dict.fromkeys("‐‑‒–—−", "-")  # noqa: RUF001
    | dict.fromkeys("º˚ᵒᵈ", "°")
    | dict.fromkeys("′’´ʹ‘`", "'")  # noqa: RUF001
    | dict.fromkeys("″”ʺ“", '"')
    | {chr(0xFEE0 + code): chr(code) for code in range(0x21, 0x7F)}  # full width
    | {"\N{FRACTION SLASH}": "/"}
    | {"ʰ": "h", "ᵐ": "m", "ˢ": "s", "\ufe0e": None, "\ufe0f": None}
)
_RAISED_UNITS = str.maketrans("ᵐˢ", "'\"")
# A raised zero is the typist's sign for degrees.
_RAISED_ZERO = re.compile(r"(?<=\d)⁰(?![¹²³⁰⁴-⁹])")
_VULGAR = re.compile("[¼-¾⅐-⅞]")
_MARK_WORDS = {
    "°": r"deg(?:rees?)?|gr(?:ad(?:us)?)?",
    "度": "du",
    "h": r"hours?|hrs?",
    "'": r"min(?:ut(?:es?|a))?|arcmin",
    '"': r"sec(?:onds?|unda)?|arcsec",
}
_SPELLED_MARKS = [
    (re.compile(rf"(?<=[\d ])(?:{words})\b\.?", re.IGNORECASE), mark)
    for mark, words in _MARK_WORDS.items()
]
_SIDE = rf"(?:{WORDS})\.?"
_WHOLE = re.compile(
    rf"(?P<before>{_SIDE})? *(?P<sign>[-+])? *(?P<body>[\d.,].*?)"
    rf"[ ,]*(?P<after>{_SIDE})?",
    re.IGNORECASE,
)
_NAMED_SIGN = re.compile(
    r"([♈-♓]|[^\W\d_]{3,}\.?) *(\d.*)|(\d.*?) *([♈-♓]|[^\W\d_]{3,}\.?)"
)
_COUNTED_SIGNS = re.compile(r"(\d\d?) ?s[ .,;]*(\d.*)")
_UNITS = {"h": 15, "度": DEGREES_A_DU}
# A half, a quarter and three quarters of a du.
_PARTS_OF_A_DU = re.compile("(度?)([半少太])$")
_MARKS = ("°dh度", "'m", '"s')
_TERM = re.compile(
    r"""(\d+(?:[.,]\d+|\.)?(?:e[-+]?\d+)?|^[.,]\d+)((?: +\d+/\d+)*) *([°dh度'm"s]?)"""
    r"(?:(?<![\d.,])|[ :;]|$)(?:[.,](?= |$))?[ :;]*"
)
_MARK_BEFORE_POINT = re.compile(r"""(?<=\d)([°dh'm"s])([.,]\d+)""")
# 4,0;50 counts in sixties, and 31/40 is likelier degrees and minutes than a fraction.
_OTHER_NOTATION = re.compile(r"\d+,\d+;|\d\d/[2-5]\d$")
# The historians' 12;30,15 has a comma between its places.
_PLACES = re.compile(r"^(\d+; *\d+), *(?=\d)")
# They put the unit of the whole at its end, as in 77;40°.
_UNIT_LAST = re.compile(r"^(\d+);([\d,; ]*\d) ?([°h])$")


class ParsedAngle(NamedTuple):
    """An angle as it is written."""

    #: Whole units, sixtieths and their sixtieths.
    terms: tuple[float, float, float]
    #: The place after the last term that is written.
    depth: int
    #: 1 or -1 if there is a plus or a minus, and else 0.
    sign: int = 0
    #: The word for north or south, as `side_named` gives it.
    side: str = ""
    #: The degrees in a unit, if a mark says what the units are; or else 0.
    unit: float = 0
    #: The sign of the zodiac from 0, or -1.
    zodiac: int = -1
    #: Whether it has an editor's mark.
    doubtful: bool = False

    @property
    def size(self) -> float:
        """Its value without the sign."""
        whole, minutes, seconds = self.terms
        return (whole * 3600 + minutes * 60 + seconds) / 3600


@lru_cache(maxsize=512)
def parse_sexagesimal(
    text: str, sided: bool = False, place: int = 0
) -> ParsedAngle | None:
    """Read ``12.5``, ``12 30``, ``12;30``, ``12°.5``, ``12 1/2`` or ``4s 12°30'``.

    A ``sided`` angle may have a word for north or south, and any other a sign of the
    zodiac. ``place`` is that of the first term: 1 in a column of minutes.
    """
    text = " ".join(text.split())
    if len(text) > _LONGEST:
        return None
    # A raised m or s is a unit, and no word for south.
    text = text.translate(_RAISED_UNITS) if sided else text
    text = _RAISED_ZERO.sub("°", western_digits(text).translate(_LOOKALIKES))
    marked = text.replace("''", '"').removeprefix("'")
    if (bare := without_marks(marked)) is None:
        return None
    text = bare
    for words, mark in _SPELLED_MARKS:
        text = words.sub(mark, text)
    text = _PARTS_OF_A_DU.sub(lambda part: f"{'½¼¾'['半少太'.index(part[2])]}度", text)
    text, zodiac = _VULGAR.sub(_spelled_fraction, text).strip(), -1
    if not sided and not place:
        text, zodiac = _without_zodiac(text)
    if (match := _WHOLE.fullmatch(text)) is None or (
        match["before"] and match["after"]
    ):
        return None
    body, word = match["body"], match["before"] or match["after"] or ""
    side = side_named(word)
    if len(word) == 1 and word in "mMsS" and match["after"]:
        is_mark, side = _mark_or_side(body, word, sided)
        if is_mark:
            body += word
    terms = _terms(body.lower(), place)
    if terms is None or (side and not sided):
        return None
    sign = {"-": -1, "+": 1}.get(match["sign"], 0)
    return terms._replace(sign=sign, side=side, zodiac=zodiac, doubtful=bare != marked)


def is_fraction(text: str) -> bool:
    """Whether a cell holds only parts of a unit, as ``⅔`` and ``1/2 1/6`` do."""
    angle = parse_sexagesimal(text)
    return bool(angle and angle.size < 1 and ("/" in text or _VULGAR.search(text)))


def _without_zodiac(text: str) -> tuple[str, int]:
    if counted := _COUNTED_SIGNS.fullmatch(text):
        return (counted[2], int(counted[1])) if int(counted[1]) < 12 else (text, -1)
    named = _NAMED_SIGN.fullmatch(text)
    if named and (number := zodiac_sign(named[1] or named[4])) is not None:
        return named[2] or named[3], number
    return text, -1


def _mark_or_side(body: str, letter: str, sided: bool) -> tuple[bool, str]:
    """Tell minutes from meridionalis, and seconds from south.

    Return whether the letter is a mark, and the side that it is or may be.
    """
    if not sided:
        return True, ""
    if not body[-1].isdigit():
        return False, side_named(letter)
    # It is a mark after the other letters of its kind, in the same case.
    earlier = {"m": "dh", "M": "DH", "s": "m", "S": "M"}[letter]
    if re.search(rf"\d ?[{earlier}][ \d.,]*$", body):
        return True, "s?" if letter in "sS" else ""
    if letter == "m" and (terms := _terms(body.lower(), 0)) and terms.depth < 3:
        return (True, "m?") if terms.depth == 2 else (False, "m!")
    return False, side_named(letter)


def _terms(body: str, depth: int) -> ParsedAngle | None:
    if _OTHER_NOTATION.match(body):
        return None
    body = _MARK_BEFORE_POINT.sub(r"\2\1", body)
    body = _PLACES.sub(r"\1;", re.sub(r"^(?=\d+/)", "0 ", body))
    body = _UNIT_LAST.sub(r"\1\3\2", body)
    terms, unit, at = [0.0, 0.0, 0.0], 0.0, 0
    while at < len(body):
        if (term := _TERM.match(body, at)) is None:
            return None
        number, fractions, mark = term.groups()
        place = next((i for i in range(3) if mark and mark in _MARKS[i]), depth)
        if not depth <= place < 3 or any(each % 1 for each in terms):
            return None
        if at and place > depth and not unit:  # In 39 10 " the mark may be a ditto.
            return None
        terms[place] = float(number.replace(",", "."))
        for above, below in (map(int, each.split("/")) for each in fractions.split()):
            # 20/40 and 17/18 are two readings of a manuscript, and no fractions.
            usual = below <= 12 or below in (60, 100) or above == 1
            if not (0 < above < below and usual):
                return None
            terms[place] += above / below
        unit = unit or _UNITS.get(mark, float(bool(mark) and not place))
        depth, at = place + 1, term.end()
    if max(terms) == float("inf"):
        return None
    return ParsedAngle((terms[0], terms[1], terms[2]), depth, unit=unit)


def _spelled_fraction(match: re.Match[str]) -> str:
    spelled = unicodedata.normalize("NFKC", match[0])
    return " {} ".format(spelled.replace("\N{FRACTION SLASH}", "/"))
