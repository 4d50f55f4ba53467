import test from 'ava';
import { budget, coverRegion, optimise } from 'parisian';

const square = (side) => ({
  type: 'Polygon',
  coordinates: [[0, 1, 2, 3].map((corner) => [corner % 3 === 0 ? 0 : side, corner < 2 ? 0 : side])],
});

test('on a region it betters greedy', async (t) => {
  const problem = coverRegion({ region: square(100), planar: true, radius: 27, count: 4 });
  const { fitness } = await optimise(problem, { until: budget(5000) });
  t.true(fitness > problem.fitness(problem.greedy()) + 0.02);
});

test('on a region where greedy cannot be bettered, it stops early', async (t) => {
  const problem = coverRegion({ region: square(100), planar: true, radius: 45, count: 1 });
  t.like(await optimise(problem), { stoppedBy: 'converged' });
});

test('where greedy places whole discs, it stops after one generation', async (t) => {
  const problem = coverRegion({ region: square(100), planar: true, radius: 5, count: 12 });
  const { stoppedBy, generations, fitness } = await optimise(problem);
  t.deepEqual([stoppedBy, generations], ['converged', 1]);
  t.true(Math.abs(fitness / ((12 * Math.PI * 5 ** 2) / 100 ** 2) - 1) < 0.02);
  t.like(await optimise(problem, { until: budget(3000) }), { stoppedBy: 'budget', created: 3000 });
});
