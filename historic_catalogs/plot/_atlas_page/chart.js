// Draws the map, and remembers what it drew where.

import { traceMark } from "./marks.js";
import { clamp, vectorOf } from "./view.js";

const COLORS = {
  sky: "#0a0f1e",
  grid: "#19223a",
  figure: "#46578a",
  behind: "#0a0f1eb0",
  star: "#ffffff",
  name: "#d5dbea",
  constellation: "#8496c9",
  selected: "#ff5d5d",
};
const FONTS = { star: "12px system-ui, sans-serif", constellation: "italic 15px Georgia, serif" };
// A catalogue of no more entries is shown whole at any zoom.
const SHORT = 200;

// The faintest V that is drawn as a dot, given its entries, or named. They go by the
// pixels to a degree, so that a small screen is no more crowded than a large one.
function limitsAt(pixels) {
  const zoom = Math.log2(pixels / 10);
  return {
    dots: 5.7 + 0.9 * zoom,
    entries: pixels > 90 ? Infinity : 3.3 + 1.15 * zoom,
    names: 2.2 + 1.1 * zoom,
  };
}

export class Chart {
  selected = null;
  #targets = [];
  #labels = [];

  constructor(canvas, sky, view) {
    Object.assign(this, { canvas, sky, view });
    this.pen = canvas.getContext("2d", { alpha: false });
  }

  draw() {
    const { pen, view, canvas } = this;
    const limits = limitsAt(view.pixelsOf(1));
    this.#targets = [];
    this.#labels = [];
    pen.setTransform(canvas.width / view.width, 0, 0, canvas.height / view.height, 0, 0);
    pen.fillStyle = COLORS.sky;
    pen.fillRect(0, 0, view.width, view.height);
    this.#lines(this.#grid(), COLORS.grid);
    this.#lines(this.sky.figures, COLORS.figure);
    this.#selection();
    if (view.field > 9) this.#constellations();
    const first = this.#labels.length;
    for (const catalogue of this.sky.catalogues.filter((each) => each.shown)) {
      this.#entries(catalogue, catalogue.drawn.length > SHORT ? limits.entries : Infinity);
    }
    const ofEntries = this.#labels.splice(first);
    this.#stars(limits);
    this.#objects();
    this.#labels.push(...ofEntries.slice(0, 100));
    this.#write();
    if (canvas.matches(":focus-visible")) this.#crosshair();
  }

  // Return the star of whatever is drawn nearest to a pixel, within a distance.
  starAt(x, y, within) {
    let best = { star: null, distance: within };
    for (const { point, radius, star } of this.#targets) {
      // A large dot, and a star that has entries, is likelier to be the one meant.
      const distance =
        Math.hypot(point[0] - x, point[1] - y) - radius / 2 + (star.entries.length ? 0 : 3);
      if (distance < best.distance) best = { star, distance };
    }
    return best.star;
  }

  #grid() {
    const { ra, dec, field, reach } = this.view;
    const step = field > 60 ? 30 : field > 20 ? 15 : field > 5 ? 5 : 1;
    const [south, north] = [Math.max(dec - reach, -90), Math.min(dec + reach, 90)];
    const widest = Math.max(-south, north);
    const span = Math.min(180, reach / Math.cos((widest * Math.PI) / 180));
    const along = (from, to, place) =>
      Array.from({ length: 49 }, (_, n) => place(from + ((to - from) * n) / 48));
    const lines = [];
    const apart = span > 60 ? Math.max(step, 30) : step;
    for (let each = Math.ceil((ra - span) / apart) * apart; each < ra + span; each += apart) {
      lines.push(along(south, north, (angle) => vectorOf(each, angle)));
    }
    for (let each = Math.ceil(south / step) * step; each < north; each += step) {
      lines.push(along(ra - span, ra + span, (angle) => vectorOf(angle, each)));
    }
    return lines;
  }

  #lines(lines, color) {
    const { pen, view } = this;
    pen.beginPath();
    for (const line of lines) {
      let last = null;
      for (const point of line.map((vector) => view.project(vector))) {
        if (point) pen[last ? "lineTo" : "moveTo"](point[0], point[1]);
        last = point;
      }
    }
    this.#stroke(color, 1);
  }

  #stroke(color, width) {
    Object.assign(this.pen, { strokeStyle: color, lineWidth: width }).stroke();
  }

  #label(text, point, radius, color = COLORS.name, font = FONTS.star) {
    if (text) this.#labels.push({ text, point, radius, color, font });
  }

  #selection() {
    const point = this.selected?.vector && this.view.visible(this.selected.vector);
    if (!point) return;
    this.pen.beginPath();
    traceMark(this.pen, "circle", point[0], point[1], 16);
    this.#stroke(COLORS.selected, 2);
    this.#label(this.selected.label || this.selected.title, point, 16, COLORS.star);
  }

  #constellations() {
    for (const { name, vector, modern } of this.sky.constellations) {
      const point = modern && this.view.visible(vector, 0);
      if (point) this.#label(name, point, 0, COLORS.constellation, FONTS.constellation);
    }
  }

  #stars(limits) {
    const { pen, view } = this;
    const faintest = Math.min(limits.dots, 8.5);
    pen.fillStyle = COLORS.star;
    for (const star of this.sky.dots) {
      if (star.rank > Math.max(limits.dots, limits.entries)) break;
      const point = view.visible(star.vector);
      if (!point) continue;
      const radius = clamp(0.6 + 0.4 * Math.max(faintest - star.mag, 0) ** 1.3, 0, 6.5);
      // A square is much quicker to draw, and looks the same at this size.
      if (radius < 1.1)
        pen.fillRect(point[0] - radius, point[1] - radius, 1.8 * radius, 1.8 * radius);
      else {
        pen.beginPath();
        traceMark(pen, "circle", point[0], point[1], radius);
        pen.fill();
      }
      this.#targets.push({ point, radius, star });
      if (star !== this.selected && star.rank < limits.names)
        this.#label(star.label, point, radius + 5);
    }
  }

  #objects() {
    const { pen, view } = this;
    for (const star of this.sky.objects) {
      const radius = Math.max(view.pixelsOf(star.size / 2), 4);
      const point = view.visible(star.vector, radius);
      if (!point || (view.field > 45 && !star.entries.length && star.size < 1.2)) continue;
      pen.beginPath();
      traceMark(pen, "circle", point[0], point[1], radius);
      pen.setLineDash([2, 3]);
      this.#stroke(COLORS.name, 1);
      pen.setLineDash([]);
      this.#targets.push({ point, radius: 6, star });
      if (star !== this.selected && view.field < 100) this.#label(star.label, point, radius + 3);
    }
  }

  #entries({ drawn, shape, color }, limit) {
    const { pen, view } = this;
    const radius = clamp(1.4 + 0.7 * Math.log2(view.pixelsOf(1)), 3, 6);
    const chosen = (this.selected?.entries ?? []).filter(
      (entry) => entry.vector && entry.catalogue.drawn === drawn && entry.rank > limit,
    );
    const draw = ({ vector, star, name }) => {
      const point = view.visible(vector);
      if (!point) return;
      const home = star.identified && view.project(star.vector);
      const length = home ? Math.hypot(home[0] - point[0], home[1] - point[1]) : 0;
      // Each mark is stroked alone, for one path of many is slow without a graphics card.
      pen.beginPath();
      // The marks that sit on their star would otherwise outshine it.
      pen.globalAlpha = home && length < 3 ? 0.55 : 1;
      traceMark(pen, shape, point[0], point[1], radius);
      if (length > radius + 2) {
        const start = radius / length;
        pen.moveTo(
          point[0] + start * (home[0] - point[0]),
          point[1] + start * (home[1] - point[1]),
        );
        pen.lineTo(home[0], home[1]);
      }
      pen.stroke();
      this.#targets.push({ point, radius, star });
      if (view.pixelsOf(1) > 60 && (length > 12 || !star.label))
        this.#label(name, point, radius + 2, color);
    };
    Object.assign(pen, { strokeStyle: color, lineWidth: 1.2 });
    chosen.forEach(draw);
    for (const entry of drawn) {
      if (entry.rank > limit) break;
      draw(entry);
    }
    pen.globalAlpha = 1;
  }

  // Write the labels in their order, and leave out one that finds no room.
  #write() {
    const { pen, view } = this;
    const taken = [];
    pen.textBaseline = "middle";
    let current = null;
    for (const { text, point, radius, color, font } of this.#labels.slice(0, 250)) {
      if (font !== current) pen.font = current = font;
      const { width } = pen.measureText(text);
      const [x, y] = point;
      const lefts = radius ? [x + radius + 2, x - radius - 2 - width] : [x - width / 2];
      const left = lefts.find(
        (each) =>
          each > 0 &&
          each + width < view.width &&
          !taken.some(
            (box) => Math.abs(box.y - y) < 14 && box.left < each + width && each < box.right,
          ),
      );
      if (left === undefined) continue;
      taken.push({ y, left: left - 3, right: left + width + 3 });
      pen.fillStyle = COLORS.behind;
      pen.fillRect(left - 1, y - 7, width + 2, 14);
      pen.fillStyle = color;
      pen.fillText(text, left, y);
    }
  }

  #crosshair() {
    const { pen, view } = this;
    const [x, y] = [view.width / 2, view.height / 2];
    pen.beginPath();
    for (const [right, down] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]) {
      pen.moveTo(x + 20 * right, y + 20 * down);
      pen.lineTo(x + 32 * right, y + 32 * down);
    }
    this.#stroke(COLORS.name, 1);
  }
}
