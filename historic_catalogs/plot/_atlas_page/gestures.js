// Mouse, fingers and keys on the map.

// The pixels that a pointer may move during a click, and by which it may miss a star.
const WOBBLE = { mouse: 5, touch: 10 };
const REACH = { mouse: 12, touch: 22 };
const KEY_STEP = 40;
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
const ZOOMS = { "+": 1.4, "=": 1.4, "-": 1 / 1.4, _: 1 / 1.4 };

// ``moved`` is called after any change of view, and ``select`` with a star or with null.
export function listen(chart, moved, select) {
  const { canvas, view } = chart;
  const pointers = new Map();
  const kindOf = (event) => (event.pointerType === "mouse" ? "mouse" : "touch");
  let dragging = false;

  function selectAt(x, y, within) {
    // The view may have moved since the last frame.
    chart.draw();
    const star = chart.starAt(x, y, within);
    if (star) select(star);
  }

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button) return;
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.offsetX, event.offsetY]);
    dragging = pointers.size > 1;
  });

  canvas.addEventListener("pointermove", (event) => {
    const [x, y] = [event.offsetX, event.offsetY];
    const last = pointers.get(event.pointerId);
    if (!last) {
      canvas.style.cursor = chart.starAt(x, y, REACH.mouse) ? "pointer" : "";
      return;
    }
    dragging ||= Math.hypot(x - last[0], y - last[1]) > WOBBLE[kindOf(event)];
    if (!dragging) return;
    const other = [...pointers.values()].find((each) => each !== last);
    view.drag((x - last[0]) / pointers.size, (y - last[1]) / pointers.size);
    if (other) {
      const [now, before] = [[x, y], last].map(
        ([a, b]) => Math.hypot(a - other[0], b - other[1]) + 1,
      );
      view.zoom(now / before, (x + other[0]) / 2, (y + other[1]) / 2);
    }
    pointers.set(event.pointerId, [x, y]);
    moved();
  });

  canvas.addEventListener("pointerup", (event) => {
    const start = pointers.get(event.pointerId);
    pointers.delete(event.pointerId);
    if (start && !dragging) selectAt(start[0], start[1], REACH[kindOf(event)]);
  });
  canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));

  canvas.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      view.zoom(Math.exp(-pixels / 400), event.offsetX, event.offsetY);
      moved();
    },
    { passive: false },
  );

  canvas.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = event.shiftKey ? KEY_STEP / 5 : KEY_STEP;
    if (ARROWS[event.key]) view.drag(...ARROWS[event.key].map((each) => each * step));
    else if (ZOOMS[event.key]) view.zoom(ZOOMS[event.key]);
    else if (event.key === "Enter" || event.key === " ")
      selectAt(view.width / 2, view.height / 2, Infinity);
    else if (event.key === "Escape") select(null);
    else return;
    event.preventDefault();
    moved();
  });
  for (const change of ["focus", "blur"]) canvas.addEventListener(change, moved);
}
