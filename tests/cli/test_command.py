"""The historic-catalogs command."""

import codecs
import csv
import subprocess
import sys

import pytest
from astropy.table import QTable, Table

import historic_catalogs as hc
from support import (
    assert_same,
    edited,
    every_layout_if_slow,
    sample,
    sample_lines,
    values,
)


@pytest.fixture
def described(tmp_path):
    def described(*texts):
        lines = sample_lines("hevelius", "hevelius_h")
        path = tmp_path / "in.dat"
        path.write_text(
            "\n".join(a[:73] + b for a, b in zip(lines, texts, strict=False)), "utf-8"
        )
        return path

    return described


@every_layout_if_slow
def test_show_says_that_a_sample_is_one(run, format, layout):
    status, out, err = run("show", "--sample", format, "--layout", layout)
    assert (status, err) == (0, "")
    assert out.startswith(f"{layout}: ")
    assert "not historical measurements" in out


def test_show(run):
    path = hc.sample("flamsteed")
    assert "Leo 32   147d57m15s +13d27m45s" in run("show", path)[1]
    assert "Peg 88" not in run("show", path)[1]
    assert "Peg 88" in run("show", path, "--all")[1]
    assert "AR.d" in run("show", path, "--raw", "--columns", "FNo,AR.d")[1]
    assert "coord: ICRS" in run("show", "--frame", "icrs", path)[1]


@pytest.mark.slow
def test_module_reads_standard_input():
    out = subprocess.check_output(
        [sys.executable, "-m", "historic_catalogs", "show", "-"],
        input=hc.sample("ybs").read_bytes(),
    )
    assert b"ybs3: 65 rows" in out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["show", "absent.dat"], "No such file"),
        (["show", hc.sample("ybs"), "--format", "kepler"], "--format ybs"),
        (["show", "--sample", "ybs", "--columns", "nope"], "no column 'nope'"),
        (["show", "--sample", "ybs", "--encoding", "nope"], "unknown encoding"),
        (["show", "--sample", "ybs", "--raw", "--frame", "icrs"], "does not have"),
        (["convert", "--sample", "ybs", "out.xls"], "use one of .ecsv"),
        (["convert", "--sample", "ybs", "no/out.csv"], "no folder"),
        (["plot", "--sample", "ybs", "out"], "needs a suffix"),
    ],
)
@pytest.mark.sweep
def test_bad_input_is_one_line_and_status_1(run, tmp_path, words, message):
    status, out, err = run(*words)
    assert (status, out) == (1, "")
    assert message in err.splitlines()[-1]
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "words", [[], ["show"], ["show", "x", "--sample", "ybs"], ["show", "x", "--nope"]]
)
def test_bad_arguments_are_status_2(run, words):
    with pytest.raises(SystemExit, match="2"):
        run(*words)


def test_check_fails_on_errors_only(run, tmp_path):
    path = tmp_path / "f.dat"
    for text, status, line in (
        ("61", 0, "line 12, AR.s: note"),
        ("6x", 1, "line 12, AR.s: error"),
    ):
        path.write_text("\n".join(edited("flamsteed", None, 11, 52, text)))
        found = run("check", path)
        assert found[0] == status
        assert line in found[1]


def test_no_control_character_reaches_the_terminal(run, described):
    path = described("\x1b]0;title\x07", "\x9b2J \u202e", "fine")
    path = path.rename(path.with_name("in\x1b[2J.dat"))
    for command in ("show", "check"):
        _, out, err = run(command, path)
        assert r"\x1b]0;title" in out
        assert (out + err).replace("\n", "").isprintable()


@pytest.mark.parametrize("suffix", ["ecsv", "fits", "parquet"])
@pytest.mark.sweep
def test_convert(run, suffix):
    status, _, err = run(
        "convert", hc.sample("ptolemy"), "--frame", "icrs", f"out.{suffix}"
    )
    assert (status, "not historical" in err) == (0, True)
    assert_same(QTable.read(f"out.{suffix}"), sample("ptolemy", frame="icrs"))


@pytest.mark.slow
def test_convert_corrects_and_links(run):
    pos, ids = (hc.sample("flamsteed", f"flamsteed_{name}") for name in ("pos", "ids"))
    options = ["--corrections", pos, "--link", ids, "--link", hc.sample("ybs")]
    assert run("convert", hc.sample("flamsteed"), "out.vot", *options)[0] == 0
    regulus = Table.read("out.vot", use_names_over_ids=True)[11]
    assert (regulus["HR"], regulus["SpType"], regulus["corrected"]) == (
        3982,
        "B7",
        True,
    )


def test_convert_overwrites_only_on_request(run, tmp_path):
    (tmp_path / "out.csv").write_text("mine")
    status, _, err = run("convert", "--sample", "ybs", "out.csv")
    assert (status, "--overwrite" in err) == (1, True)
    assert (tmp_path / "out.csv").read_text() == "mine"
    assert run("convert", "--sample", "ybs", "out.csv", "--overwrite")[0] == 0
    assert len(Table.read("out.csv")) == 65


def test_a_failed_write_leaves_the_old_file_and_no_other(run, tmp_path, monkeypatch):
    def write(table, path, **options):
        path.write_text("half")
        raise OSError("disk full")

    monkeypatch.setattr(QTable, "write", write)
    (tmp_path / "out.fits").write_text("mine")
    assert run("convert", "--sample", "ybs", "out.fits", "--overwrite")[0] == 1
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


TEXTS = ["Præcedens ἡγούμενος", r"a \u03b1 backslash", 'say "a, b" <i> & #', "plain"]


def test_text_reaches_fits_reversibly(run, described):
    run("convert", described(*TEXTS), "out.fits")
    table = QTable.read("out.fits")
    assert table.meta["ESCAPED"] == "description"
    assert [
        codecs.decode(t, "unicode_escape") for t in values(table["description"])
    ] == TEXTS


@pytest.mark.parametrize("suffix", ["ecsv", "parquet", "vot", "csv"])
@pytest.mark.sweep
def test_text_reaches_other_formats_as_it_is(run, described, suffix):
    assert run("convert", described(*TEXTS), f"out.{suffix}")[0] == 0
    assert values(Table.read(f"out.{suffix}")["description"]) == TEXTS


def test_no_csv_cell_is_a_formula(run, described, tmp_path):
    texts = ["=1+1", "+A1", "-A1", "@SUM(A1)", "'quoted", "a=b"]
    run("convert", described(*texts), "out.csv")
    with (tmp_path / "out.csv").open(encoding="utf-8") as stream:
        rows = list(csv.DictReader(stream))
    assert [row["description"] for row in rows] == [f"'{t}" for t in texts[:-1]] + [
        "a=b"
    ]
    assert float(rows[3]["coord_lat"]) < 0


@pytest.mark.parametrize(
    "options",
    [
        [],
        ["--constellation", "Ori", "--modern"],
        ["--kind", "arrows"],
        ["--kind", "histogram"],
    ],
)
@pytest.mark.sweep
def test_plot(run, tmp_path, options):
    assert run("plot", "--sample", "ptolemy", "out.png", *options)[0] == 0
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")


def test_parquet_names_its_extra(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    status, _, err = run("convert", "--sample", "ybs", "out.parquet")
    assert (status, "historic-catalogs[all]" in err) == (1, True)


def test_check_takes_files_of_different_catalogues(run):
    status, out, _ = run("check", hc.sample("ptolemy"), hc.sample("ybs"), "--explain")
    assert status == 0
    assert "ptolema.dat" in out
    assert "STAR1.DAT" in out
    assert out.count("because") == 2


@pytest.mark.slow
def test_a_stars_history_from_files(run, real):
    names = (
        "flamsteed/flamsteed_f.dat",
        "flamsteed/flamsteed_ids.dat",
        "cds/ptolema.dat",
    )
    status, out, _ = run("star", "alpha Tauri", *map(real, names))
    assert status == 0
    assert out.index("Tau 14") < out.index("Tau 87")
    assert "computed" not in out
    status, _, err = run("star", "Aldeberan", real(names[2]))
    assert status == 1
    assert "Aldebaran" in err


def test_star_says_when_a_file_is_of_no_use(run):
    paths = hc.sample("ptolemy"), hc.sample("flamsteed", "flamsteed_ids")
    status, out, err = run("star", "Aldebaran", *paths)
    assert (status, "Tau 2" in out) == (0, True)
    assert "flamsteed_ids is not used" in err


@pytest.mark.slow
def test_identify_lists_emendations_and_saves(run, real, tmp_path):
    path = real("flamsteed/flamsteed_f.dat")
    status, out, _ = run("identify", path, "--output", "found.ecsv")
    assert status == 0
    assert "polar distance" in out
    assert len(Table.read(tmp_path / "found.ecsv")) == 2936


def test_a_transcription_is_asked_for_its_flags(run, tmp_path):
    (tmp_path / "my.csv").write_text("name,sign,lon,B\nSpica,6,26 40,2 S\n")
    words = ["show", "my.csv", "--format", "transcription"]
    for flag, given in (("--rename", "lat=B"), ("--equinox", 137), ("--first-sign", 1)):
        status, _, err = run(*words)
        assert status == 1
        assert flag in err
        words += [flag, given]
    status, out, _ = run(*words)
    assert status == 0
    assert "176" in out


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["longitude", "magnitudes"])
def test_further_plots(run, tmp_path, kind):
    assert run("plot", "--sample", "ptolemy", "out.png", "--kind", kind)[0] == 0
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")


def test_plot_identifies_a_list_that_has_no_numbers(run, tmp_path):
    status, _, err = run("plot", "--sample", "kepler", "out.png", "--modern")
    assert status == 0
    assert "its stars are identified first" in err
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")
