// The part of the sphere that is in sight, in stereographic projection. That keeps the
// shape of a constellation anywhere, at the poles too. Angles are in degrees.

const RADIAN = Math.PI / 180;
// The limits of the field, which is measured across the map's shorter side.
const NARROWEST = 0.5;
const WIDEST = 150;

export function vectorOf(ra, dec) {
  const across = Math.cos(dec * RADIAN);
  return [across * Math.cos(ra * RADIAN), across * Math.sin(ra * RADIAN), Math.sin(dec * RADIAN)];
}

export function clamp(value, least, most) {
  return Math.min(Math.max(value, least), most);
}

export class View {
  width = 1;
  height = 1;

  constructor(place) {
    this.show(place);
  }

  show({ ra = this.ra, dec = this.dec, field = this.field }) {
    this.ra = ((ra % 360) + 360) % 360;
    this.dec = clamp(dec, -90, 90);
    this.field = clamp(field, NARROWEST, WIDEST);
    this.centre = vectorOf(this.ra, this.dec);
    this.east = vectorOf(this.ra + 90, 0);
    this.north = vectorOf(this.ra, this.dec + 90);
    // In pixels a radian, at the centre.
    this.scale = Math.min(this.width, this.height) / 4 / Math.tan((this.field * RADIAN) / 4);
    this.reach = (2 * Math.atan(Math.hypot(this.width, this.height) / 4 / this.scale)) / RADIAN;
  }

  resize(width, height) {
    this.width = Math.max(width, 1);
    this.height = Math.max(height, 1);
    this.show({});
  }

  // Return a vector's pixel, wherever that is; null on the far side of the sky.
  project([x, y, z]) {
    const { centre, east, north } = this;
    const depth = x * centre[0] + y * centre[1] + z * centre[2];
    if (!(depth > -0.8)) return null;
    const stretch = (2 * this.scale) / (1 + depth);
    return [
      this.width / 2 - stretch * (x * east[0] + y * east[1]),
      this.height / 2 - stretch * (x * north[0] + y * north[1] + z * north[2]),
    ];
  }

  // The same, but null unless it is on the map, or within a margin of it.
  visible(vector, margin = 10) {
    const point = this.project(vector);
    if (!point || point[0] < -margin || point[1] < -margin) return null;
    return point[0] > this.width + margin || point[1] > this.height + margin ? null : point;
  }

  pixelsOf(degrees) {
    return degrees * RADIAN * this.scale;
  }

  // Let the sky follow the pointer. North stays up, so near a pole the sky turns about it.
  drag(right, down) {
    const narrowing = Math.max(Math.cos(this.dec * RADIAN), Math.sin((this.field * RADIAN) / 4));
    const degrees = 1 / this.pixelsOf(1);
    this.show({ ra: this.ra + (right * degrees) / narrowing, dec: this.dec + down * degrees });
  }

  // Magnify by a factor, about a pixel.
  zoom(factor, x = this.width / 2, y = this.height / 2) {
    const before = this.scale;
    this.show({ field: this.field / factor });
    const shift = 1 - this.scale / before;
    this.drag((x - this.width / 2) * shift, (y - this.height / 2) * shift);
  }

  inWords() {
    const minutes = Math.round(this.ra * 4) % 1440;
    const time = `${Math.floor(minutes / 60)}h ${String(minutes % 60).padStart(2, "0")}m`;
    const dec = `${this.dec < 0 ? "−" : "+"}${Math.abs(this.dec).toFixed(1)}°`;
    return `Centre ${time}, ${dec} (J2000); field ${this.field.toFixed(this.field < 10 ? 1 : 0)}°`;
  }
}
