"""Samples and real tables, put through what users do with any astropy table."""

import copy
import io
import pickle
import re

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import FK5, SkyCoord, search_around_sky
from astropy.io import votable
from astropy.table import QTable, Table, hstack, join, join_skycoord, unique, vstack
from matplotlib.figure import Figure
from scipy.stats import linregress

import historic_catalogs as hc
from historic_catalogs._cli.main import main
from support import (
    REAL_OTHER_FILES,
    REAL_STAR_LISTS,
    assert_same,
    read_cached,
    sample,
    slow_except,
    values,
)

FLAMSTEED = "flamsteed/flamsteed_f.dat"
SAMPLES = "ptolemy", "ybs"


@pytest.fixture(
    params=slow_except(SAMPLES + REAL_STAR_LISTS + REAL_OTHER_FILES, "ptolemy")
)
def table(request, real):
    name = request.param
    return sample(name) if name in SAMPLES else read_cached(real(name))


@pytest.fixture(params=slow_except(SAMPLES + REAL_STAR_LISTS, "ptolemy"))
def stars(request, real):
    name = request.param
    return sample(name) if name in SAMPLES else read_cached(real(name))


@pytest.fixture
def some(table):
    """Take some of the rows, and all that lack a position."""
    lacking = table["coord"].mask if "coord" in table.colnames else False
    return table[(np.arange(len(table)) % (len(table) // 30 + 1) == 0) | lacking]


def test_slices_sorting_and_stacking_keep_the_rows(some):
    key = some.colnames[0]
    some = hc.drop_masked(some, key)
    assert_same(vstack([some[:7], some[7:]]), some)
    assert_same(hstack([some[some.colnames[:3]], some[some.colnames[3:]]]), some)
    assert_same(some[::-1][::-1], some)
    shuffled = some[np.random.default_rng(0).permutation(len(some))]
    shuffled.sort(key)
    assert values(shuffled[key]) == sorted(values(some[key]))
    assert values(unique(vstack([some, some]), key)[key]) == sorted(
        {*values(some[key])}
    )


def test_grouping_and_joining(some):
    key = some.colnames[0]
    some = hc.drop_masked(some, key)
    assert sum(map(len, some.group_by(key).groups)) == len(some)
    once = unique(some, key)
    assert_same(join(once, once[[key]], key), once)


def test_every_row_prints(some):
    assert all(str(row[0]) in str(row) for row in some)


def test_no_display_shows_a_floats_noise(some):
    latex = io.StringIO()
    some.write(latex, format="ascii.latex")
    printed = "\n".join(some.pformat(max_lines=-1, max_width=-1))
    for text in (printed, some[:10]._repr_html_(), latex.getvalue()):
        assert not re.search(r"\.\d{12}", text)


def test_the_magnitude_is_on_an_ordinary_screen(stars):
    # astropy drops columns from the middle, and so makes all room for a long last one.
    stars.remove_columns({"description"} & {*stars.colnames})
    assert "mag" in stars[:5].pformat(max_width=100)[0].split()


@pytest.mark.parametrize("suffix", ["ecsv", "fits", "parquet"])
@pytest.mark.sweep
def test_saved_tables_keep_full_values(some, tmp_path, suffix):
    some.write(tmp_path / f"t.{suffix}")
    back = QTable.read(tmp_path / f"t.{suffix}")
    for name in some.colnames:
        if name.startswith("coord"):
            assert back[name].frame.is_equivalent_frame(some[name].frame)
        assert values(back[name]) == values(some[name]), name


@pytest.mark.parametrize(
    "format", ["csv", "ascii.basic", "ascii.tab", "ascii.rdb", "ascii.html", "jsviewer"]
)
@pytest.mark.sweep
def test_text_writers_take_the_table_and_its_flat_form(some, tmp_path, format):
    for name, each in (("table", some), ("flat", hc.flatten(some))):
        each.write(tmp_path / name, format=format)
        assert (tmp_path / name).read_text("utf-8").count("\n") > len(some)


def test_pandas(some):
    flat = hc.flatten(some)
    frame = flat.to_pandas()
    for name in flat.colnames:
        assert frame[name].isna().sum() == values(flat[name]).count(None), name


@pytest.mark.parametrize(
    "name", slow_except(REAL_STAR_LISTS[:3], "cds/keplere_excerpt.dat")
)
def test_a_votable_has_its_frame_and_full_values(real, tmp_path, name):
    assert main(["convert", str(real(name)), str(tmp_path / "t.vot")]) == 0
    assert b"<TABLEDATA" not in (tmp_path / "t.vot").read_bytes()
    file = votable.parse(tmp_path / "t.vot")
    systems = {each.ID: each.system for each in file.iter_coosys()}
    assert systems[file.get_field_by_id_or_name("ra_icrs").ref] == "ICRS"
    back = file.get_first_table().to_table(use_names_over_ids=True)
    expected = [lon for lon, _ in values(read_cached(real(name))["coord"])]
    assert values(back["coord_lon"]) == pytest.approx(expected, abs=1e-12)


def test_analysis_after_drop_masked(stars):
    plain = hc.drop_masked(stars, "coord", "mag")
    assert len(plain) == np.sum(~stars["coord"].mask & ~stars["mag"].mask)
    assert type(plain["mag"]) is u.Quantity
    assert np.histogram(plain["mag"])[0].sum() == len(plain)
    assert Figure().subplots().hist(plain["mag"].value)[0].sum() == len(plain)
    lat = plain["coord"].spherical.lat.degree
    slope = np.polyfit(lat, plain["mag"].value, 1)[0]
    assert slope == pytest.approx(linregress(lat, plain["mag"].value).slope)
    assert plain["coord"].match_to_catalog_sky(plain["coord"])[1].max() < 1 * u.mas


def test_drop_masked_mends_selections_and_joins(real):
    yale = hc.drop_masked(read_cached(real("ybs5/catalog")), "HD")
    assert values(yale[yale["HD"] < 10]["HD"]) == [3, 6]
    stars = hc.drop_masked(read_cached(real(FLAMSTEED)), "FNum")
    assert len(join(stars, Table({"FNum": [87], "FCon": ["Tau"]}))) == 1
    with pytest.raises(ValueError, match="nope"):
        hc.drop_masked(stars, "nope")


@pytest.mark.parametrize(
    "frame", slow_except([None, "fk5", FK5(), "equatorial", "ecliptic", "fk4"], None)
)
@pytest.mark.parametrize(
    "name", slow_except(["ybs3", "ybs5/catalog", "ybs5/BSC5"], "ybs5/BSC5")
)
def test_pairs_do_not_depend_on_the_order(real, name, frame):
    old = hc.drop_masked(read_cached(real(FLAMSTEED)))["coord"]
    new = hc.drop_masked(Table.read(real(name), frame=frame))["coord"]
    one = search_around_sky(old, new, 5 * u.arcmin)[:2]
    other = search_around_sky(new, old, 5 * u.arcmin)[1::-1]
    assert set(zip(*one, strict=True)) == set(zip(*other, strict=True))
    assert len(one[0]) > 2500


def test_coordinate_functions_in_both_orders(real, stars):
    ours = hc.drop_masked(stars)[:60]["name", "coord"]
    yale = hc.drop_masked(read_cached(real("ybs5/catalog")))["HR", "coord"]
    plain = [SkyCoord(each["coord"].icrs.frame) for each in (ours, yale)]
    rows, gaps, _ = plain[0].match_to_catalog_sky(plain[1])
    assert u.allclose(
        ours["coord"].match_to_catalog_sky(yale["coord"])[1], gaps, atol=1 * u.mas
    )
    a, b = ours["coord"], yale["coord"][rows]
    for found in (a.separation(b), b.separation(a)):
        assert u.allclose(found, gaps, atol=1 * u.mas)
    for one, other in ((a, b), (b, a)):
        there = one.directional_offset_by(one.position_angle(other), gaps)
        assert (
            SkyCoord(there.icrs.frame).separation(other.icrs.frame).max()
            < 0.1 * u.arcsec
        )
    ids = join_skycoord(2 * u.deg)(*(SkyCoord(each.icrs.frame) for each in (a, b)))
    assert np.array_equal(join_skycoord(2 * u.deg)(a, b), ids)
    ids = join_skycoord(2 * u.deg)(*(SkyCoord(each.icrs.frame) for each in (b, a)))
    assert np.array_equal(join_skycoord(2 * u.deg)(b, a), ids)


@pytest.mark.parametrize("format", [None, "ybs"])
def test_keywords_that_astropy_users_type(format):
    path = hc.sample("ybs", "ybs5")
    table = Table.read(path, format=format, units={"pmRA": "mas/yr"})
    in_arcsec = float(path.read_text()[148:154])
    assert values(table["pmRA"])[0] == pytest.approx(1000 * in_arcsec)
    assert table["pmRA"].unit == u.mas / u.yr
    few = Table.read(
        path, format=format, include_names=["HR", "mag"], exclude_names=["HR"]
    )
    assert few.colnames == ["mag"]


def test_named_frames_are_of_2000():
    for name, kind in (("ecliptic", "barycentricmeanecliptic"), ("equatorial", "fk5")):
        frame = sample("ptolemy", frame=name)["coord"].frame
        assert (frame.name, frame.equinox.jyear) == (kind, 2000)


@pytest.mark.parametrize(
    "copied", [copy.deepcopy, lambda t: pickle.loads(pickle.dumps(t))]
)
def test_a_copy_prints_as_the_table_does(copied):
    stars = sample("flamsteed")
    assert str(copied(stars)) == str(stars)
    assert "147.9542,+13.4625" in str(copied(stars["name", "coord"][10:13]))
