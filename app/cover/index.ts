export { type PointsFile, type ReadOptions, readPoints, readRegion, type RegionFile } from './read-places.js';
export { type PlanOptions, readPlan } from './read-plan.js';
