"""What a link says of doubtful or missed matches, and of misleading columns."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

import numpy as np
from astropy.table import Table

from historic_catalogs._common.cells import Bools, Floats, Ints
from historic_catalogs._common.columns import names_of, numbers_of, texts_of, words_in
from historic_catalogs._common.display import in_words
from historic_catalogs._common.exceptions import (
    ColumnTypeError,
    abridged,
    printable,
    warn,
)
from historic_catalogs._common.options import option
from historic_catalogs._common.stars.naming import why_unknown

from .borrowed import observations_in, star_headers
from .keys import MODERN
from .metadata import Metadata
from .pairing import Pairing, notes_in
from .star_column import warn_of_unused_names
from .star_numbers import StarNumbers, star_numbers_of

# Two entries for one star lie within this many times the usual distance, which no
# catalogue has above a degree and a half; and the star may have moved. All in arcmin.
_TIMES_USUAL, _USUAL_AT_MOST, _AT_LEAST, _MOTION_A_YEAR = 4, 90, 15, 4 / 60
# An editor identifies an entry in spite of its misprints, so there it takes more than
# a few gross distances to show that the link is at fault.
_GROSS, _SHARE_OF_MISPRINTS = 600, 0.005
# These are used whoever they are from, as nothing else can take their place.
_STANDARD = ("name", "coord", "epoch", "mag")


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
        spelled = np.array(_spelled(left[ambiguous], pairing.columns))
        spelled = np.where(spelled == "", names_of(left)[ambiguous], spelled)
        keys = list(dict.fromkeys(spelled.tolist()))
        warn(
            f"{pairing.name} is ambiguous in the right table for {ambiguous.sum()} of "
            f"the left's rows, which stay unmatched: {printable(abridged(keys))}. "
            f"{option('alternatives', True)} gives every match"
        )


def report_doubtful_stars(left: Table, right: Table, pairing: Pairing) -> None:
    """Name the rows that the key leads to another star, or wrongly to none."""
    if notes_in(right):
        return
    with suppress(ColumnTypeError):  # Numbers that are text can only be equal or not.
        if (key := pairing.columns[0]) in MODERN:
            ours = _checked_stars(left, "left", key)
            _report_missed_stars(ours, _checked_stars(right, "right", key), pairing)
        if key == "HD" or pairing.quoted:  # Names would have given a better key.
            warn_of_unused_names(left, "the left table")
            warn_of_unused_names(right, "the right table")


def _checked_stars(table: Table, side: str, key: str) -> StarNumbers:
    numbers = star_numbers_of(table, key)
    _report_unusable_names(numbers, side, key)
    if key != "HD":
        numbers.warn_of_doubts(f"the {side} table")
        _report_companions(numbers, side, key)
    return numbers


def _report_companions(numbers: StarNumbers, side: str, key: str) -> None:
    if names := names_of(numbers.table)[numbers.companions[key]].tolist():
        warn(
            f"for {len(names)} of the {side} table's rows, the key {key} comes from an "
            "earlier link, and is that of a close companion of the row's own "
            f"star: {printable(abridged(names))}. To match their own stars, remove the "
            f"column {key}"
        )


def _report_unusable_names(numbers: StarNumbers, side: str, key: str) -> None:
    if (named := numbers.named) is None:
        return
    header = star_headers(table := numbers.table)[0]
    texts, causes = words_in(table, header).tolist(), {}
    for row in np.flatnonzero(numbers.serial == 0).tolist():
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


def _report_missed_stars(
    left: StarNumbers, right: StarNumbers, pairing: Pairing
) -> None:
    ours, theirs = left.to_the_eye, right.to_the_eye
    rows = (pairing.matches.counts == 0) & (ours != 0) & np.isin(ours, theirs)
    if missed := names_of(left.table)[rows].tolist():
        warn(
            f"{len(missed)} of the left's rows have no match on {pairing.name}, "
            "although the right has their star under another kind of number, or its "
            f"close companion: {printable(abridged(missed))}. "
            "sky.lookup finds such entries"
        )


def report_unused_hd(
    left: Table, right: Table, pairing: Pairing, pairs: tuple[Ints, Ints]
) -> None:
    """Name the HD numbers that a link on HIP or HR passed over.

    ``pairs`` has the left and the right row of each row of the result.
    """
    if pairing.columns[0] not in ("HIP", "HR") or notes_in(right):
        return
    try:
        ours, theirs = numbers_of(left, "HD"), numbers_of(right, "HD")
        if not ours.any():
            return
        only_hd = (ours > 0) & ~star_numbers_of(left).has_own
    except ColumnTypeError:
        return
    matched, facts = pairing.matches.counts > 0, Metadata.of(left)
    users_own = not (facts.row_formats or "HD" in facts.borrowed)
    missed = only_hd & ~matched
    if not theirs.any():
        if missed.any() and users_own:
            warn(
                f"{missed.sum()} of the left's rows have only an HD number, and the "
                f"right has none: {_hd_names(ours[missed])}. Give their HIP or HR"
            )
        return
    # Publishers differ on which component of a double star has which HD number.
    rows = (ours > 0 if users_own else missed) & np.isin(ours, theirs)
    ambiguous = (pairs[1] < 0) & matched[pairs[0]]  # These have their own warning.
    agreeing = np.append(theirs, 0)[pairs[1]] == ours[pairs[0]]
    rows[pairs[0][ambiguous | agreeing]] = False
    if rows.any():
        warn(
            f"for {rows.sum()} of the left's rows, the key {pairing.name} leads to "
            f"another row than their HD number, or to none: {_hd_names(ours[rows])}. "
            f"Try {option('on', 'HD')}"
        )


def _hd_names(numbers: Ints) -> str:
    return abridged([f"HD {number}" for number in numbers.tolist()])


def report_borrowed_columns(
    left: Table, right: Table, added: Mapping[str, str]
) -> None:
    """Name the other catalogue's columns that will pass for the left's in any case."""
    if added.get("catalog") == "catalog" and Metadata.of(right).labels:
        warn("the column catalog is the right table's, and does not say whose a row is")
    lacking = in_words([name for name in _STANDARD if added.get(name) == name], "or")
    if not (lacking and (own := in_words(observations_in(left)))):
        return
    advice = "Select columns after linking"
    if not Metadata.of(left).catalog:
        advice += (
            f"; or, if the left only lists the stars that you want, rename its {own}"
        )
    warn(
        f"the left table has no {lacking}, so the other catalogue's will pass for its "
        f"own in any analysis, and its {own} for that catalogue's. {advice}"
    )


def report_displaced_columns(left: Table, added: Mapping[str, str]) -> None:
    """Name the entries' own columns that no analysis will find under their new name."""
    for taken in left.colnames if "coord" in added else ():
        name = taken.lower()
        if name in _STANDARD and name in added and name not in left.colnames:
            warn(
                f"the right table's {name} becomes {added[name]}, which no analysis "
                f"uses, because the left has {taken}. Rename that column"
            )
    borrowed = Metadata.of(left).borrowed
    for name in (name for name in MODERN if name in borrowed and name in added):
        warn(
            f"{name} is already taken by a linked catalogue, so the table's own "
            f"becomes {added[name]} and is not used. Link the identifications first"
        )


def _spelled(table: Table, names: Sequence[str]) -> list[str]:
    parts = zip(*(texts_of(table, name).tolist() for name in names), strict=True)
    return [" ".join(filter(None, each)) for each in parts]
