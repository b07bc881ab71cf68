"""Copies and editions, real and simulated; and observers who copied nothing."""

import warnings

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.table import QTable, Table

import historic_catalogs as hc
from support import EXAMPLES, dms, moved, read_cached, row_of, sample, values

BLIND = "coord", "epoch"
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


def test_a_shuffled_selection_without_names_or_magnitudes(alfonsine, ptolemy):
    rows = np.random.default_rng(0).permutation(len(alfonsine))[:60]
    found = hc.sky.collate(alfonsine[BLIND][rows], ptolemy[BLIND])
    assert found.offset.degree == pytest.approx(dms(17, 8))
    assert found.p_value < 0.01
    assert paired(found.entries) >= 52


@pytest.mark.parametrize("numbered", [True, False])
def test_ulugh_beg_took_some_stars_from_al_sufi(real, ptolemy, numbered):
    stars = read_cached(real("cds/ulughbeg.dat"))
    found = hc.sky.collate(stars if numbered else stars[BLIND], ptolemy)
    sure = found.entries["copied"][: len(stars)].filled(0) > 0.9
    assert found.offset.degree == pytest.approx(dms(19, 41))
    assert np.sum(sure & ~stars["Sufi"].mask) >= 22
    assert np.sum(sure & stars["Sufi"].mask) <= 4


def test_tycho_copied_nothing(real, ptolemy):
    found = hc.sky.collate(read_cached(real("cds/keplere_excerpt.dat")), ptolemy)
    assert found.p_value > 0.05
    assert found.entries["copied"].max() < 0.5


def test_flamsteeds_editions(real):
    french, latin = (read_cached(real(f"flamsteed/flamsteed_{n}.dat")) for n in "fl")
    found = hc.sky.collate(french, latin)
    assert found.offset == 0 * u.deg
    assert 10 < found.entries["variant"].count() < 50
    assert row_of(found.entries, "name", "Ori 31")["variant"] == "magnitude 6 for 5"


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


def false_alarms(sky, count, arcmin, trials):
    """Return the p-values of pairs of observers who both round as Ptolemy does."""
    found = []
    for rng in map(np.random.default_rng, range(trials)):
        stars = sky[rng.choice(len(sky), count, replace=False)]
        lon, lat = stars["coord"].lon.degree, stars["coord"].lat.degree
        east, north = rng.normal(0, arcmin / 60, (2, 2, count))
        east /= np.cos(np.radians(lat))
        tables = [
            moved(stars, rounded(lon + e), rounded(lat + n))
            for e, n in zip(east, north, strict=True)
        ]
        found.append(hc.sky.collate(*tables).p_value)
    return np.array(found)


def test_false_alarms_come_at_the_stated_rate(ptolemy):
    sky = hc.drop_masked(hc.sky.residuals(ptolemy), "coord_modern")
    sky = sky["PNo", "HIP", "epoch", "coord_modern"]
    sky.rename_column("coord_modern", "coord")
    cases = (30, 20), (200, 20), (200, 2)
    p_values = np.hstack([false_alarms(sky, *case, EXAMPLES) for case in cases])
    assert np.mean(p_values <= 0.05) < 0.11
    assert 0.3 < np.mean(p_values <= 0.5) < 0.7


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
