"""The files that a source stands for, and their records."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from historic_catalogs._catalogs.edition import Edition
from historic_catalogs._exceptions import CatalogFormatError, printable
from historic_catalogs._fixedwidth.encoding import decode_text, doubtful_line
from historic_catalogs._fixedwidth.lines import Lines
from historic_catalogs._fixedwidth.problems import Kind, Problem
from historic_catalogs._fixedwidth.source import Readable, Source, load

Sources = Readable | Sequence[Readable]

# The usual distance between tab stops, then those that editors also offer.
_TAB_SIZES = (8, 4, 2, 3)
_LARGE, _OPENING = 2**23, 2**17


@dataclass(frozen=True)
class File:
    """One file, decoded to text only if it is not binary."""

    source: Source
    encoding: str | None = None
    #: What is wrong with the company that it came in.
    problems: tuple[Problem, ...] = ()

    @property
    def name(self) -> str:
        """What messages call it."""
        return self.source.name

    @cached_property
    def lines(self) -> Lines:
        """All of its lines."""
        lines = Lines.split(decode_text(self.source, self.encoding), self.name)
        if self.encoding is None and (number := doubtful_line(self.source)):
            message = "the text is not all UTF-8, and reads oddly as Windows-1252; "
            message += "name its encoding with encoding="
            doubt = Problem(self.name, number, "", Kind.DOUBT, message)
            return replace(lines, problems=(doubt,))
        return lines

    @property
    def opening(self) -> "File":
        """The file, or if it is larger than any catalogue, enough to judge it by."""
        if len(self.source.data) <= _LARGE:
            return self
        return File(self.source._replace(data=self.source.data[:_OPENING]))

    @cached_property
    def tab_sizes(self) -> tuple[int | None, ...]:
        """The ways to read its tabs, the likeliest first."""
        return _TAB_SIZES if "\t" in "".join(self.lines.text) else (None,)

    def records(self, edition: Edition, tab_size: int | None) -> Lines:
        """Return the lines that are records, if the file is of this edition."""
        lines = self.lines.with_tabs_expanded(tab_size) if tab_size else self.lines
        if edition.publication.unpack is not None:
            lines = edition.publication.unpack(lines)
        lines = lines.without_title()
        return replace(lines, problems=self.problems + lines.problems)


def open_files(
    sources: Sources, editions: Sequence[Edition], encoding: str | None = None
) -> list[File]:
    """Load a file, a list of files, or a folder of disks."""
    if isinstance(sources, str | os.PathLike) and os.path.isdir(
        os.path.expanduser(sources)
    ):
        paths, problems = disks_in(Path(sources).expanduser(), editions)
        first, *rest = (File(load(path), encoding) for path in paths)
        return [replace(first, problems=problems), *rest]
    if isinstance(sources, str | bytes) or not isinstance(sources, Sequence):
        return [File(load(sources), encoding)]
    if not sources:
        raise ValueError("expected at least one file, found an empty list")
    return [File(load(source), encoding) for source in sources]


def disks_in(
    folder: Path, editions: Sequence[Edition]
) -> tuple[list[Path], tuple[Problem, ...]]:
    """Find an edition's disks in order, in any letter case, and say which lack."""
    label = printable(str(folder))
    edition = next((each for each in editions if len(each.filenames) > 1), None)
    if edition is None:
        raise CatalogFormatError(
            f"{label} is a folder; expected a file. Only the disks of the Yale "
            "3rd edition are read by their folder, with format='ybs'"
        )
    present = [p for p in sorted(folder.iterdir()) if edition.layout.describes(p.name)]
    paths, absent = [], []
    for disk in edition.filenames:
        copies = [p for p in present if p.name.upper().startswith(disk.upper())]
        if len(copies) > 1:
            raise CatalogFormatError(
                f"{label} holds {disk} twice, as {copies[0].name} and "
                f"{copies[1].name}; give a list of the paths to read"
            )
        paths += copies
        absent += [] if copies else [disk]
    if not paths:
        raise CatalogFormatError(
            f"expected {edition.filenames[0]} to {edition.filenames[-1]} in the "
            f"folder {label}, found none of them; for another edition, name the file"
        )
    message = f"the folder lacks {', '.join(absent)}, and so their stars"
    return paths, (Problem(label, 0, "", Kind.DAMAGE, message),) if absent else ()
