"""Barbier's real Flamsteed files."""

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import FK5, SkyCoord
from astropy.table import Table, join, vstack

import historic_catalogs as hc
from support import dms, position, read_cached, row_of, value, values

approx = pytest.approx


@pytest.fixture
def stars(real):
    return read_cached(real("flamsteed/flamsteed_f.dat"), "flamsteed")


@pytest.fixture
def ids(real):
    return read_cached(real("flamsteed/flamsteed_ids.dat"), "flamsteed")


@pytest.fixture
def yale(real):
    return read_cached(real("ybs5/catalog"), "ybs")


def test_rows_and_masks(stars):
    assert len(stars) == 2936
    assert stars.meta.keys() == {"layout", "catalog", "credit"}
    assert stars["coord"].mask.sum() == stars["coord"].ra.mask.sum() == 27
    assert stars["coord"].dec.mask.sum() == 3
    assert value(row_of(stars, "FNo", 1894), "name") is None
    assert not row_of(stars, "name", "Vul 2")["coord_ecliptic"].mask
    assert {"CVn 22", "Boo 47", "Cyg 68"} <= set(stars["name"][stars["incomplete"]])


def test_single_stars(stars):
    regulus = row_of(stars, "name", "Leo 32")
    assert (regulus["bayer"], regulus["flamsteed"]) == ("alp Leo", "32 Leo")
    assert value(regulus, "mag") == 1
    latitude = position(row_of(stars, "name", "Ari 29"), "coord_ecliptic")[1]
    assert latitude == approx(-dms(0, 1, 15))


def test_magnitudes_without_a_number(stars):
    numberless = stars[stars["mag"].mask]
    assert set(values(numberless["mag_text"])) == {"neb", "obs", "tel", None}
    assert set(stars["mag_text"][stars["nebulous"]]) == {"neb"}


def test_variations_follow_from_precession(stars):
    stars = stars[~stars["coord"].mask & ~stars["dDP"].mask & ~stars["dRA"].mask]
    later = stars["coord"].transform_to(FK5(equinox="J1761.7"))
    d_polar = (stars["coord"].dec - later.dec).to_value(u.arcmin).unmasked
    d_ra = (later.ra - stars["coord"].ra).wrap_at("180d").to_value(u.arcmin).unmasked
    for name, expected in (("dDP", d_polar), ("dRA", d_ra)):
        assert np.mean(abs(stars[name].unmasked.value - expected) < 1) > 0.97


def test_raw_fields_agree_with_astropys_reader(real, tmp_path):
    readme = tmp_path / "ReadMe"
    readme.write_text(
        real("flamsteed/ReadMe").read_text("utf-8").replace("files:", "file:"), "utf-8"
    )
    path = real("flamsteed/flamsteed_f.dat")
    theirs = Table.read(path, format="ascii.cds", readme=str(readme))
    ours = Table.read(path, format="flamsteed", raw=True)
    assert ours.colnames == theirs.colnames
    for name in theirs.colnames:
        assert values(ours[name]) == values(theirs[name]), name


def test_identifications(ids):
    assert len(ids) == 3016
    assert np.count_nonzero(ids["alt"]) == 80
    assert not ids["FNo"].mask.any()
    assert "M 31" in values(ids["description"])
    assert (ids["HR"].mask & ~ids["HD"].mask).any()


def test_frames_are_tied_to_the_sky(stars, ids, yale):
    """The Yale stars are carried back by hand, not by our own sky module."""
    first = ids[ids["alt"] == 0]
    old, new = stars[~first["HR"].mask], yale[first["HR"].compressed() - 1]
    both = ~old["coord"].mask & ~new["coord"].mask
    old, new = old[both], new[both]
    now = SkyCoord(new["coord"].ra.unmasked, new["coord"].dec.unmasked, frame="fk5")
    east, north = (new[name].unmasked * -310 * u.yr for name in ("pmRA", "pmDE"))
    gaps = old["coord"].fk5.separation(now.spherical_offsets_by(east, north))
    assert len(old) >= 2577
    assert 40 < np.median(gaps.arcsec.unmasked) < 43


def test_links_and_joins(stars, ids, yale):
    linked = hc.link(hc.link(stars, ids), yale)
    assert values(linked["FNo"]) == list(range(1, 2937))
    regulus = row_of(linked, "name", "Leo 32")
    assert (regulus["HR"], regulus["SpType"]) == (3982, "B7V")
    assert len(join(stars, ids, keys="FNo")) == 3016
    assert len(hc.link(stars, ids, alternatives=True)) == 3016


def test_ptolemys_numbers_link_across_two_ways_of_counting(real, stars):
    ptolemy = read_cached(real("cds/ptolema.dat"), "ptolemy")
    with pytest.warns(hc.CatalogWarning, match="may be different stars: Eri 8"):
        linked = hc.link(stars, ptolemy)
    assert linked.meta["link"] == ["PCon+PNum+PInf"]
    assert row_of(linked, "name", "Boo 16")["name_2"] == "Boo 23a"
    gaps = linked["coord"].icrs.separation(SkyCoord(linked["coord_2"].icrs.frame))
    for rows in (~linked["PInf"].mask, np.ma.filled(linked["PCon"] == "Nav", False)):
        assert np.median(gaps[rows & ~gaps.mask].unmasked) < 1.5 * u.deg


@pytest.mark.slow
def test_masks_survive_stacking(real):
    names = ("cds/ptolema.dat", "flamsteed/flamsteed_f.dat", "ybs3", "cds/ulughbeg.dat")
    stacked = vstack([Table.read(real(name), frame="icrs") for name in names])
    assert stacked["coord"].mask.sum() == 27 + 19 + 1


def test_check_notes_33_com_and_finds_no_error(real, stars):
    problems = hc.check(real("flamsteed/flamsteed_f.dat"))
    assert set(problems["severity"]) == {"note"}
    note = row_of(problems, "line", row_of(stars, "name", "Com 33")["FNo"])
    assert "Com 33" in note["message"]
    assert "error" not in hc.check(real("flamsteed/flamsteed_ids.dat"))["severity"]
