"""Classes of characters, by their codes."""

import numpy as np

from historic_catalogs._common.cells import BLANK, Bools, Codes


def is_letter(codes: Codes) -> Bools:
    """Return where the codes are those of letters, in any alphabet."""
    folded = codes | 0x20
    return ((folded >= ord("a")) & (folded <= ord("z"))) | (codes >= 0xC0)


def is_sign(codes: Codes) -> Bools:
    """Return where the codes are those of plus or minus."""
    sign: Bools = (codes == ord("+")) | (codes == ord("-"))
    return sign


def is_control(codes: Codes) -> Bools:
    """Return where the codes would drive a terminal, or turn a line round."""
    control = (codes < BLANK) | ((codes >= 0x7F) & (codes < 0xA0))
    if codes.dtype != np.uint8:
        control |= (codes >= 0x2028) & (codes <= 0x202E)
        control |= (codes >= 0x2066) & (codes <= 0x2069)
    return control
