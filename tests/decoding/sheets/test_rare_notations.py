"""Ways of typing a position or a magnitude that few lists have."""

import io
import warnings

import pytest
from astropy.table import Table

import historic_catalogs as hc
from support import dms, values


def read(text):
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        return Table.read(io.StringIO(text), format="transcription", equinox=1500)


@pytest.mark.parametrize(
    ("text", "position"),
    [
        ("lon,lat\n4s 2;30,-12.5", (122.5, -12.5)),
        ("lon,lat\n100,39 10 M", (100, -dms(39, 10))),
        ("lon,lat\n100,39°10m\n101,5 10 B\n102,5 10 M", (100, -dms(39, 10))),
        ("lon,lat,direction\n100,12,\n101,5,N", (100, -12)),
        ("lon,lat,lat_min\n100,0,-30\n101,5,10", (100, -0.5)),
        ("lon (min),lat\n6000,12", (100, 12)),
        ("ra (s),dec\n24000,12", (100, 12)),
    ],
)
def test_the_first_position(text, position):
    assert values(read(text)["coord"])[0] == pytest.approx(position)


def test_a_wide_range_of_magnitudes_has_no_number():
    stars = read("lon,lat,mag\n100,1,3-4\n101,2,2-6")
    assert values(stars["mag"]) == [pytest.approx(10 / 3), None]
