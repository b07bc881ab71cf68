"""The modern stars that a list names, and whether its entries lie near them."""

from collections.abc import Callable

import numpy as np

from historic_catalogs._common.cells import Bools, Floats, Ints, Strings
from historic_catalogs._common.coordinates import (
    ecliptic_of,
    lon_lat,
    roughly_from_icrs,
    unit_vectors,
    wrapped,
)
from historic_catalogs._common.exceptions import Kind
from historic_catalogs._common.spelling import GREEK
from historic_catalogs._common.stars.bright import bright_stars
from historic_catalogs._common.stars.designations import hr_by_designation
from historic_catalogs._common.stars.index import hip_of, hr_or_translated
from historic_catalogs._common.stars.names import spell_star
from historic_catalogs._common.stars.naming import (
    are_other_stars,
    read_star_names,
    why_unknown,
)
from historic_catalogs._meaning.draft import Draft
from historic_catalogs._tables.star_column import CONTRADICTED, contradicts

from .list_dates import Dating
from .sky_fit import FEWEST, MOST, turned

# An entry this many degrees from the star that it names is no error of observation.
_FAR = 8


def stars_named(draft: Draft, header: str | None, texts: Strings) -> tuple[str, Ints]:
    """Return the column that names modern stars, and each entry's HIP number or 0.

    ``header`` and ``texts`` are of the column ``star``, whose faults are reported.
    """
    hip, hr = (
        draft[label].filled(0) if label in draft else np.zeros(len(draft), np.int64)
        for label in ("HIP", "HR")
    )
    label = "HIP" if hip.any() else "HR" if hr.any() else None
    hip, hr = np.where(hip, hip, hip_of(hr)), hr_or_translated(hr, hip)
    named = read_star_names(texts) if header else None
    if header and named and contradicts(named, hr):
        unused = f"is not used, because {CONTRADICTED} {label}"
        draft.fields.report_once(header, Kind.DOUBT, unused)
    elif header and named:
        blank = hip + hr == 0
        doubts: list[tuple[Bools, str | Callable[[int], str]]] = [
            (named.unknown & blank, lambda row: why_unknown(texts[row])),
            (are_other_stars(named.hr, hr), f"is not the star of {label}, which holds"),
            ((named.hd > 0) & blank, "has no residuals: give its HR or HIP number"),
        ]
        for rows, cause in doubts:
            draft.fields.report(rows, header, Kind.DOUBT, cause)
        return label or header, np.where(blank, named.hip, hip)
    if label:
        return label, hip
    some = slice(None, None, len(hr) // MOST + 1)
    hr[some] = list(map(_hr_named, draft["name"].values[some].tolist()))
    return "name", hip_of(hr) if hr.any() else hr


def _hr_named(name: str) -> int:
    """Return the star of a name or a Greek letter; 4 Ori may be anyone's fourth."""
    star = spell_star(name[:40]) or ""
    if star.startswith("HR "):
        return int(star[3:])
    return hr_by_designation().get(star, 0) if star[:3].strip() in GREEK else 0


def report_distant_entries(draft: Draft, label: str, hip: Ints, dating: Dating) -> int:
    """Report and count the entries that lie far from the stars that they name."""
    apart = _degrees_from_stars(draft, hip, dating)
    far, judged = apart > _FAR, np.isfinite(apart).sum()
    # A few names, such as Algenib, have passed from one star to another.
    if label == "name" and far.sum() < max(2, judged / 20):
        return 0
    if far.sum() > max(judged / 2, FEWEST):
        cause = (
            f"{far.sum()} of {judged} entries lie far from the stars that they "
            f"name, by a median of {np.median(apart[far]):.0f} degrees"
        )
        draft.fields.report_once(label, Kind.DOUBT, cause)
    else:
        cause = "names a star that is {:.0f} degrees from this position"
        draft.fields.report(
            far, label, Kind.DOUBT, lambda row: cause.format(apart[row])
        )
    return int(far.sum())


def _degrees_from_stars(draft: Draft, hip: Ints, dating: Dating) -> Floats:
    """Return NaN where there is no bright star, or nothing to compare with it."""
    table, place = bright_stars(), draft.place("coord")
    row_by_hip = np.full(table.hip.max() + 2, -1)
    row_by_hip[table.hip] = np.arange(len(table.hip))
    named, apart = row_by_hip.take(hip, mode="clip"), np.full(len(draft), np.nan)
    # Without an equinox, a lone coordinate cannot be judged.
    absent = place.lon.missing & place.lat.missing if dating.known else place.missing
    rows = np.flatnonzero((named >= 0) & ~absent & ~draft.flags("nebulous"))
    if not len(rows):
        return apart
    to_own = roughly_from_icrs(place.frame)
    theirs = table.at(dating.epoch.jyear)[named[rows]] @ to_own
    lon, lat = (
        np.where(own.missing[rows], modern, own.values[rows])
        for own, modern in zip(place[:2], lon_lat(theirs), strict=True)
    )
    ours = unit_vectors(lon, lat)
    if not dating.known:
        turn = to_own.T @ roughly_from_icrs(ecliptic_of(dating.equinox.jyear))
        ours, theirs = ours @ turn, theirs @ turn
        shift = np.median(wrapped(lon_lat(theirs)[0] - lon_lat(ours)[0]))
        ours = turned(ours, float(shift))
    apart[rows] = np.degrees(np.arccos(np.sum(ours * theirs, axis=1).clip(-1, 1)))
    return apart
