"""Joins within a catalogue, and links across them."""

import numpy as np
import pytest
from astropy import units as u
from astropy.table import MaskedColumn, QTable, Table, join
from astropy.time import Time

import historic_catalogs as hc
from support import (
    OTHER_FILES,
    STAR_LISTS,
    assert_same,
    row_of,
    sample,
    slow_except,
    value,
    values,
    warnings_of,
)

NUMBERS = {
    "hevelius": "HNo",
    "flamsteed": "FNo",
    "ulughbeg": "UNo",
    "kepler": "KNo",
    "ptolemy": "PNo",
    "ybs": "HR",
}
PAIRS = [
    (format, stars, other)
    for format, stars in STAR_LISTS
    for same, other in OTHER_FILES
    if format == same and (format != "kepler" or stars == "kepler_2")
]


@pytest.mark.parametrize(("format", "stars", "other"), slow_except(PAIRS, *PAIRS[::30]))
@pytest.mark.sweep
def test_every_pair_of_a_catalogue_joins_and_links(format, stars, other):
    left, right = sample(format, stars), sample(format, other)
    keys = [NUMBERS[format]] if NUMBERS[format] in right.colnames else ["FCon", "FNum"]
    joined = join(left, right, keys=keys)
    assert len(joined) >= len(right)
    assert joined.meta["layout"] == [stars, other]
    linked = hc.link(left, right)
    assert linked.meta["link"] == ["+".join(keys)]
    assert_same(linked[left.colnames], left)
    assert linked["n_matches"].sum() == len(joined)


@pytest.mark.parametrize(
    ("left", "right", "key"),
    [
        (("ptolemy",), ("ulughbeg", "cds"), "HIP"),
        (("flamsteed", "flamsteed_ids"), ("ybs",), "HR"),
        (("flamsteed",), ("hevelius",), "HCon+HNum"),
        (("flamsteed",), ("tycho",), "TCon+TNum"),
        (("flamsteed",), ("ptolemy",), "PCon+PNum+PInf"),
        (("ulughbeg", "cross_b"), ("flamsteed",), "FCon+FNum"),
        (("flamsteed",), ("ybs", "ybs5"), "flamsteed"),
        (("hevelius", "cross_z"), ("ulughbeg", "cross_b"), "bayer"),
    ],
)
@pytest.mark.sweep
def test_the_best_designation_is_found(left, right, key):
    linked = hc.link(sample(*left), sample(*right), alternatives=True)
    assert linked.meta["link"] == [key]
    assert np.mean(linked["n_matches"] > 0) > 0.95
    if "coord_2" in linked.colnames:
        one, other = (linked[name].icrs.frame for name in ("coord", "coord_2"))
        assert one.separation(other).max() < 1.3 * u.deg


def test_yales_codes_and_barbiers_letters_are_one_spelling():
    bayer = [
        set(values(sample(*each)["bayer"]))
        for each in (("ybs",), ("ybs", "ybs5"), ("flamsteed",))
    ]
    assert {"alp Leo", "gam1 Leo"} <= set.intersection(*bayer)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (("flamsteed",), ("kepler", "kepler_2")),
        (("tycho",), ("kepler", "kepler_2")),
        (("hevelius", "hevelius_z"), ("flamsteed", "flamsteed_ids")),
        (("hevelius", "hevelius_h"), ("tycho",)),
    ],
)
def test_labels_that_only_look_alike_do_not_match(left, right):
    with pytest.raises(ValueError, match="share no designation"):
        hc.link(sample(*left), sample(*right))


def test_a_number_in_lower_case_is_pointed_out():
    with pytest.raises(ValueError, match="In the left table, rename hip to HIP"):
        hc.link(Table({"hip": [49669]}), sample("ptolemy"))


def test_nor_do_they_on_request():
    with pytest.raises(ValueError, match="counts his lists"):
        hc.link(sample("flamsteed"), sample("kepler"), on=["TCon", "TNum"])
    raw = sample("flamsteed", "flamsteed_pos", raw=True)
    with pytest.raises(ValueError, match="is the Flamsteed number"):
        hc.link(sample("flamsteed"), raw, on="FNo")


def test_masked_keys_match_nothing_and_order_stays():
    left = Table({"HR": MaskedColumn([7001, 7001, 3982, 1], mask=[0, 1, 0, 0])})
    yale = sample("ybs")
    yale["HR"].mask[0], yale["when"] = (
        True,
        Time(np.full(len(yale), 2000.0), format="jyear"),
    )
    linked = hc.link(left, yale)
    assert type(linked) is QTable
    assert values(linked["name"]) == ["HR 7001", None, "HR 3982", None]
    assert values(linked["n_matches"]) == [1, 0, 1, 0]
    for name in ("coord", "epoch", "mag", "when"):
        assert linked[name].mask.tolist() == [False, True, False, True]
    assert np.isnan(linked["coord"].ra.unmasked[1])
    assert left.colnames == ["HR"]


def test_a_stars_first_record_is_taken_and_the_rest_counted():
    stars, ids = sample("flamsteed"), sample("flamsteed", "flamsteed_ids")
    castor = row_of(hc.link(stars, ids[::-1]), "name", "Gem 66")
    assert (castor["HR"], castor["n_matches"]) == (2891, 2)
    every = hc.link(stars, ids, alternatives=True)
    assert values(every["HR"][every["name"] == "Gem 66"]) == [2891, 2890]


def test_different_stars_for_one_key_are_reported():
    yale, ids = sample("ybs"), sample("flamsteed", "flamsteed_ids")
    with pytest.warns(hc.CatalogWarning, match="HR is ambiguous .* 1791"):
        elnath = row_of(hc.link(yale, ids), "HR", 1791)
    assert (value(elnath, "FNo"), elnath["n_matches"]) == (None, 2)


def test_names_that_are_taken():
    ident = hc.link(sample("flamsteed"), sample("flamsteed", "flamsteed_ident"))
    twice = hc.link(hc.link(ident, sample("ybs")), sample("ybs", "ybs5"))
    assert {"Name_2", "name_3", "name_4", "coord_2", "coord_3"} <= set(twice.colnames)
    assert twice.meta["link"] == ["FNo", "HR", "HR"]


def test_on():
    stars = sample("flamsteed")
    linked = hc.link(stars, sample("ptolemy"), on=["PInf", "PCon", "PNum"])
    assert row_of(linked, "name", "Boo 16")["HIP"] == 69673
    assert (
        row_of(hc.link(stars, sample("ybs")[:20], on="bayer"), "name", "Tau 87")["HR"]
        == 1457
    )
    with pytest.raises(ValueError, match="right table has no column 'FNo'"):
        hc.link(stars, sample("ybs"), on="FNo")
    with pytest.raises(ValueError, match="text in one table"):
        hc.link(stars, Table({"FNo": ["1"]}))


def test_empty_tables():
    ids, yale = sample("flamsteed", "flamsteed_ids"), sample("ybs")
    assert len(hc.link(ids[:0], yale)) == 0
    assert hc.link(ids, yale[:0])["coord"].mask.all()


@pytest.mark.slow
def test_tables_from_fits_link_as_before(tmp_path):
    for name in ("flamsteed", "kepler", "tycho"):
        sample(name).write(tmp_path / f"{name}.fits")
    stars, kepler, tycho = (
        QTable.read(tmp_path / f"{n}.fits") for n in ("flamsteed", "kepler", "tycho")
    )
    assert row_of(hc.link(stars, tycho), "FNo", 12)["HIP"] == 49669
    with pytest.raises(ValueError, match="share no designation"):
        hc.link(stars, kepler)


def test_an_ambiguous_row_without_the_key_is_called_by_its_name():
    ptolemy = sample("ptolemy")
    ptolemy["HIP"][ptolemy["name"] == "Leo 3"] = np.ma.masked
    flamsteed = hc.link(sample("flamsteed"), sample("flamsteed", "flamsteed_ids"))
    # Flamsteed's 32 Leonis quotes Ptolemy's number, and now stands twice.
    twice = flamsteed[[0, 11, 11]]
    with pytest.warns(hc.CatalogWarning, match=r"stay unmatched: Leo 3\."):
        hc.link(ptolemy, twice)


def test_a_miss_by_the_component_of_a_double_star_is_said():
    # Alpha Centauri A is HIP 71683, and B is 71681. Vega is in neither.
    wanted = Table({"name": ["Rigil", "Vega"], "HIP": [71683, 91262]})
    entries = Table({"HIP": [71681, 49669]})
    with pytest.warns(hc.CatalogWarning, match=r"close companion: Rigil\."):
        assert hc.link(wanted, entries)["n_matches"].tolist() == [0, 0]
    assert not warnings_of(hc.link, wanted, entries, on="HIP")[1]
    # Castor B is HR 2890, and A is 2891.
    with pytest.warns(hc.CatalogWarning, match="no match on HR, although"):
        hc.link(Table({"HR": [2890]}), Table({"HR": [2891]}))
    as_text = Table({"HIP": ["71683A"]})
    assert hc.link(as_text, as_text)["n_matches"].tolist() == [1]


def test_star_names_that_match_nothing_are_said():
    wanted = Table({"star": ["alp Lib", "alp Cap", "alp Leo", "Arcturos", "M 44"]})
    found, said = warnings_of(hc.link, wanted, sample("ptolemy"))
    assert found["n_matches"].tolist() == [0, 0, 1, 0, 0]
    assert "M 44 is no single star" in said
    assert "alp Lib is several stars: alp1 Lib, alp2 Lib" in said
    assert "Arcturos is no star that we know" in said
    assert "right table's" in warnings_of(hc.link, sample("ptolemy"), wanted)[1]


def test_the_last_count_is_that_of_the_last_link():
    flamsteed = hc.link(sample("flamsteed"), sample("flamsteed", "flamsteed_ids"))
    castor = flamsteed[flamsteed["name"] == "Gem 66"]
    found = hc.link(Table({"HR": [2891]}), castor)
    assert tuple(found["n_matches", "n_matches_2"][0]) == (2, 1)


def test_a_miss_by_the_kind_of_number_is_said():
    # Vega is HIP 91262, and Regulus HR 3982.
    wanted = Table({"name": ["Vega", "Regulus"], "HIP": [91262, 0], "HR": [0, 3982]})
    with pytest.warns(hc.CatalogWarning, match=r"no match on HIP, .*: Regulus\."):
        hc.link(wanted, sample("ptolemy"))


def test_one_hd_name_does_not_cost_the_other_stars_their_match():
    wanted = Table({"star": ["Regulus", "Vega", "HD 29139"]})
    first, said = warnings_of(hc.link, wanted, sample("ptolemy"))
    assert "HD 29139 cannot be translated" in said
    second = warnings_of(hc.link, first, sample("ybs", "ybs5"))[0]
    assert second["HR"].tolist() == [3982, 7001, None]
