"""The constellations of an atlas: their places, their lines and their spellings."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import numpy as np

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import lon_lat
from historic_catalogs._common.spelling import (
    OBSOLETE,
    constellation_names,
    constellation_spellings,
    letter_spellings,
)
from historic_catalogs._common.stars.designations import (
    designations_by_hr,
    hr_by_designation,
)
from historic_catalogs._common.stars.index import hip_of, serial_numbers
from historic_catalogs.sky._directory import Star, stars_of
from historic_catalogs.sky._reference import Reference

_FIGURES = Path(__file__).with_name("figures.txt")
# The share of the positions that a view holds, its margin, and its least field.
_HELD, _MARGIN, _NARROWEST = 0.95, 1.25, 15
# The name of a constellation stands at the star nearest to the middle of its stars,
# if none is within so many degrees of that: Serpens has two halves.
_FAR_FROM_ANY = 6


def view_of(vectors: Floats) -> dict[str, float]:
    """Return the centre and the field, in degrees, that show some places."""
    middle = vectors.sum(axis=0)
    middle /= max(np.linalg.norm(middle), 1e-9)
    apart = np.degrees(np.arccos((vectors @ middle).clip(-1, 1)))
    field = max(2 * _MARGIN * np.quantile(apart, _HELD), _NARROWEST)
    ra, dec = lon_lat(
        vectors[apart.argmin()] if apart.min() > _FAR_FROM_ANY else middle
    )
    return {"ra": float(ra), "dec": float(dec), "field": float(field)}


def constellation_rows(
    modern: Reference, listed: Mapping[str, Floats]
) -> list[dict[str, Any]]:
    """Place today's constellations, and any others among those that are ``listed``."""
    members: dict[str, list[int]] = {}
    for number, names in designations_by_hr().items():
        if names.bayer:
            members.setdefault(names.bayer[-3:], []).append(number)
    places = dict(listed)
    for figure, numbers in members.items():
        hr = np.array(numbers)
        rows = modern.rows_of(serial_numbers(hip_of(hr), hr))
        places[figure] = modern.direction[rows[rows >= 0]]
    return [
        {
            "name": constellation_names().get(figure, figure),
            "abbreviation": figure,
            "modern": int(figure in members and figure not in OBSOLETE),
            **view_of(vectors),
        }
        for figure, vectors in sorted(places.items())
    ]


def figure_lines() -> Iterable[list[Star | None]]:
    """Yield the stars along each line of the figures."""
    for row in _FIGURES.read_text("utf-8").splitlines():
        if row.startswith("#"):
            continue
        figure, runs = row.split(maxsplit=1)
        for run in runs.split(";"):
            names = (
                each.replace(".", " ") if "." in each else f"{each} {figure}"
                for each in run.split()
            )
            hr = np.array([hr_by_designation()[name] for name in names])
            yield stars_of(0 * hr, hr, 0 * hr)


def spellings() -> dict[str, dict[str, str]]:
    """Return the one spelling of each letter and constellation, for the search."""
    figures = constellation_spellings().items()
    return {
        "letters": letter_spellings(),
        "constellations": {name: short.lower() for name, short in figures},
    }
