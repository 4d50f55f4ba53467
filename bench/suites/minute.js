// A minute of annealing, against the best layouts that were known before. It takes 6 minutes a seed: set SEEDS.
import { elapsed, lamps, optimise } from 'parisian';
import { check, mean, percent, seeds, table } from '../support/report.js';

const BEST_KNOWN = { 3: 0.9408, 5: 0.9277, 10: 0.9338, 20: 0.9264, 100: 0.9281, 500: 0.9272 };

const rows = [];
for (const [size, known] of Object.entries(BEST_KNOWN)) {
  const found = [];
  for (const seed of seeds(Number(process.env.SEEDS ?? 1))) {
    found.push((await optimise(lamps({ size: Number(size) }), { seed, until: elapsed(60_000) })).fitness);
  }
  rows.push({ size, known, found: mean(found) });
}
table(
  ['Size', 'Best known', 'In a minute'],
  rows.map(({ size, known, found }) => [size, percent(known), percent(found)]),
);
const gap = 100 * Math.max(...rows.map(({ known, found }) => known - found));
check('the widest gap', `${gap.toFixed(2)} points`, 'at most 0.2', gap <= 0.2);
