"""The 5th edition: the text at CDS, its notes, and Harvard's binary copy."""

import re

import numpy as np
from astropy import units as u

from historic_catalogs._catalogs._declaration import Edition, Publication
from historic_catalogs._common.cells import Cells, translate
from historic_catalogs._common.spelling import GREEK
from historic_catalogs._decoding.layout import Style
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._meaning.angles import Angle
from historic_catalogs._meaning.designations import add_bayer, add_flamsteed
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._meaning.magnitudes import add_decimal_magnitudes
from historic_catalogs._meaning.positions import Position
from historic_catalogs._meaning.records import UsuallyReaches

from . import binary, common

_CDS = Publication(
    "ybs5",
    "ybs",
    credit="Hoffleit & Warren 1991, The Bright Star Catalogue, 5th edition",
    url="https://cdsarc.cds.unistra.fr/ftp/cats/V/50/",
    styles=dict.fromkeys(("Vmag", "B-V", "U-B", "R-I", "Dmag", "Sep"), Style.RAGGED)
    | dict.fromkeys(("n_RadVel", "MultID"), Style.WORD),
    unpack=Lines.before_ctrl_z,
)

_NAME = re.compile(r"(\d{0,3}) *([A-Za-z]{0,3}) *(\d?) *([A-Za-z]{3})", re.ASCII)


def _realigned(name: str) -> str:
    match = _NAME.fullmatch(name)
    return "{:>3}{:3}{:1}{}".format(*match.groups()) if match else ""


def _designations(draft: Draft) -> None:
    """Take ``Name`` apart; it also holds such things as ``NOVA 1572``."""
    names = draft["Name"].as_text()
    if not draft.fields.lines.has_text:  # an export may have closed up the blanks
        names = translate(names, _realigned)
    number, letter, index, abbreviation = common.pieces(names, 3, 3, 1, 3)
    place = common.constellations(abbreviation)
    letter = translate(letter, lambda text: text * (text.lower() in GREEK))
    add_flamsteed(draft, Cells(number, ~np.char.isdecimal(number)), place)
    add_bayer(draft, Cells.of_text(letter), index, place)
    # Not "Name", which FITS could not tell from "name".
    draft.add("designation", draft.take("Name"), common.DESIGNATION)


def _motions_in_arcsec(draft: Draft) -> None:
    for label in ("pmRA", "pmDE"):
        radians, missing = draft.take(label)
        # Rounding removes only the noise of a 32-bit float.
        arcsec = np.round(radians * u.rad.to(u.arcsec), 5)
        description = draft.field(label).description
        draft.add(label, Cells(arcsec, missing), description, u.arcsec / u.yr)


CATALOG = Edition(
    "ybs5",
    _CDS,
    "The 5th edition (1991)",
    (
        UsuallyReaches("pmDE"),
        common.mask_impossible_motions,
        common.name,
        *common.POSITIONS,
        add_decimal_magnitudes,
        _designations,
    ),
    key="HR",
    records=(9110,),
    checks=(common.positions_agree,),
    files=("catalog",),
    sha256=("69797549cc1605aad7ff94e9325e29a1661f2a253917faaa056d9bf20b809afd",),
    vizier="V/50/catalog",
    aliases=common.ALIASES,
    merged=common.MERGED,
    verified=True,
)
NOTES = Edition(
    "ybs5_notes",
    _CDS,
    "The 5th edition's remarks, a row for each line",
    (),
    key="HR",
    records=(9190,),
    consecutive=False,
    files=("notes",),
    sha256=("4614517ebb689fdf6e200d2ce7308b111c92272b8d5f7e492c86ec36777f6a0c",),
    vizier="V/50/notes",
    verified=True,
)
BINARY = Edition(
    "ybs5_binary",
    _CDS,
    "Harvard's binary extract of the 5th edition",
    (
        common.name,
        Position(
            (Angle(("RArad",)),), (Angle(("DErad",)),), common.J2000, partial=False
        ),
        add_decimal_magnitudes,
        _motions_in_arcsec,
    ),
    key="HR",
    records=(9110,),
    consecutive=False,
    files=("BSC5",),
    urls=("http://tdc-www.harvard.edu/catalogs/BSC5",),
    sha256=("e471d02eaf4eecb61c12f879a1cb6432ba9d7b68a9a8c5654a1eb42a0c8cc340",),
    binary=binary.decode,
    verified=True,
)
