// Property-test a step of our own, and draw what it does.
import { writeFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { type Lamp, lamps, partsOf, scatter, type State, withPopulation } from 'parisian';
import { toSvg } from 'parisian/node';
import { arbitraryState, checkStep } from 'parisian/testing';

/** Rounds each lamp down to a multiple of 7 pixels. */
function snap(state: State<Lamp>): State<Lamp> {
  const snapped = state.population.map((lamp) => {
    const [x, y, ...rest] = lamp.genes;
    return { ...lamp, genes: [7 * Math.floor(x / 7), 7 * Math.floor(y / 7), ...rest] };
  });
  return withPopulation(state, snapped);
}

const room = lamps({ size: 10 });

// The five laws that every step must keep.
await checkStep(room, snap);

// And one of its own: snapping twice is snapping once.
fc.assert(
  fc.property(arbitraryState(room), (state) => snap(snap(state)).fitness === snap(state).fitness),
  { seed: 1 },
);
console.log('snap keeps every law');

const snapped = snap(scatter({ switches: false })({ problem: room, seed: 1 }));
writeFileSync(
  'snap.svg',
  toSvg(room.draw(partsOf(snapped)), { title: 'Random lamps, snapped to a 7-pixel grid' }),
);
