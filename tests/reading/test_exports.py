"""Exports, and tables in memory, give what the publisher's file gives."""

import io

import numpy as np
import pytest
from astropy.table import QTable, Table

import historic_catalogs as hc
from support import (
    REAL_OTHER_FILES,
    REAL_STAR_LISTS,
    assert_same,
    every_layout_if_slow,
    read_cached,
    row_of,
    sample,
    slow_except,
    values,
)

SAME = "HR", "name", "mag", "pmRA", "pmDE", "bayer", "flamsteed"


def read_text(text, format="ybs", **options):
    return Table.read(io.BytesIO(text.encode()), format=format, **options)


def assert_same_positions(found, expected):
    assert found["coord"].frame.is_equivalent_frame(expected["coord"].frame)
    assert (found["coord"].mask == expected["coord"].mask).all()
    assert found["coord"].separation(expected["coord"]).max().unmasked.arcsec < 1e-6


@pytest.mark.slow
@pytest.mark.parametrize("name", ["vizier_yale.tsv", "yale.csv"])
def test_real_exports_equal_the_catalogue(real, name):
    found = Table.read(real(f"exports/{name}"), format="ybs")
    found.sort("HR")
    expected = read_cached(real("ybs5/catalog"))
    assert_same_positions(found, expected)
    for label in SAME:
        assert values(found[label]) == values(expected[label]), label


@pytest.mark.slow
def test_only_vizier_is_claimed_without_a_format(real):
    assert "coord" in Table.read(real("exports/vizier_yale.tsv")).colnames
    assert type(Table.read(real("exports/yale.csv"))) is Table


def test_a_lost_sign_is_never_north(real):
    with pytest.warns(hc.CatalogWarning, match="sign"):
        stars = Table.read(real("exports/yale_spreadsheet_excerpt.csv"), format="ybs")
    assert row_of(stars, "HR", 2)["coord"].mask
    assert not row_of(stars, "HR", 1)["coord"].mask


@every_layout_if_slow
def test_a_raw_table_gives_the_finished_one(format, layout):
    finished = hc.from_table(sample(format, layout, raw=True), format)
    assert_same(finished, sample(format, layout))
    assert finished.meta == sample(format, layout).meta


@pytest.mark.slow
@pytest.mark.parametrize("name", REAL_STAR_LISTS + REAL_OTHER_FILES)
def test_a_real_raw_table_gives_the_finished_one(real, name):
    expected = read_cached(real(name))
    raw = Table.read(real(name), raw=True)
    assert_same(hc.from_table(raw, expected.meta["catalog"][0]), expected)


@pytest.mark.parametrize(
    "suffix", slow_except(["csv", "ecsv", "fits", "vot"], "csv", "fits")
)
@pytest.mark.parametrize(
    "name",
    slow_except(
        ["cds/ptolema.dat", "cds/ulughbeg.dat", "flamsteed/flamsteed_f.dat"],
        "cds/ptolema.dat",
    ),
)
@pytest.mark.sweep
def test_saved_fields_read_back(real, tmp_path, name, suffix):
    expected, path = read_cached(real(name)), tmp_path / f"saved.{suffix}"
    options = {}
    if suffix == "vot":
        options = {"format": "votable", "tabledata_format": "binary2"}
    Table(Table.read(real(name), raw=True)).write(path, **options)
    found = Table.read(path, format=expected.meta["catalog"][0])
    assert type(found) is QTable
    assert_same_positions(found, expected)
    assert values(found["mag"]) == values(expected["mag"])


@pytest.mark.parametrize(
    ("format", "key", "label"),
    [
        ("ptolemy", "PNo", "Mag"),
        ("flamsteed", "FNo", "Mag"),
        ("hevelius", "HNo", "HMag"),
    ],
)
def test_magnitudes_that_pandas_saved_as_floats(format, key, label):
    text = f"{key},{label}\n1,1.0\n2,\n3,4.0\n"
    stars = Table.read(io.BytesIO(text.encode()), format=format)
    assert values(stars["mag"]) == [1, None, 4]
    assert values(stars["mag_text"]) == ["1", None, "4"]


@pytest.mark.parametrize("separator", ",;|\t")
def test_untidy_copies(separator):
    text = "# mine\n\n hr , raj2000 ,dej2000,VMAG\n\n 2 , 00 05 03.8 ,-00 30 11, 6.29\n"
    (star,) = read_text(text.replace(",", separator))
    assert star["coord"].dec.unmasked.arcsec == pytest.approx(-(30 * 60 + 11))
    assert star["coord"].ra.unmasked.hour == pytest.approx((5 * 60 + 3.8) / 3600)
    assert star["mag"].value == 6.29


def test_renamed_and_unknown_headers():
    text = "number,brightness\n2,6.29\n"
    with pytest.raises(hc.CatalogFormatError, match=r"header.*number.*brightness"):
        read_text(text)
    stars = read_text(text, columns={"HR": "number", "Vmag": "brightness"})
    assert values(stars["mag"]) == [6.29]
    with pytest.raises(hc.CatalogFormatError, match="no header"):
        read_text("1,2.5,3\n2,2.5,4\n")


@pytest.mark.slow
def test_viziers_ptolemy(real):
    expected = read_cached(real("cds/ptolema.dat"))
    lon, lat = np.round(np.array(values(expected["coord"])).T * 60).astype(int)
    vizier = Table(
        {"P": expected["PNo"], "cst": expected["PCon"], "N": expected["PNum"]}
    )
    vizier["Elon"] = [f"{each // 60:03}:{each % 60:04.1f}" for each in lon]
    vizier["Elat"] = [
        f"{'+-'[int(n < 0)]}{abs(n) // 60:02}:{abs(n) % 60:02}" for n in lat
    ]
    vizier["HIP"] = expected["HIP"].filled(0)
    found = hc.from_table(vizier, "ptolemy")
    assert_same_positions(found, expected)
    assert values(found["HIP"]) == values(expected["HIP"])


def test_seconds_where_the_catalogue_has_only_minutes():
    vizier = Table({"P": [1], "Elon": ["060:10:30"], "Elat": ["-66:00:45"]})
    assert values(hc.from_table(vizier, "ptolemy")["coord"]) == [
        pytest.approx((60.175, -66.0125))
    ]


def test_a_stated_unit_is_converted_or_costs_its_column():
    table = Table(
        {"HR": [1], "pmRA": [-12.0], "pmDE": [1.0]}, units=[None, "mas/yr", "kg"]
    )
    with pytest.warns(hc.CatalogWarning, match="pmDE.* is in kg"):
        stars = hc.from_table(table, "ybs")
    assert values(stars["pmRA"].to("arcsec/yr")) == pytest.approx([-0.012])
    assert values(stars["pmDE"]) == [None]
