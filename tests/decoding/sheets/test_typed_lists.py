"""A list is read as its owner sees it, and every row of it is accounted for."""

import io
import random
import re

import numpy as np
import pytest

import historic_catalogs as hc
from support import EXAMPLES, dms, values, warnings_of
from typist import FRACTIONS, lines_named, type_a_list, unaccounted

SIRIUS, REGULUS = (dms(77, 40), -dms(39, 10)), (122.5, dms(0, 10))
MASKED = None, None


def read(text, **options):
    source = io.BytesIO(text if isinstance(text, bytes) else text.encode())
    return hc.read(source, "transcription", **{"equinox": 137} | options)


def places(stars):
    return [pytest.approx(each) for each in values(stars["coord"])]


def random_list(seed):
    rng = random.Random(seed)

    def minutes(least, most):
        return 60 * rng.randrange(least, most) + rng.choice(list(FRACTIONS))

    # In order of longitude and by hemisphere, so that signs and sides repeat.
    lons = sorted(minutes(0, 360) for _ in range(rng.randrange(8, 30)))
    turn = rng.randrange(1, len(lons))
    lats = [minutes(0, 80) * (1 if n < turn else -1) for n in range(len(lons))]
    return type_a_list(rng, list(zip(lons, lats, strict=True)))


@pytest.mark.slow
def test_any_mix_of_habits_gives_the_position_or_a_warning_of_that_row_or_column():
    for seed in range(8 * EXAMPLES):
        typed = random_list(seed)
        stars, said = warnings_of(read, typed.content)
        found = dict(zip(values(stars["name"]), values(stars["coord"]), strict=True))
        wrong = [
            line
            for name, (line, right) in typed.stars.items()
            if right is None or found[name] != pytest.approx(right)
        ]
        assert not unaccounted(wrong, said, typed.headers), (seed, said)
        assert not unaccounted(typed.others, said, []), (seed, said)
        assert all(None in found[name] for name in found.keys() - typed.stars.keys())
        assert typed.awkward or not said, (seed, said)


@pytest.mark.slow
def test_what_is_said_to_be_masked_is_masked():
    said_so = 0
    for seed in range(4 * EXAMPLES):
        typed = random_list(seed)
        stars, said = warnings_of(read, typed.content)
        found = dict(zip(values(stars["name"]), values(stars["coord"]), strict=True))
        masking = re.findall(r".*line \d+, .*(?:is masked|not an angle).*", said)
        lines = lines_named("\n".join(masking))
        for name in (n for n, (line, _) in typed.stars.items() if line in lines):
            said_so += 1
            assert None in found[name], (seed, said)
    assert said_so > 10


@pytest.mark.parametrize(
    "text",
    [
        "lon,lat\n100,1 x",
        "lon,lat\n100,12 75",
        "lon,lat\n100,91",
        "lon,lat\n600,1",
        "ra (h),dec\n25,1",
        "lon,lat\n100,-1 N",
        "lon,lat (kg/m)\n100,1",
        "lon,lat,lat_min\n100,1,100",
        "lon,lat,lat_min\n100,,10",
        "lon,lat,lat_min\n100,1.5,10",
        "lon,lat,lat_min\n100,1,-10",
        "lon,lat,lat_frac\n100,1,3",
        "lon,lat,name\n100,1,Total",
        "name,lon,lat\n,1,2",
        "name,lon,lat\n4,5,6",
        "name,lon,lon_min,lat,lat_min\n1,2,2,3,3",
        "name,lon,lat\nStellae 12,27,8",
        "name,lon,lat\nSum of Leo,27,8",
        "lon (s),lat\n2 17 40,1",
        "name,lon,lat\nStellae in toto,27,8",
        "name,lon,lat\nÜbertrag,34,12",
        "lon,lat,lat_frac\n100,,1/2",
        "lon,lat,lat_frac\n100,1.5,1/2",
        "lon,lat,direction\n100,1,x\n101,1,N\n102,1,S",
        "lon,lat,direction\n100,1,\n101,1,N\n102,1,S",
        "lon,lat,direction\n100,1,-\n101,1,N",
        "lon,lat,direction\n100,1 N,S",
        "sign,lon,lat\nOrion,10,1\nLeo,1,1",
        "sign,lon,lat\n,10,1\nLeo,1,1",
        "sign,lon,lat\nLeo,31,1",
        "sign,lon,lat\nLeo,Virgo 3,1",
        "ra,dec\nLeo 3,1",
        "polar_lon,polar_lat\n90,80",
        "lodge,du,polar_du\nx,1,90",
        "lodge,du,polar_du\nwei,1,90",
        "name,lon,lat\na,1,100,1",
        "name,lon,lat\nTotal,100,1",
        "name,lon,lat\n1,2,3",
    ],
)
@pytest.mark.sweep
def test_each_kind_of_damage_masks_the_position(text):
    with pytest.raises(hc.CatalogFormatError):
        read(text, errors="raise")
    stars, said = warnings_of(read, text)
    assert "masked" in said
    assert None in values(stars["coord"])[0]


@pytest.mark.parametrize(("label", "cell"), [("mag", "bright"), ("HIP", "12x")])
def test_each_kind_of_damage_masks_its_field(label, cell):
    stars, said = warnings_of(read, f"lon,lat,{label}\n100,1,{cell}")
    assert f"line 2, {label}" in said
    assert values(stars[label]) == [None]


def test_a_doubt_alone_does_not_speak_of_masking():
    stars, said = warnings_of(read, "lon,lat,lat_min\n100,1,75")
    assert "counted as written" in said
    assert "masked" not in said
    assert places(stars) == [(100, 2.25)]


@pytest.mark.parametrize(
    ("cell", "right"),
    [
        *((each, None) for each in ("5[1]", "7 (8)", "1? 30", "3[9] 10", "5 [1]")),
        *((each, None) for each in ("?7", "? 7", "7~8", "7°(8)", "5¹ 30", "39.[5]")),
        *(
            (each, None)
            for each in (
                "39°10'[12]",
                "39*10",
                "5³⁰",
                "41)",
                "1,0;50",
                "31/40",
                "1 20 (a)",
                "5⅓[1]",
                '39 10 "',
            )
        ),
        *((each, dms(39, 10)) for each in ("[39] 10", "39 [10]", "[39 10]", "39 10?")),
        *((each, dms(39, 10)) for each in ("39°(10')", "39;(10)", "39(?) 10", "39⁰10")),
        *((each, dms(39, 10)) for each in ("39 10¹", "c. 39 10", "٣٩ ١٠", "39 1⁄6")),  # noqa: RUF001
        ("7ᶜ", 7),
        ("7ᵃ", None),
        ("\u200f٣٩٫٥", 39.5),  # noqa: RUF001
    ],
    ids=ascii,
)
@pytest.mark.sweep
def test_a_mark_never_joins_digits(cell, right):
    stars, said = warnings_of(read, f"lon\tlat\n100\t{cell}")
    assert places(stars) == [(100, right)]
    assert ("line 2, lat" in said) == (right is None)


def test_a_bracketed_term_that_no_other_row_has_is_doubted():
    with pytest.warns(hc.CatalogWarning, match="line 3, lat.*variant"):
        read("lon,lat\n100,5\n101,5 [12]")


@pytest.mark.parametrize(
    "text",
    [
        "lon,lon_frac,lat,lat_frac\n77,⅔,-39,⅙",
        "lon,,lat,\n77,1/2 1/6,-39,1/6",
        "lon,lat (° S)\n77 40,39 10",
        "lon,lon_min,lon_frac,lat,folio\n77,40,,-39 10,12/13",
        "name,,Longitudo,,Latitudo,\n,Sig.,G.,M.,G.,M.\na,Gemini,17,40,-39,10",
        ",Longitude,,Latitude\n°,',°,'\n77,40,-39,10",
        "RA,,,Dec,,\nH.,M.,S.,D.,M.,\n५,१०,४०,३९,१०,S",
        "lon,lat,Lat.\n77 40,39 10,Aus.",
        "lon,lat (N or S)\n77 40,39 10 S",
        "Breite,Länge\n-39 10,77 40",
        "lon,Lat. austr.\n77 40,39 10",
        "lon,lat,Richtung\n77 40,39 10,südl.",
        "Longitudo,,,Latitudo,,\nSig.,Gr.,Min.,Gr.,Min.,Pars\nGemini,17,40,39,10,M",
        "Longitude,,,,Latitude,,\ns,°,',s,G,M,S\n2s,17,40,0,-39,10,0",
        "Longitude,,Latitude\ndeg,min,deg,min\n77,40,-39,10",
        "lon,lat\n٧٧ ٤٠,-३९ १०",  # noqa: RUF001
        "\N{GREEK SMALL LETTER ALPHA},δ\n77 40,-39 10",
        "λ,β,\N{GREEK SMALL LETTER ALPHA},δ\n77 40,-39 10,101,-16",
    ],
    ids=ascii,
)
@pytest.mark.sweep
def test_other_ways_to_write_sirius(text):
    assert places(read(text)) == [SIRIUS]


def test_columns_that_the_user_lists():
    columns = {"lon": ["a", "b"], "lat": "southern latitude"}
    assert places(read("a,b,southern latitude\n77,⅔,39 10", columns=columns)) == [
        SIRIUS
    ]


def test_a_header_that_only_explains_the_signs_changes_none():
    stars, _ = warnings_of(read, "lon,lat (south negative)\n100,5\n101,-5")
    assert places(stars) == [(100, 5), (101, -5)]
    for header in (
        "Dec_A",
        "Dec (merged)",
        "Dec (meridian)",
        "Dec Southern Survey",
        "Dec (aus Baily)",
    ):
        stars, _ = warnings_of(read, f"ra,{header}\n100,5", columns={"dec": header})
        assert places(stars) == [(100, 5)]
    stars, said = warnings_of(read, "lon,lat (° S)\n100,5\n101,5 N\n102,-5")
    assert places(stars) == [(100, -5), (101, 5), (102, -5)]
    assert re.findall(r"line \d", said) == ["line 4"]


def test_either_row_of_a_header_may_name_a_column():
    for text in ("name,Place,,mag\n,lon,lat,\n", ",lon,lat,\nname,deg,deg,mag\n"):
        stars = read(f"{text}Sirius,77 40,-39 10,1")
        assert (stars["name"][0], values(stars["mag"])) == ("Sirius", [1])


def test_dittos_are_carried_down():
    stars = read(
        "name,constellation,sign,lon,lat,direction,mag\n"
        "a,Canis Major,Gemini,17 40,39 10,S,1\n"
        'b,",do.,11 0,",〃,id.\n'
        'c,»,",,",,,,\n'.replace(",,,,\n", ",'' 30,2,N,2\n")
    )
    assert places(stars) == [SIRIUS, (71, SIRIUS[1]), (71.5, 2)]
    assert values(stars["constellation"]) == ["Canis Major"] * 3
    assert values(stars["mag"]) == [1, 1, 2]
    stars = read("lon\tlat\nGemini 17 40\t39 10 S\n» 11 0\t41 20 »")
    assert places(stars) == [SIRIUS, (71, -dms(41, 20))]


def test_a_mark_for_seconds_is_no_ditto():
    stars, _ = warnings_of(read, "lon\tlat\n100\t5 10 20 S\n101\t6° 10' 30 ″")
    assert places(stars)[1] == (101, dms(6, 10, 30))


def test_a_footnotes_letter_does_not_turn_an_s_north():
    stars, _ = warnings_of(read, "lon,lat\n100,20 S\n101,12 S\n102,7 30a")
    assert places(stars) == [(100, -20), (101, -12), (102, None)]


def test_signs_under_an_unknown_header_count_only_before_the_angle():
    assert places(read("lon,q,lat\n100,+,5\n120,-,7"))[1] == (120, -7)
    stars, said = warnings_of(read, "lon,lat,in Tycho\n100,5,+\n120,7,-")
    assert places(stars)[1] == (120, 7)
    assert "'in Tycho' looks like north or south" in said


def test_one_odd_cell_does_not_lose_a_column_of_sides():
    stars, said = warnings_of(read, "lon,lat,q\n100,5,S\n101,6,N\n102,7,S (N in Halma)")
    assert places(stars) == [(100, -5), (101, 6), (102, None)]
    assert "line 4, q" in said


def test_a_fraction_is_of_the_last_piece():
    assert places(read("lon,lat,lat_min,lat_frac\n100,5,10,½")) == [
        (100, dms(5, 10, 30))
    ]


def test_a_quotation_may_begin_with_a_new_line():
    assert values(read('lon,lat,note\n100,5,"\nsee below"')["note"]) == ["see below"]


@pytest.mark.parametrize("above", ["", "1,Leo,2,3\n", "Leo,5,5\n,2,3\n"])
def test_a_ditto_under_nothing_sound_is_masked(above):
    stars, said = warnings_of(read, f"sign,lon,lat\n{above}do.,11,5\nLeo,1,1\nLeo,2,2")
    assert values(stars["coord"])[-3] == (None, 5)
    assert "'do.' is no sign" in said


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("1,2,3,4", "numbers the columns"),
        ("(1),(2),(3),(4)", "numbers the columns"),
        ("Mean,100,12,3", "is a total"),
        ("Total:,100,12,", "is a total"),
        ("Orion,,,", "has no position"),
        ("Orion", "has no position"),
        (",Orion,,", "is a heading"),
        ("NAME,LON,LAT,MAG", "further header"),
        ("Nomen,Longitudo,Latitudo,Magnitudo", "further header"),
    ],
)
def test_a_row_that_is_no_star_is_named(row, cause):
    stars, said = warnings_of(read, f"name,lon,lat,mag\n{row}\nRegulus,122 30,0 10,1")
    assert re.fullmatch(f"1 problem.*\n.*line 2, row: .*{cause}.*", said)
    assert places(stars) == [MASKED, REGULUS]


def test_a_row_that_is_no_star_does_not_mislead_the_plan():
    stars, _ = warnings_of(read, "sign,lon,lat\n1,2,3\nLeo,2 30,0 10")
    assert places(stars) == [MASKED, REGULUS]


@pytest.mark.parametrize(
    "opening",
    [
        *(
            "Equinox 1252,,",
            "Equinox 1252,,\nname,lon,lat",
            "# epoch 1252",
            "Anno 1252",
        ),
        *("Equinox,1252,", "name,lon,lat south", "name,lon rad,lat", ",deg,deg S"),
        *("name,lat,lon", "name,lon (1252),lat", "name,RA,Dec", ",h,deg"),
        *(
            "Für das Jahr 1252",
            "A.D. 1252,,",
            "Reduced to 1252,,",
            "# from here on J2000",
            "Mean places for Jan. 1 1950,,",
            "Southern stars (B1950),,",
            "Stella,Asc. recta,Declinatio",
            "Ad annum 1252 completum",
            ",,,Equinox 1252",
            "Hvězda,Šířka,Délka",
        ),
    ],
)
@pytest.mark.sweep
def test_a_block_with_other_rules_is_masked(opening):
    text = f"name,lon,lat\na,122 30,0 10\n{opening}\nb,13,10\n"
    stars, said = warnings_of(read, f"{text}Equinox 137\nname,lon,lat\nc,122 30,0 10")
    found = dict(zip(values(stars["name"]), places(stars), strict=True))
    assert [found[name] for name in "abc"] == [REGULUS, MASKED, REGULUS]
    assert f"line {len(text.splitlines())}, row" in said


@pytest.mark.parametrize(
    "row", ["Nova anno 1572,,", "PSR B1919+21,,", "1252,,", ",°,°", "Equinox,137,"]
)
def test_other_rows_begin_no_block(row):
    stars, _ = warnings_of(read, f"name,lon,lat\na,100,1\n{row}\nb,122 30,0 10")
    assert places(stars)[2] == REGULUS


def test_a_note_with_a_year_begins_no_block_but_a_numbered_heading_does():
    text = "lon,lat,name,note\n,,a,not seen in year 1601\n122 30,0 10,b,\n"
    stars, _ = warnings_of(read, f"{text}2. Equinox 1252,,,\n100,1,c,")
    assert places(stars) == [MASKED, REGULUS, MASKED, MASKED]


def test_the_historians_notation_may_end_in_its_unit():
    stars = read("lon;lat\n".replace(";", "\t") + "77;40°\t-39;10,0°")
    assert places(stars) == [SIRIUS]


def test_one_slip_does_not_lose_the_column_of_signs():
    rows = "2,17,40,1\n4,2,30,1\n5,26,40,1\n0,6,40,1\n2,37,40,1"
    stars, said = warnings_of(read, f"Longitudo,,,Lat\nSigna,Gradus,Minuta,\n{rows}")
    assert [lon for lon, _ in values(stars["coord"])][1::3] == [122.5, None]
    assert re.findall(r"line \d", said) == ["line 7"]


@pytest.mark.parametrize(
    ("text", "right", "cause"),
    [
        ("lon,lat (S)\n100,5.5", 5.5, "'S' is not understood"),
        ("lon,lat,M.\n60,66,3\n70,20,4", 66, "'M.' has whole numbers"),
        ("lon,lat\n60,7 30ᵐ\n70,7 30ˢ", 7.5, "line 3.*not an angle"),
        ("lon,lat\n60,5 † 2", None, "line 2.*not an angle"),
        ("lon,lat\n60,18 20/40", None, "line 2.*not an angle"),
        ("lon,lat\n60,17/18", None, "line 2.*not an angle"),
    ],
)
def test_a_letter_or_a_mark_is_not_taken_for_more_than_it_says(text, right, cause):
    with pytest.warns(hc.CatalogWarning, match=cause):
        assert values(read(text)["coord"])[0][1] == right


def test_a_remark_may_be_left_off_but_a_shorter_row_is_still_named():
    rows = "a,62,70,4\nb,63,71,4\nc,64,72,4,faint\nd,65,73,4\n66,74,4"
    said = warnings_of(read, f"name,lon,lat,mag,notes\n{rows}")[1]
    assert re.findall(r"line \d", said) == ["line 6"]


def test_a_components_letter_is_not_south():
    with pytest.raises(hc.CatalogFormatError, match="is it 'Dec_deg_A'"):
        read("ra,Dec_deg_A\n100,5")


def test_the_block_of_the_equinox_that_is_asked_for_is_read():
    text = "Equinox 137\nname,lon,lat\na,122.5,1\nEquinox 1252\nb,139.5,1"
    stars, _ = warnings_of(read, text, equinox=1252)
    assert places(stars) == [MASKED, MASKED, (139.5, 1)]


def test_no_row_is_dropped_for_beginning_with_a_hash(tmp_path):
    stars = read("name,lon,lat\n#1,122.5,1\n# a comment\n# 2,77.5,-39\nc,177,31")
    hc.write(stars, tmp_path / "stars.ecsv")
    assert values(hc.read(tmp_path / "stars.ecsv")["name"]) == ["#1", "# 2", "c"]
    stars, said = warnings_of(
        read, "name,lon,lat,mag\n#1,122.5,1\n# all south\nb,1,1,1"
    )
    assert (len(stars), re.findall(r"line \d", said)) == (2, ["line 3", "line 2"])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("name,lon,lat,n\na,122,1,\nTauri, 2,29,-9,", "line 3: has more cells"),
        ("a,122,1\nname,lon,lat\nb,100,1", "line 1: stands above the header"),
        ("lon,lat,Lage\n100,1,oben\n101,2,unten", "'Lage' looks like north or south"),
        ("lon,lat\n100,20 30 10s", "line 2.*south, not seconds"),
        ("lon,lat\n100,20 10\n101,7 30a", "line 3.*only letter"),
        ("Stellae australes\nlon,lat\n100,20", "all are read as north"),
        ("lon,lat\n" + "100 10,20.30\n" * 8, r"lat: the decimals never pass"),
        ("ra,dec\n5h 10m 40s,1\n18m 20s,2", "line 3.*hours left out"),
        ("lon,lat\n100,-39 1?", "line 2.*illegible"),
        ("lon,lat,ref_epoch\n100,5,2016", "ref_epoch: the column is not used"),
        ("lon,lat,mag,Zone\n100,5,1,N\n120,7,1,S", "'Zone' looks like north"),
        ("lon,lat,\n100,5,-\n120,7,", "'col3' looks like north"),
        ("lon,lat,Plaga\n100,5,S\n120,7,S", "may be septentrionalis"),
        ("lon,lat\n100,5\n# places for 1750\n120,7", "line 3: is a comment"),
        ("name,lon,lat\na,100,5\n# Rigel,49 50", "line 3, row: .*fewer cells"),
        ("lon,lat,note\n100,5,south\n120,7,", "note: despite its header"),
        ("lon,lat,\n,Bor.,Aus.\n100,5,\n120,,7", "line 4, lat: is blank"),
        ("lon,lat,q\n100,1,1/2", "'q' looks like fractions"),
        ("name,lon,lat\nStellae australes,,\na,77,39", "lat: all are read as north"),
        ("ra (h),dec\n5 1 58.1,43\n5 27.7,-22", "line 3.*fewer terms"),
        ("Zeichen,Länge,Breite\nFische,26,27", "'Zeichen' looks like the sign"),
        (
            "star,lon,lat\nVega,259,62 S\nDeneb,310,60 S\nCapella,56,23 S",
            "line 2, star: 'Vega' names a star that is 124 degrees",
        ),
        ("lon,lat\n77.40,-39.10\n122.30,0.10", "(?s)lon: the decimals.*lat: the dec"),
        ("lon,lat\n77 40,1\n49 50,2\n122.30,3", "line 4.*most rows have minutes"),
        ("Mean places for 1900\nlon,lat\n100,5", "line 1 gives the year B1900"),
        ("lon,lat,Remarks\n77,39,lat. south\n257,62,", "despite 'lat. south'"),
        ("lon,lat\n100,B 62 0\n120,— 31 30", "line 3.*minus, not a ditto"),
        ("lon,lat\n100,62 0 S\n120,39 10 J", "line 2.*paired with is not known"),
        ("ra,dec\n4h 30m 11s,1\n5 9 44,2", "line 3.*no mark for hours"),
        ("lon,lat N,lat S\n100,5,\n120,,7", "line 3, lat N: is blank"),
        ("ra,polar distance (south)\n100,5", "north or south means nothing here"),
        ("min,lon,x,lat\n10,211,,8", "'min' looks like a piece"),
        ("lon,lat,lon 2,lat 2\n100,5,120,7", "further positions"),
        ("name,lon,lat,,,\na,100,5,b,120,7", "further positions"),
        ("lon,lat,S?\n100,5,1\n120,7,0", "looks like north or south"),
        ("lon,lat,direction\n100,5,S\n120,7,J", "line 2.*paired with is not known"),
        ("lon,lat\n100,-5\n120,7 a", "line 3.*where others have a minus"),
        ("lon,lat\n100,+5\n120,-7\n130,2", "line 4.*has no sign"),
        ("ra (h),dec\n13 11 5,1\n18 55,2", "line 3.*fewer terms"),
        ("lon,lat\n33.40',5", "line 2.*minutes of arc alone"),
        ("lon,lat\n" + "100 10,5 20\n" * 5 + "7,2", "line 7.*is it a star"),
        ("lon,lat,Anno\n100,5,137\n120,7,1600", "Anno: the column is not used"),
        ("name,lon,lat,mag\n# see pages 12, 13, 14\na,100,5,1", "line 2: is a comment"),
        ("lon,lat,mag\n100,1,-9.5", "line 2, mag.*brighter than any star"),
        ("lon,lat,daqiqa\n100,1,27\n101,2,3", "'daqiqa' has whole numbers"),
    ],
)
@pytest.mark.sweep
def test_what_may_be_amiss_is_named(text, cause):
    with pytest.warns(hc.CatalogWarning, match=cause):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "lon,lat,no\n78,-39,31\n122,0,12",
        "no,lon,lat\n1,17,-39\n2,2,0",
        "Places for 1022 fixed stars, AD 137\nlon,lat\n100,1",
        "lon,M.,lat,M.\n100,3,5,4",
        "lon,lat,q\n78,-39,4\n122,0,1",
        "lon,lat,q\n78,-39,11\n122,0,12\n200,1,13",
        "lon,lat,colour\n78,39,red\n122,0,white",
        "lon,lat\n78,-39,\n122,0,",
        "Constellatio,lon,lat,witness\nLeo,78,-39,B\nLeo,122,1,A",
        "name,lon,lat\nSumma in capite,62 0,17 0\nLatus,63 10,18 20",
        "ra,dec\n17h 20m 40s,1\n21h 18m,2",
        "lon,lat,mag,source\n100,5,1,A\n120,7,1,B",
        "star,lon,lat\nMerak,112.2,44.5\nMerope,33,4",
        "no,name,lon,lat\n1,3 stars in the belt,80.5,-25\n2,Summa,100 10,20",
        "name,lon,lat,mag,note\nNova,,,1,seen at epoch 1572\na,100,1,1,",
        "Northern and southern stars\nlon,lat\n100,20",
        "name,lon,lat\n\N{GREEK SMALL LETTER SIGMA},60,3\nΣ 2758,61,3",
        "name,lon,lat\nMean of the three,62,3",
        "# from a <table> on the web\nlon,lat\n100,1\n# as in Baily (1843)\n101,1",
        "Byte-by-byte description\nlon,lat\n100,1",
        "name,lon,lat,mag\nNova,,,1\na,100,1,1",
        "lon,,lat,\n°,',°,'\n100,1,-1,1\nlon,,lat,\n°,',°,'\n200,1,1,1",
    ],
)
@pytest.mark.sweep
def test_a_sound_list_gets_no_warning(text):
    assert not warnings_of(read, text)[1]


def test_other_names_serve_and_pass_through():
    stars = read("Nomen,lon,lat,Magnitudo,HIP\nSirius,78,-39,1,HIP 32349")
    assert [values(stars[n])[0] for n in ("name", "mag", "HIP")] == ["Sirius", 1, 32349]
    assert (stars["Nomen"][0], stars["Magnitudo"][0]) == ("Sirius", 1)


def test_a_fraction_survives_saving(tmp_path):
    stars = read("lon,frac,lat,frac\n77,⅔,-39,⅙\n122,½,0,⅙")
    hc.write(stars, tmp_path / "stars.csv")
    assert np.allclose(
        values(hc.read(tmp_path / "stars.csv")["coord"]), [SIRIUS, REGULUS]
    )


@pytest.mark.parametrize(
    ("content", "what"),
    [
        ("<table><tr><td>lon,lat\n100,1</table>", "an HTML page"),
        ("%PDF-1.4\nlon,lat\n100,1", "a PDF"),
        ("{\\rtf1\nlon,lat\n100,1}", "a word processor's document"),
    ],
)
def test_a_format_that_is_not_read_is_refused_by_name(content, what):
    with pytest.raises(hc.CatalogFormatError, match=f"is {what}"):
        read(content)


def test_a_page_with_merged_cells_is_refused_whatever_is_installed(tmp_path):
    (tmp_path / "a.html").write_text(
        '<html><table><tr><td rowspan="2">S</table></html>'
    )
    with pytest.raises(hc.CatalogFormatError, match="is an HTML page"):
        hc.read(tmp_path / "a.html", equinox=137)
