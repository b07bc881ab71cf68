"""Where a file describes its columns, the description is believed."""

import gzip
import io
import random

import numpy as np
import pytest
from astropy import units as u
from astropy.io import ascii, fits
from astropy.table import Table

import historic_catalogs as hc
from support import EXAMPLES, dms, slow_except, values, warnings_of

RULE = "-" * 80
DEGREES = "F8.4 deg RAdeg Right ascension (J2000)", "F8.4 deg DEdeg Declination (J2000)"
SIRIUS, ITS_PLACE = "101.2872 -16.7161", (101.2872, -16.7161)
IN_1900, IN_2000 = (357.5, -dms(0, 20)), (358.75, dms(0, 13))


def description(*rows, summary=""):
    """Lay out fields, each given by format, unit, label and text, a blank apart."""
    lines, first = [], 1
    for row in rows:
        if row == RULE:
            lines.append(row)
            continue
        form, unit, label, *words = row.split(maxsplit=3)
        last = first + int(float(form[1:])) - 1
        lines.append(f"{first:4}-{last:3} {form:6} {unit:9} {label:8} {''.join(words)}")
        first = last + 2
    heads = "   Bytes Format Units Label Explanations"
    table = [
        "Byte-by-byte Description of file: stars.dat",
        RULE,
        heads,
        RULE,
        *lines,
        RULE,
    ]
    return "\n".join(["A few stars", "=" * 80, summary, *table, ""])


def read(rows, data, **options):
    readme = io.StringIO(description(*rows))
    return hc.read(io.StringIO(data), "transcription", readme=readme, **options)


def place(stars):
    return pytest.approx(values(stars["coord"])[0])


def in_pieces(ra="RA{}", dec="DE{}", year="", sign_year=""):
    return (
        f"I2 h {ra.format('h')} Hours {year}",
        f"I2 min {ra.format('m')} Minutes",
        f"A1 --- {dec.format('-')} Sign {sign_year}",
        f"I2 deg {dec.format('d')} Degrees {year}",
        f"I2 arcmin {dec.format('m')} Arcminutes",
    )


@pytest.mark.parametrize(
    ("rows", "cells", "right"),
    [
        (["I3 0.1mag Vmag Visual"], "-15", -1.5),
        (["I3 0.01mag mag Visual"], "412", 4.12),
        (["I4 mmag Vmag Visual"], "4120", 4.12),
        (["F4.1 mag Vmag Visual"], "21.5", 21.5),
        (
            ["F4.2 mag Mag Absolute magnitude", "F5.2 mag Vmag Apparent"],
            "1.42 -1.46",
            -1.46,
        ),
        (["F4.2 mag Mag Absolute magnitude"], "1.42", None),
        (["F3.1 mag Vmag V, from absolute photometry"], "5.5", 5.5),
        (
            ["F3.1 mag Amag Extinction in V", "F3.1 mag Pmag Photographic"],
            "0.3 8.5",
            8.5,
        ),
        (["F3.1 mag Ptg Photographic magnitude"], "5.2", 5.2),
        (["F3.1 mag e_m Error in magnitude"], "0.2", None),
        ([RULE, "F5.2 mag Vmag Visual"], "-1.46", -1.46),
    ],
)
@pytest.mark.sweep
def test_the_magnitude(rows, cells, right):
    stars = read([*DEGREES, *rows], f"{SIRIUS} {cells}")
    assert values(stars["mag"]) == [pytest.approx(right)]


def test_units_have_the_meaning_of_cds():
    stars = read([*DEGREES, "F6.1 arcsec/ha pmDE Motion"], f"{SIRIUS} -120.5")
    assert values(stars["pmDE"].to(u.arcsec / u.yr)) == [pytest.approx(-1.205)]
    rows = 'A8 "h:m:s" RA J2000', 'A9 "d:m:s" DE J2000'
    assert place(read(rows, "06:45:00 -16:30:00")) == (101.25, -16.5)
    rows = "I2 h RAh J2000", "I3 0.1min RAdm Tenths", "I7 10-4deg DEdeg J2000"
    assert place(read(rows, "06 408 -167161")) == (100.2, -16.7161)


def test_digits_that_end_at_the_others_point_are_a_whole_number():
    rows = [*DEGREES, "F4.1 mag Vmag Visual"]
    stars = read(rows, "\n".join(f"{SIRIUS} {mag}" for mag in ("-1.5", " 1", "12")))
    assert values(stars["mag"]) == [-1.5, 1, 12]
    assert values(read(rows, f"{SIRIUS}   1")["mag"]) == [1]
    with pytest.warns(hc.CatalogWarning, match="line 2, Vmag.*no decimal point"):
        read(rows, f"{SIRIUS} -1.5\n{SIRIUS} 1")


@pytest.mark.parametrize(
    "sets",
    [
        (*in_pieces(), *in_pieces("RA2000{}", "DE2000{}", "(J2000)")),
        (*in_pieces("RA1900{}", "DE1900{}", "(B1900)"), *in_pieces(year="(J2000)")),
        (*in_pieces("RA1{}", "DE1{}", "(B1900)"), *in_pieces(year="(J2000)")),
        (*in_pieces("RA{}1900", "DE{}1900"), *in_pieces("RA{}2000", "DE{}2000")),
        (*in_pieces(year="(B1900)"), *in_pieces(year="(J2000)")),
    ],
    ids=range(5),
)
@pytest.mark.sweep
def test_each_set_of_positions_keeps_its_own_pieces(sets):
    for equinox, right in (("B1900", IN_1900), ("J2000", IN_2000)):
        assert (
            place(read(sets, "23 50 - 00 20 23 55 + 00 13", equinox=equinox)) == right
        )


def test_one_sets_equinox_is_not_anothers():
    sets = *in_pieces(), *in_pieces("RA2{}", "DE2{}", "equinox J2000")
    with pytest.raises(hc.CatalogFormatError, match="does not say to which equinox"):
        read(sets, "23 50 - 00 20 23 55 + 00 13")


def test_the_guesses_for_typed_sheets_do_not_run():
    rows = (
        *in_pieces(year="(B1900)"),
        *("F4.1 arcsec Sep Separation", "A1 --- Class Normal or suspect"),
        *(
            "F5.2 arcsec DE2s ? When observed",
            "A3 --- Note Remark",
            "I2 --- HIPP Count",
        ),
    )
    stars = read(
        rows, "06 41 + 16 34 12.0 N       do.  5\n18 34   38 41 30.0 S       do.  6"
    )
    assert values(stars["coord"]) == [
        pytest.approx((100.25, dms(16, 34))),
        pytest.approx((278.5, dms(38, 41))),
    ]
    assert (values(stars["Note"]), "HIP" in stars.colnames) == (["do.", "do."], False)
    table = Table({"RA": [1.0, 2.0], "DEC": [1.0, 1.5], "Type": ["N", "S"]})
    table["RA"].unit = table["DEC"].unit = u.deg
    assert values(hc.read(table, equinox=2000)["coord"]) == [(1, 1), (2, 1.5)]


def test_a_piece_under_another_label_is_used_or_named():
    rows = [DEGREES[0], "I3 deg DEd J2000", "I2 arcmin Fine Declination (minutes)"]
    assert place(read(rows, "101.2872 -16 30")) == (101.2872, -16.5)
    with pytest.warns(hc.CatalogWarning, match="'Fine' has whole numbers"):
        read([*rows[:2], "I2 arcmin Fine The rest"], "101.2872 -16 30")


def test_galactic_positions_are_known_by_their_explanation_and_need_no_equinox():
    galactic = "F6.2 deg Lon Longitude, galactic", "F6.2 deg Lat Galactic latitude"
    assert place(read([*DEGREES, *galactic], f"{SIRIUS} 227.23  -8.89")) == ITS_PLACE
    coord = read(galactic, "227.23  -8.89")["coord"]
    assert (coord.frame.name, values(coord)) == ("galactic", [(227.23, -8.89)])


@pytest.mark.parametrize(
    ("words", "given", "frame", "equinox", "epoch"),
    [
        ("(ICRS) at Ep=1991.25", None, "icrs", None, 1991.25),
        ("(FK5, equinox 1950)", None, "fk5", 1950, 1950),
        ("(B1950, Ep.1900)", None, "fk4", 1950, 1900),
        ("(1900), range 0 to 360, observed 1850 to 1870", None, "fk4", 1900, 1900),
        ("(B1950)", 1950, "fk4", 1950, 1950),
        ("for 1875; for ICRS see table 2", "B1875", "fk4", 1875, 1875),
        ("for 2000, carried from equinox 1875", 2000, "fk5", 2000, 2000),
        ("(FK4, B1950), converted from ICRS", "B1950", "fk4", 1950, 1950),
    ],
)
@pytest.mark.sweep
def test_the_frame_in_an_explanation(words, given, frame, equinox, epoch):
    rows = [f"F8.4 deg {label} Position {words}" for label in ("RAdeg", "DEdeg")]
    assert_frame(read(rows, SIRIUS, equinox=given), frame, equinox, epoch)


def assert_frame(stars, frame, equinox, epoch):
    found = stars["coord"].frame
    assert (found.name, values(stars["coord"])[0]) == (frame, pytest.approx(ITS_PLACE))
    assert equinox is None or found.equinox.jyear == pytest.approx(equinox, abs=0.01)
    assert values(stars["epoch"]) == [pytest.approx(epoch, abs=0.01)]


@pytest.mark.parametrize(
    ("label", "words"),
    [
        ("RAdeg", "Right ascension for 2000, carried from equinox 1875"),
        ("RAdeg", "Right ascension, precessed from B1875 to 2000"),
        ("RAdeg", "Right ascension (B1950 or J2000)"),
        ("RAdeg", "Right ascension (FK4), converted to ICRS"),
        ("RAdeg", "Right ascension (FK4, J2000)"),
        ("RAdeg", "RA for 1875; for ICRS see table 2"),
        ("RAdeg", "RA (1900), not ICRS"),
        ("RAdeg", "Right ascension (B1875 to 1900)"),
        ("RAdeg", "Right ascension, equinox 137, reduced to 964"),
        ("RAdeg", "Right ascension for equinox 1875, precessed by us to 1900"),
        ("RA1900", "Right ascension (J2000)"),
    ],
)
def test_two_equinoxes_or_frames_get_a_question(label, words):
    with pytest.raises(hc.CatalogFormatError, match=r"say which.*equinox="):
        read([f"F8.4 deg {label} {words}", "F8.4 deg DEdeg Declination"], SIRIUS)


@pytest.mark.parametrize(
    "data",
    [
        " 06 41 - 16 35\n 18 34 + 38 41",
        "6 41 - 16 35\n8 34 + 38 41",
        "06 41 - 96 35\n18 34 + 98 41",
    ],
)
def test_records_that_do_not_fit_are_refused(data):
    with pytest.raises(hc.CatalogFormatError, match="not as its ReadMe describes"):
        read(in_pieces(year="(B1900)"), data)


def test_a_last_number_that_stands_beside_its_bytes_is_refused():
    rows = [*DEGREES, "I3 0.1mag Vmag Visual"]
    with pytest.raises(hc.CatalogFormatError, match="Vmag stands 1 byte to the right"):
        read(rows, f"{SIRIUS}   15\n{SIRIUS}   25")
    assert values(read(rows, f"{SIRIUS}  15 7\n{SIRIUS}  25 7")["mag"]) == [1.5, 2.5]


@pytest.mark.slow
def test_a_file_that_describes_itself(tmp_path):
    text = "Title: " + description(*DEGREES) + f"Note (1): None.\n{RULE}\n{SIRIUS}\n"
    (tmp_path / "table.txt").write_text(text + "279.2347 +38.78x7\n")
    stars, said = warnings_of(hc.read, tmp_path / "table.txt")
    assert (place(stars), stars.meta["credit"]) == (ITS_PLACE, ["A few stars"])
    assert f"line {text.count(chr(10)) + 1}, DEdeg" in said
    with pytest.raises(hc.CatalogFormatError, match="description with no records"):
        hc.read(io.StringIO(description(*DEGREES)), "transcription")


@pytest.mark.slow
def test_the_aas_table_that_astropy_writes():
    table, stream = Table({"RAdeg": [101.2872], "DEdeg": [-16.7161]}), io.StringIO()
    table["RAdeg"].unit = table["DEdeg"].unit = u.deg
    table.write(stream, format="ascii.mrt")
    assert place(hc.read(io.StringIO(stream.getvalue()), equinox=2000)) == ITS_PLACE


def test_a_table_from_astropys_reader_keeps_its_seconds():
    rows = list(in_pieces(year="(J2000)"))
    rows.insert(2, "F4.1 s RAs Seconds")
    text = description(*rows, "I2 arcsec DEs Seconds") + "06 45 08.9 - 16 42 58\n"
    stars = hc.read(ascii.read(text, format="cds"))
    assert place(stars) == (15 * dms(6, 45, 8.9), -dms(16, 42, 58))


@pytest.mark.parametrize("announced", [2, 3])
@pytest.mark.sweep
def test_compressed_parts_are_counted(tmp_path, announced):
    readme, summary = tmp_path / "ReadMe", f"stars.dat  17  {announced}  The stars"
    readme.write_text(description(*DEGREES, summary=summary))
    paths = [tmp_path / f"stars.dat{n}.gz" for n in (".00", ".01", "")]
    for path, count in zip(paths, (1, 1, 2), strict=True):
        path.write_bytes(gzip.compress(f"{SIRIUS}\n".encode() * count))
    for source in (paths[:2], paths[2]):
        assert len(hc.read(source, readme=readme)) == 2
        messages = list(hc.check(source, readme=readme)["message"])
        assert ["announces 3" in each for each in messages] == [True] * (announced - 2)


@pytest.mark.parametrize(
    ("system", "frame", "equinox", "epoch"),
    [
        ('system="eq_FK5" equinox="J2000" epoch="J1875"', "fk5", 2000, 1875),
        ('system="eq_FK4"', "fk4", 1950, 1950),
        ('system="eq_FK5" equinox="1950"', "fk5", 1950, 1950),
        ('system="ICRS" epoch="J2016"', "icrs", None, 2016),
    ],
)
@pytest.mark.parametrize("ref", ['ref="c"', ""])
def test_a_votables_coosys_and_ucds(system, ref, frame, equinox, epoch):
    fields = "".join(
        f'<FIELD name="{name}" ucd="{ucd}" datatype="double" unit="deg" {ref}/>'
        for name, ucd in (("x", "pos.eq.ra;meta.main"), ("y", "pos.eq.dec;meta.main"))
    )
    text = (
        f'<VOTABLE version="1.4"><RESOURCE><COOSYS ID="c" {system}/><TABLE>{fields}'
        "<DATA><TABLEDATA><TR><TD>101.2872</TD><TD>-16.7161</TD></TR></TABLEDATA></DATA>"
        "</TABLE></RESOURCE></VOTABLE>"
    )
    assert_frame(hc.read(io.StringIO(text)), frame, equinox, epoch)


def in_votable(system, *fields):
    """Give each field as its value and its attributes."""
    heads = "".join(f'<FIELD datatype="double" {words}/>' for _, words in fields)
    cells = "".join(f"<TD>{value}</TD>" for value, _ in fields)
    return io.StringIO(
        f'<VOTABLE version="1.4"><RESOURCE><COOSYS ID="c" system="{system}"/><TABLE>'
        f"{heads}<DATA><TABLEDATA><TR>{cells}</TR></TABLEDATA></DATA></TABLE>"
        "</RESOURCE></VOTABLE>"
    )


EQUATORIAL = [
    (value, f'name="{name}" unit="deg" ucd="pos.eq.{name}"')
    for value, name in zip(ITS_PLACE, ("ra", "dec"), strict=True)
]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ('name="lon" ucd="pos.earth.lon"', 'name="lat" ucd="pos.earth.lat"'),
        ('name="x" ucd="pos.eq.ra;obs.field"', 'name="y" ucd="pos.eq.dec;obs.field"'),
        ('name="p" ID="p"', 'name="q" ref="p"'),
    ],
)
def test_a_votables_other_angles_are_not_the_stars(first, second):
    others = [(12, f'{words} unit="deg"') for words in (first, second)]
    stars = hc.read(in_votable("ICRS", *others, *EQUATORIAL))
    assert_frame(stars, "icrs", None, 2000)


def test_a_coosys_says_in_which_plane_the_angles_are():
    names = zip(ITS_PLACE, ("lon", "lat"), strict=True)
    fields = [(value, f'name="{name}" unit="deg" ref="c"') for value, name in names]
    assert_frame(hc.read(in_votable("eq_FK5", *fields)), "fk5", 2000, 2000)
    with pytest.warns(hc.CatalogWarning, match="its COOSYS is ecliptic"):
        hc.read(in_votable("ecl_FK5", *EQUATORIAL))


def test_an_error_or_an_absolute_magnitude_is_not_mag():
    error = 0.02, 'name="s" unit="mag" ucd="phot.mag;stat.error"'
    visual = -1.46, 'name="v" unit="mag" ucd="phot.mag;em.opt.V"'
    stars = hc.read(in_votable("ICRS", *EQUATORIAL, error, visual))
    assert values(stars["mag"]) == [-1.46]
    for words in ("Abs. magnitude", "Visual magnitude (absolute)"):
        stars = read([*DEGREES, f"F3.1 mag Mag {words}"], f"{SIRIUS} 1.4")
        assert values(stars["mag"]) == [None]


@pytest.mark.parametrize("words", ["Equatorial l{}", "L{}, supergalactic"])
def test_a_longitude_of_another_plane_is_not_taken_for_ecliptic(words):
    rows = [
        f"F8.4 deg L{name[:2]} {words.format(name)} (J2000)"
        for name in ("ongitude", "atitude")
    ]
    with pytest.raises(hc.CatalogFormatError, match="expected a header"):
        read(rows, SIRIUS)


def test_listed_pieces_may_begin_with_a_numbered_sign():
    rows = "I1 --- z Sign", "I2 deg d Degrees", "I2 arcmin m Minutes", "I2 deg lat Lat"
    options = {"columns": {"lon": ["z", "d", "m"]}, "first_sign": 0, "equinox": 137}
    assert place(read(rows, "2 17 40 39", **options)) == (dms(77, 40), 39)


def test_a_shift_into_a_name_is_refused():
    text = description(
        "I2 h RAh Hours (J2000)", "I2 deg DEd Degrees", "A6 --- name Name"
    )
    text = text.replace("   4-  5", "   3-  4").replace("   7- 12", "   5- 10")
    with pytest.raises(hc.CatalogFormatError, match="1 byte to the right"):
        hc.read(io.StringIO(" 0113Sirius"), readme=io.StringIO(text))


def test_a_described_table_has_no_dittos():
    table = Table({"name": ["a", "id."], "ra": [1, 2] * u.deg, "dec": [1, 2] * u.deg})
    assert values(hc.read(table, equinox=2000)["name"]) == ["a", "id."]


def in_fits(keywords):
    table = Table({"RA": [101.2872], "DEC": [-16.7161]}, units=[u.deg, u.deg])
    unit, stream = fits.table_to_hdu(table), io.BytesIO()
    unit.header.update(keywords)
    unit.writeto(stream)
    return io.BytesIO(stream.getvalue())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("keywords", "frame", "equinox", "epoch"),
    [
        ({"RADESYS": "ICRS", "MJD-OBS": 15020.0}, "icrs", None, 1900),
        ({"RADESYS": "FK4"}, "fk4", 1950, 1950),
        ({"RADESYS": "FK4-NO-E", "EQUINOX": 1900.0}, "fk4noeterms", 1900, 1900),
        ({"RADESYS": "FK5", "EQUINOX": 1950.0, "JEPOCH": 1875.0}, "fk5", 1950, 1875),
        ({"EQUINOX": 1950.0, "DATE-OBS": "1960-01-01"}, "fk4", 1950, 1960),
        ({"EQUINOX": 2000.0, "EPOCH": 1875.0}, "fk5", 2000, 1875),
        ({"EQUINOX": 2000.0, "DATE-OBS": "02/01/56"}, "fk5", 2000, 1956),
        ({"EPOCH": 1855.0, "RADESYS": "FK4"}, "fk4", 1855, 1855),
        ({"EPOCH": 1950.0}, "fk4", 1950, 1950),
        ({"RADE1": "FK5", "EQUI1": 1975.0}, "fk5", 1975, 1975),
    ],
)
def test_the_keywords_of_fits(keywords, frame, equinox, epoch, tmp_path):
    stars = hc.read(in_fits(keywords))
    assert_frame(stars, frame, equinox, epoch)
    for suffix in ("csv", "ecsv", "vot"):
        hc.write(stars, tmp_path / f"stars.{suffix}")
        assert_frame(hc.read(tmp_path / f"stars.{suffix}"), frame, equinox, epoch)


def test_an_unknown_system_needs_the_users_word():
    with pytest.raises(hc.CatalogFormatError, match="system GAPPT"):
        hc.read(in_fits({"RADESYS": "GAPPT"}))
    with pytest.warns(hc.CatalogWarning, match="read as mean places"):
        hc.read(in_fits({"RADESYS": "GAPPT"}), equinox=2000)


@pytest.mark.parametrize(
    "keywords", [{"EPOCH": 1991.25}, {"RADESYS": "ICRS", "EQUINOX": 1950}]
)
def test_keywords_that_leave_the_equinox_open(keywords):
    with pytest.raises(hc.CatalogFormatError, match="equinox="):
        hc.read(in_fits(keywords))


def test_a_tables_icrs_does_not_date_its_ecliptic():
    meta = {"RADESYS": "ICRS", "EQUINOX": 1600}
    table = Table({"lon": [100.0], "lat": [5.0]}, units=[u.deg] * 2, meta=meta)
    assert hc.read(table)["coord"].equinox.jyear == 1600


def test_a_described_side_or_sign_of_the_zodiac_is_used():
    rows = "A3 --- Zod Zodiacal sign", "I2 deg Lon From the observatory log"
    rows += "A1 --- Hem [NS] N or S", "I2 deg Lat Of non-galactic objects"
    assert place(read(rows, "Leo 10 S  5", equinox=1600)) == (130, -5)
    rows = DEGREES[0], "A1 --- DEs Sign", "I2 deg DEd J2000", "I2 arcmin DEm Minutes"
    assert place(read([*rows, "I2 arcsec Dsec Dec"], "101.2872 - 16 30 36")) == (
        101.2872,
        -16.51,
    )
    table = Table({"ra": [100, 120] * u.deg, "dec": [5, 7] * u.deg, "hemi": ["N", "S"]})
    assert values(hc.read(table, equinox=2000)["coord"])[1] == (120, -7)
    table.rename_column("hemi", "q")
    with pytest.warns(hc.CatalogWarning, match="'q' looks like north or south"):
        hc.read(table, equinox=2000)


def test_pieces_that_the_user_lists_keep_their_own_sign():
    sets = *in_pieces(year="(J2000)"), *in_pieces("RA{}1900", "DE{}1900")
    columns = {"ra": ["RAh1900", "RAm1900"], "dec": ["DEd1900", "DEm1900"]}
    assert place(read(sets, "23 55 + 00 13 23 50 - 00 20", columns=columns)) == IN_1900


def test_tenths_in_a_field_of_their_own():
    rows = (
        "I2 h RAh J2000",
        "I2 min RAm Minutes",
        "I2 s RAs Seconds",
        "I1 0.1s RAds Tenths",
    )
    rows += "I3 deg DEd J2000", "I2 arcmin DEm Minutes", "I1 0.1arcmin DEdm Tenths"
    stars = read(rows, "06 45 08 9 -16 42 5")
    assert values(stars["coord"]) == [
        pytest.approx((15 * dms(6, 45, 8.9), -dms(16, 42.5)), abs=1e-9)
    ]


def test_a_south_that_only_the_explanation_gives_is_named():
    with pytest.warns(hc.CatalogWarning, match="DEdeg: no row has a sign"):
        read([DEGREES[0], "F7.4 deg DEdeg Southern declination"], "101.2872 16.7161")


def test_keywords_that_contradict_the_only_position_get_a_question():
    table = Table({"RAJ2000": [101.2872], "DEJ2000": [-16.7161]}, units=[u.deg] * 2)
    table.meta["RADESYS"] = "FK4"
    with pytest.raises(hc.CatalogFormatError, match="say which"):
        hc.read(table)
    assert_frame(hc.read(table, equinox=2000), "fk5", 2000, 2000)
    table["RAB1950"], table["DEB1950"] = [100.7] * u.deg, [-16.6] * u.deg
    assert_frame(hc.read(table), "fk5", 2000, 2000)


def test_a_set_without_a_sign_of_its_own_is_named():
    second = [row for row in in_pieces("RA{}2000", "DE{}2000") if "Sign" not in row]
    with pytest.warns(hc.CatalogWarning, match="despite the minus in DE-"):
        read(
            [*in_pieces(year="1900"), *second],
            "06 41 - 16 35 06 45 16 43",
            equinox=2000,
        )


def test_a_designation_is_no_sign_and_nor_is_a_dash_for_seconds():
    rows = "I2 --- Fl Flamsteed designation", "I2 deg Lon 1690", "I2 deg Lat 1690"
    assert place(read(rows, "12 25  5")) == (25, 5)
    rows = DEGREES[0], "I2 deg DEd J2000", "I2 arcmin DEm Minutes", "A1 --- DEs Seconds"
    stars, _ = warnings_of(read, rows, "101.2872 16 30 -")
    assert values(stars["coord"]) == [(101.2872, None)]


def test_the_label_and_the_meta_of_a_table_in_memory():
    table = Table({"RA_ICRS": [101.2872], "DE_ICRS": [-16.7161]}, units=[u.deg] * 2)
    table.meta["epoch"] = 1991.25
    assert_frame(hc.read(table), "icrs", None, 1991.25)


def test_a_flag_of_1_is_no_plus():
    rows = DEGREES[0], "I1 --- DE- [0/1] 1 = south", "I2 deg DEd J2000"
    stars, said = warnings_of(read, rows, "101.2872 1 16")
    assert values(stars["coord"]) == [(101.2872, None)]
    assert "'1' is not north or south" in said


def test_a_column_of_epochs_is_said_not_to_be_used():
    with pytest.warns(hc.CatalogWarning, match="Ep-1900: the column is not used"):
        read([*DEGREES, "F4.1 yr Ep-1900 Epoch"], f"{SIRIUS} 25.5")
    with pytest.warns(hc.CatalogWarning, match="T: the column is not used"):
        read([*DEGREES, "I4 0.01yr T Mean epoch (-1800)"], f"{SIRIUS} 9530")


def test_parts_that_a_readme_lists_apart_are_added_up(tmp_path):
    summary = "stars.dat.00  17  1  One part\nstars.dat.01  17  2  Another"
    (tmp_path / "stars.dat").write_text(f"{SIRIUS}\n" * 3)
    readme = io.StringIO(description(*DEGREES, summary=summary))
    assert not len(hc.check(tmp_path / "stars.dat", readme=readme))


def test_an_export_without_record_numbers():
    table = Table({"RA": [101.0], "DEC": [-16.0], "VMAG": np.float32([-1.46])})
    assert values(hc.from_table(table, "ybs")["mag_text"]) == ["-1.46"]


UNITS = "--- mag 0.01mag arcsec mas/yr arcsec/ha s/a km/s 10-3s min d % solMass pc K"


def random_field(rng, label):
    """Return a field's row in a ReadMe, and a function that writes one of its cells."""
    kind, width = rng.choice("AIFE"), rng.randrange(5, 10)
    decimals, unit = rng.randrange(1, 3), rng.choice(UNITS.split())
    form, spell = {
        "A": (f"A{width}", lambda: rng.choice(["a", "do.", "1 b", "N"]).ljust(width)),
        "I": (f"I{width}", lambda: str(rng.randrange(-99, 999))),
        "F": (f"F{width}.{decimals}", lambda: f"{rng.uniform(-9, 99):.{decimals}f}"),
        "E": ("E9.2", lambda: f"{rng.uniform(-1, 1) * 10 ** rng.randrange(-9, 9):.2E}"),
    }[kind]
    null = None if kind == "A" else rng.choice([None, "", "-999"])
    mark = {None: "", "": "? "}.get(null, f"?={null} ")

    def cell():
        text = null if null is not None and rng.random() < 0.3 else spell()
        return text.rjust(int(float(form[1:])))

    return f"{form} {'---' if kind == 'A' else unit} {label} {mark}A field", cell


@pytest.mark.parametrize("seed", slow_except(range(2 * EXAMPLES), *range(10)))
@pytest.mark.sweep
def test_every_field_agrees_with_astropys_reader(seed):
    rng = random.Random(seed)
    fields = {
        f"Col{n}": random_field(rng, f"Col{n}") for n in range(rng.randrange(1, 8))
    }
    rows = [*DEGREES, *(row for row, _ in fields.values())]
    data = "\n".join(
        " ".join([SIRIUS, *(cell() for _, cell in fields.values())]) for _ in range(8)
    )
    theirs, ours = ascii.read(description(*rows) + data, format="cds"), read(rows, data)
    for label in fields:
        assert values(ours[label]) == pytest.approx(values(theirs[label]))
        assert ours[label].unit == theirs[label].unit
