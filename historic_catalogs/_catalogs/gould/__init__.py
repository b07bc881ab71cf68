"""Gould's Uranometria Argentina."""

import re

import numpy as np
from astropy.coordinates import FK5

from historic_catalogs._catalogs._declaration import Edition, Format, Publication
from historic_catalogs._catalogs._katkat import COPIES
from historic_catalogs._common.cells import Cells, translate
from historic_catalogs._common.spelling import GREEK, spell_letter
from historic_catalogs._common.years import julian_year
from historic_catalogs._decoding.layout import Style
from historic_catalogs._meaning.angles import Angle
from historic_catalogs._meaning.designations import (
    add_bayer,
    add_flamsteed,
    add_name,
    compose,
)
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._meaning.magnitudes import Magnitude, MagnitudeNotation
from historic_catalogs._meaning.positions import Position, equatorial
from historic_catalogs._meaning.records import Fold, UsuallyReaches

_NOTATION = MagnitudeNotation(
    ignored=".", decimal=True, nebulous=("neb", "cum"), numberless=("var",)
)
_MODERN = Position(
    (Angle(("RAh2000", "RAm2000", "RAs2000")),),
    (Angle(("DEd2000", "DEm2000", "DEs2000"), sign="DE-2000"),),
    FK5(equinox="J2000"),
    "coord_2000",
    "The editor's position of the modern star",
)


def _name(draft: Draft) -> None:
    """Add ``1 G. Ant``, or ``f 1 G. Ant`` for an unnumbered star beside that one."""
    side = translate(
        draft["Near"].as_text(), lambda text: "" if text in "G" else f"{text} "
    )
    add_name(draft, compose(side, draft["NearNum"], " G. ", draft["NearCon"]))
    names = Cells.of_text(translate(draft["NearCon"].as_text(), lambda text: text[:3]))
    draft.add("constellation", names, "Constellation, in today's spelling")


def _bayer_letter(text: str) -> str:
    """Return a letter with its index. From R on, capitals name variable stars."""
    parts = re.fullmatch(r"([A-Za-z]+)(\d?)", text)
    letter = (
        spell_letter(parts[1])
        if parts and (parts[1].islower() or len(parts[1]) == 1)
        else ""
    )
    known = letter in GREEK or re.fullmatch("[a-zA-Q]", letter)
    return letter + parts[2] if parts and known else ""


def _designations(draft: Draft) -> None:
    # A mark beside a name often means that it is another constellation's.
    marked = ~draft["Bytes14"].missing | ~draft["Bytes23"].missing
    constellation = draft["constellation"].without(marked)
    add_flamsteed(draft, draft["FlNum"], constellation)
    letters = Cells.of_text(translate(draft["Letter"].as_text(), _bayer_letter))
    add_bayer(draft, letters, np.full(len(draft), ""), constellation)


def _nebulous_remarks(draft: Draft) -> None:
    """Count the objects whose remark says so, although they have a magnitude."""
    said = translate(
        draft["Remark"].as_text(), lambda text: text[:3] in _NOTATION.nebulous, bool
    )
    draft.columns["nebulous"] = draft.columns["nebulous"]._replace(
        content=said | draft.flags("nebulous")
    )


FORMAT = Format(
    "gould",
    "Gould",
    """Read Gould's Uranometria Argentina, with its editor's identifications.

    ``coord`` is FK5, at the equinox of 1875. ``coord_2000`` is the editor's.
    """,
    (
        Edition(
            "gould",
            Publication(
                "gould",
                "gould",
                credit="Gould 1879, Uranometria Argentina, as edited in CDS V/135A",
                styles=dict.fromkeys(("Vmag", "RAs2000", "DEm"), Style.RAGGED),
                own_labels=True,
                has_readme=False,
            ),
            "The stars, with HD numbers",
            (
                UsuallyReaches("NearNum"),
                _name,
                equatorial(julian_year(1875), dec=Angle(("DEd", "DEm"), sign="DE-")),
                Magnitude("Mag", _NOTATION),
                _nebulous_remarks,
                _MODERN,
                _designations,
                Fold(("Bytes1", "Bytes161")),
            ),
            records=(8471,),
            files=("ua.txt",),
            urls=(f"{COPIES}/original/ua.txt",),
            sha256=(
                "13ba06c0c10d5ab02c5adcbd0068db748b8ec217bde57544f8623ff91b60cff0",
            ),
            verified=True,
            loose=True,
        ),
    ),
    key=None,
    main=("gould",),
    begins=r"G [ \d]{2}\d [A-Z][A-Za-z]{2}| {9}\*.{146}[bfp]",
)
