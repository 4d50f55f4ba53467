import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { lastValueFrom, toArray } from 'rxjs';
import { study } from '../../../app/study/index.js';

export const read = (...path) => readFileSync(join(...path), 'utf8');

export const linesIn = (...folder) =>
  existsSync(join(...folder, 'runs.jsonl'))
    ? read(...folder, 'runs.jsonl')
        .split('\n')
        .slice(0, -1)
    : [];

/** Outcomes in a form that does not depend on when or in what order they ended. */
export const timeless = (outcomes) => outcomes.map((each) => JSON.stringify({ ...each, seconds: 0 })).sort();

export const runsIn = (...folder) => timeless(linesIn(...folder).map((line) => JSON.parse(line)));

export const outcomesOf = (plan, options?) => lastValueFrom(study(plan, options).pipe(toArray()));

/** With problems of its own, a plan runs in this thread, which is quicker than starting others. */
export const bowl = (size) => ({
  name: 'bowl',
  genes: { x: [-1, 1] },
  count: size,
  goal: 'minimise',
  fitness: (parts) => parts.reduce((total, { x }) => total + x * x, 0),
});

export const SMALL = { algorithms: ['fa', 'pso'], problems: bowl, sizes: [2, 3], runs: 3, budget: 60 };

/** A plan module whose optimiser `mine` is `fa`, but for what `mischief` does with each state. */
export const planModule = (mischief = '') => `
import { existsSync, writeFileSync } from 'node:fs';
import { fa } from 'parisian';
import { pipe, tap } from 'rxjs';
const mine = { ...fa(), name: 'mine', generation: pipe(tap((state) => { ${mischief} }), fa().generation) };
export default { algorithms: ['fa', mine], sizes: [3, 5], runs: 4 };
`;
