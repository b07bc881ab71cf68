"""The heavy-tailed distribution that the identification rests on."""

from historic_catalogs._common.cells import Floats

DEGREES_OF_FREEDOM = 4


def student(errors: Floats, width: Floats) -> Floats:
    """Return the density of Student's t with four degrees of freedom."""
    return 3 / 8 / width * (1 + (errors / width) ** 2 / DEGREES_OF_FREEDOM) ** -2.5
