"""What a catalogue's module declares."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path

from historic_catalogs._fixedwidth.fields import Fields
from historic_catalogs._fixedwidth.layout import Field, Layout, Style
from historic_catalogs._fixedwidth.lines import Lines
from historic_catalogs._fixedwidth.readme import parse_readme
from historic_catalogs._fixedwidth.source import Source
from historic_catalogs._meaning.draft import Part

_PACKAGE = Path(__file__).parents[1]


@cache
def packaged_layouts(name: str) -> tuple[Layout, ...]:
    """Parse one of our own tables, whose numbers keep strictly to their columns."""
    text = (_PACKAGE / "_catalogs" / "layouts" / f"{name}.txt").read_text("ascii")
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

    #: Names its table in layouts/, and its folder of samples or downloads.
    name: str
    #: The format that it belongs to.
    catalog: str
    credit: str
    #: Where the files lie; None if each edition gives its own addresses.
    url: str | None = None
    #: By label, numbers that are not flush right with a point in its column.
    styles: Mapping[str, Style] = field(default_factory=dict)
    #: Undoes what its medium did to the lines, before a layout is tried.
    unpack: Callable[[Lines], Lines] | None = None
    #: True if we named the fields, not having seen the publisher's ReadMe.
    own_labels: bool = False

    @cached_property
    def layouts(self) -> tuple[Layout, ...]:
        """The layouts of its files."""
        return tuple(
            replace(layout, fields=tuple(map(self._styled, layout.fields)))
            for layout in packaged_layouts(self.name)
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
    telltales: tuple[str, ...] = ()
    #: File names, if not the edition's own name with ".dat".
    files: tuple[str, ...] = ()
    #: For each file, its address, if it does not lie with the publication.
    urls: tuple[str, ...] = ()
    #: For each file, the hash of its content, if it never changes.
    sha256: tuple[str, ...] = ()
    #: Mends the records that are known to depart from the layout.
    mend: Callable[[Lines], Lines] | None = None
    #: Decodes a binary file, or returns None if the file is not that.
    binary: Callable[[Source, Layout], Fields | None] | None = None
    #: Whether a real copy of the file was read, or only its description.
    verified: bool = False

    @property
    def filenames(self) -> tuple[str, ...]:
        """The names under which it is published."""
        return self.files or (f"{self.name}.dat",)

    @cached_property
    def layout(self) -> Layout:
        """Its byte-by-byte table."""
        layouts = self.publication.layouts
        return next(each for each in layouts if each.describes(self.filenames[0]))

    @property
    def sample(self) -> Path:
        """The path of its packaged example."""
        return _PACKAGE / "_samples" / self.publication.name / self.filenames[0]

    def is_named(self, filename: str) -> bool:
        """Whether a file has its name, whatever the case and the suffixes."""
        stems = {name.lower().partition(".")[0] for name in self.filenames}
        return filename.lower().partition(".")[0] in stems


@dataclass(frozen=True)
class Format:
    """One value of ``format``. The first edition of a name is the current one."""

    name: str
    #: The opening of the reader's docstring.
    about: str
    editions: tuple[Edition, ...]

    @property
    def layout_names(self) -> list[str]:
        """The values of ``layout``, the default first."""
        return list(dict.fromkeys(edition.name for edition in self.editions))

    def named(self, layout: str | None) -> tuple[Edition, ...]:
        """Return the editions that ``layout`` leaves; all of them for None."""
        if layout is not None and layout not in self.layout_names:
            raise ValueError(
                f"format {self.name!r} has no layout {layout!r}; "
                f"it has {', '.join(self.layout_names)}"
            )
        return tuple(each for each in self.editions if layout in (None, each.name))
