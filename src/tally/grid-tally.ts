import type { Random } from '../maths/random.js';
import { guardedNumber } from '../problem/guard.js';
import type { Stencil } from './stencil.js';
import { SEARCHES_FOR_NEED, type Tally } from './tally.js';

// A cell holds twice its count, plus one if it lies in the margin. Margin cells are then counted like any
// other, and simply index the zeros between the entries of the table of gains.
const ONE_PART = 2;
const MARGIN = 1;

/** The tally of a grid field. A question costs one footprint, and a near move only the footprint's rim. */
export class GridTally implements Tally {
  readonly divisor: number;
  private readonly cells: Int32Array;
  /** What one more part gains on a cell, indexed by what the cell holds. */
  private gains = new Float64Array(0);
  private scores: number[] = [];
  private wholeScores = true;
  private readonly columns: number[] = [];
  private readonly rows: number[] = [];
  private parts = 0;
  private sum: number;

  constructor(
    private readonly stencil: Stencil,
    private readonly sense: number,
  ) {
    const { width, height, divisor = 1 } = stencil.field;
    this.divisor = divisor;
    this.cells = new Int32Array(stencil.length).fill(MARGIN);
    for (let row = 0; row < height; row++)
      this.cells.fill(0, stencil.index(0, row), stencil.index(width, row));
    this.tabulate();
    this.sum = this.scores[0] * width * height;
  }

  total(): number {
    return this.sum;
  }

  gainOfAdding(values: Float64Array): number {
    const { stencil } = this;
    return this.read(stencil.index(stencil.column(values[0]), stencil.row(values[1])), 0);
  }

  gainOfRemoving(slot: number): number {
    return -this.read(this.anchorOf(slot), ONE_PART);
  }

  gainOfMoving(slot: number, values: Float64Array): number {
    const { stencil, cells, gains } = this;
    const dx = stencil.column(values[0]) - this.columns[slot];
    const dy = stencil.row(values[1]) - this.rows[slot];
    const from = this.anchorOf(slot);
    const rim = stencil.shift(dx, dy);
    if (rim === undefined) return this.gainOfJumping(from, dx, dy);
    let lost = 0;
    let won = 0;
    for (let i = 0; i < rim.length; i += 2) {
      lost += gains[cells[from + rim[i]] - ONE_PART];
      won += gains[cells[from + rim[i + 1]]];
    }
    return won - lost;
  }

  add(slot: number, values: Float64Array): void {
    if (++this.parts + 1 >= this.scores.length) this.tabulate();
    while (this.columns.length <= slot) {
      this.columns.push(0);
      this.rows.push(0);
    }
    this.columns[slot] = this.stencil.column(values[0]);
    this.rows[slot] = this.stencil.row(values[1]);
    this.sum += this.stamp(this.anchorOf(slot));
  }

  remove(slot: number): void {
    this.parts--;
    this.sum -= this.lift(this.anchorOf(slot));
  }

  move(slot: number, values: Float64Array): void {
    const { stencil, cells, gains } = this;
    const from = this.anchorOf(slot);
    const column = stencil.column(values[0]);
    const row = stencil.row(values[1]);
    const rim = stencil.shift(column - this.columns[slot], row - this.rows[slot]);
    this.columns[slot] = column;
    this.rows[slot] = row;
    let gain = rim === undefined ? -this.lift(from) + this.stamp(this.anchorOf(slot)) : 0;
    for (let i = 0; rim !== undefined && i < rim.length; i += 2) {
      gain -= gains[(cells[from + rim[i]] -= ONE_PART)];
      gain += gains[(cells[from + rim[i + 1]] += ONE_PART) - ONE_PART];
    }
    this.sum += gain;
  }

  settle(): void {
    if (this.wholeScores) return;
    const tallies = new Int32Array(this.gains.length);
    for (let i = 0; i < this.cells.length; i++) tallies[this.cells[i]]++;
    this.sum = this.scores.reduce((sum, score, count) => sum + score * tallies[count * ONE_PART], 0);
  }

  needed(random: Random, values: Float64Array): boolean {
    const { stencil, cells, gains } = this;
    for (let search = 0; search < SEARCHES_FOR_NEED; search++) {
      const column = random.below(stencil.field.width);
      const row = random.below(stencil.field.height);
      if (this.sense * gains[cells[stencil.index(column, row)]] > 0) {
        values[0] = column;
        values[1] = row;
        return true;
      }
    }
    return false;
  }

  private anchorOf(slot: number): number {
    return this.stencil.index(this.columns[slot], this.rows[slot]);
  }

  private gainOfJumping(from: number, dx: number, dy: number): number {
    const to = from + dy * this.stencil.stride + dx;
    if (!this.stencil.overlapsItself(dx, dy)) return this.read(to, 0) - this.read(from, ONE_PART);
    const gain = -this.lift(from) + this.read(to, 0);
    this.stamp(from);
    return gain;
  }

  /** The gain of a part at `anchor`, were each of its cells to hold `less` less. */
  private read(anchor: number, less: number): number {
    const { cells, gains } = this;
    const { offsets } = this.stencil;
    let gain = 0;
    for (let i = 0; i < offsets.length; i++) gain += gains[cells[anchor + offsets[i]] - less];
    return gain;
  }

  private stamp(anchor: number): number {
    const { cells, gains } = this;
    const { offsets } = this.stencil;
    let gain = 0;
    for (let i = 0; i < offsets.length; i++)
      gain += gains[(cells[anchor + offsets[i]] += ONE_PART) - ONE_PART];
    return gain;
  }

  private lift(anchor: number): number {
    const { cells, gains } = this;
    const { offsets } = this.stencil;
    let loss = 0;
    for (let i = 0; i < offsets.length; i++) loss += gains[(cells[anchor + offsets[i]] -= ONE_PART)];
    return loss;
  }

  /** Extends the tables to every count that the parts could reach, with room to grow. */
  private tabulate(): void {
    const { field } = this.stencil;
    const scoreOf = (count: number): number =>
      guardedNumber(`field.score(${count})`, undefined, () => field.score(count));
    this.scores = Array.from(
      { length: 2 * this.parts + 4 },
      (_, count) => this.scores[count] ?? scoreOf(count),
    );
    this.wholeScores = this.scores.every(Number.isInteger);
    this.gains = new Float64Array(this.scores.length * ONE_PART);
    for (let count = 1; count < this.scores.length; count++) {
      this.gains[(count - 1) * ONE_PART] = this.scores[count] - this.scores[count - 1];
    }
  }
}
