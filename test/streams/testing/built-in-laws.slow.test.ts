import test from 'ava';
import { fa, pso, steps } from 'parisian';
import { checkProblem, checkStep } from 'parisian/testing';
import { problems } from '../../support/problems.js';

const quick = { numRuns: 12, maxGenerations: 6 };

for (const [name, problem] of Object.entries(problems)) {
  test(`the ${name} problem keeps its laws, and the built-in steps keep theirs on it`, async (t) => {
    await t.notThrowsAsync(checkProblem(problem, quick));
    const births = steps.steadyState({ crossover: 0.5, genealogical: 0.5 });
    const optimisers = [fa(), pso()];
    for (const step of [births, steps.mitosis(), steps.culling(), steps.sweep({ candidates: 20 })]) {
      await t.notThrowsAsync(checkStep(problem, step, { ...quick, optimisers }));
    }
  });
}
