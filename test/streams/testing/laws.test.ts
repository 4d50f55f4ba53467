import test from 'ava';
import * as fc from 'fast-check';
import { defineProblem, lamps, partsOf, Random, steadyState, update, withPopulation } from 'parisian';
import {
  arbitraryLayout,
  arbitraryState,
  checkProblem,
  checkStep,
  checkTransform,
  LawError,
} from 'parisian/testing';
import { concatMap, pipe, scan } from 'rxjs';
import { energy, problems, repelling, summing, watering } from '../../support/problems.js';

const quick = { numRuns: 12, maxGenerations: 6 };
const room = lamps({ size: 4 });
const breaks = async (t, law, check) => t.is((await t.throwsAsync(check, { instanceOf: LawError })).law, law);

let calls = 0;
const shifted = (state, by) =>
  state.population.map((each) => ({ ...each, genes: each.genes.with(0, each.genes[0] + by) }));

for (const [law, step] of Object.entries({
  purity: (state) => (state.population.reverse(), state),
  determinism: (state) => update(state, { notes: { calls: calls++ } }),
  bounds: (state) => withPopulation(state, shifted(state, 1000)),
  incremental: (state) => ({ ...state, population: shifted(state, 0).slice(1) }),
  json: (state) => update(state, { notes: { worst: -Infinity } }),
  best: (state) => update(state, { best: { ...state.best, fitness: state.fitness, parts: partsOf(state) } }),
  counters: (state) => update(state, { created: 0 }),
  generator: (state) => update(state, { notes: { coin: new Random(state.random).uniform() } }),
})) {
  test(`a step that breaks the ${law} law is caught`, (t) => breaks(t, law, checkStep(room, step, quick)));
}

test('NaN is blamed on the bounds', async (t) => {
  await breaks(
    t,
    'bounds',
    checkStep(room, (state) => withPopulation(state, shifted(state, NaN)), quick),
  );
  await breaks(
    t,
    'bounds',
    checkProblem({ ...watering, fitness: undefined, field: { ...watering.field, score: () => NaN } }, quick),
  );
});

for (const [law, definition] of Object.entries({
  purity: {
    ...repelling,
    fitness: (parts) => energy(parts.map((part) => Object.assign(part, { x: part.x / 2 }))),
  },
  determinism: { ...repelling, fitness: (parts) => energy(parts) + calls++ },
  bounds: { ...repelling, neighbour: ({ x, y }) => ({ x: x + 0.5, y }) },
  incremental: { ...watering, field: { ...watering.field, footprint: ({ at }) => [at] } },
})) {
  test(`a problem that breaks the ${law} law is caught`, (t) =>
    breaks(t, law, checkProblem(defineProblem(definition), quick)));
}

test('a problem whose saved states cannot be restored is caught', async (t) => {
  let drift = 0;
  const problem = defineProblem({ ...repelling, fitness: (parts) => energy(parts) + drift++ });
  await breaks(t, 'json', checkProblem(problem, { ...quick, laws: ['json'] }));
});

test('a wrong gain in an evaluator is caught, with a small counterexample', async (t) => {
  const evaluator = () => ({ ...summing.evaluator(), gainOfRemoving: () => 0 });
  const error = await t.throwsAsync(checkProblem(defineProblem({ ...summing, evaluator }), quick));
  t.regex(error.message, /^the incremental law is broken: .*incremental fitness is .* but plain fitness is/);
  t.is(error.counterexample[0].length, 1);
});

test('a transform may be asynchronous, but may not remember', async (t) => {
  const later = pipe(
    concatMap(async (state) => state),
    steadyState({ gaussian: 1 }),
  );
  await t.notThrowsAsync(checkTransform(room, later, quick));
  const counting = scan((_, state, index) => update(state, { notes: { index } }), null);
  await breaks(t, 'determinism', checkTransform(room, counting, quick));
});

test('the arbitraries reach every optimiser, and layouts of every legal length', (t) => {
  const states = fc.sample(arbitraryState(room), { seed: 1, numRuns: 80 });
  t.is(new Set(states.map(({ algorithm }) => algorithm)).size, 7);
  t.true(states.some(({ cycle }) => cycle.next === 'culling'));
  const lengths = fc
    .sample(arbitraryLayout(problems.field), { seed: 1, numRuns: 200 })
    .map(({ length }) => length);
  t.deepEqual([...new Set(lengths)].sort(), [2, 3, 4, 5, 6, 7, 8, 9]);
});
