import { emptyFractions, FRACTIONAL } from '../../support/fractional.js';
import { HOTTEST, thresholdOf } from '../../support/metropolis-rule.js';
import type { Random } from '../../support/random.js';
import type { Annealing } from './annealing.js';

export const GAINS_KEPT = 64;
const LOSSES_KEPT = 256;

/** The Metropolis rule, and a sample of the losses that it is asked about. */
export class Metropolis {
  readonly temperature: number = FRACTIONAL;
  private readonly losses = emptyFractions();
  private readonly travels = emptyFractions();

  constructor(
    private readonly annealing: Annealing,
    private readonly random: Random,
  ) {
    this.temperature = Math.min(annealing.temperature, HOTTEST);
  }

  accepts(gain: number, draw = this.random.bits()): boolean {
    // One comparison serves gains and losses, as a branch on the sign would often be mispredicted.
    return gain >= thresholdOf(this.temperature, draw);
  }

  /** Whether this sweep has sampled all the losses that it keeps. */
  get hasSample(): boolean {
    return this.losses.length === LOSSES_KEPT;
  }

  /** Whether a gain is a loss that the sample still has room for. */
  samples(gain: number): boolean {
    return !this.hasSample && gain < 0 && gain > -Infinity;
  }

  sample(gain: number, travel: number): void {
    this.losses.push(-gain);
    this.travels.push(travel);
  }

  /** The samples of this sweep after those of earlier ones, with some more marginal `gains`. */
  save(gains: readonly number[]): Pick<Annealing, 'gains' | 'losses' | 'travels'> {
    const { annealing } = this;
    const latest = (before: readonly number[], now: readonly number[], kept: number): readonly number[] =>
      Object.freeze([...before, ...now].slice(-kept));
    return {
      gains: latest(annealing.gains, gains.filter(Number.isFinite), GAINS_KEPT),
      losses: latest(annealing.losses, this.losses, LOSSES_KEPT),
      travels: latest(travelsOf(annealing), this.travels, LOSSES_KEPT),
    };
  }
}

/** A state of format 1 has none. */
export const travelsOf = ({ losses, travels }: Annealing): readonly number[] =>
  travels?.length === losses.length ? travels : losses.map(() => 1);
