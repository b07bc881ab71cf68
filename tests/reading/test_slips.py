"""Cells that can be read, but probably do not say what was meant."""

import pytest

import historic_catalogs as hc
from lists import read


@pytest.mark.parametrize(
    ("headers", "cell", "slip", "doubt"),
    [
        ("lon,lat", "77.{}", "77.60", "decimals never pass .59, or hardly ever"),
        ("ra,dec", "17.9{}", "27.9", "nearly every right ascension is under 24"),
        ("lon,lat", "17 {}", "37 10", "nearly every longitude is under 30"),
    ],
)
@pytest.mark.parametrize("slips", [1, 4])
def test_a_slip_does_not_hide_how_the_rest_is_written(
    headers, cell, slip, doubt, slips
):
    cells = [*map(cell.format, [*range(10, 60)] * 2), *[slip] * slips]
    said = read(headers, cells, ["39 10"] * len(cells), equinox=1690)[1]
    assert (doubt in said) == (slips == 1)


def test_seconds_after_empty_minutes_are_reported():
    pieces = [41.7] * 4, [3] * 4, ["", "", 0, ""], [36, "", 36, 0]
    found, said = read("ra,dec,dec_min,dec_sec", *pieces, equinox=1690)
    assert found[1] == pytest.approx([3.01, 3, 3.01, 3])
    assert said.startswith("1 problem")
    assert "line 2, dec_sec: '36' follows empty minutes" in said


def test_seconds_are_not_reported_without_a_column_of_minutes_or_if_masked():
    assert not read("ra,dec,dec_sec", [41.7], [3], [36], equinox=1690)[1]
    said = read("ra,dec,dec_min,dec_sec", [41.7], [3], ["x"], [36], equinox=1690)[1]
    assert ("'x'" in said, "empty minutes" in said) == (True, False)


@pytest.mark.parametrize(
    ("header", "cells", "doubts"),
    [
        ("RA", ["4h14m", "4°15", "4h17m"], "line 3, RA: '4°15' is read as degrees"),
        ("RA", ["23h14m", "23°15", "23h17m"], "'23°15' is read as degrees"),
        ("RA (h)", ["4h14m", "4°15", "4h17m"], "has a unit of its own"),
        ("RA", ["4h14m", "63°45", "4h17m"], ""),
        ("RA", ["2°14", "63°45", "4h17m"], ""),
        ("RA", ["2°14", "4h15m", "4h17m", 63.7, 64.7], ""),
    ],
)
def test_a_degree_mark_among_hours_is_reported_once(header, cells, doubts):
    said = read(f"{header},Dec", cells, [15.7] * len(cells), equinox=1900)[1]
    assert (doubts in said, said.count("line")) == (True, bool(doubts))


@pytest.mark.parametrize("cell", ["77.{}", "77 20.{:02}"])
def test_sixtieths_after_a_point_are_doubted(cell):
    def said(parts):
        cells = list(map(cell.format, parts))
        return read("lon,lat", cells, ["39 10"] * len(cells), equinox=137)[1]

    assert "as if they were minutes or seconds" in said(range(1, 60))
    assert "as if they were minutes or seconds" in said(
        [*range(1, 60), *range(1, 60), 75]
    )
    assert not said(range(1, 100))
    assert not said([10, 33, 80, 50, 70, 17] * 50)


def test_minutes_that_are_rounded_up_to_60_are_noticed():
    said = read("lon,lat,Scr.", [100.7] * 3, [5] * 3, [0, 60, 5], equinox=137)[1]
    assert "as if it were minutes" in said


@pytest.mark.parametrize(("header", "slip"), [("m", 12), ("Stufe", 99)])
def test_slips_do_not_make_minutes_of_magnitudes(header, slip):
    lat, magnitudes = [*[5] * 60, 5.5], [*[3, 4, 2] * 20, slip]
    found, said = read(f"lon,lat,{header}", [100.7] * 61, lat, magnitudes, equinox=137)
    assert (list(found[1]), "as if it were minutes" in said) == (lat, header == "m")


@pytest.mark.parametrize("degrees", [["5 00"] * 60, [*[""] * 59, 5.5]])
def test_minutes_follow_neither_minutes_nor_a_lone_decimal(degrees):
    said = read("lon,lat,Scr.", [100.7] * 60, degrees, [40, 10] * 30, equinox=137)[1]
    assert "as if it were minutes" not in said


@pytest.mark.parametrize(
    ("degrees", "minutes"), [(41, 70), ("41.5", ""), ("41 30", "")]
)
@pytest.mark.parametrize("headers", ["lon,lat,Scr.", "lat,lon,lat_x"])
def test_a_slip_does_not_hide_an_unlisted_column_of_minutes(headers, degrees, minutes):
    cells = {"lon": [100.7] * 61, "lat": [degrees, *[40] * 60]}
    other = [minutes, *[40, 10, 30] * 20]
    columns = (cells.get(header, other) for header in headers.split(","))
    assert "minutes, and is not used" in read(headers, *columns, equinox=137)[1]


def test_a_slip_among_whole_degrees_costs_only_its_own_row():
    degrees, minutes = ["41.5", *[40] * 60], [30] * 61
    found, said = read("lon,lat,min", [100.7] * 61, degrees, minutes, equinox=137)
    assert list(found[1][:2]) == [None, 40.5]
    assert "follows a piece that is not whole" in said


@pytest.mark.parametrize(
    ("headers", "cells", "named"),
    [
        ("RA (h m),s,Dec", ("1 23", 4, 20.7), True),
        ("RA,Dec,s", (20.7, "20 42", 45), True),
        ("RA,Dec,x,s", (20.7, 20.7, "20 42", 45), False),
        ("RA,Dec,s", (20.7, "20 42 10", 45), False),
        ("RA,Dec,s", (20.7, 20.7, 45), False),
        ("RA,Dec,s", (20.7, "20 42", "x"), False),
        ("RA,Dec,No,s", (20.7, "20 42", 1, 45), False),
    ],
)
def test_seconds_beside_a_cell_that_has_the_minutes_are_named(headers, cells, named):
    said = read(headers, *zip(cells), equinox=1690)[1]
    assert ("s: the column looks like seconds" in said) == named


def test_minutes_that_are_headed_as_another_coordinates_are_named():
    delta = "\N{GREEK CAPITAL LETTER DELTA}"
    headers = [delta, f"{delta} (\N{PRIME})"]
    cells = f"RA,{','.join(headers)}", [67.5], [73], [45]
    said = read(*cells, equinox=1850, columns={"npd": delta})[1]
    assert "looks like a piece of the angle before it" in said
    found, said = read(*cells, equinox=1850, columns={"npd": headers})
    assert (list(found[1]), said) == ([16.25], "")


@pytest.mark.parametrize("cell", ["24 7 0", "-1 2 3"])
def test_hours_outside_the_day_are_masked_and_reported_as_hours(cell):
    said = read("RA (h),Dec", [cell], [15.7], equinox=1800)[1]
    assert said.startswith("1 problem")
    assert f"'{cell}' is not between 0 and 24 hours, so the angle is masked" in said


@pytest.mark.parametrize(
    ("header", "dec"),
    [
        ("North Polar Distance", 31.25),
        ("N.P.D.", 31.25),
        ("South Polar Distance", -31.25),
    ],
)
def test_a_coordinates_name_above_its_pieces_is_no_remark(header, dec):
    headers = f"RA (h),{header},\n,°,'"
    found, said = read(headers, [3.7], [58], [45], equinox=1800)
    assert (found[1][0], said) == (pytest.approx(dec), "")


def test_an_unknown_column_beside_ra_may_be_a_polar_distance():
    with pytest.raises(hc.CatalogFormatError, match="dec or polar_distance beside ra"):
        read("RA,Distantia a Polo", [100.7], [58.7], equinox=1690)


@pytest.mark.parametrize(
    ("header", "slips", "dec", "doubted"),
    [
        ("min", 2, 10.2, False),
        ("min", 3, 10, False),
        ("r (')", 0, 10.2, False),
        ("r (')", 1, 10.2, True),
    ],
)
def test_decimal_degrees_speak_against_a_column_of_minutes(header, slips, dec, doubted):
    degrees = [10] * (100 - slips) + [27.5] * slips
    cells = [100.7] * 100, degrees, [12] * 100
    found, said = read(f"RA,Dec,{header}", *cells, equinox=1690)
    assert (found[1][0], "is added to the angle" in said) == (
        pytest.approx(dec),
        doubted,
    )


def test_a_slip_in_a_short_list_does_not_hide_stray_minutes():
    said = read(
        "RA (h),Dec,lat_min", [3.7, 4.7], [58, "27 30"], [45, ""], equinox=1800
    )[1]
    assert "looks like a piece of the angle before it" in said


def test_stray_minutes_after_a_sign_and_its_degrees_are_named():
    said = read("lon,ra_min,lat", ["Leo 3"], [30], [3.3], equinox=1690)[1]
    assert "looks like a piece of the angle before it" in said
