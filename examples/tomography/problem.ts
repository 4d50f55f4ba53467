// Each fly is a point that emits. Together they must cast the sinogram that was measured.
import { defineProblem, type Problem } from 'parisian';
import { type Matrix, scanner } from './scanner.js';

export type Fly = { readonly x: number; readonly y: number };

const FLIES_PER_PIXEL = 2;

/** How many flies stand on each pixel, row by row. */
export function imageOf(flies: readonly Fly[], side: number): number[] {
  const image = new Array<number>(side * side).fill(0);
  for (const { x, y } of flies) image[y * side + x]++;
  return image;
}

export function tomography(sinogram: Matrix): Problem<Fly> {
  const angles = sinogram[0].length;
  const machine = scanner(sinogram.length, angles);
  const { side } = machine;
  const flies = FLIES_PER_PIXEL * side * side;
  const total = sinogram.flat().reduce((sum, value) => sum + value);
  const wanted = Float64Array.from(sinogram.flat(), (value) => (value * flies * angles) / total);
  const pixel = { min: 0, max: side - 1, integer: true };

  return defineProblem({
    name: 'tomography',
    genes: { x: pixel, y: pixel },
    count: flies,
    goal: 'minimise',
    field: {
      cells: wanted.length,
      footprint: ({ x, y }, cover) => machine.project(x, y, cover),
      score: (amount, cell) => (amount - wanted[cell]) ** 2,
      divisor: wanted.length,
    },
    draw(parts) {
      const image = imageOf(parts, side);
      const brightest = image.reduce((most, count) => Math.max(most, count));
      const box = { x: 0, y: 0, width: side, height: side };
      const cells = image.map((count) => Math.round((255 * count) / brightest));
      return { view: box, yUp: false, shapes: [{ kind: 'raster', box, columns: side, cells }], marks: [] };
    },
  });
}
