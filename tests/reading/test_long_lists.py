"""A list of a real catalogue's length is read as a short one is."""

import io

import numpy as np
import pytest
from astropy import units as u
from astropy.table import QTable

import historic_catalogs as hc
from support import values, warnings_of


@pytest.fixture(params=[12, 300], ids=["short", "long"])
def sky(request):
    """Return the degrees of some stars, of which every other one is south."""
    lon = np.linspace(10.7, 340.9, request.param).round(3)
    lat = np.linspace(5.7, 70.9, request.param).round(3)
    return lon, lat * (-1) ** np.arange(request.param)


def sides(lat):
    return np.where(lat < 0, "S", "N")


def read(headers, *columns, **keywords):
    rows = (",".join(map(str, row)) for row in zip(*columns, strict=True))
    text = io.StringIO("\n".join([headers, *rows]))
    stars, said = warnings_of(hc.read, text, **keywords)
    return np.transpose(values(stars["coord"])), said


@pytest.mark.parametrize("other", ["ra_old,dec_old", "lon_ms,lat_ms"])
def test_an_earlier_position_with_unknown_headers_is_named(sky, other):
    lon, lat = sky
    said = read(f"{other},ra,dec", lon, lat, lon + 4, lat + 1, equinox=1690)[1]
    assert "but {!r} and {!r} may be".format(*other.split(",")) in said


def test_an_unknown_polar_distance_is_named(sky):
    lon, lat = sky
    said = read("RA,P.D.,Dec", lon, 90 - lat, lat + 1, equinox=1860)[1]
    assert "P.D.: the column looks like a polar distance" in said


@pytest.mark.parametrize("columns", [None, {"ra": "RA1875", "dec": "DE1875"}])
def test_a_position_without_units_is_read_beside_one_with(sky, columns):
    lon, lat = sky
    table = QTable(
        [lon, lat, (lon + 2) * u.deg, (lat + 1) * u.deg],
        names=["RA1875", "DE1875", "RAJ2000", "DEJ2000"],
    )
    stars = hc.read(table, equinox=1875, columns=columns)
    assert np.transpose(values(stars["coord"])) == pytest.approx(np.array(sky))


def test_a_latitudes_direction_is_not_used_for_a_signed_declination(sky):
    lon, dec = sky
    lat = np.where(np.arange(len(dec)) == 0, -dec, dec)  # One is between the planes.
    found, said = read(
        "RA,Dec,Long.,Lat.,N/S", lon, dec, lon, abs(lat), sides(lat), equinox=1875
    )
    assert found[1] == pytest.approx(dec)
    assert "is not used for 'Dec'" in said


def test_a_sign_that_is_headed_as_a_declination_is_no_latitudes(sky):
    lon, dec = sky
    found, _ = read(
        "lon,lat,DE-,RA,Dec", lon, abs(dec), sides(dec), lon, abs(dec), equinox=1690
    )
    assert found[1] == pytest.approx(abs(dec))


def test_prose_under_a_coordinates_name_is_no_second_angle(sky):
    lon, lat = sky
    letters = str.maketrans("0123456789.", "abcdefghij ")
    prose = [f"see {each}".translate(letters) for each in lon]
    found, _ = read("Long.,Long.,Lat.", prose, lon, lat, equinox=137)
    assert found == pytest.approx(np.array(sky))


def with_notes(cells):
    """Put a different note in every third cell."""
    return [f"{cell} (f. {n})" if n % 3 == 2 else cell for n, cell in enumerate(cells)]


@pytest.mark.parametrize("header", ["N/S", "Side", "Lage", ""])
def test_notes_do_not_hide_a_column_of_north_and_south(sky, header):
    lon, lat = sky
    columns = lon, abs(lat), with_notes(sides(lat))
    said = read(f"lon,lat,{header}", *columns, equinox=137)[1]
    assert "looks like north or south, and is not used" in said


def test_only_the_rows_with_notes_are_lost_once_the_column_is_named(sky):
    lon, lat = sky
    columns, named = (lon, abs(lat), with_notes(sides(lat))), {"direction": "N/S"}
    found, said = read("lon,lat,N/S", *columns, equinox=137, columns=named)
    assert list(found[1][:5]) == pytest.approx([*lat[:2], None, *lat[3:5]])
    assert "'N (f. 2)' is not north or south" in said


def test_notes_do_not_hide_a_column_of_fractions(sky):
    lon, lat = sky
    halves = with_notes(["1/2"] * len(lon))
    said = read("lon,,lat", lon.astype(int), halves, lat, equinox=137)[1]
    assert "looks like fractions of lon, and is not used" in said


@pytest.mark.parametrize(
    ("header", "cell"), [("remarks", "a star"), ("Nota", "-"), ("Nota", "Halma S")]
)
def test_other_notes_are_not_taken_for_north_and_south(sky, header, cell):
    lon, lat = sky
    notes = [f"f. {n}" if n % 3 == 2 else cell for n in range(len(lon))]
    assert not read(f"lon,lat,{header}", lon, abs(lat), notes, equinox=137)[1]
