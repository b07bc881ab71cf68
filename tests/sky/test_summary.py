"""The groups of a summary, its standard errors, and its widths in the plots."""

import io
import re

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import FK5, SkyCoord
from astropy.table import QTable

import historic_catalogs as hc
from support import read_cached, sample, trials, values, warnings_of


def test_a_group_without_modern_stars_is_kept(real):
    tycho = read_cached(real("cds/keplere_excerpt.dat"))
    summary, grades = hc.sky.summarize(hc.sky.residuals(tycho), "I"), values(tycho["I"])
    assert dict(summary["I", "entries"].iterrows()) == {
        grade: grades.count(grade) for grade in grades
    }
    (unidentified,) = summary[summary["I"] == 5]
    assert unidentified["count"] == 0
    assert unidentified["d_lon"].mask


def test_every_entry_is_in_a_group():
    table = residuals_of(np.zeros(4), np.zeros(4), [1, 2, np.nan, np.nan], np.ones(4))
    table["weight"] = [1.0, np.nan, np.nan, 3.0]
    summary = hc.sky.summarize(table, by="weight")
    assert [values(summary[name]) for name in ("weight", "count", "entries")] == [
        [1, 3, None],
        [1, 0, 1],
        [1, 1, 2],
    ]


def residuals_of(lon, lat, d_lon, d_lat):
    errors = {"d_lon": d_lon, "d_lat": d_lat, "separation": np.hypot(d_lon, d_lat)}
    table = QTable(errors, units=[u.arcmin] * 3)
    table["coord"] = SkyCoord(lon, lat, unit="deg")
    return table


@pytest.mark.slow
@pytest.mark.parametrize("shared", [0, 1])
def test_standard_errors_are_the_scatter_of_the_offsets(shared):
    offsets, errors = [], []
    for rng in trials(60, 400):
        lon, lat = rng.uniform([[0], [-60]], [[360], [60]], (2, 600))
        regional = rng.normal(0, shared, (2, 24))[:, (lon // 15).astype(int)]
        d_lon, d_lat = (rng.normal(size=(2, 600)) + regional) * [[10], [2]]
        (row,) = hc.sky.summarize(residuals_of(lon, lat, d_lon, d_lat))
        offsets.append([row[name].unmasked.value for name in ("d_lon", "d_lat")])
        errors.append([row[name].unmasked.value for name in ("e_lon", "e_lat")])
    assert np.mean(errors, axis=0) == pytest.approx(np.std(offsets, axis=0), rel=0.3)


def test_the_histogram_has_the_summarys_figures(real):
    compared = hc.sky.residuals(read_cached(real("cds/ptolema.dat")))
    (row,) = hc.sky.summarize(compared)
    legend = hc.plot.residuals(compared, kind="histogram").get_legend()
    for text, axis in zip(legend.get_texts(), ("lon", "lat"), strict=False):
        median, width = (row[f"{n}_{axis}"].unmasked.value for n in ("d", "width"))
        found = re.search(
            r"median (\S+)\N{PRIME}, width (\S+)\N{PRIME}", text.get_text()
        )
        numbers = [
            float(each.replace("\N{MINUS SIGN}", "-")) for each in found.groups()
        ]
        assert numbers == pytest.approx([median, width], abs=0.51)


def test_sectors_that_agree_by_luck_do_not_make_the_error_zero():
    errors = np.tile([-1.0, 0, 1], 24)
    (row,) = hc.sky.summarize(
        residuals_of(np.arange(72) * 5, np.zeros(72), errors, errors)
    )
    assert row["e_lat"].unmasked.value == pytest.approx(
        1.253 * 1.483 / 72**0.5, rel=0.01
    )


@pytest.mark.parametrize("frame", ["icrs", "equator_of_date"])
def test_a_later_change_of_frame_leaves_the_summary_as_it_was(frame):
    compared = hc.sky.residuals(sample("ptolemy"))
    before, moved = hc.sky.summarize(compared)[0], hc.read(compared, frame=frame)
    after = hc.sky.summarize(moved)[0]
    for name in ("width_lon", "e_lon"):
        assert after[name].value == pytest.approx(before[name].value)
    del moved["coord_modern"]
    with pytest.warns(hc.CatalogWarning, match="no longer in the frame"):
        hc.sky.summarize(moved)


@pytest.mark.parametrize(
    ("name", "frame"), [("ptolemy", "equator_of_date"), ("bac", "ecliptic_of_date")]
)
def test_an_assumed_date_or_offset_needs_the_authors_own_numbers(name, frame):
    stars = sample(name, frame=frame)
    stars["HIP"] = 49669
    with pytest.warns(hc.CatalogWarning, match="not in the frame that the author"):
        hc.sky.residuals(stars, epoch=-128)
    with pytest.warns(hc.CatalogWarning, match="not the coordinate that the author"):
        hc.sky.residuals(stars, offset=-160 * u.arcmin)


@pytest.mark.parametrize(
    ("header", "cells"),
    [("mediation,dec", "120,20"), ("polar_lon,polar_lat", "122,0"), ("lat", "0.2")],
)
def test_an_assumed_date_needs_the_own_frame_of_a_list_in_any_system(header, cells):
    def read(**keywords):
        text = io.StringIO(f"name,{header},HIP\nx,{cells},49669")
        return warnings_of(hc.read, text, equinox=137, **keywords)[0]

    compared = warnings_of(hc.sky.residuals, read(), epoch=-128)[0]
    assert values(compared["epoch"]) == [pytest.approx(-128)]
    if "," in header:
        converted = read(frame="ecliptic_of_date")
        said = warnings_of(hc.sky.residuals, converted, epoch=-128)[1]
        assert "not in the frame that the author" in said


def test_flamsteeds_printed_longitudes_can_be_given_another_date():
    stars = sample("flamsteed")
    stars["HIP"], stars["coord"] = 49669, stars["coord_ecliptic"]
    then, later = (
        warnings_of(hc.sky.residuals, stars[0], epoch=year)[0]["d_lon"]
        for year in (1690, 1790)
    )
    # A century's precession, 5024 arcsec, less 23 of the motion of Regulus.
    assert values((later - then).to(u.arcsec)) == [pytest.approx(5001, abs=5)]


def test_an_assumed_date_needs_the_authors_own_equinox():
    stars = hc.read(sample("flamsteed"), frame=FK5(equinox="J1692"))
    stars["HIP"] = 49669
    with pytest.raises(ValueError, match="not at the author's equinox"):
        hc.sky.residuals(stars, epoch=1690)
    with pytest.raises(ValueError, match="not at the author's equinox"):
        hc.sky.residuals(hc.read(stars, frame="fk5"), epoch=1690)


@pytest.mark.parametrize(
    ("text", "obliquity", "by_date", "by_offset"),
    [
        ("lodge,du,polar_du,HIP\n井,8.5,107.25,32349", None, True, False),
        ("polar_lon,polar_lat,HIP\n198,35,69673", None, True, True),
        ("polar_lon,polar_lat,HIP\n198,35,69673", 24, False, True),
        ("ra,dec,HIP\n197,27,69673", None, False, False),
    ],
)
def test_positions_that_are_not_computed_again_are_warned_of(
    text, obliquity, by_date, by_offset
):
    stars = warnings_of(hc.read, io.StringIO(text), equinox=500, obliquity=obliquity)[0]

    def said(**keywords):
        return warnings_of(hc.sky.residuals, stars, **keywords)[1]

    assert ("does not compute it again" in said(epoch=900)) == by_date
    assert ("not the coordinate that" in said(offset=1 * u.deg)) == by_offset
    assert not said(epoch=500)


@pytest.mark.parametrize(
    ("header", "equinox", "frame", "doubted"),
    [
        ("ra,dec", 1900, "icrs", True),
        ("lon,lat", 137, "ecliptic", False),
        ("ra,dec", 2000, "icrs", False),
        ("ra,dec", 2000, "galactic", True),
        ("glon,glat", 2000, "galactic", False),
        ("glon,glat", 2000, "icrs", True),
    ],
)
def test_an_offset_about_another_pole_is_warned_of(header, equinox, frame, doubted):
    text = io.StringIO(f"{header},HIP\n120,20,49669")
    stars = warnings_of(hc.read, text, equinox=equinox, frame=frame)[0]
    said = warnings_of(hc.sky.residuals, stars, offset=1 * u.deg)[1]
    assert ("not the coordinate that the author measured" in said) == doubted


def test_an_offset_is_one_angle():
    with pytest.raises(ValueError, match="must be one angle"):
        hc.sky.residuals(sample("ptolemy")[:2], offset=[1, 2] * u.deg)


@pytest.mark.parametrize("frame", ["ecliptic_of_date", "equator_of_date"])
def test_every_list_of_a_stack_must_be_in_its_own_frame(frame):
    texts = "star,ra,dec\nRegulus,124.8,19.8", "star,lon,lat\nSpica,176 40,-2 0"
    stars = hc.stack([hc.read(io.StringIO(t), equinox=137) for t in texts], frame)
    with pytest.warns(hc.CatalogWarning, match="not in the frame that the author"):
        hc.sky.residuals(stars, epoch=-128)
    with pytest.warns(hc.CatalogWarning, match="not the coordinate that the author"):
        hc.sky.residuals(stars, offset=1 * u.deg)


def test_an_assumed_date_is_refused_if_one_list_of_a_stack_was_precessed():
    text = "star,ra,dec\nRegulus,146.7,13.9"
    lists = [hc.read(io.StringIO(text), equinox=year) for year in (1600, 1605)]
    with pytest.raises(ValueError, match="not at the author's equinox"):
        hc.sky.residuals(hc.stack(lists, FK5(equinox="J1600")), epoch=1590)


def test_a_stack_says_which_catalogues_lost_their_constellations():
    tables = [sample("ptolemy"), sample("bac")[:3], sample("ybs", "ybs5")[:2]]
    tables[1]["HIP"] = 49669
    compared = hc.sky.residuals(hc.stack(tables))
    with pytest.warns(hc.CatalogWarning, match="no constellations for bac or ybs"):
        summary = hc.sky.summarize(compared, by="constellation")
    assert values(summary["constellation"])[-1] is None
    assert summary["entries"][-1] == 5
    ptolemy = compared[compared["catalog"] == "ptolemy"]
    ptolemy["name"][0] = "x"
    assert not warnings_of(hc.sky.summarize, ptolemy, by="constellation")[1]


def test_a_summary_of_a_plain_catalogue_says_what_to_call_first():
    with pytest.raises(ValueError, match=r"separation\. Pass it .*hc\.sky\.residuals"):
        hc.sky.summarize(sample("ptolemy"))
