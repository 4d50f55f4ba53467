import { callable, shape, text } from '../../src/input/codecs.js';
import type { Start } from '../../src/state/start.js';
import type { Transform } from '../transforms/lift.js';

/** A way to start, and a pipeline that makes each generation from the last. It serves any problem. */
export interface Optimiser {
  readonly name: string;
  /** Default `scatter()`. */
  readonly start?: Start;
  readonly generation: Transform;
}

export const optimiserCodec = shape(
  { name: text, generation: callable<Transform>() },
  { start: callable<Start>() },
);

/** The options that one piece of a preset takes, out of all the preset's own. */
export function optionsFor<Options extends object, Fields extends object>(
  fields: Fields,
  options: Options,
): Pick<Options, keyof Fields & keyof Options> {
  const taken = Object.entries(options).filter(([key, value]) => key in fields && value !== undefined);
  return Object.fromEntries(taken) as Pick<Options, keyof Fields & keyof Options>;
}
