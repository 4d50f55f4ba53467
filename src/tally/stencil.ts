import { clamp } from '../maths/interval.js';
import type { GridField } from '../problem/definition.js';

/** Moves of up to this many pixels each way are scored from the pixels that change alone. */
const NEAR = 8;

/**
 * A grid's footprint as offsets into one flat array. The array has a margin wide enough for a footprint
 * that has left the grid altogether, so that no loop over offsets needs to test for an edge.
 */
export class Stencil {
  readonly offsets: Int32Array;
  readonly stride: number;
  readonly length: number;
  private readonly reach: number;
  private readonly margin: number;
  private readonly shifts: (Int32Array | undefined)[] = Array.from({
    length: (2 * NEAR + 1) * (2 * NEAR + 1),
  });

  constructor(readonly field: GridField) {
    this.reach = field.footprint.reduce((most, [dx, dy]) => Math.max(most, Math.abs(dx), Math.abs(dy)), 0);
    this.margin = 2 * this.reach + 1;
    this.stride = field.width + 2 * this.margin;
    this.length = this.stride * (field.height + 2 * this.margin);
    this.offsets = Int32Array.from(field.footprint, ([dx, dy]) => dy * this.stride + dx).sort();
  }

  column(x: number): number {
    return clamp(Math.floor(x), -this.reach - 1, this.field.width + this.reach) | 0;
  }

  row(y: number): number {
    return clamp(Math.floor(y), -this.reach - 1, this.field.height + this.reach) | 0;
  }

  index(column: number, row: number): number {
    return (row + this.margin) * this.stride + column + this.margin;
  }

  overlapsItself(dx: number, dy: number): boolean {
    return Math.abs(dx) <= 2 * this.reach && Math.abs(dy) <= 2 * this.reach;
  }

  /** For a near move, the pixels that it leaves and enters, in pairs, as offsets from where it starts. */
  shift(dx: number, dy: number): Int32Array | undefined {
    if (dx < -NEAR || dx > NEAR || dy < -NEAR || dy > NEAR) return undefined;
    return (this.shifts[(dy + NEAR) * (2 * NEAR + 1) + dx + NEAR] ??= this.difference(dy * this.stride + dx));
  }

  private difference(step: number): Int32Array {
    const held = new Set(this.offsets);
    const left = this.offsets.filter((offset) => !held.has(offset - step));
    const entered = this.offsets.map((offset) => offset + step).filter((offset) => !held.has(offset));
    return Int32Array.from({ length: 2 * left.length }, (_, i) => (i % 2 === 0 ? left : entered)[i >> 1]);
  }
}
