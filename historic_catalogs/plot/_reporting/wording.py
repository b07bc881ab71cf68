"""Numbers and names as a report prints them."""

from typing import Any

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import cells_of

NONE = "\N{EN DASH}"


def numbers(column: Any) -> Floats:
    """Return a column's plain numbers, with NaN where it is masked."""
    values, missing = cells_of(column)
    return np.where(missing, np.nan, values)


def fixed(value: float, decimals: int, sign: str = "") -> str:
    """Spell a number with a true minus; or a dash, if there is none."""
    if np.isnan(value):
        return NONE
    text = f"{round(value, decimals) + 0.0:{sign}.{decimals}f}"
    return text.replace("-", "\N{MINUS SIGN}")


def angle(arcmin: float, error: float = np.nan, sign: str = "") -> str:
    """Spell arcminutes to two digits, or with their error; small ones as seconds."""
    size = abs(arcmin) / 2 if np.isnan(error) else error
    small = abs(arcmin) < 1 and size < 0.5
    factor, mark = (60, "\N{DOUBLE PRIME}") if small else (1, "\N{PRIME}")
    decimals = int(np.clip(-np.floor(np.log10(max(factor * size / 2, 1e-9))), 0, 2))
    text = fixed(factor * arcmin, decimals, sign) + mark
    return (
        text if np.isnan(error) else f"{text} ± {fixed(factor * error, decimals)}{mark}"
    )


def percent(share: float) -> str:
    """Spell a share, but never as 100% or 0% unless it is that."""
    if 0.995 <= share < 1:
        return "over 99%"
    return "under 1%" if 0 < share <= 0.005 else f"{share:.0%}"


def sentence(text: str) -> str:
    """Give a message its capital and its full stop."""
    return f"{text[:1].upper()}{text[1:]}."


def terrestrial(latitude: float, decimals: int) -> str:
    """Spell a latitude on the Earth."""
    return f"{abs(latitude):.{decimals}f}° {'S' if latitude < 0 else 'N'}"
