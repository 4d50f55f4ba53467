// What can be seen from a pixel. A pixel is seen when the segment between the two centres touches nothing but
// floor, not even at a corner, so that a diagonal wall one pixel thick is sight-proof.
import { bitsBetween, type Cells } from './cells.js';
import { type FloorPlan, PIXEL } from './floor.js';
import { LEEWAY } from './space.js';

/** Slopes are ratios of small whole numbers, so two that differ do so by far more than this. */
const HAIR = 1e-7;

function addSpan(cells: number[], first: number, last: number): void {
  for (let word = first >> 5; first <= last; first = 32 * ++word) {
    cells.push(word, bitsBetween(first & 31, Math.min(31, last - 32 * word)));
  }
}

/** For each pixel, the first and the last column of the run of floor, or of other things, that it is in. */
function runsOf({ width, pixels }: FloorPlan): [starts: Uint16Array, ends: Uint16Array] {
  const [starts, ends] = [new Uint16Array(pixels.length), new Uint16Array(pixels.length)];
  for (let first = 0, next = 1; next <= pixels.length; next++) {
    if (next % width !== 0 && (pixels[next] === PIXEL.floor) === (pixels[first] === PIXEL.floor)) continue;
    starts.fill(first % width, first, next);
    ends.fill((next - 1) % width, first, next);
    first = next;
  }
  return [starts, ends];
}

/** For each distance in rows, how many columns a disc reaches either way. */
const halfWidths = ({ width, height }: FloorPlan, radius: number): Int32Array =>
  Int32Array.from({ length: Math.min(height, Math.floor(radius * LEEWAY) + 1) }, (_, rows) =>
    Math.min(width, Math.sqrt((radius * LEEWAY) ** 2 - rows * rows)),
  );

/** All pixels within a radius, for signals that pass through walls. */
export function throughWalls(plan: FloorPlan, radius: number): (pixel: number) => Cells {
  const { width, height } = plan;
  const reach = halfWidths(plan, radius);
  return (pixel) => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const cells: number[] = [];
    for (let row = Math.max(0, y - reach.length + 1); row < Math.min(height, y + reach.length); row++) {
      const half = reach[Math.abs(row - y)];
      addSpan(cells, row * width + Math.max(0, x - half), row * width + Math.min(width - 1, x + half));
    }
    return cells;
  };
}

/**
 * The floor within a radius that is in sight. Beams, each a range of slopes, go up and down a row at a time and
 * are narrowed to the runs of floor that they meet, so the work follows the number of runs and not of pixels.
 */
export function inSight(plan: FloorPlan, radius: number): (pixel: number) => Cells {
  const { width, height, pixels } = plan;
  const [starts, ends] = runsOf(plan);
  const reach = halfWidths(plan, radius);

  /** Takes the last of the beams through one row, and puts back what is left of it. */
  function advance(cells: number[], beams: number[], x: number, y: number, way: number): void {
    const [depth, low, high] = [beams.pop() as number, beams.pop() as number, beams.pop() as number];
    const row = y + way * depth;
    if (depth >= reach.length || row < 0 || row >= height) return;
    const [near, far, half, here] = [depth - 0.5, depth + 0.5, reach[depth], row * width + x];
    const last = Math.min(width - 1 - x, half, Math.round(high * near));
    for (let column = Math.max(-x, -half, Math.round(low * near)); column <= last;) {
      const isFloor = pixels[here + column] === PIXEL.floor;
      const left = starts[here + column] - x;
      const right = ends[here + column] - x;
      column = right + 1;
      if (!isFloor) continue;
      const from = Math.max(low, (left - 0.5) / near);
      const to = Math.min(high, (right + 0.5) / near);
      const first = Math.max(left, -half, Math.ceil(from * depth + HAIR));
      addSpan(cells, here + first, here + Math.min(right, half, Math.floor(to * depth - HAIR)));
      const nextLow = Math.max(from, (left - 0.5) / far);
      const nextHigh = Math.min(to, (right + 0.5) / far);
      if (nextLow < nextHigh) beams.push(nextHigh, nextLow, depth + 1);
    }
  }

  return (pixel) => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const [left, right] = [starts[pixel] - x, ends[pixel] - x];
    const cells: number[] = [];
    addSpan(cells, pixel + Math.max(left, -reach[0]), pixel + Math.min(right, reach[0]));
    for (const way of [-1, 1]) {
      const beams = [2 * right + 1, 2 * left - 1, 1];
      while (beams.length > 0) advance(cells, beams, x, y, way);
    }
    return cells;
  };
}
