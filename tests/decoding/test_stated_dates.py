"""What a ReadMe may say of a position's dates, and what it only mentions."""

import io

import pytest
from astropy.table import Table

import historic_catalogs as hc
from support import position, read_cached, values, warnings_of

README = """Byte-by-byte Description of file: new.dat
   1-  4  I4  ---     FNo   Record number
   6-  8  I3  deg     AR.d  Right ascension {}
  10- 11  I2  arcmin  AR.m  Minutes
  13- 15  I3  deg     DP.d  Polar distance {}
  17- 18  I2  arcmin  DP.m  Minutes
"""
HIS_OWN = 2000 + (2338331 - 2451545) / 365.25


def read(said, said_of_the_second=""):
    readme = io.StringIO(README.format(said, said_of_the_second))
    return Table.read(
        io.StringIO("   1 147 57  76 32"), format="flamsteed", readme=readme
    )


@pytest.mark.slow
@pytest.mark.parametrize(
    ("said", "frame", "equinox", "epoch"),
    [
        ("(Baily 1835) for 1690", "fk5", HIS_OWN, HIS_OWN),
        ("as Baily (1835) gives it", "fk5", HIS_OWN, HIS_OWN),
        ("from the edition of 1725", "fk5", HIS_OWN, HIS_OWN),
        ("(1725 edition)", "fk5", HIS_OWN, HIS_OWN),
        ("observed 1689-1719", "fk5", HIS_OWN, HIS_OWN),
        ("(Baily 1835), equinox 1750", "fk5", 1750, 1750),
        ("1750 (degrees)", "fk5", 1750, 1750),
        ("(J2000)", "fk5", 2000, 2000),
        ("(ICRS), Epoch=J1991.25", "fk5", 2000, 1991.25),
        ("(B1900)", "fk4", 1900, 1900),
        ("for 1875", "fk4", 1875, 1875),
        ("equinox and epoch 1800.0", "fk5", 1800, 1800),
        ("at epoch 1700", "fk5", HIS_OWN, 1700),
        ("equinox of 129 BC", "fk5", -128, -128),
    ],
)
def test_only_a_stated_equinox_overrides(said, frame, equinox, epoch):
    stars = read(said)
    assert stars["coord"].frame.name == frame
    assert stars["coord"].equinox.jyear == pytest.approx(equinox, abs=0.01)
    assert values(stars["epoch"]) == [pytest.approx(epoch, abs=0.01)]
    assert position(stars[0])[0] == pytest.approx(147.95)


def test_two_equinoxes_give_no_position():
    with pytest.warns(hc.CatalogWarning, match="no one equinox"):
        assert "coord" not in read("J2000", "B1950").colnames


def test_the_publishers_readme_with_a_null_value_and_an_epoch(real):
    text = real("ybs5/ReadMe").read_text().replace("epoch 2000.0", "epoch 1991.25")
    for edited in (text, text.replace("?Visual magnitude", "?=6.70 Visual magnitude")):
        stars = Table.read(
            real("ybs5/catalog"), format="ybs", readme=io.StringIO(edited)
        )
        assert values(stars["epoch"])[0] == 1991.25
        assert stars["coord"].equinox.jyear == 2000
    usual = values(read_cached(real("ybs5/catalog"))["mag"])
    assert values(stars["mag"]) == [None if mag == 6.7 else mag for mag in usual]


@pytest.mark.parametrize(
    ("title", "header", "cell"),
    [
        ("# equinox J2000, epoch 2016.0\n", "", ""),
        ("Equinox 2000\nEpoch 2016\n", "", ""),
        ("", ",epoch", ",2016-01-01"),
        ("", ",epoch", ",57388.5"),
        ("", ",obs_epoch", ",2016.0"),
        ("", ",Epoch (yr)", ",2016.0"),
        ("", ",epoch_jyear", ",2016.0"),
        ("", ",obstime", ",J2016"),
        ("", ",epoch_mjd", ",57388.5"),
        ("", ",reference_epoch", ",2016"),
        ("", ",Mean epoch", ",1991.25"),
        ("", ",Mean epoch of transit", ",1894"),
        ("", ",epoch of last observation", ",1894"),
        ("", ",mean epoch (N obs in the period)", ",1894"),
    ],
)
def test_an_epoch_that_a_list_does_not_use_is_warned_of(title, header, cell):
    text = f"{title}name,RAJ2000,DEJ2000{header}\nArcturus,213.91015,19.17352{cell}"
    with pytest.warns(hc.CatalogWarning, match="2000; give another with epoch="):
        hc.read(io.StringIO(text))
    if title:
        assert values(hc.read(io.StringIO(text), epoch=2016)["epoch"]) == [2016]


@pytest.mark.parametrize(
    ("remark", "epoch"),
    [
        (" (ICRS 2016.0)", 2016),
        (" (ICRS J2016.0)", 2016),
        ("_icrs_2016", 2016),
        (" (ICRS; 1991.25)", 1991.25),
        (" (ICRS) [deg] 2016", 2016),
        (" (ICRS at 2016)", 2016),
        (" (ICRS 2000)", 2000),
    ],
)
def test_a_recent_year_beside_icrs_is_the_epoch(remark, epoch):
    stars = hc.read(io.StringIO(f"RA{remark},Dec{remark}\n213.91015,19.17352"))
    assert values(stars["epoch"]) == [epoch]
    assert stars["coord"].icrs.ra.deg.unmasked == pytest.approx(213.91015, abs=1e-5)


def test_what_only_resembles_an_epoch_is_none():
    text = "ra,dec,has_epoch_rv,n_epoch,Epoch of maximum\n213.9,19.2,False,40,2450000.5"
    assert not warnings_of(hc.read, io.StringIO(text), equinox=2000, epoch=2016)[1]
    text = "ra,dec,n_epochs,n_epoch,epoch_id,epoch_peri\n99,20,1200,1200,1023,1994.5"
    assert not warnings_of(hc.read, io.StringIO(text), equinox=2000)[1]
    cited = io.StringIO("RA (ICRS; van Leeuwen 2007),Dec (ICRS)\n213.9,19.2")
    assert values(warnings_of(hc.read, cited)[0]["epoch"]) == [2000]


@pytest.mark.parametrize(
    "header",
    [
        *("Periastron epoch", "RV epoch", "Epoch of discovery"),
        *("num_epoch", "epoch_count", "epoch_max", "epoch_maxima", "epoch_idx"),
    ],
)
def test_the_epoch_of_something_else_is_not_the_positions(header):
    text = f"RAJ2000,DEJ2000,{header}\n213.9,19.2,1994"
    assert not warnings_of(hc.read, io.StringIO(text))[1]
