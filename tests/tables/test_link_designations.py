"""Links on Bayer letters and Flamsteed numbers, and links that pass them over."""

import io

import numpy as np
import pytest
from astropy.table import Table
from astropy.time import Time

import historic_catalogs as hc
from support import sample, values, warnings_of

# From SIMBAD, as HR.
VEGA, REGULUS, ALPHA_CEN_A, ALPHA_CEN_B, MU_CEP = 7001, 3982, 5459, 5460, 8316
# Flamsteed called 13 Cep mu.
CEP_13 = 8371

either_order = pytest.mark.parametrize("order", [1, -1])


def said_by(*tables, order=1, **keywords):
    return warnings_of(hc.link, *tables[::order], **keywords)[1]


@either_order
@pytest.mark.parametrize(
    ("key", "wanted", "printed", "hr", "doubt"),
    [
        ("bayer", "mu Cep", "mu Cep", MU_CEP, ""),
        ("bayer", "mu Cep", "mu Cep", CEP_13, "does not bear the name today"),
        ("bayer", "mu Cep", "mu Cep", 0, ""),
        ("bayer", "mu Cep", "alp Lyr", VEGA, ""),
        ("bayer", "alp Cen", "alp1 Cen", ALPHA_CEN_A, "has today's star of that name"),
        ("bayer", "alp Cen", "alp Cen", ALPHA_CEN_B, ""),
        ("bayer", "Z Lyr?", "Z Lyr?", VEGA, ""),
        ("bayer", "alp Lib", "alp Lyr", VEGA, "not those of one star today"),
        ("flamsteed", "32 Leonis", "32 Leo", REGULUS, "has today's star of that name"),
        ("flamsteed", "Leo 32", "32 Leo", REGULUS, "not those of one star today"),
        ("flamsteed", "47 Tuc", "32 Leo", REGULUS, ""),
        ("flamsteed", "34 Tau", "32 Leo", REGULUS, ""),  # It was Uranus.
    ],
)
def test_a_lists_name_is_held_against_todays(key, wanted, printed, hr, doubt, order):
    tables = Table({key: [wanted]}), Table({key: ["1 Ori", printed], "HR": [1543, hr]})
    said = said_by(*tables, order=order)
    assert f"{doubt}: {wanted}." in said if doubt else not said
    assert not said_by(*tables, order=order, on=key)


def test_a_list_is_still_checked_after_a_link_to_yale():
    wanted = hc.link(Table({"bayer": ["alp Leo"]}), sample("ybs", "ybs5"))[["bayer"]]
    other = Table({"bayer": ["alp Leo"], "HR": [VEGA]})
    assert "does not bear the name" in said_by(wanted, other)
    yale = sample("ybs", "ybs5")["name", "coord", "bayer"]
    assert "does not bear the name" in said_by(yale, other)
    assert "does not bear the name" not in said_by(sample("flamsteed"), other)


@pytest.mark.parametrize("first", [("ybs", "ybs5"), ("flamsteed",)])
def test_a_list_that_was_linked_and_cut_down_is_still_a_list(first):
    names = Table({"bayer": ["alp Leo", "alp Leonis"]})
    wanted = hc.link(names, sample(*first), on="bayer")[["bayer"]]
    assert "may not be today's" in said_by(wanted, sample("flamsteed"))
    other = Table({"bayer": ["alp Leo"], "HR": [REGULUS]})
    assert "of that name: alp Leonis" in said_by(wanted, other)


def test_yales_letters_are_todays():
    yale = sample("ybs", "ybs5")["name", "coord", "bayer"]
    assert "may not be today's" in said_by(yale, sample("flamsteed"))
    assert "today" not in said_by(Table({"bayer": ["alp Leo"]}), yale)
    assert "today" not in said_by(yale, Table({"bayer": ["sig Oct"], "HR": [REGULUS]}))


def test_a_repeated_letter_is_only_ambiguous():
    said = said_by(sample("ybs", "ybs5"), Table({"bayer": ["alp Leo"] * 2}))
    assert "is ambiguous" in said
    assert "today" not in said


def test_letters_that_cannot_be_checked_get_a_caution():
    wanted, stars = Table({"bayer": ["alp Leo"]}), sample("flamsteed")
    placed = hc.read(io.StringIO("bayer,ra,dec\nalp Leo,152.09,11.97"), equinox=2000)
    for each in wanted, placed:
        with pytest.warns(hc.CatalogWarning, match="may not be today's"):
            assert hc.link(each, stars)["FNum"][0] == 32
    assert not said_by(wanted, stars, on="bayer")
    assert not said_by(Table({"bayer": ["alp Leo", "a"]}), wanted)
    assert not said_by(Table({"flamsteed": ["32 Leo"]}), stars)


@either_order
@pytest.mark.parametrize(
    ("other", "key", "cell"),
    [
        (("ybs", "ybs5"), "flamsteed", "16 Boo"),
        (("ybs", "ybs5"), "HR", 5340),
        (("ptolemy",), "HIP", 69673),
    ],
)
def test_a_row_that_has_only_a_letter_is_named(other, key, cell, order):
    cells = np.ma.array([cell, cell, cell], mask=[False, True, True])
    wanted = Table({key: cells, "bayer": ["alp Boo", "alp Leo", "sig Oct"]})
    said = said_by(wanted, sample(*other), order=order)
    assert "1 of the rows stay unmatched" in said
    assert "other table: alp Leo." in said


def test_a_catalogues_letter_is_named_unless_its_editor_found_no_star():
    stars, yale = sample("flamsteed"), sample("ybs", "ybs5")
    identified = hc.link(stars, sample("flamsteed", "flamsteed_ids"))
    regulus = stars["name"] == "Leo 32"
    stars["flamsteed"][regulus] = identified["HR"][regulus] = np.ma.masked
    assert "other table: alp Leo." in said_by(stars, yale)
    assert "for want of the key" not in said_by(yale, stars)
    assert "for want of the key" not in said_by(identified, yale)
    assert "for want of the key" not in said_by(identified["bayer", "HR"], yale)
    ids = sample("flamsteed", "flamsteed_ids")
    ids["HR"][ids["HR"] == REGULUS] = np.ma.masked
    assert "for want of the key" not in said_by(ids, yale)


@pytest.mark.parametrize(
    ("own", "other", "named"),
    [
        ({"HR": 0, "flamsteed": "32 Leo"}, {"HR": REGULUS}, True),
        ({"flamsteed": "", "bayer": "alp Leo"}, {"bayer": "alp Leo"}, True),
        ({"flamsteed": "", "bayer": ""}, {"bayer": ""}, False),
        ({"HR": 0, "bayer": "mu Cep"}, {"HR": CEP_13, "bayer": "mu Cep"}, False),
        ({"HR": 0, "bayer": "Z Lyr?"}, {"HR": 0}, False),
        ({"HR": 0, "bayer": "alp Leo"}, {"HR": 0, "bayer": "alp Leo"}, True),
        ({"HR": 0, "bayer": "A Tau"}, {"HR": 1256, "bayer": "A Tau"}, True),
        ({"HD": 87902, "bayer": "alp Leo"}, {"HD": 87901, "HR": REGULUS}, False),
    ],
)
def test_only_a_designation_that_would_serve_is_named(own, other, named):
    key = next(iter(own))
    vega = {"HR": VEGA, "HD": 172167, "flamsteed": "3 Lyr", "bayer": "alp Lyr"}
    other = {key: "1 Ori"} | other
    left, right = (Table({k: [vega[k], v] for k, v in t.items()}) for t in (own, other))
    for table in left, right:
        table[key] = np.ma.array(table[key], mask=[not cell for cell in table[key]])
    assert (f"for want of the key {key}" in said_by(left, right)) == named


@pytest.mark.parametrize("kind", [bytes, object])
def test_names_may_be_bytes_or_objects_and_masked(kind):
    names = np.ma.array(np.array(["Regulus", "Sirius"], kind), mask=[False, True])
    linked = hc.link(Table({"star": names}), sample("ybs", "ybs5"))
    assert values(linked["HR"]) == [REGULUS, None]


@pytest.mark.skipif(np.__version__ < "2", reason="StringDType came with numpy 2")
@pytest.mark.parametrize("header", ["star", "bayer"])
def test_names_may_be_of_numpys_string_type(header):
    wanted = Table({header: np.array(["alp Leo"], "T")})
    assert values(hc.link(wanted, sample("ybs", "ybs5"))["HR"]) == [REGULUS]


def test_letters_are_linked_beside_numbers_that_are_text():
    other = Table({"bayer": ["alp Leo"], "HR": ["HR 3982"]})
    assert values(hc.link(Table({"bayer": ["alp Leo"]}), other)["HR"]) == ["HR 3982"]


@pytest.mark.parametrize("header", ["star", "bayer"])
@pytest.mark.parametrize(
    "column",
    [
        np.array([["a", "b"], ["c", "d"]]),
        np.array([b"\xe9a", b"Vega"]),
        np.array([[1], [2, 3]], object),
        np.array([(1, 2.0), (3, 4.0)], "i8,f8"),
        Time([2000, 2001], format="jyear"),
    ],
)
def test_a_column_that_is_no_plain_text_does_not_stop_a_link(header, column):
    wanted = Table({"HR": [REGULUS, 0], header: column})
    linked = warnings_of(hc.link, wanted, sample("ybs", "ybs5"))[0]
    assert linked["name"][0] == "HR 3982"
