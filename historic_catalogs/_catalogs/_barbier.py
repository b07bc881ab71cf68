"""The labels that Barbier gives all his files, with the parts that read them."""

from astropy.coordinates import FK5, BarycentricMeanEcliptic
from astropy.time import Time

from historic_catalogs._common.cells import Cells, translate
from historic_catalogs._meaning.angles import Angle
from historic_catalogs._meaning.designations import Bayer, Flamsteed, add_identification
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._meaning.magnitudes import Magnitude, MagnitudeNotation
from historic_catalogs._meaning.positions import Position

_MARKS = {"": "given", "*": "none", "?": "uncertain", "+": "inferred"}

flamsteed = Flamsteed("FNum", "FCon")
bayer = Bayer("BLet", "BCon", "BInd")


def dms(prefix: str, terms: str = "dms") -> tuple[str, ...]:
    """Return the labels of an angle: ``LO.d``, ``LO.m``, ``LO.s``."""
    return tuple(f"{prefix}.{term}" for term in terms)


def magnitude(notation: MagnitudeNotation, label: str = "Mag") -> Magnitude:
    """Read a magnitude, and any mark that follows it."""
    return Magnitude(label, notation, modifier="MagMod")


def identification(draft: Draft) -> None:
    """Add ``identification`` from his marks."""
    marks = draft["NoId"].as_text()
    words = Cells.of_text(translate(marks, lambda mark: _MARKS.get(mark, "")))
    add_identification(draft, words.without(draft.fields.damaged["NoId"]))


def ecliptic(
    date: Time,
    name: str = "coord",
    description: str = Position.description,
    *,
    prefix: str = "",
    partial: bool = True,
) -> Position:
    """Read zodiac sign and ``LO.*``, with ``LA.*`` and its sign."""
    lon, lat = f"{prefix}LO", f"{prefix}LA"
    return Position(
        (Angle(dms(lon), zodiac=f"{lon}.z", fraction=f"{lon}.mi"),),
        (Angle(dms(lat), sign=f"{lat}.-"),),
        BarycentricMeanEcliptic(equinox=date),
        name,
        description,
        partial,
    )


def equatorial(
    date: Time, name: str = "coord", description: str = Position.description
) -> Position:
    """Read right ascension in degrees, with declination or polar distance."""
    return Position(
        (Angle(dms("AR")), Angle(dms("RA"))),
        (Angle(dms("DE"), sign="DE.-"), Angle(dms("DP"), polar=True)),
        FK5(equinox=date),
        name,
        description,
    )
