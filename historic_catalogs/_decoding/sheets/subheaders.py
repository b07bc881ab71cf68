"""A header of two rows, as one header and one unit for each column."""

from collections.abc import Sequence
from itertools import islice

import numpy as np
from astropy import units as u

from historic_catalogs._common.spelling import fold, zodiac_sign

from .found_angle import MOSTLY, ROWS_SEEN, share_of
from .remarks import degrees_in, remarks_in
from .texts import Texts
from .zodiac_column import ZODIAC_WORDS

# As `_rank` counts.
_RANK_OF_MINUTES = 2


def with_subheaders(
    above: Sequence[str],
    headers: Sequence[str],
    below: Sequence[str],
    columns: Sequence[Texts],
) -> tuple[list[str], list[str]]:
    """Return headers and units, given the rows ``above`` and ``below`` the header.

    A header spreads over the columns to its right that have only a part of an angle
    under them. Any other column without a header takes the text below or above it.
    """
    headers, units = list(headers), list(below)
    # A header may be centred over its columns, or stand over the last.
    ranks = [_rank(text) for text in below]
    for place in reversed(range(len(below) - 1)):
        if not headers[place] and ranks[place] < min(
            ranks[place + 1], _RANK_OF_MINUTES
        ):
            if _ends_longitude(place, headers, below[place], columns[place]):
                headers[place], units[place] = below[place], ""
            elif ranks[place + 1] < np.inf:
                headers[place] = headers[place + 1]
    for place, text in enumerate(below):
        if not headers[place] and place and _continues(below[place - 1], text):
            headers[place] = headers[place - 1]
        elif not headers[place] and text and not text.isdigit():
            headers[place], units[place] = text, ""
        elif not headers[place] and sum(map(bool, above)) > 1 and place < len(above):
            headers[place] = above[place]
    for place, text in enumerate(below):
        if text.rstrip(".") in ("s", "S"):
            units[place] = _meaning_of_s(place, headers, below, columns[place])
    return headers, units


def _ends_longitude(
    place: int, headers: Sequence[str], text: str, cells: Texts
) -> bool:
    """Whether a sign of the zodiac stands between the only longitude and a latitude."""
    before_latitude = fold(headers[place + 1]).startswith("lat")
    if not (before_latitude and ZODIAC_WORDS.fullmatch(fold(text))):
        return False
    longitudes = [at for at, each in enumerate(headers) if fold(each).startswith("lon")]
    nearest = max((at for at in range(place) if headers[at]), default=None)
    if longitudes != [nearest]:
        return False

    def sign(cell: str) -> int | None:
        # A 0 or a 1 may stand for north or south.
        return int(cell) if cell in map(str, range(2, 13)) else zodiac_sign(cell)

    return share_of(list(cells.spread(ROWS_SEEN)), sign) > MOSTLY


def _continues(left: str, text: str) -> bool:
    """Whether a column is more of the angle to its left, by the texts below the two."""
    if not _is_part_of_angle(text):
        return False
    return _is_part_of_angle(left) if left else _rank(text) > 0


def _rank(text: str) -> float:
    """Return the place of a part in its angle, from 0 for the sign of the zodiac."""
    if text.lower().startswith("sig"):
        return 0
    return {u.deg: 1, u.h: 1, u.min: _RANK_OF_MINUTES, u.arcmin: _RANK_OF_MINUTES}.get(
        remarks_in(text).unit, np.inf
    )


def _is_part_of_angle(text: str) -> bool:
    said = remarks_in(text)
    if said.unit is not None:
        return degrees_in(said.unit) is not None
    return said.of_sign or said.of_fraction or bool(said.side) or text in ("S", "S.")


def _meaning_of_s(
    place: int, headers: Sequence[str], below: Sequence[str], cells: Texts
) -> str:
    """Tell the signs before degrees from the seconds after minutes."""

    def unit_at(other: int) -> u.UnitBase | None:
        shared = 0 <= other < len(headers) and headers[other] == headers[place]
        return remarks_in(below[other]).unit if shared else None

    if unit_at(place + 1) == u.deg:
        return "sign"
    numeric = any(cell[:1].isdigit() for cell in islice(cells, 100))
    if unit_at(place - 1) in (u.min, u.arcmin) and numeric:
        return "s"
    return below[place]
