"""One folder for each catalogue, saying which files it has and what they mean.

A folder's name is its format's, and it is found by being here. Nothing is imported
until a file needs it.
"""

from __future__ import annotations

import pkgutil
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._declaration import Edition, Format

FORMAT_NAMES = tuple(
    module.name for module in pkgutil.iter_modules(__path__) if module.name[0] != "_"
)
#: The format of a user's own list, which has no editions.
TRANSCRIPTION = "transcription"


def get_format(name: str) -> Format:
    """Look a format up, or list the choices."""
    if name not in FORMAT_NAMES:
        choices = ", ".join(FORMAT_NAMES)
        raise ValueError(f"unknown format {name!r}; choose from {choices}")
    format: Format = import_module(f".{name}", __name__).FORMAT
    return format


@cache
def formats() -> dict[str, Format]:
    """Return every format, by its name."""
    return {name: get_format(name) for name in FORMAT_NAMES}


@cache
def editions() -> tuple[Edition, ...]:
    """Return every edition of every format, once."""
    listed = (edition for each in formats().values() for edition in each.editions)
    return tuple(dict.fromkeys(listed))
