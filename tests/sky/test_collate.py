"""Copies and editions, real and simulated; and observers who copied nothing."""

import warnings

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.table import QTable, Table, vstack

import historic_catalogs as hc
from simulated import in_every_system
from support import (
    dms,
    guessing,
    moved,
    read_cached,
    row_of,
    sample,
    trials,
    values,
)

BLIND = "coord", "epoch"
# A false alarm may come with this warning, and is counted all the same.
some_false_alarms = pytest.mark.filterwarnings(
    "ignore:only the .* may have been copied"
)
FRACTIONS = np.array([0, 10, 15, 20, 30, 40, 45, 50, 60]) / 60


@pytest.fixture(scope="module")
def ptolemy(real):
    return read_cached(real("cds/ptolema.dat"))


@pytest.fixture(scope="module")
def alfonsine(real):
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        return read_cached(
            real("alfonsine/alfonsine.csv"), "transcription", equinox=1252
        )


def paired(entries):
    return int(np.sum(~entries["name"].mask & ~entries["name_source"].mask))


@pytest.mark.slow
def test_the_alfonsine_catalogue_is_ptolemys(alfonsine, ptolemy):
    found = hc.sky.collate(alfonsine, ptolemy)
    assert found.offset.degree == pytest.approx(dms(17, 8))
    assert paired(found.entries) >= 1000
    assert found.copied > 0.9
    assert found.p_value < 0.01
    assert values(found.entries["name"][: len(alfonsine)]) == values(alfonsine["name"])
    assert set(found.entries["name_source"].compressed()) == set(ptolemy["name"])
    assert (
        row_of(found.entries, "name_source", "PsA 13a")["variant"]
        == "only in the source"
    )


@pytest.mark.slow
def test_a_shuffled_selection_without_names_or_magnitudes(alfonsine, ptolemy):
    rows = np.random.default_rng(0).permutation(len(alfonsine))[:60]
    found = hc.sky.collate(alfonsine[BLIND][rows], ptolemy[BLIND])
    assert found.offset.degree == pytest.approx(dms(17, 8))
    assert found.p_value < 0.01
    assert paired(found.entries) >= 52


@pytest.mark.slow
@pytest.mark.parametrize("numbered", [True, False])
def test_ulugh_beg_took_some_stars_from_al_sufi(real, ptolemy, numbered):
    stars = read_cached(real("cds/ulughbeg.dat"))
    found = hc.sky.collate(stars if numbered else stars[BLIND], ptolemy)
    sure = found.entries["copied"][: len(stars)].filled(0) > 0.9
    assert found.offset.degree == pytest.approx(dms(19, 41))
    assert np.sum(sure & ~stars["Sufi"].mask) == 27
    assert np.sum(sure & stars["Sufi"].mask) == 0


@pytest.mark.slow
def test_tycho_copied_nothing(real, ptolemy):
    found = hc.sky.collate(read_cached(real("cds/keplere_excerpt.dat")), ptolemy)
    assert found.p_value > 0.05
    assert found.entries["copied"].max() < 0.5


@pytest.mark.slow
def test_flamsteeds_editions(real):
    french, latin = (read_cached(real(f"flamsteed/flamsteed_{n}.dat")) for n in "fl")
    found = hc.sky.collate(french, latin)
    assert found.offset == 0 * u.deg
    assert 10 < found.entries["variant"].count() < 50
    assert row_of(found.entries, "name", "Ori 31")["variant"] == "magnitude 6 for 5"


@pytest.mark.slow
def test_corrupt_entries_find_their_source_and_say_how(ptolemy):
    source = hc.drop_masked(ptolemy)["name", "coord", "epoch", "mag"]
    lon, lat = (
        source["coord"].lon.degree + dms(12, 42),
        source["coord"].lat.degree.copy(),
    )
    lon[[100, 200, 300]] += 30, -60, 1 / 6
    lat[[400, 500]] = lat[400] + np.sign(lat[400]) * 5, -lat[500]
    lon[600], lat[600] = lon[600] + 14.5, lat[600] + 7.25
    copy = moved(source, lon, lat)
    copy["mag"][source["name"] == "Leo 8"] = 2 * u.mag
    entries = hc.sky.collate(copy, source).entries
    assert values(entries["name_source"]) == values(source["name"])
    assert values(entries["variant"][[100, 200, 300, 400]]) == [
        "one sign too far",
        "2 signs short",
        "longitude 10 arcmin larger",
        "latitude 5 degrees larger",
    ]
    assert (
        entries["variant"][500]
        == f"latitude {'north for south' if lat[500] > 0 else 'south for north'}"
    )
    assert row_of(entries, "name", "Leo 8")["variant"] == "magnitude 2 for 1"
    assert entries["variant"].count() == 7
    assert values(entries["d_lon"][[0, 300]]) == pytest.approx([0, 10])


@pytest.mark.slow
def test_a_copy_rounded_to_whole_degrees(ptolemy):
    source = hc.drop_masked(ptolemy)[::3]
    lon, lat = source["coord"].lon.degree + 15, source["coord"].lat.degree
    found = hc.sky.collate(moved(source[BLIND], lon.round(), lat.round()), source)
    assert found.offset.degree == pytest.approx(15, abs=0.1)
    assert found.p_value < 0.01
    assert found.entries["variant"].count() < 10


def rounded(degrees):
    whole, fraction = np.divmod(degrees, 1)
    return whole + FRACTIONS[np.abs(fraction[:, None] - FRACTIONS).argmin(axis=1)]


def two_observers(sky, count, arcmin, rng, careless, rounding=rounded):
    """Return two independent lists of some stars, which round alike."""
    stars = sky[rng.choice(len(sky), count, replace=False)]
    lon, lat = stars["coord"].lon.degree, stars["coord"].lat.degree.clip(-80, 80)
    east, north = rng.normal(0, arcmin / 60, (2, 2, count))
    east /= np.cos(np.radians(lat))
    if careless:
        # Each makes blunders of his own, and a few entries are paired wrongly.
        east += rng.choice([0, -1, 1, 30], east.shape, p=[0.94, 0.02, 0.02, 0.02])
        north += rng.choice([0, -1, 2], east.shape, p=[0.96, 0.02, 0.02])
        wrong = rng.random(count) < 0.03
        east[0, wrong], north[0, wrong] = rng.normal(0, 2, (2, wrong.sum()))
        # Where the editor names the wrong star, both lie far from it, and together.
        elsewhere = rng.normal(0, 2, (2, count)) * (rng.random(count) < 0.1)
        east, north = east + elsewhere[0], north + elsewhere[1]
    return [
        moved(stars, rounding(lon + e), rounding(lat + n).clip(-89, 89))
        for e, n in zip(east, north, strict=True)
    ]


@pytest.fixture(scope="module")
def sky(ptolemy):
    sky = hc.drop_masked(hc.sky.residuals(ptolemy), "coord_modern")
    sky = sky["PNo", "HIP", "epoch", "coord_modern"]
    sky.rename_column("coord_modern", "coord")
    return sky


def to_the_second(degrees):
    return np.round(degrees * 3600) / 3600


@pytest.mark.slow
@pytest.mark.parametrize("careless", [False, True])
@some_false_alarms
def test_false_alarms_come_at_no_more_than_the_stated_rate(sky, careless):
    cases = (30, 20, rounded), (200, 20, rounded), (200, 2, rounded)
    p_values = np.array(
        [
            hc.sky.collate(
                *two_observers(sky, count, arcmin, rng, careless, way)
            ).p_value
            for count, arcmin, way in (*cases, (200, 0.05, to_the_second))
            for rng in trials(8, 150)
        ]
    )
    assert np.mean(p_values <= 0.05) < 0.07
    assert 0.3 < np.mean(p_values <= 0.5) < 0.7


@pytest.mark.slow
@pytest.mark.parametrize(("agreements", "copied"), [(1, False), (2, False), (6, True)])
def test_one_or_two_agreements_never_decide(sky, agreements, copied):
    for rng in trials(2, 10):
        ours, theirs = two_observers(sky, 100, 5, rng, False, to_the_second)
        ours["coord"][:agreements] = theirs["coord"][:agreements]
        found = hc.sky.collate(ours, theirs)
        assert (found.p_value <= 0.05) == copied
        assert np.sum(found.entries["copied"] > 0.9) == agreements * copied


@pytest.mark.slow
@pytest.mark.parametrize("shared", ["wave", "truncation"])
@some_false_alarms
def test_an_error_of_method_that_both_share_is_no_copying(sky, shared):
    lon, lat = sky["coord"].lon.degree, sky["coord"].lat.degree
    if shared == "wave":  # as from one solar theory
        angle = np.radians(lon)
        sky = moved(sky, lon + 0.4 * np.cos(angle), lat + 0.4 * np.sin(angle))
    arcmin, rounding = (6, rounded) if shared == "wave" else (18, np.trunc)
    p_values = [
        hc.sky.collate(*two_observers(sky, 300, arcmin, rng, False, rounding)).p_value
        for rng in trials(4, 60)
    ]
    assert np.mean(np.array(p_values) <= 0.05) < 0.1


def in_system(system, equinox, added=0, **options):
    true = in_every_system(1034)
    columns = Table({name: true[name] for name in ("HIP", *system)})
    for name in system[-2:]:
        columns[name] = np.round(columns[name] * 60) / 60
    columns[system[-2]] = (columns[system[-2]] + added) % 360
    with guessing():
        return hc.from_table(columns, "transcription", equinox=equinox, **options)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("system", "name"),
    [
        (("mediation", "dec"), "mediation"),
        (("polar_lon", "polar_lat"), "polar longitude"),
    ],
)
def test_mediations_are_compared_as_written(system, name):
    added = np.append([2.5], np.full(149, 1.5))
    found = hc.sky.collate(in_system(system, 1300, added), in_system(system, 1034))
    assert (found.offset.degree, found.p_value) == (1.5, 0.001)
    assert found.entries["variant"].compressed().tolist() == [f"{name} 1 degree larger"]
    tilted = in_system(system, 1034, obliquity=24)
    assert hc.sky.collate(tilted, in_system(system, 1034)).copied > 0.99


@pytest.mark.slow
def test_copied_latitudes_are_enough(sky):
    rng = np.random.default_rng(0)
    source = two_observers(sky, 100, 24, rng, False)[0]
    lon, lat = source["coord"].lon.degree, source["coord"].lat.degree
    copy = moved(source, lon + 10 + rng.normal(0, 0.1, 100), lat)
    with pytest.warns(hc.CatalogWarning, match="only the latitudes may have been"):
        assert hc.sky.collate(copy, source).p_value < 0.01


@pytest.mark.slow
@pytest.mark.parametrize("count", [10, 45])
def test_a_part_that_was_copied_without_being_brought_up_to_date(sky, count):
    ours, source = two_observers(sky, 100, 24, np.random.default_rng(0), False)
    ours = moved(ours, ours["coord"].lon.degree + 12, ours["coord"].lat.degree)
    ours["coord"][:count] = source["coord"][:count]
    found = hc.sky.collate(ours, source)
    assert (found.offset.degree, found.p_value) == (0, 0.001)
    assert found.copied == pytest.approx(count / 100, abs=0.02)


@pytest.mark.slow
@pytest.mark.parametrize("guess", [1035, 1400])
def test_unchanged_numbers_are_a_copy_whatever_the_guessed_equinox(guess):
    found = hc.sky.collate(*(in_system(("ra", "dec"), year) for year in (guess, 1034)))
    assert (found.offset, found.p_value) == (0 * u.deg, 0.001)
    assert found.entries["variant"].count() == 0


@pytest.mark.slow
def test_numbers_that_cannot_be_compared_as_written():
    with pytest.warns(hc.CatalogWarning, match="converted one by one"):
        hc.sky.collate(in_system(("ra", "dec"), 1034), in_system(("lon", "lat"), 1034))
    for guess in (1034.5, 1400):
        lists = (in_system(("lodge", "du", "polar_du"), year) for year in (guess, 1034))
        with pytest.warns(hc.CatalogWarning, match="give both lists the same"):
            hc.sky.collate(*lists)


@pytest.mark.slow
@pytest.mark.parametrize(
    "system",
    [("mediation", "dec"), ("polar_lon", "polar_lat"), ("lodge", "du", "polar_du")],
)
@some_false_alarms
def test_rounding_that_a_conversion_hides(system):
    true, rng = in_every_system(1034), np.random.default_rng(0)

    def measured():
        columns = {name: true[name] for name in ("HIP", *system)}
        for name in system[-2:]:
            columns[name] = np.round(true[name] + rng.normal(0, 0.7, 150))
        columns[system[-2]] = columns[system[-2]].clip(0, 359)
        return hc.from_table(Table(columns), "transcription", equinox=1034)

    source = measured()
    p_values = [hc.sky.collate(measured(), source).p_value for _ in trials(6, 60)]
    assert np.mean(np.array(p_values) <= 0.05) < 0.1
    copy = vstack([source[:140], measured()[140:]])
    assert hc.sky.collate(copy, source).p_value < 0.01


@pytest.mark.slow
@pytest.mark.parametrize(("name", "pairs"), [("lalande", 4000), ("lacaille", 3000)])
def test_the_bac_against_other_equinoxes(real, name, pairs):
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        bac, other = (read_cached(real(f"telescopic/{n}.txt")) for n in ("bac", name))
    with pytest.warns(hc.CatalogWarning, match="precessed one by one"):
        found = hc.sky.collate(bac, other)
    assert found.p_value > 0.05
    assert paired(found.entries) > pairs
    # General precession is 50.25 arcsec a year.
    years = (bac["epoch"][0] - other["epoch"][0]).value
    assert found.offset.arcsec == pytest.approx(50.25 * years, abs=15)
    assert np.nanmedian(abs(found.entries["d_lat"].value.filled(np.nan))) < 1


def test_lists_that_have_no_star_in_common():
    stars = hc.drop_masked(sample("ptolemy"))[BLIND]
    north = stars["coord"].lat.degree > 20
    with pytest.raises(ValueError, match="If the lists have more stars in common"):
        hc.sky.collate(stars[north], stars[stars["coord"].lat.degree < -20])


@pytest.mark.parametrize(
    ("second", "change", "variant", "d_lat"),
    [
        ("dec", 1, "declination 1 degree larger", 60),
        ("polar_distance", 1, "polar distance 1 degree larger", -60),
        ("polar_distance", -1, "polar distance 1 degree smaller", 60),
        ("south_polar_distance", 1, "polar distance 1 degree larger", 60),
    ],
)
@pytest.mark.sweep
def test_differences_are_the_table_less_the_source(second, change, variant, d_lat):
    columns = {"ra": [30.5, 90, 150, 210, 270], second: [20, 30, 40, 50, 60.5]}
    source = Table(columns | {"mag": [3] * 5, "name": list("abcde")})
    copy = source.copy()
    copy[second][1] += change
    copy["mag"][2] = 5
    tables = (hc.from_table(t, "transcription", equinox=1750) for t in (copy, source))
    entries = hc.sky.collate(*tables, on="name").entries
    assert values(entries["variant"][:3]) == [None, variant, "magnitude 5 for 3"]
    assert values(entries["d_lat"][:3]) == pytest.approx([0, d_lat, 0])
    assert values(entries["d_mag"][:3]) == [0, 0, 2]


@pytest.mark.slow
def test_the_entries_save(tmp_path):
    entries = hc.sky.collate(sample("ptolemy")[5:], sample("ptolemy")).entries
    entries.write(tmp_path / "entries.ecsv")
    assert values(QTable.read(tmp_path / "entries.ecsv")["variant"]) == values(
        entries["variant"]
    )


def test_what_cannot_be_collated():
    with pytest.raises(ValueError, match="at least 3 pairs"):
        hc.sky.collate(sample("ptolemy")[:2], sample("ptolemy"))
    with pytest.raises(ValueError, match="no column 'Nr'"):
        hc.sky.collate(sample("ptolemy"), sample("ptolemy"), on="Nr")
    with pytest.raises(ValueError, match="lacks epoch"):
        hc.sky.collate(
            Table({"coord": SkyCoord([1], [1], unit="deg")}), sample("ptolemy")
        )


@pytest.mark.slow
@some_false_alarms
def test_an_observer_with_many_slips_of_one_sign_has_no_constant_of_30_degrees(sky):
    for rng in trials(40, 150):
        ours, source = two_observers(sky, 60, 5, rng, False)
        lon = ours["coord"].lon.degree + 30 * (np.arange(60) < 26)
        found = hc.sky.collate(moved(ours, lon, ours["coord"].lat.degree), source)
        assert found.offset.degree < 29


@pytest.mark.slow
def test_a_far_constant_is_found_although_many_of_its_latitudes_differ(sky):
    ours, source = two_observers(sky, 200, 24, np.random.default_rng(0), False)
    lon, lat = ours["coord"].lon.degree + 12, ours["coord"].lat.degree.copy()
    lon[:60] = source["coord"].lon.degree[:60] + 25
    lat[:60] = source["coord"].lat.degree[:60] + (np.arange(60) < 26) / 3
    found = hc.sky.collate(moved(ours, lon, lat), source)
    assert (found.offset.degree, found.p_value) == (25, 0.001)


@pytest.mark.slow
def test_galactic_lists_have_no_equinox_and_are_another_system():
    one, other = (in_system(("glon", "glat"), year) for year in (1034, 1100))
    found = hc.sky.collate(one, other)
    assert (found.offset.degree, found.entries["variant"].count()) == (0, 0)
    with pytest.warns(hc.CatalogWarning, match="different systems"):
        hc.sky.collate(one, in_system(("ra", "dec"), 1034))
