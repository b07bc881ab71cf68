"""Tables survive astropy's formats, and flatten for the others."""

import pickle
import subprocess
import sys

import pytest
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.io import votable
from astropy.table import Column, QTable, Table

import historic_catalogs as hc
from support import (
    assert_same,
    every_layout_if_slow,
    read_cached,
    sample,
    values,
)

SUFFIXES = ["ecsv", "fits", "parquet"]


def assert_survives(table, folder):
    assert_same(pickle.loads(pickle.dumps(table)), table)
    for suffix in SUFFIXES:
        table.write(folder / f"table.{suffix}")
        assert_same(QTable.read(folder / f"table.{suffix}"), table)


@every_layout_if_slow
@pytest.mark.sweep
def test_every_sample_survives(format, layout, tmp_path):
    assert_survives(sample(format, layout), tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("frame", [None, "icrs"])
@pytest.mark.parametrize(
    "name", ["flamsteed/flamsteed_f.dat", "ybs3/STAR1.DAT", "cds/ulughbeg.dat"]
)
def test_real_masks_survive(real, name, frame, tmp_path):
    assert_survives(read_cached(real(name), frame=frame), tmp_path)


@pytest.mark.slow
def test_derived_tables_survive(tmp_path):
    fixed = hc.apply_corrections(
        sample("flamsteed"), sample("flamsteed", "flamsteed_pos")
    )
    assert_survives(hc.sky.residuals(hc.link(fixed, sample("ptolemy")[:20])), tmp_path)


@pytest.mark.slow
def test_saved_tables_open_without_us(tmp_path):
    for suffix in SUFFIXES:
        sample("hevelius").write(tmp_path / f"t.{suffix}")
    (tmp_path / "t.pickle").write_bytes(pickle.dumps(sample("hevelius")))
    code = (
        "import pickle, sys; from astropy.table import QTable\n"
        f"tables = [QTable.read('t.' + suffix) for suffix in {SUFFIXES}]\n"
        "tables.append(pickle.load(open('t.pickle', 'rb')))\n"
        "print(*(table['coord'].equinox.jd for table in tables))\n"
        "print('historic_catalogs' in sys.modules)"
    )
    out = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True)
    assert out.split() == ["2327729.0"] * 4 + ["False"]


@every_layout_if_slow
def test_flat_tables_fit_votable_csv_and_pandas(format, layout, tmp_path):
    flat = hc.flatten(sample(format, layout))
    assert type(flat) is Table
    assert all(isinstance(column, Column) for column in flat.itercols())
    assert list(flat.to_pandas().columns) == flat.colnames
    flat.write(tmp_path / "t.csv")
    assert Table.read(tmp_path / "t.csv").colnames == flat.colnames
    flat.write(tmp_path / "t.xml", format="votable", tabledata_format="binary2")
    parsed = votable.parse_single_table(tmp_path / "t.xml")
    assert "not historical" in parsed.description
    assert all(votable.ucd.check_ucd(f.ucd, True) for f in parsed.fields if f.ucd)
    back = parsed.to_table(use_names_over_ids=True)
    for name in flat.colnames:
        assert [v if v != "" else None for v in values(back[name])] == values(
            flat[name]
        )
        assert back[name].unit == flat[name].unit


def test_flatten_gives_icrs_beside_the_native_position(real):
    stars = read_cached(real("flamsteed/flamsteed_f.dat"))
    flat = hc.flatten(stars)
    assert flat["ra_icrs"].meta["ucd"] == "pos.eq.ra;meta.main"
    assert flat["coord_ecliptic_lon"].meta["ucd"] == "pos.ecliptic.lon"
    assert "FK5, equinox J1690.037" in flat["coord_ra"].description
    assert values(flat["ra_icrs"]) == pytest.approx(
        values(stars["coord"].icrs.ra.to(u.deg))
    )
    assert (flat["dec_icrs"].mask.sum(), flat["coord_dec"].mask.sum()) == (27, 3)
    flat["FNo"][0] = 99
    assert stars["FNo"][0] == 1


def test_flatten_loses_no_column():
    stars = sample("ptolemy")
    stars["ra_icrs"] = 0
    with pytest.raises(ValueError, match="ra_icrs, which the table has"):
        hc.flatten(stars)


def test_flatten_says_that_it_drops_a_distance():
    coord = SkyCoord([1] * u.deg, [2] * u.deg, [3] * u.pc)
    with pytest.warns(hc.CatalogWarning, match="without distance"):
        hc.flatten(Table({"coord": coord}))
