"""Cells that may have lost their degrees or hours."""

import datetime
import io

import pytest
from astropy.table import QTable

import historic_catalogs as hc
from lists import read
from support import values, warnings_of
from typist import Cell, workbook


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


def _read_times(times):
    book = workbook(
        [["RA (h)", "Dec"], *([Cell(time, "h:mm:ss"), 15.7] for time in times)]
    )
    return warnings_of(hc.read, io.BytesIO(book), equinox=1800)


def test_a_workbooks_time_on_the_minute_is_not_doubted_for_being_rare():
    times = [datetime.time(12, 20 + n // 6, n % 60) for n in range(1, 100)]
    stars, said = _read_times(times)
    assert (values(stars["coord"])[59][0], said) == (pytest.approx(187.5), "")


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


def test_a_workbooks_time_may_continue_the_row_above():
    times = datetime.time(12, 5, 30), datetime.time(13, 25)
    assert "'13:25' has fewer terms" in _read_times(times)[1]


def test_text_in_a_workbook_is_not_excused_as_a_time():
    texts = [*["12:45:30"] * 60, "13:25"]
    assert "'13:25' has fewer terms" in _read_times(texts)[1]
