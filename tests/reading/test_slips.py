"""Cells that can be read, but probably do not say what was meant."""

import datetime
import io

import pytest
from astropy import units as u
from astropy.table import QTable

import historic_catalogs as hc
from lists import read
from support import values, warnings_of

MU, ALPHA = "\N{GREEK SMALL LETTER MU}", "\N{GREEK SMALL LETTER ALPHA}"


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


@pytest.mark.parametrize(
    ("cells", "doubt"),
    [
        ("3m 4m 5M.", "so that 3m is 2.67"),
        ("3m 4 5", "so that 3m is 2.67"),
        ("3m " * 11 + "4f", "so that 3m is 2.67"),
        ("3m " * 5 + "4f", ""),
        ("3m 4 5p", ""),
        ("3m 4 5f", ""),
        ('"5,4" 4 "4,5" "3,2" "5,6"', "Write a range as 5-4"),
        ("5.4 4 4.5 3.2 5.6", "Write a range as 5-4"),
        ("5.4 4 4.5 3.2 5.6 2.7", ""),
        ("4.5 5 6.5 4.5 6.5", ""),
    ],
)
def test_magnitudes_that_may_be_in_another_notation_are_reported(cells, doubt):
    rows = len(mags := cells.split())
    said = read("lon,lat,mag", [100.7] * rows, [5.7] * rows, mags, equinox=137)[1]
    assert (doubt in said, bool(said)) == (True, bool(doubt))


def test_magnitudes_with_a_unit_are_not_doubted():
    table = QTable({"ra": [100.7] * 4 * u.deg, "dec": [5.7] * 4 * u.deg})
    table["mag"] = [5.4, 4.5, 3.2, 5.6] * u.mag
    assert not warnings_of(hc.read, table, equinox=1690)[1]


@pytest.mark.parametrize(
    ("headers", "named"),
    [
        ("Vmag,Magnitudo", True),
        ("Vmag,mag_ptolemy", True),
        ("Mag (modern),Mag (Ptolemy)", True),
        ("Magnitudo,Vmag", True),
        ("Vmag,Mg.", True),
        ("mag,Ptol. mag", True),
        ("Vmag,Abs mag", False),
        ("Vmag,B mag", False),
        ("Vmag,e_Vmag", False),
        ("Vmag,image", False),
    ],
)
def test_a_magnitude_that_may_be_the_authors_is_named(headers, named):
    text = f"lon,lat,{headers}\n100.7,5.7,3.37,3"
    stars, said = warnings_of(hc.read, io.StringIO(text), equinox=137)
    assert (values(stars["mag"]), "looks like a magnitude" in said) == ([3.37], named)
    chosen = {"mag": headers.split(",")[1]}
    stars = hc.read(io.StringIO(text), equinox=137, columns=chosen)
    assert values(stars["mag"]) == [3]


@pytest.mark.parametrize(
    ("headers", "cells", "named"),
    [
        ("Mag (Ptolemy),Vmag", (3, 3.37), False),
        ("mag,mag_modern", (3.4, 3.37), False),
        ("Vmag,mag_argelander", (3.37, 3.4), True),
        ("Vmag,Size", (3.37, 3.4), False),
        ("Vmag,Size", (3.37, "3-4"), True),
        ("Vmag,Magnitudo", (3.37, ""), False),
        ("Vmag,Ptolemy's mag", (3.37, 3), True),
        ("Mag (modern),Mag (T)", (3.37, 3.4), True),
        ("Vmag,Magnitudo", (3.37, 8), True),
        ("Vmag,Magnitudo", (3.37, "5½"), True),
        ("mag,Magnitudo", (3.37, "IV"), True),
        ("mag,Class", (3.37, "IV"), False),
        ("Vmag,m", (3.37, "3-4"), True),
        ("Vmag,P. mag", (3.37, 3), True),
        ("Mag (V),Mag (B)", (3.37, 3.92), False),
        ("Vmag,mag_b", (3.37, 3.92), False),
        ("Vmag,B-mag", (3.37, 3.92), False),
        ("Vmag,mag_unc", (3.37, 0.02), False),
        ("Vmag,mag uncertainty", (3.37, 0.02), False),
        ("Vmag,Brightness", (3.37, 3), True),
        ("Vmag,mag O-C", (3.37, 0.12), False),
        ("Vmag,mag error", (3.37, 0.12), False),
    ],
)
def test_a_second_magnitude_is_judged_by_its_cells(headers, cells, named):
    said = read(f"lon,lat,{headers}", [100.7], [5.7], *zip(cells), equinox=137)[1]
    assert ("looks like a magnitude" in said) == named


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


def test_degrees_under_gr_are_no_magnitude():
    given = {"equinox": 137, "columns": {"lon": ["Signum", "Gr"]}}
    assert not read("Signum,Gr,lat,Vmag", ["Leo"], [5], [3], [3.37], **given)[1]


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


@pytest.mark.parametrize(
    ("header", "seconds", "doubted"),
    [
        *((each, 0, False) for each in ("Prec.", "Präzession", "Error", "Variation")),
        *((each, 36, False) for each in ("Sek.", "Secunda", "")),
        *(
            (each, 0, False)
            for each in ("PM", "p.e.", "O-C", "Secular", "Diff.", "Refr.")
        ),
        *(
            (each, 0, False)
            for each in ("O \N{EN DASH} C", "\N{GREEK CAPITAL LETTER DELTA}b")
        ),
        *((each, 0, False) for each in ("Motion", f"d{MU}", MU, f"{MU}{ALPHA}")),
        ("Parallax", 36, True),
        ("corrected", 36, True),
    ],
)
def test_another_quantity_in_seconds_is_not_added_in_silence(header, seconds, doubted):
    headers = f"RA,Dec,min,{header} (\N{DOUBLE PRIME})"
    found, said = read(headers, [100.7], [27], [30], [36], equinox=1800)
    assert found[1] == pytest.approx([27.5 + seconds / 3600])
    assert ("is added to the angle" in said, bool(said)) == (doubted, doubted)


@pytest.mark.parametrize("header", ["Minutes (corr.)", "min_corr", "min (var.)"])
def test_emended_minutes_are_not_left_out_in_silence(header):
    assert header in read(f"RA,Dec,{header}", [100.7], [27], [30], equinox=1800)[1]


def test_minutes_that_are_headed_as_another_coordinates_are_named():
    delta = "\N{GREEK CAPITAL LETTER DELTA}"
    headers = [delta, f"{delta} (\N{PRIME})"]
    cells = f"RA,{','.join(headers)}", [67.5], [73], [45]
    said = read(*cells, equinox=1850, columns={"npd": delta})[1]
    assert "looks like a piece of the angle before it" in said
    found, said = read(*cells, equinox=1850, columns={"npd": headers})
    assert (list(found[1]), said) == ([16.25], "")


def _with_seconds(count=100):
    return [f"{10 + n % 13} {n % 47 + 11} {n % 60}" for n in range(count)]


@pytest.mark.parametrize("headers", ["RA (h),NPD", "RA (h),Dec", "lon,lat"])
@pytest.mark.parametrize("column", [0, 1])
def test_a_cell_that_lacks_one_of_three_terms_is_named(headers, column):
    cells = [_with_seconds(), _with_seconds()]
    cells[column][40] = "3 25"
    said = read(headers, *cells, equinox=1800)[1]
    assert f"line 42, {headers.split(',')[column]}: '3 25' has fewer terms" in said


@pytest.mark.parametrize(
    "short", [["3°25"], ["3;25"], ["3d 25m"], ["3 25'"], ["73 25"], ["3 25"] * 10]
)
def test_two_terms_are_believed_if_marked_or_large_or_common(short):
    dec = [*_with_seconds(100 - len(short)), *short]
    assert not read("RA (h),Dec", _with_seconds(), dec, equinox=1800)[1]


def _read_times(times, folder):
    book = pytest.importorskip("openpyxl").Workbook()
    for row in [["RA (h)", "Dec"], *([time, 15.7] for time in times)]:
        book.active.append(row)
    book.save(folder / "stars.xlsx")
    return warnings_of(hc.read, folder / "stars.xlsx", equinox=1800)


def test_a_workbooks_time_on_the_minute_lacks_no_term(tmp_path):
    times = [datetime.time(12, 20 + n // 6, n % 60) for n in range(1, 100)]
    stars, said = _read_times(times, tmp_path)
    assert (values(stars["coord"])[59][0], said) == (pytest.approx(187.5), "")


@pytest.mark.parametrize(
    ("mags", "doubted"),
    [
        (["4-3", "3-4", "4.3"], True),
        (["4\N{EN DASH}3", "3-4.", "4.3"], True),
        (["4-3", "3-4", "4.7"], False),
        (["3-4", 4.3, 4.3], False),
        ([4, 4.3], False),
    ],
)
def test_a_stray_point_among_ranges_is_reported(mags, doubted):
    place = [[41.7] * len(mags)] * 2
    said = read("lon,lat,mag", *place, mags, equinox=137)[1]
    assert ("Write a range as 4-3" in said) == doubted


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


@pytest.mark.parametrize("name", ["Πλάτος", "Μήκος", "Δόξα", "Variant", "Refracted"])
def test_minutes_under_the_angles_own_name_are_added(name):
    headers = f"lon,{name} (°),{name} ('),PM (\N{DOUBLE PRIME})"
    own = {"lat": f"{name} (°)"}
    found, said = read(headers, [122.7], [27], [30], [9], equinox=137, columns=own)
    assert (list(found[1]), said) == ([27.5], "")


@pytest.mark.parametrize(
    ("name", "lat"), [("ἑξηκοστά", 27.5), ("Μοιρασμα", 27.5), ("Variant", 27)]
)
def test_minutes_under_another_name_are_reported_whether_added_or_not(name, lat):
    found, said = read(f"lon,lat,{name} (')", [122.7], [27], [30], equinox=137)
    assert (list(found[1]), name in said) == ([lat], True)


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


def test_a_residual_after_decimal_degrees_is_no_piece():
    headers = "lon,\N{GREEK CAPITAL LETTER DELTA} ('),lat"
    assert not read(headers, [100.7], [3], ["27 40"], equinox=1690)[1]


def test_equal_digits_are_no_range_of_magnitudes():
    place = [[41.7] * 4] * 2
    assert not read("lon,lat,mag", *place, [3.3, 4.4, 5.5, 2.2], equinox=137)[1]


@pytest.mark.parametrize(
    "header",
    [
        *("O-C (arcsec)", "O-C (sec)", "± [arcsec]", f"{MU}_arcsec", "p.e. (arcsec)"),
        *("e_lat (arcsec)", "e_b (arcsec)"),
        *("\N{MICRO SIGN} (arcsec)", "\N{GREEK CAPITAL LETTER SIGMA} (arcsec)"),
        f"\N{GREEK CAPITAL LETTER DELTA}{MU}{ALPHA} (arcsec)",
        f"\N{GREEK SMALL LETTER DELTA}{MU} (arcsec)",
    ],
)
def test_a_unit_in_words_makes_no_residual_a_piece(header):
    cells = [122.7], [27], [30], [36]
    assert list(read(f"lon,lat,lat_min,{header}", *cells, equinox=137)[0][1]) == [27.5]


def test_minutes_with_a_mark_for_doubt_are_still_minutes():
    found = read("lon,lat,min (±)", [122.7], [27], [30], equinox=137)[0]
    assert list(found[1]) == [27.5]


def test_a_slip_in_a_short_list_does_not_hide_stray_minutes():
    said = read(
        "RA (h),Dec,lat_min", [3.7, 4.7], [58, "27 30"], [45, ""], equinox=1800
    )[1]
    assert "looks like a piece of the angle before it" in said


def test_a_colon_excuses_a_short_cell_only_in_a_workbook():
    dec = [*(cell.replace(" ", ":") for cell in _with_seconds(94)), *[""] * 5, "3:25"]
    table = QTable({"ra": [100.7] * 100, "dec": dec})
    assert "'3:25' has fewer terms" in warnings_of(hc.read, table, equinox=1800)[1]
    assert "'3:25' has fewer" in read("ra,dec", table["ra"], dec, equinox=1800)[1]


@pytest.mark.parametrize(
    ("lon", "lat"),
    [
        ([41.7, 51.7], ["12 10 30", "25 30"]),
        (["Leo 12 10 30", "Leo 25 30"], [5.7, 6.7]),
    ],
)
def test_only_a_bare_first_coordinate_goes_on_from_the_row_above(lon, lat):
    assert not read("lon,lat", lon, lat, equinox=1690)[1]


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        ("Longitudo,,,Latitudo,\nG.,M.,Sig.,G.,M.", "18,15,Libra,-1,30"),
        ("Longitudo,,,Latitudo,\nG.,M.,Sig.,G.,M.", "18,15,6,-1,30"),
        ("Latitudo,,,Longitudo,\nG.,M.,Sig.,G.,M.", "-1,30,Libra,18,15"),
        ("Longitudo,,,Latitudo,\nG.,M.,Sign,G.,M.", "198,15,-,1,30"),
    ],
)
def test_a_sign_between_two_angles_goes_to_the_one_that_it_fits(headers, row):
    found, said = read(headers, [row], equinox=1601, first_sign=0)
    assert (found.T.tolist(), said) == ([[198.25, -1.5]], "")


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        (",Latitude,,Longitude\n°,',°,'", "5,30,198,15"),
        (",RA,,,Dec,\nh,m,s,°,',\N{DOUBLE PRIME}", "13,13,0,5,30,0"),
    ],
)
def test_few_degrees_under_a_centred_header_are_no_sign(headers, row):
    found, said = read(headers, [row], equinox=1690)
    assert (list(found.T[0]), said) == (pytest.approx([198.25, 5.5]), "")


def test_ones_before_a_latitude_are_not_taken_for_a_sign_in_silence():
    rows = ["18,15,1,1,30", "18,15,1,2,30", "18,15,Leo,2,30"]
    headers = "Longitudo,,,Latitudo,\nG.,M.,Sign,G.,M."
    found, said = read(headers, rows, equinox=1690, first_sign=0)
    assert (found[0][0], bool(said)) == (18.25, True)


def test_a_signed_angle_takes_no_error_for_its_seconds():
    headers = "RA (h),Dec (±),min,± (\N{DOUBLE PRIME})"
    assert list(read(headers, [3.7], [58], [45], [20], equinox=1800)[0][1]) == [58.75]


def test_a_workbooks_time_may_continue_the_row_above(tmp_path):
    times = datetime.time(12, 5, 30), datetime.time(13, 25)
    assert "'13:25' has fewer terms" in _read_times(times, tmp_path)[1]


def test_text_in_a_workbook_is_not_excused_as_a_time(tmp_path):
    texts = [*["12:45:30"] * 60, "13:25"]
    assert "'13:25' has fewer terms" in _read_times(texts, tmp_path)[1]


def test_a_word_in_the_angles_header_makes_no_correction_a_piece():
    own = "Dec corr. for refr."
    cells = f"RA,{own},min,refr. (\N{DOUBLE PRIME})", [100.7], [27], [30], [20]
    assert list(read(*cells, equinox=1800, columns={"dec": own})[0][1]) == [27.5]


@pytest.mark.parametrize(
    ("lon", "headers", "row"),
    [
        (["Lon"] * 2, "Lon,,,Latitudo,\nG.,M.,Sig.,G.,M.", "18,15,6,-1,30"),
        (["Long."] * 2, "Long.,,,Latitudo,\nG.,M.,Sig.,G.,M.", "18,15,Libra,-1,30"),
        (["Delambre"] * 3, ",Delambre,,Lat.,\nSig.,G.,M.,G.,M.", "Libra,18,15,-1,30"),
        (["Sign", "Degrees in sign"], "Sign,Degrees in sign,lat", "6,18.25,-1.5"),
        (["lon", "min", "Sign"], "lon,min,Sign,lat", "18,15,6,-1.5"),
        (["lon-deg", "lon-min"], "lon-deg,lon-min,lat", "198,15,-1.5"),
    ],
)
def test_a_listed_longitude_gets_its_own_sign(lon, headers, row):
    first = {"first_sign": 0} if "Sig" in headers else {}
    found = read(headers, [row], equinox=1601, columns={"lon": lon}, **first)[0]
    assert found.T.tolist() == [[198.25, -1.5]]


def test_an_error_under_the_angles_own_name_is_not_its_seconds():
    own = ["Flamsteed (°)", "Flamsteed (')"]
    headers = f"RA,{','.join(own)},Flamsteed (±\N{DOUBLE PRIME})"
    found = read(headers, ["100.7,27,30,36"], equinox=1690, columns={"dec": own})[0]
    assert list(found[1]) == [27.5]


def test_stray_minutes_after_a_sign_and_its_degrees_are_named():
    said = read("lon,ra_min,lat", ["Leo 3"], [30], [3.3], equinox=1690)[1]
    assert "looks like a piece of the angle before it" in said


def test_numbered_signs_after_the_minutes_are_not_named_as_seconds():
    signs = [11, 3, 10, 6]
    headers = "Longitudo,,,Latitudo,\nG.,M.,Sig.,G.,M."
    rows = [f"18,15,{sign},-1,30" for sign in signs]
    found, said = read(headers, rows, equinox=1601, first_sign=0)
    assert (list(found[0]), said) == ([30 * sign + 18.25 for sign in signs], "")


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        ("Long.,,,Modern,,,Lat.,\nG.,M.,Sign,G.,M.,Sign,G.,M.", "29,45,Leo"),
        ("Long.,,,Long. B,,,Lat.,\nG.,M.,Sign,G.,M.,Sign,G.,M.", "29,45,Leo"),
        ("Signum,Long.,Modern,,,Lat.,\n,,G.,M.,Sign,G.,M.", "Leo,29 45"),
    ],
)
def test_a_longitude_takes_no_sign_from_the_end_of_another(headers, row):
    found = read(headers, [f"{row},0,20,Virgo,5,30"], equinox=137)[0]
    assert list(found[0]) == [149.75]


@pytest.mark.parametrize(
    ("headers", "row", "place"),
    [
        ("lon,lat,e_lon ('),e_lat (')", "100.7,27.7,5,6", [100.7, 27.7]),
        ("e_lon,e_lon ('),e_lat,e_lat (')", "100,30,27,45", [100.5, 27.75]),
    ],
)
def test_e_before_a_label_is_an_error_only_beside_the_plain_label(headers, row, place):
    found, said = read(headers, [row], equinox=1690)
    assert (found.T.tolist(), said) == ([place], "")


@pytest.mark.parametrize(
    ("headers", "row", "own", "lat"),
    [
        ("lon,e_lat,x,e_lat_min", "100.7,27,a,45", "e_lat", 27.75),
        ("lon,E_deg,E_min,E_arcsec", "100.7,27,30,36", "E_deg", 27.51),
        ("lon,elat (deg),e_elat (')", "100.7,27,30", "elat (deg)", 27),
        ("lon,O,O-C (')", "100.7,27,30", "O", 27),
    ],
)
def test_an_angles_own_letter_neither_makes_nor_hides_an_error(headers, row, own, lat):
    found = read(headers, [row], equinox=1690, columns={"lat": own})[0]
    assert found[1] == pytest.approx([lat])


@pytest.mark.parametrize(
    ("headers", "row", "lon"),
    [
        ("G,M,Signum,lat", "18,15,6", ["G", "M", "Signum"]),
        ("Long.,Long.,Long.,Lat.\nG.,M.,Sig.,G.", "18,15,6", ["Long."] * 3),
        ("Sign no.,G,M,lat", "6,18,15", ["Sign no.", "G", "M"]),
        ("lon_sign,G,M,lat", "6,18,15", ["lon_sign", "G", "M"]),
    ],
)
def test_a_sign_that_is_counted_as_a_piece_is_named_with_its_remedy(headers, row, lon):
    cells, options = [f"{row},-1.5"], {"equinox": 1601, "first_sign": 0}
    said = read(headers, cells, columns={"lon": lon}, **options)[1]
    assert "if it is the sign of the zodiac, give it only as sign in columns=" in said
    pieces = [*lon]
    sign = pieces.pop(row.split(",").index("6"))
    found = read(headers, cells, columns={"lon": pieces, "sign": sign}, **options)[0]
    assert list(found[0]) == [198.25]


def test_pieces_within_a_sign_are_not_doubted_beside_the_sign():
    own = {"lon": ["Deg in sign", "Min in sign"]}
    cells = "Deg in sign,Min in sign,sign,lat", ["18,15,Libra,-1.5"]
    found, said = read(*cells, equinox=1601, columns=own)
    assert (list(found[0]), said) == ([198.25], "")


@pytest.mark.parametrize(
    ("headers", "row"),
    [("Sign no.,G,M", "4 (Leo),18,15"), ("G,M,Signum", "Leo 2,30,4")],
)
def test_a_name_in_a_cell_does_not_excuse_a_signs_number(headers, row):
    options = {"equinox": 1601, "first_sign": 0, "columns": {"lon": headers}}
    said = read(f"{headers},lat", [f"{row},5"], **options)[1]
    assert "is counted as degrees, minutes or seconds" in said


@pytest.mark.parametrize(
    ("header", "mags", "doubt"),
    [
        ("mag", ["2.", "3"], "as in Tycho's catalogue, write 2f"),
        ("mag", ["2.", "3."], ""),
        ("mag", ["2.5", "3"], ""),
        ("Magnitudo", ["3", "III", "IV"], "such as 'III', are in no known notation"),
        ("Magnitudo", ["", ""], ""),
    ],
)
def test_a_notation_for_magnitudes_is_not_passed_over_in_silence(header, mags, doubt):
    said = read(f"lon,lat,{header}", *[[41.7] * len(mags)] * 2, mags, equinox=1601)[1]
    assert (doubt in said, bool(said)) == (True, bool(doubt))
