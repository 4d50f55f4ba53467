// The paper's whole experiment: its fidelity, its time on one core and on two, and its memory.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parse } from 'csv-parse/sync';
import { lamps } from 'parisian';
import { study } from 'parisian/node';
import { check, percent, table } from '../support/report.js';

const CLI = join(import.meta.dirname, '../../dist/cli.js');
const FLIES = ['fa', 'sfa70', 'sfa35', 'sfa-bi'];

/** With one job V8 still compiles and collects on the other core, so only pinning gives the time on one. */
const PINNED = spawnSync('taskset', ['-c', '0', 'true']).status === 0 ? ['taskset', '-c', '0'] : undefined;

function runStudy(flags, launcher = []) {
  const out = mkdtempSync(join(tmpdir(), 'parisian-'));
  try {
    const [program, ...words] = [...launcher, process.execPath, CLI, 'study', '--out', out];
    const began = performance.now();
    const { status, stderr } = spawnSync(program, [...words, ...flags.split(' ')]);
    const seconds = (performance.now() - began) / 1000;
    if (status !== 0) throw new Error(`the study failed: ${stderr}`);
    const summary = readFileSync(join(out, 'summary.csv'), 'utf8');
    return { seconds, summary, rows: parse(summary, { columns: true, cast: true }) };
  } finally {
    rmSync(out, { recursive: true });
  }
}

const gapOf = (row) => 100 * (row.fitness_mean - row.paper_fitness_mean);
const ratioOf = (row) => row.cost_mean / row.paper_cost_mean;
const factorOf = (row) => Math.max(ratioOf(row), 1 / ratioOf(row));
const isWithin = (row) => Math.abs(gapOf(row)) <= (row.algorithm === 'copso' ? 6 : 3) && factorOf(row) <= 1.7;

const points = (mean, sd) => `${(100 * mean).toFixed(2)} ± ${(100 * sd).toFixed(2)}`;
const counted = (...values) => values.map((value) => Math.round(value).toLocaleString('en-US')).join(' ± ');

function printTable(rows) {
  table(
    ['Size', 'Algorithm', 'Fitness (%)', 'Lead', 'Paper (%)', 'Gap', 'Cost', 'Paper cost', 'Ratio'],
    rows.map((row) => [
      row.size,
      row.algorithm,
      points(row.fitness_mean, row.fitness_sd),
      row.verdict === 'worse' ? '' : row.verdict,
      points(row.paper_fitness_mean, row.paper_fitness_sd),
      (gapOf(row) < 0 ? '−' : '+') + Math.abs(gapOf(row)).toFixed(2),
      counted(row.cost_mean, row.cost_sd),
      counted(row.paper_cost_mean, row.paper_cost_sd) + (row.paper_cost_divisor > 1 ? ' †' : ''),
      ratioOf(row).toFixed(2),
    ]),
  );
}

function checkFidelity(seed, rows) {
  const within = rows.filter(isWithin).length;
  const gap = Math.max(...rows.map((row) => Math.abs(gapOf(row)))).toFixed(2);
  const factor = Math.max(...rows.map(factorOf)).toFixed(2);
  const measured = `${within}, at worst ${gap} points and a factor of ${factor}`;
  check(`seed ${seed}: cells within tolerance`, measured, 36, within === 36);

  const cell = (algorithm, size) => rows.find((row) => row.algorithm === algorithm && row.size === size);
  const at500 = (algorithm) => cell(algorithm, 500).fitness_mean;
  const { verdict } = cell('pso', 3);
  check(`seed ${seed}: pso at size 3`, verdict, 'best', verdict === 'best');
  const isLast = [...FLIES, 'copso'].every((other) => at500(other) > at500('pso'));
  check(`seed ${seed}: pso at size 500`, percent(at500('pso')), 'the lowest', isLast);
  const flies = FLIES.map(at500);
  const hold = flies.every((mean) => Math.abs(mean - 0.64) <= 0.01);
  check(`seed ${seed}: flies at size 500`, flies.map(percent).join(', '), '63% to 65%', hold);
  const copso = [20, 100, 500].map((size) => cell('copso', size).fitness_mean);
  const rises = copso[0] < copso[1] && copso[1] < copso[2];
  check(`seed ${seed}: copso from size 20`, copso.map(percent).join(', '), 'rising', rises);
}

/** With a problem of its own the study runs in this thread, so the heap shows what the engine keeps too. */
async function bytesKeptPerRun(from, to) {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const plan = { algorithms: ['fa'], problems: [lamps({ size: 3 })], runs: to, budget: 10 };
  const heaps = [];
  await study(plan).forEach(({ run }) => {
    if (run !== from && run !== to) return;
    // The memory of typed arrays is freed after the collection that finds them dead.
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    heaps.push(heapUsed + arrayBuffers);
  });
  return Math.round((heaps[1] - heaps[0]) / (to - from));
}

const [two, one] = [runStudy('--jobs 2'), runStudy('--jobs 1')];
printTable(two.rows);
checkFidelity(1, two.rows);
for (const seed of [2, 3]) checkFidelity(seed, runStudy(`--seed ${seed}`).rows);

const same = one.summary === two.summary;
check('summary.csv on one thread and on two', same ? 'equal' : 'different', 'equal', same);
check('the study on two threads', `${two.seconds.toFixed(1)} s`, 'at most 60 s', two.seconds <= 60);
const against = ({ seconds }) =>
  `${seconds.toFixed(1)} s, ${(seconds / two.seconds).toFixed(2)} times as long`;
console.log(`       with --jobs 1 and every core free: ${against(one)}`);
const alone = PINNED ? runStudy('--jobs 1', PINNED) : one;
check(
  PINNED ? 'on one core' : 'on one thread',
  against(alone),
  'at least 1.7',
  alone.seconds >= 1.7 * two.seconds,
);
const bytes = await bytesKeptPerRun(5000, 25_000);
check('memory kept for each further run', `${bytes} bytes`, 'its record, at most 300', bytes <= 300);
