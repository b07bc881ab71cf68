"""Which flag reaches which file."""

import re

import pytest
from astropy.table import QTable

import historic_catalogs as hc
from support import sample, values

LIKE_YALE = "name,HR,RA,Dec,ADS\nCor,3982,146.7,13.9,7654\nSpica,5056,196.05,-9.05,1\n"


@pytest.mark.parametrize(
    ("text", "epoch"),
    [
        (LIKE_YALE, 1600),
        ("HR,RAh,RAm,DE-,DEd,DEm,ADS\n3982,9,47,+,13,54,7654\n", 1600),
        ("HR,RAJ2000,DEJ2000,ADS\n3982,152.09,11.97,7654\n", 2000),
    ],
)
@pytest.mark.sweep
def test_among_several_an_equinox_is_for_what_does_not_state_one(
    run, tmp_path, text, epoch
):
    (tmp_path / "a.csv").write_text(text)
    words = "star", "Regulus", "a.csv", hc.sample("ptolemy"), "--equinox", 1600
    status, out, err = run(*words)
    assert status == 0
    assert re.findall(r"49669 +([\d.]+)", out) == ["137.6", f"{epoch}.0"]
    assert ("--equinox is not used" in err) == (epoch == 2000)


def test_a_flag_for_one_file_leaves_the_others(run):
    hc.write(sample("tycho"), "saved.xlsx")
    words = "star", "Regulus", "saved.xlsx", hc.sample("ptolemy")
    status, out, err = run(*words, "--catalog", "saved.xlsx=Brahe", "--credit", "Me")
    assert (status, "Brahe" in out, "ptolemy" in out) == (0, True, True)
    assert "--credit is not used" in err


@pytest.mark.parametrize("suffix", ["ecsv", "csv"])
def test_a_saved_table_takes_a_credit(run, suffix):
    hc.write(sample("ptolemy"), f"saved.{suffix}")
    assert run("show", f"saved.{suffix}", "--credit", "Me")[1].splitlines()[1] == "Me"


def test_residuals_at_another_epoch(run):
    words = "residuals", hc.sample("ptolemy"), "--epoch=-128", "--output", "out.ecsv"
    assert run(*words)[0] == 0
    found = QTable.read("out.ecsv")
    assert set(values(found["epoch"])) == {-128}
    # 265.5 years of precession, at about 50 arcseconds a year
    assert sorted(values(found["d_lon"][:21]))[10] == pytest.approx(-220, abs=5)


def test_a_message_names_flags_and_leaves_a_files_text_alone(run, tmp_path):
    (tmp_path / "a.csv").write_text("lon,lat\n100,equinox=5\n")
    assert "give its year, as in --equinox 1601" in run("show", "a.csv")[2]
    assert "'equinox=5' is not" in run("show", "a.csv", "--equinox", 137)[2]
    with pytest.raises(hc.CatalogFormatError, match="as in equinox=1601"):
        hc.read("a.csv")


def test_check_goes_on_after_a_file_that_is_missing(run):
    status, out, err = run("check", "absent.dat", hc.sample("ybs"))
    assert (status, "No such file" in err, "ybs3: 0 errors" in out) == (1, True, True)


def test_a_flag_for_a_file_that_was_not_given(run, capsys):
    with pytest.raises(SystemExit, match="2"):
        run("star", "Vega", "a.csv", "b.csv", "--catalog", "c.csv=Mine")
    assert "names c.csv, which is none of the files" in capsys.readouterr().err


def test_with_an_equinox_the_epoch_of_a_saved_table_moves_alone(run):
    hc.write(sample("ptolemy"), "saved.csv")
    out = run("residuals", "saved.csv", "--equinox", 137, "--epoch=-128")[1]
    assert "equinox J137.585" in out


def test_an_export_that_an_equinox_passes_over_is_named(run, tmp_path):
    header = "HR,RAh,RAm,RAs,DE-,DEd,DEm,DEs,HD,SAO,ADS,Vmag,SpType,pmRA,pmDE"
    (tmp_path / "y.csv").write_text(f"{header}\n1,9,47,0,+,13,54,0,3,4,5,1.4,B,0,0\n")
    (tmp_path / "b.csv").write_text("lon,lat\n100,5\n")
    err = run("check", "y.csv", "b.csv", "--equinox", 1600)[2]
    assert "write --equinox y.csv=1600" in err


def test_a_shared_renaming_adds_to_a_files_own(run, tmp_path):
    (tmp_path / "a.csv").write_text("G,B\n100,5\n")
    (tmp_path / "b.csv").write_text("lon,B\n100,5\n")
    words = "--equinox", 137, "--rename", "lat=B", "--rename", "a.csv=lon=G"
    assert run("check", "a.csv", "b.csv", *words)[0] == 0


def test_the_disks_of_a_set_stay_together_among_other_files(run, tmp_path):
    lines = hc.sample("ybs").read_text().splitlines(keepends=True)
    for name, some in (("STAR1.DAT", lines[:5]), ("STAR2.DAT", lines[5:])):
        (tmp_path / name).write_text("".join(some))
    out = run("star", "Vega", "STAR1.DAT", hc.sample("ptolemy"), "STAR2.DAT")[1]
    assert re.search(r"\nybs +HR 7001", out)
