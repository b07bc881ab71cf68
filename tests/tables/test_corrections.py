"""hc.apply_corrections, on the samples. Baily's real values are in test_described."""

import pytest
from astropy import units as u

import historic_catalogs as hc
from support import (
    assert_same,
    dms,
    edited,
    position,
    read_lines,
    row_of,
    sample,
    value,
    values,
)

approx = pytest.approx
# Regulus in the samples of Flamsteed and of Kepler.
RA, DEC, LON, LAT = dms(147, 57, 15), dms(13, 27, 45), dms(144, 17), dms(0, 27)


def baily(*lines):
    return read_lines(lines, "flamsteed", "flamsteed_pos")


def kepler(*lines):
    return read_lines([f"{'':10}{line}" for line in lines], "kepler", "corrs_2")


@pytest.mark.parametrize(
    ("fields", "expected", "incomplete"),
    [
        ("-00 02 30", (RA - dms(0, 2, 30), DEC), False),
        ("          +01 00 00", (RA, DEC + 1), False),
        ("                    148 -- --", (148, DEC), True),
        (
            "+00 01 00                     -00 30 10",
            (RA + 1 / 60, -dms(0, 30, 10)),
            False,
        ),
        ("+00 01 00           150 00 01", (dms(150, 0, 1), DEC), False),
    ],
)
@pytest.mark.parametrize("frame", [None, "galactic"])
@pytest.mark.sweep
def test_baily(fields, expected, incomplete, frame):
    stars, native = sample("flamsteed", frame=frame), sample("flamsteed")["coord"].frame
    fixed = hc.apply_corrections(stars, baily(f"   1 Leo  32 {fields}"))
    assert_same(stars, sample("flamsteed", frame=frame))
    assert fixed["corrected"].nonzero()[0].tolist() == [11]
    assert_same(fixed[12:][stars.colnames], stars[12:])
    assert fixed["incomplete"][11] == incomplete
    fixed["coord"] = fixed["coord"].transform_to(native)
    assert position(fixed[11]) == approx(expected)


def test_an_assigned_value_completes_a_position():
    stars = sample("flamsteed")
    fixed = hc.apply_corrections(stars, sample("flamsteed", "flamsteed_pos"))
    assert values(stars["name"][stars["incomplete"]]) == ["UMa 69"]
    assert not fixed["incomplete"].any()


@pytest.mark.parametrize(
    ("fields", "expected", "mag"),
    [
        (" 5", (LON + 30, LAT), 1),
        ("   25", (LON + 1, LAT), 1),
        ("      18.5", (LON + 1.5 / 60, LAT), 1),
        ("           -", (LON, -LAT), 1),
        ("             1 05", (LON, dms(1, 5)), 1),
        ("                    2", (LON, LAT), 2),
    ],
)
@pytest.mark.parametrize("frame", [None, "icrs"])
@pytest.mark.sweep
def test_kepler(fields, expected, mag, frame):
    stars, native = sample("kepler", frame=frame), sample("kepler")["coord"].frame
    fixed = hc.apply_corrections(stars, kepler(f"  69 Leo  3 {fields}"))
    assert values(fixed["KNo"][fixed["corrected"]]) == [69]
    assert_same(fixed[12:][stars.colnames], stars[12:])
    fixed["coord"] = fixed["coord"].transform_to(native)
    assert position(row_of(fixed, "KNo", 69)) == approx(expected)
    assert value(row_of(fixed, "KNo", 69), "mag") == mag


def test_keplers_sample_restores_half_minutes():
    stars = sample("kepler")
    fixed = hc.apply_corrections(stars, sample("kepler", "corrs_2"))
    moved = fixed["coord"].lon - stars["coord"].lon
    assert values(abs(moved[fixed["corrected"]]).to(u.arcmin)) == approx([0.5] * 4)


def test_a_correction_without_a_star_is_reported():
    with pytest.warns(hc.CatalogWarning, match="Cam 27 match no star"):
        hc.apply_corrections(sample("flamsteed"), baily(" 756 Cam  27 +00 01 00"))
    with pytest.warns(hc.CatalogWarning, match="999 match no star"):
        fixed = hc.apply_corrections(sample("kepler"), kepler(" 999 Leo  3  5"))
    assert not fixed["corrected"].any()


def test_an_increment_to_a_missing_angle_is_reported():
    stars = read_lines(edited("flamsteed", None, 11, 45, " " * 9), "flamsteed")
    with pytest.warns(hc.CatalogWarning, match="Leo 32 .* skipped"):
        fixed = hc.apply_corrections(stars, baily("   1 Leo  32 +00 01 00"))
    assert not fixed["corrected"].any()


def test_an_increment_to_lalandes_own_correction_is_reported():
    with pytest.warns(hc.CatalogWarning, match="UMa 69 .* Lalande"):
        hc.apply_corrections(
            sample("flamsteed", "flamsteed_l"), baily("   1 UMa  69 +00 01 00")
        )


def test_what_does_not_belong_together_is_refused():
    stars, pos = sample("flamsteed"), sample("flamsteed", "flamsteed_pos")
    hevelius = hc.link(sample("hevelius"), stars)
    for left, right, message in (
        (hc.apply_corrections(stars, pos), pos, "twice"),
        (pos, stars, "expected corrections .* found flamsteed_f"),
        (sample("tycho"), sample("kepler", "corrs_2"), "corrects kepler_2, not cds"),
        (hevelius, pos, "not these stars"),
        (sample("flamsteed", raw=True), pos, "lacks coord"),
    ):
        with pytest.raises(ValueError, match=message):
            hc.apply_corrections(left, right)
