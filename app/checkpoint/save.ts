import { defer, type MonoTypeOperatorFunction, tap } from 'rxjs';
import { callable, number, optionsOf } from '../../src/input/codecs.js';
import { parse } from '../../src/input/parse.js';
import type { JsonObject } from '../../src/json.js';
import type { Part } from '../../src/problem/genes.js';
import type { State } from '../../src/state/state.js';
import { checkWritable, writeAtomically } from '../files/write.js';
import { encodeCheckpoint } from './format.js';

export interface CheckpointOptions {
  /** Milliseconds between saves. Default 2000. */
  readonly every?: number;
  /** Gives what to keep beside the state, at each save. */
  readonly meta?: () => JsonObject;
  readonly clock?: () => number;
}

const checkpointOptions = optionsOf<CheckpointOptions>({
  every: number({ min: 0 }),
  meta: callable(),
  clock: callable(),
});

/**
 * Saves a run to a file, atomically: its first state, one every few seconds, and the last, however the run ends.
 *
 * @example evolve(problem).pipe(saveCheckpoints('run.json'))
 */
export function saveCheckpoints<P extends Part>(
  file: string,
  options: CheckpointOptions = {},
): MonoTypeOperatorFunction<State<P>> {
  const { every = 2000, meta = (): JsonObject => ({}), clock = Date.now } = parse(checkpointOptions, options);
  checkWritable('the checkpoint', file);
  return (source) =>
    defer(() => {
      let unsaved: State | undefined;
      let due = -Infinity;
      const save = (): void => {
        const state = unsaved;
        unsaved = undefined;
        if (state) writeAtomically(file, encodeCheckpoint(state, meta()));
        due = clock() + every;
      };
      const next = (state: State<P>): void => {
        unsaved = state;
        if (state.stoppedBy !== null || clock() >= due) save();
      };
      return source.pipe(tap({ next, complete: save, error: save, unsubscribe: save }));
    });
}
