"""A list of a real catalogue's length is read as a short one is."""

import numpy as np
import pytest
from astropy import units as u
from astropy.table import QTable

import historic_catalogs as hc
from lists import read, short_and_long, sides
from support import values


@pytest.mark.parametrize("other", ["ra_old,dec_old", "lon_ms,lat_ms"])
@short_and_long
def test_an_earlier_position_with_unknown_headers_is_named(sky, other):
    lon, lat = sky
    said = read(f"{other},ra,dec", lon, lat, lon + 4, lat + 1, equinox=1690)[1]
    assert "but {!r} and {!r} may be".format(*other.split(",")) in said


@short_and_long
def test_an_unknown_polar_distance_is_named(sky):
    lon, lat = sky
    said = read("RA,P.D.,Dec", lon, 90 - lat, lat + 1, equinox=1860)[1]
    assert "P.D.: the column looks like a polar distance" in said


@pytest.mark.parametrize("columns", [None, {"ra": "RA1875", "dec": "DE1875"}])
@short_and_long
def test_a_position_without_units_is_read_beside_one_with(sky, columns):
    lon, lat = sky
    table = QTable(
        [lon, lat, (lon + 2) * u.deg, (lat + 1) * u.deg],
        names=["RA1875", "DE1875", "RAJ2000", "DEJ2000"],
    )
    stars = hc.read(table, equinox=1875, columns=columns)
    assert np.transpose(values(stars["coord"])) == pytest.approx(np.array(sky))


@short_and_long
def test_a_latitudes_direction_is_not_used_for_a_signed_declination(sky):
    lon, dec = sky
    lat = np.where(np.arange(len(dec)) == 0, -dec, dec)  # One is between the planes.
    found, said = read(
        "RA,Dec,Long.,Lat.,N/S", lon, dec, lon, abs(lat), sides(lat), equinox=1875
    )
    assert found[1] == pytest.approx(dec)
    assert "is not used for 'Dec'" in said


@short_and_long
def test_a_sign_that_is_headed_as_a_declination_is_no_latitudes(sky):
    lon, dec = sky
    found, _ = read(
        "lon,lat,DE-,RA,Dec", lon, abs(dec), sides(dec), lon, abs(dec), equinox=1690
    )
    assert found[1] == pytest.approx(abs(dec))


@short_and_long
def test_prose_under_a_coordinates_name_is_no_second_angle(sky):
    lon, lat = sky
    letters = str.maketrans("0123456789.", "abcdefghij ")
    prose = [f"see {each}".translate(letters) for each in lon]
    found, _ = read("Long.,Long.,Lat.", prose, lon, lat, equinox=137)
    assert found == pytest.approx(np.array(sky))


@pytest.mark.parametrize("second", ["RA,Dec", "RA (modern),Dec (modern)"])
@pytest.mark.parametrize("columns", [None, {"ra": "RA", "dec": "Dec"}])
@short_and_long
def test_a_second_declination_is_no_column_of_signs(sky, second, columns):
    lon, lat = sky
    given = {"equinox": 1690, "columns": columns}
    found, _ = read(f"RA,Dec,{second}", lon, lat, lon + 4, lat + 1, **given)
    assert found == pytest.approx(np.array(sky))


@short_and_long
def test_numbers_under_direction_mask_no_latitude(sky):
    lon, lat = sky
    found, said = read("lon,lat,direction", lon, lat, lon, equinox=137)
    assert found == pytest.approx(np.array(sky))
    assert "direction: the column is not used" in said


@short_and_long
def test_a_variant_that_begins_with_its_side_is_no_column_of_sides(sky):
    lon, lat = sky
    variants = [f"{side} {abs(x)}" for side, x in zip(sides(lat), lat, strict=True)]
    variants[3] = "-"
    found, _ = read("lon,lat,lat (Baily)", lon, lat, variants, equinox=137)
    assert found == pytest.approx(np.array(sky))
