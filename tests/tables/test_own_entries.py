"""A link adds another catalogue's columns, and changes no result of the left's."""

import io

import numpy as np
import pytest
from astropy import units as u
from astropy.table import Table, vstack

import historic_catalogs as hc
from historic_catalogs.plot._selection import modern_stars
from support import read_cached, row_of, sample, values, warnings_of


def linked(left, right, **keywords):
    return warnings_of(hc.link, left, right, **keywords)[0]


def other_catalogue(stars, **columns):
    """Return a list with the same names and places, and with these columns."""
    return Table({"name": stars["name"], "coord": stars["coord"], **columns})


def test_a_borrowed_alt_does_not_put_the_companion_first():
    yale = sample("ybs", "ybs5")
    table = linked(yale, other_catalogue(yale, alt=1 * (yale["HR"] == 2891)), on="name")
    # Castor A is HR 2891.
    castor = row_of(hc.sky.concordance(table), "HR", 2891)
    assert castor["name_ybs"] == "HR 2891; HR 2890"


def test_a_borrowed_letter_does_not_name_the_entrys_own_star():
    stars = sample("ptolemy")
    letters = np.where(stars["name"] == "Leo 3", "y Leo", "")
    table = linked(stars, other_catalogue(stars, bayer=letters), on="name")
    assert row_of(hc.sky.concordance(table), "HIP", 49669)["bayer"] == "alp Leo"
    with pytest.raises(ValueError, match="none of the tables says"):
        hc.sky.lookup("y Leo", table)


@pytest.mark.parametrize("label", ["HIP", "HR"])
def test_a_letter_that_comes_with_the_same_star_names_it(label):
    stars = sample("ptolemy")
    regulus = {label: [49669 if label == "HIP" else 3982], "bayer": ["y Leo"]}
    table = linked(stars, other_catalogue(stars[11:12], **regulus))
    assert values(hc.sky.lookup("y Leo", table)["name"]) == ["Leo 3"]


def test_a_borrowed_flag_does_not_make_an_entry_nebulous():
    yale = sample("ybs", "ybs5")
    other = other_catalogue(yale, nebulous=np.ones(len(yale), bool))
    table = linked(yale, other, on="name")
    assert not len(warnings_of(hc.sky.lookup, "Pleiades", table)[0])
    found, alone = (hc.sky.identify(t)["probability"] for t in (table, yale))
    assert values(found) == pytest.approx(values(alone))


def test_a_borrowed_probability_leaves_the_entries_sure():
    stars = sample("ptolemy")
    other = other_catalogue(stars, probability=hc.sky.identify(stars)["probability"])
    other["probability"][:] = 0.1
    found, alone = (
        warnings_of(hc.sky.assess, t)[0]
        for t in (linked(stars, other, on="name"), stars)
    )
    assert values(found.systematics["value"]) == pytest.approx(
        values(alone.systematics["value"])
    )


@pytest.mark.parametrize("saved", [False, True])
def test_borrowed_residuals_are_not_the_tables_own(tmp_path, saved):
    tycho = sample("tycho")
    table = linked(tycho, hc.sky.residuals(sample("ptolemy")))
    if saved:
        hc.write(table, path := tmp_path / "linked.csv")
        table = hc.read(path)
    with pytest.warns(hc.CatalogWarning, match="those of a linked catalogue"):
        hc.sky.summarize(table)
    found, alone = (hc.sky.summarize(hc.sky.residuals(t)) for t in (table, tycho))
    assert values(found["d_lon"]) == pytest.approx(values(alone["d_lon"]))
    drawn = (hc.plot.residuals(t, kind="cumulative").lines[0] for t in (table, tycho))
    np.testing.assert_allclose(*(line.get_xdata() for line in drawn), atol=1e-8)


def test_a_list_of_wanted_stars_takes_the_entries_that_it_is_linked_to():
    compared = hc.sky.residuals(sample("ptolemy"))
    table = hc.link(Table({"name": compared["name"]}), compared, on="name")
    assert warnings_of(hc.sky.summarize, table)[1] == ""
    assert warnings_of(hc.stack, table)[1] == ""


def test_a_borrowed_constellation_serves_only_an_entry_without_one():
    stars = sample("ptolemy")[11:13]
    stars["name"] = ["Leo 3", "x"]
    del stars["PCon"]
    table = linked(stars, other_catalogue(stars, constellation=["Vir"] * 2), on="name")
    groups = hc.sky.summarize(hc.sky.residuals(table), by="constellation")
    assert values(groups["constellation"]) == ["Leo", "Vir"]


@pytest.mark.parametrize("equinox", [137, 1252])
def test_a_list_keeps_its_equinox_beside_a_linked_catalogue_of_its_year(equinox):
    text = io.StringIO("name,lon,lat,HIP\nx,122.5,0.2,49669")
    mine = warnings_of(hc.read, text, equinox=equinox, epoch=137, frame="icrs")[0]
    table = linked(mine, sample("ptolemy"))
    for each in (table, hc.stack(table)):
        back = hc.read(each, frame="ecliptic_of_date")
        assert values(back["coord"])[0] == pytest.approx((122.5, 0.2))


def test_a_linked_list_keeps_the_residual_of_an_entry_with_one_coordinate():
    text = io.StringIO("name,ra,dec,HR\nVega,279.23,38.78,7001\nRegulus,,11.97,3982")
    mine = warnings_of(hc.read, text, equinox=2000)[0]
    d_lat = hc.sky.residuals(linked(mine, sample("ybs", "ybs5")))["d_lat"]
    assert values(d_lat) == pytest.approx([0, 0], abs=0.5)


def test_a_collation_on_borrowed_numbers_says_so():
    table = linked(sample("tycho"), sample("ptolemy"))
    said = warnings_of(hc.sky.collate, table, sample("ptolemy"))[1]
    assert "paired by PNo, which a link brought" in said


@pytest.mark.parametrize("name", ["name", "coord", "epoch", "mag"])
def test_a_standard_column_of_the_other_catalogue_is_warned_of(name):
    stars = sample("ptolemy")
    del stars[name]
    with pytest.warns(hc.CatalogWarning, match=f"the left table has no {name}, so"):
        hc.link(stars, sample("ybs", "ybs5"))


def test_a_stack_has_no_borrowed_mag_text():
    stars = sample("ptolemy")["name", "coord", "epoch", "mag", "HIP"]
    assert hc.stack(hc.link(stars, sample("ybs", "ybs5")))["mag_text"].mask.all()


@pytest.mark.parametrize("suffix", ["ecsv", "csv", "fits"])
def test_the_other_catalogues_positions_do_not_take_a_lists_equinox(tmp_path, suffix):
    text = io.StringIO("name,lon,lat,HIP\nx,145.8,0.4,49669")
    ptolemy = sample("ptolemy")
    table = linked(hc.read(text, equinox=1713), ptolemy)
    hc.write(table, path := tmp_path / f"linked.{suffix}")
    theirs = hc.read(path)["coord_2", "epoch_2"]
    theirs.rename_columns(theirs.colnames, ["coord", "epoch"])
    found = hc.read(theirs, frame="ecliptic_of_date")["coord"]
    assert found.equinox.jyear == pytest.approx(ptolemy["coord"].equinox.jyear)


@pytest.mark.parametrize("whole", [False, True])
def test_the_parts_of_one_stack_are_different_catalogues(whole):
    stars = hc.stack([sample("ptolemy"), sample("tycho")])
    ptolemy, tycho = (stars[stars["catalog"] == n] for n in ("ptolemy", "tycho"))
    table = linked(stars if whole else ptolemy, hc.sky.residuals(tycho))
    said = warnings_of(hc.sky.summarize, table)[1].splitlines()
    assert [line.split(".")[0] for line in said] == [
        "the residuals are those of a linked catalogue"
    ]
    own = linked(ptolemy, hc.sky.residuals(sample("ptolemy")))
    assert warnings_of(hc.sky.summarize, own)[1] == ""


@pytest.mark.parametrize("stacked", [False, True])
@pytest.mark.parametrize("found", [["Regulus"], []])
def test_a_wanted_star_that_a_catalogue_lacks_is_no_entry_of_it(stacked, found):
    ptolemy = hc.stack(sample("ptolemy")) if stacked else sample("ptolemy")
    table = linked(Table({"star": [*found, "Sigma Octantis"]}), ptolemy)
    stars, said = warnings_of(hc.sky.concordance, table)
    assert values(stars["HIP"]) == [49669] * len(found)
    assert "1 of a linked table's rows matched no entry" in said
    assert not len(warnings_of(hc.sky.lookup, "sig Oct", table)[0])
    assert len(warnings_of(hc.stack, table)[0]) == len(found)
    for epoch in [None] if stacked else [None, -128]:
        compared = hc.sky.residuals(table, epoch=epoch)
        summary = warnings_of(hc.sky.summarize, compared)[0]
        assert values(summary["entries"]) == [len(found)]


def test_a_chart_knows_an_entry_by_its_own_star():
    stars = sample("ptolemy")
    table = linked(stars, other_catalogue(stars, HR=[7001] * len(stars)), on="name")
    assert modern_stars(table) == modern_stars(stars)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("ybs5/catalog", "flamsteed/flamsteed_ids.dat"),
        ("ybs5/catalog", "cds/ptolema.dat"),
        ("cds/ptolema.dat", "flamsteed/flamsteed_f.dat"),
    ],
)
def test_a_link_leaves_a_real_catalogues_concordance_as_it_was(real, left, right):
    stars = read_cached(real(left))
    alone = hc.sky.concordance(stars)
    found = hc.sky.concordance(linked(stars, read_cached(real(right))))
    for name in alone.colnames[:-1]:  # The last, coord_modern, follows from HIP and HR.
        assert values(found[name]) == pytest.approx(values(alone[name]), abs=1e-8)


@pytest.mark.parametrize("counts", [True, False])
def test_a_later_link_does_not_vouch_for_an_earlier_ones_letter(counts):
    stars = sample("ptolemy")
    letters = np.where(stars["name"] == "Leo 3", "y Leo", "")
    table = linked(stars, other_catalogue(stars, bayer=letters), on="name")
    table = linked(table, sample("ybs", "ybs5"))
    if not counts:
        table.remove_columns(["n_matches", "n_matches_2"])
    with pytest.raises(ValueError, match="none of the tables says"):
        hc.sky.lookup("y Leo", table)


def test_a_row_stacked_under_a_linked_table_keeps_its_own_letter():
    stars = sample("ptolemy")["name", "coord", "epoch", "mag", "HIP"]
    table = linked(stars[:1], other_catalogue(stars[:1], bayer=["z And"]), on="name")
    regulus = stars[11:12]
    regulus["bayer"] = ["y Leo"]
    found = warnings_of(hc.sky.lookup, "y Leo", vstack([table, regulus]))[0]
    assert values(found["name"]) == ["Leo 3"]


def test_borrowed_modern_magnitudes_are_not_drawn():
    tycho = sample("tycho")
    table = linked(tycho, hc.sky.residuals(sample("ptolemy")[:5]))
    drawn = (hc.plot.magnitudes(t).collections[0] for t in (table, tycho))
    np.testing.assert_allclose(*(points.get_offsets() for points in drawn))


def test_another_editions_residuals_are_borrowed():
    raw = sample("ptolemy", raw=True)
    raw["LO.m"][11] += 1 * u.arcmin
    other = warnings_of(hc.sky.residuals, hc.from_table(raw, "ptolemy"))[0]
    with pytest.warns(hc.CatalogWarning, match="those of a linked catalogue"):
        hc.sky.summarize(linked(sample("ptolemy"), other))


@pytest.mark.parametrize("own_stars", [False, True])
def test_borrowed_residuals_are_summarized_in_their_own_frame(own_stars):
    compared = hc.sky.residuals(sample("ptolemy"))
    mine = Table({"name": compared["name"], "coord": compared["coord"].icrs})
    if own_stars:
        mine["coord_modern"] = mine["coord"]
    found = warnings_of(hc.sky.summarize, linked(mine, compared, on="name"))[0]
    expected = values(hc.sky.summarize(compared)["width_lon"])
    assert values(found["width_lon"]) == pytest.approx(expected, rel=0.005)


def test_a_wanted_stars_own_magnitude_is_warned_of():
    with pytest.warns(hc.CatalogWarning, match="its mag for that .* rename its mag"):
        hc.link(Table({"star": ["Regulus"], "mag": [1.35]}), sample("ptolemy"))
    with pytest.warns(hc.CatalogWarning, match="Select columns after linking$"):
        hc.link(sample("tycho")["HIP", "mag"], sample("ptolemy"))


def test_a_csv_of_wanted_stars_still_shows_which_have_no_entry(tmp_path):
    table = linked(Table({"star": ["Regulus", "Sigma Octantis"]}), sample("ptolemy"))
    hc.write(table, path := tmp_path / "wanted.csv")
    stars = warnings_of(lambda: hc.stack(hc.read(path)))[0]
    assert values(stars["name"]) == ["Leo 3"]


def test_a_collation_does_not_pair_by_the_designation_of_another_star():
    yale = sample("ybs", "ybs5")
    yale = yale[yale["HR"] != 2890]  # It shares 66 Gem with Castor A.
    stars = yale["name", "coord", "epoch", "mag", "HR"]
    others = other_catalogue(stars, flamsteed=yale["flamsteed"][::-1])
    table = linked(stars, others, on="name")
    entries = warnings_of(hc.sky.collate, table, yale)[0].entries
    assert values(entries["name_source"]) == values(entries["name"])


def test_borrowed_residuals_of_one_coordinate_are_summarized():
    text = io.StringIO("name,dec,HR\nVega,38.88,7001\nRegulus,12.07,3982")
    mine = hc.read(text, equinox=2000)
    table = linked(mine, hc.sky.residuals(mine))
    summary = warnings_of(hc.sky.summarize, table)[0]
    assert values(summary["count"]) == [2]
    assert values(summary["d_lat"]) == [pytest.approx(-6, abs=0.3)]


@pytest.mark.parametrize("name", ["name", "epoch", "mag"])
def test_a_lists_column_in_another_case_displaces_the_catalogues_aloud(name):
    wanted = Table({"star": ["Regulus"], name.title(): [1]})
    with pytest.warns(hc.CatalogWarning, match=f"{name} becomes {name}_2, which no"):
        hc.link(wanted, sample("ptolemy"))
    assert not warnings_of(hc.link, wanted, Table({"HIP": [49669], name: [2]}))[1]


@pytest.mark.parametrize("left_out", [[], ["coord_modern"]])
def test_borrowed_residuals_keep_their_stars_after_a_second_link(left_out):
    compared = hc.sky.residuals(sample("ptolemy"))
    mine = Table({name: compared[name] for name in ("name", "HIP", "coord")})
    compared.remove_columns(left_out)
    table = linked(mine, compared, on="name")
    table = linked(table, hc.sky.residuals(sample("tycho")[:5]), on="HIP")
    table.remove_columns(["n_matches", "n_matches_2"])
    found = warnings_of(hc.sky.summarize, table)[0]
    assert values(found["count"]) == values(hc.sky.summarize(compared)["count"])
