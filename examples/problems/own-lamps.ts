// The Lamps problem as a user would write it, on the public field helper.
//   parisian run examples/problems/own-lamps.ts
import { defineProblem, disc } from 'parisian';

const SIDE = 317;
const pixel = { min: 0, max: SIDE - 1, integer: true };

export default defineProblem({
  name: 'My own lamps',
  genes: { x: pixel, y: pixel },
  count: { min: 0, max: 1000 },
  field: {
    width: SIDE,
    height: SIDE,
    footprint: disc(8),
    score: (lamps) => (lamps === 1 ? 1 : 0),
    divisor: SIDE * SIDE,
  },
});
