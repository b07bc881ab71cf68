"""What the oldest astropy that we support cannot do by itself."""

import copyreg
from typing import Any

from astropy import units as u
from astropy.coordinates import Latitude, Longitude
from astropy.utils import minversion
from astropy.utils.masked import Masked


def make_masked_angles_picklable() -> None:
    """Pickle the classes that astropy 7.0 makes on the fly, and cannot find again."""
    if minversion("astropy", "7.1"):
        return
    for kind in (u.Quantity, Longitude, Latitude):
        copyreg.pickle(Masked(kind), _in_two_parts)


def _in_two_parts(masked: Any) -> tuple[Any, ...]:
    return Masked, (masked.unmasked, masked.mask)
