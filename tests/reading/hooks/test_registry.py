"""astropy with us loaded behaves as it does without us."""

import gzip
import io
import shutil
import subprocess
import sys

import pytest
from astropy import units as u
from astropy.io.registry import IORegistryError, get_formats, identify_format
from astropy.table import Column, QTable, Table
from astropy.table.connect import TableRead

import historic_catalogs as hc
from support import LAYOUTS, assert_same, sample, sample_lines


class Mine(Table):
    pass


@pytest.mark.parametrize("suffix", ["ecsv", "fits", "csv", "vot", "parquet", "rdb"])
@pytest.mark.parametrize("cls", [Table, QTable, Mine])
def test_other_formats_are_undisturbed(tmp_path, suffix, cls):
    path = tmp_path / f"kepler.{suffix}"
    original = Table(
        {"FNo": [1000, 1001], "FCon": ["And", "And"], "x": [100, 101] * u.m}
    )
    original.write(path, format="votable" if suffix == "vot" else None)
    table = cls.read(path)
    assert type(table) is cls
    assert table["FNo"].tolist() == [1000, 1001]


@pytest.mark.parametrize("format", ["flamsteed", None])
@pytest.mark.parametrize("cls", [QTable, Mine])
def test_subclasses_get_their_own_class(cls, format):
    table = cls.read(hc.sample("flamsteed"), format=format)
    assert type(table) is cls
    assert isinstance(table["epoch"], Column) == (cls is Mine)


def test_our_read_leaves_no_trace_on_the_next(tmp_path):
    Table({"a": [1]}).write(tmp_path / "a.ecsv")
    QTable.read(hc.sample("ptolemy"))
    assert type(Table.read(tmp_path / "a.ecsv")) is Table


def test_astropys_own_keywords_and_help_work():
    table = Table.read(hc.sample("ybs"), format="ybs", descriptions={"HR": "Mine"})
    assert table["HR"].description == "Mine"
    out = io.StringIO()
    Table.read.list_formats(out=out)
    assert all(name in out.getvalue() for name in ("ascii.ecsv", *LAYOUTS))
    assert Table.read.__doc__.startswith(TableRead.__doc__[:50])


@pytest.mark.parametrize("name", ["stars.csv", "stars", "flamsteed.fits.txt"])
@pytest.mark.sweep
def test_content_outranks_the_name(tmp_path, name):
    shutil.copy(hc.sample("flamsteed"), tmp_path / name)
    assert_same(Table.read(tmp_path / name), sample("flamsteed"))


def test_folders_lists_and_archives_are_identified(tmp_path):
    disk = hc.sample("ybs")
    (tmp_path / "x.gz").write_bytes(gzip.compress(disk.read_bytes()))
    for source in ([disk], tmp_path / "x.gz"):
        assert_same(Table.read(source), sample("ybs"))
    with pytest.warns(hc.CatalogWarning, match="lacks STAR2.DAT"):
        assert_same(Table.read(disk.parent), sample("ybs"))


@pytest.mark.parametrize(
    "content",
    [
        b"",
        b"\x1f\x8b broken",
        bytes(range(256)) * 50,
        b"   1  12  34\n   2  56  78\n",
        b"1 2 3\n4 5 6\n",
        b"1000 apples\n2000 pears\n",
        b"id,name,ra\n1,Vega,279.2\n",
        b"# %ECSV 1.0\n1000 And 100\n",
    ],
)
@pytest.mark.sweep
def test_other_content_is_never_claimed(content):
    stream = io.BytesIO(content)
    found = identify_format("read", Table, "flamsteed_f.dat", stream, [stream], {})
    assert not set(found) & set(LAYOUTS)
    assert stream.tell() == 0


def test_writing_is_never_claimed(tmp_path):
    path = shutil.copy(hc.sample("flamsteed"), tmp_path)
    with pytest.raises(IORegistryError):
        Table({"a": [1]}).write(path, overwrite=True)


def test_title_does_not_hide_a_file():
    text = "\n".join(["Ptolemy's stars", "# from CDS", *sample_lines("ptolemy")])
    assert_same(Table.read(io.BytesIO(text.encode())), sample("ptolemy"))


@pytest.mark.slow
def test_import_loads_no_optional_package():
    code = (
        "import sys, astropy.table, astropy.coordinates\n"
        "before = set(sys.modules)\n"
        "import historic_catalogs as hc\n"
        "astropy.table.Table.read(hc.sample('flamsteed'), format='flamsteed')\n"
        "print(*set(sys.modules) - before)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "historic_catalogs" in loaded
    unwanted = ("scipy", "matplotlib", "pandas", "hipparcos", "historic_catalogs.sky")
    assert [name for name in loaded if name.startswith(unwanted)] == []


def test_sky_and_plot_load_on_first_use():
    assert {"sky", "plot"} <= set(dir(hc))
    assert hc.sky.__name__ == "historic_catalogs.sky"
    with pytest.raises(AttributeError, match="no attribute 'skye'"):
        _ = hc.skye


def test_every_catalogue_is_registered():
    assert {*LAYOUTS, "transcription"} <= set(get_formats(Table, "Read")["Format"])


@pytest.mark.slow
def test_an_earlier_override_keeps_working(tmp_path):
    code = """
from astropy.table import Table
original, calls = Table.read, []
Table.read = staticmethod(lambda *a, **k: calls.append(a) or original(*a, **k))
import historic_catalogs as hc
stars, other = Table.read(hc.sample("ybs")), Table.read("a\\n1", format="ascii.csv")
print(len(calls), type(stars).__name__, type(other).__name__)
"""
    out = subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, text=True)
    assert out.split() == ["2", "QTable", "Table"]


@pytest.mark.slow
def test_a_call_with_another_readers_keywords_is_left_to_it(real, tmp_path):
    path = tmp_path / "asu.csv"
    path.write_bytes(real("exports/vizier_yale.tsv").read_bytes())
    table = Table.read(path, delimiter=";", comment="#", data_start=3)
    assert (type(table), len(table), table["RAJ2000"][0]) == (Table, 9110, "00 05 09.9")
    assert "coord" in Table.read(path, frame="icrs").colnames


@pytest.mark.slow
def test_each_identifier_stands_alone(tmp_path):
    code = """
import sys
import historic_catalogs as hc
from astropy.io import registry
from astropy.table import Table
Table.read(hc.sample("ptolemy"))
for name in ("bac", "flamsteed"):
    if name in registry.get_formats(Table, "Read")["Format"]:
        registry.unregister_identifier(name, Table)
assert Table.read(sys.argv[1]).colnames == ["a", "b"]
assert Table.read(hc.sample("tycho")).meta["catalog"] == ["tycho"]
"""
    (tmp_path / "plain.csv").write_text("a,b\n1,2\n")
    subprocess.run([sys.executable, "-c", code, tmp_path / "plain.csv"], check=True)
