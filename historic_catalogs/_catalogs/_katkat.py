"""What three files of the Astronomisches Rechen-Institut have in common."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from historic_catalogs._common.cells import Cells, translate
from historic_catalogs._common.spelling import usual_abbreviation
from historic_catalogs._common.years import julian_year
from historic_catalogs._decoding.layout import Style
from historic_catalogs._meaning.angles import Angle
from historic_catalogs._meaning.designations import Numbered, add_bayer, add_flamsteed
from historic_catalogs._meaning.draft import Draft, Part
from historic_catalogs._meaning.magnitudes import Magnitude, MagnitudeNotation
from historic_catalogs._meaning.positions import equatorial
from historic_catalogs._meaning.records import Anchors

from ._declaration import Publication

_COMMIT = "eb2982afb3b9760970db370ab73b5afd70176cab"
#: A public folder that has the files, and Gould's too.
COPIES = f"https://raw.githubusercontent.com/aureus123/catalogs/{_COMMIT}/cat"
_GREEK, _SMALL = 1, 2
_RATES = ("precRA", "precNPD", "motionRA", "motionNPD")
# Hydrus lies south of this declination, and Hydra north of it.
_BETWEEN_THE_SNAKES = -50


def publication(catalog: str, credit: str) -> Publication:
    """Describe one of the files."""
    return Publication(
        catalog,
        catalog,
        credit=f"{credit}, from the Astronomisches Rechen-Institut's katkat",
        styles=dict.fromkeys(_RATES, Style.POSITIONAL),
        own_labels=True,
        has_readme=False,
    )


@dataclass(frozen=True)
class _Designations:
    """A part that adds ``constellation``, ``bayer`` and any ``flamsteed``."""

    #: The abbreviations that the file uses for another constellation than we do.
    meant: Mapping[str, str]

    def __call__(self, draft: Draft) -> None:
        names = translate(
            draft["Con"].as_text(),
            lambda text: self.meant.get(text) or usual_abbreviation(text),
        )
        if "HYA" in self.meant:
            south = draft.place("coord").lat.filled(0) < _BETWEEN_THE_SNAKES
            names = np.where((names == "Hya") & south, "Hyi", names)
        constellation = Cells.of_text(names)
        draft.add("constellation", constellation, "Constellation, in today's spelling")
        if "FlNum" in draft:
            add_flamsteed(draft, draft["FlNum"], constellation)
        letter, alphabet = draft["Letter"].as_text(), draft["Alphabet"]
        lower = np.isin(alphabet.filled(0), (_GREEK, _SMALL))
        letters = Cells.of_text(np.where(lower, np.char.lower(letter), letter))
        lost = alphabet.missing | draft.fields.damaged["Index"]
        add_bayer(draft, letters.without(lost), draft["Index"].as_text(), constellation)


def parts(
    title: str,
    key: str,
    year: int,
    meant: Mapping[str, str],
    *,
    digits: int = 1,
    tenths: bool = True,
) -> tuple[Part, ...]:
    """Return what a file's fields mean. ``digits`` are those of a whole magnitude."""
    distance = ("NPDd", "NPDm", "NPDs", "NPDf")[: 3 + tenths]
    notation = MagnitudeNotation(
        whole_digits=digits, nebulous=("n",), numberless=("v",)
    )
    return (
        Anchors(("precRA", "precNPD")),
        Numbered(title, key),
        equatorial(
            julian_year(year),
            Angle(("RAh", "RAm", "RAs", "RAf")),
            Angle(distance, polar=True),
        ),
        Magnitude("Mag", notation),
        _Designations(meant),
    )


def sample_record(star: Any, ra: float, dec: float, digits: int = 1) -> dict[str, Any]:
    """Give a sample's star its names, its magnitude to a half, and its precession."""
    halves = round(2 * max(star.mag, 1))
    sin_ra, cos_ra = math.sin(math.radians(ra)), math.cos(math.radians(ra))
    return {
        **{"Con": star.con.upper(), "FlNum": star.flamsteed, "Index": star.index},
        **{"Letter": star.letter.upper().replace("ALP", "ALF"), "Alphabet": _GREEK},
        "Mag": f"{halves // 2:0{digits}d}{'5' * (halves % 2)}",
        # Lalande's field has room for less than ten seconds.
        "precRA": min(3.07 + 1.337 * sin_ra * math.tan(math.radians(dec)), 9.99),
        "precNPD": -20.06 * cos_ra,
    }
