"""The real files of Verbunt & van Gent."""

import pytest
from astropy.table import Table

import historic_catalogs as hc
from support import assert_same, dms, position, read_cached, row_of, value, values

approx = pytest.approx


def test_ptolemy(real):
    stars = read_cached(real("cds/ptolema.dat"), "ptolemy")
    assert len(stars) == 1028
    # The Almagest has Regulus at Leo 2 1/2, north 1/6; and Spica at Virgo 26 2/3.
    assert position(row_of(stars, "HIP", 49669)) == approx((122.5, 1 / 6))
    assert position(row_of(stars, "HIP", 65474)) == approx((dms(176, 40), -2))
    assert value(row_of(stars, "name", "UMa 22"), "mag") == approx(4 - 1 / 3)
    assert value(row_of(stars, "name", "Leo 33a"), "mag") is None
    assert row_of(stars, "name", "Cnc 1")["nebulous"]


def test_ulugh_beg(real):
    stars = read_cached(real("cds/ulughbeg.dat"), "ulughbeg")
    assert values(stars["UNo"][stars["coord"].mask]) == [961]
    assert position(row_of(stars, "UNo", 15)) == approx((dms(109, 43), dms(44, 42)))
    for name in ("Vmag", "Dl", "Db", "dist"):
        # Two clusters have values although they have no HIP number.
        assert values(stars["UNo"][stars[name].mask != stars["HIP"].mask]) == [190, 952]


def test_tycho_is_keplers_edition(real):
    path = real("cds/keplere_excerpt.dat")
    stars = Table.read(path, format="tycho")
    assert_same(Table.read(path, format="kepler"), stars)
    assert position(row_of(stars, "KNo", 150)) == approx((dms(213, 10.5), dms(48, 25)))
    assert value(row_of(stars, "name", "UMa 25"), "mag") == approx(4 - 1 / 3)
    assert row_of(stars, "KNo", 15)["identification"] == "none"


@pytest.mark.parametrize("name", ["ptolema.dat", "ulughbeg.dat"])
def test_whole_files_have_no_problem(real, name):
    assert len(hc.check(real(f"cds/{name}"))) == 0


def test_check_finds_the_excerpt_short(real):
    problems = hc.check(real("cds/keplere_excerpt.dat"))
    assert "has 1007" in row_of(problems, "field", "count")["message"]
    assert problems["line"].min() == 201
