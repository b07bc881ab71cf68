"""Tycho Brahe's catalogue, as Kepler printed it."""

from historic_catalogs._catalogs import _verbunt
from historic_catalogs._catalogs._barbier import bayer as bayer
from historic_catalogs._catalogs._barbier import dms as dms
from historic_catalogs._catalogs._barbier import ecliptic
from historic_catalogs._catalogs._barbier import equatorial as equatorial
from historic_catalogs._catalogs._barbier import flamsteed as flamsteed
from historic_catalogs._catalogs._barbier import identification as identification
from historic_catalogs._catalogs._barbier import magnitude as magnitude
from historic_catalogs._catalogs._declaration import Edition, Format
from historic_catalogs._meaning.designations import Name
from historic_catalogs._meaning.positions import equinox

# 1601-01-01 Gregorian: the best fit to the editors' residuals.
EQUINOX = equinox(2305814)

CDS = Edition(
    "cds",
    _verbunt.publication("tycho", 2010, 516, "A28"),
    "Kepler's edition of Tycho's stars, with Hipparcos numbers",
    _verbunt.parts(Name("TCon", "TNum"), ecliptic(EQUINOX, partial=False)),
    key="KNo",
    records=(1007,),
    files=("keplere.dat",),
    sha256=("3077af7f9c14112dd737c2cbdce0e589bf905e269a177f1bb976b1882b486bab",),
    copies=(f"{_verbunt.COPIES}/keplere.dat",),
    vizier="J/A+A/516/A28/keplere",
    aliases=_verbunt.aliases("T") | {"M": "MNo", "B": "BNo", "K": "KNo"},
    verified=True,
)

FORMAT = Format(
    "tycho",
    "Tycho",
    """Read Tycho Brahe's catalogue, in the edition of Verbunt & van Gent.

    ``coord`` is ecliptic, at the equinox of 1601.
    """,
    (CDS,),
    key="KNo",
    designation=("TCon", "TNum"),
    main=("cds",),
)
