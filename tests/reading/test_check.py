"""hc.check lists faults of the file as errors, and misprints as notes."""

import io

import pytest

import historic_catalogs as hc
from support import edited, sample_lines, values


def check(lines, format=None):
    problems = hc.check(io.StringIO("\n".join(lines)), format)
    assert problems.colnames == ["line", "field", "severity", "message"]
    return list(zip(*map(values, problems.columns[:3].values()), strict=True))


@pytest.mark.parametrize(
    ("format", "byte", "text", "field", "severity"),
    [
        ("flamsteed", 49, "5x", "AR.m", "error"),
        ("flamsteed", 65, "13", "LO.z", "error"),
        ("flamsteed", 52, "61", "AR.s", "note"),
        ("flamsteed", 10, "999", "FNum", "note"),
        ("flamsteed", 101, "dub", "Mag", "note"),
        ("flamsteed", 39, "foo", "BLet", "note"),
        ("flamsteed", 55, " 11", "coord", "note"),
        ("hevelius", 167, "-", "coord_equatorial", "note"),
        ("hevelius", 135, " 3", "coord_ptolemy", "note"),
        ("ybs", 85, "0001", "HR2", "error"),
        ("ybs", 182, ":", "DErad1900", "error"),
        ("ybs", 130, "~", "characters", "error"),
        ("ybs", 203, " x", "length", "error"),
        ("ybs", 189, "0.0001", "RArad", "note"),
        ("ybs", 75, "300", "coord_galactic", "note"),
    ],
)
@pytest.mark.sweep
def test_one_problem_is_placed(format, byte, text, field, severity):
    found = check(edited(format, None, 11, byte, text), format)
    assert (12, field, severity) in found
    assert {(line, severity) for line, _, severity in found} == {(12, severity)}


def test_a_lost_record_breaks_numbering_and_count():
    lines = sample_lines("flamsteed")
    del lines[5]
    assert check(lines) == [(6, "FNo", "error"), (57, "count", "error")]


def test_lines_are_counted_in_the_file_not_in_the_table():
    lines = ["My copy", "", *edited("ptolemy", None, 0, 22, "xx")]
    assert check(lines) == [(1, None, "note"), (3, "LO.d", "error")]


def test_several_files_are_named(tmp_path):
    lines = edited("ybs", None, 40, 60, "x")
    paths = tmp_path / "STAR1.DAT", tmp_path / "STAR2.DAT"
    for path, part in zip(paths, (lines[:30], lines[30:]), strict=True):
        path.write_text("\n".join(part))
    (problem,) = hc.check(list(paths))
    assert (problem["line"], problem["message"][:10]) == (11, "STAR2.DAT:")


@pytest.mark.parametrize("format", [None, "hevelius"])
def test_what_is_no_catalogue_raises(format):
    with pytest.raises(hc.CatalogFormatError, match="HTML"):
        check(["<html>"], format)


def test_another_catalogue_raises():
    with pytest.raises(hc.CatalogFormatError, match="format='ptolemy'"):
        hc.check(hc.sample("ptolemy"), "ulughbeg")
