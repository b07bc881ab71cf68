"""Yale's notes, whose lines break wherever the card was full, as whole sentences."""

import re
from itertools import groupby

import numpy as np
from astropy.table import MaskedColumn, Table

from historic_catalogs._common.columns import masked_text, numbers_of, texts_of

from .matches import Matches


def is_notes(table: Table) -> bool:
    """Whether a table is Yale's notes, with a row for each line."""
    return {"HR", "Count", "Category", "Remark"} <= set(table.colnames)


def whole_notes(notes: Table, matches: Matches) -> MaskedColumn:
    """Return, for each left row, all that its star's notes say."""
    subjects, lines = (
        texts_of(notes, name).tolist() for name in ("Category", "Remark")
    )
    counts = numbers_of(notes, "Count")
    texts = [""] * len(matches.counts)
    for row in np.flatnonzero(matches.counts).tolist():
        rows = matches.of(row).tolist()
        order = list(dict.fromkeys(subjects[each] for each in rows))
        rows.sort(key=lambda each: (order.index(subjects[each]), counts[each]))
        texts[row] = " ".join(
            f"{subject} {_joined([lines[each] for each in group])}".strip()
            for subject, group in groupby(rows, subjects.__getitem__)
        )
    return masked_text(texts, "All of the star's notes, each after its category")


def _joined(lines: list[str]) -> str:
    """Keep the hyphen at the end of a line: it may be the word's own."""
    return re.sub(r"(?<=[a-z]-)\n", "", "\n".join(lines)).replace("\n", " ")
