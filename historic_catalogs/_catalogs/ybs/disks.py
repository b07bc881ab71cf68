"""The 3rd edition's medium: its records, their known slips, and their checks."""

from dataclasses import replace
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from historic_catalogs._common.cells import Cells
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._meaning.draft import Draft, Place
from historic_catalogs._meaning.positions import note_disagreement

RADIANS = ("RArad1900", "DErad1900", "RArad", "DErad")
_RECORD_BYTES = 202
_POINT_BYTES = (174, 182, 190, 198)


class _Slip(NamedTuple):
    hr: int
    field: str
    byte: int
    found: str
    mended: str
    why: str


_MASKED = "and is masked"
_COMPONENT = "is a component letter, one byte early"
_ELSEWHERE = "is kept, but the 5th edition has this star"
# Every copy of the disks has these. Each was compared with the 5th edition.
_SLIPS = (
    _Slip(365, "DEd", 100, "- 755", "- 755", f"{_ELSEWHERE} at +71d45m"),
    _Slip(1477, "dRA10", 66, "+ 3X", "", f"is no number, {_MASKED}"),
    _Slip(3104, "DEd", 100, "+47 0", "+47 0", f"{_ELSEWHERE} at +16d31m"),
    _Slip(3104, "DEm1900", 70, "+4676", "", f"is no declination, {_MASKED}"),
    _Slip(4946, "MultNo", 49, "C ", " C", _COMPONENT),
    _Slip(6407, "GLATm", 80, "+274 ", "", f"has lost a digit, {_MASKED}"),
    _Slip(6466, "MultNo", 49, "C ", " C", _COMPONENT),
    _Slip(6488, "Parallax", 150, "  001 D 27", " 001D  27", "is shifted"),
    _Slip(6616, "Name", 8, "2X", " X", "is the variable X Sgr"),
    _Slip(7201, "DMnum", 15, " +4003555", "+4003555", "is shifted"),
    _Slip(7201, "HD", 24, "17644", "", f"has lost a digit, {_MASKED}"),
    _Slip(8034, "MultNo", 45, "1449BA2", "", f"is garbled, {_MASKED}"),
    _Slip(8344, "MultNo", 49, "C ", " C", _COMPONENT),
)


def unpack(lines: Lines) -> Lines:
    """Cut a tape into records, and end a floppy's file at its Ctrl-Z."""
    return lines.before_ctrl_z().unblocked(_RECORD_BYTES).before_ctrl_z()


def mend(lines: Lines) -> Lines:
    """Realign or blank the known slips, only where the bytes are as known."""
    numbers = np.array(list(map(itemgetter(slice(4)), lines.text)))
    text, notes = list(lines.text), []
    for slip in _SLIPS:
        start = slip.byte - 1
        for row in np.flatnonzero(numbers == f"{slip.hr:04d}").tolist():
            line = text[row]
            if line.startswith(slip.found, start):
                mended = slip.mended.ljust(len(slip.found))
                text[row] = line[:start] + mended + line[start + len(mended) :]
                message = f"{slip.found.strip()!r} of HR {slip.hr} {slip.why}"
                notes.append(lines.problem(row, slip.field, Kind.NOTE, message))
    return replace(lines, text=text, problems=(*lines.problems, *notes))


def validate(draft: Draft) -> None:
    """Make the checks of the disks' own validator; the sequence is checked for all."""
    fields = draft.fields
    if not fields.lines.has_text:  # an export, which has no bytes
        return
    codes = fields.lines.matrix(_RECORD_BYTES)
    differ = (codes[0:4] != codes[84:88]).any(axis=0)
    fields.report(differ, "HR", Kind.FAULT, "is not repeated at bytes 85-88")
    for label, byte in zip(RADIANS, _POINT_BYTES, strict=True):
        cause = f"has no decimal point at byte {byte}"
        fields.report(codes[byte - 1] != ord("."), label, Kind.FAULT, cause)
    # Trimmed blanks are no fault: the last field may be "0.0".
    lengths = fields.lines.lengths
    wrong = (lengths > _RECORD_BYTES) | (lengths <= _POINT_BYTES[-1])
    cause = f"the record is not {_RECORD_BYTES} bytes long"
    fields.report(wrong, "length", Kind.FAULT, cause)
    illegal = np.any((codes < ord(" ")) | (codes > ord("}")), axis=0)
    cause = "a character is outside the range from space to '}'"
    fields.report(illegal, "characters", Kind.FAULT, cause)


def radians_agree(draft: Draft) -> None:
    """Note the stars whose position in radians is not the one in sexagesimals."""
    for column, labels in (("coord_1900", RADIANS[:2]), ("coord", RADIANS[2:])):
        place = draft.place(column)
        lon, lat = (
            Cells(np.degrees(draft[k].values), draft[k].missing) for k in labels
        )
        note_disagreement(
            draft, Place(lon, lat, place.frame), place, labels[0], column, 1
        )
