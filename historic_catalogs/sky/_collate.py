"""A list against the one from which it may have been copied."""

import warnings
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from astropy import units as u
from astropy.coordinates import Angle
from astropy.table import QTable, Table

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.columns import (
    as_table,
    column_of,
    magnitudes_of,
    mark_axes,
    names_of,
    numbers_of,
)
from historic_catalogs._common.coordinates import wrapped
from historic_catalogs._common.display import in_words
from historic_catalogs._common.exceptions import CatalogWarning, warn
from historic_catalogs._common.options import option
from historic_catalogs._tables.authors_notation import Notation
from historic_catalogs._tables.keys import MODERN, best_key
from historic_catalogs._tables.metadata import Metadata, provenance_of
from historic_catalogs._tables.own_entries import own_entries
from historic_catalogs._tables.pairing import one_for_each, pair_rows
from historic_catalogs._tables.star_column import warn_of_unused_names
from historic_catalogs._tables.star_keys import keyed_by_stars
from historic_catalogs._tables.star_numbers import star_numbers_of

from ._collation import variants
from ._collation.alignment import align
from ._collation.copying import SIGNIFICANT, Copying, weigh_copying
from ._collation.numbers import comparable, epoch_of
from ._collation.observers import Paired, Precision
from ._collation.rounding import FINEST, Rounding
from ._identify import identify
from ._reference import resolve

_MIN_PAIRS = 3
# Even a careless copy has each coordinate right in more than this share of its entries.
_MOSTLY = 0.5


class Collation(NamedTuple):
    """What `collate` finds.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> stars = Table.read(hc.sample("ptolemy"))
    >>> print(hc.sky.collate(stars[::2], stars).offset)
    0d00m00s
    """

    #: The constant that was added to the source's longitudes. If `p_value` is over
    #: 0.05, it is only the median difference.
    offset: Angle
    #: The share of the paired entries that were copied.
    copied: float
    #: The chance of so much agreement if none was. It is never below 0.001, and is
    #: 0.05 or less only if that holds without the two entries that agree best.
    p_value: float
    #: The rows of the table in order, and then the source's that have no partner.
    entries: QTable


def collate(
    table: Table, source: Table, on: str | Sequence[str] | None = None
) -> Collation:
    """Compare a list with the one from which it may have been copied.

    Entries are paired by the editors' numbers where there are any, and otherwise by
    position and order, so that a corrupt entry still finds its source. The numbers are
    compared as each author wrote them. If the lists have different planes, or
    different equators, each is turned to the ecliptic of its own equinox.

    Parameters
    ----------
    table, source : `~astropy.table.Table`
        Each of one catalogue, with ``coord`` and ``epoch``. ``table`` may be a
        selection, and in another order. ``name`` and ``mag`` are optional.
    on : str or list of str, optional
        The columns that pair the entries, as for `~historic_catalogs.link`.

    Returns
    -------
    Collation
        Its ``entries`` have ``name`` and ``name_source``; ``d_lon`` (less the
        constant), ``d_lat`` and ``d_mag``, which are table minus source; ``variant``,
        the difference in words, masked where the two agree; and ``copied``, the
        probability that the entry was copied.

    Warns
    -----
    CatalogWarning
        If the numbers cannot be compared as written, as between an ecliptic list and
        an equatorial one. The test cannot find a copy that was converted star by star.
        Also if only one of the two coordinates seems to be copied.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> raw = Table.read(hc.sample("kepler"), raw=True)
    >>> raw["LO.z"][11] += 1
    >>> copy = hc.from_table(raw, "kepler")
    >>> entries = hc.sky.collate(copy, Table.read(hc.sample("kepler"))).entries
    >>> print(*entries["name", "variant"][11])
    Leo 3 one sign too far
    """
    table, source = own_entries(as_table(table)), own_entries(as_table(source))
    for name, each in (("table", table), ("source", source)):
        if len(labels := Metadata.of(each).labels) > 1:
            raise ValueError(
                f"the {name} has several catalogues, {in_words(labels)}; collate them "
                "one at a time"
            )
    comparison = comparable(table, source)
    ours, theirs, notation, caveat = comparison
    rounding = [Rounding(each) for each in ours.degrees]
    lost = [
        r.loses(Rounding(each))
        for r, each in zip(rounding, theirs.degrees, strict=True)
    ]
    tolerance = np.maximum(ours.slack + theirs.slack, lost) + FINEST

    mags = magnitudes_of(table), magnitudes_of(source)
    partner = _by_numbers(table, source, on)
    if on is None:
        cell = max(rounding[1].usual_cell, 2 * tolerance[1], 1 / 3600)
        partner = align(comparison, mags, partner, cell)
    beside = np.where(partner < 0, np.nan, theirs.degrees[:, partner])
    usable = np.flatnonzero(np.isfinite([*ours.degrees, *beside]).all(axis=0))
    usable = usable[np.argsort(partner[usable], kind="stable")]
    if len(usable) < _MIN_PAIRS:
        raise ValueError(
            f"a collation needs at least {_MIN_PAIRS} pairs of entries with positions; "
            f"found {len(usable)}. If the lists have more stars in common, check "
            f"their equinoxes, or pair them with {option('on')}"
        )
    stars = comparison.in_our_system(_modern(source, epoch_of(table))[partner[usable]])
    paired = Paired(ours.degrees[:, usable], beside[:, usable], stars)
    found = weigh_copying(paired, Precision(rounding, tolerance, notation.own))
    if caveat:
        warn(caveat)
    elif found.p_value <= SIGNIFICANT and found.agreeing.min() < _MOSTLY:
        axis = int(found.agreeing.argmin())
        warn(
            f"only the {notation.names[1 - axis]}s may have been copied: the "
            f"{notation.names[axis]} agrees with the source in just "
            f"{found.agreeing[axis]:.0%} of the entries that count as copied"
            + (", so the constant may mean nothing" if axis == 0 else "")
        )
    probability = np.full(len(table), np.nan)
    probability[usable] = found.probability
    offset = round(3600 * ((found.offset + 180) % 360 - 180), 3) / 3600
    found = found._replace(offset=offset + 0.0, probability=probability)

    beside[0] += found.offset
    entries = _entries(
        table, source, partner, (ours.degrees, beside), tolerance, notation, found
    )
    return Collation(Angle(found.offset, u.deg), found.share, found.p_value, entries)


def _by_numbers(table: Table, source: Table, on: str | Sequence[str] | None) -> Ints:
    """Pair by a number that one list quotes, or else by the editors' stars."""
    tables = list(keyed_by_stars(table, source, on))
    if on is None:
        warn_of_unused_names(table)
        bare = [
            t[[n for n in t.colnames if n not in (*MODERN, "bayer")]] for t in tables
        ]
        edited = [
            any(numbers_of(t, n).any() for n in MODERN)
            and not Metadata.of(t).has_computed_numbers
            for t in tables
        ]
        if key := best_key(*bare):
            tables = bare
            if any({*key.columns} & {*Metadata.of(t).borrowed} for t in bare):
                warn(
                    f"entries are paired by {key}, which a link brought from another "
                    "catalogue. To pair them afresh, collate the table before linking"
                )
        elif not all(edited):
            return np.full(len(table), -1)
    try:
        return one_for_each(pair_rows(tables[0], tables[1], on).matches, source)
    except ValueError:
        if on is not None:
            raise
        return np.full(len(table), -1)


def _modern(source: Table, epoch: float) -> Floats:
    """Return ICRS vectors of the source's stars at an epoch; NaN where it has none."""
    modern = resolve(None).completed
    numbers = star_numbers_of(source)
    numbers.warn_of_doubts("the source")
    if not numbers.serial.any():
        with warnings.catch_warnings(action="ignore", category=CatalogWarning):
            numbers = star_numbers_of(identify(source))
    rows = modern.rows_by(numbers)
    return np.where(rows[:, np.newaxis] < 0, np.nan, modern.at(rows, epoch))


def _entries(
    table: Table,
    source: Table,
    partner: Ints,
    places: tuple[Floats, Floats],
    tolerance: Floats,
    notation: Notation,
    found: Copying,
) -> QTable:
    gaps, mag = wrapped(places[0] - places[1]), magnitudes_of(table)
    their_mag = np.where(partner < 0, np.nan, magnitudes_of(source)[partner])
    # A list of whole magnitudes does not differ by leaving out "brighter" or "fainter".
    classes = np.round(their_mag) if not np.nan_to_num(mag % 1).any() else their_mag
    rated = np.isfinite(mag).any() and np.isfinite(their_mag).any()

    def variant(row: int) -> str:
        if partner[row] < 0:
            return "not in the source"
        lacking = [np.isnan(each[:, row]) for each in places]
        parts = (
            "position lacking" if (lacking[0] & ~lacking[1]).any() else "",
            "position lacking in the source"
            if (lacking[1] & ~lacking[0]).any()
            else "",
            variants.in_longitude(gaps[0, row], tolerance[0], notation),
            variants.in_latitude(
                places[0][1, row], places[1][1, row], tolerance[1], notation
            ),
            variants.in_magnitude(mag[row], classes[row]) if rated else "",
        )
        return "; ".join(filter(None, parts))

    alone = np.setdiff1d(np.arange(len(source)), partner)
    blank = np.full(len(alone), np.nan)
    d_lon, d_lat = np.round(60 * gaps, 6) + 0
    theirs = np.append(names_of(source), "")[np.append(partner, alone)]
    words = [*map(variant, range(len(table))), *["only in the source"] * len(alone)]
    entries = QTable(meta=provenance_of([table, source]))
    entries["name"] = column_of([*names_of(table), *[""] * len(alone)], "The entry")
    entries["name_source"] = column_of(theirs, "Its partner in the source")
    for name, values, unit, description in (
        ("d_lon", d_lon, u.arcmin, "Table minus source, less the constant"),
        ("d_lat", d_lat, u.arcmin, "Table minus source in latitude"),
        ("d_mag", mag - their_mag, u.mag, "Table minus source in magnitude"),
    ):
        entries[name] = column_of(np.append(values, blank), description, unit)
    if not notation.mediated:
        mark_axes(entries, ("lon", "lat") if notation.ecliptic else ("ra", "dec"))
    entries["variant"] = column_of(words, "How the entry differs from its source")
    copied = np.append(found.probability, blank)
    entries["copied"] = column_of(copied, "Chance that the entry was copied")
    return entries
