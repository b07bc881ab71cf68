"""From a typed list to a paper in the shell: each command reads what another wrote."""

import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from astropy import units as u
from astropy.table import QTable, Table

import historic_catalogs as hc
from simulated import in_every_system
from support import sample, slow_except, values

MANUAL = Path(__file__).parents[2] / "docs/tasks/paper.rst"
SUFFIXES = ["ecsv", "fits", "parquet", "vot", "xlsx", "csv"]


@pytest.mark.slow
def test_the_manuals_chain(run, real, tmp_path):
    """Run each command of the page, and find what the page says that it prints."""
    for name in ("alfonsine/alfonsine.csv", "cds/ptolema.dat"):
        (tmp_path / Path(name).name).symlink_to(real(name))
    page = MANUAL.read_text("utf-8").replace("\\\n", "")
    steps = re.findall(r"\$ historic-catalogs (.*)\n((?: +[^ $].*\n)*)", page)
    assert [shlex.split(words)[0] for words, _ in steps] == [
        *(
            "identify",
            "date",
            "residuals",
            "collate",
            "plot",
            "plot",
            "convert",
            "atlas",
        )
    ]
    for words, shown in steps:
        status, out, err = run(*shlex.split(words))
        assert status == 0, err
        for line in {each.strip() for each in shown.splitlines()} - {"..."}:
            assert line in out.splitlines()
    assert "González Crespán" in (tmp_path / "atlas.html").read_text("utf-8")
    assert "MI 2 & Gem & 19 & 38 & $+$70 & 00" in (tmp_path / "table.tex").read_text()
    assert (tmp_path / "errors.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.slow
def test_the_count_of_copied_entries_comes_first(run, real):
    out = run("collate", real("cds/ulughbeg.dat"), real("cds/ptolema.dat"))[1]
    assert out.startswith("27 of 1017 entries were copied, with 19d41m00s added")


@pytest.mark.parametrize("suffix", slow_except(SUFFIXES, "fits"))
def test_a_saved_list_of_lodges_is_dated_by_its_polar_distances(run, real, suffix):
    path, saved = real("other_systems/jingyou_excerpt.csv"), f"song.{suffix}"
    assert run("convert", path, saved, "--equinox", 1500)[0] == 0
    status, out, _ = run("date", saved)
    assert (status, out) == run("date", path, "--equinox", 600)[:2]
    assert "by proper motion: the date cannot be determined" in out


@pytest.mark.slow
@pytest.mark.parametrize("command", ["identify", "residuals", "collate"])
def test_the_output_is_saved_although_the_pipe_is_closed(tmp_path, command):
    files = [hc.sample("ptolemy")] * (2 if command == "collate" else 1)
    words = "-u", "-m", "historic_catalogs", command, *files, "--output", "out.ecsv"
    reading, writing = os.pipe()
    os.close(reading)
    subprocess.run([sys.executable, *words], cwd=tmp_path, stdout=writing, check=False)
    os.close(writing)
    assert len(QTable.read(tmp_path / "out.ecsv")) == len(sample("ptolemy"))


@pytest.mark.slow
@pytest.mark.parametrize("system", [("glon", "glat"), ("lon", "lat"), ("ra", "dec")])
def test_a_saved_csv_is_dated_as_its_list_was(run, system):
    true = in_every_system(1034)
    Table({name: true[name] for name in ("HIP", *system)}).write("typed.csv")
    flags = "--equinox", 1500, "--epoch", 600
    assert run("convert", "typed.csv", "saved.csv", *flags)[0] == 0
    status, out, err = run("date", "saved.csv")
    assert (status, out) == run("date", "typed.csv", *flags)[:2]
    assert ("no date by precession" in err) == ("glon" in system)


@pytest.mark.slow
@pytest.mark.parametrize(
    "system",
    [("mediation", "dec"), ("polar_lon", "polar_lat"), ("ra", "dec", "mediation")],
)
def test_a_saved_csv_of_mediations_is_collated_as_written(run, system):
    true = in_every_system(1034)
    for name, added in (("source", 0), ("copy", 2)):
        typed = Table({"HIP": true["HIP"]} | {n: true[n].round(1) for n in system})
        typed[system[0]] = (typed[system[0]] + added).round(1) % 360
        hc.write(hc.from_table(typed, "transcription", equinox=1034), f"{name}.csv")
    out = run("collate", "copy.csv", "source.csv")[1]
    assert out.startswith("150 of 150 entries were copied, with 2d00m00s added")


@pytest.mark.slow
def test_a_very_short_copy_is_not_called_independent(run):
    hc.write(sample("ptolemy")[:3], "three.ecsv")
    out = run("collate", "three.ecsv", hc.sample("ptolemy"))[1]
    assert out.startswith("3 paired entries are too few")


def test_a_narrow_interval_is_printed_with_decimals(run):
    years = re.findall(r"AD ([\d.]+)", run("date", "--sample", "tycho")[1])
    assert float(years[1]) < 1601 < float(years[2])


@pytest.mark.parametrize("suffix", slow_except(SUFFIXES, "ecsv"))
def test_every_command_reads_what_identify_wrote(run, suffix):
    found = f"found.{suffix}"
    assert run("identify", "--sample", "kepler", "--output", found)[0] == 0
    for words in (
        ["check"],
        ["date"],
        ["residuals", "--output", f"compared.{suffix}"],
        ["plot", "errors.png", "--kind", "histogram"],
        ["collate", hc.sample("kepler"), "--output", f"entries.{suffix}"],
        ["convert", "again.ecsv"],
    ):
        assert run(words[0], found, *words[1:])[0] == 0, words
    assert run("identify", f"compared.{suffix}", "--output", "twice.ecsv")[0] == 0
    assert QTable.read("twice.ecsv").colnames == QTable.read("again.ecsv").colnames
    assert run("plot", f"entries.{suffix}", "entries.png")[0] == 0
    assert "computed" in run("star", "Regulus", found)[1]
    credit = (
        f"As saved in {found}"
        if suffix == "csv"
        else sample("kepler").meta["credit"][0]
    )
    assert run("show", found)[1].splitlines()[1] == credit


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize(
    ("format", "frame"),
    slow_except(
        [
            ("ptolemy", None),
            ("flamsteed", None),
            ("bac", None),
            ("ybs", "galactic"),
            ("ybs", "icrs"),
        ],
        ("ptolemy", None),
        ("ybs", "icrs"),
    ),
)
@pytest.mark.sweep
def test_a_saved_table_has_its_frame_and_its_text_again(
    tmp_path, suffix, format, frame
):
    stars = sample(format, frame=frame)["name", "coord", "epoch", "mag"][:5]
    stars["name"] = ["=Præcedens α", "007", "a, b", "x", "y"]  # noqa: RUF001
    stars["coord"][4] = np.ma.masked
    hc.write(stars, tmp_path / f"t.{suffix}")
    back = hc.read(tmp_path / f"t.{suffix}")
    assert back.colnames == stars.colnames
    assert back["coord"].frame.name == stars["coord"].frame.name
    assert back["coord"][:4].icrs.separation(stars["coord"][:4].icrs).max() < 1 * u.mas
    assert values(back["coord"][:4]) == [
        pytest.approx(p) for p in values(stars["coord"][:4])
    ]
    assert values(back["coord"][4:]) == [(None, None)]
    assert values(back["name"]) == values(stars["name"])


def test_a_position_that_was_edited_in_one_place_only(run):
    flat = hc.flatten(sample("ptolemy"))
    flat["coord_lat"][11] = 10
    flat.write("edited.csv")
    _, out, err = run("show", "edited.csv")
    assert "disagree" in err
    assert "line 13, coord:" in err
    assert "+10d00m00s" in out


def test_results_from_python_keep_their_own_credit(run):
    stars = hc.sky.concordance([sample("ptolemy"), sample("ybs")])
    stars.write("stars.ecsv")
    assert run("show", "stars.ecsv")[1].splitlines()[1] == stars.meta["credit"][0]


def test_the_publishers_columns_are_still_given_their_meaning(run):
    run("convert", "--sample", "ptolemy", "--raw", "raw.ecsv")
    assert "coord: Barycentric" in run("show", "raw.ecsv")[1]


@pytest.mark.slow
def test_an_editors_numbers_stay_beside_ours(run):
    run("identify", "--sample", "ptolemy", "--output", "found.ecsv")
    found = Table.read("found.ecsv")
    assert values(found["HIP_input"]) == values(sample("ptolemy")["HIP"])
    assert "computed" in found["HIP"].description


def test_each_list_has_its_own_flags(run, tmp_path):
    (tmp_path / "a.csv").write_text("name,G,M,lat,HIP\nCor,122,30,0 10,49669\n")
    (tmp_path / "b.csv").write_text('name,"L, deg",lat,HIP\nQalb,142 13,0 9,49669\n')
    words = "star", "Regulus", "a.csv", "b.csv", hc.sample("ybs")
    words += "--rename", "a.csv=lon=G,M", "--rename", "b.csv=lon=L, deg"
    words += "--equinox", "a.csv=137", "--equinox", "1437", "--catalog", "b.csv=Zij"
    status, out, _ = run(*words)
    assert status == 0
    assert re.search(r"Cor +49669 +137\.0.*\nZij +Qalb +49669 +1437\.0", out)
    with pytest.raises(SystemExit, match="2"):
        run(*words, "--equinox", "1500")


def test_a_catalogue_with_a_readme(run, real):
    readme = MANUAL.parents[1] / "example/groombridge.ReadMe"
    words = real("telescopic/groombridge.txt"), "--readme", readme
    assert "Gmb 3 " in run("show", *words, "--format", "transcription")[1]


@pytest.mark.slow
def test_what_a_selection_leaves_out_is_no_variant(run):
    sample("ptolemy")[7:].write("some.ecsv")
    out = run("collate", "some.ecsv", hc.sample("ptolemy"))[1]
    assert "0 variants; 7 of the source's entries have no partner" in out


def test_a_column_of_text_in_place_of_numbers_is_a_plain_error(run):
    stars = sample("ptolemy")
    stars.replace_column("HIP", ["3-4"] * len(stars))
    stars.write("text.ecsv")
    status, _, error = run("residuals", "text.ecsv")
    assert status == 1
    assert "HIP must hold whole numbers" in error
