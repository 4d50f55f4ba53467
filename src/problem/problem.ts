import type { JsonObject } from '../json.js';
import type { Random } from '../maths/random.js';
import type { Tally } from '../tally/tally.js';
import type { Drawing } from './drawing.js';
import type { Gene, Part } from './genes.js';

export type Goal = 'maximise' | 'minimise';

/** How many parts a solution has. The number is fixed when `min` equals `max`. */
export interface Count {
  readonly min: number;
  readonly max: number;
  /** The problem's size: first populations and default budgets follow from it. */
  readonly typical: number;
}

/** What stands for a problem in JSON: enough to tell whether another is the same. */
export interface ProblemIdentity {
  readonly name: string;
  readonly settings: JsonObject;
  readonly fingerprint: string;
}

/** A checked problem, as `defineProblem` and `lamps` return it. */
export interface Problem<P extends Part = Part> {
  readonly name: string;
  readonly genes: readonly Gene[];
  readonly count: Count;
  readonly goal: Goal;
  readonly openBounds: boolean;
  readonly effort: number;
  /** Global fitness, computed from nothing. */
  fitness(parts: readonly P[]): number;
  local?(part: P, parts: readonly P[]): number;
  neighbour?(part: P, random: Random, reach: number): P;
  draw(parts: readonly P[]): Drawing;
  toJSON(): ProblemIdentity;
  /** Whether the problem has two definitions of fitness, which can be checked against each other. */
  readonly checkable: boolean;
  /** For the engine: an incremental account of a layout, empty at first. */
  createTally(): Tally;
}

/** Multiplying a fitness by this makes higher better. */
export const senseOf = ({ goal }: Pick<Problem, 'goal'>): 1 | -1 => (goal === 'maximise' ? 1 : -1);

export const hasFreeCount = ({ count }: Pick<Problem, 'count'>): boolean => count.min < count.max;

/** The most parts in a solution, and the most individuals in a population. */
export const MOST_PARTS = 2_000_000;
