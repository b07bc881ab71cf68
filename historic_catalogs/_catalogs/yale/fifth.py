"""The 5th edition: the text at CDS, its notes, and Harvard's binary copy."""

import numpy as np
from astropy import units as u

from historic_catalogs._catalogs.edition import Edition, Publication
from historic_catalogs._fixedwidth.cells import Cells, translate
from historic_catalogs._fixedwidth.layout import Style
from historic_catalogs._fixedwidth.lines import Lines
from historic_catalogs._fixedwidth.numbers import is_digit
from historic_catalogs._meaning.angles import Angle
from historic_catalogs._meaning.designations import GREEK, add_bayer, add_flamsteed
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._meaning.magnitudes import add_decimal_magnitudes, add_magnitudes
from historic_catalogs._meaning.positions import Position
from historic_catalogs._meaning.records import Reaches

from . import binary, common

_CDS = Publication(
    "ybs5",
    "ybs",
    credit="Hoffleit & Warren 1991, The Bright Star Catalogue, 5th edition",
    url="https://cdsarc.cds.unistra.fr/ftp/cats/V/50/",
    styles=dict.fromkeys(("Vmag", "B-V", "U-B", "R-I", "Dmag", "Sep"), Style.RAGGED),
    unpack=Lines.before_ctrl_z,
)


def _reject_spilled_numbers(draft: Draft) -> None:
    """Catch a shift that pushes a last digit into a field that may hold digits."""
    for label in ("n_RadVel", "MultID"):
        spilled = is_digit(draft.fields.matrix[draft.field(label).start])
        draft.fields.reject(spilled, label, "begins with a digit, as after a shift")


def _designations(draft: Draft) -> None:
    """Take ``Name`` apart; it also holds such things as ``NOVA 1572``."""
    number, letter, index, constellation = common.pieces(draft, "Name", 3, 3, 1, 3)
    place = common.constellations(constellation)
    numbered = Cells(number, ~np.char.isdecimal(number))
    greek = translate(letter, lambda text: text if text.lower() in GREEK else "")
    add_flamsteed(draft, numbered, place)
    add_bayer(draft, Cells.of_text(greek), index, place)
    # Not "Name", which FITS could not tell from "name".
    draft.add("designation", draft.take("Name"), common.DESIGNATION)


def _binary_magnitudes(draft: Draft) -> None:
    magnitudes = draft["Vmag"]
    distinct, inverse = np.unique(magnitudes.values, return_inverse=True)
    text = np.char.mod("%.2f", distinct)[inverse]
    add_magnitudes(draft, magnitudes, Cells(text, magnitudes.missing))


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
        Reaches("pmDE"),
        _reject_spilled_numbers,
        common.name,
        *common.POSITIONS,
        add_decimal_magnitudes,
        _designations,
    ),
    key="HR",
    records=(9110,),
    checks=(common.positions_agree,),
    files=("catalog",),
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
        _binary_magnitudes,
        _motions_in_arcsec,
    ),
    key="HR",
    records=(9110,),
    consecutive=False,
    files=("BSC5",),
    urls=("http://tdc-www.harvard.edu/catalogs/BSC5",),
    binary=binary.decode,
    verified=True,
)
