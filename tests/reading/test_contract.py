"""What every layout of every format promises."""

import io
import subprocess
import sys

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import FK5, ICRS, Galactic, SkyCoord
from astropy.table import QTable, Table, vstack

import historic_catalogs as hc
from historic_catalogs._catalogs import formats
from support import (
    ALL,
    LAYOUTS,
    STAR_LISTS,
    assert_same,
    edition_of,
    every_layout_if_slow,
    every_star_list,
    sample,
    values,
)

# Deneb and Peacock, which hardly move: Hipparcos, J1991.25.
SLOW_STARS = SkyCoord([310.35797, 306.41187], [45.28033, -56.73488], unit="deg")


@every_layout_if_slow
def test_sample_reads_as_a_qtable_that_says_what_it_is(format, layout):
    table = Table.read(hc.sample(format, layout), format=format)
    assert type(table) is QTable
    assert table.meta["layout"] == [layout]
    assert "not historical" in table.meta["sample"][0]
    assert all(isinstance(v, str) for entry in table.meta.values() for v in entry)
    assert len(hc.check(hc.sample(format, layout), format)) == 0


@every_layout_if_slow
@pytest.mark.sweep
def test_content_alone_tells_format_and_layout(format, layout):
    data = hc.sample(format, layout).read_bytes()
    for named in (format, None):
        table = Table.read(io.BytesIO(data), format=named)
        assert type(table) is QTable
        assert table.meta["layout"] == [layout]
        assert_same(table, sample(format, layout))


@every_layout_if_slow
@pytest.mark.parametrize("raw", [False, True])
def test_columns_are_described_and_missing_is_masked(format, layout, raw):
    table = sample(format, layout, raw=raw)
    assert len({name.lower() for name in table.colnames}) == len(table.colnames)
    for name, column in table.columns.items():
        assert column.info.description
        assert "[" not in name
        if not isinstance(column, SkyCoord):
            given = [each for each in values(column) if each is not None]
            assert "" not in given
            assert all(each == each for each in given)
            assert (column.dtype.kind == "f") == (column.unit is not None), name


@every_star_list
@pytest.mark.sweep
def test_star_list_is_in_its_own_frame(format, layout):
    table = sample(format, layout)
    assert {"name", "coord", "epoch", "mag", "mag_text"} <= set(table.colnames)
    coord = table["coord"]
    declared = edition_of(format, layout).positions[0].frame
    assert coord.frame.is_equivalent_frame(declared)
    assert coord.masked
    assert coord.data.components == ("lon", "lat")
    assert not coord.data.differentials
    year = 2000 + (declared.equinox.jd - 2451545) / 365.25
    assert table["epoch"].to_value(u.yr) == pytest.approx(year)
    assert table["mag"].unit == u.mag


@pytest.mark.slow
@every_star_list
def test_frame_puts_a_slow_star_where_it_is(format, layout):
    coord = sample(format, layout, frame="icrs")["coord"]
    # Positions in whole tens of minutes may be 7 arcmin off.
    tens = np.allclose(
        np.round(np.array(values(sample(format, layout)["coord"])) * 60, 6) % 10, 0
    )
    nearest = min(coord.separation(star).min() for star in SLOW_STARS)
    assert nearest < (7 if tens else 1) * u.arcmin


def test_frame_forgets_the_equinox():
    coord = sample("flamsteed", frame="icrs")["coord"]
    assert coord.fk5.equinox.jyear == 2000
    assert sample("flamsteed", frame="fk5")["coord"].equinox.jyear == 2000


@pytest.mark.parametrize("frame", [Galactic, ICRS(), FK5(equinox="J1900")])
@pytest.mark.sweep
def test_frame_may_be_a_class_or_an_instance(frame):
    coord = sample("ptolemy")["coord"]
    moved = Table.read(hc.sample("ptolemy"), format="ptolemy", frame=frame)["coord"]
    assert moved.frame.is_equivalent_frame(frame() if frame is Galactic else frame)
    assert moved.icrs.separation(coord.icrs).max() < 1 * u.mas


@pytest.mark.slow
def test_catalogues_stack_in_one_frame():
    tables = [sample(*each, frame="icrs") for each in STAR_LISTS]
    stacked = vstack(tables)
    assert len(stacked) == sum(map(len, tables))
    assert values(stacked["mag"]) == [m for t in tables for m in values(t["mag"])]


@pytest.mark.slow
@pytest.mark.parametrize("format", LAYOUTS)
def test_a_key_is_the_same_in_all_files(format):
    seen, declared = {}, formats()[format]
    keys = {k for each in formats().values() for k in (each.key, *each.designation[:2])}
    for table in (sample(*each) for each in ALL if each[0] == format):
        for name in keys.intersection(table.colnames):
            kind = table[name].dtype.kind, table[name].description
            assert seen.setdefault(name, kind) == kind
    assert {declared.key, *declared.designation[:2]} - {None} <= seen.keys()


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"layout": "cross"}, ValueError, "it has hevelius, hevelius_h"),
        ({"frame": "equator"}, ValueError, "astropy has .*icrs"),
        ({"frame": 5}, TypeError, "expected an astropy frame"),
        ({"errors": "ignore"}, ValueError, "'warn' or 'raise'"),
        ({"raw": True, "frame": "icrs"}, ValueError, "raw=True"),
    ],
)
def test_bad_keyword_lists_the_choices(options, error, message):
    with pytest.raises(error, match=message):
        Table.read(hc.sample("hevelius"), format="hevelius", **options)


def test_unknown_sample_lists_the_formats():
    with pytest.raises(ValueError, match=f"choose from {', '.join(LAYOUTS)}"):
        hc.sample("atlantis")


@pytest.mark.parametrize("format", LAYOUTS)
def test_help_gives_layouts_and_keywords(format):
    out = io.StringIO()
    Table.read.help(format, out=out)
    for word in (*LAYOUTS[format], "frame :", "readme :"):
        assert word in out.getvalue()


@pytest.mark.slow
def test_samples_are_what_their_script_makes(tmp_path, pytestconfig):
    script = pytestconfig.rootpath / "scripts" / "make_samples.py"
    subprocess.run([sys.executable, script, tmp_path], check=True)
    made = sorted(tmp_path.glob("*/*"))
    packaged = hc.sample("ybs").parents[3].glob("*/samples/*/*")
    assert {path.parts[-2:]: path.read_bytes() for path in made} == {
        path.parts[-2:]: path.read_bytes() for path in packaged
    }


def test_samples_name_their_stars_truly(real):
    ours, yale = sample("ybs", "ybs5"), Table.read(real("ybs5/catalog"), format="ybs")
    theirs = yale[np.asarray(ours["HR"]) - 1]
    for name in ("HD", "flamsteed", "bayer"):
        assert values(ours[name]) == values(theirs[name])
    assert ours["coord"].separation(theirs["coord"]).max() < 10 * u.arcsec


def test_one_angle_can_be_printed():
    stars = sample("flamsteed")
    stars["coord"][0] = np.ma.masked
    assert str(stars["coord"][11].dec) == "13d27m45s"
    assert not any(map(str.isdigit, str(stars["coord"][0].dec)))


@pytest.mark.parametrize(
    ("format", "names"),
    [
        ("hevelius", "hevelius hevelius_h hevelius_b hevelius_z cds"),
        (
            "hevelius",
            "hevelius cross_b cross_z dups",
        ),
        ("flamsteed", "flamsteed_f flamsteed_l flamsteed_dup flamsteed_nex"),
        ("flamsteed", "flamsteed_f flamsteed_pos flamsteed_ident flamsteed_ids"),
        ("ulughbeg", "ulughbeg_h ulughbeg_s ulughbeg_b ulughbeg_k cds cross_b cross_k"),
        ("kepler", "kepler_2 kepler_3 cds corrs_2"),
        ("ybs", "ybs3 ybs5 ybs5_binary ybs5_notes"),
        ("ptolemy", "cds ptolemy_t ptolemy_p ptolemy_m ptolemy_b ptolemy_h ptolemy_z"),
        ("ptolemy", "cds cross_t cross_p cross_m cross_b cross_f cross_z"),
        ("tycho", "cds"),
    ],
)
def test_released_layouts_and_defaults_stay(format, names):
    assert set(names.split()) <= set(LAYOUTS[format])
    assert hc.sample(format) == hc.sample(format, names.split()[0])
