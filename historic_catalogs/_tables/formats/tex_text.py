"""Any text as LaTeX that prints it, with no package."""

import unicodedata
from itertools import groupby

from historic_catalogs._common.exceptions import printable
from historic_catalogs._common.spelling import RAISED

#: Wraps what only XeLaTeX or LuaLaTeX can set, with a font that has it.
OTHER_SCRIPT = r"\otherscript"
_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi"
_SPELLED = {
    **{each: "\\" + each for each in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': "''",
    # The indices of Bayer letters.
    **{chr(raised): f"$^{chr(digit)}$" for digit, raised in RAISED.items()},
    # After the end of a row, these would be taken for its options.
    "[": "{[}",
    "*": "{*}",
    **{"æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}", "ß": r"\ss{}"},
    **{"ø": r"\o{}", "Ø": r"\O{}", "ł": r"\l{}", "Ł": r"\L{}", "§": r"\S{}"},
    **{"°": r"$^\circ$", "±": r"$\pm$", "†": r"\dag{}", "…": r"\dots{}"},
    # With a slash, a fraction would run into the whole number before it.
    **{
        each: r"$\frac{{{}}}{{{}}}$".format(*unicodedata.normalize("NFKD", each)[::2])
        for each in "½⅓⅔¼¾⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"
    },
    **{"\N{PRIME}": "$'$", "\N{DOUBLE PRIME}": "$''$", "\N{MINUS SIGN}": "$-$"},
    **{
        "\N{EN DASH}": "--",
        "\N{EM DASH}": "---",
        "\N{MULTIPLICATION SIGN}": r"$\times$",
    },
    **{"\u2018": "`", "\u2019": "'", "\u201c": "``", "\u201d": "''", "\xa0": "~"},
    # Ayn, hamza and the dotless i of transliterations.
    **{"\u02bf": "`", "\u02be": "'", "\u0131": r"\i{}"},
}
_LETTERS = {
    unicodedata.lookup(
        f"GREEK SMALL LETTER {name.replace('lambda', 'lamda')}"
    ): f"$\\{name}$"
    for name in f"{_GREEK} pi rho sigma tau upsilon phi chi psi omega".split()
} | {"\N{GREEK SMALL LETTER OMICRON}": "$o$"}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0331",
        "`'^~=u.\"rHvdcb",
        strict=True,
    )
)


def escaped(text: str) -> str:
    """Return LaTeX for a text. A lone Greek letter is a star's, and so a symbol."""
    text = printable(unicodedata.normalize("NFC", " ".join(text.split())))
    codes = [_latin(each) for each in text]
    for place, each in enumerate(text):
        before, after = text[:place][-1:], text[place + 1 :][:1]
        if each in _LETTERS and not before.isalpha() and not after.isalpha():
            codes[place] = _LETTERS[each]
        elif each == after == "-":
            codes[place] = "-{}"
        elif each == " " and codes[place - 1] is codes[place + 1] is None:
            codes[place] = None  # A phrase in another script stays whole.
    runs = groupby(zip(text, codes, strict=True), lambda pair: pair[1] is not None)
    return "".join(
        "".join(code or "" for _, code in run)
        if latin
        else OTHER_SCRIPT + "{" + "".join(each for each, _ in run) + "}"
        for latin, run in runs
    )


def _latin(character: str) -> str | None:
    if character in _SPELLED:
        return _SPELLED[character]
    if character.isascii():
        # These would join their neighbours in a ligature.
        return character + "{}" if character in "!?" else character
    base, *accents = list(unicodedata.normalize("NFD", character))
    if not (base.isascii() and base.isalpha() and set(accents) <= _ACCENTS.keys()):
        return None
    above = any(unicodedata.combining(each) == 230 for each in accents)
    base = r"\i" if base == "i" and above else base
    for accent in accents:
        base = f"\\{_ACCENTS[accent]}{{{base}}}"
    return base
