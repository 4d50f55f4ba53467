// Lamps as a user would write it at each depth, and two problems that come with no hints.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { budget, defineProblem, disc, lamps, optimise } from 'parisian';
import { check, mean, seeds, table } from '../support/report.js';
import { nanoseconds, nanosecondsPerPart, times } from '../support/timing.js';

const SIDE = 317;
const offsets = disc(8);
const pixel = { min: 0, max: SIDE - 1, integer: true };
const outline = { genes: { x: pixel, y: pixel }, count: { min: 0, max: 1000 } };
const score = (count) => (count === 1 ? 1 : 0);

function footprint({ x, y }, cover) {
  for (const [dx, dy] of offsets) {
    const [column, row] = [x + dx, y + dy];
    if (column >= 0 && column < SIDE && row >= 0 && row < SIDE) cover(row * SIDE + column);
  }
}

function fitness(parts) {
  const counts = new Uint8Array(SIDE * SIDE);
  const cover = (cell) => counts[cell]++;
  for (const part of parts) footprint(part, cover);
  let lit = 0;
  for (let cell = 0; cell < counts.length; cell++) lit += score(counts[cell]);
  return lit;
}

// Every depth starts from the same full room, as plain fitness is cheap on an empty one.
const builtIn = lamps({ size: 500 });
const { parts: layout } = await optimise(builtIn, { until: budget(100_000) });
const annealing = (problem, candidates) => async (seed) => {
  await optimise(problem, { seed, layout, until: budget(layout.length + candidates) });
  return { created: candidates };
};
const time = await nanosecondsPerPart(
  {
    'plain fitness': annealing(defineProblem({ ...outline, fitness }), 1000),
    'a field of cells': annealing(
      defineProblem({ ...outline, field: { cells: SIDE * SIDE, footprint, score } }),
      500_000,
    ),
    'a grid field': annealing(
      defineProblem({ ...outline, field: { width: SIDE, height: SIDE, footprint: offsets, score } }),
      4e6,
    ),
    'the built-in lamps': annealing(builtIn, 4e6),
  },
  3,
);
const [plain, , grid, own] = Object.values(time);
table(
  ['Lamps at size 500, written as', 'Per candidate', 'Speed against plain'],
  Object.entries(time).map(([name, each]) => [name, nanoseconds(each), times(plain / each)]),
);
check(
  'speed of a grid field against plain fitness',
  times(plain / grid),
  'at least 100',
  plain >= 100 * grid,
);
check('time of a grid field against the built-in', times(grid / own), 'at most 5', grid <= 5 * own);

function energy(points) {
  let sum = 0;
  points.forEach((a, i) => {
    for (let j = 0; j < i; j++) sum += 1 / Math.sqrt((a.x - points[j].x) ** 2 + (a.y - points[j].y) ** 2);
  });
  return sum;
}

/** An independent method: projected gradient descent from a random start. */
function descend() {
  let points = seeds(12).map(() => ({ x: Math.random(), y: Math.random() }));
  for (let [step, rate] = [0, 1e-3]; step < 1500; step++) {
    const pushed = (a, axis) =>
      points.reduce(
        (at, b) => (b === a ? at : at + (rate * (a[axis] - b[axis])) / Math.hypot(a.x - b.x, a.y - b.y) ** 3),
        a[axis],
      );
    const within = (value) => Math.min(1, Math.max(0, value));
    const next = points.map((a) => ({ x: within(pushed(a, 'x')), y: within(pushed(a, 'y')) }));
    [points, rate] = energy(next) < energy(points) ? [next, rate * 1.2] : [points, rate / 2];
  }
  return energy(points);
}

const spread = defineProblem({
  genes: { x: [0, 1], y: [0, 1] },
  count: 12,
  goal: 'minimise',
  fitness: energy,
});
const found = [];
for (const seed of seeds(5)) found.push((await optimise(spread, { seed })).fitness);
const best = Math.min(...found, ...seeds(200).map(descend));
const excess = 100 * (mean(found) / best - 1);
check(
  `12 points above the best by any means (${best.toFixed(5)})`,
  `${excess.toFixed(4)}%`,
  'at most 0.5%',
  excess <= 0.5,
);

const scans = ['sinogram_25', 'groundtruth'].map((name) =>
  join(process.argv[2] ?? '', `tomography/derenzo64_${name}.txt`),
);
if (process.argv[2] && scans.every(existsSync)) {
  const cwd = mkdtempSync(join(tmpdir(), 'parisian-'));
  const example = join(import.meta.dirname, '../../examples/tomography.ts');
  const printed = execFileSync(
    process.execPath,
    ['--import', import.meta.resolve('tsx'), example, ...scans],
    { cwd, encoding: 'utf8' },
  );
  rmSync(cwd, { recursive: true });
  const [zncc, seconds] = /ZNCC ([\d.]+), in ([\d.]+) s/.exec(printed).slice(1).map(Number);
  check('tomography', `ZNCC ${zncc} in ${seconds} s`, '0.85 in 30 s', zncc >= 0.85 && seconds < 30);
} else console.log('skipped: tomography, which needs a folder with tomography/derenzo64_*.txt');
