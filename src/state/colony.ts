import { Random } from '../maths/random.js';
import type { Gene } from '../problem/genes.js';
import { guardedNumber } from '../problem/guard.js';
import { type Problem, senseOf } from '../problem/problem.js';
import type { Tally } from '../tally/tally.js';
import { axesOf, express, isOn, partsOf, withSwitch } from './individual.js';
import type { Individual, State } from './state.js';

/** A step's private, mutable copy of a population, which keeps its tally in step with every change. */
export class Colony {
  readonly problem: Problem;
  readonly switched: boolean;
  readonly generation: number;
  /** The genes that each individual carries: the problem's, then the switch if there is one. */
  readonly axes: readonly Gene[];
  readonly random: Random;
  readonly population: Individual[];
  created: number;
  private partsOn = 0;
  private readonly sense: number;
  private readonly values: Float64Array;

  constructor(
    state: State,
    private readonly tally: Tally,
  ) {
    this.problem = state.problem;
    this.switched = state.switched;
    this.generation = state.generation;
    this.axes = axesOf(state);
    this.random = new Random(state.random);
    this.population = [...state.population];
    this.created = state.created;
    this.sense = senseOf(state.problem);
    this.values = new Float64Array(state.problem.genes.length);
    for (const individual of this.population) if (isOn(this, individual)) this.partsOn++;
  }

  get size(): number {
    return this.population.length;
  }

  /** An individual's marginal fitness, or its local fitness if the problem has one. Above 0 is good. */
  fitnessAt(index: number): number {
    const individual = this.population[index];
    if (!isOn(this, individual)) return 0;
    if (this.problem.local) return this.localFitness(individual);
    return 0 - (this.sense * this.tally.gainOfRemoving(index)) / this.tally.divisor;
  }

  /** As `fitnessAt`, and the individual remembers the place if it is the best that its line has seen. */
  evaluate(index: number): number {
    const fitness = this.fitnessAt(index);
    const { genes, velocity, memory } = this.population[index];
    if (memory === null || fitness > memory.fitness) {
      this.population[index] = { genes, velocity, memory: { genes, fitness } };
    }
    return fitness;
  }

  canAdd(): boolean {
    return this.switched || this.partsOn < this.problem.count.max;
  }

  canRemove(index: number): boolean {
    return this.partsOn > this.problem.count.min || !isOn(this, this.population[index]);
  }

  add(individual: Individual): void {
    this.replace(this.size, individual);
  }

  /** Counts as one part created. A switch that would take the number of parts out of its range is turned over. */
  replace(index: number, individual: Individual): void {
    if (index < this.size) this.vacate(index);
    const { min, max } = this.problem.count;
    const on = isOn(this, individual);
    const illegal = this.switched && (on ? this.partsOn >= max : this.partsOn < min);
    this.occupy(index, illegal ? withSwitch(individual, !on) : individual);
    this.created++;
  }

  /** The last individual takes the index of the one that goes. */
  remove(index: number): void {
    const last = this.size - 1;
    this.vacate(index);
    if (index < last) {
      this.vacate(last);
      this.occupy(index, this.population[last]);
    }
    this.population.pop();
  }

  private vacate(index: number): void {
    if (!isOn(this, this.population[index])) return;
    this.tally.remove(index);
    this.partsOn--;
  }

  private occupy(index: number, individual: Individual): void {
    this.population[index] = individual;
    if (!isOn(this, individual)) return;
    this.tally.add(index, express(this.problem, individual.genes, this.values));
    this.partsOn++;
  }

  private localFitness(individual: Individual): number {
    const { problem, population } = this;
    const parts = partsOf(this);
    // The part is the very object that stands in the list, so that `other !== part` works.
    const part = parts[population.filter((other) => isOn(this, other)).indexOf(individual)];
    return guardedNumber('local', part, () => problem.local?.(part, [...parts]) ?? NaN) + 0;
  }
}
