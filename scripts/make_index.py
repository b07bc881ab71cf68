"""Match Yale's 5th edition to Hipparcos 2: ``python scripts/make_index.py CATALOG``.

CATALOG is the file ``catalog`` of CDS V/50. The index records only findings: each HR
number's HIP number, the brightest of the stars that the eye sees as one with it, and
its own rank among them. A second file has the designations of the HR numbers, and a
third has the stars that Hipparcos 2 lacks, carried to its epoch.
"""

import re
import sys
from pathlib import Path

import numpy as np
from astropy import units as u
from astropy.table import Table
from scipy.optimize import linear_sum_assignment
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from historic_catalogs._common.columns import texts_of
from historic_catalogs._common.coordinates import east_and_north, lon_lat
from historic_catalogs._common.spelling import spell_constellation
from historic_catalogs._common.stars.designations import DESIGNATIONS
from historic_catalogs._common.stars.index import (
    LACKING,
    ONE_TO_THE_EYE,
    PATH,
    serial_numbers,
)
from historic_catalogs.sky._reference import HIPPARCOS_EPOCH, Reference, resolve

ARCSEC = u.arcsec.to(u.rad)
# Yale's places of a few faint or fast stars are most of a minute off.
REACH = 90 * ARCSEC
# Hipparcos has one entry for components up to about this far apart.
ONE_ENTRY = 25 * ARCSEC
# The usual disagreements in place, yearly motion and magnitude.
WIDTHS = 2 * ARCSEC, 0.02 * ARCSEC, 0.15
# A pair that costs more than this is left apart, or shares a neighbour's number.
NO_MATCH, SHARING = 14, 7
# The Hipparcos of 1997 has these, and the editors of the old catalogues use them.
NOT_IN_HIPPARCOS_2 = {4374: 55203, 4375: 55203, 5977: 78727, 5978: 78727}
VARIABLE = re.compile(r"([A-Za-z]\d?|[A-Z]{2}|V\d+) +([A-Za-z]{3})")


def costs(
    yale: Reference, rows: np.ndarray, modern: Reference, near: np.ndarray
) -> np.ndarray:
    """Weigh each pair. Each term grows slowly, so that Mira's magnitude cannot veto."""
    gaps = (
        np.linalg.norm(yale.direction[rows, None] - modern.at(near, 2000.0), axis=-1),
        np.linalg.norm(yale.motion[rows, None] - modern.motion[near], axis=-1),
        np.abs(yale.mag[rows, None] - modern.mag[near]),
    )
    terms = [
        np.log1p((gap / width) ** 2) for gap, width in zip(gaps, WIDTHS, strict=True)
    ]
    return np.where(gaps[0] < REACH, terms[0] + (terms[1] + terms[2]) / 2, 1e3)


def hip_numbers(
    yale: Reference, rows: np.ndarray, modern: Reference, tree: KDTree
) -> np.ndarray:
    """Give the members of one group their own entries, or else a shared one."""
    found = np.zeros(len(rows), dtype=int)
    near = np.unique(
        np.hstack(tree.query_ball_point(yale.direction[rows], REACH))
    ).astype(int)
    if not len(near):
        return found
    cost = costs(yale, rows, modern, near)
    apart = np.linalg.norm(yale.direction[rows, None] - yale.direction[rows], axis=-1)
    np.fill_diagonal(apart, np.inf)
    alone = np.where(apart.min(axis=1) < ONE_ENTRY, SHARING, NO_MATCH)
    # The best-fitting member has an entry of its own, which the others may share.
    alone[cost.min(axis=1).argmin()] = NO_MATCH
    unmatched = np.where(np.eye(len(rows)), alone, 1e3)
    for member, place in zip(
        *linear_sum_assignment(np.hstack([cost, unmatched])), strict=True
    ):
        found[member] = modern.numbers[near[place]] if place < len(near) else 0
    own = found.copy()
    for member in np.flatnonzero(own == 0):
        nearest = np.where(own > 0, apart[member], np.inf)
        found[member] = own[nearest.argmin()] if nearest.min() < ONE_ENTRY else 0
    return found


def designations(table: Table) -> str:
    """List each star's Bayer letter, Flamsteed number and name as a variable."""
    lines = ["HR,bayer,flamsteed,variable\n"]
    labels = "HR", "bayer", "flamsteed", "VarID"
    for hr, bayer, number, other in zip(
        *(texts_of(table, n) for n in labels), strict=True
    ):
        parts = VARIABLE.fullmatch(other)
        figure = parts and spell_constellation(parts[2])
        variable = f"{parts[1]} {figure}" if parts and figure else ""
        if bayer or number or variable:
            lines.append(f"{hr},{bayer},{number},{variable}\n")
    return "".join(lines)


def lacking(yale: Reference, hips: np.ndarray, modern: Reference) -> str:
    """List the stars that Hipparcos 2 lacks; as one, where they share a HIP number."""
    lines = ["number,ra,dec,pmRA,pmDE,V,B-V\n"]
    numbers = serial_numbers(hips, yale.numbers)
    for number in np.setdiff1d(numbers, modern.numbers):
        rows = np.flatnonzero(numbers == number)
        row = rows[yale.mag[rows].argmin()]
        ra, dec = lon_lat(yale.at(row, HIPPARCOS_EPOCH))
        east, north = np.array(east_and_north(ra, dec)) @ yale.motion[row] / ARCSEC
        mag = -2.5 * np.log10(np.sum(10 ** (-0.4 * yale.mag[rows])))
        place = f"{ra:.4f},{dec:.4f},{east:z.3f},{north:z.3f}"
        lines.append(f"{number},{place},{mag:.2f},{yale.color[row]:.2f}\n")
    return "".join(lines)


def main(catalog: Path, output: Path) -> None:
    table = Table.read(catalog, format="ybs")
    output.with_name(DESIGNATIONS.name).write_text(designations(table))
    yale, modern = resolve(table), resolve(None)
    tree = KDTree(modern.at(np.arange(len(modern.numbers)), 2000.0))
    pairs = KDTree(yale.direction).query_pairs(ONE_TO_THE_EYE, output_type="ndarray")
    close = coo_array((np.ones(len(pairs)), tuple(pairs.T)), (len(yale.numbers),) * 2)
    count, groups = connected_components(close, directed=False)
    lines, hip_by_row = {}, np.zeros(len(yale.numbers), int)
    for group in range(count):
        rows = np.flatnonzero(groups == group)
        rows = rows[np.argsort(yale.mag[rows], kind="stable")]
        hips = hip_numbers(yale, rows, modern, tree)
        for rank, (row, hip) in enumerate(zip(rows, hips, strict=True), 1):
            hr = yale.numbers[row]
            hip_by_row[row] = hip = NOT_IN_HIPPARCOS_2.get(hr, hip)
            lines[hr] = f"{hr},{hip},{yale.numbers[rows[0]]},{rank}\n"
    output.with_name(LACKING.name).write_text(lacking(yale, hip_by_row, modern))
    output.write_text(
        "HR,HIP,brightest,rank\n" + "".join(map(lines.get, sorted(lines)))
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]) if sys.argv[2:] else PATH)
