"""What an atlas shows: each catalogue's entries, and each star's text and names."""

from typing import NamedTuple

import numpy as np
from astropy.coordinates import ICRS
from astropy.table import Table

from historic_catalogs._common.cells import Floats, Ints
from historic_catalogs._common.columns import magnitudes_of, names_of, texts_of
from historic_catalogs._common.coordinates import degrees_of, lon_lat
from historic_catalogs._common.exceptions import printable
from historic_catalogs._common.spelling import GREEK_GLYPHS, GREEK_NAMES
from historic_catalogs._common.stars.designations import (
    Designations,
    designations_by_hr,
    named_stars,
    star_titles,
)
from historic_catalogs._common.stars.names import unindexed
from historic_catalogs._common.stars.objects import sky_objects
from historic_catalogs.sky._directory import Star, serials_of
from historic_catalogs.sky._gathering import IdentifiedTable, Tables, gather
from historic_catalogs.sky._reference import Reference, resolve

from ._captions import author_of, distinct


class AtlasLayer(NamedTuple):
    """The entries of one catalogue that have a position."""

    title: str
    table: Table
    ra: Floats
    dec: Floats
    mag: Floats
    #: Each entry's place among the stars.
    star: Ints


class Content(NamedTuple):
    """An entry that has no modern star counts as a star of its own."""

    #: From the oldest to the newest.
    layers: list[AtlasLayer]
    ra: Floats
    dec: Floats
    texts: list[str]
    #: The star that each name means.
    names: dict[str, int]


def content_of(tables: Tables) -> Content:
    """Identify the entries, and gather them by star."""
    catalogues, modern = gather(tables)[0], resolve(None).completed
    labels = sorted(
        catalogues,
        key=lambda label: np.nanmax(catalogues[label].epochs, initial=-np.inf),
    )
    titles = (
        labels
        if isinstance(tables, dict)
        else distinct([author_of(catalogues[each].table) for each in labels])
    )
    places: dict[object, int] = {}
    degrees, entries_of, layers, entry_names = (
        list[tuple[float, float]](),
        list[list[str]](),
        [],
        dict[str, int](),
    )
    for label, title in zip(labels, titles, strict=True):
        entries = catalogues[label]
        ra, dec = degrees_of(entries.table["coord"], ICRS())
        rows, texts, stars = (
            np.flatnonzero(np.isfinite(ra + dec)),
            _described(entries, modern),
            [],
        )
        if not len(rows):
            raise ValueError(f"{title} has no star with a position to plot")
        names = names_of(entries.table).tolist()
        for row in rows.tolist():
            place = places.setdefault(entries.stars[row] or (label, row), len(places))
            if place == len(degrees):
                degrees.append((ra[row], dec[row]))
                entries_of.append([])
            entries_of[place].append(f"{title}, {texts[row]}")
            for name in (names[row], f"{title} {names[row]}"):
                entry_names.setdefault(name, place)
            stars.append(place)
        mag = magnitudes_of(entries.table)[rows]
        layers.append(
            AtlasLayer(
                title,
                entries.table,
                ra[rows],
                dec[rows],
                mag,
                np.array(stars, np.int32),
            )
        )

    known = [key if isinstance(key, Star) else Star(0, 0) for key in places]
    serials = serials_of(known)
    rows = modern.rows_of(serials)
    ra, dec = np.where(
        rows < 0, np.transpose(degrees), lon_lat(modern.at(rows, 2000.0))
    )
    headings = [
        (title or star.object or (star.hd and f"HD {star.hd}") or "No modern star")
        + (f", V {modern.mag_combined[row]:.1f}" if row >= 0 else "")
        for star, title, row in zip(known, star_titles(serials), rows, strict=True)
    ]
    texts = [
        "\n\n".join([h, *each]) for h, each in zip(headings, entries_of, strict=True)
    ]
    names = _modern_names(known)
    names |= {name: place for name, place in entry_names.items() if name not in names}
    return Content(layers, ra, dec, texts, names)


def _described(entries: IdentifiedTable, modern: Reference) -> list[str]:
    table, texts = entries.table, []
    written = texts_of(table, "mag_text")
    for name, mag, as_written, arcmin, computed, description in zip(
        names_of(table),
        magnitudes_of(table),
        written,
        entries.separations(modern),
        entries.computed,
        texts_of(table, "description"),
        strict=True,
    ):
        parts = (
            f"magnitude {mag:.3g}"
            if np.isfinite(mag)
            else as_written and f"magnitude {as_written}",
            f"error {_angle(arcmin)}" if np.isfinite(arcmin) else "",
            "computed" if computed and np.isfinite(arcmin) else "",
        )
        lines = name, ", ".join(filter(None, parts)), description
        texts.append("\n".join(printable(each) for each in lines if each))
    return texts


def _angle(arcmin: float) -> str:
    if arcmin < 1:
        return f"{60 * arcmin:.0f}\N{DOUBLE PRIME}"
    return (
        f"{arcmin:.{int(arcmin < 10)}f}\N{PRIME}"
        if arcmin < 100
        else f"{arcmin / 60:.1f}°"
    )


def _modern_names(stars: list[Star]) -> dict[str, int]:
    by_hr = {star.hr: place for place, star in enumerate(stars)}
    names = {
        each.name: by_hr[each.hr] for each in named_stars().values() if each.hr in by_hr
    }
    for place, star in enumerate(stars):
        own = [*designations_by_hr().get(star.hr, Designations())]
        own += [unindexed(own[0])]
        for bayer in own[0], own[-1]:
            letter = bayer.partition(" ")[0].rstrip("0123456789")
            own += [
                bayer.replace(letter, spelled[letter], 1)
                for spelled in (GREEK_NAMES, GREEK_GLYPHS)
                if letter in spelled
            ]
        own += [
            f"{label} {n}"
            for label, n in zip(("HIP", "HR", "HD"), star, strict=False)
            if n
        ]
        for name in filter(
            None, sky_objects()[star.object].names if star.object else own
        ):
            names.setdefault(name, place)
    return names
