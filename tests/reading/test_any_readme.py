"""Any fixed-width catalogue, read by its ReadMe."""

import io
from pathlib import Path

import pytest
from astropy import units as u
from astropy.table import Table

import historic_catalogs as hc
from support import dms, position, read_cached, row_of, values

GROOMBRIDGE = Path(__file__).parents[2] / "docs/example/groombridge.ReadMe"
README = """\
I/999  A Zone of the South (Anonymous, 1880)
Byte-by-byte Description of file: zone.dat
   1-  3  I3    ---     Seq     Running number
   5-  6  I2    h       RAh     Right ascension {dates}
   7-  8  I2    min     RAm     Right ascension (minutes)
   9- 12  F4.2  s       RAs     Right ascension (seconds)
      14  A1    ---     DE-     Declination (sign)
  15- 16  I2    deg     DEd     Declination {dates}
  17- 18  I2    arcmin  DEm     Declination (minutes)
  20- 22  F3.1  mag     Vmag    ?=9.9 Visual magnitude
  24- 27  F4.2  arcsec  Plx     ? Parallax
"""
DATA = "  1 06302450 -0030  52  125\n  2 23595.25 +1015 9.9 1.5\n"


def read(dates="(1875)", **options):
    readme = io.StringIO(README.format(dates=dates))
    return Table.read(
        io.StringIO(DATA), format="transcription", readme=readme, **options
    )


def test_standard_labels_and_implied_points():
    stars = read()
    assert values(stars["coord"]) == [
        pytest.approx((15 * dms(6, 30, 24.5), -0.5)),
        pytest.approx((15 * dms(23, 59, 5.25), 10.25)),
    ]
    assert values(stars["mag"]) == values(stars["Vmag"]) == [5.2, None]
    assert values(stars["Plx"]) == [1.25, 1.5]
    assert (stars["Plx"].unit, stars["Plx"].info.description) == (u.arcsec, "Parallax")
    assert values(stars["name"]) == ["Seq 1", "Seq 2"]


def test_dates_are_stated_or_asked_for():
    stars = read("(B1950, epoch 1880.5)")
    assert stars["coord"].frame.name == "fk4"
    assert stars["coord"].equinox.byear == pytest.approx(1950)
    assert stars["epoch"][0] == 1880.5 * u.yr
    for dates in ("", "(Baily 1835)"):
        with pytest.raises(hc.CatalogFormatError, match="equinox="):
            read(dates)
    assert read("", equinox=1750)["coord"].equinox.jyear == 1750


def test_the_credit_is_the_title_or_the_users():
    assert "A Zone of the South" in read().meta["credit"][0]
    meta = read(catalog="zone", credit="My own reduction").meta
    assert (meta["catalog"], meta["credit"]) == (["zone"], ["My own reduction"])


def test_groombridge(real):
    path = real("telescopic/groombridge.txt")
    stars = Table.read(path, format="transcription", readme=GROOMBRIDGE)
    assert position(row_of(stars, "Gmb", 1830)) == pytest.approx(
        (15 * dms(11, 41, 59.38), 90 - dms(50, 55, 9.7))
    )
    assert row_of(stars, "Gmb", 2616)["mag"] == 0.1 * u.mag  # Vega


@pytest.mark.slow
def test_yale_by_its_readme_is_yale(real):
    path, readme = real("ybs5/catalog"), real("ybs5/ReadMe")
    stars = Table.read(path, format="transcription", readme=readme, equinox=2000)
    ours = read_cached(path)
    assert values(stars["HR"]) == values(ours["HR"])
    assert stars["coord"].separation(ours["coord"]).max() < 0.1 * u.arcsec
