import test from 'ava';
import * as parisian from 'parisian';
import { pipe } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { randomState, stateWith } from '../support/states.js';

const { steps, lamps, update } = parisian;
const marbles = (t, body) => new TestScheduler((actual, expected) => t.deepEqual(actual, expected)).run(body);

const rates = { gaussian: 0.5, genealogical: 0.5 };
const flies = steps.steadyState(rates)(randomState(lamps({ size: 40 })));
const stalled = update(flies, { stagnation: { reference: 1, generations: 5, stalled: true } });
const swept = steps.sweep({ candidates: 500 })(stateWith([[5, 5]]));

const cases = {
  steadyState: [flies, rates],
  adaptRates: [flies, Object.keys(rates)],
  swarmFlight: [flies],
  classicalFlight: [parisian.scatterSolutions()({ problem: lamps({ size: 3 }), seed: 1 })],
  detectStagnation: [stalled, 3],
  mitosisAndCulling: [stalled],
  endOnStagnation: [stalled],
  cool: [swept],
  sweep: [swept, { candidates: 50 }],
  adaptSteps: [swept],
};

for (const [name, [state, ...parameters]] of Object.entries(cases)) {
  const transform = parisian[name](...parameters);
  const stepped = steps[name](...parameters)(state);

  test(`${name} is its pure step, state for state, with no memory`, (t) => {
    t.notDeepEqual(stepped, state);
    marbles(t, ({ cold, expectObservable }) => {
      expectObservable(cold('-a--a|', { a: state }).pipe(transform)).toBe('-b--b|', { b: stepped });
    });
  });

  test(`${name} passes on errors, and stops its source`, (t) => {
    marbles(t, ({ cold, expectObservable, expectSubscriptions }) => {
      expectObservable(cold('--#').pipe(transform)).toBe('--#');
      const source = cold('-a---a', { a: state });
      expectObservable(source.pipe(transform), '^--!').toBe('-b', { b: stepped });
      expectSubscriptions(source.subscriptions).toBe('^--!');
    });
  });
}

test('transforms compose in the order given', (t) => {
  const nearlyStalled = update(flies, { stagnation: { reference: 1, generations: 4, stalled: false } });
  const [detect, cycle] = [parisian.detectStagnation(5), parisian.mitosisAndCulling()];
  const events = (states) => states.pipe(parisian.lift((state) => state.events));
  marbles(t, ({ cold, expectObservable }) => {
    const source = cold('a|', { a: nearlyStalled });
    expectObservable(source.pipe(pipe(detect, cycle), events)).toBe('m|', { m: ['mitosis'] });
    expectObservable(source.pipe(pipe(cycle, detect), events)).toBe('n|', { n: [] });
  });
});

test('stopWhen emits the state that meets the rule, names it, and lets go of its source', (t) => {
  const at = (generation, more = {}) => update(flies, { generation, ...more });
  marbles(t, ({ cold, expectObservable, expectSubscriptions }) => {
    const source = cold('a-b-c-d', { a: at(0), b: at(1), c: at(2), d: at(3) });
    expectObservable(source.pipe(parisian.stopWhen(parisian.generations(2)))).toBe('a-b-(c|)', {
      a: at(0),
      b: at(1, { progress: 0.5 }),
      c: at(2, { progress: 1, stoppedBy: 'generations' }),
    });
    expectSubscriptions(source.subscriptions).toBe('^---!');
  });
});
