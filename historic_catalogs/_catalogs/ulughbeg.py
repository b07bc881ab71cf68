"""Ulugh Beg's catalogue."""

from historic_catalogs._meaning.designations import (
    Name,
    Piazzi,
    bayer,
    flamsteed,
    identification,
    note_unknown_letters,
)
from historic_catalogs._meaning.magnitudes import Magnitude, Notation
from historic_catalogs._meaning.positions import ecliptic, equinox
from historic_catalogs._meaning.records import Continuations, Fold, describable

from . import verbunt
from .edition import Edition, Format, Publication

# 1437-07-05 Julian: the best fit to the residuals of Verbunt & van Gent.
EQUINOX = equinox(2246108)

_BARBIER = Publication(
    "ulughbeg",
    "ulughbeg",
    credit="Ulugh Beg's catalogue, transcribed by Pierre Barbier",
    url="https://pbarbier.com/ulughbeg/",
)

_CONTINUATIONS = Continuations(("UNo", "UCon", "UInf", "UNum"))
_NAME = Name("UCon", "UNum", "UInf")
_STARS = (
    _CONTINUATIONS,
    _NAME,
    ecliptic(EQUINOX),
    Magnitude(Notation(fainter="p", brighter="m")),
    describable,
)
_CROSS = (
    _CONTINUATIONS,
    identification,
    bayer,
    flamsteed,
    Piazzi("ZRa", "ZNo"),
    Fold(("Dot",)),
)


def _stars(name: str, editor: str, records: int, *telltales: str) -> Edition:
    summary = f"The stars, from {editor}'s edition"
    return Edition(
        name, _BARBIER, summary, _STARS, "UNo", (records,), telltales=telltales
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
        checks=(note_unknown_letters,),
    )


FORMAT = Format(
    "ulughbeg",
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
            verbunt.publication("ulughbeg", 2012, 544, "A31"),
            "Verbunt & van Gent's edition, with Hipparcos numbers",
            verbunt.parts(_NAME, ecliptic(EQUINOX, partial=False)),
            key="UNo",
            records=(1018,),
            files=("ulughbeg.dat",),
            sha256=(
                "2be587b900207ca7c23d9775f19e87fa7217636f00f7e7d5a235151b8eb45dbf",
            ),
            verified=True,
        ),
    ),
)
