import type { Random } from '../../support/random.js';

/** A random walk by the Metropolis rule. */
export interface Walk {
  /** Up to 1,024 shifts to draw from: each one's change to every gene, end to end. */
  readonly offsets: Float64Array;
  /** A loss is accepted with odds exp(−loss / temperature). At 0, no loss is. */
  readonly temperature: number;
  /** For each shift, grows by 1 whenever it is made. */
  readonly accepted?: Float64Array;
  /** For each shift, grows by the size of its gain whenever it is made. */
  readonly changes?: Float64Array;
}

/**
 * A step's private, mutable copy of a layout, which says what a change would gain before it is made.
 *
 * Parts are in slots from 0 to `size` − 1. `values` holds one part's genes in order; make one array and reuse it.
 * A gain is in units of fitness, and above 0 is good whatever the goal. It is −Infinity for a change that is not
 * allowed. Each `gainOf…` counts as one part created.
 *
 * While the layout breaks the problem's constraints, gains and the score are those of its violation, negated.
 */
export interface LayoutDraft {
  readonly size: number;
  /** The fitness now, signed so that higher is better. */
  readonly score: number;
  /** The run's generator, which is saved when the edit ends. */
  readonly random: Random;

  /** Whether a user has fixed a part. It cannot be moved or removed. */
  isPinned(slot: number): boolean;
  /** Copies a part into `values`. */
  read(slot: number, values: Float64Array): void;
  /** Shifts `values` by the problem's `neighbour`, or else along one gene by up to `reach` times its range. */
  nudge(values: Float64Array, reach: number): void;
  /** Fills `values` with a part that the layout lacks, if the problem can tell, or else with a random one. */
  suggest(values: Float64Array): void;

  gainOfMoving(slot: number, values: Float64Array): number;
  gainOfAdding(values: Float64Array): number;
  gainOfRemoving(slot: number): number;
  /** What a part is worth to the rest. Unlike `gainOfRemoving`, it is no candidate and always has an answer. */
  marginal(slot: number): number;

  /**
   * Tries a random shift on one part after another, from a random first one, and makes those that are accepted. A shift
   * past a bound comes back as by `intoRange`. Each step counts as one part created. A grid field takes them in its kernel.
   */
  walk(steps: number, walk: Walk): void;

  /** Nothing changes if the part is pinned. */
  move(slot: number, values: Float64Array): void;
  add(values: Float64Array): void;
  /** The last part takes the slot of the one that goes. */
  remove(slot: number): void;
}
