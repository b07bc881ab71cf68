"""A workbook or a CSV that we saved, after someone has edited it."""

import csv
import io
import warnings

import numpy as np
import openpyxl
import pandas as pd
import pytest
from astropy import units as u
from astropy.table import Table
from openpyxl.styles import PatternFill

import historic_catalogs as hc
from support import sample, slow_except, values

TYPED = """name,sign,lon,lat,mag,HIP
Spica,Virgo,26 40,2 S,1,65474
Regulus,Leo,2 30,0 10 N,1-2,49669
Sirius,Gemini,17 40,39 10 S,1,32349
Vega,Sagittarius,17 20,62 N,1,91262
Antares,Scorpio,12 40,4 S,2,80763
"""
both = pytest.mark.parametrize("suffix", ["xlsx", "csv"])
xlsx_if_slow = pytest.mark.parametrize("suffix", slow_except(["xlsx", "csv"], "csv"))


@pytest.fixture
def stars():
    return hc.read(io.StringIO(TYPED), equinox=137, credit="Me")


@pytest.fixture
def edited(tmp_path, stars):
    """Save the list, and let a function change its rows, of which 0 is the header."""

    def edited(suffix, change, table=stars, delimiter=","):
        hc.write(table, path := tmp_path / f"saved.{suffix}", overwrite=True)
        if suffix == "csv":
            rows = list(csv.reader(path.read_text("utf-8-sig").splitlines()))
            change(rows)
            with path.open("w", encoding="utf-8", newline="") as stream:
                csv.writer(stream, delimiter=delimiter).writerows(rows)
            return path
        book = openpyxl.load_workbook(path)
        header, _, *rows = map(list, book["stars"].values)  # The units are deleted.
        change(rows := [header, *rows])
        del book["stars"]
        sheet = book.create_sheet("My stars")
        for row in rows:
            sheet.append(row)
        sheet["C900"].fill = PatternFill("solid", start_color="FFFF00")
        book["about"].title = "Notes"
        book.save(path)
        return path

    return edited


def put(header, row, value):
    return lambda rows: rows[row].__setitem__(rows[0].index(header), value)


def drop(*headers):
    def change(rows):
        kept = [n for n, header in enumerate(rows[0]) if header not in headers]
        rows[:] = [[row[n] for n in kept] for row in rows]

    return change


def assert_as_saved(back, stars, tolerance=1e-12):
    assert back["coord"].frame.name == stars["coord"].frame.name
    assert back["coord"].equinox.jyear == pytest.approx(stars["coord"].equinox.jyear)
    assert np.allclose(values(back["coord"]), values(stars["coord"]), 0, tolerance)
    for name in ("name", "mag_text", "HIP", "coord_text"):
        assert values(back[name]) == values(stars[name])
    assert back["mag"].unit == u.mag


@xlsx_if_slow
@pytest.mark.parametrize(
    "change",
    [
        lambda rows: None,
        lambda rows: rows.__setitem__(slice(0, 0), [["My list, folio 12"], []]),
        lambda rows: rows.insert(3, []),
        lambda rows: [row.reverse() for row in rows],
        lambda rows: rows.__setitem__(
            0, [h.replace("_", " ").title() for h in rows[0]]
        ),
        drop("ra_icrs", "dec_icrs"),
        drop("coord_frame", "coord_written"),
    ],
)
@pytest.mark.sweep
def test_edits_that_do_no_harm(edited, stars, suffix, change):
    back = hc.read(edited(suffix, change))
    assert_as_saved(back, stars)
    assert sorted(back.colnames) == sorted(stars.colnames)
    assert back.meta["credit"] == [
        "Me" if suffix == "xlsx" else "As saved in saved.csv"
    ]


@both
@pytest.mark.parametrize("note", [["check this"], ["", "see folio 3"]])
def test_a_note_at_the_side_comes_through(edited, stars, suffix, note):
    back = hc.read(edited(suffix, lambda rows: rows[2].extend(note)))
    assert_as_saved(back, stars)
    assert values(back["side_note"]) == [None, note[-1], None, None, None]


@both
@pytest.mark.parametrize("place", [1, 5, 8])
@pytest.mark.sweep
def test_a_shifted_row_is_no_note(edited, suffix, place):
    with pytest.warns(hc.CatalogWarning, match="line 3, row: .* shifted"):
        back = hc.read(edited(suffix, lambda rows: rows[2].insert(place, 3)))
    assert values(back["coord"])[1] == (None, None)
    assert values(back["mag"]) == [1, None, 1, 1, 2]


@pytest.mark.parametrize("decimals", [2, 4])
@pytest.mark.parametrize("lost", [(), ("coord_frame", "coord_written")])
@pytest.mark.sweep
def test_rounded_numbers_with_decimal_commas(edited, stars, decimals, lost):
    def change(rows):
        drop(*lost)(rows)
        for row in rows[1:]:
            row[1:7] = (f"{float(x):.{decimals}f}".replace(".", ",") for x in row[1:7])

    back = hc.read(edited("csv", change, delimiter=";"))
    assert_as_saved(back, stars, 0.51 * 10**-decimals)


@xlsx_if_slow
@pytest.mark.parametrize(
    ("header", "cell", "column"),
    [
        ("mag", "bright", "mag"),
        ("HIP", "49669?", "HIP"),
        ("HIP", 3.5, "HIP"),
        ("HIP", "65,000", "HIP"),
        ("mag_text", "04-Mar", "mag_text"),
        ("nebulous", "perhaps", "nebulous"),
        ("coord_lat", 91, "coord"),
        ("coord_lat", "1O", "coord"),
    ],
)
@pytest.mark.sweep
def test_a_damaged_cell_is_masked_and_named(
    edited, stars, suffix, header, cell, column
):
    path = edited(suffix, put(header, 2, cell))
    with pytest.warns(hc.CatalogWarning, match=f"line 3, {header}: '{cell}'"[:-2]):
        back = hc.read(path)
    expected = values(stars[column])
    expected[1] = (122.5, None) if column == "coord" else None
    assert values(back[column]) == [pytest.approx(each) for each in expected]
    assert header in hc.check(path)["field"]
    with pytest.raises(hc.CatalogFormatError, match="line 3"):
        hc.read(path, errors="raise")


@both
@pytest.mark.sweep
def test_a_cell_may_be_typed_as_in_any_list(edited, suffix):
    with pytest.warns(hc.CatalogWarning, match="'3-4' is read as 3.33"):
        assert (
            values(hc.read(edited(suffix, put("mag", 1, "3-4")))["mag"])[0] == 3 + 1 / 3
        )
    back = hc.read(edited(suffix, put("coord_lon", 2, "Leo 2 30")))
    assert values(back["coord"])[1][0] == 122.5


@both
def test_a_second_column_of_one_name_does_not_replace_the_first(edited, suffix):
    def change(rows):
        for row, cell in zip(rows, ["mag", 9, 9, 9, 9, 9], strict=True):
            row.append(cell)

    with pytest.warns(hc.CatalogWarning, match="a second column 'mag'"):
        back = hc.read(edited(suffix, change))
    assert values(back["mag"])[-1] == 2
    assert values(back.columns[-1]) == [9] * 5


@xlsx_if_slow
@pytest.mark.parametrize(
    ("header", "cell", "latitude", "message"),
    [
        ("coord_lat", 0.5, 0.5, "which are used, disagree with ra_icrs"),
        ("coord_lat", 0.5, 0.5, "line 3, coord_text: .* disagrees"),
        ("coord_lat", None, None, "line 3, coord: .* disagree"),
        ("coord_lat", 0.2, 0.2, "line 3, coord: .* disagree"),
        ("coord_lat", 0.2, 0.2, "line 3, coord_text: .* disagrees"),
        ("dec_icrs", 13, 1 / 6, "line 3, coord: .* which are used, disagree"),
        ("coord_text", "Leo 2 30, 0 10 S", 1 / 6, "coord_lat, which are used"),
        ("coord_text", "Leo 2 40, 0 10 N", 1 / 6, "coord_lat, which are used"),
        ("coord_text", "Virgo 2 30, 0 10 N", 1 / 6, "coord_lat, which are used"),
    ],
)
@pytest.mark.sweep
def test_positions_that_disagree(edited, suffix, header, cell, latitude, message):
    with pytest.warns(hc.CatalogWarning, match=message):
        back = hc.read(edited(suffix, put(header, 2, cell)))
    assert values(back["coord"])[1] == pytest.approx((122.5, latitude))


@both
def test_without_its_native_position_the_one_in_icrs_serves(edited, stars, suffix):
    with pytest.warns(hc.CatalogWarning, match="made from ra_icrs and dec_icrs"):
        back = hc.read(edited(suffix, drop("coord_lon", "coord_lat")))
    assert_as_saved(back, stars, 1e-9)


def test_a_csv_that_has_lost_its_equinox_is_asked_for_it(edited, stars):
    path = edited("csv", drop("ra_icrs", "dec_icrs", "coord_frame"))
    with pytest.raises(hc.CatalogFormatError, match="equinox="):
        hc.read(path)
    assert_as_saved(hc.read(path, equinox=137), stars)
    path = edited("csv", drop("ra_icrs", "dec_icrs", "coord_frame", "epoch"))
    assert values(hc.read(path, equinox=137)["epoch"])[0] == 137
    assert values(hc.read(path, equinox=137, epoch=100)["epoch"])[0] == 100


def test_two_csvs_end_to_end_are_not_given_one_frame(tmp_path):
    tables = [sample(name)["name", "coord"][:2] for name in ("ptolemy", "tycho")]
    for place, table in enumerate(tables):
        hc.write(table, tmp_path / f"{place}.csv")
    text = "".join((tmp_path / f"{place}.csv").read_text() for place in (0, 1))
    with pytest.warns(hc.CatalogWarning, match="not in one known frame"):
        back = hc.read(io.StringIO(text))
    assert back["coord"][2:].separation(tables[1]["coord"]).max() < 1 * u.mas


@pytest.mark.parametrize("format", [None, "transcription"])
def test_a_saved_csv_with_its_true_equinox(edited, stars, format):
    path = edited("csv", lambda rows: None)
    assert_as_saved(hc.read(path, format), stars)
    assert_as_saved(hc.read(path, format, equinox=137), stars)
    with pytest.warns(hc.CatalogWarning, match="equinox= is not used"):
        assert_as_saved(hc.read(path, format, equinox=1600), stars)


def test_its_columns_can_still_be_read_as_a_list(edited, stars):
    path = edited("csv", drop("epoch"))
    in_icrs = Table.read(path, format="transcription", equinox=2000)["coord"]
    assert in_icrs.icrs.separation(stars["coord"].icrs).max() < 1 * u.arcsec
    columns = {"lon": "coord_lon", "lat": "coord_lat"}
    moved = hc.read(path, equinox=1600, columns=columns)["coord"]
    assert (moved.equinox.jyear, values(moved)) == (1600, values(stars["coord"]))


@both
def test_an_entry_that_was_added_as_text_alone_is_named(edited, suffix):
    def change(rows):
        new = {"name": "New", "epoch": 137, "coord_text": "Leo 2 30, 0 10 N"}
        rows.append([new.get(header) for header in rows[0]])

    with pytest.warns(hc.CatalogWarning, match="line 7, coord_text"):
        hc.read(edited(suffix, change))


def test_a_row_of_units_that_was_sorted_or_changed(stars, tmp_path):
    hc.write(stars, path := tmp_path / "t.xlsx")
    book = openpyxl.load_workbook(path)
    header, units, *rows = map(list, book["stars"].values)
    place = header.index("coord_lat")
    units[place] = "arcmin"
    for row in rows:
        row[place] *= 60
    book["stars"].delete_rows(1, 7)
    for row in (header, *rows, units):
        book["stars"].append(row)
    book.save(path)
    assert_as_saved(hc.read(path), stars)


def test_through_pandas(edited, stars, tmp_path):
    hc.write(stars, tmp_path / "t.xlsx")
    pd.read_excel(tmp_path / "t.xlsx").to_csv(tmp_path / "from_workbook.csv")
    pd.read_csv(edited("csv", lambda rows: None)).to_excel(tmp_path / "from_csv.xlsx")
    for name in ("from_workbook.csv", "from_csv.xlsx"):
        assert_as_saved(back := hc.read(tmp_path / name), stars)
        assert back.colnames[1:] == stars.colnames
        assert values(back["nebulous"]) == [False] * 5


@pytest.mark.slow
def test_a_constant_added_to_the_longitudes_is_not_taken_for_precession(edited):
    def change(rows):
        drop("coord_frame", "coord_written")(rows)
        del rows[2:]
        rows[1][3] = float(rows[1][3]) + 1

    path = edited("csv", change)
    with pytest.warns(hc.CatalogWarning, match="although the epoch is 137.0"):
        hc.read(path)
    with pytest.warns(hc.CatalogWarning, match="which are used, disagree"):
        back = hc.read(path, equinox=137)
    assert back["coord"].equinox.jyear == 137


def test_with_only_icrs_left_an_equinox_relabels_nothing(edited, stars):
    path = edited("csv", drop("coord_lon", "coord_lat", "coord_frame", "coord_written"))
    with pytest.warns(hc.CatalogWarning, match="equinox= is not used"):
        back = hc.read(path, equinox=137)
    assert back["coord"].separation(stars["coord"]).max() < 1 * u.mas
    assert values(back["epoch"]) == [137] * 5


def test_a_row_of_a_csv_that_lost_or_gained_a_cell_after_its_position(edited):
    for change in (lambda rows: rows[2].pop(7), lambda rows: rows[2].insert(-2, "x")):
        with pytest.warns(hc.CatalogWarning, match="line 3, row: .* shifted"):
            assert values(hc.read(edited("csv", change))["HIP"])[1] is None

    def shortened(rows):
        drop("coord_frame", "coord_written")(rows)
        rows[2].pop(1)

    with pytest.warns(hc.CatalogWarning, match="line 3, row: .* shifted"):
        assert values(hc.read(edited("csv", shortened))["coord"])[1] == (None, None)


@both
def test_a_number_at_the_side_is_kept_with_a_warning(edited, stars, suffix):
    with pytest.warns(hc.CatalogWarning, match="is it a note"):
        back = hc.read(edited(suffix, lambda rows: rows[2].append(1543)))
    assert_as_saved(back, stars)


def test_a_comma_among_points_is_no_decimal_one(edited, stars):
    with pytest.warns(hc.CatalogWarning, match="epoch: '1,500' is not a number"):
        assert (
            values(hc.read(edited("csv", put("epoch", 1, "1,500")))["epoch"])[0] is None
        )
    stars["pages"] = pages = ["12,13", "7,10", "1,2", "3", "4"]
    assert values(hc.read(edited("csv", lambda rows: None))["pages"]) == pages


def test_a_name_like_a_comment_and_a_code_like_a_number(edited, stars):
    stars["name"][1], stars["folio"] = "# 2", ["007", "1", "2", "3", "4"]
    back = hc.read(edited("csv", lambda rows: None))
    assert_as_saved(back, stars)
    assert back["folio"][0] == "007"


def test_a_csv_cut_down_to_icrs_keeps_its_epoch_or_asks_for_it(edited):
    others = ["coord_lon", "coord_lat", "coord_frame", "coord_written"]
    others += ["coord_text", "mag_text"]
    with pytest.warns(hc.CatalogWarning, match="made from ra_icrs"):
        assert values(hc.read(edited("csv", drop(*others)))["epoch"])[0] == 137
    with pytest.warns(hc.CatalogWarning, match="taken for 2000; say which with epoch="):
        hc.read(edited("csv", drop(*others, "epoch")))


PIECES = "lon,lon_min,lat,lat_min,direction\n77,40,39,10,S\n122,30,0,10,\n176,40,2,0,S"


@xlsx_if_slow
@pytest.mark.parametrize(
    ("typed", "header", "cell"),
    [
        ("polar_lon,polar_lat\n8 00,10\n20 00,-12.5", "polar_lat", 11),
        ("polar_lon,polar_lat\n8 00,10\n20 00,-12.5", "polar_lon", "8 30"),
        ("polar_lon,polar_lat\n8 00,\n20 00,-12.5", "polar_lat", "2 S"),
        ("lodge,du,polar_du\n22,10,107.5", "lodge", 23),
        ("GLON,GLAT\n227.23,-8.89", "GLON", 230),
        (PIECES, "direction", "N"),
        (PIECES, "direction", None),
        (PIECES, "lat_min", 40),
        (PIECES, "lat_min", 39),
        ("lon,lat,direction\n93,15,Merid.\n58,14,Sept.", "direction", None),
        ("lon,lat,direction\n93,0;10,\n58,14;20,\n77,9;10,S", "direction", "S"),
        (PIECES, "lon_min", None),
        ("polar_lon,polar_lat\n49 30,5 S\n199,37 N", "polar_lon", 49),
        ("polar_lon,polar_lat\n49 30,5 S\n199,37 N", "polar_lat", 5),
        ("lodge,du,polar_du\n8,5,52.5", "du", 8),
        ("lon,lat\n77,39 M\n122,1 S\n177,31 S", "coord_text", "77, 39 S"),
        ("lon,lat\n77 40,-39 10\n122 30,+0 10", "coord_text", "77 40, 39 10"),
        ("lon,lat\n77 40,39 10 S\n122 30,0 10", "coord_text", "77 40, 39 10"),
        ("lon,lat\n77 40,39 10 S\n122 30,0 10", "coord_text", "79 40; 39 10 S"),
    ],
)
@pytest.mark.sweep
def test_an_edit_to_what_the_author_wrote_is_named(edited, suffix, typed, header, cell):
    table = hc.read(io.StringIO(typed), equinox=500)
    hc.read(edited(suffix, lambda rows: None, table))
    with pytest.warns(hc.CatalogWarning, match=f"1 problem.*\n.*line 2, {header}"):
        hc.read(edited(suffix, put(header, 1, cell), table))


def test_a_column_that_the_user_adds_is_not_the_authors(edited, stars):
    stars["lon"] = stars["coord"].lon.deg - 2.6667
    assert_as_saved(hc.read(edited("csv", lambda rows: None)), stars)


@pytest.mark.parametrize(
    "typed",
    [
        "sign,lon,lat\nGemini,17 40,-39 10\n,2 30,0 10",
        "lon,lat,direction\n77,39,A\n122,10 5,B\n100,5,",
        "lon,lon_min,lat,lat_min\n77,40,39,\n122,30,,10\n100,,1,-\n,,,",
        "Signum,lon,lat\nGemini,17 40,-39 10\nLeo,2,1",
        "sign,mediation,dec\nCancer,3 10,-15\nLeo,20,15\n,,",
    ],
)
@pytest.mark.sweep
def test_the_gaps_of_a_list_are_no_edits(edited, typed):
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        table = hc.read(io.StringIO(typed), equinox=137)
    back = hc.read(edited("csv", lambda rows: None, table))
    assert values(back["coord"]) == values(table["coord"])


def test_the_northern_stars_of_a_latin_list_are_not_taken_for_southern(edited):
    table = hc.read(io.StringIO("lon,lat\n77,39 M\n122,1 S\n177,31 S"), equinox=137)
    back = hc.read(edited("csv", lambda rows: rows.pop(1), table))
    assert values(back["coord"]) == [(122, 1), (177, 31)]


def test_check_notes_a_text_that_was_mended_in_vain(edited):
    table = hc.read(io.StringIO("lon,lat\nLeo 2 30,\nLeo 3,1 S"), equinox=137)
    problems = hc.check(edited("csv", put("coord_text", 1, "Leo 2 30, 0 10 N"), table))
    assert list(problems["line", "field"][0]) == [2, "coord_text"]


def test_an_added_star_casts_no_doubt_on_the_others(edited):
    def change(rows):
        new = {"coord_lon": 100.5, "coord_lat": -3, "epoch": 137, "lon_min": 30}
        rows.append([new.get(header) for header in rows[0]])

    table = hc.read(io.StringIO(PIECES), equinox=137)
    assert list(hc.check(edited("csv", change, table))["line"]) == [5]


def test_one_value_may_be_typed_with_four_decimals(edited, stars):
    back = hc.read(edited("csv", put("coord_lon", 3, 77.6667)))
    assert_as_saved(back, stars, 1e-4)
