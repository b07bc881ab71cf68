"""The catalogue of the British Association."""

from historic_catalogs._catalogs import _katkat
from historic_catalogs._catalogs._declaration import Edition, Format

FORMAT = Format(
    "bac",
    "BAC",
    """Read the catalogue of the British Association.

    ``coord`` is FK5, at the equinox of 1850.
    """,
    (
        Edition(
            "bac",
            _katkat.publication("bac", "The British Association's catalogue (1845)"),
            "The stars",
            _katkat.parts("BAC", "BACNo", 1850, {}),
            key="BACNo",
            records=(8377,),
            files=("bac.txt",),
            urls=(f"{_katkat.COPIES}/bac.txt",),
            sha256=(
                "a063e9bfab13c43d1cb6f033e11c3d14b29d63d53aedeb4e3d011c249b1170cb",
            ),
            verified=True,
            loose=True,
        ),
    ),
    key="BACNo",
    main=("bac",),
    begins=r"[ \d]{3}\d[ *][ \d]{3}[A-Z]{3}",
)
