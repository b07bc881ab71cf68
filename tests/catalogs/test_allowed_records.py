"""A record that its description allows reads with its values."""

import io
import warnings

import pytest
from astropy.table import Table, join
from hypothesis import given, settings
from hypothesis import strategies as st

import historic_catalogs as hc
from described import lay_out, optional_labels, our_descriptions, our_fields
from support import (
    EXAMPLES,
    dms,
    overwritten,
    position,
    quick,
    read_lines,
    sample_lines,
    value,
    values,
    warnings_of,
)

approx = pytest.approx
DESCRIBED = {
    "hevelius": "hevelius hevelius_h hevelius_b hevelius_z cross_b cross_z dups",
    "ulughbeg": "ulughbeg_h ulughbeg_s ulughbeg_b ulughbeg_k cross_b cross_k",
    "kepler": "kepler_2 kepler_3 corrs_2",
    "flamsteed": "flamsteed_f flamsteed_l flamsteed_ident flamsteed_dup",
}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("format", "layout"),
    [(f, n) for f, text in DESCRIBED.items() for n in text.split()],
)
@settings(quick, max_examples=EXAMPLES // 5)
@given(data=st.data())
def test_any_optional_fields_may_be_blank(format, layout, data):
    description, fields = our_descriptions(format)[-1], our_fields(format, layout)
    # The description of Flamsteed is that of the first revision.
    folder = hc.sample(format, layout).parents[1]
    path = folder / f"{format}_2019" / f"{layout}.dat"
    lines = (
        path.read_text().splitlines() if path.exists() else sample_lines(format, layout)
    )
    line = data.draw(st.sampled_from(lines))
    cells = {
        k: line[first - 1 : last].strip() for k, (first, last, *_) in fields.items()
    }
    optional = sorted(optional_labels(description) & fields.keys())
    blank = data.draw(st.sets(st.sampled_from(optional))) if optional else set()
    record = {k: v for k, v in cells.items() if v and k not in blank}
    if not record:
        return
    written = {
        k: int(v)
        if fields[k][2] == "A" and v.isdigit() and line[fields[k][0] - 1] == " "
        else v
        for k, v in record.items()
    }
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        row = read_lines(
            [*lines[:12], lay_out(fields, written)], format, layout, raw=True
        )[-1]
    has_digits = any(map(str.isdigit, "".join(record.values())))
    if format == "kepler" and "TCon" in record and not has_digits:
        # His comments stand among the columns, so a word without a number is one.
        assert row["description"].startswith(record["TCon"])
        return
    for label, text in record.items():
        found = value(row, label)
        assert found == (text if isinstance(found, str) else float(text)), (
            label,
            record,
        )


def first_lines(format, layout):
    """Return the first five records of a sample. The tests change the third."""
    return sample_lines(format, layout)[:5]


def third_row(format, layout, change, warns=""):
    lines = first_lines(format, layout)
    lines[2] = change(lines[2])
    return warned_of(warns, lines, format)[2]


def followed_by(format, layout, record):
    """Read a sample's first records, with one more after the third."""
    lines = first_lines(format, layout)
    return warned_of("", [*lines[:3], record, *lines[3:]], format)


def warned_of(text, lines, format, **options):
    table, said = warnings_of(read_lines, lines, format, **options)
    assert text in said
    return table


# Alcyone, as the third record of the samples of Hevelius has it.
ECLIPTIC = approx((30 + dms(25, 15, 40), dms(4, 0, 55)))


@pytest.mark.slow
def test_a_record_may_end_early():
    star = third_row("flamsteed", "flamsteed_l", lambda line: line[:63])
    assert position(star) == approx((dms(52, 17, 15), 90 - dms(66, 53, 30)))
    star = third_row("flamsteed", "flamsteed_l", lambda line: f"{line[:12]}*")
    assert (star["FNo"], star["name"], position(star)) == (3, "Tau 25", (None, None))
    star = third_row("hevelius", "hevelius_h", lambda line: line[:65])
    assert position(star) == ECLIPTIC
    assert position(star, "coord_equatorial") == approx((dms(51, 51, 40), 23))
    assert (star["incomplete"], star["incomplete_equatorial"]) == (False, True)
    star = third_row("hevelius", "hevelius_h", lambda t: overwritten(t, 54, " " * 5))
    assert star["incomplete_equatorial"]


def test_letters_where_numbers_are_usual():
    star = third_row("hevelius", "cross_b", lambda line: overwritten(line, 33, "b"))
    assert star["bayer"] == "etab Tau"
    entry = third_row("flamsteed", "flamsteed_pos", lambda t: f"318b{t[4:]}", "318b")
    assert entry["BNum"] == 318


def test_numbers_out_of_order_are_no_error(tmp_path):
    lines, path = first_lines("ulughbeg", "ulughbeg_b"), tmp_path / "ulughbeg_b.dat"
    lines[2:4] = f"   4{lines[2][4:]}", f"   3{lines[3][4:]}"
    path.write_text("\n".join(lines))
    problems = hc.check(path)
    assert set(problems["severity"][problems["field"] == "UNo"]) == {"note"}


def test_sparse_and_partial_records(tmp_path):
    changes = {"LO.m": 25}, {"LA.-": "-"}, {"Mag": "5"}, {"LO.z": 7}
    fields, path = our_fields("kepler", "corrs_2"), tmp_path / "corrs_2.dat"
    records = ({"KNo": 1201 + n} | change for n, change in enumerate(changes))
    path.write_text("\n".join(lay_out(fields, record) for record in records))
    corrections, _ = warnings_of(Table.read, path, format="kepler")
    assert values(corrections["KNo"]) == [1201, 1202, 1203, 1204]
    variant = followed_by("ulughbeg", "ulughbeg_h", overwritten("", 15, "P23 41"))[3]
    assert "23" in variant["fragment"]
    comment = overwritten("", 43, "ne  aliis nebulosa")
    assert followed_by("kepler", "kepler_2", comment)[3]["nebulous"]


def test_a_magnitude_of_zero_is_a_code():
    star = third_row(
        "hevelius", "hevelius", lambda line: f"{line[:18]}0".ljust(176) + "Non apparet"
    )
    assert (value(star, "mag"), star["mag_text"]) == (None, "0")


def test_a_readmes_null_and_limits():
    readme = io.StringIO(
        "Byte-by-byte Description of file: a.dat\n"
        "  1-  4  I4    ---  HR    A star\n"
        "  6-  9  F4.1  mag  Size  []?=-9.9+ A null value before the mark of order\n"
        " 11- 12  I2    ---  Rank  [1/5]? The last two records break the limits\n"
        " 14- 15  A2    ---  Word  Some letters\n"
    )
    lines = ["  11  3.5  1 ab", "  12 -9.9  5 cd", "  13  4.0  0 ef", "  14  4.5 12 gh"]
    table = warned_of("line 3", lines, "ybs", readme=readme)
    assert values(table["Size"]) == [3.5, None, 4, 4.5]
    assert values(table["Rank"]) == [1, 5, 0, 12]


def test_habits_of_the_editor_and_of_users():
    def marked(line):
        return overwritten(overwritten(line, 33, "*"), 43, "*")

    assert position(third_row("hevelius", "hevelius_b", marked, "*")) == ECLIPTIC
    cross = followed_by("hevelius", "cross_b", overwritten("", 35, "Tau  27"))
    assert (cross[3]["HNo"], cross[3]["alt"]) == (3, 1)
    assert len(join(cross, Table({"HNo": [3]}))) == 2
    variant = followed_by("ulughbeg", "ulughbeg_h", "   3 Tau  1  1P23 41")[3]
    assert (variant["UNo"], variant["alt"]) == (3, 1)
    lines = sample_lines("ybs", "ybs5")[:8]
    for row, text in ((2, "2.8"), (4, "2.1"), (7, "2")):
        lines[row] = overwritten(lines[row], 103, text.rjust(5))
    yale = warned_of("", lines, "ybs")
    assert values(yale["mag"][[2, 4, 7]]) == [2.8, 2.1, 2]
    assert not yale["coord"].mask.any()
