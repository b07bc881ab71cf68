"""What the bright stars are called today. ``scripts/make_index.py`` lists the most."""

import csv
from functools import cache
from pathlib import Path
from typing import NamedTuple

from historic_catalogs._common.cells import Ints
from historic_catalogs._common.spelling import fold

from .index import brightest_of, hip_and_hr

DESIGNATIONS = Path(__file__).with_name("designations.csv")
_PROPER_NAMES = Path(__file__).with_name("proper_names.csv")


class NamedStar(NamedTuple):
    """A star that has a proper name."""

    name: str
    designation: str
    hr: int


class Designations(NamedTuple):
    """Those of one star; empty where it has none."""

    bayer: str = ""
    flamsteed: str = ""
    variable: str = ""

    @property
    def usual(self) -> str:
        """The one that an astronomer would use. P Cyg is seldom called 34 Cyg."""
        lettered = self.variable if self.variable[1:2] == " " else ""
        return self.bayer or lettered or self.flamsteed or self.variable


def _rows(path: Path) -> list[list[str]]:
    return list(csv.reader(path.read_text("utf-8").splitlines()[1:]))


@cache
def named_stars() -> dict[str, NamedStar]:
    """Return the best-known stars by their folded names. The usual name is first."""
    rows = _rows(_PROPER_NAMES)
    return {fold(name): NamedStar(name, letter, int(hr)) for name, letter, hr in rows}


@cache
def designations_by_hr() -> dict[int, Designations]:
    """Return the designations of the stars that have any."""
    return {int(hr): Designations(*names) for hr, *names in _rows(DESIGNATIONS)}


@cache
def hr_by_designation() -> dict[str, int]:
    """Return the first HR number that bears each designation."""
    pairs = reversed(designations_by_hr().items())
    return {name: hr for hr, names in pairs for name in names if name}


def star_titles(serial: Ints) -> list[str]:
    """Return such as ``alp Tau (Aldebaran)``, or a number; nothing for 0."""
    proper = {star.hr: star.name for star in reversed(named_stars().values())}
    titles, (hip, hrs) = [], hip_and_hr(serial)
    for number, hr, brightest in zip(hip, hrs, brightest_of(hrs), strict=True):
        usual = designations_by_hr().get(hr, Designations()).usual
        usual = usual or (f"HR {hr}" if hr else f"HIP {number}" if number else "")
        name = proper.get(hr) or proper.get(brightest)
        titles.append(f"{usual} ({name})" if name else usual)
    return titles
