"""A historian's own list, in the spellings that people type."""

import io

import numpy as np
import pytest
from astropy.table import QTable, Table, vstack
from astropy.time import Time

import historic_catalogs as hc
from support import moved, sample, values, warnings_of

MINUS, PRIME = "\N{MINUS SIGN}", "\N{PRIME}"
LATIN = (
    *("Aries", "Taurus", "Gemini", "Cancer", "Leo", "Virgo", "Libra", "Scorpio"),
    *("Sagittarius", "Capricornus", "Aquarius", "Pisces"),
)
SIGNS = {
    "from 0": str,
    "from 1": lambda n: str(n + 1),
    "Latin": LATIN.__getitem__,
    "short": lambda n: LATIN[n][:3].lower(),
    "glyph": lambda n: chr(0x2648 + n),
}
ANGLES = ("{} {}", "{}:{:02}", "{};{}", "{}°{}" + PRIME, "{}° {}'", "decimal")
SIDES = (
    ("{}", "-{}"),
    ("+{}", MINUS + "{}"),
    ("{} N", "{} S"),
    ("{}B", "{}A"),
    ("n {}", "s {}"),
)


@pytest.fixture(scope="module")
def ptolemy():
    """Return the sample, and its mirror image for the signs and latitudes it lacks."""
    stars = sample("ptolemy")
    lon, lat = np.transpose(values(stars["coord"]))
    mirrored = moved(stars, lon + 180 + 1 / 12, -lat)
    return vstack(
        [each["name", "coord"] for each in (moved(stars, lon, lat), mirrored)]
    )


def typed(stars, sign="from 0", angle=ANGLES[0], sides=SIDES[0], separator=","):
    def spelled(minutes):
        if angle != "decimal":
            return angle.format(*divmod(minutes, 60))
        return f"{minutes / 60:.10f}".replace(".", "," if separator == ";" else ".")

    rows = [("Name", "LAT", "Sign", "lon")]
    places = np.round(np.array(values(stars["coord"])) * 60).astype(int).tolist()
    for name, (lon, lat) in zip(stars["name"], places, strict=True):
        side = sides[lat < 0].format(spelled(abs(lat)))
        rows.append((name, side, SIGNS[sign](lon // 1800), spelled(lon % 1800)))
    return "\n".join(separator.join(row) for row in rows)


def read(text, encoding="utf-8", **options):
    source = io.BytesIO(text.encode(encoding))
    return Table.read(source, format="transcription", **{"equinox": 137} | options)


@pytest.mark.parametrize(
    "spelling",
    [
        *({"sign": each} for each in SIGNS),
        *({"angle": each} for each in ANGLES),
        *({"sides": each} for each in SIDES),
        {"separator": "\t", "angle": "{};{}"},
        {"separator": ";", "angle": "decimal"},
    ],
    ids=ascii,
)
@pytest.mark.sweep
def test_ptolemy_in_each_spelling(ptolemy, spelling):
    found = read(typed(ptolemy, **spelling), equinox=ptolemy["coord"].equinox)
    assert type(found) is QTable
    assert values(found["name"]) == values(ptolemy["name"])
    assert found["coord"].separation(ptolemy["coord"]).max().unmasked.arcsec < 1e-3


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_as_a_spreadsheet_saves_it(encoding):
    text = "Étoiles;;\r\n;;\r\nname;lon;lat\r\nÉpi;176°40';-2,5\r\n;;\r\n"
    (star,) = read(text, encoding)
    assert star["name"] == "Épi"
    assert values(star.table["coord"])[0] == pytest.approx((176 + 2 / 3, -2.5))


def test_south_of_the_equator_by_less_than_a_degree():
    stars = read(
        "ra_hours,dec\n1 30,-0 30\n2:00,0 30 S", epoch=Time(1700, format="jyear")
    )
    assert np.allclose(values(stars["coord"]), [(22.5, -0.5), (30, -0.5)])
    assert stars["coord"].frame.name == "fk5"
    assert values(stars["epoch"]) == pytest.approx([1700, 1700])


def test_magnitudes_and_other_columns():
    stars = read("lon,lat,mag,folio\n1,1,3-4,007r\n2,2,neb,=1+1\n3,3,2.5,\n")
    assert values(stars["mag"]) == [pytest.approx(3 + 1 / 3), None, 2.5]
    assert values(stars["nebulous"]) == [False, True, False]
    assert values(stars["folio"]) == ["007r", "=1+1", None]


@pytest.mark.parametrize("cell", ["12 75", "1O", "91", "-3 N", "?"])
def test_a_bad_cell_is_masked_and_named(cell):
    with pytest.warns(hc.CatalogWarning, match="line 4, lat"):
        stars = read(f"lon,lat\n1,1\n\n2,{cell}\n3,3")
    assert stars["coord"].mask.tolist() == [False, True, False]


def test_what_cannot_be_known_is_asked_for():
    with pytest.raises(hc.CatalogFormatError, match="equinox="):
        read("lon,lat\n1,1", equinox=None)
    with pytest.raises(hc.CatalogFormatError, match="first_sign="):
        read("sign,lon,lat\n3,1,1")
    assert read("sign,lon,lat\n3,1,1", first_sign=1)["coord"].lon.degree == [61]
    with pytest.raises(hc.CatalogFormatError, match=r"L,B.*columns="):
        read("L,B\n1,1")
    assert len(read("L,B\n1,1", columns={"lon": "L", "lat": "B"})) == 1


@pytest.mark.slow
def test_a_table_in_memory_serves_like_any_of_ours():
    columns = {"name": ["Spica"], "lon": [176 + 2 / 3], "lat": [-2.0], "HIP": [65474]}
    stars = hc.from_table(Table(columns), "transcription", equinox=137)
    assert hc.link(stars, sample("ybs", "ybs5"))["HR"][0] == 5056
    assert 60 < hc.sky.residuals(stars)["d_lon"][0].value < 90
    assert hc.plot.sky_chart(stars, "Virgo").texts[-1].get_text() == "Spica"


def test_a_word_of_three_letters_is_no_constellation():
    stars = read("name,lon,lat\nThe ear,176 40,-2\nVir 2,163,9", frame="icrs")
    assert len(hc.plot.sky_chart(stars, "Virgo").collections[1].get_offsets()) == 2


@pytest.mark.parametrize(
    "headers",
    [
        "RAH,RAM,RAS,DE-,DED,DEM,DES",
        "RA_H,RA_M,RA_S,DEC_SIGN,DEC_D,DEC_M,DEC_S",
        "RaH,RaM,RaS,DecSign,DecD,DecM,DecS",
    ],
)
def test_a_capital_s_after_the_minutes_heads_the_seconds(headers):
    stars = read(f"{headers}\n6,45,8.4,-,16,42,57.6", equinox=2000)
    assert values(stars["coord"]) == [pytest.approx((101.285, -16.716))]


def test_decimal_seconds_under_an_unknown_header_are_named():
    with pytest.warns(hc.CatalogWarning, match="'RA3' has .* as if it were seconds"):
        read("RAh,RAm,RA3,dec\n6,45,8.4,-16.7", equinox=2000)
    assert len(read("RAh,RAm,RadVel,dec\n6,45,8.4,-16.7", equinox=2000)) == 1


@pytest.mark.parametrize("unit", ["", " (deg)"])
@pytest.mark.parametrize("delimiter", [",", ", ", " ,", "; ", " | ", "\t"])
def test_a_delimited_list_is_not_split_at_its_blanks(delimiter, unit):
    columns = {"lon": f"Ecl. lon{unit}", "lat": f"Ecl. lat{unit}"}
    text = "Sign,{lon},{lat},N/S\nPisces,7 20,59 30,S".format(**columns)
    with pytest.raises(hc.CatalogFormatError, match="columns= maps"):
        read(text.replace(",", delimiter))
    stars = read(text.replace(",", delimiter), columns=columns)
    assert values(stars["coord"]) == [pytest.approx((337 + 1 / 3, -59.5))]


@pytest.mark.parametrize(
    "headers",
    ["page,line lon lat", "No., lon lat", "name RA,deg Dec,deg", "x RA(d,m) Dec(d,m)"],
)
def test_headers_between_blanks_may_have_a_comma(headers):
    assert values(read(f"{headers}\nVega 40:30 5:30")["coord"]) == [(40.5, 5.5)]


def test_looking_for_the_delimiter_loses_no_row():
    text = "Stars, in order\nname lon(deg,137) lat\n" + "\n".join(
        f"s{n} {n},5 5,5" for n in range(40, 240)
    )
    found = values(read(text)["coord"])
    assert found == [pytest.approx((n + 0.5, 5.5)) for n in range(40, 240)]


@pytest.mark.parametrize(
    "aside", ["# from Toomer", "# page 12", "Bright stars", "fol. 12r"]
)
def test_a_comment_or_a_heading_does_not_hide_the_delimiter(aside):
    text = f"name, lon (deg), lat (deg), mag\n{aside}\nAldebaran, 42.5, -5.5, 1"
    stars = warnings_of(read, text)[0]
    assert values(stars["coord"])[-1] == (42.5, -5.5)


@pytest.mark.parametrize(
    "title",
    ["Longitude and latitude\nAlmagest, Books 7 and 8", "# lon and lat in degrees"],
)
def test_a_title_that_mentions_both_coordinates_is_no_header(title):
    stars = read(f"{title}\nname,lon,lat\nAldebaran,42.5,-5.5")
    assert values(stars["coord"]) == [(42.5, -5.5)]


@pytest.mark.parametrize("note", ["# lon, lat", "Longitude, latitude in degrees"])
def test_a_note_under_a_header_between_blanks_is_no_header(note):
    stars = warnings_of(read, f"name lon lat\n{note}\nAldebaran 42.5 -5.5")[0]
    assert values(stars["coord"])[-1] == (42.5, -5.5)


@pytest.mark.parametrize("cells", ["42°30';5°30' S", "Tau 12 30;5 30 S", "42,5;-5,5"])
def test_a_first_star_above_a_rule_is_no_row_of_units(cells):
    stars = read(f"name;lon;lat\nAldebaran;{cells}\n-----\nVega;{cells}")
    assert values(stars["coord"]) == [(42.5, -5.5)] * 2


@pytest.mark.parametrize("cells", [",,", "-,-,", "?,?,", ",,neb"])
def test_a_first_entry_without_a_position_above_a_rule_is_kept(cells):
    text = f"name,lon,lat,mag\nAldebaran,{cells}\n-----\nSpica,176.5,-2,1"
    assert values(warnings_of(read, text)[0]["name"]) == ["Aldebaran", "Spica"]


def test_a_lone_direction_above_a_rule_is_the_columns():
    stars = read("lat,lon,name\nsouth,,\n----\n5.5,42.5,Aldebaran")
    assert values(stars["coord"]) == [(42.5, -5.5)]


@pytest.mark.parametrize("headers", ["name lon lat", "name lon lat mag"])
def test_stars_above_a_second_header_are_no_title(headers):
    text = f"{headers}\nAldebaran 42.5 -5.5\nname,lon,lat\nSpica,176.5,-2"
    stars, said = warnings_of(read, text)
    assert (values(stars["coord"])[0], bool(said)) == ((42.5, -5.5), True)
