import { setTimeout } from 'node:timers/promises';

/** What a request costs in milliseconds, beside the work that can be timed. */
const OVERHEAD = 0.5;
const POLL_MILLISECONDS = 10;

/** Rations costly work for viewers: each piece is paid off, quickly while runs rest and slowly while they work. */
export class Allowance {
  private debt = 0;
  private last = { now: performance.now(), worked: 0 };

  constructor(
    /** Of the time that runs work, the share that all viewers together may take. */
    private readonly share: number,
    /** The milliseconds that runs have worked so far. */
    private readonly worked: () => number,
  ) {}

  isDue(): boolean {
    this.settle();
    return this.debt === 0;
  }

  spend<Value>(work: () => Value): Value {
    this.settle();
    try {
      return work();
    } finally {
      const debt = this.debt + performance.now() - this.last.now + OVERHEAD;
      this.settle();
      this.debt = debt;
    }
  }

  /** Does the work as soon as it is due, unless it is no longer `wanted` by then. */
  async whenDue(work: () => void, wanted: () => boolean): Promise<void> {
    while (wanted() && !this.isDue()) await setTimeout(POLL_MILLISECONDS);
    if (wanted()) this.spend(work);
  }

  private settle(): void {
    const reading = { now: performance.now(), worked: this.worked() };
    const passed = reading.now - this.last.now;
    const worked = Math.min(passed, reading.worked - this.last.worked);
    this.debt = Math.max(0, this.debt - this.share * worked - (passed - worked));
    this.last = reading;
  }
}
