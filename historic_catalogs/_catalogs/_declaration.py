"""What a catalogue's folder declares."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from astropy.coordinates import BaseCoordinateFrame
from astropy.table import QTable, Table

from historic_catalogs._common.cells import Bools
from historic_catalogs._decoding.fields import Fields
from historic_catalogs._decoding.layout import TERM_UNITS, Field, Layout, Style
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._decoding.readme import parse_readme
from historic_catalogs._decoding.source import Source
from historic_catalogs._meaning.angles import Angle
from historic_catalogs._meaning.draft import Draft, IfPresent, Part
from historic_catalogs._meaning.landmarks import Landmarks
from historic_catalogs._meaning.positions import Position
from historic_catalogs._meaning.records import Continuations

from . import get_format

SAMPLE_NOTICE = "Sample made from Hipparcos: not historical measurements"
#: A file with more than this share of a sample's records is that sample.
SAMPLE_SHARE = 0.5
#: How a record begins that has its number in its first four or five bytes.
NUMBERED = r"[ \d]{3}\d(?:[ c]|\d[ \d]{2}[ \w]{3})"


def as_they_are(lines: Lines) -> Lines:
    """Leave lines unchanged."""
    return lines


@cache
def packaged_layouts(path: Path) -> tuple[Layout, ...]:
    """Parse one of our own tables, whose numbers keep strictly to their columns."""
    text = path.read_text("ascii")
    return tuple(
        replace(layout, fields=tuple(map(_strict, layout.fields)))
        for layout in parse_readme(text)
    )


def _strict(field: Field) -> Field:
    signed = field.signed and (field.type == "F" or field.limits is not None)
    return replace(field, style=Style.ALIGNED, signed=signed)


@dataclass(frozen=True, eq=False)
class Publication:
    """Files that one editor published together."""

    #: Names its file of layouts, and its folder of samples or downloads.
    name: str
    #: The format that it belongs to.
    catalog: str
    credit: str
    #: Where the files lie; None if each edition gives its own addresses.
    url: str | None = None
    #: By label, the fields that are not written as `Style.ALIGNED` says.
    styles: Mapping[str, Style] = field(default_factory=dict)
    #: Undoes what its medium did to the lines, before a layout is tried.
    unpack: Callable[[Lines], Lines] = as_they_are
    #: True if we named the fields, not having seen the publisher's ReadMe.
    own_labels: bool = False
    #: Whether a ReadMe lies with the files.
    has_readme: bool = True

    @property
    def folder(self) -> Path:
        """Its catalogue's folder in the package."""
        return Path(__file__).parent / self.catalog

    @cached_property
    def layouts(self) -> tuple[Layout, ...]:
        """The layouts of its files."""
        return tuple(
            replace(layout, fields=tuple(map(self._styled, layout.fields)))
            for layout in packaged_layouts(self.folder / f"{self.name}.txt")
        )

    def _styled(self, field: Field) -> Field:
        return replace(field, style=self.styles.get(field.label, field.style))


@dataclass(frozen=True, eq=False)
class Edition:
    """One file, or one set of disks: a value of the ``layout`` keyword."""

    name: str
    publication: Publication
    summary: str
    #: What the fields mean.
    parts: tuple[Part, ...]
    #: Label of the record number.
    key: str | None = None
    #: The publisher's count of records, then any other that is right.
    records: tuple[int, ...] = ()
    #: Whether the record numbers rise by one, apart from those in `skips`.
    consecutive: bool = True
    skips: tuple[int, ...] = ()
    #: Further parts that only `check` runs.
    checks: tuple[Part, ...] = ()
    #: Labels filled in only here, of the editions that share the layout.
    unique_fields: tuple[str, ...] = ()
    #: File names, if not the edition's own name with ".dat".
    files: tuple[str, ...] = ()
    #: For each file, its address, if it does not lie with the publication.
    urls: tuple[str, ...] = ()
    #: For each file, a pinned public copy to try if the publisher fails.
    copies: tuple[str, ...] = ()
    #: For each file, the hash of its content, if it never changes.
    sha256: tuple[str, ...] = ()
    #: Mends the records that are known to depart from the layout.
    mend: Callable[[Lines], Lines] = as_they_are
    #: Decodes a binary file, or returns None if the file is not that.
    binary: Callable[[Source, Layout], Fields | None] | None = None
    #: The name of its table in VizieR.
    vizier: str | None = None
    #: Other headers that exports give its fields, with their labels.
    aliases: Mapping[str, str] = field(default_factory=dict)
    #: Headers of angles that an export has in one column, with their first terms.
    merged: Mapping[str, str] = field(default_factory=dict)
    #: Whether a real copy of the file was read, or only its description.
    verified: bool = False
    #: Whether its fields take nearly any line, so that only positions speak for it.
    loose: bool = False
    #: A ReadMe's table, which stands in for the edition's own.
    revision: Layout | None = None

    def __str__(self) -> str:
        by = f" by {self.layout.readme}" if self.layout.readme else ""
        return f"{self.publication.name}/{self.name}{by}"

    @property
    def format(self) -> "Format":
        """The format that it belongs to."""
        return get_format(self.publication.catalog)

    @property
    def filenames(self) -> tuple[str, ...]:
        """The names under which it is published."""
        return self.files or (f"{self.name}.dat",)

    @cached_property
    def layout(self) -> Layout:
        """Its byte-by-byte table."""
        layouts = self.publication.layouts
        own = (each for each in layouts if each.describes(self.filenames[0]))
        continued = any(isinstance(part, Continuations) for part in self.parts)
        layout = self.revision or next(own)
        placed = {k for p in self.positions for a in p.lon + p.lat for k in a.labels}
        fields = (
            replace(
                f, term=f.label in placed or (f.type == "I" and f.unit in TERM_UNITS)
            )
            for f in layout.fields
        )
        return replace(layout, fields=tuple(fields), continued=continued)

    @cached_property
    def positions(self) -> list[Position]:
        """Those of its parts that add a position."""
        parts = (p.part if isinstance(p, IfPresent) else p for p in self.parts)
        return [part for part in parts if isinstance(part, Position)]

    @cached_property
    def angles(self) -> dict[str, Angle]:
        """The angles of its positions, by their first terms."""
        angles = (angle for part in self.positions for angle in part.lon + part.lat)
        return {a.terms[0]: a for a in angles if a.terms[0] in self.layout.by_label}

    @cached_property
    def zodiac_labels(self) -> set[str]:
        """The labels of its signs of the zodiac."""
        return {a.zodiac for p in self.positions for a in p.lon if a.zodiac is not None}

    @property
    def sample(self) -> Path:
        """The path of its packaged example."""
        return (
            self.publication.folder
            / "samples"
            / self.publication.name
            / self.filenames[0]
        )

    @cached_property
    def sample_bytes(self) -> bytes:
        """The content of that example; nothing, if it has none yet."""
        return self.sample.read_bytes() if self.sample.is_file() else b""

    @cached_property
    def sample_lines(self) -> frozenset[str]:
        """The lines of that example."""
        return frozenset(self.sample_bytes.decode("ascii").splitlines())

    def is_named(self, filename: str) -> bool:
        """Whether a file has its name, whatever the case and the suffixes."""
        stems = {name.lower().partition(".")[0] for name in self.filenames}
        return filename.lower().partition(".")[0] in stems


class Change(NamedTuple):
    """A star's new position, in degrees; NaN where a correction cannot give it."""

    lon: float
    lat: float
    incomplete: bool


#: The rows of corrections, each with the row of its star.
Pairs = list[tuple[int, int]]
#: Warns of the fate of some corrections.
Report = Callable[[Bools, str], None]


class Corrections(NamedTuple):
    """A catalogue's file of corrections, and how they are applied."""

    #: Their layout, and how the layouts of the stars which they correct begin.
    layout: str
    corrects: str
    columns: tuple[str, ...]
    key: tuple[str, ...]
    frame: BaseCoordinateFrame
    #: Takes a correction's numbers, with NaN for blanks, and the star's position.
    change: Callable[[dict[str, float], Change], Change]
    #: Does the rest in place, and returns the rows of the stars that it changed.
    finish: Callable[[QTable, Table, Pairs, Report], Bools]


class Notes(NamedTuple):
    """A catalogue's file of notes, which has several rows for a star."""

    #: The columns by which it is known; the first is the star's number.
    columns: tuple[str, ...]
    #: Makes one text of each group of its rows.
    join: Callable[[Table, Iterable[list[int]]], list[str]]


def _means_the_same(columns: tuple[str, ...], left: Table, right: Table) -> str | None:
    return None


@dataclass(frozen=True)
class Format:
    """One value of ``format``. The first edition of a name is the current one."""

    name: str
    #: What a caption calls it.
    title: str
    #: The opening of the reader's docstring.
    about: str
    editions: tuple[Edition, ...]
    #: Label of the record number that its files share, if they have one.
    key: str | None
    #: Labels of the constellation, the number in it, and any mark for "outside".
    designation: tuple[str, ...] = ()
    #: The number of stars in each figure that has further stars outside it.
    figures: Mapping[str, int] = field(default_factory=dict)
    #: What tells it from another catalogue in the same layout.
    landmarks: Landmarks | None = None
    #: The layouts that `load` reads: the stars, then any file of identifications.
    main: tuple[str, ...] = ()
    #: By pattern, the editor's files that are no tables of ours, and what they are.
    unread: Mapping[str, str] = field(default_factory=dict)
    #: A pattern for the start of a record. Without ``format=``, only a file that has
    #: such a line is tried. By default, a number in the first bytes.
    begins: str = NUMBERED
    #: Columns that say the same as its designation, and need not be linked twice.
    restates: tuple[str, ...] = ()
    #: Says why some columns that two tables share are no key between them.
    false_friend: Callable[[tuple[str, ...], Table, Table], str | None] = (
        _means_the_same
    )
    corrections: Corrections | None = None
    notes: Notes | None = None

    @property
    def layout_names(self) -> list[str]:
        """The values of ``layout``, the default first."""
        return list(dict.fromkeys(edition.name for edition in self.editions))

    def count_landmarks(self, draft: Draft) -> int | None:
        """Count its landmarks among some records; None if it has none."""
        if self.landmarks is None or self.key is None:
            return None
        return self.landmarks.count_in(draft, self.key, self.designation)

    def named(self, layout: str | None) -> tuple[Edition, ...]:
        """Return the editions that ``layout`` leaves; all of them for None."""
        if layout is not None and layout not in self.layout_names:
            raise ValueError(
                f"format {self.name!r} has no layout {layout!r}; "
                f"it has {', '.join(self.layout_names)}"
            )
        return tuple(each for each in self.editions if layout in (None, each.name))
