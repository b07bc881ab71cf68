"""hc.fetch, against a server of our own on loopback."""

import errno
import gzip
import os
import socket
import tempfile
from pathlib import Path

import pytest
from astropy.config import set_temp_cache
from astropy.table import Table

import historic_catalogs as hc
from described import our_descriptions
from historic_catalogs._catalogs import get_format
from historic_catalogs._cli.main import main
from serving import serving, whole_flamsteed

FLAMSTEED = "/flamsteed/flamsteed_f.dat"
README = b"Byte-by-byte Description of file: other.dat\n 1- 4 I4 --- No A number\n"


@pytest.fixture
def cache(tmp_path, monkeypatch):
    """Hold both astropy's cache and the temporary files, to see what is left."""
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with set_temp_cache(tmp_path):
        yield lambda: sorted(p.name for p in tmp_path.rglob("*") if p.is_file())


@pytest.fixture
def server(cache):
    files = {FLAMSTEED: whole_flamsteed(), "/flamsteed/ReadMe": README}
    with serving(files) as server, hc.conf.set_temp("mirror", server.url):
        yield server


def test_a_file_is_downloaded_once_with_its_readme(server, cache, capsys):
    path = hc.fetch("flamsteed")
    assert path.read_bytes() == server.files[FLAMSTEED]
    assert cache() == ["ReadMe", "flamsteed_f.dat"]
    assert main(["fetch", "flamsteed", "--layout", "flamsteed_f"]) == 0
    assert capsys.readouterr().out.endswith(f"{path}\n")
    assert server.asked.count(FLAMSTEED) == 1
    hc.fetch("flamsteed", refresh=True)
    assert server.asked.count(FLAMSTEED) == 2


def test_a_file_served_only_compressed(server):
    content = server.files.pop(FLAMSTEED)
    server.files[f"{FLAMSTEED}.gz"] = gzip.compress(content)
    assert hc.fetch("flamsteed").read_bytes() == content


@pytest.mark.parametrize("readme", [None, b"<html>Sorry</html>"])
def test_data_without_their_readme(server, cache, readme):
    server.files["/flamsteed/ReadMe"] = readme
    with pytest.warns(hc.CatalogWarning, match="without their ReadMe"):
        hc.fetch("flamsteed")
    assert cache() == ["flamsteed_f.dat"]


@pytest.mark.parametrize(
    "content",
    [
        b"<html>Moved</html>",
        b"",
        hc.sample("ptolemy").read_bytes(),
        b"\x1f\x8bcut",
        hc.sample("flamsteed").read_bytes(),
    ],
    ids=range(5),
)
def test_something_else_is_not_kept(server, cache, content):
    server.files[FLAMSTEED] = content
    with pytest.raises(hc.CatalogFormatError, match=r"flamsteed_f.dat is not kept"):
        hc.fetch("flamsteed")
    assert cache() == []


def test_a_failed_refresh_keeps_the_old_file(server):
    content = hc.fetch("flamsteed").read_bytes()
    server.files[FLAMSTEED] = b"<html>"
    with pytest.raises(hc.CatalogFormatError):
        hc.fetch("flamsteed", refresh=True)
    assert hc.fetch("flamsteed").read_bytes() == content


def test_an_interrupted_download_leaves_nothing(server, cache):
    server.withheld = 100
    with pytest.raises(OSError, match="cannot download"):
        hc.fetch("flamsteed")
    assert cache() == []


def test_a_wrong_hash_is_not_kept(server, cache):
    server.files["/ptolemy_cds/ptolema.dat"] = hc.sample("ptolemy").read_bytes()
    with pytest.raises(hc.CatalogFormatError, match="expected the SHA-256 hash d405"):
        hc.fetch("ptolemy")
    assert cache() == []


@pytest.mark.slow
def test_the_real_files_have_their_hashes(server, real):
    for name, folder in (
        ("ptolema.dat", "ptolemy_cds"),
        ("ulughbeg.dat", "ulughbeg_cds"),
    ):
        server.files[f"/{folder}/{name}"] = real(f"cds/{name}").read_bytes()
        server.files[f"/{folder}/ReadMe"] = README
    for number in range(1, 9):
        server.files[f"/ybs3/STAR{number}.DAT"] = real(
            f"ybs3/STAR{number}.DAT"
        ).read_bytes()
    paths = hc.fetch("ptolemy"), hc.fetch("ulughbeg", "cds"), hc.fetch("ybs")
    assert [len(Table.read(path)) for path in paths] == [1028, 1018, 9110]


@pytest.mark.parametrize("listening", [False, True], ids=["refused", "silent"])
def test_offline_gives_the_address_and_the_way_round(cache, listening):
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        if listening:
            ours.listen()
        mirror = f"http://127.0.0.1:{ours.getsockname()[1]}"
        with (
            hc.conf.set_temp("mirror", mirror),
            hc.conf.set_temp("timeout", 0.2),
            pytest.raises(OSError, match=f"{mirror}{FLAMSTEED} .* a path works too"),
        ):
            hc.fetch("flamsteed")
    assert cache() == []


def test_a_url_is_a_source(server):
    assert len(Table.read(hc.conf.mirror + FLAMSTEED[1:], format="flamsteed")) == 2936


@pytest.fixture
def flamsteed(server):
    """Serve a whole catalogue with its description, and return its lines."""
    server.files["/flamsteed/ReadMe"] = our_descriptions("flamsteed")[0].read_bytes()
    return server.files[FLAMSTEED].splitlines(keepends=True)


CUTS = {
    "at a line's end": lambda lines: b"".join(lines[:979]),
    "within a line": lambda lines: b"".join(lines[:979])[:-30],
    "the last line": lambda lines: b"".join(lines[:-1]),
    "within the last line": lambda lines: b"".join(lines)[:-45],
    "the middle": lambda lines: b"".join(lines[:1000] + lines[1500:]),
}


@pytest.mark.parametrize("cut", CUTS)
def test_a_cut_download_is_not_kept_and_replaces_nothing(server, flamsteed, cache, cut):
    server.files[FLAMSTEED] = CUTS[cut](flamsteed)
    with pytest.raises(hc.CatalogFormatError, match="is not kept"):
        hc.fetch("flamsteed")
    assert cache() == []
    server.files[FLAMSTEED] = whole = b"".join(flamsteed)
    hc.fetch("flamsteed")
    server.files[FLAMSTEED] = CUTS[cut](flamsteed)
    with pytest.raises(hc.CatalogFormatError, match="is not kept"):
        hc.fetch("flamsteed", refresh=True)
    assert hc.fetch("flamsteed").read_bytes() == whole


def test_a_cut_file_in_the_cache_is_replaced(server, flamsteed):
    path = hc.fetch("flamsteed")
    path.write_bytes(b"".join(flamsteed[:979]))
    assert len(Table.read(hc.fetch("flamsteed"))) == 2936
    path.write_bytes(b"".join(flamsteed[:979]))
    del server.files[FLAMSTEED]
    with pytest.warns(hc.CatalogWarning, match="979 of 2936"):
        assert hc.fetch("flamsteed") == path


def test_a_revised_file_arrives(server, flamsteed):
    hc.fetch("flamsteed")
    revised = b"".join(flamsteed[:7] + flamsteed[8:]).replace(b" Ori ", b" Tau ", 1)
    server.files[FLAMSTEED] = revised
    assert hc.fetch("flamsteed", refresh=True).read_bytes() == revised


@pytest.mark.parametrize(
    ("layout", "name"),
    [("ybs5", "catalog"), ("ybs5_notes", "notes"), ("ybs5_binary", "BSC5")],
)
def test_yales_fifth_edition_must_be_whole(server, real, layout, name):
    whole = real(f"ybs5/{name}").read_bytes()
    server.files["/ybs5/ReadMe"] = real("ybs5/ReadMe").read_bytes()
    server.files[f"/ybs5/{name}"] = whole[:-3200]
    with pytest.raises(hc.CatalogFormatError, match="not kept"):
        hc.fetch("ybs", layout)
    server.files[f"/ybs5/{name}"] = whole
    assert hc.fetch("ybs", layout).read_bytes() == whole


def test_a_pinned_copy_stands_in_for_the_publisher(server, real, monkeypatch):
    edition, here = get_format("ptolemy").editions[0], hc.conf.mirror
    monkeypatch.setitem(vars(edition.publication), "url", f"{here}gone/")
    monkeypatch.setitem(vars(edition), "copies", (f"{here}copy",))
    server.files["/copy"] = real("cds/ptolema.dat").read_bytes()
    with hc.conf.set_temp("mirror", ""):
        assert len(hc.load("ptolemy")) == 1028
    assert server.asked[0] == "/gone/ptolema.dat"


@pytest.fixture
def real_flamsteed(server, real):
    for name in ("flamsteed_f.dat", "flamsteed_ids.dat", "ReadMe"):
        server.files[f"/flamsteed/{name}"] = real(f"flamsteed/{name}").read_bytes()


@pytest.mark.slow
def test_from_nothing_to_a_chart(server, real_flamsteed, capsys):
    stars = hc.load("flamsteed", frame="icrs")
    assert hc.plot.sky_chart(stars, "Orion").get_title("left") == "Flamsteed: Ori"
    assert len(stars) == 2936
    assert stars["HR"][stars["name"] == "Tau 87"] == 1457
    assert main(["show", "flamsteed"]) == 0
    assert "Ari 1" in capsys.readouterr().out


@pytest.mark.slow
def test_a_stars_history_from_the_catalogues_that_load(server, real_flamsteed, capsys):
    assert main(["star", "Aldebaran"]) == 0
    out, err = capsys.readouterr()
    assert "Tau 87" in out
    assert "could not load ptolemy" in err
    assert "downloading" not in err


def test_a_cache_on_another_disk(server, tmp_path, monkeypatch):
    """No file can be moved from the temporary folder to the cache."""
    elsewhere = tmp_path / "other_disk"
    elsewhere.mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(elsewhere))
    for name in ("rename", "replace"):

        def within_a_disk(old, new, move=getattr(os, name)):  # noqa: B008
            if Path(old).is_relative_to(elsewhere) != Path(new).is_relative_to(
                elsewhere
            ):
                raise OSError(errno.EXDEV, "Invalid cross-device link")
            move(old, new)

        monkeypatch.setattr(os, name, within_a_disk)
    assert hc.fetch("flamsteed").read_bytes() == server.files[FLAMSTEED]
