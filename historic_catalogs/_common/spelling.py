"""One spelling for digits, Greek letters and constellations, from those people type."""

import re
import unicodedata
from functools import cache, lru_cache

from astropy.utils.data import get_pkg_data_contents

_GREEK_NAMES = (
    *("alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota"),
    *("kappa", "lambda", "mu", "nu", "xi", "omicron", "pi", "rho", "sigma", "tau"),
    *("upsilon", "phi", "chi", "psi", "omega"),
)
GREEK = tuple(name[:3] for name in _GREEK_NAMES)
#: The lower-case Greek letters, but for the final sigma, by their abbreviations.
GREEK_GLYPHS = dict(
    zip(GREEK, (chr(c) for c in range(0x3B1, 0x3CA) if c != 0x3C2), strict=True)
)
_LETTERS = {
    **{"alf": "alp", "tet": "the", "ksi": "xi", "khi": "chi", "omg": "ome"},
    **dict(zip(_GREEK_NAMES, GREEK, strict=True)),
    **{glyph: letter for letter, glyph in GREEK_GLYPHS.items()},
}
RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_BAYER = re.compile(r"([a-z]{2,3})(\d?) ([A-Z][A-Za-z]{2})(?: \(.*\))?")
# Editors put these beside text that runs from right to left.
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u061c\ufeff]")

ZODIAC = (
    *("Ari", "Tau", "Gem", "Cnc", "Leo", "Vir"),
    *("Lib", "Sco", "Sgr", "Cap", "Aqr", "Psc"),
)
#: The constellations of the old catalogues that the IAU did not keep.
OBSOLETE = {"Arg": "Argo Navis", "Atn": "Antinous", "Cer": "Cerberus"}
OBSOLETE |= {"MoM": "Mons Maenalus", "Mal": "Malus"}
# Names that astropy's list spells otherwise, or lacks.
_OTHER_NAMES = {
    **{"Boo": "Bootes", "Cha": "Chamaeleon", "Oph": "Ophiuchus"},
    **{"PsA": "Piscis Austrinus"},
}
_SYNONYMS = {"nav": "Arg", "navis": "Arg", "argo": "Arg", "argus": "Arg"}
_SYNONYMS |= {"scorpio": "Sco", "capricorn": "Cap"}
# The genitives that the regular endings below do not give.
_GENITIVES = {
    **{"Aps": "Apodis", "Ari": "Arietis", "Boo": "Bootis", "Cnc": "Cancri"},
    **{"CVn": "Canum Venaticorum", "CMa": "Canis Majoris", "CMi": "Canis Minoris"},
    **{"Cha": "Chamaeleontis", "Com": "Comae Berenices", "CrA": "Coronae Australis"},
    **{"CrB": "Coronae Borealis", "Crt": "Crateris", "Cru": "Crucis"},
    **{"Dor": "Doradus", "Dra": "Draconis", "For": "Fornacis", "Gem": "Geminorum"},
    **{"Gru": "Gruis", "Her": "Herculis", "Leo": "Leonis", "LMi": "Leonis Minoris"},
    **{"Lep": "Leporis", "Lyn": "Lyncis", "Mon": "Monocerotis", "Oct": "Octantis"},
    **{"Ori": "Orionis", "Pav": "Pavonis", "Phe": "Phoenicis", "Pic": "Pictoris"},
    **{"Psc": "Piscium", "PsA": "Piscis Austrini", "Pyx": "Pyxidis"},
    **{"Scl": "Sculptoris", "Ser": "Serpentis", "Sex": "Sextantis"},
    **{"TrA": "Trianguli Australis", "UMa": "Ursae Majoris", "UMi": "Ursae Minoris"},
    **{"Vel": "Velorum", "Vir": "Virginis", "Vol": "Volantis"},
}


def western_digits(text: str) -> str:
    """Spell the digits of any script as 0 to 9, and drop the invisible marks."""
    if text.isascii():
        return text
    text = _INVISIBLE.sub("", text).replace("\N{ARABIC DECIMAL SEPARATOR}", ".")
    return re.sub(r"\d", lambda digit: str(int(digit[0])), text)


def spell_letter(letter: str) -> str:
    """Return a Bayer letter as ``alp``; a Latin one stays, for its case matters."""
    if len(letter) == 1 and letter.isascii():
        return letter
    letter = unicodedata.normalize("NFKC", letter).lower().rstrip(".")
    return _LETTERS.get(letter, letter)


def letter_spellings() -> dict[str, str]:
    """Return the abbreviation for each way to write a Greek letter, in lower case."""
    return dict(zip(GREEK, GREEK, strict=True)) | _LETTERS


def with_greek_letter(name: str) -> str:
    """Spell ``pi3 Ori`` with its letter and a raised index. Other text stays."""
    found = _BAYER.fullmatch(name)
    if not found or found[1] not in GREEK or found[3] not in constellation_names():
        return name
    return GREEK_GLYPHS[found[1]] + found[2].translate(RAISED) + name[found.end(2) :]


@cache
def constellation_names() -> dict[str, str]:
    """Return each constellation's name, by its abbreviation."""
    text = get_pkg_data_contents(
        "data/constellation_names.dat", package="astropy.coordinates", encoding="UTF8"
    )
    rows = (line for line in text.splitlines() if line and not line.startswith("#"))
    return {row[:3]: row[4:].strip() for row in rows} | _OTHER_NAMES | OBSOLETE


def spell_constellation(text: str) -> str | None:
    """Return the abbreviation for a name, a genitive or an abbreviation, or None."""
    return constellation_spellings().get(fold(text))


def usual_abbreviation(text: str) -> str:
    """Spell a constellation in the one way that we compare; keep any other text."""
    return spell_constellation(text) or text


def fold(text: str) -> str:
    """Drop case, accents, blanks and punctuation, for a lenient comparison."""
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text).casefold())


@cache
def constellation_spellings() -> dict[str, str]:
    """Return the abbreviation for each folded name, genitive and abbreviation."""
    found = dict(_SYNONYMS)
    for short, name in constellation_names().items():
        regular = re.sub("a$", "ae", re.sub("(us|um)$", "i", name))
        found |= {fold(each): short for each in (name, _GENITIVES.get(short, regular))}
        found[short.lower()] = short
    return found


@lru_cache(maxsize=256)
def zodiac_sign(text: str) -> int | None:
    """Return 0 for Aries, and so on, from a glyph, a name or its beginning."""
    text = text.rstrip(".\ufe0e\ufe0f").lower()
    for number, short in enumerate(ZODIAC):
        name = constellation_names()[short].lower()
        abbreviates = len(text) >= 3 and name.startswith(text)
        if (
            abbreviates
            or text == chr(0x2648 + number)
            or spell_constellation(text) == short
        ):
            return number
    return None
