"""Workbooks, JSON and stored tables: their traps, and their limits."""

import datetime
import io
import json
import tracemalloc
import zipfile

import numpy as np
import openpyxl
import pytest
from astropy.io import fits
from astropy.table import QTable, Table

import historic_catalogs as hc
from historic_catalogs._cli.main import main
from support import values

TYPED = {"format": "transcription", "equinox": 137}
SIRIUS, REGULUS = (77 + 2 / 3, -39 - 1 / 6), (122.5, 1 / 6)


def workbook(*sheets, formats=()):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    for place, shown in dict(formats).items():
        sheet[place].number_format = shown
    book.save(stream)
    stream.seek(0)
    return stream


@pytest.mark.parametrize(
    "columns",
    [
        {
            "sign": "Signum",
            "lon": ["Gradus", "Minuta"],
            "lat": ["Gradus", "Minuta"],
            "direction": "Pars",
        },
        {"lon": ["Signum", "Gradus", "Minuta"], "lat": ["Gradus", "Minuta", "Pars"]},
        {"lat": ["Gradus_4", "Minuta_5"], "lon": ["Gradus", "Minuta"]},
    ],
)
def test_a_latin_workbook(columns):
    rows = [
        ["Stellae fixae"],
        [],
        ["Signum", "Gradus", "Minuta", "Gradus", "Minuta", "Pars"],
        ["Gemini", 17, 40, 39, 10, "M"],
        ["Leo", 2, 30, 0, 10, "S"],
    ]
    stars = Table.read(workbook([["notes"]], rows), **TYPED, columns=columns)
    assert np.allclose(values(stars["coord"]), [SIRIUS, REGULUS])
    assert stars["coord_text"][0] == "Gemini 17 40, 39 10 M"


def test_what_excel_made_into_times_is_had_back():
    rows = [
        ["lon", "lat"],
        [datetime.timedelta(hours=77, minutes=40), datetime.time(17, 40)],
        [datetime.timedelta(hours=122, minutes=30), datetime.time(0, 6, 45, 100000)],
        [(200 + 15 / 60) / 24, 12.5],
    ]
    formats = {"B3": "mm:ss.0", "A4": "h:mm", "B4": '0.0" S"'}
    stars = Table.read(workbook(rows, formats=formats), **TYPED)
    right = [(77 + 2 / 3, 17 + 2 / 3), (122.5, 6 + 45.1 / 60), (200.25, -12.5)]
    assert np.allclose(values(stars["coord"]), right)


def test_what_excel_made_into_a_date_is_masked():
    day = datetime.datetime(2024, 3, 4)
    with pytest.warns(
        hc.CatalogWarning, match="(?s)line 2, lat.*date.*line 3, mag.*date"
    ):
        stars = Table.read(
            workbook([["lon", "lat", "mag"], [100, day, 1], [200, 1, day]]), **TYPED
        )
    assert (values(stars["coord"])[0], values(stars["mag"])) == ((100, None), [1, None])


@pytest.mark.parametrize(
    ("sheets", "cause"),
    [
        ([[["lon", "lat"], [100, "=1+1"]]], "no saved result"),
        ([[["lon", "lat"], [100, 1]]] * 2, "'Sheet1' is passed over"),
        (
            [[["lon", "lat", "lat_min"], [100, -5, 1], [200, 0, 10]]],
            "line 3.*minus of -0",
        ),
    ],
)
def test_what_a_workbook_may_hide(sheets, cause):
    with pytest.warns(hc.CatalogWarning, match=cause):
        Table.read(workbook(*sheets), **TYPED)


def test_json_keeps_signs_and_gaps():
    text = (
        '[{"HR": 2, "RAh": 0, "RAm": 5, "RAs": 3.8, "DEd": -0, "DEm": 30, "DEs": 11},\n'
    )
    text += '{"HR": 92, "Vmag": null}]'
    stars = Table.read(io.StringIO(text), format="ybs")
    assert values(stars["coord"]) == [
        pytest.approx((1.265833, -0.503056)),
        (None, None),
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('[{"lon": 1, "lat": 2},\n{"lon": 1, "lat": }]', "line 2: not JSON"),
        ('[{"lon": 1, "lat": 2, "lat": 3}]', "keys all differ"),
        ('[{"lon": 1, "lat": 2}, 5]', "expected a record"),
        ('[{"lon": 1, "lat": 2}', "cut short"),
        ('[{"lon": ' + "[" * 10**5 + "]", "nested"),
    ],
    ids=range(5),
)
def test_json_that_is_amiss(text, cause):
    with pytest.raises(hc.CatalogFormatError, match=cause):
        Table.read(io.StringIO(text), **TYPED)


@pytest.mark.slow
def test_heasarcs_table_among_others():
    stars = fits.BinTableHDU.from_columns(
        [
            fits.Column("HR", "I", array=[2491]),
            fits.Column("RA", "D", "DEGREE", array=[101.2871]),
            fits.Column("DEC", "D", "DEGREE", array=[-16.7161]),
            fits.Column("VMAG", "D", array=[-1.46]),
        ]
    )
    others = Table({"PNo": [1], "Elon": [60.0], "Elat": [66.0]}), Table({"x": [1]})
    stream = io.BytesIO()
    fits.HDUList([fits.PrimaryHDU(), *map(fits.table_to_hdu, others), stars]).writeto(
        stream
    )
    for format, right in (("ybs", (101.2871, -16.7161)), ("ptolemy", (60, 66))):
        found = Table.read(io.BytesIO(stream.getvalue()), format=format)
        assert values(found["coord"]) == [pytest.approx(right)]


def written(table, format):
    stream = io.StringIO() if format.startswith("ascii") else io.BytesIO()
    table.write(stream, format=format)
    return (
        stream.getvalue().encode() if format.startswith("ascii") else stream.getvalue()
    )


def ecsv_with_a_long_cell():
    table = Table({"lon": [100.5] * 5000, "lat": [1.75] * 5000, "note": ["a"] * 5000})
    return written(table, "ascii.ecsv") + b"100.5 1.75 " + b"x" * 30000 + b"\n"


def votable_declared(attribute):
    fields = "".join(f'<FIELD name="{n}" datatype="double"/>' for n in ("lon", "lat"))
    rows = "<TR><TD>100</TD><TD>1</TD><TD>a</TD></TR>" * 500
    size, count = ("100000", "") if attribute == "size" else ("1", 'nrows="900000000"')
    return (
        f'<VOTABLE version="1.3"><RESOURCE><TABLE {count}>{fields}<FIELD name="n" '
        f'datatype="char" arraysize="{size}"/><DATA><TABLEDATA>{rows}</TABLEDATA>'
        "</DATA></TABLE></RESOURCE></VOTABLE>"
    ).encode()


def swollen_workbook():
    stream = workbook([["lon", "lat"], [100, 1]])
    with zipfile.ZipFile(stream, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings2.xml", b"<si><t>a</t></si>" * 2**20)
    return stream.getvalue()


def parquet_with_a_long_cell():
    import pyarrow.parquet

    notes = ["a"] * 9999 + ["x" * 30000]
    stream = io.BytesIO()
    table = pyarrow.table({"lon": [100] * 10**4, "lat": [1] * 10**4, "note": notes})
    pyarrow.parquet.write_table(table, stream)
    return stream.getvalue()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("make", "refused"),
    [
        (ecsv_with_a_long_cell, False),
        (lambda: votable_declared("size"), True),
        (lambda: votable_declared("rows"), True),
        (swollen_workbook, True),
        (parquet_with_a_long_cell, True),
        (
            lambda: json.dumps(
                [{"lon": 1, "lat": 1, f"k{n}": 1} for n in range(9000)]
            ).encode(),
            True,
        ),
        (lambda: b"lon,lat" + b",x" * 10**4 + b"\n100,1", True),
    ],
)
def test_small_files_stay_within_the_limit_of_memory(make, refused):
    stream = io.BytesIO(make())
    Table.read(io.StringIO("lon,lat\n100,1"), **TYPED)
    tracemalloc.start()
    try:
        if refused:
            with pytest.raises(hc.CatalogFormatError, match=r"too (large|many)"):
                Table.read(stream, **TYPED)
        else:
            assert len(Table.read(stream, **TYPED)["note"][-1]) == 30000
        assert tracemalloc.get_traced_memory()[1] < 64 * 2**20
    finally:
        tracemalloc.stop()


def test_a_huge_cell_is_no_angle():
    text = f"lon,lat\n100{' ' * 20000}30,1\n1{' 1' * 20000}x,1"
    with pytest.warns(hc.CatalogWarning, match="line 3, lon"):
        assert values(Table.read(io.StringIO(text), **TYPED)["coord"]) == [
            (100.5, 1),
            (None, 1),
        ]


def test_odd_text_reaches_every_format(tmp_path):
    table = Table({"lon": [100.0], "lat": [1.0], "Größe": ["a\x1b[2Jb\x00c"]})
    table["Größe"].description = "\x07bell"
    table.write(tmp_path / "in.ecsv")
    stars = hc.from_table(table, "transcription", equinox=137)
    assert stars["Größe"][0] == r"a\x1b[2Jb\x00c"
    assert stars["Größe"].description == r"\x07bell"
    for name in ("out.fits", "out.vot"):
        words = [
            "convert",
            str(tmp_path / "in.ecsv"),
            str(tmp_path / name),
            "--equinox",
            "137",
        ]
        assert main(words) == 0
    assert r"Gr\xf6\xdfe" in QTable.read(tmp_path / "out.fits").colnames
    assert (
        "[2Jb" in Table.read(tmp_path / "out.vot", use_names_over_ids=True)["Größe"][0]
    )


def test_a_cell_that_is_formatted_as_a_fraction_is_part_of_a_degree():
    rows = [
        ["x", "lon", "part", "lat"],
        [0.5, 62, 0.5, -0.25],
        [0.25, 63, 1 / 6, 0.502],
    ]
    book = workbook(rows, formats={f"{c}{n}": "# ?/?" for c in "ACD" for n in "23"})
    stars = Table.read(book, **TYPED, columns={"lon": ["lon", "part"]})
    assert np.allclose(values(stars["coord"]), [(62.5, -0.25), (63 + 1 / 6, 0.502)])
    assert values(stars["x"]) == [0.5, 0.25]


@pytest.mark.parametrize(
    ("stored", "code", "part"),
    [
        (7 / 60, "?/60", 7 / 60),
        (0.95, "??/??", 0.95),
        (0.333, "# ?/?", 1 / 3),
        (0.125, "# ?/?", 1 / 8),
    ],
)
def test_a_fraction_without_a_header_is_read_as_it_is_shown(stored, code, part):
    book = workbook([["lon", None, "lat"], [62, stored, 5.7]], formats={"B2": code})
    assert np.allclose(values(Table.read(book, **TYPED)["coord"]), [(62 + part, 5.7)])


def test_a_negative_fraction_is_not_left_out_in_silence():
    book = workbook([["lat", None, "lon"], [0, -0.5, 62.7]], formats={"B2": "# ?/?"})
    with pytest.warns(hc.CatalogWarning, match="-1/2"):
        Table.read(book, **TYPED)


def test_the_mark_for_minutes_after_a_fraction_is_not_south():
    rows = [["lon", "lat", "min"], [66.7, 5, 0.5]]
    stars = Table.read(workbook(rows, formats={"C2": '# ?/?"m"'}), **TYPED)
    assert np.allclose(values(stars["coord"]), [(66.7, 5 + 0.5 / 60)])
