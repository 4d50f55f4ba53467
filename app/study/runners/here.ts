import { aborted } from '../../../streams/rules/limits.js';
import type { Design } from '../plan/design.js';
import { perform } from './perform.js';
import type { Runner } from './runner.js';

/** Runs one task at a time in this thread, for functions that no other thread can load. */
export function runHere(design: Design): Runner {
  const closing = new AbortController();
  return {
    capacity: 1,
    perform: (task) => perform(design, task, aborted(closing.signal)),
    close: () => Promise.resolve(closing.abort()),
  };
}
