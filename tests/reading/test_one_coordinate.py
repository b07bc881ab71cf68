"""Lists that give one coordinate, and lists that name their stars."""

import io

import numpy as np
import pytest
from astropy import units as u
from astropy.table import Table

import historic_catalogs as hc
from historic_catalogs._cli.main import main
from simulated import in_every_system
from support import guessing, values, warnings_of

NAMED = "star,dec\nalp Tau,9 45\nSirius,-16 0\nArcturus,31 0\n"


def read(text, **keywords):
    return hc.read(io.StringIO(text), "transcription", **{"equinox": -127} | keywords)


def of_one_coordinate(header, equinox=137, **keywords):
    measured = in_every_system(137)
    with guessing():
        table = Table({name: measured[name] for name in ("HIP", header)})
        return warnings_of(hc.read, table, equinox=equinox, **keywords)[0]


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("name,dec\na,9 45", (None, 9.75)),
        ("Declinations\nname;Declinatio;min;Pars\na;9;45;Aus.", (None, -9.75)),
        ("no,polar_distance,mag,folio\n17,80 15,1,12", (None, 9.75)),
        ("name,ra_hours\na,4 30", (67.5, None)),
        ("name,sign,lon\na,Taurus,12 40", (42 + 2 / 3, None)),
        ("name,lat,figure\na,5 10 S,the 2 horns", (None, -5 - 1 / 6)),
        ("name,dec,Manitius,ra\na,9 45,9.7,", (None, 9.75)),
    ],
)
def test_the_other_coordinate_is_masked(text, right):
    stars = read(text)
    assert values(stars["coord"]) == [pytest.approx(right)]
    assert not {"ra", "lon", "lat"} & {*stars.colnames}


@pytest.mark.parametrize(
    "text",
    [
        "name,Aufstieg,dec\na,39 30,9 45",
        "name,x,dec\na,39.5,9.75\nb,77.8,-16",
        "name,,dec\na,39.5,9.75",
        "name,dec,Stunde,Minute\na,9 45,2,38",
        "name,Zeichen,lat\na,Taurus,-5",
        "name,lon,Abstand\na,42,5 S",
        "name,lon,dec\na,42,5",
        "name,col,dec\na,42,5",
        "name,lon,obs. lat\na,39 30,9 45",
        "name,observed RA,dec\na,39.5,9 45",
        "name,lon,Observed breadth\na,39 30,9",
        "name,x,dec\na,xxiii,9\nb,λθ,8",
        "name,y,dec\na,?,9\nb,?,8\nc,39 30,7",
        "name,x,dec\na,--,9\nb,--,8\nc,39.5,7",
    ],
)
def test_a_second_coordinate_under_an_unknown_header_is_refused(text):
    with pytest.raises(hc.CatalogFormatError, match="expected a header with"):
        read(text)


def test_the_refusal_names_the_column_and_both_remedies():
    with pytest.raises(hc.CatalogFormatError, match=r"'x'\? columns=.*empty column ra"):
        read("name,x,dec\na,39.5,9.75")


def test_a_described_column_is_judged_by_its_unit():
    table = Table({"dec": [9.75] * u.deg, "speed": [3.5] * u.km / u.s})
    assert values(hc.read(table, equinox=137)["coord"]) == [(None, 9.75)]
    table["speed"] = [3.5] * u.deg
    with pytest.raises(hc.CatalogFormatError, match="is it 'speed'"):
        hc.read(table, equinox=137)


def test_minutes_typed_as_decimals_are_still_doubted():
    rows = "".join(f"a,{n}.{n + 10}\n" for n in range(12))
    assert "never pass .59" in warnings_of(read, f"name,dec\n{rows}")[1]


def test_even_a_short_list_is_held_against_the_stars_that_it_names():
    with pytest.warns(hc.CatalogWarning, match="'Sirius' names a star that is 32 deg"):
        read(NAMED.replace("-16", "16"))


def test_a_lost_minus_is_found_by_the_star_that_is_named():
    table = Table({name: in_every_system(137)[name] for name in ("HIP", "dec")})
    table["dec"][0] *= -1
    said = warnings_of(hc.read, table, equinox=137)[1]
    assert "1 problem" in said
    assert "line 1, HIP: '32349' names a star that is 32 degrees" in said


@pytest.mark.parametrize("header", ["dec", "polar_distance", "ra", "lon", "lat"])
@pytest.mark.sweep
def test_residuals_and_their_summary_use_what_there_is(header):
    own, other = ("lon", "lat") if header in ("ra", "lon") else ("lat", "lon")
    compared = hc.sky.residuals(of_one_coordinate(header))
    summary = hc.sky.summarize(compared)
    assert compared[f"d_{other}"].mask.all()
    assert compared["separation"].mask.all()
    assert summary["count"][0] == 150
    assert values(summary[f"width_{own}"]) == pytest.approx([0.5], abs=0.15)
    assert summary[f"width_{other}"].mask.all()
    assert summary["outliers"][0] < 0.02


@pytest.mark.parametrize("guess", [-1000, 2000])
@pytest.mark.parametrize("header", ["dec", "ra", "lon"])
@pytest.mark.sweep
def test_one_coordinate_gives_the_date(header, guess):
    stars = of_one_coordinate(header, guess)
    assert hc.sky.fit_epoch(stars).epoch.value == pytest.approx(137, abs=1)
    by_motion = hc.sky.fit_epoch(stars, "proper_motion")
    assert by_motion.epoch.value == pytest.approx(137, abs=40)


def test_latitudes_hold_a_date_only_by_proper_motion():
    stars = of_one_coordinate("lat")
    with pytest.raises(ValueError, match="ecliptic latitudes are not"):
        hc.sky.fit_epoch(stars)
    by_motion = hc.sky.fit_epoch(stars, "proper_motion")
    assert by_motion.epoch.value == pytest.approx(137, abs=40)


@pytest.mark.slow
@pytest.mark.parametrize("guess", [-1500, -127, 600, 2000])
def test_hipparchus(real, guess):
    path = real("other_systems/hipparchus_declinations.csv")
    fit = hc.sky.fit_epoch(warnings_of(hc.read, path, equinox=guess)[0])
    # Brandt, Zimmer and Jones (2014) find about 128 BC.
    assert fit.epoch.value == pytest.approx(-127, abs=15)
    assert fit.low.value < -127 < fit.high.value


def test_entries_with_both_coordinates_are_preferred_and_it_is_said():
    measured = in_every_system(137)
    typed = Table({name: measured[name] for name in ("HIP", "ra", "dec")}, masked=True)
    typed["ra"].mask[10:] = True
    compared = hc.sky.residuals(hc.read(typed, equinox=137))
    assert not compared["d_lat"].mask.any()
    for function in (hc.sky.summarize, hc.sky.fit_epoch, hc.sky.assess):
        assert (
            "only the 10 entries that have both" in warnings_of(function, compared)[1]
        )


def test_identify_says_why_it_cannot():
    with pytest.raises(ValueError, match="only its declination cannot be identified"):
        hc.sky.identify(read(NAMED))


def test_another_frame_is_not_had_in_silence():
    with pytest.warns(hc.CatalogWarning, match="only its declination has no place"):
        assert read(NAMED, frame="icrs")["coord"].mask.all()


@pytest.mark.parametrize("suffix", ["ecsv", "fits", "vot", "csv", "xlsx"])
@pytest.mark.sweep
def test_it_survives_saving(suffix, tmp_path):
    hc.write(read(NAMED), tmp_path / f"a.{suffix}")
    back = hc.read(tmp_path / f"a.{suffix}")
    assert values(back["coord"]) == [(None, 9.75), (None, -16), (None, 31)]
    assert np.abs(hc.sky.residuals(back)["d_lat"]).max() < 20 * u.arcmin


@pytest.mark.slow
def test_the_command_dates_it(real, capsys):
    path = real("other_systems/hipparchus_declinations.csv")
    assert main(["date", str(path), "--equinox", "0"]) == 0
    assert "by precession: 13" in capsys.readouterr().out
