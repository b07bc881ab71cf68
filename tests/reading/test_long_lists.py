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


@pytest.mark.parametrize("second", ["RA,Dec", "RA (modern),Dec (modern)"])
@pytest.mark.parametrize("columns", [None, {"ra": "RA", "dec": "Dec"}])
def test_a_second_declination_is_no_column_of_signs(sky, second, columns):
    lon, lat = sky
    given = {"equinox": 1690, "columns": columns}
    found, _ = read(f"RA,Dec,{second}", lon, lat, lon + 4, lat + 1, **given)
    assert found == pytest.approx(np.array(sky))


def test_numbers_under_direction_mask_no_latitude(sky):
    lon, lat = sky
    found, said = read("lon,lat,direction", lon, lat, lon, equinox=137)
    assert found == pytest.approx(np.array(sky))
    assert "direction: the column is not used" in said


def with_notes(cells):
    """Put a different note in every third cell."""
    return [f"{cell} (f. {n})" if n % 3 == 2 else cell for n, cell in enumerate(cells)]


def masked_at_notes(degrees):
    return pytest.approx([None if n % 3 == 2 else x for n, x in enumerate(degrees)])


@pytest.mark.parametrize(
    ("header", "columns"),
    [
        *((each, None) for each in ("direction", "N/S", "Side", "lat_dir")),
        ("Lage", {"direction": "Lage"}),
        ("Lage", {"lat": ["lat", "Lage"]}),
    ],
)
def test_notes_on_north_and_south_cost_only_their_own_rows(sky, header, columns):
    lon, lat = sky
    typed = np.r_[abs(lat[:1]), lat[1:2], abs(lat[2:])]  # One has its minus as well.
    given = {"equinox": 137, "columns": columns}
    found, said = read(f"lon,lat,{header}", lon, typed, with_notes(sides(lat)), **given)
    assert list(found[1]) == masked_at_notes(lat)
    assert "'N (f. 2)' is not north or south" in said


@pytest.mark.parametrize("minuses", [0, 2])
@pytest.mark.parametrize("headers", ["lon,lat,Lage", "lon,lat,", "lat,lon,Lage"])
def test_notes_do_not_hide_north_and_south_under_another_header(sky, headers, minuses):
    lon, lat = sky
    cells = {"lon": lon, "lat": np.r_[lat[:minuses], abs(lat[minuses:])]}
    columns = (cells.get(h, with_notes(sides(lat))) for h in headers.split(","))
    assert "looks like north or south" in read(headers, *columns, equinox=137)[1]


def test_a_column_is_judged_by_more_than_its_first_rows():
    lat = np.resize([5.7, -6.7], 3000)
    cells = ["illegible"] * 1100 + with_notes(sides(lat))[1100:1200]
    cells += list(sides(lat)[1200:])
    found, _ = read("lon,lat,N/S", np.full(3000, 100.7), abs(lat), cells, equinox=137)
    assert list(found[1][-2:]) == pytest.approx([5.7, -6.7])


def test_sides_that_all_have_notes_are_named(sky):
    lon, lat = sky
    cells = [f"{side} (f. {n})" for n, side in enumerate(sides(lat))]
    said = read("lon,lat,N/S", lon, abs(lat), cells, equinox=137)[1]
    assert "looks like north or south" in said


@pytest.mark.parametrize("header", ["lat (notes)", "lat (Baily)"])
def test_sides_under_a_header_that_may_mean_a_variant_are_reported(header):
    said = read(f"lon,lat,{header}", [175, 77], [41, -39], ["S", ""], equinox=137)[1]
    assert "the column is taken for north and south" in said


@pytest.mark.parametrize(
    ("header", "columns"), [("", None), ("Teil", {"lon": ["lon", "Teil"]})]
)
def test_notes_on_fractions_cost_only_their_own_rows(sky, header, columns):
    lon, lat = sky
    whole, halves = lon.astype(int), with_notes(["1/2"] * len(lon))
    given = {"equinox": 137, "columns": columns}
    found, _ = read(f"lon,{header},lat", whole, halves, lat, **given)
    assert list(found[0]) == masked_at_notes(whole + 0.5)


@pytest.mark.parametrize(("header", "named"), [("Teil", True), ("folio", False)])
def test_notes_do_not_hide_fractions_under_another_header(sky, header, named):
    lon, lat = sky
    halves = with_notes(["1/2"] * len(lon))
    said = read(f"lon,{header},lat", lon.astype(int), halves, lat, equinox=137)[1]
    assert ("looks like fractions of lon" in said) == named


@pytest.mark.parametrize(
    ("header", "cell"),
    [
        ("remarks", "S"),
        ("Nota", "-"),
        ("Teff", "-1"),
        ("Object", "M 31"),
        ("Stella fixa", "Australis in capite"),
    ],
)
def test_other_columns_are_not_taken_for_north_and_south(sky, header, cell):
    lon, lat = sky
    notes = [f"f. {n}" if n % 3 == 2 else cell for n in range(len(lon))]
    assert not read(f"lon,lat,{header}", lon, abs(lat), notes, equinox=137)[1]


@pytest.mark.parametrize(("headers", "signed"), [("lat,lon", False), ("lon,lat", True)])
def test_flags_are_not_taken_for_north_and_south(headers, signed):
    flags = [*"aaaaaabbbcde"]
    cells = {"lon": np.arange(12) + 100.7, "lat": np.full(12, 5.7)}
    cells["lat"][::2] *= -1 if signed else 1
    columns = map(cells.get, headers.split(","))
    assert not read(f"{headers},flag", *columns, flags, equinox=137)[1]


@pytest.mark.parametrize(
    ("headers", "cell", "slip", "doubt"),
    [
        ("lon,lat", "77.{}", "77.60", "decimals never pass .59, or hardly ever"),
        ("ra,dec", "17.9{}", "27.9", "nearly every right ascension is under 24"),
        ("lon,lat", "17 {}", "37 10", "nearly every longitude is under 30"),
    ],
)
@pytest.mark.parametrize("slips", [1, 10])
def test_a_slip_does_not_hide_how_the_rest_is_written(
    headers, cell, slip, doubt, slips
):
    cells = [*map(cell.format, range(10, 60)), *[slip] * slips]
    said = read(headers, cells, ["39 10"] * len(cells), equinox=1690)[1]
    assert (doubt in said) == (slips == 1)


def test_seconds_after_empty_minutes_are_reported():
    pieces = [41.7] * 4, [3] * 4, ["", "", 0, ""], [36, "", 36, 0]
    found, said = read("ra,dec,dec_min,dec_sec", *pieces, equinox=1690)
    assert found[1] == pytest.approx([3.01, 3, 3.01, 3])
    assert said.startswith("1 problem")
    assert "line 2, dec_sec: '36' follows empty minutes" in said
