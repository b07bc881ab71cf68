"""Signs and directions go to their own angle, or a warning names them."""

import io

import pytest
from astropy import units as u
from astropy.table import QTable

import historic_catalogs as hc
from several import MODERN, PIECES, SPLIT, SPLIT_IN_DEGREES, read
from support import values, warnings_of


def test_signs_that_an_angle_takes_from_another_are_reported():
    headers, row = f"ra,dec,{PIECES}", f"100.3125,10.2625,{SPLIT}"
    found, said = read(headers, row, equinox=2000)
    assert found == SPLIT_IN_DEGREES
    assert "DE-: the column may be another angle's, but is used for 'dec'" in said
    assert not read(headers, row.replace("-", "+"), equinox=2000)[1]


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        ("sign,lon,lat,lon_2000,lat_2000", "Cancer,29,5,130.5,5.5"),
        ("sign,lon,lat,sign,lon_2000,lat_2000", "Cancer,29,5,Leo,10.5,5.5"),
    ],
)
def test_a_sign_of_the_zodiac_stays_with_its_longitude(headers, row):
    columns = {"lon": "lon_2000", "lat": "lat_2000"}
    assert read(headers, row, columns=columns) == ((130.5, 5.5), "")
    assert read(headers, row, equinox=1200) == ((119, 5), "")


OLD = ["lon,lat,direction", "Longitudo,Latitudo,Pars", "ecl_lon,ecl_lat,NS"]


@pytest.mark.parametrize("old", [*OLD, "RA1690,Dec1690,direction"])
@pytest.mark.parametrize("order", [1, -1])
def test_an_old_positions_directions_leave_a_signed_declination_alone(old, order):
    parts = [(old, "RAJ2000,DEJ2000"), ("64.2,5.5,S", "69.1,16.5")]
    parts += [("99.1,6.5,N", "101.3,-16.7")] * 2
    text = "\n".join(",".join(each[::order]) for each in parts)
    stars, said = warnings_of(hc.read, io.StringIO(text), equinox=2000, columns=MODERN)
    assert (values(stars["coord"]), said) == ([(69.1, 16.5), *[(101.3, -16.7)] * 2], "")


@pytest.mark.parametrize("old", OLD)
def test_a_latitudes_directions_are_named_and_not_used_for_a_declination(old):
    given = {"equinox": 2000, "columns": {"ra": "RA", "dec": "Dec"}}
    found, said = read(f"{old},RA,Dec", "64.2,5.5,S,69.1,16.5", **given)
    assert found == (69.1, 16.5)
    assert "another angle's, and is not used for 'Dec'" in said
    assert read(f"{old},RA,Dec", "64.2,5.5,N,69.1,16.5", **given) == (found, "")


def test_a_declinations_signs_are_not_used_for_a_latitude():
    headers = "lon,lat,ra_h,ra_m,sign,dec_d,dec_m"
    assert read(headers, "223.8,8.5,15,17,-,9,22", equinox=1600)[0] == (223.8, 8.5)


@pytest.mark.parametrize(
    ("between", "cells", "doubted"),
    [
        ("lon_err,lat_err", "0.1,0.1", False),
        ("mag,folio", "1,12", False),
        ("ra,dec", "101.3,-16.7,N\n64.2,5.5,69.1,16.5", False),
        ("e_lon,e_lat", "0.1,0.1", False),
        ("pm_ra,pm_dec", "0.1,0.1", False),
        ("numero_de_Baily,dec", "12,", False),
        ("lon_ms,lat_ms", "64.3,5.4", True),
        ("RAJ2000,DEJ2000", "69.1,16.5", True),
    ],
)
def test_a_distant_direction_still_serves_its_latitude(between, cells, doubted):
    text = f"lon,lat,{between},direction\n64.2,5.5,{cells},S"
    stars, said = warnings_of(hc.read, io.StringIO(text), equinox=1700)
    assert (values(stars["coord"])[-1], bool(said)) == ((64.2, -5.5), doubted)


@pytest.mark.parametrize("stray", ["+6,N", "6 S,S", "-6,S"])
def test_one_signed_cell_does_not_cost_a_latitude_its_directions(stray):
    rows = f"130,5,S,5.2,134\n131,{stray},6.2,135\n132,7,S,7.2,136"
    assert read("lon,lat,lat_dir,lat_2000,lon_2000", rows, equinox=1700)[0] == (130, -5)


def test_the_bare_header_may_hold_the_signs_of_the_zodiac():
    headers = "Longitude,Long. deg,Long. min,Lat. deg,Lat. min"
    assert read(headers, "Leo,10,30,5,30", equinox=1700) == ((130.5, 5.5), "")


def test_a_sign_that_two_longitudes_share_is_used_and_reported():
    rows, columns = (
        "Leo,10,11,5\nLeo,29,30.5,5\nLeo,12,13,5",
        {"lon": "long", "lat": "lat"},
    )
    found, said = read("sign,lon,long,lat", rows, equinox=1700, columns=columns)
    assert found == (131, 5)
    assert "may be another angle's, but is used for 'long'" in said


def test_numbered_signs_are_counted_alike_when_positions_are_compared():
    rows = "1,10,5,10,5\n12,12,5,342,5"
    assert read("sign,lon,lat,longitude,latitude", rows, equinox=1700) == ((10, 5), "")


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        ("elon,elat,direction,RAJ2000,DEJ2000", "64.2,-5.5,S,69.1,16.5"),
        ("lon,lat,Bor./Austr.,RAJ2000,DEJ2000", "64.2,5.5,Austr.,69.1,16.5"),
    ],
)
def test_a_declination_for_j2000_takes_no_latitudes_signs(headers, row):
    signed = f"{row}\n{row.replace('16.5', '-16.5')}"
    found, said = read(headers, signed, columns=MODERN)
    assert (found, "another angle's" in said) == ((69.1, 16.5), False)
    assert "is not used for 'DEJ2000'" in read(headers, row, columns=MODERN)[1]


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        ("lon,lat,N/S,DEJ2000,RAJ2000", "64.2,5.5,S,16.5,69.1"),
        ("lon,direction,lat,RAJ2000,DEJ2000", "64.2,S,5.5,69.1,16.5"),
        ("RAJ2000,DEJ2000,Longitudo,Plaga,Latitudo", "69.1,16.5,64.2,Austr.,5.5"),
    ],
)
def test_a_direction_that_may_be_an_unsigned_latitudes_is_reported(headers, row):
    found, said = read(headers, row, columns=MODERN)
    assert (found, "is not used for 'DEJ2000'" in said) == ((69.1, 16.5), True)


@pytest.mark.parametrize("tail", ["", "_B"])
@pytest.mark.parametrize("order", [range(8), [0, 4, 1, 5, 2, 6, 3, 7]])
def test_each_of_two_manuscripts_keeps_its_sign_and_direction(tail, order):
    lines = [
        "sign,lon,lat,direction,sign_B,lon_B,lat_B,direction_B",
        "Leo,10,5,S,Cancer,29,6,N",
        "Aries,12,3,N,Aries,12,3,S",
    ]
    headers, *rows = (",".join(line.split(",")[i] for i in order) for line in lines)
    columns = {"lon": f"lon{tail}", "lat": f"lat{tail}"}
    found, said = read(headers, "\n".join(rows), equinox=1437, columns=columns)
    assert found == ((119, 6) if tail else (130, -5))
    assert not said if tail else "sign_B" not in said


@pytest.mark.parametrize(
    ("headers", "rows"),
    [
        ("lon,lat,dec_dir", "64.2,5.5,S\n99.1,6.5,N"),
        ("direction,lon,lat,source", "S,64.2,5.5,N\nN,99.1,6.5,S"),
        ("lon,lat,sign,dec,ra", "64.2,5.5,-,16.5,69.1\n200,30,+,19.2,213.9"),
        ("lon,lat,lon_ms,lat_ms,direction", "64.2,5.5,64.3,5.4,[S]"),
        (
            "lon,lat,RAJ2000,DEJ2000,direction",
            "64.2,5.5,69.1,16.5,S\n200,-3,213.9,19.2,\n10,4,12,8,S",
        ),
    ],
)
def test_a_latitude_keeps_the_only_signs_that_can_be_its_own(headers, rows):
    assert read(headers, rows, equinox=1700)[0] == (64.2, -5.5)


def test_a_damaged_direction_is_caught_in_a_column_that_two_angles_share():
    rows = "64.2,5.5,64.3,5.4,Sth\n99,6,99,6,N\n120,7,120,7,N"
    found, said = read("lon,lat,lon_ms,lat_ms,direction", rows, equinox=1700)
    assert (found, "Sth" in said) == ((64.2, None), True)


def test_signs_that_differ_between_two_notations_are_reported():
    rows = "100.25,10.25,6,41,-,10,15\n105,-1.5,7,0,+,1,30"
    found, said = read("ra,dec,RAh,RAm,DE-,DEd,DEm", rows, equinox=1700)
    assert (found, "DE-: the column may be" in said) == ((100.25, 10.25), True)


def test_of_two_columns_of_signs_the_one_before_the_longitude_is_taken():
    rows = "Leo,29,Vir,1,5\nTau,29,Gem,1,5"
    assert read("sign_A,long,sign_B,lon,lat", rows, equinox=1700)[0] == (151, 5)


def test_a_header_that_only_begins_like_sign_is_none():
    assert read("sigma,lon,sign,lon_2000,lat", "1,10,Leo,134,5", equinox=1700)[0] == (
        130,
        5,
    )


def test_stars_that_cross_the_equator_leave_no_doubt_about_the_signs():
    rows = "1.5,0.2,0,3,-,0,5" + "\n181.5,-0.2,12,3,+,0,5" * 2
    assert read("_RAJ2000,_DEJ2000,RAh,RAm,DE-,DEd,DEm", rows) == ((1.5, 0.2), "")


def test_columns_that_are_given_another_meaning_keep_their_directions():
    columns = {"ra": ["Long.", "Long. min"], "dec": ["Lat.", "Lat. min"]}
    headers = "Long.,Long. min,Lat.,Lat. min,Lat. N/S"
    found = read(headers, "49,30,5,30,S\n50,0,6,0,N", equinox=1700, columns=columns)
    assert found == ((49.5, -5.5), "")


@pytest.mark.parametrize("tail", ["1690", "B"])
def test_an_ending_that_both_coordinates_share_gives_neither_the_signs(tail):
    headers = "ra_X,dec_X,lon_X,lat_X,dir_X".replace("X", tail)
    given = {"equinox": 1690, "columns": {"ra": f"ra_{tail}", "dec": f"dec_{tail}"}}
    rows = "60.1,16.1,64.2,5.5,S" + "\n100.1,-16.2,99.1,39.5,N" * 2
    assert read(headers, rows, **given) == ((60.1, 16.1), "")


def test_sig_above_the_names_of_signs_is_a_manuscripts_sign():
    given = {"equinox": 137, "columns": {"lon": "lon_B", "lat": "lat_B"}}
    found = read("sign,sig_B,lon,lon_B,lat,lat_B", "Sco,Libra,18,18,2,2", **given)
    assert found[0] == (198, 2)


@pytest.mark.parametrize("tail", ["B", "b", "Vat"])
@pytest.mark.parametrize("spell", [str, str.upper])
def test_a_siglum_needs_no_underscore(spell, tail):
    given = {"equinox": 137, "columns": {"lon": f"lon{tail}", "lat": f"lat{tail}"}}
    headers = spell("sign,signX,lon,lonX,lat,latX,NS,NSX".replace("X", tail))
    assert read(headers, "Sco,Libra,18,18,2,2,N,S", **given) == ((198, -2), "")


@pytest.mark.parametrize("cell", ["5", "-"])
def test_sig_above_numbers_is_named_and_does_not_displace_the_sign(cell):
    given = {"equinox": 137, "columns": {"lon": "lon_B", "lat": "lat_B"}}
    rows = f"Sco,18,2,6\nLeo,1,2,2\nLeo,3,2,{cell}"
    found, said = read("sign,lon_B,lat_B,sig_B", rows, **given)
    assert (found, "'sig_B' looks like the sign" in said) == ((228, 2), True)


@pytest.mark.parametrize(
    ("lon", "lat", "tail"),
    [("Long", "Lat", "B"), ("longitude", "latitude", "B"), ("Lambda", "Beta", "_B")],
)
def test_a_siglum_serves_after_any_name_for_the_angle(lon, lat, tail):
    given = {"equinox": 137, "columns": {"lon": lon + tail, "lat": lat + tail}}
    headers = ",".join(
        f"{name},{name}{tail}" for name in ("sign", lon, lat, "direction")
    )
    assert read(headers, "Sco,Libra,18,18,2,2,N,S", **given)[0] == (198, -2)


def test_the_name_of_a_coordinate_is_no_siglum():
    given = {"equinox": 137, "columns": {"lat": "B_lat"}}
    assert read("lon,B_lat,dir_lat,B_dir", "10,5,N,S\n12,6,S,N", **given)[0] == (10, -5)


def test_the_letter_of_degrees_may_be_a_siglum():
    headers = "sign,lon,lat,direction,sign_D,lon_D,lat_D,direction_D"
    given = {"equinox": 137, "columns": {"lon": "lon_D", "lat": "lat_D"}}
    assert read(headers, "Leo,2,1,N,Virgo,26,2,S", **given) == ((176, -2), "")


@pytest.mark.parametrize("unit", ["deg", "d"])
def test_a_sigma_with_the_angles_unit_is_no_sign(unit):
    rows = "Gem,4.5,5.5,1\nCnc,9.5,6.5,0"
    assert read(f"sign,lon_{unit},lat_{unit},sig_{unit}", rows, equinox=1600)[0] == (
        64.5,
        5.5,
    )


def test_a_siglum_may_come_first():
    headers = "sign,B_sign,lon,B_lon,lat,B_lat,direction,B_direction"
    given = {"equinox": 1437, "columns": {"lon": "B_lon", "lat": "B_lat"}}
    assert read(headers, "Leo,Cancer,1,29,5,6,S,N", **given)[0] == (119, 6)
    assert read("B_lon,B_lat,B_sign", "130,5,Leo", **given)[0] == (130, 5)


def test_minus_signs_that_agree_with_a_direction_do_not_displace_it():
    rows = "64.2,5.5,69,16,S\n99.1,-6.5,100,10,S\n99.1,-6.5,100,10,S"
    found = read("lon,lat,RAJ2000,DEJ2000,direction", rows, equinox=1700)
    assert found[0] == (64.2, -5.5)


@pytest.mark.parametrize(
    ("headers", "row", "doubted"),
    [
        ("RAJ2000,DEJ2000,GLON,GLAT,N/S", "247.5,26.5,352.5,15.5,S", False),
        ("RAJ2000,DEJ2000,lon_diff,lat_diff,N/S", "247.5,26.5,0.1,0.2,S", False),
        ("RAJ2000,DEJ2000,lon_resid,lat_resid,N/S", "247.5,26.5,0.1,0.2,S", False),
        ("RAJ2000,sign,DEJ2000,lon_B,lat_B", "247.5,-,26.5,249.5,4.5", True),
        ("lon_B,lat_B,ra,dec,direction", "249.5,4.5,247.5,26.5,S", True),
    ],
)
def test_an_unsigned_declination_keeps_its_column_of_signs(headers, row, doubted):
    found, said = read(headers, row, equinox=2000)
    assert (found, "may be another angle's" in said) == ((247.5, -26.5), doubted)


@pytest.mark.parametrize(
    ("headers", "rows", "doubted"),
    [
        ("lon_1700,lat_1700,N/S,npd,dir_1700", "64.2,5.5,S,60,N\n9,3,N,8,S", False),
        ("lon,lat,ra,dec,direction", "64.2,5.5,69,16,S\n99,39.5,101,-16,S", True),
        ("lon,lat,ra,dec,direction", "64.2,5.5,69,16,S", True),
        ("direction,lon,lat,RA,Dec", "S,64.2,5.5,69,16\nN,99,6.5,100,10", True),
        ("lon,lat,RAJ2000,DEJ2000,N/S", "64.2,5.5,69,16,S\n99,-6.5,100,10,N", True),
        ("lon,lat,lon_2000,lat_2000,lat_dir", "64.2,5.5,69,5,S\n9,+6,9,6,N", True),
        ("lon,lat (° S),RAJ2000,DEJ2000,N/S", "64.2,5.5,69,16,N\n9,6,9,9,S", False),
    ],
)
def test_an_unsigned_latitude_keeps_its_south(headers, rows, doubted):
    found, said = read(headers, rows, equinox=1700)
    assert (found, bool(said)) == ((64.2, -5.5), doubted)


def test_a_signed_declination_refuses_the_latitudes_direction_that_follows_it():
    rows = "64.2,5.5,69,16.5,S\n224,8.5,229.3,-9.4,N\n220,0.3,222.7,-16,N"
    found = read("lon,lat,RAJ2000,DEJ2000,N/S", rows, columns=MODERN)
    assert found == ((69, 16.5), "")


def test_stray_minus_signs_do_not_cost_a_latitude_its_direction():
    rows = "64.2,5.5,69,16,S\n50,-4,48,14,N\n70,-3,69,19,S"
    found, said = read("lon,lat,ra,dec,N/S", rows, equinox=1700)
    assert (found, "contradicts the sign" in said) == ((64.2, -5.5), True)


def test_two_minus_signs_among_many_directions_leave_a_doubt():
    rows = "9,6,100,6,S\n" * 5 + "9,6,69,-16,N\n" * 2
    given = {"equinox": 2000, "columns": {"ra": "ra", "dec": "dec"}}
    assert "may be another angle's" in read("lon,lat,ra,dec,N/S", rows, **given)[1]


def test_signs_of_another_equinox_are_reported_where_they_differ():
    rows = "64.2,0.1,S,69,0.2\n99,6,S,100,-6\n99,6,N,100,6"
    found, said = read("RA1900,Dec1900,N/S,RA2000,Dec2000", rows, equinox=2000)
    assert (found, "is not used for 'Dec2000'" in said) == ((69, 0.2), True)


def test_a_direction_after_an_old_declination_is_checked_against_its_minus_signs():
    rows = "69,16,S,64,5\n48,-14,S,50,4\n69,-19,N,70,3"
    found, said = read("RA,Dec,N/S,Long.,Lat.", rows, equinox=2000)
    assert (found, "contradicts the sign" in said) == ((69, -16), True)
    rows = "69,6,64,28,S\n48,-14,50,4,N\n69,-19,70,3,N"
    given = {"equinox": 1700, "columns": {"ra": "ra", "dec": "dec"}}
    assert read("ra,dec,lon,lat,N/S", rows, **given) == ((69, 6), "")


def test_a_bare_sign_is_not_the_namesake_of_lon():
    rows = "Leo,29,Vir,1,5\nTau,29,Gem,1,5"
    assert read("sign,long,sign_2,lon,lat", rows, equinox=1700)[0] == (151, 5)


def test_a_direction_beside_a_signed_declination_is_not_left_out_in_silence():
    rows = "69,16,S,64,5\n48,-14,N,50,4\n69,-19,N,70,3"
    given = {"equinox": 1700, "columns": {"ra": "ra", "dec": "dec"}}
    found, said = read("ra,dec,N/S,lon,lat", rows, **given)
    assert found == (69, 16)
    assert "N/S: the column may be another angle's, and is not used for 'dec'" in said


@pytest.mark.parametrize(
    ("lon", "lat", "signs", "sides"),
    [
        ("lon_B (deg)", "lat_B (deg)", "sign_B", "direction_B"),
        ("lon 2 (deg)", "lat 2 (deg)", "sign 2", "N/S 2"),
        ("Paris lon (deg)", "Paris lat (deg)", "Paris sign", "Paris lat_dir"),
    ],
)
def test_a_manuscripts_signs_are_not_passed_over_in_silence(lon, lat, signs, sides):
    headers = f"sign,{signs},lon,{lon},lat,{lat},direction,{sides}"
    row, columns = "Leo,Cancer,1,29,5,6,S,N", {"lon": lon, "lat": lat}
    said = read(headers, row, equinox=1437, columns=columns)[1]
    assert said.count(f"{signs!r} looks like the sign of the zodiac") == 1
    assert said.count(f"{sides!r} looks like north or south") == 1
    for named in (
        {"lon": [signs, lon], "lat": [lat, sides]},
        columns | {"sign": signs, "direction": sides},
    ):
        found, said = read(headers, row, equinox=1437, columns=named)
        assert (found, "looks like" in said) == ((119, 6), False)


@pytest.mark.parametrize(
    ("other", "cell"),
    [("sign_2", "Leo"), ("signature", "J. F."), ("sigma", 3), ("figure", "Cancer")],
)
def test_a_column_that_cannot_change_the_sign_is_no_rival(other, cell):
    given = {"equinox": 1437, "columns": {"lon": "L", "lat": "B"}}
    assert read(f"sign,L,B,{other}", f"Leo,1,-5,{cell}", **given) == ((121, -5), "")


@pytest.mark.parametrize(
    ("headers", "rival"),
    [
        ("sign,sign,lon_A,lon_B,lat_A,lat_B,x,y", "'sign' looks like the sign"),
        ("sign,signB,lon,lon_B,lat,lat_B,x,y", "'signB' looks like the sign"),
        ("sign,ParisSign,lon,ParisLon,lat,ParisLat,x,y", "'ParisSign' looks like"),
        ("x,y,lon,ParisLon,lat,ParisLat,dir,ParisDir", "'ParisDir' looks like north"),
        ("x,y,lon,lon_B,lat,lat_B,S/N,S/N_B", "'S/N_B' looks like north"),
        ("x,y,lon,lon_B,lat,lat_B,N.S.,N.S._B", "'N.S._B' looks like north"),
    ],
)
def test_a_manuscripts_signs_are_named_however_they_are_headed(headers, rival):
    names = headers.split(",")
    given = {"equinox": 1437, "columns": {"lon": names[3], "lat": names[5]}}
    rows = "Leo,Cancer,1.2,29.5,5.2,6.2,S,N\nLeo,Leo,1.2,2.5,5.2,6.2,N,S"
    assert rival in read(headers, rows, **given)[1]


@pytest.mark.parametrize("tail", ["_2", ""])
def test_a_siglum_may_have_several_words_and_any_case(tail):
    headers = ",".join(
        f"{h}_{s}{tail}" for h in ("sign", "lon", "lat", "n/s") for s in "AB"
    )
    given = {"equinox": 1437, "columns": {"lon": f"lon_B{tail}", "lat": f"lat_B{tail}"}}
    assert read(headers, "Leo,Cancer,1.2,29.5,5.2,6.2,S,N", **given)[0] == (119.5, 6.2)


def test_minus_signs_do_not_silence_the_signs_of_the_same_equinox():
    rows = "100.25,10.25,6,41,-,10,15\n105,-1.5,7,0,+,1,30\n105,-2.5,7,0,+,2,30"
    said = read("ra,dec,RAh,RAm,DE-,DEd,DEm", rows, equinox=1700)[1]
    assert "DE-: the column may be another angle's" in said


@pytest.mark.parametrize("order", [1, -1])
def test_a_signed_latitude_refuses_the_direction_of_a_declination(order):
    parts = [("lon,lat", "RA,Dec,N/S"), ("202.2,8.8", "229.3,9.4,S")]
    parts += [("42.7,-5.2", "69,16.5,N")] * 2
    headers, *rows = (",".join(each[::order]) for each in parts)
    found, said = read(headers, "\n".join(rows), equinox=137)
    assert (found, "is not used for 'lat'" in said) == ((202.2, 8.8), True)


def test_a_direction_in_brackets_is_reported_like_any_other():
    given = {"equinox": 1700, "columns": {"ra": "ra", "dec": "dec"}}
    said = read("ra,dec,lon,lat,N/S", "69,16,64,5,[S]\n48,14,50,4,N", **given)[1]
    assert "is not used for 'dec'" in said


# Delta Ceti crossed the equator between 1690 and 2000. Sirius stayed south of it.
CROSSING = {
    "RA 1690": ("35.9", "97.9"),
    "Dec 1690": ("1.03", "16.3"),
    "N/S": ("S", "S"),
    "RA 2000": ("39.87", "101.29"),
    "Dec 2000": ("0.33", "-16.72"),
}


@pytest.mark.parametrize("stars", [1, 2])
@pytest.mark.parametrize(
    "headers",
    [
        "RA 1690,RA 2000,Dec 1690,N/S,Dec 2000",
        "RA 1690,N/S,Dec 1690,RA 2000,Dec 2000",
        "RA 2000,Dec 2000,RA 1690,N/S,Dec 1690",
        "RA 1690,RA 2000,N/S,Dec 1690,Dec 2000",
    ],
)
def test_a_star_that_crossed_the_equator_keeps_each_side(headers, stars):
    rows = zip(
        *(CROSSING[header][:stars] for header in headers.split(",")), strict=True
    )
    text = "\n".join(map(",".join, rows))
    found, said = read(headers, text, equinox=2000)
    assert (found, "is not used for 'Dec 2000'" in said) == ((39.87, 0.33), True)
    assert read(headers, text, equinox=1690)[0] == (35.9, -1.03)


def test_a_distant_direction_is_doubted_if_the_angle_has_its_own_signs():
    headers = "RA,Dec,Rektaszension,Deklination,N/S"
    rows = "39.87,0.33,35.9,1.03,S" + "\n101.29,-16.72,97.9,16.3,S" * 2
    assert "is not used for 'Dec'" in read(headers, rows, equinox=1700)[1]
    headers = "RA,Dec,x,y,N/S"
    found, said = read(headers, rows, equinox=2000)
    assert (found, "but is used for 'Dec'" in said) == ((39.87, -0.33), True)
    assert not read(headers, rows.replace("-", ""), equinox=2000)[1]
    rows = "39.87,0.33,S" + "\n101.29,-16.72,S" * 2
    assert read("RA,Dec,N/S", rows, equinox=2000) == ((39.87, -0.33), "")


def test_a_plus_or_minus_between_two_angles_belongs_to_the_second():
    headers, row = "RA1690,RA1750,Dec1690,sign,Dec1750", "35.9,36.7,1.03,-,0.76"
    assert read(headers, row, equinox=1750) == ((36.7, -0.76), "")
    assert "may be another angle's" in read(headers, row, equinox=1690)[1]


@pytest.mark.parametrize("tail", ["Galle", "gal", "site"])
def test_any_latitude_may_own_the_direction_beside_it(tail):
    rows = "64.2,5.5,S,69.1,16.5\n99,6,N,100,10"
    found, said = read(f"lon_{tail},lat_{tail},N/S,RAJ2000,DEJ2000", rows)
    assert (found, "is not used for 'DEJ2000'" in said) == ((69.1, 16.5), True)


@pytest.mark.parametrize(("south", "north"), ["SN", "-+"])
def test_sides_under_the_header_sign_are_no_other_longitudes(south, north):
    rows = f"64.2,5.5,{south},69.1,-5.4\n99,6,{north},100,6.1"
    assert read("lon,lat,sign,lon2000,lat2000", rows, equinox=1610) == (
        (64.2, -5.5),
        "",
    )


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("N/S,Dec 1690,N/S,Dec 2000", "S,1.03,N,0.33"),
        ("Dec 1690,N/S,Dec 2000,N/S", "1.03,S,0.33,N"),
        ("N/S,Dec 2000,N/S,Dec 1690", "N,0.33,S,1.03"),
        ("Dec 2000,N/S,Dec 1690,N/S", "0.33,N,1.03,S"),
    ],
)
def test_directions_may_all_precede_or_all_follow_their_angles(headers, cells):
    headers, row = f"RA 1690,RA 2000,{headers}", f"35.9,39.87,{cells}"
    assert read(headers, row, equinox=1690)[0] == (35.9, -1.03)
    assert read(headers, row, equinox=2000)[0] == (39.87, 0.33)


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        ("lon,dir_lon,lat,dir,lat2000", "35.9,E,1.03,S,-0.76"),
        ("RA,N/S,Dec,N/S,Dec 2000", "35.9,,1.03,S,0.76"),
        (
            "RA1690,RA1750,?,Dec1690,\N{PLUS-MINUS SIGN},Dec1750",
            "35.9,36.7,a,1.03,-,0.76\n99,100,b,3,+,3",
        ),
        ("lon,Sp,lat,N/S,dec,ra", "35.9,A,1.03,S,0.33,39"),
        ("RA1690,RA1750,note,Dec1690,N/S,Dec1750", "35.9,36.7,a,1.03,S,0.76"),
        ("RA1690,RA1750,N/S,Dec1690,N/S,Dec1750,N/S", "35.9,36.7,N,1.03,S,0.76,N"),
        (
            "RA1600,RA1690,RA1750,Dec1600,N/S,Dec1690,N/S,Dec1750",
            "35,35.9,36.7,1.5,N,1.03,S,-0.76",
        ),
    ],
)
def test_a_direction_after_its_angle_is_used_whatever_stands_before(headers, row):
    assert read(headers, row, equinox=1690)[0] == (35.9, -1.03)


@pytest.mark.parametrize("header", ["\N{PLUS-MINUS SIGN}", "+/-", "-/+", ""])
@pytest.mark.parametrize("position", ["RA,Dec", "lon,lat"])
def test_plus_and_minus_may_follow_their_angle(position, header):
    rows = "99.6,16.5,-,1\n277.9,38.6,+,1"
    assert read(f"{position},{header},mag", rows, equinox=1850) == ((99.6, -16.5), "")


@pytest.mark.parametrize(
    ("headers", "rows"),
    [
        ("RA,Dec,seen", "99.6,16.5,-\n277.9,38.6,+"),
        ("RA,Dec,?", "99.6,16.5,-\n277.9,38.6,+"),
        ("RA,Dec,mag,+/-", "99.6,16.5,1,-\n277.9,38.6,2,+"),
    ],
)
def test_plus_and_minus_that_may_mean_something_else_are_only_named(headers, rows):
    found, said = read(headers, rows, equinox=1850)
    assert (found, "looks like north or south" in said) == ((99.6, 16.5), True)


def test_a_precession_has_no_claim_to_a_column_of_signs():
    headers, row = "RA,Precession RA,Dec,sign,Precession Dec", "99.6,2.6,16.5,-,3.3"
    assert read(headers, row, equinox=1850) == ((99.6, -16.5), "")


@pytest.mark.parametrize("between", ["mag", "folio"])
def test_a_distant_direction_is_checked_against_an_angle_that_has_all_its_signs(
    between,
):
    rows = "99.6,+16.5,1,S\n127.9,-38.6,2,N\n28,-3,2,S"
    found, said = read(f"lon,lat,{between},N/S", rows, equinox=1600)
    assert (found, "contradicts the sign" in said) == ((99.6, None), True)


def test_a_distant_direction_is_not_doubted_without_another_angle():
    rows = "39.87,0.33,4,S" + "\n101.29,-16.72,1,S" * 2
    assert read("RA,Dec,mag,N/S", rows, equinox=2000) == ((39.87, -0.33), "")


def test_one_minus_does_not_cost_a_latitude_the_direction_that_it_shares():
    rows = "98,6,98,6,S\n99,-5,99,5,S\n97,7,97,7,S"
    assert read("lon,lat,lon_B,lat_B,N/S", rows, equinox=1600)[0] == (98, -6)


@pytest.mark.parametrize("tail", ["gal", "site"])
def test_a_galactic_or_sites_latitude_has_no_claim_from_afar(tail):
    found = read(f"RA,Dec,N/S,lon_{tail},lat_{tail}", "99.6,16.5,S,12,55", equinox=1850)
    assert found == ((99.6, -16.5), "")


@pytest.mark.parametrize(("south", "north"), ["SN", "-+", ("-1", "1")])
@pytest.mark.parametrize(
    ("headers", "rows"),
    [
        ("Sign,Longitude,Sign,Latitude", "Cancer,10,{},39.5\nCapricorn,11,{},61.8"),
        ("lon,sign,lat,sign", "10,Cancer,39.5,{}\n11,Capricorn,61.8,{}"),
    ],
)
def test_a_second_column_headed_sign_is_the_latitudes(headers, rows, south, north):
    assert read(headers, rows.format(south, north), equinox=1700) == ((100, -39.5), "")


def test_each_declination_keeps_the_column_headed_sign_before_it():
    headers = "RA 1690,Sign,Dec 1690,RA 2000,Sign,Dec 2000"
    rows = "35.9,-,1.03,39.87,+,0.33\n10,+,0.1,14,-,2"
    assert read(headers, rows, equinox=1690)[0] == (35.9, -1.03)
    assert read(headers, "\n".join(rows.split()[::-1]), equinox=2000)[0] == (14, -2)


def test_the_sign_of_another_quantity_is_not_the_angles():
    rows = "Cancer,10,39.5,1,-,3\nCapricorn,11,61.8,1,+,2"
    found, said = read("Sign,Long,Lat,mag,Sign,Error", rows, equinox=1700)
    assert (found, "looks like north or south" in said) == ((100, 39.5), True)
    rows = "Cancer,10,39.5 N,-,3\nCapricorn,11,61.8 S,+,2"
    assert read("Sign,Long,Lat,Sign,Error", rows, equinox=1700) == ((100, 39.5), "")
    rows = "100,+,39.5,-,3\n110,-,61.8,+,2"
    assert read("RA,Sign,Dec,Sign,Prec", rows, equinox=1700) == ((100, 39.5), "")
    rows = "100,+,3,-,39.5,+,1\n110,+,2,+,61.8,-,1"
    assert read("RA,Sign,Prec,Sign,Dec,Sign,Prec", rows, equinox=1700)[0] == (
        100,
        -39.5,
    )
    rows = "100,+,39.5,3,-,3\n110,-,61.8,3,+,2"
    assert read("RA,Sign,Dec,Prec,Sign,PM", rows, equinox=1700) == ((100, 39.5), "")


def test_a_direction_before_unknown_numbers_is_doubted_too():
    rows = "100,39.5,1,S,4\n110,-61.8,1,S,3\n110,-6,1,S,3"
    assert "may be another" in read("RA,Dec,mag,N/S,Br", rows, equinox=1700)[1]


def test_a_second_sign_before_unknown_numbers_is_only_named():
    rows = "Cancer,10,39.5,-,3\nLeo,11,61.8,+,2"
    found, said = read("Sign,Long,Lat,Sign,Error", rows, equinox=1700)
    assert (found, "looks like north or south" in said) == ((100, 39.5), True)
    assert read("Sign,Long,Lat,Sign,mag", rows, equinox=1700) == ((100, -39.5), "")
    rows = rows.replace("-", "S").replace("+", "N")
    assert read("Sign,Long,Lat,Sign,Error", rows, equinox=1700) == ((100, -39.5), "")


def test_a_direction_after_its_angle_is_not_doubted_for_what_follows():
    rows = "100,39.5,S,1\n110,-61.8,S,1\n110,-3,S,1"
    assert read("RA,Dec,N/S,x", rows, equinox=1700) == ((100, -39.5), "")


@pytest.mark.parametrize("header", ["NS_dec", "Dec_hem"])
def test_an_angle_with_a_unit_takes_a_direction_that_is_headed_as_one(header):
    table = QTable(
        {"ra": [75.6, 99] * u.deg, "dec": [8.5, 3] * u.deg, header: ["S", "N"]}
    )
    assert values(hc.read(table, equinox=1750)["coord"])[0] == (75.6, -8.5)


def test_a_longitude_with_a_unit_does_not_take_the_others_sign_of_the_zodiac():
    table = QTable({"sign": ["Leo"], "lon": ["24 17"], "lat": ["0 26"]})
    table["lon_2000"], table["lat_2000"] = [149.8] * u.deg, [0.5] * u.deg
    assert values(hc.read(table, equinox=2000)["coord"]) == [(149.8, 0.5)]


@pytest.mark.parametrize("header", ["side of zenith", "pm_dir", "flag A", "S", "code"])
def test_an_angle_with_a_unit_only_names_the_direction_of_something_else(header):
    table = QTable({"ra": [75.6, 99] * u.deg, "dec": [8.5, 3] * u.deg})
    table[header] = ["S", "N"]
    stars, said = warnings_of(hc.read, table, equinox=1750)
    assert (values(stars["coord"])[0], header in said) == ((75.6, 8.5), True)


@pytest.mark.parametrize(
    "header",
    ["Side of the equator", "sign of dec", "N/S flag", "N or S", "Pars declinationis"],
)
def test_an_angle_with_a_unit_takes_its_own_direction(header):
    table = QTable({"RA": [75.6, 99] * u.deg, "Dec": [8.5, 3] * u.deg})
    table[header] = ["S", "N"]
    assert values(hc.read(table, equinox=1750)["coord"]) == [(75.6, -8.5), (99, 3)]


@pytest.mark.parametrize(
    ("own", "header"),
    [
        ("lon,lat", "sign of dec"),
        ("lon,lat", "Side of the equator"),
        ("RA,Dec", "Pars latitudinis"),
        ("RA,Dec", "Side of the ecliptic"),
    ],
)
def test_an_angle_with_a_unit_takes_no_other_planes_direction(own, header):
    table = QTable([[75.6, 99] * u.deg, [8.5, 3] * u.deg], names=own.split(","))
    table[header] = ["S", "N"]
    stars, said = warnings_of(hc.read, table, equinox=1750)
    assert (values(stars["coord"])[0], header in said) == ((75.6, 8.5), True)
