"""Errors and other small quantities, told from an angle's minutes and seconds."""

import pytest

from lists import read

MU, ALPHA = "\N{GREEK SMALL LETTER MU}", "\N{GREEK SMALL LETTER ALPHA}"


@pytest.mark.parametrize(
    ("header", "seconds", "doubted"),
    [
        *((each, 0, False) for each in ("Prec.", "Präzession", "Error", "Variation")),
        *((each, 36, False) for each in ("Sek.", "Secunda", "")),
        *(
            (each, 0, False)
            for each in ("PM", "p.e.", "O-C", "Secular", "Diff.", "Refr.")
        ),
        *(
            (each, 0, False)
            for each in ("O \N{EN DASH} C", "\N{GREEK CAPITAL LETTER DELTA}b")
        ),
        *((each, 0, False) for each in ("Motion", f"d{MU}", MU, f"{MU}{ALPHA}")),
        ("Parallax", 36, True),
        ("corrected", 36, True),
    ],
)
def test_another_quantity_in_seconds_is_not_added_in_silence(header, seconds, doubted):
    headers = f"RA,Dec,min,{header} (\N{DOUBLE PRIME})"
    found, said = read(headers, [100.7], [27], [30], [36], equinox=1800)
    assert found[1] == pytest.approx([27.5 + seconds / 3600])
    assert ("is added to the angle" in said, bool(said)) == (doubted, doubted)


@pytest.mark.parametrize("header", ["Minutes (corr.)", "min_corr", "min (var.)"])
def test_emended_minutes_are_not_left_out_in_silence(header):
    assert header in read(f"RA,Dec,{header}", [100.7], [27], [30], equinox=1800)[1]


@pytest.mark.parametrize("name", ["Πλάτος", "Μήκος", "Δόξα", "Variant", "Refracted"])
def test_minutes_under_the_angles_own_name_are_added(name):
    headers = f"lon,{name} (°),{name} ('),PM (\N{DOUBLE PRIME})"
    own = {"lat": f"{name} (°)"}
    found, said = read(headers, [122.7], [27], [30], [9], equinox=137, columns=own)
    assert (list(found[1]), said) == ([27.5], "")


@pytest.mark.parametrize(
    ("name", "lat"), [("ἑξηκοστά", 27.5), ("Μοιρασμα", 27.5), ("Variant", 27)]
)
def test_minutes_under_another_name_are_reported_whether_added_or_not(name, lat):
    found, said = read(f"lon,lat,{name} (')", [122.7], [27], [30], equinox=137)
    assert (list(found[1]), name in said) == ([lat], True)


def test_a_residual_after_decimal_degrees_is_no_piece():
    headers = "lon,\N{GREEK CAPITAL LETTER DELTA} ('),lat"
    assert not read(headers, [100.7], [3], ["27 40"], equinox=1690)[1]


@pytest.mark.parametrize(
    "header",
    [
        *("O-C (arcsec)", "O-C (sec)", "± [arcsec]", f"{MU}_arcsec", "p.e. (arcsec)"),
        *("e_lat (arcsec)", "e_b (arcsec)"),
        *("\N{MICRO SIGN} (arcsec)", "\N{GREEK CAPITAL LETTER SIGMA} (arcsec)"),
        f"\N{GREEK CAPITAL LETTER DELTA}{MU}{ALPHA} (arcsec)",
        f"\N{GREEK SMALL LETTER DELTA}{MU} (arcsec)",
    ],
)
def test_a_unit_in_words_makes_no_residual_a_piece(header):
    cells = [122.7], [27], [30], [36]
    assert list(read(f"lon,lat,lat_min,{header}", *cells, equinox=137)[0][1]) == [27.5]


def test_minutes_with_a_mark_for_doubt_are_still_minutes():
    found = read("lon,lat,min (±)", [122.7], [27], [30], equinox=137)[0]
    assert list(found[1]) == [27.5]


def test_a_signed_angle_takes_no_error_for_its_seconds():
    headers = "RA (h),Dec (±),min,± (\N{DOUBLE PRIME})"
    assert list(read(headers, [3.7], [58], [45], [20], equinox=1800)[0][1]) == [58.75]


def test_a_word_in_the_angles_header_makes_no_correction_a_piece():
    own = "Dec corr. for refr."
    cells = f"RA,{own},min,refr. (\N{DOUBLE PRIME})", [100.7], [27], [30], [20]
    assert list(read(*cells, equinox=1800, columns={"dec": own})[0][1]) == [27.5]


def test_an_error_under_the_angles_own_name_is_not_its_seconds():
    own = ["Flamsteed (°)", "Flamsteed (')"]
    headers = f"RA,{','.join(own)},Flamsteed (±\N{DOUBLE PRIME})"
    found = read(headers, ["100.7,27,30,36"], equinox=1690, columns={"dec": own})[0]
    assert list(found[1]) == [27.5]


@pytest.mark.parametrize(
    ("headers", "row", "place"),
    [
        ("lon,lat,e_lon ('),e_lat (')", "100.7,27.7,5,6", [100.7, 27.7]),
        ("e_lon,e_lon ('),e_lat,e_lat (')", "100,30,27,45", [100.5, 27.75]),
    ],
)
def test_e_before_a_label_is_an_error_only_beside_the_plain_label(headers, row, place):
    found, said = read(headers, [row], equinox=1690)
    assert (found.T.tolist(), said) == ([place], "")


@pytest.mark.parametrize(
    ("headers", "row", "own", "lat"),
    [
        ("lon,e_lat,x,e_lat_min", "100.7,27,a,45", "e_lat", 27.75),
        ("lon,E_deg,E_min,E_arcsec", "100.7,27,30,36", "E_deg", 27.51),
        ("lon,elat (deg),e_elat (')", "100.7,27,30", "elat (deg)", 27),
        ("lon,O,O-C (')", "100.7,27,30", "O", 27),
    ],
)
def test_an_angles_own_letter_neither_makes_nor_hides_an_error(headers, row, own, lat):
    found = read(headers, [row], equinox=1690, columns={"lat": own})[0]
    assert found[1] == pytest.approx([lat])
