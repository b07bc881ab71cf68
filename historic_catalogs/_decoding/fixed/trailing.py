"""What follows the last field of a line: usually a star's description."""

from collections.abc import Callable

import numpy as np

from historic_catalogs._common.cells import Bools, Cells, text_array
from historic_catalogs._common.exceptions import printable
from historic_catalogs._common.problems import Kind
from historic_catalogs._decoding.fields import TRAILING, Fields

from .shifts import ShiftEvidence

# A text field this wide is prose, which may run past its last byte.
_PROSE_WIDTH = 10
# More digits than a description has, and fewer than a record.
_MANY_DIGITS = 8


def read_trailing(fields: Fields, evidence: ShiftEvidence) -> Bools:
    """Set ``fields.trailing``, and return where it is figures rather than words."""
    layout, figures = fields.layout, np.zeros(len(fields), dtype=bool)
    rows = np.flatnonzero(fields.lines.lengths > layout.width)
    if not len(rows):
        return figures
    texts = fields.lines.beyond(layout.width)

    def where(test: Callable[[str], bool]) -> Bools:
        found = np.zeros(len(texts), dtype=bool)
        found[rows] = np.fromiter(map(test, filter(None, texts)), bool, len(rows))
        return found

    last = layout.fields[-1]
    if layout.readme is None:
        if last.type != "A" or last.width < _PROSE_WIDTH:
            spilled = where(lambda text: text[0] in "0123456789")
            evidence.outside_any_field(
                spilled, f"byte {layout.width + 1}", layout.width
            )
            evidence.stray_mark(where(lambda text: text[0] != " "), TRAILING)
        figures = where(_is_figures)
        cause = "follows the last field, and is figures: is a line end missing?"
        fields.report(figures, TRAILING, Kind.DOUBT, cause)
    if not all(map(str.isprintable, texts)):
        cause = "holds a control character, which is spelled out"
        control = where(lambda text: printable(text) != text)
        fields.report(control, TRAILING, Kind.DOUBT, cause)
        texts = list(map(printable, texts))
    fields.trailing = Cells.of_text(text_array(list(map(str.strip, texts))))
    return figures


def _is_figures(text: str) -> bool:
    digits = sum(map(text.count, "0123456789"))
    return digits >= _MANY_DIGITS and digits > sum(map(str.isalpha, text))
