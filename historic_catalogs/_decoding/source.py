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
from typing import IO, Any, NamedTuple

from astropy.utils.data import download_file

from historic_catalogs._common.exceptions import CatalogFormatError, printable

from .signatures import STORED, kind_of

MAX_BYTES = 256 * 2**20
# Tape images and binary files have no line ends, and run to 2 MB.
_MAX_UNBROKEN = 4 * 2**20
_CHUNK = 2**16
# A table may take this many times its file's size, or this many bytes.
_GROWTH, _SMALL = 16, 2**26
_DECOMPRESSORS: dict[str | None, Any] = {
    "gzip": gzip.open,
    "bzip2": bz2.open,
    "xz": lzma.open,
}

Readable = str | os.PathLike[str] | IO[Any]


class Source(NamedTuple):
    """The content of one file."""

    name: str
    folder: Path | None
    chunks: tuple[bytes, ...]
    #: True if it came from a text stream, so that the chunks are known to be UTF-8.
    decoded: bool = False

    @property
    def head(self) -> bytes:
        """The first bytes, by which the kind of file is known."""
        return self.chunks[0] if self.chunks else b""

    @property
    def size(self) -> int:
        """The number of bytes."""
        return sum(map(len, self.chunks))

    def read(self) -> bytes:
        """Return all of the content."""
        return b"".join(self.chunks)


def load(source: Readable | Source) -> Source:
    """Read a path, a URL, or an open file from its current position."""
    if isinstance(source, Source):
        return source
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
        head = stream.read(size)
        if decoded or kind_of(head[:8]) in _DECOMPRESSORS:
            stream.seek(position)
            head = next(_chunks(stream, size), b"")
        return Source("", None, (head,), decoded)
    finally:
        stream.seek(position)


def memory_allowed(size: int) -> int:
    """Return the bytes that reading may take, for input of this size."""
    return max(_GROWTH * size, _SMALL)


def most_records(source: Source, bytes_each: int) -> int:
    """Return how many records a source may have, if each takes this much memory."""
    return memory_allowed(source.size) // bytes_each


def too_many_records(source: Source, limit: int) -> CatalogFormatError:
    """Say that a source has more records than `most_records` allows."""
    return CatalogFormatError(
        f"{source.name} has over {limit} records, so short that their table would "
        f"take over {_GROWTH} times the file's size; split it, and read the parts"
    )


def _load(stream: IO[Any], name: str, folder: Path | None) -> Source:
    name = printable(name)
    size = unbroken = 0
    chunks: list[bytes] = []
    # Runs of empty lines repeat, and are held only once.
    blank: dict[bytes, bytes] = {}
    for chunk in _intact(_chunks(stream, _CHUNK), name):
        chunks.append(blank.setdefault(chunk, chunk) if chunk.isspace() else chunk)
        size += len(chunk)
        unbroken = 0 if b"\n" in chunk or b"\r" in chunk else unbroken + len(chunk)
        if size > MAX_BYTES:
            raise _too_large(name)
        if unbroken > _MAX_UNBROKEN and kind_of(chunks[0]) not in STORED:
            raise CatalogFormatError(
                f"{name} has a line of over {_MAX_UNBROKEN >> 20} MiB; "
                "expected records of a few hundred characters at most"
            )
    return Source(name, folder, tuple(chunks), isinstance(stream.read(0), str))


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
    if decompress := _DECOMPRESSORS.get(kind_of(head)):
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
