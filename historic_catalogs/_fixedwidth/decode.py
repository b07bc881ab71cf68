"""Lines and a layout to fields, a column at a time.

A slip of one byte makes plausible numbers out of the wrong digits, so the
decoder tells two kinds of harm apart. A foreign character in one field costs that
field. Digits or signs where the layout has no room for them cost the record.
"""

import numpy as np

from historic_catalogs._exceptions import printable

from .cells import BLANK, Bools, Cells, Codes, Ints, text_of, translate
from .fields import Fields
from .layout import Field, Layout
from .lines import MAX_LINE, Lines
from .numbers import is_digit, parse_numbers
from .problems import Kind

# A text field this wide is prose, which may run past its last byte.
_PROSE_WIDTH = 10
# More digits than a description has, and fewer than a record.
_MANY_DIGITS = 8
_SHIFTED = "a character is out of its column, as after a shift"


def decode(lines: Lines, layout: Layout) -> Fields:
    """Decode every field of every line."""
    fields = Fields(layout, lines)
    faults = _check_gaps(fields, fields.matrix)
    for field in layout.fields:
        read = _read_text if field.type == "A" else _read_numbers
        faults += read(fields, field, fields.codes(field.label))
    fields.reject(faults > 1, "record", "several fields are unreadable")
    _read_trailing(fields)
    return fields


def numbers_follow(fields: Fields) -> Bools:
    """Return where the text after the last field is figures, not words."""
    text = fields.trailing.values
    codes = text.view(np.uint32).reshape(len(text), -1)
    digits = is_digit(codes).sum(axis=1)
    figures: Bools = (digits >= _MANY_DIGITS) & (digits > _is_letter(codes).sum(axis=1))
    return figures & fields.layout.complete


def _is_letter(codes: Codes) -> Bools:
    folded = codes | 0x20
    return ((folded >= ord("a")) & (folded <= ord("z"))) | (codes >= 0xC0)


def _is_control(codes: Codes) -> Bools:
    control = (codes < BLANK) | ((codes >= 0x7F) & (codes < 0xA0))
    if codes.dtype != np.uint8:
        control |= (codes >= 0x2028) & (codes <= 0x202E)
        control |= (codes >= 0x2066) & (codes <= 0x2069)
    return control


def _check_gaps(fields: Fields, codes: Codes) -> Ints:
    """Look between the fields, and count each record's stray marks."""
    strays = np.zeros(len(fields), dtype=np.int64)
    gaps = np.flatnonzero(fields.layout.gaps)
    used = (codes[gaps] != BLANK) & (codes[gaps] != ord("|"))
    for index in np.flatnonzero(used.any(axis=1)):
        byte = gaps[index]
        here = codes[byte]
        in_word = _is_letter(codes[max(byte - 1, 0) : byte + 2]).sum(axis=0) > 1
        shifted = is_digit(here) | (here == ord("+")) | (here == ord("-"))
        shifted |= _is_letter(here) & in_word
        label = f"byte {byte + 1}"
        fields.reject(shifted, label, _SHIFTED)
        cause = "stands between fields, and is ignored"
        fields.report(used[index], label, Kind.DOUBT, cause, slice(byte, byte + 1))
        strays += used[index]
    return strays


def _read_numbers(fields: Fields, field: Field, codes: Codes) -> Bools:
    values, blank, foreign, misplaced = parse_numbers(codes, field)
    label = field.label
    absent = blank
    if field.null is not None:
        null = text_of(codes) == field.null
        if set(field.null) == {"-"}:
            null |= np.char.strip(text_of(codes), "-") == ""
        elif field.null.lstrip("+-").replace(".", "", 1).isdecimal():
            null |= ~foreign & ~misplaced & (values == float(field.null))
        absent, foreign, misplaced = blank | null, foreign & ~null, misplaced & ~null

    damaged = foreign | misplaced
    if damaged.any():
        cut = fields.lines.lengths < field.stop
        fields.reject(misplaced & cut, label, "the record is cut short, or shifted")
        fields.reject(misplaced, label, _SHIFTED)
        fields.report(foreign, label, Kind.DAMAGE, "is not a number")
    if field.required and blank.any():
        cut = fields.lines.lengths <= field.start
        fields.reject(cut, label, "the record is cut short")
        fields.report(blank, label, Kind.DAMAGE, "is blank, but is required")
        damaged |= blank
    missing = absent | damaged
    if field.limits is not None:
        low, high = field.limits
        outside = ~missing & ((values < low) | (values > high))
        cause = f"is outside the range {low:g} to {high:g}"
        fields.report(outside, label, Kind.DOUBT, cause)
    fields.cells[label], fields.damaged[label] = Cells(values, missing), damaged
    return foreign


def _read_text(fields: Fields, field: Field, codes: Codes) -> Bools:
    control: Bools = np.any(_is_control(codes), axis=0)
    missing = (codes == BLANK).all(axis=0) | control
    label, text = field.label, text_of(codes)
    fields.report(control, label, Kind.DAMAGE, "holds a control character")
    if field.null is not None:
        missing |= text == field.null
    if field.characters is not None:
        unknown = _unlisted(codes, field.characters) & ~missing
        if unknown.any():
            fields.reject((unknown & is_digit(codes)).any(axis=0), label, _SHIFTED)
            cause = "is not a documented code"
            fields.report(unknown.any(axis=0), label, Kind.NOTE, cause)
    fields.cells[label], fields.damaged[label] = Cells(text, missing), control
    return control


def _unlisted(codes: Codes, characters: str) -> Bools:
    table = np.ones(256, dtype=bool)
    table[list(f" {characters}".encode("latin-1", "ignore"))] = False
    return table.take(codes, mode="clip")


def _read_trailing(fields: Fields) -> None:
    layout = fields.layout
    text = fields.lines.beyond(layout.width)
    if not (text != "").any():
        return
    codes = text.view(np.uint32).reshape(len(text), -1)
    last = layout.fields[-1]
    if layout.complete and not (last.type == "A" and last.width >= _PROSE_WIDTH):
        fields.reject(is_digit(codes[:, 0]), f"byte {layout.width + 1}", _SHIFTED)

    quote = slice(layout.width, MAX_LINE)
    inside = np.arange(codes.shape[1]) < (fields.lines.lengths - layout.width)[:, None]
    control = np.any(_is_control(codes) & inside, axis=1)
    if control.any():
        cause = "holds a control character, which is spelled out"
        fields.report(control, "description", Kind.DOUBT, cause, quote)
        text = translate(text, printable)
    fields.trailing = Cells.of_text(np.char.strip(text))
    cause = "follows the last field, and is figures: is a line end missing?"
    fields.report(numbers_follow(fields), "description", Kind.DOUBT, cause, quote)
