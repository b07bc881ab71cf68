"""Which modern star each entry is, from its position and brightness."""

import os
from collections.abc import Iterator

import numpy as np
from astropy import units as u
from astropy.table import MaskedColumn, QTable, Table

from historic_catalogs._coords import (
    arcmin_apart,
    degrees_of,
    ecliptic_of,
    floats_of,
    from_icrs,
    lon_lat,
    unit_vectors,
)
from historic_catalogs._cells import Bools, Floats, Ints
from historic_catalogs._tables.columns import (
    cells_of,
    constellations_of,
    masked_quantity,
    require,
)

from ._assignment import choose
from ._candidates import Entries, Stars
from ._matching import match
from ._reference import resolve
from ._residuals import SEPARATION

# The stars considered reach this far below the table's faint end, and at least to
# where a telescope of 1690 gave out.
_FAINT_MARGIN, _FAINT_LIMIT = 2, 8
# Entries whose epochs lie farther apart than this are of different catalogues.
_APART_YEARS = 10


def identify(stars: Table, reference: str | os.PathLike[str] | None = None) -> QTable:
    """Find the likeliest Hipparcos star for each entry.

    The errors' width and tails, the overall and regional offsets, the scale of
    magnitudes and the share of blunders are all estimated from the table, so the
    result is the better the more of a catalogue it holds. No two entries of one
    epoch get the same star, unless one is a variant reading (``alt`` above 0).

    Parameters
    ----------
    stars : `~astropy.table.Table`
        With ``coord`` and ``epoch``. ``mag`` and the constellation in ``name`` are
        used if they are there; an identification that it has already is not.
    reference : path, optional
        Your own ``hip2.dat``.

    Returns
    -------
    `~astropy.table.QTable`
        A row for each row given: ``HIP``; its ``separation`` from the entry; the
        ``probability`` that it is the star meant; and the runner-up ``HIP_next``,
        if that has one chance in a thousand. All are masked where the entry has no
        position, or no star has one chance in five and more than "no star" has.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> stars = Table.read(hc.sample("kepler"))
    >>> print(stars["name"][11], hc.sky.identify(stars)["HIP"][11])
    Leo 3 49669
    """
    require(stars, ("coord", "epoch"), "an identification")
    modern = resolve(reference)
    if modern.key != "HIP":
        raise ValueError("identify gives Hipparcos numbers, so it needs hip2.dat")
    count, epochs = len(stars), floats_of(stars["epoch"], u.yr)
    mag, alt = np.full(count, np.nan), np.zeros(count)
    if "mag" in stars.colnames:
        mag = floats_of(stars["mag"], u.mag)
    if "alt" in stars.colnames:
        alt = cells_of(stars["alt"]).filled(0)
    region = np.unique(constellations_of(stars), return_inverse=True)[1]
    placed = np.isfinite(epochs + np.add(*degrees_of(stars["coord"])))

    best, second = np.zeros((2, count), dtype=np.int64)
    separation, probability = np.full((2, count), np.nan)
    for rows, epoch in _catalogues(epochs, placed):
        frame = ecliptic_of(epoch)
        listed = degrees_of(stars["coord"][rows], frame)
        entries = Entries(
            unit_vectors(*listed), mag[rows], region[rows], alt[rows] == 0
        )
        faint_end = np.quantile(np.nan_to_num(entries.mag), 0.95) + _FAINT_MARGIN
        visible = np.flatnonzero(modern.mag < max(faint_end, _FAINT_LIMIT))
        turn = from_icrs(frame)
        sky = Stars(modern.at(visible, epoch) @ turn, modern.mag[visible])
        first, runner_up, chance = choose(*match(entries, sky), entries.exclusive)

        found = first >= 0
        best[rows] = np.where(found, modern.numbers[visible[first]], 0)
        second[rows] = np.where(runner_up >= 0, modern.numbers[visible[runner_up]], 0)
        theirs = lon_lat(modern.at(visible[first], epochs[rows]) @ turn)
        separation[rows] = np.where(found, arcmin_apart(listed, theirs), np.nan)
        probability[rows] = np.where(found, chance, np.nan)

    return QTable(
        {
            "HIP": MaskedColumn(best, mask=best == 0, description="Hipparcos number"),
            "separation": masked_quantity(separation, u.arcmin, SEPARATION),
            "probability": MaskedColumn(
                probability,
                mask=best == 0,
                description="Chance that HIP is the star meant",
            ),
            "HIP_next": MaskedColumn(
                second, mask=second == 0, description="The next likeliest star"
            ),
        }
    )


def _catalogues(epochs: Floats, placed: Bools) -> Iterator[tuple[Ints, float]]:
    """Yield the rows and epoch of each catalogue in a stack of them."""
    rows = np.flatnonzero(placed)
    rows = rows[np.argsort(epochs[rows], kind="stable")]
    for group in np.split(
        rows, np.flatnonzero(np.diff(epochs[rows]) > _APART_YEARS) + 1
    ):
        if len(group):
            yield np.sort(group), float(np.median(epochs[group]))
