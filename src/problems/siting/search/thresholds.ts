// Random thresholds from tables of quantiles, since a logarithm costs more than the move that it would decide.
import { avalanche } from '../../../support/hash.js';
import { exponentialQuantiles } from '../../../support/metropolis-rule.js';
import { ln } from '../../../support/portable.js';
import type { Random } from '../../../support/random.js';

const QUANTILES = 1024;
const EXPONENTIAL = exponentialQuantiles(QUANTILES);
const GUMBEL = EXPONENTIAL.map((value) => -ln(value));

/** Every value of `gumbel` is well under this, so that no rounding can make up the difference. */
export const GUMBEL_BOUND = Math.ceil(GUMBEL[QUANTILES - 1]);

/** The largest loss that the Metropolis rule accepts this time. */
export const acceptableLoss = (temperature: number, random: Random): number =>
  temperature * EXPONENTIAL[random.below(QUANTILES)];

/** A value for any key that has random bits. If each gain has this added, times a temperature, each is the largest with odds exp(gain / temperature). */
export const gumbel = (key: number): number => GUMBEL[avalanche(key) & (QUANTILES - 1)];
