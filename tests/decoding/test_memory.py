"""Peak memory grows by at most 16 times the input."""

import tracemalloc
import warnings

import pytest
from astropy.table import Table

import historic_catalogs as hc

MIB = 2**20


@pytest.fixture
def growth(tmp_path):
    def growth(data, format, **options):
        (tmp_path / "in").write_bytes(data)
        Table.read(hc.sample("ybs"))  # what is loaded once is not the file's
        tracemalloc.start()
        try:
            with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
                assert len(Table.read(tmp_path / "in", format=format, **options))
            return tracemalloc.get_traced_memory()[1] / len(data)
        finally:
            tracemalloc.stop()

    return growth


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "format"),
    [("ybs5/catalog", "ybs"), ("ybs5/notes", "ybs"), ("cds/ptolema.dat", "ptolemy")],
)
def test_one_long_line_does_not_widen_the_others(real, growth, name, format):
    data = real(name).read_bytes()
    long = data.partition(b"\n")[0].ljust(200).ljust(1988, b"x") + b"\n"
    assert growth(data * (8 * MIB // len(data)) + long, format) < 16


@pytest.mark.slow
def test_empty_lines_cost_next_to_nothing(growth):
    data = hc.sample("ybs", "ybs5").read_bytes()
    assert growth(data * 140 + b"\n" * 64 * MIB + data, "ybs") < 1.5


@pytest.mark.slow
def test_an_export(real, growth):
    header, rows = real("exports/yale.csv").read_bytes().split(b"\n", 1)
    assert growth(header + b"\n" + rows * 2, "ybs") < 16


@pytest.mark.slow
def test_a_transcription(growth):
    rows = (
        f"Star {n},{n % 360} {n % 60},{n % 80} {n % 59} S,3-4\n" for n in range(12000)
    )
    text = "name,lon,lat,mag\n" + "".join(rows) + "x" * 1900 + ",1,1,1\n"
    assert growth(text.encode(), "transcription", equinox=137) < 16
