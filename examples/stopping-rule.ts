// Stop when the run is good enough and has settled, or when it has cost too much, whichever comes first.
import { allOf, anyOf, budget, lamps, marginalsOf, optimise, rule, sfaBi, stagnant } from 'parisian';

const everyLampHelps = rule('every lamp helps', (state) => marginalsOf(state).every((gain) => gain > 0));

const { stoppedBy, generations, fitness } = await optimise(lamps({ size: 20 }), {
  optimiser: sfaBi({ endless: true }),
  until: anyOf(allOf(everyLampHelps, stagnant(20)), budget(50_000)),
});

console.log(`Stopped by "${stoppedBy}" after ${generations} generations, at ${fitness.toFixed(4)}`);
