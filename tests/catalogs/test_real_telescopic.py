"""Lacaille, Lalande, the BAC and Gould. Each field is held against something else."""

import hashlib
import re
import warnings

import numpy as np
import pytest
from astropy import units as u
from astropy.table import Table
from scipy.spatial import KDTree

import historic_catalogs as hc
from historic_catalogs._common.coordinates import unit_vectors
from support import dms, edition_of, position, read_cached, row_of, value, values

FILES = {"lacaille": "lacaille", "lalande": "lalande", "bac": "bac", "gould": "ua"}


@pytest.fixture(scope="module")
def tables(real):
    # One of Lalande's records has 97 seconds.
    with pytest.warns(hc.CatalogWarning, match="1 problem.*\n.*line 34386, RAs: '97'"):
        lalande = Table.read(real("telescopic/lalande.txt"))
    others = {
        k: read_cached(real(f"telescopic/{v}.txt"))
        for k, v in FILES.items()
        if k != "lalande"
    }
    return others | {"lalande": lalande}


@pytest.fixture(scope="module")
def beside_yale(real, tables):
    """Give the rows within 2 arcmin of a Yale star, those stars, and the arcsec."""
    yale, found = hc.drop_masked(read_cached(real("ybs5/catalog")), "coord", "pmRA"), {}
    for name, stars in tables.items():
        stars = hc.drop_masked(stars)
        then = yale["HR", "coord", "epoch"]
        then["epoch"][:] = stars["epoch"][0]
        with warnings.catch_warnings(action="ignore"):
            modern = hc.sky.residuals(then, yale)["coord_modern"].icrs
        ours, theirs = (
            unit_vectors(*np.transpose(values(c)))
            for c in (stars["coord"].icrs, modern)
        )
        chords, rows = KDTree(theirs).query(ours)
        near = (arcsec := np.degrees(chords) * 3600) < 120
        found[name] = stars[near], yale[rows[near]], arcsec[near]
    return found


@pytest.mark.parametrize(
    ("name", "rows", "year", "near", "median"),
    [
        ("lacaille", 9761, 1750, 3029, 17),
        ("lalande", 47358, 1800, 7671, 4.6),
        ("bac", 8377, 1850, 5926, 3.4),
        ("gould", 8471, 1875, 5212, 4.0),
    ],
)
def test_all_is_read_and_lies_near_yale(
    real, tables, beside_yale, name, rows, year, near, median
):
    stars, arcsec = tables[name], beside_yale[name][2]
    assert (len(stars), stars["coord"].equinox.jyear, stars.meta["catalog"]) == (
        rows,
        year,
        [name],
    )
    assert len(arcsec) == pytest.approx(near, abs=3)
    assert np.median(arcsec) == pytest.approx(median, rel=0.02)
    path = real(f"telescopic/{FILES[name]}.txt")
    assert (hashlib.sha256(path.read_bytes()).hexdigest(),) == edition_of(
        name, name
    ).sha256
    assert "error" not in hc.check(path)["severity"]


@pytest.mark.parametrize("name", FILES)
def test_magnitudes_and_designations_are_yales(beside_yale, name):
    ours, yale, _ = beside_yale[name]
    both = np.array([values(t["mag"]) for t in (ours, yale)], float)
    assert np.nanmedian(np.abs(both[0] - both[1])) < 2 / 3
    for label in {"bayer", "flamsteed"} & {*ours.colnames}:
        pairs = zip(values(ours[label]), values(yale[label]), strict=True)
        # Yale has no Latin letters, and has split the Ship.
        bare = [
            {re.sub(r"(?<=[a-z])\d", "", each) for each in pair}
            for pair in pairs
            if all(pair) and not re.match(r"[A-Za-z]\d? |.* (Arg|Mal)", pair[0])
        ]
        assert np.mean([len(each) == 1 for each in bare]) > 0.9, label


@pytest.mark.parametrize("name", ["lacaille", "lalande", "bac"])
def test_precession_is_that_of_the_position(tables, name):
    stars = hc.drop_masked(tables[name], "coord", "precRA", "precNPD")
    ra, dec = stars["coord"].ra, stars["coord"].dec
    in_ra = 3.07 + 1.337 * np.sin(ra) * np.tan(dec)
    assert np.median(abs(stars["precRA"].to_value("s/yr") - in_ra)) < 0.003
    assert (
        np.median(abs(stars["precNPD"].to_value("arcsec/yr") + 20.06 * np.cos(ra)))
        < 0.01
    )


def test_the_bacs_motions_are_yales(beside_yale):
    ours, yale, _ = beside_yale["bac"]
    east = 15 * ours["motionRA"].value * np.cos(ours["coord"].dec)
    for theirs, motion in (("pmRA", east), ("pmDE", -ours["motionNPD"].value)):
        modern, old = np.array(
            [values(yale[theirs]), values(u.Quantity(motion, subok=True))], float
        )
        fast = np.abs(modern) > 0.3
        assert np.nanmedian(old[fast] / modern[fast]) == pytest.approx(1, abs=0.05)


def test_goulds_editor_agrees_with_yale(real, tables):
    with warnings.catch_warnings(
        action="ignore"
    ):  # of HD numbers that double stars share
        both = hc.drop_masked(
            hc.link(tables["gould"], read_cached(real("ybs5/catalog"))),
            "HR",
            "coord_2000",
            "coord_2",
        )
    assert both.meta["link"] == ["HD"]
    assert np.median(both["coord_2000"].separation(both["coord_2"]).arcsec) < 1
    assert np.mean((both["SAO"] == both["SAO_2"]).compressed()) > 0.99
    assert np.nanmedian(abs(both["Vmag"] - both["Vmag_2"]).value.filled(np.nan)) < 0.02


def test_what_lacks_its_last_digits_is_incomplete(tables):
    star = row_of(tables["bac"], "BACNo", 482)
    assert position(star) == pytest.approx((15 * dms(1, 28, 22), 90 - dms(32, 48)))
    assert star["incomplete"]
    assert not row_of(tables["bac"], "BACNo", 4729)["incomplete"]
    assert tables["lalande"]["coord"].mask.sum() == 60


def test_codes_of_the_old_names(tables):
    assert row_of(tables["lacaille"], "LacNo", 74)["bayer"] == "bet Hyi"
    assert row_of(tables["lacaille"], "LacNo", 80)["nebulous"]
    assert value(row_of(tables["lalande"], "LalNo", 8), "mag") == 10
    assert value(row_of(tables["lalande"], "LalNo", 1), "mag") == 6.5
    cluster = row_of(tables["gould"], "name", "73 G. CMa")
    assert (value(cluster, "mag"), cluster["nebulous"]) == (5.5, True)
    assert tables["gould"]["name"][:2].tolist() == ["1 G. Ant", "f 1 G. Ant"]
