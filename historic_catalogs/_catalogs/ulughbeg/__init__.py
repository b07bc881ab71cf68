"""Ulugh Beg's catalogue."""

import re
from dataclasses import replace

from historic_catalogs._catalogs import _verbunt, ptolemy
from historic_catalogs._catalogs._barbier import (
    bayer,
    ecliptic,
    flamsteed,
    identification,
    magnitude,
)
from historic_catalogs._catalogs._barbier import dms as dms
from historic_catalogs._catalogs._barbier import equatorial as equatorial
from historic_catalogs._catalogs._declaration import Edition, Format, Publication
from historic_catalogs._decoding.lines import Lines
from historic_catalogs._meaning.designations import Name, Piazzi
from historic_catalogs._meaning.magnitudes import Magnitude as Magnitude
from historic_catalogs._meaning.magnitudes import MagnitudeNotation
from historic_catalogs._meaning.positions import equinox
from historic_catalogs._meaning.records import Continuations, Fold, add_description

# 1437-07-05 Julian: the best fit to the residuals of Verbunt & van Gent.
EQUINOX = equinox(2246108)

_BARBIER = Publication(
    "ulughbeg",
    "ulughbeg",
    credit="Ulugh Beg's catalogue, transcribed by Pierre Barbier",
    url="https://pbarbier.com/ulughbeg/",
)
_LANDMARKS = ptolemy.LANDMARKS.moved(
    19,
    """UMi 1, UMa 9, Dra 44, Cep 75, Boo 88, CrB 111, Her 119, Lyr 148, Cyg 158,
    Cas 177, Per 190, Aur 219, Oph 232, Ser 261, Sge 279, Aql 284, Del 299, Equ 309,
    Peg 313, And 333, Tri 356, Ari 360, Tau 378, Gem 421, Cnc 446, Leo 459, Vir 494,
    Lib 526, Sco 543, Sgr 567, Cap 598, Aqr 626, Psc 671, Cet 709, Ori 731, Eri 769,
    Lep 803, CMa 815, CMi 844, Arg 846, Nav 846, Hya 891, Crt 918, Crv 925, Cen 932,
    Lup 969, Ara 988, CrA 995, PsA 1008""",
)
# Two habits of Barbier's Ptolemy: the mark after the degrees of longitude, and the
# description right after the magnitude.
_LATE_MARK = re.compile(r"^(.{14}) ([ \d]\d)([*/JPS])")
_EARLY_DESCRIPTION = re.compile(r"^(.{31} )(?=[^\W\d_]\S|[^\W\d_JPS] )")


def _as_described(lines: Lines) -> Lines:
    """Move marks and descriptions to the bytes that the description gives them."""
    text = [
        _EARLY_DESCRIPTION.sub(r"\1  ", _LATE_MARK.sub(r"\1\3\2 ", line))
        for line in lines.text
    ]
    return replace(lines, text=text)


_CONTINUATIONS = Continuations(("UNo", "UCon", "UInf", "UNum"))
_NAME = Name("UCon", "UNum", "UInf")
_STARS = (
    _CONTINUATIONS,
    _NAME,
    ecliptic(EQUINOX),
    magnitude(MagnitudeNotation(fainter="p", brighter="m", numberless=("obs",))),
    add_description,
)
_CROSS = (
    _CONTINUATIONS,
    identification,
    bayer,
    flamsteed,
    Piazzi("ZRa", "ZNo"),
    Fold(("Dot",)),
)


def _stars(name: str, editor: str, records: int, *unique_fields: str) -> Edition:
    summary = f"The stars, from {editor}'s edition"
    return Edition(
        name,
        _BARBIER,
        summary,
        _STARS,
        "UNo",
        (records,),
        unique_fields=unique_fields,
        mend=_as_described,
    )


def _cross(name: str, editor: str, records: int) -> Edition:
    summary = f"{editor}'s identifications"
    return Edition(
        name,
        _BARBIER,
        summary,
        _CROSS,
        "UNo",
        (records,),
        checks=(bayer.note_unknown_letters,),
    )


FORMAT = Format(
    "ulughbeg",
    "Ulugh Beg",
    """Read Ulugh Beg's catalogue, or its identifications.

    ``coord`` is ecliptic, at the equinox of 1437. Variant readings and further
    identifications are rows of their own, with ``alt`` above 0.
    """,
    (
        _stars("ulughbeg_h", "Hyde", 1143),
        _stars("ulughbeg_s", "Sharpe", 1143),
        _stars("ulughbeg_b", "Baily", 1130, "w_Beg"),
        _stars("ulughbeg_k", "Knobel", 1018),
        _cross("cross_b", "Baily", 1025),
        _cross("cross_k", "Knobel", 1056),
        Edition(
            "cds",
            _verbunt.publication("ulughbeg", 2012, 544, "A31"),
            "Verbunt & van Gent's edition, with Hipparcos numbers",
            _verbunt.parts(_NAME, ecliptic(EQUINOX, partial=False)),
            key="UNo",
            records=(1018,),
            files=("ulughbeg.dat",),
            sha256=(
                "2be587b900207ca7c23d9775f19e87fa7217636f00f7e7d5a235151b8eb45dbf",
            ),
            copies=(f"{_verbunt.COPIES}/ulughbeg.dat",),
            vizier="J/A+A/544/A31/ulughbeg",
            aliases=_verbunt.aliases("U") | {"U": "UNo", "n_U": "Sufi", "P": "PNo"},
            verified=True,
        ),
    ),
    key="UNo",
    designation=("UCon", "UNum", "UInf"),
    figures=ptolemy.FIGURES | {"Her": 28, "Tau": 32},
    landmarks=_LANDMARKS,
    main=("cds",),
)
