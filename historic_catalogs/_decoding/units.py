"""Units as CDS writes them, as astropy's ordinary units."""

import warnings
from functools import cache

from astropy import units as u

_SPELLINGS = {"hrs": "h", "hr": "h", "sec": "s", "degree": "deg"}


@cache
def described_unit(text: str) -> u.UnitBase | None:
    """Parse a ReadMe's unit, or give None for one that astropy would not write back.

    CDS's meaning comes first: its ``ha`` is a hundred years, and no hectare.
    """
    if not text.strip("-") or text.startswith("["):
        return None
    text = _SPELLINGS.get(text, text)
    theirs, ours = _parsed(text, "cds"), _parsed(text, "generic")
    return ours if theirs is None or theirs == ours else ordinary(theirs)


def ordinary(unit: u.UnitBase) -> u.UnitBase:
    """Replace CDS's own copy of each unit, which a look-up by unit would not find."""
    bases = list(map(_ordinary_base, unit.bases))
    if all(new is old for new, old in zip(bases, unit.bases, strict=True)):
        return unit
    if unit.scale == 1 and unit.powers == [1]:
        return bases[0]
    return u.CompositeUnit(unit.scale, bases, unit.powers)


def _ordinary_base(base: u.UnitBase) -> u.UnitBase:
    # CDS writes a year as "a" too.
    for name in (base.name, f"{base.name.removesuffix('a')}yr"):
        if (found := _parsed(name, "generic")) == base:
            return found
    return base.decompose()


def _parsed(text: str, notation: str) -> u.UnitBase | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            unit = u.Unit(text, format=notation)
    except (ValueError, TypeError):
        return None
    return unit if isinstance(unit, u.UnitBase) else None
