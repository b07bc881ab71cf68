"""One character lost or replaced never gives the edited record another position."""

import pytest
from astropy.table import Table

import historic_catalogs as hc
from historic_catalogs._catalogs import formats
from historic_catalogs._decoding.layout import Style
from support import (
    STAR_LISTS,
    TEXT,
    edited,
    overwritten,
    position,
    read_lines,
    sample,
    sample_lines,
    slow_except,
    value,
    values,
)

F = "flamsteed", "flamsteed_f"


def test_a_record_that_lost_a_digit(tmp_path):
    # Castor's polar distance of 57 degrees loses its 7.
    path = tmp_path / "flamsteed_f.dat"
    path.write_text("\n".join(edited(*F, 6, 57, " ")[:13]))
    with pytest.warns(hc.CatalogWarning, match=r"line 7, DP\.d: '5' is out of line"):
        stars = Table.read(path, format="flamsteed")
    assert stars["coord"].mask.nonzero()[0].tolist() == [6]
    with pytest.raises(hc.CatalogFormatError, match="line 7"):
        Table.read(path, format="flamsteed", errors="raise")


@pytest.mark.parametrize(
    ("format", "layout"), slow_except([e for e in STAR_LISTS if e in TEXT], F)
)
def test_no_edit_of_a_term_moves_its_own_record(format, layout):
    edition, lines = formats()[format].named(layout)[0], sample_lines(format, layout)
    changed = []
    for field in (f for f in edition.layout.fields if f.term):
        text = lines[3][field.bytes]
        if len(text.strip()) > 1 and field.style is Style.ALIGNED and not field.signed:
            changed += [overwritten(lines[3], field.stop, new) for new in " .-+x"]
            first = field.start + len(text) - len(text.lstrip()) + 1
            changed += [overwritten(lines[3], first, new) for new in "-+.x"]
    if not changed:  # every term of that record has one digit
        changed = [overwritten(lines[3], edition.layout["LA.d"].stop, "-")]
    mixed = [each for new in changed for each in (*lines[:3], new)]
    with pytest.warns(hc.CatalogWarning):
        table = read_lines(mixed, format, layout)
    clean = sample(format, layout)[3]
    for name in (name for name in clean.colnames if name.startswith("coord")):
        right = position(clean, name)
        for new, found in zip(changed, values(table[name])[3::4], strict=True):
            assert found[0] in (None, right[0]), new
            assert found[1] in (None, right[1]), new


@pytest.mark.parametrize("text", ["9.", "-0", "+5", "5 "])
@pytest.mark.sweep
def test_what_is_no_whole_minute(text):
    with pytest.warns(hc.CatalogWarning, match=r"line 12, AR\.m"):
        assert position(read_lines(edited(*F, 11, 49, text), *F)[11])[0] is None


def test_a_column_that_is_flush_left_throughout():
    lines = [overwritten(t, 45, t[44:47].strip().ljust(3)) for t in sample_lines(*F)]
    assert values(read_lines(lines, *F)["coord"]) == values(sample(*F)["coord"])


def test_another_number_out_of_line_is_kept_and_named():
    with pytest.warns(hc.CatalogWarning, match="line 12, FNum: '3' is out of line"):
        assert value(read_lines(edited(*F, 11, 12, " "), *F)[11], "FNum") == 3
