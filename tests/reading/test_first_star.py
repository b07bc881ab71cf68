"""The first star of a list is not taken for part of its header."""

import io

import pytest

import historic_catalogs as hc
from several import read
from support import values, warnings_of


@pytest.mark.parametrize(
    ("top", "rows"),
    [
        ("name, lon (deg), lat (deg), mag, note", "Aldebaran, 42.5, -5.5, 1"),
        ("Longitude and latitude\nAlmagest Book 7\nname,lon,lat", "A,42.5,-5.5"),
        ("name,lon,lat,dir", "Aldebaran,42°30',5°30',south\n---\nA,96.5,10.5,north"),
    ],
)
def test_the_first_star_is_found_under_an_awkward_header(top, rows):
    assert read(top, rows, equinox=137)[0] == (42.5, -5.5)


def test_a_first_entry_with_only_a_direction_is_no_row_of_units():
    text = io.StringIO("name,lon,lat\nAldebaran,,south\n---\nA,96.5,10.5")
    stars, _ = warnings_of(hc.read, text, equinox=137)
    assert values(stars["coord"])[1] == (96.5, 10.5)
