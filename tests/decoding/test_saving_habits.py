"""However people save a file, it gives the table of the clean one."""

import bz2
import gzip
import io
import lzma
import re

import pytest
from astropy.table import Table
from hypothesis import given
from hypothesis import strategies as st

import historic_catalogs as hc
from support import (
    TEXT,
    assert_same,
    every_star_list,
    quick,
    read_lines,
    sample,
    sample_lines,
    values,
)


class Pipe(io.RawIOBase):
    """A stream that cannot seek, and gives a little at a time."""

    def __init__(self, data):
        self.data = io.BytesIO(data)

    def readable(self):
        return True

    def readinto(self, buffer):
        return self.data.readinto(memoryview(buffer)[:997])


def with_tabs(line, size):
    cells = (line[start : start + size] for start in range(0, len(line), size))
    return "".join(re.sub("  +$", "\t", c) if len(c) == size else c for c in cells)


BLANKS = {
    "plain": lambda line: line,
    "padded": lambda line: line.ljust(300),
    "no-break": lambda line: line.replace(" ", "\xa0"),
    "tabs": lambda line: with_tabs(line, 8),
    "narrow tabs": lambda line: with_tabs(line, 4),
}
TITLES = [
    [],
    ["# 1690", "# saved 2024-03-01"],
    ["Catalogue of 1564 stars", "", "No  Con  Num", "-" * 40],
]


@pytest.mark.slow
@quick
@given(
    edition=st.sampled_from(TEXT),
    blanks=st.sampled_from(list(BLANKS)),
    title=st.sampled_from(TITLES),
    newline=st.sampled_from(["\n", "\r\n", "\r", "\r\r\n", "\n\n", "\n  \n"]),
    final_newline=st.booleans(),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"]),
    compress=st.sampled_from([bytes, gzip.compress, bz2.compress, lzma.compress]),
    stream=st.sampled_from([io.BytesIO, Pipe]),
)
def test_any_mix_of_habits(
    edition, blanks, title, newline, final_newline, encoding, compress, stream
):
    lines = title + [BLANKS[blanks](line) for line in sample_lines(*edition)]
    text = newline.join(lines) + newline * final_newline
    table = Table.read(stream(compress(text.encode(encoding))), format=edition[0])
    assert_same(table, sample(*edition))
    assert table.meta == sample(*edition).meta


@pytest.mark.slow
@quick
@given(edition=st.sampled_from(TEXT), data=st.data())
def test_rows_removed_or_reordered(edition, data):
    lines, whole = sample_lines(*edition), sample(*edition)
    firsts = [
        row
        for row in range(len(lines))
        if "alt" not in whole.colnames or not whole["alt"][row]
    ]
    rows = data.draw(st.lists(st.sampled_from(firsts), min_size=1, unique=True))
    assert_same(read_lines([lines[row] for row in rows], *edition), whole[rows])


@pytest.mark.slow
@every_star_list
def test_a_single_record_without_a_name(format, layout):
    if layout == "ybs5_binary":
        source = io.BytesIO(hc.sample(format, layout).read_bytes()[:60])
        with pytest.warns(hc.CatalogWarning, match="announces 65 stars, but 1 follow"):
            table = Table.read(source, format=format)
    else:
        table = read_lines(sample_lines(format, layout)[:1], format)
    assert_same(table, sample(format, layout)[:1])


@pytest.mark.slow
def test_open_files(tmp_path):
    path = hc.sample("ptolemy")
    with path.open() as text, path.open("rb") as binary:
        sources = text, binary, io.StringIO(path.read_text()), str(path), path.as_uri()
        for source in sources:
            assert_same(Table.read(source, format="ptolemy"), sample("ptolemy"))
        assert not text.closed
        assert not binary.closed


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
@pytest.mark.sweep
def test_accents_in_descriptions(encoding):
    line = sample_lines("hevelius", "hevelius_h")[0]
    line += " præcedens à l\N{RIGHT SINGLE QUOTATION MARK}est"
    table = Table.read(io.BytesIO(line.encode(encoding)), format="hevelius")
    assert table["description"][0] == line[73:]


def test_encoding_settles_what_cannot_be_detected():
    data = f"{sample_lines('ulughbeg')[0]} κεφαλη".encode("cp1253")
    table = Table.read(io.BytesIO(data), format="ulughbeg", encoding="cp1253")
    assert table["description"][0].endswith("κεφαλη")
    with pytest.warns(hc.CatalogWarning, match=r"line 1: .*Windows-1252.*encoding="):
        Table.read(io.BytesIO(data), format="ulughbeg")
    with pytest.raises(hc.CatalogFormatError, match=r"line 1: not utf-8.*encoding="):
        Table.read(io.BytesIO(data), format="ulughbeg", encoding="utf-8")
    with pytest.raises(hc.CatalogFormatError, match="open it in binary mode"):
        Table.read(io.TextIOWrapper(io.BytesIO(data), "utf-8"), format="ulughbeg")


@pytest.mark.parametrize("newline", ["\r\n", ""])
@pytest.mark.parametrize("stale", ["", "\x1a" * 50, "0 511+ 5\r\n0042 stale record"])
@pytest.mark.sweep
def test_ctrl_z_ends_a_yale_file(newline, stale):
    text = "".join(line + newline for line in sample_lines("ybs")) + f"\x1a{stale}"
    assert_same(Table.read(io.BytesIO(text.encode()), format="ybs"), sample("ybs"))


def test_an_ambiguous_record_names_the_keyword():
    line = "   7 Leo  3  512 Leo  3 Leo alp"
    with pytest.raises(hc.CatalogFormatError, match=r"'cross_b', 'cross_z'.*layout="):
        read_lines([line], "hevelius")
    assert values(read_lines([line], "hevelius", "cross_z")["FHNo"]) == [512]


def test_content_overrules_the_name(tmp_path):
    for layout in ("cds", "hevelius_z", "cross_b"):
        (tmp_path / "hevelius.dat").write_bytes(
            hc.sample("hevelius", layout).read_bytes()
        )
        table = Table.read(tmp_path / "hevelius.dat", format="hevelius")
        assert_same(table, sample("hevelius", layout))
