// The SIMD kernel, in AssemblyScript. It does what plain code does, 16 pixels at a time, and rounds alike.
// It keeps nothing between calls.
export { change, gain } from './patch.js';
export { total } from './total.js';
export { walk } from './walk.js';
