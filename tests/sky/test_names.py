"""Today's designations, and the objects that are no single star."""

import io

import pytest
from astropy.coordinates import SkyCoord

import historic_catalogs as hc
from historic_catalogs._common.stars.names import spell_star
from historic_catalogs.sky._directory import Directory
from support import read_cached, row_of, sample, slow_except, values, warnings_of


@pytest.fixture(scope="module")
def flamsteed(real):
    names = (real(f"flamsteed/flamsteed_{name}.dat") for name in ("f", "ids"))
    return hc.link(*map(read_cached, names))


@pytest.fixture(scope="module")
def older(real):
    names = "ptolema", "ulughbeg", "keplere_excerpt"
    return [read_cached(real(f"cds/{name}.dat")) for name in names]


@pytest.mark.parametrize(
    ("name", "hr"),
    [
        *{"P Cyg": 7763, "R Leo": 3882, "R Leonis": 3882, "V* R Leo": 3882}.items(),
        *{
            "* gam Crv": 4662,
            "21Alp And": 15,
            "58Alp Ori": 2061,
            "1Pi 3Ori": 1543,
        }.items(),
        *{"mu Cep": 8316, "MU Cep": 8316, "61 Cyg": 8085, "V337 Car": 4050}.items(),
    ],
)
def test_designations_need_no_table(name, hr):
    assert [star.hr for star in Directory().find(name)] == [hr]


def test_a_variable_is_not_taken_for_a_greek_letter():
    assert (spell_star("NU Pav"), spell_star("nu Pav")) == ("NU Pav", "nu Pav")


def test_the_position_of_an_object_that_no_table_has_is_named():
    with pytest.warns(hc.CatalogWarning, match="is M 31 .*no table has an entry"):
        hc.sky.lookup(SkyCoord("0h42m44.3s +41d16m09s"), sample("ptolemy"))


def test_an_hd_number_means_its_own_component():
    def listed(year, header, *rows):
        text = io.StringIO("\n".join([f"name,ra,dec,{header}", *rows]))
        return hc.read(text, equinox=2000, epoch=year, catalog=f"of{year}")

    # HR 3027 is HIP 38037, and lies 2 arcminutes from the brighter HR 3026.
    old = listed(1875, "HD", "x,116.94,-16.01,63323")
    new = listed(2000, "HR,HD", "a,116.91,-15.99,3026,63302", "b,116.94,-16,3027,63323")
    found = hc.sky.lookup("HR 3026", [old, new])
    assert values(found["HIP"]) == [38037, 38031, 38037]
    # Of two tables that disagree on the component, the newer is believed.
    wrong = listed(1900, "HR,HD", "c,116.91,-15.99,3026,63323")
    assert hc.sky.lookup("HR 3026", [old, wrong, new])["HIP"][0] == 38037


def test_a_star_that_has_another_hd_number_is_not_given_to_an_entry():
    def listed(labels, row):
        return hc.read(io.StringIO(f"name,ra,dec,mag,{labels}\n{row}"), equinox=2000)

    # Vega is HD 172167. The entry lies 6 arcminutes north of it.
    old = listed("HD", "x,279.235,38.884,0,172168")
    new = listed("HR,HD", "Vega,279.235,38.784,0,7001,172167")
    new["epoch"] += 1 * new["epoch"].unit
    assert values(hc.sky.lookup("Vega", old)["name"]) == ["x"]
    assert values(hc.sky.lookup("Vega", [old, new])["name"]) == ["Vega"]


@pytest.mark.slow
def test_an_hd_number_that_is_found_by_position_is_taken_aloud(real):
    tables = [read_cached(real(name)) for name in ("telescopic/ua.txt", "ybs5/catalog")]
    # Gould's editor gives HD 49337 to an entry at HR 2513, which is HD 49396.
    said = warnings_of(hc.sky.lookup, ["HD 49337", "HD 49396"], tables)[1]
    assert said.startswith("HD 49337 is taken for HR 2513 only by the position")
    assert "49396" not in said
    assert not warnings_of(hc.sky.lookup, "HD 49337", tables[0])[1]


@pytest.mark.slow
def test_an_entry_with_only_an_hd_number_does_not_depend_on_the_query(flamsteed):
    # 58 Cet is HD 12020, which is HIP 9165. 29 Ser is HD 141040, and not beta Ser.
    assert values(hc.sky.lookup("HIP 9165", flamsteed)["name"]) == ["Cet 58"]
    names = [f"HR {hr}" for hr in set(flamsteed["HR"].compressed())]
    found = hc.sky.lookup(names, flamsteed)
    assert values(found["name"][found["query"] == "HR 5867"]) == ["Ser 28"]
    # The editor gives Sgr 12 another HD number than that of HR 6801.
    assert values(found["name"][found["query"] == "HR 6801"]) == ["Sgr 1"]


def test_a_star_that_has_the_name_of_a_cluster_is_taken_aloud():
    stars = hc.read(io.StringIO("name,ra,dec,HR\nPer 7,34.5,57.5,662"), equinox=2000)
    stars["bayer"] = "chi Per"
    with pytest.warns(hc.CatalogWarning, match="cluster of that name, ask for NGC 884"):
        assert values(hc.sky.lookup("chi Persei", stars)["name"]) == ["Per 7"]


def test_a_greek_letter_in_capitals_is_taken_aloud():
    names = ["NU Ori", "V* MU Cep", "nu Ori", "NU Pav", "R Leo"]
    said = warnings_of(hc.sky.lookup, names, sample("ybs"))[1].splitlines()
    assert [line.split(". ")[0] for line in said] == [
        "NU Ori is taken for nu Ori (HR 2159)",
        "V* MU Cep is taken for mu Cep (HR 8316)",
    ]


@pytest.mark.slow
def test_an_object_that_yale_numbers_has_one_row(real, older):
    tables = [older[2], read_cached(real("ybs5/catalog"))]
    for name in ("SN 1572", "HR 92"):
        assert values(hc.sky.lookup(name, tables)["name"]) == ["Cas 46", "HR 92"]
    stars = hc.sky.concordance(tables)
    assert row_of(stars, "HR", 92)["name_tycho"] == "Cas 46"
    assert row_of(stars, "HR", 95)["object"] == "NGC 104 (47 Tuc)"
    assert values(hc.sky.lookup("M 31", tables[1])["name"]) == ["HR 182"]


@pytest.mark.slow
def test_every_name_of_an_object_finds_flamsteeds_entry_for_it(flamsteed):
    found = hc.sky.lookup(["Nova 1670", "CK Vul", "11 Vul"], flamsteed)
    assert values(found["name"]) == ["Vul 11"] * 3


@pytest.mark.slow
def test_a_plain_star_beside_a_nebulous_entry_is_not_the_cluster(real):
    found = hc.sky.lookup("omega Cen", read_cached(real("telescopic/lacaille.txt")))
    assert values(found["name"]) == ["Lacaille 5533"]


@pytest.mark.slow
def test_obsolete_letters_do_not_take_over(real, flamsteed):
    yale = read_cached(real("ybs5/catalog"))
    modern = dict(zip(values(yale["bayer"]), values(yale["HR"]), strict=True))
    assert 8316 not in values(row_of(flamsteed, "bayer", "mu Cep").table["HR"])
    assert len(hc.sky.lookup("mu Cep", [flamsteed])) == 0
    stars = hc.sky.concordance([flamsteed])
    for letter, hr in zip(values(stars["bayer"]), values(stars["HR"]), strict=True):
        if letter and hr and letter in modern:
            assert abs(modern[letter] - hr) <= 2  # the components of a double star
    # The faint stars, for which the editor gives only HD, are identified too.
    assert stars["HIP"].count() > 0.98 * len(stars)


@pytest.mark.parametrize(
    ("name", "entries"),
    slow_except(
        [
            ("Praesepe", ["Cnc 1"] * 3),
            ("Messier 44", ["Cnc 1"] * 3),
            ("omega Cen", ["Cen 21"] * 2),
            ("Tycho's supernova", ["Cas 46"]),
        ],
        ("Tycho's supernova", ["Cas 46"]),
    ),
)
def test_lookup_knows_the_objects(older, name, entries):
    found = hc.sky.lookup(name, older)
    assert values(found["name"]) == entries
    assert max(values(found["separation"])) < 120


@pytest.mark.slow
def test_the_objects_have_rows(older, flamsteed):
    stars = hc.sky.concordance([*older, flamsteed])
    nova = row_of(stars, "object", "SN 1572")
    assert (nova["name_tycho"], nova["basis_tycho"]) == ("Cas 46", "computed")
    assert row_of(stars, "object", "M 44 (Praesepe)")["name_ptolemy"] == "Cnc 1"
    assert (
        row_of(stars, "object", "M 31 (Andromeda Galaxy)")["name_flamsteed"] == "And 33"
    )


@pytest.mark.slow
def test_a_large_catalogue_is_identified_only_about_the_star(real, caplog):
    names = "gould", "bac"
    files = {"gould": "ua.txt", "bac": "bac.txt"}
    tables = [read_cached(real(f"telescopic/{files[name]}"), name) for name in names]
    with caplog.at_level("INFO", logger="historic_catalogs"):
        found = hc.sky.lookup("Canopus", tables)
    assert values(found["catalog"]) == ["bac", "gould"]
    assert values(found["basis"]) == ["computed"] * 2
    assert {record.args[0] for record in caplog.records} == {1000}
