"""The names by which people ask for a star."""

import difflib
import re
import unicodedata
from collections.abc import Iterable

from historic_catalogs._common.spelling import (
    GREEK,
    fold,
    spell_constellation,
    spell_letter,
)

from .designations import hr_by_designation, named_stars
from .objects import sky_objects

_NUMBER = re.compile(r"(HIP|HR|HD|BS)\s*0*(\d{1,9})", re.IGNORECASE)
_DESIGNATION = re.compile(r"(?:([^\W\d]+)\.?[\s^-]*0?(\d)?|(\d{1,3}))\s+(\D+)")
_VARIABLE = re.compile(r"(?:V0*(\d{3,4})|([A-Z]{2}))\s+(\D+)")
# As Yale writes them, with the number, the letter and the constellation run together.
_YALES = re.compile(r"(\d{1,3})? *([A-Z][a-z]{1,2}) *(\d)? *([A-Z][A-Za-z]{2})")
_SIMBADS = re.compile(r"^(?:V?\*|NAME)\s+")


def spell_star(text: str) -> str | None:
    """Return a name as ``HR 1457``, ``alp Tau`` or ``87 Tau``; None if it is none."""
    text = _SIMBADS.sub("", unicodedata.normalize("NFKC", text).strip())
    if star := named_stars().get(fold(text)):
        return f"HR {star.hr}"
    if number := _NUMBER.fullmatch(text):
        return f"{number[1].upper().replace('BS', 'HR')} {number[2]}"
    if (yales := _YALES.fullmatch(text)) and spell_letter(yales[2]) in GREEK:
        text = f"{yales[2]}{yales[3] or ''} {yales[4]}"
    if (variable := _VARIABLE.fullmatch(text)) and (
        figure := spell_constellation(variable[3])
    ):
        name = f"{variable[2] or 'V' + variable[1]} {figure}"
        # MU and NU are Greek letters too.
        if name in hr_by_designation() or spell_letter(variable[2] or "") not in GREEK:
            return name
    parts = _DESIGNATION.fullmatch(text)
    if not parts or not (constellation := spell_constellation(parts[4])):
        return None
    if parts[3]:
        return f"{int(parts[3])} {constellation}"
    letter = spell_letter(parts[1])
    if letter in GREEK or len(letter) == 1:
        return f"{letter}{parts[2] or ''} {constellation}"
    return None


def may_be_variable(text: str) -> bool:
    """Whether `spell_star` takes for a Greek letter what a variable is called too."""
    if not _VARIABLE.fullmatch(_SIMBADS.sub("", text.strip())):
        return False
    return (spell_star(text) or "").startswith(("mu ", "nu "))


def unindexed(designation: str) -> str:
    """Return ``pi Ori`` for ``pi3 Ori``."""
    return re.sub(r"(?<=[a-zA-Z])\d ", " ", designation)


def near_matches(text: str, designations: Iterable[str]) -> list[str]:
    """Return the few names and designations that are spelled most like a text."""
    known = {fold(each): each for each in designations}
    known |= {folded: star.name for folded, star in named_stars().items()}
    known |= {fold(n): n for each in sky_objects().values() for n in each.names[1:]}
    turned = fold(spell_star(" ".join(text.split()[::-1])) or "")  # Leo 32 for 32 Leo
    if turned in known:
        return [known[turned]]
    return [known[each] for each in difflib.get_close_matches(fold(text), known, 4)]
