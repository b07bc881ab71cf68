"""Modern stars, and the designations that some tables give them."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from astropy.table import Table

from historic_catalogs._common.cells import Ints
from historic_catalogs._common.columns import texts_of
from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.stars.designations import (
    Designations,
    designations_by_hr,
    hr_by_designation,
)
from historic_catalogs._common.stars.index import (
    brightest_of,
    hip_of,
    hr_or_translated,
    serial_numbers,
)
from historic_catalogs._common.stars.names import near_matches, spell_star, unindexed
from historic_catalogs._common.stars.naming import TWO_NAMES
from historic_catalogs._common.stars.objects import object_named, sky_objects
from historic_catalogs._tables.keys import DESIGNATIONS

#: The columns that name a modern star, besides HIP and HR.
LABELS = (*DESIGNATIONS, "HD")


class Star(NamedTuple):
    """What the eye sees as one star, by its brightest member's numbers; 0 for none."""

    hip: int
    hr: int
    #: Only for a star that has neither of the others.
    hd: int = 0
    #: The title of what is no single star, and has none of those numbers.
    object: str = ""

    @property
    def title(self) -> str:
        """Such as ``79 Tau (HR 1414)``, or only a number."""
        numbers = zip(("HR", "HIP", "HD"), (self.hr, self.hip, self.hd), strict=True)
        number = next((f"{label} {n}" for label, n in numbers if n), self.object)
        usual = designations_by_hr().get(self.hr, Designations()).usual
        return f"{usual} ({number})" if usual else number


def stars_of(hip: Ints, hr: Ints, hd: Ints) -> list[Star | None]:
    """Return the star that each row's numbers stand for, or None if it has none."""
    hr = hr_or_translated(hr, hip)
    hr = np.where(brightest_of(hr), brightest_of(hr), hr)
    hip = np.where(hr, hip_of(hr), hip)
    numbers = np.column_stack([hip, hr, np.where(hip + hr, 0, hd)]).tolist()
    objects = _objects_by_hr()
    return [objects.get(n[1], Star(*n)) if any(n) else None for n in numbers]


@cache
def _objects_by_hr() -> dict[int, Star]:
    return {o.hr: Star(0, 0, object=o.title) for o in sky_objects().values() if o.hr}


class Directory:
    """Designations in both directions.

    Today's prevail, and then those of the table that is added first. That table may
    give a designation to several stars, as Flamsteed does with many Latin letters.
    """

    def __init__(self) -> None:
        # For each label, what the tables call each star, in order of preference.
        self._names: dict[str, dict[Star, list[str]]] = {label: {} for label in LABELS}
        self._stars = {name: {star} for name, star in _by_modern_designation().items()}
        # The stars to which any of the tables gives a name that has none today.
        self._claimed: dict[str, set[Star]] = {}
        #: The serial number of the very component that has each HD number.
        self.components: dict[int, int] = {}

    def add(self, table: Table, stars: Sequence[Star | None], order: Ints) -> None:
        """Learn from a table's rows, in that order."""
        modern, claims = _by_modern_designation(), dict[str, set[Star]]()
        for label in (label for label in LABELS if label in table.colnames):
            texts, prefix = (
                texts_of(table, label).tolist(),
                "HD " if label == "HD" else "",
            )
            for row in order.tolist():
                if not (text := texts[row]) or not (star := stars[row]):
                    continue
                if text not in modern:
                    claims.setdefault(prefix + text, set()).add(star)
                todays = getattr(designations_by_hr().get(star.hr), label, "")
                self._names[label].setdefault(star, []).append(todays or text)
        for name, claimants in claims.items():
            self._stars.setdefault(name, claimants)
            self._claimed.setdefault(name, set()).update(claimants)

    def add_components(self, hd: Ints, serial: Ints) -> None:
        """Learn which component each HD number is; the first that is given prevails."""
        for number, component in np.column_stack([hd, serial]).tolist():
            if number and component:
                self.components.setdefault(number, component)

    def designations(self, label: str) -> dict[Star, str]:
        """Return a name for each star, but none that is another star's as well."""
        found = {}
        for star, names in self._names[label].items():
            # The components of a wide pair may rightly share an HD number.
            own = [n for n in names if label == "HD" or self._only(n) == star]
            if own:
                found[star] = own[0]
        return found

    def given_names(self) -> dict[str, set[Star]]:
        """Return the stars to which the tables give each name that has none today."""
        return dict(self._claimed)

    def same_as(self, star: Star) -> Star:
        """Return, for a star known only by its HD number, what else is known of it."""
        return (self._only(f"HD {star.hd}") if star.hd else None) or star

    def first_known(self, designations: Iterable[str]) -> Star | None:
        """Return the star of the first designation that has just one."""
        return next(filter(None, map(self._only, designations)), None)

    def _only(self, name: str) -> Star | None:
        stars = self._stars.get(name, ())
        return next(iter(stars)) if len(stars) == 1 else None

    def find(self, name: str) -> set[Star]:
        """Return the star that a user means, or raise ValueError and say why not.

        If the tables give the name to several stars, warn, and return them all.
        """
        spelled = spell_star(name)
        if found := object_named(name) or object_named(spelled or ""):
            return {Star(0, 0, object=found.title)}
        if spelled is None and (both := TWO_NAMES.fullmatch(name.strip())):
            return self._called_both(*both.groups())
        if spelled is None:
            near = near_matches(
                name, (n for n in self._stars if not n.startswith("HD "))
            )
            advice = (
                f"did you mean {' or '.join(near)}?"
                if near
                else "give a name such as Aldebaran, alp Tau or HR 1457"
            )
            raise ValueError(f"no star is known as {name!r}; {advice}")
        if spelled not in self._stars and name in self._stars:
            spelled = name  # as a table has it, such as Flamsteed's tau Nav
        label, _, number = spelled.partition(" ")
        if label in ("HIP", "HR") and number.isdigit():
            return {_numbered(**{label.lower(): int(number)})}
        # A letter without its index will do, if the eye sees one star there.
        for known in (_by_modern_designation(), self._stars):
            if spelled in known:
                return self._all_called(spelled)
            # Only a letter has an index, and the search is slow.
            candidates = () if label == "HD" else known
            if indexed := [each for each in candidates if unindexed(each) == spelled]:
                break
        if len({frozenset(self._stars[each]) for each in indexed}) == 1:
            return self._all_called(min(indexed))
        if indexed:
            raise ValueError(
                f"{spelled} is several stars: {', '.join(sorted(indexed))}"
            )
        advice = (
            "Yale's catalogue has the HD numbers of bright stars"
            if label == "HD"
            else "The package's list of today's names lacks it too"
        )
        if unindexed(spelled).startswith("o "):
            advice = f"If you mean the Greek omicron, write omi{spelled[1:]}"
        raise ValueError(
            f"none of the tables says which star {spelled} is. {advice}; a HIP or HR "
            "number needs no table"
        )

    def _called_both(self, first: str, second: str) -> set[Star]:
        """Find a star by a title of ours, such as ``alp Tau (Aldebaran)``."""
        if stars := self.find(first) & self.find(second):
            return stars
        raise ValueError(f"{first} and {second} are different stars")

    def _all_called(self, name: str) -> set[Star]:
        stars = self._claimed.get(name) or self._stars[name]
        if len(stars) > 1:
            titles = " and ".join(star.title for star in sorted(stars))
            warn(
                f"the tables give the name {name} to {titles}. The entries of each "
                "are listed; ask for one of these to get a single star"
            )
        return stars


def is_modern_name(name: str) -> bool:
    """Whether a name has a form that `Directory.find` knows, which is slow to fail."""
    return bool(
        spell_star(name) or object_named(name) or TWO_NAMES.fullmatch(name.strip())
    )


def serials_of(stars: Sequence[Star | None]) -> Ints:
    """Return the numbers under which the completed reference has some stars."""
    numbers = [star[:2] if star else (0, 0) for star in stars]
    return serial_numbers(*np.array(numbers, np.int64).reshape(-1, 2).T)


@cache
def _by_modern_designation() -> dict[str, Star]:
    known = hr_by_designation()
    hr = np.array(list(known.values()))
    stars = stars_of(0 * hr, hr, 0 * hr)
    return {name: star for name, star in zip(known, stars, strict=True) if star}


def _numbered(hip: int = 0, hr: int = 0) -> Star:
    (star,) = stars_of(*np.array([[hip], [hr], [0]]))
    if star is None:
        raise ValueError("no star has the number 0")
    return star
