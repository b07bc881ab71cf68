"""The bytes of a path, URL or open file, decompressed and within limits."""

import bz2
import gzip
import io
import lzma
import os
import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import IO, Any, NamedTuple

from astropy.utils.data import download_file

from historic_catalogs._exceptions import CatalogFormatError, printable

MAX_BYTES = 256 * 2**20
# Tape images and binary files have no line ends, and run to 2 MB.
_MAX_UNBROKEN = 4 * 2**20
_MAX_IN_MEMORY = 8 * 2**20
_CHUNK = 2**16
_DECOMPRESSORS: dict[bytes, Any] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ\x00": lzma.open,
}

Readable = str | os.PathLike[str] | IO[Any]


class Source(NamedTuple):
    """The content of one file."""

    name: str
    folder: Path | None
    data: bytes
    # True if it came from a text stream, so that `data` is known to be UTF-8.
    decoded: bool = False


def load(source: Readable) -> Source:
    """Read a path, a URL, or an open file from its current position."""
    if isinstance(source, str) and re.match(r"(https?|ftp|file)://", source):
        download = Path(download_file(source, cache=False))
        try:
            with download.open("rb") as stream:
                return _load(stream, source.rstrip("/").rpartition("/")[2], None)
        finally:
            download.unlink()
    if isinstance(source, str | os.PathLike):
        path = Path(source).expanduser()
        if path.stat().st_size > MAX_BYTES:
            raise _too_large(path.name)
        with path.open("rb") as stream:
            return _load(stream, path.name, path.parent)
    if not hasattr(source, "read"):
        raise TypeError(
            f"expected a path, a URL or an open file, found {type(source).__name__}"
        )
    name = getattr(source, "name", None)
    if isinstance(name, str | os.PathLike) and os.path.isfile(name):
        return _load(source, Path(name).name, Path(name).parent)
    return _load(source, "the input", None)


def peek(stream: IO[Any], size: int) -> Source:
    """Read the first ``size`` bytes of a seekable file, and rewind it."""
    position = stream.tell()
    try:
        decoded = isinstance(stream.read(0), str)
        return Source("", None, next(_chunks(stream, size), b""), decoded)
    finally:
        stream.seek(position)


def _load(stream: IO[Any], name: str, folder: Path | None) -> Source:
    name = printable(name)
    unbroken = 0
    # Spooled, so that input is measured before it is held in memory.
    with SpooledTemporaryFile(_MAX_IN_MEMORY) as spool:
        for chunk in _intact(_chunks(stream, _CHUNK), name):
            spool.write(chunk)
            broken = b"\n" in chunk or b"\r" in chunk
            unbroken = 0 if broken else unbroken + len(chunk)
            if spool.tell() > MAX_BYTES:
                raise _too_large(name)
            if unbroken > _MAX_UNBROKEN:
                raise CatalogFormatError(
                    f"{name} has a line of over {_MAX_UNBROKEN >> 20} MiB; "
                    "expected records of a few hundred characters at most"
                )
        spool.seek(0)
        return Source(name, folder, spool.read(), isinstance(stream.read(0), str))


def _too_large(name: str) -> CatalogFormatError:
    return CatalogFormatError(
        f"{printable(name)} is too large: over {MAX_BYTES >> 20} MiB once "
        "decompressed, where a catalogue takes a few MiB"
    )


def _chunks(stream: IO[Any], size: int) -> Iterator[bytes]:
    if isinstance(stream.read(0), str):
        while text := stream.read(size):
            yield text.encode("utf-8", "backslashreplace")
        return
    head = b""
    while len(head) < 6 and (more := stream.read(6 - len(head))):
        head += more
    reader: IO[bytes] = io.BufferedReader(_Rejoined(head, stream))
    for magic, decompress in _DECOMPRESSORS.items():
        if head.startswith(magic):
            reader = decompress(reader)
    with reader:
        while chunk := reader.read(size):
            yield chunk


def _intact(chunks: Iterator[bytes], name: str) -> Iterator[bytes]:
    """Pass chunks on, and say what it means when the next cannot be had."""
    try:
        yield from chunks
    except UnicodeDecodeError as error:
        raise CatalogFormatError(
            f"{name} was opened as text in the wrong encoding ({error.encoding}); "
            "pass its path, or open it in binary mode"
        ) from error
    except (EOFError, OSError, zlib.error, lzma.LZMAError) as error:
        # gzip and bz2 raise OSError too, but the system's errors have a number.
        if getattr(error, "errno", None) is not None:
            raise
        raise CatalogFormatError(
            f"{name} is cut short or corrupt, and cannot be decompressed: {error}"
        ) from error


class _Rejoined(io.RawIOBase):
    """A stream with its first bytes put back, for pipes cannot rewind."""

    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head, self._rest = io.BytesIO(head), rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._head.read(len(buffer)) or self._rest.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)
