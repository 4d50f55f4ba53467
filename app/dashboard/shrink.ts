import type { Raster } from '../../src/problem/drawing.js';

/** A raster with at most `longest` cells a side: each stands for the block around it. */
export function shrink(raster: Raster, longest: number): Raster {
  const { columns, cells } = raster;
  const rows = Math.floor(cells.length / columns);
  const factor = Math.max(columns, rows) / longest;
  if (factor <= 1) return raster;
  const sampled = (count: number): Int32Array => {
    const length = Math.ceil(count / factor);
    return Int32Array.from({ length }, (_, index) => ((index + 0.5) * count) / length);
  };
  const [across, down] = [sampled(columns), sampled(rows)];
  const small = new Uint8ClampedArray(across.length * down.length);
  for (let row = 0, at = 0; row < down.length; row++) {
    const start = down[row] * columns;
    for (let column = 0; column < across.length; column++) small[at++] = cells[start + across[column]];
  }
  return { ...raster, columns: across.length, cells: small };
}
