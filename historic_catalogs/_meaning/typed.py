"""The magnitudes that a historian types."""

import re

import numpy as np

from historic_catalogs._common.cells import Cells, translate
from historic_catalogs._common.problems import Kind
from historic_catalogs._decoding.sheets.sexagesimal import parse_sexagesimal

from .draft import Draft
from .magnitudes import Notation, add_magnitudes, add_nebulous, why_no_magnitude

_NOTATION = Notation(
    fainter="fp",
    brighter="bm",
    fractions=True,
    nebulous=("n", "ne", "neb", "nebula", "nebulous", "nebulosa"),
    numberless=("obs", "obscura", "faint", "tel", "va", "var", "-", "--", "?"),
)
_DECIMAL = re.compile(r"[-+]?\d{1,2}([.,]\d*)?", re.ASCII)


def typed_magnitudes(draft: Draft) -> None:
    """Add ``mag``, ``mag_text`` and ``nebulous``, from numbers or old notations."""
    blank = Cells.of_text(np.full(len(draft), ""))
    text = draft.take("mag") if "mag" in draft else blank
    value, nebulous, known = translate(text.as_text(), _magnitude, float).T
    draft.fields.report(known == 0, "mag", Kind.DAMAGE, why_no_magnitude(text))
    add_magnitudes(draft, Cells(value, np.isnan(value)), text)
    add_nebulous(draft, nebulous == 1)


def _magnitude(text: str) -> tuple[float, bool, bool]:
    if _DECIMAL.fullmatch(text):
        return float(text.replace(",", ".")), False, True
    text = re.sub(" *[-\N{EN DASH}] *", "-", text.lower().rstrip("."))
    if not re.search("[-a-z]", text) and re.search("[/¼-¾⅓⅔]", text):
        angle = parse_sexagesimal(text)
        return (
            (angle.size, False, True)
            if angle and angle.size >= 1 and not angle.doubtful
            else (np.nan, False, False)
        )
    if text in (*_NOTATION.nebulous, *_NOTATION.numberless):
        return np.nan, text in _NOTATION.nebulous, True
    return _NOTATION.interpret(text)
