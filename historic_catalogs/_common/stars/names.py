"""The names by which people ask for a star."""

import csv
import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from historic_catalogs._common.spelling import (
    GREEK,
    fold,
    spell_constellation,
    spell_letter,
)

PATH = Path(__file__).with_name("proper_names.csv")

_NUMBER = re.compile(r"(HIP|HR|HD|BS)\s*0*(\d{1,9})", re.IGNORECASE)
_DESIGNATION = re.compile(r"(?:([^\W\d]+)\.?[\s^-]*0?(\d)?|(\d{1,3}))\s+(\D+)")


class NamedStar(NamedTuple):
    """A star that has a proper name."""

    name: str
    designation: str
    hr: int


@cache
def named_stars() -> dict[str, NamedStar]:
    """Return the best-known stars by their folded names. A star may have several."""
    with PATH.open(encoding="utf-8", newline="") as file:
        rows = list(csv.reader(file))[1:]
    return {fold(name): NamedStar(name, letter, int(hr)) for name, letter, hr in rows}


def spell_star(text: str) -> str | None:
    """Return a name as ``HR 1457``, ``alp Tau`` or ``87 Tau``; None if it is none."""
    text = unicodedata.normalize("NFKC", text).strip()
    if star := named_stars().get(fold(text)):
        return f"HR {star.hr}"
    if number := _NUMBER.fullmatch(text):
        return f"{number[1].upper().replace('BS', 'HR')} {number[2]}"
    parts = _DESIGNATION.fullmatch(text)
    if not parts or not (constellation := spell_constellation(parts[4])):
        return None
    if parts[3]:
        return f"{int(parts[3])} {constellation}"
    letter = spell_letter(parts[1])
    if letter in GREEK or len(letter) == 1:
        return f"{letter}{parts[2] or ''} {constellation}"
    return None


def near_matches(text: str, designations: Iterable[str]) -> list[str]:
    """Return the few names and designations that are spelled most like a text."""
    known = {fold(each): each for each in designations}
    known |= {folded: star.name for folded, star in named_stars().items()}
    return [known[each] for each in difflib.get_close_matches(fold(text), known, 4)]
