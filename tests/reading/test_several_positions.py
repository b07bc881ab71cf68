"""A list with several positions gives one of them whole, and says if it is in doubt."""

import io

import pytest
from astropy import units as u
from astropy.table import QTable

import historic_catalogs as hc
from support import values, warnings_of

DOUBT = "give a different one; to choose, name both"
# 6h 41m 15s is 100.3125 degrees, and 10 15 45 is 10.2625.
PIECES, SPLIT = "RAh,RAm,RAs,DE-,DEd,DEm,DEs", "6,41,15,-,10,15,45"
SPLIT_IN_DEGREES = pytest.approx((100.3125, -10.2625))


def read(headers, row="100.1,10.1,100.2,10.2", **keywords):
    stars, said = warnings_of(hc.read, io.StringIO(f"{headers}\n{row}"), **keywords)
    return values(stars["coord"])[0], said


@pytest.mark.parametrize(
    "headers",
    [
        "_RAJ2000,_DEJ2000,RA_ICRS,DE_ICRS",
        "RA_ICRS,DE_ICRS,RAJ2000,DecJ2000",
        "RAdeg,DEdeg,RA,Dec",
        "AR,Decl,RA,DE",
        "long,latitudo,longitude,breite",
    ],
)
def test_both_coordinates_come_from_one_position(headers):
    found, said = read(headers, equinox=2000)
    assert found in [(100.1, 10.1), (100.2, 10.2)]
    assert DOUBT in said


@pytest.mark.parametrize("other", ["RAdeg,DEdeg", "RAhms,DEdms"])
@pytest.mark.parametrize("given", [{}, {"equinox": 2000}])
def test_between_equal_headers_the_one_that_says_its_equinox_is_taken(other, given):
    found = read(f"_RAJ2000,_DEJ2000,{other}", "100.1,10.1,6.2,10.2", **given)
    assert found == ((100.1, 10.1), "")


@pytest.mark.parametrize(
    "headers",
    [
        "ra,RAJ2000,DEJ2000,dec",
        "RA_ICRS,_RAJ2000,_DEJ2000,DE_ICRS",
        "RA (B1950),RA (J2000),Dec (J2000),Dec (B1950)",
        "RA (J2000),RA_ICRS,DE_ICRS,Dec (J2000)",
        "RAJ2000,_RAJ2000,_DEJ2000,DEJ2000",
        "RA,AR,Decl,Dec",
    ],
)
def test_headers_of_one_style_form_the_position_in_any_order(headers):
    given = {} if "B1950" in headers else {"equinox": 2000}
    assert read(headers, "100.1,100.2,10.2,10.1", **given)[0] == (100.1, 10.1)


@pytest.mark.parametrize(("equinox", "ra"), [(1950, 100.1), (2000, 100.2)])
@pytest.mark.parametrize(
    "headers",
    [
        "RA (B1950),Dec (B1950),RAJ2000,DEJ2000",
        "RA (B1950),Dec (B1950),RAdeg,DEdeg",
        "RA (B1950),Dec (B1950),RA,Dec (J2000)",
    ],
)
def test_the_equinox_chooses_the_position(headers, equinox, ra):
    found, said = read(headers, equinox=equinox)
    assert (found, said) == (pytest.approx((ra, ra - 90)), "")


@pytest.mark.parametrize(
    ("dated", "equinox"), [("_RAJ2000,_DEJ2000", 2000), ("RA1950,Dec1950", 1950)]
)
def test_a_plain_position_is_doubted_beside_one_of_the_given_equinox(dated, equinox):
    headers, (ra, dec) = f"RA,Dec,{dated}", dated.split(",")
    found, said = read(headers, equinox=equinox)
    assert found == (100.1, 10.1)
    assert (
        f"read from 'RA' and 'Dec', but {ra!r} and {dec!r} {DOUBT} coordinates" in said
    )
    assert read(headers, equinox=1700) == ((100.1, 10.1), "")
    assert read(headers, columns={"ra": ra, "dec": dec}) == ((100.2, 10.2), "")


def test_the_equinox_of_a_title_settles_the_doubt_too():
    headers = "RA,Dec,RAJ2000,DEJ2000"
    assert read(f"Equinox 1900\n{headers}") == ((100.1, 10.1), "")
    assert DOUBT in read(f"Equinox 2000\n{headers}")[1]


@pytest.mark.parametrize(
    ("other", "doubted"),
    [
        ("6:41:15,-10:15:45", False),
        ("6:41:17,-10:15:00", False),
        (",", False),
        ("6:41:15,-10:17:00", True),
        ("6:41:20,-10:15:45", True),
        ("8:41:15,-10:15:45", True),
        ("6:41:15,+10:15:45", True),
        ("6:41:15,-0:41:03", True),
    ],
)
def test_one_position_in_two_notations_is_no_doubt(other, doubted):
    row = f"100.3125,-10.2625,{other}"
    found, said = read("ra,dec,ra_hms,dec_dms", row, equinox=2000)
    assert (found, DOUBT in said) == (SPLIT_IN_DEGREES, doubted)


@pytest.mark.parametrize("label", ["ra", "dec"])
@pytest.mark.parametrize("described", [False, True])
@pytest.mark.parametrize(
    "headers",
    [
        "RA,Dec,RAJ2000,DEJ2000",
        "RAJ2000,DEJ2000,RA_ICRS,DE_ICRS",
        "RAJ2000,DEJ2000,_RAJ2000,_DEJ2000",
        "RA,Dec,RAdeg,DEdeg",
        "ra,de,RA,Dec",
    ],
)
def test_one_coordinate_in_columns_brings_its_partner(headers, label, described):
    names = headers.split(",")
    given = {"equinox": 2000, "columns": {label: names[2 + (label == "dec")]}}
    if described:
        table = QTable(list([[100.1], [10.1], [100.2], [10.2]] * u.deg), names=names)
        found = values(hc.read(table, **given)["coord"])[0]
    else:
        found = read(headers, **given)[0]
    assert found == pytest.approx((100.2, 10.2))


def test_columns_may_join_any_two_coordinates():
    columns = {"ra": "RA", "dec": "DEJ2000"}
    assert read("RA,Dec,RAJ2000,DEJ2000", columns=columns) == ((100.1, 10.2), "")


def test_a_coordinate_that_may_go_with_either_of_two_is_doubted():
    found, said = read("RA (B1950),RA (J2000),Dec", "100.1,100.2,10", equinox=2000)
    assert found == (100.2, 10)
    assert f"but 'RA (B1950)' and 'Dec' {DOUBT}" in said


@pytest.mark.parametrize("decimal", ["_RAJ2000,_DEJ2000", "RAdeg,DEdeg", "ra,dec"])
@pytest.mark.parametrize("cells", ["100.9,+0.3", "100.9,-0.3"])
def test_minutes_stay_with_their_own_degrees(decimal, cells):
    headers, row = f"{decimal},{PIECES}", f"{cells},{SPLIT}\n1.5,-2,0,6,0,-,2,0,0"
    columns = dict(zip(("ra", "dec"), decimal.split(","), strict=True))
    found = read(headers, row, equinox=2000, columns=columns)
    assert found == (tuple(map(float, cells.split(","))), "")
    found = read(headers, row, equinox=2000, columns={"ra": "RAh", "dec": "DEd"})
    assert found == (SPLIT_IN_DEGREES, "")


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        ("RAh,RAm,RAs,RAdeg,DE-,DEd,DEm,DEs", "6,41,15,100.3125,-,10,15,45"),
        ("RAdeg,DEdeg," + PIECES, "100.3125,-10.2625," + SPLIT),
        ("RAh,RAdeg,RAm,RAs,DEdeg", "6,100.3125,41,15,-10.2625"),
        ("RAh,RAdeg,RAm,RAs,DEdeg", "6,,41,15,-10.2625"),
        ("RAh1950,RAh1700,RAm1700,RAm1950,DEdeg,DE1950", "6,6,41.25,38,-10.2625,-10.1"),
        ("ra,dec,RA1950,Dec1950,Dec dir 1950", "100.3125,-10.2625,99.5,10.1,N"),
        ("RA1950,RA1700,Dec1950,DE-,Dec1700", "99.5,100.3125,0.1,-,10.2625"),
        ("RAh,RAm,RAs,DE_,DEd,DEm,DEs", f"{SPLIT}\n7,0,0,+,11,0,0"),
        ("RAh,RAh1950,RAm,RAm1950,DEdeg", "6,6,41.25,38,-10.2625"),
        ("ra,ar,ra_min,ar_min,dec", "100,100,18.75,18,-10.2625"),
        ("ra,dec,dec_sign,DEJ2000,RAJ2000", "100.3125,10.2625,-,-12.5,104.1"),
        (
            "ra,dec,dec_sign,DEJ2000,RAJ2000",
            "100.3125,10.2625,-,12.5,104.1\n1.5,-6,-,6,2",
        ),
        ("ra,dec,sign,e_dec", "100.3125,10.2625,-,0.1\n99.1,-6.5,-,0.1"),
        ("ra,dec,dec_sign,DEJ2000,DE_dir,RAJ2000", "100.3125,10.2625,S,0.5,N,104.1"),
    ],
)
def test_each_piece_finds_its_angle_in_any_order(headers, row):
    assert read(headers, row, equinox=1700) == (SPLIT_IN_DEGREES, "")


def test_signs_that_an_angle_takes_from_another_are_reported():
    headers, row = f"ra,dec,{PIECES}", f"100.3125,10.2625,{SPLIT}"
    found, said = read(headers, row, equinox=2000)
    assert found == SPLIT_IN_DEGREES
    assert "DE-: the column may be another angle's, but is used for 'dec'" in said
    assert not read(headers, row.replace("-", "+"), equinox=2000)[1]


def test_a_dated_header_in_columns_keeps_its_unit():
    headers = "ra,dec,RAh1900,RAm1900,RAs1900,DE-1900,DEd1900,DEm1900,DEs1900"
    columns = {"ra": "RAh1900", "dec": "DEd1900"}
    assert read(headers, f"101,11,{SPLIT}", columns=columns) == (
        SPLIT_IN_DEGREES,
        "",
    )


@pytest.mark.parametrize(
    ("headers", "same", "other"),
    [
        ("lon,lat,longitude,latitude", "130,5,Leo 10,5", "130,5,Tau 10,5"),
        ("sign,lon,lat,longitude,latitude", "Leo,10,5,130,5", "Leo,10,5,160,5"),
        ("lon,min,lat,longitude,latitude", "130,30,5,130.5,5", "130,30,5,130.1,5"),
        ("ra,dec,RArad,DErad", "90.0,0.0,1.5708,0.0", "90.0,0.0,1.6,0.0"),
        ("ra,dec,RAdeg,DEdeg", "359.999,9.5,0.001,9.5", ",,0.001,9.5"),
    ],
)
def test_positions_are_compared_as_they_would_be_read(headers, same, other):
    assert DOUBT not in read(headers, same, equinox=1700)[1]
    assert DOUBT in read(headers, other, equinox=1700)[1]


@pytest.mark.parametrize(
    "headers", ["_RAJ2000,_DEJ2000,RAJ2000,DEJ2000", "RAdeg,DEdeg,RA,Dec"]
)
def test_degrees_are_preferred_to_the_same_position_in_unmarked_hours(headers):
    row = "100.3125,-10.2625,06 41 15.0,-10 15 45"
    assert read(headers, row, equinox=2000) == (SPLIT_IN_DEGREES, "")
    found, said = read(headers, row.replace("06 41", "07 41"), equinox=2000)
    assert found[0] == pytest.approx(7.6875)
    assert DOUBT in said


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        ("RAh1950,RAh2000,RAm,Dec1950,Dec2000", "6,6,41,10.5,10.6"),
        ("RAdeg,DEdeg,RAh,RAm,Decl", "90,10.5,6,41,10.5"),
    ],
)
def test_whole_degrees_are_told_of_the_minutes_that_went_elsewhere(headers, row):
    columns = {"ra": headers.split(",")[0]}
    found, said = read(headers, row, equinox=1950, columns=columns)
    assert found == (90, 10.5)
    assert "RAm: the column may be another angle's, and is not used" in said


def test_a_key_with_a_unit_chooses_its_position_too():
    columns = {"ra_hours": "RAJ2000", "dec": "DEJ2000"}
    found = read(
        "ra,dec,RAJ2000,DEJ2000", "90.5,9.5,6:41:15,-10:15:45", columns=columns
    )
    assert found == (SPLIT_IN_DEGREES, "")


def test_a_key_for_minutes_leaves_the_degrees_their_place():
    given = {"equinox": 1700, "columns": {"lon_min": "x"}}
    assert read("lon,lat,x", "130,5.5,30", **given) == ((130.5, 5.5), "")


def test_columns_chooses_among_coordinate_systems():
    text, columns = "lon,lat,RAJ2000,DEJ2000", {"ra": "RAJ2000", "dec": "DEJ2000"}
    assert read(text, columns=columns) == ((100.2, 10.2), "")


def test_a_whole_position_is_preferred_to_the_best_headers():
    assert read("RA,NPD,RAJ2000,DEJ2000")[0] == (100.2, 10.2)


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


def test_a_described_declination_brings_the_right_ascension_before_it():
    cells = list([[100.1], [10.1], [100.2], [10.2]] * u.deg)
    table = QTable(cells, names=["RA", "Dec", "RAdeg", "DEdeg"])
    stars = hc.read(table, equinox=2000, columns={"dec": "Dec"})
    assert values(stars["coord"]) == [pytest.approx((100.1, 10.1))]


@pytest.mark.parametrize("headers", ["RA,DE,RA1950,Dec1950", "RA,Dec,RA2000,Dec2000"])
def test_an_export_warns_of_mixed_positions_and_obeys_columns(headers):
    given = {"row": "1,100.1,10.1,100.2,10.2", "format": "ybs"}
    assert "may not belong together" in read(f"HR,{headers}", **given)[1]
    columns = dict(zip(("ra", "dec"), headers.split(",")[2:], strict=True))
    assert read(f"HR,{headers}", columns=columns, **given) == ((100.2, 10.2), "")


def test_unmarked_hours_beside_the_same_position_in_degrees_are_no_doubt():
    row = "100.3125,-10.2625,06:41:15,-10:15:45"
    found = read("ra_deg,dec_deg,RAJ2000,DEJ2000", row, equinox=2000)
    assert found == (SPLIT_IN_DEGREES, "")


def test_a_capital_h_in_columns_still_means_hours():
    columns = {"ra": ["RAH", "RAM", "RAS"]}
    found = read("RAH,RAM,RAS,DEJ2000", "6,41,15,-10.2625", columns=columns)
    assert found == (SPLIT_IN_DEGREES, "")


MODERN = {"ra": "RAJ2000", "dec": "DEJ2000"}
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


def test_a_position_with_another_declination_is_no_twin_in_degrees():
    found, said = read("ra,dec,RAdeg,DEdeg", "6.6875,-10.5,100.3125,20.5", equinox=2000)
    assert (found, DOUBT in said) == ((6.6875, -10.5), True)


def test_angles_of_two_equinoxes_are_never_preferred():
    found = read("RA1950,RA2000,Dec2000,Dec1900", "100.1,100.2,10.2,10.3")
    assert found == ((100.2, 10.2), "")


def test_an_export_may_be_told_to_join_any_two_coordinates():
    given = {"format": "ybs", "columns": {"ra": "RA2000", "dec": "Dec"}}
    found = read("HR,RA,Dec,RA2000,Dec2000", "1,100.1,10.1,100.2,10.2", **given)
    assert found == ((100.2, 10.1), "")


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


def test_a_header_that_names_the_latitude_is_never_the_declinations():
    rows = "64.2,5.5,69.1,16.5,S\n99,6,100,10,N"
    assert read("lon_B,lat_B,RAJ2000,DEJ2000,lat_dir", rows) == ((69.1, 16.5), "")
    found = read(
        "lon,lat,RAJ2000,DEJ2000,lat_dir", "64.2,5.5,69.1,16.5,S", columns=MODERN
    )
    assert found == ((69.1, 16.5), "")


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


def test_fractions_go_to_whole_degrees_and_are_reported_if_two_could_take_them():
    headers = "lon,Long.,lon_frac,lat"
    assert read(headers, "130,130.5,1/2,5.5", equinox=1700) == ((130.5, 5.5), "")
    found, said = read(headers, "130,130,1/2,5.5", equinox=1700)
    assert found == (130, 5.5)
    assert "lon_frac: the column may be another angle's, and is not used" in said


@pytest.mark.parametrize(
    ("headers", "equinox", "expected", "doubt"),
    [
        ("Long.,Lat.,RAJ2000,DEJ2000", 1437, (100.1, 10.1), "may be the one"),
        ("Long.,Lat.,RA,Dec", 1437, (100.2, 10.2), "but 'Long.' and 'Lat.' may be"),
        ("lon_deg,lat_deg,ra,dec", 137, (100.2, 10.2), "but 'lon_deg' and 'lat_deg'"),
        ("Long.,Lat.,RA,Dec", 2000, (100.2, 10.2), "but 'Long.' and 'Lat.' may be"),
        ("RA,Dec,Long.,Lat.", 2000, (100.1, 10.1), ""),
        ("Long.,Lat.,RA (1690),Dec (1690)", 1690, (100.2, 10.2), ""),
        ("RA (B1900),NPD (B1900),RAJ2000,DEJ2000", "B1900", (100.1, 79.9), ""),
        ("lon (1600),lat (1600),RAJ2000,DEJ2000", 2000, (100.2, 10.2), ""),
        ("lon (137),lat (137),RA,Dec", -128, (100.1, 10.1), "gives the equinox 137"),
        ("elon,elat,RAJ2000,DEJ2000", 2016, (100.2, 10.2), "gives the equinox J2000"),
        ("glon,glat,RAJ2000,DEJ2000", 1900, (100.2, 10.2), "gives the equinox J2000"),
    ],
)
def test_the_equinox_chooses_among_systems(headers, equinox, expected, doubt):
    found, said = read(headers, equinox=equinox)
    assert found == pytest.approx(expected)
    assert doubt in said if doubt else not said


def test_stars_that_cross_the_equator_leave_no_doubt_about_the_signs():
    rows = "1.5,0.2,0,3,-,0,5" + "\n181.5,-0.2,12,3,+,0,5" * 2
    assert read("_RAJ2000,_DEJ2000,RAh,RAm,DE-,DEd,DEm", rows) == ((1.5, 0.2), "")


def test_a_described_modern_position_does_not_yield_to_an_undated_one():
    cells = list([[100.1], [10.1], [100.2], [10.2]] * u.deg)
    table = QTable(cells, names=["RA_ICRS", "DE_ICRS", "ELON", "ELAT"])
    with pytest.warns(hc.CatalogWarning, match="equinox= is not used"):
        assert values(hc.read(table, equinox=137)["coord"]) == [(100.1, 10.1)]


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
    ("headers", "row", "given"),
    [
        ("RAJ2000,DEJ2000,e_lon,e_lat", "100.1,10.1,0.1,0.1", {"equinox": 1700}),
        ("RAJ2000,DEJ2000,Long.,Lat.", "100.1,10.1,,", {"equinox": 1700}),
        ("RAJ2000,DEJ2000,Long.,Lat.", "100.1,10.1,50,5", {"equinox": 1950}),
        (
            "RAJ2000,DEJ2000,Long.,Lat.",
            "100.1,10.1,50,5",
            {"equinox": 1700, "columns": MODERN},
        ),
    ],
)
def test_a_modern_position_yields_only_to_an_old_one(headers, row, given):
    found, said = read(headers, row, **given)
    assert (found, "gives the equinox J2000" in said) == ((100.1, 10.1), True)


def test_a_titles_old_equinox_casts_doubt_on_an_undated_ra():
    assert "may be the one that is meant" in read("Equinox 1437\nLong.,Lat.,RA,Dec")[1]
    assert read("ra,dec,NPD", "100.1,10.1,79.9", equinox=1900) == ((100.1, 10.1), "")


def test_the_request_for_an_equinox_points_to_a_position_that_has_one():
    with pytest.raises(hc.CatalogFormatError, match=r"'lon'; to read .* 'RAJ2000'"):
        read("lon,lat,RAJ2000,DEJ2000")
    with pytest.raises(hc.CatalogFormatError, match="position with 'ra';"):
        read("ra,ra_min,dec,RAJ2000,DEJ2000", "100,5,10,104,10")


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


def test_an_undated_system_is_doubted_beside_one_of_the_given_equinox():
    found, said = read("lon,lat,RA (B1950),Dec (B1950)", equinox="B1950")
    assert (found, "may be the one that is meant" in said) == ((100.1, 10.1), True)


def test_b1950_yields_to_an_old_position_but_a_title_moves_nothing():
    assert read("Long.,Lat.,RA (B1950),Dec (B1950)", equinox=1700)[0] == (100.1, 10.1)
    assert read("Equinox 1437\nLong.,Lat.,RAJ2000,DEJ2000")[0] == (100.2, 10.2)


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


def test_coordinates_that_alternate_are_paired_in_turn():
    assert read("RA,DE,RA (J2000),Dec", equinox=1700) == ((100.1, 10.1), "")


def test_an_old_polar_distance_is_not_passed_over_in_silence():
    said = read("RA,NPD,RAdeg,DEdeg", equinox=1860)[1]
    assert "from 'RAdeg' and 'DEdeg', but 'RA' and 'NPD' may be the one" in said


def test_coordinates_of_two_equinoxes_are_not_paired_in_turn():
    assert read("RA1900,DE2000,RA2000,DE1900", equinox=1900) == ((100.1, 10.2), "")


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


@pytest.mark.parametrize("equinox", [1860, 1950, 2000])
def test_a_right_ascension_that_may_be_a_polar_distances_is_reported(equinox):
    found, said = read("RA,NPD,ra_deg,dec", equinox=equinox)
    assert (found, said.count("is read from")) == ((100.2, 10.2), 1)
    assert "but 'RA' and 'NPD' may be the one that is meant" in said


@pytest.mark.parametrize(("equinox", "doubted"), [(1949, False), (1950, True)])
def test_an_ecliptic_position_for_a_modern_year_is_doubted(equinox, doubted):
    found, said = read("lon,lat,ra,dec", equinox=equinox)
    assert (found, "but 'ra' and 'dec' may be" in said) == ((100.1, 10.1), doubted)
    assert not read("lon,lat,RA1900,Dec1900", equinox=equinox + 50)[1]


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
    ("headers", "row", "expected", "spare"),
    [
        ("long,lon,lat", "1.5,100,-10", (100, -10), "long"),
        ("ra,ar,ra_frac,dec", "100.3125,100,1/2,-10.5", (100.3125, -10.5), "ar"),
        ("ra_hours,dec,ra,dec_modern", "9.8,13.5,152.1,12", (152.1, 13.5), "ra_hours"),
        ("RA,NPD,RA_modern,Dec", "147.9,76.5,152.1,12", (147.9, 12), "NPD"),
        ("RA1690,NPD1690,Dec", "147.9,76.5,12", (147.9, 12), "NPD1690"),
        ("RA,SPD,Dec", "147.9,78,12", (147.9, 12), "SPD"),
    ],
)
def test_a_second_column_for_one_angle_is_named(headers, row, expected, spare):
    given = {} if "1690" in headers else {"equinox": 1690}
    found, said = read(headers, row, **given)
    assert (found, repr(spare) in said) == (expected, True)


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        ("RA,SPD,Dec", "147.9,102,12"),
        ("RA,NPD,NPD_min,Dec", "147.9,77,59.5,12"),
        ("RA,NPD,Dec (1690)", "147.9,50,12"),
        ("RA,NPD1900,Dec", "147.9,50,12"),
        ("ra_hours,dec,ra", "9.86,12,147.9"),
    ],
)
def test_a_second_column_that_agrees_or_is_for_another_year_is_no_doubt(headers, row):
    assert read(headers, row, equinox=1690) == ((147.9, 12), "")


@pytest.mark.parametrize(
    ("headers", "expected", "rival"),
    [
        ("RA,NPD,RAJ2000,DEJ2000", (100.1, 79.9), "'RAJ2000' and 'DEJ2000'"),
        ("RA1860,NPD1860,RAdeg,DEdeg", (100.2, 10.2), "'RA1860' and 'NPD1860'"),
    ],
)
def test_the_rival_that_is_named_is_a_whole_position(headers, expected, rival):
    found, said = read(headers, equinox=1860)
    assert (found, said.count("is read from")) == (pytest.approx(expected), 1)
    assert f"but {rival} may be the one" in said


@pytest.mark.parametrize(
    ("headers", "equinox", "rival"),
    [
        ("ra,dec,lon_ms,lat_ms", 1690, "'lon_ms' and 'lat_ms'"),
        ("ra,dec,Ptolemy long,Ptolemy lat", 137, "'Ptolemy long' and 'Ptolemy lat'"),
        ("lon,lat,ra_modern,dec_modern", 2000, "'ra_modern' and 'dec_modern'"),
        ("lon,lat,ra_modern,dec_modern", 1690, ""),
        ("ra,dec,lon_ms,lat_ms", 2000, ""),
        ("ra,dec,lon_err,lat_err", 1690, ""),
        ("RA1690,Dec1690,lon_ms,lat_ms", 1690, ""),
    ],
)
def test_unknown_headers_that_suit_the_year_better_are_named(headers, equinox, rival):
    found, said = read(headers, equinox=equinox)
    assert found == (100.1, 10.1)
    assert f"but {rival} may be" in said if rival else not said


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


def described(headers, *cells):
    return QTable([[cell] * u.deg for cell in cells], names=headers.split(","))


@pytest.mark.parametrize("modern", ["RAJ2000,DEJ2000", "_RAJ2000,_DEJ2000"])
def test_a_described_polar_distance_keeps_its_right_ascension(modern):
    table = described(f"RA,NPD,{modern}", 147.9, 76.5, 152.1, 12)
    assert values(hc.read(table)["coord"]) == [pytest.approx((152.1, 12))]
    assert "'RA' and 'NPD' may be" in warnings_of(hc.read, table, equinox=1690)[1]


@pytest.mark.parametrize(
    ("headers", "row", "given", "expected"),
    [
        ("RA1690,NPD1690,Dec1690,RAJ2000,DEJ2000", "147.9,76.5,13.5", {}, 147.9),
        ("RA,NPD,Dec,RA1900,Dec1900", "147.9,76.5,13.5", {"equinox": 1850}, 147.9),
        ("RAh,RAm,NPD,RAJ2000,DEJ2000", "9,51.6,76.5", {}, 152.1),
        ("RA,prec,NPD,RAJ2000,DEJ2000", "147.9,3.2,76.5", {}, 152.1),
        ("RA,SPD,RAJ2000,DEJ2000", "147.9,103.5", {}, 152.1),
    ],
)
def test_a_right_ascension_goes_with_what_follows_it(headers, row, given, expected):
    position = (expected, 13.5 if expected == 147.9 else 12)
    assert read(headers, f"{row},152.1,12", **given) == (position, "")


@pytest.mark.parametrize("old", ["RA,prec,NPD", "RA,prec,SPD"])
@pytest.mark.parametrize("distance", ["78", "102", ""])
def test_a_polar_position_that_differs_in_either_coordinate_is_named(old, distance):
    found, said = read(
        f"{old},ra_deg,dec", f"147.9,3,{distance},152.1,12", equinox=1860
    )
    assert (found, said.count("is read from")) == ((152.1, 12), 1)
    assert f"but 'RA' and {old[-3:]!r} may be" in said


def test_a_right_ascension_in_columns_is_obeyed_before_a_polar_distance():
    table = described("RA,NPD,RAdeg,DEdeg", 147.9, 76.5, 152.1, 12)
    stars, _ = warnings_of(hc.read, table, equinox=1860, columns={"ra": "RA"})
    assert values(stars["coord"])[0][0] == pytest.approx(147.9)


def test_a_polar_distance_is_named_only_if_it_has_more_to_give():
    assert "'NPD' may be" in read("RA,Dec,NPD", "9,12,78\n100,,60", equinox=1860)[1]
    assert not read("RA,Dec,NPD", "9,12,78\n100,30,", equinox=1860)[1]
    assert not read("RA1860,Dec1860,NPD1900", "147.9,12,78.2")[1]


@pytest.mark.parametrize(
    "old", ["RA,NPD", "AR,Decl.", "Long.,Lat.", "ra_old,dec_old", "lon_ms,lat_ms"]
)
def test_a_position_that_may_be_for_the_titles_year_is_named(old):
    found, said = read(f"Equinox 1750\n{old},RAJ2000,DEJ2000")
    assert found == (100.2, 10.2)
    assert "but {!r} and {!r} ".format(*old.split(",")) in said


def test_unknown_headers_are_named_when_the_known_ones_are_for_another_year():
    said = read("RAJ2000,DEJ2000,ra_old,dec_old", equinox=1750)[1]
    assert "but 'ra_old' and 'dec_old' may be" in said


@pytest.mark.parametrize(
    ("other", "plain"),
    [("RA,Dec", "lon,lat"), ("ra_old,dec_old", "ra,dec"), ("lon_ms,lat_ms", "lon,lat")],
)
def test_a_position_before_the_one_that_is_read_is_named(other, plain):
    found, said = read(f"{other},{plain}", equinox=1850)
    assert found == (100.2, 10.2)
    assert "but {!r} and {!r} may be".format(*other.split(",")) in said
    assert read(f"{plain},{other}", equinox=1850) == ((100.1, 10.1), "")


@pytest.mark.parametrize(
    "other",
    ["gal_X", "Galactic X", "site_X", "\N{GREEK CAPITAL LETTER DELTA} X", "ecl_X_2000"],
)
def test_other_longitudes_and_empty_ones_are_no_rivals(other):
    headers = f"{other.replace('X', 'lon')},{other.replace('X', 'lat')},ra,dec"
    assert read(headers, equinox=1690) == ((100.2, 10.2), "")
    assert not read("ra,dec,lon_ms,lat_ms", "147.9,12,,", equinox=1690)[1]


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
