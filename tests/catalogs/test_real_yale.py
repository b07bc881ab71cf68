"""The real Yale files, 3rd and 5th edition."""

import io
import shutil

import numpy as np
import pytest
from astropy import units as u
from astropy.table import Table, join

import historic_catalogs as hc
from support import assert_same, position, read_cached, value, values

approx = pytest.approx


@pytest.fixture
def third(real):
    return read_cached(real("ybs3"), "ybs")


@pytest.fixture
def fifth(real):
    return read_cached(real("ybs5/catalog"), "ybs")


def test_the_disks(third):
    assert values(third["HR"]) == list(range(1, 9111))
    assert third["coord"].mask.sum() == 19
    assert position(third[2 - 1])[1] == -0.5
    assert third["coord_1900"].frame.name == "fk4"
    assert third["coord_1900"].equinox.byear == approx(1900)


@pytest.mark.parametrize(
    ("hr", "column", "expected"),
    [
        (681, "mag", 2.0),
        (7001, "mag", 0.04),
        (7001, "mag_text", "0.04"),
        (1612, "mag", None),
        (2491, "Dmag", 10.1),
        (2491, "bayer", "alp CMa"),
        (2491, "flamsteed", "9 CMa"),
        (2491, "DM", "BD-16 1591"),
        (3, "RadVel", -6),
        (3, "n_RadVel", "V"),
        (3, "Parallax", 0.009),
        (6488, "RadVel", 27),
        (7201, "HD", None),
        (1477, "dRA10", None),
    ],
)
def test_single_values_of_the_disks(third, hr, column, expected):
    assert value(third[hr - 1], column) == expected


def test_the_editions_agree(third, fifth):
    gaps = third["coord"].separation(fifth["coord"]).to_value(u.arcmin)
    gaps = gaps.unmasked[~gaps.mask]
    assert np.median(gaps) == approx(0.32, abs=0.01)
    assert np.count_nonzero(gaps > 3) == 11
    for name, tolerance in (("mag", 0.3), ("B-V", 0.1), ("pmRA", 0.05), ("pmDE", 0.05)):
        difference = abs(third[name] - fifth[name]).value
        assert np.mean(difference.unmasked[~difference.mask] < tolerance) > 0.94, name
    for name in ("flamsteed", "bayer", "HD", "DM"):
        assert (third[name] == fifth[name]).mean() > 0.97, name


@pytest.mark.slow
def test_disks_by_list_or_in_lower_case(real, third, tmp_path):
    disks = [real(f"ybs3/STAR{number}.DAT") for number in range(1, 9)]
    for disk in disks:
        shutil.copy(disk, tmp_path / disk.name.lower())
    for source in (disks, tmp_path):
        assert_same(Table.read(source, format="ybs"), third)
    assert values(Table.read(disks[1], format="ybs")["HR"]) == list(range(885, 2060))


@pytest.mark.slow
@pytest.mark.parametrize("encoding", ["ascii", "cp037"])
def test_tape(real, third, encoding):
    text = "".join(real(f"ybs3/STAR{n}.DAT").read_text() for n in range(1, 9))
    tape = io.BytesIO(text.replace("\n", "").encode(encoding))
    assert_same(Table.read(tape, format="ybs"), third)
    tape.seek(0)
    assert len(Table.read(tape)) == 9110


@pytest.mark.slow
def test_the_bad_disk(real):
    bad = real("ybs3/STAR1.BAD")
    with pytest.raises(hc.CatalogFormatError, match="line 1"):
        Table.read(bad, format="ybs")
    for source, format in ((bad, None), (io.BytesIO(bad.read_bytes()), "ybs")):
        errors = hc.check(source, format)
        errors = errors[errors["severity"] == "error"]
        assert set(errors["line"]) == set(range(1, 51))
    the_disks_own_checks = ["HR", "length", "characters", "RArad1900"]
    assert set(the_disks_own_checks) <= set(errors["field"])
    lines = errors["line"][np.isin(errors["field"], the_disks_own_checks)]
    assert set(lines) <= set(range(1, 9))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["ybs3", "ybs5/catalog", "ybs5/notes", "ybs5/BSC5"])
def test_check_finds_no_error(real, name):
    assert "error" not in hc.check(real(name))["severity"]


def test_fifth_edition(real, fifth):
    assert len(fifth) == 9110
    assert fifth["coord"].mask.sum() == 14
    dec = fifth["coord"].dec.degree
    assert ((dec > -1) & (dec < 0)).filled(False).sum() == 74
    notes = Table.read(real("ybs5/notes"), format="ybs")
    assert len(join(fifth, notes, keys="HR")) == len(notes) == 9190


@pytest.mark.slow
def test_raw_fields_agree_with_astropys_reader(real):
    path = real("ybs5/catalog")
    theirs = Table.read(path, format="ascii.cds", readme=str(real("ybs5/ReadMe")))
    ours = Table.read(path, format="ybs", raw=True)
    assert ours.colnames == theirs.colnames
    for name in theirs.colnames:
        expected = values(theirs[name])
        if name == "ADS":  # text in the ReadMe
            expected = [each and int(each) for each in expected]
        assert values(ours[name]) == expected, name


@pytest.mark.slow
def test_binary_agrees_with_the_text(real, fifth):
    binary = Table.read(real("ybs5/BSC5"), format="ybs")
    assert (binary["coord"].mask == fifth["coord"].mask).all()
    assert binary["coord"].separation(fifth["coord"]).max() < 1 * u.mas
    for name in ("HR", "mag", "pmRA", "pmDE"):
        assert values(binary[name]) == approx(values(fifth[name])), name


@pytest.mark.slow
def test_binary_in_the_other_byte_order_and_another_star_order(real):
    data = real("ybs5/BSC5").read_bytes()
    little = np.dtype("<f4,<f8,<f8,S2,<i2,<f4,<f4")
    entries = np.frombuffer(data[28:], little)[::-1].astype(little.newbyteorder(">"))
    swapped = (
        np.frombuffer(data[:28], "<i4").astype(">i4").tobytes() + entries.tobytes()
    )
    found = Table.read(io.BytesIO(swapped), format="ybs")
    assert_same(found[::-1], Table.read(io.BytesIO(data), format="ybs"))


def test_a_record_that_begins_like_a_title(real):
    line = real("ybs5/catalog").read_text().splitlines()[455 - 1]
    assert Table.read(io.StringIO(line), format="ybs")["flamsteed"][0] == "101 Psc"


def test_a_sign_in_a_column_of_its_own_is_no_shift(real):
    path, readme = real("supplement/bsc4s.dat"), real("supplement/ReadMe")
    with pytest.warns(hc.CatalogWarning, match="line 1234, R-I"):
        stars = Table.read(path, format="ybs", readme=readme)
    assert values(stars["HD"][[297, 1233]]) == [20863, 101104]
    assert values(stars["coord_galactic"][[297, 1233]]) == [
        pytest.approx((147.19, -6.96)),
        pytest.approx((294.07, 0.69)),
    ]
