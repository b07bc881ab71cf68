"""No result depends on the order of the rows, the table's frame or the processor."""

import os
import pickle
import subprocess
import sys
import warnings
from pathlib import Path

import numpy as np
import pytest
from astropy.coordinates import BarycentricMeanEcliptic, SkyCoord
from astropy.table import Table

import historic_catalogs as hc
from historic_catalogs._common.coordinates import resolve_frame, transformed
from historic_catalogs.sky._ties import brightest
from simulated import sky_of
from support import read_cached, values

# These columns are in the frame of coord, as the manual says.
IN_THE_TABLES_FRAME = {"d_lon", "d_lat", "width_lon", "width_lat", "e_lon", "e_lat"}
IN_THE_TABLES_FRAME |= {"outliers"}


def coarse_list(seed):
    """Return whole degrees and magnitudes, with repeated and nameless entries."""
    rng, (_, place, mag) = np.random.default_rng(seed), sky_of(1200, 400)
    ecliptic = place.transform_to(BarycentricMeanEcliptic(equinox="J1200"))
    rows = np.append(np.arange(400), np.arange(0, 400, 9))
    lon, lat = (
        np.round(each.degree + rng.normal(0, 0.3, 400))[rows]
        for each in (ecliptic.lon, ecliptic.lat)
    )
    names = [f"S {row % 350}" if row % 2 else "" for row in range(len(rows))]
    typed = {
        "name": names,
        "lon": lon % 360,
        "lat": lat,
        "mag": mag.round().clip(1)[rows],
    }
    return hc.from_table(Table(typed), "transcription", equinox=1200)


@pytest.fixture(scope="module", params=["coarse", "alfonsine"])
def lists(request, real):
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        if request.param == "coarse":
            return coarse_list(0), coarse_list(1)
        path = real("alfonsine/alfonsine.csv")
        stars = read_cached(path, "transcription", equinox=1252)
    return stars, read_cached(real("cds/ptolema.dat"))


def everything(stars, other, back=slice(None)):
    """Call each function of sky. ``back`` restores the first order of the rows."""
    warnings.simplefilter("ignore", hc.CatalogWarning)
    found, numbered = hc.sky.identify(stars), stars.copy()
    numbered["HIP"] = found["HIP"]
    compared = hc.sky.residuals(numbered)
    # An entry without a name is called by its row, which is then meant to change.
    named = [each[~np.ma.getmaskarray(each["name"])] for each in (stars, other)]
    collation = hc.sky.collate(stars, other)
    methods = "precession", "proper_motion"
    assessment = hc.sky.assess(numbered)
    latitudes = np.array(values(assessment.latitude["latitude"]), float)
    return {
        "assess": assessment.systematics,
        "modern": hc.sky.modern(1200, stars["coord"], 3),
        **{
            part: getattr(assessment, part)[:100]
            for part in ("magnitudes", "completeness", "missing", "fractions")
        },
        # In this unit, the comparison allows the optimizer a hundredth of a degree.
        "latitude": Table({"kilodegrees": latitudes / 1000}),
        "identify": found[back],
        "residuals": compared[back],
        "summarize": hc.sky.summarize(compared, by="magnitude"),
        "fit_epoch": Table(rows=[hc.sky.fit_epoch(numbered, how) for how in methods]),
        "concordance": hc.sky.concordance(named),
        "lookup": hc.sky.lookup("Pollux", named),
        "collate": collation.entries,
        "collate's verdict": Table(rows=[collation[:3]], names=collation._fields[:3]),
    }


@pytest.fixture(scope="module")
def expected(lists):
    with warnings.catch_warnings():
        return everything(*lists)


def assert_alike(found, expected, but=()):
    for function in expected.keys() - but:
        assert found[function].colnames == expected[function].colnames
        for name in set(expected[function].colnames) - set(but):
            one, other = found[function][name], expected[function][name]
            if isinstance(other, SkyCoord):
                one, other = (
                    transformed(each, resolve_frame("icrs")).cartesian.xyz.ravel()
                    for each in (one, other)
                )
            one, other, floats = values(one), values(other), other.dtype.kind == "f"
            if floats:
                one, other = np.array(one, float), np.array(other, float)
                np.testing.assert_allclose(one, other, 0, 1e-5, err_msg=name)
            else:
                assert one == other, (function, name)


def test_a_cut_within_one_magnitude_is_spread_round_the_sky():
    mag = np.array([3, 3, 1, 3, 3, 3, np.nan, 3, 4])
    assert sorted(brightest(mag, 4)) == [0, 2, 3, 5]


@pytest.mark.slow
def test_every_function_is_tried(expected):
    assert {name for name in hc.sky.__all__ if name.islower()} <= expected.keys()
    assert all(len(table) for table in expected.values())


@pytest.mark.slow
def test_shuffled_rows(lists, expected):
    orders = [np.random.default_rng(0).permutation(len(each)) for each in lists]
    found = everything(lists[0][orders[0]], lists[1][orders[1]], np.argsort(orders[0]))
    assert_alike(found, expected, but={"collate", "collate's verdict"})


@pytest.mark.slow
def test_another_frame(lists, expected):
    moved = [each.copy() for each in lists]
    for stars, frame in zip(moved, ("galactic", "fk4"), strict=True):
        stars["coord"] = transformed(stars["coord"], resolve_frame(frame))
    found = everything(*moved)
    assert_alike(found, expected, but=IN_THE_TABLES_FRAME)
    assert_alike(found, {"collate": expected["collate"]})


@pytest.mark.slow
def test_without_numpys_faster_instructions(lists, expected, tmp_path):
    simd = np.show_config("dicts")["SIMD Extensions"]
    faster = [*simd.get("found", ()), *simd.get("not found", ())]
    (tmp_path / "lists").write_bytes(pickle.dumps(lists))
    tests = Path(__file__).parents[1]
    environment = os.environ | {
        "NPY_DISABLE_CPU_FEATURES": " ".join(faster),
        "PYTHONPATH": str(tests),
    }
    subprocess.run(
        [sys.executable, __file__], cwd=tmp_path, env=environment, check=True
    )
    assert_alike(pickle.loads((tmp_path / "found").read_bytes()), expected)


if __name__ == "__main__":
    assert not np.show_config("dicts")["SIMD Extensions"].get("found")
    given = pickle.loads(Path("lists").read_bytes())
    Path("found").write_bytes(pickle.dumps(everything(*given)))
