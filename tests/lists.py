"""Typed lists, short and of a real catalogue's length, made from their columns."""

import io

import numpy as np
import pytest

import historic_catalogs as hc
from support import values, warnings_of


def _stars(count):
    """Return the degrees of some stars, of which every other one is south."""
    lon = np.linspace(10.7, 340.9, count).round(3)
    lat = np.linspace(5.7, 70.9, count).round(3)
    return lon, lat * (-1) ** np.arange(count)


short_and_long = pytest.mark.parametrize(
    "sky", [_stars(12), _stars(300)], ids=["short", "long"]
)


def sides(lat):
    return np.where(lat < 0, "S", "N")


def read(headers, *columns, **keywords):
    rows = (",".join(map(str, row)) for row in zip(*columns, strict=True))
    text = io.StringIO("\n".join([headers, *rows]))
    stars, said = warnings_of(hc.read, text, **keywords)
    return np.transpose(values(stars["coord"])), said
