"""Signs of the zodiac under two-row headers, and among listed pieces."""

import pytest

from lists import read


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        ("Longitudo,,,Latitudo,\nG.,M.,Sig.,G.,M.", "18,15,Libra,-1,30"),
        ("Longitudo,,,Latitudo,\nG.,M.,Sig.,G.,M.", "18,15,6,-1,30"),
        ("Latitudo,,,Longitudo,\nG.,M.,Sig.,G.,M.", "-1,30,Libra,18,15"),
        ("Longitudo,,,Latitudo,\nG.,M.,Sign,G.,M.", "198,15,-,1,30"),
    ],
)
def test_a_sign_between_two_angles_goes_to_the_one_that_it_fits(headers, row):
    found, said = read(headers, [row], equinox=1601, first_sign=0)
    assert (found.T.tolist(), said) == ([[198.25, -1.5]], "")


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        (",Latitude,,Longitude\n°,',°,'", "5,30,198,15"),
        (",RA,,,Dec,\nh,m,s,°,',\N{DOUBLE PRIME}", "13,13,0,5,30,0"),
    ],
)
def test_few_degrees_under_a_centred_header_are_no_sign(headers, row):
    found, said = read(headers, [row], equinox=1690)
    assert (list(found.T[0]), said) == (pytest.approx([198.25, 5.5]), "")


def test_ones_before_a_latitude_are_not_taken_for_a_sign_in_silence():
    rows = ["18,15,1,1,30", "18,15,1,2,30", "18,15,Leo,2,30"]
    headers = "Longitudo,,,Latitudo,\nG.,M.,Sign,G.,M."
    found, said = read(headers, rows, equinox=1690, first_sign=0)
    assert (found[0][0], bool(said)) == (18.25, True)


@pytest.mark.parametrize(
    ("lon", "headers", "row"),
    [
        (["Lon"] * 2, "Lon,,,Latitudo,\nG.,M.,Sig.,G.,M.", "18,15,6,-1,30"),
        (["Long."] * 2, "Long.,,,Latitudo,\nG.,M.,Sig.,G.,M.", "18,15,Libra,-1,30"),
        (["Delambre"] * 3, ",Delambre,,Lat.,\nSig.,G.,M.,G.,M.", "Libra,18,15,-1,30"),
        (["Sign", "Degrees in sign"], "Sign,Degrees in sign,lat", "6,18.25,-1.5"),
        (["lon", "min", "Sign"], "lon,min,Sign,lat", "18,15,6,-1.5"),
        (["lon-deg", "lon-min"], "lon-deg,lon-min,lat", "198,15,-1.5"),
    ],
)
def test_a_listed_longitude_gets_its_own_sign(lon, headers, row):
    first = {"first_sign": 0} if "Sig" in headers else {}
    found = read(headers, [row], equinox=1601, columns={"lon": lon}, **first)[0]
    assert found.T.tolist() == [[198.25, -1.5]]


def test_numbered_signs_after_the_minutes_are_not_named_as_seconds():
    signs = [11, 3, 10, 6]
    headers = "Longitudo,,,Latitudo,\nG.,M.,Sig.,G.,M."
    rows = [f"18,15,{sign},-1,30" for sign in signs]
    found, said = read(headers, rows, equinox=1601, first_sign=0)
    assert (list(found[0]), said) == ([30 * sign + 18.25 for sign in signs], "")


@pytest.mark.parametrize(
    ("headers", "row"),
    [
        ("Long.,,,Modern,,,Lat.,\nG.,M.,Sign,G.,M.,Sign,G.,M.", "29,45,Leo"),
        ("Long.,,,Long. B,,,Lat.,\nG.,M.,Sign,G.,M.,Sign,G.,M.", "29,45,Leo"),
        ("Signum,Long.,Modern,,,Lat.,\n,,G.,M.,Sign,G.,M.", "Leo,29 45"),
    ],
)
def test_a_longitude_takes_no_sign_from_the_end_of_another(headers, row):
    found = read(headers, [f"{row},0,20,Virgo,5,30"], equinox=137)[0]
    assert list(found[0]) == [149.75]


@pytest.mark.parametrize(
    ("headers", "row", "lon"),
    [
        ("G,M,Signum,lat", "18,15,6", ["G", "M", "Signum"]),
        ("Long.,Long.,Long.,Lat.\nG.,M.,Sig.,G.", "18,15,6", ["Long."] * 3),
        ("Sign no.,G,M,lat", "6,18,15", ["Sign no.", "G", "M"]),
        ("lon_sign,G,M,lat", "6,18,15", ["lon_sign", "G", "M"]),
    ],
)
def test_a_sign_that_is_counted_as_a_piece_is_named_with_its_remedy(headers, row, lon):
    cells, options = [f"{row},-1.5"], {"equinox": 1601, "first_sign": 0}
    said = read(headers, cells, columns={"lon": lon}, **options)[1]
    assert "if it is the sign of the zodiac, give it only as sign in columns=" in said
    pieces = [*lon]
    sign = pieces.pop(row.split(",").index("6"))
    found = read(headers, cells, columns={"lon": pieces, "sign": sign}, **options)[0]
    assert list(found[0]) == [198.25]


def test_pieces_within_a_sign_are_not_doubted_beside_the_sign():
    own = {"lon": ["Deg in sign", "Min in sign"]}
    cells = "Deg in sign,Min in sign,sign,lat", ["18,15,Libra,-1.5"]
    found, said = read(*cells, equinox=1601, columns=own)
    assert (list(found[0]), said) == ([198.25], "")


@pytest.mark.parametrize(
    ("headers", "row"),
    [("Sign no.,G,M", "4 (Leo),18,15"), ("G,M,Signum", "Leo 2,30,4")],
)
def test_a_name_in_a_cell_does_not_excuse_a_signs_number(headers, row):
    options = {"equinox": 1601, "first_sign": 0, "columns": {"lon": headers}}
    said = read(f"{headers},lat", [f"{row},5"], **options)[1]
    assert "is counted as degrees, minutes or seconds" in said
