"""Other systems of coordinates: round trips from the modern sky, and real lists."""

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import FK5, BarycentricMeanEcliptic, SkyCoord
from astropy.table import Table
from astropy.time import Time
from scipy.optimize import brentq

import historic_catalogs as hc
from support import sample, values

YEAR = 1034.5
EQUINOX = Time(YEAR, format="jyear", scale="tt")
DU = 360 / 365.25


def transcribed(columns, **options):
    return hc.from_table(Table(columns), "transcription", **{"equinox": YEAR} | options)


def modern(hip):
    """Return where Hipparcos stars stood, on the equator of the year."""
    stars = transcribed({"ra": [100.0] * len(hip), "dec": [0.0] * len(hip)})
    stars["HIP"] = hip
    place = hc.sky.residuals(stars, epoch=YEAR)["coord_modern"]
    return place.ra.degree.unmasked, place.dec.degree.unmasked


def on_the_equator(lon):
    ecliptic = BarycentricMeanEcliptic(lon * u.deg, 0 * u.deg, equinox=EQUINOX)
    return ecliptic.transform_to(FK5(equinox=EQUINOX))


def culminating(ra):
    """Search the ecliptic for the point that has a right ascension."""

    def beyond(lon):
        return (on_the_equator(lon).ra.degree - ra + 180) % 360 - 180

    return brentq(beyond, ra - 5, ra + 5, xtol=1e-6) % 360


@pytest.fixture(scope="module")
def sky():
    ra, dec = modern(values(sample("ptolemy")["HIP"][::8]))
    return ra, dec, np.array([culminating(each) for each in ra])


def assert_at(stars, ra, dec):
    assert stars["coord"].frame.is_equivalent_frame(FK5(equinox=EQUINOX))
    there = SkyCoord(ra, dec, unit="deg", frame=FK5(equinox=EQUINOX))
    assert stars["coord"].separation(there).max() < 1 * u.arcsec


def test_polar_distances(sky):
    ra, dec, _ = sky
    assert_at(transcribed({"ra": ra, "polar_distance": 90 - dec}), ra, dec)
    assert_at(transcribed({"ra": ra, "south_polar_distance": 90 + dec}), ra, dec)


def test_mediation_whole_and_within_signs(sky):
    ra, dec, lon = sky
    assert_at(transcribed({"mediation": lon, "dec": dec}), ra, dec)
    assert_at(transcribed({"mediation": lon, "polar_distance": 90 - dec}), ra, dec)
    signs = {"sign": (lon // 30).astype(int), "mediation": lon % 30, "dec": dec}
    assert_at(transcribed(signs, first_sign=0), ra, dec)


def test_indian_polar_coordinates(sky):
    ra, dec, lon = sky
    polar = {"polar_lon": lon, "polar_lat": dec - on_the_equator(lon).dec.degree}
    assert_at(transcribed(polar), ra, dec)


@pytest.mark.parametrize("obliquity", [24, "24 00", 1440 * u.arcmin])
def test_the_authors_own_obliquity(obliquity):
    solstice = transcribed({"polar_lon": [90], "polar_lat": [1]}, obliquity=obliquity)
    assert values(solstice["coord"]) == [pytest.approx((90, 25))]


def test_an_obliquity_that_cannot_be_meant():
    with pytest.raises(ValueError, match="23 or 24 degrees"):
        transcribed({"mediation": [90], "dec": [1]}, obliquity=0.41)
    with pytest.raises(ValueError, match="has neither"):
        transcribed({"lon": [90], "lat": [1]}, obliquity=24)


def test_lodges_by_character_and_number(sky, real):
    listed = Table.read(real("other_systems/jingyou_excerpt.csv"), format="ascii.csv")
    starts = modern(list(listed["HIP"][:28]))[0]
    ra, dec, _ = sky
    east = (ra[:, None] - starts) % 360
    lodge, angles = east.argmin(axis=1), {"du": east.min(axis=1) / DU}
    angles["polar_du"] = (90 - dec) / DU
    # Each leading star is measured from the lodge before its own.
    for names in (np.roll(listed["lodge"][:28], -1)[lodge], lodge + 1):
        assert_at(transcribed({"lodge": names} | angles), ra, dec)


@pytest.mark.parametrize(("word", "part"), [("少", 0.25), ("半", 0.5), ("太", 0.75)])
def test_the_chinese_fractions_of_a_du(word, part):
    stars = transcribed({"lodge": [1], "du": [1], "polar_du": [f"97度{word}"]})
    assert values(stars["coord"])[0][1] == pytest.approx(90 - (97 + part) * DU)


def test_arcminutes_beside_hours():
    pieces = Table(
        {"h": [6], "part": [30], "dec": [10]}, units=[u.hourangle, "arcmin", "deg"]
    )
    stars = hc.from_table(
        pieces, "transcription", equinox=YEAR, columns={"ra": ["h", "part"]}
    )
    assert values(stars["coord"]) == [pytest.approx((90.5, 10))]


def test_lodges_by_pinyin():
    def place(lodge):
        angles = {"lodge": [lodge], "du": [1], "polar_du": [97]}
        return values(transcribed(angles)["coord"])

    assert place("Jiao") == place("jiǎo") == place("角宿") == place("1")
    for lodge, cause in (("wei", "several lodges"), ("29", "is no lodge")):
        with pytest.warns(hc.CatalogWarning, match=cause):
            assert place(lodge)[0][0] is None


def test_lodges_after_their_leading_stars_changed():
    with pytest.warns(hc.CatalogWarning, match="Song dynasty"):
        transcribed({"lodge": [21], "du": [1], "polar_du": [97]}, equinox=1744)


def test_the_jingyou_excerpt_lies_near_its_stars(real):
    path = real("other_systems/jingyou_excerpt.csv")
    stars = Table.read(path, format="transcription", equinox=YEAR)
    assert hc.sky.summarize(hc.sky.residuals(stars))["separation"][0] < 1.6 * u.deg


def test_the_surya_siddhanta_lies_near_its_stars(real):
    path = real("other_systems/surya_siddhanta.csv")
    stars = Table.read(path, format="transcription", equinox=500)
    known = {"Rohini": 21421, "Punarvasu": 37826, "Magha": 49669, "Citra": 65474}
    known |= {"Jyestha": 80763, "Abhijit": 91262, "Sravana": 97649, "Agastya": 30438}
    known |= {"Mrgavyadha": 32349, "Brahmahrdaya": 24608}
    stars["HIP"] = [known.get(name, 0) for name in stars["name"]]
    assert hc.sky.summarize(hc.sky.residuals(stars))["separation"][0] < 2 * u.deg
