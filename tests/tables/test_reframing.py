"""The frames of date."""

import io

import erfa
import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import FK5, BarycentricMeanEcliptic, SkyCoord
from astropy.table import QTable, vstack
from astropy.time import Time

import historic_catalogs as hc
from support import every_star_list, sample, values


def degrees(stars):
    return np.array(values(stars["coord"]), float)


def typed(text, **keywords):
    return hc.read(io.StringIO(text), **keywords)


def test_the_solstice_has_the_obliquity_of_the_lists_own_date():
    stars = typed("name,lon,lat\nx,90,0", equinox=137, frame="equator_of_date")
    obliquity = np.degrees(erfa.obl06(*erfa.epj2jd(137)))
    assert isinstance(stars["coord"].frame, FK5)
    assert degrees(stars)[0] == pytest.approx([90, obliquity], abs=1 / 3600)


def test_the_pole_lies_by_the_obliquity_from_the_pole_of_the_ecliptic():
    stars = typed("name,ra,dec\nx,30,90", equinox=1690, frame="Ecliptic_of_Date")
    obliquity = np.degrees(erfa.obl06(*erfa.epj2jd(1690)))
    assert isinstance(stars["coord"].frame, BarycentricMeanEcliptic)
    assert degrees(stars)[0] == pytest.approx([90, 90 - obliquity], abs=1 / 3600)


@every_star_list
@pytest.mark.sweep
def test_a_catalogue_keeps_its_equinox_and_its_own_plane(format, layout):
    own = sample(format, layout)
    frames = [
        sample(format, layout, frame=f"{plane}_of_date")
        for plane in ("ecliptic", "equator")
    ]
    for stars in frames:
        assert abs((stars["coord"].equinox - own["coord"].equinox).jd) < 1e-6
    assert ["ecliptic" in each["coord"].frame.name for each in frames] == [True, False]
    assert values(own["coord"]) in [values(each["coord"]) for each in frames]


def test_it_is_the_equinox_and_not_the_epoch_that_counts():
    keywords = {"epoch": -128, "frame": "equator_of_date"}
    for stars, equinox in (
        (typed("name,lon,lat\nx,90,0", equinox=137, **keywords), 137),
        (hc.read(hc.sample("tycho"), **keywords), 1601),
    ):
        assert stars["coord"].equinox.jyear == pytest.approx(equinox, abs=0.1)


@pytest.mark.parametrize("held", ["icrs", "equatorial", "galactic"])
@pytest.mark.parametrize("format", ["ptolemy", "gould"])
@pytest.mark.sweep
def test_a_saved_table_goes_back_to_its_authors_equinox(format, held, tmp_path):
    hc.write(sample(format, frame=held), path := tmp_path / "stars.ecsv")
    stars = hc.read(path, frame="ecliptic_of_date")
    expected = sample(format, frame="ecliptic_of_date")
    assert degrees(stars) == pytest.approx(degrees(expected), abs=1e-6, nan_ok=True)


def test_several_equinoxes_or_none_are_refused():
    tables = [sample(name, frame="icrs") for name in ("ptolemy", "tycho")]
    with pytest.raises(ValueError, match="there are 2, from AD 137 to AD 1601"):
        hc.read(vstack(tables), frame="ecliptic_of_date")
    bare = tables[0]["name", "coord", "epoch"]
    bare.meta.clear()
    with pytest.raises(ValueError, match="but the table does not record its author's"):
        hc.stack(bare, frame="ecliptic_of_date")


def test_a_table_of_the_users_own_making_has_the_equinox_of_its_frame():
    def stacked(equinox, epoch):
        coord = SkyCoord([90], [20], unit="deg", frame="fk5", equinox=equinox)
        table = QTable({"coord": coord, "epoch": [epoch] * u.yr})
        return hc.stack(table, frame="ecliptic_of_date")["coord"].equinox.jyear

    assert (stacked("J1600", 1950), stacked("J2000", 1950)) == (1600, 2000)
    with pytest.raises(ValueError, match="does not record"):
        stacked("J2000", 137)


def test_a_misspelt_frame_is_told_of_these():
    with pytest.raises(ValueError, match="ecliptic_of_date or equator_of_date"):
        sample("ptolemy", frame="of_date")


def test_the_modern_sky_is_at_the_equinox_of_its_epoch():
    frame = BarycentricMeanEcliptic(equinox=Time(137, format="jyear", scale="tt"))
    found, expected = (hc.sky.modern(137, f, 1) for f in ("ecliptic_of_date", frame))
    assert values(found["coord"]) == values(expected["coord"])
