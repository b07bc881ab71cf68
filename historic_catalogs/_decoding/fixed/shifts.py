"""Telling a record whose fields have shifted from one with a damaged field.

A slip of one byte makes plausible numbers out of the wrong digits, so it costs the
record. It shows as two pieces of numbers out of place, or as a word that runs across
a gap. One piece alone is damage. A number that stands elsewhere in its own field counts
only together with something else.
"""

import numpy as np

from historic_catalogs._common.cells import Bools, Cells
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._decoding.fields import Fields

_CAUSE = "a character is out of its column, as after a shift"


class ShiftEvidence:
    """What is seen of each record while its fields are decoded, left to right."""

    def __init__(self, rows: int) -> None:
        self._certain: list[tuple[Bools, str]] = []
        self._pieces = np.zeros(rows, dtype=np.int16)
        #: How many of each record's numbers are not in their usual place.
        self.loose = np.zeros(rows, dtype=np.int16)
        self._loose_by_label: dict[str, Bools] = {}
        self._first_byte = np.full(rows, np.iinfo(np.int16).max, dtype=np.int16)

    def outside_any_field(self, rows: Bools, label: str, byte: int) -> None:
        """Note a word that crosses a gap, or a digit that follows the last field."""
        if self._seen(rows, byte):
            self._certain.append((rows, label))

    def piece_out_of_place(self, rows: Bools, label: str, byte: int) -> None:
        """Note a garbled number, or a digit or sign that is in no number's field."""
        if self._seen(rows, byte):
            self._pieces += rows
            self._certain.append(
                (rows & ((self._pieces > 1) | (self.loose > 1)), label)
            )

    def loose_number(self, rows: Bools, label: str, byte: int) -> None:
        """Note a good number that does not stand in its usual place."""
        if self._seen(rows, byte):
            self.loose += rows
            self._loose_by_label[label] = rows
            self._certain.append((rows & (self._pieces > 0) & (self.loose > 1), label))

    def stray_mark(self, rows: Bools, label: str) -> None:
        """Note another unexpected character: after a loose number, it has moved."""
        if self._loose_by_label:
            self._certain.append((rows & (self.loose > 0), label))

    def _seen(self, rows: Bools, byte: int) -> bool:
        if not np.count_nonzero(rows):
            return False
        np.minimum(self._first_byte, byte, out=self._first_byte, where=rows)
        return True

    def mask_shifted(self, fields: Fields, key: str | None) -> None:
        """Mask the shifted records, but for a record number that can still be read."""
        for label, loose in self._loose_by_label.items():
            slid = loose & (self._pieces > 0)
            fields.report(slid, label, Kind.DAMAGE, "may have slid out of its field")
            fields.mask(slid, label)
        numbers, unreadable = fields.cells.get(key or ""), fields.damaged.get(key or "")
        for rows, label in self._certain:
            fields.reject(rows, label, _CAUSE)
        if key is None or numbers is None or unreadable is None:
            return
        if not fields.shifted.any() or fields.layout[key].type != "I":
            return
        stop = fields.layout[key].stop
        values, missing, lost = (
            numbers.values,
            numbers.missing.copy(),
            unreadable.copy(),
        )
        for row in np.flatnonzero(fields.shifted).tolist():
            line = fields.lines.text[row]
            # A blank number is a continuation's, unless it has moved to the right.
            beyond = line[
                stop : stop + (fields.layout[key].width if missing[row] else 1)
            ]
            in_place = self._first_byte[row] > stop and not any(
                map(str.isdigit, beyond)
            )
            if in_place and not lost[row]:
                continue
            following = values[row - 1] + 1 if row and not missing[row - 1] else 1
            words = line[fields.layout[key].start :].split(maxsplit=1)
            lost[row] = missing[row] = words[:1] != [str(following)] and not (
                line.lstrip().startswith(f"{following:04d}")
            )
            values[row] = following
        fields.cells[key], fields.damaged[key] = Cells(values, missing), lost
