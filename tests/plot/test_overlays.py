"""Several catalogues in one plot, and what a referee looks at."""

import re
from itertools import combinations

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.patches import PathPatch, StepPatch
from matplotlib.quiver import Quiver

import historic_catalogs as hc
from historic_catalogs.plot import _fonts
from historic_catalogs.plot._styles import style_of
from support import moved, read_cached, sample, slow_except

KINDS = "arrows", "histogram", "longitude", "proper_motion", "magnitudes", "chart"


@pytest.fixture(scope="module")
def both():
    return [
        hc.sky.residuals(sample(*each)) for each in (("ptolemy",), ("ulughbeg", "cds"))
    ]


def overlaid(tables, kind, figure=None, **options):
    ax = None
    for stars in tables:
        if kind in ("chart", "magnitudes"):
            draw = hc.plot.sky_chart if kind == "chart" else hc.plot.magnitudes
            ax = draw(stars, figure, ax=ax, **options)
        else:
            ax = hc.plot.residuals(stars, figure, kind=kind, ax=ax, **options)
    ax.figure.canvas.draw()
    return ax


def legend(ax):
    return "\n".join(text.get_text() for text in ax.get_legend().texts)


@pytest.mark.parametrize("kind", slow_except(KINDS, "arrows"))
def test_one_title_one_caption_and_a_legend_off_the_data(both, kind):
    ax = overlaid(both, kind)
    assert ax.get_title("left") == "Ptolemy and Ulugh Beg"
    assert all(name in legend(ax) for name in ("Ptolemy", "Ulugh Beg"))
    assert sum("Ecliptic of" in text.get_text() for text in ax.texts) <= 1
    box = ax.get_legend().get_window_extent()
    assert not box.overlaps(ax.bbox)
    assert all(ax.figure.bbox.padded(1).contains(*each) for each in box.corners())


def test_styles_differ_in_grey():
    styles = [style_of(layer) for layer in range(3)]
    greys = [np.dot(to_rgb(each.color), (0.3, 0.59, 0.11)) for each in styles]
    assert min(abs(a - b) for a, b in combinations(greys, 2)) > 0.25
    assert len({each.marker for each in styles}) == 3


@pytest.mark.slow
def test_histograms_share_their_bins_and_give_the_width(real):
    paths = real("cds/ptolema.dat"), real("cds/ulughbeg.dat")
    ax = overlaid([hc.sky.residuals(read_cached(path)) for path in paths], "histogram")
    steps = [each for each in ax.patches if isinstance(each, StepPatch)]
    assert (
        len(steps) == len({(s.get_edgecolor(), s.get_linestyle()) for s in steps}) == 4
    )
    assert all(
        np.array_equal(s.get_data().edges, steps[0].get_data().edges) for s in steps
    )
    # The editors give widths of 23 and 17 arcmin for the latitudes.
    widths = re.findall(r": latitude: .*width ([\d.]+)", legend(ax))
    assert list(map(float, widths)) == pytest.approx([23, 17], abs=1)
    assert not re.search(r"\d\.\d\d", legend(ax))


@pytest.mark.slow
def test_arrows_share_their_scale():
    stars = hc.sky.residuals(sample("tycho"))
    lon, lat = stars["coord_modern"].lon.degree, stars["coord_modern"].lat.degree
    tables = [moved(stars, lon.unmasked, lat.unmasked - step) for step in (0.2, 0.4)]
    ax = overlaid(tables, "arrows", "Leo")
    near, far = (np.hypot(q.U, q.V) for q in ax.collections if isinstance(q, Quiver))
    assert far / near == pytest.approx(2, rel=0.01)
    assert "Tycho 2" in legend(ax)


def test_another_kind_of_graph_is_refused(both):
    with pytest.raises(ValueError, match="another kind of plot"):
        hc.plot.magnitudes(both[0], ax=overlaid(both[:1], "histogram"))


@pytest.mark.slow
def test_a_chart_joins_the_entries_for_one_star(both):
    tables = [each[each["name"] == "Tau 2"] for each in both]
    ax = overlaid(tables, "chart", "Tau")
    (line,) = (each for each in ax.patches if isinstance(each, PathPatch))
    ends = [each.get_offsets()[0] for each in ax.collections]
    assert np.allclose(line.get_path().vertices, ends[::-1])


@pytest.mark.slow
def test_no_label_hides_a_bright_star(real):
    ax = overlaid([read_cached(real("ybs5/catalog"))], "chart")
    # The stars are drawn from the brightest down, and Vega is the fourth.
    pixels = ax.transData.transform(ax.collections[0].get_offsets()[:90])
    boxes = [
        t.get_window_extent()
        for t in ax.texts[1:]
        if re.fullmatch(r"\w{3}", t.get_text())
    ]
    assert len(boxes) > 70
    assert sum(box.count_contains(pixels) for box in boxes) == 0


@pytest.mark.slow
def test_longitudes_in_signs(both):
    ax = overlaid(both[:1], "chart", "Leo", zodiac=True)
    assert "Leo 0°" in [label.get_text() for label in ax.get_xticklabels()]
    ax = overlaid(both[:1], "longitude", zodiac=True)
    assert [label.get_text() for label in ax.get_xticklabels()][:2] == ["Ari", "Tau"]
    with pytest.raises(ValueError, match="needs ecliptic"):
        hc.plot.sky_chart(sample("ybs"), zodiac=True)


def test_the_slope_of_the_fast_stars_is_the_date():
    stars = hc.sky.residuals(sample("ybs", "ybs5"))["name", "HR", "coord", "epoch"]
    stars["epoch"] -= 600 * stars["epoch"].unit
    ax = hc.plot.residuals(stars, kind="proper_motion")
    speed, arcmin = np.asarray(ax.collections[0].get_offsets()).T
    assert np.median(60 * arcmin / speed) == pytest.approx(600, abs=10)
    assert re.match("AD (199|200)", legend(ax))


@pytest.mark.slow
def test_a_collation():
    source = sample("ptolemy")
    lon, lat = (
        source["coord"].lon.degree.unmasked + 5,
        source["coord"].lat.degree.unmasked,
    )
    lon[3] += 30
    ax = hc.plot.collation(hc.sky.collate(moved(source, lon, lat), source))
    assert "56 of them exactly" in legend(ax)
    assert max(
        np.max(line.get_xdata(), initial=0) for line in ax.lines
    ) == pytest.approx(1800)
    assert "constant 5°00" in ax.texts[0].get_text()


def named(name):
    stars = sample("ptolemy")[11:12]
    stars["name"] = [name]
    return stars


@pytest.mark.slow
def test_an_installed_font_supplies_what_is_lacking():
    # Of the fonts that come with matplotlib, only STIX has this letter.
    ax = hc.plot.sky_chart(named("Leo \N{MATHEMATICAL BOLD FRAKTUR SMALL A}"), "Leo")
    ax.figure.canvas.draw()  # which would warn of a missing glyph
    assert len(ax.texts[-1].get_fontfamily()) == 2


@pytest.mark.slow
def test_a_script_that_no_font_has(monkeypatch):
    monkeypatch.setattr(_fonts, "_font_with", lambda character: None)
    with pytest.warns(hc.CatalogWarning, match="no installed font has '角'"):
        hc.plot.sky_chart(named("Leo 角"), "Leo")
