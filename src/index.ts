// `parisian/core`: problems, states and pure steps, with no RxJS.
export { EvaluationError, InputError, OptionError } from './errors.js';
export type { Json, JsonObject } from './json.js';
export { Random } from './maths/random.js';

export { defineProblem } from './problem/define.js';
export type {
  CellField,
  Evaluator,
  GeneDefinition,
  GridField,
  PartOf,
  ProblemDefinition,
} from './problem/definition.js';
export type { Drawing, Ink, Point, Shape } from './problem/drawing.js';
export type { Gene, Part } from './problem/genes.js';
export type { Problem } from './problem/problem.js';
export { strict } from './tally/strict-tally.js';

export { disc } from './lamps/disc.js';
export { type Lamp, lamps } from './lamps/lamps.js';
export type { LampsOptions } from './lamps/room.js';
export * from './cover/index.js';

export { marginalsOf, withPopulation } from './state/edit.js';
export { partsOf } from './state/individual.js';
export { restore } from './state/restore.js';
export { type Result, resultOf } from './state/result.js';
export { type Snapshot, snapshotOf } from './state/snapshot.js';
export { type Origin, scatter, type Start } from './state/start.js';
export type { Best, Individual, Limits, Rates, State, Step } from './state/state.js';
export { update } from './state/update.js';

export * as steps from './steps.js';
export { type Selection, threshold, tournament } from './flies/selection.js';
export {
  type Birth,
  crossover,
  gaussian,
  genealogical,
  immigration,
  type Variation,
} from './flies/variation.js';
export { flyTwin } from './lifecycle/mitosis.js';
export { scatterSolutions } from './swarm/classical.js';
export { particleTwin } from './swarm/flight.js';
export { gbest, nearest, type Neighbourhood, ring } from './swarm/neighbourhood.js';
