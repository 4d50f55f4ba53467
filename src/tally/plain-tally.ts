import type { Part } from '../problem/genes.js';
import { guardedNumber } from '../problem/guard.js';
import type { Problem } from '../problem/problem.js';
import { Slots } from './slots.js';
import type { Tally } from './tally.js';

/** Answers every question by a full evaluation, but never repeats the last one. */
export class PlainTally implements Tally {
  readonly divisor = 1;
  private readonly slots: Slots;
  private known: number | undefined;
  /** The parts that came or went since the total was last known: the suspects, if it then fails. */
  private suspects: Part[] = [];
  private readonly removalGains = new Map<number, number>();
  private lastMove: { slot: number; part: Part; total: number } | undefined;

  constructor(private readonly problem: Pick<Problem, 'genes' | 'count' | 'fitness'>) {
    this.slots = new Slots(problem.genes);
  }

  total(): number {
    if (this.known !== undefined) return this.known;
    try {
      this.known = this.score(this.slots.list(), this.suspects.at(-1));
    } catch (error) {
      this.findCulprit();
      throw error;
    }
    this.suspects = [];
    return this.known;
  }

  gainOfAdding(values: Float64Array): number {
    const part = this.slots.name(values);
    return -this.total() + this.score(this.slots.list(-1, part), part);
  }

  gainOfRemoving(slot: number): number {
    let gain = this.removalGains.get(slot);
    if (gain === undefined) {
      const [before, rest] = [this.total(), this.slots.list(slot)];
      // A problem that needs parts is never asked to score none.
      gain =
        rest.length === 0 && this.problem.count.min > 0 ? 0 : this.score(rest, this.slots.at(slot)) - before;
      this.removalGains.set(slot, gain);
    }
    return gain;
  }

  gainOfMoving(slot: number, values: Float64Array): number {
    const [before, part] = [this.total(), this.slots.name(values)];
    this.lastMove = { slot, part, total: this.score(this.slots.list(slot, part), part) };
    return this.lastMove.total - before;
  }

  add(slot: number, values: Float64Array): void {
    this.change(slot, this.slots.name(values));
  }

  remove(slot: number): void {
    this.change(slot, undefined);
  }

  move(slot: number, values: Float64Array): void {
    const tried = this.lastMove;
    this.add(slot, values);
    if (tried?.slot === slot && this.problem.genes.every(({ name }, g) => tried.part[name] === values[g])) {
      this.known = tried.total;
      this.suspects = [];
    }
  }

  settle(): void {
    this.total();
  }

  needed(): boolean {
    return false;
  }

  private change(slot: number, part: Part | undefined): void {
    this.suspects.push(part ?? this.slots.at(slot));
    this.slots.set(slot, part);
    this.known = this.lastMove = undefined;
    if (this.removalGains.size > 0) this.removalGains.clear();
  }

  private score(parts: Part[], judged: Part | undefined): number {
    return guardedNumber('fitness', judged, () => this.problem.fitness(parts));
  }

  /** Brings the suspects back one at a time, so that the first to break the fitness is the one that is named. */
  private findCulprit(): void {
    if (this.suspects.length < 2) return;
    const suspects = new Set(this.suspects);
    const parts = this.slots.list();
    const cleared = parts.filter((part) => !suspects.has(part));
    for (const part of parts.filter((each) => suspects.has(each))) {
      cleared.push(part);
      this.score([...cleared], part);
    }
  }
}
