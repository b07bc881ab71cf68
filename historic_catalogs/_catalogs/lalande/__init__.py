"""Lalande's Histoire celeste, in Baily's reduction."""

from historic_catalogs._catalogs import _katkat
from historic_catalogs._catalogs._declaration import Edition, Format

# The numbers that the file does not have.
_OMITTED = """1765 2418 6335 12645 13370 15047 16183 16735 20061 20166 20592 23597
25335 25386 26266 31077 31146 31266 31267 31367 33653 33695 34298 36474
36910 38605 39847 41788 42621 43229 44377 44599"""

FORMAT = Format(
    "lalande",
    "Lalande",
    """Read Lalande's catalogue, which has a row for each observation.

    ``coord`` is FK5, at the equinox of 1800.
    """,
    (
        Edition(
            "lalande",
            _katkat.publication(
                "lalande", "Lalande's catalogue, reduced by Baily (1847)"
            ),
            "The stars",
            _katkat.parts("Lalande", "LalNo", 1800, {"COR": "CrB"}, digits=2),
            key="LalNo",
            records=(47358,),
            skips=tuple(map(int, _OMITTED.split())),
            files=("lalande.txt",),
            urls=(f"{_katkat.COPIES}/lalande.txt",),
            sha256=(
                "38b11dc978bb58b1a06aefd2d964fab70914160d42127fc03f2ba0dea4a548ee",
            ),
            verified=True,
            loose=True,
        ),
    ),
    key="LalNo",
    main=("lalande",),
    begins=r"\d{5}[ *][A-Z]{3}",
)
