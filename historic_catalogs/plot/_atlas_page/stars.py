"""The stars of an atlas: those of the naked-eye sky, and any that a catalogue has."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from historic_catalogs._common.coordinates import lon_lat
from historic_catalogs._common.spelling import with_greek_letter
from historic_catalogs._common.stars.designations import (
    Designations,
    designations_by_hr,
    named_stars,
    star_titles,
)
from historic_catalogs._common.stars.index import LAST_HR, brightest_of, hip_of
from historic_catalogs._common.stars.objects import sky_objects
from historic_catalogs.sky._directory import Directory, Star, serials_of, stars_of
from historic_catalogs.sky._reference import Reference

#: The V by which a thing that has none is ranked: it appears when such stars do.
UNRATED, _OBJECT = 5.0, 3.5
_NAKED_EYE = 6.5


def background(modern: Reference) -> list[Star]:
    """Return the stars and the objects that every atlas knows."""
    hr = np.arange(1, LAST_HR + 1)
    hip = modern.numbers[(modern.mag < _NAKED_EYE) & (modern.numbers > 0)]
    stars = [*stars_of(0 * hr, hr, 0 * hr), *stars_of(hip, 0 * hip, 0 * hip)]
    objects = (Star(0, 0, object=title) for title in sky_objects())
    return [*dict.fromkeys(filter(None, stars)), *objects]


def names_by_star(
    directory: Directory, components: Mapping[Star, Iterable[int]]
) -> dict[Star, list[str]]:
    """Return every name of each star, given its entries' HIP numbers."""
    names: dict[Star, list[str]] = {}
    hr = np.arange(1, LAST_HR + 1)
    proper: dict[int, list[str]] = {}
    for each in named_stars().values():
        proper.setdefault(each.hr, []).append(each.name)
    # The brightest component's names come first.
    hr = hr[np.argsort(brightest_of(hr) != hr, kind="stable")]
    for number, hip, star in zip(
        hr.tolist(), hip_of(hr), stars_of(0 * hr, hr, 0 * hr), strict=True
    ):
        own = [*proper.get(number, ()), *designations_by_hr().get(number, ())]
        own += [f"HR {number}", f"HIP {hip}" if hip else ""]
        assert star is not None
        names.setdefault(star, []).extend(own)
    for star, numbers in components.items():
        names.setdefault(star, []).extend(
            f"HIP {hip}" for hip in sorted(numbers) if hip
        )
    for name, stars in directory.given_names().items():
        for star in stars:
            names.setdefault(star, []).append(name)
    for title, thing in sky_objects().items():
        names.setdefault(Star(0, 0, object=title), [])[:0] = thing.names[1:]
    return names


def star_rows(
    stars: Sequence[Star], names: Mapping[Star, list[str]], modern: Reference
) -> list[dict[str, Any]]:
    """Describe each star. One that has no modern place has NaN for it."""
    serials = serials_of(stars)
    rows = modern.rows_of(serials)
    ra, dec = np.where(rows < 0, np.nan, lon_lat(modern.at(rows, 2000.0)))
    mags = np.where(rows < 0, np.nan, modern.mag_combined[rows])
    blended = modern.mag[rows] - mags > 0.05
    found = []
    for star, title, *place, mag, is_blend in zip(
        stars, star_titles(serials), ra, dec, mags, blended, strict=True
    ):
        numbers = zip(("HR", "HIP", "HD"), (star.hr, star.hip, star.hd), strict=True)
        key = next((f"{label} {n}" for label, n in numbers if n), star.object)
        usual = designations_by_hr().get(star.hr, Designations()).usual
        title, label, size = title or key, usual, np.nan
        if star.object:
            each = sky_objects()[star.object]
            place, size = [each.ra, each.dec], each.diameter
        if star.object or title.endswith(")"):
            label = title.removesuffix(")").rpartition("(")[2]
        own = dict.fromkeys(
            map(with_greek_letter, filter(None, names.get(star, [key])))
        )
        found.append(
            {
                "key": key,
                "title": with_greek_letter(title),
                "label": with_greek_letter(label),
                "names": "|".join(name.replace("|", " ") for name in own),
                "ra": place[0],
                "dec": place[1],
                "mag": mag,
                "blended": int(is_blend),
                "rank": _OBJECT if star.object else np.nan_to_num(mag, nan=UNRATED),
                "size": size,
                "identified": 1,
            }
        )
    return found
