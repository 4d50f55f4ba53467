import { pipe } from 'rxjs';
import { shedSites } from '../../src/cover/shed.js';
import { lift } from '../transforms/lift.js';
import type { Optimiser } from './optimiser.js';

/**
 * An optimiser for a cover problem that has a `target`: whenever it reaches the target, it goes on with one site
 * fewer. On any other problem it is the optimiser that it was given.
 *
 * @example optimise(problem, { optimiser: frugal(anneal()), layout: problem.greedy() })
 */
export const frugal = (optimiser: Optimiser): Optimiser => ({
  ...optimiser,
  generation: pipe(lift(shedSites), optimiser.generation),
});
