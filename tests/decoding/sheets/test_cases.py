"""Every word of a header and every column of a position is used, or is reported."""

import io

import pytest
from astropy import units as u
from astropy.io import fits
from astropy.table import Table

import historic_catalogs as hc
from support import values

SIRIUS, REGULUS = (77 + 2 / 3, -39 - 1 / 6), (122.5, 1 / 6)
SPICA = 176 + 2 / 3, -2
TYPED = {"format": "transcription", "equinox": 137}


def near(found, right, within=1e-3):
    return [pytest.approx(each, abs=within) for each in right] == values(found["coord"])


def read(text, **options):
    return Table.read(io.StringIO(text), **TYPED | options)


def export(text, format="ybs", **options):
    return Table.read(io.StringIO(text), format=format, **options)


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("name,RA (h),Dec (deg)\nVega,18.6156,38.7837", [(279.234, 38.7837)]),
        ("name,lon,lat\nDog,77 40,39 10 M\nHeart,122 30,0 10 S", [SIRIUS, REGULUS]),
        ("lon,lat,side\n122 30,0 10,Bor\n77 40,39 10,Aus", [REGULUS, SIRIUS]),
        (
            "sign,lon (deg),lon (min),lat (deg),lat (min)\n"
            "Leo,2,30,0,10\nVir,26,40,-2,0",
            [REGULUS, SPICA],
        ),
        ("Signum,lon,lat\nVirgo,26 40,-2\nGemini,17 40,-39 10", [SPICA, SIRIUS]),
        ("lon,lat\n203°.25,7°30\N{PRIME}.6", [(203.25, 7.51)]),
        (
            "ra,dec\n201.3,11d09m36S\n201.3,11d09m36s\n201.3,11d09m36N",
            [(201.3, -11.16), (201.3, 11.16), (201.3, 11.16)],
        ),
    ],
)
def test_lists_that_have_a_position(text, right):
    assert near(read(text), right)


@pytest.mark.parametrize(
    "text",
    [
        "HR,RAJ2000 (h),DEJ2000 (deg),Vmag\n5056,13.42,-11.16,1",
        "HR,RAJ2000,DEJ2000,Vmag\n,deg,deg,mag\n5056,201.3,-11.16,1",
        "HR,RA,Dec,Vmag\n5056,13 25 12.0,-11 09 36,1",
        "HR,RAJ2000,DEJ2000,Vmag\n5056,13:25.2,-11:09.6,1",
    ],
)
def test_exports_that_have_a_position(text):
    assert near(export(text), [(201.3, -11.16)])


@pytest.mark.parametrize(
    ("reader", "text", "cause", "first"),
    [
        (
            read,
            "RA,DEC\n13:25:12,-11:09:36\n10:08:22,+11:58:02\n04:35:55,+16:30:33\n"
            "07:45:19,+28:01:34\n22:57:39,-29:37:20",
            "ra_hours",
            (13.42, -11.16),
        ),
        (
            export,
            "RAJ2000,DEJ2000,Vmag\n3.5133,-0.1948,1\n2.6545,0.2089,1.4\n"
            "1.2039,0.2881,0.9\n2.0303,0.4891,1.1\n6.0111,-0.5170,1.2",
            "radians",
            (3.5133, -0.1948),
        ),
        (read, "lon,lat\n-3.25,40\n362.5,12", "line 2.*into the circle", (356.75, 40)),
    ],
    ids=["hours", "radians", "beyond the circle"],
)
def test_positions_that_come_with_a_warning(reader, text, cause, first):
    with pytest.warns(hc.CatalogWarning, match=cause):
        assert near(reader(text)[:1], [first])


def test_the_units_in_an_exports_header_are_converted():
    stars = export("HR,Vmag,Parallax (mas),pmRA (mas/yr)\n5056,1,23,-41")
    assert values(stars["Parallax"]) == pytest.approx([0.023])
    assert values(stars["pmRA"]) == pytest.approx([-0.041])


def test_an_equinox_on_each_piece_of_an_export():
    labels = "RAh", "RAm", "RAs", "DE-", "DEd", "DEm", "DEs"
    header = ",".join(f"{label} (1900)" for label in labels)
    stars = export(f"HR,{header}\n5056,13,19,55.2,-,10,38,24")
    assert near(stars, [(199.98, -10.64)])
    assert stars["coord"].equinox.byear == pytest.approx(1900)


def test_an_editors_marks_make_an_entry_doubtful():
    stars = read("lon,lat\n[176] 40,-2 0\n77 40?,-39 10\n122 30,0 10")
    assert near(stars, [SPICA, SIRIUS, REGULUS])
    assert stars["doubtful"].tolist() == [True, True, False]
    assert stars["coord_text"][0] == "[176] 40, -2 0"


def test_an_export_of_ptolemy_with_decimal_magnitudes():
    text = "PNo,Elon,Elat,Mag\n7,107.5,72.8,2.3\n8,116.2,74.8,1.7\n9,103,71.2,4"
    assert values(export(text, "ptolemy")["mag"]) == [2.3, 1.7, 4]


def test_a_blank_integer_in_a_fits_table_of_text(tmp_path):
    numbers = fits.Column("HR", "I4", array=[5056, 5057])
    speeds = fits.Column("RotVel", "I3", "km/s", array=[159, 888])
    fits.TableHDU.from_columns([numbers, speeds]).writeto(path := tmp_path / "a.fits")
    path.write_bytes(path.read_bytes().replace(b"888", b"   "))
    assert values(Table.read(path, format="ybs")["RotVel"]) == [159, None]


def test_viziers_name_for_a_whole_resource_does_not_hide_its_table():
    lines = [
        *("#RESOURCE=yCat_35440031", "#Name: J/A+A/544/A31"),
        *("#Table\tJ_A_A_544_A31_ptolema:", "#Name: J/A+A/544/A31/ptolema"),
        *("P\tcst\tN\tElon\tElat", ' \t \t \t"d:m:s"\t"d:m:s"', "---\t---\t--\t--\t--"),
        *("469\tLeo\t8\t122:30.0\t+00:10", "510\tVir\t14\t176:40.0\t-02:00"),
    ]
    assert near(export("\n".join(lines), "ptolemy"), [REGULUS, SPICA])


def test_an_export_that_shows_no_edition_is_yales_latest():
    stars = export("HR,Name,Vmag,SpType\n5056,67Alp Vir,0.98,B1III")
    assert stars.meta["layout"] == ["ybs5"]


def test_an_export_without_a_header_is_refused():
    with pytest.raises(hc.CatalogFormatError, match="has no header"):
        export("5054,,13:23.9,+54:56,2.27\n5056,Alp Vir,13:25.2,-11:10,0.98")


def test_a_list_that_is_no_catalogues_export_is_sent_to_transcription():
    with pytest.raises(hc.CatalogFormatError, match="format='transcription'") as caught:
        export("hip,name,lon_deg,lat_deg\n65474,Spica,176.667,-2.0", "ptolemy")
    assert "flamsteed" not in str(caught.value)


@pytest.mark.parametrize(
    "text",
    [
        "RA (hours),Dec\n6.75,-16.5",
        "RA/h,Dec/deg\n6.75,-16.5",
        "RA in hours,Decl.\n6.75,-16.5",
        "R.A. [h:m:s],Dec [d:m:s]\n6:45:00,-16:30:00",
        "RA (hh mm ss),Dec (° ')\n06 45 00,-16 30",
        "ra_rad,dec_rad\n1.767146,-0.287979",
        "RAh,RAm,RAs,DE-,DEd,DEm,DEs\n6,45,0,-,16,30,0",
        "RAdeg,DEdeg\n101.25,-16.5",
        "ra,dec (arcmin)\n101.25,-990",
        "RA,Dec\nHOURS,DEGREE\n6.75,-16.5",
        "RA,,Dec,\nh,min,deg,min\n6,45,-16,30",
        "ra (h),ra (min),dec,min\n6,45,-16,30",
        "Right ascension (h),Declination,sign\n6.75,16.5,-",
        "ra_hours,dec,dec_min\n6.75,-16,-30",
    ],
)
@pytest.mark.sweep
def test_other_spellings_of_one_position(text):
    assert near(read(text), [(101.25, -16.5)])


def test_units_in_metadata():
    table = Table({"RA": [6.75], "DEC": [-990.0]}, units=[u.hourangle, u.arcmin])
    for format, options in (("ybs", {}), ("transcription", {"equinox": 2000})):
        assert near(hc.from_table(table, format, **options), [(101.25, -16.5)])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("lon (gon),lat\n100,10", "'gon' is not understood"),
        ("lon (galactic),lat\n100,10", "'galactic' is not understood"),
        ("lon,lat (S)\n100,10", "'S' is not understood"),
        ("ra (ecliptic),dec\n100,10", "says ecliptic"),
        ("lon,lat\nfurlongs,deg\n100,10", "furlongs"),
        ("lon (dd.mm),lat\n100.3,10", "said to have minutes"),
        ("lon,x,lat\n100,40,10\n200,15,5", "'x' has whole numbers under 60"),
        ("lon,lat,type\n100,10,A\n200,5,B", "'type' looks like north or south"),
        (
            "lon,lat,direction\n100,10,up\n200,5,down",
            "direction: the column is not used",
        ),
        (
            "constellation,lon,lat\nLeo,2.5,0\nGemini,17,39",
            "'constellation' looks like the sign",
        ),
        ("q,lon,lat\n4,2.5,0\n2,17,39", "'q' looks like the sign"),
        ("lon,lat\n2,10\n17,39\n26,-2\n11,5", "under 30 degrees"),
        ("lon,lat\n100,10 N\n200,5", "line 3.*neither north nor south"),
        ("lon,lat\n100,10 S\n200,5 M\n50,1 N", "may be septentrionalis"),
        ("lon,lat,equinox\n100,10,1601", "not used"),
        ("lon (1601),lat\n100,10", "gives the equinox 1601"),
        ("For the equinox of 1601\nlon,lat\n100,10", "gives the equinox 1601"),
        ("lon,lat,mag\n100,10,04-Mar", "date that a spreadsheet"),
        ("lon,lat\n" + "77.40,39.10\n122.30,0.10\n" * 3, r"never pass \.59"),
    ],
)
@pytest.mark.sweep
def test_what_is_not_used_is_named(text, cause):
    with pytest.warns(hc.CatalogWarning, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("lon,lat,type\n100,-10,A\n200,5,x", [(100, -10), (200, 5)]),
        ("Signum,lon,lat\nCancer,100,-10\nLibra,200,5", [(100, -10), (200, 5)]),
        ("lon,lat,side\n100,-10,left\n200,5,right", [(100, -10), (200, 5)]),
        ("lon,lat,lon_err\n100,-10,0.5\n200,5,0.5", [(100, -10), (200, 5)]),
    ],
)
def test_other_columns_leave_a_position_alone(text, right):
    stars = read(text)
    assert near(stars, right)
    assert set(text.split("\n")[0].split(",")) - {"lon", "lat", "ra", "dec"} <= {
        *stars.colnames
    }


def test_a_users_own_column_keeps_its_name():
    stars = read("lon,lat,doubtful\n100?,10,no")
    assert (stars["doubtful"][0], stars["doubtful_"][0]) == ("no", True)


@pytest.mark.parametrize(
    ("headers", "frame", "year"),
    [
        ("RA (B1950),Dec (B1950)", "fk4", 1950),
        ("RAJ2000,DEJ2000", "fk5", 2000),
        ("lon (129 BC),lat", "barycentricmeanecliptic", -128),
        ("Equinox AD 964\nlon,lat", "barycentricmeanecliptic", 964),
    ],
)
def test_an_equinox_in_the_file_is_used(headers, frame, year):
    coord = read(f"{headers}\n100,10", equinox=None)["coord"]
    assert (coord.frame.name, round(coord.equinox.jyear)) == (frame, year)


@pytest.mark.parametrize(
    ("year", "right"),
    [
        ("129 BC", -128),
        ("129 b.c.e.", -128),
        ("AD 137", 137),
        ("1 BC", 0),
        ("-128", -128),
    ],
)
def test_years_in_words(year, right):
    stars = read("lon,lat\n100,10", equinox=year, epoch=year)
    assert (stars["coord"].equinox.jyear, values(stars["epoch"])) == (right, [right])


def test_a_besselian_equinox_is_fk4_wherever_it_is_given():
    typed = read("ra,dec\n100,10", equinox="B1900")["coord"]
    assert typed.is_equivalent_frame(export("HR,RA (B1900),Dec\n1,100,10")["coord"])
    assert typed.frame.name == "fk4"
    with pytest.raises(ValueError, match="129 BC"):
        read("ra,dec\n100,10", equinox="0 BC")


def test_an_export_with_two_dates():
    stars = export("HR,RA (1900),Dec (1900),RA (2000),Dec (2000)\n1,100,10,101,11")
    assert values(stars["coord"]) == [(101, 11)]
    assert values(stars["coord_1900"]) == [(100, 10)]


@pytest.mark.parametrize(
    ("text", "format", "columns"),
    [
        ("HR,a,b,c,d\n1,6,45,-16,30", "ybs", {"RAh": ["a", "b"], "DEd": ["c", "d"]}),
        ("HR,a,b,c,d\n1,6,45,-16,30", "ybs", {"RA": ["a", "b"], "dec": ["c", "d"]}),
        ("HR,a,c\n1,6 45 0,-16 30 0", "ybs", {"RAh": "a", "DEd": "c"}),
        ("HR,RAh,RAm,RAs,DE-,DEd,DEm,DEs\n1,6,45,0,Aus,16,30,0", "ybs", None),
        (
            "PNo,s,a,b,c,d,e\n1,Cnc,11,15,16,30,M",
            "ptolemy",
            {"lon": [*"sab"], "lat": [*"cde"]},
        ),
    ],
)
@pytest.mark.sweep
def test_pieces_of_an_export(text, format, columns):
    assert near(export(text, format, columns=columns), [(101.25, -16.5)])


def test_latin_letters_in_a_publishers_column_of_signs():
    text = "PNo,LO.z,LO.d,LO.m,LA.d,LA.m,LA.-\n1,3,17,40,39,10,M\n2,5,2,30,0,10,S"
    assert near(export(text, "ptolemy", layout="cds"), [SIRIUS, REGULUS])


def test_common_headers_credit_nobody():
    assert "Hoffleit" not in export("RA,Dec,Vmag\n100,10,1").meta["credit"][0]
    for format in ("ptolemy", "flamsteed", "tycho"):
        with pytest.raises(hc.CatalogFormatError, match="transcription"):
            export("HR,HIP,name,Vmag\n1,2,x,3", format)


def test_another_of_viziers_catalogues_is_refused_by_name(tmp_path):
    text = "#Name: V/53A\n#Name: V/53A/catalog\n"
    text += "HR;RAJ2000;DEJ2000\n;deg;deg\n--;---;--\n1;100;10"
    with pytest.raises(hc.CatalogFormatError, match="V/53A"):
        export(text)
    assert "V/53A" in read(text, equinox=None).meta["credit"][0]
    unit = fits.table_to_hdu(Table({"HR": [1], "Vmag": [2.0]}))
    unit.header["CDS-NAME"] = "V/53A/catalog"
    unit.writeto(tmp_path / "other.fits")
    with pytest.raises(hc.CatalogFormatError, match="V/53A"):
        Table.read(tmp_path / "other.fits", format="ybs")


def test_check_shows_how_each_header_was_understood():
    text = io.StringIO("RA (h),min,Dec (B1950),Pars,folio\n6,45,16.5,Aus,1r")
    assert hc.check(text, "transcription").meta["headers"] == [
        "header 'RA (h)': ra, in h",
        "header 'min': the minutes of ra",
        "header 'Dec (B1950)': dec, in degrees, equinox B1950",
        "header 'Pars': north or south, for dec",
        "header 'folio': passes through",
    ]


def test_seconds_are_not_lost_to_another_edition():
    text = "sep=,\nHR,RAh,RAm,RAs,DE-,DEd,DEm,DEs,Remarks\n"
    text += ",-,-,,,,,,\n1,6,45,0,-,16,29,59,x"
    assert near(export(text), [(101.25, -16.4997)], 1e-4)
    with pytest.warns(hc.CatalogWarning, match="DEs: .*piece of an angle"):
        export(text, layout="ybs3")


def test_brackets_may_be_an_accountants_minus():
    with pytest.warns(hc.CatalogWarning, match="line 2.*writes a minus so"):
        read("lon,lat\n100,(39.17)\n200,5")
