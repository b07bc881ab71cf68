"""Damage is masked and named, and what is not the catalogue is refused."""

import gzip
import io
import struct
import warnings

import pytest
from astropy.table import QTable, Table
from hypothesis import given
from hypothesis import strategies as st

import historic_catalogs as hc
from support import (
    LAYOUTS,
    STAR_LISTS,
    TEXT,
    assert_same,
    dms,
    edited,
    every_layout_if_slow,
    overwritten,
    position,
    quick,
    read_lines,
    sample,
    sample_lines,
    slow_except,
    value,
    values,
)

F = "flamsteed", "flamsteed_f"


def without(table, rows):
    return table[[row for row in range(len(table)) if row not in rows]]


def test_a_damaged_field_is_masked_and_named():
    lines = edited(*F, 11, 49, "5x")
    lines[20] = overwritten(lines[20], 71, "O1")
    with pytest.warns(hc.CatalogWarning) as caught:
        table = read_lines(lines, *F)
    (warning,) = caught
    assert warning.filename.endswith("support.py")
    assert "line 12, AR.m: '5x' is not a number" in str(warning.message)
    assert "line 21, LO.m" in str(warning.message)
    assert position(table[11]) == (None, position(sample(*F)[11])[1])
    assert table["name"][11] == "Leo 32"
    assert_same(without(table, [11, 20]), without(sample(*F), [11, 20]))
    with pytest.raises(hc.CatalogFormatError, match=r"line 12, AR\.m"):
        read_lines(lines, *F, errors="raise")


def test_many_problems_are_all_placed():
    lines = sample_lines(*F)
    lines[:15] = (overwritten(line, 49, "??") for line in lines[:15])
    with pytest.warns(hc.CatalogWarning, match=r"(?s)15 problems.*1, AR.m.*lines 2-15"):
        read_lines(lines, *F)


@pytest.mark.parametrize(
    ("format", "layout"), slow_except([each for each in STAR_LISTS if each in TEXT], F)
)
def test_a_shifted_or_cut_record_never_gives_another_position(format, layout):
    lines, clean = sample_lines(format, layout)[:7], sample(format, layout)[3]
    line, shifted, cut = lines[3], [], []
    for byte in range(0, min(len(line), 112), 3):
        shifted += [line[:byte] + " " + line[byte:], line[:byte] + line[byte + 1 :]]
        cut.append(line[:byte])
    changed = [each for each in shifted + cut if each.strip()]
    with pytest.warns(hc.CatalogWarning):
        table = read_lines(
            [each for new in changed for each in (*lines[:3], new)], format, layout
        )
    for new, row in zip(changed, table[3::4], strict=True):
        # A record may end before its minutes or seconds, and is then marked.
        if new in cut and "incomplete" in row.colnames and value(row, "incomplete"):
            for found, right in zip(position(row), position(clean), strict=True):
                assert found is None or abs(found - right) < 1, new
            continue
        for found, right in zip(position(row), position(clean), strict=True):
            assert found in (None, right), new


@pytest.mark.slow
@quick
@given(
    edition=st.sampled_from([each for each in TEXT if len(sample_lines(*each)) > 20]),
    row=st.integers(1, 20),
    start=st.integers(0, 200),
    length=st.integers(0, 6),
    text=st.text(
        st.characters(codec="utf-8", exclude_characters="\r\n\x1a"), max_size=6
    ),
)
def test_an_edited_record_leaves_every_other_row(edition, row, start, length, text):
    lines, clean = sample_lines(*edition), sample(*edition)
    start %= len(lines[row])
    lines[row] = lines[row][:start] + text + lines[row][start + length :]
    if not lines[row].strip("\ufeff").strip():
        return
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        table = read_lines(lines, *edition)
    # A continuation takes its keys from the record above.
    touched = (
        [row, row + 1] if "alt" in clean.colnames and clean["alt"][row + 1] else [row]
    )
    assert_same(without(table, touched)[clean.colnames], without(clean, touched))


@pytest.mark.slow
@quick
@given(
    format=st.sampled_from([*LAYOUTS]),
    start=st.sampled_from(
        [
            b"",
            b"\x1f\x8b",
            b"BZh",
            b"\xff\xfe",
            b"   1 And  1",
            hc.sample("ybs", "ybs5_binary").read_bytes()[:28],
        ]
    ),
    data=st.binary(max_size=300)
    | st.text(" 0123456789+-.*A\n\t", max_size=300).map(str.encode),
)
def test_arbitrary_bytes_give_a_table_or_our_error(format, start, data):
    for function in (Table.read, hc.check):
        try:
            with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
                result = function(io.BytesIO(start + data), format=format)
        except hc.CatalogFormatError:
            continue
        assert type(result) is QTable


@every_layout_if_slow
@pytest.mark.sweep
def test_another_catalogue_is_refused_by_its_right_name(format, layout):
    keplere = layout == "cds" and format in ("kepler", "tycho")
    right = "tycho" if keplere else format
    for wrong in set(LAYOUTS) - ({"kepler", "tycho"} if keplere else {format}):
        with pytest.raises(
            hc.CatalogFormatError, match=f"Read it with format='{right}'"
        ):
            Table.read(hc.sample(format, layout), format=wrong)


def test_a_wrong_layout_is_refused():
    with pytest.raises(hc.CatalogFormatError, match="layout='cds'"):
        Table.read(hc.sample("hevelius", "cds"), format="hevelius", layout="hevelius")
    with pytest.raises(hc.CatalogFormatError, match="layout='hevelius_z'"):
        read_lines(sample_lines("hevelius", "hevelius_z"), "hevelius", "hevelius_h")


@pytest.mark.parametrize("format", slow_except(LAYOUTS, "flamsteed"))
@pytest.mark.parametrize(
    ("content", "found"),
    [
        (b"", "an empty file"),
        (b"\n \r\n", "an empty file"),
        (b"<!DOCTYPE html>\n<title>404 Not Found</title>\n", "an HTML page"),
        (b"PK\x03\x04\0\0", "a zip archive"),
        (b"\x01\0\x02\x03\x04\x05\x06\x07" * 9, "binary data"),
        (b"1,And,2\n2,And,3\n", "lines that fit no layout"),
        (b"1\tAnd\t2\n2\tAnd\t3\n", "lines .* tabs"),
    ],
)
@pytest.mark.sweep
def test_what_is_no_catalogue_is_named(format, content, found):
    with pytest.raises(hc.CatalogFormatError, match=f"expected format .*found {found}"):
        Table.read(io.BytesIO(content), format=format)


def test_an_unknown_revision_is_refused_without_its_readme():
    lines = [f"{line[:60]} {line[60:]}" for line in sample_lines(*F)]
    with pytest.raises(hc.CatalogFormatError, match=r"readme=.*fails at line 1"):
        read_lines(lines, *F)


def test_a_misprint_is_kept_and_said():
    with pytest.warns(
        hc.CatalogWarning, match="line 12, AR.m: '61' should be below 60"
    ):
        table = read_lines(edited(*F, 11, 49, "61"), *F, errors="raise")
    assert position(table[11])[0] == pytest.approx(dms(147, 61, 15))


def test_an_unknown_code_is_kept_in_silence():
    lines = edited(*F, 11, 101, "dub")
    lines[11] = overwritten(lines[11], 13, "#")
    star = read_lines(lines, *F)[11]
    assert (star["mag_text"], value(star, "mag"), star["LFlag"]) == ("dub", None, "#")


@pytest.mark.parametrize(
    ("byte", "text", "cause"),
    [
        (65, "12", "no zodiac sign"),
        (77, " ", "gives no sign"),
        (78, "91", "off the sphere"),
        (68, "  ", "is blank, but the rest"),
    ],
)
@pytest.mark.sweep
def test_an_impossible_angle_is_masked(byte, text, cause):
    with pytest.warns(hc.CatalogWarning, match=cause):
        table = read_lines(edited(*F, 11, byte, text), *F)
    assert table["coord_ecliptic"].mask.nonzero()[0].tolist() == [11]


def test_two_records_on_one_line_are_not_passed_over():
    first, second, *rest = sample_lines(*F)
    with pytest.warns(hc.CatalogWarning, match="line 1, .*line end missing"):
        read_lines([first + second, *rest], *F)


def test_control_characters_are_spelled_out():
    lines = edited("hevelius", "hevelius_h", 0, 74, "\x1b[2Jstar  ")
    lines[1] = overwritten(lines[1], 6, "\x07")
    with pytest.warns(hc.CatalogWarning) as caught:
        table = read_lines(lines, "hevelius")
    assert table["description"][0] == r"\x1b[2Jstar"
    assert values(table["HCon"])[1] is None
    assert str(caught[0].message).replace("\n", "").isprintable()


class Endless(io.RawIOBase):
    def __init__(self, chunk):
        self.chunk, self.given = chunk, 0

    def readinto(self, buffer):
        buffer[:] = (self.chunk * (len(buffer) // len(self.chunk) + 1))[: len(buffer)]
        self.given += len(buffer)
        return len(buffer)


@pytest.mark.parametrize(
    ("chunk", "message", "mebibytes"),
    [(b"x" * 99 + b"\n", "over 256 MiB", 257), (b"x" * 100, "a line of over", 5)],
)
@pytest.mark.sweep
def test_endless_input_is_given_up(chunk, message, mebibytes):
    stream = Endless(chunk)
    with pytest.raises(hc.CatalogFormatError, match=message):
        Table.read(stream, format="flamsteed")
    assert stream.given < mebibytes * 2**20


@pytest.mark.slow
def test_large_files_are_refused(tmp_path):
    bomb = io.BytesIO(gzip.compress(b"\n" * 2**20) * 257)
    with (tmp_path / "large").open("wb") as sparse:
        sparse.truncate(257 * 2**20)
    for source in (bomb, tmp_path / "large"):
        with pytest.raises(hc.CatalogFormatError, match="over 256 MiB"):
            Table.read(source, format="ybs")


def test_a_line_far_too_long_is_refused():
    with pytest.raises(hc.CatalogFormatError, match="line 4: the line is too long"):
        read_lines(edited(*F, 3, 5000, "x"), *F)


def test_a_cut_archive_is_refused():
    data = gzip.compress(hc.sample(*F).read_bytes())[:-200]
    with pytest.raises(hc.CatalogFormatError, match="cut short or corrupt"):
        Table.read(io.BytesIO(data), format="flamsteed")


@pytest.mark.slow
def test_damaged_binary():
    data = bytearray(hc.sample("ybs", "ybs5_binary").read_bytes())
    struct.pack_into("<d", data, 28 + 32 + 4, 7.0)
    with pytest.warns(
        hc.CatalogWarning, match=r"(?s)line 2, RArad.*line 65.*cut short"
    ):
        table = Table.read(io.BytesIO(data[:-5]), format="ybs")
    # The cut took only the last entry's motion.
    assert table["coord"].mask.nonzero()[0].tolist() == [1]
    assert table["pmDE"].mask.nonzero()[0].tolist() == [64]
    struct.pack_into("<i", data, 8, 65)
    with pytest.raises(hc.CatalogFormatError, match="B1950"):
        Table.read(io.BytesIO(data), format="ybs")


def test_lists_and_folders_that_are_amiss(tmp_path):
    disk, binary = hc.sample("ybs"), hc.sample("ybs", "ybs5_binary")
    for source, format, message in (
        ([disk, hc.sample("ybs", "ybs5")], "ybs", "expected layout 'ybs3' as in"),
        ([binary, binary], "ybs", "on its own"),
        (tmp_path, "ybs", "found none of them"),
        (tmp_path, "flamsteed", "is a folder"),
    ):
        with pytest.raises(hc.CatalogFormatError, match=message):
            Table.read(source, format=format)
    for name in ("STAR1.DAT", "star1.dat.gz"):
        (tmp_path / name).write_bytes(disk.read_bytes())
    with pytest.raises(hc.CatalogFormatError, match="twice"):
        Table.read(tmp_path, format="ybs")
    with pytest.raises(ValueError, match="empty list"):
        Table.read([], format="ybs")
    with pytest.raises(TypeError, match="found int"):
        Table.read(5, format="ybs")


def test_a_velocity_that_spills_into_its_code_is_caught():
    lines = edited("ybs", "ybs5", 3, 167, " -042SB" + " " * 24)
    with pytest.warns(hc.CatalogWarning, match="line 4, n_RadVel"):
        assert value(read_lines(lines, "ybs")[3], "RadVel") is None


@pytest.mark.parametrize(
    ("format", "layout"), slow_except([e for e in STAR_LISTS if e in TEXT], F)
)
def test_a_damaged_first_record_is_not_taken_for_a_title(format, layout):
    first, *rest = sample_lines(format, layout)
    for damaged in (
        overwritten(first, 2, "XXXXX"),
        f"garbage {first}",
        f"??{first[:22]}",
    ):
        with pytest.warns(hc.CatalogWarning, match="line 1"):
            assert len(read_lines([damaged, *rest], format)) == len(rest) + 1


@pytest.mark.parametrize("name", ["cross_z.dat", "renamed"])
def test_one_cut_record_does_not_make_a_file_another_layout(tmp_path, name):
    lines = sample_lines("hevelius", "cross_z")
    lines[5] = lines[5][:11]
    (tmp_path / name).write_text("\n".join(lines))
    with pytest.warns(hc.CatalogWarning, match="line 6, FHNo"):
        assert Table.read(tmp_path / name, format="hevelius").meta["layout"] == [
            "cross_z"
        ]


@pytest.mark.slow
def test_a_large_file_is_judged_by_its_opening():
    with pytest.raises(hc.CatalogFormatError, match="fit no layout"):
        Table.read(io.BytesIO(b"a\n" * 2**23), format="flamsteed")
    data = hc.sample("hevelius").read_bytes() * 800
    assert len(data) > 2**23
    assert len(Table.read(io.BytesIO(data), format="hevelius")) == 58 * 800
