"""Lists that give one coordinate only, such as the declinations of Hipparchus.

Such a list gets an empty column for the other coordinate, and is then read as any list
is. It is refused if one of its columns could be that coordinate under another name.
"""

from collections.abc import Collection
from dataclasses import replace
from itertools import islice

import numpy as np

from historic_catalogs._common.exceptions import CatalogFormatError, abridged
from historic_catalogs._common.options import option
from historic_catalogs._common.spelling import fold, zodiac_sign
from historic_catalogs._common.stars.naming import read_star_names
from historic_catalogs._decoding.sheets.found_angle import OTHER_THINGS, has_digit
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
# These say too little to rule out a coordinate.
_VAGUE = "col", "column", "zone", "day"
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
        raise CatalogFormatError(
            f"{sheet.name}: expected a header with {lacking} beside {given}; is it "
            f"{abridged(suspects, 5, ' or ')}? {option('columns')} maps your headers "
            f"to ours. If the list has only {given}, give it an empty column {lacking}"
        )


def _may_be_angle(sheet: Sheet, header: str) -> bool:
    if (unit := sheet.unit(header)) is not None and sheet.describes(header):
        return degrees_in(unit) is not None
    name = fold(sheet.as_typed(header))
    if OTHER_THINGS.fullmatch(name) and name not in _VAGUE:
        return False
    cells = list(islice(filter(None, sheet.columns[header]), _ROWS_TRIED))
    if read_star_names(np.array(cells, str)) is not None:
        return False
    if len(cells) > 2 and cells == [str(n + 1) for n in range(len(cells))]:
        return False
    angles = sum(has_digit(c) or zodiac_sign(c[:20]) is not None for c in cells)
    return 2 * angles > len(cells)
