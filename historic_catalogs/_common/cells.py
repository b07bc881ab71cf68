"""A column's values and mask, lighter than a masked array."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import DTypeLike, NDArray

Bools = NDArray[np.bool_]
Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Strings = NDArray[np.str_]
Codes = NDArray[np.unsignedinteger[Any]]

BLANK = ord(" ")
_BLOCK = 2**14  # characters
# Padding of up to this many characters in all is not worth avoiding.
_CHEAP_PADDING = 2**20


class Cells(NamedTuple):
    """The values of one column, and which of them are missing."""

    values: NDArray[Any]
    missing: Bools

    @classmethod
    def of_text(cls, text: Strings) -> "Cells":
        """Text that is missing where it is empty."""
        return cls(text, is_empty(text))

    def without(self, rows: Bools) -> "Cells":
        """Return the same values with more of them missing."""
        return Cells(self.values, self.missing | rows)

    def filled(self, fill: Any) -> NDArray[Any]:
        """Return the values, with ``fill`` for the missing ones."""
        if self.values.dtype.kind == "i" and type(fill) is int and fill == 0:
            # A product has no branches to mispredict.
            return np.asarray(self.values * ~self.missing)
        return np.where(self.missing, fill, self.values)

    def is_blank_text(self) -> bool:
        """Whether it is text that is empty wherever it is missing."""
        text = self.values.dtype.kind == "U"
        return text and not np.count_nonzero(self.missing > is_empty(self.values))

    def as_text(self) -> Strings:
        """Spell text or counting numbers; a missing one is empty."""
        if self.is_blank_text():
            return self.values
        if self.values.dtype.kind in "UO":
            return self.filled("").astype(str, copy=False)
        # Arithmetic, because astype(str) converts one number at a time.
        numbers = np.abs(self.filled(0))
        most = numbers.max(initial=0)
        numbers = numbers.astype(np.min_scalar_type(int(most)))
        places = 10 ** np.arange(len(str(most)), dtype=numbers.dtype)[::-1, np.newaxis]
        codes = (numbers // places % 10 + ord("0")).astype(np.uint8)
        codes[((numbers < places) & (places > 1)) | self.missing] = BLANK
        return text_of(codes)


def is_empty(text: Strings) -> Bools:
    """Return where strings are empty, much faster than a comparison does."""
    if text.dtype.kind != "U" or not text.flags.c_contiguous or not text.size:
        return np.asarray(text == "")
    empty: Bools = text.view(np.uint32)[:: text.itemsize // 4] == 0
    return empty


def text_of(codes: Codes) -> Strings:
    """Turn a (width, rows) matrix of character codes into stripped strings."""
    width, rows = codes.shape
    # From the right, blanks become the zeros with which numpy ends a string.
    kept = codes != BLANK
    for place in reversed(range(width - 1)):
        kept[place] |= kept[place + 1]
    matrix = np.empty((rows, width), dtype=np.uint32)
    for place, row in enumerate(codes * kept):
        matrix[:, place] = row
    text = matrix.view(f"U{width}").reshape(rows)
    indented = np.flatnonzero(kept[0] & (codes[0] == BLANK))
    step = max(_BLOCK // width, 1)  # two copies of all would be large
    for start in range(0, len(indented), step):
        block = indented[start : start + step]
        text[block] = np.char.lstrip(text[block], " ")
    return text


def text_array(texts: Sequence[str]) -> Strings:
    """Return an array of strings; of objects, if one long text would widen all."""
    lengths = np.fromiter(map(len, texts), np.int64, len(texts))
    padding = len(texts) * lengths.max(initial=0) - lengths.sum()
    wasteful = padding > max(_CHEAP_PADDING, lengths.sum())
    return np.array(texts, object if wasteful else str)


def codes_of(text: Strings) -> Codes:
    """Turn strings into a (width, rows) matrix of character codes."""
    codes = np.ascontiguousarray(text).view(np.uint32).reshape(len(text), -1).T
    return np.where(codes == 0, np.uint32(BLANK), codes)


def is_digit(codes: Codes) -> Bools:
    """Return where the codes are those of 0 to 9."""
    return (codes >= ord("0")) & (codes <= ord("9"))


def joined(*pieces: Strings | str) -> Strings:
    """Concatenate strings row by row."""
    text = np.asarray(pieces[0])
    for piece in pieces[1:]:
        text = np.char.add(text, piece)
    return text


def translate(
    text: Strings, meaning: Callable[[str], Any], dtype: DTypeLike = str
) -> NDArray[Any]:
    """Apply ``meaning`` once for each distinct string, not once for each row."""
    given = np.flatnonzero(~is_empty(text))
    index = np.zeros(len(text), dtype=np.intp)
    keys = text = text[given]
    if text.dtype.kind == "U" and text.itemsize <= 32 and len(text):
        # Sorting numbers is many times faster than sorting strings.
        codes = text.view(np.uint32).reshape(len(text), -1)
        if codes.max() < 256:
            keys = codes @ (
                np.uint64(256) ** np.arange(codes.shape[1], dtype=np.uint64)
            )
    _, firsts, inverse = np.unique(keys, return_index=True, return_inverse=True)
    index[given] = inverse + 1
    return np.array([meaning(word) for word in ["", *text[firsts].tolist()]], dtype)[
        index
    ]


def anywhere(flags: Bools) -> Bools:
    """Return, for (characters, records) flags, the records that have one set."""
    return np.asarray(flags.any(axis=0))


def is_letter(codes: Codes) -> Bools:
    """Return where the codes are those of letters, in any alphabet."""
    folded = codes | 0x20
    return ((folded >= ord("a")) & (folded <= ord("z"))) | (codes >= 0xC0)


def is_sign(codes: Codes) -> Bools:
    """Return where the codes are those of plus or minus."""
    sign: Bools = (codes == ord("+")) | (codes == ord("-"))
    return sign


def is_control(codes: Codes) -> Bools:
    """Return where the codes would drive a terminal, or turn a line round."""
    control = (codes < BLANK) | ((codes >= 0x7F) & (codes < 0xA0))
    if codes.dtype != np.uint8:
        control |= (codes >= 0x2028) & (codes <= 0x202E)
        control |= (codes >= 0x2066) & (codes <= 0x2069)
    return control
