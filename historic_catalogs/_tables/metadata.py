"""What a table knows about itself, and how that is kept in its ``meta``."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any

from astropy.coordinates import BaseCoordinateFrame
from astropy.table import Table

from historic_catalogs._catalogs import TRANSCRIPTION, formats
from historic_catalogs._catalogs._declaration import Format
from historic_catalogs._common.columns import COMPUTED, listed, texts_of
from historic_catalogs._common.display import in_words
from historic_catalogs._common.frame_names import parse_frame
from historic_catalogs._meaning.systems import AuthorsSystem

from . import fallback

_Texts = tuple[str, ...]


@dataclass(frozen=True)
class Metadata:
    """The facts about a table.

    Each is a list of strings in ``meta``, under a key of eight letters at most. So they
    fit a FITS header, open without this package, and add up when tables are stacked.
    """

    layout: _Texts = ()
    catalog: _Texts = ()
    credit: _Texts = ()
    #: The notice that it is a made-up sample.
    sample: _Texts = ()
    readme: _Texts = ()
    #: The key of each link that made it.
    link: _Texts = ()
    #: The `AuthorsSystem` of each list, unless its catalogue declares that.
    written: _Texts = ()
    #: The columns that repeat a part of ``coord_text``, as ``lat_min: 2``. The number
    #: is that of the angle, or 0 for a sign of the zodiac or a lodge.
    pieces: _Texts = ()
    #: What to call a list that is no catalogue, and was given no name.
    listname: _Texts = ()
    #: As ``coord: icrs``. Only a flat table needs them: a SkyCoord knows its frame.
    frames: _Texts = ()
    #: The columns that we computed. In memory each is marked in its own meta, so that
    #: the mark follows it into another table.
    computed: _Texts = ()
    #: Our name, by which a saved table that has no other facts is known.
    creator: _Texts = ()
    #: In a stack, the labels of the catalogues whose HIP is from `identify`.
    identify: _Texts = ()
    #: In a stack or a result of `lookup`, the labels that its column ``catalog`` still
    #: has. They are not kept in ``meta``, which would outlast a selection of rows.
    labels: _Texts = ()

    @classmethod
    def in_meta(cls, meta: Mapping[str, Any]) -> "Metadata":
        """Return the facts that a table's or a file's meta states."""
        return cls(*(tuple(listed(meta, key)) for key in KEYS))

    @classmethod
    def of(cls, table: Table) -> "Metadata":
        """Return the facts of a table, and of its columns."""
        stated = cls.in_meta(table.meta)
        marked = [*stated.computed]
        marked += [
            n for n, c in table.columns.items() if COMPUTED in (c.info.meta or {})
        ]
        computed = (*marked, *fallback.computed_columns(table, marked))
        # The mark tells our column from a user's own column of that name.
        labels = texts_of(table, "catalog").tolist() if "catalog" in marked else []
        return replace(
            stated,
            computed=tuple(dict.fromkeys(computed)),
            labels=tuple(filter(None, dict.fromkeys(labels))),
        )

    def entries(self) -> dict[str, list[str]]:
        """Return the facts as ``meta`` holds them."""
        return {key: list(texts) for key in KEYS if (texts := getattr(self, key))}

    def store(self, table: Table) -> None:
        """Put the facts in a table's meta, in place of those that it had."""
        for key in KEYS:
            texts = getattr(self, key)
            # What is unchanged may be the user's own, and of any type.
            if key in table.meta and listed(table.meta, key) == list(texts):
                continue
            table.meta.pop(key, None)
            table.meta.pop(key.upper(), None)
            if texts:
                table.meta[key] = list(texts)

    @property
    def is_ours(self) -> bool:
        """Whether it shows that we made the table. Others use some of these keys."""
        named = self.layout and self.catalog
        return bool(named or self.position_frames) or CREATOR in self.creator

    @property
    def formats(self) -> list[Format]:
        """Our catalogues that it is of. A user's list may only be named like one."""
        named = [formats()[name] for name in self.catalog if name in formats()]
        if TRANSCRIPTION not in self.layout:
            return named
        return [each for each in named if {*each.layout_names} & {*self.layout}]

    @property
    def display_name(self) -> str:
        """What a chart calls it, or an empty string."""
        if self.labels:
            return in_words(self.display_names)
        name = next(iter(self.catalog), "")
        if name in ("", TRANSCRIPTION):
            name = next(iter(self.listname), fallback.file_in(self.credit) or name)
        elif self.formats and self.formats[0].name == name:
            return self.formats[0].title
        return name[:1].upper() + name[1:]

    @property
    def display_names(self) -> list[str]:
        """What a caption calls each of its catalogues."""
        return [
            replace(self, catalog=(name,), labels=()).display_name
            for name in self.labels or dict.fromkeys(self.catalog or [""])
        ]

    @property
    def has_computed_numbers(self) -> bool:
        """Whether its HIP is from `identify`, and not an editor's."""
        return "HIP" in self.computed or bool({*self.identify} & {*self.labels})

    @property
    def summary(self) -> str:
        """The credit and any notice, as one text."""
        return ". ".join(self.credit + self.sample)

    @property
    def systems(self) -> list[AuthorsSystem]:
        """The coordinates in which its lists were written, as ``written`` has them."""
        return [AuthorsSystem.parse(text) for text in sorted(set(self.written))]

    @property
    def position_frames(self) -> dict[str, BaseCoordinateFrame | None]:
        """The frame of each position column; None if that is not one known frame."""
        spelled: dict[str, set[str]] = {}
        for name, _, text in (entry.rpartition(": ") for entry in self.frames):
            if name:
                spelled.setdefault(name, set()).add(text)
        return {
            name: parse_frame(texts.pop()) if len(texts) == 1 else None
            for name, texts in spelled.items()
        }


KEYS = tuple(field.name for field in fields(Metadata) if field.name != "labels")
CREATOR = "historic_catalogs"


def provenance_of(tables: Iterable[Table]) -> dict[str, list[str]]:
    """Return the meta that says whose work several tables are."""
    facts = [Metadata.in_meta(table.meta) for table in tables]
    merged = {
        key: list(dict.fromkeys(text for each in facts for text in getattr(each, key)))
        for key in ("layout", "catalog", "credit", "sample", "readme", "listname")
    }
    return {key: texts for key, texts in merged.items() if texts}
