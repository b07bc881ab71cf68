"""What the user said of a file."""

from collections.abc import Mapping
from typing import NamedTuple

from historic_catalogs._catalogs import editions, get_format
from historic_catalogs._catalogs._edition import Edition
from historic_catalogs._source.source import Readable


class Request(NamedTuple):
    """The keywords that bear on the choice of a layout."""

    format: str | None = None
    layout: str | None = None
    readme: Readable | None = None
    encoding: str | None = None
    columns: Mapping[str, str] | None = None
    #: Accept a file that is too damaged to read, so as to say where.
    salvage: bool = False

    @property
    def editions(self) -> tuple[Edition, ...]:
        """The editions that ``format`` and ``layout`` leave."""
        if self.format is not None:
            return get_format(self.format).named(self.layout)
        named = tuple(each for each in editions() if self.layout in (None, each.name))
        if not named:
            names = ", ".join(dict.fromkeys(each.name for each in editions()))
            raise ValueError(f"there is no layout {self.layout!r}; there are {names}")
        return named
