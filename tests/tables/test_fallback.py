"""Tables that do not state their facts: as version 0.3 saved them, or without meta."""

import io

import numpy as np
import openpyxl
import pandas as pd
import pytest
from astropy import units as u
from astropy.coordinates import FK4
from astropy.table import Table

import historic_catalogs as hc
from historic_catalogs._tables.authors_notation import authors_notation
from historic_catalogs._tables.metadata import Metadata
from simulated import in_every_system
from support import sample, slow_except, values


def as_released(table, path):
    """Save a table flattened, with no frames, types or marks."""
    flat = hc.flatten(table)
    flat.meta = {"credit": table.meta["credit"]}
    for column in flat.itercols():
        column.meta.pop("computed", None)
    if path.suffix != ".xlsx":
        flat.write(path)
        return path
    book = openpyxl.Workbook()
    units = [str(column.unit or "") for column in flat.itercols()]
    rows = zip(*map(values, flat.itercols()), strict=True)
    for row in (flat.colnames, units, *rows):
        book.active.append(row)
    about = book.create_sheet("about")
    about.append(["credit", *flat.meta["credit"]])
    about.append(["column", "unit", "description"])
    for column, unit in zip(flat.itercols(), units, strict=True):
        about.append([column.name, unit, column.description])
    book.save(path)
    return path


@pytest.mark.parametrize("suffix", slow_except(["csv", "xlsx"], "csv"))
@pytest.mark.parametrize("frame", [None, "icrs", "ecliptic", FK4(equinox="B1875")])
@pytest.mark.parametrize("format", slow_except(["ptolemy", "tycho"], "ptolemy"))
@pytest.mark.sweep
def test_each_position_finds_its_frame(tmp_path, suffix, frame, format):
    stars = hc.read(hc.sky.residuals(sample(format)[:12]), frame=frame)
    back = hc.read(as_released(stars, tmp_path / f"old.{suffix}"))
    assert back.colnames == stars.colnames
    for name in ("coord", "coord_modern"):
        assert back[name].frame.name == stars[name].frame.name
        assert np.nanmax(back[name].separation(stars[name]).unmasked) < 0.05 * u.arcsec
    assert {*Metadata.of(back).computed} == {*Metadata.of(stars).computed}


@pytest.mark.slow
def test_a_position_whose_frame_is_lost_is_not_given_one(tmp_path):
    stars = sample("ybs")[:5]
    with pytest.warns(hc.CatalogWarning, match="frame of coord_1900, so it stays"):
        back = hc.read(as_released(stars, tmp_path / "old.csv"))
    assert "coord_1900_ra" in back.colnames
    assert values(back["coord_galactic"]) == values(stars["coord_galactic"])


def test_the_empty_rows_of_an_old_workbook_are_entries(tmp_path):
    stars = sample("ptolemy")["HIP", "mag"][:4]
    stars["HIP"][1] = stars["mag"][1] = np.ma.masked
    back = hc.read(as_released(stars, tmp_path / "old.xlsx"))
    assert values(back["HIP"]) == values(stars["HIP"])


@pytest.mark.slow
@pytest.mark.parametrize("frame", [None, "icrs"])
@pytest.mark.parametrize(
    "system",
    [
        ("lon", "lat"),
        ("ra", "dec"),
        ("ra", "polar_distance"),
        ("mediation", "dec"),
        ("polar_lon", "polar_lat"),
        ("lodge", "du", "polar_du"),
        ("glon", "glat"),
    ],
)
def test_the_text_shows_the_authors_notation(tmp_path, system, frame):
    true = in_every_system(1034)
    typed = Table({name: true[name] for name in system})
    stars = hc.read(typed, equinox=1034, frame=frame)
    back = hc.read(as_released(stars, tmp_path / "old.csv"))
    (found, notation), expected = (authors_notation(t, 1034) for t in (back, stars))
    assert (found.name, notation) == (expected[0].name, expected[1])
    assert found.equinox.jyear == pytest.approx(1034)


def test_hours_and_an_equinox_apart_from_the_epoch(tmp_path):
    typed = io.StringIO("ra_hours,dec\n5 35 17,-5 23\n6 45 09,-16 43")
    stars = hc.read(typed, equinox=1750, epoch=1600)
    back = hc.read(as_released(stars, tmp_path / "old.csv"))
    frame, notation = authors_notation(back, 1600)
    assert (frame.equinox.jyear, notation.hours) == (pytest.approx(1750), True)


@pytest.mark.parametrize("suffix", ["ecsv", "xlsx", "csv"])
@pytest.mark.sweep
def test_a_users_own_columns_do_not_make_hip_ours(tmp_path, suffix):
    typed = io.StringIO("lon,lat,HIP,separation,probability\n122.5,0.2,49669,3,0.9")
    hc.write(hc.read(typed, equinox=137), tmp_path / f"t.{suffix}")
    found = hc.sky.lookup("Regulus", hc.read(tmp_path / f"t.{suffix}"))
    assert "computed" not in found["basis"][0]


def test_our_hip_is_known_under_any_description():
    stars = sample("kepler")
    stars["HIP"] = hc.sky.identify(stars)["HIP"]
    stars["HIP"].description = "Mine"
    assert hc.sky.lookup("Regulus", stars)["basis"][0] == "computed"


@pytest.mark.slow
@pytest.mark.parametrize("equinox", [2000, "B1950", "B1875", 1690.04])
def test_round_numbers_find_their_own_equator(tmp_path, equinox):
    stars = hc.read(io.StringIO("ra,dec\n10,20.5\n200.1,-5\n300,60"), equinox=equinox)
    back = hc.read(as_released(stars, tmp_path / "old.csv"))
    assert back["coord"].frame.is_equivalent_frame(stars["coord"].frame)


def test_the_description_outranks_a_fit(tmp_path):
    stars = sample("ptolemy")["name", "coord"][11:12]
    book = openpyxl.load_workbook(path := as_released(stars, tmp_path / "old.xlsx"))
    book.active["D3"] = book.active["D3"].value + 1
    book.save(path)
    with pytest.warns(hc.CatalogWarning, match="which are used, disagree"):
        assert hc.read(path)["coord"].equinox.jyear == pytest.approx(137.585, abs=0.001)


@pytest.mark.slow
def test_whose_hip_it_is_in_a_csv(tmp_path):
    stars, found = sample("ptolemy"), hc.sky.identify(sample("ptolemy"))
    stars["no_star"] = found["no_star"]
    hc.write(stars, tmp_path / "new.csv")
    assert Metadata.of(hc.read(tmp_path / "new.csv")).computed == ("no_star",)
    stars = stars["name", "coord", "epoch"]
    stars.add_columns(list(found["HIP", "separation", "probability"].itercols()))
    assert (
        "HIP" in Metadata.of(hc.read(as_released(stars, tmp_path / "old.csv"))).computed
    )


def test_the_epoch_bears_out_a_fit_against_the_equinox_of_icrs(tmp_path):
    path = as_released(sample("ptolemy"), tmp_path / "old.csv")
    with pytest.warns(hc.CatalogWarning, match="equinox= is not used"):
        assert hc.read(path, equinox=2000)["coord"].equinox.jd == pytest.approx(1771298)


def test_a_position_that_astropy_wrote_as_text_is_named(tmp_path):
    sample("ptolemy")["name", "coord", "mag_text"][:3].write(tmp_path / "t.csv")
    with pytest.warns(hc.CatalogWarning, match="coord: the column is text"):
        hc.read(tmp_path / "t.csv")


def test_a_parquet_file_that_lost_astropys_description_is_named(tmp_path):
    hc.write(sample("ptolemy")["mag", "mag_text"], tmp_path / "t.parquet")
    Table.from_pandas(pd.read_parquet(tmp_path / "t.parquet")).write(
        tmp_path / "t.ecsv"
    )
    with pytest.warns(hc.CatalogWarning, match="masks and positions are left"):
        hc.read(tmp_path / "t.ecsv")


def test_an_obliquity_that_an_old_file_does_not_state_is_no_edit(tmp_path):
    typed = io.StringIO("mediation,dec\n93,-15 40\n140,15 20")
    stars = hc.read(typed, equinox=1300, obliquity=24)
    back = hc.read(as_released(stars, tmp_path / "old.xlsx"))
    assert values(back["coord"]) == [pytest.approx(p) for p in values(stars["coord"])]
