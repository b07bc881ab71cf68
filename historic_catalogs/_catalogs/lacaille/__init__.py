"""Lacaille's southern stars, in Henderson's reduction."""

from historic_catalogs._catalogs import _katkat
from historic_catalogs._catalogs._declaration import Edition, Format

FORMAT = Format(
    "lacaille",
    "Lacaille",
    """Read Lacaille's catalogue of southern stars.

    ``coord`` is FK5, at the equinox of 1750.
    """,
    (
        Edition(
            "lacaille",
            _katkat.publication(
                "lacaille", "Lacaille's catalogue, reduced by Henderson (1847)"
            ),
            "The stars",
            _katkat.parts(
                "Lacaille",
                "LacNo",
                1750,
                {"PSC": "PsA", "TRI": "TrA", "COR": "CrA", "HYA": "Hya"},
                tenths=False,
            ),
            key="LacNo",
            records=(9761,),
            skips=(426, 3026, 3073, 4733, 7054),
            files=("lacaille.txt",),
            urls=(f"{_katkat.COPIES}/others/lacaille.txt",),
            sha256=(
                "3b4c3333e9b144cd0e0d9a5eeab02b54341908d08e39e76855731e12a48beaa6",
            ),
            verified=True,
            loose=True,
        ),
    ),
    key="LacNo",
    main=("lacaille",),
)
