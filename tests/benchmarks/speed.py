"""Our speed as ratios to peers in one run: ``python tests/benchmarks/speed.py DATA``.

DATA is the folder of real files. We build the finished table with every check on;
the peers read the raw columns only.
"""

import gc
import platform
import shutil
import subprocess
import sys
import time
import tracemalloc
import warnings
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

import astropy
import numpy as np
import pandas as pd
from astropy.io import ascii
from astropy.table import Table

import historic_catalogs as hc
from historic_catalogs._reading import transcriptions

FILES = {"flamsteed/flamsteed_f.dat": "flamsteed", "ybs5/catalog": "ybs"}
EXPORTS = {
    "vizier_yale.tsv": {"delimiter": ";", "comment": "#", "data_start": 3},
    "yale.csv": {},
}
WRITTEN = {"csv": "ascii.csv", "ecsv": "ascii.ecsv", "fits": "fits"}
WRITTEN |= {"parquet": "parquet", "vot": "votable"}
ROUNDS = 15
IMPORT = """
import time
start = time.perf_counter()
import astropy.table, astropy.coordinates
middle = time.perf_counter()
import historic_catalogs
print((time.perf_counter() - middle) / (middle - start))
"""
OTHERS_READ = """
import sys, timeit
from astropy.table import Table
def best():
    return min(timeit.repeat(lambda: Table.read(sys.argv[1]), number=5, repeat=30))
without = best()
import historic_catalogs
print(best() / without)
"""
CONCORDANCE = """
import sys, time
import historic_catalogs as hc
from astropy.table import Table
hc.sky.residuals
start = time.perf_counter()
*tables, ids = (Table.read(path) for path in sys.argv[1:])
tables[-1] = hc.link(tables[-1], ids)
hc.sky.residuals(tables[0][0])  # loads Hipparcos
middle = time.perf_counter()
hc.sky.concordance(tables)
print((time.perf_counter() - middle) / (middle - start))
"""
TELESCOPIC = [f"telescopic/{name}.txt" for name in ("lacaille", "lalande", "bac", "ua")]
FIVE = (
    *("cds/ptolema.dat", "cds/ulughbeg.dat", "cds/keplere_excerpt.dat", "ybs5/catalog"),
    *("flamsteed/flamsteed_f.dat", "flamsteed/flamsteed_ids.dat"),
)


def in_new_processes(code, *arguments, rounds=3):
    command = [sys.executable, "-c", code, *arguments]
    return np.median([float(subprocess.check_output(command)) for _ in range(rounds)])


def other_peoples_reads(scratch):
    rows = "".join(f"{4295806720 * 10**9 + n},{n / 7:.5f}\n" for n in range(200))
    for name in ("ids.csv", "ids.fits.gz"):
        table = Table.read(f"source_id,ra\n{rows}", format="csv")
        table.write(scratch / name)
        ratio = in_new_processes(OTHERS_READ, scratch / name)
        print(f"{name}, over the time without us: {ratio:.2f}")


def medians(*functions, rounds=ROUNDS):
    """Time functions in turn, so that a busy moment slows them all."""
    seconds = np.zeros((rounds + 1, len(functions)))
    for turn, which in np.ndindex(seconds.shape):
        gc.collect()
        start = time.perf_counter()
        functions[which]()
        seconds[turn, which] = time.perf_counter() - start
    return np.median(seconds[1:], axis=0)


def peak_memory(function):
    tracemalloc.start()
    function()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def compare(path, format, scratch):
    # ascii.cds takes only "file:" in a heading.
    readme = scratch / "description"
    text = (path.parent / "ReadMe").read_text("utf-8")
    readme.write_text(text.replace("files:", "file:"), "utf-8")
    cds = ascii.get_reader(ascii.Cds, readme=str(readme))
    cds.data.table_name = path.name
    cds.header.get_cols([])
    spans = [(column.start, column.end) for column in cds.header.cols]
    tenfold = scratch / path.name
    tenfold.write_bytes(path.read_bytes() * 10)
    shutil.copy(path.parent / "ReadMe", scratch)

    read = partial(Table.read, format=format)
    ours, theirs, pandas, longer = medians(
        partial(read, path),
        partial(Table.read, path, format="ascii.cds", readme=str(readme), guess=False),
        partial(pd.read_fwf, path, colspecs=spans, header=None),
        partial(read, tenfold),
    )
    memory = [peak_memory(partial(read, p)) / p.stat().st_size for p in (path, tenfold)]
    print(f"{path.name}: {ours * 1e3:.1f} ms")
    print(f"  times faster than ascii.cds        {theirs / ours:5.1f}")
    print(f"  times faster than pandas.read_fwf  {pandas / ours:5.1f}")
    print(f"  time for ten times the rows        {longer / ours:5.1f}")
    print(f"  peak memory over file size         {max(memory):5.1f}")


def compare_exports(folder):
    for name, keywords in EXPORTS.items():
        ours, theirs = medians(
            partial(Table.read, folder / name, format="ybs"),
            partial(Table.read, folder / name, format="ascii.csv", **keywords),
        )
        print(f"{name}, over astropy's raw read: {ours / theirs:.2f}")


def compare_writing(path, scratch):
    stars, raw = Table.read(path), Table(Table.read(path, raw=True))
    for suffix, format in WRITTEN.items():
        file = scratch / f"stars.{suffix}"
        ours, theirs = medians(
            partial(hc.write, stars, file, overwrite=True),
            partial(raw.write, file, format=format, overwrite=True),
            rounds=3,
        )
        print(f"writing {suffix}, over astropy's raw write: {ours / theirs:.2f}")


def spelled(minutes):
    return f"{minutes // 60}°{minutes % 60:02d}\N{PRIME}"


def compare_typed(path, scratch):
    """Time positions typed with their marks against the same in fixed columns."""
    coord = hc.drop_masked(hc.read(path))["coord"]
    lon, lat = (np.round(each.arcmin).astype(int) for each in (coord.ra, coord.dec))
    rows = (
        f"{spelled(x)},{'-' if y < 0 else '+'}{spelled(abs(y))}\n"
        for x, y in zip(lon, lat, strict=True)
    )
    (typed := scratch / "typed.csv").write_text("ra,dec\n" + "".join(rows), "utf-8")
    with warnings.catch_warnings(action="ignore"):
        ours, fixed = medians(
            partial(hc.read, typed, equinox=1800), partial(hc.read, path), rounds=5
        )
    print(f"typed angles, over the same in fixed columns: {ours / fixed:.1f}")


def compare_sky_check(path):
    """Time a list's read against the same read without the check against the sky."""

    def unchecked():
        with patch(f"{transcriptions.__name__}.check_against_sky", lambda *_: ""):
            hc.read(path, equinox=1252)

    with warnings.catch_warnings(action="ignore"):
        ours, without = medians(partial(hc.read, path, equinox=1252), unchecked)
    print(f"a list, over the same without the sky check: {ours / without:.1f}", end=" ")
    print(f"({1000 * (ours - without):.0f} ms more)")


def compare_lookups(data):
    """Time a list of 100 stars against one, which is near the equator as many are."""
    with warnings.catch_warnings(action="ignore"):
        *tables, ids = (hc.read(data / name) for name in (*TELESCOPIC, *FIVE))
        tables[-1] = hc.link(tables[-1], ids)
    hundred = hc.sky.modern(limit=5)["name"][::15][:100]
    lookups = (partial(hc.sky.lookup, each, tables) for each in (hundred, "Rigel"))
    many, one = medians(*lookups, rounds=3)
    print(f"lookup of 100 stars, over that of one: {many / one:.1f}")


def main(data):
    print(f"Python {platform.python_version()} on {platform.machine()},", end=" ")
    print(*(f"{each.__name__} {each.__version__}" for each in (astropy, np, pd)))
    for name, format in FILES.items():
        with TemporaryDirectory() as scratch:
            compare(data / name, format, Path(scratch))
    compare_exports(data / "exports")
    notes = data / "ybs5/notes"
    Table.read(notes)
    memory = peak_memory(partial(Table.read, notes)) / notes.stat().st_size
    print(f"notes: peak memory over file size    {memory:5.1f}")
    added = in_new_processes(IMPORT, rounds=ROUNDS)
    print(f"import, over astropy.table and astropy.coordinates: {added:.3f}")
    with TemporaryDirectory() as scratch:
        other_peoples_reads(Path(scratch))
        compare_writing(data / "ybs5/catalog", Path(scratch))
        compare_typed(data / "telescopic/lalande.txt", Path(scratch))
    compare_sky_check(data / "alfonsine/alfonsine.csv")
    ratio = in_new_processes(CONCORDANCE, *(data / name for name in FIVE))
    print(f"concordance, over reading the five and Hipparcos: {ratio:.2f}")
    compare_lookups(data)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
