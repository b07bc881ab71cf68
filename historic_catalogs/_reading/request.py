"""What the user says of an input."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from astropy import units as u

from historic_catalogs._catalogs import TRANSCRIPTION, editions, get_format
from historic_catalogs._catalogs._declaration import Edition
from historic_catalogs._common.coordinates import FrameLike
from historic_catalogs._common.options import option
from historic_catalogs._common.years import Year
from historic_catalogs._decoding.sheets.sheet import Columns
from historic_catalogs._decoding.source import Readable, Source

Errors = Literal["warn", "raise"]

#: The keywords that only a user's own list can need, and those that any table takes.
LIST_KEYWORDS = ("equinox", "first_sign", "obliquity")
LABEL_KEYWORDS = ("epoch", "catalog", "credit")


@dataclass(frozen=True)
class Request:
    """The keywords of `read`, and then what only our own callers ask."""

    format: str | None = None
    layout: str | None = None
    frame: FrameLike | None = None
    raw: bool = False
    readme: Readable | Source | None = None
    errors: Errors = "warn"
    encoding: str | None = None
    columns: Columns | None = None
    equinox: Year | None = None
    epoch: Year | None = None
    first_sign: int | None = None
    obliquity: float | str | u.Quantity | None = None
    catalog: str | None = None
    credit: str | None = None
    #: The one edition that it must be, as a later file of a list must.
    edition: Edition | None = None
    #: Only list the problems, for which a file may be badly damaged or lack an equinox.
    checking: bool = False
    #: Ask only whether a file is surely ours, and take any of the layouts that fit.
    sniffing: bool = False

    def __post_init__(self) -> None:
        if self.errors not in ("warn", "raise"):
            raise ValueError(f"errors must be 'warn' or 'raise', not {self.errors!r}")
        if self.first_sign not in (None, 0, 1):
            raise ValueError(
                f"{option('first_sign')} is the number of Aries, 0 or 1, "
                f"not {self.first_sign!r}"
            )
        if self.raw and self.frame is not None:
            raise ValueError(
                f"{option('frame')} transforms coord, which {option('raw', True)} "
                "does not make"
            )

    def given(self, keywords: Iterable[str]) -> list[str]:
        """Return those of some keywords that the user gave."""
        values = ((name, getattr(self, name)) for name in keywords)
        return [
            name for name, value in values if value is not None and value is not False
        ]

    @property
    def asks_for_list(self) -> bool:
        """Whether the user's words say that the input is a list of their own."""
        if self.format is None:
            return bool(self.given(LIST_KEYWORDS))
        return self.format == TRANSCRIPTION

    @property
    def editions(self) -> tuple[Edition, ...]:
        """The editions that ``format`` and ``layout`` leave."""
        if self.format is not None:
            return get_format(self.format).named(self.layout)
        if named := tuple(e for e in editions() if self.layout in (None, e.name)):
            return named
        names = ", ".join(dict.fromkeys(edition.name for edition in editions()))
        raise ValueError(f"there is no layout {self.layout!r}; there are {names}")
