"""The geometry of the charts."""

import re
import sys

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.table import QTable
from matplotlib.figure import Figure
from matplotlib.quiver import Quiver

import historic_catalogs as hc
from support import read_cached, sample, slow_except


def stars_at(lon, lat, mag=None):
    names = [f"Foo {number}" for number in range(len(lon))]
    table = QTable({"name": names, "coord": SkyCoord(lon, lat, unit="deg")})
    table["mag"] = (mag or [3] * len(lon)) * u.mag
    return table


def drawn(ax):
    return np.asarray(ax.collections[0].get_offsets())


@pytest.mark.parametrize("constellation", [None, "Foo"])
@pytest.mark.sweep
def test_east_is_left_north_is_up_and_bright_is_large(constellation):
    ax = Figure().subplots()
    stars = stars_at([100, 110, 100], [0, 0, 10], [1, 3, 5])
    assert hc.plot.sky_chart(stars, constellation, ax=ax) is ax
    origin, east, north = ax.transData.transform(drawn(ax))
    assert east[0] < origin[0]
    assert north[1] > origin[1]
    assert (np.diff(ax.collections[0].get_sizes()) < 0).all()


@pytest.mark.parametrize(
    ("lon", "lat"), [([355, 5, 0], [0, 0, 8]), ([0, 120, 240, 0], [85, 85, 85, 90])]
)
@pytest.mark.sweep
def test_shapes_hold_across_longitude_0_and_at_the_pole(lon, lat):
    stars = stars_at(lon, lat)
    ax = hc.plot.sky_chart(stars, "foo")
    points = drawn(ax)
    true = stars["coord"][0].separation(stars["coord"]).radian
    assert np.hypot(*(points - points[0]).T) == pytest.approx(true, rel=0.01)
    assert (np.abs(points) < [ax.get_xlim()[1], ax.get_ylim()[1]]).all()


def test_no_line_crosses_the_whole_sky():
    stars = stars_at([359.5, 100], [0, 0])
    stars["coord_modern"] = SkyCoord([0.5, 101], [0, 0], unit="deg")
    steps = np.abs(np.diff(hc.plot.sky_chart(stars, modern=True).lines[-1].get_xdata()))
    assert 0 < np.nanmax(steps) < 0.1


@pytest.mark.slow
def test_legend_and_title():
    ax = hc.plot.sky_chart(sample("ptolemy"), "Cnc", modern=True)
    assert {"nebulous", "modern"} <= {text.get_text() for text in ax.get_legend().texts}
    assert "not historical" in ax.texts[0].get_text()
    assert ax.get_xlabel() == "Ecliptic longitude"


@pytest.mark.parametrize("constellation", slow_except([None, "Ori", "Tau"], "Ori"))
def test_labels_do_not_overlap(real, constellation):
    ax = hc.plot.sky_chart(
        read_cached(real("flamsteed/flamsteed_f.dat")), constellation
    )
    ax.figure.canvas.draw()
    boxes = [
        t.get_window_extent().padded(-1) for t in ax.texts if "°" not in t.get_text()
    ]
    assert len(boxes) > 40
    assert [box.count_overlaps(boxes) for box in boxes] == [1] * len(boxes)


@pytest.mark.slow
def test_names_are_not_read_as_mathematics():
    stars = stars_at([10], [10])
    stars["name"] = [r"Foo $\nope$"]
    ax = hc.plot.sky_chart(stars, "Foo")
    ax.figure.canvas.draw()
    assert ax.texts[-1].get_text() == r"$\nope$"


@pytest.fixture
def shifted():
    stars = sample("tycho")
    coord = stars["coord"]
    stars["coord"] = SkyCoord(
        coord.lon - 30 * u.arcmin, coord.lat, frame=coord.replicate_without_data()
    )
    return stars


@pytest.mark.parametrize("constellation", [None, "Leo"])
@pytest.mark.sweep
def test_arrows_point_to_the_modern_stars(shifted, constellation):
    ax = hc.plot.residuals(shifted, constellation)
    (arrows,) = (each for each in ax.collections if isinstance(each, Quiver))
    assert (arrows.U < 0).all()


def test_histogram(shifted):
    ax = hc.plot.residuals(shifted[shifted["TCon"] == "Leo"], kind="histogram")
    for stairs, expected in zip(ax.patches, (30, 0), strict=True):
        counts, edges, _ = stairs.get_data()
        assert np.average(edges[1:] + edges[:-1], weights=counts) / 2 == pytest.approx(
            expected, abs=2
        )


def test_what_cannot_be_drawn(monkeypatch):
    stars = sample("tycho")
    with pytest.raises(ValueError, match="no constellation 'Foo'; it has And"):
        hc.plot.sky_chart(stars, "Foo")
    with pytest.raises(ValueError, match="no star with a position"):
        hc.plot.sky_chart(stars[:0])
    with pytest.raises(ValueError, match="'arrows' or 'histogram'"):
        hc.plot.residuals(stars, kind="pie")
    stars["HIP"].mask = True
    with pytest.raises(ValueError, match="no entry has a modern star"):
        hc.plot.residuals(stars)
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ImportError, match=r"historic-catalogs\[plot\]"):
        hc.plot.sky_chart(stars)


@pytest.mark.parametrize(
    "constellation", slow_except([None, "Leo", "Gem", "Ori"], "Ori")
)
def test_title_and_legend_fit_the_figure(constellation):
    figure = hc.plot.sky_chart(sample("flamsteed"), constellation).figure
    figure.canvas.draw()
    room = figure.bbox_inches.padded(0.01)
    assert all(room.contains(*corner) for corner in figure.get_tightbbox().corners())


@pytest.mark.slow
def test_a_constellation_is_its_boundary_where_the_table_names_none(real):
    yale = hc.drop_masked(read_cached(real("ybs5/catalog")))
    inside = yale["coord"].get_constellation() == "Orion"
    assert len(drawn(hc.plot.sky_chart(yale, "Orion"))) == inside.sum() == 225


@pytest.mark.parametrize(
    "name",
    slow_except(
        ["flamsteed/flamsteed_f.dat", "ybs5/catalog"], "flamsteed/flamsteed_f.dat"
    ),
)
@pytest.mark.parametrize(("figure", "letters"), [("Ori", "βδεζκ"), ("UMa", "βδεζη")])
@pytest.mark.sweep
def test_bright_stars_are_labelled_inside_the_frame(real, name, figure, letters):
    ax = hc.plot.sky_chart(read_cached(real(name)), figure)
    ax.figure.canvas.draw()
    labels = ax.texts[1:]
    assert set(letters) <= {label.get_text() for label in labels}
    assert any("²" in label.get_text() for label in labels)
    for label in labels:
        assert all(ax.bbox.contains(*c) for c in label.get_window_extent().corners())


def test_a_second_catalogue_shares_frame_grid_and_title():
    ptolemy, yale = sample("ptolemy"), sample("ybs", "ybs5")
    ax = hc.plot.sky_chart(ptolemy, "Leo")
    grid = len(ax.lines)
    assert hc.plot.sky_chart(yale, "Leo", ax=ax) is ax
    # Regulus is the brightest in both, and has moved by a few arcminutes.
    ours, theirs = (each.get_offsets()[0] for each in ax.collections)
    assert np.hypot(*(ours - theirs)) < np.radians(0.3)
    assert len(ax.lines) == grid
    assert ax.get_title("left") == "Ptolemy and Yale: Leo"
    assert sum("Ecliptic of AD 137" in text.get_text() for text in ax.texts) == 1
    assert {"Ptolemy", "Yale"} <= {text.get_text() for text in ax.get_legend().texts}
    ax.clear()
    assert hc.plot.sky_chart(yale, "Leo", ax=ax).get_title("left") == "Yale: Leo"


def test_a_mark_lands_on_its_star_and_widens_the_chart():
    ax = hc.plot.sky_chart(stars_at([100, 110], [0, 0], [1, 3]), "Foo")
    hc.plot.mark(SkyCoord(100, 0, unit="deg").galactic, "here", ax=ax)
    assert np.allclose(ax.collections[-1].get_offsets()[0], drawn(ax)[0])
    hc.plot.mark(SkyCoord(105, 30, unit="deg"), ax=ax)
    assert ax.collections[-1].get_offsets()[0, 1] < ax.get_ylim()[1]
    assert "here" in [text.get_text() for text in ax.texts]
    with pytest.raises(ValueError, match="no chart"):
        hc.plot.mark(SkyCoord(0, 0, unit="deg"), ax=Figure().subplots())


def test_ptolemys_faint_stars_are_the_smallest(real):
    ax = hc.plot.sky_chart(read_cached(real("cds/ptolema.dat")), "Leo")
    rated, faint = ax.collections
    assert faint.get_label() == "faint"
    assert faint.get_sizes().max() < rated.get_sizes().min()


def test_the_offset_can_be_removed_and_arrows_stay_inside(shifted):
    ax = hc.plot.residuals(shifted, "Leo", remove_offset=True)
    (arrows,) = (each for each in ax.collections if isinstance(each, Quiver))
    assert (arrows.U > 0).any()
    assert re.search(r"offset of \+(29|30)\.", ax.texts[0].get_text())
    assert (abs(arrows.X + arrows.U) < ax.get_xlim()[1]).all()
    assert (abs(arrows.Y + arrows.V) < ax.get_ylim()[1]).all()


def test_errors_against_longitude(shifted):
    ax = hc.plot.residuals(shifted, "Leo", kind="longitude")
    lon, error = drawn(ax).T
    assert np.allclose(lon, shifted["coord"].lon.degree[shifted["TCon"] == "Leo"])
    assert np.median(error) == pytest.approx(30, abs=2)


def test_equatorial_errors_have_their_own_names():
    ax = hc.plot.residuals(sample("ybs", "ybs5"), kind="histogram")
    words = " ".join(text.get_text() for text in ax.get_legend().texts)
    assert "right ascension" in words
    assert "itude" not in words


@pytest.mark.slow
def test_magnitudes_and_one_row(real):
    stars = read_cached(real("cds/ptolema.dat"))
    aldebaran = stars[stars["name"] == "Tau 14"][0]
    assert drawn(hc.plot.magnitudes(aldebaran))[0] == pytest.approx([0.87, 1], abs=0.05)
    assert len(drawn(hc.plot.sky_chart(aldebaran, "Taurus"))) == 1
