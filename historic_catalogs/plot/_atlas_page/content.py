"""What an atlas shows, as the columns that its script unpacks."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from astropy.coordinates import ICRS
from astropy.table import Table

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.columns import magnitudes_of, names_of, texts_of
from historic_catalogs._common.coordinates import degrees_of, unit_vectors
from historic_catalogs._common.display import in_words
from historic_catalogs._common.exceptions import printable
from historic_catalogs._common.stars.objects import sky_objects
from historic_catalogs._common.years import year_in_words
from historic_catalogs._tables.constellations import constellations_of
from historic_catalogs._tables.labels import Tables
from historic_catalogs._tables.written_magnitudes import as_written, third_in_words
from historic_catalogs.plot._captions import author_of, distinct
from historic_catalogs.sky._directory import Star
from historic_catalogs.sky._gathering import IdentifiedTable, gather
from historic_catalogs.sky._reference import Reference, resolve
from historic_catalogs.sky._selecting import stands_for

from .constellations import constellation_rows, figure_lines, spellings, view_of
from .stars import UNRATED, background, names_by_star, star_rows

# For a dark ground, and for any colour vision.
_COLORS = "#FFB84D", "#56C4FF", "#FF7BB8", "#4FE0A5", "#F4F06A", "#B79CFF", "#FF7A59"
_SHAPES = "circle", "square", "triangle", "diamond", "wedge", "pennant", "hourglass"
# An atlas of the whole sky opens on Orion and the Bull.
_ORION = {"ra": 78.0, "dec": 9.0, "field": 52.0}
_DECIMALS = {"ra": 4, "dec": 4, "size": 2, "mag": 2}

_Row = dict[str, Any]


def catalogues_of(
    tables: Tables,
) -> tuple[dict[str, IdentifiedTable], dict[Star, list[str]]]:
    """Return the catalogues by title, oldest first, and the names of their stars."""
    found, directory = gather(tables)
    labels = sorted(found, key=lambda n: np.nanmax(found[n].epochs, initial=-np.inf))
    authors = distinct([author_of(found[label].table) for label in labels])
    titles = labels if isinstance(tables, Mapping) else authors
    components: dict[Star, set[int]] = {}
    for entries in found.values():
        for star, hip in zip(entries.stars, entries.hip.tolist(), strict=True):
            if star:
                components.setdefault(star, set()).add(hip)
    catalogues = {printable(t): found[n] for t, n in zip(titles, labels, strict=True)}
    return catalogues, names_by_star(directory, components)


def content_of(
    catalogues: Mapping[str, IdentifiedTable], names: Mapping[Star, list[str]]
) -> dict[str, Any]:
    """Return all that the script needs. An entry with no star is a star of its own."""
    modern = resolve(None).completed
    listed = (star for each in catalogues.values() for star in each.stars if star)
    known = list(dict.fromkeys([*background(modern), *listed]))
    stars = star_rows(known, names, modern)
    places: dict[Star | None, int] = {star: row for row, star in enumerate(known)}
    layers, vectors = [], []
    for number, (title, entries) in enumerate(catalogues.items()):
        rows = _entry_rows(entries, modern)
        if not any(entries.stars) and all(np.isnan(row["ra"]) for row in rows):
            raise ValueError(f"{title} has no star with a position to plot")
        _give_stars(title, entries, rows, stars, places)
        turns, style = divmod(number, len(_COLORS))
        layers.append(
            {
                "title": title,
                "date": _date(entries.epochs),
                "color": _COLORS[style],
                "shape": _SHAPES[(style + turns) % len(_SHAPES)],
                "entries": _by_column(rows),
                "clusters": _in_clusters(entries, places),
            }
        )
        vectors.append(unit_vectors(*np.array([(r["ra"], r["dec"]) for r in rows]).T))
    tables = [each.table for each in catalogues.values()]
    return {
        "stars": _by_column(stars),
        "catalogues": layers,
        "constellations": _by_column(
            constellation_rows(modern, _by_constellation(tables, vectors))
        ),
        "figures": [[places[star] for star in line] for line in figure_lines()],
        "spellings": spellings(),
        "opening": _opening(vectors),
    }


def _entry_rows(entries: IdentifiedTable, modern: Reference) -> list[_Row]:
    table = entries.table
    ra, dec = np.array(degrees_of(table["coord"], ICRS()))
    placed = np.isfinite(ra + dec)
    magnitudes = zip(as_written(table), magnitudes_of(table), strict=True)
    described = next((n for n in table.colnames if n.lower() == "description"), "")
    columns = {
        "name": map(printable, names_of(table).tolist()),
        "ra": np.where(placed, ra, np.nan),
        "dec": np.where(placed, dec, np.nan),
        "magnitude": (
            printable(text) + third_in_words(mag) for text, mag in magnitudes
        ),
        "error": map(_angle, entries.separations(modern)),
        "computed": (
            int(c and bool(s))
            for c, s in zip(entries.computed, entries.stars, strict=True)
        ),
        "description": map(printable, texts_of(table, described).tolist()),
    }
    return [
        dict(zip(columns, row, strict=True))
        for row in zip(*columns.values(), strict=True)
    ]


def _give_stars(
    title: str,
    entries: IdentifiedTable,
    rows: list[_Row],
    stars: list[_Row],
    places: Mapping[Star | None, int],
) -> None:
    """Give each entry its place among the stars, and add those that are new."""
    keys, mags = set[str](), np.nan_to_num(magnitudes_of(entries.table), nan=UNRATED)
    # Some of Flamsteed's numbers, such as 34 Tau, belong to an entry but to no star.
    aliases = map(printable, texts_of(entries.table, "flamsteed").tolist())
    for number, (row, star, mag, alias) in enumerate(
        zip(rows, entries.stars, mags, aliases, strict=True)
    ):
        row["star"] = places.get(star, len(stars))
        if star is None:
            name = f"{title} {row['name']}"
            keys.add(key := f"{name}, row {number + 1}" if name in keys else name)
            blank = dict.fromkeys(stars[0], np.nan) | {"label": "", "names": alias}
            stars.append(blank | {"key": key, "title": name, "identified": 0})
        # A star that only a catalogue knows stands where the newest puts it.
        own = stars[row["star"]]
        if np.isnan(own["mag"]) and np.isnan(own["size"]):
            own["rank"] = mag
            if np.isfinite(row["ra"]):
                own |= {"ra": row["ra"], "dec": row["dec"]}


def _in_clusters(
    entries: IdentifiedTable, places: Mapping[Star | None, int]
) -> list[tuple[int, int]]:
    """Pair each entry that an editor gave a star of a cluster with that cluster too."""
    return [
        (row, places[Star(0, 0, object=title)])
        for title, cluster in sky_objects().items()
        for row in np.flatnonzero(stands_for(entries, cluster)).tolist()
    ]


def _by_constellation(
    tables: Sequence[Table], vectors: Sequence[Floats]
) -> dict[str, Floats]:
    figures = np.concatenate([constellations_of(table) for table in tables])
    places = np.vstack(vectors)
    figures[np.isnan(places[:, 0])] = ""
    return {printable(n): places[figures == n] for n in set(figures.tolist()) - {""}}


def _opening(vectors: Sequence[Floats]) -> dict[str, float]:
    """Show the shortest catalogue whole if it is of one region, and otherwise Orion."""
    placed = [each[np.isfinite(each[:, 0])] for each in vectors]
    if not (placed := [each for each in placed if len(each)]):
        return _ORION
    view = view_of(min(placed, key=len))
    orion = unit_vectors(np.array(_ORION["ra"]), np.array(_ORION["dec"]))
    near = np.vstack(placed) @ orion > np.cos(np.radians(_ORION["field"] / 2))
    return _ORION if view["field"] > 2 * _ORION["field"] and near.any() else view


def _date(epochs: Floats) -> str:
    years = np.unique(epochs[np.isfinite(epochs)])
    dates = list(dict.fromkeys(map(year_in_words, years)))
    return in_words(dates) if len(dates) < 3 else f"{dates[0]} to {dates[-1]}"


def _angle(arcmin: float) -> str:
    if np.isnan(arcmin):
        return ""
    if arcmin < 1:
        return f"{60 * arcmin:.0f}\N{DOUBLE PRIME}"
    if arcmin < 100:
        return f"{arcmin:.{int(arcmin < 10)}f}\N{PRIME}"
    return f"{arcmin / 60:.1f}°"


def _by_column(rows: Sequence[_Row]) -> dict[str, list[Any]]:
    """Turn rows into columns, with short numbers, and null for NaN."""

    def plain(name: str, value: Any) -> Any:
        if not isinstance(value, float):
            return value
        return None if np.isnan(value) else round(value, _DECIMALS.get(name, 1))

    return {name: [plain(name, row[name]) for row in rows] for name in rows[0]}
