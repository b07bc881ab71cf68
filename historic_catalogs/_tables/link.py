"""A left join on keys that are mostly masked."""

from collections.abc import Sequence

import numpy as np
from astropy import units as u
from astropy.coordinates import ICRS
from astropy.table import Column, QTable, Row, Table

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.columns import (
    as_table,
    column_of,
    rows_or_masked,
)
from historic_catalogs._common.coordinates import arcmin_apart, degrees_of, floats_of
from historic_catalogs._tables.metadata import Metadata, provenance_of

from .borrowed import is_another_catalogue, mark_borrowed, mark_borrowed_residuals
from .designation_warnings import report_designations
from .link_warnings import (
    report_ambiguity,
    report_borrowed_columns,
    report_displaced_columns,
    report_distant,
    report_doubtful_stars,
    report_unused_hd,
)
from .matches import every_pair
from .pairing import notes_in, one_for_each, pair_rows
from .star_keys import keyed_by_stars

# Arcminutes: far above the noise of a change of frame, and below any printed digit.
_SAME_PLACE = 1e-4


def link(
    left: Table | Row,
    right: Table | Row,
    on: str | Sequence[str] | None = None,
    alternatives: bool = False,
) -> QTable:
    """Put beside each row of a table the row of another for the same star.

    Unlike `astropy.table.join`, this allows masked keys, which match nothing.

    Parameters
    ----------
    left, right : `~astropy.table.Table`
        Neither is changed. One row will do too.
    on : str or list of str, optional
        The key columns. By default, the best designation that both tables have. Within
        a catalogue that is its record number. Across catalogues it is an
        identification (HIP, HR or HD, with HIP and HR translated into each other, or
        the names in ``star``); failing that, a quoted number, a Flamsteed number or a
        Bayer letter.
    alternatives : bool, optional
        Give a row for every match. By default each left row appears once: of the
        components of a double star it gets the brightest, of a star's other records
        the first (``alt`` 0), and if different stars match, none.

    Returns
    -------
    `~astropy.table.QTable`
        The left's rows and columns in their order, then the right's columns,
        masked where nothing matched. A name that is taken gets the suffix ``_2``,
        then ``_3``. ``n_matches`` counts the matching rows, and ``meta["link"]``
        names the key. If both tables have ``coord``, ``link_separation`` is the angle
        between the two entries, with precession taken out but not proper motion.
        If either table was linked before, these two columns get a suffix, and the last
        of each name is this link's. If the right is Yale's notes, ``notes`` has them
        as whole sentences. Another catalogue's modern stars and flags are marked as
        borrowed, so that later functions do not take them for the left's own.

    Warns
    -----
    CatalogWarning
        If a key is ambiguous on the right, unless ``alternatives`` is true. If pairs
        lie much farther apart than the catalogues' errors explain. If the left has only
        some of ``name``, ``coord``, ``epoch`` and ``mag``, and gets the rest from
        another catalogue. Without ``on``, also if a name in ``star`` is unknown, a row
        gives two different stars, or the key misses a star that the right table has,
        as a list's ``bayer`` may in a catalogue that has other letters.

    Examples
    --------
    >>> import historic_catalogs as hc
    >>> from astropy.table import Table
    >>> stars = Table.read(hc.sample("flamsteed"))
    >>> ids = Table.read(hc.sample("flamsteed", "flamsteed_ids"))
    >>> linked = hc.link(stars, ids)
    >>> print(*linked["name", "HR"][11])
    Leo 32 3982
    """
    left, right = as_table(left), as_table(right)
    ours, theirs = keyed_by_stars(left, right, on)
    pairing = pair_rows(ours, theirs, on)
    matches = pairing.matches
    if alternatives:
        left_rows, right_rows = every_pair(matches)
    else:
        left_rows, right_rows = np.arange(len(left)), one_for_each(matches, theirs)
        report_ambiguity(ours, pairing, (matches.counts > 0) & (right_rows < 0))
    if on is None:
        report_doubtful_stars(ours, theirs, pairing)
        report_unused_hd(left, right, pairing, (left_rows, right_rows))
        report_designations(left, right, pairing)

    result, added = QTable(left[left_rows], copy=False), {}
    for name, column in QTable(right, copy=False).columns.items():
        if name not in pairing.repeated or name not in left.colnames:
            added[name] = _free_name(name, result)
            result[added[name]] = rows_or_masked(column, right_rows, right_rows < 0)
    if is_another_catalogue(right, left):
        mark_borrowed(result, left, right, added, pairing.name)
        report_borrowed_columns(left, right, added)
    else:
        report_displaced_columns(left, added)
    result[_free_name("n_matches", result)] = Column(
        matches.counts[left_rows],
        description=f"Number of rows that matched on {pairing.name}",
    )
    if (notes := notes_in(right)) and not alternatives:
        texts = notes.join(
            right, (matches.of(row).tolist() for row in range(len(left)))
        )
        result[_free_name("notes", result)] = column_of(
            texts, "All of the star's notes, each after its category"
        )
    if "coord" in left.colnames and "coord" in right.colnames:
        arcmin = _separations(left, right, left_rows, right_rows)
        result[_free_name("link_separation", result)] = column_of(
            arcmin, "Angle between the two entries, in one frame", u.arcmin
        )
        if np.any(arcmin > _SAME_PLACE):
            mark_borrowed_residuals(result, added)
        years = _epochs(left)[left_rows] - np.append(_epochs(right), 0)[right_rows]
        report_distant(result, pairing, arcmin, np.nan_to_num(np.abs(years)))
    facts = Metadata.in_meta(left.meta)
    merged = facts.entries() | provenance_of([left, right])
    Metadata.in_meta(merged | {"link": [*facts.link, pairing.name]}).store(result)
    return result


def _separations(
    left: Table, right: Table, left_rows: Ints, right_rows: Ints
) -> Floats:
    ours, theirs = (np.array(degrees_of(t["coord"], ICRS())) for t in (left, right))
    theirs = np.column_stack([theirs, [np.nan, np.nan]])
    return arcmin_apart(tuple(ours[:, left_rows]), tuple(theirs[:, right_rows]))


def _epochs(table: Table) -> Floats:
    if "epoch" not in table.colnames:
        return np.full(len(table), np.nan)
    return floats_of(table["epoch"], u.yr)


def _free_name(name: str, table: Table) -> str:
    """Avoid the names that differ only in case too, which FITS cannot tell apart."""
    used = {each.lower() for each in table.colnames}
    names = (f"{name}_{number}" for number in range(2, len(used) + 3))
    return next(each for each in (name, *names) if each.lower() not in used)
