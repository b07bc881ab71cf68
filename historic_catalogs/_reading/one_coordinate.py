"""Lists that give one coordinate only, such as the declinations of Hipparchus.

Such a list gets an empty column for the other coordinate, and is then read as any list
is. It is refused if one of its columns could be that coordinate under another name.
"""

import re
from collections.abc import Collection
from dataclasses import replace
from itertools import islice

import numpy as np

from historic_catalogs._common.exceptions import CatalogFormatError, abridged
from historic_catalogs._common.options import option
from historic_catalogs._common.spelling import fold, zodiac_sign
from historic_catalogs._common.stars.naming import read_star_names
from historic_catalogs._decoding.sheets.decode import EMPTY
from historic_catalogs._decoding.sheets.found_angle import has_digit
from historic_catalogs._decoding.sheets.plan import Planner
from historic_catalogs._decoding.sheets.remarks import degrees_in
from historic_catalogs._decoding.sheets.sheet import Sheet
from historic_catalogs._decoding.sheets.texts import Texts
from historic_catalogs._meaning.systems import COORDINATES

#: The coordinates that mean something alone, each with the one that it lacks.
_PARTNERS = {
    **dict.fromkeys(("dec", "polar_distance", "south_polar_distance"), "ra"),
    **{"ra": "dec", "mediation": "dec", "lon": "lat", "lat": "lon"},
}
# The headers of numbers that are plainly no coordinate, as `fold` spells them.
_OTHER_NUMBERS = re.compile(
    r"n[or]?|num(?:ber|mer|ero|erus)?|id|index|seq|entry|row|line|pages?|fol(?:io)?"
    r"|plate|book|vol|chapter|ref(?:erence)?|source|ms|year|date|epoch|nobs|weight"
    r"|flamsteed|bayer|baily|hd|sao|notes?|remarks?|comments?|descr\w*|figure|err(?:or)?"
)
_OF_A_COORDINATE = re.compile(r"(?i)(?<![a-z])(?:lon|lat(?!in)|dec|asc|r\.?a\b)")
# Roman numerals, and Greek or Arabic letters that stand for numbers.
_NUMERALS = re.compile(r"(?:[ivxlcj]+|[IVXLCJ]+|[\u0370-\u03ff\u0600-\u06ff]{1,3}|\W)+")
_ROWS_TRIED = 200


def lacking_coordinate(labels: Collection[str]) -> str | None:
    """Return the coordinate that some labels lack, if they have just one."""
    given = [label for label in labels if label in COORDINATES]
    return _PARTNERS.get(given[0]) if len(given) == 1 else None


def with_empty_column(sheet: Sheet, label: str) -> Sheet:
    """Give a sheet the coordinate that it lacks."""
    empty = Texts.of([""] * len(sheet.lines))
    # First, where it parts no angle from the column beside it.
    return replace(sheet, columns={label: empty, **sheet.columns})


def refuse_if_second_coordinate(planner: Planner, lacking: str) -> None:
    """Raise if a column that has no role may hold the coordinate that is lacking."""
    sheet = planner.sheet
    idle = (header for header in sheet.columns if header not in planner.roles)
    if suspects := [repr(sheet.as_typed(h)) for h in idle if _may_be_angle(sheet, h)]:
        given = next(label for label in planner.angles if label != lacking)
        wanted = "dec or polar_distance" if given == "ra" else lacking
        raise CatalogFormatError(
            f"{sheet.name}: expected a header with {wanted} beside {given}; is it "
            f"{abridged(suspects, 5, ' or ')}? {option('columns')} maps your headers "
            f"to ours. If the list has only {given}, give it an empty column {lacking}"
        )


def _may_be_angle(sheet: Sheet, header: str) -> bool:
    if (unit := sheet.unit(header)) is not None and sheet.describes(header):
        return degrees_in(unit) is not None
    name = sheet.as_typed(header)
    filled = (cell for cell in sheet.columns[header] if cell.strip("?-") not in EMPTY)
    cells = list(islice(filled, _ROWS_TRIED))
    if cells and _OF_A_COORDINATE.search(name):
        return True
    counts = len(cells) > 2 and cells == [str(n + 1) for n in range(len(cells))]
    if counts or _OTHER_NUMBERS.fullmatch(fold(name)):
        return False
    if read_star_names(np.array(cells, str)) is not None:
        return False
    return 2 * sum(map(_may_be_a_number, cells)) > len(cells)


def _may_be_a_number(cell: str) -> bool:
    numerals = len(cell) < 12 and _NUMERALS.fullmatch(cell)
    return bool(has_digit(cell) or numerals or zodiac_sign(cell[:20]) is not None)
