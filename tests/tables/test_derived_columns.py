"""Columns that a user computes from masked ones, which astropy holds as mixins."""

import io

import numpy as np
import openpyxl
import pytest
from astropy import units as u
from astropy.table import Column, QTable, Table
from astropy.utils.masked import Masked

import historic_catalogs as hc
from support import sample

BRIGHT, EXCESS = [True, None, False], [-2.0, None, 1.5]


@pytest.fixture
def stars():
    table = sample("ptolemy")[:3]
    table["mag"] = Masked([1, 2, 4.5] * u.mag, mask=[False, True, False])
    table["bright"] = table["mag"] < 3 * u.mag
    table["excess"] = table["mag"].value - 3
    table["excess"].info.description = "Over the third magnitude"
    return table


@pytest.mark.parametrize("suffix", ["fits", "vot", "csv"])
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


def test_residuals_can_be_summarized_by_them(stars):
    compared = hc.sky.residuals(stars)[[0, 0, 0, 1, 1, 2]]
    summary = hc.sky.summarize(compared, by="bright")
    assert summary["bright"].tolist() == [False, True, None]
    assert np.array_equal(summary["entries"], [1, 3, 2])
