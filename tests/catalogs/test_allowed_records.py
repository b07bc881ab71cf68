"""A record that its description allows reads with its values."""

import warnings

import pytest
from astropy.table import Table, join
from hypothesis import given, settings
from hypothesis import strategies as st

import historic_catalogs as hc
from described import lay_out, optional_labels, tables
from support import (
    EXAMPLES,
    dms,
    position,
    quick,
    read_lines,
    sample_lines,
    value,
    values,
)

approx = pytest.approx
DESCRIBED = {
    "hevelius": "hevelius hevelius_h hevelius_b hevelius_z cross_b cross_z dups",
    "ulughbeg": "ulughbeg_h ulughbeg_s ulughbeg_b ulughbeg_k cross_b cross_k",
    "kepler": "kepler_2 kepler_3 corrs_2",
    "flamsteed": "flamsteed_f flamsteed_l flamsteed_ident flamsteed_dup",
}


@pytest.mark.parametrize(
    ("format", "layout"),
    [(f, n) for f, text in DESCRIBED.items() for n in text.split()],
)
@settings(quick, max_examples=EXAMPLES // 5)
@given(data=st.data())
def test_any_optional_fields_may_be_blank(real, format, layout, data):
    description = real(f"../formats/{format}.txt")
    fields = tables(description)[f"{layout}.dat"]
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
    for label, text in record.items():
        found = value(row, label)
        assert found == (text if isinstance(found, str) else float(text)), (
            label,
            record,
        )


@pytest.fixture
def case(real):
    def case(name, format, warns=None, **options):
        (path,) = (p for p in real(f"../cases/{name}").iterdir() if p.name != "ReadMe")
        with warnings.catch_warnings(record=True, action="always") as caught:
            table = Table.read(path, format=format, **options)
        messages = " ".join(str(each.message) for each in caught)
        assert warns is None or warns in messages
        return table

    return case


def test_a_record_may_end_early(case):
    star = case("no_ecliptic_position", "flamsteed")[-3]
    assert position(star) == approx((dms(288, 40, 30), 90 - dms(60, 51, 55)))
    star = case("no_position", "flamsteed")[-3]
    assert (star["FNo"], star["name"], position(star)) == (2692, "Cyg 5", (None, None))
    star = case("ends_without_seconds", "hevelius")[-3]
    assert position(star) == approx((240 + dms(22, 51, 17), dms(73, 21, 40)))
    assert position(star, "coord_equatorial") == approx((dms(266, 49, 41), dms(49, 56)))
    assert (star["incomplete"], star["incomplete_equatorial"]) == (False, True)
    assert case("second_position_incomplete", "hevelius")[-3]["incomplete_equatorial"]


def test_letters_where_numbers_are_usual(case):
    assert case("letter_as_index", "hevelius")[-3]["bayer"] == "pia And"
    assert case("letter_in_number", "flamsteed", "756a")[-3]["BNum"] == 756


def test_numbers_out_of_order_are_no_error(real):
    problems = hc.check(real("../cases/numbers_out_of_order/ulughbeg_b.dat"))
    assert set(problems["severity"][problems["field"] == "UNo"]) == {"note"}


def test_sparse_and_partial_records(case):
    assert values(case("sparse_corrections", "kepler")["KNo"]) == [*range(1010, 1014)]
    variant = case("variant_without_sign", "ulughbeg")[-3]
    assert "16" in variant["fragment"]
    assert case("comment_with_magnitude", "kepler")[-3]["nebulous"]


def test_a_magnitude_of_zero_is_a_code(case):
    star = case("magnitude_zero", "hevelius")[-3]
    assert (value(star, "mag"), star["mag_text"]) == (None, "0")


def test_a_readmes_null_and_limits(case, real):
    readme = real("../cases/readme_grammar/ReadMe")
    table = case("readme_grammar", "ybs", "line 3", readme=readme)
    assert values(table["X"]) == [1, None, 2, 2]
    assert values(table["N"]) == [1, 2, -1, 10]


def test_habits_of_the_editor_and_of_users(case):
    star = case("marks_between_fields", "hevelius", "*")[-3]
    assert position(star) == approx((240 + dms(22, 51, 17), dms(73, 21, 40)))
    cross = case("continuation_in_cross", "hevelius")
    assert (cross[-3]["HNo"], cross[-3]["alt"]) == (6, 1)
    assert len(join(cross, Table({"HNo": [6]}))) == 2
    variant = case("variant_repeats_number", "ulughbeg")[-3]
    assert (variant["UNo"], variant["alt"]) == (20, 1)
    yale = case("number_flush_right", "ybs")
    assert {6.2, 4.9, 6.0} <= set(values(yale["mag"]))
    assert not yale["coord"].mask.any()
