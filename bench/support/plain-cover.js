// Coverage by its definition, with none of the product's code, to score the product's answers.
const EARTH_RADIUS = 6_371_008.8;
const radians = (degrees) => (degrees * Math.PI) / 180;

/** By the haversine formula, or on the plane. */
export function distance(a, b) {
  if (a.lat === undefined) return Math.hypot(a.x - b.x, a.y - b.y);
  const haversine =
    Math.sin(radians(a.lat - b.lat) / 2) ** 2 +
    Math.cos(radians(a.lat)) * Math.cos(radians(b.lat)) * Math.sin(radians(a.lon - b.lon) / 2) ** 2;
  return 2 * EARTH_RADIUS * Math.asin(Math.min(1, Math.sqrt(haversine)));
}

export const coveredWeight = (points, sites, radius) =>
  points.reduce(
    (sum, point) => sum + (sites.some((site) => distance(point, site) <= radius) ? (point.weight ?? 1) : 0),
    0,
  );

/** Whether every pixel that the segment between two centres touches, even at a corner, is floor. */
export function sees({ width, pixels }, from, to) {
  const [dx, dy] = [Math.abs(to.x - from.x), Math.abs(to.y - from.y)];
  const isFloor = (i, j) =>
    pixels[(from.y + j * Math.sign(to.y - from.y)) * width + from.x + i * Math.sign(to.x - from.x)] === 1;
  for (let [i, j] = [0, 0]; isFloor(i, j);) {
    if (i === dx && j === dy) return true;
    const lead = (2 * i + 1) * dy - (2 * j + 1) * dx;
    if (lead === 0 && !(isFloor(i + 1, j) && isFloor(i, j + 1))) return false;
    if (lead <= 0) i++;
    if (lead >= 0) j++;
  }
  return false;
}

/** Sites and the radius are in pixels. */
export function coveredFloor(plan, sites, radius, throughWalls = false) {
  let covered = 0;
  for (let pixel = 0; pixel < plan.pixels.length; pixel++) {
    const at = { x: pixel % plan.width, y: Math.floor(pixel / plan.width) };
    const reaches = (site) => distance(site, at) <= radius && (throughWalls || sees(plan, site, at));
    if (plan.pixels[pixel] === 1 && sites.some(reaches)) covered++;
  }
  return covered;
}
