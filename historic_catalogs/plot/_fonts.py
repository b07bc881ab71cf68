"""Installed fonts for the scripts that matplotlib's own font lacks."""

from __future__ import annotations

from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING

from historic_catalogs._common.exceptions import warn
from historic_catalogs._common.extras import optional

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def provide_fonts(ax: Axes) -> None:
    """Let each text fall back on fonts that have its characters, or warn of none."""
    manager, lacking = optional("matplotlib.font_manager", "plot"), set[str]()
    for text in ax.findobj(optional("matplotlib.text", "plot").Text):
        if (words := text.get_text()).isascii():
            continue
        needed = set(words) - _characters(manager.findfont(text.get_fontproperties()))
        needed = {each for each in needed if not each.isspace()}
        families = list(text.get_fontfamily())
        while needed and (found := _font_with(min(needed))):
            families.append(found[0])
            needed -= _characters(found[1])
        text.set_fontfamily(list(dict.fromkeys(families)))
        lacking |= needed
    if lacking:
        warn(
            f"no installed font has {''.join(sorted(lacking)[:12])!r}, so the plot "
            "shows boxes there. Install one that does, such as that script's Noto Sans"
        )


@cache
def _characters(path: str) -> frozenset[str]:
    with suppress(OSError, RuntimeError):
        font = optional("matplotlib.ft2font", "plot").FT2Font(str(path))
        return frozenset(map(chr, font.get_charmap()))
    return frozenset()


@cache
def _font_with(character: str) -> tuple[str, str] | None:
    """Return the name and the file of an upright font."""
    fonts = optional("matplotlib.font_manager", "plot")
    manager = fonts.fontManager
    # Its list of fonts is kept on disk, and lacks those that were installed since.
    for path in set(fonts.findSystemFonts()) - {each.fname for each in manager.ttflist}:
        with suppress(OSError, RuntimeError, ValueError):
            manager.addfont(path)
    for font in sorted(manager.ttflist, key=lambda f: ("Sans" not in f.name, f.name)):
        # Last Resort has a box for every character.
        usable = font.style == "normal" and "Last Resort" not in font.name
        if usable and character in _characters(font.fname):
            return font.name, font.fname
    return None
