"""Which star an entry is, when its table gives more than one."""

import io

import numpy as np
import pytest
from astropy.table import Table

import historic_catalogs as hc
from support import read_cached, sample, values, warnings_of

# From SIMBAD, as HIP and HR.
VEGA, REGULUS, ALPHA_CEN_A = (91262, 7001), (49669, 3982), (71683, 5459)
ALPHA_CEN_B = 71681


def listed(place="279.23,38.78", **columns):
    """Return a list of one entry, by default at Vega."""
    cells = ",".join(map(str, columns.values()))
    text = f"name,ra,dec,{','.join(columns)}\nx,{place},{cells}"
    return warnings_of(hc.read, io.StringIO(text), equinox=2000)[0]


def linked(left, right):
    return warnings_of(hc.link, left, right, on="name")[0]


def by_stack(table):
    return values(hc.stack(table)["HIP"])


def by_lookup(table):
    return values(hc.sky.lookup("x", table)["HIP"])


def by_concordance(table):
    return values(hc.sky.concordance(table)["HIP"])


def by_identify(table):
    return values(hc.sky.identify(table, known=True)["HIP"])


def by_residuals(table, reference=None):
    (mag,) = values(hc.sky.residuals(table, reference)["mag_modern"])
    return [VEGA[0] if mag < 0.5 else REGULUS[0]]


def by_yale(table):
    return by_residuals(table, sample("ybs", "ybs5"))


EVERY_WAY = [by_stack, by_lookup, by_concordance, by_identify, by_residuals, by_yale]


@pytest.mark.parametrize("way", EVERY_WAY)
@pytest.mark.parametrize(
    ("own", "other"),
    [
        ({"HR": VEGA[1]}, {"HIP": REGULUS[0]}),
        ({"HIP": VEGA[0]}, {"HR": REGULUS[1]}),
        ({"star": "Vega"}, {"HIP": REGULUS[0]}),
    ],
)
def test_the_entrys_own_star_is_used_before_a_linked_one(way, own, other):
    table = linked(listed(**own), listed(**other))
    (column,) = other
    for each in (table, table[column, "name", "coord", "epoch", *own]):
        found, said = warnings_of(way, each)
        assert found == [VEGA[0]]
        assert f"the one in the linked column {column} is not used: x." in said


@pytest.mark.parametrize("way", EVERY_WAY)
def test_identifications_that_are_linked_last_are_still_the_entrys_own(way):
    table = linked(listed(note="a"), listed(HIP=REGULUS[0]))
    table = linked(table, Table({"name": ["x"], "HR": [VEGA[1]]}))
    assert warnings_of(way, table)[0] == [VEGA[0]]


@pytest.mark.parametrize("way", EVERY_WAY)
def test_numbers_that_agree_are_used_in_silence(way):
    found, said = warnings_of(way, linked(listed(HR=VEGA[1]), listed(HIP=VEGA[0])))
    assert (found, said) == ([VEGA[0]], "")


@pytest.mark.parametrize(
    ("way", "unused"),
    [
        (by_stack, "HR"),
        (by_identify, "HR"),
        (by_residuals, "HR"),
        (by_yale, "HIP"),
        (by_lookup, "HIP"),
        (by_concordance, "HIP"),
    ],
)
def test_a_hip_that_replaces_a_linked_one_is_the_tables_own(way, unused):
    table = linked(listed(HR=VEGA[1]), listed(HIP=VEGA[0]))
    table["HIP"] = [REGULUS[0]]
    found, said = warnings_of(way, table)
    assert found == [REGULUS[0] if unused == "HR" else VEGA[0]]
    assert f"the one in {unused} is not used" in said


def test_the_other_component_of_a_double_star_is_another_star():
    place = "219.9,-60.83"
    table = hc.link(listed(place, HR=ALPHA_CEN_A[1]), listed(place, HIP=ALPHA_CEN_B))
    with pytest.warns(hc.CatalogWarning, match="two different stars for 1 of"):
        assert by_stack(table) == [ALPHA_CEN_A[0]]


@pytest.mark.parametrize("suffix", ["ecsv", "csv", "fits", "parquet", "vot", "xlsx"])
def test_a_saved_table_still_knows_its_own_star(tmp_path, suffix):
    table = linked(listed(HR=VEGA[1]), listed(HIP=REGULUS[0]))
    hc.write(table, path := tmp_path / f"linked.{suffix}")
    again = warnings_of(hc.read, path)[0]
    assert again.colnames == table.colnames
    assert warnings_of(by_stack, again)[0] == [VEGA[0]]
    again["HIP"] = [REGULUS[0]]
    assert warnings_of(by_stack, again)[0] == [REGULUS[0]]


def test_the_hd_number_of_an_overruled_star_does_not_lead_to_the_entry():
    table = linked(listed(HIP=VEGA[0]), listed(HR=REGULUS[1], HD=87901))
    with pytest.raises(ValueError, match="none of the tables says"):
        warnings_of(hc.sky.lookup, "HD 87901", table)


@pytest.mark.parametrize("function", [hc.stack, hc.sky.concordance])
def test_stars_that_came_only_by_a_link_are_used_aloud(function):
    ptolemy, yale = sample("ptolemy"), sample("ybs", "ybs5")
    for right in (ptolemy, ptolemy["PCon", "PNum", "PInf", "HIP"]):
        table, _ = warnings_of(hc.link, sample("flamsteed"), right)
        with pytest.warns(hc.CatalogWarning, match="flamsteed is linked to another"):
            function(table)
    by_number = hc.link(ptolemy, yale)
    assert not warnings_of(function, by_number)[1]
    by_number["HIP"][by_number["name"] == "Leo 3"] = np.ma.masked
    assert "star for 1 of its entries only from" in warnings_of(function, by_number)[1]


def test_a_link_that_lends_no_star_is_not_warned_of():
    own_file = hc.link(sample("flamsteed"), sample("flamsteed", "flamsteed_ids"))
    by_hd = hc.link(listed(HD=172167), listed(HD=172167, HR=VEGA[1]))
    renamed = linked(listed(HIP=VEGA[0]), listed(HIP=REGULUS[0]))
    assert warnings_of(hc.stack, [own_file, by_hd, renamed])[1] == ""


def test_a_date_says_which_stars_it_passed_over():
    stars = sample("ptolemy")
    stars["HR"] = np.where(stars["name"] == "Leo 3", VEGA[1], 0)
    assert "in HR is not used: Leo 3." in warnings_of(hc.sky.fit_epoch, stars)[1]


@pytest.mark.parametrize("ptolemy_first", [True, False])
def test_ptolemys_stars_change_none_of_flamsteeds_residuals(real, ptolemy_first):
    names = "flamsteed/flamsteed_f.dat", "flamsteed/flamsteed_ids.dat"
    stars, ids, ptolemy = (read_cached(real(n)) for n in (*names, "cds/ptolema.dat"))
    alone = hc.sky.residuals(hc.link(stars, ids))["separation"]
    for other in (ptolemy, ids) if ptolemy_first else (ids, ptolemy):
        stars = warnings_of(hc.link, stars, other)[0]
    found = warnings_of(hc.sky.residuals, stars)[0]["separation"]
    assert values(found[~alone.mask]) == values(alone[~alone.mask])
