"""Lines and a layout to fields, a column at a time."""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from historic_catalogs._common.cells import (
    BLANK,
    Bools,
    Cells,
    Codes,
    Floats,
    Strings,
    anywhere,
    is_control,
    is_digit,
    is_empty,
    is_letter,
    is_sign,
    text_array,
    text_of,
)
from historic_catalogs._common.exceptions import Kind, printable
from historic_catalogs._decoding.fields import (
    LETTER_DROPPED,
    MIN_SOUND,
    TRAILING,
    Fields,
    Fit,
    check_numbers,
    unlisted_codes,
)
from historic_catalogs._decoding.layout import Field, Layout, Style
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._decoding.numerals import is_null

from .numbers import (
    ends_at_point,
    lacks_point,
    out_of_line,
    parse_numbers,
    with_sign_by_habit,
)
from .shifts import ShiftEvidence

# One number in this many is an exception to its column.
_SELDOM = 5
_WIDE = 64  # characters
_BLOCK = 1024  # lines


def most_explained(lines: Lines, layout: Layout) -> float | None:
    """Bound cheaply how much of each line a layout can account for.

    None if it plainly does not fit: most lines have a digit between its fields.
    """
    matrix = lines.matrix(layout.width)
    if is_digit(matrix[layout.gaps]).any(axis=0).mean() > 1 - MIN_SOUND:
        return None
    return float(
        _weights(layout) @ np.count_nonzero(matrix != BLANK, axis=1) / len(lines)
    )


@lru_cache(maxsize=256)
def _weights(layout: Layout) -> Floats:
    """Free text takes anything, so it is weaker evidence than a number or a code."""
    weights = np.zeros(layout.width)
    for field in layout.fields:
        weights[field.bytes] = 0.5 if field.type == "A" and not field.characters else 1
    return weights


def record_bytes(layout: Layout) -> int:
    """Return what a record takes in memory: for itself, its fields and its text."""
    letters = sum(field.width for field in layout.fields if field.type == "A")
    return 100 + 20 * len(layout.fields) + 5 * letters


class FixedFields(Fields):
    """The fields of fixed-width lines. ``key`` is the label of the record number."""

    def __init__(self, lines: Lines, layout: Layout, key: str | None = None) -> None:
        super().__init__(layout, lines)
        self._key = key
        self._matrix = matrix = lines.matrix(layout.width)
        self._printable = matrix.min(initial=BLANK) >= BLANK and matrix.max() < 0x7F
        self._evidence = ShiftEvidence(len(lines))
        self._spills: list[tuple[Bools, int]] = []

        gaps = np.flatnonzero(layout.gaps)
        used = gaps[(matrix[gaps] != BLANK).any(axis=1)].tolist()
        prose = [field.label for field in layout.fields if self._is_plain_prose(field)]
        for field in sorted(layout.fields, key=lambda field: field.start):
            while used and used[0] < field.start:
                self._check_gap(used.pop(0))
            read = self._read_text if field.type == "A" else self._read_numbers
            if field.label not in prose:
                read(field, matrix[field.bytes])
        for byte in used:
            self._check_gap(byte)
        for rows, byte in self._spills:
            self._mask_numbers_beside(rows, byte)
        self._spellings = {
            field.label: matrix[field.bytes].copy()
            for field in layout.fields
            if field.type == "F" or field.style is Style.LETTERED
        }
        del self._matrix, matrix  # as large as the file
        for label in prose:
            self._read_prose(layout[label])
        self._figures_follow = read_trailing(self, self._evidence)
        self._evidence.mask_shifted(self, key)

    def fit(self) -> Fit:
        """Weigh how well the layout suits the lines."""
        whole = ~self.shifted & ~self._figures_follow
        filled = np.zeros(self.layout.width)
        for start in range(0, len(self), _BLOCK):
            rows = slice(start, start + _BLOCK)
            used = self.lines[rows].matrix(self.layout.width) != BLANK
            filled += np.count_nonzero(used & whole[rows], axis=1)
        return self.assess(
            whole, float(_weights(self.layout) @ filled), self._evidence.loose
        )

    def written(self, label: str) -> Strings:
        """Return a numeric field as the lines spell it, with any implied point."""
        field = self.layout[label]
        codes = self._spellings.get(label)
        if codes is None:
            return self.cells[label].as_text()
        if field.style is Style.POSITIONAL and field.decimals:
            point = field.width - field.decimals
            codes = np.insert(codes, point, ord("."), axis=0)
            beside = codes[point - 1 : point + 2]
            beside[beside == BLANK] = ord("0")
        return text_of(codes)

    def quote(self, row: int, label: str) -> str:
        """Return a field, a byte between fields, or what follows them."""
        if label in self.layout.by_label:
            span = self.layout[label].bytes
        elif label.startswith("byte "):
            span = slice(int(label[5:]) - 1, int(label[5:]))
        else:
            span = slice(self.layout.width, None if label == TRAILING else 0)
        return self.lines.text[row][span].strip(" ")

    def ends_before(self, label: str) -> Bools:
        """Return the lines that stop short of a field's last byte."""
        return self.lines.lengths < self.layout[label].stop

    def _check_gap(self, byte: int) -> None:
        here, label = self._matrix[byte], f"byte {byte + 1}"
        used = (here != BLANK) & (here != ord("|"))
        in_word = is_letter(self._matrix[max(byte - 1, 0) : byte + 2]).sum(axis=0) > 1
        piece = is_digit(here) | is_sign(here)
        self._evidence.outside_any_field(is_letter(here) & in_word, label, byte)
        self._evidence.piece_out_of_place(piece, label, byte)
        self._evidence.stray_mark(used & ~piece, label)
        self._spills.append((piece, byte))
        self.report(used, label, Kind.DOUBT, "stands between fields, and is ignored")

    def _mask_numbers_beside(self, rows: Bools, byte: int) -> None:
        """Mask the numbers that touch a stray digit or sign, which may be theirs."""
        for field in self.layout.fields if rows.any() else ():
            if field.type != "A" and byte in (field.start - 1, field.stop):
                edge = field.start if byte < field.start else field.stop - 1
                touching = rows & (self._matrix[edge] != BLANK)
                cause = f"runs into byte {byte + 1}, and is masked"
                self.report(touching, field.label, Kind.DAMAGE, cause)
                self.mask(touching, field.label)

    def _read_numbers(self, field: Field, codes: Codes) -> None:
        values, blank, signed, foreign, garbled, loose = parse_numbers(codes, field)
        label, damaged, absent = field.label, foreign | garbled, blank
        if field.null is not None:
            absent = blank | is_null(
                text_of(codes), np.where(damaged, np.nan, values), field
            )
        if field.style is Style.IMPLIED and field.decimals:
            implied = (
                lacks_point(codes) & ~ends_at_point(codes) & ~absent & (values != 0)
            )
            self._doubt_lost_points(label, codes, implied, ~blank)
        if field.style is Style.LETTERED:
            lettered = is_letter(codes).any(axis=0)
            absent = absent | (lettered & ((codes != BLANK).sum(axis=0) == 1))
            self.report(
                lettered & (absent | ~damaged), label, Kind.DOUBT, LETTER_DROPPED
            )
        damaged &= ~absent
        self.cells[label], self.damaged[label] = (
            Cells(values, absent | damaged),
            damaged,
        )
        self.report(damaged, label, Kind.DAMAGE, "is not a number")

        pieces = garbled & ~absent
        if not field.signed:
            pieces |= signed & ~foreign
            if field.term:
                self._give_up(signed & ~foreign, label, "has a sign, and should not")
        self._evidence.piece_out_of_place(pieces, label, field.start)
        if loose.any():
            loose = loose & ~with_sign_by_habit(codes, loose)
        if loose.any():
            self._evidence.loose_number(loose, label, field.start)
            cut = loose & self.ends_before(label)
            self.report(cut, label, Kind.DOUBT, "ends the line early: was it cut?")
            stray = out_of_line(codes, field, loose) & ~absent
            cause = "is out of line with its column: has it lost a digit?"
            if field.term:
                self._give_up(stray, label, cause)
            elif field.type == "I":
                self.report(stray, label, Kind.DOUBT, cause)
            self.report(loose, label, Kind.NOTE, "is not in its usual columns")
            if label == self._key:  # part of a record number is another star's
                self.mask(cut, label)
        check_numbers(self, field, blank)

    def _doubt_lost_points(
        self, label: str, codes: Codes, implied: Bools, given: Bools
    ) -> None:
        if _SELDOM * implied.sum() > given.sum():
            # Many may lack a point, but beside any that have one, they end flush right.
            implied = implied & (codes[-1] == BLANK) & (codes == ord(".")).any()
        cause = "has no decimal point, as the others have; one is implied"
        self.report(implied, label, Kind.DOUBT, cause)

    def _give_up(self, rows: Bools, label: str, cause: str) -> None:
        if np.count_nonzero(rows):
            self.report(rows, label, Kind.DAMAGE, cause)
            self.mask(rows, label)

    def _is_plain_prose(self, field: Field) -> bool:
        checked = field.characters or field.null or field.style is Style.WORD
        return (
            field.type == "A"
            and field.width > _WIDE
            and self._printable
            and not checked
        )

    def _read_prose(self, field: Field) -> None:
        """Take wide text from the lines: it and the matrix together would be large."""
        texts = (line[field.bytes].strip() for line in self.lines.text)
        text = np.fromiter(texts, f"U{field.width}", len(self))
        self.cells[field.label] = Cells(text, is_empty(text))
        self.damaged[field.label] = np.zeros(len(self), dtype=bool)

    def _read_text(self, field: Field, codes: Codes) -> None:
        label, text = field.label, text_of(codes)
        missing, damaged = is_empty(text), np.zeros(len(self), dtype=bool)
        if not self._printable:
            for place in codes:
                damaged |= is_control(place)
            self.report(damaged, label, Kind.DAMAGE, "holds a control character")
        if field.null is not None:
            missing |= text == field.null
        self.cells[label], self.damaged[label] = Cells(text, missing | damaged), damaged
        if field.style is Style.WORD:
            self._report_digits(field, is_digit(codes[:1]))
        if field.characters is not None:
            unlisted = unlisted_codes(self, field, codes)
            if unlisted.any():
                signs, digits = unlisted & is_sign(codes), unlisted & is_digit(codes)
                self._evidence.stray_mark(anywhere(unlisted ^ signs ^ digits), label)
                self._evidence.piece_out_of_place(anywhere(signs), label, field.start)
                if not any(map(str.isdigit, field.characters)):
                    self._report_digits(field, digits)

    def _report_digits(self, field: Field, digits: Bools) -> None:
        """Mask a field that should hold no digit."""
        rows = anywhere(digits)
        if not rows.any():
            return
        self._evidence.piece_out_of_place(rows, field.label, field.start)
        self._give_up(rows, field.label, "holds a digit, and should not")
        self._spills.append((digits[0], field.start))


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
