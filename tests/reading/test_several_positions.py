"""A list with several positions gives one of them whole, and says if it is in doubt."""

import pytest
from astropy import units as u
from astropy.table import QTable

import historic_catalogs as hc
from several import DOUBT, MODERN, PIECES, SPLIT, SPLIT_IN_DEGREES, described, read
from support import values, warnings_of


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


def test_a_header_that_names_the_latitude_is_never_the_declinations():
    rows = "64.2,5.5,69.1,16.5,S\n99,6,100,10,N"
    assert read("lon_B,lat_B,RAJ2000,DEJ2000,lat_dir", rows) == ((69.1, 16.5), "")
    found = read(
        "lon,lat,RAJ2000,DEJ2000,lat_dir", "64.2,5.5,69.1,16.5,S", columns=MODERN
    )
    assert found == ((69.1, 16.5), "")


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
        ("Long.,Lat.,RA (1690),Dec (1690)", 1690, (100.2, 10.2), "but 'Long.' and"),
        ("RA (1690),Dec (1690),Long.,Lat.", 1690, (100.1, 10.1), ""),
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


def test_an_undated_system_is_doubted_beside_one_of_the_given_equinox():
    found, said = read("lon,lat,RA (B1950),Dec (B1950)", equinox="B1950")
    assert (found, "may be the one that is meant" in said) == ((100.1, 10.1), True)


def test_b1950_yields_to_an_old_position_but_a_title_moves_nothing():
    assert read("Long.,Lat.,RA (B1950),Dec (B1950)", equinox=1700)[0] == (100.1, 10.1)
    assert read("Equinox 1437\nLong.,Lat.,RAJ2000,DEJ2000")[0] == (100.2, 10.2)


def test_coordinates_that_alternate_are_paired_in_turn():
    assert read("RA,DE,RA (J2000),Dec", equinox=1700) == ((100.1, 10.1), "")


def test_an_old_polar_distance_is_not_passed_over_in_silence():
    said = read("RA,NPD,RAdeg,DEdeg", equinox=1860)[1]
    assert "from 'RAdeg' and 'DEdeg', but 'RA' and 'NPD' may be the one" in said


def test_coordinates_of_two_equinoxes_are_not_paired_in_turn():
    assert read("RA1900,DE2000,RA2000,DE1900", equinox=1900) == ((100.1, 10.2), "")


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


@pytest.mark.parametrize(
    ("headers", "row", "expected", "spare"),
    [
        ("long,lon,lat", "1.5,100,-10", (100, -10), "long"),
        ("ra,ar,ra_frac,dec", "100.3125,100,1/2,-10.5", (100.3125, -10.5), "ar"),
        ("ra_hours,dec,ra,dec_modern", "9.8,13.5,152.1,12", (152.1, 13.5), "ra_hours"),
        ("RA,NPD,RA_modern,Dec", "147.9,76.5,152.1,12", (147.9, 12), "NPD"),
        ("RA1690,NPD1690,Dec", "147.9,76.5,12", (147.9, 12), "NPD1690"),
        ("RA,SPD,Dec", "147.9,78,12", (147.9, 12), "SPD"),
        ("RA,NPD,Dec1690", "147.9,76.5,13.46", (147.9, 13.46), "NPD"),
        ("RA,SPD,Dec (1690)", "147.9,103.5,13.46", (147.9, 13.46), "SPD"),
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
        ("RA,NPD,Dec (1690)", "147.9,78,12"),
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
    ("other", "preferred"),
    [
        ("RA,Dec", "lon,lat"),
        ("ra_old,dec_old", "ra,dec"),
        ("lon_ms,lat_ms", "lon,lat"),
        ("Longitude 1850,Latitude 1850", "RA 1850,Dec 1850"),
        ("RA1850,NPD1850", "Longitude (1850),Latitude (1850)"),
    ],
)
def test_a_position_before_the_one_that_is_read_is_named(other, preferred):
    found, said = read(f"{other},{preferred}", equinox=1850)
    assert found == (100.2, 10.2)
    assert "but {!r} and {!r} may be".format(*other.split(",")) in said
    assert read(f"{preferred},{other}", equinox=1850) == ((100.1, 10.1), "")


@pytest.mark.parametrize(
    "other",
    ["gal_X", "Galactic X", "site_X", "\N{GREEK CAPITAL LETTER DELTA} X", "ecl_X_2000"],
)
def test_other_longitudes_and_empty_ones_are_no_rivals(other):
    headers = f"{other.replace('X', 'lon')},{other.replace('X', 'lat')},ra,dec"
    assert read(headers, equinox=1690) == ((100.2, 10.2), "")
    assert not read("ra,dec,lon_ms,lat_ms", "147.9,12,,", equinox=1690)[1]


@pytest.mark.parametrize(
    "dated",
    [
        "Mean R.A. 1875,Mean N.P.D. 1875",
        "Gould RA 1875,Gould Decl. 1875",
        "Gould RA 1875,Gould SPD 1875",
        "Gould Long. 1875,Gould Lat 1875",
    ],
)
def test_unknown_headers_that_state_the_year_are_named(dated):
    named = "but {!r} and {!r} may be".format(*dated.split(","))
    for headers in (f"{dated},RA,Dec", f"RA,Dec,{dated}"):
        assert named in read(headers, equinox=1875)[1]
        assert not read(headers, equinox=1900)[1]
    row = "100.1,10.1,100.2,10.2,100.3,10.3"
    assert named in read(f"RA,Dec,ra_new,dec_new,{dated}", row, equinox=1875)[1]


@pytest.mark.parametrize(
    "old", ["RA 1875,NPD 1875", "Long. 1600,Lat. 1600", "Gould RA 1875,Gould Dec 1875"]
)
def test_without_a_year_a_dated_position_that_comes_first_is_named(old):
    found, said = read(f"{old},RA 2000,Dec 2000")
    assert found == (100.2, 10.2)
    assert "but {!r} and {!r} may be".format(*old.split(",")) in said
    assert read(f"RA 2000,Dec 2000,{old}") == ((100.1, 10.1), "")


def test_without_a_year_another_system_for_the_same_equinox_is_no_doubt():
    assert read("Long. 2000,Lat. 2000,RA 2000,Dec 2000") == ((100.2, 10.2), "")


@pytest.mark.parametrize(
    "old",
    [
        "Rektaszension 1900,Deklination 1900",
        "Ascension droite 1900,Déclinaison 1900",
        "lon_Galle,lat_Galle",
        "B1900 RA,B1900 Dec",
        "1900 RA,1900 Dec",
        "RA Jan 1 1900,NPD Jan 1 1900",
    ],
)
def test_headers_in_any_words_may_be_a_position(old):
    said = read(f"RA,Dec,{old}", equinox=1900)[1]
    assert "but {!r} and {!r} may be".format(*old.split(",")) in said


@pytest.mark.parametrize(
    "other",
    [
        "Prec RA 1900,Prec Dec 1900",
        "Rektaszension 1850,Deklination 1850",
        "Mag 1900,No. 1900",
        "1850 RA,1850 Dec",
        "P.M. RA 1900,P.M. Dec 1900",
        "Ann. Var. RA 1900,Ann. Var. NPD 1900",
        "Sec. Var. RA 1900,Sec. Var. Dec 1900",
        "cos lambda,cos beta",
        "Annual RA 1900,Annual Dec 1900",
        "Precession RA 1900,Precession Dec 1900",
        "lon_galactique,lat_galactique",
    ],
)
def test_motions_and_positions_for_another_year_are_no_rivals(other):
    assert read(f"RA,Dec,{other}", equinox=1900) == ((100.1, 10.1), "")


@pytest.mark.parametrize(("dated", "equinox"), [(1900, 1860), (2000, 1950)])
def test_a_polar_distance_displaces_a_declination_of_another_year(dated, equinox):
    headers = f"RA,NPD,RA{dated},Dec{dated}"
    found, said = read(headers, equinox=equinox)
    assert found == pytest.approx((100.1, 79.9))
    assert f"but 'RA{dated}' and 'Dec{dated}' may be" in said
    found, said = read(f"Equinox {equinox}\n{headers}")
    assert (found, "but 'RA' and 'NPD' may be" in said) == ((100.2, 10.2), True)


def test_an_undated_position_is_named_beside_one_for_another_old_year():
    found, said = read("Equinox 1860\nLong.,Lat.,RA1900,Dec1900")
    assert (found, "but 'Long.' and 'Lat.' may be" in said) == ((100.2, 10.2), True)


def test_without_a_year_an_earlier_position_in_the_same_coordinates_is_named():
    found, said = read("RA 1860,Dec 1860,RA (J2000),Dec (J2000)")
    assert (found, "but 'RA 1860' and 'Dec 1860'" in said) == ((100.2, 10.2), True)


def test_an_abbreviation_with_a_full_stop_finds_its_partner():
    said = read("Gould RA,Gould Decl.,RA,Dec", equinox=1875)[1]
    assert "but 'Gould RA' and 'Gould Decl.' may be" in said


def test_of_two_right_ascensions_for_its_year_a_declination_takes_the_nearer():
    found = read("RA1860,NPD1860,RA 1860,Dec1860", equinox=1860)[0]
    assert found == (100.2, 10.2)


@pytest.mark.parametrize(
    ("number", "named"), [(7310, False), (137, True), (2000, True)]
)
def test_a_shelf_mark_is_no_year(number, named):
    said = read(f"lon,lat,MS {number} lon,MS {number} lat", equinox=min(number, 2000))[
        1
    ]
    assert ("may be the one" in said) == named


@pytest.mark.parametrize("old", ["alpha,delta", "lambda,beta"])
def test_greek_letters_that_are_spelt_out_are_named(old):
    said = read(f"{old},RAdeg,DEdeg", equinox=1850)[1]
    assert "but {!r} and {!r} may be".format(*old.split(",")) in said


@pytest.mark.parametrize("with_units", [False, True])
@pytest.mark.parametrize(
    ("own", "computed"),
    [
        ("RA,Dec", "RA1690,Dec1690"),
        ("RAdeg,DEdeg", "RA1690,Dec1690"),
        ("RA,NPD", "RA1690,Dec1690"),
        ("Long.,Lat.", "RA1690,Dec1690"),
        ("Long.,Lat.", "lon_1690,lat_1690"),
        ("lon,lat", "lon_1690,lat_1690"),
    ],
)
def test_an_authors_position_does_not_yield_to_a_computed_one_in_silence(
    own, computed, with_units
):
    headers, cells = f"{own},{computed}", (147.8, 13.6, 147.93, 13.46)
    if with_units:
        said = warnings_of(hc.read, described(headers, *cells), equinox=1690)[1]
    else:
        said = read(headers, ",".join(map(str, cells)), equinox=1690)[1]
    assert "{!r} and {!r}".format(*own.split(",")) in said
    assert "{!r} and {!r}".format(*computed.split(",")) in said


@pytest.mark.parametrize(
    "header",
    [
        "P.D.",
        "Polar dist.",
        "Dist. from pole",
        "Poldistanz",
        "Distance polaire",
        "Distantia ad polum",
        "Distantia a polo",
        "Mean N.P.D.",
        "NPD_BAC",
    ],
)
def test_a_polar_distance_under_an_unknown_header_is_named(header):
    row = "148.1,76.65,13.46"
    assert header in read(f"RA,{header},Dec1690", row, equinox=1690)[1]
    assert header in read(f"x,{header},lon,lat", equinox=1690)[1]
    given = {"equinox": 1690, "columns": {"ra": "RA", "dec": "Dec"}}
    assert read(f"RA,{header},Dec", row, **given) == ((148.1, 13.46), "")
    assert read(f"RA,Dec,{header}", "148.1,13.46,76", equinox=1690) == (
        (148.1, 13.46),
        "",
    )


@pytest.mark.parametrize(
    "header",
    [
        "CPD",
        "updated",
        "Prec. P.D.",
        "P.D. 1850",
        "distance",
        "Pd (days)",
        "Distance from Pollux",
    ],
)
def test_other_headers_are_no_polar_distances(header):
    assert not read(f"Equinox 1690\n{header},RA,Dec", "76,148.1,13.46")[1]
    assert read(f"{header},RA,Dec", "76,148.1,13.46", equinox=1690) == (
        (148.1, 13.46),
        "",
    )


def test_no_position_is_named_before_one_for_2000():
    assert read("Long.,Lat.,RA2000,Dec2000", equinox=2000) == ((100.2, 10.2), "")
