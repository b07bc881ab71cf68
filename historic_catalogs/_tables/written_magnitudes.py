"""Magnitudes for a reader: as their author wrote them, and with words for codes."""

import re

import numpy as np
from astropy.table import Table

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import flags_of, magnitudes_of, texts_of

from .metadata import Metadata

# The codes that stand for no number. Verbunt & van Gent's 7 is Ptolemy's "faint".
_WORDS = {
    **dict.fromkeys(("7", "obs", "obscura"), "faint"),
    **dict.fromkeys(("v", "va", "var"), "variable"),
    **dict.fromkeys(("9", "n", "ne", "neb"), "nebulous"),
    **{"tel": "telescopic", "cum": "cluster", "0": "", "8": "code 8"},
}
# The catalogues in which a digit is always a code.
_DIGITS = {
    "7": {"ptolemy"},
    "9": {"ptolemy", "ulughbeg", "tycho", "kepler", "hevelius"},
}
_BETWEEN = re.compile(r"\d(?:[bf]|\W\d)")
_DECIMAL = re.compile(r"[-+]?\d*\.\d+")


def are_classes(mags: Floats) -> bool:
    """Whether magnitudes are whole, or in halves, thirds or quarters."""
    twelfths = 12 * mags[np.isfinite(mags)]
    return bool(np.allclose(twelfths, twelfths.round(), rtol=0, atol=1e-4))


def as_written(table: Table, name: str = "mag") -> list[str]:
    """Return a column of magnitudes as text; an empty one where there is none.

    ``mag_text`` is used where it still agrees with ``mag``. Without it, a third of a
    magnitude is the range that it stands for, so 2.67 is 3-2.
    """
    mags, suffix = magnitudes_of(table, name), name.removeprefix("mag")
    texts = texts_of(table, f"mag_text{suffix}").tolist()
    nebulous = flags_of(table, f"nebulous{suffix}")
    # What lookup returns has the entries of several catalogues.
    labels = texts_of(table, "catalog")
    specs = {label: _number_format(mags[labels == label]) for label in set(labels)}
    rows = zip(mags, texts, labels, nebulous, strict=True)
    return [
        _magnitude_text(mag, " ".join(text.split()), specs[label], is_nebulous)
        for mag, text, label, is_nebulous in rows
    ]


def codes_in_words(table: Table, name: str) -> list[str]:
    """Return a column such as ``mag_text``, where no number shows what is a code."""
    # The column may be a linked catalogue's, so all of them must share the code.
    catalogs = {each.name for each in Metadata.of(table).formats}
    codes = {code for code, users in _DIGITS.items() if catalogs and catalogs <= users}
    return [
        _WORDS.get(text.lower(), text) if text in codes or not text.isdigit() else text
        for text in texts_of(table, name).tolist()
    ]


def _number_format(mags: Floats) -> str:
    """Keep the decimals of measured magnitudes. Classes have none."""
    known = np.array([mag for mag in mags[np.isfinite(mags)] if not _third(mag)])
    places = (n for n in (1, 2, 3) if np.allclose(known.round(n), known, 0, 1e-6))
    return "g" if are_classes(mags) else f".{next(places, 2)}f"


def _magnitude_text(mag: float, text: str, spec: str, nebulous: bool) -> str:
    if np.isnan(mag):
        # A number whose magnitude is masked has been struck out by the user.
        unused = "" if re.fullmatch(r"\d[a-z]?|\d\.\d\d+|\d\.0", text) else text
        return _WORDS.get(text.lower().rstrip("."), "nebulous" if nebulous else unused)
    if _DECIMAL.fullmatch(text) and not _third(mag):
        agrees = bool(np.isclose(float(text), mag))
    else:
        # 65 and 412 are only a file's way to write 6.5 and 4.5.
        agrees = bool(re.match(r"\d(?!\d)", text)) and abs(int(text[0]) - mag) < 0.8
        # After the user's arithmetic, the text may be out of date.
        agrees = agrees and are_classes(np.array([mag]))
        if text.isdigit() or _BETWEEN.fullmatch(text):
            agrees = agrees and text.isdigit() == (mag % 1 == 0)
    if not agrees:
        whole = round(mag)
        text = f"{whole}-{whole + _third(mag)}" if _third(mag) else format(mag, spec)
    return re.sub(
        r"(?<=\d)-(?=\d)", "\N{EN DASH}", re.sub("^-", "\N{MINUS SIGN}", text)
    )


def _third(mag: float) -> int:
    """Return 1 for a third fainter than a whole magnitude, -1 for brighter, or 0."""
    thirds = 3 * (mag - np.round(mag))
    return int(np.sign(thirds)) if np.isclose(abs(thirds), 1, rtol=0, atol=1e-4) else 0


def third_in_words(mag: float) -> str:
    """Explain a mark such as the b of 3b; nothing for any other magnitude."""
    if not (third := _third(mag)):
        return ""
    return f" (a little {'fainter' if third > 0 else 'brighter'} than {round(mag)})"
