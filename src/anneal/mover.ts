import { reflect } from '../maths/interval.js';
import type { Random } from '../maths/random.js';
import { partOf } from '../problem/genes.js';
import { blame, readHint } from '../problem/guard.js';
import type { Problem } from '../problem/problem.js';
import type { Stride } from '../state/state.js';

/** The shares of moves that change every gene, and of those that also go further. The rest change one gene. */
const ALL_GENES = 0.5;
const LEAPS = 0.15;
const LEAP_LENGTH = 3;

/** Proposes small moves, and counts how each stride fares. */
export class Mover {
  private readonly tried: Float64Array;
  private readonly accepted: Float64Array;
  /** The longest move along each gene, in its own units. */
  private readonly lengths: Float64Array;
  /** The stride that the last move tests. A move of several genes tests none, and counts in a spare place. */
  private onTrial = 0;

  constructor(
    private readonly problem: Problem,
    private readonly strides: readonly Stride[],
    private readonly random: Random,
  ) {
    this.tried = new Float64Array(strides.length + 1);
    this.accepted = new Float64Array(strides.length + 1);
    this.lengths = Float64Array.from(problem.genes, ({ min, max }, g) => strides[g].size * (max - min));
  }

  /** Moves the part in `values`. */
  propose(values: Float64Array): void {
    if (this.problem.neighbour) this.askProblem(values);
    else this.shift(values);
    this.tried[this.onTrial]++;
  }

  noteAccepted(): void {
    this.accepted[this.onTrial]++;
  }

  save(): Stride[] {
    return this.strides.map(({ size, tried, accepted }, i) => ({
      size,
      tried: tried + this.tried[i],
      accepted: accepted + this.accepted[i],
    }));
  }

  private shift(values: Float64Array): void {
    const draw = this.random.uniform() * values.length;
    const lead = Math.floor(draw);
    const style = draw - lead;
    const stretch = style < LEAPS ? LEAP_LENGTH : 1;
    this.onTrial = style < ALL_GENES ? this.strides.length : lead;
    if (style >= ALL_GENES) this.shiftGene(values, lead, 1, true);
    else for (let g = 0; g < values.length; g++) this.shiftGene(values, g, stretch, g === lead);
  }

  private shiftGene(values: Float64Array, g: number, stretch: number, mustMove: boolean): void {
    const { min, max, resolution } = this.problem.genes[g];
    const length = stretch * this.lengths[g];
    let offset = 2 * this.random.uniform() - 1;
    if (resolution === 0) offset *= length;
    else {
      const most = Math.round(length / resolution);
      const steps = mustMove ? Math.floor(offset * most) : Math.floor(offset * (most + 0.5) + 0.5);
      offset = resolution * (mustMove && steps >= 0 ? steps + 1 : steps);
    }
    values[g] = reflect(values[g] + offset, min, max) + 0;
  }

  private askProblem(values: Float64Array): void {
    const { problem, random, strides } = this;
    const part = partOf(problem.genes, values);
    this.onTrial = values.length;
    try {
      readHint(
        'neighbour',
        problem.genes,
        problem.neighbour?.(part, random, strides[this.onTrial].size) ?? {},
        values,
      );
    } catch (cause) {
      throw blame('neighbour', cause, part);
    }
  }
}
