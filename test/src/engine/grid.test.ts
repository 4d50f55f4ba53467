// The kernel, the plain code that stands in for it, and counting pixel by pixel must all agree.
import assert from 'node:assert/strict';
import test from 'ava';
import * as fc from 'fast-check';
import { defineProblem, disc, optimise } from 'parisian';
import { allocateBlock } from '../../../src/engine/tally/grid/arena.js';
import { gridTallies } from '../../../src/engine/tally/grid/grid-tally.js';
import { Random } from '../../../src/support/random.js';

const SCORES = {
  once: (count) => Number(count === 1),
  weighted: (count) => (count > 1 ? 0.7 : count),
  capped: (count) => Math.min(count, 5),
  cycling: (count) => ((count * count) % 7) - 3,
  root: (count) => Math.sqrt(count) - 0.1,
  huge: (count) => 3 ** 33 * Math.min(count, 4) + count,
};

function withoutKernel(bytes) {
  const { arena, start } = allocateBlock(bytes);
  return { arena: { ...arena, kernel: undefined }, start };
}

function talliesOf(field) {
  const genes = [field.width, field.height].map((side) => ({ min: 0, max: side - 1 }));
  return [allocateBlock, withoutKernel].map((allocate) => gridTallies(field, genes, 1, allocate)());
}

function countPlainly({ width, height, footprint, score }, places) {
  const counts = new Array(width * height).fill(0);
  for (const [x, y] of places) {
    for (const [dx, dy] of footprint) {
      const [column, row] = [Math.floor(x) + dx, Math.floor(y) + dy];
      if (column >= 0 && column < width && row >= 0 && row < height) counts[row * width + column]++;
    }
  }
  return counts.reduce((total, count) => total + score(count), 0);
}

/** Piles parts on one spot, and then makes random changes, checking every answer on the way. */
function wander(field, { seed, pile, steps }) {
  const random = Random.seeded(seed);
  const [kernel, plain] = talliesOf(field);
  const both = (method, ...given) => {
    const answer = kernel[method](...given);
    assert.equal(answer, plain[method](...given), method);
    return answer;
  };
  const reach = field.footprint.reduce((most, [dx, dy]) => Math.max(most, Math.abs(dx), Math.abs(dy)), 0);
  const anywhere = () =>
    Float64Array.of(field.width, field.height).map((side) => random.between(-reach - 3, side + reach + 3));
  const heap = Float64Array.of(random.below(field.width), random.below(field.height));
  const places = Array.from({ length: pile }, () => heap);
  for (let slot = 0; slot < pile; slot++) for (const tally of [kernel, plain]) tally.add(slot, heap);

  const isWhole = [0, 1, 2, 4].every(
    (count) => Number.isInteger(field.score(count)) && field.score(count) < 1e6,
  );
  const slack = isWhole ? 0 : 1e-11 * field.width * field.height * (1 + Math.abs(field.score(pile + steps)));
  const near = (found, expected) =>
    assert.ok(Math.abs(found - expected) <= slack, `${found} is not ${expected}`);
  let before = countPlainly(field, places);
  for (let step = 0; step < steps; step++) {
    const slot = random.below(places.length);
    const [kind, stride] = [
      places.length === 0 ? 0 : random.below(5),
      [2, 6, 2 * reach + 3][random.below(3)],
    ];
    const from = places[slot] ?? heap;
    const to =
      random.below(4) === 0 ? anywhere() : from.map((value) => value + random.between(-stride, stride));
    let gain;
    if (kind < 2) {
      gain = both('gainOfAdding', to);
      both('add', places.push(to) - 1, to);
    } else if (kind < 4) {
      gain = both('gainOfMoving', slot, to);
      both('move', slot, (places[slot] = to));
    } else {
      gain = both('gainOfRemoving', places.length - 1);
      both('remove', places.length - 1);
      places.pop();
    }
    const after = countPlainly(field, places);
    near(gain, after - before);
    both('total');
    both('settle');
    near(both('total'), (before = after));
  }
  both('clear');
  both('add', 0, heap);
  both('settle');
  near(both('total'), countPlainly(field, [heap]));
}

const stamps = fc.integer({ min: 0, max: 20 }).chain((reach) => {
  const offset = fc.integer({ min: -reach, max: reach });
  return fc.uniqueArray(fc.tuple(offset, offset), {
    minLength: 1,
    maxLength: 150,
    size: 'max',
    selector: String,
  });
});

for (const [name, score] of Object.entries(SCORES)) {
  test(`any stamp, on and off any grid, with the score "${name}"`, (t) => {
    const side = fc.integer({ min: 1, max: 40 });
    const footprint = fc.oneof(stamps, fc.integer({ min: 1, max: 10 }).map(disc));
    const pile = fc.constantFrom(0, 0, 3, 8, 126, 128, 256);
    const agreement = fc.property(
      fc.record({ width: side, height: side, footprint }),
      fc.nat(),
      pile,
      (grid, seed, pile) => wander({ ...grid, score }, { seed, pile, steps: 25 }),
    );
    t.notThrows(() => fc.assert(agreement, { seed: 1, numRuns: 20 }));
  });
}

test('a stamp of the longest reach, with more rows than a byte can sum', (t) => {
  const bar = Array.from({ length: 513 }, (_, row) => [row % 3, row - 256]);
  const footprint = [...bar, [-256, -256], [256, 256]];
  for (const score of [SCORES.once, SCORES.root])
    t.notThrows(() => wander({ width: 30, height: 600, footprint, score }, { seed: 1, pile: 4, steps: 12 }));
});

test('a count may pass 65,535, and come back', (t) => {
  const [tally] = talliesOf({ width: 3, height: 3, footprint: [[0, 0]], score: (count) => count * count });
  const [parts, middle] = [66_000, Float64Array.of(1, 1)];
  for (let slot = 0; slot < parts; slot++) tally.add(slot, middle);
  t.is(tally.total(), parts * parts);
  t.is(tally.gainOfAdding(middle), 2 * parts + 1);
  for (let slot = 1; slot < parts; slot++) tally.remove(slot);
  t.is(tally.total(), 1);
  t.is(tally.gainOfRemoving(0), -1);
});

test('the kernel answers by default, and declines only near a full pixel', (t) => {
  let declined = 0;
  const watching = (bytes) => {
    const { arena, start } = allocateBlock(bytes);
    const change = (...given) => {
      const gain = arena.kernel.change(...given);
      declined += Number(Number.isNaN(gain));
      return gain;
    };
    return { arena: { ...arena, kernel: { ...arena.kernel, change } }, start };
  };
  const field = { width: 20, height: 20, footprint: disc(3), score: SCORES.root };
  const tally = gridTallies(
    field,
    [0, 1].map(() => ({ min: 0, max: 19 })),
    1,
    watching,
  )();
  for (let slot = 0; slot < 130; slot++) tally.add(slot, Float64Array.of(9, 9));
  t.is(declined, 3);
});

test('a part that is nowhere counts for nothing, and an empty slot is refused', (t) => {
  const [tally] = talliesOf({ width: 9, height: 9, footprint: disc(3), score: SCORES.once });
  [NaN, Infinity, -Infinity, 1e300, -(2 ** 32)].forEach((far, slot) =>
    tally.add(slot, Float64Array.of(far, 4)),
  );
  t.is(tally.total(), 0);
  tally.remove(0);
  for (const slot of [0, 7, 1000, -1]) t.throws(() => tally.remove(slot), { message: /no part in slot/ });
});

// From release ba43127. The fitness, and the sum of the remembered marginals.
const RELEASED = {
  fa: [427.0592927523591, 298.3210021392129],
  copso: [436.35583960249056, 298.08060280934245],
};

for (const [optimiser, expected] of Object.entries(RELEASED)) {
  test(`${optimiser} rounds as released, with a fractional score that varies at high counts`, async (t) => {
    const problem = defineProblem({
      genes: { x: [0, 29], y: [0, 21] },
      count: 40,
      field: { width: 30, height: 22, footprint: disc(5).reverse(), score: (count) => count / (count + 1.7) },
    });
    const found = [];
    await optimise(problem, { optimiser, seed: 1, until: (state) => found.push(state) > 20 });
    const { fitness, population } = found.at(-1);
    t.deepEqual([fitness, population.reduce((sum, { memory }) => sum + (memory?.fitness ?? 0), 0)], expected);
  });
}
