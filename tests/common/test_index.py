"""Our index of HR and HIP numbers, and the proper names, against the real files."""

import subprocess
import sys
import warnings

import numpy as np
import pytest
from astropy import units as u

import historic_catalogs as hc
from historic_catalogs._common.spelling import fold
from historic_catalogs._common.stars import index
from historic_catalogs._common.stars.designations import DESIGNATIONS, named_stars
from support import read_cached, row_of, values

# Yale's notes spell one of these otherwise, and lack the others.
NOT_IN_THE_NOTES = {"Eltanin", "Atria", "Rigil Kentaurus"}


@pytest.fixture(scope="module")
def yale(real):
    return read_cached(real("ybs5/catalog"))


@pytest.fixture(scope="module")
def flamsteed(real):
    stars, ids = (
        read_cached(real(f"flamsteed/flamsteed_{n}.dat")) for n in ("f", "ids")
    )
    return hc.link(stars, ids)


@pytest.mark.slow
def test_the_script_makes_the_index(real, tmp_path, pytestconfig):
    script = pytestconfig.rootpath / "scripts" / "make_index.py"
    made = tmp_path / "index.csv"
    subprocess.run([sys.executable, script, real("ybs5/catalog"), made], check=True)
    assert made.read_text() == index.PATH.read_text()
    for path in (DESIGNATIONS, index.LACKING):
        assert (tmp_path / path.name).read_text() == path.read_text()


def test_yales_stars_are_where_hipparcos_has_them(yale):
    compared = hc.drop_masked(hc.sky.residuals(yale), "separation", "mag")
    assert len(compared) > 9050
    assert np.quantile(compared["separation"], 0.99) < 20 * u.arcsec
    # The conversion of Hp to V was fitted to the even numbers.
    odd = compared[compared["HR"] % 2 == 1]
    assert np.median(abs(odd["mag_modern"].unmasked - odd["mag"])) < 0.02 * u.mag
    coloured = hc.drop_masked(odd, "B-V", "color_modern")
    assert np.median(abs(coloured["color_modern"] - coloured["B-V"])) < 0.02 * u.mag


def test_ptolemy_links_to_yale(real, yale):
    linked = hc.link(read_cached(real("cds/ptolema.dat")), yale)
    assert linked["HR"].count() >= 1010
    for name, hr in (("Tau 14", 1457), ("Gem 1", 2891), ("UMa 24", 4375)):
        assert row_of(linked, "name", name)["HR"] == hr
    assert np.nanmedian(linked["link_separation"].filled(np.nan)) < 1.5 * u.deg


def test_flamsteeds_double_stars_link_to_their_brightest(flamsteed):
    names = "Ori 34", "Boo 36", "Gem 66"
    assert [row_of(flamsteed, "name", n)["HR"] for n in names] == [1852, 5506, 2891]
    gaps = hc.drop_masked(hc.sky.residuals(flamsteed), "separation")["separation"]
    assert len(gaps) >= 2550
    assert np.median(gaps).to_value(u.arcsec) == pytest.approx(41.7, abs=0.3)


@pytest.mark.parametrize("name", ["ptolema.dat", "keplere_excerpt.dat"])
@pytest.mark.sweep
def test_an_identification_beats_a_quoted_number(real, flamsteed, name):
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        linked = hc.link(flamsteed, read_cached(real(f"cds/{name}")))
    both = hc.drop_masked(linked, "HR", "HIP")
    ours = hc.sky.residuals(both["coord", "epoch", "HR"])["coord_modern"]
    theirs = hc.sky.residuals(both["coord", "epoch", "HIP"])["coord_modern"]
    assert len(both) > 150
    assert ours.separation(theirs).max() < 3.1 * u.arcmin


@pytest.mark.slow
def test_proper_names_are_those_of_yales_notes(real, yale):
    linked = hc.link(yale, read_cached(real("ybs5/notes")))
    notes, stars = values(linked["notes"]), named_stars().values()
    assert len({star.hr for star in stars}) >= 150
    absent = {s.name for s in stars if fold(s.name) not in fold(notes[s.hr - 1] or "")}
    assert absent == NOT_IN_THE_NOTES
    for star in stars:
        assert star.designation in [*yale["bayer", "flamsteed"][star.hr - 1]]
