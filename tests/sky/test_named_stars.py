"""A column star, and identifications that are known."""

import io

import numpy as np
import pytest
from astropy import units as u
from astropy.table import MaskedColumn, Table

import historic_catalogs as hc
from historic_catalogs._cli.main import main
from simulated import observed
from support import moved, sample, values, warnings_of

ALDEBARAN = "68.98,16.51"


def read(header, *rows):
    text = "\n".join([header, *rows])
    return warnings_of(hc.read, io.StringIO(text), equinox=2000)


def hip_of(stars):
    return values(hc.sky.identify(stars, known=True)["HIP"])


@pytest.mark.parametrize(
    "name",
    [
        *("Aldebaran", "aldebaran", "\N{GREEK SMALL LETTER ALPHA} Tau", "alpha Tauri"),
        *("87 Tau", "HR 1457", "HIP 21421", "alp Tau (Aldebaran)", "Oculus (alp Tau)"),
    ],
)
@pytest.mark.sweep
def test_any_name_serves_for_hip(name):
    stars, said = read("Star,ra,dec", f"{name},{ALDEBARAN}")
    assert not said
    assert stars["Star"][0] == name
    assert "HIP" not in stars.colnames
    assert hc.sky.residuals(stars)["separation"][0] < 1 * u.arcmin


def test_it_serves_in_links_and_look_ups():
    stars, _ = read("star,ra,dec", "Regulus,153,13", "Praesepe,130,20")
    with pytest.warns(hc.CatalogWarning, match="Praesepe is no single star"):
        assert values(hc.link(stars, sample("ybs", "ybs5"))["HR"]) == [3982, None]
    with pytest.warns(hc.CatalogWarning, match="right table's column star"):
        assert values(hc.link(sample("ptolemy"), stars)["star"])[11] == "Regulus"
    for name, entry in (("HR 3982", "1"), ("M 44", "2")):
        found = hc.sky.lookup(name, [stars])
        assert [*found["name", "basis"][0]] == [entry, "editor"]


def test_a_letter_without_its_index_is_the_brightest_part():
    stars, said = read("star,ra,dec", "alp Cen,219.9,-60.8", "alp2 Cen,219.9,-60.8")
    assert not said
    assert hip_of(stars) == [71683, 71681]


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("Aldebran", "is no star that we know"),
        ("pi Ori", "is several stars: pi1 Ori, pi2 Ori"),
        ("HR 9999", "is no star that we know"),
        ("Vega (Sirius)", "is no star that we know"),
        ("HD 29139", "has no residuals"),
    ],
)
def test_a_name_that_gives_no_star_is_reported(name, cause):
    stars, said = read("star,ra,dec", f"Aldebaran,{ALDEBARAN}", f"{name},{ALDEBARAN}")
    assert f"line 3, star: '{name}' {cause}" in said
    assert list(hc.sky.residuals(stars)["separation"].mask) == [False, True]


def test_other_content_passes_through():
    rows = (f"{text},{ALDEBARAN}" for text in ("the eye", "the horn", "Aldebaran"))
    stars, said = read("star,ra,dec", *rows)
    assert not said
    with pytest.raises(ValueError, match="such as the eye, the horn, are not star"):
        hc.sky.residuals(stars)


@pytest.mark.slow
def test_hip_holds_and_the_name_fills_its_gaps():
    rows = "Aldebaran,21421", "Vega,", "Sirius,32349", "Capella,24436"
    stars, said = read("star,HIP,ra,dec", *(f"{row},{ALDEBARAN}" for row in rows))
    assert "line 5, star: 'Capella' is not the star of HIP" in said
    assert warnings_of(hip_of, stars)[0] == [21421, 91262, 32349, 24436]


@pytest.mark.slow
def test_an_authors_own_numbers_are_not_taken_for_flamsteeds():
    lyre = "1 Lyr,279.2,38.8", "2 Lyr,281.1,39.6", "3 Lyr,281.2,37.6"
    with pytest.warns(hc.CatalogWarning, match="its numbers are consecutive"):
        found = hc.sky.lookup("Vega", [read("star,ra,dec", *lyre)[0]])
    assert values(found["name"]) == ["1"]
    rows = "14 Tau,21421", "25 Tau,20889", "16 Tau,"
    stars, said = read("star,HIP,ra,dec", *(f"{row},{ALDEBARAN}" for row in rows))
    assert "is not used, because most of its names are not the stars of HIP" in said
    with pytest.warns(hc.CatalogWarning, match="not the stars of HIP or HR"):
        assert hc.sky.residuals(stars)["separation"].mask[2]


@pytest.mark.parametrize(
    ("names", "cause"),
    [
        (("16 Tau", "17 Tau", "18 Tau"), "most of its numbers are consecutive"),
        (("Tau 16", "Tau 17", "Vega"), "most of its cells, such as Tau 16, Tau 17,"),
    ],
)
def test_a_column_of_names_is_not_set_aside_in_silence(names, cause):
    stars = read("star,ra,dec", *(f"{name},{ALDEBARAN}" for name in names))[0]
    said = f"the column star is not used, because {cause}"
    with pytest.warns(hc.CatalogWarning, match=said):
        assert values(hc.stack(stars)["HIP"]) == [None] * 3
    wanted, yale = Table({"star": names}), sample("ybs", "ybs5")
    with pytest.raises(ValueError, match=f"In the left table, {said}"):
        hc.link(wanted, yale)
    with pytest.raises(ValueError, match=f"In the right table, {said}"):
        hc.link(yale, wanted)
    for key, cell in (("bayer", "alp Leo"), ("HD", 87901)):
        listed = Table({"star": names, key: [cell] * 3})
        with pytest.warns(hc.CatalogWarning, match=f"in the left table, {said}"):
            hc.link(listed, yale)
        with pytest.warns(hc.CatalogWarning, match=f"in the right table, {said}"):
            hc.link(yale, listed, alternatives=True)


def test_a_usable_column_is_not_blamed_for_the_lack_of_a_key():
    with pytest.raises(ValueError, match="share no designation") as error:
        hc.link(Table({"star": ["Vega"]}), Table({"x": [1]}))
    assert "is not used" not in str(error.value)


def test_one_name_in_a_long_column_is_noticed():
    stars = sample("kepler")[[0] * 600]["name", "coord", "epoch"]
    stars["star"] = [*(f"Entry {n}" for n in range(599)), "Vega"]
    with pytest.warns(hc.CatalogWarning, match="the column star is not used"):
        hc.stack(stars)


@pytest.mark.parametrize("use", ["assess", "collate", "command"])
def test_identifying_in_place_of_the_names_is_not_silent(use, tmp_path, capsys):
    stars = sample("ptolemy")["name", "coord", "epoch", "mag"]
    stars["star"] = [f"{n + 1} Tau" for n in range(len(stars))]
    if use == "command":
        hc.write(stars, tmp_path / "list.ecsv")
        assert main(["residuals", str(tmp_path / "list.ecsv")]) == 0
        said = capsys.readouterr().err
    else:
        others = [sample("ptolemy")] if use == "collate" else []
        said = warnings_of(getattr(hc.sky, use), stars, *others)[1]
    assert "the column star is not used" in said


@pytest.mark.parametrize(
    ("label", "last"),
    [("HIP", "the ear,"), ("HIP", "Aldebaran,21421"), ("HR", "Aldebaran,1457")],
)
def test_a_column_that_would_identify_nothing_is_not_warned_of(label, last):
    rows = (f"{row},{ALDEBARAN}" for row in ("the eye,", "the horn,", last))
    assert not warnings_of(hc.stack, read(f"star,{label},ra,dec", *rows)[0])[1]


def test_a_star_that_the_user_strikes_from_hip_stays_out():
    stars = sample("kepler")
    found = hc.sky.identify(stars)
    stars["HIP"], stars["star"] = found["HIP"], found["star"]
    stars["HIP"][11] = np.ma.masked
    assert hc.sky.residuals(stars)["separation"].mask[11]


@pytest.mark.slow
def test_known_entries_keep_their_stars_and_get_their_misprints():
    stars = sample("tycho")
    right, lon, lat = values(stars["HIP"]), *np.array(values(stars["coord"])).T
    lon[11] += 30
    stars = moved(stars, lon, lat)
    stars["HIP"].mask[10::2] = True
    # A faint neighbour, which no one would choose; and a star that Hipparcos 2 lacks.
    stars["HIP"][1], stars["HIP"][3] = right[1], right[3] = right[1] + 1, 115125
    found = hc.sky.identify(stars, known=True)
    assert values(found["HIP"]) == right
    assert set(values(found["probability"][[1, 3, 11]])) == {1}
    assert found["emendation"][11] == "longitude one sign too far"
    assert found["separation"].mask[3]
    assert hc.sky.identify(stars)["HIP"][1] == right[1] - 1


@pytest.mark.slow
def test_known_entries_show_a_wrong_equinox_that_faint_stars_would_not():
    sky = observed(np.random.default_rng(0), 10, slice(3000, 6000), 2)
    place = sky["coord"].barycentricmeanecliptic
    typed = Table({"lon": place.lon.degree - 5, "lat": place.lat, "mag": sky["mag"]})
    stars = warnings_of(hc.read, typed, equinox=2000)[0]
    stars["HIP"] = MaskedColumn(sky["truth"], mask=np.arange(10) > 3)
    blind, helped = (
        warnings_of(hc.sky.identify, stars, known=known)[0]["HIP"].filled(0)[4:]
        for known in (False, True)
    )
    assert np.sum(blind == sky["truth"][4:]) < 2
    assert np.sum(helped == sky["truth"][4:]) > 4


@pytest.mark.slow
def test_a_known_cluster_and_a_list_with_nothing_known():
    stars, _ = read("star,ra,dec", f"Aldebaran,{ALDEBARAN}", "Pleiades,56.87,24.1")
    found = hc.sky.identify(stars, known=True)
    assert values(found["HIP"]) == [21421, None]
    assert values(found["object"]) == [None, "M 45 (Pleiades)"]
    with pytest.warns(hc.CatalogWarning, match="known=True is not used"):
        hc.sky.identify(sample("kepler"), known=True)
