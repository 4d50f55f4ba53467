import { identity, type MonoTypeOperatorFunction } from 'rxjs';
import type { State } from '../../../src/state/state.js';
import { anyOf } from '../../../streams/rules/combine.js';
import { type Rule, rule } from '../../../streams/rules/rule.js';
import type { Transform } from '../../../streams/transforms/lift.js';
import { announce, linger, portOf } from '../../dashboard/command.js';
import { STOPPED } from '../../dashboard/board.js';
import { serveBoard } from '../../dashboard/dashboard.js';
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

export async function openWatcher(job: Job, flags: RunFlags, interrupt: AbortSignal): Promise<Watcher> {
  const port = portOf(flags);
  if (port === undefined) return UNWATCHED;
  const { board, url, close } = await serveBoard({ port, title: job.title });
  const { pacer } = board;
  interrupt.addEventListener('abort', () => pacer.release());
  announce(url);
  return {
    gate: pacer.gate,
    observe: board.watch(() => job),
    clock: pacer.clock,
    until: rule(STOPPED, () => pacer.stops > 0),
    linger: () => linger(url, interrupt),
    close,
  };
}
