// The pure steps. Each transform of the same name is one of these, lifted into a stream.
export { adaptSteps } from './anneal/adapt-steps.js';
export { cool } from './anneal/cool.js';
export { sweep } from './anneal/sweep.js';
export { adaptRates } from './flies/adapt-rates.js';
export { steadyState } from './flies/steady-state.js';
export { culling } from './lifecycle/culling.js';
export { mitosisAndCulling } from './lifecycle/cycle.js';
export { endOnStagnation } from './lifecycle/ending.js';
export { mitosis } from './lifecycle/mitosis.js';
export { detectStagnation } from './lifecycle/stagnation.js';
export { nextGeneration } from './state/update.js';
export { classicalFlight } from './swarm/classical.js';
export { swarmFlight } from './swarm/flight.js';
