import test from 'ava';
import {
  aborted,
  allOf,
  anyOf,
  budget,
  converged,
  elapsed,
  evolve,
  generations,
  OptionError,
} from 'parisian';
import { optimise, rule, stagnant, stopWhen, target } from 'parisian';
import { problems } from '../support/problems.js';
import { collect, randomState } from '../support/states.js';

const base = randomState();
const at = (generation, more = {}) => ({ ...base, generation, created: 10 * generation, ...more });
const withBest = (fitness, problem = base.problem) => at(0, { problem, best: { ...base.best, fitness } });
const verdicts = (condition, states) => states.map(anyOf(condition).watch());
const endings = (condition, states) => verdicts(condition, states).map(({ stoppedBy }) => stoppedBy);

test('generations and budget say how near they are, and where they end', (t) => {
  t.deepEqual(verdicts(generations(4), [at(1), at(4)]), [
    { stoppedBy: null, progress: 0.25, limits: { generations: 4 } },
    { stoppedBy: 'generations', progress: 1, limits: { generations: 4 } },
  ]);
  t.deepEqual(verdicts(budget(25), [at(2), at(3)]), [
    { stoppedBy: null, progress: 0.8, limits: { created: 25 } },
    { stoppedBy: 'budget', progress: 1, limits: { created: 25 } },
  ]);
});

test('elapsed counts from the first state of each run, and forecasts the cost', (t) => {
  let now = 5000;
  const second = elapsed(1000, () => (now += 250));
  for (let run = 0; run < 2; run++) {
    const seen = verdicts(
      second,
      [0, 1, 2, 3, 4].map((generation) => at(generation)),
    );
    t.deepEqual(
      seen.map(({ progress }) => progress),
      [0, 0.25, 0.5, 0.75, 1],
    );
    t.deepEqual(seen.slice(3), [
      { stoppedBy: null, progress: 0.75, limits: { created: 40 } },
      { stoppedBy: 'time', progress: 1, limits: { created: 40 } },
    ]);
  }
});

test("target follows the problem's goal", (t) => {
  t.deepEqual(endings(target(0.6), [withBest(0.5), withBest(0.6)]), [null, 'target']);
  const falling = [30, 20, 10].map((fitness) => withBest(fitness, problems.plain));
  t.deepEqual(
    verdicts(target(10), falling).map(({ progress }) => progress),
    [0, 0.5, 1],
  );
});

test('stagnant counts from the last best', (t) => {
  const best = { ...base.best, generation: 3 };
  t.deepEqual(endings(stagnant(2), [at(4, { best }), at(5, { best })]), [null, 'stagnation']);
});

test('converged needs a whole window within the tolerance', (t) => {
  const states = [1, 2, 2.05, 2.2, 2.25, 2.21].map((fitness) => at(0, { fitness }));
  t.deepEqual(endings(converged({ window: 3, tolerance: 0.1 }), states), [
    null,
    null,
    null,
    null,
    null,
    'convergence',
  ]);
});

test('a predicate is a rule, under its own name', (t) => {
  const late = (state) => state.generation > 1;
  t.deepEqual(endings(late, [at(1), at(2)]), [null, 'late']);
  t.deepEqual(
    endings(() => true, [at(0)]),
    ['predicate'],
  );
  t.is(
    verdicts(
      rule(
        'half',
        () => false,
        () => 0.5,
      ),
      [at(0)],
    )[0].progress,
    0.5,
  );
});

test('anyOf and allOf nest', (t) => {
  const nested = anyOf(allOf(generations(2), budget(40)), generations(8));
  t.deepEqual(verdicts(nested, [at(3), at(4)]), [
    { stoppedBy: null, progress: 0.75, limits: { generations: 2, created: 40 } },
    { stoppedBy: 'generations and budget', progress: 1, limits: { generations: 2, created: 40 } },
  ]);
  t.deepEqual(endings(anyOf(budget(5), generations(1)), [at(1)]), ['budget']);
  t.deepEqual(endings(anyOf(), [at(1e9)]), [null]);
});

test('an abort ends the run with its next state', async (t) => {
  const controller = new AbortController();
  const abortAtThree = ({ generation }) => (generation === 3 && controller.abort(), false);
  const result = await optimise(base.problem, { until: anyOf(abortAtThree, aborted(controller.signal)) });
  t.like(result, { generations: 3, stoppedBy: 'aborted' });
});

test("stopWhen keeps an optimiser's own ending", async (t) => {
  const states = await collect(evolve(problems.lamps, { optimiser: 'fa' }).pipe(stopWhen(generations(1e6))));
  t.like(states.at(-1), { stoppedBy: 'stagnation', progress: 1 });
});

test('rules refuse bad limits', (t) => {
  const makers = [
    () => generations(1.5),
    () => budget(-1),
    () => elapsed(NaN),
    () => target('high'),
    () => stagnant(0),
  ];
  for (const make of [...makers, () => converged({ window: 1, tolerance: 0 }), () => anyOf(null)]) {
    t.throws(make, { instanceOf: OptionError });
  }
});
