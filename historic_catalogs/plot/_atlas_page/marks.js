// The shape that stands for each catalogue, so that colour alone need not tell them apart.

const CORNERS = {
  square: [-0.8, -0.8, 0.8, -0.8, 0.8, 0.8, -0.8, 0.8],
  triangle: [0, -1.1, 1, 0.7, -1, 0.7],
  diamond: [0, -1.15, 1.15, 0, 0, 1.15, -1.15, 0],
  wedge: [0, 1.1, 1, -0.7, -1, -0.7],
  pennant: [1.1, 0, -0.7, 1, -0.7, -1],
  hourglass: [-0.8, -0.9, 0.8, -0.9, -0.8, 0.9, 0.8, 0.9],
};

export function traceMark(pen, shape, x, y, radius) {
  const corners = CORNERS[shape];
  if (!corners) {
    pen.moveTo(x + radius, y);
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    return;
  }
  pen.moveTo(x + radius * corners.at(-2), y + radius * corners.at(-1));
  for (let at = 0; at < corners.length; at += 2) {
    pen.lineTo(x + radius * corners[at], y + radius * corners[at + 1]);
  }
}

export function markOf({ shape, color }) {
  const canvas = Object.assign(document.createElement("canvas"), { width: 42, height: 42 });
  const pen = Object.assign(canvas.getContext("2d"), { strokeStyle: color, lineWidth: 5 });
  traceMark(pen, shape, 21, 21, 15);
  pen.stroke();
  canvas.className = "mark";
  return canvas;
}
