"""Magnitudes in another notation, or in more than one column."""

import io

import pytest
from astropy import units as u
from astropy.table import QTable

import historic_catalogs as hc
from lists import read
from support import values, warnings_of


@pytest.mark.parametrize(
    ("cells", "doubt"),
    [
        ("3m 4m 5M.", "so that 3m is 2.67"),
        ("3m 4 5", "so that 3m is 2.67"),
        ("3m " * 11 + "4f", "so that 3m is 2.67"),
        ("3m " * 5 + "4f", ""),
        ("3m 4 5p", ""),
        ("3m 4 5f", ""),
        ('"5,4" 4 "4,5" "3,2" "5,6"', "Write a range as 5-4"),
        ("5.4 4 4.5 3.2 5.6", "Write a range as 5-4"),
        ("5.4 4 4.5 3.2 5.6 2.7", ""),
        ("4.5 5 6.5 4.5 6.5", ""),
    ],
)
def test_magnitudes_that_may_be_in_another_notation_are_reported(cells, doubt):
    rows = len(mags := cells.split())
    said = read("lon,lat,mag", [100.7] * rows, [5.7] * rows, mags, equinox=137)[1]
    assert (doubt in said, bool(said)) == (True, bool(doubt))


def test_magnitudes_with_a_unit_are_not_doubted():
    table = QTable({"ra": [100.7] * 4 * u.deg, "dec": [5.7] * 4 * u.deg})
    table["mag"] = [5.4, 4.5, 3.2, 5.6] * u.mag
    assert not warnings_of(hc.read, table, equinox=1690)[1]


@pytest.mark.parametrize(
    ("headers", "named"),
    [
        ("Vmag,Magnitudo", True),
        ("Vmag,mag_ptolemy", True),
        ("Mag (modern),Mag (Ptolemy)", True),
        ("Magnitudo,Vmag", True),
        ("Vmag,Mg.", True),
        ("mag,Ptol. mag", True),
        ("Vmag,Abs mag", False),
        ("Vmag,B mag", False),
        ("Vmag,e_Vmag", False),
        ("Vmag,image", False),
    ],
)
def test_a_magnitude_that_may_be_the_authors_is_named(headers, named):
    text = f"lon,lat,{headers}\n100.7,5.7,3.37,3"
    stars, said = warnings_of(hc.read, io.StringIO(text), equinox=137)
    assert (values(stars["mag"]), "looks like a magnitude" in said) == ([3.37], named)
    chosen = {"mag": headers.split(",")[1]}
    stars = hc.read(io.StringIO(text), equinox=137, columns=chosen)
    assert values(stars["mag"]) == [3]


@pytest.mark.parametrize(
    ("headers", "cells", "named"),
    [
        ("Mag (Ptolemy),Vmag", (3, 3.37), False),
        ("mag,mag_modern", (3.4, 3.37), False),
        ("Vmag,mag_argelander", (3.37, 3.4), True),
        ("Vmag,Size", (3.37, 3.4), False),
        ("Vmag,Size", (3.37, "3-4"), True),
        ("Vmag,Magnitudo", (3.37, ""), False),
        ("Vmag,Ptolemy's mag", (3.37, 3), True),
        ("Mag (modern),Mag (T)", (3.37, 3.4), True),
        ("Vmag,Magnitudo", (3.37, 8), True),
        ("Vmag,Magnitudo", (3.37, "5½"), True),
        ("mag,Magnitudo", (3.37, "IV"), True),
        ("mag,Class", (3.37, "IV"), False),
        ("Vmag,m", (3.37, "3-4"), True),
        ("Vmag,P. mag", (3.37, 3), True),
        ("Mag (V),Mag (B)", (3.37, 3.92), False),
        ("Vmag,mag_b", (3.37, 3.92), False),
        ("Vmag,B-mag", (3.37, 3.92), False),
        ("Vmag,mag_unc", (3.37, 0.02), False),
        ("Vmag,mag uncertainty", (3.37, 0.02), False),
        ("Vmag,Brightness", (3.37, 3), True),
        ("Vmag,mag O-C", (3.37, 0.12), False),
        ("Vmag,mag error", (3.37, 0.12), False),
    ],
)
def test_a_second_magnitude_is_judged_by_its_cells(headers, cells, named):
    said = read(f"lon,lat,{headers}", [100.7], [5.7], *zip(cells), equinox=137)[1]
    assert ("looks like a magnitude" in said) == named


def test_degrees_under_gr_are_no_magnitude():
    given = {"equinox": 137, "columns": {"lon": ["Signum", "Gr"]}}
    assert not read("Signum,Gr,lat,Vmag", ["Leo"], [5], [3], [3.37], **given)[1]


@pytest.mark.parametrize(
    ("mags", "doubted"),
    [
        (["4-3", "3-4", "4.3"], True),
        (["4\N{EN DASH}3", "3-4.", "4.3"], True),
        (["4-3", "3-4", "4.7"], False),
        (["3-4", 4.3, 4.3], False),
        ([4, 4.3], False),
    ],
)
def test_a_stray_point_among_ranges_is_reported(mags, doubted):
    place = [[41.7] * len(mags)] * 2
    said = read("lon,lat,mag", *place, mags, equinox=137)[1]
    assert ("Write a range as 4-3" in said) == doubted


def test_equal_digits_are_no_range_of_magnitudes():
    place = [[41.7] * 4] * 2
    assert not read("lon,lat,mag", *place, [3.3, 4.4, 5.5, 2.2], equinox=137)[1]


@pytest.mark.parametrize(
    ("header", "mags", "doubt"),
    [
        ("mag", ["2.", "3"], "as in Tycho's catalogue, write 2f"),
        ("mag", ["2.", "3."], ""),
        ("mag", ["2.5", "3"], ""),
        ("Magnitudo", ["3", "III", "IV"], "such as 'III', are in no known notation"),
        ("Magnitudo", ["", ""], ""),
    ],
)
def test_a_notation_for_magnitudes_is_not_passed_over_in_silence(header, mags, doubt):
    said = read(f"lon,lat,{header}", *[[41.7] * len(mags)] * 2, mags, equinox=1601)[1]
    assert (doubt in said, bool(said)) == (True, bool(doubt))
