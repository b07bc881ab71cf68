"""Tables for a spreadsheet, and files that are written whole or not at all."""

import codecs
import csv
import tracemalloc

import numpy as np
import openpyxl
import pytest
from astropy import units as u
from astropy.table import QTable, Table
from astropy.time import Time

import historic_catalogs as hc
from support import assert_same, sample


def test_a_workbook_has_units_descriptions_and_credit(tmp_path):
    stars = sample("ptolemy")
    hc.write(stars, tmp_path / "t.xlsx")
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    names, units, *rows = book["stars"].values
    assert dict(zip(names, units, strict=True))["coord_lon"] == "deg"
    assert dict(zip(names, rows[11], strict=True))["HIP"] == 49669
    about = list(book["about"].values)
    assert ("credit", stars.meta["credit"][0], None) in about
    assert ("mag", "mag", stars["mag"].info.description) in about


def test_no_cell_of_a_workbook_is_a_formula_or_a_date(tmp_path):
    texts = ["=1+1", "@SUM(A1)", "#N/A", "3-4", "007", "a\x07b"]
    table = QTable({"=A1": texts, "x": [float("inf"), *[1.0] * 5] * u.deg})
    table.meta["credit"] = ['=HYPERLINK("x")']
    hc.write(table, tmp_path / "t.xlsx")
    book = openpyxl.load_workbook(tmp_path / "t.xlsx")
    assert {cell.data_type for sheet in book for row in sheet for cell in row} == {
        "s",
        "n",
    }
    assert [cell.value for cell in book["stars"]["A"][2:]] == [*texts[:-1], r"a\x07b"]


def test_a_csv_tells_excel_that_it_is_utf8_if_it_must(tmp_path):
    for name, marked in (("الدبران", True), ("Aldebaran", False)):
        hc.write(Table({"name": [name]}), tmp_path / "t.csv", overwrite=True)
        data = (tmp_path / "t.csv").read_bytes()
        assert data.startswith(codecs.BOM_UTF8) == marked
        assert data.decode("utf-8-sig").split() == ["name", name]


def test_nothing_is_overwritten_unasked(tmp_path):
    hc.write(sample("ptolemy")[0], path := str(tmp_path / "t.ecsv"))
    with pytest.raises(FileExistsError, match="overwrite=True"):
        hc.write(sample("ptolemy"), path)
    assert len(QTable.read(path)) == 1


def test_overwriting_follows_a_link_and_keeps_the_mode(tmp_path):
    (tmp_path / "store").mkdir()
    link, file = tmp_path / "latest.csv", tmp_path / "store/stars"
    file.write_text("old")
    file.chmod(0o600)
    link.symlink_to("store/stars")
    hc.write(Table({"name": ["new"]}), link, overwrite=True)
    assert link.is_symlink()
    assert file.read_text().split() == ["name", "new"]
    assert file.stat().st_mode & 0o777 == 0o600


@pytest.mark.parametrize("header", ["name", "#"])
@pytest.mark.parametrize(
    "text", ["#1", "# 2", "a\n# b", "a\n\nb", "a\fb", "a\r\rb", "plain"]
)
@pytest.mark.sweep
def test_no_line_of_an_ecsv_passes_for_a_comment(tmp_path, header, text):
    stars = sample("ptolemy")["name", "coord", "mag", "HIP"][:3]
    stars["name"] = np.ma.array(["first", text, ""], mask=[False, False, True])
    stars.rename_column("name", header)
    hc.write(stars, tmp_path / "t.ecsv")
    assert_same(QTable.read(tmp_path / "t.ecsv"), stars)


def test_a_csv_has_what_astropy_would_write(tmp_path):
    stars = sample("ybs")
    stars["single"] = np.float32(0.1)
    stars["when"] = Time("2001-02-03")
    stars["day"] = np.datetime64("2001-02-03")
    stars["note"] = 'a, "b"'
    hc.write(stars, tmp_path / "ours.csv")
    flat = hc.flatten(stars)
    flat["coord_frame"] = "fk5 equinox=J2000.0"
    flat["coord_1900_frame"] = "fk4 equinox=B1900.0"
    flat["coord_galactic_frame"] = "galactic"
    flat["coord_written"] = "ra_hours dec 2000.00000"
    flat.write(tmp_path / "astropys.csv", fast_writer=False)
    ours, astropys = (
        (tmp_path / name).read_text("utf-8-sig")
        for name in ("ours.csv", "astropys.csv")
    )
    assert ours.replace(",'", ",") == astropys.replace(",'", ",")


def test_a_carriage_return_or_a_missing_time_makes_no_cell_of_a_csv(tmp_path):
    table = Table({"name": ["a\r=1+1", "b"], "when": Time(["2001-02-03"] * 2)})
    table["when"][1] = np.ma.masked
    table["day"] = np.array(["NaT", "2001-02-03"], "datetime64[D]")
    hc.write(table, tmp_path / "t.csv")
    with (tmp_path / "t.csv").open(newline="") as stream:
        assert list(csv.reader(stream))[1:] == [
            ["a\r=1+1", "2001-02-03 00:00:00.000", ""],
            ["b", "", "2001-02-03"],
        ]


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_sheet_refuses_arrays(tmp_path, suffix):
    with pytest.raises(ValueError, match="no place for the arrays in 'x'"):
        hc.write(Table({"x": np.ones((2, 2))}), tmp_path / f"t.{suffix}")
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_a_workbook_is_streamed(tmp_path):
    table = Table({"name": ["star"] * 20_000, "x": np.arange(20_000) / 7})
    hc.write(table[:1], tmp_path / "first.xlsx")  # loads openpyxl
    tracemalloc.start()
    hc.write(table, tmp_path / "t.xlsx")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    # A cell that openpyxl holds in memory takes over 200 bytes.
    assert peak < 100 * 2 * len(table)
    rows = list(openpyxl.load_workbook(tmp_path / "t.xlsx")["stars"].values)[2:]
    assert [x for _, x in rows] == pytest.approx(table["x"])


def test_a_csv_says_what_it_would_give_back_wrongly(tmp_path):
    with pytest.warns(hc.CatalogWarning, match="masked throughout"):
        hc.write(Table({"HIP": np.ma.array([1, 2], mask=[0, 1])}), tmp_path / "b.csv")
