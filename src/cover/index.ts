export type { FloorPlan } from './floor.js';
export type { CoverOptions, Place } from './options.js';
export { coverPlan, type CoverPlanOptions } from './plan.js';
export { coverPoints, type CoverPointsOptions, type DemandPoint } from './points.js';
export type { CoverProblem } from './problem.js';
export { coverRegion, type CoverRegionOptions, type Region } from './region.js';
export type { Survey, SurveyedSite } from './survey.js';
