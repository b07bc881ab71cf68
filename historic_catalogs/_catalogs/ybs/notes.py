"""Yale's notes, whose lines break wherever the card was full, as whole sentences."""

import re
from collections.abc import Iterable
from itertools import groupby

from astropy.table import Table

from historic_catalogs._common.columns import numbers_of, texts_of


def whole_notes(notes: Table, groups: Iterable[list[int]]) -> list[str]:
    """Return, for each star's rows, all that they say."""
    subjects, lines = (
        texts_of(notes, name).tolist() for name in ("Category", "Remark")
    )
    counts, texts = numbers_of(notes, "Count"), []
    for rows in groups:
        order = list(dict.fromkeys(subjects[each] for each in rows))
        rows.sort(key=lambda each: (order.index(subjects[each]), counts[each]))
        texts.append(
            " ".join(
                f"{subject} {_joined([lines[each] for each in group])}".strip()
                for subject, group in groupby(rows, subjects.__getitem__)
            )
        )
    return texts


def _joined(lines: list[str]) -> str:
    """Keep the hyphen at the end of a line: it may be the word's own."""
    return re.sub(r"(?<=[a-z]-)\n", "", "\n".join(lines)).replace("\n", " ")
