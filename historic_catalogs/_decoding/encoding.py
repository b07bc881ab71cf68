"""Bytes to text, however an editor, a browser or a tape left them."""

import codecs
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from historic_catalogs._common.exceptions import CatalogFormatError
from historic_catalogs._common.options import option

from .source import Source

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # begins with the UTF-16 mark, so it goes first
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_EBCDIC_BLANK_AND_DIGITS = b"\x40" + bytes(range(0xF0, 0xFA))
# Another alphabet's word, or a character of UTF-8. No-break spaces do not count.
_NOT_WESTERN = re.compile(
    rb"[\x80-\x9f\xa1-\xff]{4}|[\xc3\xce\xcf][\x80-\x9f\xa1-\xbf]"
)
_UNDECODED = re.compile("[\udc80-\udcff]")
#: The characters that stand for a blank or a minus in numbers.
LOOKALIKES = {
    "\N{NO-BREAK SPACE}": " ",
    "\N{FIGURE SPACE}": " ",
    "\N{NARROW NO-BREAK SPACE}": " ",
    "\N{MINUS SIGN}": "-",
}


class Block(NamedTuple):
    """A run of whole lines."""

    #: The number of the first.
    first: int
    #: With LF as the only line end.
    text: str
    #: The lines; none if all are empty.
    lines: list[str]


def decode_text(source: Source, verbatim: bool = False) -> str:
    """Return the whole text of a small file."""
    blocks = text_blocks(source, split=False, verbatim=verbatim)
    return "".join(block.text for block in blocks)


def text_blocks(
    source: Source,
    encoding: str | None = None,
    on_doubt: Callable[[int], None] = lambda line: None,
    split: bool = True,
    verbatim: bool = False,
) -> Iterator[Block]:
    """Yield a file's text a little at a time, with plain blanks and minus signs.

    ``on_doubt`` is given each line that was taken for Windows-1252, but hardly is.
    Without ``split``, the blocks have only their text. With ``verbatim``, they keep
    the `LOOKALIKES`.
    """
    name = "utf-8" if source.decoded else encoding or _detect(source.head)
    guessed = name == "utf-8" and encoding is None and not source.decoded
    errors = "surrogateescape" if guessed else "strict" if encoding else "replace"
    decoder = codecs.getincrementaldecoder(name)(errors)
    number, held = 1, ""
    for chunk in (*source.chunks, b""):
        try:
            text = held + decoder.decode(chunk, final=not chunk)
        except UnicodeError as error:
            before = getattr(error, "object", b"")[: getattr(error, "start", 0)]
            line = number + before.count(b"\n")
            raise CatalogFormatError(
                f"{source.name}, line {line}: not {encoding} "
                f"({getattr(error, 'reason', error)}); "
                f"give another {option('encoding')}, or none to have it detected"
            ) from error
        if name == "cp037":
            # EBCDIC's own line end, and an ASCII Ctrl-Z added by a later copy.
            text = text.replace("\x85", "\n").replace("\x92", "\x1a")
        end = _after_last_line(text) if chunk else len(text)
        block, held = _with_line_feeds(text[:end]), text[end:]
        if not block.isascii():
            if guessed and _UNDECODED.search(block):
                block = _as_windows(block, number, on_doubt)
            block = block.replace("\ufeff", "")
            for lookalike, plain in () if verbatim else LOOKALIKES.items():
                block = block.replace(lookalike, plain)
        lines = [] if block.isspace() or not split else block.split("\n")
        yield Block(number, block, lines)
        number += len(lines) - 1 if lines else block.count("\n")


def _detect(data: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:200]
    for half, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if half.count(0) > 0.7 * len(half):
            return encoding
    if len(head.translate(None, _EBCDIC_BLANK_AND_DIGITS)) < 0.5 * len(head):
        return "cp037"
    return "utf-8"


def _after_last_line(text: str) -> int:
    """Pass over the last two CRs, which a LF may yet follow."""
    return max(text.rfind("\n"), text.rfind("\r", 0, -2)) + 1


def _with_line_feeds(text: str) -> str:
    if "\r" not in text:
        return text
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _as_windows(block: str, number: int, on_doubt: Callable[[int], None]) -> str:
    """Decode by line, so that one bad byte does not garble a UTF-8 file."""
    lines = block.split("\n")
    for row, line in enumerate(lines):
        if _UNDECODED.search(line):
            data = line.encode("utf-8", "surrogateescape")
            lines[row] = data.decode("cp1252", "backslashreplace")
            if _NOT_WESTERN.search(data):
                on_doubt(number + row)
    return "\n".join(lines)
