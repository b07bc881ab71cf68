"""Whatever ``hc.write`` saves, ``hc.read`` gives back."""

import io
import warnings
from functools import cache

import numpy as np
import pytest
from astropy import coordinates
from astropy import units as u
from astropy.table import MaskedColumn, QTable, Table, vstack
from astropy.time import Time
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import historic_catalogs as hc
from historic_catalogs._tables.authors_notation import authors_notation
from historic_catalogs._tables.metadata import Metadata
from support import every_layout_if_slow, quick, sample, slow_except, values

SUFFIXES = ["ecsv", "fits", "parquet", "vot", "xlsx", "csv"]
every_format = pytest.mark.parametrize("suffix", SUFFIXES)
FRAMES = [
    None,
    "icrs",
    "galactic",
    "supergalactic",
    coordinates.FK4(equinox="B1875", obstime="B1890"),
    coordinates.FK5(equinox=Time("1750-03-04T05:06:07.8", scale="tt")),
    coordinates.BarycentricTrueEcliptic(
        equinox=Time(-127.3, format="jyear", scale="tt")
    ),
]
LISTS = {
    "signs": ("sign,lon,lat,mag\n6,26 40,2 S,1\n0,2;30,0°10′ N,3-4\n4,,1 N,\n", {}),  # noqa: RUF001
    "hours": ("ra (h),NPD,HIP\n5 35 17,95 23,26221\n[6] 45,106 43,\n", {"epoch": 1650}),
    "mediation": ("mediation,dec\nLeo 2 30,-5\nAries 3,\n", {"obliquity": 24}),
    "lodges": ("lodge,du,polar_du\n1,3.5,97\n28,2,103.5\n", {"catalog": "Song 宋"}),
}
AWKWARD = [
    *("#1", "# 2", "=1+1", "-", "'a", "''", '"', "a, b", "a;b|c", " a", "a ", " "),
    *("007", "1e5", "3-4", "True", "nan", "NA", "#N/A", "a\nb", "a\n\n# b", "a \n b"),
    *("a\tb", "a\x07b", "\x85", r"\xe6 \n\\", "Præcedens ἡ الدبران 角 😀", "<a>&amp;"),
    *("\N{MINUS SIGN}5", "a\N{NO-BREAK SPACE}b", "_x000D_", "a\u2028b", "\n"),
]
texts = st.sampled_from(AWKWARD) | st.text(
    st.characters(exclude_categories=["Cs", "Cn"], exclude_characters="\0\r\ufeff"),
    min_size=1,
    max_size=8,
)


@cache
def made(kind):
    if kind in LISTS:
        text, keywords = LISTS[kind]
        return hc.read(
            io.StringIO(text), equinox=1034.5, credit="Müller: 1835", **keywords
        )
    ptolemy, flamsteed = sample("ptolemy"), sample("flamsteed")
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        return {
            "identify": lambda: hc.sky.identify(flamsteed),
            "residuals": lambda: hc.sky.residuals(ptolemy),
            "summarize": lambda: hc.sky.summarize(made("residuals"), "constellation"),
            "concordance": lambda: hc.sky.concordance([ptolemy, sample("ybs")]),
            "collate": lambda: hc.sky.collate(sample("ulughbeg"), ptolemy).entries,
            "lookup": lambda: hc.sky.lookup("Regulus", [ptolemy, sample("ybs")]),
            "link": lambda: hc.link(ptolemy, sample("ybs")),
            "stack": lambda: vstack(
                [sample(n, frame="icrs") for n in ("ptolemy", "tycho")]
            ),
        }[kind]()


KINDS = [
    *LISTS,
    *("identify", "residuals", "summarize", "concordance", "collate", "lookup"),
    *("link", "stack"),
]


def notation_of(table):
    epoch = float(np.asarray(table["epoch"].value)[0])
    frame, notation = authors_notation(table, epoch)
    return frame.name, getattr(frame, "equinox", Time("J2000")).jyear.round(6), notation


def assert_whole(back, table, suffix):
    assert type(back) is QTable
    assert back.colnames == table.colnames
    for name, column in table.columns.items():
        found = back[name]
        if isinstance(column, coordinates.SkyCoord):
            assert found.frame.is_equivalent_frame(column.frame), name
        elif suffix != "csv":
            assert found.unit == column.unit, name
        kinds = [
            getattr(each, "dtype", np.dtype(float)).kind for each in (column, found)
        ]
        if suffix == "csv" and kinds[0] == "U" != kinds[1]:
            # Text that is all numbers comes back as numbers, unless we made it.
            assert name not in ("name", "mag_text", "coord_text", "basis", "variant")
            assert [v and float(v) for v in values(column)] == values(found), name
            continue
        assert values(found) == values(column), name
        if suffix != "csv":
            assert found.info.description == column.info.description, name
            assert found.info.format == column.info.format or not column.info.format
    ours, theirs = Metadata.of(back), Metadata.of(table)
    assert {*ours.computed} == {*theirs.computed}
    if suffix != "csv":
        assert ours == theirs
    if {"coord", "epoch"} <= {*table.colnames} and len(table):
        assert notation_of(back)[:2] == notation_of(table)[:2]
        assert notation_of(back)[2][:-1] == notation_of(table)[2][:-1]


def saved(table, folder, suffix):
    hc.write(table, folder / f"t.{suffix}", overwrite=True)
    return hc.read(folder / f"t.{suffix}")


@every_format
@pytest.mark.parametrize("kind", slow_except(KINDS, "identify"))
@pytest.mark.sweep
def test_our_results_come_back(tmp_path, suffix, kind):
    assert_whole(saved(made(kind), tmp_path, suffix), made(kind), suffix)


@every_layout_if_slow
@pytest.mark.sweep
def test_every_layout_comes_back(tmp_path, format, layout):
    table = sample(format, layout)[:12]
    for suffix in ("xlsx", "csv"):
        assert_whole(saved(table, tmp_path, suffix), table, suffix)


@pytest.mark.slow
@every_format
@settings(quick, phases=[Phase.generate])  # Shrinking would take minutes.
@given(data=st.data())
def test_any_rows_in_any_frame_with_any_text(tmp_path_factory, suffix, data):
    table = made(data.draw(st.sampled_from(KINDS)))
    rows = data.draw(st.lists(st.integers(0, len(table) - 1), min_size=1, max_size=4))
    table = table[rows]
    if "coord" in table.colnames:
        with warnings.catch_warnings():  # The rows that are drawn may have one angle.
            warnings.filterwarnings("ignore", "an entry that has only its")
            table = hc.read(table, frame=data.draw(st.sampled_from(FRAMES)))

    def column(elements, **about):
        cells = data.draw(st.lists(elements, min_size=len(rows), max_size=len(rows)))
        hidden = st.lists(st.booleans(), min_size=len(rows), max_size=len(rows))
        return MaskedColumn(cells, mask=data.draw(hidden), **about)

    table.add_column(column(texts, description="Ein Text, über #"), 0, "name_source_")
    table.rename_column(
        "name_source_", "variant" if "basis" in table.colnames else "basis"
    )
    table["Größe, =m"] = column(st.floats(allow_nan=False), unit=u.km / u.s)
    table["id"] = column(st.integers(-(2**63), 2**63 - 1) | st.just(999999))
    table["ID"] = column(st.booleans())
    table["row"] = rows
    assert_whole(saved(table, tmp_path_factory.mktemp("t"), suffix), table, suffix)


@every_format
@pytest.mark.sweep
def test_all_awkward_text(tmp_path, suffix):
    table = sample("ptolemy")["name", "coord"][: len(AWKWARD)]
    table["name"] = AWKWARD
    assert values(saved(table, tmp_path, suffix)["name"]) == AWKWARD


@pytest.mark.parametrize("suffix", SUFFIXES[:-1])
@pytest.mark.parametrize("rows", [0, 3])
def test_a_table_that_says_nothing_of_itself(tmp_path, suffix, rows):
    table = Table({"a": ["1", "2", "3"], "b": np.float32([0.1, 2, 3])})[:rows]
    table["c"] = np.arange(rows) * u.km
    back = saved(table, tmp_path, suffix)
    assert_whole(back, QTable(table), suffix)
    assert back["b"].dtype.itemsize == 4


@every_format
@pytest.mark.sweep
def test_rows_that_are_masked_throughout_keep_their_places(tmp_path, suffix):
    table = made("identify")[:5].copy()
    for column in table.itercols():
        column[[0, 2, 4]] = np.ma.masked
    assert_whole(saved(table, tmp_path, suffix), table, suffix)


@pytest.mark.slow
@every_format
def test_the_raw_columns_get_their_meaning_or_stay_raw(tmp_path, suffix):
    raw = sample("ptolemy", raw=True)
    back = saved(raw, tmp_path, suffix)
    assert values(back["coord"]) == values(sample("ptolemy")["coord"])
    assert hc.read(tmp_path / f"t.{suffix}", raw=True).colnames == raw.colnames


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
@pytest.mark.parametrize("names", [["h", "m", "s"], ["a", "name", "-"]])
@pytest.mark.parametrize("meta", [{}, {"layout": ["transcription"]}])
def test_no_entry_passes_for_units_or_a_header(tmp_path, suffix, names, meta):
    back = saved(Table({"name": names}, meta=meta), tmp_path, suffix)
    assert values(back["name"]) == names


@every_format
@pytest.mark.sweep
def test_columns_of_the_users_with_names_like_ours(tmp_path, suffix):
    table = made("signs").copy()
    table["source_frame"] = ["fk5", "icrs", "fk5"]
    table["coord_old_ra"] = table["coord_old_dec"] = [1.5, 2.5, 3.5]
    table["separation"], table["d_lon"] = [1.5, 2, 3] * u.deg, [1.5, 2, 3]
    table["alt"] = [45.5, 30, 12]
    table["small"] = np.int8([-3, 0, 5])
    assert_whole(back := saved(table, tmp_path, suffix), table, suffix)
    assert (back["separation"].unit, back["d_lon"].unit) == (u.deg, None)


@pytest.mark.parametrize("suffix", ["vot", "xlsx", "csv"])
@pytest.mark.sweep
def test_a_frame_that_cannot_be_kept_is_not_replaced_by_a_like_one(tmp_path, suffix):
    frame = coordinates.CustomBarycentricEcliptic(obliquity=23.85 * u.deg)
    table = hc.read(hc.sample("ptolemy"), frame=frame)[:3]
    with pytest.warns(hc.CatalogWarning, match="frame of coord is not kept"):
        hc.write(table, tmp_path / f"t.{suffix}")
    with pytest.warns(hc.CatalogWarning, match="made from ra_icrs"):
        back = hc.read(tmp_path / f"t.{suffix}")
    assert back["coord"].separation(table["coord"]).max() < 1 * u.mas


@pytest.mark.parametrize("suffix", ["xlsx", "csv"])
@pytest.mark.parametrize("other", ["ra,polar_distance\n110,70", "ra (h),dec\n3,5"])
def test_a_stack_of_two_notations_gets_no_warning(tmp_path, suffix, other):
    texts = "ra,dec\n100,20\n200,30\n300,40", other
    table = vstack([hc.read(io.StringIO(text), equinox=1600) for text in texts])
    assert values(saved(table, tmp_path, suffix)["coord"]) == values(table["coord"])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "equinox"),
    [
        ("alfonsine/alfonsine.csv", 1252),
        ("other_systems/surya_siddhanta.csv", 500),
        ("other_systems/jingyou_excerpt.csv", 1034.5),
    ],
)
def test_real_lists_come_back_without_a_warning(real, tmp_path, name, equinox):
    with warnings.catch_warnings(action="ignore", category=hc.CatalogWarning):
        table = hc.read(real(name), equinox=equinox)
    assert values(saved(table, tmp_path, "csv")["coord"]) == values(table["coord"])
