// A walk in the kernel must be the walk of plain code, to the last bit.
import assert from 'node:assert/strict';
import test from 'ava';
import * as fc from 'fast-check';
import {
  anneal,
  applyEdit,
  budget,
  defineProblem,
  disc,
  editLayout,
  lamps,
  optimise,
  partsOf,
  scatter,
  strict,
  withPopulation,
} from 'parisian';

const SCORES = [
  (count) => Number(count === 1),
  (count) => (count > 1 ? 0.7 : count),
  (count) => ((count * count) % 7) - 3,
  (count) => Math.sqrt(count) - 0.1,
];

const withoutKernel = (problem) => ({
  ...problem,
  createTally: () => Object.assign(problem.createTally(), { quickWalk: undefined }),
});

const begin = (problem, population, seed = 1) => scatter({ switches: false, population })({ problem, seed });

function walked(state, steps, offsets, temperature) {
  const shifts = offsets.length / state.problem.genes.length;
  const walk = {
    offsets: Float64Array.from(offsets),
    temperature,
    accepted: new Float64Array(shifts),
    changes: new Float64Array(shifts),
  };
  return { ...editLayout(state, (layout) => layout.walk(steps, walk)), ...walk, problem: undefined };
}

const gene = fc
  .record({
    min: fc.integer({ min: -12, max: 3 }),
    max: fc.integer({ min: 4, max: 50 }),
    kind: fc.constantFrom({}, {}, { integer: true }, { periodic: true }),
  })
  .map(({ kind, ...range }) => ({ ...range, ...kind }));

test('the kernel walks as plain code does, on any grid', (t) => {
  let made = 0;
  const property = fc.property(
    fc.record({
      genes: fc.record({ x: gene, y: gene }),
      goal: fc.constantFrom('maximise', 'minimise'),
      count: fc.constantFrom(1, 7, 300),
    }),
    fc.record({
      width: fc.integer({ min: 1, max: 40 }),
      height: fc.integer({ min: 1, max: 40 }),
      footprint: fc.constantFrom(disc(1), disc(4), disc(9.5), [
        [3, -2],
        [-20, 0],
      ]),
      score: fc.constantFrom(...SCORES),
      divisor: fc.constantFrom(1, 7),
    }),
    fc.array(fc.oneof(fc.integer({ min: -2, max: 2 }), fc.integer({ min: -150, max: 150 })), {
      minLength: 12,
      maxLength: 12,
    }),
    fc.constantFrom(1, 0.3),
    fc.constantFrom(0, 1, Infinity),
    (outline, field, whole, unit, temperature) => {
      const problem = defineProblem({ ...outline, field });
      const offsets = whole.map((offset, i) => offset * (problem.genes[i % 2].integer ? 1 : unit));
      const [quick, plain] = [problem, withoutKernel(problem)].map((each) =>
        walked(begin(each, outline.count), 700, offsets, temperature),
      );
      assert.deepEqual(quick, plain);
      made += quick.accepted.reduce((a, b) => a + b);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 120, includeErrorInReport: true });
  t.true(made > 10_000);
});

test('a walk stays right on a pile of more parts than a byte counts', (t) => {
  const field = { width: 30, height: 30, footprint: disc(3), score: (count) => Math.min(count, 200) ** 2 };
  const problem = defineProblem({ genes: { x: [0, 29], y: [0, 29] }, count: 300, field });
  const pile = Array.from({ length: 300 }, (_, i) => ({ genes: i < 120 ? [10, 10] : [22, 10] }));
  const [quick, plain] = [problem, withoutKernel(problem)].map((each) =>
    walked(withPopulation(begin(each, 300), pile), 3000, [-12, 0, 12, 0, 1, 0, 0, -1], 300),
  );
  t.deepEqual(quick, plain);
  t.is(quick.fitness, problem.fitness(quick.population.map(({ genes: [x, y] }) => ({ x, y }))));
});

test('a walk counts its steps, keeps its best, and leaves most of them to the kernel', (t) => {
  const problem = lamps({ size: 30 });
  const state = begin(problem, 30);
  let asked = 0;
  const after = editLayout(state, (layout) => {
    const gainOfMoving = layout.gainOfMoving.bind(layout);
    layout.gainOfMoving = (...move) => (asked++, gainOfMoving(...move));
    layout.walk(5000, { offsets: Float64Array.of(1, 0, -1, 0, 0, 2, 0, -2, 11, 11), temperature: 0.002 });
  });
  t.is(after.created, state.created + 5000);
  t.true(asked < 100);
  t.true(after.best.fitness > after.fitness && after.fitness > state.fitness);
  t.is(after.best.fitness, problem.fitness(after.best.parts));
  t.is(after.fitness, problem.fitness(partsOf(after)));
});

test('a walk accepts a loss with the odds of the Metropolis rule', (t) => {
  const problem = defineProblem({ genes: { x: [0, 1e6] }, count: 1, fitness: ([{ x }]) => -x });
  const { accepted, changes } = walked(
    withPopulation(begin(problem, 1), [{ genes: [5e5] }]),
    8000,
    [1, -1],
    2,
  );
  t.true(Math.abs(accepted[1] / 4000 - 1) < 0.04);
  t.true(Math.abs(accepted[0] / 4000 - Math.exp(-1 / 2)) < 0.04);
  t.deepEqual(changes, accepted);
});

test('a walk moves no pinned part', (t) => {
  const state = begin(lamps({ size: 5 }), 5);
  const [part] = partsOf(state);
  const { population } = walked(applyEdit(state, { kind: 'pin', part }), 100, [1, 1], Infinity);
  t.deepEqual(
    population.map(({ genes }, i) => String(genes) === String(state.population[i].genes)),
    [true, false, false, false, false],
  );
});

test('a walk refuses what it cannot take', (t) => {
  const field = { width: 9, height: 9, footprint: disc(2), score: SCORES[0] };
  const whole = { min: 0, max: 8, integer: true };
  const state = begin(defineProblem({ genes: { x: whole, y: whole }, count: 2, field }), 2);
  const walk = (steps, offsets, temperature) => () =>
    editLayout(state, (layout) => layout.walk(steps, { offsets, temperature }));
  t.throws(walk(1.5, Float64Array.of(1, 0), 0), { message: /whole number of steps, not 1.5/ });
  t.throws(walk(9, Float64Array.of(1, 0), NaN), { message: /temperature must be 0 or more/ });
  for (const offsets of [[1, 0], Float64Array.of(1), new Float64Array(0), new Float64Array(2050)])
    t.throws(walk(9, offsets, 0), { message: /offsets must be a Float64Array of 1 to 1024 shifts/ });
  for (const offset of [0.25, NaN])
    t.throws(walk(9, Float64Array.of(offset, 0), 0), { message: /optimiser's x must be/ });
});

test('anneal makes the same run without the kernel, and when it is checked strictly', async (t) => {
  const problem = lamps({ width: 30, height: 21, radius: 3.5 });
  const [quick, ...others] = await Promise.all(
    [problem, withoutKernel(problem), strict(problem)].map(async (each) => {
      const { parts, fitness, created } = await optimise(each, {
        optimiser: anneal({ candidates: 3500 }),
        until: budget(7000),
        seed: 1,
      });
      return { parts, fitness, created };
    }),
  );
  t.deepEqual(others, [quick, quick]);
});
