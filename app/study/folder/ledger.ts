import { isDeepStrictEqual } from 'node:util';
import { InputError } from '../../../src/errors.js';
import { runKey, runName, type RunRecord } from '../outcome.js';
import type { Task } from '../plan/tasks.js';

/** A run that the clock ended may end otherwise each time. Any other has one result. */
const agree = (a: RunRecord, b: RunRecord): boolean =>
  [a, b].some(({ stoppedBy }) => stoppedBy === 'time') ||
  isDeepStrictEqual({ ...a, seconds: 0 }, { ...b, seconds: 0 });

/** Finished runs, each counted once. */
export class Ledger {
  private readonly byRun = new Map<string, RunRecord>();

  get size(): number {
    return this.byRun.size;
  }

  get records(): RunRecord[] {
    return [...this.byRun.values()];
  }

  has({ cell, run }: Task): boolean {
    return this.byRun.has(runKey(cell, run));
  }

  /** Says whether the run is new. @throws InputError if it is known, with another result */
  add(record: RunRecord): boolean {
    const key = runKey(record, record.run);
    const known = this.byRun.get(key);
    if (known && !agree(known, record))
      throw new InputError(`${runName(record)} has two different results; delete the line of the wrong one`);
    if (!known) this.byRun.set(key, record);
    return !known;
  }
}
