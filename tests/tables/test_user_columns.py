"""Columns that a user computes from masked ones."""

import io

import numpy as np
import openpyxl
import pandas as pd
import pytest
from astropy import units as u
from astropy.coordinates import FK4, SkyCoord
from astropy.table import Column, MaskedColumn, QTable, Table
from astropy.time import Time
from astropy.utils.masked import Masked

import historic_catalogs as hc
from support import sample, warnings_of

BRIGHT, EXCESS = [True, None, False], [-2.0, None, 1.5]
every_format = pytest.mark.parametrize(
    "suffix", ["ecsv", "fits", "parquet", "vot", "csv", "xlsx"]
)


@pytest.fixture
def stars():
    table = sample("ptolemy")[:3]
    table["mag"] = Masked([1, 2, 4.5] * u.mag, mask=[False, True, False])
    table["bright"] = table["mag"] < 3 * u.mag
    table["excess"] = table["mag"].value - 3
    table["excess"].info.description = "Over the third magnitude"
    table["excess"].info.format, table["excess"].info.meta = ".1f", {"by": "eye"}
    return table


@every_format
def test_a_saved_file_keeps_their_values_and_masks(stars, tmp_path, suffix):
    hc.write(stars, path := tmp_path / f"stars.{suffix}")
    back = hc.read(path)
    assert (back["bright"].tolist(), back["excess"].tolist()) == (BRIGHT, EXCESS)
    assert isinstance(stars["bright"], Masked)


def test_a_workbook_has_their_numbers_as_numbers(stars, tmp_path):
    hc.write(stars["excess", "name"], path := tmp_path / "stars.xlsx")
    sheet = openpyxl.load_workbook(path).worksheets[0]
    assert [cell.value for cell in sheet["A"]][-3:] == EXCESS


def test_a_flat_table_is_one_that_astropy_writes_as_a_votable(stars):
    hc.flatten(stars).write(file := io.BytesIO(), format="votable")
    back = Table.read(io.BytesIO(file.getvalue()), format="votable")
    assert back["excess"].tolist() == EXCESS
    assert back["excess"].description == "Over the third magnitude"


def test_their_masked_rows_can_be_dropped(stars):
    rated = hc.drop_masked(stars, "excess")
    assert type(rated) is QTable
    assert type(rated["excess"]) is Column
    assert rated["excess"].tolist() == [-2, 1.5]
    assert rated["excess"].description == "Over the third magnitude"
    assert (rated["excess"].format, rated["excess"].meta) == (".1f", {"by": "eye"})


def test_residuals_can_be_summarized_by_them(stars):
    compared = hc.sky.residuals(stars)[[0, 0, 0, 1, 1, 2]]
    summary = hc.sky.summarize(compared, by="bright")
    assert summary["bright"].tolist() == [False, True, None]
    assert np.array_equal(summary["entries"], [1, 3, 2])


def saved(stars, path):
    hc.write(stars, path)
    return hc.read(path)


@every_format
def test_a_float_made_from_masked_integers_keeps_its_mask(stars, tmp_path, suffix):
    numbers = MaskedColumn([2, 0, 5], mask=[False, True, False], fill_value=999999)
    stars["half"] = numbers / 2
    back = saved(stars, tmp_path / f"stars.{suffix}")
    assert back["half"].tolist() == [1, None, 2.5]
    assert stars["half"].fill_value == 999999


@every_format
def test_objects_are_saved_as_what_they_are(stars, tmp_path, suffix):
    cells = {
        "floats": [1.5, None, 2],
        "short": [np.float32(4.1), None, 2],
        "integers": [2**40 + 1, None, np.int32(3)],
        "words": ["a", None, "None"],
        "flags": list(stars["bright"]),
        "from_pandas": ["a", np.nan, "b"],
    }
    for name, given in cells.items():
        stars[name] = np.fromiter(given, object)
    back = saved(stars, tmp_path / f"stars.{suffix}")
    expected = cells | {"flags": BRIGHT, "from_pandas": ["a", None, "b"]}
    expected["short"] = [4.1, None, 2]
    assert {name: back[name].tolist() for name in cells} == expected
    assert stars["floats"].tolist() == [1.5, None, 2]


@pytest.mark.parametrize(
    ("cells", "texts"),
    [
        ([1, None, "a"], ["1", None, "a"]),
        ([2**60 + 1, None, 0.5], ["1152921504606846977", None, "0.5"]),
        ([1 * u.deg, None, 2 * u.arcmin], ["1.0 deg", None, "2.0 arcmin"]),
    ],
)
def test_objects_that_become_text_are_warned_of(stars, tmp_path, cells, texts):
    stars["odd"] = np.fromiter(cells, object)
    with pytest.warns(hc.CatalogWarning, match="odd holds Python objects"):
        assert saved(stars, tmp_path / "stars.ecsv")["odd"].tolist() == texts


def test_arrays_of_several_lengths_are_refused(stars, tmp_path):
    stars["odd"] = np.fromiter(map(np.ones, [1, 2, 2000]), object)
    with pytest.raises(ValueError, match="odd holds arrays"):
        hc.write(stars, tmp_path / "stars.ecsv")


def test_a_column_of_objects_keeps_its_own_mask_and_unit():
    cells = np.array([1.5, 7, None], object)
    table = Table({"x": MaskedColumn(cells, mask=[False, True, False], unit="deg")})
    flat = hc.flatten(table)["x"]
    assert (flat.tolist(), flat.unit) == ([1.5, None, None], u.deg)
    assert np.isnan(np.asarray(flat)[1:]).all()


@every_format
def test_bytes_and_numpys_strings_are_text(stars, tmp_path, suffix):
    stars["bytes"] = np.array([b"a", None, b"b"], object)
    kind = "T" if np.__version__ >= "2" else "U"
    stars["strings"] = MaskedColumn(np.array(["a", "", "b"], kind), mask=[0, 1, 0])
    back = saved(stars, tmp_path / f"stars.{suffix}")
    assert back["bytes"].tolist() == back["strings"].tolist() == ["a", None, "b"]


@every_format
def test_a_table_with_an_index_is_saved_and_keeps_it(stars, tmp_path, suffix):
    stars["key"] = Column(["a", "b", "c"], format="5s")
    stars.add_index("key")
    assert saved(stars, tmp_path / f"stars.{suffix}")["key"].tolist() == ["a", "b", "c"]
    assert hc.drop_masked(stars, "mag").loc["c"]["excess"] == 1.5


@pytest.mark.parametrize("gap", [None, np.nan, pd.NA, pd.NaT])
def test_a_missing_object_counts_as_masked(stars, gap):
    stars["guess"] = np.array([1.5, gap, 2], object)
    assert hc.drop_masked(stars, "guess")["guess"].tolist() == [1.5, 2]
    stars["name"] = np.array(["a", gap, "b"], object)
    assert hc.stack([stars])["name"].tolist() == ["a", "row 2", "b"]
    linked = hc.link(stars, stars["name", "excess"], on="name")
    assert linked["n_matches"].tolist() == [1, 0, 1]
    wanted = Table({"HIP": np.array([49669, gap], object)})
    assert hc.link(wanted, sample("ptolemy"))["n_matches"].tolist() == [1, 0]


def test_entries_without_a_date_form_the_masked_group(stars):
    stars["night"] = np.array(["1690-01-01", "NaT", "NaT"], "M8[D]")
    summary = hc.sky.summarize(hc.sky.residuals(stars), by="night")
    assert summary["entries"].tolist() == [1, 2]
    assert summary["night"].mask.tolist() == [False, True]


@pytest.mark.parametrize(
    ("key", "cells"),
    [
        ("bayer", ["alp Leo", ""]),
        ("piazzi", ["IX 251", "N/A"]),
        ("HIP", [49669, 0]),
        ("HD", [87901, 999999]),
        ("HD", [87901, 1e20]),
        ("HR", [3982, -999]),
        ("HD", ["87901", "0"]),
    ],
)
def test_the_blanks_of_a_filled_designation_match_nothing(key, cells):
    linked = hc.link(Table({key: cells}), Table({key: cells, "x": [1, 2]}))
    assert linked["x"].tolist() == [1, None]


@pytest.mark.parametrize(
    "more",
    [{}, {"distance": [11, 8] * u.pc, "radial_velocity": [-5, -14] * u.km / u.s}],
)
def test_a_link_gives_each_row_its_own_motion_or_none(more):
    east, north = [[-1093, 201], [-2000, 286]] * u.mas / u.yr
    place = [[214, 279], [19, 39]] * u.deg
    coord = SkyCoord(*place, pm_ra_cosdec=east, pm_dec=north, **more)
    mine = QTable({"key": [1, 2], "today": coord})
    linked = hc.link(Table({"key": [2, 3, 1]}), mine, on="key")["today"]
    expected = {"ra": [279, 214], "pm_dec": [286, -2000]}
    expected |= {"radial_velocity": [-14, -5]} if more else {}
    for name, numbers in expected.items():
        assert getattr(linked, name).mask.tolist() == [False, True, False]
        assert getattr(linked, name).unmasked.value[::2] == pytest.approx(numbers)
        assert np.isnan(getattr(linked, name).unmasked[1])
    assert mine["today"].ra.deg == pytest.approx([214, 279])
    assert not hasattr(coord.pm_dec, "mask")


@pytest.mark.parametrize("frame", ["icrs", FK4])
def test_a_link_keeps_the_dates_of_positions(frame):
    dates = Time([1900, 2016], format="jyear")
    coord = SkyCoord([214, 279], [19, 39], unit="deg", frame=frame, obstime=dates)
    mine = QTable({"key": [1, 2], "seen": coord})
    linked = hc.link(Table({"key": [2, 1]}), mine, on="key")
    assert linked["seen"].obstime.jyear.tolist() == [2016, 1900]


def dated_stars(epochs, frame="fk5"):
    arcturus_and_vega = [[213.9102, 279.2359], [19.1735, 38.7850]] * u.deg
    coord = SkyCoord(*arcturus_and_vega, frame=frame, obstime="J2016")
    return QTable({"coord": coord, "epoch": epochs * u.yr, "HIP": [69673, 91262]})


@pytest.mark.parametrize("year", [2000, 2032])
@pytest.mark.parametrize(
    "use", [hc.sky.residuals, hc.sky.identify, lambda table: hc.stack([table])]
)
def test_an_obstime_that_is_not_the_epoch_is_warned_of(use, year):
    assert "obstime" not in warnings_of(use, dated_stars([2016, 2016]))[1]
    assert "is up to 16 years" in warnings_of(use, dated_stars([2016, year]))[1]


def test_reading_a_table_keeps_its_obstime_and_holds_it_against_the_epoch():
    stars = dated_stars([2016, 2016])
    assert hc.read(stars, frame="icrs")["coord"].obstime.jyear == 2016
    assert (
        "is up to 16 years" in warnings_of(hc.read, stars[["coord"]], equinox=2000)[1]
    )


@pytest.mark.parametrize("epochs", [[57388.0] * 3, [57388] * 3 * u.day])
def test_an_epoch_in_days_is_warned_of(stars, epochs):
    del stars["epoch"]
    stars["epoch"] = epochs
    assert "seems to hold days" in warnings_of(hc.stack, [stars])[1]


def test_an_obstime_that_is_part_of_the_frame_is_not_checked():
    assert not warnings_of(hc.stack, [dated_stars([2000, 2000], FK4)])[1]


def test_a_link_to_no_rows_masks_a_dated_position():
    coord = SkyCoord([214], [19], unit="deg", obstime="J2016")
    mine = QTable({"key": [1], "seen": coord})[:0]
    assert hc.link(Table({"key": [1]}), mine, on="key")["seen"].mask.tolist() == [True]


@pytest.mark.parametrize("suffix", ["ecsv", "fits", "parquet", "vot", "xlsx"])
def test_text_made_from_numbers_sheds_their_format(stars, tmp_path, suffix):
    stars["text"] = stars["excess"].astype(str)
    stars["label"] = MaskedColumn([1, 2, 3], format="d").astype(str)
    back = saved(stars, tmp_path / f"stars.{suffix}")
    assert back["text"].tolist() == ["-2.0", None, "1.5"]
    assert back["label"].tolist() == ["1", "2", "3"]


def test_times_come_back_from_a_votable_as_text(stars, tmp_path):
    stars["seen"] = Time(["J1690", "J1691", "J1692"])
    stars["seen"][1] = np.ma.masked
    back = saved(stars, tmp_path / "stars.vot")
    assert back["seen"].tolist() == ["J1690.000", None, "J1692.000"]


def test_a_column_that_a_csv_would_take_for_a_unit_is_warned_of(stars, tmp_path):
    stars["excess_unit"], stars["mag_unit"] = "mag", "1-6"
    assert not warnings_of(hc.write, stars, tmp_path / "kept.csv")[1]
    stars["mag_unit"] = "mag"
    with pytest.warns(hc.CatalogWarning, match="mag_unit is taken for the unit of mag"):
        hc.write(stars, tmp_path / "stars.csv")


def test_residuals_name_the_users_columns_that_they_replace(stars):
    assert not warnings_of(hc.sky.residuals, hc.sky.residuals(stars))[1]
    found = hc.sky.lookup("Regulus", sample("ptolemy"))
    assert not warnings_of(hc.sky.residuals, found)[1]
    stars["separation"], stars["mag_modern"] = [1, 2, 3], stars["mag"]
    with pytest.warns(hc.CatalogWarning, match="own separation and mag_modern"):
        hc.sky.residuals(stars)


def test_names_in_a_masked_array_can_be_looked_up():
    found = hc.sky.lookup(Masked(np.array(["Regulus"])), sample("ptolemy"))
    assert found["HIP"].tolist() == [49669]
