"""What astropy's masked angles cannot yet do by themselves.

Each mend replaces only an exception, so no working program changes.
"""

import copyreg
from typing import Any

from astropy import units as u
from astropy.coordinates import Angle, Latitude, Longitude
from astropy.utils import minversion
from astropy.utils.data_info import BaseColumnInfo
from astropy.utils.masked import Masked


def mend_masked_angles() -> None:
    """Let one masked angle and a copied table be printed, and any angle be pickled."""
    BaseColumnInfo.__setstate__ = _restore_info
    for kind in (Angle, Longitude, Latitude):
        Masked(kind).__str__ = _as_text
    # astropy 7.0 makes these classes on the fly, and cannot find them again.
    if not minversion("astropy", "7.1"):
        for kind in (u.Quantity, Longitude, Latitude):
            copyreg.pickle(Masked(kind), _in_two_parts)


def _as_text(angle: Any) -> str:
    """Return a str: for a masked scalar, astropy returns an array of one."""
    return str(Angle.__str__(angle))


def _in_two_parts(masked: Any) -> tuple[Any, ...]:
    return Masked, (masked.unmasked, masked.mask)


def _restore_info(info: Any, state: Any) -> None:
    """Give a copy the cache of formats, without which a display format raises."""
    super(BaseColumnInfo, info).__setstate__(state)
    info._format_funcs = {}
