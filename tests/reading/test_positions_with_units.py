"""A table with several positions, of which some or all have units."""

from itertools import permutations

import pytest
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.table import QTable, hstack

import historic_catalogs as hc
from several import DOUBT, described, read
from support import values, warnings_of

# Regulus, for 1875 as text and in degrees, and for 2000.
OLD_TEXT, OLD, NOW = ("10h01m40.6s", "+12 34 39"), (150.4192, 12.5775), (152.09, 11.97)


def test_a_described_declination_brings_the_right_ascension_before_it():
    cells = list([[100.1], [10.1], [100.2], [10.2]] * u.deg)
    table = QTable(cells, names=["RA", "Dec", "RAdeg", "DEdeg"])
    stars = hc.read(table, equinox=2000, columns={"dec": "Dec"})
    assert values(stars["coord"]) == [pytest.approx((100.1, 10.1))]


def test_a_described_modern_position_does_not_yield_to_an_undated_one():
    cells = list([[100.1], [10.1], [100.2], [10.2]] * u.deg)
    table = QTable(cells, names=["RA_ICRS", "DE_ICRS", "ELON", "ELAT"])
    with pytest.warns(hc.CatalogWarning, match="equinox= is not used"):
        assert values(hc.read(table, equinox=137)["coord"]) == [(100.1, 10.1)]


@pytest.mark.parametrize("modern", ["RAJ2000,DEJ2000", "_RAJ2000,_DEJ2000"])
def test_a_described_polar_distance_keeps_its_right_ascension(modern):
    table = described(f"RA,NPD,{modern}", 147.9, 76.5, 152.1, 12)
    assert values(hc.read(table)["coord"]) == [pytest.approx((152.1, 12))]
    for order in (table.colnames, table.colnames[2:] + table.colnames[:2]):
        stars, said = warnings_of(hc.read, table[order], equinox=1690)
        assert values(stars["coord"]) == [pytest.approx((147.9, 13.5))]
        assert "but {!r} and {!r} may be".format(*modern.split(",")) in said


def test_a_right_ascension_in_columns_is_obeyed_before_a_polar_distance():
    table = described("RA,NPD,RAdeg,DEdeg", 147.9, 76.5, 152.1, 12)
    stars, _ = warnings_of(hc.read, table, equinox=1860, columns={"ra": "RA"})
    assert values(stars["coord"])[0][0] == pytest.approx(147.9)


def test_a_declination_goes_with_the_right_ascension_of_its_equinox():
    table = described("RA,NPD,DEJ2000,RAJ2000", 147.9, 76.5, 12, 152.1)
    assert values(hc.read(table)["coord"]) == [pytest.approx((152.1, 12))]
    headers, row = "RA1860,NPD1860,RA2000,Dec2000,Dec1860", "147.9,76.5,152.1,12,13.5"
    assert read(headers, row, columns={"dec": "Dec1860"}) == ((147.9, 13.5), "")


@pytest.mark.parametrize("name", ["coord", "old"])
def test_a_sky_coord_for_the_year_is_named_if_it_differs(name):
    table = described("ra,dec,V", 78.6, -8.2, 1)
    table["V"] = [1]

    def said(first, equinox=1850, **columns):
        table[name] = SkyCoord(
            [first], [-8.2], unit="deg", frame="fk5", equinox="J1850"
        )
        return warnings_of(hc.read, table, equinox=equinox, columns=columns)[1]

    assert f"{name}: the SkyCoord is for your equinox" in said(76.8)
    assert f"{name}: the SkyCoord is for your equinox" in said(76.8, mag="V")
    assert not said(78.6)
    assert not said(76.8, 2000)
    assert not said(76.8, ra="ra", dec="dec")


@pytest.mark.parametrize("as_text", [(1, 1), (0, 1), (1, 0)])
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("old", "modern"),
    [
        ("RA1875,DE1875", "ra,dec"),
        ("RA1875,DE1875", "RAJ2000,DEJ2000"),
        ("ra,dec", "ra_deg,dec_deg"),
        ("ra,dec", "ra_j2000,dec_j2000"),
    ],
)
def test_a_position_without_units_does_not_lose_to_one_with(
    old, modern, order, as_text
):
    names = old.split(",")
    own = described(old, *OLD)
    for name, text, replaced in zip(names, OLD_TEXT, as_text, strict=True):
        if replaced:
            own[name] = [text]
    table = hstack([own, described(modern, *NOW)][::order])
    expected = [pytest.approx(OLD, abs=1e-4)]
    for columns in (
        {"ra": names[0], "dec": names[1]},
        {"ra": names[0]},
        {"dec": names[1]},
    ):
        stars, said = warnings_of(hc.read, table, equinox=1875, columns=columns)
        assert (values(stars["coord"]), said) == (expected, "")
    stars, said = warnings_of(hc.read, table, equinox=1875)
    assert values(stars["coord"]) == expected
    assert (DOUBT in said) == (modern in ("ra_deg,dec_deg", "ra,dec"))


def test_an_ecliptic_position_without_units_does_not_lose_either():
    table = described("ELON,ELAT", 149.8, 0.5)
    table["lon"], table["lat"] = ["122 30"], ["0 10"]
    stars, said = warnings_of(hc.read, table, equinox=137)
    assert (values(stars["coord"]), DOUBT in said) == (
        [pytest.approx((122.5, 1 / 6))],
        True,
    )


def test_the_main_position_by_its_ucd_is_kept_beside_bare_columns():
    table = described("ALPHA,DELTA", *OLD)
    for name, word in zip(table.colnames, ("ra", "dec"), strict=True):
        table[name].info.meta = {"ucd": f"pos.eq.{word};meta.main"}
    table["RAdeg"], table["DEdeg"] = [NOW[0]], [NOW[1]]
    stars, said = warnings_of(hc.read, table, equinox=1875)
    assert (values(stars["coord"]), DOUBT in said) == ([pytest.approx(OLD)], True)


@pytest.mark.parametrize(("minutes", "doubted"), [(2, False), (0, True)])
def test_described_positions_are_compared_with_their_minutes(minutes, doubted):
    table = described("RAdeg,DEdeg,DEd", 150.5, 12.5, 12)
    table["DEm"] = [30] * u.arcmin
    table.add_columns([[10] * u.h, [minutes] * u.min], [2, 2], ["RAh", "RAm"])
    assert (DOUBT in warnings_of(hc.read, table, equinox=1875)[1]) == doubted


@pytest.mark.parametrize("unknown", ["PD", "Polar_Dist", "x"])
@pytest.mark.parametrize(
    "modern", ["RAJ2000,DEJ2000", "RA_ICRS,DE_ICRS", "RAdeg,DEdeg"]
)
def test_a_described_right_ascension_without_a_partner_is_not_read(modern, unknown):
    table = described(f"RA,{unknown},{modern}", OLD[0], 90 - OLD[1], *NOW)
    stars, said = warnings_of(hc.read, table, equinox=1875)
    assert values(stars["coord"]) == [pytest.approx(NOW)]
    assert "but 'RA' and" in said or (unknown == "x" and "equinox=" in said)


def test_a_sky_coord_without_an_equinox_is_no_rival():
    table = described("ra,dec", *OLD)
    table["modern"] = SkyCoord([NOW[0]], [NOW[1]], unit="deg")
    assert not warnings_of(hc.read, table, equinox=1875)[1]


@pytest.mark.parametrize("order", [*permutations(range(4))])
def test_described_angles_are_paired_in_any_order(order):
    table = described("RA,Dec,RAdeg,DEdeg", *OLD, *NOW)
    table = table[[table.colnames[place] for place in order]]
    stars, said = warnings_of(hc.read, table, equinox=1875)
    if [place % 2 for place in order] == [0, 1, 0, 1]:  # Neighbours form a position.
        assert DOUBT in said
    else:
        assert (values(stars["coord"]), DOUBT in said) == ([pytest.approx(OLD)], True)


def test_viziers_degrees_are_preferred_to_its_text_without_units():
    table = described("_RAJ2000,_DEJ2000", *NOW)
    table.add_columns([["10 08 22"], ["+11 58 02"]], [0, 0], ["RAJ2000", "DEJ2000"])
    assert values(hc.read(table)["coord"]) == [pytest.approx(NOW)]


def test_described_sets_with_other_tags_are_not_compared():
    table = described("RAJ2000,DEJ2000,_RAJ2000,_DEJ2000", *NOW, 152.2, 12.1)
    assert values(hc.read(table)["coord"]) == [pytest.approx(NOW)]


@pytest.mark.parametrize("lone", ["Rad", "Dec", "RAh"])
def test_a_lone_column_without_a_unit_is_no_second_position(lone):
    table = described("RAdeg,DEdeg", *NOW)
    table.add_column([3], 1, lone)
    assert values(hc.read(table, equinox=2000)["coord"]) == [pytest.approx(NOW)]


def test_a_sky_coord_for_the_year_in_the_metadata_is_named():
    table = described("ra,dec", *NOW)
    table["old"] = SkyCoord(
        [OLD[0]], [OLD[1]], unit="deg", frame="fk5", equinox="J1875"
    )
    table.meta["equinox"] = 1875
    assert "old: the SkyCoord" in warnings_of(hc.read, table)[1]


@pytest.mark.parametrize("modern", ["_RA,_DE", "RAJ2000,DEJ2000", "RA_ICRS,DE_ICRS"])
@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    "old",
    ["ra_hours,dec", "RA (h),Dec", "RA (h),Decl", "RA1875 (h),Dec1875", "RA,Decl"],
)
def test_a_typed_position_is_read_beside_a_modern_one_with_units(old, order, modern):
    own = QTable([[cell] for cell in OLD_TEXT], names=old.split(","))
    table = hstack([own, described(modern, *NOW)][::order])
    stars, _ = warnings_of(hc.read, table, equinox=1875)
    assert values(stars["coord"]) == [pytest.approx(OLD, abs=1e-4)]


@pytest.mark.parametrize(
    ("headers", "other"),
    [
        ("RA,Dec", "Rad"),
        ("RAJ2000,DEJ2000", "Rad"),
        ("RAJ2000,DEJ2000", "RA1875"),
    ],
)
@pytest.mark.parametrize("unit", [u.arcmin, u.deg])
def test_a_lone_column_with_a_unit_displaces_no_coordinate(headers, other, unit):
    table = QTable([[101], [11]], names=headers.split(","))
    table[other] = [3] * unit
    stars, _ = warnings_of(hc.read, table, equinox=2000)
    assert values(stars["coord"]) == [(101, 11)]


@pytest.mark.parametrize(
    "headers", ["RA1875,_DE,_RA,DE1875", "RA1875,DEJ2000,RA1900,Dec"]
)
def test_described_neighbours_with_other_dates_are_not_paired(headers):
    stars, _ = warnings_of(hc.read, described(headers, 100, 11, 101, 10), equinox=1875)
    assert values(stars["coord"]) == [pytest.approx((100, 10))]


@pytest.mark.parametrize("headers", ["RA,RAdeg,DEdeg,Dec", "RA,RAdeg,Dec,DEdeg"])
@pytest.mark.parametrize("unit", [1, u.deg])
@pytest.mark.parametrize(
    ("columns", "expected"),
    [
        ({"ra": "RAdeg"}, (152, 11)),
        ({"dec": "DEdeg"}, (152, 11)),
        ({"ra": "RA"}, (150, 12)),
        ({"ra": "RA", "dec": "DEdeg"}, (150, 11)),
    ],
)
def test_a_named_coordinate_finds_its_partner_among_interleaved_ones(
    headers, unit, columns, expected
):
    cells = {"RA": 150, "Dec": 12, "RAdeg": 152, "DEdeg": 11}
    table = QTable({header: [cells[header]] * unit for header in headers.split(",")})
    stars, said = warnings_of(hc.read, table, equinox=1875, columns=columns)
    assert values(stars["coord"]) == [pytest.approx(expected)]
    assert not said or (len(columns) == 1 and DOUBT in said)


def test_a_lone_column_without_a_unit_is_read_if_it_is_named():
    table = described("RAdeg,DEdeg", 152, 11)
    table["RA"] = [100]
    stars = hc.read(table, equinox=1875, columns={"ra": "RA"})
    assert values(stars["coord"]) == [(100, 11)]


def test_a_computed_copy_for_an_old_year_does_not_displace_the_authors():
    table = described("_RA1875,_DE1875", 152, 11)
    table["RA1875"], table["DE1875"] = [150], [12]
    assert values(hc.read(table, equinox=1875)["coord"]) == [(150, 12)]


def test_empty_columns_do_not_displace_a_position_with_units():
    table = described("RAdeg,DEdeg", *NOW)
    table["ra"], table["dec"] = [""], [""]
    assert values(hc.read(table, equinox=2000)["coord"]) == [pytest.approx(NOW)]


def test_of_two_undated_positions_with_units_the_plain_one_is_read():
    table = described("RA_deg,Dec_deg,RA,Dec", *NOW, *OLD)
    stars, said = warnings_of(hc.read, table, equinox=1875)
    assert values(stars["coord"]) == [pytest.approx(OLD)]
    assert f"but 'RA_deg' and 'Dec_deg' {DOUBT}" in said


@pytest.mark.parametrize("computed", ["Dec1690", "RA1690"])
def test_one_computed_coordinate_with_a_unit_does_not_displace_the_authors(computed):
    table = QTable({"RA": [147.8], "Dec": [13.6], computed: [13.46] * u.deg})
    stars, _ = warnings_of(hc.read, table, equinox=1690)
    assert values(stars["coord"]) == [(147.8, 13.6)]


@pytest.mark.parametrize("old", ["RA (deg),Dec", "RA,Decl"])
def test_half_of_a_position_that_has_only_ucds_is_not_read(old):
    table = described(f"{old},RA_hip,Dec_hip", *OLD, *NOW)
    for name, word in (("RA_hip", "ra"), ("Dec_hip", "dec")):
        table[name].info.meta = {"ucd": f"pos.eq.{word}"}
    stars, _ = warnings_of(hc.read, table, equinox=1875)
    assert values(stars["coord"]) == [pytest.approx(OLD)]


@pytest.mark.parametrize("with_units", ["", "RA", "Dec,Rad", "RA,Dec,Rad"])
@pytest.mark.parametrize(
    "headers", ["RA,Dec,Rad", "Rad,RA,Dec", "RA,NPD,Rad", "RA,Rad,NPD"]
)
def test_a_radius_is_no_right_ascension(headers, with_units):
    cells = {"RA": 150, "Dec": 12, "NPD": 78, "Rad": 3}
    table = QTable({header: [cells[header]] for header in headers.split(",")})
    for header in {*with_units.split(",")} & {*table.colnames}:
        table[header] = table[header] * (u.arcmin if header == "Rad" else u.deg)
    stars = hc.read(table, equinox=1875)
    assert (values(stars["coord"]), "Rad" in stars.colnames) == ([(150, 12)], True)


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        ("rad,dec", "100.5,10"),
        ("rad,dec1875,RAJ2000", "100.5,10,102"),
        ("dec,rad,RAJ2000", "10,100.5,102"),
        ("RAJ2000,DEJ2000,rad,sign,dec", "102,11,100.5,+,10"),
        ("RAJ2000,DEJ2000,Dec,Rad", "102,11,10,100.5"),
        ("RA2000,rad,mag,dec", "102,100.5,3,10"),
        ("RAJ2000,Dec1875,Rad", "102,10,100.5"),
        ("RA (epoch 2000),rad,dec", "102,100.5,10"),
        ("Dec1875,Rad,RAJ2000", "10,100.5,102"),
        ("RAJ2000,Rad,Dec1875", "102,100.5,10"),
        ("rad,NPD1875,RAJ2000", "100.5,80,102"),
        ("RAJ2000,rad,dec", "102,100.5,10"),
        ("Rad,Dec,RAJ2000,DEJ2000", "100.5,10,102,11"),
        ("RAJ2000,DEJ2000,Rad,Dec", "102,11,100.5,10"),
        ("RAJ2000,rad,ram,dec", "102,100,30,10"),
    ],
)
def test_rad_is_a_right_ascension_if_it_is_needed(headers, row):
    assert read(headers, row, equinox=1875)[0] == (100.5, 10)


@pytest.mark.parametrize("place", [0, 2])
def test_a_spare_declination_with_a_unit_does_not_displace_a_plain_one(place):
    table = QTable({"RA": [150] * u.deg, "Dec": [12]})
    table.add_column([14] * u.deg, place, "Dec1875")
    stars, said = warnings_of(hc.read, table, equinox=1875)
    assert (values(stars["coord"]), "'Dec1875'" in said) == ([(150, 12)], True)


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        ("Rad,RA1875,Dec1875", "3,150,12"),
        ("rad,RA1875,Dec1875", "3,150,12"),
        ("RA1875,Rad,Dec1875", "150,3,12"),
        ("RA1875,Dec,Rad", "150,12,3"),
        ("RA 1875,Dec 1875.0,Rad", "150,12,3"),
        ("Right ascension,Declination,NPD,Rad", "150,12,78,3"),
        ("Right ascension,Rad,Declination", "150,3,12"),
    ],
)
def test_a_radius_is_no_rival_of_a_whole_position(headers, row):
    assert read(headers, row, equinox=1875) == ((150, 12), "")
