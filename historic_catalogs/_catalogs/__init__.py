"""One module for each catalogue, saying which files it has and what they mean."""

from . import flamsteed, hevelius, kepler, ptolemy, tycho, ulughbeg, yale
from .edition import Edition, Format

FORMATS: dict[str, Format] = {
    module.FORMAT.name: module.FORMAT
    for module in (hevelius, flamsteed, ulughbeg, kepler, yale, ptolemy, tycho)
}
EDITIONS: tuple[Edition, ...] = tuple(
    dict.fromkeys(edition for each in FORMATS.values() for edition in each.editions)
)


def get_format(name: str) -> Format:
    """Look a format up, or list the choices."""
    if name not in FORMATS:
        raise ValueError(f"unknown format {name!r}; choose from {', '.join(FORMATS)}")
    return FORMATS[name]
