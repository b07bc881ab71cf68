"""Entries that are no star, lists that say little, and what is not a misprint."""

import warnings

import numpy as np
import pytest
from astropy import units as u
from astropy.table import Table, vstack

import historic_catalogs as hc
from simulated import observed
from support import read_cached, row_of, sample, trials, value, values

FAINT, BRIGHTEST = slice(3000, 12000), slice(0, 20)


def identified(lists):
    found = [hc.sky.identify(each)["HIP", "no_star"] for each in lists]
    return vstack(found), np.concatenate([each["truth"] for each in lists])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("count", "among", "arcmin", "invented"),
    [(100, FAINT, 1 / 6, 6), (20, BRIGHTEST, 10, 2)],
)
def test_invented_entries_are_masked(count, among, arcmin, invented):
    found, truth = identified(
        [observed(rng, count, among, arcmin, invented) for rng in trials(8, 24)]
    )
    assert found["HIP"].mask[truth == 0].mean() >= 0.8
    assert np.mean(found["HIP"][truth > 0].filled(0) == truth[truth > 0]) >= 0.97
    assert found["no_star"].sum() == pytest.approx(np.sum(truth == 0), rel=0.25)


@pytest.mark.slow
@pytest.mark.parametrize("columns", [("mag",), ()])
def test_rough_lists_of_bright_stars_pass_and_random_ones_do_not(columns):
    for rng in map(np.random.default_rng, range(3)):
        rough = observed(rng, 25, slice(0, 40), 120)
        found = hc.sky.identify(rough["coord", "epoch", *columns])
        assert np.mean(found["HIP"].filled(0) == rough["truth"]) > 0.7
        random = observed(rng, 25, slice(0, 400), 1500)
        with pytest.warns(hc.CatalogWarning, match="no better than random"):
            assert hc.sky.identify(random["coord", "epoch", *columns])["HIP"].mask.all()


def test_the_surya_siddhanta(real):
    path = real("other_systems/surya_siddhanta.csv")
    stars = read_cached(path, "transcription", equinox=500)
    found = dict(
        zip(stars["name"], values(hc.sky.identify(stars)["star"]), strict=True)
    )
    assert found["Rohini"] == "alp Tau (Aldebaran)"
    assert found["Citra"] == "alp Vir (Spica)"
    assert found["Abhijit"] == "alp Lyr (Vega)"


@pytest.fixture(scope="module")
def flamsteed(real):
    return read_cached(real("flamsteed/flamsteed_f.dat"))


@pytest.mark.slow
def test_a_good_list_needs_no_magnitudes(flamsteed):
    assert hc.sky.identify(flamsteed["coord", "epoch"])["HIP"].count() > 0.9 * 2936


@pytest.mark.slow
def test_missing_minutes_are_no_misprint(flamsteed):
    found = hc.sky.identify(flamsteed)
    found["name"] = flamsteed["name"]
    for name, star in (("Boo 47", "47 Boo"), ("Cyg 68", "68 Cyg")):
        entry = row_of(found, "name", name)
        assert (value(entry, "star"), value(entry, "emendation")) == (star, None)
    assert row_of(found, "name", "And 33")["object"] == "M 31 (Andromeda Galaxy)"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "objects"),
    [
        (
            "ptolema.dat",
            {
                "Per 1": "NGC 869/884 (Double Cluster)",
                "Cnc 1": "M 44 (Praesepe)",
                "Cen 21": "NGC 5139 (omega Cen)",
            },
        ),
        ("keplere_excerpt.dat", {"Cas 46": "SN 1572", "Cnc 1": "M 44 (Praesepe)"}),
    ],
)
def test_clusters_and_novae_are_named(real, file, objects):
    stars = read_cached(real(f"cds/{file}"))
    found = hc.sky.identify(stars)
    rows = ~found["object"].mask
    assert dict(zip(stars["name"][rows], found["object"][rows], strict=True)) == objects
    assert found["HIP"][rows].mask.all()


@pytest.mark.slow
def test_a_nova_is_only_in_the_lists_of_its_day():
    def at(year):
        stars = sample("ybs", "ybs5", frame="fk5")["coord", "epoch"][:20]
        typed = Table({"ra (deg)": [6.33], "dec": [64.15]})
        nova = hc.from_table(typed, "transcription", equinox=2000)["coord", "epoch"]
        stars = vstack([nova, stars])
        stars["epoch"] = year * u.yr
        return values(hc.sky.identify(stars)["object"])[0]

    assert (at(1600), at(1400), at(1900)) == ("SN 1572", None, None)


def written(stars, **columns):
    table = Table(columns | {"mag": stars["mag"].value.filled(4)})
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        return hc.sky.identify(hc.from_table(table, "transcription", equinox=2000))


@pytest.mark.slow
def test_slips_are_sought_only_in_what_the_author_wrote():
    stars = hc.drop_masked(sample("ybs", "ybs5"))
    ra, dec = stars["coord"].ra.degree.copy(), stars["coord"].dec.degree.copy()
    tilt, radians = np.radians(23.4393), np.radians(ra)
    mediation = np.degrees(np.arctan2(np.sin(radians), np.cos(radians) * np.cos(tilt)))
    mediation[5], ra[5], dec[9] = mediation[5] + 10, ra[5] + 2.5, dec[9] + 10
    found = written(stars, ra_hours=ra / 15, south_polar_distance=90 + dec)
    assert values(found["emendation"][[5, 9]]) == [
        "right ascension 10 minutes too large",
        "polar distance 10 degrees too large",
    ]
    found = written(stars, mediation=mediation % 360, dec=dec)
    assert [text.split()[0] for text in found["emendation"].compressed()] == [
        "declination"
    ]


@pytest.mark.slow
def test_a_large_precise_list():
    stars = observed(np.random.default_rng(0), 4500, slice(0, 40000), 0.1, invented=100)
    found, real = hc.sky.identify(stars), stars["truth"] > 0
    assert np.mean(found["HIP"].filled(0)[real] == stars["truth"][real]) > 0.99
    assert found["HIP"].mask[~real].mean() > 0.8
