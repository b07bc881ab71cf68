"""What a number format adds to a cell, as far as that can change an angle.

A format has up to four sections, ``positive;negative;zero;text``. Each has places for
digits, and literal text around or between them. Where a format only rounds, we keep
all the digits that are stored.
"""

import operator
import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from historic_catalogs._decoding.sheets.sexagesimal import is_fraction
from historic_catalogs._decoding.sheets.sides import side_named

_TOKEN = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|e[-+]|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+(?:\.\d*)?)\]")
_COMPARISONS = {
    **{"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge},
    **{"=": operator.eq, "<>": operator.ne},
}
_CODE = re.compile(r"[0#?.,/@hmsdy]|general|e[-+]|\[(?:h+|m+|s+)\]", re.IGNORECASE)
# Eighths and sixtieths are both whole in 120ths, and 0.333 is a third.
_PARTS, _ROUNDING = 120, 0.0005
_DIGITS = ("0", "#", "?")
_MINUS = re.compile("[-\N{EN DASH}\N{MINUS SIGN}]")


class _Section(NamedTuple):
    #: The codes for digits and the like, such as ``0``, ``.`` and ``[h]``.
    codes: tuple[str, ...]
    #: The literal text before each code, and after the last.
    literals: tuple[str, ...]
    #: The comparison and the limit that choose it, if it has any.
    condition: tuple[str, float] | None
    coloured: bool

    @property
    def side(self) -> str:
        """The word for north or south at either end. A small m or s is a unit."""
        words = re.findall(r"[^\W\d_]+", f"{self.literals[0]} {self.literals[-1]}")
        return next((w for w in words if side_named(w) and w not in ("m", "s")), "")

    @property
    def parts_digits(self) -> bool:
        """Whether it has text between its digits, but for blanks in the decimals."""
        point = self.codes.index(".") if "." in self.codes else len(self.codes) - 1
        whole, decimals = self.literals[1 : point + 1], self.literals[point + 1 : -1]
        return "/" not in self.codes and (any(whole) or bool("".join(decimals).strip()))

    @property
    def has_minus(self) -> bool:
        return bool(_MINUS.search(self.literals[0] + self.literals[-1]))


class Shown(NamedTuple):
    """A cell as its owner sees it."""

    text: str
    #: How it differs from what is stored, if its owner may not know.
    doubt: str = ""


def shown_number(value: float, code: str) -> Shown:
    """Return a number with the signs, letters and marks of its format."""
    section, is_own = _section_for(value, code)
    digits = str(abs(value))
    if not section.codes or (value == 0 and "?" in section.codes and section.has_minus):
        # Accountants show zero as a dash.
        text = "".join(section.literals).strip()
        if value != 0 and not text:
            return Shown(
                str(value), f"a format hides the number {value}, which is read"
            )
        return Shown("0" if value == 0 and not section.side else text)
    before, after = section.literals[0], section.literals[-1]
    if section.parts_digits:
        digits = _spread(abs(value), section)
        if value % 1 and "." not in section.codes:
            shown = _signed(f"{before}{digits}{after}".strip(), value, section, is_own)
            return shown._replace(
                doubt=f"a format shows {value} as {shown.text}, which is read"
            )
    elif "%" in after:
        digits = f"{100 * abs(value):.12g}"
    else:
        if after.strip() in ("m", "s"):  # which alone would read as south
            after = ""
        if "/" in section.codes:
            digits = _as_fraction(abs(value)) or digits
    return _signed(f"{before}{digits}{after}".strip(), value, section, is_own)


def _as_fraction(value: float) -> str | None:
    """Spell a part of a degree. As a decimal, it would be taken for minutes."""
    part = Fraction(round(value * _PARTS), _PARTS)
    if not (0 < part < 1 and abs(part - value) < _ROUNDING):
        return None
    sixtieths = [f"{part * 60}/60"] if (part * 60).denominator == 1 else []
    return next(filter(is_fraction, (str(part), *sixtieths)), None)


def shown_time(text: str, seconds: float, code: str) -> Shown:
    """Return a time, such as ``17:40``, with its format's side and its first mark."""
    section, is_own = _section_for(seconds, code)
    mark = next(filter(None, map(str.strip, section.literals[1:-1])), "")
    if mark in ("°", "º", "h"):
        text = text.replace(":", mark, 1)
    minus = "-" if section.has_minus else ""
    return _signed(f"{minus}{text} {section.side}".strip(), seconds, section, is_own)


def shown_text(text: str, code: str) -> str:
    """Return a text with what its format puts around it."""
    if (section := _sections(code)[-1]).codes != ("@",):
        return text
    return text.join(section.literals)


def _signed(text: str, value: float, section: _Section, is_own: bool) -> Shown:
    """Add the minus, unless the negative numbers' own section says as much."""
    if value >= 0 or (is_own and (section.has_minus or section.side)):
        return Shown(text)
    bare = text.strip("() ")
    if is_own and bare == text and not section.coloured:
        return Shown(f"-{bare}", f"a format hides the minus of -{bare}, which is kept")
    return Shown(f"-{bare}")


def _section_for(value: float, code: str) -> tuple[_Section, bool]:
    """Return the section for a number, and whether there are others."""
    sections = [each for each in _sections(code)[:3] if each.codes != ("@",)]
    sections = sections or list(_sections("General"))
    usual = [(">=", 0), None] if len(sections) < 3 else [(">", 0), ("<", 0), None]
    for section, default in zip(sections[:-1], usual, strict=False):
        comparison, limit = section.condition or default or ("<", 0)
        if _COMPARISONS[comparison](value, limit):
            return section, True
    return sections[-1], len(sections) > 1


@lru_cache(maxsize=256)
def _sections(code: str) -> tuple[_Section, ...]:
    groups: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:255]):
        if token == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    return tuple(map(_section, groups))


def _section(tokens: list[str]) -> _Section:
    codes, literals, condition, coloured = list[str](), [""], None, False
    for token in tokens:
        if _CODE.fullmatch(token):
            codes.append(token.lower())
            literals.append("")
        elif found := _CONDITION.fullmatch(token):
            condition = found[1], float(found[2])
        elif token.startswith("[$"):  # a currency's symbol, and its locale
            literals[-1] += token[2:-1].partition("-")[0]
        elif token.startswith("["):
            coloured = True
        elif token[0] in '"\\':
            literals[-1] += (
                token[1:].removesuffix('"') if token[0] == '"' else token[1:]
            )
        elif token[0] not in "_*":  # which only pad
            literals[-1] += token
    return _Section(tuple(codes), tuple(literals), condition, coloured)


def _spread(value: float, section: _Section) -> str:
    """Deal digits out to their places, so that 7740 in ``0°00'`` is 77°40'."""
    codes = section.codes
    point = codes.index(".") if "." in codes else len(codes)
    places = [place for place, code in enumerate(codes) if code in _DIGITS]
    wholes = [place for place in places if place < point]
    whole, _, decimals = f"{value:.{len(places) - len(wholes)}f}".partition(".")
    whole = whole.lstrip("0").zfill(sum(codes[place] == "0" for place in wholes))
    filled = dict(zip(places[len(wholes) :], decimals, strict=True)) | {point: "."}
    for place in reversed(wholes):
        cut = 0 if place == wholes[0] else -1
        whole, filled[place] = whole[:cut], whole[cut:]
    between = ("", *section.literals[1:-1])
    return "".join(text + filled.get(place, "") for place, text in enumerate(between))
