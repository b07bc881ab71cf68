"""A made-up catalogue of 1880."""

from historic_catalogs._catalogs._declaration import Edition, Format, Publication
from historic_catalogs._common.years import julian_year
from historic_catalogs._meaning.designations import Name
from historic_catalogs._meaning.magnitudes import Magnitude
from historic_catalogs._meaning.positions import equatorial

_STARS = Edition(
    "cordoba",
    Publication("cordoba", "cordoba", credit="An example"),
    "The stars",
    (Name("CCon", "CNum"), equatorial(julian_year(1880)), Magnitude("Vmag")),
    key="CNo",
    records=(5000,),
)

FORMAT = Format(
    "cordoba",
    "Cordoba",
    "Read the made-up catalogue. ``coord`` is FK5, at the equinox of 1880.",
    (_STARS,),
    key="CNo",
    designation=("CCon", "CNum"),
    main=("cordoba",),
)
