import type { LayoutDraft } from '../../engine/index.js';

/** Those of a sweep's moves that the layout can try by itself, many at a time, and how they fare. */
export class Shifts {
  /** Of all the sweep's moves. */
  readonly share: number;
  private readonly offsets: Float64Array;
  private readonly accepted: Float64Array;
  private readonly changes: Float64Array;
  private steps = 0;

  /** `moves` are their numbers among all the moves, whose offsets lie end to end in `all`. */
  constructor(
    private readonly moves: readonly number[],
    all: readonly number[],
    genes: number,
  ) {
    this.share = (moves.length * genes) / all.length;
    this.offsets = new Float64Array(moves.length * genes);
    this.accepted = new Float64Array(moves.length);
    this.changes = new Float64Array(moves.length);
    moves.forEach((move, shift) => {
      for (let g = 0; g < genes; g++) this.offsets[shift * genes + g] = all[move * genes + g];
    });
  }

  walk(layout: LayoutDraft, steps: number, temperature: number): void {
    const { offsets, accepted, changes } = this;
    layout.walk(steps, { offsets, temperature, accepted, changes });
    this.steps += steps;
  }

  /** Adds to the counts of all the moves. Each shift is as likely as any other, so they share the tries evenly. */
  addTo(tried: number[], accepted: number[], changes: number[]): void {
    this.moves.forEach((move, shift, { length }) => {
      tried[move] += Math.floor((this.steps + shift) / length);
      accepted[move] += this.accepted[shift];
      changes[move] += this.changes[shift];
    });
  }
}
