"""Ptolemy's catalogue in the Almagest."""

from historic_catalogs._meaning.designations import Name
from historic_catalogs._meaning.positions import ecliptic, equinox

from . import verbunt
from .edition import Edition, Format

# 137-07-20 Julian, his own epoch. The editors' residuals are for -128 instead.
EQUINOX = equinox(1771298)

FORMAT = Format(
    "ptolemy",
    """Read Ptolemy's catalogue, in the edition of Verbunt & van Gent.

    ``coord`` is ecliptic, at the equinox that Ptolemy gives: AD 137. ``Dl``, ``Db``
    and ``dist`` are the editors' own, for 129 BC and with 2d40m off his longitudes.
    """,
    (
        Edition(
            "cds",
            verbunt.publication("ptolemy", 2012, 544, "A31"),
            "The stars, with Hipparcos numbers",
            verbunt.parts(
                Name("PCon", "PNum", "PInf"), ecliptic(EQUINOX, partial=False)
            ),
            key="PNo",
            records=(1028,),
            files=("ptolema.dat",),
            sha256=(
                "d405be669287fb814aebc7a5dcde3a329afdcd34e8bb728314b6608142c0d75f",
            ),
            verified=True,
        ),
    ),
)
