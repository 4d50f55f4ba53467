import { readFileSync } from 'node:fs';
import { InputError } from 'parisian';
import { type Matrix, scanner } from './scanner.js';

const LONGEST_SIDE = 400;

/** A warm disc with hot and cold rods, and the sinogram that it casts. */
export function phantom(): { truth: Matrix; sinogram: Matrix } {
  const [detectors, angles] = [57, 24];
  const machine = scanner(detectors, angles);
  const discs = [
    { x: 20, y: 20, radius: 16, activity: 1 },
    { x: 14, y: 13, radius: 4.5, activity: 4 },
    { x: 27, y: 15, radius: 3, activity: 4 },
    { x: 27, y: 26, radius: 2, activity: 4 },
    { x: 15, y: 27, radius: 4.5, activity: 0 },
  ];
  const grid = (rows: number, columns: number, at: (x: number, y: number) => number): Matrix =>
    Array.from({ length: rows }, (_, y) => Array.from({ length: columns }, (_, x) => at(x, y)));
  const activityAt = (x: number, y: number): number =>
    discs.findLast((disc) => Math.hypot(x - disc.x, y - disc.y) < disc.radius)?.activity ?? 0;

  const truth = grid(machine.side, machine.side, activityAt);
  const counts = new Float64Array(detectors * angles);
  truth.forEach((row, y) =>
    row.forEach((activity, x) => machine.project(x, y, (cell, share) => (counts[cell] += activity * share))),
  );
  return { truth, sinogram: grid(detectors, angles, (angle, detector) => counts[detector * angles + angle]) };
}

/** A matrix as NumPy's `savetxt` writes one: a row a line, with spaces or commas between, and `#` comments. */
export function readMatrix(file: string): Matrix {
  const rows: number[][] = [];
  for (const [index, line] of readFileSync(file, 'utf8')
    .split(/\r\n?|\n/)
    .entries()) {
    const text = line.replace(/#.*/, '').trim();
    if (text === '') continue;
    const row = text.split(text.includes(',') ? ',' : /\s+/).map((word) => Number(word.trim() || NaN));
    if (!row.every(Number.isFinite) || row.length !== (rows[0] ?? row).length) {
      throw new InputError(
        `${file}, line ${index + 1}: give UTF-8 text with the same count of numbers on every line`,
      );
    }
    if (rows.push(row) > LONGEST_SIDE || row.length > LONGEST_SIDE) {
      throw new InputError(`${file} has more than ${LONGEST_SIDE} rows or columns`);
    }
  }
  if (rows.length < 3 || !(rows.flat().reduce((sum, value) => sum + value) > 0)) {
    throw new InputError(`${file} must have at least 3 rows, and a sum above 0`);
  }
  return rows;
}

/** Zero-mean normalised cross-correlation: 1 when two images are alike but for brightness and contrast. */
export function zncc(a: readonly number[], b: readonly number[]): number {
  const dot = (u: number[], v: number[]): number => u.reduce((sum, value, i) => sum + value * v[i], 0);
  const [u, v] = [a, b].map((image) => {
    const mean = image.reduce((sum, value) => sum + value) / image.length;
    return image.map((value) => value - mean);
  });
  return dot(u, v) / Math.sqrt(dot(u, u) * dot(v, v));
}
