import { whole } from '../input/codecs.js';
import { parse } from '../input/parse.js';
import { isBetter } from '../state/edit.js';
import type { Step } from '../state/state.js';
import { update } from '../state/update.js';

export const patienceCodec = whole({ min: 1 });

/** Counts generations that do not beat the best since the last restart, and sets `stalled` after `patience` in a row. */
export function detectStagnation(patience = 5): Step {
  parse(patienceCodec, patience, 'patience');
  return (state) => {
    const { problem, fitness, stagnation } = state;
    if (isBetter(problem, fitness, stagnation.reference)) return restartStagnation(state);
    const generations = stagnation.generations + 1;
    return update(state, { stagnation: { ...stagnation, generations, stalled: generations >= patience } });
  };
}

/** Starts the count again, from the present fitness. */
export const restartStagnation: Step = (state) =>
  update(state, { stagnation: { reference: state.fitness, generations: 0, stalled: false } });
