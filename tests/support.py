"""Helpers that many tests share."""

import io
import os
import warnings
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import numpy as np
import pytest
from astropy.coordinates import SkyCoord
from astropy.table import Table
from hypothesis import settings

import historic_catalogs as hc
from historic_catalogs._catalogs import formats

#: How many examples a property is tried on. ``tox -e test-long`` asks for more.
EXAMPLES = int(os.environ.get("HISTORIC_CATALOGS_EXAMPLES", "25"))
quick = settings(max_examples=EXAMPLES, deadline=None, derandomize=True, database=None)
LONG_RUN = "HISTORIC_CATALOGS_EXAMPLES" in os.environ


def trials(short, long):
    """Return a seeded generator for each trial of a simulation; more in a long run."""
    return [np.random.default_rng(seed) for seed in range(long if LONG_RUN else short)]


LAYOUTS = {name: format.layout_names for name, format in formats().items()}
ALL = [(format, layout) for format, names in LAYOUTS.items() for layout in names]


def edition_of(format, layout):
    return formats()[format].named(layout)[0]


def _lists_stars(format, layout):
    edition, corrections = edition_of(format, layout), formats()[format].corrections
    # Corrections may have positions too, but only in part.
    return layout != (corrections and corrections.layout) and any(
        p.name == "coord" for p in edition.positions
    )


STAR_LISTS = [each for each in ALL if _lists_stars(*each)]
OTHER_FILES = [each for each in ALL if each not in STAR_LISTS]
TEXT = [each for each in ALL if edition_of(*each).binary is None]


def slow_except(cases, *quick):
    """Mark the cases of a parametrized test as slow, all but the quick ones."""
    assert all(case in cases for case in quick)

    def marked(case):
        arguments = case if isinstance(case, tuple) else [case]
        return pytest.param(*arguments, marks=pytest.mark.slow)

    return [case if case in quick else marked(case) for case in cases]


every_layout = pytest.mark.parametrize(("format", "layout"), ALL)
every_star_list = pytest.mark.parametrize(("format", "layout"), STAR_LISTS)
#: For a costly test: two layouts in a plain run, and all of them with ``--run-slow``.
every_layout_if_slow = pytest.mark.parametrize(
    ("format", "layout"),
    slow_except(ALL, ("flamsteed", "flamsteed_f"), ("hevelius", "cross_b")),
)


@cache
def _read_once(path, format, options):
    return Table.read(path, format=format, **dict(options))


def read_cached(path, format=None, **options):
    return _read_once(Path(path), format, tuple(options.items())).copy()


# Each real list of stars, under the folder of real files.
REAL_STAR_LISTS = (
    *("cds/ptolema.dat", "cds/ulughbeg.dat", "cds/keplere_excerpt.dat"),
    *("flamsteed/flamsteed_f.dat", "flamsteed/flamsteed_l.dat"),
    *("ybs3", "ybs5/catalog", "ybs5/BSC5", "barbier_ptolemy/ptolemy_t.dat"),
)
REAL_OTHER_FILES = (
    *("flamsteed/flamsteed_ids.dat", "ybs5/notes", "barbier_ptolemy/cross_b.dat"),
)


@contextmanager
def guessing():
    """Let a list be read at an equinox that is a poor guess."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "(?s).*(equinox is about|degrees from this)")
        yield


def warnings_of(function, *arguments, **keywords):
    """Return a call's result, and all that it warned of as one text."""
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always", hc.CatalogWarning)
        result = function(*arguments, **keywords)
    return result, "\n".join(str(each.message) for each in said)


def moved(stars, lon, lat):
    """Return a copy with other degrees in coord."""
    stars, frame = stars.copy(), stars["coord"].frame.replicate_without_data()
    stars["coord"] = SkyCoord(lon % 360, lat, unit="deg", frame=frame)
    return stars


def sample(format, layout=None, **options):
    return read_cached(hc.sample(format, layout), format, **options)


def sample_lines(format, layout=None):
    return hc.sample(format, layout).read_text().splitlines()


def read_lines(lines, format, layout=None, **options):
    stream = io.BytesIO("\n".join(lines).encode())
    return Table.read(stream, format=format, layout=layout, **options)


def overwritten(line, byte, text):
    """Put text into a line from a byte on, counted from 1."""
    return line.ljust(byte - 1)[: byte - 1] + text + line[byte - 1 + len(text) :]


def edited(format, layout, row, byte, text):
    lines = sample_lines(format, layout)
    lines[row] = overwritten(lines[row], byte, text)
    return lines


def row_of(table, column, value):
    (index,) = np.flatnonzero(np.ma.filled(table[column] == value, False))
    return table[index]


def values(column):
    """Return a list with None where masked; for a SkyCoord, of degree pairs."""
    if isinstance(column, SkyCoord):
        lon, lat = column.spherical.lon.to("deg"), column.spherical.lat.to("deg")
        return list(zip(values(lon), values(lat), strict=True))
    plain = np.atleast_1d(np.asarray(getattr(column, "unmasked", column)))
    plain = plain.astype(str) if plain.dtype.kind == "S" else plain
    mask = np.broadcast_to(getattr(column, "mask", False), plain.shape)
    return [None if m else v for v, m in zip(plain.tolist(), mask, strict=True)]


def position(row, name="coord"):
    column = row.table[name][row.index : row.index + 1].data
    return values(column.lon.to("deg"))[0], values(column.lat.to("deg"))[0]


def value(row, name):
    return values(row.table[name][row.index : row.index + 1])[0]


def dms(degrees, minutes=0, seconds=0):
    return degrees + minutes / 60 + seconds / 3600


def assert_same(found, expected):
    """Compare names, values, masks, units, frames and descriptions."""
    assert found.colnames == expected.colnames
    for name in expected.colnames:
        one, other = found[name], expected[name]
        assert one.info.description == other.info.description, name
        if isinstance(other, SkyCoord):
            assert one.frame.is_equivalent_frame(other.frame), name
            for part in ("lon", "lat"):
                ours, theirs = (getattr(c.data, part).to("deg") for c in (one, other))
                assert values(ours) == pytest.approx(values(theirs), abs=1e-11), name
        else:
            assert one.unit == other.unit, name
            assert values(one) == values(other), name
