"""A revision that we have never seen reads by its own ReadMe."""

import gzip
import io
import shutil

import pytest
from astropy import units as u
from astropy.table import Table

import historic_catalogs as hc
from described import our_descriptions
from support import assert_same, dms, position, sample, sample_lines, values

RULE = "-" * 80
README = f"""\
A new revision
Byte-by-byte Description of {{heading}}
{RULE}
   Bytes Format Units   Label   Explanations
{RULE}
   1-  5  I5    ---     FNo     [1/2936]+ Number, of which there are
                                 2936 in all
   7-  9  A3    ---     FCon    *Constellation (1)
  11- 13  I3    ---     FNum    ?=0 Number; see the note on
                                 12- 13  I2 and others
  15- 17  I3    deg     AR.d    ? Right ascension
  19- 20  I2    arcmin  AR.m    ? Right ascension
      22  A1    ---     DE.-    [+-] Sign
  23- 24  I2    deg     DE.d    ]0/90[? Declination
  26- 29  F4.1  arcmin  DE.m    ? Declination
  31- 33  A3    ---     Mag     Magnitude
  35- 39  F5.1  mas/yr  Drift   ?=-99.9 A new measure
  41- 42  I2    cubits  Size    ? Another
  44- 45  I2    hrs     Hour    ? Another
{RULE}
Note (1): 3 letters.
"""
RECORDS = """\
    1 Leo  32 147 57 +13 27.5 1    12.5  3 10
    2 Ori   0  79 03 - 0 34.0 2-3 -99.9     5
"""


def assert_is_the_revision(table):
    assert values(table["name"]) == ["Leo 32", None]
    assert position(table[0]) == pytest.approx((dms(147, 57), dms(13, 27.5)))
    assert position(table[1]) == pytest.approx((dms(79, 3), -dms(0, 34)))
    assert table["coord"].equinox.jd == 2338331
    assert values(table["mag"]) == pytest.approx([1, 2 + 1 / 3])
    assert values(table["Drift"]) == [12.5, None]
    assert (table["Drift"].unit, table["Hour"].unit) == (u.mas / u.yr, u.h)
    assert table["Size"].description == "Another (unit: cubits)"


@pytest.mark.parametrize(
    "heading",
    [
        "file: flamsteed_f.dat",
        "files: flamsteed_l.dat flamsteed_f.dat",
        "files: other.dat,\n   flamsteed_f.dat",
        "file: flamsteed_?.dat",
        "file: flam*",
        "file: FLAMSTEED_F.DAT",
        "file: flamsteed_f.dat.gz",
    ],
)
@pytest.mark.parametrize("suffix", ["", ".gz"])
@pytest.mark.sweep
def test_readme_beside_the_file(tmp_path, heading, suffix):
    (tmp_path / "ReadMe").write_text(README.format(heading=heading))
    path = tmp_path / f"flamsteed_f.dat{suffix}"
    path.write_bytes((gzip.compress if suffix else bytes)(RECORDS.encode()))
    table = Table.read(path, format="flamsteed")
    assert_is_the_revision(table)
    assert table.meta["readme"] == ["ReadMe"]


def given(records=RECORDS, readme=README, format="flamsteed"):
    readme = io.StringIO(readme.format(heading="file: flamsteed_f.dat"))
    return Table.read(io.StringIO(records), format=format, readme=readme)


def test_readme_given_for_a_stream():
    assert_is_the_revision(given())


def test_unknown_labels_give_fields_and_no_coordinates():
    table = given(readme=README.replace("AR.", "Asc."))
    assert "coord" not in table.colnames
    assert values(table["Asc.d"]) == [147, 79]
    assert values(table["DE.m"]) == [27.5, 34]


def test_minutes_under_an_unknown_label_are_not_dropped():
    assert "coord" not in given(readme=README.replace("AR.m", "ARmi")).colnames


def test_units_are_the_readmes():
    readme = README.replace("deg     AR.d", "h       AR.d").replace(
        "arcmin  AR.m", "min     AR.m"
    )
    table = given(RECORDS.replace("147", "  9").replace(" 79", "  5"), readme)
    assert position(table[0])[0] == pytest.approx(15 * dms(9, 57))


def test_decimal_magnitudes():
    readme = README.replace("A3    ---     Mag", "F3.1  mag     Mag")
    table = given(RECORDS.replace(" 1  ", " 1.4").replace("2-3", "2.3"), readme)
    assert values(table["mag"]) == [1.4, 2.3]


@pytest.mark.parametrize("stale", ["ours", "published"])
@pytest.mark.sweep
def test_a_stale_readme_is_not_trusted(tmp_path, real, stale):
    text = README.format(heading="file: flamsteed_f.dat")
    if stale == "published":
        text = real("../formats/flamsteed.txt").read_text("utf-8")
    (tmp_path / "ReadMe").write_text(text, "utf-8")
    path = shutil.copy(hc.sample("flamsteed"), tmp_path)
    assert_same(Table.read(path, format="flamsteed"), sample("flamsteed"))
    with pytest.raises(hc.CatalogFormatError, match="contradicts the ReadMe"):
        Table.read(path, format="flamsteed", readme=tmp_path / "ReadMe")


@pytest.mark.parametrize(
    ("format", "layout", "description"),
    [
        ("hevelius", "hevelius_z", "../formats/hevelius.txt"),
        ("hevelius", "cross_b", "../formats/hevelius.txt"),
        ("ulughbeg", "ulughbeg_s", "../formats/ulughbeg.txt"),
        ("ulughbeg", "cross_k", "../formats/ulughbeg.txt"),
        ("kepler", "corrs_2", "../formats/kepler.txt"),
        ("flamsteed", "flamsteed_pos", "../formats/flamsteed.txt"),
        ("flamsteed", "flamsteed_f", "flamsteed/ReadMe"),
        ("ybs", "ybs5", "ybs5/ReadMe"),
    ],
)
@pytest.mark.sweep
def test_the_publishers_readme_changes_nothing(real, format, layout, description):
    path = hc.sample(format, layout)
    table = Table.read(path, format=format, readme=real(description))
    assert_same(table, sample(format, layout))
    assert table.meta == sample(format, layout).meta


def test_aries_is_where_the_readme_puts_it(tmp_path):
    text = our_descriptions("ulughbeg")[0].read_text("utf-8")
    (tmp_path / "ReadMe").write_text(text.replace("[0/11]", "[1/12]"), "utf-8")
    lines = sample_lines("ulughbeg", "ulughbeg_k")
    counted_from_1 = (f"{s[:12]}{int(s[12:14]) + 1:2}{s[14:]}" for s in lines)
    (tmp_path / "ulughbeg_k.dat").write_text("\n".join(counted_from_1))
    table = Table.read(tmp_path / "ulughbeg_k.dat", format="ulughbeg")
    assert values(table["coord"]) == values(sample("ulughbeg", "ulughbeg_k")["coord"])


def test_a_readme_does_not_turn_one_catalogue_into_another(tmp_path):
    readme = shutil.copy(our_descriptions("flamsteed")[0], tmp_path / "ReadMe")
    with pytest.raises(hc.CatalogFormatError, match="format='flamsteed'"):
        Table.read(shutil.copy(hc.sample("flamsteed"), tmp_path), format="hevelius")
    with pytest.raises(hc.CatalogFormatError, match="format='flamsteed'"):
        Table.read(hc.sample("flamsteed"), format="hevelius", readme=readme)


def test_what_is_no_readme_or_does_not_fit():
    with pytest.raises(hc.CatalogFormatError, match="no CDS-style ReadMe"):
        given(readme="Welcome")
    with pytest.raises(hc.CatalogFormatError, match="as the ReadMe describes it"):
        given(records="some words\n")
