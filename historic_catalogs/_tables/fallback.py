"""The frames, notation, name and units of a table that does not state them.

Such a table is a CSV, which has no meta; a file that a release before 0.4 saved; or a
table that has lost its meta.
"""

import re
from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from astropy import units as u
from astropy.coordinates import (
    FK4,
    FK5,
    ICRS,
    BarycentricMeanEcliptic,
    BaseCoordinateFrame,
    Galactic,
    SkyCoord,
)
from astropy.table import Table
from astropy.time import Time

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import texts_of
from historic_catalogs._common.coordinates import (
    ICRS_HEADERS,
    arcmin_apart,
    component_names,
    degrees_of,
    describe_frame,
    ecliptic_of,
    floats_of,
    is_of_date,
    rotated,
    unit_vectors,
)
from historic_catalogs._common.frame_names import parse_frame
from historic_catalogs._common.notation import NOISE, rounding_of
from historic_catalogs._common.years import julian_year
from historic_catalogs._meaning.systems import SYSTEMS, UNKNOWN, AuthorsSystem

from .coord_text import misfits

#: By the names of two components, the frames that a catalogue may be in.
USUAL_FRAMES = {
    ("lon", "lat"): (BarycentricMeanEcliptic,),
    ("ra", "dec"): (ICRS, FK5, FK4),
    ("l", "b"): (Galactic,),
}
#: The description of the Hipparcos numbers that `identify` finds.
COMPUTED_HIP = "Hipparcos number, computed from position and magnitude"
_IDENTIFY = (
    "HIP separation probability HIP_next no_star emendation coord_emended star object"
)
#: The columns that `residuals` adds.
RESIDUALS = (
    *("coord_modern", "d_lon", "d_lat", "separation"),
    *("mag_modern", "color_modern", "mag_combined"),
)
# The type and the unit of the columns that we make.
_OUR_COLUMNS = {
    "name|name_source|mag_text|coord_text|emendation|variant|basis": ("text", None),
    "catalog|bayer|flamsteed|piazzi|identification": ("text", None),
    "HIP|HIP_next|HR": ("int64", None),
    "nebulous|doubtful|incomplete|corrected": ("bool", None),
    "epoch": ("float64", u.yr),
    "mag|mag_modern|mag_combined|color_modern|d_mag": ("float64", u.mag),
    "separation|link_separation|d_lon|d_lat": ("float64", u.arcmin),
    "probability|no_star|copied|outliers": ("float64", None),
}
TYPES = {
    name: known for names, known in _OUR_COLUMNS.items() for name in names.split("|")
}
#: What a CSV gives as the unit of such a column, if it has none.
NO_UNIT = "none"
POSITION_HEADERS = (
    *ICRS_HEADERS,
    *(f"coord_{axis}" for axes in USUAL_FRAMES for axis in axes),
)
# As in a summary and in a concordance, where a catalogue's label follows the name.
_SUMMARY = "(width|e)_(lon|lat)"
_BY_CATALOGUE = "(name|mag|separation|basis)_(.+)"
# Where a table does not say, an older catalogue is taken to be in ecliptic coordinates.
_LAST_ECLIPTIC_CATALOGUE = 1680
_ROWS_TRIED, _ROUNDED_ARCMIN = 25, 1


def is_our_result(headers: Collection[str], has_position: bool = False) -> bool:
    """Whether a CSV without our coord has the columns of a table that we made."""
    # A summary's e_lon and e_lat only look like a position.
    if {"width_lon", "outliers"} <= {*headers}:
        return True
    marks = {"name_source", "mag_text", "mag_modern", "no_star"} & {*headers}
    known = [header for header in headers if header and column_type(header, headers)[0]]
    return not has_position and (bool(marks) or 0 < len(known) == len(headers))


def column_type(
    name: str, headers: Collection[str]
) -> tuple[str | None, u.UnitBase | None]:
    """Return the type and the unit of a column of ours, by its name."""
    if "width_lon" in headers and re.fullmatch(_SUMMARY, name):
        return "float64", u.arcmin
    labelled = re.fullmatch(_BY_CATALOGUE, name)
    if name not in TYPES and labelled and f"basis_{labelled[2]}" in headers:
        name = labelled[1]
    return TYPES.get(name, (None, None))


def computed_columns(table: Table, marked: Collection[str]) -> list[str]:
    """Return the columns that `identify` and `residuals` made, without their mark."""
    names, ours = table.colnames, set[str]()
    if not marked and "no_star" in names:
        ours.update(_IDENTIFY.split())
    if not marked and "coord_modern" in names:
        ours.update(RESIDUALS)
    if "HIP" in names:
        # Only a CSV leaves HIP without a description.
        described, after = (
            table["HIP"].info.description,
            names[names.index("HIP") + 1 :],
        )
        in_order = not marked and after[:2] == ["separation", "probability"]
        ours.discard("HIP")
        if described == COMPUTED_HIP or (in_order and not described):
            ours.add("HIP")
    return [name for name in names if name in ours]


def file_in(credit: Sequence[str]) -> str | None:
    """Return the name of the file that a list is credited to."""
    file = re.fullmatch(r"Transcribed in (.+)\.\w+", next(iter(credit), ""))
    return file[1] if file else None


def described_frame(description: str) -> BaseCoordinateFrame | None:
    """Return the frame that a flat column's description names, to a few hours."""
    named = re.search(r": \w+, (\w+)(?:, equinox ([BJ]-?[\d.]+))?$", description)
    if named is None:
        return None
    return parse_frame(named[1].lower() + (f" equinox={named[2]}" if named[2] else ""))


def frame_between(
    own: Floats,
    icrs: Floats,
    kinds: Sequence[type[BaseCoordinateFrame]],
    years: Sequence[float],
) -> BaseCoordinateFrame | None:
    """Return the frame in which (2, rows) degrees are those in ICRS, or None.

    Rounded numbers fit a range of frames, and then the likely ``years`` are preferred.
    """
    rows = np.flatnonzero(np.isfinite([*own, *icrs]).all(axis=0))
    rows = rows[:: len(rows) // _ROWS_TRIED + 1]
    own, icrs = own[:, rows], icrs[:, rows]
    dated = [kind for kind in kinds if "equinox" in kind.frame_attributes]
    frames = [kind() for kind in kinds if kind not in dated]
    frames += [_at(kind, year) for year in years for kind in dated]
    frames += [_fitted(kind, own, icrs) for kind in dated]
    moved = (rotated(icrs[0], icrs[1], ICRS(), frame) for frame in frames)
    gaps = np.array([np.median(arcmin_apart(each, (own[0], own[1]))) for each in moved])
    if gaps.min() > np.median(rounding_slack(own, icrs)):
        return None
    # The author's own numbers may be round, so only those in ICRS show a rounding.
    near = gaps <= max(2 * gaps.min(), np.median(rounding_slack(icrs, noise=1e-8)))
    return frames[int(np.argmax(near))]


def rounding_slack(*places: Floats, noise: float = NOISE) -> Floats:
    """Return the arcminutes by which rounding may have parted some positions."""
    degrees: Floats = np.sum([np.hypot(*rounding_of(each)) for each in places], axis=0)
    return 60 * (degrees + noise)


def _at(kind: type[BaseCoordinateFrame], year: float) -> BaseCoordinateFrame:
    if kind is FK4:
        # An epoch is a Julian year, which is within hours of the Besselian one.
        year = round(year) if abs(year - round(year)) < 0.01 else year
        return FK4(equinox=Time(year, format="byear", scale="tt"))
    return kind(equinox=julian_year(year))


def _fitted(
    kind: type[BaseCoordinateFrame], own: Floats, icrs: Floats
) -> BaseCoordinateFrame:
    """Find the equinox by Newton's method."""
    year = 1000.0
    for _ in range(8):
        now, later = (
            unit_vectors(*rotated(icrs[0], icrs[1], ICRS(), _at(kind, y)))
            for y in (year, year + 1)
        )
        step, gap = later - now, unit_vectors(*own) - now
        years = (gap * step).sum(axis=1) / (step * step).sum(axis=1)
        year = float(np.clip(year + np.median(years), -5000, 5000))
    return _at(kind, round(year, 6))


def further_frame(
    table: Table,
    name: str,
    degrees: Floats,
    headers: tuple[str, str],
    described: BaseCoordinateFrame | None,
) -> BaseCoordinateFrame | None:
    """Return the frame of a position other than coord, or None if nothing shows it.

    Without a description, a frame must put the position where the table expects it: a
    modern star at its ``separation`` from coord, and an emended entry at coord.
    """
    coord = table.columns.get("coord")
    held = coord.frame.replicate_without_data() if isinstance(coord, SkyCoord) else None
    if described is not None:
        same = held is not None and describe_frame(held) == describe_frame(described)
        return held if same else described
    lon, lat = (header.removeprefix(f"{name}_") for header in headers)
    if lon == "l":
        return Galactic()
    measured = name == "coord_modern" and "separation" in table.colnames
    if held is None or not (measured or name == "coord_emended"):
        return held if name == "coord_modern" and _is_own_frame(table, lon) else None
    expected = floats_of(table["separation"], u.arcmin) if measured else 0
    frames = [held] if component_names(held) == (lon, lat) else []
    if "epoch" in table.colnames and len(table):
        year = floats_of(table["epoch"], u.yr)[0]
        kinds = (k for k in USUAL_FRAMES[lon, lat] if "equinox" in k.frame_attributes)
        frames += [_at(kind, year) for kind in kinds if np.isfinite(year)]
    for frame in frames:
        gaps = (
            arcmin_apart(degrees_of(coord, frame), (degrees[0], degrees[1])) - expected
        )
        # A separation may be rounded, and a few entries are emended.
        if np.sum(np.abs(gaps) < _ROUNDED_ARCMIN) >= np.isfinite(gaps).sum() / 2:
            return frame
    return None


def _is_own_frame(table: Table, first: str) -> bool:
    """Whether coord has that first component, and is still at its epoch's equinox."""
    if not {"coord", "epoch"} <= {*table.colnames}:
        return False
    frame, epochs = table["coord"].frame, floats_of(table["epoch"], u.yr)
    return component_names(frame)[0] == first and is_of_date(frame, epochs)


def likely_frame(held: BaseCoordinateFrame, epoch: float) -> BaseCoordinateFrame:
    """Return the frame in which a list was probably written, given that of coord."""
    if not is_of_date(held, epoch) and epoch < _LAST_ECLIPTIC_CATALOGUE:
        return ecliptic_of(epoch)
    return held


def systems_of(stars: Table, epoch: float) -> list[AuthorsSystem]:
    """Return the system in which ``coord_text`` gives ``coord``, if it has one."""
    if "coord_text" not in stars.colnames:
        return []
    placed = np.flatnonzero(np.isfinite(degrees_of(stars["coord"])).all(axis=0))
    texts = texts_of(stars, "coord_text")
    # By their text, so that the order of the rows does not matter.
    rows = placed[np.argsort(texts[placed], kind="stable")]
    rows = rows[:: len(rows) // _ROWS_TRIED + 1]
    held = getattr(stars["coord"].frame, "equinox", None)
    equinoxes = [julian_year(epoch)] if held is None else [held, julian_year(epoch)]
    partly = []
    for equinox in equinoxes if len(rows) else ():
        for system in SYSTEMS:
            found = AuthorsSystem(system.first, system.second, equinox)
            place = degrees_of(stars["coord"][rows], system.frame(equinox))
            gaps = misfits(texts[rows], place, found, epoch)
            first, second = (np.mean(each < 0.01) > 0.5 for each in gaps)
            if first and second:
                return [_in_hours_or_not(found, texts[rows], place[0])]
            if second and system.first == "ra":
                partly.append(found._replace(first=UNKNOWN))
    # We may have computed either coordinate, so that no misprint must be sought in it.
    equatorial = len(rows) and hasattr(stars["coord"], "ra") and held is not None
    return partly[:1] or ([AuthorsSystem(UNKNOWN, UNKNOWN, held)] if equatorial else [])


def _in_hours_or_not(system: AuthorsSystem, texts: Any, ra: Floats) -> AuthorsSystem:
    leading = [re.search(r"\d+|$", text) for text in texts.tolist()]
    wholes = np.array([int(each[0] or -1) for each in leading if each])
    in_hours = system.first == "ra" and np.sum(wholes == ra // 15) > np.sum(
        wholes == ra // 1
    )
    return system._replace(first="ra_hours") if in_hours else system
