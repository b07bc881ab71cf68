"""Which entries answer a query, once the tables are identified."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import partial

import numpy as np

from historic_catalogs._common.cells import Bools, Floats
from historic_catalogs._common.columns import flags_of, texts_of
from historic_catalogs._common.exceptions import abridged, warn
from historic_catalogs._common.stars.index import ONE_TO_THE_EYE
from historic_catalogs._common.stars.names import may_be_variable, spell_star
from historic_catalogs._common.stars.objects import (
    CLUSTERS_NAMED_LIKE_STARS,
    SkyObject,
    sky_objects,
)

from ._directory import Directory, Star, is_modern_name
from ._gathering import IdentifiedTable
from ._queries import Entry, EntryIndex, Query
from ._reference import resolve

# Of the queries that one warning concerns, so many are spelled out, and so many named.
_SPELLED_OUT, _LISTED = 3, 100
_NO_ENTRY = "no entry for an object"
# A misplaced equinox and a rough position move an ancient entry by up to this much.
_NEAR = np.radians(4)


class Selector:
    """The entries of some identified tables, by their stars."""

    def __init__(
        self,
        catalogues: Mapping[str, IdentifiedTable],
        directory: Directory,
        index: EntryIndex,
    ) -> None:
        self._catalogues, self._directory, self._index = catalogues, directory, index
        self._remarks: dict[str, dict[str, Callable[[], str]]] = defaultdict(dict)
        self._by_star: dict[Star, list[Entry]] = defaultdict(list)
        for label, entries in catalogues.items():
            for row, star in enumerate(entries.stars):
                if star:
                    self._by_star[star].append((label, row))

    def entries_for(self, query: Query, what: str) -> set[Entry]:
        """Return the entries of a query, which a message calls ``what``."""
        if query.direction is None:
            return self._for_name(query)
        if query.entries:
            return self._with_their_stars(query.entries, what)
        found = self._of_stars({query.star}) if query.star else set()
        pointed_to = self._remarks.get(_NO_ENTRY, {})
        if not found and not (query.star and query.star.object in pointed_to):
            self._remarks["nothing there"][what] = partial(
                self._the_nearest, query.direction, query.star, what
            )
        return found

    def warn(self) -> None:
        """Give one warning of each kind, however many queries it concerns."""
        for remarks in self._remarks.values():
            lines = [worded() for worded in list(remarks.values())[:_SPELLED_OUT]]
            if others := list(remarks)[_SPELLED_OUT:]:
                lines.append(f"likewise {abridged(others, _LISTED)}")
            warn("\n".join(lines))

    def _for_name(self, query: Query) -> set[Entry]:
        if query.entries and not is_modern_name(query.name):
            return self._with_their_stars(query.entries, query.name)
        try:
            stars = self._directory.find(query.name)
        except ValueError:
            if query.entries:
                return self._with_their_stars(query.entries, query.name)
            # Some of Flamsteed's numbers belong to no star, but have an entry.
            if numbered := self._numbered_by_flamsteed(query.name):
                return numbered
            raise
        if may_be_variable(query.name):
            self._remarks["a Greek letter"][query.name] = lambda: (
                f"{query.name} is taken for {min(stars).title}. If you mean the "
                "variable star of that name, give its HIP or HD number"
            )
        if cluster := CLUSTERS_NAMED_LIKE_STARS.get(spell_star(query.name) or ""):
            self._remarks["a cluster too"][query.name] = lambda: (
                f"{query.name} is taken for {min(stars).title}. If you mean the "
                f"cluster of that name, ask for {cluster}"
            )
        # Flamsteed's entry for an object may have no position to be identified by.
        names = sky_objects()[title].names if (title := min(stars).object) else ()
        more = {entry for name in names for entry in self._numbered_by_flamsteed(name)}
        found = self._of_stars(stars, more)
        self._doubt_hd_number(query.name, min(stars), found)
        if others := [self._index.title(e) for e in query.entries if e not in found]:
            self._remarks["another star"][query.name] = lambda: (
                f"{query.name} is taken for today's {min(stars).title}. An entry that "
                f"only has that name is not listed; ask for {abridged(others)}"
            )
        return found

    def _doubt_hd_number(self, name: str, star: Star, found: set[Entry]) -> None:
        """Remark on an HD number that leads to other entries only by `identify`."""
        spelled = spell_star(name) or ""
        own = self._index.designated(spelled) if spelled.startswith("HD ") else []
        computed = [self._catalogues[label].computed[row] for label, row in own]
        if own and all(computed) and found - {*own}:
            self._remarks["a computed HD"][name] = lambda: (
                f"{name} is taken for {star.title} only by the position of "
                f"{self._index.title(own[0])}, so the other entries may be of a star "
                "with another HD number"
            )

    def _numbered_by_flamsteed(self, name: str) -> set[Entry]:
        spelled = spell_star(name) or name
        return {
            (label, row)
            for label, row in self._index.designated(spelled)
            if texts_of(self._catalogues[label].table, "flamsteed")[row] == spelled
        }

    def _with_their_stars(self, entries: Sequence[Entry], what: str) -> set[Entry]:
        """Return some entries, and all others that are of the same stars."""
        meant = {
            (self._index.title((label, row)), self._catalogues[label].stars[row])
            for label, row in entries
        }
        if len({star or title for title, star in meant}) > 1:
            titles = sorted(
                f"{title} is {star.title if star else 'unidentified'}"
                for title, star in meant
            )
            self._remarks["several stars"][what] = lambda: (
                f"{what} is not one star: {abridged(titles, separator='; ')}. The "
                "entries of each are listed; ask for one of these to get a single star"
            )
        return self._of_stars({star for _, star in meant if star}, set(entries))

    def _of_stars(self, stars: set[Star], more: set[Entry] | None = None) -> set[Entry]:
        found = {entry for star in stars for entry in self._by_star.get(star, ())}
        found |= more or set()
        for cluster in (sky_objects()[s.object] for s in sorted(stars) if s.object):
            for label, entries in self._catalogues.items():
                rows = np.flatnonzero(stands_for(entries, cluster)).tolist()
                found.update((label, row) for row in rows)
            self._point_to_neighbours(cluster, {label for label, _ in found})
        return found

    def _point_to_neighbours(self, cluster: SkyObject, having: set[str]) -> None:
        """Name the entries in or near an object, in each table that has none for it."""
        lines = []
        for label, entries in self._catalogues.items():
            vectors, called = self._index.vectors[label], self._index.names[label]
            unidentified = np.array([not star for star in entries.stars], bool)
            inside = _star_is_inside(entries, cluster)
            inside |= unidentified & cluster.holds(vectors)
            # An editor may have given the object's entry a star that lies outside it.
            near = flags_of(entries.table, "nebulous") & ~inside & (not cluster.year)
            near &= vectors @ cluster.direction > np.cos(_NEAR)
            names = [
                *called[inside],
                *(f"{n} (nebulous, near it)" for n in called[near]),
            ]
            if label not in having and names:
                lines.append(f"{label}: {abridged(list(dict.fromkeys(names)), 20)}")
        if lines:
            opening = f"these tables have no entry for {cluster.title} as a whole, "
            text = "\n  ".join([f"{opening}but have entries in or near it:", *lines])
            self._remarks[_NO_ENTRY][cluster.title] = lambda: text

    def _the_nearest(self, direction: Floats, star: Star | None, what: str) -> str:
        nearest = []
        for label, vectors in self._index.vectors.items():
            chords = np.linalg.norm(vectors - direction, axis=1)
            if np.isfinite(chords).any():
                row = int(np.nanargmin(chords))
                arcmin = 120 * np.degrees(np.arcsin(chords[row] / 2))
                nearest.append((arcmin, self._index.title((label, row))))
        reach = 60 * np.degrees(ONE_TO_THE_EYE)
        cause = (
            f"{what} is {star.title}, for which no table has an entry"
            if star
            else f"no modern star is within {reach:.0f} arcmin of {what}"
        )
        listed = [f"{title} ({arcmin:.1f} arcmin)" for arcmin, title in sorted(nearest)]
        return f"{cause}. The nearest entries are {abridged(listed) or 'none'}"


def stands_for(entries: IdentifiedTable, cluster: SkyObject) -> Bools:
    """Return the nebulous entries to which an editor gave one of a cluster's stars."""
    return _star_is_inside(entries, cluster) & flags_of(entries.table, "nebulous")


def _star_is_inside(entries: IdentifiedTable, cluster: SkyObject) -> Bools:
    modern = resolve(None)
    rows = modern.rows_of(entries.hip)
    return np.asarray((rows >= 0) & cluster.holds(modern.direction[rows]))
