"""Misprints put into real catalogues, and tables that identify should doubt."""

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.table import vstack

import historic_catalogs as hc
from support import moved, read_cached, trials, values

BLIND = "name", "coord", "epoch", "mag"


@pytest.fixture(params=["ptolema.dat", "ulughbeg.dat"])
def stars(request, real):
    return hc.drop_masked(read_cached(real(f"cds/{request.param}")))


@pytest.fixture
def ptolemy(real):
    return hc.drop_masked(read_cached(real("cds/ptolema.dat")))


def degrees(stars):
    return stars["coord"].lon.degree.copy(), stars["coord"].lat.degree.copy()


def sound(stars):
    """Select the entries that the editors are sure of, and find within a degree."""
    return (stars["I"].filled(5) <= 2) & (stars["dist"].value.filled(99) < 60)


@pytest.mark.slow
def test_most_misprints_are_undone(stars):
    undone = []
    for rng in trials(2, 8):
        lon, lat = degrees(stars)
        possible = np.flatnonzero(sound(stars) & (abs(lat) > 2) & (abs(lat) < 75))
        rows = rng.choice(possible, (6, 10), replace=False)
        sign, units = rng.choice([-1, 1], 10), rng.integers(1, 6, 10)
        lon[rows[:3]] += sign * np.array([np.full(10, 30), np.full(10, 10), units])
        lat[rows[3]] *= -1
        for each, size in zip(rows[4:], (10, units), strict=True):
            lat[each] += (
                np.sign(lat[each]) * size * np.where(abs(lat[each]) > size, sign, 1)
            )
        found = hc.sky.identify(moved(stars[BLIND], lon, lat))
        undone.append((found["HIP"].filled(0) == stars["HIP"].filled(-1))[rows.ravel()])
    assert np.mean(undone) >= 0.8


@pytest.mark.slow
def test_sound_entries_are_left_alone(stars):
    found = hc.sky.identify(stars[BLIND])
    assert np.mean(~found["emendation"].mask[sound(stars)]) < 0.01
    same = found["coord_emended"].separation(stars["coord"]) < 1 * u.mas
    assert (same.unmasked == found["emendation"].mask).all()


@pytest.mark.slow
def test_false_entries_are_often_masked(stars):
    masked, (lon, lat) = [], degrees(stars)
    for rng in trials(2, 8):
        rows, (east, north) = rng.choice(len(stars), 30), rng.uniform(-8, 8, (2, 30))
        false = moved(
            stars[BLIND][rows], lon[rows] + east, (lat[rows] + north).clip(-89, 89)
        )
        masked.append(hc.sky.identify(vstack([stars[BLIND], false]))["HIP"].mask[-30:])
    assert np.mean(masked) > 0.3


@pytest.mark.slow
def test_the_proposal_is_in_an_editors_words(ptolemy):
    rows = [
        list(ptolemy["name"]).index(name) for name in ("Boo 23a", "Ori 35", "Lyr 1")
    ]
    lon, lat = degrees(ptolemy)
    lat[rows[0]] *= -1
    lon[rows[1]] += 30
    lat[rows[2]] -= 10
    wrong = moved(ptolemy[BLIND], lon, lat)
    in_icrs = wrong.copy()
    in_icrs["coord"] = SkyCoord(wrong["coord"].icrs.frame)
    for table in (wrong, in_icrs):
        found = hc.sky.identify(table)[rows]
        assert values(found["emendation"]) == [
            "latitude south for north",
            "longitude one sign too far",
            "latitude 10 degrees too small",
        ]
        gaps = SkyCoord(found["coord_emended"].icrs.frame).separation(
            ptolemy["coord"][rows].icrs.frame
        )
        assert gaps.max() < 1 * u.arcsec


@pytest.mark.slow
@pytest.mark.parametrize("epoch", [137, 2000])
def test_a_forgotten_equinox_is_noticed(ptolemy, epoch):
    bright = ptolemy[np.argsort(ptolemy["mag"].value.filled(9), kind="stable")[:12]]
    table = bright[BLIND]
    table["coord"] = SkyCoord(
        *degrees(bright), unit="deg", frame="barycentricmeanecliptic"
    )
    table["epoch"] = epoch * u.yr
    with pytest.warns(hc.CatalogWarning, match=r"too small.* the year \d\d\."):
        found = hc.sky.identify(table)
    right = found["HIP"].filled(0) == bright["HIP"]
    assert right[found["probability"].filled(0) > 0.9].all()
    assert right.sum() >= 10


@pytest.mark.slow
def test_random_places_are_not_identified(ptolemy):
    rng = np.random.default_rng(0)
    lon, lat = rng.uniform(0, 360, 200), np.degrees(np.arcsin(rng.uniform(-1, 1, 200)))
    with pytest.warns(hc.CatalogWarning, match="no better than random"):
        found = hc.sky.identify(moved(ptolemy[BLIND][:200], lon, lat))
    assert found["HIP"].mask.all()


@pytest.mark.slow
def test_a_partial_table_is_noticed(ptolemy):
    with pytest.warns(hc.CatalogWarning, match="partial"):
        hc.sky.identify(ptolemy[BLIND][::3])
