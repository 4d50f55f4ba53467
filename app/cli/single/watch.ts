import { identity, type MonoTypeOperatorFunction } from 'rxjs';
import type { State } from '../../../src/state/state.js';
import { anyOf } from '../../../streams/rules/combine.js';
import type { Rule } from '../../../streams/rules/rule.js';
import type { Transform } from '../../../streams/transforms/lift.js';
import type { RunFlags } from './flags.js';
import type { Job } from './job.js';

/** What a dashboard adds to a run. */
export interface Watcher {
  /** Stands in the loop, and holds a generation back while the run is paused or paced. */
  readonly gate: Transform;
  readonly observe: MonoTypeOperatorFunction<State>;
  /** Milliseconds, less those spent held at the gate. */
  readonly clock: () => number;
  /** Met when the run is stopped from the page. */
  readonly until: Rule;
  /** Serves the final state until Ctrl-C. */
  linger(): Promise<void>;
  close(): Promise<void>;
}

const UNWATCHED: Watcher = {
  gate: identity,
  observe: identity,
  clock: () => performance.now(),
  until: anyOf(),
  linger: () => Promise.resolve(),
  close: () => Promise.resolve(),
};

export const openWatcher = (_job: Job, _flags: RunFlags, _interrupt: AbortSignal): Promise<Watcher> =>
  Promise.resolve(UNWATCHED);
