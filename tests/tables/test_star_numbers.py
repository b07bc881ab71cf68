"""Which star an entry is, when its table gives more than one."""

import io

import numpy as np
import pytest
from astropy.table import Table, vstack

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
        assert f"the borrowed {column} is not used for them: x." in said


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
    assert f"and {unused} is not used" in said


def test_a_link_to_the_other_component_of_a_double_star_changes_nothing():
    place = "219.9,-60.83"
    table = hc.link(listed(place, HR=ALPHA_CEN_A[1]), listed(place, HIP=ALPHA_CEN_B))
    assert warnings_of(by_stack, table) == ([ALPHA_CEN_A[0]], "")
    table["HIP"] = [ALPHA_CEN_B]
    with pytest.warns(hc.CatalogWarning, match="two different stars for 1 of"):
        assert by_stack(table) == [ALPHA_CEN_B]


@pytest.mark.parametrize("suffix", ["ecsv", "csv", "fits", "parquet", "vot", "xlsx"])
def test_a_saved_table_still_knows_its_own_star(tmp_path, suffix):
    table = linked(listed(HR=VEGA[1]), listed(HIP=REGULUS[0]))
    hc.write(table, path := tmp_path / f"linked.{suffix}")
    again = warnings_of(hc.read, path)[0]
    assert again.colnames == table.colnames
    assert warnings_of(by_stack, again)[0] == [VEGA[0]]
    again["HIP"] = [REGULUS[0]]
    assert warnings_of(by_stack, again)[0] == [REGULUS[0]]


@pytest.mark.parametrize("more", [{}, {"HR": REGULUS[1]}])
def test_the_hd_number_of_another_star_does_not_lead_to_the_entry(more):
    table = linked(listed(HIP=VEGA[0]), listed(HD=87901, **more))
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


def test_the_hd_number_of_the_same_star_leads_to_the_entry():
    table = linked(listed(HIP=VEGA[0]), listed(HD=172167, HR=VEGA[1]))
    assert values(hc.sky.lookup("HD 172167", table)["name"]) == ["x"]


@pytest.mark.parametrize(
    "other", [{"HIP": REGULUS[0]}, {"star": "Regulus"}, {"HD": 87901}]
)
def test_every_kind_of_borrowed_star_is_warned_of(other):
    table = hc.link(listed(note="a"), Table({"note": ["a"], "folio": [1]}), on="note")
    assert "only from there" in warnings_of(hc.stack, linked(table, listed(**other)))[1]


@pytest.mark.parametrize("way", EVERY_WAY)
def test_a_star_that_is_linked_on_the_entrys_hd_number_is_its_own(way):
    table = hc.link(listed(HD=172167), listed(HD=172167, HR=VEGA[1]))
    assert warnings_of(way, linked(table, listed(HIP=REGULUS[0])))[0] == [VEGA[0]]


def test_an_entry_that_is_an_object_gets_no_linked_star():
    table = linked(listed("130.1,19.7", star="Praesepe"), listed(HIP=REGULUS[0]))
    with pytest.warns(hc.CatalogWarning, match="the borrowed HIP is not used"):
        assert by_stack(table) == [None]


@pytest.mark.parametrize("way", [by_stack, by_identify, by_residuals])
def test_an_hd_column_of_text_is_no_hindrance(way):
    assert way(listed(HIP=VEGA[0], HD="172167A")) == [VEGA[0]]


def test_a_further_link_matches_on_the_entrys_own_star():
    who = Table({"HIP": [VEGA[0], REGULUS[0]], "who": ["Vega", "Regulus"]})
    table = linked(listed(HR=VEGA[1]), listed(HIP=REGULUS[0]))
    assert values(hc.link(table, who)["who"]) == ["Vega"]
    assert values(hc.link(who, table)["name"]) == ["x", None]
    assert values(hc.link(table, who, on="HIP")["who"]) == ["Regulus"]
    table["HIP"][0] = np.ma.masked
    assert values(hc.link(table, who)["who"]) == ["Vega"]


def test_identifications_whose_name_is_taken_are_warned_of():
    table = linked(listed(note="a"), listed(HR=REGULUS[1]))
    with pytest.warns(hc.CatalogWarning, match="own becomes HR_2 and is not used"):
        hc.link(table, Table({"name": ["x"], "HR": [VEGA[1]]}), on="name")


def test_another_label_leaves_a_catalogue_its_own_identifications():
    ids = sample("flamsteed", "flamsteed_ids")
    table = hc.link(sample("flamsteed", catalog="mine"), ids)
    assert warnings_of(hc.stack, table)[1] == ""


@pytest.mark.filterwarnings("ignore::astropy.utils.metadata.MergeConflictWarning")
def test_a_vstack_does_not_make_other_rows_borrowed():
    first = linked(listed(HR=VEGA[1]), listed(HIP=REGULUS[0]))
    stars = vstack([first, listed(HIP=VEGA[0], HR=REGULUS[1])])
    assert warnings_of(by_stack, stars)[0] == [VEGA[0]] * 2


def test_a_collation_says_which_stars_it_passed_over():
    source = sample("ptolemy")
    source["HR"] = np.where(source["name"] == "Leo 3", VEGA[1], 0)
    said = warnings_of(hc.sky.collate, sample("ptolemy"), source)[1]
    assert "the source gives two different stars for 1 of" in said


def test_a_date_says_which_stars_it_passed_over():
    stars = sample("ptolemy")
    stars["HR"] = np.where(stars["name"] == "Leo 3", VEGA[1], 0)
    assert (
        "and HR is not used for them: Leo 3." in warnings_of(hc.sky.fit_epoch, stars)[1]
    )


@pytest.mark.parametrize("ptolemy_first", [True, False])
def test_ptolemys_stars_change_none_of_flamsteeds_residuals(real, ptolemy_first):
    names = "flamsteed/flamsteed_f.dat", "flamsteed/flamsteed_ids.dat"
    stars, ids, ptolemy = (read_cached(real(n)) for n in (*names, "cds/ptolema.dat"))
    alone = hc.sky.residuals(hc.link(stars, ids))["separation"]
    for other in (ptolemy, ids) if ptolemy_first else (ids, ptolemy):
        stars = warnings_of(hc.link, stars, other)[0]
    found = warnings_of(hc.sky.residuals, stars)[0]["separation"]
    assert values(found[~alone.mask]) == pytest.approx(
        values(alone[~alone.mask]), abs=1e-8
    )


@pytest.mark.parametrize("side", ["left", "right"])
@pytest.mark.parametrize(("key", "unused"), [("HR", "HIP"), ("HIP", "HR")])
def test_a_link_says_which_of_two_numbers_it_passed_over(side, key, unused):
    both = Table({"name": ["x"], "HIP": [ALPHA_CEN_B], "HR": [ALPHA_CEN_A[1]]})
    other = Table({key: both[key], "note": ["found"]})
    result, said = warnings_of(hc.link, *(both, other)[:: 1 if side == "left" else -1])
    assert values(result["note"]) == ["found"]
    assert f"the {side} table gives two different stars for 1 of" in said
    assert f"and {unused} is not used for them: x." in said


def test_a_further_link_is_silent_about_a_borrowed_companion():
    table = linked(listed(HIP=ALPHA_CEN_B), listed(HR=ALPHA_CEN_A[1]))
    assert not warnings_of(hc.link, table, Table({"HIP": [ALPHA_CEN_B]}))[1]


@pytest.mark.parametrize(
    "way", [hc.stack, hc.sky.residuals, lambda t: hc.link(t, Table({"HIP": [1]}))]
)
@pytest.mark.parametrize(
    ("name", "hip", "differ"),
    [("Vega", REGULUS[0], True), ("Vega", 1, True), ("HR 5459", ALPHA_CEN_B, False)],
)
def test_a_name_that_a_number_overrules_is_said(way, name, hip, differ):
    table = listed(HIP=VEGA[0])[[0, 0, 0]]
    table["name"], table["Star"] = ["x", "y", "z"], [name, "Vega", "Vega"]
    table["HIP"][0] = hip
    said = warnings_of(way, table)[1]
    assert ("and Star is not used for them: x." in said) == differ


@pytest.mark.parametrize(
    ("star", "hd", "doubted"),
    # By Yale, Aldebaran is HD 29139, and Castor A and B are HD 60179 and 60178.
    [("", 29139, True), ("Castor", 60178, True), ("Castor", 60179, False)],
)
def test_a_link_says_if_it_passes_over_a_lists_hd_number(star, hd, doubted):
    yale = sample("ybs", "ybs5")
    for hr, number in {1457: 29139, 2891: 60179, 2890: 60178}.items():
        yale["HD"][yale["HR"] == hr] = number
    wanted = Table({"star": ["Sirius", star], "HD": [0, hd]})
    said = warnings_of(hc.link, wanted, yale)[1]
    assert (f"or to none: HD {hd}. Try on='HD'" in said) == doubted
    assert bool(said) == doubted


def test_publishers_may_differ_on_a_components_hd_number():
    yale = sample("ybs", "ybs5")
    other = yale.copy()
    yale["HD"], other["HD"] = yale["HR"], yale["HR"][::-1]
    assert not warnings_of(hc.link, yale, other)[1]


def test_a_borrowed_hd_number_is_a_key_only_if_no_other_serves():
    table = linked(listed(HIP=VEGA[0]), listed(HD=87901))
    other = Table({"HR": [REGULUS[1], VEGA[1]], "HD": [87901, 172167]})
    assert values(warnings_of(hc.link, table, other)[0]["HR"]) == [VEGA[1]]
    assert values(hc.link(table, other[["HD"]])["n_matches_2"]) == [1]
    unidentified = linked(listed(note="a"), listed(HD=87901))
    assert values(hc.link(unidentified, other)["HR"]) == [REGULUS[1]]


def test_a_star_that_is_matched_on_a_borrowed_number_is_borrowed_too():
    table = linked(listed(note="a"), listed(HR=VEGA[1]))
    table = hc.link(table, listed(HR=VEGA[1], HIP=VEGA[0]))
    assert "only from there" in warnings_of(hc.stack, table)[1]


@pytest.mark.parametrize(
    "way", [hc.stack, hc.sky.residuals, lambda t: hc.link(t, Table({"HR": [1]}))]
)
@pytest.mark.parametrize("name", ["NU Ori", "nu Ori"])
def test_a_variables_name_is_taken_for_a_greek_letter_aloud(way, name):
    said = warnings_of(way, listed("91.89,14.77", star=name))[1]
    assert ("taken for Greek letters: NU Ori." in said) == (name == "NU Ori")


def test_a_variables_name_beside_its_number_is_not_taken_for_a_letter():
    table = listed(HIP=VEGA[0])[[0, 0, 0]]
    table["star"], table["HIP"][0] = ["NU Ori", "Vega", "Vega"], 26258
    assert "Greek" not in warnings_of(hc.stack, table)[1]


@pytest.mark.parametrize("borrowed", [False, True])
def test_a_wanted_star_with_only_an_hd_number_is_not_missed_in_silence(borrowed):
    right = listed(HIP=VEGA[0])
    if borrowed:
        right = linked(right, listed(HR=VEGA[1], HD=172167))
    wanted = Table({"star": ["Sirius", ""], "HD": [0, 172167]})
    advice = "Try on='HD'" if borrowed else "Give their HIP or HR"
    assert f"HD 172167. {advice}" in warnings_of(hc.link, wanted, right)[1]


def test_an_ambiguous_number_is_not_blamed_on_hd():
    vega = Table({"HR": [VEGA[1]], "HD": [172167]})
    said = warnings_of(hc.link, vega, vega[[0, 0]])[1]
    assert "ambiguous" in said
    assert "172167" not in said


def test_text_beside_the_key_is_no_hindrance_to_a_further_link():
    table = linked(listed(HIP=VEGA[0]), listed(HD=172167))
    result = warnings_of(hc.link, table, Table({"HIP": [VEGA[0]], "HR": ["7001A"]}))[0]
    assert values(result["HR"]) == ["7001A"]


@pytest.mark.parametrize("selected", [False, True])
def test_a_borrowed_hd_number_outlasts_other_links_and_a_selection(selected):
    table = linked(listed(HIP=VEGA[0]), Table({"name": ["x"], "note": ["a"]}))
    table = hc.link(table, listed(HR=VEGA[1], HD=172167))
    if selected:
        table = table["name", "coord", "epoch", "HIP", "HR", "HD"]
    assert values(hc.sky.lookup("HD 172167", table)["name"]) == ["x"]


@pytest.mark.parametrize(
    "columns",
    [
        {"star": ["HD 172167"]},
        {"HIP": np.ma.masked_all(1, int), "HD": [172167]},
        {"HIP": [np.nan], "HD": [172167]},
    ],
)
def test_a_list_of_hd_numbers_matches_borrowed_ones(columns):
    table = linked(listed(HIP=VEGA[0]), listed(HR=VEGA[1], HD=172167))
    assert values(warnings_of(hc.link, Table(columns), table)[0]["name"]) == ["x"]


def test_an_hd_number_that_is_not_the_users_is_not_held_against_a_link():
    right = Table({"HR": [VEGA[1], 1], "HD": [172167, 87901]})
    table = linked(listed(HR=VEGA[1]), listed(HD=87901))
    assert "87901" not in warnings_of(hc.link, table, right)[1]
    yale = sample("ybs", "ybs5")[:1]
    yale["HD"] = 87901
    assert not warnings_of(hc.link, yale, right)[1]


def test_a_borrowed_hd_number_that_the_right_cannot_use_is_not_warned_of():
    table = linked(listed(HIP=""), listed(HD=87901))
    assert not warnings_of(hc.link, table, Table({"HIP": [VEGA[0]]}))[1]


@pytest.mark.parametrize(("own", "mixed"), [(VEGA[0], True), (0, False)])
def test_residuals_name_borrowed_stars_among_own_ones(own, mixed):
    stars = listed()[[0, 0]]
    stars["name"], stars["HIP"] = ["w", "x"], [own, 0]
    table = linked(stars, listed(HR=VEGA[1]))
    compared, said = warnings_of(hc.sky.residuals, table)
    assert not compared["separation"].mask[1]
    assert ("only a linked catalogue gives them: x." in said) == mixed


def test_a_date_names_borrowed_stars_among_own_ones():
    stars, other = sample("ptolemy"), listed(HR=REGULUS[1])
    stars["HIP"][stars["name"] == "Leo 3"] = np.ma.masked
    other["name"] = ["Leo 3"]
    with pytest.warns(hc.CatalogWarning, match="linked catalogue gives them: Leo 3"):
        hc.sky.fit_epoch(linked(stars, other))


@pytest.mark.parametrize("order", [1, -1])
def test_a_link_on_a_companions_borrowed_number_is_warned_of(order):
    old = sample("ptolemy")[:1]
    old["HIP"] = ALPHA_CEN_B
    mine = warnings_of(hc.link, listed("219.90,-60.83", HR=ALPHA_CEN_A[1]), old)[0]
    today = Table({"HIP": [ALPHA_CEN_A[0], ALPHA_CEN_B], "V": [-0.01, 1.33]})
    said = warnings_of(hc.link, *(mine, today)[::order])[1]
    assert "companion of the row's own star: x. " in said
    del mine["HIP"]
    again, said = warnings_of(hc.link, mine, today)
    assert (values(again["V"]), said) == ([-0.01], "")


@pytest.mark.parametrize("how", ["own HIP", "borrowed HIP", "list of names"])
def test_a_name_tells_apart_the_components_that_share_a_hip(how):
    # Gamma Leo is HIP 50583, and Yale lists its components as HR 4057 and 4058.
    old, yale = sample("ptolemy")[:1], sample("ybs", "ybs5")[:2]
    old["HIP"], yale["HR"] = 50583, [4057, 4058]
    mine = listed("154.99,19.84", star="gam2 Leo", HIP=50583)
    if how != "own HIP":
        del mine["HIP"]
        mine = warnings_of(hc.link, mine if "HIP" in how else mine[["star"]], old)[0]
    assert values(warnings_of(hc.link, mine, yale)[0]["HR"]) == [4058]
    # Where the other table has only the primary, that still matches.
    assert values(warnings_of(hc.link, mine, yale[:1])[0]["HR"]) == [4057]
    compared = warnings_of(hc.sky.residuals, mine, reference=yale)[0]
    assert values(compared["mag_modern"]) == values(yale["mag"])[1:]


def test_a_borrowed_hr_of_another_component_with_the_same_hip_is_warned_of():
    old = sample("ybs", "ybs5")["name", "coord", "epoch", "HR"][:1]
    old["name"], old["HR"] = "x", 4057
    mine = linked(listed("154.99,19.84", star="gam2 Leo"), old)
    said = warnings_of(hc.link, mine, Table({"HR": [4057, 4058]}))[1]
    assert "companion of the row's own star" in said


def test_two_lists_of_names_keep_apart_the_components_that_share_a_hip():
    names = Table({"star": ["gam1 Leo", "gam2 Leo", "Vega"], "x": [1, 2, 3]})
    assert values(hc.link(names[["star"]], names[::-1])["x"]) == [1, 2, 3]


def test_a_name_chooses_among_numbered_components_unless_the_row_has_an_hr():
    both = Table({"HIP": [50583] * 2, "HR": [4057, 4058], "x": [1, 2]})
    mine = Table({"star": ["gam2 Leo"], "HIP": [50583]})
    assert values(hc.link(mine, both)["x"]) == [2]
    mine["HR"] = 4057
    assert values(hc.link(mine, both)["x"]) == [1]


def test_a_name_of_no_component_keeps_all_its_matches():
    right = Table({"star": ["gam1 Leo", "gam2 Leo", "Vega", ""]})
    right["HIP"] = [50583, 50583, VEGA[0], VEGA[0]]
    wanted = Table({"star": ["gam Leo", "Vega"]})
    assert values(hc.link(wanted, right, alternatives=True)["n_matches"]) == [2] * 4


@pytest.mark.parametrize("order", [1, -1])
def test_a_rows_own_hr_chooses_among_the_components_that_share_its_hip(order):
    both = Table({"HIP": [50583] * 2, "HR": [4057, 4058], "x": [1, 2]})
    found = hc.link(both["HIP", "HR"], both[::order])
    assert (values(found["x"]), found.meta["link"]) == ([1, 2], ["HIP"])
    assert values(hc.link(both["HIP", "HR"], both[::order], on="HIP")["x"]) == [1, 1]
    every = hc.link(both["HIP", "HR"], both[::order], alternatives=True)
    assert values(every["x"]) == [1, 2]


@pytest.mark.parametrize("blank", [[True, False], [False, True]])
def test_an_hr_finds_the_component_that_has_no_hip(blank):
    mine = Table({"HIP": [50583] * 2, "HR": [4057, 4058]})
    right = Table({"HIP": np.ma.array(mine["HIP"], mask=blank), "HR": mine["HR"]})
    right["x"] = [1, 2]
    assert values(hc.link(mine, right)["x"]) == [1, 2]


def test_an_hr_that_is_text_does_not_hinder_a_link_on_hip():
    mine = Table({"HIP": [50583], "HR": ["4057/8"]})
    right = Table({"HIP": [50583] * 2, "HR": [4057, 4058], "x": [1, 2]})
    assert values(hc.link(mine, right)["x"]) == [1]


@pytest.mark.parametrize("fill", [0, -999, 999999, 1e20])
def test_a_fill_value_is_no_second_star(fill):
    mine = Table({"HIP": [VEGA[0], 50583], "HR": [fill, 4057]})
    assert values(hc.link(mine, Table({"HIP": [VEGA[0]], "x": [1]}))["x"]) == [1, None]


def test_a_companions_hr_outranks_a_row_that_has_only_the_hip():
    right = Table({"HIP": [50583, 0], "HR": [0, 4058], "x": [1, 2]})
    mine = Table({"HIP": [50583] * 2, "HR": [4057, 4058]})
    assert values(hc.link(mine, right)["x"]) == [1, 2]


def test_a_borrowed_hr_leaves_both_components_as_alternatives():
    yale = sample("ybs", "ybs5")["name", "coord", "epoch", "HR"][:1]
    yale["HR"] = 4057
    mine = warnings_of(hc.link, listed("154.99,19.84", HIP=50583), yale)[0]
    both = Table({"HIP": [50583] * 2, "HR": [4057, 4058], "x": [1, 2]})
    assert values(warnings_of(hc.link, mine, both, alternatives=True)[0]["x"]) == [1, 2]
