"""A table that was misread as a whole is told how."""

import warnings

import numpy as np
import pytest
from astropy.table import Table

import historic_catalogs as hc
from support import sample, slow_except, values


def as_decimals(degrees):
    return np.trunc(degrees) + np.round(np.fmod(degrees, 1) * 60).clip(-59, 59) / 100


MISREADINGS = {
    "ra_hours": ("equatorial", lambda lon, lat: (lon / 15, lat)),
    "radians": ("equatorial", lambda lon, lat: np.radians([lon, lat])),
    "reversed": ("ecliptic", lambda lon, lat: (lon, -lat)),
    "southern stars is lost": ("ecliptic", lambda lon, lat: (lon, abs(lat))),
    "first_sign=1": ("ecliptic", lambda lon, lat: ((lon + 30) % 360, lat)),
    "zodiac are lost": ("ecliptic", lambda lon, lat: (lon % 30, lat)),
    "decimals are minutes": ("ecliptic", lambda *both: map(as_decimals, both)),
    "minutes are lost": ("ecliptic", lambda *both: np.trunc(both)),
}


def warnings_of(function, stars):
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        function(stars)
    return [str(each.message) for each in said if "would if" in str(each.message)]


def brightest(frame, change, names=None):
    yale = hc.drop_masked(sample("ybs", "ybs5", frame=frame), "coord", "mag")
    names = names or (("lon", "lat") if frame == "ecliptic" else ("ra", "dec"))
    table = Table(
        dict(zip(names, change(*np.transpose(values(yale["coord"]))), strict=True))
    )
    table["HR"] = yale["HR"]
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        return hc.from_table(table, "transcription", equinox=2000)


@pytest.mark.parametrize("function", [hc.sky.identify, hc.sky.residuals])
@pytest.mark.parametrize("cause", slow_except(MISREADINGS, "reversed", "first_sign=1"))
@pytest.mark.sweep
def test_the_misreading_is_named(function, cause):
    (said,) = warnings_of(function, brightest(*MISREADINGS[cause]))
    assert cause in said


@pytest.mark.slow
@pytest.mark.parametrize("function", [hc.sky.identify, hc.sky.residuals])
def test_the_wrong_plane_is_named_and_a_sound_list_is_not(function):
    (said,) = warnings_of(function, brightest("ecliptic", lambda *a: a, ("ra", "dec")))
    assert "are ecliptic, read as equatorial" in said
    assert not warnings_of(function, brightest("ecliptic", lambda *a: np.round(a)))
