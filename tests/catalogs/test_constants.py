"""Dates, obliquities and codes, against what is published of them."""

import io

import numpy as np
import pytest
from astropy.table import Table

import historic_catalogs as hc
from support import (
    dms,
    read_cached,
    row_of,
    sample,
    value,
    values,
)

EQUINOXES = {
    "ptolemy": 1771298,
    "ulughbeg": 2246108,
    "tycho": 2305814,
    "kepler": 2305814,
    "hevelius": 2327729,
    "flamsteed": 2338331,
    "ybs": 2451545,
}


@pytest.mark.parametrize("format", EQUINOXES)
def test_each_catalogues_frame(format):
    coord = sample(format)["coord"]
    expected = "fk5" if format in ("flamsteed", "ybs") else "barycentricmeanecliptic"
    assert (coord.frame.name, coord.equinox.tt.jd) == (expected, EQUINOXES[format])


@pytest.mark.parametrize(
    ("format", "layout", "labels", "obliquity"),
    [
        ("hevelius", "hevelius_h", ("AR", "DE"), dms(23, 30, 20)),
        ("flamsteed", "flamsteed_f", ("AR", "DP"), dms(23, 29)),
    ],
)
@pytest.mark.sweep
def test_positions_are_compared_by_the_authors_obliquity(
    format, layout, labels, obliquity
):
    """At the solstice, declination is latitude plus obliquity. 9 arcmin are allowed."""
    raw = sample(format, layout, raw=True)[:4]
    ra = labels[0] if f"{labels[0]}.d" in raw.colnames else "RA"
    gaps = np.array([8.5, -8.5, 9.5, -9.5]) / 60
    second = obliquity + gaps if labels[1] == "DE" else 90 - obliquity - gaps
    table = Table(raw)
    table["LO.z"] = 3
    for prefix, degrees in (("LO", 0), ("LA", 0), (ra, 90), (labels[1], second)):
        table[f"{prefix}.d"], table[f"{prefix}.m"], table[f"{prefix}.s"] = (
            np.trunc(degrees),
            np.trunc(degrees * 60 % 60),
            degrees * 3600 % 60,
        )
    for sign in {"LA.-", "DE.-"} & {*table.colnames}:
        table[sign] = "+"
    problems = hc.check(table, format)
    apart = [each["line"] for each in problems if "arcmin from" in each["message"]]
    assert apart == [3, 4]


def test_yales_overpunched_hundreds(real):
    """HR 7228 and 7394 lie by the poles, where a century moves them by hours."""
    third = read_cached(real("ybs3"))
    for hr in (7228, 7394):
        star = row_of(third, "HR", hr)
        moved = (
            star["coord"].ra.degree - star["coord_1900"].ra.degree + 180
        ) % 360 - 180
        assert abs(value(star, "dRA100")) > 6000
        assert value(star, "dRA100") == pytest.approx(
            float(moved.unmasked) * 240, abs=2
        )


def test_yales_surveys_change_at_the_zones_of_the_fifth_edition(real):
    third, fifth = (
        values(read_cached(real(n))["DM"]) for n in ("ybs3", "ybs5/catalog")
    )
    for zone in ("-22", "-23", "-51", "-52"):
        pairs = [
            (a, b)
            for a, b in zip(third, fifth, strict=True)
            if a and b and a[2:] == b[2:]
        ]
        assert np.mean([a == b for a, b in pairs if a[2:5] == zone]) > 0.9, zone


@pytest.mark.slow
@pytest.mark.parametrize(("name", "hip"), [("HR 4375", 55203), ("HR 5977", 78727)])
def test_the_stars_that_hipparcos_2_lacks_are_where_yale_has_them(real, name, hip):
    found = hc.sky.lookup(name, [read_cached(real("ybs5/catalog"))])
    assert set(values(found["HIP"])) == {hip}
    assert max(values(found["separation"])) < 1


@pytest.mark.parametrize(
    ("text", "right"),
    [
        (
            "HR,RAh,RAm,RAs,DEd,DEm,DEs\n1,6,45,0,-16,30,0\n2,6,45,0,5,0,0",
            (101.25, -16.5),
        ),
        ("HR,RAh,RAm,RAs,DE-,DEd,DEm,DEs\n1,6,45,0,,-16,30,0", (101.25, -16.5)),
        ("HR,RAJ2000,DEJ2000\n1,101.25,-16.5", (101.25, -16.5)),
    ],
)
def test_an_exports_degrees_keep_their_size_and_sign(text, right):
    assert values(Table.read(io.StringIO(text), format="ybs")["coord"])[0] == right


@pytest.mark.parametrize(
    ("format", "year"),
    [("lacaille", 1750), ("lalande", 1800), ("bac", 1850), ("gould", 1875)],
)
def test_the_telescopic_catalogues_equinoxes(format, year):
    stars = sample(format)
    assert (stars["coord"].equinox.jyear, stars["epoch"][0].value) == (year, year)
