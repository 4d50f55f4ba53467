import type { Result } from '../../../src/state/result.js';
import type { State } from '../../../src/state/state.js';
import { aligned, duration, grouped, printable } from '../format.js';
import type { Job } from './job.js';

export const progressLine = ({ showFitness }: Job, { generation, created, best }: State): string =>
  `best ${showFitness(best.fitness)}  generation ${grouped(generation)}  created ${grouped(created)}`;

export const summaryOf = (job: Job, result: Result): string =>
  `${printable(job.title)}\n${aligned([
    ...(job.describe?.(result).rows ?? [
      ['Fitness', job.showFitness(result.fitness)],
      ['Parts', grouped(result.parts.length)],
    ]),
    ['Algorithm', `${result.algorithm}, seed ${result.seed}`],
    ['Created', `${grouped(result.created)} (best at ${grouped(result.createdAtBest)})`],
    ['Generations', `${grouped(result.generations)} in ${duration(result.seconds)}`],
    ['Stopped by', result.stoppedBy],
  ])}`;
