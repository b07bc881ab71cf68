"""Draw the manual's pictures of real files: ``python scripts/make_figures.py DATA``.

DATA is the tests' folder of real files. The picture of the atlas needs Chromium.
"""

import os
import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from astropy.table import Table
from playwright.sync_api import sync_playwright

import historic_catalogs as hc

DOCS = Path(__file__).resolve().parents[1] / "docs"


def collation() -> None:
    path = "alfonsine/alfonsine.csv"
    stars = Table.read(path, format="transcription", equinox=1252, catalog="Alfonsine")
    found = hc.sky.collate(stars, Table.read("cds/ptolema.dat"))
    hc.plot.collation(found).figure.savefig("collation.png")


def atlas() -> None:
    names = "cds/ptolema.dat", "cds/ulughbeg.dat", "cds/keplere_excerpt.dat"
    tables = [Table.read(name) for name in (*names, "ybs5/catalog")]
    pair = (Table.read(f"flamsteed/flamsteed_{name}.dat") for name in ("f", "ids"))
    hc.plot.atlas([*tables, hc.link(*pair)], "atlas.html")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"),
            args=["--disable-background-networking", "--disable-component-update"],
        )
        page = browser.new_page(viewport={"width": 1100, "height": 680})
        page.goto(Path("atlas.html").resolve().as_uri())
        page.fill("input[type=search]", "Bellatrix")
        page.keyboard.press("Enter")
        page.get_by_label("Zoom out").click()
        page.mouse.move(0, 0)
        page.wait_for_timeout(500)
        page.screenshot(path="atlas.png")


def main(data: Path) -> None:
    with TemporaryDirectory() as folder:
        for each in data.resolve().iterdir():
            Path(folder, each.name).symlink_to(each)
        os.chdir(folder)
        for draw in (collation, atlas):
            draw()
            shutil.copy(f"{draw.__name__}.png", DOCS / "_static")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
