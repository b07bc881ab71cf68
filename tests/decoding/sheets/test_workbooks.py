"""A workbook's cell is what its owner sees."""

import csv
import io
import subprocess
from datetime import timedelta

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

import historic_catalogs as hc
from support import dms, values, warnings_of
from typist import Cell, raised, workbook

HEADER = ["name", "lon", "lat"]
# A value, a format that shows all its digits, and the latitude that a reader sees.
FORMATS = [
    (22.5, '0.00" N";0.00" S"', 22.5),
    (-31.5, '0.00" N";0.00" S"', -31.5),
    (-31.5, r"0.0\ \N;0.0\ \S;0", -31.5),
    (0, r"0.0\ \N;0.0\ \S;0", 0),
    (-12.5, '"N "0.0;"S "0.0', -12.5),
    (12.5, '0.0" A"', -12.5),
    (12.5, '0.0"° Aus."', -12.5),
    (-12.5, '0.0" S";0.0" N"', 12.5),
    (-12.5, '[<0]0.0" S";0.0" N"', -12.5),
    (12.5, '[<0]0.0" S";0.0" N"', 12.5),
    (12.5, '"-"0.0', -12.5),
    (-12.5, "+0.0;-0.0", -12.5),
    (-12.5, '0.0"°"', -12.5),
    (3910, '0"°"00"\'"', dms(39, 10)),
    (-10, '0"°"00"\'"', -dms(0, 10)),
    (-164258, r"00\:00\:00", -dms(16, 42, 58)),
    (1642.5, r"00\ 00.0", dms(16, 42.5)),
    (12.5, '0"°".0', 12.5),
    (12.5, "# ?/?", 12.5),
    (timedelta(hours=39, minutes=10), '[h]"°"mm"\' S"', -dms(39, 10)),
    (timedelta(hours=39, minutes=10), r"\-[h]:mm", -dms(39, 10)),
    ("39 10", '@" S"', -dms(39, 10)),
]
FORMATTED = [
    HEADER,
    *([f"s{n}", 100, Cell(v, c)] for n, (v, c, _) in enumerate(FORMATS)),
]


def read(content, **options):
    return hc.read(io.BytesIO(content), equinox=137, **options)


def latitudes(stars):
    return [lat for _, lat in values(stars["coord"])]


def edited(content, change):
    book, stream = openpyxl.load_workbook(io.BytesIO(content)), io.BytesIO()
    change(book)
    book.save(stream)
    return stream.getvalue()


@pytest.mark.parametrize(("value", "code", "right"), FORMATS)
@pytest.mark.sweep
def test_a_format_is_applied_by_its_sections(value, code, right):
    stars = read(workbook([HEADER, ["a", 100, Cell(value, code)]]))
    assert latitudes(stars) == [pytest.approx(right)]


@pytest.mark.slow
def test_libreoffice_shows_what_is_read(tmp_path, program):
    soffice = program("soffice")
    (tmp_path / "list.xlsx").write_bytes(workbook(FORMATTED))

    def convert(how, path, folder):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        words = [soffice, profile, "--headless", "--convert-to", how, "--outdir"]
        subprocess.run([*words, folder, path], check=True, capture_output=True)

    # The ninth option asks for the cells as they are shown.
    as_shown = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true"
    convert(as_shown, tmp_path / "list.xlsx", tmp_path)
    convert("xlsx", tmp_path / "list.xlsx", tmp_path / "again")
    with (tmp_path / "list.csv").open(encoding="utf-8") as file:
        assert list(csv.reader(file))[2] == ["s1", "100", "31.50 S"]
    shown, _ = warnings_of(hc.read, tmp_path / "list.csv", equinox=137)
    assert latitudes(shown) == pytest.approx([right for *_, right in FORMATS])
    for path in (tmp_path / "list.xlsx", tmp_path / "again/list.xlsx"):
        stars, _ = warnings_of(hc.read, path, equinox=137)
        assert latitudes(stars) == pytest.approx(latitudes(shown))


def test_a_format_that_rounds_or_hides_a_minus_loses_nothing():
    codes = r"0.0\ 0", "0.0;[Red]0.0", "0.0;(0.0)", "0.0;0.0"
    rows = [HEADER, *(["a", 100, Cell(-12.25, code)] for code in codes)]
    rows.append(["a", 100, Cell(-12.25, "0")])
    rows.append(["a", 100, Cell(0, '_(* 0.0_);_(* (0.0);_(* "-"??_)')])
    stars, said = warnings_of(read, workbook(rows))
    assert latitudes(stars) == [-12.25] * 5 + [0]
    assert said.startswith("1 problem")
    assert "line 5: a format hides the minus" in said


def test_a_format_that_shows_another_number_is_reported():
    rows = [["a", 100, Cell(5.15, code)] for code in (";;;", '0"°"00"\'"')]
    rows.append(["a", 100, Cell(0, '"N";"S"')])
    stars, said = warnings_of(read, workbook([HEADER, *rows]))
    assert latitudes(stars)[:2] == pytest.approx([5.15, dms(0, 5)])
    assert "line 2: a format hides" in said
    assert "line 3: a format shows 5.15 as 0°05'" in said
    assert stars["coord_text"][2] == "100, N"


def test_a_format_leaves_other_columns_numbers():
    row = ["a", 100, 1, Cell(4, '0" mag"'), Cell(2.5, '0.0" km"')]
    stars = read(workbook([[*HEADER, "mag", "far"], row]))
    assert (values(stars["mag"]), values(stars["far"])) == ([4], [2.5])


def test_a_magnitude_is_the_number_that_is_shown():
    cells = Cell(14, '0"."0'), Cell(1.4, '"-"0.0'), Cell(3, '0" mag"'), ""
    rows = [[*HEADER, "mag"], *(["a", 100, 1, cell] for cell in cells)]
    assert values(read(workbook(rows, ["D4:D5"]))["mag"]) == [1.4, -1.4, 3, 3]


def test_a_format_for_north_does_not_swallow_a_minus():
    with pytest.warns(hc.CatalogWarning, match="contradicts the sign"):
        stars = read(workbook([HEADER, ["a", 100, Cell(-31.5, '0.0" N"')]]))
    assert values(stars["coord"]) == [(100, None)]


def test_a_merged_range_holds_for_all_its_cells():
    rows = [
        ["name", "Longitude", "", "Latitude", "", "direction"],
        ["", "°", "'", "°", "'", ""],
        ["a", 81, 50, 16, 10, "S"],
        ["b", 74, 10, 17, 20, ""],
        ["c", 55, 0, 22, 30, "N"],
    ]
    stars = read(workbook(rows, ["A1:A2", "B1:C1", "D1:E1", "F1:F2", "F3:F4"]))
    assert latitudes(stars) == pytest.approx([-dms(16, 10), -dms(17, 20), 22.5])


def test_a_heading_or_a_number_that_is_merged_sideways_counts_once():
    rows = [[*HEADER, "lat_min"], ["Book 7"], ["a", 100, 17]]
    stars, said = warnings_of(read, workbook(rows, ["A2:D2", "C3:D3"]))
    assert latitudes(stars) == [None, 17]
    assert "line 2, row: 'Book 7' has no position" in said
    assert "line 3: a number is merged" in said


@pytest.mark.parametrize(
    ("cell", "right", "doubtful"),
    [
        (raised("7", "1"), 7, True),
        (raised("7", "c"), 7, True),
        (raised("7", "a"), None, False),
        (raised("7", "o"), 7, False),
        (raised("7", "aus"), -7, False),
        (raised("7", "x"), None, False),
    ],
    ids=str,
)
def test_a_superscript_is_no_digit(cell, right, doubtful):
    stars, _ = warnings_of(read, workbook([HEADER, ["a", 100, cell]]))
    assert (latitudes(stars), stars["doubtful"][0]) == ([right], doubtful)


def test_what_is_struck_through_or_hidden_is_reported():
    corrected = CellRichText(TextBlock(InlineFont(strike=True), "39"), " 41")
    rows = [HEADER, [Cell("a", struck=True), 100, 1], ["b", 100, corrected]]
    stars, said = warnings_of(read, workbook(rows))
    assert latitudes(stars) == [1, 41]
    assert "line 2: 'a' is struck through" in said
    assert "line 3: '39' is struck through, and is left out" in said

    cell = Cell(raised("7", "o"), struck=True)
    assert (
        "is struck through"
        in warnings_of(read, workbook([HEADER, ["a", 100, cell]]))[1]
    )

    def hide(book):
        book.active.row_dimensions[2].hidden = True
        for letter in "AC":
            book.active.column_dimensions[letter].hidden = True

    _, said = warnings_of(read, edited(workbook([HEADER, ["a", 100, 1]]), hide))
    assert said.startswith("2 problems")
    assert "line 2: the row is hidden" in said
    assert "lat: the column is hidden" in said


def test_a_last_column_without_a_header_is_no_shift():
    rows = [HEADER, ["a", 100, 1, "B"], ["b", 101, 2, "A"], ["c", 102, 3, "A"]]
    assert latitudes(read(workbook(rows))) == [1, -2, -3]
    rows = [HEADER, ["a", 100, 1], ["b", 2, 101, 2], ["c", 102, 3]]
    assert latitudes(warnings_of(read, workbook(rows))[0]) == [1, None, 3]


def test_a_formula_for_a_total_is_reported():
    rows = [HEADER, ["a", 100, 1], ["b", 102, 1], ["x", "=AVERAGE(B2:B3)", 1]]
    assert "line 4: the row has a formula" in warnings_of(read, workbook(rows))[1]


def test_every_worksheet_is_accounted_for():
    def hide_first(book):
        book.active = 1
        book.worksheets[0].sheet_state = "hidden"

    draft, final = [HEADER, ["a", 100, 1]], [HEADER, ["a", 100, 2]]
    content = workbook(draft, final=final, more=[["b", 5, 6]], notes=[["See folio 3"]])
    stars, said = warnings_of(read, content := edited(content, hide_first))
    assert latitudes(stars) == [2]
    assert ["'Sheet'" in said, "'more'" in said, "'notes'" in said] == [
        True,
        True,
        False,
    ]
    problems = hc.check(io.BytesIO(content), equinox=137)
    assert "'notes' is passed over" in " ".join(problems["message"])
    content = edited(workbook(draft, notes=[["x"]]), hide_first)
    assert "'Sheet' is hidden, but is read" in warnings_of(read, content)[1]
