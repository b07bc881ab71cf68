"""What a link says of the rows that it matched doubtfully, or not at all."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np
from astropy.table import Table

from historic_catalogs._common.cells import Bools, Floats, Ints
from historic_catalogs._common.columns import (
    names_of,
    texts_of,
)
from historic_catalogs._common.exceptions import abridged, printable, warn
from historic_catalogs._common.options import option
from historic_catalogs._common.stars.index import brightest_of
from historic_catalogs._common.stars.naming import STAR, why_unknown

from .keys import MODERN
from .pairing import Pairing, notes_in
from .star_numbers import named_in, serial_numbers_of, star_numbers_of

# Two entries for one star lie within this many times the usual distance, which no
# catalogue has above a degree and a half; and the star may have moved. All in arcmin.
_TIMES_USUAL, _USUAL_AT_MOST, _AT_LEAST, _MOTION_A_YEAR = 4, 90, 15, 4 / 60
# An editor identifies an entry in spite of its misprints, so there it takes more than
# a few gross distances to show that the link is at fault.
_GROSS, _SHARE_OF_MISPRINTS = 600, 0.005


def report_distant(
    linked: Table, pairing: Pairing, arcmin: Floats, years: Floats
) -> None:
    """Name the pairs that lie too far apart to be one star."""
    if not (pairs := np.isfinite(arcmin).sum()):
        return
    usual = float(np.nanmedian(arcmin))
    limit = (
        max(_TIMES_USUAL * min(usual, _USUAL_AT_MOST), _AT_LEAST)
        + _MOTION_A_YEAR * years
    )
    distant = np.flatnonzero(arcmin > limit)
    gross = np.sum(arcmin > _GROSS)
    if not len(distant) or not (pairing.quoted or gross > _SHARE_OF_MISPRINTS * pairs):
        return
    names = _spelled(
        linked, ("name",) if "name" in linked.colnames else pairing.columns
    )
    farthest = distant[np.argsort(-arcmin[distant], kind="stable")]
    examples = [f"{names[row]} ({arcmin[row] / 60:.1f} deg)" for row in farthest]
    warn(
        f"{len(distant)} of the {pairs} pairs linked on {pairing.name} lie much "
        f"farther apart than the usual {usual:.1f} arcmin, and may be different stars: "
        f"{printable(abridged(examples, 5))}. The column link_separation has them all"
    )


def report_ambiguity(left: Table, pairing: Pairing, ambiguous: Bools) -> None:
    """Name the rows that stay unmatched because several stars match."""
    if ambiguous.any():
        # A row that lacks the key was matched by a cross-reference.
        spelled = np.array(_spelled(left, pairing.columns))
        spelled = np.where(spelled == "", names_of(left), spelled)
        keys = list(dict.fromkeys(spelled[ambiguous].tolist()))
        warn(
            f"{pairing.name} is ambiguous in the right table for {ambiguous.sum()} of "
            f"the left's rows, which stay unmatched: {printable(abridged(keys))}. "
            f"{option('alternatives', True)} gives every match"
        )


def report_near_misses(left: Table, right: Table, pairing: Pairing) -> None:
    """Name the rows whose lack of a match could be taken for a star's absence."""
    if pairing.columns[0] not in MODERN or notes_in(right):
        return
    _report_unusable_names(left, "left", pairing.name)
    _report_unusable_names(right, "right", pairing.name)
    with suppress(TypeError):  # Numbers that are text can only be equal or not.
        _report_missed_stars(left, right, pairing)


def _report_unusable_names(table: Table, side: str, key: str) -> None:
    if (named := named_in(table)) is None:
        return
    header = next(name for name in table.colnames if name.lower() == STAR)
    texts, causes = texts_of(table, header).tolist(), {}
    for row in np.flatnonzero(serial_numbers_of(table) == 0).tolist():
        if named.unknown[row]:
            causes[texts[row]] = why_unknown(texts[row])
        elif named.object[row]:
            causes[texts[row]] = "is no single star; sky.lookup finds its entries"
        elif named.hd[row] and key != "HD":
            causes[texts[row]] = "cannot be translated; give its HR or HIP number"
    if lines := [printable(f"{name} {cause}") for name, cause in causes.items()]:
        warn(
            f"some names in the {side} table's column {header} match nothing:\n  "
            + abridged(lines, separator="\n  ")
        )


def _report_missed_stars(left: Table, right: Table, pairing: Pairing) -> None:
    ours, theirs = _as_the_eye_sees(left), _as_the_eye_sees(right)
    rows = (pairing.matches.counts == 0) & (ours != 0) & np.isin(ours, theirs)
    if rows.any():
        warn(
            f"{rows.sum()} of the left's rows have no match on {pairing.name}, "
            "although the right has their star under another kind of number, or its "
            f"close companion: {printable(abridged(names_of(left)[rows].tolist()))}. "
            "sky.lookup finds such entries"
        )


def _as_the_eye_sees(table: Table) -> Ints:
    """Return one number for each star, which its close companions share."""
    numbers = star_numbers_of(table)
    brightest = brightest_of(numbers.yale)
    return np.where(brightest, -brightest, numbers.serial)


def _spelled(table: Table, names: Sequence[str]) -> list[str]:
    parts = zip(*(texts_of(table, name).tolist() for name in names), strict=True)
    return [" ".join(filter(None, each)) for each in parts]
