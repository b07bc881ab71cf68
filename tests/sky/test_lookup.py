"""Asking `lookup` for an entry's own name, for a position, and for a list."""

import io

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import FK5, SkyCoord
from astropy.table import join

import historic_catalogs as hc
from historic_catalogs.sky import _gathering
from support import read_cached, row_of, sample, values, warnings_of

# From SIMBAD, for J2000.
ARCTURUS = SkyCoord("14h15m39.67s", "+19d10m56.7s")
REGULUS = SkyCoord("10h08m22.31s", "+11d58m02.0s")


@pytest.fixture(scope="module")
def tables():
    flamsteed = hc.link(sample("flamsteed"), sample("flamsteed", "flamsteed_ids"))
    return [sample("ptolemy"), flamsteed, sample("ybs", "ybs5")]


@pytest.fixture(scope="module")
def arcturus(tables):
    name = row_of(tables[0], "HIP", 69673)["name"]
    return [name, "Boo 16", "HR 5340"]


def names(star, tables):
    return values(hc.sky.lookup(star, tables)["name"])


def typed(*rows):
    """Read a list, whose entries may be put far from their stars on purpose."""
    text = io.StringIO("\n".join(["name,ra,dec,star", *rows]))
    return warnings_of(hc.read, text, equinox=2000, catalog="mine")[0]


def test_every_name_that_is_printed_finds_its_entry(tables):
    stars = hc.stack(tables)
    asked = [f"{row['catalog']} {row['name']}" for row in stars]
    found, _ = warnings_of(hc.sky.lookup, asked, tables)
    own = np.char.add(np.char.add(found["catalog"], " "), found["name"])
    assert set(own[own == found["query"]]) == set(asked)


@pytest.mark.parametrize(
    "name", ["Boo 16", " boo  16", "Flamsteed Boo 16", "alp Boo (Arcturus)"]
)
def test_an_entrys_name_finds_the_star_in_every_table(tables, arcturus, name):
    assert names(name, tables) == arcturus


def test_a_label_must_be_that_of_the_entrys_table(tables):
    for name in ("ybs Boo 16", "alp Boo (Regulus)"):
        with pytest.raises(ValueError, match=r"no star is known|different stars"):
            names(name, tables)


def test_a_name_of_several_stars_is_told_apart(tables, arcturus):
    mine = typed("Boo 16,152.093,11.967,Regulus")
    found, said = warnings_of(hc.sky.lookup, "Boo 16", [*tables, mine])
    assert "flamsteed Boo 16 is alp Boo" in said
    assert "mine Boo 16 is alp Leo" in said
    assert set(found["HIP"]) == {69673, 49669}
    assert names("flamsteed Boo 16", [*tables, mine]) == arcturus


def test_a_modern_name_prevails_over_an_entrys_with_a_warning(tables):
    mine = typed("32 Leo,213.915,19.182,Arcturus")
    with pytest.warns(hc.CatalogWarning, match="ask for mine 32 Leo"):
        assert set(hc.sky.lookup("32 Leo", [*tables, mine])["HIP"]) == {49669}
    assert set(hc.sky.lookup("mine 32 Leo", [*tables, mine])["HIP"]) == {69673}


def test_letter_case_tells_two_entries_apart():
    mine = typed("a,152.093,11.967,Regulus", "A,213.915,19.182,Arcturus")
    assert (names("a", mine), names("A", mine)) == (["a"], ["A"])


def test_an_entry_without_a_star_is_listed_alone():
    mine = typed("a,152.093,11.967,Regulus", "b,100,-3,", "c,101,-3,")
    found = hc.sky.lookup("b", mine)
    assert (values(found["name"]), values(found["HIP"])) == (["b"], [None])


@pytest.mark.slow
def test_a_rough_entry_leads_to_the_precise_entries_of_its_star():
    gould = sample("gould")
    expected = names("Sirius", gould)
    mine = typed("far,102.3,-15.7,Sirius")
    assert len(expected) == 1
    assert names("far", [mine, gould]) == [*expected, "far"]


@pytest.mark.parametrize(
    "position",
    [
        ARCTURUS,
        ARCTURUS.galactic,
        ARCTURUS.frame,
        ARCTURUS.transform_to(FK5(equinox="J1600")),
        SkyCoord(213.9, 19.2, unit="deg"),
        # Where Yale has it for 1900, which is 4 arcmin from its place of today.
        SkyCoord("14h11m06.0s", "+19d42m11s", frame="fk4", equinox="B1900"),
    ],
)
@pytest.mark.sweep
def test_a_position_finds_the_star_and_not_what_lay_there(tables, arcturus, position):
    found = hc.sky.lookup(position, tables)
    assert values(found["name"]) == arcturus
    assert "query" not in found.colnames


def test_the_position_of_an_entry_is_that_entry():
    mine = typed("a,150,10,Regulus", "b,152.1,12.0,Arcturus", "c,213,19,Arcturus")
    assert names(mine["coord"][1], mine) == ["b", "c"]


def test_an_exact_position_is_not_taken_for_a_brighter_neighbour():
    # Two stars of Hipparcos, of V 9.0 and 7.3, that are 83 arcsec apart.
    mine = typed("faint,259,-30,HIP 84542", "bright,259.1,-30,HIP 84533")
    assert names(SkyCoord(259.2494, -30.3400, unit="deg"), mine) == ["faint"]
    assert names(SkyCoord(259.25, -30.35, unit="deg"), mine) == ["bright"]


@pytest.mark.parametrize(
    ("position", "cause"),
    [
        (REGULUS.directional_offset_by(0, 10 * u.arcmin), "no modern star is within"),
        (SkyCoord("10h07m54.3s", "+9d59m51s"), r"is 31 Leo \(HR 3980\), for which no"),
    ],
)
def test_a_position_without_entries_points_to_the_nearest(tables, position, cause):
    with pytest.warns(hc.CatalogWarning, match=f"{cause}.*ybs HR 3982 \\("):
        assert names(position, tables) == []


def test_a_masked_position_is_refused(tables):
    mine = typed("a,150,10,Regulus", "b,,,Arcturus")
    with pytest.raises(ValueError, match="position 1 is masked"):
        names(mine["coord"], tables)


def test_a_list_keeps_its_order_and_says_what_was_asked(tables, arcturus):
    found = hc.sky.lookup(["Arcturus", "31 Leo", REGULUS, "Boo 16"], tables)
    assert values(found["query"]) == ["Arcturus"] * 3 + ["2"] * 3 + ["Boo 16"] * 3
    assert values(found["name"]) == [*arcturus, "Leo 3", "Leo 32", "HR 3982", *arcturus]
    assert found.colnames == ["query", *hc.sky.lookup("Vega", tables).colnames]


def test_an_array_of_positions_is_answered_by_index(tables):
    found = hc.sky.lookup(SkyCoord([REGULUS, ARCTURUS]), tables)
    assert values(found["query"]) == [0, 0, 0, 1, 1, 1]
    assert values(found["HIP"]) == [49669] * 3 + [69673] * 3


def test_a_column_or_nothing_will_do_as_a_list(tables):
    assert set(names(tables[2]["name"][:2], tables[2])) == set(tables[2]["name"][:2])
    assert names([], tables) == []


def test_every_unknown_name_of_a_list_is_reported(tables):
    with pytest.raises(ValueError, match=r"(?s)'Regulos'.*Regulus.*'Arcturos'"):
        names(["Regulos", "Vega", "Arcturos"], tables)
    for wrong in (49669, [49669], tables[0], tables[0][0]):
        with pytest.raises(TypeError, match="such as 'HIP 21421'"):
            names(wrong, tables)


def test_a_list_identifies_each_table_once(monkeypatch):
    calls, identify = [], _gathering.identifications
    monkeypatch.setattr(
        _gathering, "identifications", lambda *a: calls.append(1) or identify(*a)
    )
    asked = [f"HIP {number}" for number in sample("ptolemy")["HIP"].compressed()]
    assert len(hc.sky.lookup(asked, sample("kepler"))) > 50
    assert len(calls) == 1


def test_a_long_list_reaches_all_its_entries_in_a_large_table(monkeypatch):
    monkeypatch.setattr(_gathering, "_SMALL", 0)
    monkeypatch.setattr(_gathering, "_NEIGHBOURHOOD", 5)
    monkeypatch.setattr(_gathering, "_AT_ONCE", 7)
    yale = sample("ybs", "ybs5")
    found = hc.sky.lookup(yale["name"], yale["name", "coord", "epoch", "mag"])
    assert set(found["name"]) == set(yale["name"])


def test_an_object_without_an_entry_points_to_those_in_it(tables):
    # The last is unidentified, and so counts by its own place.
    rows = "far,50,20,Maia", "near,56.9,24.1,Regulus", "blank,57.3,24.5,"
    mine = typed(*rows)
    whole = typed("cluster,56.9,24.1,Pleiades", "x,56.9,24.1,Alcyone")
    given = {"flamsteed": tables[1], "mine": mine, "whole": whole}
    found, said = warnings_of(hc.sky.lookup, "Pleiades", given)
    assert values(found["name"]) == ["cluster"]
    assert said.endswith("near it:\n  flamsteed: Tau 25\n  mine: far, blank")


def test_the_pleiades_in_ptolemy(real):
    with pytest.warns(hc.CatalogWarning, match="ptolemy: Tau 30, Tau 31, Tau 32"):
        assert names("Pleiades", read_cached(real("cds/ptolema.dat"))) == []


def test_a_nebulous_entry_beside_an_object_is_pointed_to():
    # M 7 is at 268.5, -34.8, and G Sco at 267.5, -37.0.
    mine = typed(
        "hazy,267.5,-37,G Sco", "plain,267.5,-37,G Sco", "far,268,-40,iot1 Sco"
    )
    mine["nebulous"] = [True, False, True]
    found, said = warnings_of(hc.sky.lookup, "M 7", mine)
    assert not len(found)
    assert said.endswith("\n  mine: hazy (nebulous, near it)")
    # A nova is no cloud, so a nebulous entry 2 degrees from Tycho's is not meant.
    mine = typed("hazy,6.3,62,kap Cas")
    mine["nebulous"] = [True]
    assert not warnings_of(hc.sky.lookup, "SN 1572", mine)[1]


@pytest.mark.parametrize("name", ["82 Eri", "HD 20794"])
def test_only_an_unknown_hd_number_is_answered_with_advice_on_those(tables, name):
    with pytest.raises(ValueError, match="none of the tables says") as raised:
        hc.sky.lookup(name, tables[0])
    assert ("HD numbers" in str(raised.value)) == name.startswith("HD")


@pytest.mark.parametrize(
    ("name", "greek"), [("o Cet", "omi Cet"), ("o1 Eri", "omi1 Eri")]
)
def test_an_unknown_latin_o_may_be_an_omicron(tables, name, greek):
    with pytest.raises(ValueError, match=f"omicron, write {greek};"):
        hc.sky.lookup(name, tables[0])


@pytest.mark.filterwarnings("ignore:1 problem")
@pytest.mark.slow
def test_the_names_of_the_telescopic_catalogues(real):
    bac, lalande = (
        read_cached(real(f"telescopic/{n}.txt")) for n in ("bac", "lalande")
    )
    assert values(hc.sky.lookup("BAC 4729", bac)["HIP"]) == [69673]
    assert values(hc.sky.lookup("Lalande 21185", lalande)["HIP"]) == [54035]


def test_a_concordance_has_the_places_of_today(tables):
    mine = typed("m31,10.7,41.3,M 31", "faint,100,-3.01,HD 359083")
    stars, _ = warnings_of(hc.sky.concordance, [*tables, mine])
    places = stars["coord_modern"]
    for wanted, expected, within in (
        (stars["HIP"] == 69673, ARCTURUS, 0.5),
        (stars["name_mine"] == "m31", SkyCoord("0h42m44.3s", "41d16m08s"), 5),
    ):
        (place,) = places[wanted.filled(False)]
        assert place.unmasked.separation(expected).arcsec < within
    assert values(stars["name_mine"][places.mask]) == ["faint"]


@pytest.mark.parametrize("suffix", ["ecsv", "fits", "csv", "xlsx", "vot", "parquet"])
@pytest.mark.sweep
def test_a_concordance_is_saved_with_its_places(tables, suffix, tmp_path):
    hc.write(hc.sky.concordance(tables), path := tmp_path / f"stars.{suffix}")
    place = row_of(hc.read(path), "HIP", 69673)["coord_modern"]
    assert place.frame.name == "icrs"
    assert place.unmasked.separation(ARCTURUS).arcsec < 0.5


@pytest.mark.parametrize("described", [True, False])
@pytest.mark.sweep
def test_the_places_of_a_concordance_are_not_plotted_as_residuals(tables, described):
    def heights(stars):
        ax = hc.plot.residuals(stars, kind="cumulative")
        return sorted(ax.lines[0].get_xdata())

    ptolemy = hc.drop_masked(tables[0], "HIP")
    places = hc.drop_masked(hc.sky.concordance(ptolemy), "HIP")
    places = places["HIP", "coord_modern", "basis_ptolemy"]
    joined = join(ptolemy, places, keys="HIP", metadata_conflicts="silent")
    if not described:
        joined["coord_modern"].info.description = None
    assert heights(joined) == pytest.approx(heights(ptolemy))
    with pytest.raises(ValueError, match="no column HIP or HR"):
        heights(joined["coord", "epoch", "coord_modern", "basis_ptolemy"])


def test_modern_places_that_the_user_chose_are_plotted(tables):
    compared = hc.sky.residuals(tables[0])["coord", "epoch", "HIP", "coord_modern"]
    compared["coord_modern"] = compared["coord"]
    ax = hc.plot.residuals(compared, kind="cumulative")
    assert max(ax.lines[0].get_xdata()) < 0.5


def test_a_star_at_the_centre_of_a_cluster_is_that_star(tables):
    assert names(SkyCoord("3h47m29.08s", "+24d06m18.5s"), tables[1]) == ["Tau 25"]


def test_a_position_is_taken_at_its_own_date_and_distance(tables, arcturus):
    # Hipparcos gives Arcturus a motion of -1.093 and -2.000 arcsec a year.
    then = ARCTURUS.spherical_offsets_by(546.5 * u.arcsec, 1000 * u.arcsec)
    assert names(SkyCoord(then, obstime="J1500"), tables) == arcturus
    with pytest.warns(hc.CatalogWarning, match="no modern star"):
        assert names(then, tables) == []
    far = SkyCoord(ARCTURUS.ra, ARCTURUS.dec, distance=11.3 * u.pc).galactocentric
    assert names(far, tables) == arcturus


def test_forty_positions_without_entries_get_one_warning(tables):
    with pytest.warns(hc.CatalogWarning) as caught:
        names(SkyCoord(np.arange(40), [-80] * 40, unit="deg"), tables)
    (said,) = (str(each.message) for each in caught)
    assert said.count("The nearest entries") == 3
    assert said.endswith("position 38, position 39")


def test_two_entries_do_not_make_a_distant_star_credible_in_silence():
    mine = typed("a,10.7,41.3,", "b,100,-3.01,")
    with pytest.warns(hc.CatalogWarning, match="14 degrees from the star"):
        hc.sky.identify(mine)


def test_a_letter_is_found_as_the_table_spells_its_constellation(real):
    files = (real(f"flamsteed/flamsteed_{each}.dat") for each in ("l", "ids"))
    stars = hc.link(*map(read_cached, files))
    assert values(hc.sky.lookup("tau Nav", stars)["name"]) == ["Pup 3"]
