"""The 28 Chinese lodges and their leading stars, from ``scripts/make_lodges.py``."""

import csv
import re
import unicodedata
from functools import cache
from pathlib import Path

import numpy as np
from astropy import units as u
from astropy.coordinates import BaseCoordinateFrame

from historic_catalogs._common.cells import Floats
from historic_catalogs._common.coordinates import (
    east_and_north,
    from_icrs,
    lon_lat,
    unit_vectors,
)

PATH = Path(__file__).with_name("lodges.csv")
#: The year of that file's positions.
EPOCH = 1991.25
#: From about this year on, some lodges were given other leading stars.
LAST_YEAR = 1630


@cache
def _rows() -> list[dict[str, str]]:
    with PATH.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def _without_tones(pinyin: str) -> str:
    return re.sub("[^a-z]", "", unicodedata.normalize("NFD", pinyin))


def lodges_named(text: str) -> list[int]:
    """Return the lodges, from 0, that a character, a number or pinyin may stand for."""
    text = unicodedata.normalize("NFC", text.lower())
    text = re.sub(r"(宿|[ -]?xi[uù]|\.0)$", "", text).strip()
    found = [
        place
        for place, row in enumerate(_rows())
        if text in (str(place + 1), *row["names"].split())
    ]
    return found or [
        place
        for place, row in enumerate(_rows())
        if text and text in map(_without_tones, row["names"].split())
    ]


def leading_ascensions(epoch: float, frame: BaseCoordinateFrame) -> Floats:
    """Return the degrees of right ascension at which the lodges begin."""
    labels = "ra", "dec", "pmRA", "pmDE"
    ra, dec, *motions = np.array([[row[k] for k in labels] for row in _rows()], float).T
    east, north = east_and_north(ra, dec)
    step = (motions[0][:, None] * east + motions[1][:, None] * north) * u.mas.to(u.rad)
    return lon_lat((unit_vectors(ra, dec) + (epoch - EPOCH) * step) @ from_icrs(frame))[
        0
    ]
