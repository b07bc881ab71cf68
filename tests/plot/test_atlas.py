"""The atlas, as a reader uses it in a browser."""

import shutil

import pytest
from astropy.table import Table

import historic_catalogs as hc
from support import read_cached, sample

HOSTILE = "</script><img src=x onerror=window.ran=1> $$a$$ &amp; @x{safe}"
MODEL = "Bokeh.documents[0].get_model_by_name"


@pytest.fixture(scope="module")
def browser(pytestconfig):
    names = "chromium", "chromium-browser", "google-chrome"
    program = next(filter(None, map(shutil.which, names)), None)
    if program is None:
        insist = pytestconfig.getoption("require_data")
        (pytest.fail if insist else pytest.skip)("Chromium is not installed")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        browser = playwright.chromium.launch(executable_path=program, args=quiet)
        yield browser
        browser.close()


class Reader:
    def __init__(self, browser, path):
        self.page = browser.new_page(
            viewport={"width": 1300, "height": 800}, offline=True
        )
        self.requests, self.errors = [], []
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.on("pageerror", self.errors.append)
        self.page.goto(path.as_uri())
        self.until("window.Bokeh?.documents[0]?.is_idle")

    def until(self, condition):
        self.page.wait_for_function(condition)

    def sees(self, text):
        self.page.get_by_text(text).first.wait_for()

    def find(self, name):
        self.page.fill("input", name)
        self.page.keyboard.press("Enter")

    def pixel_of(self, ra, dec):
        return self.page.evaluate(
            f"""() => {{
                const view = Bokeh.index.find_one({MODEL}("map"));
                const corner = view.canvas_view.el.getBoundingClientRect();
                return [corner.x + view.frame.x_scale.compute({ra}),
                        corner.y + view.frame.y_scale.compute({dec})];
            }}"""
        )


@pytest.fixture(scope="module")
def five(real, tmp_path_factory):
    names = "cds/ptolema.dat", "cds/ulughbeg.dat", "cds/keplere_excerpt.dat"
    names += "ybs5/catalog", "flamsteed/flamsteed_f.dat", "flamsteed/flamsteed_ids.dat"
    *tables, stars, ids = (read_cached(real(name)) for name in names)
    path = tmp_path_factory.mktemp("atlas") / "atlas.html"
    hc.plot.atlas([*tables, hc.link(stars, ids)], path)
    return path


def test_five_catalogues_in_a_browser(browser, five):
    assert five.stat().st_size < 10e6
    reader = Reader(browser, five)
    page = reader.page
    reader.sees("Ptolemy: Verbunt & van Gent")

    page.mouse.move(*reader.pixel_of(101.287, -16.716))
    reader.sees("alp CMa (Sirius)")
    reader.sees("Ptolemy, CMa 1 magnitude 1, error")

    reader.find("alpha tau")
    reader.sees("Flamsteed, Tau 87")
    left = page.evaluate(f"{MODEL}('map').x_range.start")
    assert left == pytest.approx(68.98 + 12, abs=0.1)
    reader.until(f"{MODEL}('catalogue 4').view.filter.indices.length > 9000")

    page.mouse.move(400, 400)
    page.mouse.down()
    page.mouse.move(600, 400, steps=4)
    page.mouse.up()
    reader.until(f"{MODEL}('map').x_range.start > {left + 3}")
    page.mouse.move(*reader.pixel_of(67.154, 19.180))
    reader.sees("eps Tau (Ain)")
    page.mouse.wheel(0, -300)
    reader.until(f"{MODEL}('map').x_range.start - {MODEL}('map').x_range.end < 20")

    page.get_by_text("Ulugh Beg", exact=True).click()
    reader.until(f"!{MODEL}('catalogue 1').visible && {MODEL}('catalogue 0').visible")
    reader.find("Aldeberan")
    reader.sees("No star is called Aldeberan. Perhaps: Aldebaran")
    assert reader.errors == []
    assert [url for url in reader.requests if not url.startswith("data:")] == [
        five.as_uri()
    ]


def test_text_stays_text(browser, tmp_path):
    typed = Table({"name": [HOSTILE], "lon": [122.5], "lat": [1 / 6], "HIP": [49669]})
    typed["description"] = [f"ὁ ἐπὶ τῆς καρδίας {HOSTILE}"]
    mine = hc.from_table(
        typed, "transcription", equinox=137, catalog=HOSTILE, credit=HOSTILE
    )
    hc.plot.atlas([mine, sample("ybs")], tmp_path / "atlas.html")
    reader = Reader(browser, tmp_path / "atlas.html")
    reader.find("Regulus")
    reader.sees(f"ὁ ἐπὶ τῆς καρδίας {HOSTILE}")
    reader.find("</sc")
    reader.sees(f"Perhaps: {HOSTILE}")
    assert reader.page.locator("img").count() == 0
    assert reader.page.evaluate("window.ran") is None
    assert reader.page.inner_text("h1") == f"{HOSTILE} and Yale"
    assert reader.errors == []


def test_what_is_refused(tmp_path):
    with pytest.raises(ValueError, match=r"must end in \.html"):
        hc.plot.atlas(sample("ptolemy"), tmp_path / "atlas.pdf")
    (tmp_path / "atlas.html").write_text("mine")
    with pytest.raises(FileExistsError, match="overwrite=True"):
        hc.plot.atlas(sample("ptolemy"), tmp_path / "atlas.html")
    assert [each.read_text() for each in tmp_path.iterdir()] == ["mine"]
