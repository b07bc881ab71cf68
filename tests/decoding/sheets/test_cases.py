"""Every word of a header and every column of a position is used, or is reported."""

import io

import pytest
from astropy import units as u
from astropy.io import fits
from astropy.table import Table

import historic_catalogs as hc
from support import values

SIRIUS, REGULUS = (77 + 2 / 3, -39 - 1 / 6), (122.5, 1 / 6)
TYPED = {"format": "transcription", "equinox": 137}


def near(found, right, within=1e-3):
    return [pytest.approx(each, abs=within) for each in right] == values(found["coord"])


@pytest.fixture
def case(real):
    def case(name, format="ybs"):
        path = real(f"../cases/sheets/{name}")
        typed = path.read_bytes().startswith(b"name")
        return Table.read(path, **TYPED if typed else {"format": format})

    return case


def read(text, **options):
    return Table.read(io.StringIO(text), **TYPED | options)


def export(text, format="ybs", **options):
    return Table.read(io.StringIO(text), format=format, **options)


@pytest.mark.parametrize(
    ("name", "right"),
    [
        ("unit_in_header", [(101.2875, -16.7161)]),
        ("unit_in_export", [(1.33375, -5.7075)]),
        ("equinox_in_header", [(1.1 / 240, 44.67278)]),
        ("row_of_units", [(101.2871, -16.7161)]),
        ("plain_headers", [(101.2871, -16.7161)]),
        ("decimal_minutes", [(101.275, -16.717)]),
        ("latin_letters", [SIRIUS, REGULUS]),
        ("direction_column", [SIRIUS, REGULUS]),
        ("minutes_apart", [SIRIUS, REGULUS]),
        ("zodiac_column", [SIRIUS, REGULUS]),
        ("editorial_marks", [SIRIUS, REGULUS, (176 + 2 / 3, -2)]),
        ("mark_before_point", [(12.5, 42.422)]),
        ("seconds_or_south", [(83.8, -5.3911), (83.8, 5.3911), (83.8, 5.3911)]),
    ],
)
def test_cases_that_have_a_position(case, name, right):
    assert near(case(f"{name}.csv"), right)


@pytest.mark.parametrize(
    ("name", "cause", "first"),
    [
        ("hours_unstated", "ra_hours", (6.7525, -16.7161)),
        ("radians", "radians", (1.7678, -0.2918)),
        ("beyond_the_circle", "line 2.*into the circle", (350.5, 81.7)),
    ],
)
def test_cases_that_warn(case, name, cause, first):
    with pytest.warns(hc.CatalogWarning, match=cause):
        assert near(case(f"{name}.csv")[:1], [first])


def test_the_other_cases(case):
    converted = case("unit_in_export.csv")
    assert values(converted["Parallax"]) == pytest.approx([0.014])
    assert values(converted["pmRA"]) == pytest.approx([-0.009])
    assert case("equinox_in_header.csv")["coord"].equinox.byear == pytest.approx(1900)
    marked = case("editorial_marks.csv")
    assert marked["doubtful"].tolist() == [True, True, False]
    assert marked["coord_text"][0] == "[77] 40, -39 10"
    assert values(case("decimal_magnitude.csv", "ptolemy")["mag"]) == [4.3, 3.7, 1]
    assert values(case("blank_integers.fits")["RotVel"]) == [195, None]
    assert len(case("vizier_resource.tsv", "ptolemy")) == 2
    assert case("no_edition.csv").meta["layout"] == ["ybs5"]
    with pytest.raises(hc.CatalogFormatError, match="has no header"):
        case("no_header.csv")
    with pytest.raises(hc.CatalogFormatError, match="format='transcription'") as caught:
        case("nobodys_catalogue.csv", "ptolemy")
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
def test_what_is_not_used_is_named(text, cause):
    with pytest.warns(hc.CatalogWarning, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "right"),
    [
        ("lon,lat,type\n100,-10,A\n200,5,x", [(100, -10), (200, 5)]),
        ("Signum,lon,lat\nCancer,100,-10\nLibra,200,5", [(100, -10), (200, 5)]),
        ("lon,lat,side\n100,-10,left\n200,5,right", [(100, -10), (200, 5)]),
        ("long,lon,lat,lon_err\n1.5,100,-10,0.5\n2,200,5,0.5", [(100, -10), (200, 5)]),
        ("lon_deg,lat_deg,ra,dec\n50.5,1,100,-10", [(100, -10)]),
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
