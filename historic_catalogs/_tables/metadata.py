"""What a table knows about itself, and how that is kept in its ``meta``."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

import numpy as np
from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame
from astropy.table import Table

from historic_catalogs._catalogs import TRANSCRIPTION, formats
from historic_catalogs._catalogs._declaration import Format
from historic_catalogs._common.cells import Bools
from historic_catalogs._common.columns import (
    BORROWED,
    COMPUTED,
    listed,
    marked_with,
    texts_of,
)
from historic_catalogs._common.coordinates import floats_of
from historic_catalogs._common.display import in_words
from historic_catalogs._common.frame_names import parse_frame
from historic_catalogs._meaning.systems import AuthorsSystem

from . import fallback

_Texts = tuple[str, ...]


#: The label of the rows that have none.
UNLABELLED = "table"


class StackedSystem(NamedTuple):
    """The coordinates in which one catalogue of a stack was written."""

    label: str
    epoch: float
    written: str

    def __str__(self) -> str:
        return f"{self.label}: {self.epoch:.1f}: {self.written}"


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
    #: The columns that a link took from another catalogue, and that could pass for the
    #: table's own. They are marked in the same way.
    borrowed: _Texts = ()
    #: Our name, by which a saved table that has no other facts is known.
    creator: _Texts = ()
    #: In a stack whose HIP is partly computed, the labels whose HIP is all an editor's.
    hipgiven: _Texts = ()
    #: In a stack, the `StackedSystem` of each catalogue.
    bylabel: _Texts = ()
    #: In a stack or a result of `lookup`, the labels that its column ``catalog`` still
    #: has. They are not kept in ``meta``, which would outlast a selection of rows.
    labels: _Texts = ()
    #: In a vstack with a linked table, the catalogues whose rows it may have. They are
    #: not kept in ``meta`` either.
    pooled: _Texts = ()

    @classmethod
    def in_meta(cls, meta: Mapping[str, Any]) -> "Metadata":
        """Return the facts that a table's or a file's meta states."""
        return cls(*(tuple(listed(meta, key)) for key in KEYS))

    @classmethod
    def of(cls, table: Table) -> "Metadata":
        """Return the facts of a table, and of its columns."""
        stated = cls.in_meta(table.meta)
        marked = [*stated.computed, *marked_with(table, COMPUTED)]
        borrowed = {*stated.borrowed, *marked_with(table, BORROWED)}
        if "coord" in borrowed:  # These are not the positions that the author wrote.
            stated = replace(stated, written=())
        computed = (*marked, *fallback.computed_columns(table, marked))
        # Only a stack's own positions and epochs are marked. Beside them, any column
        # catalog holds the labels, so that a user may rename those.
        present = {*table.colnames, *stated.position_frames}
        witnesses = present & {"coord", "epoch"} or {"catalog"}
        ours = "catalog" in present and witnesses & {*marked}
        labels = texts_of(table, "catalog").tolist() if ours else []
        anew = (
            "HIP" in table.colnames
            and table["HIP"].info.description == fallback.COMPUTED_HIP
        )
        return replace(
            stated,
            computed=tuple(dict.fromkeys(computed)),
            borrowed=tuple(sorted(borrowed & present)),
            hipgiven=() if anew else stated.hipgiven,
            labels=tuple(dict.fromkeys(label or UNLABELLED for label in labels)),
            pooled=stated._pooled_in(table) if stated.link else (),
        )

    def _pooled_in(self, table: Table) -> _Texts:
        """Return the catalogues that were stacked: meta alone may also mean a link."""
        if not linked_rows(table).all():
            return self.catalog
        if self.written or not isinstance(table.columns.get("epoch"), np.ndarray):
            return ()
        epochs, first_of = floats_of(table["epoch"], u.yr), dict[float, str]()
        for each in self.formats:
            year = each.editions[0].positions[0].frame.equinox.jyear
            first_of.setdefault(round(year, 1), each.name)
        return tuple(n for year, n in first_of.items() if any(abs(epochs - year) < 1))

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
        """Our catalogues that it has rows or linked columns of.

        A user's list may only be named like one.
        """
        named = [formats()[name] for name in self.catalog if name in formats()]
        if TRANSCRIPTION not in self.layout:
            return named
        return [each for each in named if {*each.layout_names} & {*self.layout}]

    @property
    def row_catalogs(self) -> list[str]:
        """The catalogues whose entries it lists. A link adds only columns."""
        own = (*self.catalog[:1], *self.pooled) if self.link else self.catalog
        return [name for name in dict.fromkeys(self.catalog) if name in own]

    @property
    def row_formats(self) -> list[Format]:
        """Those of `formats` whose entries it lists."""
        return [each for each in self.formats if each.name in self.row_catalogs]

    @property
    def row_lists(self) -> list[str]:
        """The names of the typed lists whose entries it has."""
        only_linked = self.link and TRANSCRIPTION not in self.pooled
        return list(dict.fromkeys(self.listname[:1] if only_linked else self.listname))

    @property
    def display_name(self) -> str:
        """What a chart calls it, or an empty string."""
        if self.labels:
            return in_words(self.display_names)
        typed = not self.link and {*self.catalog} == {TRANSCRIPTION}
        names = (self.row_lists if typed else []) or self.row_catalogs or [""]
        return in_words(list(map(self._title, names)))

    @property
    def display_names(self) -> list[str]:
        """What a caption calls each of its catalogues."""
        labels = () if UNLABELLED in self.labels else self.labels
        return list(map(self._title, labels or dict.fromkeys(self.catalog or [""])))

    def _title(self, name: str) -> str:
        if name in ("", TRANSCRIPTION):
            # Among several lists in a stack, the first name may be another list's.
            if not (self.labels and len(self.listname) > 1):
                name = next(iter(self.listname), fallback.file_in(self.credit) or name)
        elif known := replace(self, catalog=(name,)).formats:
            return known[0].title
        return name[:1].upper() + name[1:]

    @property
    def stacked_systems(self) -> list[StackedSystem]:
        """What ``bylabel`` says."""
        entries = (each.rsplit(": ", 2) for each in self.bylabel)
        return [
            StackedSystem(label, float(year), text) for label, year, text in entries
        ]

    @property
    def has_computed_numbers(self) -> bool:
        """Whether its HIP is from `identify`, and not an editor's."""
        all_edited = self.labels and {*self.labels} <= {*self.hipgiven}
        return "HIP" in self.computed and not all_edited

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


KEYS = tuple(f.name for f in fields(Metadata) if f.name not in ("labels", "pooled"))
CREATOR = "historic_catalogs"


def linked_rows(table: Table) -> Bools:
    """Return which rows of a linked table went through a link, and not a vstack."""
    # A link counts the matches of every row, so a row without a count was stacked.
    counts = [c for n, c in table.columns.items() if n.startswith("n_matches")]
    if not counts:
        return np.ones(len(table), bool)
    return np.asarray(~np.all(list(map(np.ma.getmaskarray, counts)), axis=0))


def provenance_of(tables: Iterable[Table]) -> dict[str, list[str]]:
    """Return the meta that says whose work several tables are."""
    facts = [Metadata.of(table) for table in tables]
    facts = [replace(each, catalog=each.labels or each.catalog) for each in facts]
    merged = {
        key: list(dict.fromkeys(text for each in facts for text in getattr(each, key)))
        for key in ("layout", "catalog", "credit", "sample", "readme", "listname")
    }
    return {key: texts for key, texts in merged.items() if texts}
