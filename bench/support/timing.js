import { median } from './report.js';

/**
 * The median nanoseconds per part created for each named run. The runs take turns, after one round of warming
 * up, so that a change in the machine's load falls on all alike.
 */
export async function nanosecondsPerPart(runs, rounds = 5) {
  const samples = Object.fromEntries(Object.keys(runs).map((name) => [name, []]));
  for (let round = 0; round <= rounds; round++) {
    for (const [name, run] of Object.entries(runs)) {
      const began = performance.now();
      const { created } = await run(round);
      if (round > 0) samples[name].push(((performance.now() - began) * 1e6) / created);
    }
  }
  return Object.fromEntries(Object.entries(samples).map(([name, times]) => [name, median(times)]));
}

export const times = (ratio) => `${ratio.toFixed(ratio < 100 ? 2 : 0)} times`;

export const nanoseconds = (time) => `${Math.round(time).toLocaleString('en-US')} ns`;
