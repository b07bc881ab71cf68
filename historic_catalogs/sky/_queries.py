"""What a user asks `lookup` for, before any entry is identified."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
from astropy.coordinates import (
    ICRS,
    BaseCoordinateFrame,
    SkyCoord,
    UnitSphericalRepresentation,
)
from astropy.table import Row, Table

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import names_of, texts_of
from historic_catalogs._common.coordinates import degrees_of, unit_vectors
from historic_catalogs._common.stars.index import ONE_TO_THE_EYE, hip_and_hr
from historic_catalogs._common.stars.names import spell_star
from historic_catalogs._common.stars.objects import object_directions, sky_objects
from historic_catalogs._common.user_columns import as_column
from historic_catalogs._tables.keys import DESIGNATIONS, MODERN

from ._directory import (
    Directory,
    Star,
    is_modern_name,
    serials_of,
    stars_of,
)
from ._reference import resolve

StarLike: TypeAlias = str | SkyCoord
#: The label of a table, and a row of it.
Entry: TypeAlias = tuple[str, int]

# No star moves far enough, between this and any catalogue, to leave its surroundings.
_MIDDLE_EPOCH = 1700.0
_TODAY = 2000.0
# A position was taken from an entry if it is as near as a printed table shows, and is
# a modern star's if it is as near as a modern catalogue gives it.
_OF_AN_ENTRY, _OF_A_STAR = np.radians(0.5 / 3600), np.radians(10 / 3600)
_EXPECTED = "a star is a name, such as 'HIP 21421', or a SkyCoord, or a list of these"


class Query(NamedTuple):
    """One name or position."""

    #: Empty for a position.
    name: str
    #: The entries that have that name or position.
    entries: Sequence[Entry]
    #: The modern star, if it is known without the tables.
    star: Star | None
    #: A position as an ICRS vector.
    direction: Floats | None = None


class EntryIndex:
    """The entries of some tables, by name and by position."""

    def __init__(self, tables: Mapping[str, Table]) -> None:
        self.tables = tables
        self.names = {label: names_of(table) for label, table in tables.items()}
        self.vectors = {
            label: unit_vectors(*degrees_of(table["coord"], ICRS()))
            for label, table in tables.items()
        }

    def named(self, name: str) -> list[Entry]:
        """Return the entries of that name, which a table's label may precede."""
        name = " ".join(name.split())
        found = self._called(name)
        for label in self.tables:
            if _key(name).startswith(f"{_key(label)} "):
                rest = name[len(" ".join(label.split())) + 1 :]
                found += [each for each in self._called(rest) if each[0] == label]
        return list(dict.fromkeys(found))

    def _called(self, name: str) -> list[Entry]:
        found = self._by_name.get(_key(name), [])
        # Letter case matters only where it tells two entries apart.
        return [(t, row) for t, row in found if self.names[t][row] == name] or [*found]

    def designated(self, designation: str) -> list[Entry]:
        """Return the entries to which a column gives a letter or a modern number."""
        return self._by_designation.get(designation, [])

    def at(self, direction: Floats) -> list[Entry]:
        """Return the entries that have that very position."""
        return [
            (label, row)
            for label, vectors in self.vectors.items()
            for row in np.flatnonzero(
                _within(vectors, direction, _OF_AN_ENTRY)
            ).tolist()
        ]

    def title(self, entry: Entry) -> str:
        """Return a name of an entry that no other table's entry has."""
        label, row = entry
        return f"{label} {self.names[label][row]}"

    def places(self, entries: Iterable[Entry]) -> Floats:
        """Return the ICRS vectors of the entries that have a position."""
        vectors = np.reshape([self.vectors[t][row] for t, row in entries], (-1, 3))
        return vectors[np.isfinite(vectors).all(axis=1)]

    @cached_property
    def _by_name(self) -> dict[str, list[Entry]]:
        found = defaultdict(list)
        for label, names in self.names.items():
            for row, name in enumerate(names.tolist()):
                found[_key(name)].append((label, row))
        return found

    @cached_property
    def _by_designation(self) -> dict[str, list[Entry]]:
        found = defaultdict(list)
        for label, table in self.tables.items():
            for column in {*DESIGNATIONS, *MODERN} & {*table.colnames}:
                prefix = f"{column} " if column in MODERN else ""
                for row, text in enumerate(texts_of(table, column).tolist()):
                    if text:
                        found[prefix + text].append((label, row))
        return found


def _key(name: str) -> str:
    return " ".join(name.split()).casefold()


def _within(vectors: Floats, direction: Floats, radians: float) -> np.ndarray:
    return np.asarray(vectors @ direction > np.cos(radians))


def is_one_star(star: object) -> bool:
    """Whether a user asks for one star, and not for a list."""
    return isinstance(star, str) or getattr(star, "isscalar", False)


def queries_of(star: StarLike | Iterable[StarLike], index: EntryIndex) -> list[Query]:
    """Return a query for each name and position."""
    if isinstance(star, str | SkyCoord | BaseCoordinateFrame):
        stars = [star]
    elif isinstance(star, Iterable) and not isinstance(star, bytes | Table | Row):
        stars = list(as_column(star))
    else:
        raise TypeError(f"{_EXPECTED}; found {type(star).__name__}")
    queries, directory = list[Query](), Directory()
    for each in stars:
        if isinstance(each, SkyCoord | BaseCoordinateFrame):
            queries += _of_positions(SkyCoord(each), index, len(queries))
        elif isinstance(each, str):
            queries.append(Query(str(each), index.named(each), _today(each, directory)))
        else:
            raise TypeError(f"{_EXPECTED}; item {len(queries)} is {each!r}")
    return queries


def _today(name: str, directory: Directory) -> Star | None:
    if not is_modern_name(name):
        return None
    try:
        (star,) = directory.find(name)
    except ValueError:
        return None
    return star


def _of_positions(coord: SkyCoord, index: EntryIndex, first: int) -> list[Query]:
    # A position that is not seen from the Sun or the Earth needs its distance.
    seen = coord if isinstance(coord.data, UnitSphericalRepresentation) else coord.icrs
    directions = unit_vectors(*degrees_of(seen.reshape(-1), ICRS()))
    if len(lacking := np.flatnonzero(np.isnan(directions).any(axis=1))):
        raise ValueError(
            f"position {first + lacking[0]} is masked, so it is no star's; leave it "
            "out, or give the entry's name"
        )
    # Without an obstime, a position at an old equinox may be of then or of today.
    date = coord.obstime if coord.obstime is not None else coord.equinox
    years = np.broadcast_to(_TODAY if date is None else date.jyear, coord.shape)
    return [
        Query("", index.at(direction), _star_at(direction, year), direction)
        for direction, year in zip(directions, years.ravel(), strict=True)
    ]


def _star_at(direction: Floats, year: float) -> Star | None:
    """Return the star or object at a position, or the brightest that is near."""
    modern = resolve(None).completed
    # The fastest star moves less than 3 degrees in 1000 years.
    reach = np.radians(3 * (abs(year - _TODAY) + 100) / 1000)
    rows = np.flatnonzero(_within(modern.direction, direction, reach))
    # A star may lie at the very centre of a cluster, as Alcyone does.
    for of_object, radians in ((_OF_AN_ENTRY, _OF_A_STAR), (ONE_TO_THE_EYE,) * 2):
        if (centred := _within(object_directions(), direction, of_object)).any():
            return Star(0, 0, object=list(sky_objects())[centred.argmax()])
        for epoch in (year, _TODAY):
            if len(near := rows[_within(modern.at(rows, epoch), direction, radians)]):
                serial = modern.numbers[near[np.argsort(modern.mag[near])[:1]]]
                return stars_of(*hip_and_hr(serial), 0 * serial)[0]
    return None


def place_of(star: Star | None) -> Floats:
    """Return the ICRS vector near which a star's entries lie; none if it is unknown."""
    if star and star.object:
        return sky_objects()[star.object].direction[None]
    modern = resolve(None).completed
    rows = modern.rows_of(serials_of([star]))
    return modern.at(rows[rows >= 0], _MIDDLE_EPOCH)


def surroundings_of(query: Query, index: EntryIndex) -> Floats:
    """Return the ICRS vectors near which the entries of a query may lie."""
    places = place_of(query.star)
    if query.name and not len(places):
        star, spelled = query.star, spell_star(query.name) or query.name
        designation = f"HR {star.hr}" if star and star.hr else spelled
        places = index.places(index.designated(designation))
    return np.vstack([places, index.places(query.entries)])
