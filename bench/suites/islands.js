// What islands gain from a second core, and what they gain over one search in the same time.
import { execFile, execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { budget, islands, lamps, optimise } from 'parisian';
import { check, mean, median, seeds, table } from '../support/report.js';
import { knapsack, lennardJones } from '../support/textbook.js';
import { times } from '../support/timing.js';

const COMMAND = [
  process.execPath,
  join(import.meta.dirname, '../../dist/cli.js'),
  'lamps',
  '--size=500',
  '--islands=4',
  '--budget=80000000',
  '--seed=1',
  '--json',
];

function timed(...words) {
  const began = performance.now();
  const { fitness } = JSON.parse(execFileSync(words[0], words.slice(1), { encoding: 'utf8' }));
  return { fitness, seconds: (performance.now() - began) / 1000 };
}

// Unpinned, one job would have the other core for its garbage collector and compiler.
const pin = spawnSync('taskset', ['-c', '0', 'true']).status === 0 ? ['taskset', '-c', '0'] : [];

/** Two separate commands, each with half the work. No sharing of one run among threads can be much faster. */
async function apart() {
  const half = [...COMMAND.slice(1), '--islands=2', '--budget=40000000', '--jobs=1'];
  const began = performance.now();
  await Promise.all([1, 2].map(() => promisify(execFile)(COMMAND[0], half)));
  return (performance.now() - began) / 1000;
}

const rounds = [];
while (rounds.length < 5)
  rounds.push([timed(...pin, ...COMMAND, '--jobs=1'), timed(...COMMAND, '--jobs=2'), await apart()]);
const ceiling = median(rounds.map(([one, , both]) => one.seconds / both));
console.log(`Two separate processes on this machine: ${times(ceiling)} as fast as one`);
const gain = median(rounds.map(([one, two]) => one.seconds / two.seconds));
const same = rounds.every(([one, two]) => one.fitness === two.fitness);
check(
  'speed of four islands on two cores, against one',
  times(gain),
  'at least 1.6, toward 1.9',
  gain >= 1.6,
);
check('their results', same ? 'the same' : 'different', 'the same', same);

const rows = [];
for (const [name, problem, each] of [
  ['Lamps, size 100', lamps({ size: 100 }), 200_000],
  ['Lennard-Jones 26', lennardJones(26, 'pairs').problem, 30_000],
  ['Knapsack', knapsack().problem, 10_000],
]) {
  const means = [];
  for (const count of [1, 2, 4]) {
    const options = {
      optimiser: count > 1 ? islands('anneal', { count }) : 'anneal',
      until: budget(count * each),
    };
    const results = await Promise.all(seeds(20).map((seed) => optimise(problem, { ...options, seed })));
    means.push(mean(results.map(({ fitness }) => fitness)).toPrecision(4));
  }
  rows.push([name, each, ...means]);
}
table(['Mean of 20 seeds', 'Budget of each', 'One search', '2 islands', '4 islands'], rows);
