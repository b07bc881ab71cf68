"""The tables of a report, each with a caption that says how to read it."""

import numpy as np

from historic_catalogs._common.columns import names_of, texts_of
from historic_catalogs._common.coordinates import degrees_of
from historic_catalogs._common.spelling import with_greek_letter
from historic_catalogs._common.stars.designations import star_titles
from historic_catalogs._tables.constellations import constellations_of
from historic_catalogs._tables.star_numbers import serial_numbers_of
from historic_catalogs.sky import summarize
from historic_catalogs.sky._assess import Examination
from historic_catalogs.sky._assessment.census import COMPANION, COUNTED_TO

from .findings import coordinate_names
from .page import Page
from .wording import NONE, angle, fixed, numbers, percent, terrestrial

_WORST, _MISSING = 10, 20
# Fractions are listed in a row if there are no more than this, and else in blocks.
_A_ROW = 10


def systematics(page: Page, found: Examination) -> None:
    """Add the four terms."""
    table, (lon, lat) = found.assessment.systematics, coordinate_names(found)
    values, errors = numbers(table["value"]), numbers(table["error"])
    if np.isnan(values).all():
        return
    terms = (
        *(f"Offset in {name}" for name in (lon, lat)),
        *(f"Tilt, with the {wave} of the {lon}" for wave in ("sine", "cosine")),
    )
    obliquity = (
        " The first is the error of the obliquity."
        if found.entries.notation.ecliptic
        else ""
    )
    page.table(
        "Systematic errors, modern minus catalogue, with their standard errors. A "
        "positive offset means that the list's numbers are too small. The two terms of "
        f"the tilt add a wave to the {lat}s.{obliquity} A term is clear if it is over "
        "twice its error.",
        ("Term", "Value"),
        (
            (term, NONE if np.isnan(value) else angle(value, error, "+"))
            for term, value, error in zip(terms, values, errors, strict=True)
        ),
    )


def _decimals(found: Examination) -> int:
    return 1 if found.entries.usual_error > 2 else 2


def constellations(page: Page, found: Examination) -> None:
    """Add each constellation's errors, if the list has several."""
    compared, (lon, lat) = found.entries.compared, coordinate_names(found)
    if len({*constellations_of(compared)} - {""}) < 2:
        return
    summary, decimals = summarize(compared, "constellation"), _decimals(found)
    figures = [
        [fixed(each, decimals, sign) for each in numbers(summary[name])]
        for name, sign in (
            ("d_lon", "+"),
            ("d_lat", "+"),
            ("width_lon", ""),
            ("width_lat", ""),
        )
    ]
    page.table(
        "The errors by constellation, in arcminutes, modern minus catalogue. An offset "
        "is the median error, and a width the scatter about it. An offset far "
        "from the others' suggests an error that its stars share. The width in "
        f"{lon} is an angle on the sky, and its offset is not.",
        (
            "Constellation",
            "Entries",
            "Compared",
            f"Offset, {lon}",
            f"Offset, {lat}",
            f"Width, {lon}",
            f"Width, {lat}",
        ),
        zip(
            [name or "(none)" for name in texts_of(summary, "constellation")],
            summary["entries"],
            summary["count"],
            *figures,
            strict=True,
        ),
    )


def worst(page: Page, found: Examination) -> None:
    """Add the entries that lie farthest from their stars."""
    compared, (lon, lat) = found.entries.compared, coordinate_names(found)
    apart = found.entries.distances
    rows = np.argsort(-np.round(apart, 6), kind="stable")[
        : min(_WORST, np.isfinite(apart).sum())
    ]
    errors = [
        [fixed(each, 1, "+") for each in numbers(compared[name])[rows]]
        for name in ("d_lon", "d_lat")
    ]
    stars = map(with_greek_letter, star_titles(serial_numbers_of(compared)[rows]))
    page.table(
        "The entries that lie farthest from their stars, in arcminutes, modern minus "
        f"catalogue. The error in {lon} is not scaled by the cosine of the {lat}. A "
        "far entry may have a misprint, or the wrong star.",
        ("Entry", "Star", f"Error in {lon}", f"Error in {lat}"),
        zip(names_of(compared)[rows], stars, *errors, strict=True),
    )


def fractions(page: Page, found: Examination) -> None:
    """Add the minutes that occur, in blocks of columns."""
    table = found.assessment.fractions
    counts = {
        f"{each.name.capitalize()} ({each.unit}s)".replace("dus)", "du)"): column
        for each, column in zip(
            found.written,
            (numbers(table[n]) for n in ("count_lon", "count_lat")),
            strict=True,
        )
        if np.isfinite(column).any()
    }
    if not counts:
        return
    used = np.flatnonzero(np.sum(list(counts.values()), axis=0))
    blocks = [used[start : start + _A_ROW] for start in range(0, len(used), _A_ROW)]
    rows: list[list[object]] = []
    for block in blocks:
        padding = [""] * (len(blocks[0]) - len(block))
        rows.append(["Sixtieths", *(f"{each}/60" for each in block), *padding])
        rows += [[name, *n[block].astype(int), *padding] for name, n in counts.items()]
    page.table(
        "How often each number of minutes is written, in the author's own coordinates. "
        "A minute is a sixtieth of the unit in brackets, and seconds are ignored. "
        "Values that are far commoner than the rest show how the instrument was "
        "graduated, or how its readings were rounded. Those that never occur are left "
        "out.",
        list(map(str, rows[0])),
        rows[1:],
    )


def magnitudes(page: Page, found: Examination) -> None:
    """Add the scale of magnitudes."""
    table = found.assessment.magnitudes
    figures = (
        [fixed(each, 2) for each in numbers(table[n])]
        for n in ("mean", "error", "scatter")
    )
    page.table(
        "The modern V of the stars of each whole magnitude of the list. An entry such "
        "as 4½ counts in neither class. The scatter is that of one star, and the error "
        "is that of the mean. Beyond about V 7.5 the modern catalogue lacks stars, so "
        "a mean there may be too bright.",
        ("Magnitude", "Entries", "Mean V", "Error", "Scatter"),
        zip((fixed(n, 0) for n in table["mag"]), table["count"], *figures, strict=True),
    )


def completeness(page: Page, found: Examination) -> None:
    """Add the share that is listed, and the brightest stars that are not."""
    table, missing = found.assessment.completeness, found.assessment.missing[:_MISSING]
    page.table(
        "How many of the stars in the list's part of the sky it has, by modern V. "
        f"Stars are counted down to V {COUNTED_TO}. The error says how far the share "
        "might differ for another sky that was surveyed in the same way.",
        ("V", "In the sky", "Listed", "Share", "Error"),
        zip(
            (f"{fixed(v, 1)} to {fixed(v + 0.5, 1)}" for v in numbers(table["mag"])),
            table["visible"],
            table["listed"],
            map(percent, numbers(table["share"])),
            (f"{each:.1%}" for each in numbers(table["error"])),
            strict=True,
        ),
    )
    if not len(missing):
        return
    lon, lat = degrees_of(missing["coord"])
    page.table(
        "The brightest stars in that part of the sky that have no identified entry, "
        f"with their places at the list's date. A star within {COMPANION} arcminutes "
        "of a listed one is not counted. The list may yet hold one of these under a "
        "misprint or a wrong identification.",
        (
            "Star",
            "V",
            *(f"{name.capitalize()} (°)" for name in coordinate_names(found)),
        ),
        zip(
            map(with_greek_letter, missing["star"]),
            (fixed(each, 2) for each in numbers(missing["mag"])),
            (fixed(each, 1) for each in lon),
            (fixed(each, 1, "+") for each in lat),
            strict=True,
        ),
    )


def latitude(page: Page, found: Examination) -> None:
    """Add the observer's latitude for each extinction."""
    columns = map(numbers, found.assessment.latitude.itercols())
    page.table(
        "The latitude from which the stars would thin out towards the horizon as they "
        "do in the list. Clear air lets an observer see lower, so the answer depends "
        "on the extinction, which is not known. The error is for that extinction "
        "alone.",
        ("Extinction (magnitudes an airmass)", "Latitude", "Error"),
        (
            (f"{extinction:g}", terrestrial(value, 1), f"{error:.1f}°")
            for extinction, value, error in zip(*columns, strict=True)
        ),
    )
