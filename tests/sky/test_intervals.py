"""Dates and residuals where the errors are shared within regions of the sky."""

import numpy as np
import pytest
from astropy import units as u

import historic_catalogs as hc
from support import moved, read_cached, values


@pytest.fixture(scope="module")
def ptolemy(real):
    return hc.sky.residuals(read_cached(real("cds/ptolema.dat")))


def by_constellation(stars, rng):
    regions = np.unique(stars["PCon"], return_inverse=True)[1]
    return rng.normal(0, 0.3, regions.max() + 1)[regions]


def by_nearness(stars, rng):
    """Return a smooth field, whose errors are alike over some 15 degrees."""
    places, centres = stars["coord"].cartesian.xyz.value.T, rng.normal(size=(300, 3))
    centres /= np.linalg.norm(centres, axis=1, keepdims=True)
    field = np.exp((places @ centres.T - 1) / np.radians(12) ** 2) @ rng.normal(
        size=300
    )
    return 0.3 * field / field.std()


@pytest.mark.parametrize("shared", [by_constellation, by_nearness])
def test_the_interval_holds_the_true_date(ptolemy, shared):
    stars = hc.drop_masked(ptolemy, "coord_modern")[
        "PCon", "HIP", "epoch", "coord_modern"
    ]
    stars.rename_column("coord_modern", "coord")
    lon, lat = stars["coord"].lon.degree, stars["coord"].lat.degree
    held = []
    for rng in map(np.random.default_rng, range(150)):
        east, north = rng.normal(0, 0.3, (2, len(stars)))
        east = shared(stars, rng) + east / np.cos(np.radians(lat))
        fit = hc.sky.fit_epoch(moved(stars, lon + east, lat + north))
        held.append(fit.low < stars["epoch"][0] < fit.high)
    assert np.mean(held) >= 0.88


def test_the_editors_residuals_are_for_hipparchus(ptolemy):
    year = 2000 + (1674573 - 2451545) / 365.25
    compared = hc.sky.residuals(ptolemy, epoch=year, offset=-160 * u.arcmin)
    compared = hc.drop_masked(compared, "d_lon", "Dl")
    gap = np.maximum(
        abs(compared["d_lon"] - compared["Dl"]), abs(compared["d_lat"] - compared["Db"])
    )
    assert np.mean(gap < 0.2 * u.arcmin) > 0.94
    with pytest.raises(TypeError, match="needs a unit"):
        hc.sky.residuals(ptolemy, offset=-160)


def test_a_summary_by_any_column(ptolemy):
    summary = hc.sky.summarize(ptolemy, by="I")
    grades = ptolemy["I"][~ptolemy["separation"].mask].tolist()
    assert values(summary[summary.colnames[1]]) == [
        grades.count(g) for g in summary["I"]
    ]


@pytest.mark.parametrize("count", [12, 50])
def test_the_interval_by_proper_motion_holds_for_short_lists(ptolemy, count):
    bright = hc.drop_masked(ptolemy, "coord_modern", "mag_modern")
    bright = bright[np.argsort(bright["mag_modern"], kind="stable")[: 2 * count]]
    stars = bright["HIP", "epoch", "coord_modern"]
    stars.rename_column("coord_modern", "coord")
    held = []
    for rng in map(np.random.default_rng, range(100)):
        some = stars[
            np.append(np.arange(8), 8 + rng.permutation(len(stars) - 8)[: count - 8])
        ]
        lon, lat = some["coord"].lon.degree, some["coord"].lat.degree
        east, north = rng.standard_t(4, (2, count)) * 0.3
        some = moved(some, lon + east / np.cos(np.radians(lat)), lat + north)
        fit = hc.sky.fit_epoch(some, "proper_motion")
        held.append(fit.low < stars["epoch"][0] < fit.high)
    assert 0.92 <= np.mean(held) < 1


@pytest.mark.parametrize("figure", ["Ori", "Hya"])
def test_one_region_cannot_date_a_catalogue(ptolemy, figure):
    with pytest.warns(hc.CatalogWarning, match="one region"):
        hc.sky.fit_epoch(ptolemy[ptolemy["PCon"] == figure])
