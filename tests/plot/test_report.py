"""The report, and the figures that it is made of."""

import html
import io
import re
from functools import cache

import numpy as np
import pytest
from astropy.table import Table
from matplotlib.figure import Figure
from matplotlib.quiver import Quiver

import historic_catalogs as hc
from historic_catalogs._cli.main import main
from historic_catalogs.plot._reporting.findings import findings
from historic_catalogs.sky._assess import examine
from simulated import in_every_system, surveyed
from support import moved, read_cached, sample, slow_except, values, warnings_of


@cache
def _compared():
    return hc.sky.residuals(surveyed(np.random.default_rng(0), terms=(60, -30, 40, 0)))


def compared():
    return _compared().copy()


def declinations():
    table = Table({name: in_every_system(137)[name] for name in ("HIP", "dec")})
    return hc.read(table, equinox=137)


def text_of(path):
    return html.unescape(re.sub(r"<[^>]*>", " ", path.read_text("utf-8")))


def legend(ax):
    return "\n".join(text.get_text() for text in ax.get_legend().texts)


def curves(ax):
    return {line.get_linestyle(): line.get_xydata().T for line in ax.lines[:2]}


@pytest.mark.slow
def test_the_findings_are_the_observers(tmp_path):
    hc.plot.report(compared(), path := tmp_path / "a.html")
    text = text_of(path)

    def number(pattern):
        return float(re.search(pattern + r" (\d+)", text)[1])

    assert number("longitudes are too small by") == pytest.approx(60, abs=8)
    assert number("latitudes are too far north by") == pytest.approx(30, abs=8)
    assert number("tilted against the true one by") == pytest.approx(40, abs=8)
    assert number(r"puts it at \d+° N ± \d+°,") == pytest.approx(35, abs=1)
    assert "southernmost identified star" in text
    assert f"historic_catalogs {hc.__version__}" in text
    page = path.read_text("utf-8")
    assert page.count("<figure") == page.count("<figcaption") == 14
    assert {*re.findall(r'(?:src|href)="(\w+)', page)} == {"data"}
    calls = re.findall(r"<code>(.*?)</code>", page)
    assert len(calls) == 7
    for call in calls:
        assert eval(html.unescape(call), {"hc": hc, "stars": compared()}).has_data()


@pytest.mark.slow
def test_the_sentences_of_a_precise_southern_observer():
    stars = surveyed(np.random.default_rng(0), -34)
    lon, lat = np.transpose(values(hc.sky.residuals(stars)["coord_modern"]))
    placed = np.isfinite(lon)
    stars = moved(stars[placed], lon[placed] - 12 / 3600, lat[placed])
    text = " ".join(findings(examine(stars, None)))
    assert "longitudes are too small by 12.00\N{DOUBLE PRIME}" in text
    assert re.search(r"northernmost.*° S ± \d°, 3[345]° S", text)
    assert re.search(r"it has [78]\d% of the stars from V 4 to 4.5, and [34]\d%", text)


@pytest.mark.slow
def test_ulugh_begs_steps_of_three_minutes(real):
    found = examine(read_cached(real("cds/ulughbeg.dat")), None)
    assert " ".join(findings(found)).count("go in steps of 3 minutes") == 2


@pytest.mark.slow
def test_text_stays_text_and_what_is_unsupported_is_said(tmp_path):
    evil = "<script>$x</script>"
    typed = io.StringIO(f"name,star,dec\n{evil},Sirius,-16\nb,Vega,38 30\nc,Spica,0 36")
    stars = hc.read(typed, equinox=-127, catalog=evil, credit=evil)
    hc.plot.report(stars, path := tmp_path / "a.html")
    assert "<script" not in path.read_text("utf-8")
    text = text_of(path)
    assert text.count(evil) == 4
    assert "only 3 identified stars" in text
    assert "Systematic errors need 5" in text
    assert not re.search(r"\bnan\b|puts it at", text)


@pytest.mark.slow
def test_the_command(tmp_path, capsys):
    path = tmp_path / "a.html"
    assert main(["report", "--sample", "kepler", str(path)]) == 0
    assert "identified by computation" in text_of(path)
    assert "not historical" in text_of(path)
    assert main(["report", "--sample", "kepler", str(path)]) == 1
    assert main(["report", "--sample", "kepler", str(tmp_path / "a.pdf")]) == 1
    assert re.search("(?s)--overwrite.*must end in .html", capsys.readouterr().err)


@pytest.mark.slow
def test_each_coordinate_has_a_panel_with_its_median_and_its_fit():
    upper = hc.plot.residuals(compared(), kind="longitude")
    (lower,) = (each for each in upper.figure.axes if each is not upper)
    assert legend(upper).startswith("longitude")
    assert legend(lower).startswith("latitude")
    for dashes, room in (("--", 15), ("-", 30)):
        lon, error = curves(lower)[dashes]
        assert np.nanmax(abs(error + 30 - 40 * np.sin(np.radians(lon)))) < room
    assert np.nanmedian(curves(upper)["--"][1]) == pytest.approx(60, abs=8)


@pytest.mark.slow
@pytest.mark.parametrize("layout", ["constrained", None])
def test_the_panels_stay_within_the_axes_that_were_given(layout):
    left, right = Figure((12, 8), layout=layout).subplots(1, 2)
    for _ in range(2):
        assert hc.plot.residuals(compared(), kind="latitude", ax=left) is left
    left.figure.draw_without_rendering()
    lower = left.figure.axes[2]
    assert len(left.figure.axes) == 3
    assert lower.bbox.x1 < right.bbox.x0
    assert not left.get_legend().get_window_extent().overlaps(lower.bbox)
    latitudes = np.asarray(lower.collections[1].get_offsets())[:, 0]
    assert np.allclose(latitudes, compared()["coord"].lat.degree)
    with pytest.raises(ValueError, match="another kind of plot"):
        hc.plot.residuals(compared(), kind="longitude", ax=left)


def test_cumulative_curves():
    ax = hc.plot.residuals(compared(), kind="cumulative")
    hc.plot.residuals(sample("tycho"), kind="cumulative", ax=ax)
    assert ax.get_xscale() == "log"
    arcmin, share = ax.lines[0].get_xydata().T
    within = np.mean(np.array(values(compared()["separation"])) <= 60)
    assert share[arcmin <= 60][-1] == pytest.approx(100 * within)
    assert ax.get_xlim()[0] < 0.3 < 100 < ax.get_xlim()[1]


def test_magnitudes_show_their_counts_and_scatter():
    stars = compared()
    ax = hc.plot.magnitudes(stars)
    third = np.array(values(stars["mag_combined"]))[stars["mag"].value == 3]
    assert f"n = {len(third)}" in [text.get_text() for text in ax.texts]
    ends = ax.collections[1].get_segments()[2][:, 0]
    assert ends == pytest.approx(
        third.mean() + np.array([-1, 1]) * third.std(), abs=0.1
    )


def test_arrows_on_the_whole_sky_are_medians_of_cells():
    stars = compared()
    lon, lat = np.transpose(values(stars["coord_modern"]))
    lat = (lat - np.where(np.arange(len(lat)) % 20, 0.5, -9)).clip(-89, 89)
    ax = hc.plot.residuals(moved(stars, lon, lat))
    (arrows,) = (each for each in ax.collections if isinstance(each, Quiver))
    assert 100 < arrows.N <= 150
    assert np.mean(arrows.V > 0) > 0.95
    assert "60\N{PRIME}" in ax.artists[0].label


def test_a_constellations_arrows_are_labelled():
    ax = hc.plot.residuals(sample("ptolemy"), "Ori")
    names = [n.split()[1] for n in sample("ptolemy")["name"] if n.startswith("Ori")]
    assert {text.get_text() for text in ax.texts[1:]} == {*names}


@pytest.mark.slow
def test_the_field_has_the_stars_without_an_entry():
    stars = hc.sky.modern(137, limit=3)
    ax = hc.plot.sky_chart(stars[stars["HIP"].filled(0) != 24436], "Ori", field=True)
    whole = hc.plot.sky_chart(stars, "Ori", field=True)
    field, rest = (each.collections[-1] for each in (ax, whole))
    # Rigel is now the brightest star of the field, and no entry's star is in it.
    assert field.get_sizes().max() > 3 * rest.get_sizes().max()
    assert len(field.get_offsets()) > 100
    assert (np.abs(field.get_offsets()) < [ax.get_xlim()[1], ax.get_ylim()[1]]).all()
    assert "β" in [text.get_text() for text in ax.texts]


def test_a_star_of_the_next_constellation_is_not_free(real):
    ax = hc.plot.sky_chart(read_cached(real("cds/ptolema.dat")), "Tau", field=True)
    elsewhere, free = (each.get_sizes().max() for each in ax.collections[-2:])
    assert "listed elsewhere" in legend(ax)
    # Betelgeuse is among the first.
    assert elsewhere > 4 * free


@pytest.mark.parametrize(
    "figure", slow_except(["Ori", "Leo", "Dra", "CMa", "UMi", "Del"], "Ori")
)
def test_ticks_and_labels_cover_nothing(real, figure):
    stars = read_cached(real("cds/ptolema.dat"))
    ax = hc.plot.sky_chart(stars, figure, modern=True, zodiac=True)
    ax.figure.draw_without_rendering()
    ticks = [label.get_window_extent() for label in ax.get_xticklabels()]
    assert len(ticks) > 1
    assert [box.count_overlaps(ticks) for box in ticks] == [1] * len(ticks)
    rings = ax.transData.transform(ax.collections[-1].get_offsets())
    assert len(ax.texts) > 5
    assert not any(t.get_window_extent().count_contains(rings) for t in ax.texts[1:])


@pytest.mark.parametrize(
    "kind", ["arrows", "histogram", "longitude", "latitude", "cumulative"]
)
@pytest.mark.sweep
def test_a_list_of_one_coordinate_is_plotted_by_what_it_has(kind):
    ax = hc.plot.residuals(declinations(), kind=kind)
    assert ax.figure.axes == [ax]
    assert "right ascension" not in legend(ax)
    assert any("gives only the declination" in text.get_text() for text in ax.texts)


@pytest.mark.slow
def test_its_chart_takes_the_other_coordinate_from_the_stars():
    both = Table({name: in_every_system(137)[name] for name in ("ra", "dec")})
    tables = declinations(), warnings_of(hc.read, both, equinox=137)[0]
    one, two = (hc.plot.sky_chart(t).collections[-1].get_offsets() for t in tables)
    assert np.allclose(one, two, atol=0.01)
