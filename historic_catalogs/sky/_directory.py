"""Modern stars, and the designations that some tables give them."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from astropy.table import Table

from historic_catalogs._common.cells import Ints
from historic_catalogs._common.columns import texts_of
from historic_catalogs._common.stars.designations import (
    designations_by_hr,
    hr_by_designation,
)
from historic_catalogs._common.stars.index import brightest_of, hip_of, hr_of
from historic_catalogs._common.stars.names import near_matches, spell_star
from historic_catalogs._common.stars.objects import object_named

DESIGNATIONS = ("flamsteed", "bayer")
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


def stars_of(hip: Ints, hr: Ints, hd: Ints) -> list[Star | None]:
    """Return the star that each row's numbers stand for, or None if it has none."""
    hr = np.where(hr, hr, hr_of(hip))
    hr = np.where(brightest_of(hr), brightest_of(hr), hr)
    hip = np.where(hr, hip_of(hr), hip)
    numbers = np.column_stack([hip, hr, np.where(hip + hr, 0, hd)]).tolist()
    return [Star(*each) if any(each) else None for each in numbers]


class Directory:
    """Designations in both directions.

    Today's prevail, and then those of the table that is added first.
    """

    def __init__(self) -> None:
        #: For each label, the designation of each star of the tables.
        self.designations: dict[str, dict[Star, str]] = {label: {} for label in LABELS}
        self._stars = dict(_by_modern_designation())

    def add(self, table: Table, stars: Sequence[Star | None], order: Ints) -> None:
        """Learn from a table's rows, in that order."""
        modern = _by_modern_designation()
        for label in (label for label in LABELS if label in table.colnames):
            texts, prefix = texts_of(table, label).tolist(), "HD " * (label == "HD")
            for row in order.tolist():
                if not (text := texts[row]) or not (star := stars[row]):
                    continue
                if modern.get(text, star) == star:
                    self._stars.setdefault(prefix + text, star)
                else:  # The name has since gone to another star.
                    text = ""
                if (
                    text := getattr(designations_by_hr().get(star.hr), label, "")
                    or text
                ):
                    self.designations[label].setdefault(star, text)

    def same_as(self, star: Star) -> Star:
        """Return, for a star known only by its HD number, what else is known of it."""
        return self._stars.get(f"HD {star.hd}", star) if star.hd else star

    def first_known(self, designations: Iterable[str]) -> Star | None:
        """Return the star of the first designation that has one."""
        return next(filter(None, map(self._stars.get, designations)), None)

    def find(self, name: str) -> Star:
        """Return the star that a user means, or raise ValueError and say why not."""
        spelled = spell_star(name)
        if found := object_named(name) or object_named(spelled or ""):
            return Star(0, 0, object=found.title)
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
        label, _, number = spelled.partition(" ")
        if label in ("HIP", "HR") and number.isdigit():
            return _numbered(**{label.lower(): int(number)})
        # A letter without its index will do, if the eye sees one star there.
        for known in (_by_modern_designation(), self._stars):
            indexed = {n: s for n, s in known.items() if unindexed(n) == spelled}
            if spelled in known:
                return known[spelled]
            if indexed:
                break
        if len(set(indexed.values())) == 1:
            return next(iter(indexed.values()))
        if indexed:
            raise ValueError(
                f"{spelled} is several stars: {', '.join(sorted(indexed))}"
            )
        raise ValueError(
            f"none of the tables says which star {spelled} is. Yale's catalogue has "
            "the HD numbers of bright stars; a HIP or HR number needs no table"
        )


def unindexed(designation: str) -> str:
    """Return ``pi Ori`` for ``pi3 Ori``."""
    return re.sub(r"(?<=[a-zA-Z])\d ", " ", designation)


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
