"""Ptolemy's catalogue in the Almagest."""

from historic_catalogs._catalogs import _verbunt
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
from historic_catalogs._decoding.layout import Style
from historic_catalogs._meaning.designations import Name, Piazzi
from historic_catalogs._meaning.landmarks import Landmarks
from historic_catalogs._meaning.magnitudes import Magnitude as Magnitude
from historic_catalogs._meaning.magnitudes import MagnitudeNotation
from historic_catalogs._meaning.positions import equinox
from historic_catalogs._meaning.records import Continuations, add_description

# 137-07-20 Julian, his own epoch. The editors' residuals are for -128 instead.
EQUINOX = equinox(1771298)

# Barbier numbers the stars outside a figure from 1, and Verbunt & van Gent carry on
# from the figure. These are the sizes of the figures in their files.
FIGURES = {
    **{"UMi": 7, "UMa": 27, "Cep": 11, "Boo": 22, "Her": 29, "Cyg": 17, "Per": 26},
    **{"Oph": 24, "Aql": 9, "Ari": 13, "Tau": 33, "Gem": 18, "Cnc": 9, "Leo": 27},
    **{"Vir": 26, "Lib": 8, "Sco": 21, "Aqr": 42, "Psc": 34, "CMa": 18, "Hya": 25},
    "PsA": 12,
}
# Ulugh Beg's record numbers are the same as far as Hercules, so most places lie there.
LANDMARKS = Landmarks(
    """UMi 60 66, UMi 108 73, UMi 116 75, UMa 86 47, UMa 99 42, UMa 96 36, UMa 123 46,
    UMa 130 25, UMa 138 56, UMa 103 19, Dra 207 76, Dra 265 82, Dra 350 83, Dra 42 85,
    Dra 158 85, Dra 131 66, Cep 7 71, Cep 346 60, Boo 152 59, Boo 186 49, Boo 188 41,
    Boo 176 42, Boo 171 25, Boo 177 32, CrB 195 44, CrB 199 45, Her 212 40, Her 246 53,
    Her 224 60, Her 225 70, Her 196 66, Her 213 38, Aur 55 22, Aql 274 29, Tau 43 -5,
    Vir 177 -2, Aqr 307 -20, Ori 62 -17, Ori 50 -32, CMa 78 -39, CMi 89 -16""",
    """UMi 1, UMa 9, Dra 44, Cep 75, Boo 88, CrB 111, Her 119, Lyr 149, Cyg 159,
    Cas 178, Per 191, Aur 220, Oph 234, Ser 263, Sge 281, Aql 286, Del 301, Equ 311,
    Peg 315, And 335, Tri 358, Ari 362, Tau 380, Gem 424, Cnc 449, Leo 462, Vir 497,
    Lib 529, Sco 546, Sgr 570, Cap 601, Aqr 629, Psc 674, Cet 712, Ori 734, Eri 772,
    Lep 806, CMa 818, CMi 847, Arg 849, Nav 849, Hya 894, Crt 921, Crv 928, Cen 935,
    Lup 972, Ara 991, CrA 998, PsA 1011""",
)

_COMMIT = "6dd5c5c2697253e16f838792a8c33a26bedeff17"
_BARBIER = Publication(
    "ptolemy",
    "ptolemy",
    credit="Ptolemy's catalogue, transcribed by Pierre Barbier",
    url=f"https://raw.githubusercontent.com/abalkin/stellarium/{_COMMIT}"
    "/skycultures/almagest/ptolemy/",
    styles={"BInd": Style.LETTERED},
    own_labels=True,
    has_readme=False,
)

_NAME = Name("PCon", "PNum", "PInf")
_CONTINUATIONS = Continuations(("PNo", "PCon", "PInf", "PNum"))
_STARS = (
    _CONTINUATIONS,
    _NAME,
    ecliptic(EQUINOX),
    magnitude(MagnitudeNotation(numberless=("obs",))),
    add_description,
)
_CROSS = (_CONTINUATIONS, identification, bayer, flamsteed, Piazzi("ZRa", "ZNo"))


def _stars(letter: str, editor: str, verified: bool = True) -> Edition:
    summary = f"The stars, from the edition of {editor}"
    name = f"ptolemy_{letter}"
    return Edition(name, _BARBIER, summary, _STARS, "PNo", (1028,), verified=verified)


def _cross(letter: str, editor: str, verified: bool = False) -> Edition:
    return Edition(
        f"cross_{letter}",
        _BARBIER,
        f"Identifications according to {editor}",
        _CROSS,
        "PNo",
        (1028,),
        checks=(bayer.note_unknown_letters,),
        verified=verified,
    )


FORMAT = Format(
    "ptolemy",
    "Ptolemy",
    """Read Ptolemy's catalogue, or its identifications.

    ``coord`` is ecliptic, at the equinox that Ptolemy gives: AD 137. In the edition of
    Verbunt & van Gent, ``Dl``, ``Db`` and ``dist`` are the editors' own, for 129 BC and
    with 2d40m off his longitudes. The other layouts are Barbier's transcriptions.
    """,
    (
        Edition(
            "cds",
            _verbunt.publication("ptolemy", 2012, 544, "A31"),
            "Verbunt & van Gent's edition, with Hipparcos numbers",
            _verbunt.parts(_NAME, ecliptic(EQUINOX, partial=False)),
            key="PNo",
            records=(1028,),
            files=("ptolema.dat",),
            copies=(f"{_verbunt.COPIES}/ptolema.dat",),
            sha256=(
                "d405be669287fb814aebc7a5dcde3a329afdcd34e8bb728314b6608142c0d75f",
            ),
            vizier="J/A+A/544/A31/ptolema",
            aliases=_verbunt.aliases("P") | {"P": "PNo", "T": "Agree1"},
            verified=True,
        ),
        _stars("t", "Toomer"),
        _stars("p", "Peters and Knobel"),
        _stars("m", "Manitius", verified=False),
        _stars("b", "Baily"),
        _stars("h", "Halma", verified=False),
        _stars("z", "Flamsteed"),
        _cross("b", "Baily", verified=True),
        _cross("p", "Peters and Knobel"),
        _cross("z", "Flamsteed's edition of Ptolemy"),
        _cross("f", "Flamsteed's own catalogue"),
        _cross("t", "Toomer"),
        _cross("m", "Manitius"),
    ),
    key="PNo",
    designation=("PCon", "PNum", "PInf"),
    figures=FIGURES,
    landmarks=LANDMARKS,
    main=("cds",),
    unread={
        "notes_?.dat": "Barbier's notes on an edition, which are prose",
        "???_all.dat": "Barbier's comparison of the six editions, whose values are "
        "those of ptolemy_t.dat and its fellows",
    },
)
