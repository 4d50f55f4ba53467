import { oneOf } from '../../src/input/codecs.js';
import { parse } from '../../src/input/parse.js';
import { anneal } from './anneal.js';
import { copso } from './copso.js';
import { fa, sfa35, sfa70, sfaBi } from './flies.js';
import type { Optimiser } from './optimiser.js';
import { pso } from './pso.js';

/** Every built-in optimiser, by the name that the command line and results use. */
export const optimisers = Object.freeze({ anneal, fa, sfa35, sfa70, 'sfa-bi': sfaBi, copso, pso });

export type OptimiserName = keyof typeof optimisers;

export const optimiserName = oneOf(...(Object.keys(optimisers) as OptimiserName[]));

/** @throws OptionError if the name or an option is unknown */
export const optimiserNamed = (name: string, options: object = {}): Optimiser =>
  optimisers[parse(optimiserName, name, 'algorithm')](options);

export const resolveOptimiser = (chosen: Optimiser | string): Optimiser =>
  typeof chosen === 'string' ? optimiserNamed(chosen) : chosen;
