// Joins the map, the panel, the search and the address.

import { Chart } from "./chart.js";
import { listen } from "./gestures.js";
import { markOf } from "./marks.js";
import { choicesPanel, element, isolated, linkTo, starPanel } from "./panel.js";
import { Finder } from "./search.js";
import { unpack } from "./sky.js";
import { View } from "./view.js";

// The degrees that are shown around a star that was found.
const AROUND = 20;

const sky = unpack(JSON.parse(document.getElementById("content").textContent));
const view = new View(sky.opening);
const chart = new Chart(document.querySelector("main canvas"), sky, view);
const panel = document.getElementById("panel");
const hints = [...panel.children];
let finder = null;
let waiting = false;

function redraw() {
  if (waiting) return;
  waiting = true;
  requestAnimationFrame(() => {
    waiting = false;
    chart.draw();
    document.getElementById("place").textContent = view.inWords();
  });
}

function select(star, content = star ? starPanel(star, sky.catalogues) : hints) {
  chart.selected = star;
  panel.replaceChildren(...content);
  panel.parentElement.scrollTop = 0;
  history.replaceState(null, "", star ? linkTo(star) : "#");
  redraw();
}

function goTo(target) {
  if (!target.entries) {
    view.show(target);
    const [, howToSelect] = hints;
    select(null, [element("h2", {}, isolated(target.name)), howToSelect]);
    return;
  }
  const field = Math.max(Math.min(view.field, AROUND), 4 * target.size, 5);
  if (target.vector) view.show({ ra: target.ra, dec: target.dec, field });
  select(target);
}

// Say by which entries, or as what, a choice is known.
function describe(target) {
  if (!target.entries) return "the constellation";
  const names = target.entries.map((entry) => `${entry.catalogue.title} ${entry.name}`);
  return names.join(", ") || "in none of these catalogues";
}

function search(text) {
  finder ??= new Finder(sky);
  const { exact, targets } = finder.find(text);
  const asked = ["“", isolated(text), "”"];
  if (exact && targets.length === 1) {
    goTo(targets[0]);
    return;
  }
  let opening = [...asked, " may mean any of these:"];
  if (!exact && targets.length)
    opening = ["Nothing has the name ", ...asked, ". Perhaps you mean:"];
  else if (!exact && Finder.isNumber(text))
    opening = ["This atlas cannot tell what ", ...asked, " is. Try another of its names."];
  else if (!exact) opening = ["No star or constellation is known as ", ...asked, "."];
  const choose = (target) => {
    goTo(target);
    panel.focus();
  };
  select(null, choicesPanel(opening, targets, describe, choose));
}

function followLink() {
  const key = new URLSearchParams(location.hash.slice(1)).get("star");
  const star = key && sky.stars.find((each) => each.key === key);
  if (star) goTo(star);
  else if (key) search(key);
}

for (const catalogue of sky.catalogues) {
  const box = element("input", { type: "checkbox", checked: true, autocomplete: "off" });
  box.onchange = () => {
    catalogue.shown = box.checked;
    if (chart.selected) select(chart.selected);
    redraw();
  };
  const date = element("span", { className: "quiet" }, catalogue.date);
  const name = element("span", {}, isolated(catalogue.title), " ", date);
  document.getElementById("catalogues").append(element("label", {}, box, markOf(catalogue), name));
}

document.getElementById("search").onsubmit = (event) => {
  event.preventDefault();
  const text = event.target.querySelector("input").value.trim();
  if (text) search(text);
};
for (const [id, factor] of Object.entries({ closer: 1.6, farther: 1 / 1.6 })) {
  document.getElementById(id).onclick = () => {
    view.zoom(factor);
    redraw();
  };
}

new ResizeObserver(() => {
  const { canvas } = chart;
  view.resize(canvas.clientWidth, canvas.clientHeight);
  canvas.width = Math.round(view.width * devicePixelRatio);
  canvas.height = Math.round(view.height * devicePixelRatio);
  chart.draw();
  redraw();
}).observe(chart.canvas);

listen(chart, redraw, select);
addEventListener("hashchange", followLink);
followLink();
