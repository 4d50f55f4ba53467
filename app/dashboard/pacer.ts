import { Observable, Subject, type Subscription } from 'rxjs';
import type { Transform } from '../../streams/transforms/lift.js';
import type { Control, Speed } from './events.js';
import { intervalOf } from './pace.js';

/** Timers are too coarse for a shorter wait, so it is added to the next. */
const SHORTEST_WAIT = 4;

/** What the page's controls act on: it holds runs back between generations, and knows for how long it did. */
export class Pacer {
  paused = false;
  /** How often Stop has been pressed. A run ends when this rises. */
  stops = 0;
  private steps = 0;
  private gates = 0;
  private holding = 0;
  private heldSince: number | undefined;
  private heldBefore = 0;
  private released = false;
  private readonly controls = new Subject<void>();

  constructor(
    public speed: Speed,
    /** How near the runs are to their end. A state at the gate no longer says. */
    private readonly progress: () => number,
  ) {}

  get paced(): boolean {
    return this.gates > 0;
  }

  /** Milliseconds, less those in which every run was held. */
  readonly clock = (): number => (this.heldSince ?? performance.now()) - this.heldBefore;

  /** Stands first in a run's loop, which brings one state at a time. It is lighter than a `concatMap`. */
  readonly gate: Transform = (states) =>
    new Observable((subscriber) => {
      const ask = this.turnstile();
      this.count(1, 0);
      subscriber.add(() => this.count(-1, 0));
      return states.subscribe({
        next: (state) => {
          if (ask() === 0) subscriber.next(state);
          else subscriber.add(this.hold(ask, () => subscriber.next(state)));
        },
        error: (error: unknown) => subscriber.error(error),
        complete: () => subscriber.complete(),
      });
    });

  control({ action, speed = this.speed }: Control): void {
    this.speed = speed;
    if (action) this.paused = this.paced && (action === 'pause' || action === 'step');
    if (action === 'step') this.steps++;
    if (action === 'stop') this.stops++;
    this.controls.next();
  }

  /** Lets every run go, for good. */
  release(): void {
    this.released = true;
    this.control({ action: 'resume' });
  }

  /** Gives a way for one run to ask how many milliseconds it must wait. An answer of 0 lets a generation pass. */
  private turnstile(): () => number {
    const { stops } = this;
    let { steps } = this;
    let [passed, passedAt, progress] = [0, performance.now(), 0];
    return () => {
      if (this.released || this.stops > stops) return 0;
      if (this.paused && steps === this.steps) return Infinity;
      steps = this.paused ? steps + 1 : this.steps;
      if (this.paused || this.speed === 'full') return 0;
      const [now, reached] = [performance.now(), this.progress()];
      const due = passedAt + intervalOf(this.speed, passed + 1, reached - progress);
      if (due - now > SHORTEST_WAIT) return due - now;
      [passed, passedAt, progress] = [passed + 1, Math.max(due, now - SHORTEST_WAIT), reached];
      return 0;
    };
  }

  private hold(ask: () => number, pass: () => void): Subscription {
    let timer: NodeJS.Timeout | undefined;
    const askIn = (milliseconds: number): void => {
      clearTimeout(timer);
      if (milliseconds < Infinity) timer = setTimeout(askAgain, milliseconds);
    };
    const askAgain = (): void => {
      const wait = ask();
      if (wait > 0) return askIn(wait);
      // The hold ends first, since the generation's work is done within `pass`.
      held.unsubscribe();
      pass();
    };
    const held = this.controls.subscribe(() => askIn(0));
    this.count(0, 1);
    held.add(() => {
      clearTimeout(timer);
      this.count(0, -1);
    });
    askIn(0);
    return held;
  }

  private count(gates: number, holding: number): void {
    const now = performance.now();
    this.heldBefore += now - (this.heldSince ?? now);
    this.gates += gates;
    this.holding += holding;
    this.heldSince = this.gates > 0 && this.holding >= this.gates ? now : undefined;
    if (this.gates === 0) this.paused = false;
  }
}
