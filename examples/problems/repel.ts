// Charges that repel on a disc, with plain fitness only.
//   parisian run examples/problems/repel.ts --out repel.png
import { defineProblem, type Point } from 'parisian';

const place = ({ radius, angle }: { radius: number; angle: number }): Point => [
  radius * Math.cos(angle),
  radius * Math.sin(angle),
];

function energy(points: readonly Point[]): number {
  let sum = 0;
  for (let i = 0; i < points.length; i++) {
    for (let j = 0; j < i; j++) {
      const [dx, dy] = [points[i][0] - points[j][0], points[i][1] - points[j][1]];
      sum += 1 / Math.sqrt(dx * dx + dy * dy);
    }
  }
  return sum;
}

export default defineProblem({
  name: 'Charges that repel on a disc',
  genes: { radius: [0, 1], angle: [0, 2 * Math.PI] },
  count: 30,
  goal: 'minimise',
  fitness: (parts) => energy(parts.map(place)),
  draw: (parts) => ({
    view: { x: -1.1, y: -1.1, width: 2.2, height: 2.2 },
    shapes: [
      { kind: 'circles', centres: [[0, 0]], radius: 1, fill: 'reach', stroke: 'reach', opacity: 0.15 },
    ],
    marks: parts.map(place),
  }),
});
