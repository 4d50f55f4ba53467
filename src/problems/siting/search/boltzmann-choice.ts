import { gumbel, GUMBEL_BOUND } from './thresholds.js';

/**
 * Chooses among candidates with odds exp(gain / temperature), by adding Gumbel noise to each gain. A candidate's noise
 * follows from one draw and its number, so the order of the offers does not matter.
 */
export class BoltzmannChoice {
  chosen = 0;
  private highest = 0;
  private temperature = 0;
  private draw = 0;

  /** Begins a choice with its first candidate. Like `offer`, it gives the gain that others must pass to stand a chance. */
  start(candidate: number, gain: number, temperature: number, draw: number): number {
    this.highest = -Infinity;
    this.temperature = temperature;
    this.draw = draw;
    return this.offer(candidate, gain);
  }

  offer(candidate: number, gain: number): number {
    const drawn = gain + this.temperature * gumbel(this.draw + candidate);
    if (drawn > this.highest || (drawn === this.highest && candidate < this.chosen)) {
      this.chosen = candidate;
      this.highest = drawn;
    }
    return Math.max(0, this.highest - this.temperature * GUMBEL_BOUND);
  }
}
