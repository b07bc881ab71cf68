"""Barbier's layouts, on records laid out byte by byte."""

import pytest
from astropy import units as u
from astropy.table import Table

import historic_catalogs as hc
from described import (
    angle,
    lay_out,
    optional_labels,
    our_descriptions,
    our_fields,
    tables,
)
from support import dms, position, read_lines, value, values

THIRD = 1 / 3
approx = pytest.approx


@pytest.fixture
def write(tmp_path):
    def write(format, layout, records):
        fields = our_fields(format, layout)
        path = tmp_path / f"{layout}.dat"
        path.write_text("".join(f"{lay_out(fields, r)}\n" for r in records), "utf-8")
        return path

    return write


@pytest.fixture
def read(write):
    def read(format, layout, *records, **options):
        return Table.read(write(format, layout, records), format=format, **options)

    return read


def filled_record(fields):
    """Give every field a value of its own that fills its width where it may."""
    special = {"Eq": "=", "Dot": ".", "LO.mi": ".5", "Srcs": "W.C.E", "MagMod": "p"}
    special |= {"UInf": "~", "PInf": "~", "FFlag": ":", "BInd": 3, "BNum": 1234}
    record = {}
    for place, (label, (first, last, kind, unit)) in enumerate(fields.items()):
        width = last - first + 1
        if label in special:
            record[label] = special[label]
        elif label.endswith(".-"):
            record[label] = "-"
        elif kind == "F":
            record[label] = f"{10 + place}.25"
        elif kind == "I":
            top = 2 if label.endswith(".z") else 14 if unit != "arcsec" else 50
            record[label] = 10 ** (width - 1) + place % top
        else:
            record[label] = (
                "*" if width == 1 else f"{chr(65 + place % 26)}bcdefghij"[:width]
            )
    return record


@pytest.mark.parametrize(
    ("format", "description"),
    [
        (name, f"../formats/{name}.txt")
        for name in ("hevelius", "flamsteed", "ulughbeg", "kepler")
    ]
    + [("flamsteed", "flamsteed/ReadMe")],
)
@pytest.mark.sweep
def test_every_field_of_every_file(real, tmp_path, format, description):
    described = tables(real(description))
    assert len(described) == {"hevelius": 7, "kepler": 3}.get(format, 6)
    for name, fields in described.items():
        record = filled_record(fields)
        (tmp_path / name).write_text(lay_out(fields, record))
        raw = Table.read(tmp_path / name, format=format, raw=True)
        assert raw.meta["layout"] == [name.removesuffix(".dat")]
        assert raw.colnames == list(fields)
        for label, (_, _, kind, unit) in fields.items():
            expected = float(record[label]) if kind == "F" else record[label]
            assert value(raw[0], label) == expected, (name, label)
            assert raw[label].unit == (None if unit in ("---", "hrs") else u.Unit(unit))


@pytest.mark.parametrize("format", ["hevelius", "flamsteed", "ulughbeg", "kepler"])
def test_our_descriptions_have_barbiers_bytes_and_allow_his_blanks(real, format):
    """The other tests lay out their records from our descriptions, and rely on this."""
    path = real(f"../formats/{format}.txt")
    for name, fields in tables(path).items():
        ours = our_fields(format, name.removesuffix(".dat"))
        assert {k: v[:2] for k, v in ours.items()} == {
            k: v[:2] for k, v in fields.items()
        }
    allowed = set().union(*map(optional_labels, our_descriptions(format)))
    assert optional_labels(path) <= allowed


HEVELIUS = {"HNo": 7, "HCon": "And", "HNum": 7} | angle("LO", "11z 29 59 58")
HEVELIUS |= angle("LA", "- 0 01 15")


def test_hevelius_and_his_five_authors(read):
    record = HEVELIUS | angle("RA", "359 01 02") | angle("DE", "- 0 30 00")
    record |= {"HMag": "3.4", "TMag": "4", "description": "In capite, ἐπὶ τῆς κεφαλῆς"}
    for place, prefix in enumerate("THRUP"):
        record |= angle(f"{prefix}LO", f"{place}z 1 30") | angle(
            f"{prefix}LA", f"+ {place} 15"
        )
    (star,) = read("hevelius", "hevelius", record)
    assert star["name"] == "And 7"
    assert position(star) == approx((dms(359, 59, 58), -dms(0, 1, 15)))
    assert position(star, "coord_equatorial") == approx((dms(359, 1, 2), -0.5))
    assert star["coord_equatorial"].frame.name == "fk5"
    for place, author in enumerate(
        ("tycho", "hesse", "riccioli", "ulughbeg", "ptolemy")
    ):
        assert position(star, f"coord_{author}") == approx(
            (30 * place + 1.5, place + 0.25)
        )
        assert star[f"coord_{author}"].equinox.jd == 2327729
    assert star["description"] == "In capite, ἐπὶ τῆς κεφαλῆς"
    assert value(star, "mag_tycho") == 4
    assert not star["incomplete"]


def test_hevelius_without_other_authors_or_seconds(read):
    keys = {"HNo": 8, "HCon": "And", "HNum": 8}
    coarse = keys | angle("LO", "1z 2 30") | angle("LA", "+ 3 45")
    table = read("hevelius", "hevelius", HEVELIUS, coarse, keys | {"HNo": 9})
    assert values(table["incomplete"]) == [False, True, False]
    assert position(table[1]) == (32.5, 3.75)
    assert position(table[2]) == (None, None)
    assert table["coord_tycho"].mask.all()


def test_flamsteeds_hevelius_has_polar_distance(read):
    record = HEVELIUS | {"FHNo": 1, "FHCon": "And", "FHNum": 1}
    (star,) = read(
        "hevelius",
        "hevelius_z",
        record | angle("AR", "1 2 3") | angle("DP", "100 30 00"),
    )
    assert position(star, "coord_equatorial") == approx((dms(1, 2, 3), -10.5))
    assert "flamsteed" not in star.colnames


BASES = {
    "hevelius": HEVELIUS,
    "ulughbeg": {"UNo": 1, "UCon": "UMi", "UNum": 1}
    | angle("LO", "2z 20 19")
    | angle("LA", "+ 66 27"),
    "kepler": {"KNo": 1, "TCon": "UMi", "TNum": 1}
    | angle("LO", "2z 20 19")
    | angle("LA", "+ 66 27"),
}


@pytest.mark.parametrize(
    ("format", "layout", "fields", "mag", "nebulous"),
    [
        ("hevelius", "hevelius", {"HMag": "3.4"}, 3 + THIRD, False),
        ("hevelius", "hevelius", {"HMag": "4 3 i"}, 4 - THIRD, False),
        ("hevelius", "hevelius", {"HMag": "5.  f"}, 5, False),
        ("hevelius", "hevelius", {"HMag": "2   i"}, 2, False),
        ("hevelius", "hevelius", {"HMag": "0"}, None, False),
        ("hevelius", "hevelius", {"HMag": "3.5.6"}, None, False),
        ("hevelius", "hevelius", {"HMag": "NE"}, None, True),
        ("hevelius", "hevelius_b", {"Mag": "412"}, 4.5, False),
        ("hevelius", "hevelius_b", {"Mag": "534"}, 5.75, False),
        ("hevelius", "hevelius_b", {"Mag": "VA"}, None, False),
        ("hevelius", "hevelius_h", {"Mag": "5 6"}, 5 + THIRD, False),
        ("ulughbeg", "ulughbeg_k", {"Mag": "3-4"}, 3 + THIRD, False),
        ("ulughbeg", "ulughbeg_k", {"Mag": "4-3"}, 4 - THIRD, False),
        ("ulughbeg", "ulughbeg_k", {"Mag": "neb"}, None, True),
        ("ulughbeg", "ulughbeg_h", {"Mag": "4", "MagMod": "p"}, 4 + THIRD, False),
        ("ulughbeg", "ulughbeg_s", {"Mag": "4", "MagMod": "m"}, 4 - THIRD, False),
        ("kepler", "kepler_2", {"Mag": "ne"}, None, True),
        ("kepler", "kepler_3", {"Mag": "6"}, 6, False),
        ("kepler", "kepler_3", {"Mag": "?!"}, None, False),
    ],
)
@pytest.mark.sweep
def test_magnitude_notations(read, format, layout, fields, mag, nebulous):
    (star,) = read(format, layout, BASES[format] | fields)
    assert value(star, "mag") == approx(mag)
    assert star["nebulous"] == nebulous
    assert star["mag_text"] == "".join(fields.values())


def test_designations_have_one_spelling(read):
    keys = {"HCon": "Leo", "HNum": 1}
    table = read(
        "hevelius",
        "cross_b",
        keys | {"HNo": 1, "BCon": "Leo", "BLet": "alf", "FCon": "Leo", "FNum": 32},
        keys | {"HNo": 2, "NoId": "+", "BCon": "Dra", "BLet": "psi", "BInd": 1},
        keys
        | {"HNo": 3, "BCon": "Dra", "BLet": "A", "ZHr": 19, "Dot": ".", "ZNum": 38},
        keys | {"HNo": 4, "NoId": "*"},
    )
    assert values(table["bayer"]) == ["alp Leo", "psi1 Dra", "A Dra", None]
    assert values(table["flamsteed"]) == ["32 Leo", None, None, None]
    assert values(table["piazzi"]) == [None, None, "XIX.38", None]
    assert values(table["identification"]) == ["given", "inferred", "given", "none"]
    assert "Dot" not in table.colnames


def test_ulugh_begs_variants_informes_and_unknown_sign(read):
    first = BASES["ulughbeg"]
    outside = first | {"UNo": 2, "UInf": "~"} | angle("LA", "* 1 10")
    table = read(
        "ulughbeg", "ulughbeg_h", first, angle("LO", "2z 21 19"), {"Mag": "3"}, outside
    )
    assert values(table["UNo"]) == [1, 1, 1, 2]
    assert values(table["alt"]) == [0, 1, 2, 0]
    assert values(table["name"]) == ["UMi 1"] * 3 + ["UMi~1"]
    assert position(table[1]) == (approx(dms(81, 19)), None)
    assert position(table[3]) == (approx(dms(80, 19)), None)


def test_ulugh_begs_further_identifications(read):
    first = {"UNo": 5, "UCon": "UMi", "UNum": 5, "BCon": "UMi", "BLet": "eta"}
    table = read(
        "ulughbeg", "cross_k", first, {"NoId": "?", "ZRa": 0, "Dot": ".", "ZNo": 7}
    )
    assert values(table["UNo"]) == [5, 5]
    assert values(table["identification"]) == ["given", "uncertain"]
    assert values(table["piazzi"]) == [None, "0.7"]


def test_knobels_layout_gives_the_values_of_the_cds_file(real, read):
    cds = real("cds/ulughbeg.dat")
    records, expected = [], []
    for line in cds.read_text().splitlines():
        sign = "-" if line[42] == "A" else "+"
        if not any(map(int, line[25:42].split())):
            continue
        z, d, m, lat_d, lat_m = map(int, line[25:42].split())
        keys = {"UNo": int(line[:4]), "UCon": line[16:19], "UNum": int(line[20:22])}
        records.append(
            keys | angle("LO", f"{z}z {d} {m}") | angle("LA", f"{sign} {lat_d} {lat_m}")
        )
        expected.append((dms(30 * z + d, m), float(f"{sign}1") * dms(lat_d, lat_m)))
    assert len(records) == 1017
    from_cds = Table.read(cds, format="ulughbeg")
    for table in (
        read("ulughbeg", "ulughbeg_k", *records),
        from_cds[~from_cds["coord"].mask],
    ):
        assert values(table["coord"]) == [approx(pair) for pair in expected]


def test_keplers_half_minute_flag_and_comment(read):
    first = BASES["kepler"] | {"LO.mi": ".5", "Mag": "3", "Flag": "*"}
    table = read("kepler", "kepler_2", first, {"description": "vel sic"})
    assert position(table[0])[0] == approx(dms(80, 19.5))
    assert values(table["Flag"]) == ["*", None]
    assert values(table["description"]) == [None, "vel sic"]
    assert values(table["KNo"]) == [1, 1]


def test_keplers_comment_may_stand_among_the_columns(write):
    first = write("kepler", "kepler_2", [BASES["kepler"]]).read_text()
    table = read_lines([first, " " * 22 + "alii 2 gr. minus"], "kepler")
    assert values(table["description"]) == [None, "alii 2 gr. minus"]
    assert values(table["alt"]) == [0, 1]


def test_flamsteed_2019_gives_the_values_of_2020(real, tmp_path):
    lines = real("flamsteed/flamsteed_f.dat").read_text().splitlines()
    old = [f"{line[:77]} {line[77:].replace('*', '~')}" for line in lines]
    path = tmp_path / "flamsteed_f.dat"
    path.write_text("\n".join(old))
    found, expected = (
        Table.read(path, format="flamsteed"),
        read_lines(lines, "flamsteed"),
    )
    assert "2019" in found.meta["credit"][0]
    assert "2020" in expected.meta["credit"][0]
    for name in set(expected.colnames) - {"sMag"}:
        assert values(found[name]) == values(expected[name])


def test_flamsteeds_identifications_and_overflow(read):
    first = {"FNo": 1, "FCon": "Com", "FNum": 33, "dRA": "-1.25", "dDE": "-999.99"}
    first |= {"dist": "999.99", "HR": 4793, "Name": "Nemo"}
    table = read("flamsteed", "flamsteed_ident", first, {"HD": 5, "Com": "B"})
    assert values(table["dRA"]) == [-1.25, None]
    assert values(table["dDE"]) == values(table["dist"]) == [None, None]
    assert values(table["flamsteed"]) == ["33 Com"] * 2


def test_bailys_corrections(real, write):
    records = [
        {"BNum": 902, "FCo": "CMa", "FNo": 3} | angle("dRA", "- 00 02 30"),
        {"BNum": 756, "FCo": "Cam", "FNo": 27}
        | angle("RA", "80 -- --")
        | angle("dDE", "+ 00 01 00"),
        {"BNum": 1779, "FCo": "Com", "FNo": 33} | angle("DE", "+ 18 49 10"),
    ]
    corrections = Table.read(
        write("flamsteed", "flamsteed_pos", records), format="flamsteed"
    )
    assert values(corrections["FNum"]) == [3, 27, 33]
    stars = Table.read(real("flamsteed/flamsteed_f.dat"), format="flamsteed")
    fixed = hc.apply_corrections(stars, corrections)
    (cma, cam, com), (_, old_cam, _) = (
        [table[table["name"] == name][0] for name in ("CMa 3", "Cam 27", "Com 33")]
        for table in (fixed, stars)
    )
    assert position(cma)[0] == approx(dms(92, 43, 10))
    assert position(old_cam)[0] is None
    assert position(cam) == approx((80, position(old_cam)[1] + 1 / 60))
    assert cam["incomplete"]
    assert position(com)[1] == approx(dms(18, 49, 10))
    assert fixed["corrected"].sum() == 3
    assert fixed["coord"].mask.sum() == 26

    modern = Table.read(
        real("flamsteed/flamsteed_f.dat"), format="flamsteed", frame="icrs"
    )
    with pytest.warns(hc.CatalogWarning, match="Cam 27 .* read without it"):
        turned = hc.apply_corrections(modern, corrections)
    assert turned["coord"].separation(fixed["coord"].icrs).max() < 1 * u.mas
