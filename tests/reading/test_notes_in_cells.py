"""Columns of sides and of fractions, some of whose cells have an editor's note."""

import numpy as np
import pytest
from astropy import units as u
from astropy.table import QTable

import historic_catalogs as hc
from lists import read, short_and_long, sides
from support import warnings_of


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
@short_and_long
def test_notes_on_north_and_south_cost_only_their_own_rows(sky, header, columns):
    lon, lat = sky
    typed = np.r_[abs(lat[:1]), lat[1:2], abs(lat[2:])]  # One has its minus as well.
    given = {"equinox": 137, "columns": columns}
    found, said = read(f"lon,lat,{header}", lon, typed, with_notes(sides(lat)), **given)
    assert list(found[1]) == masked_at_notes(lat)
    assert "'N (f. 2)' is not north or south" in said


@pytest.mark.parametrize("minuses", [0, 2])
@pytest.mark.parametrize("headers", ["lon,lat,Lage", "lon,lat,", "lat,lon,Lage"])
@short_and_long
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


@short_and_long
def test_sides_that_all_have_notes_are_named(sky):
    lon, lat = sky
    cells = [f"{side} (f. {n})" for n, side in enumerate(sides(lat))]
    said = read("lon,lat,N/S", lon, abs(lat), cells, equinox=137)[1]
    assert "looks like north or south" in said


@pytest.mark.parametrize("header", ["lat (notes)", "lat (Baily)"])
def test_sides_under_a_header_that_may_mean_a_variant_are_reported(header):
    for words in "north or south", "boreal/austral":
        plain = read(f"lon,lat,lat ({words})", [175], [41], "S", equinox=137)[1]
        assert "is taken for north and south" not in plain
    said = read(f"lon,lat,{header}", [175, 77], [41, -39], ["S", ""], equinox=137)[1]
    assert "the column is taken for north and south" in said


@pytest.mark.parametrize(
    ("header", "columns"), [("", None), ("Teil", {"lon": ["lon", "Teil"]})]
)
@short_and_long
def test_notes_on_fractions_cost_only_their_own_rows(sky, header, columns):
    lon, lat = sky
    whole, halves = lon.astype(int), with_notes(["1/2"] * len(lon))
    given = {"equinox": 137, "columns": columns}
    found, _ = read(f"lon,{header},lat", whole, halves, lat, **given)
    assert list(found[0]) == masked_at_notes(whole + 0.5)


@pytest.mark.parametrize(("header", "named"), [("Teil", True), ("folio", False)])
@short_and_long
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
@short_and_long
def test_other_columns_are_not_taken_for_north_and_south(sky, header, cell):
    lon, lat = sky
    notes = [f"f. {n}" if n % 3 == 2 else cell for n in range(len(lon))]
    assert not read(f"lon,lat,{header}", lon, abs(lat), notes, equinox=137)[1]


@pytest.mark.parametrize("header", ["flag", "Spectrum", "side"])
def test_classes_are_not_taken_for_north_and_south(header):
    lat = [-5.7, *[5.7] * 11]
    found, said = read(
        f"lon,lat,{header}", [100.7] * 12, lat, "aaaaaaabbcde", equinox=137
    )
    assert (list(found[1]), said) == (lat, "")


@pytest.mark.parametrize(
    "cells",
    [
        [*"NNNNSSSSS", "X", "W", "E"],
        [*["north", "south"] * 5, "ecl", "N/S"],
        [*["bor.", "austr."] * 5, "ecl", "x"],
        [*["[S]"] * 9, "S (x)", "S (y)", "S (z)"],
        [*"+--------", "- (x)", "+ (y)", "- (z)"],
        [*"SSSSS0000", "S (x)", "S (y)", "S (z)"],
    ],
)
def test_sides_are_noticed_among_slips_marks_and_fillers(cells):
    said = read("lon,lat,Lage", [100.7] * 12, [5.7] * 12, cells, equinox=137)[1]
    assert "looks like north or south" in said


@short_and_long
def test_sides_that_only_repeat_the_angles_own_are_not_named(sky):
    lon, lat = sky
    typed = [f"{abs(x)} {side}" for x, side in zip(lat, sides(lat), strict=True)]
    assert not read("lon,lat,Lage", lon, typed, with_notes(sides(lat)), equinox=137)[1]


@pytest.mark.parametrize("rows", [398, 998, 1028])
def test_a_sparse_column_of_souths_is_found_at_any_length(rows):
    cells = [f"S (f. {n})" if n % 30 == 29 else "S" * (n % 2) for n in range(rows)]
    found, _ = read("lon,lat,N/S", [100.7] * rows, [5.7] * rows, cells, equinox=137)
    assert list(found[1][:2]) == [5.7, -5.7]


@short_and_long
def test_a_manuscript_keeps_its_own_sides_despite_notes(sky):
    lon, lat = sky
    columns = with_notes(sides(lat)), sides(-lat), lon, abs(lat)
    given = {"equinox": 137, "columns": {"lon": "lon_B", "lat": "lat_B"}}
    found, _ = read("dir_B,direction,lon_B,lat_B", *columns, **given)
    assert list(found[1]) == masked_at_notes(lat)


@pytest.mark.parametrize(
    ("header", "cells", "minuses"),
    [
        ("dir", "S N S S NE SW N S E W N NNE", 6),
        ("side", "n s np sf n s n nf sp s n s", 6),
        ("side", "a a b a a b c d a e ab a", 1),
        ("Comp", "A B A B C A B AB A B AB-C D", 0),
        ("Spectrum", "A B A B G A B K A B Pec. A", 0),
    ],
)
def test_points_of_the_compass_and_components_are_no_sides(header, cells, minuses):
    dec = [5.7] * (12 - minuses) + [-5.7] * minuses
    found, said = read(
        f"RA,Dec,{header}", [100.7] * 12, dec, cells.split(), equinox=1690
    )
    assert (list(found[1]), said) == (dec, "")


def test_a_listed_column_of_zeros_and_dashes_gives_no_signs():
    given = {"equinox": 137, "columns": {"lat": ["Gr", "Min"]}}
    found, _ = read("lon,Gr,Min", [100.7] * 2, [5, 6], "0-", **given)
    assert list(found[1]) == [5, None]


@pytest.mark.parametrize("dash", ["-", "\N{EN DASH}"])
def test_a_column_that_is_mostly_dashes_gives_no_signs(dash):
    cells = [*dash * 9, "Halma", "Heiberg", "Toomer"]
    assert not read("lon,lat,Nota", [100.7] * 12, [5.7] * 12, cells, equinox=137)[1]


def test_a_described_column_is_not_named_for_its_letters():
    table = QTable({"ra": [100.7] * 12 * u.deg, "dec": [5.7] * 12 * u.deg})
    table["Lage"] = with_notes("SSNSSNSSNSSN")
    assert "looks like north" in warnings_of(hc.read, table, equinox=1690)[1]
    table["Lage"].description = "Where the plate is kept"
    assert not warnings_of(hc.read, table, equinox=1690)[1]


def test_sides_among_words_that_are_no_notes_on_them_are_only_named():
    cells = [*"nsnsnsnss", "np", "sf", "n foll."]
    found, said = read("RA,Dec,side", [100.7] * 12, [5.7] * 12, cells, equinox=1690)
    assert (list(found[1]), "looks like north or south" in said) == ([5.7] * 12, True)


@pytest.mark.parametrize(("header", "pairs"), [("", 5), ("B/A", 5), ("Lage", 150)])
def test_borealis_and_australis_are_noticed_among_slips(header, pairs):
    rows = len(cells := [*"BA" * pairs, "ecl", "x"])
    said = read(f"lon,lat,{header}", [100.7] * rows, [5.7] * rows, cells, equinox=137)[
        1
    ]
    assert "looks like north or south" in said


def test_a_direction_is_used_although_every_south_has_a_note():
    cells = [f"S (f. {n})" if n % 2 else "N" for n in range(300)]
    found, _ = read("lon,lat,direction", [100.7] * 300, [5.7] * 300, cells, equinox=137)
    assert list(found[1][:2]) == [5.7, None]


def test_a_direction_of_minuses_is_used_although_many_have_notes():
    cells = [("", "-", f"- (f. {n})")[n % 3] for n in range(300)]
    found, _ = read("lon,lat,direction", [100.7] * 300, [5.7] * 300, cells, equinox=137)
    assert list(found[1][:3]) == [5.7, -5.7, None]
