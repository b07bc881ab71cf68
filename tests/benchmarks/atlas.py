"""The atlas's frame rate: ``python tests/benchmarks/atlas.py ATLAS.html``.

The same drag is made on the atlas and on an empty page, in one browser, by turns.
"""

import statistics
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))
from browser import chromium

# Each frame moves the pointer, so that each frame must be drawn anew.
DRAG = """async () => {
  const target = document.querySelector("main canvas") ?? document.body;
  const send = (type, n) => target.dispatchEvent(new PointerEvent(type, {
    pointerId: 1, pointerType: "mouse",
    clientX: 500 + 300 * Math.sin(n / 30), clientY: 400 + 100 * Math.sin(n / 20),
  }));
  send("pointerdown", 0);
  const start = performance.now();
  for (let n = 1; n <= 180; n++) {
    send("pointermove", n);
    await new Promise(requestAnimationFrame);
  }
  send("pointerup", 180);
  return 180000 / (performance.now() - start);
}"""


def main(path):
    with chromium() as browser:
        for name, button, clicks in (
            ("opening view", "Zoom in", 0),
            ("widest", "Zoom out", 4),
            ("closer", "Zoom in", 2),
            ("close", "Zoom in", 4),
        ):
            ratios = []
            for _ in range(3):
                page = browser.new_page(viewport={"width": 1300, "height": 800})
                empty = page.evaluate(DRAG)
                page.goto(path.resolve().as_uri())
                for _ in range(clicks):
                    page.get_by_label(button).click()
                page.wait_for_timeout(300)
                ratios.append(page.evaluate(DRAG) / empty)
                page.close()
            print(f"{name:13} {statistics.median(ratios):.2f} of {empty:.0f} frames/s")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
