import test from 'ava';
import {
  anneal,
  budget,
  copso,
  defineProblem,
  elapsed,
  fa,
  generations,
  lamps,
  optimise,
  optimisers,
} from 'parisian';
import { OptionError, pso, sfaBi } from 'parisian';
import { pipe, tap } from 'rxjs';
import { energy, repelling, watering } from '../support/problems.js';
import { mean, run } from '../support/states.js';

const meanFitness = async (problem, options, runs) =>
  mean(
    await Promise.all(
      Array.from(
        { length: runs },
        async (_, seed) => (await optimise(problem, { ...options, seed })).fitness,
      ),
    ),
  );

test("anneal beats the paper's optimisers on their own budget", async (t) => {
  for (const [size, cost] of [
    [3, 132],
    [10, 515],
    [100, 4330],
  ]) {
    t.true((await meanFitness(lamps({ size }), { until: budget(cost) }, 10)) >= 0.84, `size ${size}`);
  }
  t.true((await meanFitness(lamps({ size: 20 }), { until: budget(22_000) }, 5)) >= 0.9);
});

test('anneal spends its budget exactly, and cools as it goes', async (t) => {
  const states = await run(lamps({ size: 10 }), { until: budget(50_001) });
  const temperatureAt = (share) => states[Math.floor(share * (states.length - 1))].annealing.temperature;
  t.like(states.at(-1), { created: 50_001, stoppedBy: 'budget' });
  t.true(temperatureAt(0.1) > 3 * temperatureAt(1) && temperatureAt(1) > 0);
});

test('anneal fits its schedule to the time given', async (t) => {
  let now = 0;
  const { generation, ...rest } = anneal();
  const optimiser = {
    ...rest,
    generation: pipe(
      generation,
      tap(({ created }) => (now = created / 512)),
    ),
  };
  const states = await run(lamps({ size: 10 }), { optimiser, until: elapsed(100, () => now) });
  t.like(states.at(-1), { stoppedBy: 'time' });
  t.true(Math.abs(states.at(-1).created - 51_200) <= 1);
  t.true(states[40].annealing.temperature > 3 * states.at(-1).annealing.temperature);
});

test('anneal ends by itself, unless it is endless', async (t) => {
  const problem = defineProblem({ ...repelling, effort: 1e9 });
  t.like(await optimise(problem), { stoppedBy: 'cooled', created: 500 });
  const late = ({ created }) => created > 600;
  t.like(await optimise(problem, { optimiser: anneal({ endless: true }), until: late }), {
    stoppedBy: 'late',
  });
});

test('anneal needs no tuning for the scale or the offset of a fitness', async (t) => {
  const [corners, centre] = [4 + Math.SQRT2, 4 * Math.SQRT2];
  for (const [scale, offset] of [
    [1, 0],
    [1e-9, 0],
    [1e9, 0],
    [1, 1e4],
  ]) {
    const fitness = (parts) => scale * energy(parts) + offset * parts.length;
    const { parts } = await optimise(defineProblem({ ...repelling, fitness }), { until: budget(20_000) });
    t.true(energy(parts) < 1.005 * (corners + centre), `scale ${scale}, offset ${offset}`);
  }
});

test('anneal takes hints, and brings them within bounds', async (t) => {
  const calls = { neighbour: 0, partAt: 0 };
  const problem = defineProblem({
    ...watering,
    neighbour: ({ at, power }, random) => (calls.neighbour++, { at: at + random.between(-30, 30), power }),
    field: { ...watering.field, partAt: (cell) => (calls.partAt++, { at: cell, power: 1 }) },
  });
  const { parts } = await optimise(problem, { until: budget(2000) });
  t.true(calls.neighbour > 1000 && calls.partAt > 20);
  t.true(parts.every(({ at }) => Number.isInteger(at) && at >= 0 && at <= 17));
});

test('with a fixed count, a birth replaces a part of little use', async (t) => {
  const problem = defineProblem({
    genes: { x: [0, 1] },
    count: 10,
    fitness: (parts) => parts.reduce((sum, { x }) => sum + x, 0),
  });
  const layout = [...Array(9).fill({ x: 1 }), { x: 0 }];
  const optimiser = anneal({ births: 1, deaths: 0 });
  const { parts } = await optimise(problem, { optimiser, layout, until: budget(200) });
  t.deepEqual(parts.slice(0, 9), layout.slice(0, 9));
  t.true(parts[9].x > 0.9);
});

test('with a fixed count there is no switch, mitosis or culling', async (t) => {
  for (const optimiser of [fa({ maxGenerations: 40 }), copso({ maxGenerations: 40 })]) {
    const states = await run(defineProblem(repelling), { optimiser });
    t.true(
      states.every(
        ({ switched, events, population }) => !switched && events.length === 0 && population.length === 5,
      ),
    );
    t.like(states.at(-1), { generation: 40, stoppedBy: 'generations' });
  }
});

test('cost is counted as in the paper', async (t) => {
  const costs = async (optimiser) =>
    (await run(lamps({ size: 10 }), { optimiser, until: generations(2) })).map((state) => state.created);
  t.deepEqual(await costs('fa'), [10, 20, 30]);
  t.deepEqual(await costs('copso'), [10, 20, 30]);
  t.deepEqual(await costs('pso'), [120, 240, 360]);
});

test('pso ends 50 iterations after its last improvement', async (t) => {
  const last = (await run(lamps({ size: 3 }), { optimiser: pso() })).at(-1);
  t.deepEqual([last.stoppedBy, last.generation - last.best.generation], ['stagnation', 50]);
});

test("options express the article's Table 1 as printed", async (t) => {
  const optimiser = sfaBi({ population: (size) => 3 * size, switches: false, mutationRange: 64 });
  const [first] = await run(lamps({ size: 10 }), { optimiser, until: generations(0) });
  t.deepEqual([first.population.length, first.population[0].genes.length], [30, 2]);
});

test('every preset refuses an option that it does not know', (t) => {
  for (const preset of Object.values(optimisers))
    t.throws(() => preset({ sped: 1 }), { instanceOf: OptionError, message: /^sped is unknown/ });
  t.throws(() => fa({ rates: { immigration: 0.5, gaussian: 0.4 } }), {
    message: 'rates must sum to 1, not 0.9',
  });
  t.throws(() => fa({ rates: { teleport: 1 } }), {
    message: /unknown operator teleport; the known ones are/,
  });
  t.throws(() => anneal({ births: 0.7, deaths: 0.7 }), { message: /sum to more than 1/ });
});
