"""Which catalogue a file is: the stars decide, or a ReadMe, or else nobody."""

import io
import re
import shutil
import struct
from importlib.resources import files

import numpy as np
import pytest
from astropy import units as u
from astropy.coordinates import SkyCoord
from astropy.table import Table

import historic_catalogs as hc
from support import (
    assert_same,
    read_cached,
    read_lines,
    sample,
    sample_lines,
    slow_except,
    values,
)

EXCERPTS = "ptolemy_t", "ptolemy_p", "ptolemy_b", "ptolemy_z"


@pytest.mark.parametrize("layout", slow_except(EXCERPTS, "ptolemy_t"))
def test_barbiers_ptolemy_is_ptolemy_under_any_name(real, tmp_path, layout):
    path = real(f"barbier_ptolemy/{layout}.dat")
    stars = Table.read(path)
    assert (stars.meta["catalog"], stars.meta["layout"]) == (["ptolemy"], [layout])
    assert "Barbier" in stars.meta["credit"][0]
    assert int(stars["coord"].equinox.jyear) == 137
    linked = hc.link(stars, read_cached(real("cds/ptolema.dat")))
    assert np.nanmedian(linked["link_separation"].filled(np.nan)) < 1 * u.arcmin

    renamed = shutil.copy(path, tmp_path / "ulughbeg_k.dat")
    assert values(Table.read(renamed)["coord"]) == values(stars["coord"])
    with pytest.raises(hc.CatalogFormatError, match="format='ptolemy'"):
        Table.read(renamed, format="ulughbeg")


def test_where_nothing_decides_the_candidates_are_listed():
    nowhere = [f"{n:4} Foo {n:2}  3 24 55 +29 21 3" for n in range(20, 30)]
    for format in (None, "hevelius"):
        with pytest.raises(hc.CatalogFormatError, match=r"decides: ptolemy.*ulughbeg"):
            hc.check(io.BytesIO("\n".join(nowhere).encode()), format)
    assert len(read_lines(nowhere, "ulughbeg")) == 10


def test_check_says_why(real):
    problems = hc.check(io.BytesIO(real("barbier_ptolemy/ptolemy_t.dat").read_bytes()))
    assert "its stars are this catalogue's" in str(problems.meta)


@pytest.fixture
def supplement(real):
    with pytest.warns(hc.CatalogWarning, match="line 298"):
        return Table.read(
            real("supplement/bsc4s.dat"), format="ybs", readme=real("supplement/ReadMe")
        )


def test_the_supplement_is_as_its_readme_says(real, supplement):
    assert len(supplement) == 2611
    assert supplement["coord"].equinox.byear == pytest.approx(1900)
    assert supplement["ADS"].dtype.kind == "U"
    assert "Supplement" in supplement.meta["credit"][0]
    stars = hc.drop_masked(supplement, "coord", "RA2000s", "DE2000s")
    ra = np.dot([1, 1 / 60, 1 / 3600], [stars[f"RA2000{k}"].value for k in "hms"])
    dec = np.dot([1, 1 / 60, 1 / 3600], [stars[f"DE2000{k}"].value for k in "dms"])
    theirs = SkyCoord(15 * ra, np.where(stars["DE2000-"] == "-", -dec, dec), unit="deg")
    assert np.median(theirs.separation(stars["coord"].icrs)) < 10 * u.arcsec


def test_an_unknown_equinox_gives_no_coord(real, tmp_path):
    text = real("supplement/ReadMe").read_text("utf-8")
    # Only the labels keep their years.
    text = re.sub(r"(?<![A-Z]{2})(1900|2000)", "????", text)
    (tmp_path / "about").write_text(text, "utf-8")
    lines = real("supplement/bsc4s.dat").read_text().splitlines()[:100]
    with pytest.warns(hc.CatalogWarning, match="equinox"):
        stars = read_lines(lines, "ybs", readme=tmp_path / "about")
    assert "coord" not in stars.colnames


def test_lalandes_flamsteed(real):
    stars = read_cached(real("flamsteed/flamsteed_l.dat"))
    assert stars.meta["layout"] == ["flamsteed_l"]
    linked = hc.link(stars, read_cached(real("flamsteed/flamsteed_f.dat")))
    assert np.nanmedian(linked["link_separation"].filled(np.nan)) < 1 * u.arcsec


@pytest.mark.filterwarnings("ignore::historic_catalogs.CatalogWarning")
def test_a_readmes_title_reaches_fits_whatever_it_holds(real, tmp_path):
    readme = io.StringIO("Caf\xe9 \x1b[1m\n" + real("supplement/ReadMe").read_text())
    stars = Table.read(real("supplement/bsc4s.dat"), format="ybs", readme=readme)
    assert stars.meta["credit"] == [r"Caf\xe9 \x1b[1m"]
    Table({"a": [1]}, meta=stars.meta).write(tmp_path / "stars.fits")
    assert Table.read(tmp_path / "stars.fits").meta["CREDIT"] == r"Caf\xe9 \x1b[1m"


@pytest.mark.slow
def test_motions_that_are_all_wrong_cost_only_the_motions():
    data = bytearray(hc.sample("ybs", "ybs5_binary").read_bytes())
    for start in range(28 + 24, len(data), 32):
        motions = struct.unpack_from("<2f", data, start)
        struct.pack_into("<2f", data, start, *(1000 * each for each in motions))
    with pytest.warns(
        hc.CatalogWarning, match="pmRA and pmDE.*wrong throughout"
    ) as caught:
        stars = Table.read(io.BytesIO(data), format="ybs")
    assert len(caught) == 1
    assert stars["pmRA"].mask.all()
    assert stars["pmDE"].mask.all()
    assert values(stars["coord"]) == values(sample("ybs", "ybs5_binary")["coord"])


@pytest.mark.parametrize("layout", ["hevelius_h", "hevelius_b", "cross_b"])
def test_a_layout_with_free_text_takes_no_other_catalogues_records(layout):
    # Hevelius's first three fields are nearly those of flamsteed_nex.
    lines = [line[:60] for line in sample_lines("hevelius", layout)]
    with pytest.raises(hc.CatalogFormatError, match="format='hevelius'"):
        read_lines(lines, "flamsteed")


@pytest.mark.slow
@pytest.mark.parametrize("spoil", [" {}".format, str.lstrip])
@pytest.mark.parametrize("format", ["flamsteed", None])
def test_short_spoilt_lines_are_not_yales(tmp_path, spoil, format):
    lines = sample_lines("flamsteed", "flamsteed_ids")
    (tmp_path / "ids").write_text("\n".join(map(spoil, lines)))
    with pytest.raises(hc.CatalogFormatError, match="fit no layout"):
        hc.check(tmp_path / "ids", format)


def test_a_yale_record_without_a_position_reads_alone(real):
    nova = real("ybs5/catalog").read_text().splitlines()[91]
    assert values(read_lines([nova], "ybs")["HR"]) == [92]


def test_a_third_of_the_records_shifted_leaves_the_layout_its_own():
    lines = sample_lines("hevelius", "hevelius_h")
    lines[::3] = [f"{line[:30]} {line[30:]}" for line in lines[::3]]
    with pytest.warns(hc.CatalogWarning, match="as after a shift"):
        stars = read_lines(lines, "hevelius")
    assert stars.meta["layout"] == ["hevelius_h"]
    assert stars["coord"].mask.nonzero()[0].tolist() == [*range(0, len(lines), 3)]


def test_an_export_is_the_catalogues_whose_number_leads(tmp_path):
    # Flamsteed's edition of Hevelius has nearly all the labels of his own catalogue.
    sample("hevelius", "hevelius_z", raw=True).write(tmp_path / "stars.csv")
    with pytest.raises(hc.CatalogFormatError, match="format='hevelius'"):
        Table.read(tmp_path / "stars.csv", format="flamsteed")


@pytest.mark.slow
def test_check_is_advised_only_where_it_would_help(tmp_path):
    path = tmp_path / "flamsteed_f.dat"
    lines = sample_lines("flamsteed")
    path.write_text("\n".join(f"{line[:45]} {line[45:]}" for line in lines))
    with pytest.raises(hc.CatalogFormatError, match=r"line 1.*check lists"):
        Table.read(path, format="flamsteed")
    assert set(hc.check(path)["line"].compressed()) >= {*range(1, len(lines) + 1)}

    path.write_text("\n".join(f"star{line}" for line in lines))
    for attempt in (Table.read, hc.check):
        with pytest.raises(hc.CatalogFormatError, match="first fails") as caught:
            attempt(path, format="flamsteed")
        assert "check lists" not in str(caught.value)


def test_a_readme_beside_the_file_does_not_rename_our_labels(tmp_path):
    path = shutil.copy(hc.sample("tycho"), tmp_path)
    ours = files("historic_catalogs._catalogs") / "tycho" / "tycho_cds.txt"
    (tmp_path / "ReadMe").write_text(ours.read_text().replace("LO.", "Lon"))
    assert_same(Table.read(path, format="tycho"), sample("tycho"))
