"""Stars that Hipparcos lacks, the light of the brightest, and names with two stars."""

import warnings
from collections import Counter

import numpy as np
import pytest
from astropy import units as u
from astropy.table import Table, vstack

import historic_catalogs as hc
from historic_catalogs.plot._atlas_page.content import catalogues_of, content_of
from simulated import sky_of
from support import read_cached, row_of, sample, value, values

ETA_CARINAE = 161.265, -59.684
ALPHA_CEN_A, ALPHA_CEN_B, SIRIUS, CASTOR, SIGMA_ORI = 71683, 71681, 32349, 36850, 26549


def typed(equinox=2000, **columns):
    return hc.from_table(Table(columns), "transcription", equinox=equinox)


def with_entry(ra, dec, mag, epoch):
    """Return Yale's sample, which gives the errors their scale, after one entry."""
    known = hc.drop_masked(sample("ybs", "ybs5", frame="fk5"))["coord", "epoch", "mag"]
    entry = typed(ra=[f"{ra}d"], dec=[dec], mag=[mag])["coord", "epoch", "mag"]
    stars = vstack([entry, known], metadata_conflicts="silent")
    stars["epoch"] = epoch * u.yr
    return stars


@pytest.mark.parametrize("mag", [1, 4, 7])
@pytest.mark.sweep
def test_eta_carinae_at_any_of_its_magnitudes(mag):
    found = hc.sky.identify(with_entry(*ETA_CARINAE, mag, 1750))[0]
    assert (found["star"], value(found, "HIP")) == ("eta Car", None)
    assert value(found, "object") is None
    assert found["probability"] > 0.9


@pytest.mark.slow
@pytest.mark.parametrize("numbered", [False, True])
def test_eta_carinae_has_a_row_and_is_looked_up(numbered):
    stars = with_entry(*ETA_CARINAE, 2, 1750)
    if numbered:  # which leaves it blank
        stars["HIP"] = hc.sky.identify(stars)["HIP"]
    row = row_of(hc.sky.concordance({"old": stars}), "HR", 4210)
    assert (row["name_old"], row["basis_old"]) == ("row 1", "computed")
    assert value(row, "mag_modern") == 6.21
    assert value(row, "separation_old") < 0.1
    assert values(hc.sky.lookup("eta Carinae", [stars])["name"]) == ["row 1"]


@pytest.mark.slow
def test_eta_carinae_in_lacaille_and_the_bac(real):
    tables = [read_cached(real(f"telescopic/{n}.txt")) for n in ("lacaille", "bac")]
    found = hc.sky.lookup("eta Car", tables)
    assert values(found["name"]) == ["Lacaille 4457", "BAC 3695"]
    assert found["separation"].max() < 10 * u.arcsec


@pytest.mark.slow
def test_each_of_yales_stars_is_a_candidate(real):
    yale = hc.drop_masked(read_cached(real("ybs5/catalog")), "coord")
    lacking = hc.sky.residuals(yale)["separation"].mask
    some = yale[lacking | (yale["HR"] % 20 == 0)]
    found = hc.sky.identify(some["coord", "epoch", "mag"])
    assert lacking.sum() == 23
    assert found["separation"][np.isin(some["HR"], yale["HR"][lacking])].filled(
        1 * u.deg
    ).max() < (3 * u.arcsec)


def light(*numbers):
    anywhere = [45.0] * len(numbers)
    stars = typed(lon=anywhere, lat=anywhere, HIP=numbers, mag=[1] * len(numbers))
    return hc.sky.residuals(stars, offset=0 * u.deg)


def test_combined_magnitudes():
    compared = light(SIRIUS, ALPHA_CEN_A, ALPHA_CEN_B, CASTOR, SIGMA_ORI)
    assert values(compared["mag_modern"][:3]) == pytest.approx(
        [-1.46, -0.01, 1.33], abs=0.03
    )
    assert values(compared["mag_combined"]) == pytest.approx(
        [-1.46, -0.3, -0.3, 1.58, 3.73], abs=0.06
    )


def test_a_companion_that_has_its_primarys_magnitude_adds_no_light():
    # Hipparcos 2 has 5.2 for 1 Equ and for its faint companion. Yale has 5.23.
    assert values(light(103569)["mag_combined"]) == pytest.approx([5.23], abs=0.2)


@pytest.mark.slow
def test_the_atlas_has_the_combined_magnitude():
    content = content_of(*catalogues_of([light(ALPHA_CEN_B)]))
    (star,) = content["catalogues"][0]["entries"]["star"]
    assert content["stars"]["mag"][star] == pytest.approx(-0.3, abs=0.05)


def test_a_yale_reference_combines_its_own_rows(real):
    yale = read_cached(real("ybs5/catalog"))
    castor = row_of(hc.sky.residuals(yale[2880:2900], yale), "HR", 2890)
    assert value(castor, "mag_modern") == 2.88
    assert value(castor, "mag_combined") == pytest.approx(1.59, abs=0.01)


def test_no_bright_star_is_far_from_yales_magnitude(real):
    yale = read_cached(real("ybs5/catalog"))
    bright = yale[yale["mag"].value.filled(9) < 2]
    ours, yales = (hc.sky.residuals(bright, each) for each in (None, yale))
    assert len(bright) > 45
    assert abs(ours["mag_combined"] - yales["mag_combined"]).max() < 0.13 * u.mag


def test_the_plot_has_the_combined_magnitude_unless_the_list_parts_the_stars():
    def drawn(compared):
        return hc.plot.magnitudes(compared).collections[0].get_offsets()[:, 0].tolist()

    assert drawn(light(ALPHA_CEN_B)) == pytest.approx([-0.3], abs=0.05)
    assert drawn(light(ALPHA_CEN_A, ALPHA_CEN_B)) == pytest.approx([0, 1.3], abs=0.15)
    saved_earlier = light(ALPHA_CEN_B)
    del saved_earlier["mag_combined"]
    assert drawn(saved_earlier) == pytest.approx([1.3], abs=0.15)


@pytest.mark.slow
def test_the_supernova_of_1181_is_at_pa_30():
    def named(ra, dec):
        _, place, mag = sky_of(1200, 60)
        stars = typed(
            ra=[f"{each}d" for each in (ra, *place.ra.degree)],
            dec=[dec, *place.dec.degree],
            mag=[1, *mag.round().clip(1)],
        )
        stars["epoch"] = 1200 * u.yr
        return values(hc.sky.identify(stars)["object"])[0]

    assert named(13.297, 67.501) == "SN 1181"
    assert named(31.404, 64.830) is None  # 3C 58


def lettered(year, letters):
    stars = typed(year, lon=[45.0] * len(letters), lat=[45.0] * len(letters))
    stars["bayer"], stars["HR"] = list(letters.values()), list(letters)
    return stars


@pytest.mark.parametrize("step", [1, -1])
def test_a_letter_that_one_table_gives_to_two_stars(step):
    stars = lettered(1690, {1142: "b Tau", 1414: "b Tau", 1458: "d Tau"})[::step]
    with pytest.warns(hc.CatalogWarning, match=r"17 Tau \(HR 1142\) and 79 Tau"):
        assert values(hc.sky.lookup("b Tau", [stars])["HIP"]) == [17499, 20901]
    assert values(hc.sky.concordance([stars])["bayer"]) == [None, None, "d Tau"]


def test_a_letter_on_which_two_tables_differ():
    tables = [lettered(1690, {1142: "b Tau"}), lettered(1850, {1414: "b Tau"})]
    with pytest.warns(hc.CatalogWarning, match="17 Tau.* and 79 Tau"):
        hc.sky.lookup("b Tau", tables)
    assert values(hc.sky.concordance(tables)["bayer"]) == [None, "b Tau"]


@pytest.mark.slow
def test_no_name_stands_on_two_rows(real):
    names = "flamsteed/flamsteed_f.dat", "flamsteed/flamsteed_ids.dat"
    flamsteed = hc.link(*(read_cached(real(name)) for name in names))
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        stars = hc.sky.concordance([flamsteed, read_cached(real("telescopic/bac.txt"))])
    for label in ("bayer", "flamsteed"):
        counts = Counter(stars[label].compressed().tolist())
        assert len(counts) > 1500
        assert set(counts.values()) == {1}
