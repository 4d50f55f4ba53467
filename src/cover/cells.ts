// Demand is numbered so that neighbours share a 32-bit word. A set of cells is then a few words, and a site is
// scored 32 cells at a time.
import type { Random } from '../maths/random.js';
import { countBits } from '../tally/tiling.js';

/** A set of cells, as a flat list of pairs: a word's index, then the mask of its cells. No mask is empty. */
export type Cells = readonly number[];

export const wordsFor = (cells: number): number => (cells + 31) >> 5;

/** The bits from `first` to `last` of a word. */
export const bitsBetween = (first: number, last: number): number => (-1 << first) & (-1 >>> (31 - last));

export const lowestBit = (mask: number): number => 31 - Math.clz32(mask & -mask);

export const hasCell = (words: Int32Array, cell: number): boolean => ((words[cell >> 5] >> cell) & 1) === 1;

/** One of the cells of a word, at random. */
export function pickCell(word: number, mask: number, random: Random): number {
  for (let skip = random.below(countBits(mask)); skip > 0; skip--) mask &= mask - 1;
  return 32 * word + lowestBit(mask);
}

/** A bit for each of `count` cells, set where `holds`. */
export function wordsWhere(count: number, holds: (cell: number) => boolean): Int32Array {
  const words = new Int32Array(wordsFor(count));
  for (let cell = 0; cell < count; cell++) if (holds(cell)) words[cell >> 5] |= 1 << cell;
  return words;
}
