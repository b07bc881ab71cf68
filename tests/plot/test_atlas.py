"""The atlas, as a reader uses it in a browser."""

import re

import numpy as np
import pytest
from astropy.coordinates import SkyCoord
from astropy.table import Table

import historic_catalogs as hc
from browser import CHROMIUM, Reader, chromium
from support import read_cached, sample, warnings_of

HOSTILE = "</script><img src=x onerror=window.ran=1> $a $$b &amp; <!--"
ALPHA = "\N{GREEK SMALL LETTER ALPHA}"
ALDEBARAN = f"{ALPHA} Tau (Aldebaran)"
PTOLEMYS_COLOR = 255, 184, 77
SEVEN = "ptolemy", "ulughbeg", "tycho", "kepler", "hevelius", "lacaille", "ybs"
# In degrees, from Yale.
PLACES = {
    **{"Polaris": (37.953, 89.264), "Kochab": (222.676, 74.156)},
    **{"Pherkad": (230.182, 71.834), "χ Dra": (275.264, 72.733)},
    **{"Alpheratz": (2.097, 29.091), "Algenib": (3.309, 15.184)},
    **{"Markab": (346.190, 15.205), "Scheat": (345.944, 28.083)},
}


@pytest.fixture(scope="module")
def browser(program):
    program(*CHROMIUM)
    with chromium() as browser:
        yield browser


@pytest.fixture
def reader_of(browser):
    readers = []

    def opened(path, *arguments, fragment="", **keywords):
        readers.append(
            Reader(browser, path.as_uri() + fragment, *arguments, **keywords)
        )
        return readers[-1]

    yield opened
    for reader in readers:
        reader.page.close()
        assert reader.errors == []
        assert len([url for url in reader.requests if not url.startswith("data:")]) == 1


@pytest.fixture(scope="module")
def seven(tmp_path_factory):
    path = tmp_path_factory.mktemp("atlas") / "atlas.html"
    warnings_of(hc.plot.atlas, [sample(name) for name in SEVEN], path)
    return path


@pytest.fixture(scope="module")
def five(real, tmp_path_factory):
    names = "cds/ptolema.dat", "cds/ulughbeg.dat", "cds/keplere_excerpt.dat"
    names += "ybs5/catalog", "flamsteed/flamsteed_f.dat", "flamsteed/flamsteed_ids.dat"
    *tables, stars, ids = (read_cached(real(name)) for name in names)
    path = tmp_path_factory.mktemp("atlas") / "atlas.html"
    hc.plot.atlas([*tables, hc.link(stars, ids)], path)
    return path


def test_it_opens_on_named_stars_under_the_catalogues_dates(reader_of, seven):
    reader = reader_of(seven)
    header = " ".join(reader.page.inner_text("header").split())
    assert re.match("An atlas.* Ptolemy AD 137 Ulugh Beg AD 1437 .* Yale AD", header)
    assert {"Orion", "Taurus", "Betelgeuse", "Aldebaran"} <= reader.labels().keys()
    assert "not historical" in reader.page.inner_text("aside")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("figure", "names"),
    [("Ursa Minor", list(PLACES)[:4]), ("Pegasus", list(PLACES)[4:])],
)
def test_shapes_hold_at_the_pole_and_across_0h(reader_of, seven, figure, names):
    reader = reader_of(seven)
    reader.find(figure)
    pixels = np.array([reader.pixel_of(name) for name in names])
    sky = SkyCoord([PLACES[name] for name in names], unit="deg")
    pairs = np.triu_indices(4, 1)
    apart = np.linalg.norm(pixels[:, None] - pixels, axis=2)[pairs]
    scales = apart / sky[:, None].separation(sky).degree[pairs]
    assert np.ptp(scales) < 0.05 * scales.mean()
    # Seen from inside, the turn from one star to the next is not mirrored.
    (ax, ay), (bx, by) = pixels[1] - pixels[0], pixels[2] - pixels[0]
    turn = sky[0].position_angle(sky[2]) - sky[0].position_angle(sky[1])
    assert np.sign(ay * bx - ax * by) == np.sign(np.sin(turn))


@pytest.mark.slow
def test_a_click_selects_and_holds_while_the_pointer_goes_to_the_text(reader_of, seven):
    reader = reader_of(seven)
    x, y = star = reader.pixel_of("Rigel")
    assert reader.heading == "β Ori (Rigel)"
    reader.page.mouse.move(*reader.labels()["Betelgeuse"], steps=10)
    reader.page.mouse.move(1150, 300, steps=20)
    assert reader.heading == "β Ori (Rigel)"
    # A drag moves the sky with the pointer, and selects nothing.
    reader.page.mouse.move(x, y)
    reader.page.mouse.down()
    reader.page.mouse.move(x + 90, y - 60, steps=5)
    reader.page.mouse.up()
    assert reader.ring() - star == pytest.approx([90, -60], abs=12)
    assert reader.heading == "β Ori (Rigel)"


@pytest.mark.slow
def test_zooming_has_limits_and_brings_more_names(reader_of, seven):
    reader = reader_of(seven)
    star, before = reader.pixel_of("Aldebaran"), reader.labels()
    reader.page.mouse.move(*star)
    for _ in range(6):
        reader.page.mouse.wheel(0, -120)
    reader.page.wait_for_function("window.written['θ² Tau']")
    assert "θ² Tau" not in before
    assert reader.ring() == pytest.approx(star, abs=25)
    for button, field in (("Zoom in", "0.5°"), ("Zoom out", "150°")):
        reader.page.get_by_label(button).click(click_count=15)
        assert reader.place.endswith(f"field {field}")


@pytest.mark.slow
def test_only_the_catalogues_that_are_on_are_shown(reader_of, seven):
    reader = reader_of(seven)
    reader.find("Regulus")
    assert "Ptolemy Leo 3" in reader.panel
    assert len(reader.pixels(PTOLEMYS_COLOR)) > 10
    reader.page.get_by_label("Ptolemy").uncheck()
    assert "Ptolemy" not in reader.panel
    assert "Tycho Leo 3" in reader.panel
    assert len(reader.pixels(PTOLEMYS_COLOR, 15)) == 0


@pytest.mark.slow
@pytest.mark.parametrize("size", [(390, 700), (820, 1100), (844, 390)])
def test_a_tap_on_a_phone_or_a_tablet(reader_of, seven, size):
    reader = reader_of(seven, size, touch=True)
    page = reader.page
    assert page.evaluate("document.documentElement.scrollWidth") == size[0]
    for each in (*page.locator("header label").all(), reader.map):
        box = each.bounding_box()
        assert 0 <= box["x"] < box["x"] + box["width"] <= size[0]
    assert min(box["width"], box["height"]) > 240
    x, y = reader.labels()["Betelgeuse"]
    page.touchscreen.tap(x - 4, y + 6)
    assert reader.heading == f"{ALPHA} Ori (Betelgeuse)"
    first = page.locator("#panel h3").first.bounding_box()
    assert first["y"] + first["height"] < size[1]


@pytest.mark.slow
def test_the_keyboard_alone_and_the_link(reader_of, seven):
    reader = reader_of(seven)
    keyboard = reader.page.keyboard
    for _ in range(len(SEVEN) + 1):
        keyboard.press("Tab")
    keyboard.type("Alnilam\n")
    for key in ("Tab", "Tab", "ArrowLeft", *3 * ["Shift+ArrowDown"], "Enter"):
        keyboard.press(key)
    assert reader.heading == "ζ Ori (Alnitak)"
    link = reader.page.get_by_role("link").get_attribute("href")
    assert reader.page.url.endswith(link)
    other = reader_of(seven, fragment=link)
    assert other.heading == "ζ Ori (Alnitak)"
    assert other.place.startswith("Centre 5h 41m, \N{MINUS SIGN}1.9°")


@pytest.mark.slow
def test_the_search_takes_what_lookup_takes_and_what_the_page_prints(reader_of, five):
    assert five.stat().st_size < 10e6
    reader = reader_of(five)
    names = "alpha Tauri", "87 Tauri", "HD 29139", "hip021421", "BS 1457", "ALDÉBARAN"
    names += "87Alp Tau", "* alf Tau", f"{ALPHA} tau", ALDEBARAN, "Ptolemy Tau 14"
    wanted = dict.fromkeys(names, ALDEBARAN) | {
        **dict.fromkeys(("π³ Ori", "pi03 Orionis", "pi 3 ori"), "π³ Ori"),
        **dict.fromkeys(("Messier 44", "Beehive", "NGC2632"), "M 44 (Praesepe)"),
        **dict.fromkeys(("alp Cen", "HR 5460", "HIP 71681"), f"{ALPHA}¹ Cen"),
        **{"R Leonis": "R Leo", "Boötes": "Bootes", "Ursae Majoris": "Ursa Major"},
        **{"omega Centauri": "NGC 5139", "Argo": "Argo Navis", "61 Cygni": "61 Cyg"},
    }
    for name, heading in wanted.items():
        reader.find("Vega")
        reader.find(name)
        assert reader.heading.startswith(heading), name


@pytest.mark.slow
def test_the_search_offers_choices_and_says_what_is_absent(reader_of, five, seven):
    reader = reader_of(five)
    reader.find("pi Ori")
    assert [each[:6] for each in sorted(reader.choices)] == [
        f"π{n} Ori" for n in sorted("¹²³⁴⁵⁶")
    ]
    reader.find("Ori 4")
    assert sorted(reader.choices) == ["32 Ori", "\N{GREEK SMALL LETTER OMICRON}¹ Ori"]
    reader.page.get_by_role("button", name="Ptolemy Ori 4").click()
    place = reader.place
    for _ in range(2):  # The same search must work twice.
        reader.map.press("ArrowLeft")
        assert reader.place != place
        reader.find("32 Ori")
        assert reader.place == place
    reader.find("Aldeberan")
    assert reader.choices == [ALDEBARAN]
    reader.find("Xyzzy")
    assert reader.panel.startswith("No star or constellation is known")
    samples = reader_of(seven)
    samples.find("mu Cephei")
    assert "None of these catalogues has an entry for it" in samples.panel


@pytest.mark.slow
def test_a_cluster_stands_at_its_modern_place_and_codes_are_words(reader_of, five):
    reader = reader_of(five)
    reader.find("Praesepe")
    assert reader.place.startswith("Centre 8h 40m, +19.7°")
    assert "Ptolemy Cnc 1 nebulous; error 80" in reader.panel
    assert "Ulugh Beg Cnc 1 nebulous; identified with" in reader.panel
    # Ptolemy's mark is over a degree from the ring, and so outside it.
    apart = np.hypot(*(reader.pixels(PTOLEMYS_COLOR) - reader.ring()).T)
    assert np.any((apart > 35) & (apart < 55))
    reader.find("Ptolemy Leo 34a")
    assert "Ptolemy Leo 34a faint;" in reader.panel
    reader.find("Ptolemy Peg 1")
    assert "magnitude 2f (a little fainter than 2)" in reader.panel


@pytest.mark.slow
def test_numbers_that_contradict_or_belong_to_no_star(reader_of, five, seven):
    reader = reader_of(five)
    reader.find("34 Tauri")  # Uranus
    assert reader.heading == "Flamsteed Tau 34"
    reader.find("58 alpha Tau")
    assert reader.panel.startswith("Nothing has the name")
    reader.find("Rigil Kentaurus")
    assert "V \N{MINUS SIGN}0.3 with its companions" in reader.panel
    samples = reader_of(seven)
    samples.find("HD 206936")
    assert "cannot tell" in samples.panel


@pytest.mark.slow
def test_an_entry_is_tied_to_its_star_and_says_how_far_off_it_is(reader_of, tmp_path):
    # Three degrees south of Sirius, and at Vega.
    south = Table({"HIP": [32349], "ra": [101.287], "dec": [-19.716]})
    vega = Table({"ra": [279.235], "dec": [38.784], "mag": [0]})
    lists = {n: hc.read(t, equinox=2000) for n, t in (("One", south), ("Two", vega))}
    warnings_of(hc.plot.atlas, lists, path := tmp_path / "atlas.html")
    reader = reader_of(path)
    reader.find("Vega")
    assert "computed Not identified in One." in reader.panel
    reader.find("Sirius")
    assert "error 3.0° Not identified in Two." in reader.panel
    # Half way to the mark, at 36 pixels to a degree.
    x, y = reader.ring() + np.array([0, 54])
    strip = {"x": x - 3, "y": y, "width": 6, "height": 4}
    with_line = reader.page.screenshot(clip=strip)
    reader.page.get_by_label("One").uncheck()
    reader.settle()
    assert reader.page.screenshot(clip=strip) != with_line


@pytest.mark.slow
def test_spreading_two_fingers_zooms_in(reader_of, seven):
    reader = reader_of(seven, (820, 1100), touch=True)
    before, touch = reader.place, reader.page.context.new_cdp_session(reader.page)
    for kind, reach in (("touchStart", 50), ("touchMove", 75), ("touchMove", 100)):
        points = [{"x": 400 + side * reach, "y": 400} for side in (-1, 1)]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    fields = [float(re.search(r"field ([\d.]+)", t)[1]) for t in (before, reader.place)]
    assert fields[1] == pytest.approx(fields[0] / 2, rel=0.1)


@pytest.mark.slow
def test_text_stays_text_in_its_own_direction(reader_of, tmp_path):
    typed = Table({"name": [HOSTILE, "Qalb"], "lon": [122.5, 100], "lat": [1 / 6, 33]})
    typed["HIP"] = np.ma.masked_equal([49669, 0], 0)
    typed["description"] = [f"ὁ ἐπὶ τῆς καρδίας {HOSTILE} {'long' * 60}", "قلب الأسد"]
    mine = hc.read(typed, equinox=137, catalog=HOSTILE, credit=HOSTILE)
    hc.plot.atlas([mine], path := tmp_path / "atlas.html")
    reader = reader_of(path)
    reader.find("καρδιας")
    reader.page.locator("#panel button").click()
    assert f"ὁ ἐπὶ τῆς καρδίας {HOSTILE}" in reader.panel
    aside = "document.querySelector('aside')"
    assert reader.page.evaluate(f"{aside}.scrollWidth <= {aside}.clientWidth")
    reader.find("qalb")
    assert "No modern star is known" in reader.panel
    arabic = reader.page.get_by_text("قلب الأسد")
    assert arabic.evaluate("(p) => getComputedStyle(p).direction") == "rtl"
    assert reader.page.locator("img").count() == 0
    assert reader.page.evaluate("window.ran") is None
    assert reader.page.title() == f"Star atlas: {HOSTILE}"


@pytest.mark.slow
def test_what_is_refused(tmp_path):
    with pytest.raises(ValueError, match=r"must end in \.html"):
        hc.plot.atlas(sample("ptolemy"), tmp_path / "atlas.pdf")
    (tmp_path / "atlas.html").write_text("mine")
    with pytest.raises(FileExistsError, match="overwrite=True"):
        hc.plot.atlas(sample("ptolemy"), tmp_path / "atlas.html")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["mine"]
