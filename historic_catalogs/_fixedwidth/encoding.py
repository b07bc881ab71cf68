"""Bytes to text, however an editor, a browser or a tape left them."""

import codecs
import re

from historic_catalogs._exceptions import CatalogFormatError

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
_LOOKALIKES = {
    "\ufeff": "",
    "\N{NO-BREAK SPACE}": " ",
    "\N{FIGURE SPACE}": " ",
    "\N{NARROW NO-BREAK SPACE}": " ",
    "\N{MINUS SIGN}": "-",
}


def decode_text(source: Source, encoding: str | None = None) -> str:
    """Return a file's text, with plain blanks and with LF as the only line end."""
    if source.decoded:
        text = source.data.decode()
    elif encoding is None:
        text = _detect_and_decode(source.data)
    else:
        try:
            text = source.data.decode(encoding)
        except UnicodeDecodeError as error:
            line = source.data.count(b"\n", 0, error.start) + 1
            raise CatalogFormatError(
                f"{source.name}, line {line}: not {encoding} ({error.reason}); "
                "give another encoding=, or none to have it detected"
            ) from error
    if not text.isascii():
        for lookalike, plain in _LOOKALIKES.items():
            text = text.replace(lookalike, plain)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    return text


def doubtful_line(source: Source) -> int | None:
    """Return the first line that was taken for Windows-1252, but hardly is."""
    data = source.data
    if source.decoded or data.isascii() or _detect(data) is not None:
        return None
    match = _NOT_WESTERN.search(data)
    return None if match is None else len(data[: match.end()].splitlines())


def _detect(data: bytes) -> str | None:
    """Return the encoding, or None for an 8-bit one, which its bytes do not tell."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:200]
    for half, encoding in ((head[1::2], "utf-16-le"), (head[::2], "utf-16-be")):
        if half.count(0) > 0.7 * len(half):
            return encoding
    if len(head.translate(None, _EBCDIC_BLANK_AND_DIGITS)) < 0.5 * len(head):
        return "cp037"
    try:
        if not data.isascii():
            data.decode()
    except UnicodeDecodeError:
        return None
    return "utf-8"


def _detect_and_decode(data: bytes) -> str:
    encoding = _detect(data)
    if encoding is None:
        # By line, so that one bad byte does not garble the rest of a UTF-8 file.
        return "".join(map(_utf8_or_windows, re.split(rb"([\r\n])", data)))
    text = data.decode(encoding, "replace")
    if encoding == "cp037":
        # EBCDIC's own line end, and an ASCII Ctrl-Z added by a later copy.
        return text.replace("\x85", "\n").replace("\x92", "\x1a")
    return text


def _utf8_or_windows(line: bytes) -> str:
    try:
        return line.decode()
    except UnicodeDecodeError:
        return line.decode("cp1252", "backslashreplace")
