"""One column's cells, packed; and the plain numbers among them, all at once."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from historic_catalogs._common.cells import (
    BLANK,
    Bools,
    Codes,
    Floats,
    Ints,
    Strings,
    anywhere,
    is_digit,
    text_array,
    text_of,
)
from historic_catalogs._common.exceptions import printable
from historic_catalogs._decoding.encoding import LOOKALIKES

#: Ends each packed cell. No cell holds one, for control characters are spelled out.
END = "\x1f"
#: Cells of up to this many bytes are worked on together, and longer ones singly.
SHORT = 32
_BLOCK = 4096
_MOST_WORDS = 64
#: A float holds a whole number of this many digits exactly.
EXACT_DIGITS = 15


class Plain(NamedTuple):
    """The cells that are one to three bare numbers, as ``-5.5`` and ``5 30 00`` are."""

    #: How many numbers a cell has; 0 if it is anything else.
    depth: Ints
    #: As (3, cells).
    terms: Floats
    #: 1 or -1 if there is a sign, and else 0.
    sign: Ints
    #: How many digits follow the point; -1 if there is none.
    decimals: Ints
    blank: Bools


class Texts:
    """Cells as places in a buffer of UTF-8: a list of strings is ten times larger."""

    def __init__(
        self, buffer: bytes, starts: NDArray[np.int32], stops: NDArray[np.int32]
    ) -> None:
        self._buffer, self._starts, self._stops = buffer, starts, stops

    @classmethod
    def unpacked(cls, blocks: list[bytes], count: int) -> list["Texts"]:
        """Cut blocks of packed rows, each of ``count`` cells, into their columns."""
        sizes = np.cumsum([0, *map(len, blocks)]).tolist()
        stops = np.concatenate(
            [np.array([-1], np.int32)]
            + [
                np.flatnonzero(np.frombuffer(block, np.uint8) == ord(END)).astype(
                    np.int32
                )
                + size
                for block, size in zip(blocks, sizes, strict=False)
            ]
        )
        buffer = b"".join([*blocks, b" " * SHORT])
        return [
            cls(buffer, stops[place:-1:count] + 1, stops[place + 1 :: count])
            for place in range(count)
        ]

    @classmethod
    def of(cls, cells: Iterable[str]) -> "Texts":
        """Pack cells that are clean."""
        remaining, blocks = iter(cells), []
        while block := list(islice(remaining, _BLOCK)):
            blocks.append(packed(block))
        return cls.unpacked(blocks, 1)[0]

    @classmethod
    def of_codes(cls, codes: Codes) -> "Texts":
        """Pack a (width, cells) matrix of character codes that holds no control."""
        if codes.max(initial=0) > 0x7F:
            return cls.of(text_of(codes).tolist())
        width, count = codes.shape
        starts = width * np.arange(count, dtype=np.int32)
        return cls(
            codes.T.astype(np.uint8).tobytes() + b" " * SHORT, starts, starts + width
        )

    def __len__(self) -> int:
        return len(self._starts)

    def __iter__(self) -> Iterator[str]:
        for first in range(0, len(self), _BLOCK):
            rows = slice(first, first + _BLOCK)
            spans = map(slice, self._starts[rows].tolist(), self._stops[rows].tolist())
            yield from (self._buffer[span].decode().strip() for span in spans)

    def __getitem__(self, row: int) -> str:
        return self._buffer[self._starts[row] : self._stops[row]].decode().strip()

    def some(self, rows: slice | Ints | Bools) -> "Texts":
        """Return some of the cells."""
        return Texts(self._buffer, self._starts[rows], self._stops[rows])

    def spread(self, count: int) -> "Texts":
        """Return up to ``count`` filled cells, from all over the column."""
        filled = np.flatnonzero(self._stops > self._starts)
        places = np.linspace(0, len(filled) - 1, min(count, len(filled)), dtype=int)
        return self.some(filled[places])

    def blanked(self, rows: Bools) -> "Texts":
        """Return the cells with some of them empty."""
        return Texts(
            self._buffer, self._starts, np.where(rows, self._starts, self._stops)
        )

    def may_hold(self, texts: Iterable[str]) -> bool:
        """Whether any of some texts is in these cells, or in those packed with them."""
        return any(text.encode() in self._buffer for text in texts)

    def initials(self) -> Codes:
        """Return each cell's first byte that is no blank."""
        codes = self.codes()[0]
        return np.asarray(codes[(codes != BLANK).argmax(axis=0), np.arange(len(self))])

    def vocabulary(self) -> set[str]:
        """Return the different cells of a column that has few, such as one of signs.

        A long column of numbers or of prose has no vocabulary.
        """
        found = set[str]()
        for cell in self:
            found.add(cell)
            if len(found) > _MOST_WORDS:
                return set()
        return found - {""}

    def array(self) -> Strings:
        """Return the cells as strings; as objects, if one would widen all."""
        if (self._stops - self._starts).max(initial=0) > SHORT:
            return text_array(list(self))
        if (codes := self.codes()[0]).max(initial=0) > 0x7F:
            return np.array(list(self), dtype=str)
        used = np.flatnonzero((codes != BLANK).any(axis=1))
        return text_of(codes[used[0] : used[-1] + 1] if len(used) else codes[:1])

    def plain(self) -> Plain:
        """Read the cells that hold only digits, a sign, blanks and colons."""
        codes, long = self.codes()
        digit, point, blank = is_digit(codes), codes == ord("."), codes == BLANK
        minus, colon = codes == ord("-"), codes == ord(":")
        sign, figure = minus | (codes == ord("+")), digit | point
        begun, fraction = _from_then_on(figure), _from_then_on(point)
        starts = figure.copy()
        starts[1:] &= ~figure[:-1]

        odd = ~(figure | blank | sign | colon) | (sign & begun) | (starts & fraction)
        odd[1:] |= (point[1:] & fraction[:-1]) | (colon[1:] & ~digit[:-1])
        odd[:-1] |= colon[:-1] & ~digit[1:]
        odd[0] |= colon[0]
        odd[-1] |= colon[-1]
        depth, signs = _count(starts), _count(sign)
        sound = ~anywhere(odd) & ~long & (depth <= 3) & (signs <= 1)
        sound &= _count(digit) <= EXACT_DIGITS
        depth *= sound

        terms, decimals = np.zeros((3, len(self))), _count(digit & fraction)
        figures, deepest = (codes - ord("0")) * digit, depth.max(initial=0)
        place = np.cumsum(starts, axis=0, dtype=np.uint8) if deepest > 1 else 1
        for number, term in enumerate(terms[:deepest], 1):
            own = digit & (place == number) if deepest > 1 else digit
            for at in np.flatnonzero(own.any(axis=1)):
                term *= 1 + 9 * own[at].view(np.uint8)
                term += figures[at] * own[at]
            term /= np.where(depth == number, _POWERS[decimals], 1)
        return Plain(
            depth,
            terms,
            signs - 2 * anywhere(minus),
            np.where(fraction[-1], decimals, -1),
            blank.all(axis=0) & ~long,
        )

    def codes(self) -> tuple[Codes, Bools]:
        """Return (width, cells) bytes, and the cells that are too long for them."""
        lengths = self._stops - self._starts
        width = int(np.clip(lengths.max(initial=1), 1, SHORT))
        windows = sliding_window_view(np.frombuffer(self._buffer, np.uint8), width)
        codes = np.ascontiguousarray(windows[self._starts].T)
        for place in range(int(lengths.min(initial=width)), width):
            np.putmask(codes[place], lengths <= place, BLANK)
        return codes, lengths > width


_POWERS = 10.0 ** np.arange(SHORT + 1)


def _from_then_on(flags: Bools) -> Bools:
    """Accumulate place by place, which is many times faster than ``accumulate``."""
    result = flags.copy()
    for place in range(1, len(flags)):
        result[place] |= result[place - 1]
    return result


def _count(flags: Bools) -> Ints:
    counts: Ints = flags.view(np.uint8).sum(axis=0, dtype=np.uint8).astype(np.int64)
    return counts


def packed(cells: Iterable[str]) -> bytes:
    """Put cells, or rows of cells, end to end."""
    return (END.join(cells) + END).encode("utf-8", "backslashreplace")


def clean_cell(text: str) -> str:
    """Trim a cell, put it on one line, and spell out its control characters."""
    text = text.strip()
    if text.isascii() and text.isprintable():
        return text
    for odd, plain in ("\n", " "), ("\t", " "), *LOOKALIKES.items():
        text = text.replace(odd, plain)
    return printable(text)
