"""``hc.read`` tells the kinds of input apart, and a keyword outranks its guess."""

import inspect
import io
import pickle
import subprocess
import sys
from collections import Counter

import pytest
from astropy import units as u
from astropy.table import Table

import historic_catalogs as hc
from historic_catalogs._cli.main import main
from historic_catalogs._decoding import source
from historic_catalogs._tables.formats import delimited
from support import assert_same, sample, values

LIKE_YALE = "name,HR,RA,Dec,ADS\nCor,3982,146.7,13.9,7654\nSpica,5056,196.05,-9.05,1\n"


def read(text, *format, **keywords):
    return hc.read(io.StringIO(text), *format, **keywords)


def test_each_kind_needs_no_format(tmp_path):
    assert_same(hc.read(hc.sample("kepler")), sample("kepler"))
    export = read("HR;RAJ2000;DEJ2000;ADS\n2;00 05 00.0;-00 30 00;46\n")
    assert (export.meta["layout"], values(export["coord"])) == (
        ["ybs5"],
        [(1.25, -0.5)],
    )
    typed = read("RA (B1900),Dec (B1900)\n30,-5\n")
    assert (typed.meta["layout"], typed["coord"].name) == (["transcription"], "fk4")
    sample("kepler").write(tmp_path / "saved.ecsv")
    assert_same(hc.read(tmp_path / "saved.ecsv"), sample("kepler"))


def test_a_readme_of_another_catalogue_makes_it_a_list():
    readme = """Byte-by-byte Description of file: mine.dat
       1-  2  I2   ---  Nr     Number
       4-  8  F5.1 deg  RAdeg  Right ascension, equinox 1810
      10- 14  F5.1 deg  DEdeg  Declination, equinox 1810
    """
    stars = read(" 1  30.5 -12.5\n", readme=io.StringIO(readme))
    assert (stars["coord"].equinox.jyear, stars["name"][0]) == (1810, "Nr 1")


def test_what_is_of_no_kind_is_refused():
    with pytest.raises(hc.CatalogFormatError, match=r"a, b, c.*transcription"):
        read("a,b,c\n1,2,3\n4,5,6\n")
    with pytest.raises(hc.CatalogFormatError, match="equinox="):
        read("lon,lat\n1,2\n")


def test_a_keyword_outranks_a_guess():
    with pytest.warns(hc.CatalogWarning, match="taken for Yale's.*equinox="):
        assert read(LIKE_YALE)["coord"].equinox.jyear == 2000
    assert read(LIKE_YALE, equinox=1600)["coord"].equinox.jyear == 1600
    assert read(LIKE_YALE, "ybs").meta["catalog"] == ["ybs"]


def test_epoch_catalog_and_credit_hold_for_any_kind():
    stars = hc.read(hc.sample("ptolemy"), epoch="129 BC", catalog="H", credit="Me")
    assert set(values(stars["epoch"])) == {-128}
    assert stars["coord"].equinox.jd == 1771298
    assert (stars.meta["catalog"], stars.meta["credit"]) == (["H"], ["Me"])
    assert stars.meta["written"][0].startswith("lon lat 137.5")


def test_a_keyword_that_cannot_be_used_is_named():
    with pytest.warns(hc.CatalogWarning, match="equinox= is not used: .* publisher's"):
        assert_same(hc.read(hc.sample("ptolemy"), equinox=1600), sample("ptolemy"))
    with pytest.raises(ValueError, match="equinox= does not go with the format ybs"):
        hc.read(hc.sample("ybs"), "ybs", equinox=1600)


def test_it_takes_the_keywords_of_table_read():
    keywords = {"units": {"epoch": u.day}, "descriptions": {"mag": "Mine"}}
    keywords |= {"include_names": ["name", "epoch", "mag"]}
    path = hc.sample("ybs")
    assert_same(hc.read(path, **keywords), Table.read(path, **keywords))
    kinds = {each.kind for each in inspect.signature(hc.read).parameters.values()}
    assert inspect.Parameter.VAR_KEYWORD not in kinds


@pytest.mark.slow
def test_it_can_be_sent_to_a_process_that_imports_nothing():
    code = "import pickle, sys; f, p = pickle.load(sys.stdin.buffer); print(len(f(p)))"
    sent = pickle.dumps((hc.read, hc.sample("ybs")))
    assert subprocess.check_output(
        [sys.executable, "-c", code], input=sent
    ).split() == [b"65"]


@pytest.mark.parametrize("keywords", [{"format": "ybs"}, {"equinox": 2000}])
def test_75_minutes(keywords):
    pieces = "HR,RAh,RAm,RAs,DE-,DEd,DEm,DEs\n1,1,0,0,-,12,75,0\n"
    with pytest.warns(hc.CatalogWarning, match="DEm: '75' should be below 60"):
        assert values(read(pieces, **keywords)["coord"]) == [(15, -13.25)]
    with pytest.warns(hc.CatalogWarning, match="'-12 75' has over 60"):
        whole = read("HR,RA,Dec\n1,15.0,-12 75\n2,30.0,1 10", **keywords)
    assert values(whole["coord"])[0] == (15, None)


def test_a_year_in_a_file_and_a_year_as_a_keyword():
    assert read("RA (1900),Dec\n30,5")["coord"].name == "fk4"
    assert read("RA,Dec\n30,5", equinox=1900)["coord"].name == "fk5"
    assert read("RA,Dec\n30,5", equinox="B1900")["coord"].name == "fk4"


def test_check_says_why_a_column_is_the_latitude():
    text = "Longitudo,Latitudo,min,RA,Dec2,B\n100,5,30,1,2,3"
    meta = hc.check(io.StringIO(text)).meta
    plan = dict(zip(meta["headers"], meta["reasons"], strict=True))
    assert plan["header 'Latitudo': lat, in degrees"] == (
        "'Latitudo' in its header is a name for lat"
    )
    assert "follows whole numbers" in plan["header 'min': the minutes of lat"]
    meta = hc.check(io.StringIO(text), columns={"lat": "B"}).meta
    assert meta["reasons"][-1] == "columns= says so"


def test_a_shifted_row_of_a_list_has_no_position():
    with pytest.warns(hc.CatalogWarning, match="line 2, row: .* shifted"):
        stars = read("name,lon,lat\nCor, 2,122.5,0.2\nSpica,176.7,-2", equinox=137)
    assert values(stars["coord"]) == [(None, None), (176.7, -2)]


def test_the_command_parses_each_file_once(tmp_path, monkeypatch):
    (tmp_path / "a.csv").write_text("name,G,M,lat,HIP\nCor,122,30,0 10,49669\n")
    (tmp_path / "b.csv").write_text(LIKE_YALE)
    hc.write(sample("ptolemy"), tmp_path / "c.csv")
    loads, parses = Counter(), Counter()

    def spy(module, name, count, key):
        original = getattr(module, name)

        def counted(*arguments):
            count[key(*arguments)] += 1
            return original(*arguments)

        monkeypatch.setattr(module, name, counted)

    spy(source, "_load", loads, lambda stream, name, folder: name)
    spy(delimited, "_read_rows", parses, lambda name, *rest: name)
    monkeypatch.chdir(tmp_path)
    words = "a.csv", "b.csv", "c.csv", "--equinox", "137", "--rename", "a.csv=lon=G,M"
    assert main(["check", *words, str(hc.sample("tycho"))]) == 0
    assert parses == {"a.csv": 1, "b.csv": 1, "c.csv": 1}
    assert {loads[name] for name in parses} == {1}


def test_a_finished_table_with_a_lists_columns_can_be_read_afresh():
    stars = read("polar_lon,polar_lat\n49 30,5 S", equinox=500)
    again = hc.from_table(
        stars["coord", "polar_lon", "polar_lat"], "transcription", equinox=600
    )
    assert again["coord"].equinox.jyear == 600


def test_a_position_in_icrs_is_given_no_other_equinox():
    with pytest.warns(hc.CatalogWarning, match="in ICRS, so equinox= is not used"):
        assert read("RA_ICRS,DE_ICRS\n30,5", equinox=137)["coord"].equinox.jyear == 2000


@pytest.mark.parametrize(
    "extra", ["coord_ra,coord_dec", "ref_frame,mag_unit", "coord_frame,width_lon"]
)
def test_a_list_may_have_headers_like_those_of_a_saved_table(extra):
    stars = read(
        f"lon,lat,mag,{extra}\n100,20,1,icrs,mag\n110,21,2,fk5,mag", equinox=137
    )
    assert values(stars["coord"]) == [(100, 20), (110, 21)]
    assert {*extra.split(",")} < {*stars.colnames}


def test_another_programs_creator_does_not_make_a_table_ours(tmp_path):
    meta = {"CREATOR": "STIL", "EQUINOX": 2000.0}
    Table({"ra": [30.5], "dec": [5.5]}, meta=meta).write(tmp_path / "t.fits")
    assert values(hc.read(tmp_path / "t.fits")["coord"]) == [(30.5, 5.5)]


def test_a_new_epoch_and_credit_leave_nothing_of_the_old(tmp_path):
    stars = sample("ptolemy")
    stars["epoch"] = [137] * len(stars)
    hc.write(stars, tmp_path / "t.vot")
    back = hc.read(tmp_path / "t.vot", epoch=140.6, credit="You")
    assert values(back["epoch"])[0] == pytest.approx(140.6)
    assert hc.flatten(back).meta["description"].startswith("You")


@pytest.mark.parametrize("meta", [{"credit": "Me"}, {"frames": 12}, {"layout": "A4"}])
def test_another_programs_meta_does_not_make_a_table_ours(meta):
    table = Table({"RAJ2000": [30.5], "DEJ2000": [5.5]}, meta=meta)
    assert values(hc.read(table)["coord"]) == [(30.5, 5.5)]


def test_the_users_own_meta_keeps_its_type(tmp_path):
    hc.write(Table({"a": [1]}, meta={"sample": 5, "frames": 12}), tmp_path / "t.ecsv")
    assert hc.read(tmp_path / "t.ecsv").meta == {"sample": 5, "frames": 12}


def test_a_list_may_give_icrs_beside_its_own_position():
    text = "lon,lat,ra_icrs,dec_icrs,mag_text\n100,5,126,25,3"
    assert values(read(text, equinox=137)["coord"]) == [(100, 5)]


def test_a_row_that_begins_as_a_comment_is_never_dropped():
    text = "name,lon,lat\n#1,100,5\n# 2,110,6\n# a remark\n"
    assert values(read(text, equinox=137)["name"]) == ["#1", "# 2"]
    with pytest.warns(hc.CatalogWarning, match="line 5: begins as a comment"):
        assert len(read(text + "# Spica,176,-2", equinox=137)) == 3


@pytest.mark.parametrize("keywords", [{"format": "ybs"}, {"equinox": 2000}])
def test_100_minutes_are_no_misprint(keywords):
    pieces = "HR,RAh,RAm,RAs,DE-,DEd,DEm,DEs\n1,1,0,0,-,12,100,0\n2,1,0,0,+,1,0,0"
    with pytest.warns(hc.CatalogWarning, match="'100' should be below 60, so"):
        assert values(read(pieces, **keywords)["coord"])[0] == (15, None)


def test_which_of_several_positions_is_taken():
    with pytest.warns(hc.CatalogWarning, match="but 'ra' and 'dec' may be"):
        stars = read("ra,dec,lon,lat\n30,5,100,6", equinox=137)
    assert values(stars["coord"]) == [(100, 6)]
    two_sets = read("RA (1900),Dec (2000),Dec (1900)\n30,5,6")
    assert values(two_sets["coord"]) == [(30, 6)]


@pytest.mark.slow
def test_an_export_counts_its_signs_as_they_show():
    text = "P,Z,Deg,Elat\n1,{},10.5,5\n2,{},20.5,6"
    for signs in ((0, 11), (1, 12)):
        stars = read(
            text.format(*signs), "ptolemy", columns={"lon": "Deg", "sign": "Z"}
        )
        assert values(stars["coord"]) == [(10.5, 5), (350.5, 6)]


def test_a_credit_does_not_make_a_list_of_an_export():
    stars = read("HR,RAJ2000,DEJ2000,ADS\n2,101.25,-16.5,46", credit="Me")
    assert (stars.meta["layout"], stars.meta["credit"]) == (["ybs5"], ["Me"])
