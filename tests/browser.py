"""A reader of an atlas in Chromium, who knows only what is on the screen."""

import io
import shutil
from contextlib import contextmanager

import numpy as np
from PIL import Image

# Text on a canvas is not in the document, so note where each frame writes it.
_NOTE_TEXTS = """
const pen = CanvasRenderingContext2D.prototype, {fillText, setTransform} = pen;
pen.setTransform = function (...all) {
  window.written = {};
  setTransform.apply(this, all);
};
pen.fillText = function (text, x, y) {
  window.written[text] = [x, y];
  fillText.call(this, text, x, y);
};
"""
_TWO_FRAMES = (
    "new Promise((r) => requestAnimationFrame(() => requestAnimationFrame(r)))"
)
RED = 255, 93, 93
CHROMIUM = "chromium", "chromium-browser", "google-chrome"


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    path = next(filter(None, map(shutil.which, CHROMIUM)), None)
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update"]
        browser = playwright.chromium.launch(executable_path=path, args=quiet)
        yield browser
        browser.close()


class Reader:
    def __init__(self, browser, url, size=(1300, 800), touch=False):
        viewport = dict(zip(("width", "height"), size, strict=True))
        self.page = browser.new_page(viewport=viewport, has_touch=touch, offline=True)
        self.requests, self.errors = [], []
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.on("pageerror", self.errors.append)
        self.page.add_init_script(_NOTE_TEXTS)
        self.page.goto(url)
        self.page.wait_for_function("window.written")
        self.map = self.page.locator("main canvas")

    def settle(self):
        self.page.evaluate(_TWO_FRAMES)

    def find(self, name):
        self.page.fill("input[type=search]", name)
        self.page.keyboard.press("Enter")

    @property
    def panel(self):
        return " ".join(self.page.inner_text("#panel").split())

    @property
    def heading(self):
        return self.page.inner_text("#panel h2")

    @property
    def choices(self):
        return self.page.locator("#panel button bdi").all_inner_texts()

    @property
    def place(self):
        self.settle()
        return self.page.inner_text("#place")

    def labels(self):
        """Return the texts on the map, with their pixels on the page."""
        self.settle()
        box = self.map.bounding_box()
        written = self.page.evaluate("window.written").items()
        return {text: np.add(at, (box["x"], box["y"])) for text, at in written}

    def pixels(self, color, within=40):
        """Return the (x, y) of the map's pixels that have about some colour."""
        self.settle()
        box = self.map.bounding_box()
        shot = Image.open(io.BytesIO(self.page.screenshot(clip=box))).convert("RGB")
        gaps = np.abs(np.asarray(shot, int) - color).max(axis=2)
        return np.argwhere(gaps < within)[:, ::-1] + (box["x"], box["y"])

    def ring(self):
        """Return the middle of the ring about the selected star."""
        points = self.pixels(RED, 12)
        return (points.min(axis=0) + points.max(axis=0)) / 2

    def pixel_of(self, name):
        """Return where a star stands in the present view, by the ring that it gets.

        It must be named on the map. A click beside its label selects it.
        """
        x, y = self.labels()[name]
        self.page.mouse.click(x - 8, y)
        return self.ring()
