"""Known positions, written in every mix of people's habits, come back or warn."""

import csv
import io
import json
import random
import warnings

import numpy as np
import openpyxl
import pytest
from astropy.table import Table
from hypothesis import given
from hypothesis import strategies as st

from historic_catalogs._decoding.sheets.sexagesimal import parse_sexagesimal
from historic_catalogs._decoding.sheets.texts import Texts
from historic_catalogs._decoding.sheets.typed import parse_column
from support import EXAMPLES, quick, values, warnings_of
from typist import unaccounted

PRIME = "\N{PRIME}"
SIGNS = "Aries Taurus Gemini Cancer Leo Virgo Libra Scorpio Sagittarius Capricornus"
SIGNS = (*SIGNS.split(), "Aquarius", "Pisces")
IN_ONE_CELL = (
    *("{} {}", "{}:{:02}", "{};{}", "{}{mark}{}" + PRIME, "{}{mark} {}'", "[{}] {}"),
    *(
        "{} {}?",
        "{} {} 0",
        "{}:{:02}.0",
        "decimal",
        "comma",
        "mark first",
        "as decimals",
    ),
)
PAIRS = (
    *(
        ("", "-"),
        ("+", "-"),
        ("", "\N{MINUS SIGN}"),
        ("N", "S"),
        ("B", "A"),
        ("S", "M"),
    ),
    *(
        ("Bor.", "Aus."),
        ("Sept.", "Merid."),
        ("B", "M"),
        ("S", "A"),
        ("north", "south"),
    ),
    *(("", "S"), ("", "M"), ("", "A"), ("N", ""), ("n", "s"), ("s", "m")),
)


def cell(minutes, style, mark="°"):
    whole, rest = divmod(minutes, 60)
    decimal = f"{minutes / 60:.7f}"
    return {
        "decimal": decimal,
        "comma": decimal.replace(".", ","),
        "mark first": decimal.replace(".", f"{mark}."),
        "as decimals": f"{whole}.{rest:02}",
    }.get(style) or style.format(whole, rest, mark=mark)


def angle_columns(rng, name, minutes, unit="deg"):
    """Return columns as pairs of a header and its cells, with a unit or with none."""
    way = rng.choice(["cell", "cell", "pieces", "beside", "radians"])
    stated = rng.choice(
        [f"{name} ({unit})", f"{name}_{unit}", f"{name} [{unit}]", name]
    )
    if way == "radians" and name in ("RA", "Dec"):
        size = 15 if unit == "h" else 1
        return [
            (f"{name} (rad)", [f"{np.radians(m * size / 60):.10f}" for m in minutes])
        ]
    if way in ("cell", "radians"):
        style = rng.choice(IN_ONE_CELL)
        return [
            (stated, [cell(m, style, "h" if unit == "h" else "°") for m in minutes])
        ]
    finer = rng.choice(
        [f"{name} (min)", f"{name}_min"] if way == "pieces" else ["min", "x"]
    )
    return [
        (stated, [str(m // 60) for m in minutes]),
        (finer, [str(m % 60) for m in minutes]),
    ]


def latitude_columns(rng, name, minutes):
    columns, pair = (
        angle_columns(rng, name, [abs(m) for m in minutes]),
        rng.choice(PAIRS),
    )
    sides = [pair[m < 0] for m in minutes]
    if rng.random() < 0.4:
        return [*columns, (rng.choice(["direction", "Pars", "N/S", "z"]), sides)]
    place = 0 if pair[1] in "-\N{MINUS SIGN}" and pair[1] else -1
    header, cells = columns[place]
    form = "{1}{0}" if place == 0 else rng.choice(["{} {}", "{}{}"])
    columns[place] = (
        header,
        [form.format(*each).strip() for each in zip(cells, sides, strict=True)],
    )
    return columns


def longitude_columns(rng, minutes):
    way = rng.choice(["whole", "column", "in the cell"])
    within, signs = [m % 1800 for m in minutes], [m // 1800 for m in minutes]
    if way == "whole":
        return angle_columns(rng, "lon", minutes)
    if way == "in the cell":
        spell = rng.choice(["{}s".format, SIGNS.__getitem__, lambda n: chr(0x2648 + n)])
        return [
            (
                "lon",
                [
                    f"{spell(n)} {cell(m, '{};{}')}"
                    for n, m in zip(signs, within, strict=True)
                ],
            )
        ]
    spell = rng.choice([str, SIGNS.__getitem__, lambda n: SIGNS[n][:3]])
    header = rng.choice(["sign", "Signum", "zodiac", "q"])
    return [(header, list(map(spell, signs))), *angle_columns(rng, "lon", within)]


def saved(rng, columns):
    headers, rows = (
        [h for h, _ in columns],
        list(zip(*(c for _, c in columns), strict=True)),
    )
    kind = rng.choice([",", ",", ";", "\t", "json", "xlsx"])
    if kind == "json" and len(set(headers)) == len(headers):
        return json.dumps(
            [dict(zip(headers, row, strict=True)) for row in rows]
        ).encode()
    if kind == "xlsx":
        book, stream = openpyxl.Workbook(), io.BytesIO()
        for row in (headers, *rows):
            book.active.append([int(c) if c.lstrip("-").isdigit() else c for c in row])
        book.save(stream)
        return stream.getvalue()
    text = io.StringIO()
    csv.writer(text, delimiter=kind if len(kind) == 1 else ",").writerows(
        [headers, *rows]
    )
    return text.getvalue().encode()


def attempt(seed):
    """Return whether the positions came back, whether it warned, and what it missed."""
    rng, kind = random.Random(seed), ("ecliptic", "degrees", "hours", "ybs")[seed % 4]
    count, turn = 24, 24 * 60 if kind in ("hours", "ybs") else 360 * 60
    lon = [3, turn - 7, *(rng.randrange(turn) for _ in range(count - 2))]
    lat = [10, -25, *(rng.randrange(-5000, 5000) for _ in range(count - 2))]
    if kind == "ecliptic":
        columns = longitude_columns(rng, lon) + latitude_columns(rng, "lat", lat)
    else:
        columns = angle_columns(rng, "RA", lon, "deg" if kind == "degrees" else "h")
        columns += latitude_columns(rng, "Dec", lat)
    columns.insert(
        0, ("HR" if kind == "ybs" else "name", [str(n) for n in range(1, count + 1)])
    )
    options = (
        {"format": "ybs"}
        if kind == "ybs"
        else {"format": "transcription", "equinox": 1600}
    )
    content = saved(rng, columns)
    stars, said = warnings_of(Table.read, io.BytesIO(content), **options)
    found = np.array(values(stars["coord"]), float)
    right = np.column_stack([np.array(lon) * 360 / turn, np.array(lat) / 60])
    wrong = ~np.isclose(found, right, rtol=0, atol=1e-5).all(axis=1)
    lines = np.flatnonzero(wrong) + (1 if content.startswith(b"[{") else 2)
    # An export's column may be named by the publisher's label for it.
    headers = ["RAh", "DEd", *(header for header, _ in columns[1:])]
    unwarned = unaccounted(lines, said, headers)
    return not wrong.any(), bool(said), unwarned and (unwarned, said, columns)


@pytest.mark.slow
def test_every_mix_gives_the_position_or_a_warning_of_that_row_or_column():
    outcomes = [attempt(seed) for seed in range(6 * EXAMPLES)]
    for _, _, unwarned in outcomes:
        assert not unwarned
    # A reader that warned of everything would pass that.
    assert np.mean([right and not warned for right, warned, _ in outcomes]) > 0.45


@pytest.mark.slow
@quick
@given(
    st.lists(st.text(" 0159+-.:", max_size=12), min_size=1, max_size=20),
    st.integers(0, 2),
)
def test_plain_cells_read_as_the_grammar_reads_them(cells, place):
    typed = parse_column(Texts.of(cells), place=place)
    for row, text in enumerate(cells):
        if written := parse_sexagesimal(text, place=place):
            assert (typed.size[row], typed.sign[row]) == (written.size, written.sign)
        assert typed.missing[row] == (written is None), text


@pytest.mark.parametrize(
    ("ra", "dec", "right"),
    [
        ("5h", "-16.5", (75, -16.5)),
        ("6h.75", "-0 30", (101.25, -0.5)),
        ("101.25", "12°.5 S", (101.25, -12.5)),
        ("06H45M00S", "42°25" + PRIME + ".32", (101.25, 42.422)),
        ("6ʰ45ᵐ", "12;30,15", (101.25, 12 + 30 / 60 + 15 / 3600)),
        ("101°15'", "12 deg 30 min Aus.", (101.25, -12.5)),
        ("6h45m", "12½", (101.25, 12.5)),
        ("6h45m", "12 75", (101.25, None)),
        ("6h45m", "12.5 30", (101.25, None)),
        ("6h45m", "12°.30'", (101.25, None)),
        ("6h45m N", "12 30 x", (None, None)),
        ("25h", "1e999", (None, None)),
    ],
    ids=ascii,
)
@pytest.mark.parametrize(
    "options", [{"format": "ybs"}, {"format": "transcription", "equinox": 2000}]
)
@pytest.mark.sweep
def test_exports_and_transcriptions_agree(ra, dec, right, options):
    text = io.StringIO(f"HR\tRA\tDec\n1\t{ra}\t{dec}\n2\t10h\t-5.0\n3\t11h\t+5.0\n")
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        found = values(Table.read(text, **options)["coord"])[0]
    assert found == pytest.approx(right)
    assert bool(said) >= (None in right)


@pytest.mark.parametrize("seed", [700, 1012])
def test_a_plus_zero_does_not_vouch_for_a_workbooks_minus_zero(seed):
    right, warned, _ = attempt(seed)
    assert (right, warned) == (False, True)


@pytest.mark.parametrize("sided", [False, True])
@pytest.mark.parametrize(
    "shape",
    [
        *(
            "##°##'",
            "-#°##'##.#\"",
            "##°.#",
            "#h##m##s",
            "##;##,##",
            "[##] ##",
            "#,###",
        ),
        *("## #/#", "#s ##;##", "Leo ## ##", "## ## S", "#e#", "##.# ##", "##½", "#'"),
    ],
)
def test_cells_of_one_shape_read_together_as_each_does_alone(shape, sided):
    rng = np.random.default_rng(0)
    cells = [
        "".join(str(rng.integers(10)) if c == "#" else c for c in shape)
        for _ in range(30)
    ]
    typed = parse_column(Texts.of(cells), sided)
    for row, cell in enumerate(cells):
        alone = parse_sexagesimal(cell, sided)
        assert typed.damaged[row] == (alone is None)
        if alone is not None:
            parts = (
                typed.depth,
                typed.sign,
                typed.side,
                typed.unit,
                typed.zodiac,
                typed.doubtful,
            )
            assert (tuple(typed.terms[:, row]), *(each[row] for each in parts)) == alone
