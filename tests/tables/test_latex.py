"""Tables for a journal."""

import re
import subprocess

import numpy as np
import pytest
from astropy.table import Table

import historic_catalogs as hc
from support import read_cached, sample, slow_except, warnings_of

AWKWARD = r"[50%] a_b & #1 {x} ~^\input{x} <|> $ -- !` Præcedens al-Ṣūfī ʿAyn"


def typed(equinox=137, **columns):
    return hc.from_table(Table(columns), "transcription", equinox=equinox)


def rows_of(table, tmp_path):
    hc.write(table, tmp_path / "t.tex", overwrite=True)
    text = (tmp_path / "t.tex").read_text("utf-8")
    head, _, rest = text.partition("\\hline\\hline\n")[2].partition("\\hline\n")
    body = re.split(r"\\hline|\\end\{longtable", rest.rpartition("\\endfoot\n")[2])[0]
    return [
        line.removesuffix(r" \\").split(" & ") for line in (head + body).splitlines()
    ]


def test_an_ecliptic_list_is_in_signs_degrees_and_minutes(tmp_path):
    stars = typed(lon=["Leo 2 30", "Pisces 29 59"], lat=["0 10 S", "39 10 N"])
    assert rows_of(stars[["coord"]], tmp_path)[1:] == [
        ["sign", r"$^\circ$", "$'$", r"$^\circ$", "$'$"],
        ["Leo", "2", "30", "$-$0", "10"],
        ["Psc", "29", "59", "$+$39", "10"],
    ]


def test_minutes_that_were_typed_as_decimals(tmp_path):
    stars = typed(lon=[79.63, 359.97], lat=[75.67, -0.83])
    assert rows_of(stars[["coord"]], tmp_path)[2:] == [
        ["Gem", "19", "38", "$+$75", "40"],
        ["Psc", "29", "58", "$-$0", "50"],
    ]


@pytest.mark.parametrize(
    ("header", "heading"),
    [("polar_distance", "N.P.D."), ("south_polar_distance", "S.P.D.")],
)
def test_a_polar_distance_is_printed_from_its_own_pole(tmp_path, header, heading):
    stars = typed(1750, ra=["95 20"], **{header: ["37 25"]})
    head, _, row = rows_of(stars[["coord"]], tmp_path)
    assert heading in head[-1]
    assert row[-2:] == ["37", "25"]


def test_other_notations(real, tmp_path):
    flamsteed = read_cached(real("flamsteed/flamsteed_f.dat"))
    rows = rows_of(flamsteed["name", "coord"], tmp_path)
    assert rows[0][2] == r"\multicolumn{3}{c}{N.P.D.}"
    assert ["Tau 2", "47", "35", "30", "81", "23", "05"] in rows
    yale = read_cached(real("ybs5/catalog"))
    rows = rows_of(yale["HR", "coord", "pmDE"][1], tmp_path)
    assert rows[1][1:4] + rows[1][-1:] == ["h", "m", "s", "arcsec / yr"]
    assert rows[2] == ["2", "0", "05", "03.8", "$-$0", "30", "11", "$-$0.060"]
    indian = typed(500, polar_lon=["49 30"], polar_lat=["5 S"])
    assert rows_of(indian["coord", "coord_text"], tmp_path)[1][:2] == ["49 30", "5 S"]


def test_what_is_masked_is_blank(tmp_path):
    stars = sample("ptolemy")["name", "coord", "mag"][11:12]
    stars["coord"][0] = stars["mag"][0] = np.ma.masked
    assert rows_of(stars, tmp_path)[2] == ["Leo 3", *[""] * 6]


def test_a_wide_table_and_another_script_are_reported(tmp_path):
    with pytest.warns(hc.CatalogWarning, match="wider than a page"):
        hc.write(sample("ybs"), tmp_path / "wide.tex")
    with pytest.warns(hc.CatalogWarning, match="XeLaTeX"):
        rows = rows_of(Table({"a": ["ὁ ἐπὶ τῆς, β Ori"]}), tmp_path)
    assert rows[1] == [r"\otherscript{ὁ ἐπὶ τῆς}, $\beta$ Ori"]


def caption(table, tmp_path):
    hc.write(table, tmp_path / "t.tex", overwrite=True)
    return re.search(r"caption\{(.*)\}\\label", (tmp_path / "t.tex").read_text())[1]


@pytest.mark.slow
def test_headers_are_a_readers_in_the_tables_own_plane(tmp_path):
    names = "name", "d_lon", "d_lat", "mag_modern"
    for frame, lon, lat in ((None, "lambda", "beta"), ("icrs", "alpha", "delta")):
        compared = hc.sky.residuals(sample("ptolemy", frame=frame))
        deltas = [rf"$\Delta\{each}$" for each in (lon, lat)]
        assert rows_of(compared[names], tmp_path)[0] == ["Name", *deltas, "$V$"]
    assert rows_of(sample("ybs")["HR", "mag"], tmp_path)[0] == ["HR", "$V$"]
    both = hc.sky.concordance({"Ulugh Beg": sample("ulughbeg"), "ybs": sample("ybs")})
    names = "bayer", "name_Ulugh Beg", "mag_Ulugh Beg", "name_ybs"
    assert rows_of(both[names], tmp_path)[:2] == [
        ["Bayer", r"\multicolumn{2}{c}{Ulugh Beg}", "Yale"],
        ["", "entry", "mag.", "entry"],
    ]


def test_bayer_letters_are_greek(tmp_path):
    stars = Table({"star": ["pi3 Ori", "alp Tau (Aldebaran)", "the Eye", "b Tau"]})
    assert rows_of(stars, tmp_path)[1:] == [
        [r"$\pi$$^3$ Ori"],
        [r"$\alpha$ Tau (Aldebaran)"],
        ["the Eye"],
        ["b Tau"],
    ]


def test_magnitudes_are_as_written(real, tmp_path):
    stars = read_cached(real("cds/ptolema.dat"))
    stars = stars[[stars["mag_text"].tolist().index(t) for t in ("3b", "4", "9", "7")]]

    def column(table):
        return [cell for (cell,) in rows_of(table, tmp_path)[1:]]

    assert column(stars["mag", "mag_text"]) == ["3b", "4", "nebulous", "faint"]
    assert column(stars[["mag"]]) == ["3--2", "4", "", ""]
    stars["mag"][1] *= 1.25
    assert column(stars["mag", "mag_text"])[1] == "5"
    lacaille = read_cached(real("telescopic/lacaille.txt"))["mag", "mag_text"]
    assert {*column(lacaille[:40])} <= {"4", "4.5", "5", "5.5", "6", "6.5", "7"}
    assert column(typed(lon=[99, 98], lat=[1, 2], mag=["-1.46", "2.67"])[["mag"]]) == [
        "$-$1.46",
        "2.67",
    ]


def test_a_summary_has_a_caption_its_credit_and_percentages(real, tmp_path):
    stars = read_cached(real("cds/ptolema.dat"))
    summary = hc.sky.summarize(hc.sky.residuals(stars))
    text = caption(summary, tmp_path)
    assert text.startswith("Errors of position in Ptolemy, modern minus catalogue")
    assert "percentage of the entries compared that lie over $4\\sigma$" in text
    assert r"Verbunt \& van Gent" in text
    _, unit, cell = (row[6] for row in rows_of(summary, tmp_path))
    assert (unit, float(cell)) == (
        r"\%",
        pytest.approx(100 * summary["outliers"][0], 0.02),
    )


@pytest.mark.parametrize(
    "kind",
    slow_except(
        [None, "{article}", "[twocolumn]{article}", "{mnras}", "[reprint]{revtex4-2}"],
        "{article}",
    ),
)
def test_short_and_long_tables_compile_and_stay_on_the_page(
    tmp_path, program, latex_class, kind
):
    latex_class(re.search(r"\{(.*)\}", kind or "{article}")[1])
    program("pdftotext")
    names = [AWKWARD, *(f"star{n}x" for n in range(99))]
    stars = typed(name=names, lon=[122.5] * 100, lat=[1.25] * 100)["name", "coord"]
    tables = {"long": stars, "wide": stars[:3], "narrow": stars[["name"]][97:]}
    tables["page"] = Table({"n": range(80)})
    for label, table in tables.items():
        hc.write(table, tmp_path / f"{label}.tex")
    inputs = "".join(
        rf"\input{{{label}}} After {label}. \typeout{{column=\the\columnwidth}}"
        for label in tables
    )
    (tmp_path / "paper.tex").write_text(
        rf"\documentclass{kind}\usepackage{{longtable}}\begin{{document}}"
        rf"\title{{T}}\author{{A}}\maketitle Before."
        rf"\typeout{{column=\the\columnwidth}}{inputs}\end{{document}}"
    )
    text = ""
    for file in ["paper"] if kind else tables:
        command = ["pdflatex", "-halt-on-error", file]
        log = subprocess.check_output(command, cwd=tmp_path, stdin=subprocess.DEVNULL)
        assert b"Overfull \\hbox" not in log
        assert b"Float too large" not in log
        assert len(set(re.findall(rb"column=(\S+)", log))) == bool(kind)
        text += subprocess.check_output(
            ["pdftotext", f"{file}.pdf", "-"], cwd=tmp_path, text=True
        )
    for printed in ("[50%]", "& #1 {x}", r"\input{x}", "--", "Præcedens", "continued"):
        assert printed in text
    assert [text.count(f"star{n}x") for n in (0, 50, 98)] == [2, 1, 2]
    assert text.count("After") == (4 if kind else 0)


def test_a_list_named_like_a_catalogue_keeps_its_own_notation(tmp_path):
    table = Table({"ra_hours": ["5 35"], "dec": ["-5 23"]})
    stars = hc.read(table, equinox=1690, catalog="flamsteed")
    assert rows_of(stars[["coord"]], tmp_path)[2] == ["5", "35", "$-$5", "23"]


def test_a_blank_angle_leaves_the_other_in_its_column(tmp_path):
    stars = typed(500, polar_lon=["49 30", ""], polar_lat=["", "5 S"])
    rows = rows_of(stars["coord", "coord_text"], tmp_path)
    assert [row[:2] for row in rows[1:]] == [["49 30", ""], ["", "5 S"]]


def test_a_caption_names_every_catalogue_and_says_what_was_changed(tmp_path):
    found = hc.sky.lookup("Aldebaran", [sample("ptolemy"), sample("ybs")])
    assert caption(found["catalog", "name"], tmp_path).startswith(
        "Entries of Ptolemy and Yale."
    )
    assert rows_of(found["catalog", "mag"], tmp_path)[1] == ["Ptolemy", "1"]
    moved = hc.sky.residuals(sample("ptolemy"), offset="-160 arcmin")
    text = caption(moved["name", "d_lon"], tmp_path)
    assert "Errors are modern minus catalogue" in text
    assert re.search("longitudes were moved by .*160 arcmin", text)
    assert "is a median" in caption(hc.sky.summarize(moved)[["d_lat"]], tmp_path)
    polar = typed(500, polar_lon=["49 30"], polar_lat=["5 S"])
    assert "converted from the author" in caption(polar[["coord"]], tmp_path)
    assert "in polar longitude and" in caption(polar["coord", "coord_text"], tmp_path)
    assert rows_of(polar["coord", "coord_text"], tmp_path)[1:] == [["49 30", "5 S"]]


def test_a_users_column_is_not_taken_for_ours_of_that_name(tmp_path):
    mine = {"share": [25.5], "outliers": [3.5], "dist": [2], "mag_err": [0.003]}
    stars = typed(lon=[1], lat=[2], name_arabic=["Qalb"], **mine)[*mine, "name_arabic"]
    assert rows_of(stars, tmp_path) == [
        ["Share", "Outliers", "Dist", "Mag err", "Name arabic"],
        ["25.5", "3.5", "2", "0.003", "Qalb"],
    ]
    assert "percentage" not in caption(stars, tmp_path)


def test_two_magnitudes_have_two_headings(tmp_path):
    compared = hc.sky.residuals(sample("ybs"))["mag", "mag_modern"]
    assert rows_of(compared, tmp_path)[0] == ["$V$ (listed)", "$V$"]


def test_a_text_yields_to_a_changed_magnitude_and_codes_need_no_number(real, tmp_path):
    stars = read_cached(real("cds/ptolema.dat"))["mag", "mag_text"]
    printed = {row[0] for row in rows_of(stars[["mag_text"]], tmp_path)}
    assert {"faint", "nebulous", "4f"} <= printed
    assert not {"7", "9"} & printed
    stars["mag"] = stars["mag"].round()
    assert "4f" not in {row[0] for row in rows_of(stars, tmp_path)}


def test_typed_fractions_and_decimals_stay_what_they_are(tmp_path):
    stars = typed(lon=["Leo 12⅔"], lat=["5⅙"], mag=["4½"])
    assert rows_of(stars["coord_text", "mag", "mag_text"], tmp_path)[1] == [
        r"Leo 12$\frac{2}{3}$, 5$\frac{1}{6}$",
        r"4$\frac{1}{2}$",
    ]
    exact = typed("B1950", ra_hours=["6 45 08.917"], dec=["-16 42 58.02"])[["coord"]]
    assert rows_of(exact, tmp_path)[2][2::3] == ["08.917", "58.02"]
    assert "in FK4" in caption(exact, tmp_path)


def test_a_packed_magnitude_without_its_number_is_warned_of(tmp_path):
    stars = sample("lacaille")[["mag_text"]]
    with pytest.warns(hc.CatalogWarning, match="45 for 4.5"):
        hc.write(stars, tmp_path / "t.tex")


def test_a_caption_says_what_was_computed_and_which_way_round(tmp_path):
    ptolemy = sample("ptolemy")
    summary = hc.sky.summarize(hc.sky.residuals(ptolemy, epoch="129 BC"))
    assert "taken to be 129 BC" in caption(summary[["d_lon"]], tmp_path)
    entries = warnings_of(hc.sky.collate, sample("ulughbeg"), ptolemy)[0].entries
    assert "Ulugh Beg minus its source, Ptolemy" in caption(
        entries["name", "d_lon"], tmp_path
    )
    text = caption(warnings_of(hc.sky.assess, ptolemy)[0].systematics, tmp_path)
    assert text.startswith(
        "Systematic errors in Ptolemy, as computed here. Errors are modern minus"
    )


def test_a_side_that_only_the_header_gave_is_warned_of(tmp_path):
    stars = typed(500, polar_lon=["49 30"], **{"polar_lat (° S)": ["5"]})
    with pytest.warns(hc.CatalogWarning, match="shows no north or south"):
        hc.write(stars["coord", "coord_text"], tmp_path / "t.tex")
