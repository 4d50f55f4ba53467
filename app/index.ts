// `parisian/node`: what touches the world.
export { loadCheckpoint } from './checkpoint/load.js';
export { type CheckpointOptions, saveCheckpoints } from './checkpoint/save.js';
export { toPng } from './picture/png.js';
export { type Caption, toSvg } from './picture/svg.js';

export * from './cover/index.js';
export * from './dashboard/index.js';
export * from './study/index.js';
