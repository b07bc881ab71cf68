"""Dates that do not follow the user's guess, and lists that hold no date."""

import tracemalloc
import warnings

import numpy as np
import pytest
from astropy import units as u
from astropy.table import Table, vstack

import historic_catalogs as hc
from historic_catalogs._meaning.systems import SYSTEMS
from historic_catalogs.sky._dating import why_undetermined
from simulated import in_every_system, observed
from support import guessing, moved, read_cached, sample, slow_except

YEAR = 1034
SYSTEM_NAMES = [each[:2] for each in SYSTEMS]


def typed(system, guess, **options):
    columns = in_every_system(YEAR)
    names = "HIP", *system, *(["lodge"] if "du" in system else [])
    table = Table({name: columns[name] for name in names})
    with guessing():
        return hc.from_table(table, "transcription", equinox=guess, **options)


@pytest.mark.slow
@pytest.mark.parametrize("method", ["precession", "proper_motion"])
@pytest.mark.parametrize("system", SYSTEM_NAMES, ids="-".join)
def test_guesses_centuries_apart_give_one_date(system, method):
    if (system[0], method) == ("glon", "precession"):
        with pytest.raises(ValueError, match="galactic coordinates are not"):
            hc.sky.fit_epoch(typed(system, 600))
        return
    fits = [hc.sky.fit_epoch(typed(system, guess), method) for guess in (600, 1500)]
    margin = (fits[0].high - fits[0].low) / 2
    assert abs(fits[0].epoch - YEAR * u.yr) < 1.5 * margin < 150 * u.yr
    # The obliquity of the guessed year enters the positions of these two systems.
    allowed = margin / 2 if system[0] in ("mediation", "polar_lon") else 0.1 * u.yr
    assert abs(fits[0].epoch - fits[1].epoch) < allowed


@pytest.mark.parametrize("system", [("lon", "lat"), ("ra", "dec"), ("du", "polar_du")])
@pytest.mark.parametrize(("equinox", "epoch"), [(1034, 600), (1500, 1034)])
@pytest.mark.sweep
def test_a_guessed_epoch_does_not_enter_the_date(system, equinox, epoch):
    fit = hc.sky.fit_epoch(typed(system, equinox, epoch=epoch))
    assert fit.epoch.value == pytest.approx(YEAR, abs=2)


@pytest.mark.slow
def test_lodges_in_a_stack_or_without_their_meta():
    lodges, others = typed(("du", "polar_du"), 600), typed(("ra", "dec"), 600)[:10]
    parts = [each["coord", "epoch", "HIP"] for each in (lodges, others)]
    lodges.meta.clear()
    for stars in (vstack(parts), vstack(parts[::-1]), lodges):
        assert hc.sky.fit_epoch(stars).epoch.value == pytest.approx(YEAR, abs=2)


def test_entries_that_fit_their_stars_at_no_date():
    stars = typed(("lon", "lat"), YEAR)
    lon, lat = stars["coord"].lon.degree.unmasked, stars["coord"].lat.degree.unmasked
    with pytest.warns(hc.CatalogWarning, match="no year suits them"):
        assert np.isnan(hc.sky.fit_epoch(moved(stars, lon + 180, lat)).epoch)
    with pytest.warns(hc.CatalogWarning, match="the date means nothing"):
        hc.sky.fit_epoch(moved(stars, lon, -lat))


@pytest.mark.parametrize(("years", "determined"), [(1900, True), (2100, False)])
def test_two_millennia_are_too_wide(years, determined):
    fit = hc.sky.EpochFit(*[500, 0, years] * u.yr, 20)
    assert (why_undetermined(fit) is None) == determined


def test_the_authors_obliquity_leaves_nothing_of_the_guess():
    system = "polar_lon", "polar_lat"
    fits = [hc.sky.fit_epoch(typed(system, y, obliquity=23.57)) for y in (600, 1500)]
    assert abs(fits[0].epoch - fits[1].epoch) < 0.01 * u.yr


def test_a_misplaced_pole_is_no_date():
    columns = Table(in_every_system(YEAR))["HIP", "ra", "lodge", "du", "polar_du"]
    # Precession moves most of these stars north, as a misplaced pole would.
    columns = columns[(columns["ra"] < 130) | (columns["ra"] > 290)]
    columns["polar_du"] += 0.5
    del columns["ra"]
    fit = hc.sky.fit_epoch(hc.from_table(columns, "transcription", equinox=600))
    assert fit.epoch.value == pytest.approx(YEAR, abs=2)


@pytest.mark.parametrize("guess", slow_except([600, 1034, 1500], 1034))
def test_the_jingyou_excerpt(real, guess):
    path = real("other_systems/jingyou_excerpt.csv")
    with guessing():
        stars = read_cached(path, "transcription", equinox=guess)
    fit = hc.sky.fit_epoch(stars)
    assert fit.epoch.value == pytest.approx(815, abs=40)
    assert fit.high - fit.low > 200 * u.yr
    with pytest.warns(hc.CatalogWarning, match=r"not be determined.*spans \d{5} years"):
        hc.sky.fit_epoch(stars, "proper_motion")


@pytest.mark.parametrize("method", ["precession", "proper_motion"])
def test_positions_that_were_computed_have_an_interval_of_no_width(method):
    stars = hc.sky.residuals(sample("tycho"))
    stars["coord"] = stars["coord_modern"]
    with pytest.warns(hc.CatalogWarning, match="cannot be determined.*no width"):
        hc.sky.fit_epoch(stars, method)


@pytest.mark.parametrize("system", [("lon", "lat"), ("du", "polar_du")])
@pytest.mark.sweep
def test_a_few_entries_repeated_give_no_date(system):
    with warnings.catch_warnings(record=True, action="always") as caught:
        hc.sky.fit_epoch(typed(system, 600)[[3, 4] * 4])
    assert "cannot be determined" in str(caught[0].message)
    assert {each.category for each in caught} == {hc.CatalogWarning}


def test_repeated_entries_are_not_more_stars():
    stars = sample("ptolemy")
    twice = stars[np.tile(np.arange(len(stars)), 2)]
    assert hc.sky.fit_epoch(twice, "proper_motion") == hc.sky.fit_epoch(
        stars, "proper_motion"
    )


@pytest.mark.slow
def test_memory_grows_in_step_with_the_list():
    def peak(count):
        stars = observed(np.random.default_rng(0), count, slice(0, 20000), 0.1)
        stars.rename_column("truth", "HIP")
        tracemalloc.start()
        try:
            hc.sky.fit_epoch(stars, "proper_motion")
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(100)  # The modern stars are read once.
    assert peak(8000) < 2000 * 8000
