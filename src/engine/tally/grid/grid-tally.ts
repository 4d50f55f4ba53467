import { InputError } from '../../../support/errors.js';
import { FRACTIONAL } from '../../../support/fractional.js';
import type { Random } from '../../../support/random.js';
import type { GridField } from '../../problem/definition.js';
import type { Gene } from '../../problem/genes.js';
import { SEARCHES_FOR_NEED, type QuickWalk, type Tally, type WalkRule } from '../tally.js';
import { allocateBlock } from './arena.js';
import { Counts, type Grid } from './counts.js';
import { ARRIVAL, DEPARTURE, TILE_COUNTS } from './format.js';
import { Frame, type Span } from './frame.js';
import { GridWalk } from './grid-walk.js';
import { ScoreTable } from './score-table.js';
import { isNear, nearMove, Stencil, tiledDeparture } from './stencil.js';

function spanOf({ min, max }: Gene, pixels: number): Span {
  const first = Math.max(0, Math.ceil(min));
  return { first, length: Math.min(pixels - 1, Math.floor(max)) - first + 1 };
}

/** How far into a span a fraction lies, whose 32 bits all come after the point. */
const placeIn = ({ length }: Span, fraction: number): number => ((fraction >>> 0) * 2 ** -32 * length) | 0;

/** Such fractions: 1/ρ and 1/ρ², for the plastic number ρ. Their multiples spread evenly over a square. */
const STEP_ACROSS = 0xc13fa9a9 | 0;
const STEP_DOWN = 0x91e10da6 | 0;

const EMPTY = -1;

function refuse(slot: number): never {
  throw new InputError(`there is no part in slot ${slot}`);
}

/** The tally of a grid field. A question costs one footprint, and a near move only the footprint's rim. */
class GridTally implements Tally {
  private readonly frame: Frame;
  private readonly table: ScoreTable;
  private readonly counts: Counts;
  private readonly spans: readonly Span[];
  /** The column and the row of each slot, side by side. */
  private places = new Int32Array(16).fill(EMPTY);
  private parts = 0;
  sum = FRACTIONAL;

  constructor(
    grid: Grid,
    private readonly genes: readonly Gene[],
    private readonly sense: number,
    readonly divisor: number,
  ) {
    this.frame = grid.frame;
    this.table = grid.table;
    this.spans = [spanOf(genes[0], this.frame.width), spanOf(genes[1], this.frame.height)];
    this.counts = new Counts(grid);
    this.counts.expect(0);
    this.sum = this.emptyTotal();
  }

  total(): number {
    return this.sum;
  }

  gainOfAdding(values: Float64Array): number {
    const { frame } = this;
    return this.counts.gain(frame.pixel(frame.column(values[0]), frame.row(values[1])), ARRIVAL);
  }

  gainOfRemoving(slot: number): number {
    const { exact, levelsThatGain } = this.table;
    const column = this.columnOf(slot);
    const row = this.places[2 * slot + 1];
    // Selection compares these gains, so seeded results depend on their rounding. Where the order of the pixels
    // could change that, they are summed tile by tile.
    const change = exact || levelsThatGain < TILE_COUNTS ? DEPARTURE : tiledDeparture(column, row);
    return this.counts.gain(this.frame.pixel(column, row), change);
  }

  gainOfMoving(slot: number, values: Float64Array): number {
    const { frame, places } = this;
    const column = this.columnOf(slot);
    const row = places[2 * slot + 1];
    const dx = frame.column(values[0]) - column;
    const dy = frame.row(values[1]) - row;
    const from = frame.pixel(column, row);
    return isNear(dx, dy) ? this.counts.gain(from, nearMove(dx, dy)) : this.gainOfJumping(from, dx, dy);
  }

  quickWalk(rule: WalkRule): QuickWalk | undefined {
    const { counts, frame, genes } = this;
    return counts.arena.kernel && genes.length === 2
      ? new GridWalk(this, counts, frame, genes, rule)
      : undefined;
  }

  place(slot: number, x: number, y: number): void {
    this.places[2 * slot] = this.frame.column(x);
    this.places[2 * slot + 1] = this.frame.row(y);
  }

  add(slot: number, values: Float64Array): void {
    const { frame, counts } = this;
    if (2 * slot >= this.places.length) this.makeRoomFor(slot);
    counts.expect(++this.parts);
    const column = (this.places[2 * slot] = frame.column(values[0]));
    const row = (this.places[2 * slot + 1] = frame.row(values[1]));
    this.sum += counts.change(frame.pixel(column, row), ARRIVAL);
  }

  remove(slot: number): void {
    const { frame, places } = this;
    const pixel = frame.pixel(this.columnOf(slot), places[2 * slot + 1]);
    this.sum += this.counts.change(pixel, DEPARTURE);
    places[2 * slot] = EMPTY;
    this.parts--;
  }

  move(slot: number, values: Float64Array): void {
    const { frame, places } = this;
    const column = this.columnOf(slot);
    const row = places[2 * slot + 1];
    const dx = frame.column(values[0]) - column;
    const dy = frame.row(values[1]) - row;
    if (isNear(dx, dy)) {
      this.sum += this.counts.change(frame.pixel(column, row), nearMove(dx, dy));
      places[2 * slot] += dx;
      places[2 * slot + 1] += dy;
    } else {
      this.remove(slot);
      this.add(slot, values);
    }
  }

  clear(): void {
    this.counts.clear();
    this.places.fill(EMPTY);
    this.parts = 0;
    this.sum = this.emptyTotal();
  }

  settle(): void {
    if (!this.table.exact) this.sum = this.counts.total();
  }

  /** Looks at pixels that are spread evenly from a random first one, which takes two draws in all. */
  needed(random: Random, values: Float64Array): boolean {
    const { frame, counts, table, sense } = this;
    const across = this.spans[0];
    const down = this.spans[1];
    if (across.length <= 0 || down.length <= 0) return false;
    const corner = frame.pixel(frame.margin + across.first, frame.margin + down.first);
    let u = random.bits();
    let v = random.bits();
    for (let search = 0; search < SEARCHES_FOR_NEED; search++) {
      const x = placeIn(across, u);
      const y = placeIn(down, v);
      if (sense * table.gainAt(counts.at(corner + frame.pixel(x, y))) > 0) {
        values[0] = across.first + x;
        values[1] = down.first + y;
        return true;
      }
      // `| 0` drops the whole turns.
      u = (u + STEP_ACROSS) | 0;
      v = (v + STEP_DOWN) | 0;
    }
    return false;
  }

  /** An empty slot has no place in the frame, and the memory beyond the frame is another tally's. */
  private columnOf(slot: number): number {
    const column = this.places[2 * slot];
    return column >= 0 ? column : refuse(slot);
  }

  private emptyTotal(): number {
    return this.table.scores[0] * this.frame.width * this.frame.height;
  }

  private makeRoomFor(slot: number): void {
    const { places } = this;
    this.places = new Int32Array(4 * slot).fill(EMPTY);
    this.places.set(places);
  }

  /** Where the two footprints may overlap, the part is lifted for as long as it takes to score its arrival. */
  private gainOfJumping(from: number, dx: number, dy: number): number {
    const { frame, counts } = this;
    const to = from + frame.pixel(dx, dy);
    if (Math.max(Math.abs(dx), Math.abs(dy)) > 2 * frame.reach)
      return counts.gain(from, DEPARTURE) + counts.gain(to, ARRIVAL);
    const gain = counts.change(from, DEPARTURE) + counts.gain(to, ARRIVAL);
    counts.change(from, ARRIVAL);
    return gain;
  }
}

/** Makes tallies of one grid, which share all that does not depend on the parts. */
export function gridTallies(
  field: GridField,
  genes: readonly Gene[],
  sense: number,
  allocate = allocateBlock,
): () => Tally {
  const frame = new Frame(field);
  const grid = {
    frame,
    stencil: new Stencil(frame, field.footprint),
    table: new ScoreTable(field),
    allocate,
  };

  return () => new GridTally(grid, genes, sense, field.divisor ?? 1);
}
