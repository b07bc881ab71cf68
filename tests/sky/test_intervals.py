"""Dates and residuals where the errors are shared within regions of the sky."""

import numpy as np
import pytest
from astropy import units as u
from astropy.table import Table

import historic_catalogs as hc
from simulated import in_every_system, true_catalogue
from support import moved, read_cached, trials, values


@pytest.fixture(scope="module")
def ptolemy(real):
    return hc.sky.residuals(read_cached(real("cds/ptolema.dat")))


def assert_calibrated(fits, truth, least):
    """Require intervals that hold the truth, and are not much too wide."""
    error, low, high = (
        u.Quantity([u.Quantity(fit[:3]) for fit in fits]) - truth
    ).value.T
    assert np.mean((low < 0) & (high > 0)) >= least
    # An exact 95% interval is 4.9 times as wide as the mean error. Ours is cautious.
    assert np.median(high - low) < 2.5 * 4.9 * np.mean(abs(error))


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


@pytest.mark.slow
@pytest.mark.parametrize("shared", [by_constellation, by_nearness])
def test_the_interval_holds_the_true_date(ptolemy, shared):
    stars = hc.drop_masked(ptolemy, "coord_modern")[
        "PCon", "HIP", "epoch", "coord_modern"
    ]
    stars.rename_column("coord_modern", "coord")
    lon, lat = stars["coord"].lon.degree, stars["coord"].lat.degree
    fits = []
    for rng in trials(40, 150):
        east, north = rng.normal(0, 0.3, (2, len(stars)))
        east = shared(stars, rng) + east / np.cos(np.radians(lat))
        fits.append(hc.sky.fit_epoch(moved(stars, lon + east, lat + north)))
    assert_calibrated(fits, stars["epoch"][0], 0.88)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("method", "du"), [("precession", 0.5), ("proper_motion", 0.01)]
)
def test_the_interval_by_polar_distances_holds_the_true_date(method, du):
    true, fits = Table(in_every_system(1034)), []
    for rng in trials(20, 150):
        columns = true["HIP", "lodge", "du", "polar_du"]
        by_lodge = rng.normal(0, du, 29)[columns["lodge"]]
        columns["polar_du"] = abs(
            columns["polar_du"] + by_lodge + rng.normal(0, du, len(true))
        )
        stars = hc.from_table(columns, "transcription", equinox=1300)
        fits.append(hc.sky.fit_epoch(stars, method))
    assert_calibrated(fits, 1034 * u.yr, 0.88)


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


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:the date by proper motion cannot be determined")
@pytest.mark.parametrize("count", [12, 50])
def test_the_interval_by_proper_motion_holds_for_short_lists(count):
    stars = true_catalogue()["HIP", "epoch", "coord"][: 2 * count]
    fits = []
    for rng in trials(25, 100):
        some = stars[
            np.append(np.arange(8), 8 + rng.permutation(len(stars) - 8)[: count - 8])
        ]
        lon, lat = some["coord"].lon.degree, some["coord"].lat.degree
        east, north = rng.standard_t(4, (2, count)) * 0.3
        some = moved(some, lon + east / np.cos(np.radians(lat)), lat + north)
        fits.append(hc.sky.fit_epoch(some, "proper_motion"))
    assert_calibrated(fits, stars["epoch"][0], 0.92)


@pytest.mark.parametrize("figure", ["Ori", "Hya"])
def test_one_region_cannot_date_a_catalogue(ptolemy, figure):
    with pytest.warns(hc.CatalogWarning, match="one region"):
        hc.sky.fit_epoch(ptolemy[ptolemy["PCon"] == figure])
